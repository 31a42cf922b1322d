//! What the rows of both kinds of table have in common.

use gssd_core::Property;

use crate::estimate::Bases;
use crate::message::{Error, Message, Result};
use crate::quantity::{Quantity, System};
use crate::results::{close_row, closing_columns};
use crate::rounding::given;
use crate::sink::{Cell, Column, Sink};
use crate::solver::Solver;
use crate::tally::Tally;

/// What a table gives at each state, and how.
pub struct Style<'f> {
    pub solver: Solver<'f>,
    pub system: System,
    /// T, p and q have columns of their own, and are not among these.
    pub quantities: Vec<Quantity>,
    /// Whether the table is to be read by a person, and not by a program.
    pub for_people: bool,
    /// How a row's `status` tells why it failed.
    pub wording: &'f dyn Fn(&Message) -> String,
}

impl Style<'_> {
    pub(super) fn column(&self, property: Property) -> Column {
        Column::new(property.name(), self.system.unit_of(property))
    }

    /// Adds the columns that end every row.
    pub(super) fn closed(&self, columns: Vec<Column>, with_phase: bool) -> Vec<Column> {
        columns.into_iter().chain([Column::named("basis")]).chain(closing_columns(with_phase)).collect()
    }
}

/// A table being written.
pub struct Writer<'a, 'f> {
    pub style: &'a Style<'f>,
    pub sink: &'a mut dyn Sink,
    pub tally: Tally,
}

impl Writer<'_, '_> {
    /// Writes a value of the grid with all the digits that it was given with.
    pub fn write_given(&mut self, property: Property, si: f64) {
        let value = self.style.system.convert(property, si);
        let text = given(value);
        // The way through kelvins must not turn 26.85 °C into 26.850000000000023.
        let value = self.style.system.chosen(property).and_then(|_| text.parse().ok()).unwrap_or(value);
        self.sink.cell(if self.style.for_people { Cell::Typed(value, &text) } else { Cell::Number(value) });
    }

    /// Ends the row of the state `at` these inputs. Its `outcome` is its warnings, or why it failed.
    pub fn close(
        &mut self,
        bases: &Bases,
        phase: Option<&str>,
        outcome: Result<Vec<String>>,
        at: &[(Property, f64)],
    ) -> Result<(), Error> {
        let one = |&(property, si): &(Property, f64)| {
            format!("{property} = {} {}", given(property.to_standard(si)), property.standard_unit())
        };
        let place = || at.iter().map(one).collect::<Vec<_>>().join(", ");
        match &outcome {
            Ok(warnings) => self.tally.passed(warnings, place),
            Err(cause) => self.tally.failed(cause, place),
        }
        self.sink.cell(Cell::Text(&bases.describe()));
        let status = outcome.as_ref().err().map(self.style.wording);
        close_row(self.sink, phase, outcome.as_deref().unwrap_or_default(), status.as_deref())
    }
}
