//! The native half of `gssd.compare`.

use gssd_figures::{Language, Protocol, Style, deviations};
use gssd_lab::compare::{Comparison, Fact, Options, Rule};
use gssd_lab::conditions::Conditions;
use gssd_lab::form::{Account, Input, Job, Reading, Table};
use gssd_lab::message::{Answer, Error, Message, Setting, worded_questions};
use gssd_lab::notation::names;
use gssd_lab::sheet::grid::Sheet;
use gssd_lab::sheet::row::{Content, Row};
use gssd_lab::sink::{Cell, Sink};
use gssd_substances::Phase;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict};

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

/// All that the keyword arguments say.
struct Call {
    given: Reading,
    job: Job,
    options: Options,
    language: Language,
    /// What is to be drawn: `report`, and `svg` or `png`.
    wanted: Vec<String>,
    /// The substance's options, which a protocol states.
    phase: Option<Phase>,
    extrapolates: bool,
    reference: Option<String>,
}

impl Call {
    /// Applies the keyword argument `name`. Any name that is no option is that of a constant input.
    fn apply(&mut self, name: &str, value: &str) -> Result<(), Message> {
        match name {
            "absolute" => self.options.absolute = true,
            "limit" => self.options.limits.push(value.into()),
            "rule" => self.options.rule = Rule::parse(value)?,
            "props" => {
                self.job = Job::Comparison { wanted: value.split(',').map(names::property).collect::<Result<_, _>>()? }
            }
            "lang" => {
                self.language = if value == Language::Russian.code() { Language::Russian } else { Language::English }
            }
            "draw" => self.wanted.push(value.into()),
            "phase" => self.phase = Phase::from_name(value),
            "extrapolating" => self.extrapolates = true,
            "reference" => self.reference = Some(value.into()),
            _ => match Setting::OF_READING.into_iter().find(|setting| setting.name().replace('-', "_") == name) {
                Some(setting) => self.given.set(setting, value)?,
                None => self.given.set(Setting::Constant, &format!("{name}={value}"))?,
            },
        }
        Ok(())
    }

    /// The bytes of the protocol or the plot called `kind`.
    fn draw(
        &self,
        kind: &str,
        engine: &Engine,
        comparison: &Comparison,
        account: &Account,
        file: Option<&[u8]>,
    ) -> Result<Vec<u8>, Message> {
        let (fluid, language, first) = (engine.fluid(), self.language, comparison.series[0].property());
        // Loading a file doesn't check it, and what is printed must say if it isn't verified.
        let is_built_in = gssd_substances::all().any(|own| own.source() == fluid.source());
        let checked = (!is_built_in).then(|| gssd_codegen::check(fluid)?.fluid().cloned()).transpose();
        let checked = checked.map_err(|error| error.to_string())?;
        let fluid = checked.as_ref().unwrap_or(fluid);
        if kind == "report" {
            let (phase, extrapolate, reference) = (self.phase, self.extrapolates, self.reference.as_deref());
            let conditions = &Conditions { phase, extrapolate, reference, atmosphere: None }.stated();
            let version = env!("CARGO_PKG_VERSION");
            return Ok(Protocol { fluid, is_built_in, comparison, account, file, conditions, version, language }
                .html()
                .into());
        } else if comparison.series.iter().any(|series| series.property() != first) {
            return Err(format!(
                "a plot draws one property, and the table has several: choose, as in props=\"{first}\""
            )
            .into());
        }
        let points: Vec<_> = comparison.series.iter().flat_map(|series| series.points.iter().copied()).collect();
        let figure =
            deviations(fluid, first, &points, self.options.absolute, &Style::of_comparison(comparison, language));
        let bytes = figure.and_then(|figure| if kind == "png" { figure.png() } else { Ok(figure.svg().into()) });
        Ok(bytes.map_err(|error| error.to_string())?)
    }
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
    repeats: Vec<(String, Vec<Bound<'py, PyDict>>)>,
    verdict: &'static str,
    assumed: Vec<String>,
    summary: Vec<String>,
    reading: Vec<String>,
    saved_reading: String,
    drawn: Vec<Bound<'py, PyBytes>>,
    warnings: Vec<String>,
}

fn dictionary<'py>(py: Python<'py>, facts: Vec<(&str, Fact)>) -> PyResult<Bound<'py, PyDict>> {
    let found = PyDict::new(py);
    for (key, fact) in facts {
        match fact {
            Fact::Count(count) => found.set_item(key, count),
            Fact::Number(number) => found.set_item(key, number),
            Fact::Text(text) => found.set_item(key, text),
            Fact::Lines(runs) => found.set_item(key, runs),
            Fact::Nothing => found.set_item(key, py.None()),
        }?;
    }
    Ok(found)
}

/// Compares `data`, which messages call `name`, with the substance of `engine`. `saved` is the file of a saved reading.
#[pyfunction]
pub fn compare<'py>(
    py: Python<'py>,
    engine: &Engine,
    name: &str,
    data: Data,
    saved: Option<PyBackedBytes>,
    settings: Vec<(String, String)>,
) -> PyResult<Outcome<'py>> {
    let run = || -> Result<_, Error> {
        let solver = engine.substance();
        let mut call = Call {
            given: saved
                .as_deref()
                .map(Reading::from_file)
                .transpose()
                .map_err(|cause| cause.at("reading"))?
                .unwrap_or_default(),
            job: Job::Comparison { wanted: Vec::new() },
            options: Options::default(),
            language: Language::English,
            wanted: Vec::new(),
            phase: None,
            extrapolates: false,
            reference: None,
        };
        settings.iter().try_for_each(|(name, value)| call.apply(name, value).map_err(|cause| cause.at(name)))?;
        (call.given.bare_is_si, call.options.keeps_rows) = (matches!(data, Data::Rows(_)), !call.wanted.is_empty());
        let (input, file) = match &data {
            Data::File(bytes) => (Input::Bytes(Box::new(&bytes[..])), Some(&bytes[..])),
            Data::Rows(rows) => (Input::Cells(sheet(rows)?), None),
        };
        let mut table = Table::open(name, input, solver, &call.given, &call.job)?;
        let mut comparison = Comparison::new(&table, &call.options)?;
        let columns = comparison.columns(&table.form);
        let mut sink = Columns { values: columns.iter().map(|_| Vec::new()).collect(), next: 0 };
        let tally = comparison.run(&mut table, &mut sink, keyword)?;
        // The folder that the file was in is no part of a record.
        let own = Account { file: name.rsplit(['/', '\\']).next().unwrap_or(name).into(), ..table.account() };
        let drawn = call
            .wanted
            .iter()
            .map(|kind| call.draw(kind, engine, &comparison, &own, file))
            .collect::<Result<Vec<_>, _>>()?;
        Ok((comparison, columns, sink.values, tally, table.account(), table.reading().to_toml(), drawn))
    };
    let (comparison, columns, values, tally, account, saved_reading, drawn) =
        py.detach(run).map_err(|error| match error {
            Error::Refused(message) => of_kind("bad-input", message.worded(keyword)),
            Error::Asked(questions) => of_kind("bad-input", worded_questions(&questions, keyword)),
            Error::Output(error) => error.into(),
        })?;
    let assumed: Vec<_> = account.assumed.iter().map(|assumption| assumption.worded(keyword)).collect();
    let provisional = assumed.iter().map(|text| {
        format!("the verdict is provisional: {text}. Or check the file of save_reading=, and give it as reading=")
    });
    let warnings = account.notes.iter().filter(|note| note.is_warning).map(|note| note.message.worded(keyword));
    let failed = tally
        .failures
        .first()
        .map(|first| format!("{} of {} rows failed, first at {}", tally.failed, tally.rows, first.worded(keyword)));
    let repeats = |series| {
        comparison.facts_of_repeats(series).into_iter().map(|facts| dictionary(py, facts)).collect::<PyResult<_>>()
    };
    Ok(Outcome {
        keys: gssd_lab::sink::unique_keys(&columns),
        units: columns.into_iter().map(|column| column.unit).collect(),
        values,
        statistics: comparison
            .series
            .iter()
            .map(|series| Ok((series.name(), dictionary(py, series.facts())?)))
            .collect::<PyResult<_>>()?,
        repeats: comparison
            .series
            .iter()
            .map(|series| Ok((series.name(), repeats(series)?)))
            .collect::<PyResult<_>>()?,
        verdict: comparison.conclusion(&account).verdict.name(),
        summary: comparison.summary(&account),
        reading: account.lines(keyword),
        saved_reading,
        drawn: drawn.iter().map(|bytes| PyBytes::new(py, bytes)).collect(),
        warnings: provisional.chain(warnings).chain(failed).collect(),
        assumed,
    })
}
