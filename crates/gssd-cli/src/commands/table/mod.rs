//! `gssd table`.

mod saturation;
mod single_phase;

use gssd_substances::{Fluid, Pair, Property};

use super::results::{UNCERTAINTY_NOTE, close_row, closing_columns};
use crate::arguments::{Conditions, Format, Showing, Subject, Writing};
use crate::estimate::Bases;
use crate::failure::{Outcome, Result, refuse};
use crate::notation::grid::Grid;
use crate::output::rounding::given;
use crate::output::{Cell, Column, Layout, Sink};
use crate::quantity::{self, Quantity, System, TABULATED};
use crate::substance::{self, Solver};
use crate::tally::Tally;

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

/// A table being written.
struct Printer<'a> {
    arguments: &'a Arguments,
    fluid: &'a Fluid,
    solver: Solver<'a>,
    system: System,
    quantities: Vec<Quantity>,
    for_people: bool,
    tally: Tally,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let (surroundings, system) = (arguments.conditions.surroundings(fluid)?, System::new(&arguments.showing, fluid));
    let mut grids =
        arguments.grids.iter().map(|text| Grid::parse(text, surroundings)).collect::<Result<Vec<_>, _>>()?;
    grids.sort_by_key(|grid| grid.property as usize);
    grids.iter().filter(|grid| grid.bare).for_each(|grid| system.note_bare_input(grid.property));
    let mut quantities = quantity::choose(&arguments.showing.props, TABULATED, fluid)?;
    quantities.retain(|quantity| !matches!(quantity.property(), Some(Property::T | Property::P | Property::Q)));
    let for_people = matches!(arguments.writing.format(Some(Format::Text))?, Some(Format::Text | Format::Markdown));
    let solver = arguments.conditions.solver(fluid)?;
    let mut printer = Printer { arguments, fluid, solver, system, quantities, for_people, tally: Tally::default() };
    match (arguments.saturation, &grids[..]) {
        (true, []) => printer.saturation(&Grid::round_temperatures(
            *fluid.t_range().start(),
            fluid.critical_t().min(*fluid.t_range().end()),
        ))?,
        (true, [grid]) if matches!(grid.property, Property::T | Property::P) => printer.saturation(grid)?,
        (true, _) => refuse!("--saturation takes T or p, not both: T=300:500:20 or p=0.1,1"),
        (false, [t, p]) if [t.property, p.property] == Pair::TP.properties() => printer.single_phase([t, p])?,
        (false, _) => refuse!("give T and p, as in T=200:700:50 p=0.1,5,50; or give --saturation"),
    }
    Ok(printer.tally.report("a unit goes at the end of the values, as in T=20:100:10C"))
}

impl Printer<'_> {
    fn start(&self, mut columns: Vec<Column>) -> Result<Box<dyn Sink>> {
        columns.extend([Column::named("basis")].into_iter().chain(closing_columns(!self.arguments.saturation)));
        let mut layout = Layout::new(self.fluid, columns);
        layout.notes.extend([UNCERTAINTY_NOTE.into()].into_iter().chain(self.arguments.conditions.remarks()));
        self.arguments.writing.start(Some(Format::Text), layout, &[&self.arguments.subject.substance])
    }

    fn column(&self, property: Property) -> Column {
        Column::new(property.name(), self.system.unit_of(property))
    }

    /// Writes a value of the grid with all the digits that it was given with.
    fn write_given(&self, sink: &mut dyn Sink, property: Property, si: f64) {
        let value = self.system.convert(property, si);
        let text = given(value);
        sink.cell(if self.for_people { Cell::Typed(value, &text) } else { Cell::Number(value) });
    }

    fn close(
        &mut self,
        sink: &mut dyn Sink,
        bases: &Bases,
        phase: Option<&str>,
        outcome: Result<Vec<String>, String>,
        at: &[(Property, f64)],
    ) -> Result<()> {
        let one = |&(property, si): &(Property, f64)| {
            format!("{property} = {} {}", given(property.to_standard(si)), property.standard_unit())
        };
        let place = || at.iter().map(one).collect::<Vec<_>>().join(", ");
        match &outcome {
            Ok(warnings) => self.tally.passed(warnings, place),
            Err(cause) => self.tally.failed(cause, place),
        }
        sink.cell(Cell::Text(&bases.describe()));
        close_row(sink, phase, outcome.as_deref().unwrap_or_default(), outcome.as_ref().err().map(String::as_str))
    }
}
