//! `gssd batch`.

use std::io::IsTerminal;
use std::path::PathBuf;

use gssd_lab::batch::Batch;
use gssd_lab::form::Settings;
use gssd_lab::quantity::{self, USUAL};
use gssd_lab::refuse;
use gssd_lab::results::UNCERTAINTY_NOTE;

use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, flag, say, tell, tell_of_bare_input, tell_tally};
use crate::options::{Conditions, Reading, Showing, Subject, Writing};
use crate::output::{Layout, Summary};
use crate::{input, substance};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// The table; with - or nothing, standard input
    file: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    showing: Showing,
    /// Add the standard's expanded uncertainties (95 %)
    #[arg(long, help_heading = "The output")]
    uncertainty: bool,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, file, reading, conditions, showing, uncertainty, writing } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let (solver, system) = (conditions.solver(fluid)?, showing.system(fluid));
    let mut quantities = quantity::choose(&showing.props, USUAL, fluid)?;
    if file.is_none() && std::io::stdin().is_terminal() {
        refuse!("give the file to read, or - to type the table here");
    }
    let file = file.as_deref().unwrap_or("-".as_ref());
    let settings =
        Settings { choice: reading.choice()?, surroundings: conditions.surroundings(fluid)?, preferred: None };
    let mut table = input::open(file, input::reader(file)?, settings, writing.leaves_the_screen_free())?;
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

    let batch = Batch::new(&table.form, solver, &quantities, system, *uncertainty);
    let mut layout = Layout { dialect: table.form.dialect, ..Layout::new(fluid, batch.columns(&table.form)) };
    layout.notes.extend(uncertainty.then(|| UNCERTAINTY_NOTE.into()).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(None, layout, &[file, &subject.substance])?;
    let tally = batch.run(&mut table, &mut *sink, flag)?;
    sink.finish(Summary::default())?;
    tell(table.notes());
    tell_tally(&tally, UNIT_CURE);
    Ok(Outcome::failed_if(tally.failed > 0))
}
