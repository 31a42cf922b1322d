//! What a table's cells mean, by its reading.

use std::ops::Range;

use gssd_core::{Pair, Phase, Property};
use gssd_text::say;

use super::field::{Field, Numbers, Origin, SpreadColumn, USUAL_COVERAGE};
use crate::form::reading::{ColumnReading, Reading, Role};
use crate::message::{Message, Result, quoted};
use crate::notation::assignment::{ATMOSPHERE, Surroundings};
use crate::notation::figure::{split_number, split_uncertainty};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;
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
#[derive(Clone)]
pub struct Echo {
    pub key: String,
    /// Its header names a quantity, so its cells are numbers however they are spelt.
    pub is_quantity: bool,
    /// `Person`, `Status` or `Conclusion`, if its header says what kind of text it holds.
    pub kind: Option<Word>,
    /// What the user may call it in an option: its number, or its header.
    pub pointer: String,
}

/// How the file writes its cells, whatever they mean.
#[derive(Clone)]
pub struct Frame {
    pub numbers: Numbers,
    pub separator: Option<Separator>,
    pub dialect: Dialect,
    /// From the file's first column, whether or not the table starts there.
    pub echoes: Vec<Echo>,
    /// The columns that the table is in.
    pub extent: Range<usize>,
}

pub struct Form {
    pub pair: Pair,
    /// In the order of `pair`.
    pub inputs: [Field; 2],
    pub measured: Vec<Measured>,
    /// The table is of both saturated phases. Its second input is q = 0, and the vapour's columns take q = 1.
    pub is_saturation_table: bool,
    pub(in crate::form) frame: Frame,
    /// The atmosphere's pressure, for a gauge pressure among the inputs.
    pub(in crate::form) barometer: Option<Field>,
    /// A column that names each row's phase, as NIST's tables have.
    pub(super) phase_column: Option<usize>,
    /// The columns that may have a remark on their row.
    pub(super) watched: Vec<usize>,
}

impl Form {
    /// The form that a resolved `reading` describes.
    pub(in crate::form) fn new(reading: &Reading, frame: Frame) -> Result<Self> {
        let with_role = |role| reading.columns.iter().filter(move |column| column.role == Some(role));
        let place = |column: &ColumnReading| column.number.unwrap_or(1) - 1;
        let molar_mass = frame.numbers.molar_mass;
        // A barometer's reading is added row by row.
        let atmosphere =
            reading.surroundings(molar_mass)?.atmosphere.or(with_role(Role::Atmosphere).next().map(|_| 0.0));
        let unit = |column: &ColumnReading, property, atmosphere| {
            let name = column.unit.as_deref().filter(|name| !name.is_empty());
            let mut unit = name.map_or(Ok(Unit::standard(property)), |name| Unit::parse(property, name))?;
            unit.gauge |= column.gauge == Some(true);
            Surroundings { molar_mass, atmosphere }.settle(unit)
        };
        let spread = |field: Field, number: Option<usize>| {
            let belongs = |own: &&ColumnReading| match number {
                Some(number) => own.of.contains(&number),
                None => own.of.is_empty() && own.property == Some(field.property),
            };
            let Some(own) = with_role(Role::Uncertainty).find(belongs) else { return Ok::<_, Message>(field) };
            let is_percent = own.unit.as_deref() == Some("%");
            let spread_column = SpreadColumn {
                column: place(own),
                // A difference of pressures is the same on the gauge scale and on the absolute one.
                unit: (!is_percent).then(|| unit(own, field.property, Some(0.0))).transpose()?,
                is_stated: !own.is_bare,
                coverage: own.k.unwrap_or(USUAL_COVERAGE),
                coverage_column: with_role(Role::Coverage)
                    .find(|factors| factors.of.contains(&(place(own) + 1)))
                    .map(place),
            };
            Ok(Field { spread_column: Some(spread_column), ..field })
        };
        let field = |column: &ColumnReading| {
            let property = column.property.unwrap_or(Property::P);
            let field = Field::new(
                property,
                Origin::Column(place(column)),
                unit(column, property, atmosphere)?,
                column.is_bare,
            );
            spread(
                Field { tolerance: column.tolerance, coverage: column.k.unwrap_or(USUAL_COVERAGE), ..field },
                column.number,
            )
        };
        let constants = reading.assignments(molar_mass)?;
        let saturated = Field::new(Property::Q, Origin::Constant(0.0), Unit::standard(Property::Q), false);
        let inputs = constants.iter().map(|constant| spread(Field::constant(constant), None));
        let inputs = inputs.chain(with_role(Role::Input).map(field)).chain(reading.saturation.then_some(Ok(saturated)));
        let inputs: Vec<_> = inputs.collect::<Result<_>>()?;
        let &[a, b] = &inputs[..] else {
            let count = inputs.len();
            return Err(say!(
                "a state takes two inputs, and {count} are given",
                "состояние задают две величины, а указано {count}"
            )
            .into());
        };
        let (pair, inputs) = names::arrange((a.property, a), (b.property, b))?;
        let measured =
            with_role(Role::Measured).map(|column| Ok(Measured { field: field(column)?, phase: column.phase }));
        let has_role =
            |column: usize| reading.columns.iter().any(|own| place(own) == column && own.role != Some(Role::Carried));
        Ok(Self {
            pair,
            inputs,
            measured: measured.collect::<Result<_>>()?,
            is_saturation_table: reading.saturation,
            barometer: with_role(Role::Atmosphere).next().map(field).transpose()?,
            phase_column: with_role(Role::Phase).next().map(place),
            watched: frame.extent.clone().filter(|&column| !has_role(column)).collect(),
            frame,
        })
    }

    /// How to write CSV like the file's own.
    pub fn dialect(&self) -> Dialect {
        self.frame.dialect
    }

    /// The output's name for `column`.
    pub fn key(&self, column: usize) -> &str {
        &self.frame.echoes[column].key
    }

    /// A column as messages name it: `t, °C` (1).
    pub(super) fn name_of(&self, column: usize) -> String {
        format!("{} ({})", quoted(self.key(column)), column + 1)
    }

    pub(super) fn pointer(&self, column: usize) -> &str {
        &self.frame.echoes[column].pointer
    }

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
        let own = self.frame.extent.clone().map(|index| Column::named(&self.frame.echoes[index].key));
        let mut columns = Vec::new();
        for (number, mut column) in (self.frame.extent.start + 1..).zip(own.chain(constants)) {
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
        let decimal = self.frame.numbers.decimal;
        for column in self.frame.extent.clone() {
            let (text, is_quantity) = (row.text(column), self.frame.echoes[column].is_quantity);
            sink.cell(match row.content(column) {
                _ if row.merged(column).with_left => Cell::Empty,
                Content::Number(value) if split_uncertainty(text).is_none() => {
                    Cell::Typed(value, split_number(text).0.trim_start_matches('+'))
                }
                Content::Number(_) | Content::Percent(_) | Content::Struck => Cell::Text(text),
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
        let Some(key) = column.map(|column| quoted(&self.frame.echoes[column].key)) else { return cause };
        cause.within(&format!("column {key}"), &format!("столбец {key}"))
    }

    /// The number that `field` has in `row`, and its unit there.
    #[inline]
    pub fn typed(&self, row: &Row, field: &Field) -> Result<(f64, Unit)> {
        let typed = field.read(row, self.frame.numbers);
        match &self.barometer {
            Some(barometer) if field.unit.gauge => typed.and_then(|typed| self.with_atmosphere(row, barometer, typed)),
            _ => typed,
        }
        .map_err(|cause| self.in_column(field.column(), cause))
    }

    fn with_atmosphere(&self, row: &Row, barometer: &Field, (number, unit): (f64, Unit)) -> Result<(f64, Unit)> {
        let read = barometer.read(row, self.frame.numbers);
        let (reading, own) = read.map_err(|cause| cause.within("the barometer's reading", "показание барометра"))?;
        let (atmosphere, name) = (own.to_si(reading), own.name);
        if !ATMOSPHERE.contains(&atmosphere) {
            let message = say!("{reading} {name} is no atmosphere's pressure", "{reading} {name} не может быть атмосферным давлением"; reading);
            return Err(message.into());
        }
        Ok((number, unit.settled(self.frame.numbers.molar_mass, Some(atmosphere))?))
    }

    /// Whether the cell of `field` is struck out, or holds a number such as −9999, which a logger writes in place of none.
    #[inline]
    pub fn is_void(&self, row: &Row, field: &Field) -> bool {
        const SENTINELS: [f64; 10] =
            [-999.0, -999.25, -999.9, -999.99, -9999.0, -9999.9, -99999.0, -32768.0, 9.9e37, 9.91e37];
        let Some(column) = field.column() else { return false };
        let is_sentinel = || {
            !matches!(field.property, Property::H | Property::U)
                && field.read(row, self.frame.numbers).is_ok_and(|read| SENTINELS.contains(&read.0))
        };
        row.content(column) == Content::Struck || (row.text(column).starts_with(['-', '−', '9']) && is_sentinel())
    }

    /// The value of `field` in `row`, in SI.
    pub fn value(&self, row: &Row, field: &Field) -> Result<f64> {
        self.typed(row, field).map(|(number, unit)| unit.to_si(number))
    }

    /// The expanded uncertainty (k = 2) of `field` in `row`, in SI, if the file gives one.
    pub fn uncertainty(&self, row: &Row, field: &Field) -> Result<Option<f64>> {
        let column = field.spread_column.map(|spread| spread.column).or(field.column());
        let own = field.uncertainty(row, self.frame.numbers).map_err(|cause| self.in_column(column, cause))?;
        let barometer = self.barometer.as_ref().filter(|_| field.unit.gauge);
        let of_atmosphere = barometer.map(|barometer| self.uncertainty(row, barometer)).transpose()?.flatten();
        Ok(own.into_iter().chain(of_atmosphere).reduce(f64::hypot))
    }

    /// The expanded uncertainties of the two inputs in SI, with zero for one that has none.
    pub fn input_uncertainties(&self, row: &Row) -> Result<[f64; 2]> {
        let of = |input: &Field| if input.property == Property::Q { Ok(None) } else { self.uncertainty(row, input) };
        Ok([of(&self.inputs[0])?.unwrap_or(0.0), of(&self.inputs[1])?.unwrap_or(0.0)])
    }

    /// The inputs and the measurements.
    pub(in crate::form) fn fields(&self) -> impl Iterator<Item = &Field> {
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
