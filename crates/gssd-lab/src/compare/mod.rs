//! A table of measurements against the standard.

mod limit;
mod measurement;
mod repeats;
mod series;
mod verdict;

use gssd_core::internal::deviation_is_absolute;
use gssd_core::{Phase, Property, Substance};
pub use limit::Limit;
pub use measurement::Measurement;
pub use repeats::Point;
pub use series::{Cells, Fact, Series, Statistics};
pub use verdict::{Conclusion, Decision, Rule, Verdict};

use crate::form::{Form, Lines, Measured, Table};
use crate::language::{Language, Worded};
use crate::message::{Error, Message, Result, Spelling};
use crate::notation::unit::Unit;
use crate::quantity::System;
use crate::results::{close_row, closing_columns};
use crate::rounding::significant;
use crate::sink::{Column, Sink};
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
    pub rule: Rule,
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
    pub rule: Rule,
    /// The number of rows that could not be compared.
    pub failed: u64,
    /// The lines that would fit the liquid, and those that would fit the vapour, though their state is the other phase.
    of_other_phase: [Lines; 2],
    keeps_rows: bool,
}

impl Comparison {
    pub fn new(table: &Table<'_>, options: &Options) -> Result<Self> {
        let (form, molar_mass) = (&table.form, table.solver().fluid().molar_mass());
        let compared: Vec<_> = form.measured.iter().map(|measured| measured.field.property).collect();
        let unit =
            |property, own: Unit| options.units.and_then(|units| units.chosen(property)).unwrap_or(own.absolute());
        if options.rule == Rule::GuardBand && options.limits.is_empty() {
            let refusal = Message::bilingual(
                "a guard band lies round a limit, and none is given",
                "защитная полоса строится вокруг предела, а он не задан",
            );
            return Err(refusal);
        }
        let mut series: Vec<Series> = Vec::new();
        for &column @ Measured { field, .. } in &form.measured {
            let (property, key) = (field.property, form.key(field.column().unwrap_or_default()).to_owned());
            if let Some(own) = series.iter_mut().find(|series| series.name() == column.name()) {
                own.columns.push(column);
                own.keys.push(key);
                continue;
            }
            series.push(Series {
                columns: vec![column],
                keys: vec![key],
                unit: unit(property, field.unit),
                is_absolute: options.absolute || deviation_is_absolute(property),
                limit: Limit::find(&options.limits, property, &compared, molar_mass)?,
                rule: options.rule,
                statistics: Statistics::default(),
                repeats: repeats::Repeats::default(),
                points: Vec::new(),
            });
        }
        let input_units = form.inputs.map(|input| (input.property, unit(input.property, input.unit)));
        Ok(Self {
            series,
            input_units,
            is_saturation_table: form.is_saturation_table,
            remarks: Vec::new(),
            rule: options.rule,
            failed: 0,
            of_other_phase: Default::default(),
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
        let (solver, mut rows, mut repeats) = (table.solver(), 0, Vec::new());
        let tally = table.solve([], |solved, warnings| {
            let (form, row, state) = (solved.form, solved.row, solved.state.as_ref());
            form.echo(row, sink);
            let mut failure = state.err().cloned();
            for series in &mut self.series {
                repeats.clear();
                for repeat in 0..series.columns.len() {
                    let read = state.map_or(Ok(None), |state| {
                        Measurement::read(form, row, solver, state, &series.columns[repeat], series.limit, warnings)
                    });
                    let counted = read.and_then(|found| {
                        found.map(|found| series.count(&found).map(|()| Measurement { repeat, ..found })).transpose()
                    });
                    repeats.push(counted.map_err(|cause| _ = failure.get_or_insert(cause)).ok().flatten());
                }
                series.write(&repeats, sink);
                for found in repeats.iter().flatten() {
                    series.repeats.add(found, form.pair.properties());
                    series.points.extend(self.keeps_rows.then_some(*found));
                    if let Some(phase) =
                        state.ok().and_then(|state| found.fitting_phase(solver, form.pair, state, series.property()))
                    {
                        self.of_other_phase[usize::from(phase != Phase::Liquid)].add(row.line);
                        warnings.extend(Some(format!("fits-{phase}")).filter(|warning| !warnings.contains(warning)));
                    }
                }
            }
            rows += usize::from(self.keeps_rows);
            if rows > MOST_POINTS {
                return Err(too_many_rows().into());
            }
            let own = || warnings.iter().filter(|&warning| warning != Table::PROVISIONAL);
            if self.keeps_rows && (failure.is_some() || own().next().is_some()) {
                self.remarks.push(Remark {
                    line: row.line,
                    failure: failure.clone(),
                    warnings: own().cloned().collect(),
                });
            }
            let phase = (!form.is_saturation_table).then(|| state.map_or("", |state| state.phase().name()));
            let status = failure.as_ref().map(|cause| cause.worded(spelling));
            close_row(sink, phase, warnings, status.as_deref()).map(|()| failure)
        })?;
        let is_provisional = !table.account().assumed.is_empty();
        self.series
            .iter_mut()
            .flat_map(|series| &mut series.points)
            .for_each(|row| row.is_provisional = is_provisional);
        self.failed = tally.failed;
        Ok(tally)
    }

    /// The inputs of `point` that the file gives, each in the unit that it is shown in.
    pub fn inputs_of(&self, point: &Point) -> impl Iterator<Item = (Property, Unit, f64)> {
        let inputs = self.input_units.into_iter().zip(point.inputs).take(if self.is_saturation_table { 1 } else { 2 });
        inputs.map(|((property, unit), si)| (property, unit, unit.express(si)))
    }

    /// Each point of `series` that has repeats, under the keys that programs read.
    pub fn facts_of_repeats(&self, series: &Series) -> Vec<Vec<(&'static str, Fact)>> {
        let facts = |point: &Point| {
            let inputs = self.inputs_of(point).map(|(property, _, value)| (property.name(), Fact::Number(value)));
            let numbers = ["mean", "sd", "dev"].into_iter().zip(series.shown(point).map(Fact::Number));
            [("lines", Fact::Lines(point.lines.runs.clone()))]
                .into_iter()
                .chain(inputs)
                .chain([("count", Fact::Count(point.count))])
                .chain(numbers)
                .collect()
        };
        series.repeats.all().map(facts).collect()
    }

    fn summary_of_point(&self, series: &Series, point: &Point) -> String {
        let inputs = self.inputs_of(point).map(|(property, unit, value)| {
            format!("{property} = {} {}", significant(value, 7), unit.name).trim_end().to_owned()
        });
        let ([mean, spread, deviation], unit) = (series.shown(point), series.unit.name);
        format!(
            "{} at {} ({}): {} readings, mean {} {unit}, standard deviation {} {unit}; the mean's deviation is {} {}.",
            series.name(),
            inputs.collect::<Vec<_>>().join(", "),
            point.lines.worded(Language::English),
            point.count,
            significant(mean, 7),
            significant(spread, 2),
            significant(deviation, 3),
            series.deviation_unit()
        )
    }
}

fn too_many_rows() -> Message {
    Message::bilingual(
        format!("the limit for a figure or a record is {MOST_POINTS} points, and the file has more: take a part of it"),
        format!("для графика и протокола предел — {MOST_POINTS} точек, а в файле их больше: возьмите его часть"),
    )
}
