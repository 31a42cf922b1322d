//! What a table's cells mean, once every column has its role.

use std::ops::Range;

use gssd_core::{Pair, Phase, Property};

use super::field::{Field, Numbers, Origin};
use crate::message::{Message, Result, quoted};
use crate::notation::unit::Unit;
use crate::rounding::given;
use crate::sheet::records::Separator;
use crate::sheet::row::{Content, Row};
use crate::sink::{Cell, Column, Dialect, Sink};

/// A column of measurements.
#[derive(Clone, Copy)]
pub struct Measured {
    pub field: Field,
    /// In a table of both saturated phases, the phase that it belongs to.
    pub phase: Option<Phase>,
}

impl Measured {
    /// What the output calls it: `rho`, or `rho_liquid`.
    pub fn name(&self) -> String {
        self.phase.map_or(self.field.property.name().into(), |phase| format!("{}_{phase}", self.field.property))
    }
}

/// A column of the file, as the output repeats it.
pub struct Echo {
    pub key: String,
    /// Its header names a quantity, so its cells are numbers however they are spelt.
    pub is_quantity: bool,
}

pub struct Form {
    /// What messages call the file.
    pub name: String,
    pub pair: Pair,
    /// In the order of `pair`.
    pub inputs: [Field; 2],
    pub measured: Vec<Measured>,
    /// The table is of both saturated phases.
    pub is_saturation_table: bool,
    pub dialect: Dialect,
    /// A column that names each row's phase, as NIST's tables have.
    pub(super) phase_column: Option<usize>,
    pub(super) numbers: Numbers,
    pub(super) separator: Option<Separator>,
    /// From the file's first column, whether or not the table starts there.
    pub(super) echoes: Vec<Echo>,
    /// The columns that the table is in.
    pub(super) extent: Range<usize>,
}

impl Form {
    /// The constants that the user gave, which the output has as columns.
    fn constants(&self) -> impl Iterator<Item = (&Field, f64)> {
        self.inputs.iter().filter(|_| !self.is_saturation_table).filter_map(|input| match input.origin {
            Origin::Constant(number) => Some((input, number)),
            Origin::Column(_) => None,
        })
    }

    /// The file's own columns, the constants, then `ours`. A header that would be there twice is marked as the file's.
    pub fn columns(&self, ours: Vec<Column>) -> Vec<Column> {
        let mut taken: std::collections::HashSet<_> = ours.iter().map(Column::header).collect();
        let constants = self.constants().map(|(input, _)| Column::new(input.property.name(), input.unit.name));
        let own = self.extent.clone().map(|index| Column::named(&self.echoes[index].key));
        let mut columns = Vec::new();
        for (number, mut column) in (self.extent.start + 1..).zip(own.chain(constants)) {
            while !taken.insert(column.header()) {
                column.key = format!("{} (column {number})", column.key);
            }
            columns.push(column);
        }
        columns.extend(ours);
        columns
    }

    /// Writes the file's own cells and the constants. What looks like a number but may be a code, such as `007`, stays text.
    #[inline]
    pub fn echo(&self, row: &Row, sink: &mut dyn Sink) {
        let decimal = self.numbers.decimal;
        for column in self.extent.clone() {
            let (text, is_quantity) = (row.text(column), self.echoes[column].is_quantity);
            sink.cell(match row.content(column) {
                _ if row.merged(column).with_left => Cell::Empty,
                Content::Number(value) => {
                    Cell::Typed(value, text.split(' ').next().unwrap_or(text).trim_start_matches('+'))
                }
                Content::Percent(_) => Cell::Text(text),
                Content::Uncalculated => Cell::Empty,
                content => match decimal.parse_plain(text) {
                    Some(value) if is_quantity || (content == Content::Unknown && is_plain_number(text)) => {
                        Cell::Typed(value, text)
                    }
                    None if is_quantity && !text.is_empty() => {
                        decimal.parse(text).map_or(Cell::Text(text), Cell::Number)
                    }
                    _ => Cell::Text(text),
                },
            });
        }
        self.constants().for_each(|(_, number)| sink.cell(Cell::Typed(number, &given(number))));
    }

    #[cold]
    fn in_column(&self, column: Option<usize>, cause: Message) -> Message {
        let Some(key) = column.map(|column| quoted(&self.echoes[column].key)) else { return cause };
        cause.within(&format!("column {key}"), &format!("столбец {key}"))
    }

    /// The number that `field` has in `row`, and its unit there.
    #[inline]
    pub fn typed(&self, row: &Row, field: &Field) -> Result<(f64, Unit)> {
        field.read(row, self.numbers).map_err(|cause| self.in_column(field.column(), cause))
    }

    /// The value of `field` in `row`, in SI.
    pub fn value(&self, row: &Row, field: &Field) -> Result<f64> {
        self.typed(row, field).map(|(number, unit)| unit.to_si(number))
    }

    /// The expanded uncertainty (k = 2) of `field` in `row`, in SI, if the file gives one.
    pub fn uncertainty(&self, row: &Row, field: &Field) -> Result<Option<f64>> {
        let column = field.spread_column.map(|spread| spread.column).or(field.column());
        field.uncertainty(row, self.numbers).map_err(|cause| self.in_column(column, cause))
    }

    /// The expanded uncertainties of the two inputs in SI, with zero for one that has none.
    pub fn input_uncertainties(&self, row: &Row) -> Result<[f64; 2]> {
        let of = |input: &Field| if input.property == Property::Q { Ok(None) } else { self.uncertainty(row, input) };
        Ok([of(&self.inputs[0])?.unwrap_or(0.0), of(&self.inputs[1])?.unwrap_or(0.0)])
    }

    /// The inputs and the measurements.
    pub(super) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.inputs.iter().chain(self.measured.iter().map(|measured| &measured.field))
    }

    /// The columns that a row of data has its numbers in.
    pub(super) fn value_columns(&self) -> impl Iterator<Item = usize> {
        self.fields().filter_map(Field::column)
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
