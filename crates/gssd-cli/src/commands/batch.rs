//! `gssd batch`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use gssd_lab::batch::Batch;
use gssd_lab::form::Job;
use gssd_lab::language::Language;
use gssd_lab::message::Setting;
use gssd_lab::notation::names;
use gssd_lab::quantity::{self, USUAL};
use gssd_lab::refuse;
use gssd_lab::results::uncertainty_note;

use super::compare::check_outputs_differ;
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, reading_lines, say, tell_of_bare_input, tell_reading, tell_tally};
use crate::options::{Conditions, FileOptions, FormOptions, Showing, Subject, Writing};
use crate::output::{Destination, Layout, Summary};
use crate::{input, substance};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// The table; with - or nothing, standard input
    file: Option<PathBuf>,
    /// An input that is the same in every row, with any unit and uncertainty: p=101.325kPa
    #[arg(value_name = "NAME=VALUE")]
    constant: Option<String>,
    #[command(flatten)]
    reading: FileOptions,
    #[command(flatten)]
    form: FormOptions,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    showing: Showing,
    /// Add the standard's expanded uncertainties (95 %), with those of the file's inputs carried through
    #[arg(long, help_heading = "The output")]
    uncertainty: bool,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, file, constant, reading, form, conditions, showing, uncertainty, writing } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let (solver, system) = (conditions.solver(fluid)?, showing.system(fluid)?);
    let mut quantities = quantity::choose(&showing.props, USUAL, fluid)?;
    // With the table on standard input, the constant is in the file's place.
    let is_constant = |path: &&Path| {
        constant.is_none()
            && !path.exists()
            && path.to_string_lossy().split_once('=').is_some_and(|(name, _)| names::property(name).is_ok())
    };
    let misplaced = file.as_deref().filter(is_constant).map(|path| path.to_string_lossy().into_owned());
    let file = file.as_deref().filter(|_| misplaced.is_none());
    let constants = Vec::from_iter(constant.clone().or(misplaced));
    if file.is_none() && std::io::stdin().is_terminal() {
        refuse!("give the file to read, or - to type the table here");
    }
    let file = file.unwrap_or("-".as_ref());
    let given = reading
        .given(form, &[(Setting::Atmosphere, conditions.atmosphere.as_slice()), (Setting::Constant, &constants)])?;
    let job = Job::States { with_uncertainty: *uncertainty };
    check_outputs_differ([writing.file(), form.save_reading.as_deref()])?;
    let mut table = input::open(file, input::reader(file)?, solver, &given, &job, writing.leaves_the_screen_free())?;
    let inputs = table.form.pair.properties();
    table.form.inputs.iter().filter(|input| input.bare).for_each(|input| tell_of_bare_input(system, input.property));
    if showing.props.is_empty() {
        quantities.retain(|quantity| quantity.property().is_none_or(|property| !inputs.contains(&property)));
    }
    if *uncertainty
        && !quantities.iter().filter_map(|quantity| quantity.property()).any(|property| fluid.has_uncertainty(property))
    {
        say!("warning: the substance file gives no uncertainty for any of these properties");
    }

    let batch = Batch::new(&table, &quantities, system, *uncertainty);
    let mut layout = Layout { dialect: table.form.dialect(), ..Layout::new(fluid, batch.columns(&table.form)) };
    layout.notes.extend(
        uncertainty.then(|| uncertainty_note(Language::English).into()).into_iter().chain(conditions.remarks()),
    );
    let inputs: Vec<_> = [file, &subject.substance].into_iter().chain(form.reading.as_deref()).collect();
    let saved = form.save_reading.as_deref().map(|path| Destination::open(Some(path), &inputs)).transpose()?;
    let mut sink = writing.start(None, layout, &inputs)?;
    let tally = batch.run(&mut table, &mut *sink, flag)?;
    saved.map(|saved| saved.finish_with(table.reading().to_toml())).transpose()?;
    let reading = table.account();
    sink.finish(Summary { reading: reading_lines(&reading), ..Summary::default() })?;
    if !writing.shows_reading_on_screen(None) {
        tell_reading(&reading);
    }
    tell_tally(&tally, UNIT_CURE);
    Ok(Outcome::failed_if(tally.failed > 0))
}
