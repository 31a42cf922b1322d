//! A state for each row of a user's table.

use gssd_core::{Property, Substance};

use crate::estimate::Bases;
use crate::form::{Form, Table};
use crate::message::{Error, Result, Spelling};
use crate::quantity::{Quantity, System};
use crate::results::{Results, close_row, closing_columns};
use crate::sink::{Cell, Column, Sink};
use crate::solver::Solver;
use crate::tally::Tally;

/// What to compute for each row.
pub struct Batch<'f> {
    solver: Solver<'f>,
    results: Results,
    with_uncertainty: bool,
}

impl<'f> Batch<'f> {
    pub fn new(
        form: &Form,
        solver: Solver<'f>,
        quantities: &[Quantity],
        system: System,
        with_uncertainty: bool,
    ) -> Self {
        // The standards give an uncertainty of p only on the saturation line.
        let is_saturated = form.pair.properties().contains(&Property::Q);
        let results = Results::new(quantities, solver.fluid(), system, |quantity| {
            with_uncertainty && (is_saturated || quantity != Quantity::Property(Property::P))
        });
        Self { solver, results, with_uncertainty }
    }

    /// The file's own columns, then the computed ones.
    pub fn columns(&self, form: &Form) -> Vec<Column> {
        let basis = self.with_uncertainty.then(|| Column::named("basis"));
        form.columns(self.results.columns().into_iter().chain(basis).chain(closing_columns(true)).collect())
    }

    /// Writes a row of [`columns`](Self::columns) to `sink` for each row of `table`.
    pub fn run(&self, table: &mut Table<'_>, sink: &mut dyn Sink, spelling: Spelling) -> Result<Tally, Error> {
        table.solve(self.solver, self.results.properties(), |solved, warnings| {
            let mut bases = Bases::default();
            solved.form.echo(solved.row, sink);
            match solved.state {
                Ok(state) => {
                    self.results.write(sink, state, |quantity| solved.value(state, quantity), &mut bases, warnings)
                }
                Err(_) => self.results.write_nothing(sink),
            }
            if self.with_uncertainty {
                sink.cell(Cell::Text(&bases.describe()));
            }
            let phase = solved.state.as_ref().map_or("", |state| state.phase().name());
            let failure = solved.state.as_ref().err().map(|cause| cause.worded(spelling));
            close_row(sink, Some(phase), warnings, failure.as_deref()).map(|()| None)
        })
    }
}
