//! A table's header and first rows, while its columns are being given their roles.

use std::ops::RangeInclusive;

use gssd_core::Property;

use super::choice::{Choice, Pointer};
use super::header::{Header, names_quantities};
use super::source::Beginning;
use super::titles::Titles;
use crate::language::Language;
use crate::message::{Message, Note, Result, quoted};
use crate::notation::assignment::Surroundings;
use crate::notation::label::{Label, Nature};
use crate::notation::unit::Unit;
use crate::notation::words::Word;
use crate::refuse;
use crate::sheet::row::Row;

/// The starts of the keys that a comparison adds. A file that has them is an earlier output.
const OWN_KEYS: [&str; 6] = ["ref_", "dev_", "U_ref_", "U_comb_", "En_", "within_"];

pub struct Survey<'a> {
    pub header: Header,
    /// The first rows of data that can be seen.
    pub sample: Vec<Row>,
    pub titles: Titles,
    pub choice: &'a Choice,
    pub surroundings: Surroundings,
    hidden_columns: Vec<RangeInclusive<usize>>,
    /// For each column that has been set aside, why it is only carried along.
    pub set_aside: Vec<Option<Message>>,
    pub notes: Vec<Note>,
}

impl<'a> Survey<'a> {
    pub fn new(beginning: Beginning, choice: &'a Choice, molar_mass: f64) -> Result<Self> {
        let Beginning { mut header, mut rows, hidden_columns } = beginning;
        header.fault.take().map_or(Ok(()), Err)?;
        let (sample, others): (Vec<_>, Vec<_>) =
            rows.split_off(header.end).into_iter().partition(|row| header.is_data(row));
        let titles = Titles::new(rows[..header.start].iter().chain(others.iter().filter(|row| !names_quantities(row))));
        let (surroundings, set_aside) =
            (Surroundings { molar_mass, atmosphere: choice.atmosphere }, vec![None; header.columns.len()]);
        let mut survey =
            Self { header, sample, titles, choice, surroundings, hidden_columns, set_aside, notes: Vec::new() };
        for column in 0..survey.header.columns.len() {
            if OWN_KEYS.iter().any(|start| survey.key(column).starts_with(start))
                && survey.has_own_keys()
                && !survey.is_declared(column)
            {
                survey.put_aside(column, "an earlier result", "прежний результат");
            } else if survey.label(column).nature != Nature::Value && survey.has_values_with_uncertainties(column) {
                // The header is like `ρ ± U`, and each cell holds both.
                survey.header.columns[column].label.nature = Nature::Value;
                survey.header.columns[column].label.doubtful &= survey.label(column).unit.is_none();
            }
        }
        for pointer in &choice.ignored {
            let column = survey.pointed(pointer)?;
            survey.put_aside(column, "ignored on request", "исключён пользователем");
        }
        Ok(survey)
    }

    fn has_own_keys(&self) -> bool {
        self.header.columns.iter().any(|heading| heading.stack.key.starts_with("U_comb_"))
    }

    pub fn has_values_with_uncertainties(&self, column: usize) -> bool {
        let has_both = |row: &Row| {
            crate::notation::figure::split_uncertainty(row.text(column)).is_some_and(|parts| !parts.0.is_empty())
        };
        self.sample.iter().any(|row| has_both(row) && row.has_number(column))
    }

    pub fn label(&self, column: usize) -> &Label {
        &self.header.columns[column].label
    }

    pub fn key(&self, column: usize) -> &str {
        &self.header.columns[column].stack.key
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.header.columns.len()
    }

    /// The columns that may hold values of `property`, and that haven't been set aside.
    pub fn values_of(&self, property: Property) -> Vec<usize> {
        let holds = |&column: &usize| {
            self.label(column).nature == Nature::Value && self.label(column).property() == Some(property)
        };
        self.columns().filter(|&column| self.set_aside[column].is_none()).filter(holds).collect()
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.sample.iter().any(|row| row.has_number(column))
    }

    pub fn is_hidden(&self, column: usize) -> bool {
        self.hidden_columns.iter().any(|hidden| hidden.contains(&column))
    }

    /// Whether the user has said what property the column holds.
    pub fn is_declared(&self, column: usize) -> bool {
        self.choice.declared().any(|declared| declared.1.is_at(column, self.header.columns[column].names()))
    }

    pub fn put_aside(&mut self, column: usize, english: &str, russian: &str) {
        self.set_aside[column].get_or_insert(Message::bilingual(english, russian));
    }

    /// Gives `column` the `unit` that the user chose for it, or per cent for `None`. If its header says something else,
    /// the reading warns of that, so that a protocol shows it.
    pub fn overrule_unit(&mut self, column: usize, unit: Option<Unit>) {
        let (name, label) = (self.list([column]), &mut self.header.columns[column].label);
        let (chosen, said) =
            (unit.map_or("%", |unit| unit.name), label.unit.map(|unit| unit.name).or(label.percent.then_some("%")));
        if label.doubtful || said.is_some_and(|said| said != chosen) {
            self.notes.push(Note::warning(Message::bilingual(
                format!("{name} is read in {chosen} on request, whatever its header says"),
                format!(
                    "для столбца {name} пользователь выбрал единицу {} вместо указанной в заголовке",
                    Language::Russian.unit(chosen)
                ),
            )));
        }
        (label.unit, label.percent, label.doubtful) = (unit, unit.is_none(), false);
    }

    /// Why the words or the cells of a column speak against its being the sample's, from the strongest reason down.
    pub fn objection(&self, column: usize) -> Option<Objection> {
        let label = self.label(column);
        [
            (!self.has_numbers(column) && !self.sample.is_empty(), Objection::NoNumbers),
            (label.foreign, Objection::ForeignUnit),
            (label.has(Word::Surroundings) || label.is_atmosphere(), Objection::Surroundings),
            (self.is_hidden(column), Objection::Hidden),
            (label.has(Word::Calculated), Objection::Calculated),
            (label.property() == Some(Property::P) && label.has(Word::Saturated), Objection::SaturationPressure),
            (label.has(Word::SetPoint), Objection::SetPoint),
        ]
        .into_iter()
        .find_map(|(applies, objection)| applies.then_some(objection))
    }

    /// Those of `columns` that have no objection against them, or failing that, the weakest one.
    pub fn least_objectionable(&self, columns: &[usize]) -> Vec<usize> {
        let weakest = columns.iter().map(|&column| self.objection(column)).min();
        columns.iter().copied().filter(|&column| Some(self.objection(column)) == weakest).collect()
    }

    /// The one column that `pointer` points at.
    pub fn pointed(&self, pointer: &Pointer) -> Result<usize> {
        let found: Vec<_> =
            self.columns().filter(|&column| pointer.is_at(column, self.header.columns[column].names())).collect();
        let exact: Vec<_> =
            found.iter().copied().filter(|&column| *pointer == Pointer::Header(self.key(column).into())).collect();
        match (&found[..], &exact[..]) {
            ([column], _) | (_, [column]) => Ok(*column),
            ([], _) => {
                return Err(Message::bilingual(
                    format!("there is no column {pointer}; the columns are {}", self.list(self.columns())),
                    format!("нет столбца {pointer}; есть {}", self.list(self.columns())),
                ));
            }
            _ => refuse!("{pointer} could be {}: choose by number", self.list(found)),
        }
    }

    /// Puts the name of `column` in front of a message about it.
    pub fn about(&self, column: usize, message: Message) -> Message {
        let name = self.list([column]);
        message.within(&format!("column {name}"), &format!("столбец {name}"))
    }

    /// The columns as messages name them: `t, °C` (1).
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        const MOST_LISTED: usize = 20;
        let one = |column: usize| format!("{} ({})", quoted(self.key(column)), column + 1);
        columns.into_iter().take(MOST_LISTED).map(one).collect::<Vec<_>>().join(", ")
    }
}

/// What speaks against a column, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Objection {
    SetPoint,
    SaturationPressure,
    Calculated,
    Hidden,
    Surroundings,
    ForeignUnit,
    NoNumbers,
}

impl Objection {
    pub fn message(self) -> Message {
        match self {
            Self::SetPoint => Message::bilingual("a set point", "заданное значение"),
            Self::SaturationPressure => Message::bilingual("the saturation pressure", "давление насыщения"),
            Self::Calculated => Message::bilingual("a calculated value", "расчётное значение"),
            Self::Hidden => Message::bilingual("hidden", "скрыт"),
            Self::Surroundings => Message::bilingual("not the sample's", "относится не к образцу"),
            Self::ForeignUnit => Message::bilingual("another kind of quantity", "другая величина"),
            Self::NoNumbers => Message::bilingual("no numbers", "нет чисел"),
        }
    }
}
