//! A table over T and p.

use gssd_substances::{ErrorKind, Pair, Property, Substance};

use super::Printer;
use crate::commands::results::{Results, warning_names};
use crate::estimate::Bases;
use crate::failure::{Result, refuse};
use crate::notation::grid::{Grid, MOST_STATES};
use crate::output::{Cell, Summary};
use crate::quantity::Quantity;
use crate::substance::{State, explain};

/// T and p, and the state there or why there is none.
type Point<'a> = ([f64; 2], Result<State<'a>, String>);

impl<'a> Printer<'a> {
    pub fn single_phase(&mut self, grids: [&Grid; 2]) -> Result<()> {
        let count = grids[0].numbers.len().saturating_mul(grids[1].numbers.len());
        if count > MOST_STATES {
            refuse!(
                "that is {count} states, and the limit for a table is {MOST_STATES}: take longer steps, or use `gssd batch`"
            );
        }
        let quality = (!self.for_people).then_some(Quantity::Property(Property::Q));
        let results = Results::new(
            &self.quantities.iter().copied().chain(quality).collect::<Vec<_>>(),
            self.fluid,
            self.system,
            |_| true,
        );
        let mut sink = self.start(
            [Property::T, Property::P].map(|input| self.column(input)).into_iter().chain(results.columns()).collect(),
        )?;
        // Of T and p, the one that is held along a line of the table, and the one that varies.
        let (held, varied) = if self.arguments.isotherms { (0, 1) } else { (1, 0) };
        for &fixed in &grids[held].numbers {
            for (values, state) in self.line(grids, held, fixed)? {
                for (index, property) in Pair::TP.properties().into_iter().enumerate() {
                    match index == varied && state.as_ref().is_ok_and(|state| state.q().is_some()) {
                        true => sink.cell(Cell::Number(self.system.convert(property, values[index]))),
                        false => self.write_given(&mut *sink, property, values[index]),
                    }
                }
                let (mut bases, mut phase) = (Bases::default(), String::new());
                let outcome = state.map(|state| {
                    let mut warnings = warning_names(&[state]);
                    results.write(&mut *sink, &state, |quantity| quantity.at(&state), &mut bases, &mut warnings);
                    phase = format!(
                        "{}{}",
                        if self.for_people && state.q().is_some() { "saturated " } else { "" },
                        state.phase()
                    );
                    warnings
                });
                if outcome.is_err() {
                    results.write_nothing(&mut *sink);
                }
                self.close(
                    &mut *sink,
                    &bases,
                    Some(&phase),
                    outcome,
                    &[(Property::T, values[0]), (Property::P, values[1])],
                )?;
            }
        }
        sink.finish(Summary::default())
    }

    /// The points along one isobar or isotherm, with both saturated phases where it crosses the line.
    fn line(&self, grids: [&Grid; 2], held: usize, fixed: f64) -> Result<Vec<Point<'a>>> {
        let (solver, varied, mut rows) = (self.solver, 1 - held, Vec::new());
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
                state.map_err(|error| explain(error, solver, Pair::TP, typed)),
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
}
