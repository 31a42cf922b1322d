//! From lines to rows of cells.

use csv_core::ReadRecordResult;

use super::lines::{LONGEST_LINE, Lines};
use super::row::{Content, Row};
use crate::refuse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Byte(u8),
    /// At least this many spaces in a row. With two, a cell can have words.
    Spaces(usize),
}

impl Separator {
    /// A tie goes to the earlier: a comma may be a decimal mark, and a space may part thousands.
    pub const ALL: [Self; 6] =
        [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b','), Self::Byte(b'|'), Self::Spaces(2), Self::Spaces(1)];

    pub fn parse(text: &str) -> Result<Self, String> {
        Ok(match (text, text.as_bytes()) {
            ("tab" | "\\t" | "\t", _) => Self::Byte(b'\t'),
            ("comma", _) => Self::Byte(b','),
            ("semicolon", _) => Self::Byte(b';'),
            ("space" | " ", _) => Self::Spaces(1),
            (_, &[byte]) if byte.is_ascii_punctuation() && !b"\".+-".contains(&byte) => Self::Byte(byte),
            _ => refuse!("expected comma, semicolon, tab, space or one punctuation mark"),
        })
    }
}

pub struct Records<'a> {
    pub lines: Lines<'a>,
    separator: Separator,
    line: String,
    /// For the lines that have quotation marks.
    quoting: csv_core::Reader,
}

impl<'a> Records<'a> {
    pub fn new(lines: Lines<'a>, separator: Separator) -> Self {
        let delimiter = if let Separator::Byte(byte) = separator { byte } else { b' ' };
        Self {
            lines,
            separator,
            line: String::new(),
            quoting: csv_core::ReaderBuilder::new().delimiter(delimiter).build(),
        }
    }

    /// Reads the next row that isn't empty. False at the end of the file.
    #[inline]
    pub fn next(&mut self, row: &mut Row) -> Result<bool, String> {
        while self.lines.next(&mut self.line)? {
            row.restart(self.lines.number);
            match self.separator {
                Separator::Spaces(least) => split_at_spaces(&self.line, least, row)?,
                // A stray quote in a comment must not swallow the rows after it.
                Separator::Byte(_) if self.line.contains('"') && !self.is_open_comment() => self.unquote(row)?,
                Separator::Byte(byte) => {
                    let mut cells = self.line.split(char::from(byte)).enumerate();
                    cells.try_for_each(|(column, text)| row.put(column, text, Content::Unknown))?;
                }
            }
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_open_comment(&self) -> bool {
        self.line.starts_with("# ") && self.line.matches('"').count() % 2 == 1
    }

    fn unquote(&mut self, row: &mut Row) -> Result<(), String> {
        let (mut bytes, mut ends, mut written, mut count) = (Vec::new(), Vec::new(), 0, 0);
        loop {
            self.line.push('\n');
            bytes.resize(written + self.line.len() + 1, 0);
            ends.resize(count + self.line.len() + 1, 0);
            let read = self.quoting.read_record(self.line.as_bytes(), &mut bytes[written..], &mut ends[count..]);
            (written, count) = (written + read.2, count + read.3);
            if read.0 == ReadRecordResult::Record {
                break;
            } else if written + count > LONGEST_LINE || !self.lines.next(&mut self.line)? {
                refuse!("line {}: a quotation mark opens a cell and none closes it: remove it or close it", row.line);
            }
        }
        let mut start = 0;
        for (column, &end) in ends[..count].iter().enumerate() {
            row.put(column, &String::from_utf8_lossy(&bytes[start..end]), Content::Unknown)?;
            start = end;
        }
        Ok(())
    }
}

/// A unit stays with its name: `t, °C  p (bar)` is two cells.
fn split_at_spaces(line: &str, least: usize, row: &mut Row) -> Result<(), String> {
    let is_gap = |c: char| c == ' ' || c == '\t';
    let (mut rest, mut column) = (line.trim_matches(is_gap), 0);
    while !rest.is_empty() {
        let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
        let (cell, after) = quoted.unwrap_or_else(|| {
            let ends_cell = |&(at, _): &(usize, &str)| {
                let (cell, after) = rest.split_at(at);
                let next = after.trim_start_matches(is_gap);
                let is_unit = next.starts_with(['(', '[']) && !cell.starts_with(['(', '[']);
                let is_name = cell.starts_with(char::is_alphabetic) && next.starts_with(|c: char| !c.is_ascii_digit());
                let is_inside = cell.matches(['(', '[']).count() > cell.matches([')', ']']).count();
                let is_wide = after.len() - next.len() >= least || after.starts_with('\t');
                is_wide && (least > 1 || !(is_name && (is_unit || is_inside || cell.ends_with(','))))
            };
            let gaps = rest.match_indices(is_gap).filter(|&(at, _)| !rest[..at].ends_with(is_gap));
            rest.split_at(gaps.take(MOST_WORDS).find(ends_cell).map_or(rest.len(), |gap| gap.0))
        });
        row.put(column, cell, Content::Unknown)?;
        (rest, column) = (after.trim_start_matches(is_gap), column + 1);
    }
    Ok(())
}

/// In one cell of a table of spaces. It bounds the search for the cell's end.
const MOST_WORDS: usize = 200;

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn rows(text: String, separator: Separator) -> Result<Vec<Vec<String>>, String> {
        let mut records = Records::new(Lines::new(std::io::Cursor::new(text), b"", None)?, separator);
        let (mut row, mut rows) = (Row::default(), Vec::new());
        while records.next(&mut row)? {
            rows.push(row.texts().map(String::from).collect());
        }
        Ok(rows)
    }

    #[test]
    fn a_unit_stays_with_its_name() {
        let found = rows("id t, °C p (bar) s [kJ/(kg K)] \"a b\"".into(), Separator::Spaces(1)).unwrap();
        assert_eq!(found, [["id", "t, °C", "p (bar)", "s [kJ/(kg K)]", "a b"]]);
    }

    proptest! {
        #![proptest_config(crate::notation::seeded())]

        #[test]
        fn quoted_cells_come_back(
            table in prop::collection::vec(prop::collection::vec("[aя1][aя1;,\" \n]{0,6}[aя\"]", 1..4), 1..4),
            end in "\n|\r\n|\r",
        ) {
            let line = |cells: &Vec<String>| cells.iter().map(|cell| format!("\"{}\";", cell.replace('"', "\"\""))).collect::<String>() + &end;
            prop_assert_eq!(rows(table.iter().map(line).collect(), Separator::Byte(b';')), Ok(table));
        }

        #[test]
        fn any_text_gives_rows_or_names_a_line(text in "[aя1;,\" \t\n\r(#\u{feff}]{0,30}") {
            for separator in Separator::ALL {
                match rows(text.clone(), separator) {
                    Ok(rows) => prop_assert!(rows.iter().all(|row| !row.is_empty())),
                    Err(message) => prop_assert!(message.starts_with("line ")),
                }
            }
        }
    }
}
