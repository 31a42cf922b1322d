//! An xlsx workbook: the table on one sheet, and what it is on another.

use std::collections::HashMap;
use std::io::{self, Seek};

use gssd_lab::message::Error;
use gssd_lab::sink::{Cell, Sink};
use gssd_lab::workbook_style::{LONGEST_TEXT, check_length, column_width, format_code};
use gssd_lab::{refuse, unwind};
use rust_xlsxwriter::{Format, XlsxError};

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use crate::failure::Result;

/// Excel's own limit.
const MOST_ROWS: u32 = 1_048_576;

pub struct Workbook {
    out: Destination,
    book: rust_xlsxwriter::Workbook,
    layout: Layout,
    /// The formats that are in use, by their code.
    formats: HashMap<String, Format>,
    row: u32,
    column: u16,
    error: Option<Error>,
}

/// Calls the workbook's writer. It keeps the rows in a temporary file, and panics if that can't be written.
fn guarded<T>(write: impl FnOnce() -> Result<T, XlsxError>) -> Result<T, Error> {
    let no_room = |cause: &dyn std::fmt::Display| {
        let folder = std::env::temp_dir();
        Error::Output(std::io::Error::other(format!(
            "the workbook's temporary file in {} failed ({cause}): free some space there, or write CSV instead",
            folder.display()
        )))
    };
    match unwind::caught(write) {
        Ok(Ok(done)) => Ok(done),
        Ok(Err(XlsxError::IoError(error))) => Err(no_room(&error)),
        Ok(Err(error)) => refuse!("can't write the workbook: {error} Write CSV instead."),
        Err(_) => Err(no_room(&"the disk may be full")),
    }
}

impl Workbook {
    pub fn new(out: Destination, layout: Layout) -> Result<Self> {
        if out.is_terminal() {
            refuse!("a workbook can't be shown on a terminal: give -o FILE.xlsx");
        }
        layout.columns.iter().try_for_each(|column| check_length(&column.header(), column, 0))?;
        let mut book = rust_xlsxwriter::Workbook::new();
        guarded(|| {
            let sheet = book.add_worksheet_with_constant_memory()?;
            sheet.set_name(
                rust_xlsxwriter::utility::check_sheet_name(&layout.title).map_or("Results", |()| &layout.title),
            )?;
            sheet.set_freeze_panes(1, 0)?;
            for (index, column) in (0..).zip(&layout.columns) {
                let header = column.header();
                sheet.set_column_width(index, column_width(&header) as f64)?;
                sheet.write_string_with_format(0, index, header, &Format::new().set_bold())?;
            }
            Ok(())
        })?;
        Ok(Self { out, book, layout, formats: HashMap::new(), row: 1, column: 0, error: None })
    }

    /// A cell holds every digit, and shows those that a table for people would.
    fn write(&mut self, cell: Cell<'_>) -> Result<(), XlsxError> {
        let sheet = self.book.worksheet_from_index(0)?;
        let Some((value, rounded)) = cell.number().zip(cell.rounded()) else {
            return sheet.write_string(self.row, self.column, cell.words()).map(drop);
        };
        let format =
            self.formats.entry(format_code(&rounded)).or_insert_with_key(|code| Format::new().set_num_format(code));
        sheet.write_number_with_format(self.row, self.column, value, format).map(drop)
    }
}

impl Sink for Workbook {
    fn cell(&mut self, cell: Cell<'_>) {
        if self.error.is_none() {
            let column = &self.layout.columns[usize::from(self.column)];
            let fits = check_length(&cell.words(), column, self.row as usize).map_err(Error::from);
            self.error = fits.and_then(|()| guarded(|| self.write(cell))).err();
        }
        self.column += 1;
    }

    fn end_row(&mut self) -> Result<(), Error> {
        if self.row == MOST_ROWS {
            refuse!("a sheet holds {MOST_ROWS} rows, and there are more: write CSV instead");
        }
        (self.row, self.column) = (self.row + 1, 0);
        self.error.take().map_or(Ok(()), Err)
    }
}

impl Output for Workbook {
    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        let Self { out, mut book, layout, .. } = *self;
        let origin = [layout.title, format!("Computed by gssd {}.", env!("CARGO_PKG_VERSION"))];
        // A million rows can pack to more than the memory holds.
        let mut packed = guarded(|| Ok(tempfile::tempfile()?))?;
        guarded(|| {
            let about = book.add_worksheet().set_name("About")?;
            for (row, line) in
                (0..).zip(origin.into_iter().chain(layout.notes).chain(summary.lines).chain(summary.reading))
            {
                about.write_string(row, 0, line.chars().take(LONGEST_TEXT / 2).collect::<String>())?;
            }
            book.save_to_writer(&mut packed)
        })?;
        packed.rewind()?;
        out.finish_by(|out| io::copy(&mut packed, out).map(drop))
    }
}
