//! Which columns hold the measurements that are compared with the standard.

use gssd_core::{Phase, Property};
use gssd_text::say;

use super::units;
use crate::form::reading::{ColumnReading, Job, Reading, Role};
use crate::form::rows::Form;
use crate::form::rules::{Objection, is_near, objection, tracks};
use crate::form::survey::Survey;
use crate::message::{Message, Result, Setting};
use crate::notation::names;
use crate::notation::vocabulary::{Word, is_instrument, means};
use crate::notation::words::words_of;

/// A column that may be compared.
#[derive(Clone, Copy)]
struct Candidate {
    column: usize,
    property: Property,
    phase: Option<Phase>,
}

/// Adds to `reading` the columns of the properties that are wanted, or with none named, of all that the standard gives.
pub fn choose(survey: &Survey<'_>, form: &Form, reading: &mut Reading) -> Result<()> {
    let wanted = if let Job::Comparison { wanted } = survey.job { &wanted[..] } else { &[] };
    let is_unused = |&column: &usize| reading.columns.iter().all(|own| own.number != Some(column + 1));
    let candidates =
        survey.columns().filter(is_unused).filter_map(|column| candidate(survey, form, column, wanted).transpose());
    let mut candidates: Vec<_> = candidates.collect::<Result<_>>()?;
    while let Some(&Candidate { property, phase, .. }) = candidates.first() {
        let rivals = candidates.extract_if(.., |other| (other.property, other.phase) == (property, phase));
        for column in readings(survey, property, rivals.map(|rival| rival.column).collect())? {
            let entry = ColumnReading { phase, ..units::of_values(survey, column, property, Role::Measured)? };
            if entry.gauge == Some(true) {
                let refusal = say!(
                    "it is a gauge pressure: only an absolute one can be compared",
                    "давление избыточное, а сравнить можно только абсолютное"
                );
                return Err(survey.about(column, refusal.into()));
            }
            reading.columns.push(entry);
        }
    }
    let is_compared =
        |property| reading.values().any(|(own, column)| own == property && column.role == Some(Role::Measured));
    let (all, pair) = (survey.list(survey.columns()), form.pair);
    let refusal = if let Some(absent) =
        wanted.iter().find(|&&property| !is_compared(property)).map(|absent| absent.name())
    {
        say!(
            "there is no column of measured {absent} to compare; the columns are {all}",
            "нет столбца с измеренной величиной {absent}; есть {all}"
        )
    } else if !names::MEASURABLE.into_iter().any(is_compared) {
        let standard = survey.fluid().standard();
        say!(
            "besides the inputs ({pair}), no column has a property that {standard} gives, with a known unit such as `rho, kg/m3`; there are {all}",
            "кроме входных величин ({pair}), нет столбца со свойством из {standard} и с известной единицей, такого как `ρ, кг/м³`; есть {all}"
        )
    } else {
        return Ok(());
    };
    let open = names::MEASURABLE
        .into_iter()
        .filter(|property| (wanted.is_empty() || wanted.contains(property)) && !is_compared(*property));
    let pairs = open.flat_map(|property| {
        survey.columns().filter(|&column| survey.is_free(column)).map(move |column| (property, column))
    });
    let likely = pairs.filter(|&(property, column)| tracks(survey, form, column, property, None).is_some()).take(4);
    Err(Message::from(refusal)
        .answers(Setting::Measured, likely.map(|(property, column)| survey.assign(property, &[column]))))
}

/// Those of `columns`, all of one property, that are judged. They must be repeats of one reading, or else it is asked.
fn readings(survey: &Survey<'_>, property: Property, mut columns: Vec<usize>) -> Result<Vec<usize>> {
    if columns.iter().any(|&column| !survey.is_free(column)) {
        columns.retain(|&column| !survey.is_free(column));
        return Ok(columns);
    }
    let against = |column| objection(survey, column, Role::Measured);
    let weakest = columns.iter().map(|&column| against(column)).min().flatten();
    columns.retain(|&column| against(column) == weakest);
    if columns.len() == 1 || (weakest.is_none() && are_repeats(survey, &columns)) {
        return Ok(columns);
    }
    let question = survey.which_is_measured(property, &columns);
    let together = survey.assign(property, &columns);
    // The likeliest is a corrected reading, and then one that is called the instrument's.
    columns.sort_by_key(|&column| [Word::Corrected, Word::Measured].map(|word| !survey.label(column).has(word)));
    let answers = columns.iter().take(4).map(|&column| survey.assign(property, &[column])).chain([together]);
    Err(Message::from(question).answers(Setting::Measured, answers))
}

/// Whether the headers of `columns` differ only by counting the readings of one instrument. A number that is too large to
/// count them, or that follows a word such as «плотномер», names an instrument, and one of those may be the reference.
fn are_repeats(survey: &Survey<'_>, columns: &[usize]) -> bool {
    let first = survey.label(columns[0]);
    let names_instrument = |cell: &String| {
        let words: Vec<_> = words_of(cell).into_iter().filter(|word| !means(word, Word::Identity)).collect();
        words.windows(2).any(|two| is_instrument(&two[0]) && two[1].parse::<u32>().is_ok())
    };
    columns.iter().all(|&column| {
        let (label, cells) = (survey.label(column), &survey.header().columns[column].stack.cells);
        let is_shared = |term: &String| columns.iter().all(|&other| survey.label(other).terms.contains(term));
        let is_name =
            |term: &String| !is_shared(term) && term.parse().is_ok_and(|number: usize| number > columns.len());
        let own_cells = cells
            .iter()
            .filter(|cell| columns.iter().any(|&other| !survey.header().columns[other].stack.cells.contains(cell)));
        label.uncounted_terms() == first.uncounted_terms()
            && !label.terms.iter().any(is_name)
            && !own_cells.into_iter().any(names_instrument)
    })
}

/// What `column` would be compared as.
fn candidate(survey: &Survey<'_>, form: &Form, column: usize, wanted: &[Property]) -> Result<Option<Candidate>> {
    let (label, said, name) = (survey.label(column), &survey.said[column], survey.list([column]));
    let is_input = |property: &Property| form.pair.properties().contains(property);
    let is_said = said.role == Some(Role::Measured);
    if let Some(input) = said.property.filter(|property| is_said && is_input(property)).map(Property::name) {
        return Err(say!(
            "{input} is an input, so it can't be compared",
            "величина {input} — входная, поэтому сравнить её нельзя"
        )
        .into());
    }
    let is_open = |property: &Property| {
        !is_input(property)
            && survey.fluid().has(*property)
            && (wanted.is_empty() || wanted.contains(property) || (is_said && survey.given.format.is_none()))
    };
    let mut properties: Vec<_> = label.properties.iter().copied().filter(is_open).collect();
    let Some(&first) = properties.first().filter(|_| label.is_value() && (is_said || survey.is_free(column))) else {
        return Ok(None);
    };
    let is_insisted_on = is_said || (wanted.contains(&first) && survey.values_of(first) == [column]);
    let has_unit = !label.doubtful || survey.given.unit(first).is_some() || said.unit.is_some();
    if !is_insisted_on
        && (!has_unit || first == Property::Q || objection(survey, column, Role::Measured) > Some(Objection::Converted))
    {
        return Ok(None);
    }
    let phase = match (label.has(Word::Liquid), label.has(Word::Vapour)) {
        _ if !form.is_saturation_table || matches!(first, Property::T | Property::P) => None,
        _ if said.phase.is_some() => said.phase,
        (true, false) => Some(Phase::Liquid),
        (false, true) => Some(Phase::Vapour),
        _ => {
            let question = say!(
                "the table is of saturated phases, and column {name} doesn't say which",
                "таблица относится к линии насыщения, а у столбца {name} не указана фаза"
            );
            return Err(Message::from(question)
                .answers(Setting::Constant, ["q=0", "q=1"])
                .answer(Setting::Ignore, survey.pointer(column)));
        }
    };
    // A unit alone, such as m/s, may be that of something else.
    if let Some(unit) = label.unit.filter(|_| !label.is_named() && said.unit.is_none() && !label.has(Word::Measured)) {
        let is_possible = |&property: &Property| {
            matches!(property, Property::H | Property::U)
                || is_near(survey, form, column, (property, unit, phase), 2.0) != Some(false)
        };
        properties.retain(is_possible);
    }
    if properties.len() > 1 {
        let question = say!(
            "column {name} has the unit of several properties, and names none",
            "единица столбца {name} подходит нескольким свойствам, а свойство не названо"
        );
        let answers = properties.iter().map(|&property| survey.assign(property, &[column]));
        return Err(Message::from(question)
            .answers(Setting::Measured, answers)
            .answer(Setting::Ignore, survey.pointer(column)));
    }
    Ok(properties.first().map(|&property| Candidate { column, property, phase }))
}
