//! `gssd compare`.

use std::path::{Path, PathBuf};

use gssd_lab::compare::{Comparison, Series, Statistics};
use gssd_lab::form::Settings;
use gssd_lab::notation::names;
use gssd_lab::refuse;
use gssd_substances::Pair;
use serde_json::{Value, json};

use super::picture::Picture;
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, tell, tell_tally};
use crate::options::{Conditions, Format, Reading, Subject, Writing};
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
    /// The measured properties to compare [default: all that the file has]
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    props: Vec<String>,
    /// The coverage factor of the file's uncertainties [default: 2]
    #[arg(long, value_name = "K")]
    coverage: Option<f64>,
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
    let Arguments { subject, file, props, coverage, plot, reading, conditions, writing } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let (solver, inputs): (_, [&Path; 2]) = (conditions.solver(fluid)?, [file, &subject.substance]);
    if coverage.is_some_and(|k| !(1.0..=4.0).contains(&k)) {
        refuse!("--coverage: expected 1 for standard uncertainties, 2 for expanded ones, or any factor from 1 to 4");
    }
    let settings = Settings {
        choice: reading.choice()?,
        surroundings: conditions.surroundings(fluid)?,
        preferred: Some(Pair::TP),
    };
    let mut table = input::open(file, input::reader(file)?, settings, writing.leaves_the_screen_free())?;
    let wanted = props.iter().map(|name| names::property(name)).collect::<Result<Vec<_>, _>>()?;
    let mut comparison = Comparison::new(&table.form, solver, &wanted, *coverage, plot.is_some())?;
    if plot.is_some() && comparison.series.len() > 1 {
        refuse!(
            "--plot draws one property, and the file has several: choose, as in --props {}",
            comparison.series[0].property()
        );
    }
    let picture = plot.as_deref().map(|path| Picture::open(path, &inputs)).transpose()?;
    let mut layout =
        Layout { dialect: table.form.dialect, summarised: true, ..Layout::new(fluid, comparison.columns(&table.form)) };
    layout.notes.extend(NOTES.map(String::from).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(Some(Format::Text), layout, &inputs)?;
    let tally = comparison.run(&mut table, &mut *sink, flag)?;
    let all = &comparison.series;
    let json = all.iter().map(|series| (series.property().name(), statistics_json(&series.statistics()))).collect();
    sink.finish(Summary { lines: all.iter().map(Series::summary).collect(), json })?;
    tell(table.notes());
    tell_tally(&tally, UNIT_CURE);
    if let Some(picture) = picture {
        picture.write(gssd_figures::deviations(fluid, all[0].property(), all[0].points()))?;
    }
    Ok(Outcome::failed_if(tally.failed > 0))
}

fn statistics_json(statistics: &Statistics) -> Value {
    json!({
        "count": statistics.count,
        "bias": statistics.bias,
        "rms": statistics.rms,
        "maximum": statistics.maximum,
        "maximum_line": statistics.maximum_line,
        "unit": statistics.unit,
        "judged": statistics.judged,
        "within": statistics.within,
        "inferred": statistics.inferred,
    })
}
