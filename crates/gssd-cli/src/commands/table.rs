//! `gssd table`.

use gssd_lab::grid_table::{self, Extent, Style};
use gssd_lab::language::Language;
use gssd_lab::notation::grid::Grid;
use gssd_lab::refuse;
use gssd_lab::results::uncertainty_note;
use gssd_substances::Property;

use crate::failure::{Outcome, Result};
use crate::messages::{flag, tell, tell_of_bare_input, tell_tally};
use crate::options::{Conditions, Format, Showing, Subject, Writing};
use crate::output::{Layout, Summary};
use crate::substance;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// T and p, each a range FROM:TO:STEP or a list, with any unit at the end: T=20:100:10C p=0.1,5,50
    #[arg(value_name = "NAME=VALUES")]
    grids: Vec<String>,
    /// Both saturated phases, at the given T or p, or at round temperatures
    #[arg(long, conflicts_with_all = ["isotherms", "phase"])]
    saturation: bool,
    /// Group the rows by temperature, not by pressure
    #[arg(long)]
    isotherms: bool,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    showing: Showing,
    #[command(flatten)]
    writing: Writing,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let (surroundings, system) = (arguments.conditions.surroundings(fluid)?, arguments.showing.system(fluid)?);
    let mut grids =
        arguments.grids.iter().map(|text| Grid::parse(text, surroundings)).collect::<Result<Vec<_>, _>>()?;
    grids.sort_by_key(|grid| grid.property as usize);
    grids.iter().filter(|grid| grid.bare).for_each(|grid| tell_of_bare_input(system, grid.property));
    tell(grids.iter().filter_map(|grid| grid.note.clone()));
    let quantities = grid_table::quantities(&arguments.showing.props, fluid)?;
    let for_people = matches!(arguments.writing.format(Some(Format::Text))?, Some(Format::Text | Format::Markdown));
    let solver = arguments.conditions.solver(fluid)?;
    let extent = match (arguments.saturation, &grids.iter().map(|grid| grid.property).collect::<Vec<_>>()[..]) {
        (true, []) => Extent::whole_saturation_line(fluid),
        (true, [Property::T | Property::P]) => Extent::Saturation(grids.remove(0)),
        (true, _) => refuse!("--saturation takes T or p, not both: T=300:500:20 or p=0.1,1"),
        (false, [Property::T, Property::P]) => {
            Extent::single_phase([grids.remove(0), grids.remove(0)], arguments.isotherms)?
        }
        (false, _) => refuse!("give T and p, as in T=200:700:50 p=0.1,5,50; or give --saturation"),
    };
    let style = Style { solver, system, quantities, for_people, wording: &|cause| cause.worded(flag) };
    let mut layout = Layout::new(fluid, extent.columns(&style));
    layout.notes.extend([uncertainty_note(Language::English).into()].into_iter().chain(arguments.conditions.remarks()));
    let mut sink = arguments.writing.start(Some(Format::Text), layout, &[&arguments.subject.substance])?;
    let tally = extent.write(&style, &mut *sink)?;
    sink.finish(Summary::default())?;
    tell_tally(&tally, "a unit goes at the end of the values, as in T=20:100:10C");
    Ok(Outcome::failed_if(tally.failed > 0))
}
