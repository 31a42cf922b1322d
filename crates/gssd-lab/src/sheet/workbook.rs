//! From an xlsx, xls or ods workbook to rows of cells.

use std::io::{Cursor, Read};
use std::panic::{self, AssertUnwindSafe};

use calamine::{Data, ExcelDateTime, Reader, Sheets};

use super::row::{Kind, Row};
use crate::{refuse, rounding};

/// A workbook is held in memory. These limits are far above a laboratory's, and CSV has none.
const MOST_BYTES: u64 = 50_000_000;
const MOST_UNPACKED_BYTES: u128 = 250_000_000;
const MOST_CELLS: usize = 5_000_000;

const CURE: &str = "save the sheet as CSV";

/// Whether a file that starts so is a zip archive or an OLE container.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0")
}

pub struct Workbook(Sheets<Cursor<Vec<u8>>>);

impl Workbook {
    pub fn open(reader: impl Read) -> Result<Self, String> {
        let mut bytes = Vec::new();
        reader.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        if bytes.len() as u64 > MOST_BYTES {
            refuse!("the limit for a workbook is {} MB, and this is larger: {CURE}", MOST_BYTES / 1_000_000);
        }
        let unpacked = zip::ZipArchive::new(Cursor::new(&bytes)).map_or(0, |mut archive| {
            (0..archive.len()).filter_map(|index| Some(u128::from(archive.by_index_raw(index).ok()?.size()))).sum()
        });
        if unpacked > MOST_UNPACKED_BYTES {
            refuse!(
                "the limit for a workbook is {} MB unpacked, and this is larger: {CURE}",
                MOST_UNPACKED_BYTES / 1_000_000
            );
        }
        guarded(|| calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map(Self).map_err(damaged))
    }

    pub fn hides_formats(&self) -> bool {
        !matches!(self.0, Sheets::Xlsx(_))
    }

    /// Those of sheets with cells, as against charts.
    pub fn sheet_names(&self) -> Vec<String> {
        let sheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        sheets.map(|sheet| sheet.name.clone()).collect()
    }

    /// The rows of `sheet` that aren't empty.
    pub fn rows(&mut self, sheet: &str) -> Result<Vec<Row>, String> {
        let mut grid = Grid::default();
        guarded(|| match &mut self.0 {
            // Cell by cell, so that one far corner doesn't ask for the whole rectangle.
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                let in_percent = |style: &calamine::Style| {
                    style.number_format.as_ref().is_some_and(|format| is_percentage(&format.format_code))
                };
                let percentages: Vec<_> = cells.styles().iter().map(in_percent).collect();
                while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
                    let data = match Data::from(cell.get_value().clone()) {
                        Data::Float(share) if percentages.get(style) == Some(&true) => {
                            Data::String(rounding::given(100.0 * share) + "%")
                        }
                        data => data,
                    };
                    grid.put(cell.get_position().0.into(), cell.get_position().1 as usize, &data)?;
                }
                Ok(())
            }
            book => {
                let range = book.worksheet_range(sheet).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                range.used_cells().try_for_each(|(row, column, data)| {
                    grid.put(u64::from(top) + row as u64, left as usize + column, data)
                })
            }
        })?;
        grid.rows.retain(|row| row.width() > 0);
        Ok(grid.rows)
    }
}

/// Whether a number format shows a hundred times the number. A quoted or escaped `%` doesn't.
fn is_percentage(format: &str) -> bool {
    format.replace("\\%", "").split('"').step_by(2).any(|unquoted| unquoted.contains('%'))
}

#[derive(Default)]
struct Grid {
    rows: Vec<Row>,
    cells: usize,
}

impl Grid {
    fn put(&mut self, row: u64, column: usize, data: &Data) -> Result<(), String> {
        let (text, kind) = match data {
            Data::Empty => return Ok(()),
            Data::Float(_) | Data::Int(_) => (data.to_string(), Kind::Number),
            Data::DateTime(moment) => (date(moment), Kind::Text),
            _ => (data.to_string(), Kind::Text),
        };
        if self.rows.last().is_none_or(|last| last.line != row + 1) {
            self.rows.push(Row::default());
        }
        let Some(last) = self.rows.last_mut() else { return Ok(()) };
        // One long text can be shared by many cells, so its length counts too.
        self.cells += (column + 1).saturating_sub(last.width()) + text.len() / 32;
        if self.cells > MOST_CELLS {
            refuse!("the limit for a sheet is {MOST_CELLS} cells, and this has more: {CURE}");
        }
        last.line = row + 1;
        last.put(column, &text, kind)
    }
}

/// As text, so that a number which the spreadsheet turned into a date is never taken for a value.
fn date(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() || !(1.0..3e6).contains(&days) {
        let seconds = (days.abs() * 86_400.0).round() as u64;
        return format!(
            "{}{:02}:{:02}:{:02}",
            if days < 0.0 { "-" } else { "" },
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        );
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let time = if days.fract() == 0.0 { String::new() } else { format!(" {hour:02}:{minute:02}:{second:02}") };
    format!("{year:04}-{month:02}-{day:02}{time}")
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("it is damaged, locked with a password, or no xlsx, xls or ods workbook ({error}): {CURE}")
}

/// The workbook readers can panic on a damaged file.
fn guarded<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| ()));
    let result = panic::catch_unwind(AssertUnwindSafe(read));
    panic::set_hook(hook);
    result.unwrap_or_else(|_| Err(damaged("its records are malformed")))
}
