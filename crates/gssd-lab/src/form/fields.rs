//! Which columns are the inputs, and in what units. What the file leaves open is refused, never guessed.

use gssd_core::{Pair, Property};

use super::choice::{Choice, Pointer, same_header};
use super::header::Header;
use super::titles::speaks_of_gauge;
use crate::message::{Message, Note, Result, Setting, quoted};
use crate::notation::assignment::Surroundings;
use crate::notation::label::{Label, Role};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::refuse;
use crate::sheet::row::{Kind, Row};

/// A column of numbers that is read.
#[derive(Clone, Copy)]
pub struct Field {
    pub column: usize,
    pub property: Property,
    pub unit: Unit,
    /// Nothing gave a unit, so it is the standards'.
    pub bare: bool,
    /// For a gauge pressure, the column of the atmosphere's, and its unit.
    pub barometer: Option<(usize, Unit)>,
}

/// A table's header and first rows, with all that helps to read them.
pub struct Survey {
    pub header: Header,
    pub sample: Vec<Row>,
    pub choice: Choice,
    pub surroundings: Surroundings,
    /// Whether a cell that shows 2 % may reach us as 0.02.
    pub hides_formats: bool,
    pub notes: std::cell::RefCell<Vec<Note>>,
}

impl Survey {
    pub fn tell(&self, note: Note) {
        self.notes.borrow_mut().push(note);
    }

    /// The columns that hold values of a property. One with no number in the sample holds something else.
    pub fn values(&self) -> impl Iterator<Item = (usize, &Label)> {
        self.header.named().filter(|named| named.1.role == Role::Value)
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.sample.iter().any(|row| row.has_number(column))
    }

    /// Whether a column's unit is known, or nothing in its header casts doubt on the standards' one.
    pub fn is_clear(&self, label: &Label) -> bool {
        !label.doubtful || self.choice.unit(label.property).is_some()
    }

    /// The two inputs. With none named and more than two candidates, they are `preferred` if there is such a pair.
    pub fn inputs(&self, preferred: Option<Pair>) -> Result<(Pair, [Field; 2])> {
        let [a, b] = match &self.choice.inputs {
            Some([a, b]) => [self.pointed(a.0, &a.1)?, self.pointed(b.0, &b.1)?],
            None => self.evident(preferred)?,
        };
        let (a, b) = (self.field(a)?, self.field(b)?);
        names::arrange((a.property, a), (b.property, b))
    }

    fn evident(&self, preferred: Option<Pair>) -> Result<[usize; 2]> {
        let mut found: Vec<_> = self.values().filter(|named| names::is_input(named.1.property)).collect();
        let in_preferred = |label: &Label| preferred.is_some_and(|pair| pair.properties().contains(&label.property));
        type Keeps<'a> = &'a dyn Fn(usize, &Label) -> bool;
        let narrowings: [Keeps<'_>; 3] =
            [&|column, _| self.has_numbers(column), &|_, label| in_preferred(label), &|_, label| self.is_clear(label)];
        for keeps in narrowings {
            let kept: Vec<_> = found.iter().copied().filter(|named| keeps(named.0, named.1)).collect();
            if kept.iter().any(|named| named.1.property != kept[0].1.property) {
                found = kept;
            }
        }
        match found[..] {
            [a, b] if a.1.property != b.1.property => Ok([a.0, b.0]),
            [_, _, _, ..] => Err(Message::new(format!(
                "more than two columns could be inputs: {}",
                self.list(found.iter().map(|named| named.0))
            ))
            .answers(Setting::Inputs, ["T,p", "T=1,p=2"])),
            _ => Err(Message::new(format!(
                "two of T, p, rho, h, s, u and q are needed, and the columns are {}",
                self.list(0..self.header.texts.len())
            ))
            .answer(Setting::Inputs, "T=1,p=2")),
        }
    }

    fn pointed(&self, property: Property, pointer: &Pointer) -> Result<usize> {
        let of_property = self.header.named().filter(|named| named.1.property == property);
        let (typed, mut found): (_, Vec<_>) = match pointer {
            Pointer::Position(column) => {
                ("", of_property.map(|named| named.0).filter(|found| found == column).collect())
            }
            Pointer::Header(text) => {
                let headed = |&column: &usize| {
                    [&self.header.texts[column], self.header.texts[column].split(" [").next().unwrap_or_default()]
                        .iter()
                        .any(|own| same_header(own, text))
                };
                (text, of_property.map(|named| named.0).filter(headed).collect())
            }
            Pointer::Property(text) => {
                (text, of_property.filter(|named| named.1.role == Role::Value).map(|named| named.0).collect())
            }
        };
        // With columns `t` and `T`, the letter that was typed decides. With `t, s` and `T, K`, the unit does.
        if found.iter().any(|&column| self.header.texts[column] == typed) {
            found.retain(|&column| self.header.texts[column] == typed);
        } else if found.iter().any(|&column| self.header.labels[column].as_ref().is_some_and(|label| !label.doubtful)) {
            found.retain(|&column| self.header.labels[column].as_ref().is_some_and(|label| !label.doubtful));
        }
        match found[..] {
            [column] => Ok(column),
            [] => refuse!(
                "there is no such column of {property}; the columns are {}",
                self.list(0..self.header.texts.len())
            ),
            _ => Err(Message::new(format!("{property} could be {}", self.list(found.iter().copied())))
                .answer(Setting::Inputs, format!("{property}={},…", found[0] + 1))),
        }
    }

    pub fn list(&self, columns: impl Iterator<Item = usize>) -> String {
        const MOST_LISTED: usize = 20;
        let one = |column: usize| format!("{} ({})", quoted(&self.header.texts[column]), column + 1);
        columns.take(MOST_LISTED).map(one).collect::<Vec<_>>().join(", ")
    }

    /// The column with its unit settled.
    pub fn field(&self, column: usize) -> Result<Field> {
        self.settle(column).map_err(|cause| cause.at(format!("column {}", self.list([column].into_iter()))))
    }

    fn settle(&self, column: usize) -> Result<Field> {
        let label = self.header.labels[column].as_ref().ok_or("it names no property")?;
        let (property, given) = (label.property, self.choice.unit(label.property));
        let unit_wanted = |cause: String| {
            Message::new(format!("{cause}; the units of {property} are {}", Unit::list(property)))
                .answer(Setting::InputUnits, format!("{property}=UNIT"))
        };
        if label.vacuum {
            refuse!("a vacuum is not read: give the absolute pressure, or a gauge one with a minus sign");
        }
        let mut unit = match (given, label.unit) {
            (Some(given), Some(own))
                if !label.doubtful && (given.size(), given.to_si(0.0)) != (own.size(), own.to_si(0.0)) =>
            {
                refuse!("its header says {}, and you gave {}: drop one", own.name, given.name)
            }
            (Some(unit), _) => unit,
            _ if label.doubtful => {
                return Err(unit_wanted(format!(
                    "its header has no unit of {property} that is known here, or a factor"
                )));
            }
            (None, Some(unit)) => unit,
            (None, None) if let Some((line, named)) = self.header.titles.unit(property) => {
                return Err(Message::new(format!("it has no unit, and line {line} mentions {}", named.name)).answers(
                    Setting::InputUnits,
                    [named, Unit::standard(property)].map(|unit| format!("{property}={}", unit.name)),
                ));
            }
            (None, None) if label.small_t => {
                return Err(Message::new("a small t may be in °C or in K").answers(Setting::InputUnits, ["T=C", "T=K"]));
            }
            (None, None) if self.has_units_beside(column, property) => {
                return Err(unit_wanted("the next column holds units".into()));
            }
            (None, None) => Unit::standard(property),
        };
        unit.gauge |= label.gauge;
        let is_open =
            property == Property::P && label.role == Role::Value && !unit.gauge && !label.absolute && given.is_none();
        if let Some(line) = self.gauge_mentioned().filter(|_| is_open) {
            return Err(unit_wanted(format!(
                "line {line} mentions gauge pressure, and this header says neither `gauge` nor `abs` (`изб.` or `абс.`)"
            )));
        }
        if unit.name == "%" {
            self.warn_of_hidden_format(column);
        }
        let bare = given.or(label.unit).is_none();
        let is_plain = self.header.texts[column].is_ascii() && self.header.texts[column].len() <= property.name().len();
        // Millipascals are more often a slip for megapascals.
        let is_surprising = label.doubtful || (given.is_none() && unit.name == "mPa");
        if is_surprising
            || (label.qualified && self.choice.inputs.is_none())
            || (bare && !is_plain && property != Property::Q)
        {
            self.tell(Note::plain(format!(
                "{} is read as {property} in {}",
                quoted(&self.header.texts[column]),
                unit.name
            )));
        }
        let barometer =
            self.barometer().filter(|_| unit.gauge && self.surroundings.atmosphere.is_none()).transpose()?;
        let atmosphere = self.surroundings.atmosphere.or(barometer.map(|_| 0.0));
        let unit = Surroundings { atmosphere, ..self.surroundings }.settle(unit)?;
        Ok(Field { column, property, unit, bare, barometer })
    }

    /// A title that speaks of gauge pressure, or a row with a cell that says no more than that.
    fn gauge_mentioned(&self) -> Option<u64> {
        let marked = |row: &&Row| row.texts().any(|text| !text.contains(' ') && speaks_of_gauge(text));
        self.header.titles.gauge().or_else(|| self.sample.iter().find(marked).map(|row| row.line))
    }

    /// For a `column` that is read in per cent.
    pub fn warn_of_hidden_format(&self, column: usize) {
        if let Some(row) = self.sample.iter().find(|row| self.hides_formats && row.kind(column) == Kind::Number) {
            self.tell(Note::warning(format!(
                "line {} of column {} is read as {} %. If the sheet shows a hundred times that, save it as xlsx or CSV",
                row.line,
                self.list([column].into_iter()),
                row.text(column)
            )));
        }
    }

    fn has_units_beside(&self, column: usize, property: Property) -> bool {
        let other =
            |row: &Row| Unit::find(property, row.text(column + 1)).is_some_and(|unit| unit != Unit::standard(property));
        let is_unit = |row: &Row| Unit::find(property, row.text(column + 1)).is_some();
        let rows = || self.sample.iter().filter(|row| row.has_number(column));
        rows().all(is_unit) && rows().any(other)
    }

    fn barometer(&self) -> Option<Result<(usize, Unit)>> {
        let mut found = self.header.named().filter(|named| named.1.role == Role::Atmosphere);
        let (column, label) = found.next()?;
        let unit = label.unit.filter(|_| !label.doubtful && !label.gauge && found.next().is_none());
        let cure = "the atmosphere's pressure needs one column, with a unit";
        Some(unit.map(|unit| (column, unit)).ok_or(Message::new(cure).answer(Setting::Atmosphere, "101.325kPa")))
    }
}
