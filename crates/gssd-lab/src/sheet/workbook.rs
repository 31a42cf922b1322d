//! Opening an xlsx, xls or ods workbook, and listing its sheets.

use std::io::{Cursor, Read};

use calamine::{Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsb, Xlsx};

use super::format::CellFormat;
use super::grid::{Grid, MOST_CELLS, Sheet};
use super::xml::{Archive, Bytes, MOST_UNPACKED_BYTES, damaged};
use super::{ods, xls, xlsx};
use crate::{refuse, unwind};

/// A workbook is held in memory. This limit is far above a laboratory's, and CSV has none.
const MOST_BYTES: u64 = 50_000_000;
const ZIP: &[u8] = b"PK\x03\x04";

/// Whether a file that starts so is a zip archive or an OLE container.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(b"\xd0\xcf\x11\xe0")
}

pub struct SheetName {
    pub name: String,
    pub hidden: bool,
}

pub enum Workbook {
    Xlsx(Box<Xlsx<Bytes>>, Archive),
    Xls(Box<Xls<Bytes>>, Bytes),
    Ods(Vec<ods::NamedSheet>),
    /// Only its values are read: not its merged cells, hidden rows or formats.
    Xlsb(Box<Xlsb<Bytes>>),
}

impl Workbook {
    pub fn open(reader: impl Read) -> Result<Self, String> {
        let mut bytes = Vec::new();
        reader.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        if bytes.len() as u64 > MOST_BYTES {
            refuse!(
                "the limit for a workbook is {} MB, and this is larger: save the sheet as CSV",
                MOST_BYTES / 1_000_000
            );
        }
        let (is_zip, bytes): (_, Bytes) = (bytes.starts_with(ZIP), Cursor::new(bytes.into()));
        guarded(|| {
            if is_zip {
                return Self::unzip(bytes);
            }
            let mut options = XlsOptions::default();
            options.max_cells = MOST_CELLS;
            Ok(Self::Xls(Box::new(Xls::new_with_options(bytes.clone(), options).map_err(damaged)?), bytes))
        })
    }

    fn unzip(bytes: Bytes) -> Result<Self, String> {
        let mut archive = Archive::new(bytes.clone()).map_err(damaged)?;
        let sizes = (0..archive.len()).filter_map(|index| Some(archive.by_index_raw(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MOST_UNPACKED_BYTES {
            refuse!(
                "the limit for a workbook is {} MB unpacked, and this is larger: save the sheet as CSV",
                MOST_UNPACKED_BYTES / 1_000_000
            );
        }
        let has = |part| archive.index_for_name(part).is_some();
        if has("word/document.xml") {
            refuse!("it is a Word document, not a workbook: copy its table into a spreadsheet");
        } else if has("content.xml") {
            Ok(Self::Ods(ods::read(&mut archive)?))
        } else if has("xl/workbook.bin") {
            Ok(Self::Xlsb(Box::new(Xlsb::new(bytes).map_err(damaged)?)))
        } else {
            xlsx::check_size(&mut archive)?;
            Ok(Self::Xlsx(Box::new(Xlsx::new(bytes).map_err(damaged)?), archive))
        }
    }

    /// The sheets that have cells, as against charts.
    pub fn sheet_names(&self) -> Vec<SheetName> {
        let listed = match self {
            Self::Xlsx(book, _) => book.sheets_metadata(),
            Self::Xls(book, _) => book.sheets_metadata(),
            Self::Xlsb(book) => book.sheets_metadata(),
            Self::Ods(sheets) => {
                return sheets
                    .iter()
                    .map(|sheet| SheetName { name: sheet.name.clone(), hidden: sheet.hidden })
                    .collect();
            }
        };
        let with_cells = listed.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        with_cells
            .map(|sheet| SheetName { name: sheet.name.clone(), hidden: sheet.visible != SheetVisible::Visible })
            .collect()
    }

    /// Takes the sheet `name` out of the workbook.
    pub fn take(&mut self, name: &str) -> Result<Sheet, String> {
        guarded(|| match self {
            Self::Xlsx(book, archive) => xlsx::read(book, archive, name),
            Self::Xls(book, bytes) => xls::read(book, bytes.clone(), name),
            Self::Ods(sheets) => {
                let found = sheets.iter_mut().find(|sheet| sheet.name == name);
                Ok(found.map(|found| std::mem::take(&mut found.sheet)).unwrap_or_default())
            }
            Self::Xlsb(book) => {
                let (mut cells, mut grid) = (book.worksheet_cells_reader(name).map_err(damaged)?, Grid::default());
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    let (row, column) = cell.get_position();
                    grid.put(row.into(), column as usize, &cell.get_value().clone().into(), &CellFormat::default())?;
                }
                grid.finish()
            }
        })
    }
}

fn guarded<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    unwind::caught(read).unwrap_or_else(|_| Err(damaged("its records are malformed")))
}
