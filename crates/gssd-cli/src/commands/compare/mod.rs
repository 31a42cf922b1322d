//! `gssd compare`.

mod columns;
mod series;

use std::path::{Path, PathBuf};

use gssd_substances::Pair;

use super::picture::Picture;
use super::results::{close_row, closing_columns};
use crate::arguments::{Conditions, Format, Reading, Subject, Writing};
use crate::failure::{Outcome, Result, refuse};
use crate::input::{Table, UNIT_CURE};
use crate::output::{Layout, Summary};
use crate::substance;
use series::Series;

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
    let mut table =
        Table::open(file, reading, conditions.surroundings(fluid)?, Some(Pair::TP), writing.leaves_the_screen_free())?;
    let found =
        columns::find(&table.form, fluid, props, *coverage).map_err(|cause| format!("{}: {cause}", table.form.name))?;
    if plot.is_some() && found.measured.len() > 1 {
        refuse!(
            "--plot draws one property, and the file has several: choose, as in --props {}",
            found.measured[0].0.property
        );
    }
    let picture = plot.as_deref().map(|path| Picture::open(path, &inputs)).transpose()?;
    let mut all: Vec<_> =
        found.measured.into_iter().map(|(field, own)| Series::new(field, own, picture.is_some())).collect();

    let ours = all.iter().flat_map(Series::columns).chain(closing_columns(true)).collect();
    let mut layout =
        Layout { dialect: table.form.dialect, summarised: true, ..Layout::new(fluid, table.form.columns(ours)) };
    layout.notes.extend(NOTES.map(String::from).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(Some(Format::Text), layout, &inputs)?;
    let tally = table.solve(solver, [], |solved, warnings| {
        let (form, row) = (solved.form, solved.row);
        form.echo(row, &mut *sink);
        let mut failure = solved.state.as_ref().err().cloned();
        for series in &mut all {
            let compared = solved
                .state
                .as_ref()
                .map_or(Ok(None), |state| series.compare(form, row, state, &found.of_inputs, warnings));
            let compared = compared.unwrap_or_else(|cause| {
                failure.get_or_insert(cause);
                None
            });
            series.record(&mut *sink, compared, row.line)?;
        }
        let phase = solved.state.as_ref().map_or("", |state| state.phase().name());
        close_row(&mut *sink, Some(phase), warnings, failure.as_deref()).map(|()| failure)
    })?;
    let json = all.iter().map(|series| (series.property().name(), series.summary_json())).collect();
    sink.finish(Summary { lines: all.iter().map(Series::summary).collect(), json })?;
    let outcome = tally.report(UNIT_CURE);
    if let Some(picture) = picture {
        picture.write(gssd_figures::deviations(fluid, all[0].property(), all[0].points()))?;
    }
    Ok(outcome)
}
