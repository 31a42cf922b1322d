//! A table of measurements against the standard.

mod columns;
mod series;

use gssd_core::{Property, Substance};
pub use series::{MOST_POINTS, Measurement, Series, Statistics};

use crate::form::{Form, Table};
use crate::message::{Error, Result, Spelling};
use crate::results::{close_row, closing_columns};
use crate::sink::{Column, Sink};
use crate::solver::Solver;
use crate::tally::Tally;

/// The measured columns of one table.
pub struct Comparison<'f> {
    solver: Solver<'f>,
    pub series: Vec<Series>,
    of_inputs: [Option<columns::Spread>; 2],
}

impl<'f> Comparison<'f> {
    /// Compares the properties that are `wanted`, or with none named, all that the table has.
    pub fn new(
        form: &Form,
        solver: Solver<'f>,
        wanted: &[Property],
        coverage: Option<f64>,
        keeps_points: bool,
    ) -> Result<Self> {
        let found = columns::find(form, solver.fluid(), wanted, coverage).map_err(|cause| cause.at(&form.name))?;
        let series = found.measured.into_iter().map(|(field, own)| Series::new(field, own, keeps_points)).collect();
        Ok(Self { solver, series, of_inputs: found.of_inputs })
    }

    /// The file's own columns, then those of each series.
    pub fn columns(&self, form: &Form) -> Vec<Column> {
        form.columns(self.series.iter().flat_map(Series::columns).chain(closing_columns(true)).collect())
    }

    /// Writes a row of [`columns`](Self::columns) to `sink` for each row of `table`, and gathers the statistics.
    pub fn run(&mut self, table: &mut Table<'_>, sink: &mut dyn Sink, spelling: Spelling) -> Result<Tally, Error> {
        table.solve(self.solver, [], |solved, warnings| {
            let (form, row) = (solved.form, solved.row);
            form.echo(row, sink);
            let mut failure = solved.state.as_ref().err().cloned();
            for series in &mut self.series {
                let state = solved.state.as_ref();
                let compared =
                    state.map_or(Ok(None), |state| series.compare(form, row, state, &self.of_inputs, warnings));
                let compared = compared.unwrap_or_else(|cause| {
                    failure.get_or_insert(cause);
                    None
                });
                series.record(sink, compared, row.line)?;
            }
            let phase = solved.state.as_ref().map_or("", |state| state.phase().name());
            let status = failure.as_ref().map(|cause| cause.worded(spelling));
            close_row(sink, Some(phase), warnings, status.as_deref()).map(|()| failure)
        })
    }
}
