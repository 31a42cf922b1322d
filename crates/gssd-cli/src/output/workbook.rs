//! An xlsx workbook: the table on one sheet, and what it is on another.

use gssd_lab::message::Error;
use gssd_lab::refuse;
use gssd_lab::sink::{Cell, Sink};
use rust_xlsxwriter::{Format, XlsxError};

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use crate::failure::{Failure, Result};

/// Excel's own limit.
const MOST_ROWS: u32 = 1_048_576;
/// In characters. The narrowest shows ten digits.
const COLUMN_WIDTHS: std::ops::RangeInclusive<usize> = 13..=40;

pub struct Workbook {
    out: Destination,
    book: rust_xlsxwriter::Workbook,
    layout: Layout,
    row: u32,
    column: u16,
    error: Option<XlsxError>,
}

fn unwritable(error: XlsxError) -> Error {
    match error {
        XlsxError::IoError(error) => error.into(),
        _ => format!("can't write the workbook: {error} Write CSV instead.").into(),
    }
}

impl From<XlsxError> for Failure {
    fn from(error: XlsxError) -> Self {
        unwritable(error).into()
    }
}

impl Workbook {
    pub fn new(out: Destination, layout: Layout) -> Result<Self> {
        if out.is_terminal() {
            refuse!("a workbook can't be shown on a terminal: give -o FILE.xlsx");
        }
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book.add_worksheet_with_constant_memory()?;
        sheet.set_name(
            rust_xlsxwriter::utility::check_sheet_name(&layout.title).map_or("Results", |()| &layout.title),
        )?;
        sheet.set_freeze_panes(1, 0)?;
        for (index, column) in (0..).zip(&layout.columns) {
            let header = column.header();
            let width = (header.chars().count() + 2).clamp(*COLUMN_WIDTHS.start(), *COLUMN_WIDTHS.end());
            sheet.set_column_width(index, width as f64)?;
            sheet.write_string_with_format(0, index, header, &Format::new().set_bold())?;
        }
        Ok(Self { out, book, layout, row: 1, column: 0, error: None })
    }

    fn write(&mut self, cell: Cell<'_>) -> Result<(), XlsxError> {
        let sheet = self.book.worksheet_from_index(0)?;
        match cell.number() {
            Some(value) => sheet.write_number(self.row, self.column, value)?,
            None => sheet.write_string(self.row, self.column, cell.words())?,
        };
        Ok(())
    }
}

impl Sink for Workbook {
    fn cell(&mut self, cell: Cell<'_>) {
        if let Err(error) = self.write(cell) {
            self.error.get_or_insert(error);
        }
        self.column += 1;
    }

    fn end_row(&mut self) -> Result<(), Error> {
        if self.row == MOST_ROWS {
            refuse!("a sheet holds {MOST_ROWS} rows, and there are more: write CSV instead");
        }
        (self.row, self.column) = (self.row + 1, 0);
        self.error.take().map_or(Ok(()), |error| Err(unwritable(error)))
    }
}

impl Output for Workbook {
    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        let Self { out, mut book, layout, .. } = *self;
        let about = book.add_worksheet().set_name("About")?;
        let origin = [layout.title, format!("Computed by gssd {}.", env!("CARGO_PKG_VERSION"))];
        for (row, line) in (0..).zip(origin.into_iter().chain(layout.notes).chain(summary.lines)) {
            about.write_string(row, 0, line)?;
        }
        out.finish_with(book.save_to_buffer()?)
    }
}
