//! `gssd compare`.

use std::path::{Path, PathBuf};

use gssd_lab::compare::{Comparison, Options, Series};
use gssd_lab::form::{self, ColumnReading, Job, LeftOut};
use gssd_lab::notation::names;
use gssd_lab::refuse;
use serde_json::{Value, json};

use super::picture::Picture;
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, reading_lines, say, tell_reading, tell_tally};
use crate::options::{self, Conditions, Format, Reading, Subject, Uncertainties, Writing};
use crate::output::{Layout, Summary};
use crate::{input, substance};

const NOTES: [&str; 2] = [
    "dev = measured − ref. U_ref is the standard's expanded uncertainty (k = 2), with that of the inputs if the file has it.",
    "U_comb combines U_ref with the measurement's own. En = dev / U_comb; within means |dev| ≤ U_comb.",
];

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
    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, file, plot, conditions, writing, .. } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let inputs: [&Path; 2] = [file, &subject.substance];
    let mut choice =
        arguments.reading.choice(&arguments.uncertainties, &arguments.constants, conditions.surroundings(fluid)?)?;
    arguments.measured.iter().try_for_each(|text| choice.add_measured(text)).map_err(|cause| cause.at("--measured"))?;
    let job =
        Job::Comparison { wanted: arguments.props.iter().map(|name| names::property(name)).collect::<Result<_, _>>()? };
    if let Some(word) = arguments.units.iter().find(|word| !word.contains('=')) {
        refuse!(
            "--units {word}: a comparison is in the file's units, or in those of single properties, as in T=C,rho=kg/m3"
        );
    }
    let options = Options {
        absolute: arguments.absolute,
        units: Some(options::system(&arguments.units, false, fluid)?),
        limits: arguments.limit.clone(),
        keeps_rows: plot.is_some(),
    };
    let mut table = input::open(
        file,
        input::reader(file)?,
        conditions.solver(fluid)?,
        &choice,
        &job,
        writing.leaves_the_screen_free(),
    )?;
    let mut comparison = Comparison::new(&table, &options).map_err(|cause| cause.at("--limit"))?;
    let first = comparison.series[0].property();
    if plot.is_some() && comparison.series.iter().any(|series| series.property() != first) {
        refuse!("--plot draws one property, and the file has several: choose, as in --props {first}");
    }
    let picture = plot.as_deref().map(|path| Picture::open(path, &inputs)).transpose()?;

    let mut layout =
        Layout { dialect: table.form.dialect, summarised: true, ..Layout::new(fluid, comparison.columns(&table.form)) };
    layout.notes.extend(NOTES.map(String::from).into_iter().chain(conditions.remarks()));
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
    if let Some(picture) = picture {
        picture.write(gssd_figures::deviations(fluid, first, &comparison.series[0].points))?;
    }
    Ok(Outcome::failed_if(tally.failed > 0))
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
