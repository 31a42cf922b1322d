//! A sheet of an xls workbook. `calamine` reads the values; what it leaves out is read here from the records, whose
//! names and layouts are those of Microsoft's specification [MS-XLS].

use std::collections::HashMap;
use std::io::Read;

use calamine::{Data, Reader, Xls};

use super::format::CellFormat;
use super::grid::{Grid, Layout, Merge, Sheet};
use super::xml::{Bytes, damaged};

const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000a;
const NOTE: u16 = 0x001c;
const FONT: u16 = 0x0031;
const COL_INFO: u16 = 0x007d;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00bd;
const XF: u16 = 0x00e0;
const LABEL_SST: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BOF: u16 = 0x0809;
/// The version in the first record of a workbook from Excel 97 or later.
const BIFF8: u16 = 0x0600;
/// The built-in formats `0%` and `0.00%`.
const PERCENT_FORMATS: [u16; 2] = [9, 10];

/// The two bytes at `offset` as a number, or zero past the end.
fn word(data: &[u8], offset: usize) -> u16 {
    data.get(offset..offset + 2).map_or(0, |bytes| u16::from_le_bytes([bytes[0], bytes[1]]))
}

/// The kind and the data of each record of the part that `stream` starts with, less those of any chart inside it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            let (kind, data) = (word(stream, 0), stream.get(4..4 + usize::from(word(stream, 2)))?);
            stream = &stream[4 + data.len()..];
            depth += i32::from(kind == BOF) - i32::from(kind == EOF);
            if depth <= 1 {
                return (depth == 1).then_some((kind, data));
            }
        }
    })
}

/// The code in a Format record.
fn format_code(data: &[u8], is_biff8: bool) -> String {
    let is_wide = is_biff8 && data.get(4).is_some_and(|flags| flags & 1 == 1);
    let text = data.get(if is_biff8 { 5 } else { 3 }..).unwrap_or_default();
    if is_wide {
        encoding_rs::UTF_16LE.decode(text).0.into()
    } else {
        text.iter().map(|&byte| char::from(byte)).collect()
    }
}

/// The number format of each cell style, and where each sheet starts in the stream.
fn globals(stream: &[u8]) -> (Vec<CellFormat>, Vec<usize>) {
    let mut codes: HashMap<u16, String> = PERCENT_FORMATS.map(|index| (index, "0%".into())).into();
    let (mut styles, mut starts, mut is_biff8) = (Vec::new(), Vec::new(), true);
    let mut struck_fonts = Vec::new();
    for (kind, data) in records(stream) {
        match kind {
            FONT => struck_fonts.push(word(data, 2) & 0x08 != 0),
            BOF => is_biff8 = word(data, 0) == BIFF8,
            FORMAT => _ = codes.insert(word(data, 0), format_code(data, is_biff8)),
            XF => styles.push((usize::from(word(data, 0)), word(data, 2))),
            BOUND_SHEET => starts.push(usize::from(word(data, 0)) | usize::from(word(data, 2)) << 16),
            _ => {}
        }
    }
    let format = |(font, code): (usize, u16)| {
        let mut format = CellFormat::from_code(codes.get(&code).map_or("", String::as_str));
        // No font has the number 4.
        format.is_struck = struck_fonts.get(font - usize::from(font > 4)) == Some(&true);
        format
    };
    (styles.into_iter().map(format).collect(), starts)
}

/// A sheet's layout, and the style of each of its cells.
fn layout(stream: &[u8]) -> (Layout, HashMap<(u64, usize), u16>) {
    let (mut layout, mut styles, mut placeholders, mut any_result) =
        (Layout::default(), HashMap::new(), Vec::new(), false);
    for (kind, data) in records(stream) {
        let (row, column) = (u64::from(word(data, 0)), usize::from(word(data, 2)));
        match kind {
            ROW if word(data, 12) & 0x20 != 0 => layout.hidden_rows.push(row..=row),
            COL_INFO if word(data, 8) & 1 != 0 => layout.hidden_columns.push(usize::from(word(data, 0))..=column),
            NOTE => layout.has_comments = true,
            NUMBER | RK | FORMULA | LABEL_SST => _ = styles.insert((row, column), word(data, 4)),
            MUL_RK => {
                let cells = 0..data.len().saturating_sub(6) / 6;
                styles.extend(cells.map(|index| ((row, column + index), word(data, 4 + 6 * index))));
            }
            _ => {}
        }
        if kind == FORMULA {
            // Libraries that don't calculate store an empty text, or store 0 and ask for a calculation on opening.
            let result = [6, 8, 10, 12].map(|offset| word(data, offset));
            let asks_to_recalculate = word(data, 14) & 3 != 0;
            if result == [3, 0, 0, 0xffff] || (result == [0; 4] && asks_to_recalculate) {
                placeholders.push((row, column));
            } else {
                any_result = true;
            }
        }
    }
    layout.uncalculated.extend(placeholders.into_iter().filter(|_| !any_result));
    (layout, styles)
}

pub fn read(book: &mut Xls<Bytes>, bytes: Bytes, name: &str) -> Result<Sheet, String> {
    let (mut container, mut stream) = (cfb::CompoundFile::open(bytes).map_err(damaged)?, Vec::new());
    let part = if container.exists("Workbook") { "Workbook" } else { "Book" };
    container.open_stream(part).and_then(|mut part| part.read_to_end(&mut stream)).map_err(damaged)?;
    let (formats, starts) = globals(&stream);
    let index = book.sheets_metadata().iter().position(|sheet| sheet.name == name);
    let (mut layout, styles) = layout(index.and_then(|index| stream.get(*starts.get(index)?..)).unwrap_or_default());
    for range in book.merge_cells_by_sheet_name(name).map_err(damaged)? {
        let (rows, columns) =
            (range.start.0.into()..=range.end.0.into(), range.start.1 as usize..=range.end.1 as usize);
        layout.merges.push(Merge { rows, columns });
    }
    let (range, general) = (book.worksheet_range(name).map_err(damaged)?, CellFormat::default());
    let (mut grid, (top, left)) = (Grid::new(layout), range.start().unwrap_or_default());
    for (row, column, data) in range.cells().filter(|cell| *cell.2 != Data::Empty) {
        let place = (u64::from(top) + row as u64, left as usize + column);
        let format = styles.get(&place).and_then(|&style| formats.get(usize::from(style)));
        grid.put(place.0, place.1, data, format.unwrap_or(&general))?;
    }
    grid.finish()
}
