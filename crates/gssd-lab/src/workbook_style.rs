//! How a table looks as a workbook, whichever front end writes the file: its first sheet has every digit, and shows
//! those that a table for people would; its second says what the table is.

use crate::message::{Message, quoted};
use crate::sink::Column;

/// In characters. The narrowest shows ten digits.
const COLUMN_WIDTHS: std::ops::RangeInclusive<usize> = 13..=40;

/// The width in characters of the column under `header`.
pub fn column_width(header: &str) -> usize {
    (header.chars().count() + 2).clamp(*COLUMN_WIDTHS.start(), *COLUMN_WIDTHS.end())
}

/// The number format that shows as many digits as `rounded` has: `0.050` gives `0.000`, and `3.4e-6` gives `0.0E+00`.
pub fn format_code(rounded: &str) -> String {
    let (digits, exponent) = rounded.split_once(['e', 'E']).map_or((rounded, ""), |parts| (parts.0, "E+00"));
    let decimals = digits.split_once('.').map_or(0, |parts| parts.1.len().min(15));
    format!("0{}{}{exponent}", if decimals > 0 { "." } else { "" }, "0".repeat(decimals))
}

/// Excel's own limit for one cell, in UTF-16 units.
pub const LONGEST_TEXT: usize = 32_767;

/// Refuses a `text` that is too long for a cell of `column`. `row` counts the rows of results from 1.
pub fn check_length(text: &str, column: &Column, row: usize) -> Result<(), Message> {
    let length = if text.len() > LONGEST_TEXT { text.encode_utf16().count() } else { 0 };
    if length <= LONGEST_TEXT {
        return Ok(());
    }
    let (column, start) = (quoted(&column.key), quoted(text));
    Err(Message::bilingual(
        format!(
            "row {row} of the results, column {column}: a cell of a workbook holds {LONGEST_TEXT} characters, and \
             {start} has {length}: shorten it, or write CSV instead"
        ),
        format!(
            "строка результатов {row}, столбец {column}: в ячейку книги помещается {LONGEST_TEXT} знаков, а в {start} \
             их {length}: сократите текст или запишите CSV"
        ),
    ))
}
