//! Which two quantities fix the state of each row.

use gssd_core::Property;
use gssd_text::say;

use super::units;
use crate::form::reading::{Reading, Role};
use crate::form::rules::{Objection, leftover, objection, stated_conditions};
use crate::form::survey::Survey;
use crate::message::{Message, Result, Setting};
use crate::notation::label::Evidence;
use crate::notation::names;
use crate::notation::vocabulary::Word;

/// An input that is decided on, and the columns that could hold it. A constant has none.
struct Pick {
    property: Property,
    columns: Vec<usize>,
}

/// Adds the columns of the inputs to `reading`, with the barometer's if one of them is a gauge pressure.
pub fn choose(survey: &Survey<'_>, reading: &mut Reading) -> Result<()> {
    let mut picks = said(survey)?;
    reading.saturation |=
        survey.job.compares() && survey.constants.is_empty() && picks.len() < 2 && is_saturation_table(survey);
    if reading.saturation {
        picks.push(Pick { property: Property::Q, columns: Vec::new() });
    }
    complete(survey, &mut picks)?;
    for pick in &picks {
        let (property, name) = (pick.property, pick.property.name());
        match pick.columns[..] {
            [] => check_constant(survey, property)?,
            [column] => reading.columns.extend(units::of_input(survey, column, property)?),
            _ => {
                let others = picks.iter().filter(|other| other.property != property && other.columns.len() == 1);
                let rest: String =
                    others.map(|other| format!(",{}", survey.assign(other.property, &other.columns))).collect();
                let answers = pick.columns.iter().take(4).map(|&column| survey.assign(property, &[column]) + &rest);
                let columns = survey.list({
                    let mut all = pick.columns.clone();
                    all.sort_unstable();
                    all
                });
                let question = say!(
                    "more than two columns could be inputs: {name} could be any of {columns}",
                    "величина {name} может быть в любом из столбцов: {columns}"
                );
                return Err(Message::from(question).answers(Setting::Inputs, answers));
            }
        }
    }
    Ok(())
}

/// The inputs that the user has given: as constants, by their columns, or by name.
fn said(survey: &Survey<'_>) -> Result<Vec<Pick>> {
    let mut picks: Vec<_> =
        survey.constants.iter().map(|given| Pick { property: given.property, columns: Vec::new() }).collect();
    for property in names::MEASURABLE {
        let (columns, name) = (survey.said_to_be(Role::Input, property), property.name());
        let typed = survey.given.inputs.iter().find(|typed| names::property(typed) == Ok(property));
        let is_constant = picks.iter().any(|pick| pick.property == property);
        if columns.len() + usize::from(is_constant) > 1 {
            let both = say!(
                "{name} is given twice, as a constant and a column or as two columns: drop one",
                "величина {name} задана дважды, постоянной и столбцом или двумя столбцами: оставьте что-то одно"
            );
            return Err(both.into());
        } else if !columns.is_empty() {
            picks.push(Pick { property, columns });
        } else if let Some(typed) = typed.filter(|_| !is_constant) {
            // With columns `t` and `T`, the letter that was typed decides.
            let exact: Vec<_> =
                survey.values_of(property).into_iter().filter(|&column| survey.key(column) == typed).collect();
            let (columns, all) =
                (if exact.is_empty() { candidates(survey, property) } else { exact }, survey.list(survey.columns()));
            if columns.is_empty() {
                return Err(say!(
                    "there is no column of {name}; the columns are {all}",
                    "нет столбца величины {name}; есть {all}"
                )
                .into());
            }
            picks.push(Pick { property, columns });
        }
    }
    Ok(picks)
}

/// The columns that are left for an input, with the likeliest first. A column outranks one that the rules object to only
/// if all its own words are understood.
fn candidates(survey: &Survey<'_>, property: Property) -> Vec<usize> {
    let (mut all, against) = (survey.values_of(property), |column| objection(survey, column, Role::Input));
    let is_understood = |column| leftover(survey, column, Role::Input).is_empty();
    let weakest = all.iter().map(|&column| against(column)).min();
    let is_contested = all.iter().any(|&column| Some(against(column)) == weakest && !is_understood(column));
    all.retain(|&column| {
        Some(against(column)) == weakest || (is_contested && against(column) <= Some(Objection::SetPoint))
    });
    // A gauge pressure beside the absolute one is the same pressure.
    let is_absolute = |&column: &usize| survey.label(column).has(Word::Absolute);
    if all.iter().filter(|column| is_absolute(column)).count() == 1
        && all.iter().all(|column| is_absolute(column) || survey.label(*column).is_gauge())
    {
        all.retain(is_absolute);
    }
    let is_likely = |column| {
        [Word::Mean, Word::Sample, Word::Liquid, Word::Reference].into_iter().any(|word| survey.label(column).has(word))
    };
    all.sort_by_key(|&column| (against(column), !is_understood(column), !is_likely(column)));
    all
}

/// Whether the headers mark the columns as those of saturated phases, or the table has only T and ps.
fn is_saturation_table(survey: &Survey<'_>) -> bool {
    let values = || {
        survey
            .columns()
            .filter(|&column| survey.said[column].role != Some(Role::Ignored))
            .map(|column| survey.label(column))
            .filter(|label| label.is_value())
    };
    let of_phases = || values().filter(|label| !matches!(label.property(), Some(Property::T | Property::P)));
    let has = |word| of_phases().any(|label| label.has(word));
    let is_only_pressure =
        of_phases().next().is_none() && values().any(|label| label.has(Word::Saturated) || label.has(Word::Vapour));
    has(Word::Saturated) || (has(Word::Liquid) && has(Word::Vapour)) || is_only_pressure
}

/// Adds to `picks` the inputs that the user hasn't named.
fn complete(survey: &Survey<'_>, picks: &mut Vec<Pick>) -> Result<()> {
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
    // A unit alone, such as g/L, is too little to make an input of anything but T and p. Nor is a comparison's input
    // the only property that there is to compare.
    let has_another = |pick: &Pick| {
        let is_another =
            |other: Property| other != pick.property && !matches!(other, Property::T | Property::P | Property::Q);
        survey.columns().any(|column| {
            survey.has_numbers(column)
                && survey.label(column).is_value()
                && is_another(survey.label(column).properties[0])
        })
    };
    let is_spare = |pick: &Pick| {
        !survey.job.compares() || (pick.columns.len() == 1 && has_another(pick)) || pick.property == Property::Q
    };
    offered.retain(|pick| {
        is_t_or_p(pick) || (pick.columns.iter().any(|&column| survey.label(column).is_named()) && is_spare(pick))
    });
    offered
        .retain(|pick| pick.property != Property::Q || survey.has_numbers(pick.columns[0]) || survey.sample.is_empty());
    let are_t_and_p_plain = offered.iter().filter(|pick| is_t_or_p(pick)).all(|pick| pick.columns.iter().any(is_plain));
    let is_on_the_line = picks.iter().any(|pick| pick.property == Property::Q);
    let narrowings: [&dyn Fn(&Pick) -> bool; 5] = [
        &|pick| objection(survey, pick.columns[0], Role::Input) < Some(Objection::OtherQuantity),
        &|pick| is_t_or_p(pick) || !survey.is_hidden(pick.columns[0]),
        &|pick| is_t_or_p(pick) || !(survey.job.compares() || missing == 1),
        &|pick| is_t_or_p(pick) || !are_t_and_p_plain || pick.columns.iter().any(is_plain),
        &|pick| pick.property == Property::T || !is_on_the_line,
    ];
    for keeps in narrowings {
        if offered.iter().filter(|pick| keeps(pick)).count() >= missing {
            offered.retain(keeps);
        }
    }
    let all = || picks.iter().chain(&offered);
    if offered.len() > missing {
        let pairs = all().enumerate().flat_map(|(index, a)| all().skip(index + 1).map(move |b| [a, b]));
        let fixes_a_state = |[a, b]: &[&Pick; 2]| {
            names::arrange((a.property, ()), (b.property, ())).is_ok()
                && picks.iter().all(|pick| pick.property == a.property)
        };
        let answers = pairs.filter(fixes_a_state).take(3).map(|[a, b]| format!("{},{}", a.property, b.property));
        let columns = survey.list(offered.iter().flat_map(|pick| pick.columns.clone()));
        let question = say!(
            "more than two columns could be inputs: {columns}",
            "входными могут быть больше двух столбцов: {columns}"
        );
        return Err(Message::from(question).answers(Setting::Inputs, answers));
    } else if offered.len() < missing {
        return Err(lacking(
            survey,
            if all().any(|pick| pick.property == Property::T) { Property::P } else { Property::T },
        ));
    }
    picks.extend(offered);
    Ok(())
}

/// The question on an input that has no column. A title may state it, and an unnamed column may hold it.
fn lacking(survey: &Survey<'_>, property: Property) -> Message {
    let (columns, usual) =
        (survey.list(survey.columns()), if property == Property::P { "p=101.325kPa" } else { "T=20C" });
    let is_unnamed = |&column: &usize| {
        survey.is_free(column) && survey.has_numbers(column) && !survey.label(column).says_something()
    };
    let unnamed = survey.columns().filter(is_unnamed).take(2).map(|column| survey.assign(property, &[column]));
    let stated = stated_conditions(survey, property).into_iter().map(|found| found.1.assignment());
    Message::from(say!(
        "the {property} is missing: two of T, p, rho, h, s, u and q fix a state, and the columns are {columns}",
        "не задана величина «{property}»: состояние задают две из T, p, rho, h, s, u и q, а столбцы такие: {columns}"; property
    ))
    .answers(Setting::Constant, stated.take(2).chain([usual.into()]))
    .answers(Setting::Inputs, unnamed)
}

/// Asks before a constant overrules a column.
fn check_constant(survey: &Survey<'_>, property: Property) -> Result<()> {
    let mut rivals = survey.values_of(property);
    rivals.retain(|&column| objection(survey, column, Role::Input) <= Some(Objection::SetPoint));
    if rivals.is_empty() || survey.constants.iter().all(|constant| constant.property != property) {
        return Ok(());
    }
    let (name, columns) = (property.name(), survey.list(rivals.iter().copied()));
    let question = say!(
        "{name} is given as a constant, and the file has it in {columns}; drop the constant, or to overrule the file",
        "величина {name} задана постоянной, но есть и в столбце {columns}: уберите постоянную или исключите столбец"
    );
    let pointers: Vec<_> = rivals.iter().map(|&column| survey.pointer(column)).collect();
    Err(Message::from(question).answer(Setting::Ignore, pointers.join(",")))
}
