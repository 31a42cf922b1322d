//! What every format is given: a layout before the rows, and a summary after them.

use gssd_lab::sink::{Column, Dialect, Sink};
use gssd_substances::Fluid;

use crate::failure::Result;

/// All that is known of a table before its first row.
pub struct Layout {
    pub columns: Vec<Column>,
    /// The substance and its standard.
    pub title: String,
    /// Sentences that go with the table, where the format has room for them.
    pub notes: Vec<String>,
    /// The input's, for CSV in kind.
    pub dialect: Dialect,
    /// Whether a [`Summary`] will follow the rows.
    pub summarised: bool,
}

impl Layout {
    pub fn new(fluid: &Fluid, columns: Vec<Column>) -> Self {
        Self { columns, title: title(fluid), notes: Vec::new(), dialect: Dialect::PLAIN, summarised: false }
    }
}

pub fn title(fluid: &Fluid) -> String {
    format!("{}, {}", fluid.name(), fluid.standard())
}

/// What is said after the last row.
#[derive(Default)]
pub struct Summary {
    /// How the input file was read, with the notes on it.
    pub reading: Vec<String>,
    pub lines: Vec<String>,
    /// The keys that follow `rows` in JSON.
    pub json: Vec<(&'static str, serde_json::Value)>,
}

/// A table being written, cell by cell.
pub trait Output: Sink {
    /// Until this is called, no file has changed.
    fn finish(self: Box<Self>, summary: Summary) -> Result<()>;
}
