//! All that the user says about a file.

use std::ops::RangeInclusive;

use encoding_rs::Encoding;
use gssd_core::Property;

use crate::message::{Message, Result, quoted};
use crate::notation::assignment::Assignment;
use crate::notation::names;
use crate::notation::number::Mark;
use crate::notation::unit::Unit;
use crate::refuse;
use crate::sheet::records::Separator;

/// What a table is read for.
#[derive(Clone, Debug, PartialEq)]
pub enum Job {
    /// A state for each row. The inputs' uncertainties are read only if they are wanted.
    States { with_uncertainty: bool },
    /// A comparison of these properties, or with none named, of all that the table has.
    Comparison { wanted: Vec<Property> },
}

/// How the user points at a column.
#[derive(Clone, Debug, PartialEq)]
pub enum Pointer {
    /// `T`: the column that names this property. The text is as typed.
    Property(String),
    /// `T=inlet`.
    Header(String),
    /// `T=3`, counted from zero here.
    Position(usize),
}

impl Pointer {
    fn parse(column: &str) -> Result<Self> {
        Ok(match column.trim().parse::<usize>() {
            Ok(0) => refuse!("columns are counted from 1"),
            Ok(number) => Self::Position(number - 1),
            Err(_) => Self::Header(column.into()),
        })
    }

    /// Whether it points at the column at `position`, which goes by any of `names`.
    pub fn is_at<'a>(&self, position: usize, mut names: impl Iterator<Item = &'a str>) -> bool {
        let letters = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
        match self {
            Self::Property(_) => false,
            Self::Header(header) => names.any(|name| letters(name) == letters(header)),
            Self::Position(own) => *own == position,
        }
    }
}

impl std::fmt::Display for Pointer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Property(text) | Self::Header(text) => f.write_str(&quoted(text)),
            Self::Position(position) => write!(f, "{}", position + 1),
        }
    }
}

/// The unit that the user has chosen for one column, with the sheet in sight. It overrules the column's header.
#[derive(Clone, Copy)]
pub(super) struct ColumnUnit {
    position: usize,
    property: Property,
    /// `None` for per cent, which is for a column of uncertainties.
    pub unit: Option<Unit>,
}

#[derive(Clone, Default)]
pub struct Choice {
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal: Option<Mark>,
    pub encoding: Option<&'static Encoding>,
    /// In Pa, for gauge pressures.
    pub atmosphere: Option<f64>,
    /// Whether a column with no unit is in SI, and not in the standards' unit.
    pub bare_is_si: bool,
    pub(super) coverage: Option<f64>,
    /// The only lines of the file that are read.
    pub(super) lines: Option<RangeInclusive<u64>>,
    pub(super) constants: Vec<Assignment>,
    pub(super) inputs: Vec<(Property, Pointer)>,
    pub(super) measured: Vec<(Property, Pointer)>,
    pub(super) uncertainties: Vec<(Property, Pointer)>,
    pub(super) ignored: Vec<Pointer>,
    units: Vec<(Property, Unit)>,
    column_units: Vec<ColumnUnit>,
}

impl Choice {
    /// Reads one or two inputs: `T,p`, `T=HEADER,p=HEADER` or `T=2,p=3`.
    pub fn set_inputs(&mut self, text: &str) -> Result<()> {
        // A header may have a comma of its own, so each comma is tried.
        let two = |(at, _)| Ok::<_, Message>(vec![pointed(&text[..at])?, pointed(&text[at + 1..])?]);
        let found = text
            .match_indices(',')
            .map(two)
            .reduce(|first, next| if first.is_err() && next.is_ok() { next } else { first });
        self.inputs = match found {
            Some(Err(_)) if text.matches('=').count() == 1 && pointed(text).is_ok() => vec![pointed(text)?],
            Some(two) => two?,
            None => vec![pointed(text)?],
        };
        if let [a, b] = &self.inputs[..] {
            names::arrange((a.0, ()), (b.0, ()))?;
        }
        Ok(())
    }

    /// Reads the columns of measurements: `rho=3,w=HEADER`.
    pub fn add_measured(&mut self, text: &str) -> Result<()> {
        add_columns(&mut self.measured, text)
    }

    /// Reads the columns of uncertainties, each by the property that it belongs to: `rho=4,T=HEADER`.
    pub fn add_uncertainties(&mut self, text: &str) -> Result<()> {
        add_columns(&mut self.uncertainties, text)
    }

    /// Reads columns that are only carried along: a list of numbers, or one header.
    pub fn add_ignored(&mut self, text: &str) -> Result<()> {
        let is_list = text.split(',').all(|number| number.trim().parse::<usize>().is_ok());
        for column in text.split(|c| is_list && c == ',') {
            self.ignored.push(Pointer::parse(column)?);
        }
        Ok(())
    }

    /// Reads the unit of a column whose header has none: `T=C`.
    pub fn add_unit(&mut self, text: &str) -> Result<()> {
        let (property, unit) = Unit::assigned(text)?;
        if self.unit(property).is_some() {
            refuse!("{property} is given twice");
        }
        self.units.push((property, unit));
        Ok(())
    }

    /// Sets the unit of the column at `position`, counted from zero, which holds values or uncertainties of `property`.
    /// Unlike [`add_unit`](Self::add_unit), this overrules a unit in the header, and the reading then warns of that.
    pub fn set_column_unit(&mut self, position: usize, property: Property, unit: &str) -> Result<()> {
        let unit = if unit == "%" && property != Property::Q { None } else { Some(Unit::parse(property, unit)?) };
        self.column_units.push(ColumnUnit { position, property, unit });
        Ok(())
    }

    /// Adds an input that is the same in every row.
    pub fn add_constant(&mut self, constant: Assignment) -> Result<()> {
        if let [earlier] = &self.constants[..] {
            names::arrange((earlier.property, ()), (constant.property, ()))?;
        } else if self.constants.len() > 1 {
            refuse!("a state takes two inputs, and more are given");
        }
        constant.check_uncertainty()?;
        self.constants.push(constant);
        Ok(())
    }

    /// Sets the coverage factor of the file's uncertainties.
    pub fn set_coverage(&mut self, factor: f64) -> Result<()> {
        if !(1.0..=4.0).contains(&factor) {
            return Err(Message::bilingual(
                "expected 1 for standard uncertainties, 2 for expanded ones, or any factor from 1 to 4",
                "нужно 1 для стандартной неопределённости, 2 для расширенной или любое число от 1 до 4",
            ));
        }
        self.coverage = Some(factor);
        Ok(())
    }

    /// Reads the lines that the table is in, with its header: `5:20`, or `5:` to the end.
    pub fn set_lines(&mut self, text: &str) -> Result<()> {
        let end = |text: &str, open| if text.trim().is_empty() { Some(open) } else { text.trim().parse().ok() };
        let lines = text.split_once(':').and_then(|(first, last)| Some(end(first, 1)?..=end(last, u64::MAX)?));
        let expected = Message::bilingual(
            "expected the first and the last line, as in 5:20, or 5: to read to the end",
            "нужны первая и последняя строки, например 5:20, или 5: — до конца",
        );
        self.lines = Some(lines.filter(|lines| !lines.is_empty()).ok_or(expected)?);
        Ok(())
    }

    pub(super) fn unit(&self, property: Property) -> Option<Unit> {
        self.units.iter().find(|entry| entry.0 == property).map(|entry| entry.1)
    }

    pub(super) fn column_unit(&self, position: usize, property: Property) -> Option<ColumnUnit> {
        self.column_units.iter().rfind(|chosen| (chosen.position, chosen.property) == (position, property)).copied()
    }

    /// The unit that the user has given for the values of `property` at `position`, in either way.
    pub(super) fn unit_at(&self, position: usize, property: Property) -> Option<Unit> {
        self.column_unit(position, property).and_then(|chosen| chosen.unit).or(self.unit(property))
    }

    /// The columns that the user has said to hold values of a property.
    pub(super) fn declared(&self) -> impl Iterator<Item = &(Property, Pointer)> {
        self.inputs.iter().chain(&self.measured)
    }
}

fn pointed(text: &str) -> Result<(Property, Pointer)> {
    match text.split_once('=') {
        None => Ok((names::property(text)?, Pointer::Property(text.trim().into()))),
        Some((name, column)) => Ok((names::property(name)?, Pointer::parse(column)?)),
    }
}

fn add_columns(list: &mut Vec<(Property, Pointer)>, text: &str) -> Result<()> {
    for item in names::assignments(text) {
        let (property, pointer) = pointed(item)?;
        if matches!(pointer, Pointer::Property(_)) {
            refuse!("{} names no column: write {property}=3 or {property}=HEADER", quoted(item));
        } else if list.iter().any(|known| known.0 == property) {
            refuse!("{property} is given twice: one column of a property is taken at a time");
        }
        list.push((property, pointer));
    }
    Ok(())
}
