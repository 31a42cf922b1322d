//! A state for each row of a user's table.

use gssd_core::{Property, Substance};

use crate::estimate::Bases;
use crate::form::{Form, Table};
use crate::message::{Error, Result, Spelling};
use crate::quantity::{Quantity, System};
use crate::results::{Results, close_row, closing_columns};
use crate::sink::{Cell, Column, Sink};
use crate::tally::Tally;

/// What to compute for each row.
pub struct Batch {
    results: Results,
    with_uncertainty: bool,
}

impl Batch {
    pub fn new(table: &Table<'_>, quantities: &[Quantity], system: System, with_uncertainty: bool) -> Self {
        // The standards give an uncertainty of p only on the saturation line.
        let is_saturated = table.form.pair.properties().contains(&Property::Q);
        let results = Results::new(quantities, table.solver().fluid(), system, |quantity| {
            with_uncertainty && (is_saturated || quantity != Quantity::Property(Property::P))
        });
        Self { results, with_uncertainty }
    }

    /// The file's own columns, then the computed ones.
    pub fn columns(&self, form: &Form) -> Vec<Column> {
        let basis = self.with_uncertainty.then(|| Column::named("basis"));
        form.columns(self.results.columns().into_iter().chain(basis).chain(closing_columns(true)).collect())
    }

    /// Writes a row of [`columns`](Self::columns) to `sink` for each row of `table`.
    pub fn run(&self, table: &mut Table<'_>, sink: &mut dyn Sink, spelling: Spelling) -> Result<Tally, Error> {
        table.solve(self.results.properties(), |solved, warnings| {
            let mut bases = Bases::default();
            solved.form.echo(solved.row, sink);
            let inputs =
                || if self.with_uncertainty { solved.form.input_uncertainties(solved.row) } else { Ok([0.0; 2]) };
            let outcome = solved.state.as_ref().map_err(Clone::clone).and_then(|state| Ok((state, inputs()?)));
            match outcome {
                Ok((state, inputs)) => {
                    let inputs = (inputs != [0.0; 2]).then_some((solved.form.pair, inputs));
                    self.results.write(
                        sink,
                        state,
                        |quantity| solved.value(state, quantity),
                        inputs,
                        &mut bases,
                        warnings,
                    )
                }
                Err(_) => self.results.write_nothing(sink),
            }
            if self.with_uncertainty {
                sink.cell(Cell::Text(&bases.describe()));
            }
            let phase = solved.state.as_ref().map_or("", |state| state.phase().name());
            let failure = outcome.err();
            let status = failure.as_ref().map(|cause| cause.worded(spelling));
            close_row(sink, Some(phase), warnings, status.as_deref()).map(|()| failure)
        })
    }
}
