//! Holding a column's first numbers against the standard. They may raise a doubt, but never choose the reading that passes.

use gssd_core::{Phase, Property};

use super::Draft;
use crate::form::rows::{Field, Form, Measured, state_of};
use crate::form::survey::Survey;
use crate::notation::figure::last_place;
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;
use crate::sheet::row::Row;

/// The rows that are enough to see what a column can be.
pub const PROBED: usize = 25;

/// One measurement beside the standard's value, in SI.
pub struct Probe<'r> {
    pub row: &'r Row,
    pub value: f64,
    pub reference: f64,
    /// The standard's uncertainty and the measurement's own. Each is zero if there is none.
    pub standard: f64,
    pub own: f64,
}

impl Probe<'_> {
    pub fn miss(&self) -> f64 {
        (self.value - self.reference).abs()
    }

    pub fn is_outside(&self) -> bool {
        self.miss() > self.standard.hypot(self.own)
    }
}

fn probes<'r>(
    survey: &Survey<'_>,
    form: &Form,
    rows: &'r [Row],
    measured: Measured,
) -> impl Iterator<Item = Probe<'r>> {
    let Measured { field, phase } = measured;
    rows.iter().filter(move |row| !form.is_void(row, &field)).filter_map(move |row| {
        let (value, state) = (form.value(row, &field).ok()?, state_of(form, survey.solver, row, phase)?);
        let standard = state.uncertainty(field.property).map_or(0.0, |standard| standard.absolute());
        let own = form.uncertainty(row, &field).ok().flatten().unwrap_or(0.0);
        Some(Probe { row, value, reference: state.get(field.property).ok()?, standard, own })
    })
}

impl Draft<'_> {
    pub(super) fn probes(&self, measured: &Measured) -> impl Iterator<Item = Probe<'_>> {
        probes(self.survey, self.form, &self.rows, *measured)
    }
}

/// Whether at least half of the numbers of `column`, as a property in a unit, are within `factor` of the standard's values.
/// `None` if there are none.
pub fn is_near(
    survey: &Survey<'_>,
    form: &Form,
    column: usize,
    read_as: (Property, Unit, Option<Phase>),
    factor: f64,
) -> Option<bool> {
    let (property, unit, phase) = read_as;
    let measured =
        Measured { field: Field::of_column(property, column, survey.surroundings.settle(unit).ok()?), phase };
    let ratios: Vec<_> = probes(survey, form, &survey.sample, measured)
        .take(PROBED)
        .map(|probe| probe.value / probe.reference)
        .collect();
    let near = ratios.iter().filter(|ratio| (1.0 / factor..=factor).contains(ratio)).count();
    (!ratios.is_empty()).then_some(2 * near >= ratios.len())
}

/// The unit in which the numbers of `column` could be measurements of `property`, if its header doesn't rule that out.
pub fn tracks(
    survey: &Survey<'_>,
    form: &Form,
    column: usize,
    property: Property,
    phase: Option<Phase>,
) -> Option<Unit> {
    /// No instrument under test is further off, and few other quantities are this near by chance.
    const NEAR: f64 = 1.1;
    let label = survey.label(column);
    let is_something_else = label.nature != Nature::Value
        || label.percent
        || label.has(Word::Relative)
        || (label.is_named() && !label.properties.contains(&property))
        || label.foreign
        || label.unit.is_some_and(|_| !label.properties.contains(&property))
        || (!label.has(Word::Measured)
            && [Word::OtherQuantity, Word::Identity].into_iter().any(|word| label.has(word)));
    let is_possible = !is_something_else && survey.has_numbers(column) && !form.pair.properties().contains(&property);
    let fits = |&unit: &Unit| is_near(survey, form, column, (property, unit, phase), NEAR) == Some(true);
    Unit::likely(property).filter(|_| is_possible).find(fits)
}

/// Whether `column`, which is headed as an error or a correction, is what the laboratory found: in every row, to its
/// rounding, the difference between the readings and a reference value.
///
/// That value is one of the form's own. It may be the standard's only while no verdict turns on the answer.
pub fn is_error_found(survey: &Survey<'_>, form: &Form, column: usize) -> bool {
    let label = survey.label(column);
    let is_interval =
        label.terms.iter().any(|term| term == "±") || survey.sample.iter().any(|row| row.text(column).contains('±'));
    let is_about = |own: &&Measured| label.properties.is_empty() || label.properties.contains(&own.field.property);
    let Some(first) = form
        .measured
        .iter()
        .find(is_about)
        .filter(|_| matches!(label.nature, Nature::Error | Nature::Deviation) && !is_interval)
    else {
        return false;
    };
    let property = first.field.property;
    let in_unit =
        |column: usize| Field::of_column(property, column, survey.label(column).unit.unwrap_or(first.field.unit));
    let readings: Vec<_> =
        form.measured.iter().filter(|own| own.field.property == property).map(|own| own.field).collect();
    let others = survey.columns().filter(|&other| {
        survey.label(other).is_value_of(property) && readings.iter().all(|own| own.column() != Some(other))
    });
    let rows: Vec<_> = probes(survey, form, &survey.sample, *first)
        .filter(|probe| probe.row.has_number(column))
        .take(PROBED)
        .collect();
    // The error is that of one reading, of their mean, or of the worst.
    let errors = |row: &Row, reference: f64| {
        let each: Vec<_> =
            readings.iter().filter_map(|field| form.value(row, field).ok()).map(|value| value - reference).collect();
        let (mean, worst) =
            (each.iter().sum::<f64>() / each.len() as f64, each.iter().fold(0.0, |worst, own| own.abs().max(worst)));
        [mean, worst].into_iter().chain(each).map(f64::abs).collect::<Vec<_>>()
    };
    let matches = |probe: &Probe<'_>, reference: Option<Field>, kind: usize| {
        let digits =
            crate::notation::figure::split_number(probe.row.text(column)).0.replace(',', ".").replace(['−', '–'], "-");
        let scale = if label.percent { probe.reference / 100.0 } else { in_unit(column).unit.size() };
        let of_reading =
            first.field.column().map_or(0.0, |own| last_place(probe.row.text(own)) * first.field.unit.size());
        let rounding = 0.51 * last_place(probe.row.text(column)) * scale
            + if reference.is_none() { 0.51 * of_reading } else { 0.0 };
        let error =
            *errors(probe.row, reference.map_or(Some(probe.reference), |field| form.value(probe.row, &field).ok())?)
                .get(kind)?;
        Some(
            (digits.parse::<f64>().ok()?.abs() * scale - error).abs() <= rounding
                && (reference.is_some() || error <= probe.standard),
        )
    };
    let explains = |reference| {
        (0..readings.len() + 2).any(|kind| rows.iter().all(|probe| matches(probe, reference, kind) == Some(true)))
    };
    !rows.is_empty() && others.map(|other| Some(in_unit(other))).chain([None]).any(explains)
}
