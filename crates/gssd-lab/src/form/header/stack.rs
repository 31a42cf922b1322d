//! Joining the rows of a header: a group's title above, and symbols, units or the names of sub-columns below.

use gssd_text::{Sentence, say};

use crate::notation::label::{Label, Nature};
use crate::notation::unit::Unit;
use crate::sheet::records::Separator;
use crate::sheet::row::Row;

/// More rows of text than this are not one header.
const MOST_ROWS: usize = 6;

/// All that stands above one column.
#[derive(Clone, Default)]
pub struct Stack {
    /// What the output calls the column.
    pub key: String,
    /// From top to bottom.
    pub cells: Vec<String>,
    /// Whether a cell above it also spans the column to its left.
    pub is_grouped_with_left: bool,
}

/// A header that is being joined.
pub struct Block {
    pub stacks: Vec<Stack>,
    /// The places among the rows of its first row, and of the row after its last.
    pub start: usize,
    pub end: usize,
    /// Why its cells can't be matched with those under it.
    pub fault: Option<Sentence>,
}

impl Block {
    /// The header whose main row is `rows[main]`. A row that names `needed` quantities could be a header itself.
    pub fn at(rows: &[Row], main: usize, separator: Option<Separator>, needed: usize) -> Self {
        let stack = |(column, text): (usize, String)| {
            let is_grouped_with_left = rows[main].merged(column).with_left;
            let key = if is_grouped_with_left { String::new() } else { text.clone() };
            Stack { key, cells: Vec::from_iter(Some(text).filter(|text| !text.is_empty())), is_grouped_with_left }
        };
        let stacks = cells(rows, main, separator).into_iter().enumerate().map(stack).collect();
        let mut block = Self { stacks, start: main, end: main + 1, fault: None };
        while block.end - block.start < MOST_ROWS
            && block.start > 0
            && block.continues_above(&rows[block.start - 1], &rows[block.start])
        {
            block.join_above(&rows[block.start - 1]);
        }
        while block.end - main < MOST_ROWS && block.end < rows.len() && block.continues_below(rows, separator, needed) {
            block.join_below(rows, separator);
        }
        for stack in block.stacks.iter_mut().filter(|stack| stack.key.is_empty()) {
            stack.key = stack.cells.last().cloned().unwrap_or_default();
        }
        block
    }

    fn continues_below(&self, rows: &[Row], separator: Option<Separator>, needed: usize) -> bool {
        let texts = cells(rows, self.end, separator);
        let next = Next {
            block: self,
            upper: self.stacks.iter().map(|stack| Label::read_stack(&stack.cells, None)).collect(),
            last: &rows[self.end - 1],
            row: &rows[self.end],
            lower: texts.iter().map(|text| Label::read(text)).collect(),
            texts,
        };
        if next.has_numbers() {
            next.numbers_the_repeats()
        } else if next.row.looks_like_comment() && !next.row.has_serial_number() {
            false
        } else if next.count_names() >= needed.max(2) {
            next.quantities().count() >= needed.max(2) && next.restates_the_names()
        } else {
            next.texts.iter().any(|text| is_unit(text)) || next.is_merged() || next.adds_to_the_names()
        }
    }

    fn join_below(&mut self, rows: &[Row], separator: Option<Separator>) {
        let (row, below) = (&rows[self.end], cells(rows, self.end, separator));
        if matches!(separator, Some(Separator::Spaces(_))) && below.len() != self.stacks.len() {
            let line = row.line;
            self.fault = Some(say!(
                "line {line}: not every column has a unit: write - for those that have none",
                "строка {line}: единица есть не у всех столбцов: поставьте - там, где её нет"
            ));
        }
        self.stacks.resize(self.stacks.len().max(below.len()), Stack::default());
        // CSV has no merged cells: a cell that was merged is followed by empty ones, over the sub-columns.
        for column in 1..below.len() {
            let is_sub_column =
                !below[column].is_empty() && !below[column - 1].is_empty() && !row.merged(column - 1).with_above;
            if self.stacks[column].cells.is_empty() && is_sub_column {
                let cells = self.stacks[column - 1].cells.clone();
                self.stacks[column] = Stack { key: String::new(), is_grouped_with_left: !cells.is_empty(), cells };
            }
        }
        for (column, (stack, lower)) in self.stacks.iter_mut().zip(&below).enumerate() {
            let lower =
                lower.strip_prefix(['[', '(']).and_then(|inner| inner.strip_suffix([']', ')'])).unwrap_or(lower);
            if matches!(lower, "" | "-" | "–" | "—") || stack.cells.last().is_some_and(|upper| upper == lower) {
                continue;
            }
            let label = Label::read(lower);
            stack.key = match (stack.key.is_empty(), stack.cells.last()) {
                (false, _) => format!("{} [{lower}]", stack.key),
                (true, Some(upper)) if !label.is_named() && label.nature == Nature::Value => {
                    format!("{upper} [{lower}]")
                }
                (true, _) => lower.into(),
            };
            stack.cells.push(lower.into());
            stack.is_grouped_with_left |= row.merged(column).with_left;
        }
        self.end += 1;
    }

    /// Whether `row` holds the titles of groups of columns, and not the title of the table or a line of its preamble.
    fn continues_above(&self, row: &Row, top: &Row) -> bool {
        if (0..top.width()).any(|column| top.merged(column).with_above) {
            return true;
        }
        let first = self.stacks.iter().position(|stack| !stack.cells.is_empty()).unwrap_or(0);
        let filled: Vec<_> = row.filled().collect();
        let is_blank_below = |column: usize| self.stacks.get(column).is_none_or(|stack| stack.cells.is_empty());
        let is_group = |&(column, text): &(usize, &str)| {
            let (label, is_inside) = (Label::read(text), column > first && column < self.stacks.len());
            let agrees = || {
                label.is_named()
                    && !is_blank_below(column)
                    && Label::read_stack(&self.stacks[column].cells, None).properties == label.properties
            };
            let is_narrow = row.merged(column + 1).with_left && (is_inside || row.width() < self.stacks.len());
            let spans_gap = is_inside
                && column + 1 < self.stacks.len()
                && row.text(column + 1).is_empty()
                && label.says_something();
            is_narrow
                || spans_gap
                || (filled.len() > 1 && agrees())
                || (is_blank_below(column) && label.says_something() && (filled.len() > 1 || column > first))
        };
        let is_preamble = |cell: &(usize, &str)| {
            (row.has_number(cell.0) && Label::read(cell.1).condition.is_none()) || cell.1.contains(':')
        };
        row.line + 1 == top.line
            && !row.looks_like_comment()
            && !filled.iter().any(is_preamble)
            && filled.iter().any(is_group)
    }

    fn join_above(&mut self, row: &Row) {
        self.stacks.resize(self.stacks.len().max(row.width()), Stack::default());
        let has_merges = (0..row.width()).any(|column| row.merged(column).with_left);
        let mut spanning = "";
        for (column, stack) in self.stacks.iter_mut().enumerate() {
            let is_spanned = row.text(column).is_empty() && !has_merges && !stack.cells.is_empty();
            let text = if is_spanned { spanning } else { row.text(column) };
            // In CSV a title spans the empty cells after it, unless it heads a column of its own.
            spanning = if stack.cells.is_empty() { "" } else { text };
            if !text.is_empty() && stack.cells.first().is_none_or(|top| *top != tidy(text)) {
                stack.cells.insert(0, tidy(text));
                stack.is_grouped_with_left |= is_spanned || row.merged(column).with_left;
            }
        }
        self.start -= 1;
    }
}

/// The row under a header, which may be more of it.
struct Next<'a> {
    block: &'a Block,
    /// What the header says so far of each column, and its last row.
    upper: Vec<Label>,
    last: &'a Row,
    row: &'a Row,
    /// The row's cells, and what each says.
    texts: Vec<String>,
    lower: Vec<Label>,
}

impl Next<'_> {
    /// The columns for which the header has a property so far.
    fn quantities(&self) -> impl Iterator<Item = (usize, &Label)> {
        self.upper.iter().enumerate().filter(|named| !named.1.properties.is_empty())
    }

    fn is_merged(&self) -> bool {
        (0..self.row.width()).any(|column| self.row.merged(column).with_above && !self.row.has_number(column))
    }

    /// Whether it has a cell under the gap that follows a group's title.
    fn has_sub_columns(&self) -> bool {
        let is_under_gap = |column: usize| self.block.stacks.get(column).is_none_or(|stack| stack.key.is_empty());
        self.row.filled().any(|cell| cell.0 > 0 && is_under_gap(cell.0) && !self.row.text(cell.0 - 1).is_empty())
    }

    /// Whether it has a number other than a sub-column's condition, such as `20 °C`.
    fn has_numbers(&self) -> bool {
        let is_condition = |text| Label::read(text).condition.is_some() && (self.is_merged() || self.has_sub_columns());
        self.row.filled().any(|cell| self.row.has_number(cell.0) && !is_condition(cell.1))
    }

    /// Whether its numbers count repeated readings under their common name: 1, 2, 3, and perhaps 1, 2, 3 again.
    fn numbers_the_repeats(&self) -> bool {
        let numbers =
            self.row.filled().filter(|cell| self.row.has_number(cell.0)).map(|cell| cell.1.parse::<u32>().ok());
        let counts =
            numbers.into_iter().try_fold(0, |last, number| number.filter(|&next| next == 1 || next == last + 1));
        counts.is_some_and(|last| last > 1)
            && self.has_sub_columns()
            && self.quantities().any(|named| self.row.own_text(named.0).is_empty())
    }

    /// The number of its cells that name a quantity, as the cells of a header of its own would.
    fn count_names(&self) -> usize {
        let names = |&(column, text): &(usize, &str)| {
            self.lower.get(column).is_some_and(|label| !label.properties.is_empty())
                && !is_unit(&self.texts[column])
                && !text.starts_with(['[', '('])
        };
        self.row.filled().filter(names).count()
    }

    /// Whether the row above is like `Air temperature;21,5`, which is followed by the header and not by more of it.
    fn follows_preamble(&self) -> bool {
        self.last.filled().any(|cell| self.last.has_number(cell.0))
    }

    /// Whether it has symbols under the names, as `t, °C` under `Temperature`. A title that names the same quantities is
    /// narrower than the header under it, or a comment.
    fn restates_the_names(&self) -> bool {
        let restates = |(column, label): (usize, &Label)| {
            self.lower.get(column).is_some_and(|lower| lower.is_named() && lower.properties == label.properties)
                || self.block.stacks[column].key.is_empty()
                || self.row.merged(column).with_above
                || (self.has_sub_columns() && self.lower.get(column).is_none_or(|lower| lower.properties.is_empty()))
        };
        let is_wider = self.texts.len() > self.block.stacks.len() && !self.has_sub_columns();
        self.quantities().all(restates) && !is_wider && !self.last.looks_like_comment() && !self.follows_preamble()
    }

    /// Whether it has words such as «эталон» or the names of sub-columns, and is no caption.
    fn adds_to_the_names(&self) -> bool {
        let row = self.row;
        let is_caption =
            row.filled().count() == 1 && row.filled().all(|cell| cell.0 == 0 || row.merged(cell.0 + 1).with_left);
        let says_something = row.filled().any(|cell| self.lower.get(cell.0).is_some_and(Label::says_something));
        self.quantities().next().is_some()
            && !self.follows_preamble()
            && !is_caption
            && (says_something || (self.has_sub_columns() && row.filled().count() < row.width()))
    }
}

fn is_unit(text: &str) -> bool {
    text == "%" || Unit::identify(text).is_some()
}

fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The cells of `rows[index]`, read as a row of a header.
fn cells(rows: &[Row], index: usize, separator: Option<Separator>) -> Vec<String> {
    let mut texts: Vec<String> = rows[index].texts().map(tidy).collect();
    // One narrow row may only end in empty cells.
    let below = || rows.iter().skip(index + 1).filter(|row| row.filled().any(|cell| row.has_number(cell.0)));
    let is_wider = below().next().is_some() && below().take(50).all(|row| row.width() < texts.len());
    if texts[0] == "#" && is_wider && matches!(separator, Some(Separator::Spaces(_))) {
        texts.remove(0);
    } else if let Some(name) = texts[0].strip_prefix('#').filter(|name| !name.is_empty()) {
        texts[0] = name.trim().into();
    }
    if is_wider && separator == Some(Separator::Byte(b',')) {
        // `t, °C,p, bar` with no quotes round its cells.
        let (whole, widest) = (texts.clone(), below().map(Row::width).max());
        texts.dedup_by(|unit, name| {
            let is_unit = |property| Unit::find(property, unit).is_some();
            let joins = (Unit::identify(unit).is_some()
                && unit.chars().count() > 2
                && Unit::identify(name).is_none()
                && Label::read(name).unit.is_none()
                && !Label::read(unit).is_named())
                || (Some(Label::read(name))
                    .is_some_and(|label| label.unit.is_none() && label.property().is_some_and(is_unit)));
            if joins {
                *name = format!("{name}, {unit}");
            }
            joins
        });
        // `T,c,note` is three columns, of which the last may be empty all the way down. So cells are joined only if
        // the rows then have just as many, and don't end in empty cells that would make up the number.
        if Some(texts.len()) != widest || below().any(|row| row.count_cells() >= whole.len()) {
            texts = whole;
        }
    }
    texts
}
