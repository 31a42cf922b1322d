//! Which two quantities fix the state of each row.

use gssd_core::{Pair, Property};

use super::choice::{Job, Pointer};
use super::field::{Field, Origin};
use super::survey::{Objection, Survey};
use super::units;
use crate::message::{Message, Note, Result, Setting};
use crate::notation::label::{Evidence, Nature};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::notation::words::Word;

pub struct Inputs {
    pub pair: Pair,
    /// In the order of `pair`.
    pub fields: [Field; 2],
    /// The table is of both saturated phases. Its second input is q = 0, and the vapour's columns take q = 1.
    pub is_saturation_table: bool,
}

/// An input that is decided on, and the columns that could hold it. A constant has none.
struct Pick {
    property: Property,
    columns: Vec<usize>,
}

pub fn choose(survey: &mut Survey<'_>, job: &Job) -> Result<Inputs> {
    let choice = survey.choice;
    let mut picks: Vec<_> =
        choice.constants.iter().map(|given| Pick { property: given.property, columns: Vec::new() }).collect();
    for (property, pointer) in &choice.inputs {
        match (pointer, choice.constants.iter().any(|given| given.property == *property)) {
            (Pointer::Property(_), true) => {}
            (_, true) => {
                return Err(Message::bilingual(
                    format!("{property} is given both as a constant and as a column: drop one"),
                    format!("величина {property} задана и постоянной, и столбцом: оставьте что-то одно"),
                ));
            }
            _ => picks.push(Pick { property: *property, columns: pointed(survey, *property, pointer)? }),
        }
    }
    let is_saturation_table = matches!(job, Job::Comparison { .. })
        && choice.constants.is_empty()
        && picks.len() < 2
        && is_saturation_table(survey);
    if is_saturation_table {
        picks.push(Pick { property: Property::Q, columns: Vec::new() });
    }
    complete(survey, job, &mut picks)?;
    let [a, b] = &picks[..] else {
        return Err(Message::bilingual(
            format!("a state takes two inputs, and {} are given", picks.len()),
            format!("состояние задают две величины, а указано {}", picks.len()),
        ));
    };
    let (a, b) = (field(survey, a, b)?, field(survey, b, a)?);
    let (pair, fields) = names::arrange((a.property, a), (b.property, b))?;
    if choice.atmosphere.is_some() && !fields.iter().any(|input| input.unit.gauge) {
        survey.notes.push(Note::warning(Message::bilingual(
            "the atmosphere's pressure changes no input: no header says `gauge` or `изб.`, or has a unit such as barg",
            "заданное атмосферное давление не использовано: избыточного давления в файле нет",
        )));
    }
    Ok(Inputs { pair, fields, is_saturation_table })
}

/// The columns that the words leave for an input.
fn candidates(survey: &Survey<'_>, property: Property) -> Vec<usize> {
    let is_measured =
        |column: usize| survey.choice.measured.iter().any(|declared| survey.pointed(&declared.1) == Ok(column));
    let all: Vec<_> = survey.values_of(property).into_iter().filter(|&column| !is_measured(column)).collect();
    let found = survey.least_objectionable(&all);
    // A gauge pressure beside the absolute one is the same pressure.
    let (absolute, others): (Vec<_>, Vec<_>) =
        found.iter().partition(|&&column| survey.label(column).has(Word::Absolute));
    if property == Property::P && absolute.len() == 1 && others.iter().all(|&column| survey.label(column).is_gauge()) {
        absolute
    } else {
        found
    }
}

fn pointed(survey: &Survey<'_>, property: Property, pointer: &Pointer) -> Result<Vec<usize>> {
    let Pointer::Property(typed) = pointer else { return Ok(vec![survey.pointed(pointer)?]) };
    // With columns `t` and `T`, the letter that was typed decides.
    let exact: Vec<_> = survey.values_of(property).into_iter().filter(|&column| survey.key(column) == typed).collect();
    let found = if exact.is_empty() { candidates(survey, property) } else { exact };
    if found.is_empty() {
        return Err(Message::bilingual(
            format!("there is no column of {property}; the columns are {}", survey.list(survey.columns())),
            format!("нет столбца величины {property}; есть {}", survey.list(survey.columns())),
        ));
    }
    Ok(found)
}

/// Whether the headers mark the columns as those of saturated phases, or the table has only T and ps.
fn is_saturation_table(survey: &Survey<'_>) -> bool {
    let values = || {
        survey
            .header
            .labels()
            .filter(|named| named.1.nature == Nature::Value && survey.set_aside[named.0].is_none())
            .map(|named| named.1)
    };
    let of_phases = || values().filter(|label| !matches!(label.property(), Some(Property::T | Property::P)));
    let has = |word| of_phases().any(|label| label.has(word));
    let is_only_pressure =
        of_phases().next().is_none() && values().any(|label| label.has(Word::Saturated) || label.has(Word::Vapour));
    has(Word::Saturated) || (has(Word::Liquid) && has(Word::Vapour)) || is_only_pressure
}

/// Adds to `picks` the inputs that the user hasn't named.
fn complete(survey: &Survey<'_>, job: &Job, picks: &mut Vec<Pick>) -> Result<()> {
    let missing = 2_usize.saturating_sub(picks.len());
    let is_free =
        |property: &Property| names::is_input(*property) && picks.iter().all(|pick| pick.property != *property);
    let offered = names::MEASURABLE
        .into_iter()
        .filter(is_free)
        .map(|property| Pick { property, columns: candidates(survey, property) });
    let mut offered: Vec<_> = offered.filter(|pick| !pick.columns.is_empty() && missing > 0).collect();
    let is_t_or_p = |pick: &Pick| matches!(pick.property, Property::T | Property::P);
    let is_plain = |&column: &usize| survey.label(column).evidence == Evidence::Name && !survey.label(column).doubtful;
    // A unit alone, such as g/L, is too little to make an input of anything but T and p.
    offered.retain(|pick| is_t_or_p(pick) || pick.columns.iter().any(|&column| survey.label(column).is_named()));
    let prefers_t_and_p = matches!(job, Job::Comparison { .. }) || missing == 1;
    let are_t_and_p_plain = offered.iter().filter(|pick| is_t_or_p(pick)).all(|pick| pick.columns.iter().any(is_plain));
    let is_on_the_line = picks.iter().any(|pick| pick.property == Property::Q);
    let narrowings: [&dyn Fn(&Pick) -> bool; 5] = [
        &|pick| survey.objection(pick.columns[0]) < Some(Objection::ForeignUnit),
        &|pick| !survey.is_hidden(pick.columns[0]) || is_t_or_p(pick),
        &|pick| is_t_or_p(pick) || !prefers_t_and_p,
        &|pick| is_t_or_p(pick) || !are_t_and_p_plain || pick.columns.iter().any(is_plain),
        &|pick| pick.property == Property::T || !is_on_the_line,
    ];
    for keeps in narrowings {
        if offered.iter().filter(|pick| keeps(pick)).count() >= missing {
            offered.retain(keeps);
        }
    }
    if offered.len() > missing {
        let all = || picks.iter().chain(&offered);
        let pairs = all().enumerate().flat_map(|(index, a)| all().skip(index + 1).map(move |b| [a, b]));
        let fixes_a_state = |[a, b]: &[&Pick; 2]| {
            names::arrange((a.property, ()), (b.property, ())).is_ok()
                && picks.iter().all(|pick| pick.property == a.property)
        };
        let answers = pairs.filter(fixes_a_state).take(3).map(|[a, b]| format!("{},{}", a.property, b.property));
        let columns = survey.list(offered.iter().flat_map(|pick| pick.columns.clone()));
        return Err(Message::bilingual(
            format!("more than two columns could be inputs: {columns}"),
            format!("входными могут быть больше двух столбцов: {columns}"),
        )
        .answers(Setting::Inputs, answers));
    } else if offered.len() < missing {
        let has_t = picks.iter().chain(&offered).any(|pick| pick.property == Property::T);
        let cause = format!(
            "two of T, p, rho, h, s, u and q are needed, and the columns are {}",
            survey.list(survey.columns())
        );
        return Err(Message::bilingual(
            cause,
            format!("нужны две величины из T, p, rho, h, s, u и q, а столбцы такие: {}", survey.list(survey.columns())),
        )
        .answer(Setting::Inputs, "T=1,p=2")
        .answer(Setting::Constant, if has_t { "p=101.325kPa" } else { "T=20C" }));
    }
    picks.extend(offered);
    Ok(())
}

/// The field of `pick`. The `other` input goes into the answers to a question.
fn field(survey: &mut Survey<'_>, pick: &Pick, other: &Pick) -> Result<Field> {
    let property = pick.property;
    match pick.columns[..] {
        [] => constant(survey, property),
        [column] => {
            if survey.objection(column) == Some(Objection::Surroundings) && !survey.is_declared(column) {
                let name = survey.list([column]);
                survey.notes.push(Note::warning(match property {
                    Property::P => Message::bilingual(
                        format!("the only pressure is the atmosphere's, {name}, so the vessel is taken to be open"),
                        format!("в файле есть только атмосферное давление, {name}: сосуд считается открытым"),
                    ),
                    _ => Message::bilingual(
                        format!(
                            "the only {property} is that of the surroundings, {name}, and it is taken for the sample's"
                        ),
                        format!("столбец {name} относится к окружающей среде, но принят для образца: другого нет"),
                    ),
                }));
            }
            if survey.objection(column) == Some(Objection::SaturationPressure) && other.property == Property::T {
                let name = survey.list([column]);
                let message = Message::bilingual(
                    format!(
                        "{name} seems to be the saturation pressure, so its rounding decides each row's phase; for a saturated phase"
                    ),
                    format!(
                        "столбец {name} похож на давление насыщения: фазу в каждой строке определяет его округление"
                    ),
                );
                survey.notes.push(Note::warning(message.answers(Setting::Constant, ["q=0", "q=1"])));
            }
            units::field(survey, column, property)
        }
        _ => {
            let rest = other
                .columns
                .first()
                .filter(|_| other.columns.len() == 1)
                .map(|column| format!(",{}={}", other.property, column + 1));
            let answers = pick
                .columns
                .iter()
                .take(4)
                .map(|column| format!("{property}={}{}", column + 1, rest.as_deref().unwrap_or_default()));
            let columns = survey.list(pick.columns.iter().copied());
            Err(Message::bilingual(
                format!("more than two columns could be inputs: {property} could be any of {columns}"),
                format!("величина {property} может быть в любом из столбцов: {columns}"),
            )
            .answers(Setting::Inputs, answers))
        }
    }
}

fn constant(survey: &Survey<'_>, property: Property) -> Result<Field> {
    let Some(given) = survey.choice.constants.iter().find(|given| given.property == property) else {
        return Ok(Field::new(Property::Q, Origin::Constant(0.0), Unit::standard(Property::Q), false));
    };
    let rivals: Vec<_> = candidates(survey, property)
        .into_iter()
        .filter(|&column| survey.objection(column) <= Some(Objection::SetPoint))
        .collect();
    if !rivals.is_empty() {
        let numbers: Vec<_> = rivals.iter().map(|column| (column + 1).to_string()).collect();
        let cause = format!(
            "{property} is given as a constant, and the file has it in {}; drop the constant, or to overrule the file",
            survey.list(rivals.iter().copied())
        );
        let russian = format!(
            "величина {property} задана постоянной, но есть и в столбце {}: уберите постоянную или исключите столбец",
            survey.list(rivals)
        );
        return Err(Message::bilingual(cause, russian).answer(Setting::Ignore, numbers.join(",")));
    }
    Ok(Field::constant(given))
}
