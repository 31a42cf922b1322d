//! The unit of a column of values. What the file leaves open is asked, never guessed.

use gssd_core::Property;
use gssd_text::{Sentence, say};

use crate::form::reading::{ColumnReading, Role};
use crate::form::rules::{gauge_mentioned, unit_mentioned};
use crate::form::survey::Survey;
use crate::message::{Result, Setting};
use crate::notation::figure::split_number;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;

/// The reading of the input in `column`, and then that of its barometer if it needs one.
pub fn of_input(survey: &Survey<'_>, column: usize, property: Property) -> Result<Vec<ColumnReading>> {
    let input = of_values(survey, column, property, Role::Input)?;
    if input.gauge != Some(true) || survey.surroundings.atmosphere.is_some() {
        return Ok(vec![input]);
    }
    let said: Vec<_> = survey.columns().filter(|&other| survey.said[other].role == Some(Role::Atmosphere)).collect();
    let is_barometer =
        |&other: &usize| other != column && survey.label(other).is_atmosphere() && survey.has_numbers(other);
    let barometers =
        if said.is_empty() { survey.values_of(Property::P).into_iter().filter(is_barometer).collect() } else { said };
    let has_unit = |own: usize| {
        survey.said[own].unit.is_some() || (survey.label(own).unit.is_some() && !survey.label(own).doubtful)
    };
    let question = match barometers[..] {
        [own] if has_unit(own) => return Ok(vec![input, of_values(survey, own, Property::P, Role::Atmosphere)?]),
        [] => say!(
            "this is a gauge pressure, and the atmosphere's is unknown",
            "давление избыточное, а атмосферное неизвестно"
        ),
        _ => say!(
            "the atmosphere's pressure needs one column, with a unit",
            "атмосферное давление должно быть в одном столбце, с единицей"
        ),
    };
    Err(survey.about(column, question.into()).answer(Setting::Atmosphere, "101.325kPa"))
}

/// The reading of `column`, which holds values of `property`.
pub fn of_values(survey: &Survey<'_>, column: usize, property: Property, role: Role) -> Result<ColumnReading> {
    let (label, said) = (survey.label(column), &survey.said[column]);
    let ask = |cause: Sentence, units: &[Unit]| {
        // Where a title speaks of gauge pressure, one answer settles both the unit and its kind.
        let is_open = property == Property::P
            && !label.has(Word::Absolute)
            && !label.is_gauge()
            && gauge_mentioned(survey).is_some();
        let units = units.iter().flat_map(|unit| is_open.then(|| unit.as_gauge()).into_iter().chain([*unit]));
        let answers = units.map(|unit| format!("{property}={}", unit.name.trim_start_matches('°')));
        survey.about(column, cause.into()).answers(Setting::InputUnits, answers)
    };
    let chosen = said.unit.as_deref().filter(|name| !name.is_empty()).map(|name| Unit::parse(property, name));
    let chosen = chosen.transpose().map_err(|cause| survey.about(column, cause))?;
    let given = chosen.or(survey.given.unit(property).filter(|_| role != Role::Atmosphere));
    let of_cells = unit_of_cells(survey, column, property);
    let own = label.unit.or(of_cells).filter(|_| !label.doubtful);
    if property == Property::P && label.has(Word::Vacuum) {
        let refusal = say!(
            "a vacuum is not read: give the absolute pressure, or a gauge one with a minus sign",
            "разрежение не читается: укажите абсолютное давление или избыточное со знаком минус"
        );
        return Err(ask(refusal, &[]));
    }
    let stated = match (given, own) {
        (Some(given), Some(own))
            if chosen.is_none() && (given.size(), given.to_si(0.0)) != (own.size(), own.to_si(0.0)) =>
        {
            // The user's unit may be for another column of this property.
            let lacks_one =
                |other: usize| other != column && (survey.label(other).unit.is_none() || survey.label(other).doubtful);
            let (own_name, given) = (own.name, given.name);
            let conflict = say!(
                "the file says {own_name}, and you gave {given}: drop one",
                "в файле указано {own_name}, а задано {given}: оставьте что-то одно"
            );
            let is_for_another = role == Role::Measured
                && survey.columns().any(|other| survey.label(other).is_value_of(property) && lacks_one(other));
            Some(is_for_another.then_some(own).ok_or_else(|| ask(conflict, &[]))?)
        }
        (None, None) => {
            open_question(survey, column, property).map_or(Ok(None), |(cause, units)| Err(ask(cause, &units)))?
        }
        _ => given.or(own),
    };
    let unit = stated.unwrap_or(if survey.given.bare_is_si { Unit::si(property) } else { Unit::standard(property) });
    let mut entry = ColumnReading {
        property: Some(property),
        unit: Some(unit.name.into()),
        is_bare: stated.is_none(),
        ..survey.entry(column, role)
    };
    if property == Property::P {
        let says_gauge = label.is_gauge() || of_cells.is_some_and(|unit| unit.gauge);
        let says_absolute = label.has(Word::Absolute) || of_cells.is_some_and(|unit| unit.is_marked_absolute);
        let is_open = given.is_none() && said.gauge.is_none() && role != Role::Atmosphere;
        if is_open && says_gauge && says_absolute {
            let conflict = say!(
                "it is called both a gauge and an absolute pressure",
                "давление названо и избыточным, и абсолютным"
            );
            return Err(ask(conflict, &[unit.absolute(), unit.as_gauge()]));
        } else if let Some(place) =
            gauge_mentioned(survey).filter(|_| is_open && !says_gauge && !says_absolute && !label.is_atmosphere())
        {
            let question = say!(
                "{place} mentions gauge pressure, and this header says neither `gauge` nor `abs` (`изб.` or `абс.`)",
                "{place}: упомянуто избыточное давление, а в заголовке нет ни `изб.`, ни `абс.`"; place
            );
            return Err(ask(question, &[unit]));
        }
        entry.gauge = Some(unit.gauge || said.gauge.unwrap_or(says_gauge && !says_absolute));
    }
    Ok(entry)
}

/// Why the default unit can't be taken for a column that states none, and the units that it may be in.
fn open_question(survey: &Survey<'_>, column: usize, property: Property) -> Option<(Sentence, Vec<Unit>)> {
    let (label, standard, name) = (survey.label(column), Unit::standard(property), property.name());
    let likely = || Unit::likely(property).collect();
    let beside =
        survey.sample.iter().filter(|row| row.has_number(column)).map(|row| Unit::find(property, row.text(column + 1)));
    let beside = beside.collect::<Option<Vec<_>>>().and_then(|units| units.into_iter().find(|&unit| unit != standard));
    /// No equation of state in the standards reaches further.
    const MOST_MEGAPASCALS: f64 = 2000.0;
    let is_small = |row: &crate::sheet::row::Row| {
        row.text(column).parse::<f64>().ok().is_none_or(|number| number <= MOST_MEGAPASCALS)
    };
    Some(if label.doubtful {
        let all = Unit::list(property);
        let cause = say!(
            "its header has no unit of {name} that is known here, or a factor; the units of {name} are {all}",
            "в заголовке нет известной единицы величины {name} или есть множитель; известны {all}"
        );
        (cause, likely())
    } else if let Some(unit) = beside {
        (say!("the next column holds units", "единицы записаны в соседнем столбце"), vec![unit])
    } else if let Some((place, unit)) = unit_mentioned(&survey.titles, property, standard) {
        (
            say!("it has no unit, and {place} mentions {unit}", "единица не указана, а {place} упоминает {unit}"; place, unit),
            vec![unit, standard],
        )
    } else if label.small_t {
        (
            say!("a small t may be in °C or in K", "строчная t может означать и °C, и К"),
            likely().into_iter().rev().collect::<Vec<_>>(),
        )
    } else if survey.given.bare_is_si && property == Property::P && survey.sample.iter().all(is_small) {
        let cause = say!(
            "it has no unit, and its numbers are too small to be surely in pascals",
            "единица не указана, а числа малы для паскалей"
        );
        (cause, vec![standard, Unit::si(property)])
    } else {
        return None;
    })
}

/// The unit that the first number of the column is written with, or that its format shows.
fn unit_of_cells(survey: &Survey<'_>, column: usize, property: Property) -> Option<Unit> {
    let first = survey.sample.iter().find(|row| row.has_number(column))?.text(column);
    let units = first.split('±').map(|part| split_number(part).1);
    units.filter(|&unit| !unit.is_empty() && unit != "%").find_map(|unit| Unit::find(property, unit))
}
