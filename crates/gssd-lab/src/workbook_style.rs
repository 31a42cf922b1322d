//! How a table looks as a workbook, whichever front end writes the file: its first sheet has every digit, and shows
//! those that a table for people would; its second says what the table is.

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
