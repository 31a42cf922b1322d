//! A table going out, cell by cell.

use std::borrow::Cow;

use crate::message::Error;
use crate::notation::number::Mark;
use crate::rounding;

/// Where a column goes in a table for people.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Beside,
    /// Under the column before it, in a row marked ±.
    Beneath,
    /// At the start of a continuation table, which repeats the first column.
    Continued,
}

#[derive(Clone)]
pub struct Column {
    pub key: String,
    pub unit: String,
    pub place: Place,
}

impl Column {
    pub fn new(key: impl Into<String>, unit: impl Into<String>) -> Self {
        Self { key: key.into(), unit: unit.into(), place: Place::Beside }
    }

    pub fn named(key: &str) -> Self {
        Self::new(key, "")
    }

    /// Whether a cell of this column with `text` tells nothing. People are not shown a column of only such cells.
    pub fn is_silent(&self, text: &str) -> bool {
        text.is_empty() || (self.key == "status" && text == "ok")
    }

    /// `rho [kg/m3]`.
    pub fn header(&self) -> String {
        if self.unit.is_empty() { self.key.clone() } else { format!("{} [{}]", self.key, self.unit) }
    }
}

/// A key for each column, for a format whose keys have no units. There a user's `rho` can meet the computed one, which
/// comes later and keeps its name.
pub fn unique_keys(columns: &[Column]) -> Vec<String> {
    let mut keys = Vec::new();
    for (index, column) in columns.iter().enumerate().rev() {
        let mut key = column.key.clone();
        while keys.contains(&key) {
            key = format!("{key} (column {})", index + 1);
        }
        keys.push(key);
    }
    keys.reverse();
    keys
}

/// Only a table for people rounds a number. One that is not finite is written as an empty cell.
#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Empty,
    Number(f64),
    /// A number and its uncertainty, which decides its digits.
    Estimate(f64, f64),
    /// A number of which two digits matter.
    Rough(f64),
    /// A number of the user's, and its text.
    Typed(f64, &'a str),
    Text(&'a str),
    List(&'a [String]),
    /// `yes` or `no`; in JSON, `true` or `false`.
    Verdict(bool),
}

impl<'a> Cell<'a> {
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(value) | Self::Estimate(value, _) | Self::Rough(value) | Self::Typed(value, _) => {
                value.is_finite().then_some(value)
            }
            Self::Empty | Self::Text(_) | Self::List(_) | Self::Verdict(_) => None,
        }
    }

    /// A number as people are shown it, with the digits that its uncertainty supports.
    pub fn rounded(self) -> Option<String> {
        let value = self.number()?;
        Some(match self {
            Self::Typed(_, text) => text.replace(',', "."),
            Self::Estimate(_, uncertainty) => rounding::supported(value, uncertainty),
            Self::Rough(_) => rounding::supported(value, value.abs()),
            _ => rounding::plain(value),
        })
    }

    /// What a format with no lists or truth values shows for a cell that is no number.
    #[inline]
    pub fn words(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::List(items) => items.join("; ").into(),
            Self::Verdict(verdict) => if verdict { "yes" } else { "no" }.into(),
            _ => "".into(),
        }
    }
}

/// How a CSV file is written.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: u8,
    pub mark: Mark,
    /// A file gets a byte-order mark, without which Excel misreads UTF-8.
    pub for_excel: bool,
}

impl Dialect {
    pub const PLAIN: Self = Self { separator: b',', mark: Mark::Point, for_excel: false };

    /// Adds a number that is written with a decimal point.
    #[inline]
    pub fn write_digits(self, out: &mut Vec<u8>, text: &str) {
        let start = out.len();
        out.extend_from_slice(text.as_bytes());
        if self.mark == Mark::Comma {
            out[start..].iter_mut().for_each(|byte| *byte = if *byte == b'.' { b',' } else { *byte });
            if self.separator == b',' {
                out.insert(start, b'"');
                out.push(b'"');
            }
        }
    }
}

/// Where a job's rows go.
pub trait Sink {
    fn cell(&mut self, cell: Cell<'_>);
    fn end_row(&mut self) -> Result<(), Error>;
}
