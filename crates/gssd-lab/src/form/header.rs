//! Finding the header among a table's first rows: under any titles, and with any row of units.

use super::choice::{Choice, Pointer};
use super::titles::Titles;
use crate::notation::label::Label;
use crate::notation::unit::Unit;
use crate::sheet::records::Separator;
use crate::sheet::row::Row;

/// The rows that aren't empty, among which the header must be.
pub const SEARCHED: usize = 200;

pub struct Header {
    /// Each with its unit from the row below, if there is one.
    pub texts: Vec<String>,
    pub labels: Vec<Option<Label>>,
    /// How many of the rows searched come before the data.
    pub rows_before_data: usize,
    pub titles: Titles,
    /// The line of a row under it that numbers the columns, as official forms have.
    pub numbering: Option<u64>,
    /// Why the cells of the header can't be matched with those under it.
    pub fault: Option<String>,
}

impl Header {
    /// The last row before the data that names two properties. A title may name them too, but comes earlier.
    pub fn find(rows: &[Row], separator: Option<Separator>, choice: &Choice) -> Option<Self> {
        let mut best: Option<(Self, bool)> = None;
        let mut index = 0;
        while let Some(row) = rows.get(index).filter(|_| index < SEARCHED) {
            if best.as_ref().is_some_and(|best| best.0.is_data(row)) {
                break;
            }
            index += 1;
            let mut header = Self::new(cells(row, rows.get(index), separator), index, choice);
            let is_comment = row.looks_like_comment() && row.text(0) != "#";
            if header.named().count() >= 2
                && !header.is_data(row)
                && best.as_ref().is_none_or(|best| best.1 || !is_comment)
            {
                header.titles = Titles::new(&rows[..index - 1]);
                header.take_units(rows, separator);
                header.take_numbering(rows);
                index = header.rows_before_data;
                best = Some((header, is_comment));
            }
        }
        best.map(|best| best.0).or_else(|| Self::by_position(rows, separator, choice))
    }

    fn new(texts: Vec<String>, rows_before_data: usize, choice: &Choice) -> Self {
        let label = |text: &String| match choice.named(text) {
            Some(property) => Some(Label::read_as(property, text)),
            None => text.contains(char::is_alphabetic).then(|| Label::read(text))?,
        };
        Self {
            labels: texts.iter().map(label).collect(),
            texts,
            rows_before_data,
            titles: Titles::default(),
            numbering: None,
            fault: None,
        }
        .placed(choice, false)
    }

    /// With the labels that the user gives by position; unless `always`, only if the row names a property itself.
    fn placed(mut self, choice: &Choice, always: bool) -> Self {
        if always || self.named().next().is_some() {
            for (position, (label, text)) in self.labels.iter_mut().zip(&self.texts).enumerate() {
                *label = choice.placed(position).map(|property| Label::read_as(property, text)).or(label.take());
            }
        }
        self
    }

    /// For a table whose header names no property, or which has none, where `--inputs` says what is where.
    fn by_position(rows: &[Row], separator: Option<Separator>, choice: &Choice) -> Option<Self> {
        let inputs = choice.inputs.as_ref()?;
        let positions = match inputs {
            [(_, Pointer::Position(a)), (_, Pointer::Position(b))] => [*a, *b],
            [(_, Pointer::Property(_)), (_, Pointer::Property(_))] if rows.iter().all(|row| row.width() <= 2) => [0, 1],
            _ => return None,
        };
        let first = rows.iter().position(|row| positions.iter().all(|&column| row.has_number(column)))?;
        let is_heading =
            |row: &&Row| positions.iter().all(|&column| !row.text(column).is_empty() && !row.has_number(column));
        let headings = rows[..first].iter().rev().take(2).take_while(is_heading).count();
        if headings == 0 {
            let width = rows[first..].iter().map(Row::width).max()?;
            let name = |column| match positions.iter().position(|&position| position == column) {
                Some(input) => inputs[input].0.name().to_owned(),
                None => format!("column {}", column + 1),
            };
            let start = rows[..first].iter().rposition(|row| !positions.iter().any(|&column| row.has_number(column)));
            return Some(Self::new((0..width).map(name).collect(), start.map_or(0, |title| title + 1), choice));
        }
        let from = |index: usize| {
            let mut header =
                Self::new(cells(&rows[index], rows.get(index + 1), separator), index + 1, choice).placed(choice, true);
            header.take_units(rows, separator);
            Some(header).filter(|header| header.rows_before_data == first && header.named().count() >= 2)
        };
        from(first - headings).or_else(|| from(first - 1))
    }

    /// The columns that name a property.
    pub fn named(&self) -> impl Iterator<Item = (usize, &Label)> {
        self.labels.iter().enumerate().filter_map(|(column, label)| Some((column, label.as_ref()?)))
    }

    pub fn is_data(&self, row: &Row) -> bool {
        self.named().filter(|named| row.has_number(named.0)).count() >= 2
    }

    /// How well the header explains `rows`, to choose between separators.
    pub fn score(&self, rows: &[Row]) -> (usize, usize) {
        let fits = |row: &&Row| row.width() <= self.texts.len() && self.is_data(row);
        (
            rows[self.rows_before_data..].iter().filter(fits).count(),
            self.named().filter(|named| !named.1.doubtful).count(),
        )
    }

    fn take_numbering(&mut self, rows: &[Row]) {
        /// With fewer columns, `1;2` is as likely a state.
        const FEWEST: usize = 3;
        let counts = |row: &&Row| {
            row.width() >= FEWEST && row.texts().zip(1..).all(|(text, number): (_, u32)| text == number.to_string())
        };
        self.numbering = rows.get(self.rows_before_data).filter(counts).map(|row| row.line);
        self.rows_before_data += usize::from(self.numbering.is_some());
    }

    /// Joins to the header the rows under it that hold its units or its symbols.
    fn take_units(&mut self, rows: &[Row], separator: Option<Separator>) {
        while let Some(row) = rows.get(self.rows_before_data) {
            let mut below = cells(row, rows.get(self.rows_before_data + 1), separator);
            let is_unit = |text: &String| self.named().any(|named| Unit::find(named.1.property, text).is_some());
            let restates = |(column, label): (usize, &Label)| {
                below
                    .get(column)
                    .and_then(|text| Label::read(text))
                    .is_some_and(|lower| lower.property == label.property)
            };
            let is_gauge =
                |text: &String| Label::read(&format!("p {text}")).is_some_and(|label| label.gauge && !label.doubtful);
            let adds = below.iter().any(|text| is_unit(text) || is_gauge(text))
                || (self.named().all(restates) && !row.looks_like_comment());
            // A title that names the same properties is narrower than the header under it, or a comment.
            let is_header = below.len() > self.texts.len() || rows[self.rows_before_data - 1].looks_like_comment();
            if !adds || self.named().any(|named| row.has_number(named.0)) || (is_header && self.named().all(restates)) {
                return;
            } else if matches!(separator, Some(Separator::Spaces(_))) && below.len() != self.texts.len() {
                self.fault =
                    Some(format!("line {}: not every column has a unit: write - for those that have none", row.line));
            }
            below.resize(self.texts.len(), String::new());
            for ((text, label), lower) in self.texts.iter_mut().zip(&mut self.labels).zip(below) {
                let lower =
                    lower.strip_prefix(['[', '(']).and_then(|inner| inner.strip_suffix([']', ')'])).unwrap_or(&lower);
                if !matches!(lower, "" | "-" | "–" | "—") && lower != text {
                    *text = if text.is_empty() { lower.into() } else { format!("{text} [{lower}]") };
                    *label =
                        label.as_ref().map(|label| Label::read_as(label.property, text)).or_else(|| Label::read(text));
                }
            }
            self.rows_before_data += 1;
        }
    }
}

/// The cells of what may be a header, given the row `below` it.
fn cells(row: &Row, below: Option<&Row>, separator: Option<Separator>) -> Vec<String> {
    let mut texts: Vec<String> =
        row.texts().map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let is_wider = below.is_some_and(|below| below.width() < row.width());
    if texts[0] == "#" && is_wider && matches!(separator, Some(Separator::Spaces(_))) {
        texts.remove(0);
    } else if let Some(name) = texts[0].strip_prefix('#').filter(|name| !name.is_empty()) {
        texts[0] = name.trim().into();
    }
    if is_wider && separator == Some(Separator::Byte(b',')) {
        // `t, °C,p, bar` with no quotes round its cells.
        texts.dedup_by(|unit, name| {
            let joins = Label::read(name)
                .is_some_and(|label| label.unit.is_none() && Unit::find(label.property, unit).is_some());
            if joins {
                *name = format!("{name}, {unit}");
            }
            joins
        });
    }
    texts
}
