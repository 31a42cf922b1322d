//! The native half of `gssd.compare`.

use gssd_lab::compare::{Comparison, Options, Series};
use gssd_lab::form::{Choice, Input, Job, Table};
use gssd_lab::message::{Answer, Error, Message, Setting};
use gssd_lab::notation::assignment::{Assignment, Surroundings, atmosphere};
use gssd_lab::notation::names;
use gssd_lab::notation::number::Mark;
use gssd_lab::sheet::grid::Sheet;
use gssd_lab::sheet::lines::encoding;
use gssd_lab::sheet::records::Separator;
use gssd_lab::sheet::row::{Content, Row};
use gssd_lab::sink::{Cell, Sink};
use gssd_substances::Substance;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::engine::Engine;
use crate::errors::of_kind;

/// A file's bytes, or the rows of a table with its header among them.
#[derive(FromPyObject)]
pub enum Data {
    File(PyBackedBytes),
    Rows(Vec<Vec<Given>>),
}

#[derive(FromPyObject)]
pub enum Given {
    Text(String),
    Number(f64),
}

#[derive(IntoPyObject)]
enum Value {
    Number(f64),
    Text(String),
    List(Vec<String>),
    Verdict(bool),
}

/// The result, column by column.
struct Columns {
    values: Vec<Vec<Option<Value>>>,
    next: usize,
}

impl Sink for Columns {
    fn cell(&mut self, cell: Cell<'_>) {
        self.values[self.next].push(match cell {
            Cell::Text(text) if !text.is_empty() => Some(Value::Text(text.into())),
            Cell::List(items) => Some(Value::List(items.into())),
            Cell::Verdict(verdict) => Some(Value::Verdict(verdict)),
            _ => cell.number().map(Value::Number),
        });
        self.next += 1;
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.next = 0;
        Ok(())
    }
}

/// An answer as a keyword argument of `gssd.compare`.
fn keyword(answer: &Answer) -> String {
    let name = match answer.setting {
        Setting::Constant => return answer.value.replacen('=', "=\"", 1) + "\"",
        Setting::Phase => return format!("substance.in_phase(\"{}\")", answer.value),
        Setting::Coverage => return format!("coverage={}", answer.value),
        setting => setting.name().replace('-', "_"),
    };
    format!("{name}={:?}", answer.value)
}

/// Applies the keyword argument `name`. Any name that is no option is that of a constant input.
fn apply(
    choice: &mut Choice,
    job: &mut Job,
    options: &mut Options,
    molar_mass: f64,
    name: &str,
    value: &str,
) -> Result<(), Message> {
    match name {
        "absolute" => options.absolute = true,
        "atmosphere" => choice.atmosphere = Some(atmosphere(value)?),
        "coverage" => choice.set_coverage(value.parse().unwrap_or(f64::NAN))?,
        "decimal" => choice.decimal = Some(Mark::from_name(value).ok_or("expected point or comma")?),
        "encoding" => choice.encoding = Some(encoding(value)?),
        "ignore" => choice.add_ignored(value)?,
        "input_units" => value.split(',').try_for_each(|unit| choice.add_unit(unit))?,
        "inputs" => choice.set_inputs(value)?,
        "limit" => options.limits.push(value.into()),
        "measured" => choice.add_measured(value)?,
        "props" => *job = Job::Comparison { wanted: value.split(',').map(names::property).collect::<Result<_, _>>()? },
        "rows" => choice.set_lines(value)?,
        "separator" => choice.separator = Some(Separator::parse(value)?),
        "sheet" => choice.sheet = Some(value.into()),
        "uncertainty_of" => choice.add_uncertainties(value)?,
        _ => choice.add_constant(Assignment::parse(
            &format!("{name}={value}"),
            Surroundings { molar_mass, atmosphere: choice.atmosphere },
        )?)?,
    }
    Ok(())
}

fn sheet(rows: &[Vec<Given>]) -> Result<Sheet, String> {
    let mut sheet = Sheet::default();
    for (line, cells) in (1..).zip(rows) {
        let mut row = Row::default();
        row.restart(line);
        for (column, cell) in cells.iter().enumerate() {
            match cell {
                Given::Number(number) if number.is_finite() => {
                    row.put(column, &number.to_string(), Content::Number(*number))?
                }
                Given::Number(number) => row.put(column, &number.to_string(), Content::Text)?,
                Given::Text(text) => row.put(column, text, Content::Text)?,
            }
        }
        sheet.rows.extend((row.width() > 0).then_some(row));
    }
    Ok(sheet)
}

/// All that the Python side builds its result from.
#[derive(IntoPyObject)]
pub struct Outcome<'py> {
    keys: Vec<String>,
    units: Vec<String>,
    values: Vec<Vec<Option<Value>>>,
    statistics: Vec<(String, Bound<'py, PyDict>)>,
    summary: Vec<String>,
    reading: Vec<String>,
    warnings: Vec<String>,
}

fn statistics<'py>(py: Python<'py>, series: &Series) -> PyResult<(String, Bound<'py, PyDict>)> {
    let (all, found) = (series.statistics, PyDict::new(py));
    found.set_item("count", all.count)?;
    found.set_item("bias", all.bias())?;
    found.set_item("rms", all.rms())?;
    found.set_item("maximum", all.largest.map(|largest| largest.0))?;
    found.set_item("maximum_line", all.largest.map(|largest| largest.1))?;
    found.set_item("unit", series.deviation_unit())?;
    found.set_item("judged", all.judged)?;
    found.set_item("within", all.within)?;
    found.set_item("inferred", all.inferred)?;
    if let Some(limit) = series.limit {
        found.set_item("limit", limit.size)?;
        found.set_item("limit_unit", limit.unit_name())?;
        found.set_item("within_limit", all.within_limit)?;
    }
    Ok((series.column.name(), found))
}

/// Compares `data`, which messages call `name`, with the substance of `engine`.
#[pyfunction]
pub fn compare<'py>(
    py: Python<'py>,
    engine: &Engine,
    name: &str,
    data: Data,
    settings: Vec<(String, String)>,
) -> PyResult<Outcome<'py>> {
    let run = || -> Result<_, Error> {
        let solver = engine.substance();
        let (mut choice, mut job, mut options) =
            (Choice::default(), Job::Comparison { wanted: Vec::new() }, Options::default());
        choice.bare_is_si = matches!(data, Data::Rows(_));
        for (name, value) in &settings {
            apply(&mut choice, &mut job, &mut options, solver.fluid().molar_mass(), name, value)
                .map_err(|cause| cause.at(name))?;
        }
        let input = match &data {
            Data::File(bytes) => Input::Bytes(Box::new(&bytes[..])),
            Data::Rows(rows) => Input::Cells(sheet(rows)?),
        };
        let mut table = Table::open(name, input, solver, &choice, &job)?;
        let mut comparison = Comparison::new(&table, &options)?;
        let columns = comparison.columns(&table.form);
        let mut sink = Columns { values: columns.iter().map(|_| Vec::new()).collect(), next: 0 };
        let tally = comparison.run(&mut table, &mut sink, keyword)?;
        Ok((comparison, columns, sink.values, tally, table.reading()))
    };
    let (comparison, columns, values, tally, reading) = py.detach(run).map_err(|error| match error {
        Error::Refused(message) => of_kind("bad-input", message.worded(keyword)),
        Error::Output(error) => error.into(),
    })?;
    let warnings = reading.notes.iter().filter(|note| note.is_warning).map(|note| note.message.worded(keyword));
    let failed = tally
        .failures
        .first()
        .map(|first| format!("{} of {} rows failed, first at {}", tally.failed, tally.rows, first.worded(keyword)));
    Ok(Outcome {
        keys: gssd_lab::sink::unique_keys(&columns),
        units: columns.into_iter().map(|column| column.unit).collect(),
        values,
        statistics: comparison.series.iter().map(|series| statistics(py, series)).collect::<PyResult<_>>()?,
        summary: comparison.series.iter().map(Series::summary).collect(),
        reading: reading.summary().into_iter().chain(reading.notes.iter().map(|note| note.worded(keyword))).collect(),
        warnings: warnings.chain(failed).collect(),
    })
}
