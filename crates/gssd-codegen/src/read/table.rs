//! Tables as they are pasted from a standard: header lines and rows of cells.

use super::keys::Text;
use super::number::{MINUS, Number, TIMES, abridged};
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// The most rows in a table. The longest real equations have about 60 terms.
pub const MAX_ROWS: usize = 1000;
/// The most columns under one header.
pub const MAX_COLUMNS: usize = 64;

/// One cell. An empty one has no text.
#[derive(Clone, Debug)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// `None` for an empty cell, and for a mistake.
    pub fn number(&self, mistakes: &mut Mistakes) -> Option<Number> {
        if self.is_empty() { None } else { Number::read(self.text, &self.span, mistakes) }
    }
}

/// One line of cells.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    pub span: Span,
}

/// A header line and the rows under it.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    pub header: Row<'a>,
    /// The columns' names, spelt in Latin.
    pub columns: Vec<String>,
    pub rows: Vec<Row<'a>>,
}

/// A column's name without its typography: `$c_v′$` is `cv'`, and `β_j` is `beta`.
pub fn column_name(text: &str) -> String {
    let name = spelling::spell_greek(text)
        .replace(['$', '\\', '{', '}'], "")
        .replace(['′', '’'], "'")
        .replace(['″', '"', '”'], "''");
    let name = name.strip_suffix("_j").or(name.strip_suffix("_i")).unwrap_or(&name).replace("varepsilon", "epsilon");
    ["c_v", "c_p", "p_s"].iter().fold(name, |name, long| name.replace(long, &long.replace('_', "")))
}

fn looks_numeric(text: &str) -> bool {
    text.trim_start_matches(MINUS).trim_start_matches(['+', '±', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
}

/// Splits at white space and bars, but keeps `1,5 · 10⁻⁴` together and parts `±` from its number.
fn words(line: &str) -> Vec<&str> {
    let offset = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    let mut words: Vec<&str> = Vec::new();
    for word in line.split(|c: char| c.is_whitespace() || c == '|').filter(|word| !word.is_empty()) {
        match words.last_mut() {
            Some(last) if last.ends_with(TIMES) || word.starts_with(TIMES) => {
                *last = &line[offset(last)..offset(word) + word.len()]
            }
            None if word.starts_with('±') && word != "±" => {
                words.extend(<[&str; 2]>::from(word.split_at('±'.len_utf8())))
            }
            _ => words.push(word),
        }
    }
    words
}

/// Bars or tabs that part a line into exactly the header's columns also mark its empty cells.
fn cells(line: &str, columns: usize) -> Vec<&str> {
    let trimmed = line.trim();
    let unframed = trimmed.strip_prefix('|').and_then(|inner| inner.strip_suffix('|')).unwrap_or(trimmed);
    let fields: Vec<&str> =
        if line.contains('|') { unframed.split('|') } else { line.split('\t') }.map(str::trim).collect();
    let by_words = words(line);
    let exact =
        fields.len() == columns && by_words.len() < columns && fields.iter().all(|field| words(field).len() <= 1);
    if exact && !fields[0].is_empty() { fields } else { by_words }
}

/// Splits `table` into blocks. `title` names it in messages.
pub fn parse<'a>(table: &'a Text, title: &str, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
    let mut blocks: Vec<Block<'a>> = Vec::new();
    let lines = table.value.lines().map(|line| line.split('#').next().unwrap_or(line));
    for (count, line) in lines.filter(|line| !line.chars().all(|c| c.is_whitespace() || "|-:".contains(c))).enumerate()
    {
        let texts = cells(line, blocks.last().map_or(0, |block| block.columns.len()));
        let span = table.span_of(line.trim());
        if count > MAX_ROWS || texts.len() > MAX_COLUMNS {
            mistakes.add(
                &span,
                format!("{title} is too large"),
                format!("a table may have {MAX_ROWS} rows and {MAX_COLUMNS} columns"),
            );
            return Vec::new();
        }
        let cell = |text: &'a str| {
            let blank = text.chars().count() == 1 && text.starts_with(MINUS);
            Cell { text: if blank { "" } else { text }, span: table.span_of(text) }
        };
        let row = Row { cells: texts.iter().copied().map(cell).collect(), span };
        match blocks.last_mut() {
            _ if !texts.iter().any(|text| looks_numeric(text) || *text == "±") => {
                blocks.push(Block {
                    columns: texts.iter().map(|text| column_name(text)).collect(),
                    header: row,
                    rows: Vec::new(),
                });
            }
            Some(block) => block.rows.push(row),
            None => {
                mistakes.add(
                    &row.span,
                    format!("{title} starts without a header"),
                    "expected a line with the columns' names above this",
                );
                return Vec::new();
            }
        }
    }
    blocks
}

impl<'a> Block<'a> {
    /// Checks the header. Gives whether the rows can be read.
    pub fn expect(&self, title: &str, known: &[&str], required: &[&str], mistakes: &mut Mistakes) -> bool {
        let before = mistakes.count();
        for (index, (name, cell)) in self.columns.iter().zip(&self.header.cells).enumerate() {
            if !known.is_empty() && !known.contains(&name.as_str()) {
                mistakes.add(
                    &cell.span,
                    format!("unknown column `{}` in {title}", abridged(cell.text)),
                    spelling::expected(name, known),
                );
            } else if self.columns[..index].contains(name) {
                mistakes.add(
                    &cell.span,
                    format!("column `{name}` comes twice in {title}"),
                    "each column needs its own name",
                );
            }
        }
        if mistakes.count() == before {
            for name in required.iter().filter(|name| self.position(name).is_none()) {
                mistakes.add(
                    &self.header.span,
                    format!("{title} has no column `{name}`"),
                    format!("expected {}", required.join(", ")),
                );
            }
        }
        mistakes.count() == before
    }

    pub fn position(&self, column: &str) -> Option<usize> {
        self.columns.iter().position(|name| name == column)
    }

    /// The cell of `row` in `column`, unless it is empty or absent.
    pub fn cell<'r>(&self, row: &'r Row<'a>, column: &str) -> Option<&'r Cell<'a>> {
        row.cells.get(self.position(column)?).filter(|cell| !cell.is_empty())
    }

    /// The number of `row` in `column`, where there must be one.
    pub fn number(&self, row: &Row<'a>, column: &str, mistakes: &mut Mistakes) -> Option<Number> {
        match self.cell(row, column) {
            Some(cell) => cell.number(mistakes),
            None => mistakes.fail(&row.span, format!("this row has no `{column}`"), "expected a number in that column"),
        }
    }

    /// Checks that `row` has a cell for every column. It may stop before trailing ones that are all of `optional`.
    pub fn fits(&self, row: &Row<'a>, optional: &[&str], mistakes: &mut Mistakes) -> bool {
        let (found, wanted) = (row.cells.len(), self.columns.len());
        let missing = self.columns.get(found..).unwrap_or_default();
        let may_stop = missing.len() == optional.len() && missing.iter().all(|name| optional.contains(&name.as_str()));
        if found > wanted {
            let extra = row.cells[wanted].span.start..row.span.end;
            mistakes.add(
                &extra,
                format!("this row has {found} cells under a header of {wanted}"),
                "is there a space inside a number?",
            );
        } else if found < wanted && !may_stop {
            let expected =
                format!("expected a cell for each of {}; write `-` for an empty one", self.columns.join(", "));
            mistakes.add(
                &row.span,
                format!("this row is short: it has {found} cells under a header of {wanted}"),
                expected,
            );
        }
        found == wanted || (found < wanted && may_stop)
    }

    /// Checks that the row's index in `column` follows `last`, and moves `last` on.
    pub fn index(&self, row: &Row<'a>, column: &str, last: &mut Option<i64>, mistakes: &mut Mistakes) -> Option<i64> {
        let expected = last.map(|last| last + 1);
        *last = expected;
        let number = self.number(row, column, mistakes)?;
        if number.value.fract() != 0.0 || number.value.abs() > 1e6 {
            return mistakes.fail(
                &number.span,
                format!("`{}` is not a term's number", number.text),
                "expected a small whole number",
            );
        }
        let index = number.value as i64;
        *last = Some(index);
        if let Some(expected) = expected.filter(|&expected| expected != index) {
            let what = if index > expected { "is skipped" } else { "should come here" };
            mistakes.add(
                &number.span,
                format!("term {expected} {what}"),
                format!("expected {expected}: terms are numbered in order"),
            );
        }
        Some(index)
    }
}
