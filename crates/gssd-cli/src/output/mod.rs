//! Tables going out: one stream of cells, and a writer for each format.

mod aligned;
mod delimited;
mod destination;
mod json;
mod printer;
pub mod rounding;
mod workbook;

use std::borrow::Cow;
use std::io::IsTerminal;
use std::path::Path;

use gssd_substances::Fluid;

pub use aligned::align;
pub use delimited::Dialect;
pub use destination::Destination;

use crate::arguments::{Format, Writing};
use crate::failure::{Result, refuse};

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

    /// `rho [kg/m3]`.
    pub fn header(&self) -> String {
        if self.unit.is_empty() { self.key.clone() } else { format!("{} [{}]", self.key, self.unit) }
    }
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
    fn number(self) -> Option<f64> {
        match self {
            Self::Number(value) | Self::Estimate(value, _) | Self::Rough(value) | Self::Typed(value, _) => {
                value.is_finite().then_some(value)
            }
            Self::Empty | Self::Text(_) | Self::List(_) | Self::Verdict(_) => None,
        }
    }

    /// What a format with no lists or truth values shows for a cell that is no number.
    #[inline]
    fn words(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::List(items) => items.join("; ").into(),
            Self::Verdict(verdict) => if verdict { "yes" } else { "no" }.into(),
            _ => "".into(),
        }
    }
}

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
    pub lines: Vec<String>,
    pub json: serde_json::Value,
}

/// A table being written, cell by cell.
pub trait Sink {
    fn cell(&mut self, cell: Cell<'_>);
    fn end_row(&mut self) -> Result<()>;
    /// Until this is called, no file has changed.
    fn finish(self: Box<Self>, summary: Summary) -> Result<()>;
}

impl Writing {
    /// The format that `--format` or the output's extension names. `None` is CSV in the input's dialect.
    pub fn format(&self, on_screen: Option<Format>) -> Result<Option<Format>> {
        let Some(path) = self.file() else { return Ok(self.format.or(on_screen)) };
        let by_name = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "json" => Some(Format::Json),
            "xlsx" => Some(Format::Xlsx),
            "md" => Some(Format::Markdown),
            "tsv" => Some(Format::Tsv),
            "txt" | "" => return Ok(self.format.or(on_screen)),
            "csv" => None,
            _ if self.format.is_some() => None,
            _ => refuse!("{}: end the name in .csv, .tsv, .json, .xlsx, .md or .txt, or give --format", path.display()),
        };
        Ok(self.format.or(by_name))
    }

    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// Whether a progress bar would have the terminal to itself.
    pub fn leaves_the_screen_free(&self) -> bool {
        self.file().is_some() || !std::io::stdout().is_terminal()
    }

    /// Starts a table, which will not replace any of `inputs`.
    pub fn start(&self, on_screen: Option<Format>, layout: Layout, inputs: &[&Path]) -> Result<Box<dyn Sink>> {
        let format = self.format(on_screen)?;
        let out = Destination::open(self.file(), inputs)?;
        Ok(match format {
            None => Box::new(delimited::Delimited::new(out, &layout, layout.dialect)?),
            Some(Format::Csv) => Box::new(delimited::Delimited::new(out, &layout, Dialect::PLAIN)?),
            Some(Format::Tsv) => {
                Box::new(delimited::Delimited::new(out, &layout, Dialect { separator: b'\t', ..layout.dialect })?)
            }
            Some(Format::Json) => Box::new(json::Json::new(out, &layout)),
            Some(Format::Xlsx) => Box::new(workbook::Workbook::new(out, layout)?),
            Some(format) => Box::new(aligned::Aligned::new(out, layout, format == Format::Markdown)),
        })
    }
}
