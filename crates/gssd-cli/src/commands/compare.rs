//! `gssd compare`.

use std::io::Read;
use std::path::{Path, PathBuf};

use gssd_figures::{Protocol, Style, deviations};
use gssd_lab::compare::{Comparison, Options, Series, column_notes};
use gssd_lab::form::{self, ColumnReading, Job, LeftOut};
use gssd_lab::language::Language;
use gssd_lab::notation::names;
use gssd_lab::refuse;
use serde_json::{Value, json};

use super::picture::{Picture, check_html_name};
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, reading_lines, say, tell_reading, tell_tally};
use crate::options::{Conditions, Format, Reading, Subject, Uncertainties, Wording, Writing, chosen_units};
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
    uncertainties: Uncertainties,
    /// The column of a measured property, by number or header, where several could be: rho=3
    #[arg(long, value_name = "NAME=COLUMN")]
    measured: Vec<String>,
    /// Also judge each deviation by a limit of permissible error: 0.5kg/m3, 0.1% or rho=0.5kg/m3,w=0.2%
    #[arg(long)]
    limit: Vec<String>,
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
    #[command(flatten)]
    wording: Wording,
    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, file, plot, report, conditions, writing, .. } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let inputs: [&Path; 2] = [file, &subject.substance];
    let mut choice =
        arguments.reading.choice(&arguments.uncertainties, &arguments.constants, conditions.surroundings(fluid)?)?;
    arguments.measured.iter().try_for_each(|text| choice.add_measured(text)).map_err(|cause| cause.at("--measured"))?;
    let job =
        Job::Comparison { wanted: arguments.props.iter().map(|name| names::property(name)).collect::<Result<_, _>>()? };
    check_outputs_differ([writing.file(), plot.as_deref(), report.as_deref()])?;
    report.as_deref().into_iter().try_for_each(check_html_name)?;
    let options = Options {
        absolute: arguments.absolute,
        units: Some(chosen_units(&arguments.units, fluid)?),
        limits: arguments.limit.clone(),
        keeps_rows: plot.is_some() || report.is_some(),
    };
    // A protocol states the hash of the very bytes that were read, so they are read once and kept.
    let bytes = report.as_ref().map(|_| input::whole(file)).transpose()?;
    let reader: Box<dyn Read> = match &bytes {
        Some(bytes) => Box::new(&bytes[..]),
        None => input::reader(file)?,
    };
    let mut table =
        input::open(file, reader, conditions.solver(fluid)?, &choice, &job, writing.leaves_the_screen_free())?;
    let mut comparison = Comparison::new(&table, &options).map_err(|cause| cause.at("--limit"))?;
    let first = comparison.series[0].property();
    if plot.is_some() && comparison.series.iter().any(|series| series.property() != first) {
        refuse!("--plot draws one property, and the file has several: choose, as in --props {first}");
    }
    let picture = plot.as_deref().map(|path| Picture::open(path, &inputs)).transpose()?;
    let page = report.as_deref().map(|path| Destination::open(Some(path), &inputs)).transpose()?;

    let mut layout =
        Layout { dialect: table.form.dialect, summarised: true, ..Layout::new(fluid, comparison.columns(&table.form)) };
    layout.notes.extend(column_notes(Language::English).map(String::from).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(Some(Format::Text), layout, &inputs)?;
    let tally = comparison.run(&mut table, &mut *sink, flag)?;
    let (reading, lines): (_, Vec<_>) = (table.reading(), comparison.series.iter().map(Series::summary).collect());
    let statistics = comparison.series.iter().map(|series| (series.column.name(), statistics_json(series))).collect();
    let json = vec![("summary", statistics), ("reading", reading_json(&reading))];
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
        let reading = form::Reading {
            file: name.as_deref().unwrap_or(language.say("standard input", "стандартный ввод")).into(),
            ..reading
        };
        let (version, conditions) = (env!("CARGO_PKG_VERSION"), &conditions.given().stated());
        page.finish_with(
            Protocol {
                fluid,
                is_built_in,
                comparison: &comparison,
                reading: &reading,
                file: bytes,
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
fn check_outputs_differ(paths: [Option<&Path>; 3]) -> Result<()> {
    let paths: Vec<_> = paths.into_iter().flatten().filter_map(|path| std::path::absolute(path).ok()).collect();
    // The usual file systems of Windows and macOS ignore case.
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let same = |a: &Path, b: &Path| a == b || cfg!(any(windows, target_os = "macos")) && folded(a) == folded(b);
    match paths.iter().enumerate().find(|&(index, path)| paths[..index].iter().any(|earlier| same(earlier, path))) {
        Some((_, path)) => refuse!("two outputs are both called {}: give each its own name", path.display()),
        None => Ok(()),
    }
}

fn statistics_json(series: &Series) -> Value {
    let statistics = &series.statistics;
    let mut all = json!({
        "count": statistics.count,
        "bias": statistics.bias(),
        "rms": statistics.rms(),
        "maximum": statistics.largest.map(|largest| largest.0),
        "maximum_line": statistics.largest.map(|largest| largest.1),
        "unit": series.deviation_unit(),
        "judged": statistics.judged,
        "within": statistics.within,
        "inferred": statistics.inferred,
    });
    if let Some(limit) = series.limit {
        (all["limit"], all["limit_unit"]) = (limit.size.into(), limit.unit_name().into());
        all["within_limit"] = statistics.within_limit.into();
    }
    all
}

fn reading_json(reading: &form::Reading) -> Value {
    let column = |column: &ColumnReading| {
        json!({
            "column": column.number,
            "header": column.header,
            "role": column.role.name(),
            "property": column.property.map(|property| property.name()),
            "unit": column.unit,
            "k": column.coverage,
            "remark": column.remark.as_ref().map(|remark| &remark.text),
        })
    };
    let left_out = |rows: &LeftOut| json!({ "reason": rows.reason.text, "count": rows.count, "lines": rows.runs });
    json!({
        "sheet": reading.sheet,
        "header_lines": reading.header,
        "data_lines": reading.data,
        "columns": reading.columns.iter().map(column).collect::<Value>(),
        "left_out": reading.left_out.iter().map(left_out).collect::<Value>(),
        "notes": reading.notes.iter().map(|note| note.message.worded(flag)).collect::<Value>(),
    })
}
