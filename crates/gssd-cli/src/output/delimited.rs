//! CSV and TSV, with every digit.

use std::io::Write;

use super::{Cell, Destination, Layout, Sink, Summary};
use crate::failure::{Result, say};
use crate::notation::number::{self, Mark};

#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: u8,
    pub mark: Mark,
    /// A file gets a byte-order mark, without which Excel misreads UTF-8.
    pub for_excel: bool,
}

impl Dialect {
    pub const PLAIN: Self = Self { separator: b',', mark: Mark::Point, for_excel: false };
}

pub struct Delimited {
    out: Destination,
    dialect: Dialect,
    row: Vec<u8>,
}

impl Delimited {
    pub fn new(mut out: Destination, layout: &Layout, dialect: Dialect) -> Result<Self> {
        if dialect.for_excel && out.is_file() {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let mut sink = Self { out, dialect, row: Vec::new() };
        layout.columns.iter().for_each(|column| sink.cell(Cell::Text(&column.header())));
        sink.end_row()?;
        Ok(sink)
    }

    #[inline]
    fn digits(&mut self, text: &str) {
        let (start, mark) = (self.row.len(), self.dialect.mark.symbol() as u8);
        self.row.extend_from_slice(text.as_bytes());
        if mark == b',' {
            self.row[start..].iter_mut().for_each(|byte| *byte = if *byte == b'.' { mark } else { *byte });
            if self.dialect.separator == mark {
                self.row.insert(start, b'"');
                self.row.push(b'"');
            }
        }
    }

    fn text(&mut self, text: &str) {
        // A spreadsheet would run it as a formula. An apostrophe keeps it text.
        let trimmed = text.trim_start();
        let guarded = trimmed.starts_with(['=', '+', '-', '@']) && trimmed.len() > 1 && number::read(text).is_none();
        // A spreadsheet may split at another separator than ours, so all of them are quoted.
        let enclosed = text.bytes().any(|byte| b"\"\n\r;\t".contains(&byte) || byte == self.dialect.separator);
        self.row.extend(enclosed.then_some(b'"').into_iter().chain(guarded.then_some(b'\'')));
        match enclosed {
            true => self.row.extend(text.replace('"', "\"\"").bytes().chain([b'"'])),
            false => self.row.extend_from_slice(text.as_bytes()),
        }
    }
}

impl Sink for Delimited {
    fn cell(&mut self, cell: Cell<'_>) {
        match (cell, cell.number()) {
            (Cell::Typed(_, text), _) if text.contains(',') => self.digits(&text.replace(',', ".")),
            (Cell::Typed(_, text), _) => self.digits(text),
            (_, Some(value)) => self.digits(zmij::Buffer::new().format_finite(value)),
            (Cell::Empty, _) => {}
            (_, None) => self.text(&cell.words()),
        }
        self.row.push(self.dialect.separator);
    }

    fn end_row(&mut self) -> Result<()> {
        self.row.pop();
        self.row.push(b'\n');
        self.out.write_all(&self.row)?;
        self.row.clear();
        Ok(())
    }

    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        self.out.finish_with("")?;
        summary.lines.iter().for_each(|line| say!("{line}"));
        Ok(())
    }
}
