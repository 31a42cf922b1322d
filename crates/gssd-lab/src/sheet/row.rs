//! One row of a user's table.

/// A wider table is no list of states.
pub const MOST_COLUMNS: usize = 1000;

/// What the file says that a cell is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A text file doesn't say.
    Unknown,
    Text,
    /// Its text is the shortest that gives the number back.
    Number,
}

/// The cells share one buffer, which is used again for the next row.
#[derive(Clone, Default)]
pub struct Row {
    /// The line of the file, or the row of the sheet, counted from 1.
    pub line: u64,
    text: String,
    cells: Vec<(usize, Kind)>,
}

impl Row {
    pub fn restart(&mut self, line: u64) {
        self.line = line;
        self.text.clear();
        self.cells.clear();
    }

    /// Sets a cell to the right of all that are set. Empty cells at the end of a row don't count.
    #[inline]
    pub fn put(&mut self, column: usize, text: &str, kind: Kind) -> Result<(), String> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        if text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            return Err(format!("line {}: the limit is {MOST_COLUMNS} columns, and there are more", self.line));
        } else if column < self.cells.len() {
            return Err(format!("line {}: the cells are out of order; save the file again", self.line));
        }
        self.cells.resize(column, (self.text.len(), Kind::Text));
        self.text.push_str(text);
        self.cells.push((self.text.len(), kind));
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn text(&self, column: usize) -> &str {
        let Some(&(end, _)) = self.cells.get(column) else { return "" };
        &self.text[column.checked_sub(1).map_or(0, |before| self.cells[before].0)..end]
    }

    #[inline]
    pub fn kind(&self, column: usize) -> Kind {
        self.cells.get(column).map_or(Kind::Text, |cell| cell.1)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.text(column))
    }

    pub fn has_number(&self, column: usize) -> bool {
        crate::notation::number::read(self.text(column)).is_some()
    }

    /// Whether its first cell is like `#1`.
    pub fn has_serial_number(&self) -> bool {
        self.text(0).strip_prefix('#').is_some_and(|rest| rest.parse::<u64>().is_ok())
    }

    /// Whether it starts as a comment does. One with a serial number does too.
    #[inline]
    pub fn looks_like_comment(&self) -> bool {
        (self.text(0).starts_with('#') && !is_spreadsheet_error(self.text(0))) || self.text(0).starts_with("//")
    }
}

/// Whether `text` is what a spreadsheet shows for a formula that failed, such as `#DIV/0!`, `#ИМЯ?` or `#N/A`.
fn is_spreadsheet_error(text: &str) -> bool {
    !text.contains(|c: char| c == ' ' || c.is_lowercase()) && (text.ends_with(['!', '?']) || text.contains('/'))
}
