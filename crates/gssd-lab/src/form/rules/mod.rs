//! The named rules. Each looks at the sheet and gives evidence. None changes anything, so their order doesn't matter.
//!
//! `objections` speak against one column having one role, and the resolver weighs them. The rules of `columns`, `titles`
//! and `numbers` look at the resolver's draft, and say what it leaves unaccounted for. `examples.txt` is their test.

mod columns;
#[cfg(test)]
mod examples;
mod numbers;
mod objections;
mod probes;
mod titles;

pub use columns::leftover;
use gssd_core::Property;
pub use objections::{Objection, objection};
pub use probes::{is_error_found, is_near, tracks};
pub use titles::{check_caption, coverage_mentioned, gauge_mentioned, stated_conditions, unit_mentioned};

use super::reading::{ColumnReading, Reading, Role};
use super::rows::{Form, state_of};
use super::survey::Survey;
use crate::message::{Message, Setting};
use crate::sheet::row::Row;

type Rule = (&'static str, fn(&Draft<'_>) -> Vec<Evidence>);

const RULES: [Rule; 27] = [
    ("unknown-word", columns::unknown_word),
    ("second-best", columns::second_best),
    ("no-unit", columns::no_unit),
    ("odd-unit", columns::odd_unit),
    ("gauge-or-absolute", columns::gauge_or_absolute),
    ("no-pressure", columns::no_pressure),
    ("spare-column", columns::spare_column),
    ("not-compared", columns::not_compared),
    ("correction", columns::correction),
    ("whose-uncertainty", columns::whose_uncertainty),
    ("uncertainty-gaps", columns::uncertainty_gaps),
    ("other-substance", titles::other_substance),
    ("other-condition", titles::other_condition),
    ("title-word", titles::title_word),
    ("long-title", titles::long_title),
    ("footnote", titles::footnote),
    ("uncertainty-note", titles::uncertainty_note),
    ("stated-uncertainty", titles::stated_uncertainty),
    ("unit-factor", numbers::unit_factor),
    ("tracking-column", numbers::tracking_column),
    ("numbers-outside", numbers::numbers_outside),
    ("absurd-uncertainty", numbers::absurd_uncertainty),
    ("error-or-uncertainty", numbers::error_or_uncertainty),
    ("unmarked-mean", numbers::unmarked_mean),
    ("unmarked-mean-row", numbers::unmarked_mean_row),
    ("other-reference", numbers::other_reference),
    ("far-from-standard", numbers::far_from_standard),
];

/// The evidence of every rule.
pub fn all(draft: &Draft<'_>) -> Vec<Evidence> {
    RULES.iter().flat_map(|(name, look)| look(draft).into_iter().map(|evidence| evidence.named(name))).collect()
}

/// A reading that is whole, and not yet examined.
pub struct Draft<'a> {
    survey: &'a Survey<'a>,
    reading: &'a Reading,
    form: &'a Form,
    /// Those of the first rows that count, and have both inputs.
    rows: Vec<Row>,
}

impl<'a> Draft<'a> {
    pub fn new(survey: &'a Survey<'a>, reading: &'a Reading, form: &'a Form, rows: Vec<Row>) -> Self {
        Self { survey, reading, form, rows }
    }

    pub fn has_states(&self) -> bool {
        self.rows.iter().any(|row| state_of(self.form, self.survey.solver, row, None).is_some())
    }

    /// The columns that have one of `roles`, each with its property and its reading.
    fn with_roles(&self, roles: &'static [Role]) -> impl Iterator<Item = (usize, Property, &'a ColumnReading)> {
        let columns = self.reading.columns.iter().filter(|own| own.role.is_some_and(|role| roles.contains(&role)));
        columns.filter_map(|own| Some((own.number? - 1, own.property?, own)))
    }

    /// The columns that are only carried along, though the user hasn't said so.
    fn spare(&self) -> impl Iterator<Item = usize> {
        let carried = self.reading.columns.iter().filter(|own| own.role == Some(Role::Carried));
        carried.filter_map(|own| Some(own.number? - 1)).filter(|&column| self.survey.is_free(column))
    }

    fn measured_columns(&self, property: Property) -> Vec<usize> {
        self.with_roles(&[Role::Measured]).filter(|found| found.1 == property).map(|found| found.0).collect()
    }

    /// `evidence`, with the answer that would confirm the role of `column`, and which that answer settles.
    fn confirming(&self, evidence: Evidence, column: usize) -> Evidence {
        let Some(own) = self.reading.columns.iter().find(|own| own.number == Some(column + 1)) else { return evidence };
        let assign = |columns: &[usize]| own.property.map(|property| self.survey.assign(property, columns));
        let (setting, value) = match own.role {
            Some(Role::Input) => (Setting::Inputs, assign(&[column])),
            Some(Role::Measured) => {
                (Setting::Measured, own.property.and_then(|property| assign(&self.measured_columns(property))))
            }
            Some(Role::Uncertainty) => (Setting::UncertaintyOf, assign(&[column])),
            Some(Role::Carried) => (Setting::Ignore, Some(self.survey.pointer(column))),
            _ => (Setting::Ignore, None),
        };
        Evidence { message: evidence.message.answers(setting, value), is_about_role: true, ..evidence }
            .in_column(column)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The user should know it.
    Note,
    /// The user may have meant something else, though what was done is certain.
    Warning,
    /// The numbers are given, and any verdict is provisional.
    Assumed,
    /// There is no result until it is answered.
    Asked,
}

#[derive(Clone, Debug)]
pub struct Evidence {
    pub rule: &'static str,
    pub standing: Standing,
    pub message: Message,
    /// The column that it is about, if there is one.
    pub column: Option<usize>,
    /// It is settled once the user has given that column its role.
    is_about_role: bool,
    /// Otherwise it is about this text, and a saved reading confirms it only for a form that has the same.
    subject: Option<String>,
}

/// A decision that is neither certain nor asked.
#[derive(Clone, Debug)]
pub struct Assumption {
    pub message: Message,
    /// The column that it is about, counted from 1.
    pub column: Option<usize>,
}

impl Evidence {
    pub fn new(standing: Standing, message: impl Into<Message>) -> Self {
        Self { rule: "", standing, message: message.into(), column: None, is_about_role: false, subject: None }
    }

    pub fn note(message: impl Into<Message>) -> Self {
        Self::new(Standing::Note, message)
    }

    pub fn assumed(message: impl Into<Message>) -> Self {
        Self::new(Standing::Assumed, message)
    }

    pub fn asked(message: impl Into<Message>) -> Self {
        Self::new(Standing::Asked, message)
    }

    pub fn named(self, rule: &'static str) -> Self {
        Self { rule, ..self }
    }

    pub fn about(self, subject: &str) -> Self {
        Self { subject: Some(subject.into()), ..self }
    }

    pub fn in_column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    pub fn answer(self, setting: Setting, value: impl ToString) -> Self {
        Self { message: self.message.answer(setting, value), ..self }
    }

    /// What a saved reading lists, to confirm it.
    pub fn key(&self) -> Option<String> {
        self.subject.as_ref().map(|subject| format!("{}: {subject}", self.rule))
    }

    /// Whether what the user has `said` of each column leaves it nothing to doubt.
    pub fn is_settled_by(&self, said: &[ColumnReading]) -> bool {
        self.is_about_role && self.column.is_some_and(|column| said[column].role.is_some())
    }
}
