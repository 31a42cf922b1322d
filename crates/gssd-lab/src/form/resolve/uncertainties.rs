//! Which columns hold uncertainties: of what, in which unit, and with which coverage factor.

use gssd_core::Property;
use gssd_text::say;

use crate::form::reading::{ColumnReading, Reading, Role};
use crate::form::rows::{Form, USUAL_COVERAGE};
use crate::form::rules::{Objection, coverage_mentioned, is_error_found, objection};
use crate::form::survey::Survey;
use crate::message::{Message, Result, Setting};
use crate::notation::figure::split_concise;
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::{Word, meaning, means};

/// What an uncertainty belongs to: some columns of one property, or with none, its constant.
#[derive(Clone, PartialEq)]
struct Owner {
    property: Property,
    columns: Vec<usize>,
}

/// Adds the columns of uncertainties and of coverage factors to `reading`, and gives k to the values that need it.
pub fn choose(survey: &Survey<'_>, form: &Form, reading: &mut Reading) -> Result<()> {
    let mut found: Vec<(usize, Owner)> = Vec::new();
    for column in survey.columns().filter(|&column| survey.said[column].role == Some(Role::Uncertainty)) {
        found.extend(said_owner(survey, reading, column)?.map(|owner| (column, owner)));
    }
    let is_said = |property| !survey.said_to_be(Role::Uncertainty, property).is_empty();
    let is_spread =
        |&column: &usize| matches!(survey.label(column).nature, Nature::Uncertainty | Nature::Scatter | Nature::Error);
    for column in survey.columns().filter(|&column| survey.is_free(column)).filter(is_spread) {
        if objection(survey, column, Role::Uncertainty).is_none() && !is_error_found(survey, form, column) {
            let owner = owner_of(survey, reading, column)?
                .filter(|owner| !is_said(owner.property) && owner.property != Property::Q);
            // Beside repeats or their mean, a standard deviation is the form's own statistic of them.
            let is_statistic = |owner: &Owner| {
                survey.label(column).has(Word::Scatter) && of_role(reading, Role::Measured, owner.property).len() > 1
            };
            found.extend(owner.filter(|owner| !is_statistic(owner)).map(|owner| (column, owner)));
        }
    }
    // An uncertainty that is called so outranks an "error", and an expanded one outranks a standard one.
    let rank =
        |column: usize| [Nature::Uncertainty, Nature::Scatter].map(|nature| survey.label(column).nature != nature);
    let overlap = |a: &Owner, b: &Owner| a == b || a.columns.iter().any(|column| b.columns.contains(column));
    let all = found.clone();
    found.retain(|(column, owner)| all.iter().all(|other| !overlap(&other.1, owner) || rank(other.0) >= rank(*column)));
    for (column, owner) in &found {
        let (rivals, name): (Vec<_>, _) = (
            found.iter().filter(|other| overlap(&other.1, owner)).map(|other| other.0).collect(),
            owner.property.name(),
        );
        if rivals.len() > 1 {
            let all = survey.list(rivals.iter().copied());
            let question = say!(
                "more than one column is an uncertainty of {name}: {all}",
                "неопределённость величины {name} есть в нескольких столбцах: {all}"
            );
            let answers = rivals.iter().map(|&rival| survey.assign(owner.property, &[rival]));
            return Err(Message::from(question).answers(Setting::UncertaintyOf, answers));
        }
        // The only uncertainty of a property, after the last of its repeats, is that of them all.
        let repeats = of_role(reading, Role::Measured, owner.property);
        let is_shared = found.iter().filter(|other| other.1.property == owner.property).count() == 1
            && repeats.last().is_some_and(|last| last < column && owner.columns.contains(last))
            && survey.said[*column].of.is_empty()
            && !form.is_saturation_table;
        let owner = if is_shared { Owner { columns: repeats, ..*owner } } else { owner.clone() };
        let entries = spread(survey, reading, *column, &owner).map_err(|cause| survey.about(*column, cause))?;
        for entry in entries {
            match reading.columns.iter_mut().find(|own| own.number == entry.number) {
                Some(factors) => factors.of.extend(entry.of),
                None => reading.columns.push(entry),
            }
        }
    }
    for entry in reading
        .columns
        .iter_mut()
        .filter(|entry| matches!(entry.role, Some(Role::Input | Role::Atmosphere | Role::Measured)))
    {
        let column = entry.number.unwrap_or(1) - 1;
        entry.tolerance = survey.said[column].tolerance.or(survey.label(column).tolerance);
        if entry.tolerance.is_some() || survey.has_uncertainties_in_cells(column) {
            // By the GUM, the digits in brackets are a standard uncertainty.
            let usual = if survey.sample.iter().any(|row| split_concise(row.text(column)).is_some()) {
                1.0
            } else {
                USUAL_COVERAGE
            };
            entry.k =
                Some(coverage(survey, column, usual).map_err(|cause| survey.about(column, cause))?.unwrap_or(usual));
        }
    }
    Ok(())
}

fn of_role(reading: &Reading, role: Role, property: Property) -> Vec<usize> {
    let columns = reading.columns.iter().filter(|own| (own.role, own.property) == (Some(role), Some(property)));
    columns.filter_map(|own| Some(own.number? - 1)).collect()
}

/// The owner of a column that the user has called an uncertainty. In a saved reading, it may be one that isn't wanted now.
fn said_owner(survey: &Survey<'_>, reading: &Reading, column: usize) -> Result<Option<Owner>> {
    let said = &survey.said[column];
    let Some(property) = said.property else { return Ok(None) };
    let mut columns = [of_role(reading, Role::Input, property), of_role(reading, Role::Measured, property)].concat();
    if columns.is_empty() && survey.constants.iter().all(|constant| constant.property != property) {
        let name = property.name();
        let refusal = say!(
            "an uncertainty of {name} is named, but {name} is neither an input nor compared",
            "указана неопределённость величины {name}, но эта величина не входная и не сравнивается"
        );
        return if survey.given.format.is_some() { Ok(None) } else { Err(refusal.into()) };
    } else if !said.of.is_empty() {
        columns = said.of.iter().map(|number| number - 1).collect();
    } else if survey.said_to_be(Role::Uncertainty, property).len() > 1 {
        columns = columns.into_iter().rfind(|&value| value < column).into_iter().collect();
    }
    Ok(Some(Owner { property, columns }))
}

/// The quantity whose uncertainty `column` is. `None` if that quantity is only carried along.
fn owner_of(survey: &Survey<'_>, reading: &Reading, column: usize) -> Result<Option<Owner>> {
    let label = survey.label(column);
    let used =
        |value: usize| reading.columns.iter().find(|own| own.number == Some(value + 1)).and_then(|own| own.property);
    let at = |value: usize| used(value).map(|property| Owner { property, columns: vec![value] });
    let measured = |value: usize| {
        let property = survey.label(value).property()?;
        Some(Owner { property, columns: of_role(reading, Role::Measured, property) })
            .filter(|owner| !owner.columns.is_empty())
    };
    let is_kin = |&value: &usize| {
        let own = survey.label(value);
        own.is_value()
            && (label.properties.is_empty()
                || own.properties.iter().any(|property| label.properties.contains(property)))
    };
    let kin: Vec<_> = survey.columns().filter(is_kin).collect();
    // Deviations and other uncertainties may stand between a value and its uncertainty.
    let follows = (0..column).rev().find(|&other| {
        survey.label(other).is_value()
            || (survey.label(other).nature == Nature::Value && !survey.label(other).says_something())
    });
    let follows = follows.filter(|value| kin.contains(value));
    let alike: Vec<_> = kin.iter().copied().filter(|&value| are_alike(survey, column, value)).collect();
    let is_of_another =
        [Word::Surroundings, Word::Atmosphere, Word::Calculated].into_iter().any(|word| label.has(word))
            || (label.has(Word::Reference) && !matches!(label.property(), Some(Property::T | Property::P)));
    let is_only_one = !label.properties.is_empty()
        && survey
            .columns()
            .filter(|&other| {
                (survey.label(other).nature, &survey.label(other).properties) == (label.nature, &label.properties)
            })
            .count()
            == 1;
    // A lone `U, %` at the end of the table may be that of a measurement which comes before the inputs.
    let is_far_from_measured = |value: usize| {
        label.properties.is_empty()
            && measured(value).is_none()
            && !survey.header().columns[column].stack.is_grouped_with_left
            && kin.iter().any(|&other| other < value && measured(other).is_some())
            && survey.columns().all(|other| other == column || survey.label(other).nature == Nature::Value)
    };
    match (&alike[..], follows) {
        ([value], _) if !label.properties.is_empty() || is_of_another => return Ok(at(*value)),
        _ if is_of_another => return Ok(None),
        (_, Some(value)) if used(value).is_some() && !is_far_from_measured(value) => return Ok(at(value)),
        // It follows the readings' mean, or the reference's value and then their difference.
        (_, Some(value))
            if measured(value).is_some() && (is_only_one || label.properties.is_empty()) && used(value).is_none() =>
        {
            let is_its_own = kin.iter().any(|&other| {
                used(other).is_some()
                    && other + 1 < column
                    && survey.label(other + 1).nature == label.nature
                    && measured(other).is_some()
            });
            return Ok(measured(value).filter(|_| !is_its_own));
        }
        (_, Some(value)) if used(value).is_none() && !is_only_one => return Ok(None),
        _ => {}
    }
    let is_possible = |&value: &usize| {
        used(value).is_some()
            || (survey.is_free(value) && objection(survey, value, Role::Measured) < Some(Objection::Mean))
    };
    let kin: Vec<_> = kin
        .into_iter()
        .filter(is_possible)
        .filter(|&value| {
            !survey.label(value).is_atmosphere()
                || used(value).is_none()
                || of_role(reading, Role::Input, Property::P) == [value]
        })
        .collect();
    let mut properties: Vec<_> = kin.iter().rev().filter_map(|&value| used(value)).collect();
    properties.dedup();
    let constant = survey.constants.iter().find(|constant| label.properties.contains(&constant.property));
    match properties[..] {
        [] => Ok(constant.map(|constant| Owner { property: constant.property, columns: Vec::new() })),
        [property] if kin.iter().all(|&value| used(value).is_some()) && !label.properties.is_empty() => {
            Ok(Some(Owner { property, columns: kin }))
        }
        _ if !survey.has_numbers(column) => Ok(None),
        _ => {
            let (name, all) = (survey.list([column]), survey.list(kin));
            let question = say!(
                "column {name} could be the uncertainty of any of {all}",
                "столбец {name} может быть неопределённостью любого из столбцов: {all}"
            );
            properties.sort_by_key(|&property| of_role(reading, Role::Measured, property).is_empty());
            let answers = properties.iter().take(4).map(|&property| survey.assign(property, &[column]));
            Err(Message::from(question)
                .answers(Setting::UncertaintyOf, answers)
                .answer(Setting::Ignore, survey.pointer(column)))
        }
    }
}

/// Whether two headers share a word that tells a column from its neighbours, as «эталон» or «обратный» does.
fn are_alike(survey: &Survey<'_>, column: usize, value: usize) -> bool {
    use Word::*;
    let shares = |own: &String, other: &String| match meaning(own) {
        Some(word @ (Reference | Measured | Surroundings | Atmosphere | SetPoint | Calculated | Liquid | Vapour)) => {
            meaning(other) == Some(word)
        }
        None | Some(Repeat | Sample) => own.to_lowercase() == other.to_lowercase(),
        Some(_) => false,
    };

    survey.label(column).terms.iter().any(|own| survey.label(value).terms.iter().any(|other| shares(own, other)))
}

/// The reading of the uncertainties in `column`, and then that of their coverage factors if they have a column.
fn spread(survey: &Survey<'_>, reading: &Reading, column: usize, owner: &Owner) -> Result<Vec<ColumnReading>> {
    let (label, said, property, name) =
        (survey.label(column), &survey.said[column], owner.property, owner.property.name());
    let of_column = reading
        .columns
        .iter()
        .find(|own| own.number == owner.columns.first().map(|value| value + 1))
        .and_then(|own| own.unit.clone());
    let of_constant = survey
        .constants
        .iter()
        .find(|constant| constant.property == property)
        .map(|constant| constant.unit.name.into());
    let of_values = of_column.or(of_constant).unwrap_or_else(|| Unit::standard(property).name.into());
    let is_of_another = label.unit.is_some() && !label.properties.contains(&property);
    let is_unclear = label.doubtful && (label.nature != Nature::Value || label.foreign || label.has(Word::Factor));
    if said.unit.is_none() && (is_unclear || is_of_another || (label.percent && label.unit.is_some())) {
        let question = say!(
            "its unit is not clear: write `U({name}), %` or `U({name}), {of_values}`; or to do without it",
            "единица неясна: напишите `U({name}), %` или `U({name}), {of_values}` либо исключите столбец"
        );
        return Err(
            Message::from(question).answers(Setting::Ignore, survey.is_free(column).then(|| survey.pointer(column)))
        );
    }
    // With no unit, it is as the standards print it, which for T, p and the energies can only be the column's own.
    let is_absolute =
        property == Property::P || gssd_core::internal::deviation_is_absolute(property) || label.has(Word::Absolute);
    let is_percent = label.percent || (label.unit.is_none() && (!is_absolute || label.has(Word::Relative)));
    let own = if is_percent { "%".into() } else { label.unit.map_or(of_values, |unit| unit.name.into()) };
    let mut entry = ColumnReading {
        property: Some(property),
        unit: said.unit.clone().or(Some(own)),
        of: owner.columns.iter().map(|value| value + 1).collect(),
        is_bare: said.unit.is_none() && !label.percent && label.unit.is_none(),
        ..survey.entry(column, Role::Uncertainty)
    };
    let holds_factors = |&other: &usize| match survey.said[other].role {
        None => {
            matches!(survey.key(other), "k" | "K" | "к")
                || (survey.label(other).nature == Nature::Value
                    && survey.label(other).terms.iter().any(|term| means(term, Word::Coverage)))
        }
        role => role == Some(Role::Coverage),
    };
    let is_stated = said.k.or(label.coverage).or(survey.given.factor()).is_some() || label.nature == Nature::Scatter;
    // A column of factors is for the uncertainty nearest to it.
    let is_between = |factors: usize, other: usize| (column.min(factors) + 1..column.max(factors)).contains(&other);
    let is_nearest = |&factors: &usize| {
        !survey.columns().any(|other| is_between(factors, other) && survey.label(other).nature == Nature::Uncertainty)
    };
    let factors =
        survey.columns().filter(holds_factors).filter(is_nearest).min_by_key(|other| other.abs_diff(column + 1));
    if let Some(factors) = factors.filter(|&factors| !is_stated && survey.has_numbers(factors)) {
        return Ok(vec![entry, ColumnReading { of: vec![column + 1], ..survey.entry(factors, Role::Coverage) }]);
    }
    let is_called_standard = label.has(Word::Standard) && label.has(Word::Uncertainty);
    entry.k = coverage(survey, column, if label.nature == Nature::Scatter { 1.0 } else { USUAL_COVERAGE })?
        .or(is_called_standard.then_some(1.0));
    if label.nature == Nature::Scatter && entry.k.is_none() {
        let question = say!(
            "it may be a standard or an expanded uncertainty",
            "неопределённость может быть и стандартной, и расширенной"
        );
        return Err(Message::from(question).answers(Setting::Coverage, [1, 2]));
    }
    entry.k.get_or_insert(USUAL_COVERAGE);
    Ok(vec![entry])
}

/// The coverage factor of a column, from the user or its header. It is asked if a title implies another than the `usual`.
fn coverage(survey: &Survey<'_>, column: usize, usual: f64) -> Result<Option<f64>> {
    let lacks_one = |other: usize| {
        let label = survey.label(other);
        label.coverage.is_none()
            && (matches!(label.nature, Nature::Uncertainty | Nature::Scatter | Nature::Error)
                || survey.has_uncertainties_in_cells(other))
    };
    match (survey.said[column].k, survey.label(column).coverage, survey.given.factor()) {
        (None, Some(own), Some(given)) if own != given && !survey.columns().any(lacks_one) => Err(say!(
            "its header says k = {own}, and you gave {given}: drop one",
            "в заголовке k = {own}, а задано {given}: оставьте что-то одно"; own, given
        )
        .into()),
        (None, None, None) if let Some((place, k)) = coverage_mentioned(&survey.titles, usual) => {
            let question = say!("{place} implies k = {k}", "{place}: по-видимому, k = {k}"; place, k);
            Err(Message::from(question).answers(Setting::Coverage, [k, usual]))
        }
        (said, own, given) => Ok(said.or(own).or(given)),
    }
}
