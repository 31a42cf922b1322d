//! The map of a property's uncertainty over temperature and pressure.

use gssd_core::internal::{UNCERTAIN, printed_uncertainty, printed_uncertainty_unit};
use gssd_core::{Basis, Fluid, Property, Substance};

use crate::chart::axis::series;
use crate::chart::{BOTTOM, Chart, HATCH, LEFT, RIGHT, Sample, TOP, curve};
use crate::diagram::{OUTSIDE, Plane};
use crate::notation::{capital, rounded};
use crate::{Diagram, Error, Figure, Point, Style};

/// The side of a cell on the page.
const CELL: f64 = 2.0;
/// From light to dark, so that the order survives a black-and-white printer.
const COLOURS: [&str; 9] =
    ["#fffbd6", "#e6f3b0", "#b9e2a8", "#84cfb4", "#55b5c0", "#3f94c0", "#4a70b4", "#5d4c9f", "#5c2a74"];
/// A value on less than this share of the map is a sample of a slope or a peak, and not one of the standard's steps.
const RARE: f64 = 0.002;
const LADDERS: [&[f64]; 5] = [
    &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0],
    &[1.0, 1.5, 2.0, 3.0, 5.0],
    &[1.0, 2.0, 5.0],
    &[1.0, 3.0],
    &[1.0],
];

/// The bounds between the classes of the `sorted` values: the standard's own few steps, or else round numbers.
fn bounds(sorted: &[f64], rare: usize) -> Vec<f64> {
    let steps: Vec<_> = sorted.chunk_by(|a, b| a == b).filter(|run| run.len() > rare).collect();
    if steps.len() < COLOURS.len() && steps.iter().map(|run| run.len()).sum::<usize>() + 2 * rare >= sorted.len() {
        return steps.into_iter().map(|run| run[0]).collect();
    }
    // The peak at the critical point is left to the open last class, or it would use up the colours.
    let (low, high) = (sorted[0], sorted[sorted.len() - 1 - rare]);
    let mut bounds = Vec::new();
    for ladder in LADDERS {
        bounds = series([low, 10.0 * high], ladder);
        bounds.truncate(bounds.partition_point(|&bound| bound < high) + 1);
        if bounds.len() < COLOURS.len() {
            break;
        }
    }
    bounds.truncate(COLOURS.len() - 1);
    bounds
}

/// The upper bound and the name of each class that has any of `values`.
fn classes(mut values: Vec<f64>, unit: &str, style: &Style) -> Vec<(f64, String)> {
    let number = |value| style.number(value);
    let [over, until, up_to] = [style.say("over", "свыше"), style.say("to", "до"), style.say("up to", "до")];
    values.sort_by(f64::total_cmp);
    let rare = (RARE * values.len() as f64) as usize;
    let (mut classes, mut floor) = (Vec::new(), 0.0);
    for bound in bounds(&values, rare).into_iter().chain([f64::INFINITY]) {
        let [from, to] = [floor, bound].map(|end| values.partition_point(|&value| value <= end));
        if from < to {
            let name = match () {
                () if values[from] == values[to - 1] && to - from > rare => number(values[from]),
                () if bound.is_infinite() => format!("{over} {}", number(floor)),
                () if floor > 0.0 => format!("{over} {} {until} {}", number(floor), number(bound)),
                () => format!("{up_to} {}", number(bound)),
            };
            classes.push((bound, format!("{name} {unit}")));
        }
        floor = bound;
    }
    classes
}

/// The cells that pass `test`, as a path. Runs that repeat from row to row are joined, which keeps the file small.
fn region<T>(rows: &[Vec<T>], test: impl Fn(&T) -> bool) -> String {
    let corner = |column: usize, row: usize| [LEFT + CELL * column as f64, TOP + CELL * row as f64];
    let (mut data, mut open) = (String::new(), Vec::<([usize; 2], usize)>::new());
    for (index, row) in rows.iter().map(Vec::as_slice).chain([&[][..]]).enumerate() {
        let (mut runs, mut start) = (Vec::new(), 0);
        for run in row.chunk_by(|a, b| test(a) == test(b)) {
            runs.extend(test(&run[0]).then_some([start, start + run.len()]));
            start += run.len();
        }
        for ([left, right], top) in open.extract_if(.., |(run, _)| !runs.contains(run)) {
            data += &curve::rectangle(corner(left, top), corner(right, index));
        }
        runs.retain(|run| open.iter().all(|(known, _)| known != run));
        open.extend(runs.into_iter().map(|run| (run, index)));
    }
    data
}

/// The map of the standard's expanded uncertainty of `property` in the single phase, with `points` on top.
/// It is in per cent, but in kJ/kg for h. Where it is inferred and not stated, the map is hatched.
///
/// # Errors
/// The substance file gives no uncertainty of `property` in the single phase.
pub fn uncertainty_map(fluid: &Fluid, property: Property, points: &[Point], style: &Style) -> Result<Figure, Error> {
    let mapped = |property| property != Property::P && fluid.has_uncertainty(property);
    let refusal = || {
        let known: Vec<_> = UNCERTAIN.into_iter().filter(|&known| mapped(known)).map(Property::name).collect();
        let cure = match known.is_empty() {
            true => "its file needs an [uncertainty] section".to_owned(),
            false => format!("choose one of {}", known.join(", ")),
        };
        Error(format!("{} has no uncertainty of {property} to map over T and p: {cure}", fluid.name()))
    };
    if !mapped(property) {
        return Err(refusal());
    }
    let mut plane = Plane::new(fluid, Diagram::Pt, points, style)?;
    let cell = |x: f64, y: f64| {
        let [t, p] = plane.chart.values([x, y]);
        let found = fluid
            .at_t_p(style.si(Property::T, t), style.si(Property::P, p))
            .and_then(|state| state.uncertainty(property))
            .ok()?;
        Some((rounded(printed_uncertainty(property, found), 6), found.basis()))
    };
    let middles =
        |from: f64, to: f64| (0..((to - from) / CELL) as u32).map(move |n| from + CELL * (f64::from(n) + 0.5));
    let rows: Vec<Vec<_>> = middles(TOP, BOTTOM).map(|y| middles(LEFT, RIGHT).map(|x| cell(x, y)).collect()).collect();
    let values: Vec<f64> = rows.iter().flatten().flatten().map(|cell| cell.0).collect();
    let classes = classes(values, &style.language.unit(printed_uncertainty_unit(property)), style);

    plane.chart.area(&Chart::frame(), OUTSIDE);
    let mut floor = 0.0;
    for (index, (bound, name)) in classes.iter().enumerate() {
        let colour = COLOURS[index * ((COLOURS.len() - 1) / (classes.len() - 1).max(1)).min(2)];
        // Each class is painted over the whole of the higher ones too, so that no seam shows between them.
        plane.chart.area(&region(&rows, |cell| cell.is_some_and(|cell| cell.0 > floor)), colour);
        plane.chart.explain(Sample::Area(colour), name);
        floor = *bound;
    }
    let inferred = region(&rows, |cell| cell.is_some_and(|cell| cell.1 == Basis::Inferred));
    if !inferred.is_empty() {
        plane.chart.area(&inferred, HATCH);
        plane.chart.explain(
            Sample::Area(HATCH),
            style.say(
                "inferred from the standard's tables, not stated",
                "выведена из таблиц стандарта, а не задана в нём",
            ),
        );
    }
    plane.chart.explain(Sample::Area(OUTSIDE), style.say("none given", "не задана"));
    plane.saturation();
    plane.limits();
    plane.mark(points);
    let (name, what) = (capital(style.language.substance(fluid)), style.language.of_property(property));
    Ok(plane.finish(
        &style
            .language
            .pick(format!("{name}: uncertainty (95 %) of {what}"), format!("{name}: неопределённость {what} (95 %)")),
    ))
}
