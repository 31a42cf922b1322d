//! A user's table, read as it is.
//!
//! Bytes become `lines`, then `records` (or a `workbook`'s rows). `source` finds the `header`, and
//! `fields` the inputs and their units. A [`Table`] then streams its rows through the vector path.

mod asides;
mod choice;
mod fields;
mod header;

mod marks;

mod source;
mod states;
mod titles;

use std::io::Read;

pub use asides::is_statistic;
pub use choice::Choice;
pub use fields::{Field, Survey};
use gssd_core::Pair;
use source::Source;

use crate::message::{Message, Note, Result, Setting, quoted};
use crate::notation::assignment::{ATMOSPHERE, Surroundings};
use crate::notation::number::{Decimal, Mark};
use crate::refuse;
use crate::sheet::records::Separator;
use crate::sheet::row::{Kind, Row};
use crate::sink::{Cell, Column, Dialect, Sink};

/// How a table is to be read.
pub struct Settings {
    pub choice: Choice,
    pub surroundings: Surroundings,
    /// The inputs, if more than two columns could be.
    pub preferred: Option<Pair>,
}

/// A table that is ready to be read.
pub struct Table<'a> {
    source: Source<'a>,
    pub form: Form,
    watcher: Box<dyn FnMut(Option<u64>) + 'a>,
}

/// What a table's cells mean.
pub struct Form {
    /// What messages call the file.
    pub name: String,
    pub survey: Survey,
    pub pair: Pair,
    /// In the order of `pair`.
    pub inputs: [Field; 2],
    pub dialect: Dialect,
    decimal: Decimal,
    separator: Option<Separator>,
    /// The columns that are kept.
    width: usize,
}

impl<'a> Table<'a> {
    /// Has `watcher` told the number of rows done from time to time, and `None` at the end.
    pub fn watch(&mut self, watcher: impl FnMut(Option<u64>) + 'a) {
        self.watcher = Box::new(watcher);
    }

    /// The number of rows, if the whole file has been read.
    pub fn rows_in_memory(&self) -> Option<u64> {
        self.source.rows_in_memory()
    }

    /// What the user should know of how the file was read.
    pub fn notes(&self) -> Vec<Note> {
        let guess = |name| {
            Note::plain(
                Message::new(format!("the file is not UTF-8, and is read as {name}; if that is wrong"))
                    .answer(Setting::Encoding, "NAME"),
            )
        };
        self.source
            .guessed_encoding()
            .map(guess)
            .into_iter()
            .chain(self.form.survey.notes.borrow().iter().cloned())
            .collect()
    }

    /// `name` is what messages call the file.
    pub fn open(name: &str, reader: impl Read + 'a, settings: Settings) -> Result<Self> {
        let Settings { choice, surroundings, preferred } = settings;
        let read = || {
            let (source, mut header, sample) = Source::open(reader, &choice)?;
            header.fault.take().map_or(Ok(()), Err)?;
            let survey = Survey {
                header,
                sample,
                choice,
                surroundings,
                hides_formats: source.hides_formats,
                notes: Default::default(),
            };
            let (pair, inputs) = survey.inputs(preferred)?;
            if let Some(line) = survey.header.numbering {
                survey.tell(Note::plain(format!("line {line} is taken for the columns' numbers, and is skipped")));
            }
            if surroundings.atmosphere.is_some() && !inputs.iter().any(|input| input.unit.gauge) {
                survey.tell(Note::warning("the atmosphere's pressure changes no input: no header says `gauge` or `изб.`, or has a unit such as barg"));
            }
            let (separator, name) = (source.separator, name.to_owned());
            let decimal = marks::decide(&survey, inputs.map(|input| input.column), separator, survey.choice.decimal)?;
            let (dialect, width) = (dialect(&source, decimal.mark), width(&survey, separator, decimal.mark));
            Ok(Self {
                source,
                watcher: Box::new(drop),
                form: Form { name, survey, pair, inputs, dialect, decimal, separator, width },
            })
        };
        read().map_err(|cause: Message| cause.at(name))
    }
}

fn dialect(source: &Source<'_>, mark: Mark) -> Dialect {
    match source.separator {
        Some(Separator::Byte(separator)) => Dialect { separator, mark, for_excel: source.foreign || separator == b';' },
        // Headers and causes have spaces in them, and cells may be empty.
        Some(Separator::Spaces(_)) => Dialect { separator: b'\t', mark, for_excel: source.foreign },
        None => Dialect { for_excel: true, ..Dialect::PLAIN },
    }
}

/// Cells to the right of the header are remarks, unless a decimal comma or a space may have split a cell in two.
fn width(survey: &Survey, separator: Option<Separator>, mark: Mark) -> usize {
    let (named, rows) = (survey.header.texts.len(), survey.sample.iter().filter(|row| survey.header.is_data(row)));
    match separator {
        None => rows.map(Row::width).fold(named, usize::max),
        Some(Separator::Byte(byte)) if byte != b',' || mark == Mark::Point => {
            let is_remark = |row: &&Row| !row.has_number(row.width() - 1) && (byte != b',' || !row.has_number(named));
            rows.filter(is_remark).map(Row::width).fold(named, usize::max)
        }
        Some(_) => named,
    }
}

impl Form {
    /// The file's own columns, then `ours`. A header that would be there twice is marked as the file's.
    pub fn columns(&self, ours: Vec<Column>) -> Vec<Column> {
        let mut taken: std::collections::HashSet<_> = ours.iter().map(Column::header).collect();
        let mut columns = Vec::new();
        for index in 0..self.width {
            let own = self.survey.header.texts.get(index).filter(|text| !text.is_empty());
            let mut key = own.cloned().unwrap_or_else(|| format!("column {}", index + 1));
            let unsaid = |input: &&Field| {
                input.column == index
                    && !input.bare
                    && self.survey.header.labels[index].as_ref().is_some_and(|label| label.unit.is_none())
            };
            if let Some(input) = self.inputs.iter().find(unsaid) {
                key = format!("{key} [{}]", input.unit.name);
            }
            while !taken.insert(key.clone()) {
                key = format!("{key} (column {})", index + 1);
            }
            columns.push(Column::named(&key));
        }
        columns.extend(ours);
        columns
    }

    /// Writes the file's own cells. What looks like a number but may be a code, such as `007`, stays text.
    #[inline]
    pub fn echo(&self, row: &Row, sink: &mut dyn Sink) {
        for column in 0..self.width {
            let text = row.text(column);
            let is_field = self.survey.header.labels.get(column).is_some_and(Option::is_some);
            sink.cell(match (self.decimal.parse_plain(text), row.kind(column)) {
                (_, Kind::Number) => {
                    Decimal::POINT.parse_plain(text).map_or(Cell::Text(text), |value| Cell::Typed(value, text))
                }
                (Some(value), kind) if is_field || (kind == Kind::Unknown && is_plain_number(text)) => {
                    Cell::Typed(value, text)
                }
                (None, _) if is_field => self.decimal.parse(text).map_or(Cell::Text(text), Cell::Number),
                _ => Cell::Text(text),
            });
        }
    }

    /// The number in a cell, which may have any of `signs` around it.
    #[inline]
    pub fn number(&self, row: &Row, column: usize, signs: &[char]) -> Result<f64> {
        let decimal = if row.kind(column) == Kind::Number { Decimal::POINT } else { self.decimal };
        let text = if signs.is_empty() { row.text(column) } else { row.text(column).trim_matches(signs) };
        decimal.parse(text).map_err(|cause| cause.at(format!("column {}", quoted(&self.survey.header.texts[column]))))
    }

    /// The number in `field`, and its unit in this row.
    #[inline]
    pub fn typed(&self, row: &Row, field: &Field) -> Result<(f64, crate::notation::unit::Unit)> {
        let number = self.number(row, field.column, if field.unit.name == "%" { &['%'] } else { &[] })?;
        let Some((column, unit)) = field.barometer else { return Ok((number, field.unit)) };
        let atmosphere = unit.to_si(self.number(row, column, &[])?);
        if !ATMOSPHERE.contains(&atmosphere) {
            refuse!("{} {} is no atmosphere's pressure", row.text(column), unit.name);
        }
        Ok((number, field.unit.settled(self.survey.surroundings.molar_mass, Some(atmosphere))?))
    }
}

/// Whether a spreadsheet would show `text` unchanged but for its trailing zeros.
fn is_plain_number(text: &str) -> bool {
    const MOST_EXACT_DIGITS: usize = 15;
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let is_whole = whole.bytes().all(|byte| byte.is_ascii_digit()) && (1..=MOST_EXACT_DIGITS).contains(&whole.len());
    is_whole && (whole == "0" || !whole.starts_with('0')) && (!fraction.is_empty() || whole == digits)
}
