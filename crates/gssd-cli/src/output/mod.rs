//! Tables going out: one stream of cells, and a writer for each format.

mod aligned;
mod delimited;
mod destination;
mod json;
mod layout;
mod printer;
mod streams;
mod unfinished;
mod workbook;

use std::io::IsTerminal;
use std::path::Path;

pub use aligned::align;
pub use destination::Destination;
use gssd_lab::refuse;
use gssd_lab::sink::Dialect;
pub use layout::{Layout, Output, Summary, title};

use crate::failure::{Outcome, Result};
use crate::options::{Format, Writing};

/// Writes `text` to standard output.
pub fn print(text: impl AsRef<[u8]>) -> Result<Outcome> {
    Destination::standard_output().finish_with(text).map(|()| Outcome::Done)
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

    /// Whether the table goes to the terminal with its reading in it, so that standard error need not show that again.
    pub fn shows_reading_on_screen(&self, on_screen: Option<Format>) -> bool {
        let is_for_people = matches!(self.format(on_screen), Ok(Some(Format::Text | Format::Markdown)));
        is_for_people && !self.leaves_the_screen_free() && std::io::stderr().is_terminal()
    }

    /// Starts a table, which will not replace any of `inputs`.
    pub fn start(&self, on_screen: Option<Format>, layout: Layout, inputs: &[&Path]) -> Result<Box<dyn Output>> {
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
