//! CSV and TSV, with every digit.

use std::io::{ErrorKind, Write};

use gssd_lab::message::Error;
use gssd_lab::notation::number::{self, Mark};
use gssd_lab::sink::{Cell, Dialect, Sink};

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use super::printer::Printer;
use crate::failure::Result;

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

    fn end_row(&mut self) -> Result<(), Error> {
        let text = &mut self.printer.page.text;
        text.pop();
        text.push(b'\n');
        Ok(self.printer.end_row()?)
    }
}

impl Output for Delimited {
    fn finish(mut self: Box<Self>, _: Summary) -> Result<()> {
        match self.printer.stop() {
            // The work is done, so the command ends with its own status even if nobody reads to the end.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            stopped => stopped?.finish_with(""),
        }
    }
}
