//! `gssd batch`.

use std::io::IsTerminal;
use std::path::PathBuf;

use gssd_substances::Property;

use super::results::{Results, UNCERTAINTY_NOTE, close_row, closing_columns};
use crate::arguments::{Conditions, Reading, Showing, Subject, Writing};
use crate::estimate::Bases;
use crate::failure::{Outcome, Result, refuse, say};
use crate::input::{Table, UNIT_CURE};
use crate::output::{Cell, Column, Layout, Summary};
use crate::quantity::{self, Quantity, System, USUAL};
use crate::substance;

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
    let (solver, system) = (conditions.solver(fluid)?, System::new(showing, fluid));
    let mut quantities = quantity::choose(&showing.props, USUAL, fluid)?;
    if file.is_none() && std::io::stdin().is_terminal() {
        refuse!("give the file to read, or - to type the table here");
    }
    let file = file.as_deref().unwrap_or("-".as_ref());
    let mut table =
        Table::open(file, reading, conditions.surroundings(fluid)?, None, writing.leaves_the_screen_free())?;
    let inputs = table.form.pair.properties();
    table.form.inputs.iter().filter(|input| input.bare).for_each(|input| system.note_bare_input(input.property));
    if showing.props.is_empty() {
        quantities.retain(|quantity| quantity.property().is_none_or(|property| !inputs.contains(&property)));
    }
    let saturated = inputs.contains(&Property::Q);
    let results = Results::new(&quantities, fluid, system, |quantity| {
        *uncertainty && (saturated || quantity != Quantity::Property(Property::P))
    });
    if *uncertainty && !results.properties().any(|property| fluid.has_uncertainty(property)) {
        say!("warning: the substance file gives no uncertainty for any of these properties");
    }

    let ours =
        results.columns().into_iter().chain(uncertainty.then(|| Column::named("basis"))).chain(closing_columns(true));
    let mut layout = Layout { dialect: table.form.dialect, ..Layout::new(fluid, table.form.columns(ours.collect())) };
    layout.notes.extend(uncertainty.then(|| UNCERTAINTY_NOTE.into()).into_iter().chain(conditions.remarks()));
    let mut sink = writing.start(None, layout, &[file, &subject.substance])?;
    let tally = table.solve(solver, results.properties(), |solved, warnings| {
        let mut bases = Bases::default();
        solved.form.echo(solved.row, &mut *sink);
        match solved.state {
            Ok(state) => {
                results.write(&mut *sink, state, |quantity| solved.value(state, quantity), &mut bases, warnings)
            }
            Err(_) => results.write_nothing(&mut *sink),
        }
        if *uncertainty {
            sink.cell(Cell::Text(&bases.describe()));
        }
        let phase = solved.state.as_ref().map_or("", |state| state.phase().name());
        close_row(&mut *sink, Some(phase), warnings, solved.state.as_ref().err().map(String::as_str)).map(|()| None)
    })?;
    sink.finish(Summary::default())?;
    Ok(tally.report(UNIT_CURE))
}
