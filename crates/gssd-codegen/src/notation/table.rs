//! Tables as they are pasted from a standard.
//!
//! A table is a run of blocks. Each block has a header line that names its columns, and then rows of cells. A printed
//! table that continues on the next page, with the same columns or others, is two blocks.

use super::cells;
use super::keys::Text;
use super::number::{MINUS, Number, abridged};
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

    /// The cell's number. It is `None` if the cell is empty, and also if it is not a number, which is then recorded.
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

/// A line between the rows that has `=` in it, such as `T = 300 K`.
#[derive(Clone, Debug)]
pub struct Caption<'a> {
    /// How many rows of its block are above it.
    pub rows_above: usize,
    pub line: Cell<'a>,
}

/// A header line and the rows under it.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    pub header: Row<'a>,
    /// The columns' names, spelt in Latin.
    pub columns: Vec<String>,
    pub rows: Vec<Row<'a>>,
    /// Whether a second header line names uncertainties. Rows of values and rows of uncertainties then alternate.
    pub alternates: bool,
    pub captions: Vec<Caption<'a>>,
}

/// Splits `table` into blocks. `title` names it in messages.
pub fn parse<'a>(table: &'a Text, title: &str, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
    let mut blocks: Vec<Block<'a>> = Vec::new();
    let lines = table.value.lines().map(|line| line.split('#').next().unwrap_or(line));
    for (count, line) in lines.filter(|line| !line.chars().all(|c| c.is_whitespace() || "|-:".contains(c))).enumerate()
    {
        let (words, span) = (cells::words(line), table.span_of(line.trim()));
        if count > MAX_ROWS || words.len() > MAX_COLUMNS {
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
        let row = |texts: &[&'a str]| Row { cells: texts.iter().copied().map(cell).collect(), span: span.clone() };
        let is_row = words.iter().any(|word| cells::looks_numeric(word) || *word == "±");
        match blocks.last_mut() {
            Some(block) if line.contains('=') => {
                block.captions.push(Caption { rows_above: block.rows.len(), line: cell(line.trim()) });
            }
            Some(block) if is_row => block.rows.push(row(&cells::row(line, block.columns.len(), block.alternates))),
            Some(block) if block.rows.is_empty() && cells::names_uncertainty(words[0]) => block.alternates = true,
            None if is_row => {
                let expected = match words.iter().any(|word| word.starts_with(char::is_alphabetic)) {
                    true => "a header has names, and no numbers; for two indices, write `i  b[i,0]  b[i,1]  …`",
                    false => "expected a line with the columns' names above this",
                };
                mistakes.add(&span, format!("{title} starts without a header"), expected);
                return Vec::new();
            }
            _ => blocks.push(Block {
                columns: words.iter().map(|word| cells::column_name(word)).collect(),
                header: row(&words),
                rows: Vec::new(),
                alternates: false,
                captions: Vec::new(),
            }),
        }
    }
    blocks
}

impl<'a> Block<'a> {
    /// Checks that the header has every `required` column, and only `known` ones (any, if `known` is empty). Gives
    /// whether it is sound, so that the rows can be read.
    pub fn expect(&self, title: &str, known: &[&str], required: &[&str], mistakes: &mut Mistakes) -> bool {
        for caption in &self.captions {
            let expected =
                "a header is one line, with a name for each column; a single value has a key outside the table";
            mistakes.add(&caption.line.span, format!("this line is not a row of {title}"), expected);
        }
        let before = mistakes.count();
        // A line of prose would otherwise give one mistake for each of its words.
        if self.rows.is_empty() && !known.is_empty() && !self.columns.iter().any(|name| known.contains(&name.as_str()))
        {
            let expected =
                format!("expected a row of numbers, or a header with {}; a comment starts with #", required.join(", "));
            mistakes.add(&self.header.span, format!("this line is not part of {title}"), expected);
            return false;
        }
        for (index, (name, cell)) in self.columns.iter().zip(&self.header.cells).enumerate() {
            if !known.is_empty() && !known.contains(&name.as_str()) {
                mistakes.add(
                    &cell.span,
                    format!("unknown column `{}` in {title}", abridged(cell.text)),
                    // A scanner reads ρ as p, and "did you mean `ps`?" would lead astray.
                    match name.strip_prefix("p'").filter(|_| known.contains(&"rho'")) {
                        Some(primes) => format!("did you mean the density, `ρ'{primes}` or `rho'{primes}`?"),
                        None => spelling::expected(name, known),
                    },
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

    /// The number of `row` in `column`. An empty cell there is a mistake.
    pub fn number(&self, row: &Row<'a>, column: &str, mistakes: &mut Mistakes) -> Option<Number> {
        match self.cell(row, column) {
            Some(cell) => cell.number(mistakes),
            None => mistakes.fail(&row.span, format!("this row has no `{column}`"), "expected a number in that column"),
        }
    }

    /// Checks that `row` has a cell for every column. If the last columns are exactly `optional`, it may leave them out.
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

    /// The number of `row` in `column`, which must be a small whole one.
    pub fn whole_number(&self, row: &Row<'a>, column: &str, mistakes: &mut Mistakes) -> Option<i64> {
        let number = self.number(row, column, mistakes)?;
        if number.value.fract() != 0.0 || number.value.abs() > 1e6 {
            let what = format!("`{}` is not a term's number", number.text);
            return mistakes.fail(&number.span, what, "expected a small whole number");
        }
        Some(number.value as i64)
    }

    /// The index of `row` in `column`, which must be one more than `previous`, the index of the row above. It is
    /// then stored in `previous`. If `previous` is `None`, any index will do.
    pub fn index(
        &self,
        row: &Row<'a>,
        column: &str,
        previous: &mut Option<i64>,
        mistakes: &mut Mistakes,
    ) -> Option<i64> {
        let expected = previous.map(|previous| previous + 1);
        *previous = expected;
        let index = self.whole_number(row, column, mistakes)?;
        *previous = Some(index);
        if let Some(expected) = expected.filter(|&expected| expected != index) {
            let what = if index > expected { "is skipped" } else { "should come here" };
            let span = &self.cell(row, column)?.span;
            mistakes.add(
                span,
                format!("term {expected} {what}"),
                format!("expected {expected}: terms are numbered in order"),
            );
        }
        Some(index)
    }
}
