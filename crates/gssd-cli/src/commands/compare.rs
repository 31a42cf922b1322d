//! `gssd compare`.

use std::io::Read;
use std::path::{Path, PathBuf};

use gssd_figures::{Protocol, Style, deviations};
use gssd_lab::compare::{Comparison, Fact, Options, Rule, column_notes};
use gssd_lab::form::{Account, ColumnAccount, Job, SetAside};
use gssd_lab::language::Language;
use gssd_lab::message::Setting;
use gssd_lab::notation::names;
use gssd_lab::refuse;
use serde_json::{Value, json};

use super::picture::{Picture, check_html_name};
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, reading_lines, say, tell_reading, tell_tally};
use crate::options::{Conditions, FileOptions, FormOptions, Format, Subject, Wording, Writing, chosen_units};
use crate::output::{Destination, Layout, Summary};
use crate::substance::Named;
use crate::{input, substance};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// The measurements: T, p, each measured property, and any uncertainties, such as `U(rho), %`
    file: PathBuf,
    /// An input that is the same in every row, with any unit and uncertainty: p=101.325kPa
    #[arg(value_name = "NAME=VALUE")]
    constants: Vec<String>,
    /// The measured properties to compare [default: all that the file has]
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    props: Vec<String>,
    #[command(flatten)]
    form: FormOptions,
    /// The columns of a measured property, by number or header, where several could be: rho=3 or rho=3,rho=4
    #[arg(long, value_name = "NAME=COLUMN")]
    measured: Vec<String>,
    /// Also judge each deviation by a limit of permissible error: 0.5kg/m3, 0.1% or rho=0.5kg/m3,w=0.2%
    #[arg(long)]
    limit: Vec<String>,
    /// How a limit is applied: as it is, or with a guard band as wide as the combined uncertainty
    #[arg(long, value_parser = ["simple", "guard-band"], default_value = "simple")]
    rule: String,
    /// Give deviations and uncertainties in the measurement's unit, and not in per cent
    #[arg(long)]
    absolute: bool,
    /// Units for the results and the axes, in place of the file's: T=C,p=bar,rho=kg/m3
    #[arg(long, value_delimiter = ',')]
    units: Vec<String>,
    /// Draw the deviations against the standard's uncertainty band: FILE.svg or FILE.png
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Write a printable protocol, with the verdict and lines for signatures: FILE.html
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Fill a field of the protocol: number, date, instrument, serial, customer, procedure, equipment, sample, conditions
    /// or operator
    #[arg(long, value_name = "NAME=TEXT")]
    field: Vec<String>,
    #[command(flatten)]
    wording: Wording,
    #[command(flatten)]
    reading: FileOptions,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, file, plot, report, form, conditions, writing, .. } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let inputs: Vec<&Path> =
        [file, &subject.substance].into_iter().chain(&form.reading).map(PathBuf::as_path).collect();
    let own = [
        (Setting::Atmosphere, conditions.atmosphere.as_slice()),
        (Setting::Constant, &arguments.constants),
        (Setting::Measured, &arguments.measured),
        (Setting::Field, &arguments.field),
    ];
    let given = arguments.reading.given(form, &own)?;
    let job =
        Job::Comparison { wanted: arguments.props.iter().map(|name| names::property(name)).collect::<Result<_, _>>()? };
    check_outputs_differ([writing.file(), plot.as_deref(), report.as_deref(), form.save_reading.as_deref()])?;
    report.as_deref().into_iter().try_for_each(check_html_name)?;
    let options = Options {
        absolute: arguments.absolute,
        units: Some(chosen_units(&arguments.units, fluid)?),
        limits: arguments.limit.clone(),
        rule: Rule::parse(&arguments.rule)?,
        keeps_rows: plot.is_some() || report.is_some(),
    };
    // A protocol states the hash of the very bytes that were read, so they are read once and kept.
    let bytes = report.as_ref().map(|_| input::whole(file)).transpose()?;
    let reader: Box<dyn Read> = match &bytes {
        Some(bytes) => Box::new(&bytes[..]),
        None => input::reader(file)?,
    };
    let mut table =
        input::open(file, reader, conditions.solver(fluid)?, &given, &job, writing.leaves_the_screen_free())?;
    let mut comparison = Comparison::new(&table, &options).map_err(|cause| cause.at("--limit"))?;
    let first = comparison.series[0].property();
    if plot.is_some() && comparison.series.iter().any(|series| series.property() != first) {
        refuse!("--plot draws one property, and the file has several: choose, as in --props {first}");
    }
    let picture = plot.as_deref().map(|path| Picture::open(path, &inputs)).transpose()?;
    let page = report.as_deref().map(|path| Destination::open(Some(path), &inputs)).transpose()?;
    let saved = form.save_reading.as_deref().map(|path| Destination::open(Some(path), &inputs)).transpose()?;

    let mut layout = Layout {
        dialect: table.form.dialect(),
        summarised: true,
        ..Layout::new(fluid, comparison.columns(&table.form))
    };
    layout.notes.extend(column_notes(Language::English).map(String::from).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(Some(Format::Text), layout, &inputs)?;
    let tally = comparison.run(&mut table, &mut *sink, flag)?;
    saved.map(|saved| saved.finish_with(table.reading().to_toml())).transpose()?;
    let reading = table.account();
    let (lines, json) = (comparison.summary(&reading), summary_json(&comparison, &reading));
    sink.finish(Summary { reading: reading_lines(&reading), lines: lines.clone(), json })?;
    if !writing.shows_reading_on_screen(Some(Format::Text)) {
        tell_reading(&reading);
    }
    // CSV has no room for the statistics.
    if matches!(writing.format(Some(Format::Text))?, None | Some(Format::Csv | Format::Tsv)) {
        say!("{}", lines.join("\n"));
    }
    tell_tally(&tally, UNIT_CURE);
    let language = arguments.wording.language();
    if let Some((page, bytes)) = page.zip(bytes.as_deref()) {
        let is_built_in = matches!(Named::find(&subject.substance)?, Named::BuiltIn(_));
        // The folder that the file was in is no part of the record.
        let name = file.file_name().filter(|&name| name != "-").map(|name| name.to_string_lossy());
        let reading = Account {
            file: name.as_deref().unwrap_or(language.say("standard input", "стандартный ввод")).into(),
            ..reading
        };
        let (version, conditions) = (env!("CARGO_PKG_VERSION"), &conditions.given().stated());
        page.finish_with(
            Protocol {
                fluid,
                is_built_in,
                comparison: &comparison,
                account: &reading,
                file: Some(bytes),
                conditions,
                version,
                language,
            }
            .html(),
        )?;
    }
    if let Some(picture) = picture {
        let points: Vec<_> = comparison.series.iter().flat_map(|series| series.points.iter().copied()).collect();
        picture.write(deviations(
            fluid,
            first,
            &points,
            options.absolute,
            &Style::of_comparison(&comparison, language),
        ))?;
    }
    Ok(Outcome::failed_if(tally.failed > 0))
}

/// Two outputs with one name would replace each other.
pub fn check_outputs_differ<'a>(paths: impl IntoIterator<Item = Option<&'a Path>>) -> Result<()> {
    let paths: Vec<_> = paths.into_iter().flatten().filter_map(|path| std::path::absolute(path).ok()).collect();
    // The usual file systems of Windows and macOS ignore case.
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let same = |a: &Path, b: &Path| a == b || cfg!(any(windows, target_os = "macos")) && folded(a) == folded(b);
    match paths.iter().enumerate().find(|&(index, path)| paths[..index].iter().any(|earlier| same(earlier, path))) {
        Some((_, path)) => refuse!("two outputs are both called {}: give each its own name", path.display()),
        None => Ok(()),
    }
}

/// The keys that follow `rows`.
fn summary_json(comparison: &Comparison, account: &Account) -> Vec<(&'static str, Value)> {
    let value = |fact| match fact {
        Fact::Count(count) => json!(count),
        Fact::Number(number) => json!(number),
        Fact::Text(text) => json!(text),
        Fact::Lines(runs) => json!(runs),
        Fact::Nothing => Value::Null,
    };
    let object = |facts: Vec<_>| facts.into_iter().map(|(key, fact): (&str, _)| (key, value(fact))).collect::<Value>();
    let (all, conclusion) = (&comparison.series, comparison.conclusion(account));
    let repeats = |series| comparison.facts_of_repeats(series).into_iter().map(object).collect::<Value>();
    vec![
        ("summary", all.iter().map(|series| (series.name(), object(series.facts()))).collect()),
        ("reading", reading_json(account)),
        ("repeats", all.iter().map(|series| (series.name(), repeats(series))).collect()),
        ("rule", comparison.rule.name().into()),
        ("verdict", conclusion.verdict.name().into()),
        ("cautions", conclusion.cautions.iter().map(|caution| caution.english()).collect()),
    ]
}

fn reading_json(reading: &Account) -> Value {
    let column = |column: &ColumnAccount| {
        json!({
            "column": column.number,
            "header": column.header,
            "role": column.role.name(),
            "property": column.property.map(|property| property.name()),
            "unit": column.unit,
            "k": column.coverage,
            "remark": column.remark.as_ref().map(|remark| remark.english()),
        })
    };
    let left_out = |rows: &SetAside| json!({ "reason": rows.reason().english(), "count": rows.lines.count, "lines": rows.lines.runs });
    let assumed = || reading.assumed.iter().map(|assumption| assumption.worded(flag));
    json!({
        "sheet": reading.sheet,
        "header_lines": reading.header,
        "data_lines": reading.data,
        "columns": reading.columns.iter().map(column).collect::<Value>(),
        "left_out": reading.left_out.iter().map(left_out).collect::<Value>(),
        "notes": reading.notes.iter().map(|note| note.message.worded(flag)).chain(assumed()).collect::<Value>(),
        "assumed": assumed().collect::<Value>(),
    })
}
