//! The unit of a column of values. What the file leaves open is asked, never guessed.

use gssd_core::Property;

use super::field::{Field, Origin};
use super::survey::Survey;
use super::titles::speaks_of_gauge;
use crate::language::Language;
use crate::message::{Message, Note, Result, Setting};
use crate::notation::assignment::Surroundings;
use crate::notation::figure::split_number;
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::words::Word;
use crate::refuse;
use crate::sheet::row::Row;

/// The values of `property` in `column`, with their unit settled.
pub fn field(survey: &mut Survey<'_>, column: usize, property: Property) -> Result<Field> {
    settle(survey, column, property).map_err(|cause| survey.about(column, cause))
}

fn settle(survey: &mut Survey<'_>, column: usize, property: Property) -> Result<Field> {
    if let Some(chosen) = survey.choice.column_unit(column, property) {
        let unit = chosen.unit.ok_or("only an uncertainty can be in per cent")?;
        survey.overrule_unit(column, Some(unit));
    }
    let (label, given) = (survey.label(column), survey.choice.unit_at(column, property));
    if label.has(Word::Vacuum) && property == Property::P {
        return Err(Message::bilingual(
            "a vacuum is not read: give the absolute pressure, or a gauge one with a minus sign",
            "разрежение не читается: укажите абсолютное давление или избыточное со знаком минус",
        ));
    }
    let stated = stated_unit(survey, column, property)?;
    let mut unit =
        stated.unwrap_or(if survey.choice.bare_is_si { Unit::si(property) } else { Unit::standard(property) });
    unit.gauge |= label.is_gauge();
    let is_open = property == Property::P
        && !unit.gauge
        && !label.has(Word::Absolute)
        && !label.is_atmosphere()
        && given.is_none();
    if let Some(line) = gauge_mentioned(survey).filter(|_| is_open) {
        let cause = format!(
            "line {line} mentions gauge pressure, and this header says neither `gauge` nor `abs` (`изб.` or `абс.`)"
        );
        let russian = format!("в строке {line} упомянуто избыточное давление, а в заголовке нет ни `изб.`, ни `абс.`");
        return Err(unit_wanted(&cause, &russian, property));
    }
    let barometer =
        barometer(survey, column).filter(|_| unit.gauge && survey.surroundings.atmosphere.is_none()).transpose()?;
    let name = survey.list([column]);
    if is_open && !barometers(survey, column).is_empty() {
        survey.notes.push(Note::warning(Message::bilingual(
            format!("the file has the atmosphere's pressure too, yet {name} is read as an absolute pressure; if it is a gauge one, add `gauge` or `изб.` to its header"),
            format!("в файле есть и атмосферное давление, но столбец {name} прочитан как абсолютное давление"),
        )));
    } else if given.is_none() && unit.name == "mPa" {
        survey.notes.push(Note::warning(Message::bilingual(
            format!("{name} is in millipascals; for megapascals, write MPa"),
            format!("столбец {name} прочитан в миллипаскалях; мегапаскали обозначаются МПа"),
        )));
    }
    let atmosphere = survey.surroundings.atmosphere.or(barometer.map(|_| 0.0));
    let unit = Surroundings { atmosphere, ..survey.surroundings }.settle(unit)?;
    Ok(Field { barometer, ..Field::new(property, Origin::Column(column), unit, stated.is_none()) })
}

fn unit_wanted(cause: &str, russian: &str, property: Property) -> Message {
    Message::bilingual(format!("{cause}; the units of {property} are {}", Unit::list(property)), russian)
        .answer(Setting::InputUnits, format!("{property}=UNIT"))
}

/// The unit that the user, the header or the cells give. `None` if there is none, and nothing casts doubt on the default.
fn stated_unit(survey: &Survey<'_>, column: usize, property: Property) -> Result<Option<Unit>> {
    let label = survey.label(column);
    let choose = |cause: &str, russian: &str, units: &[&str]| {
        Err(Message::bilingual(cause, russian)
            .answers(Setting::InputUnits, units.iter().map(|unit| format!("{property}={unit}"))))
    };
    let standard = Unit::standard(property);
    match (survey.choice.unit_at(column, property), label.unit.or_else(|| unit_of_cells(survey, column, property))) {
        (Some(given), Some(own))
            if !label.doubtful && (given.size(), given.to_si(0.0)) != (own.size(), own.to_si(0.0)) =>
        {
            refuse!("the file says {}, and you gave {}: drop one", own.name, given.name)
        }
        (Some(unit), _) => Ok(Some(unit)),
        _ if label.doubtful => Err(unit_wanted(
            &format!("its header has no unit of {property} that is known here, or a factor"),
            "в заголовке нет известной единицы этой величины или есть множитель",
            property,
        )),
        (None, Some(unit)) => Ok(Some(unit)),
        (None, None) if let Some((line, named)) = survey.titles.unit(property, standard) => choose(
            &format!("it has no unit, and line {line} mentions {}", named.name),
            &format!("единица не указана, а в строке {line} упомянута {}", Language::Russian.unit(named.name)),
            &[named.name, standard.name],
        ),
        (None, None) if label.small_t => {
            choose("a small t may be in °C or in K", "строчная t может означать и °C, и К", &["C", "K"])
        }
        (None, None) if has_units_beside(survey, column, property) => {
            Err(unit_wanted("the next column holds units", "единицы записаны в соседнем столбце", property))
        }
        (None, None) if survey.choice.bare_is_si && property == Property::P && could_be_megapascals(survey, column) => {
            choose(
                "it has no unit, and its numbers are too small to be surely in pascals",
                "единица не указана, а числа малы для паскалей",
                &["Pa", "MPa"],
            )
        }
        (None, None) => Ok(None),
    }
}

/// The unit that the first number of the column is written with, or that its format shows.
fn unit_of_cells(survey: &Survey<'_>, column: usize, property: Property) -> Option<Unit> {
    let first = survey.sample.iter().find(|row| row.has_number(column))?.text(column);
    let units = first.split('±').map(|part| split_number(part).1);
    units.filter(|&unit| !unit.is_empty() && unit != "%").find_map(|unit| Unit::find(property, unit))
}

fn could_be_megapascals(survey: &Survey<'_>, column: usize) -> bool {
    /// No equation of state in the standards reaches further.
    const MOST_MEGAPASCALS: f64 = 2000.0;
    survey.sample.iter().all(|row| row.text(column).parse::<f64>().ok().is_none_or(|number| number <= MOST_MEGAPASCALS))
}

/// A title that speaks of gauge pressure, or a row with a cell that says no more than that.
fn gauge_mentioned(survey: &Survey<'_>) -> Option<u64> {
    let marked = |row: &&Row| row.texts().any(|text| !text.contains(' ') && speaks_of_gauge(text));
    survey.titles.gauge().or_else(|| survey.sample.iter().find(marked).map(|row| row.line))
}

fn has_units_beside(survey: &Survey<'_>, column: usize, property: Property) -> bool {
    let units = || {
        survey.sample.iter().filter(|row| row.has_number(column)).map(|row| Unit::find(property, row.text(column + 1)))
    };
    units().all(|unit| unit.is_some()) && units().any(|unit| unit != Some(Unit::standard(property)))
}

/// The columns of the atmosphere's pressure, other than `own`.
fn barometers(survey: &Survey<'_>, own: usize) -> Vec<usize> {
    let is_barometer = |&column: &usize| {
        column != own && survey.label(column).is_atmosphere() && survey.label(column).nature == Nature::Value
    };
    survey.values_of(Property::P).into_iter().filter(is_barometer).collect()
}

fn barometer(survey: &Survey<'_>, own: usize) -> Option<Result<(usize, Unit)>> {
    let found = barometers(survey, own);
    let label = survey.label(*found.first()?);
    let unit = label.unit.filter(|_| !label.doubtful && found.len() == 1);
    let question = || {
        Message::bilingual(
            "the atmosphere's pressure needs one column, with a unit",
            "атмосферное давление должно быть в одном столбце, с единицей",
        )
        .answer(Setting::Atmosphere, "101.325kPa")
    };
    Some(unit.map(|unit| (found[0], unit)).ok_or_else(question))
}
