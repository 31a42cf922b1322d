//! A quantity that is read from each row, with its uncertainty.

use gssd_core::Property;

use crate::message::{Message, Result, quoted};
use crate::notation::assignment::Assignment;
use crate::notation::figure::{Figure, split_concise, split_number, split_uncertainty};
use crate::notation::number::Decimal;
use crate::notation::remarks::Tolerance;
use crate::notation::unit::Unit;
use crate::sheet::row::{Content, Row};

/// Where a field's number comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Column(usize),
    Constant(f64),
}

/// A column of uncertainties.
#[derive(Clone, Copy, Debug)]
pub struct SpreadColumn {
    pub column: usize,
    /// `None` for per cent of the reading.
    pub unit: Option<Unit>,
    /// Whether the header states that unit, so that a cell can't have another.
    pub is_stated: bool,
    pub coverage: f64,
    /// The column that has each row's own coverage factor.
    pub coverage_column: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub property: Property,
    pub(in crate::form) origin: Origin,
    pub unit: Unit,
    /// Nothing gave a unit, so it is the default one.
    pub bare: bool,
    pub(in crate::form) spread_column: Option<SpreadColumn>,
    /// An uncertainty that is the same in every row.
    pub(super) tolerance: Option<Tolerance>,
    /// The coverage factor of that, and of an uncertainty in the value's own cell.
    pub(super) coverage: f64,
}

/// What it takes to read a cell as a number.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub decimal: Decimal,
    /// In kg/mol, for a cell that has a molar unit of its own.
    pub molar_mass: f64,
}

/// The coverage factor of an uncertainty that states none, and of every uncertainty that is given out.
pub const USUAL_COVERAGE: f64 = gssd_core::Budget::COVERAGE_FACTOR;

impl Numbers {
    /// The figure in `part` of a cell's text. A workbook's own number is the first in that text.
    fn figure<'r>(self, row: &'r Row, column: usize, part: &'r str, is_first: bool) -> Result<Figure<'r>> {
        match row.content(column) {
            Content::Number(number) if is_first => {
                let unit = split_concise(part).map_or_else(|| split_number(part).1, |parts| parts.2);
                Ok(Figure { number, unit })
            }
            Content::Percent(number) => Ok(Figure { number, unit: "%" }),
            Content::Uncalculated => Err(Message::bilingual(
                "the formula has no stored value; open the file in a spreadsheet and save it",
                "у формулы нет сохранённого значения; откройте файл в табличном редакторе и сохраните его",
            )),
            _ => Figure::parse(part, self.decimal),
        }
    }

    fn unit(self, property: Property, text: &str) -> Option<Unit> {
        Unit::find(property, text)?.settled(self.molar_mass, Some(0.0)).ok()
    }
}

impl SpreadColumn {
    fn coverage_in(&self, row: &Row, numbers: Numbers) -> Result<f64> {
        /// Student's factor for one degree of freedom, at 95.45 %.
        const GREATEST: f64 = 13.97;
        let Some(column) = self.coverage_column else { return Ok(self.coverage) };
        let factor = numbers.figure(row, column, row.text(column), true).ok().map(|figure| figure.number);
        factor.filter(|k| (1.0..=GREATEST).contains(k)).ok_or_else(|| {
            let cell = quoted(row.text(column));
            gssd_text::say!("{cell} is no coverage factor", "{cell} — не коэффициент охвата").into()
        })
    }
}

fn another_unit(cell: &str, unit: &str) -> Message {
    let cell = quoted(cell);
    Message::bilingual(
        format!("{cell} is not in the column's unit, {unit}"),
        format!("у значения {cell} не та единица, что у столбца"),
    )
}

impl Field {
    pub(super) fn new(property: Property, origin: Origin, unit: Unit, bare: bool) -> Self {
        Self { property, origin, unit, bare, spread_column: None, tolerance: None, coverage: USUAL_COVERAGE }
    }

    /// The values of `property` that `column` would have in `unit`.
    pub(in crate::form) fn of_column(property: Property, column: usize, unit: Unit) -> Self {
        Self::new(property, Origin::Column(column), unit, false)
    }

    pub(super) fn constant(given: &Assignment) -> Self {
        let tolerance = given.uncertainty.map(|si| Tolerance { size: si / given.unit.size(), percent: false });
        Self { tolerance, ..Self::new(given.property, Origin::Constant(given.number), given.unit, given.bare) }
    }

    /// `None` for a constant.
    pub fn column(&self) -> Option<usize> {
        if let Origin::Column(column) = self.origin { Some(column) } else { None }
    }

    /// The number in `row`, and its unit there.
    #[inline]
    pub(super) fn read(&self, row: &Row, numbers: Numbers) -> Result<(f64, Unit)> {
        let column = match self.origin {
            Origin::Constant(number) => return Ok((number, self.unit)),
            Origin::Column(column) => column,
        };
        if row.content(column) == Content::Unknown
            && let Some(number) = numbers.decimal.parse_plain(row.text(column))
        {
            return Ok((number, self.unit));
        }
        self.read_any(row, column, numbers)
    }

    fn read_any(&self, row: &Row, column: usize, numbers: Numbers) -> Result<(f64, Unit)> {
        if row.merged(column).with_left {
            return Err(Message::bilingual(
                "the cell is merged with the one to its left",
                "ячейка объединена с соседней слева",
            ));
        }
        let text = row.text(column);
        let (value, spread) = split_uncertainty(text).unwrap_or((text, ""));
        let figure = numbers.figure(row, column, value, true)?;
        // In `20 ± 0,1 °C` the unit is that of both numbers.
        let of_spread =
            Figure::parse(spread, numbers.decimal).ok().map(|spread| spread.unit).filter(|&unit| unit != "%");
        let own = match Some(figure.unit).filter(|unit| !unit.is_empty()).or(of_spread.filter(|_| self.bare)) {
            None => return Ok((figure.number, self.unit)),
            Some(own) => numbers.unit(self.property, own).ok_or_else(|| another_unit(text, self.unit.name))?,
        };
        let is_same_kind = if self.unit.gauge { !own.is_marked_absolute } else { !own.gauge };
        if is_same_kind && own.absolute().name == self.unit.absolute().name {
            Ok((figure.number, self.unit))
        } else if (self.bare && !own.gauge && !self.unit.gauge) || self.property == Property::Q {
            Ok((figure.number, own))
        } else {
            Err(another_unit(text, self.unit.name))
        }
    }

    /// The expanded uncertainty (k = 2) in SI of the value in `row`, if it has one. That in the value's own cell comes
    /// first, then that in a column, then that in the header.
    pub(super) fn uncertainty(&self, row: &Row, numbers: Numbers) -> Result<Option<f64>> {
        let in_cell = self.column().and_then(|column| {
            let (unit, coverage) = (Some(self.unit), self.coverage);
            let own = SpreadColumn { column, unit, is_stated: false, coverage, coverage_column: None };
            Some((own, split_uncertainty(row.text(column))?.1, false))
        });
        let in_column = self.spread_column.filter(|spread| !row.is_blank(spread.column)).map(|spread| {
            let text = row.text(spread.column);
            (spread, split_uncertainty(text).filter(|parts| parts.0.is_empty()).map_or(text, |parts| parts.1), true)
        });
        let concise = self.column().and_then(|column| split_concise(row.text(column))).map(|parts| {
            self.read(row, numbers).map(|(_, unit)| parts.1 * unit.size() * (USUAL_COVERAGE / self.coverage))
        });
        let of_reading =
            |percent: f64| self.read(row, numbers).map(|(number, unit)| (number * unit.size()).abs() * percent / 100.0);
        let read = |(spread, text, is_first): (SpreadColumn, &str, bool)| {
            let (Figure { number, unit }, cell) =
                (numbers.figure(row, spread.column, text, is_first)?, row.text(spread.column));
            let own = match unit {
                "" => spread.unit,
                "%" => None,
                _ => Some(numbers.unit(self.property, unit).ok_or_else(|| another_unit(cell, self.unit.name))?),
            };
            if spread.is_stated && own.map(Unit::size) != spread.unit.map(Unit::size) {
                return Err(another_unit(cell, spread.unit.map_or("%", |unit| unit.name)));
            }
            let size = own.map_or_else(|| of_reading(number), |unit| Ok(number * unit.size()))?
                * (USUAL_COVERAGE / spread.coverage_in(row, numbers)?);
            if text.starts_with('+') || !(size >= 0.0 && size.is_finite()) {
                let cell = quoted(cell);
                return Err(Message::bilingual(
                    format!("{cell} can't be an uncertainty: it must be zero or more, with no sign"),
                    format!("{cell} не может быть неопределённостью: она неотрицательна и пишется без знака"),
                ));
            }
            Ok(size)
        };
        Ok(match (in_cell.map(read).or(concise).transpose()?, in_column.map(read).transpose()?, self.tolerance) {
            (Some(own), Some(other), _) if (own - other).abs() > 1e-9 * own => {
                return Err(Message::bilingual(
                    "the value has one uncertainty in its cell and another in a column",
                    "у значения две разные неопределённости: в ячейке и в столбце",
                ));
            }
            (Some(size), ..) | (_, Some(size), _) => Some(size),
            (None, None, Some(Tolerance { size, percent })) => Some(
                if percent { of_reading(size)? } else { size * self.unit.size() } * (USUAL_COVERAGE / self.coverage),
            ),
            (None, None, None) => None,
        })
    }
}
