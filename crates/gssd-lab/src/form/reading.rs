//! How a form is to be read, as plain data.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use gssd_core::{Phase, Property};
use gssd_text::say;
use serde::{Deserialize, Serialize};

use super::saved::{Purpose, by_name};
use crate::message::{Message, Result, Setting, quoted};
use crate::notation::assignment::{Assignment, Surroundings, atmosphere};
use crate::notation::names;
use crate::notation::number::Mark;
use crate::notation::remarks::Tolerance;
use crate::notation::unit::Unit;
use crate::sheet::lines::encoding;
use crate::sheet::records::Separator;

/// The fields of a protocol that the user fills.
pub const FIELDS: [&str; 10] = [
    "number",
    "date",
    "instrument",
    "serial",
    "customer",
    "procedure",
    "equipment",
    "sample",
    "conditions",
    "operator",
];

/// What a table is read for.
#[derive(Clone, Debug, PartialEq)]
pub enum Job {
    /// A state for each row. The inputs' uncertainties are read only if they are wanted.
    States { with_uncertainty: bool },
    /// A comparison of these properties, or with none named, of all that the table has.
    Comparison { wanted: Vec<Property> },
}

impl Job {
    pub(super) fn compares(&self) -> bool {
        matches!(self, Self::Comparison { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Input,
    /// The barometer's reading, which is added to a gauge pressure.
    Atmosphere,
    /// It names each row's phase.
    Phase,
    Measured,
    Uncertainty,
    /// It holds the coverage factor of each row's uncertainty.
    Coverage,
    /// It goes to the output. A mark in it, such as `Bad`, still counts.
    Carried,
    /// It goes to the output, and nothing in it is read.
    Ignored,
}

/// One column. It is found by its header if that is given, and otherwise by its number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ColumnReading {
    /// Counted from 1.
    pub number: Option<usize>,
    pub header: Option<String>,
    pub role: Option<Role>,
    #[serde(with = "by_name")]
    pub property: Option<Property>,
    /// It overrules the header's. That of an uncertainty may be `%`.
    pub unit: Option<String>,
    /// Whether a pressure is counted from the atmosphere's.
    pub gauge: Option<bool>,
    /// In a table of both saturated phases, its own.
    #[serde(with = "by_name")]
    pub phase: Option<Phase>,
    /// The coverage factor of the uncertainties in its cells or its header.
    pub k: Option<f64>,
    /// The uncertainty that its header states.
    pub tolerance: Option<Tolerance>,
    /// The numbers of the columns that an uncertainty or a coverage factor belongs to.
    pub of: Vec<usize>,
    /// Nothing states the unit, so a cell may have its own.
    #[serde(skip)]
    pub is_bare: bool,
}

/// What the user has said about a form, or once it is resolved, all that its rows are computed from. Each text is as it
/// is typed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reading {
    /// The version of a saved reading's format, and the job that it was made for. Only a whole reading has them.
    pub(super) format: Option<u32>,
    pub(super) purpose: Option<Purpose>,
    pub sheet: Option<String>,
    /// The only lines of the file that are read: `5:20`.
    pub rows: Option<String>,
    pub separator: Option<String>,
    pub decimal: Option<String>,
    pub encoding: Option<String>,
    /// Inputs that are the same in every row: `p=101.325kPa`.
    pub constants: Vec<String>,
    pub atmosphere: Option<String>,
    /// The coverage factor of the uncertainties whose headers state none.
    pub coverage: Option<String>,
    /// Inputs that are named without their columns: `T`.
    pub inputs: Vec<String>,
    /// Units for columns whose headers have none: `T=C`.
    pub units: Vec<String>,
    /// The table is of both saturated phases.
    pub saturation: bool,
    /// What the sheet leaves in doubt, and the user has accepted.
    pub confirmed: Vec<String>,
    /// The protocol's [`FIELDS`].
    pub fields: BTreeMap<String, String>,
    /// Where two are about one column, the later counts.
    #[serde(rename = "column")]
    pub columns: Vec<ColumnReading>,
    /// Whether a column with no unit is in SI, and not in the standards' unit.
    #[serde(skip)]
    pub bare_is_si: bool,
}

impl Reading {
    /// Takes what the user says of one setting. Every front end, and every answer to a question, comes through here.
    pub fn set(&mut self, setting: Setting, text: &str) -> Result<()> {
        let own = Some(text.to_owned());
        match setting {
            Setting::Sheet => self.sheet = own,
            Setting::Rows => self.rows = own,
            Setting::Separator => self.separator = own,
            Setting::Decimal => self.decimal = own,
            Setting::Encoding => self.encoding = own,
            Setting::Atmosphere => self.atmosphere = own,
            Setting::Coverage => self.coverage = own,
            Setting::Constant => self.constants.push(text.into()),
            Setting::InputUnits => self.units.extend(names::assignments(text).into_iter().map(String::from)),
            Setting::Inputs => self.add_inputs(text)?,
            Setting::Measured => self.add_columns(Role::Measured, names::assignments(text))?,
            Setting::UncertaintyOf => self.add_columns(Role::Uncertainty, names::assignments(text))?,
            Setting::Ignore => {
                let is_list = text.split(',').all(|number| number.trim().parse::<usize>().is_ok());
                for column in text.split(|c| is_list && c == ',') {
                    self.columns.push(ColumnReading { role: Some(Role::Ignored), ..pointing_at(column) });
                }
            }
            Setting::Field => {
                let (name, value) = text.split_once('=').unwrap_or((text, ""));
                self.fields.insert(name.trim().into(), value.into());
            }
            // These are no part of how a form is read.
            Setting::Limit | Setting::Phase | Setting::Properties => {}
        }
        self.check()
    }

    /// Reads `T,p`, `T=HEADER,p=HEADER` or `T=2,p=3`.
    fn add_inputs(&mut self, text: &str) -> Result<()> {
        // A header may have a comma of its own, so the text is cut only before an input's symbol.
        let is_input = |item: &str| names::property(item.split('=').next().unwrap_or(item)).is_ok_and(names::is_input);
        let is_unit = |item: &str| text.starts_with(|c| c != '=') && text.contains('=') && item.starts_with(' ');
        let cut = text.match_indices(',').map(|found| found.0).find(|&at| {
            let rest = &text[at + 1..];
            !text[..at].contains('=') || (is_input(rest) && (rest.contains('=') || !is_unit(rest)))
        });
        let items = cut.map_or(vec![text], |at| vec![&text[..at], &text[at + 1..]]);
        let (columns, bare): (Vec<_>, Vec<_>) = items.into_iter().partition(|item| item.contains('='));
        self.inputs.extend(bare.into_iter().map(|name| name.trim().to_owned()));
        self.add_columns(Role::Input, columns)
    }

    fn add_columns(&mut self, role: Role, items: Vec<&str>) -> Result<()> {
        for item in items {
            let (name, column) = item.split_once('=').unwrap_or((item, ""));
            let property = names::property(name)?;
            if column.trim().is_empty() {
                let (item, name) = (quoted(item), property.name());
                return Err(say!(
                    "{item} names no column: write {name}=3 or {name}=HEADER",
                    "в {item} не назван столбец: напишите {name}=3 или {name}=ЗАГОЛОВОК"
                )
                .into());
            }
            self.columns.push(ColumnReading { role: Some(role), property: Some(property), ..pointing_at(column) });
        }
        Ok(())
    }

    /// Refuses a reading that is wrong whatever the form is.
    pub fn check(&self) -> Result<()> {
        self.lines()?;
        self.separator()?;
        self.mark()?;
        self.encoding()?;
        self.atmosphere.as_deref().map(atmosphere).transpose()?;
        self.units.iter().try_for_each(|text| Unit::assigned(text).map(drop))?;
        self.inputs.iter().try_for_each(|name| names::property(name).map(drop))?;
        let factors = self.columns.iter().map(|column| column.k).chain([self.factor()]);
        let lacks_property = |column: &&ColumnReading| {
            matches!(column.role, Some(Role::Input | Role::Measured | Role::Uncertainty)) && column.property.is_none()
        };
        let mistake = if factors.flatten().any(|k| !(1.0..=4.0).contains(&k)) {
            say!(
                "expected 1 for standard uncertainties, 2 for expanded ones, or any factor from 1 to 4",
                "нужно 1 для стандартной неопределённости, 2 для расширенной или любое число от 1 до 4"
            )
        } else if self.columns.iter().any(|column| column.number == Some(0)) {
            say!("columns are counted from 1", "столбцы нумеруются с 1")
        } else if self.columns.iter().any(|column| column.number.is_none() && column.header.is_none()) {
            say!("a column needs its `header` or its `number`", "у столбца должен быть `header` или `number`")
        } else if self.columns.iter().any(|column| column.tolerance.is_some_and(|own| !(own.size >= 0.0))) {
            say!("an uncertainty can't be negative", "неопределённость не может быть отрицательной")
        } else if let Some(column) = self.columns.iter().find(lacks_property) {
            let column = column.pointer();
            say!("column {column} has a role, and no `property`", "у столбца {column} есть роль, но нет `property`")
        } else if let Some(name) = self.fields.keys().find(|name| !FIELDS.contains(&name.as_str())) {
            let (name, all) = (quoted(name), FIELDS.join(", "));
            say!(
                "{name} is no field of the protocol: write NAME=TEXT, with one of {all}",
                "в протоколе нет поля {name}: напишите ИМЯ=ТЕКСТ, где имя — одно из {all}"
            )
        } else {
            return Ok(());
        };
        Err(mistake.into())
    }

    pub(super) fn lines(&self) -> Result<RangeInclusive<u64>> {
        let end = |text: &str, open| if text.trim().is_empty() { Some(open) } else { text.trim().parse().ok() };
        let ends = self.rows.as_deref().unwrap_or(":").split_once(':');
        let lines = ends.and_then(|(first, last)| Some(end(first, 1)?..=end(last, u64::MAX)?));
        lines.filter(|lines| !lines.is_empty()).ok_or_else(|| {
            Message::bilingual(
                "expected the first and the last line, as in 5:20, or 5: to read to the end",
                "нужны первая и последняя строки, например 5:20, или 5: — до конца",
            )
        })
    }

    /// The coverage factor. It is NaN if its text is no number.
    pub(super) fn factor(&self) -> Option<f64> {
        self.coverage.as_ref().map(|text| text.trim().replace(',', ".").parse().unwrap_or(f64::NAN))
    }

    pub(super) fn separator(&self) -> Result<Option<Separator>> {
        Ok(self.separator.as_deref().map(Separator::parse).transpose()?)
    }

    pub(super) fn mark(&self) -> Result<Option<Mark>> {
        let mark = |name| Mark::from_name(name).ok_or(say!("expected point or comma", "нужно point или comma"));
        Ok(self.decimal.as_deref().map(mark).transpose()?)
    }

    pub(super) fn encoding(&self) -> Result<Option<&'static encoding_rs::Encoding>> {
        Ok(self.encoding.as_deref().map(encoding).transpose()?)
    }

    pub(super) fn surroundings(&self, molar_mass: f64) -> Result<Surroundings> {
        Ok(Surroundings { molar_mass, atmosphere: self.atmosphere.as_deref().map(atmosphere).transpose()? })
    }

    /// The constants, each once. A later one replaces an earlier one of its property, as a flag does a saved reading's.
    pub(super) fn assignments(&self, molar_mass: f64) -> Result<Vec<Assignment>> {
        let mut all: Vec<Assignment> = Vec::new();
        for text in &self.constants {
            let constant = Assignment::parse(text, self.surroundings(molar_mass)?)?;
            constant.check_uncertainty()?;
            all.retain(|earlier| earlier.property != constant.property || self.format.is_none());
            all.push(constant);
        }
        if let [a, b] = &all[..] {
            names::arrange((a.property, ()), (b.property, ()))?;
        }
        Ok(all)
    }

    /// The properties that have a constant.
    pub(super) fn constant_properties(&self) -> Vec<Property> {
        let mut all: Vec<_> =
            self.constants.iter().filter_map(|text| names::property(text.split('=').next()?).ok()).collect();
        all.dedup();
        all
    }

    /// The unit for those columns of `property` whose headers have none.
    pub(super) fn unit(&self, property: Property) -> Option<Unit> {
        let all = self.units.iter().rev().filter_map(|text| Unit::assigned(text).ok());
        all.filter(|found| found.0 == property).map(|found| found.1).next()
    }

    /// The columns that are said to hold values of a property, each with that property.
    pub(super) fn values(&self) -> impl Iterator<Item = (Property, &ColumnReading)> {
        let holds_values = |column: &&ColumnReading| matches!(column.role, Some(Role::Input | Role::Measured));
        self.columns.iter().filter(holds_values).filter_map(|column| Some((column.property?, column)))
    }
}

fn pointing_at(column: &str) -> ColumnReading {
    let number = column.trim().parse().ok();
    ColumnReading { number, header: number.is_none().then(|| column.into()), ..ColumnReading::default() }
}

impl ColumnReading {
    /// The column's place, counted from zero, if only its number finds it.
    pub(super) fn position(&self) -> Option<usize> {
        self.number.filter(|_| self.header.is_none()).and_then(|number| number.checked_sub(1))
    }

    /// Whether it points at the column at `position`, which goes by any of `names`.
    pub(super) fn is_at<'a>(&self, position: usize, mut names: impl Iterator<Item = &'a str>) -> bool {
        let letters = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
        match &self.header {
            Some(header) => names.any(|name| letters(name) == letters(header)),
            None => self.position() == Some(position),
        }
    }

    /// Its header or its number, for a message.
    pub(super) fn pointer(&self) -> String {
        self.header.as_deref().map_or_else(|| self.number.unwrap_or_default().to_string(), quoted)
    }
}
