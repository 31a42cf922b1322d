//! CSV and TSV, with every digit.

use std::io::Write;

use super::printer::Printer;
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

    /// Adds a number that is written with a decimal point.
    #[inline]
    pub(super) fn write_digits(self, out: &mut Vec<u8>, text: &str) {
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

pub struct Delimited {
    printer: Printer,
    dialect: Dialect,
}

impl Delimited {
    pub fn new(mut out: Destination, layout: &Layout, dialect: Dialect) -> Result<Self> {
        if dialect.for_excel && out.is_file() {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let mut sink = Self { printer: Printer::start(out, dialect)?, dialect };
        layout.columns.iter().for_each(|column| sink.cell(Cell::Text(&column.header())));
        sink.end_row()?;
        Ok(sink)
    }

    fn text(&mut self, text: &str) {
        // A spreadsheet would run it as a formula. An apostrophe keeps it text.
        let trimmed = text.trim_start();
        let guarded = trimmed.starts_with(['=', '+', '-', '@']) && trimmed.len() > 1 && number::read(text).is_none();
        // A spreadsheet may split at another separator than ours, so all of them are quoted.
        let enclosed = text.bytes().any(|byte| b"\"\n\r;\t".contains(&byte) || byte == self.dialect.separator);
        let out = &mut self.printer.page.text;
        out.extend(enclosed.then_some(b'"').into_iter().chain(guarded.then_some(b'\'')));
        match enclosed {
            true => out.extend(text.replace('"', "\"\"").bytes().chain([b'"'])),
            false => out.extend_from_slice(text.as_bytes()),
        }
    }
}

impl Sink for Delimited {
    fn cell(&mut self, cell: Cell<'_>) {
        let page = &mut self.printer.page;
        match (cell, cell.number()) {
            (Cell::Typed(_, text), _) if self.dialect.mark == Mark::Point && text.bytes().any(|byte| byte == b',') => {
                self.dialect.write_digits(&mut page.text, &text.replace(',', "."));
            }
            (Cell::Typed(_, text), _) => self.dialect.write_digits(&mut page.text, text),
            (_, Some(value)) => page.number(value),
            (Cell::Empty | Cell::List([]), _) => {}
            (_, None) => self.text(&cell.words()),
        }
        self.printer.page.text.push(self.dialect.separator);
    }

    fn end_row(&mut self) -> Result<()> {
        let text = &mut self.printer.page.text;
        text.pop();
        text.push(b'\n');
        Ok(self.printer.end_row()?)
    }

    fn finish(mut self: Box<Self>, summary: Summary) -> Result<()> {
        self.printer.stop()?.finish_with("")?;
        summary.lines.iter().for_each(|line| say!("{line}"));
        Ok(())
    }
}
