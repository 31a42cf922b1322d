//! A table over T and p.

use gssd_core::{ErrorKind, Pair, Property, Substance};

use super::writer::{Style, Writer};
use crate::estimate::Bases;
use crate::message::{Error, Result};
use crate::notation::grid::Grid;
use crate::quantity::Quantity;
use crate::results::{Results, warning_names};
use crate::sink::Cell;
use crate::solver::{Solver, State, explain};

/// T and p, and the state there or why there is none.
type Point<'a> = ([f64; 2], Result<State<'a>>);

/// What a row holds after its T and p.
pub fn results(style: &Style<'_>) -> Results {
    let quality = (!style.for_people).then_some(Quantity::Property(Property::Q));
    let quantities: Vec<_> = style.quantities.iter().copied().chain(quality).collect();
    Results::new(&quantities, style.solver.fluid(), style.system, |_| true)
}

pub fn write(writer: &mut Writer<'_, '_>, grids: &[Grid; 2], by_isotherms: bool) -> Result<(), Error> {
    let (style, results) = (writer.style, results(writer.style));
    // Of T and p, the one that is held along a line of the table, and the one that varies.
    let (held, varied) = if by_isotherms { (0, 1) } else { (1, 0) };
    for &fixed in &grids[held].numbers {
        for (values, state) in line(style.solver, grids, held, fixed)? {
            for (index, property) in Pair::TP.properties().into_iter().enumerate() {
                match index == varied && state.as_ref().is_ok_and(|state| state.q().is_some()) {
                    true => writer.sink.cell(Cell::Number(style.system.convert(property, values[index]))),
                    false => writer.write_given(property, values[index]),
                }
            }
            let (mut bases, mut phase) = (Bases::default(), String::new());
            let outcome = state.map(|state| {
                let mut warnings = warning_names(&[state]);
                results.write(writer.sink, &state, |quantity| quantity.at(&state), None, &mut bases, &mut warnings);
                phase = format!(
                    "{}{}",
                    if style.for_people && state.q().is_some() { "saturated " } else { "" },
                    state.phase()
                );
                warnings
            });
            if outcome.is_err() {
                results.write_nothing(writer.sink);
            }
            writer.close(&bases, Some(&phase), outcome, &[(Property::T, values[0]), (Property::P, values[1])])?;
        }
    }
    Ok(())
}

/// The points along one isobar or isotherm, with both saturated phases where it crosses the line.
fn line<'a>(solver: Solver<'a>, grids: &[Grid; 2], held: usize, fixed: f64) -> Result<Vec<Point<'a>>> {
    let (varied, mut rows) = (1 - held, Vec::new());
    let (along, level) = (grids[varied].si(), grids[held].unit.to_si(fixed));
    let mut inputs = [along.clone(), along.clone()];
    inputs[held].fill(level);
    let crossing = if held == 0 { solver.saturation_at_t(level) } else { solver.saturation_at_p(level) }.ok();
    let mut touches = false;
    let ran = solver.batch(Pair::TP, &inputs[0], &inputs[1]).for_each(|index, state| {
        if crossing.is_some() && state.is_err_and(|error| error.kind() == ErrorKind::OnSaturationLine) {
            return touches = true;
        }
        let mut typed = [(fixed, grids[held].unit); 2];
        typed[varied] = (grids[varied].numbers[index], grids[varied].unit);
        rows.push((
            [inputs[0][index], inputs[1][index]],
            state.map_err(|error| explain(error, solver, Pair::TP, typed, [grids[0].bare, grids[1].bare])),
        ));
    });
    ran.map_err(|error| error.to_string())?;
    if let Some(line) = crossing {
        let mut at = [line.t(), line.p()];
        at[held] = level;
        let before = rows.partition_point(|row| row.0[varied] < at[varied]);
        if touches || (1..rows.len()).contains(&before) {
            let phases = if held == 0 { [line.vapour(), line.liquid()] } else { [line.liquid(), line.vapour()] };
            rows.splice(before..before, phases.map(|state| (at, Ok(state))));
        }
    }
    Ok(rows)
}
