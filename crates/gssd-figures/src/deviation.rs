//! Measurements against the standard and its uncertainty.

use std::collections::{BTreeMap, BTreeSet};

use gssd_core::internal::deviation_is_absolute;
use gssd_core::{Fluid, Property};
use gssd_lab::compare::Measurement;

use crate::chart::axis::extent;
use crate::chart::{Axis, BLACK, Chart, LEFT, Marker, Pen, RIGHT, Sample, curve};
use crate::notation::{axis_title, capital, unit, words};
use crate::{Error, Figure};

const BAND: &str = "#c5dcf0";
const WIDER_BAND: &str = "#e6f0f9";
const BAR: Pen = Pen::solid("#444", 0.9);
const KINDS: [(Option<bool>, Marker, &str); 3] = [
    (Some(true), Marker { outline: Marker::CIRCLE, fill: "#1c62a8", stroke: "#fff" }, "within the uncertainty"),
    (Some(false), Marker { outline: Marker::DIAMOND, fill: "#d1391f", stroke: "#fff" }, "outside the uncertainty"),
    (None, Marker { outline: Marker::CIRCLE, fill: "#fff", stroke: BLACK }, "no uncertainty to judge by"),
];
/// A temperature, then a pressure, that varies by less than this share was being held constant.
const HELD: [f64; 2] = [0.005, 0.05];
/// Measurements within this distance on the page share one step of the band.
const STEP: f64 = 4.0;

/// The axis across, and each measurement's value on it: T, or p on an isotherm, or its number at a single state.
fn across(measurements: &[Measurement]) -> (Axis, Vec<f64>) {
    let t = measurements.iter().map(|row| row.t).collect();
    let p = measurements.iter().map(|row| Property::P.to_standard(row.p)).collect();
    for ((property, values), held) in [(Property::T, t), (Property::P, p)].into_iter().zip(HELD) {
        let values: Vec<f64> = values;
        let ends @ [low, high] = extent(values.iter().copied());
        if high > low * (1.0 + held) {
            return (Axis::new(axis_title(property), ends, high > 2000.0 * low, 0.05), values);
        }
    }
    let count = measurements.len() as f64;
    let axis = Axis::new("Measurement".to_owned(), [0.0, (count + 1.0).max(6.0)], false, 0.0);
    (axis, (1..=measurements.len()).map(|number| number as f64).collect())
}

/// Draws the standard's uncertainty, given for each measurement, as steps that meet half-way between them.
fn band(chart: &mut Chart, uncertainties: impl Iterator<Item = (f64, Option<f64>)>) {
    let mut steps = BTreeMap::<i64, (f64, [f64; 2])>::new();
    for (x, uncertainty) in uncertainties {
        let (x, uncertainty) = (chart.place([x, 0.0])[0], uncertainty.unwrap_or(0.0));
        let (_, ends) = steps.entry((x / STEP) as i64).or_insert((x, [uncertainty; 2]));
        *ends = extent([ends[0], ends[1], uncertainty]);
    }
    let steps: Vec<_> = steps.into_values().collect();
    let middles = steps.windows(2).map(|pair| (pair[0].0 + pair[1].0) / 2.0);
    let edges: Vec<f64> = [LEFT].into_iter().chain(middles).chain([RIGHT]).collect();
    let outline = |chart: &Chart, end: usize| -> String {
        let y = |value: f64| chart.place([chart.x.low, value])[1];
        let step = |(step, edges): (&(f64, [f64; 2]), &[f64])| {
            curve::rectangle([edges[0], y(step.1[end])], [edges[1], y(-step.1[end])])
        };
        steps.iter().zip(edges.windows(2)).map(step).collect()
    };
    if steps.iter().any(|(_, [least, most])| *most > 1.02 * least) {
        chart.area(&outline(chart, 1), WIDER_BAND);
        chart.explain(Sample::Area(BAND), "the standard's uncertainty (95 %): least");
        chart.explain(Sample::Area(WIDER_BAND), "and greatest, of the states there");
    } else if steps.iter().any(|(_, [_, most])| *most > 0.0) {
        chart.explain(Sample::Area(BAND), "the standard's uncertainty (95 %)");
    }
    chart.area(&outline(chart, 0), BAND);
}

/// The deviations of `measurements` of `property` from the standard, over the standard's uncertainty band.
/// They are in per cent of the standard's value; for T, q and the energies, whose zero is a convention or in
/// range, they are in the standards' unit.
///
/// # Errors
/// There are no measurements, or one of them is not a finite number.
pub fn deviations(fluid: &Fluid, property: Property, measurements: &[Measurement]) -> Result<Figure, Error> {
    if measurements.is_empty() {
        return Err(Error("there is nothing to plot: no measurement could be compared with the standard".to_owned()));
    }
    let absolute = deviation_is_absolute(property) || measurements.iter().any(|row| row.reference == 0.0);
    // Each measurement's deviation, its own uncertainty and the standard's, in the unit of the axis.
    let scaled = |row: &Measurement| {
        let scale =
            |value: f64| if absolute { property.to_standard(value) } else { 100.0 * value / row.reference.abs() };
        (scale(row.measured - row.reference), row.measured_uncertainty.map(scale), row.reference_uncertainty.map(scale))
    };
    let mut reach = 0.0_f64;
    for (number, row) in (1..).zip(measurements) {
        let (deviation, own, standard) = scaled(row);
        let ends = [deviation.abs() + own.unwrap_or(0.0).abs(), standard.unwrap_or(0.0).abs()];
        if !(ends.iter().chain([&row.t, &row.p]).all(|&value| value < 1e100) && row.t > 0.0 && row.p > 0.0) {
            return Err(Error(format!("measurement {number} can't be plotted: correct its value, or leave it out")));
        }
        reach = reach.max(ends[0]).max(ends[1]);
    }
    let reach = if reach > 1e-100 { reach } else { 1.0 };
    let unit = if absolute { unit(property.standard_unit()) } else { "%".to_owned() };
    let title = format!("Measured − standard, {unit}").trim_end_matches([',', ' ']).to_owned();
    let (x, values) = across(measurements);
    let mut chart = Chart::new(x, Axis::new(title, [-reach, reach], false, 0.1));
    let rows = || values.iter().copied().zip(measurements);

    band(&mut chart, rows().map(|(x, row)| (x, scaled(row).2)));
    let zero = chart.place([chart.x.low, 0.0])[1];
    chart.line(&[vec![[LEFT, zero], [RIGHT, zero]]], Pen::solid(BLACK, 1.0));
    let (mut bars, mut seen) = (Vec::new(), BTreeSet::new());
    for (x, row) in rows() {
        let (deviation, Some(own), _) = scaled(row) else { continue };
        let ends @ [[x, low], [_, high]] = [deviation - own, deviation + own].map(|y| chart.place([x, y]));
        if seen.insert([x, low, high].map(|value| (value / 2.0) as i64)) {
            bars.extend([low, high].map(|y| vec![[x - 3.0, y], [x + 3.0, y]]).into_iter().chain([ends.to_vec()]));
        }
    }
    if !bars.is_empty() {
        chart.line(&bars, BAR);
        chart.explain(Sample::Line(BAR), "the measurement's uncertainty");
    }
    for (within, marker, name) in KINDS {
        let of_kind = rows().filter(|(_, row)| row.within == within);
        let places: Vec<_> = of_kind.map(|(x, row)| chart.place([x, scaled(row).0])).collect();
        if !places.is_empty() {
            chart.explain(Sample::Point(marker), format!("{name} ({})", places.len()));
            chart.points(places, marker);
        }
    }
    let title = format!("{}: deviations of measured {}", capital(fluid.name()), words(property));
    let basis = if measurements.iter().any(|row| row.inferred) {
        "; its uncertainty is inferred from its control tables"
    } else {
        ""
    };
    Ok(chart.finish(&title, &format!("From {}{basis}", fluid.standard())))
}
