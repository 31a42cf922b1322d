//! A table along the saturation line.

use gssd_substances::{Pair, Property, Substance};

use super::Printer;
use crate::commands::results::{Results, warning_names};
use crate::estimate::Bases;
use crate::failure::Result;
use crate::notation::grid::Grid;
use crate::notation::unit::Unit;
use crate::output::{Column, Place, Summary};
use crate::quantity::Quantity;
use crate::substance::explain;

/// The properties side by side in a saturation table for people, before it is continued below.
const PER_BLOCK: usize = 4;

impl Printer<'_> {
    pub fn saturation(&mut self, grid: &Grid) -> Result<()> {
        let (pair, other) =
            if grid.property == Property::T { (Pair::TQ, Property::P) } else { (Pair::PQ, Property::T) };
        let single = |quantity| Results::new(&[quantity], self.fluid, self.system, |_| true);
        // Each part is one quantity of one phase: 0 for the liquid, 1 for the vapour.
        let mut parts = vec![(single(Quantity::Property(other)), 1)];
        let mut columns: Vec<_> = [self.column(grid.property)].into_iter().chain(parts[0].0.columns()).collect();
        for (index, &quantity) in self.quantities.iter().enumerate() {
            for (phase, suffix) in
                if self.for_people { ["'", "''"] } else { ["_liquid", "_vapour"] }.into_iter().enumerate()
            {
                let first = columns.len();
                columns.extend(
                    single(quantity).columns().into_iter().map(|column| Column { key: column.key + suffix, ..column }),
                );
                if phase == 0 && index % PER_BLOCK == PER_BLOCK - 1 {
                    columns[first].place = Place::Continued;
                }
                parts.push((single(quantity), phase));
            }
        }
        let mut sink = self.start(columns)?;
        let (values, mut phases) = (grid.si(), [Vec::new(), Vec::new()]);
        for (q, states) in [0.0, 1.0].into_iter().zip(&mut phases) {
            let ran = self.solver.batch(pair, &values, &vec![q; values.len()]).for_each(|_, state| states.push(state));
            ran.map_err(|error| error.to_string())?;
        }
        for (index, &value) in values.iter().enumerate() {
            self.write_given(&mut *sink, grid.property, value);
            let (mut bases, typed) =
                (Bases::default(), [(grid.numbers[index], grid.unit), (0.0, Unit::standard(Property::Q))]);
            let outcome = phases[0][index].and_then(|liquid| Ok([liquid, phases[1][index]?])).map(|states| {
                let mut warnings = warning_names(&states);
                for (results, phase) in &parts {
                    results.write(
                        &mut *sink,
                        &states[*phase],
                        |quantity| quantity.at(&states[*phase]),
                        &mut bases,
                        &mut warnings,
                    );
                }
                warnings
            });
            if outcome.is_err() {
                parts.iter().for_each(|part| part.0.write_nothing(&mut *sink));
            }
            let outcome = outcome.map_err(|error| explain(error, self.solver, pair, typed));
            self.close(&mut *sink, &bases, None, outcome, &[(grid.property, value)])?;
        }
        sink.finish(Summary::default())
    }
}
