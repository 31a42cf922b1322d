//! A table along the saturation line.

use gssd_core::{Pair, Property, Substance};

use super::writer::{Style, Writer};
use crate::estimate::Bases;
use crate::message::Error;
use crate::notation::grid::Grid;
use crate::notation::unit::Unit;
use crate::quantity::Quantity;
use crate::results::{Results, warning_names};
use crate::sink::{Column, Place};
use crate::solver::explain;

/// The properties side by side in a saturation table for people, before it is continued below.
const PER_BLOCK: usize = 4;

/// What a row holds after the `given` T or p: each quantity with its phase, 0 for the liquid and 1 for the vapour.
fn parts(style: &Style<'_>, given: Property) -> Vec<(Results, usize)> {
    let other = Quantity::Property(if given == Property::T { Property::P } else { Property::T });
    let of_phases = style.quantities.iter().flat_map(|&quantity| [(quantity, 0), (quantity, 1)]);
    let part = |(quantity, phase)| (Results::new(&[quantity], style.solver.fluid(), style.system, |_| true), phase);
    [(other, 1)].into_iter().chain(of_phases).map(part).collect()
}

pub fn columns(style: &Style<'_>, given: Property) -> Vec<Column> {
    let suffixes = if style.for_people { ["'", "''"] } else { ["_liquid", "_vapour"] };
    let parts = parts(style, given);
    let mut columns: Vec<_> = [style.column(given)].into_iter().chain(parts[0].0.columns()).collect();
    for (index, (results, phase)) in parts[1..].iter().enumerate() {
        let first = columns.len();
        columns.extend(
            results.columns().into_iter().map(|column| Column { key: column.key + suffixes[*phase], ..column }),
        );
        if *phase == 0 && index / 2 % PER_BLOCK == PER_BLOCK - 1 {
            columns[first].place = Place::Continued;
        }
    }
    columns
}

pub fn write(writer: &mut Writer<'_, '_>, grid: &Grid) -> Result<(), Error> {
    let pair = if grid.property == Property::T { Pair::TQ } else { Pair::PQ };
    let (solver, parts) = (writer.style.solver, parts(writer.style, grid.property));
    let (values, mut phases) = (grid.si(), [Vec::new(), Vec::new()]);
    for (q, states) in [0.0, 1.0].into_iter().zip(&mut phases) {
        let ran = solver.batch(pair, &values, &vec![q; values.len()]).for_each(|_, state| states.push(state));
        ran.map_err(|error| error.to_string())?;
    }
    for (index, &value) in values.iter().enumerate() {
        writer.write_given(grid.property, value);
        let (mut bases, typed) =
            (Bases::default(), [(grid.numbers[index], grid.unit), (0.0, Unit::standard(Property::Q))]);
        let outcome = phases[0][index].and_then(|liquid| Ok([liquid, phases[1][index]?])).map(|states| {
            let mut warnings = warning_names(&states);
            for (results, phase) in &parts {
                results.write(
                    writer.sink,
                    &states[*phase],
                    |quantity| quantity.at(&states[*phase]),
                    None,
                    &mut bases,
                    &mut warnings,
                );
            }
            warnings
        });
        if outcome.is_err() {
            parts.iter().for_each(|part| part.0.write_nothing(writer.sink));
        }
        let outcome = outcome.map_err(|error| explain(error, solver, pair, typed, [grid.bare, false]));
        writer.close(&bases, None, outcome, &[(grid.property, value)])?;
    }
    Ok(())
}
