//! Measurements against the standard and its uncertainty.

mod groups;

use std::collections::{BTreeMap, BTreeSet};

use groups::{Arrangement, Group, MOST_GROUPS};
use gssd_core::internal::deviation_is_absolute;
use gssd_core::{Fluid, Property};
use gssd_lab::compare::Measurement;

use crate::chart::axis::extent;
use crate::chart::{Axis, BLACK, Chart, LEFT, Marker, Pen, RIGHT, Sample, Xy, curve};
use crate::notation::capital;
use crate::{Error, Figure, Style};

const BAND: &str = "#c5dcf0";
const WIDER_BAND: &str = "#e6f0f9";
const RED: &str = "#d1391f";
const BAR: Pen = Pen::solid("#444", 0.9);
const LIMIT: Pen = Pen { colour: RED, width: 1.3, dashes: Some("8 4") };
/// They differ in shape as well as colour, for a black-and-white printer.
const GROUP_MARKERS: [Marker; MOST_GROUPS] = [
    Marker { outline: Marker::CIRCLE, fill: "#1c62a8", stroke: BLACK },
    Marker { outline: Marker::TRIANGLE, fill: "#e08a00", stroke: BLACK },
    Marker { outline: Marker::SQUARE, fill: "#2b8a57", stroke: BLACK },
    Marker { outline: Marker::DIAMOND, fill: "#7a3b9c", stroke: BLACK },
    Marker { outline: Marker::CIRCLE, fill: "#fff", stroke: BLACK },
    Marker { outline: Marker::TRIANGLE, fill: "#fff", stroke: BLACK },
    Marker { outline: Marker::SQUARE, fill: "#fff", stroke: BLACK },
    Marker { outline: Marker::DIAMOND, fill: "#fff", stroke: BLACK },
];
/// Measurements within this distance on the page share one step of the band.
const STEP: f64 = 4.0;

/// One measurement in the units of the axes.
struct Plotted {
    x: f64,
    deviation: f64,
    own: Option<f64>,
    standard: Option<f64>,
    limit: Option<f64>,
    within: Option<bool>,
}

/// The deviations of `measurements` of `property` from the standard, over the standard's uncertainty band.
/// They are in per cent of the standard's value, unless `absolute` is set or the property's zero is a convention.
///
/// # Errors
/// There are no measurements, or one of them is not a finite number.
pub fn deviations(
    fluid: &Fluid,
    property: Property,
    measurements: &[Measurement],
    absolute: bool,
    style: &Style,
) -> Result<Figure, Error> {
    if measurements.is_empty() {
        return Err(Error("there is nothing to plot: no measurement could be compared with the standard".to_owned()));
    }
    let absolute = absolute || deviation_is_absolute(property) || measurements.iter().any(|row| row.reference == 0.0);
    let (mut rows, mut reach) = (Vec::new(), 0.0_f64);
    for (number, row) in (1..).zip(measurements) {
        let scale = |value: f64| {
            if absolute { style.shown_difference(property, value) } else { 100.0 * value / row.reference.abs() }
        };
        let [own, standard, limit] =
            [row.measured_uncertainty, row.reference_uncertainty, row.limit].map(|size| size.map(scale));
        let deviation = scale(row.measured - row.reference);
        let ends = [deviation.abs() + own.unwrap_or(0.0).abs(), standard.unwrap_or(0.0).abs(), limit.unwrap_or(0.0)];
        if !(ends.iter().chain([&row.t, &row.p]).all(|&value| value < 1e100) && row.t > 0.0 && row.p > 0.0) {
            return Err(Error(format!("measurement {number} can't be plotted: correct its value, or leave it out")));
        }
        reach = ends.into_iter().fold(reach, f64::max);
        rows.push(Plotted { x: 0.0, deviation, own, standard, limit, within: row.within });
    }
    let Arrangement { axis, across, groups } = groups::arrange(property, measurements, style);
    rows.iter_mut().zip(across).for_each(|(row, x)| row.x = x);
    let reach = if reach > 1e-100 { reach } else { 1.0 };
    let unit = if absolute { style.unit(property) } else { "%".to_owned() };
    let title = format!("{}, {unit}", style.say("Measured − standard", "Измерено − по стандарту"));
    let mut chart = Chart::new(
        axis,
        Axis::new(title.trim_end_matches([',', ' ']).into(), [-reach, reach], false, 0.1),
        style.language,
    );

    band(&mut chart, &rows, style);
    let zero = chart.place([chart.x.low, 0.0])[1];
    chart.line(&[vec![[LEFT, zero], [RIGHT, zero]]], Pen::solid(BLACK, 1.0));
    limits(&mut chart, &rows, style);
    bars(&mut chart, &rows, style);
    points(&mut chart, &rows, &groups, style);
    let (language, is_inferred) = (style.language, measurements.iter().any(|row| row.inferred));
    let what = style.say("deviations of measured", "отклонения измеренных значений");
    let title = format!("{}: {what} {}", capital(language.substance(fluid)), language.of_property(property));
    let is_provisional = measurements.iter().any(|row| row.is_provisional);
    let title =
        title + if is_provisional { style.say(" (provisional)", " (предварительно)") } else { "" };
    let basis = style.say(
        "; its uncertainty is inferred from its control tables",
        "; его неопределённость выведена из контрольных таблиц",
    );
    let subtitle = format!(
        "{} {}{}",
        style.say("From", "Стандарт:"),
        language.standard(fluid.standard()),
        if is_inferred { basis } else { "" }
    );
    chart.warn(gssd_lab::trust::on_a_figure(fluid).as_ref().map(|caution| caution.text(language)));
    Ok(chart.finish(&title, &subtitle))
}

/// The least and the greatest of a `size` that each measurement has, in steps across the page that meet half-way
/// between the measurements. Each step is its left and right edge, and those two sizes.
fn steps(chart: &Chart, rows: &[Plotted], size: fn(&Plotted) -> Option<f64>) -> Vec<([f64; 2], [f64; 2])> {
    let mut steps = BTreeMap::<i64, (f64, [f64; 2])>::new();
    for row in rows {
        let (x, size) = (chart.place([row.x, 0.0])[0], size(row).unwrap_or(0.0));
        let (_, ends) = steps.entry((x / STEP) as i64).or_insert((x, [size; 2]));
        *ends = extent([ends[0], ends[1], size]);
    }
    let steps: Vec<_> = steps.into_values().collect();
    let middles = steps.windows(2).map(|pair| (pair[0].0 + pair[1].0) / 2.0);
    let edges: Vec<f64> = [LEFT].into_iter().chain(middles).chain([RIGHT]).collect();
    edges.windows(2).zip(steps).map(|(edges, step)| ([edges[0], edges[1]], step.1)).collect()
}

fn height(chart: &Chart, value: f64) -> f64 {
    chart.place([chart.x.low, value])[1]
}

/// Draws the standard's uncertainty.
fn band(chart: &mut Chart, rows: &[Plotted], style: &Style) {
    let steps = steps(chart, rows, |row| row.standard);
    let outline = |chart: &Chart, end: usize| -> String {
        let step = |([left, right], sizes): &([f64; 2], [f64; 2])| {
            curve::rectangle([*left, height(chart, sizes[end])], [*right, height(chart, -sizes[end])])
        };
        steps.iter().map(step).collect()
    };
    let name = style.say("the standard's uncertainty (95 %)", "неопределённость стандарта (95 %)");
    if steps.iter().any(|(_, [least, most])| *most > 1.02 * least) {
        chart.area(&outline(chart, 1), WIDER_BAND);
        chart.explain(Sample::Area(BAND), format!("{name}: {}", style.say("least", "наименьшая")));
        chart.explain(
            Sample::Area(WIDER_BAND),
            style.say("and greatest, of the states there", "и наибольшая в этих точках"),
        );
    } else if steps.iter().any(|(_, [_, most])| *most > 0.0) {
        chart.explain(Sample::Area(BAND), name);
    }
    chart.area(&outline(chart, 0), BAND);
}

/// Draws the limit of permissible error: where it differs among the states at one place, the least.
fn limits(chart: &mut Chart, rows: &[Plotted], style: &Style) {
    if rows.iter().any(|row| row.limit.is_some()) {
        let steps = steps(chart, rows, |row| row.limit);
        let line = |sign: f64| {
            steps.iter().flat_map(|(edges, sizes)| edges.map(|x| [x, height(chart, sign * sizes[0])])).collect()
        };
        chart.line(&[line(1.0), line(-1.0)], LIMIT);
        chart.explain(
            Sample::Line(LIMIT),
            style.say("the limit of permissible error", "предел допускаемой погрешности"),
        );
    }
}

fn bars(chart: &mut Chart, rows: &[Plotted], style: &Style) {
    let (mut bars, mut seen) = (Vec::new(), BTreeSet::new());
    for row in rows {
        let Some(own) = row.own else { continue };
        let ends @ [[x, low], [_, high]] = [row.deviation - own, row.deviation + own].map(|y| chart.place([row.x, y]));
        if seen.insert([x, low, high].map(|value| (value / 2.0) as i64)) {
            bars.extend([low, high].map(|y| vec![[x - 3.0, y], [x + 3.0, y]]).into_iter().chain([ends.to_vec()]));
        }
    }
    if !bars.is_empty() {
        chart.line(&bars, BAR);
        chart.explain(Sample::Line(BAR), style.say("the measurement's uncertainty", "неопределённость измерения"));
    }
}

/// With no groups, a marker shows its verdict. With groups it shows its group, and a ring shows the verdict.
fn points(chart: &mut Chart, rows: &[Plotted], groups: &[Group], style: &Style) {
    let places: Vec<Xy> = rows.iter().map(|row| chart.place([row.x, row.deviation])).collect();
    for (group, marker) in groups.iter().zip(GROUP_MARKERS) {
        chart.explain(Sample::Point(marker), &group.name);
        chart.points(group.members.iter().map(|&index| places[index]), marker);
    }
    let ring = |stroke| Some(Marker { outline: Marker::RING, fill: "none", stroke });
    let verdicts = [
        (Some(true), GROUP_MARKERS[0], None, style.say("within the uncertainty", "в пределах неопределённости")),
        (
            Some(false),
            Marker { outline: Marker::DIAMOND, fill: RED, stroke: "#fff" },
            ring(RED),
            style.say("outside the uncertainty", "за пределами неопределённости"),
        ),
        (None, GROUP_MARKERS[4], ring("#999"), style.say("no uncertainty to judge by", "неопределённость неизвестна")),
    ];
    for (within, alone, ring, name) in verdicts {
        let of_kind: Vec<_> =
            rows.iter().zip(&places).filter(|found| found.0.within == within).map(|found| *found.1).collect();
        if let Some(marker) = if groups.is_empty() { Some(alone) } else { ring }.filter(|_| !of_kind.is_empty()) {
            chart.explain(Sample::Point(marker), format!("{name} ({})", of_kind.len()));
            chart.points(of_kind, marker);
        }
    }
}
