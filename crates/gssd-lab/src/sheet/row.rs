//! One row of a user's table.

use crate::notation::figure::looks_like_figure;

/// A wider table is no list of states.
pub const MOST_COLUMNS: usize = 1000;
/// The characters of a title or a note that are read. Its quantities are held against each other and against each row.
pub const LONGEST_PROSE: usize = 1000;

/// What the file says that a cell is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// A text file doesn't say.
    Unknown,
    Text,
    /// A workbook's number. The cell's text is its digits, with any sign, unit or uncertainty that the cell's format
    /// shows. The value is never taken from that text.
    Number(f64),
    /// A workbook's number that is shown in per cent: 1.5 for a cell that holds 0.015.
    Percent(f64),
    /// A formula whose result the file doesn't hold.
    Uncalculated,
    /// Its text is struck out.
    Struck,
}

/// Where a cell is in a merged range. Each cell of a range has the content of its first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Merged {
    pub with_left: bool,
    pub with_above: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Where the cell's text ends in the row's.
    end: usize,
    content: Content,
    merged: Merged,
}

/// The cells share one buffer, which is used again for the next row.
#[derive(Clone, Default)]
pub struct Row {
    /// The line of the file, or the row of the sheet, counted from 1.
    pub line: u64,
    pub hidden: bool,
    text: String,
    cells: Vec<Entry>,
    /// The number of cells that the file gives, with any empty ones at the end.
    given: usize,
}

impl Row {
    pub fn restart(&mut self, line: u64) {
        (self.line, self.hidden, self.given) = (line, false, 0);
        self.text.clear();
        self.cells.clear();
    }

    /// Sets a cell to the right of all that are set. Empty cells at the end of a row don't count.
    #[inline]
    pub fn put(&mut self, column: usize, text: &str, content: Content) -> Result<(), String> {
        self.put_merged(column, text, content, Merged::default())
    }

    #[inline]
    pub fn put_merged(&mut self, column: usize, text: &str, content: Content, merged: Merged) -> Result<(), String> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        self.given = column + 1;
        if text.is_empty() {
            return Ok(());
        } else if column >= MOST_COLUMNS {
            return Err(format!("line {}: the limit is {MOST_COLUMNS} columns, and there are more", self.line));
        } else if column < self.cells.len() {
            return Err(format!("line {}: the cells are out of order; save the file again", self.line));
        }
        self.cells.resize(column, Entry { end: self.text.len(), content: Content::Text, merged: Merged::default() });
        self.text.push_str(text);
        self.cells.push(Entry { end: self.text.len(), content, merged });
        Ok(())
    }

    /// A row of copies of cells, each of which is named by its row and its column.
    pub fn gathered<'a>(line: u64, cells: impl IntoIterator<Item = (&'a Self, usize)>) -> Self {
        let mut row = Self { line, ..Self::default() };
        for (column, (from, own)) in cells.into_iter().enumerate().take(MOST_COLUMNS) {
            let merged = Merged { with_left: from.merged(own).with_left && column > 0, ..from.merged(own) };
            // The columns are in order and within the limit, so this can't fail.
            _ = row.put_merged(column, from.text(own), from.content(own), merged);
        }
        row
    }

    /// A row of one cell of text.
    pub fn of_text(line: u64, text: &str) -> Self {
        let mut row = Self { line, ..Self::default() };
        _ = row.put(0, text, Content::Text);
        row
    }

    /// A row of one cell, with the number that `digits` spell with a decimal point.
    pub fn of_number(digits: &str) -> Self {
        let mut row = Self::default();
        _ = row.put(0, digits, digits.parse().map_or(Content::Text, Content::Number));
        row
    }

    /// The row with each cell of a merged range as a cell of its own, which shows the range's text.
    pub fn unmerged(mut self) -> Self {
        self.cells.iter_mut().for_each(|cell| cell.merged = Merged::default());
        self
    }

    /// Like [`width`](Self::width), with the empty cells at the end of a line of text.
    pub fn count_cells(&self) -> usize {
        self.given
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn text(&self, column: usize) -> &str {
        let Some(cell) = self.cells.get(column) else { return "" };
        &self.text[column.checked_sub(1).map_or(0, |before| self.cells[before].end)..cell.end]
    }

    #[inline]
    pub fn content(&self, column: usize) -> Content {
        self.cells.get(column).map_or(Content::Text, |cell| cell.content)
    }

    #[inline]
    pub fn merged(&self, column: usize) -> Merged {
        self.cells.get(column).map_or(Merged::default(), |cell| cell.merged)
    }

    /// The text of a cell, or nothing if the cell only continues a merged one.
    pub fn own_text(&self, column: usize) -> &str {
        if self.merged(column) == Merged::default() { self.text(column) } else { "" }
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.text(column))
    }

    /// The cells that have a text of their own, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.width()).map(|column| (column, self.own_text(column))).filter(|cell| !cell.1.is_empty())
    }

    /// The row as one line of text, cut after [`LONGEST_PROSE`] characters.
    pub fn joined(&self) -> String {
        self.filled().flat_map(|cell| " ".chars().chain(cell.1.chars())).skip(1).take(LONGEST_PROSE).collect()
    }

    /// Whether a cell holds a number, perhaps with a unit or an uncertainty, or a formula that should give one.
    pub fn has_number(&self, column: usize) -> bool {
        match self.content(column) {
            Content::Number(_) | Content::Percent(_) | Content::Uncalculated => true,
            Content::Unknown | Content::Text | Content::Struck => looks_like_figure(self.text(column)),
        }
    }

    /// Whether a cell says that there is no value.
    #[inline]
    pub fn is_blank(&self, column: usize) -> bool {
        matches!(self.text(column), "" | "-" | "–" | "—")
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

    /// Whether it is a line drawn with dashes, or the fence of a block of Markdown.
    pub fn is_rule(&self) -> bool {
        self.text(0).starts_with("```") || self.texts().all(|text| text.chars().all(|c| "-–—=:+| ".contains(c)))
    }

    /// Whether its cells count 1, 2, 3, as those under the header of an official form do.
    pub fn counts_columns(&self) -> bool {
        /// With fewer columns, `1;2` is as likely a state.
        const FEWEST: usize = 3;
        self.filled().zip(1..).all(|(cell, number): (_, u32)| cell.1.parse() == Ok(number))
            && self.filled().count() >= FEWEST
    }
}

/// Whether `text` is what a spreadsheet shows for a formula that failed, such as `#DIV/0!`, `#ИМЯ?` or `#N/A`.
pub fn is_spreadsheet_error(text: &str) -> bool {
    text.starts_with('#')
        && !text.contains(|c: char| c == ' ' || c.is_lowercase())
        && (text.ends_with(['!', '?']) || text.contains('/'))
}
