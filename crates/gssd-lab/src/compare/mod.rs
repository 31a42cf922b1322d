//! A table of measurements against the standard.

mod limit;
mod measurement;
mod series;

use gssd_core::internal::deviation_is_absolute;
use gssd_core::{Property, Substance};
pub use limit::Limit;
pub use measurement::Measurement;
pub use series::{Cells, Series, Statistics};

use crate::form::{Form, Measured, Table};
use crate::language::Language;
use crate::message::{Error, Message, Result, Spelling};
use crate::notation::unit::Unit;
use crate::quantity::System;
use crate::results::{close_row, closing_columns};
use crate::sink::{Cell, Column, Sink};
use crate::tally::Tally;

/// A figure would be a blot with many more, and a record a book.
pub const MOST_POINTS: usize = 50_000;

/// The largest file that is held in memory for a protocol's hash. A workbook has the same limit, and a text file with
/// [`MOST_POINTS`] rows is far smaller.
pub const MOST_PROTOCOL_BYTES: u64 = 50_000_000;

/// What the computed columns mean.
pub const fn column_notes(language: Language) -> [&'static str; 2] {
    [
        language.say(
            "dev = measured − ref. U_ref is the standard's expanded uncertainty (k = 2), with that of the inputs \
             if the file has it.",
            "dev = измеренное − ref. U_ref — расширенная неопределённость по стандарту (k = 2), с учётом входных величин, \
             если их неопределённости есть в файле.",
        ),
        language.say(
            "U_comb combines U_ref with the measurement's own. En = dev / U_comb; within means |dev| ≤ U_comb.",
            "U_comb объединяет U_ref с неопределённостью измерения. En = dev / U_comb; within означает |dev| ≤ U_comb.",
        ),
    ]
}

/// How a comparison is made and shown.
#[derive(Clone, Default)]
pub struct Options {
    /// Whether every deviation is in its property's unit, and none in per cent.
    pub absolute: bool,
    /// The units that the user wants in place of the file's.
    pub units: Option<System>,
    /// The limits of permissible error, as typed.
    pub limits: Vec<String>,
    /// Whether the rows are kept, for a figure or a record.
    pub keeps_rows: bool,
}

/// What is to be said of one row, besides its numbers.
pub struct Remark {
    pub line: u64,
    pub failure: Option<Message>,
    /// The names of the state's warnings, and the reasons for a missing uncertainty.
    pub warnings: Vec<String>,
}

/// The measured columns of one table, and once it has been run, their results.
pub struct Comparison {
    pub series: Vec<Series>,
    /// The unit to show each input in, in the order of the pair.
    pub input_units: [(Property, Unit); 2],
    pub is_saturation_table: bool,
    /// Kept with the rows: those that failed or have a warning.
    pub remarks: Vec<Remark>,
    keeps_rows: bool,
}

impl Comparison {
    pub fn new(table: &Table<'_>, options: &Options) -> Result<Self> {
        let (form, molar_mass) = (&table.form, table.solver().fluid().molar_mass());
        let compared: Vec<_> = form.measured.iter().map(|measured| measured.field.property).collect();
        let unit =
            |property, own: Unit| options.units.and_then(|units| units.chosen(property)).unwrap_or(own.absolute());
        let series = |&column: &Measured| {
            let property = column.field.property;
            Ok(Series {
                column,
                unit: unit(property, column.field.unit),
                is_absolute: options.absolute || deviation_is_absolute(property),
                limit: Limit::find(&options.limits, property, &compared, molar_mass)?,
                statistics: Statistics::default(),
                points: Vec::new(),
            })
        };
        let input_units = form.inputs.map(|input| (input.property, unit(input.property, input.unit)));
        let series = form.measured.iter().map(series).collect::<Result<_>>()?;
        Ok(Self {
            series,
            input_units,
            is_saturation_table: form.is_saturation_table,
            remarks: Vec::new(),
            keeps_rows: options.keeps_rows,
        })
    }

    /// The unit to show `property` in: the user's or the file's, or failing those, the standards'.
    pub fn unit_of(&self, property: Property) -> Unit {
        let mut known =
            self.input_units.into_iter().chain(self.series.iter().map(|series| (series.property(), series.unit)));
        known.find(|known| known.0 == property).map_or(Unit::standard(property), |known| known.1)
    }

    /// The file's own columns, then those of each series.
    pub fn columns(&self, form: &Form) -> Vec<Column> {
        form.columns(
            self.series.iter().flat_map(Series::columns).chain(closing_columns(!form.is_saturation_table)).collect(),
        )
    }

    /// Writes a row of [`columns`](Self::columns) to `sink` for each row of `table`, and gathers the statistics.
    pub fn run(&mut self, table: &mut Table<'_>, sink: &mut dyn Sink, spelling: Spelling) -> Result<Tally, Error> {
        let (solver, mut rows) = (table.solver(), 0);
        let widths: Vec<_> = self.series.iter().map(|series| series.columns().len()).collect();
        table.solve([], |solved, warnings| {
            let (form, row, state) = (solved.form, solved.row, solved.state.as_ref());
            form.echo(row, sink);
            let mut failure = state.err().cloned();
            for (series, &width) in self.series.iter_mut().zip(&widths) {
                let read = state.map_or(Ok(None), |state| {
                    Measurement::read(form, row, solver, state, &series.column, series.limit, warnings)
                });
                let counted =
                    read.and_then(|found| found.map(|found| series.count(&found).map(|()| found)).transpose());
                match counted.map_err(|cause| _ = failure.get_or_insert(cause)).ok().flatten() {
                    Some(found) => {
                        series.write(&found, sink);
                        series.points.extend(self.keeps_rows.then_some(found));
                    }
                    None => (0..width).for_each(|_| sink.cell(Cell::Empty)),
                }
            }
            rows += usize::from(self.keeps_rows);
            if rows > MOST_POINTS {
                return Err(too_many_rows().into());
            } else if self.keeps_rows && (failure.is_some() || !warnings.is_empty()) {
                self.remarks.push(Remark { line: row.line, failure: failure.clone(), warnings: warnings.clone() });
            }
            let phase = (!form.is_saturation_table).then(|| state.map_or("", |state| state.phase().name()));
            let status = failure.as_ref().map(|cause| cause.worded(spelling));
            close_row(sink, phase, warnings, status.as_deref()).map(|()| failure)
        })
    }
}

fn too_many_rows() -> Message {
    Message::bilingual(
        format!("the limit for a figure or a record is {MOST_POINTS} points, and the file has more: take a part of it"),
        format!("для графика и протокола предел — {MOST_POINTS} точек, а в файле их больше: возьмите его часть"),
    )
}
