//! JSON: a list with an object for each row, written as the rows come.

use std::io::Write;

use gssd_lab::message::Error;
use gssd_lab::sink::{Cell, Sink, unique_keys};
use serde_json::Value;

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use crate::failure::Result;

pub struct Json {
    out: Destination,
    /// Each already in quotes.
    keys: Vec<String>,
    column: usize,
    rows: u64,
    text: String,
    summarised: bool,
}

impl Json {
    pub fn new(out: Destination, layout: &Layout) -> Self {
        let keys = unique_keys(&layout.columns).into_iter().map(|key| Value::from(key).to_string()).collect();
        let text = if layout.summarised { "{\"rows\": [" } else { "[" }.into();
        Self { out, keys, column: 0, rows: 0, text, summarised: layout.summarised }
    }
}

impl Sink for Json {
    fn cell(&mut self, cell: Cell<'_>) {
        let value = match cell {
            Cell::Text(text) if !text.is_empty() => Value::from(text),
            Cell::Typed(value, text) => text.parse::<i64>().map_or(Value::from(value), Value::from),
            Cell::List(items) => Value::from(items),
            Cell::Verdict(verdict) => Value::from(verdict),
            _ => Value::from(cell.number()),
        };
        let before = match (self.column, self.rows) {
            (0, 0) => "\n  {",
            (0, _) => ",\n  {",
            _ => ", ",
        };
        self.text.extend([before, &self.keys[self.column], ": ", &value.to_string()]);
        self.column += 1;
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.text.push('}');
        self.out.write_all(self.text.as_bytes())?;
        self.text.clear();
        (self.column, self.rows) = (0, self.rows + 1);
        Ok(())
    }
}

impl Output for Json {
    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        let keys: String = summary.json.iter().map(|(key, value)| format!(", \"{key}\": {value:#}")).collect();
        let end = if self.summarised { keys + "}" } else { String::new() };
        self.out.finish_with(format!("{}\n]{end}\n", self.text))
    }
}
