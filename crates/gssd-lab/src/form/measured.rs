//! Which columns hold the measurements that are compared with the standard.

use gssd_core::{Phase, Property, Substance};

use super::field::{Field, Origin};
use super::plan::{Form, Measured};
use super::states::state_of;
use super::survey::{Objection, Survey};
use super::units;
use crate::language::Language;
use crate::message::{Message, Note, Result, Setting};
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::words::Word;
use crate::refuse;
use crate::sheet::row::Row;
use crate::solver::Solver;

/// The rows whose numbers are held against the standard, to see what a column can be.
const PROBED: usize = 25;

/// A column that may be compared.
#[derive(Clone, Copy)]
struct Candidate {
    column: usize,
    property: Property,
    phase: Option<Phase>,
}

/// The measured columns: those of the properties that are `wanted`, or with none named, all that the standard gives.
pub fn choose(survey: &mut Survey<'_>, form: &Form, solver: Solver<'_>, wanted: &[Property]) -> Result<Vec<Measured>> {
    let declared: Vec<_> = survey
        .choice
        .measured
        .iter()
        .map(|(property, pointer)| Ok((*property, survey.pointed(pointer)?)))
        .collect::<Result<_>>()?;
    if let Some((property, _)) = declared.iter().find(|declared| form.pair.properties().contains(&declared.0)) {
        return Err(Message::bilingual(
            format!("{property} is an input, so it can't be compared"),
            format!("величина {property} — входная, поэтому сравнить её нельзя"),
        ));
    }
    let mut candidates = Vec::new();
    for column in survey.columns() {
        let is_input = form.inputs.iter().any(|input| input.column() == Some(column));
        if !is_input && survey.set_aside[column].is_none() && survey.label(column).nature == Nature::Value {
            candidates.extend(candidate(survey, form, solver, column, wanted, &declared)?);
        }
    }
    let mut measured = Vec::new();
    while let Some(&Candidate { property, phase, .. }) = candidates.first() {
        let rivals = candidates.extract_if(.., |other| (other.property, other.phase) == (property, phase));
        let mut columns = survey.least_objectionable(&rivals.map(|rival| rival.column).collect::<Vec<_>>());
        columns.extend(unnamed_rivals(survey, form, solver, Candidate { column: columns[0], property, phase }));
        // The first answer should not be the one that passes any instrument.
        columns.sort_by_key(|&column| survey.label(column).has(Word::Reference));
        let [column] = columns[..] else {
            let cause = format!("the measured {property} could be any of {}", survey.list(columns.iter().copied()));
            return Err(Message::bilingual(
                cause,
                format!(
                    "измеренная величина {property} может быть в любом из столбцов: {}",
                    survey.list(columns.iter().copied())
                ),
            )
            .answers(Setting::Measured, columns.iter().take(4).map(|column| format!("{property}={}", column + 1))));
        };
        if survey.label(column).is_gauge() {
            return Err(Message::bilingual(
                format!("column {} is a gauge pressure: only an absolute one can be compared", survey.list([column])),
                format!("в столбце {} избыточное давление, а сравнить можно только абсолютное", survey.list([column])),
            ));
        }
        let found = Measured { field: units::field(survey, column, property)?, phase };
        check_conditions(survey, form, column, property)?;
        check_default_unit(survey, form, solver, &found, column)?;
        measured.push(found);
    }
    let all = survey.list(survey.columns());
    if let Some(absent) =
        wanted.iter().find(|&&property| !measured.iter().any(|known| known.field.property == property))
    {
        refuse!("there is no column of measured {absent} to compare; the columns are {all}");
    } else if measured.is_empty() {
        let cause = format!(
            "besides the inputs ({}), no column has a property to compare, such as `rho, kg/m3`; there are {all}",
            form.pair
        );
        // The notes are lost with the error, and say why a column that the user had in mind is not compared.
        let cause = survey.notes.iter().fold(cause, |cause, note| format!("{cause}; {}", note.message.text));
        let russian = format!(
            "кроме входных величин ({}), нет столбца со свойством, таким как `ρ, кг/м³`; есть {all}",
            form.pair
        );
        let russian = survey
            .notes
            .iter()
            .fold(russian, |cause, note| format!("{cause}; {}", note.message.text_in(Language::Russian)));
        let lacking = [(Property::T, "T=20C"), (Property::P, "p=101.325kPa")]
            .into_iter()
            .find(|input| !form.pair.properties().contains(&input.0));
        let question = Message::bilingual(cause, russian).answers(Setting::Constant, lacking.map(|input| input.1));
        return Err(question.answers(Setting::Measured, lacking.is_none().then_some("rho=COLUMN")));
    }
    Ok(measured)
}

/// The columns whose headers say nothing of what they are, such as `As found`, and whose numbers could be the same
/// measurement as the `candidate`. It may be the reference's, and one of these the instrument's.
fn unnamed_rivals(survey: &Survey<'_>, form: &Form, solver: Solver<'_>, candidate: Candidate) -> Vec<usize> {
    /// No instrument under test is further off, and few other quantities are this near by chance.
    const NEAR: f64 = 1.1;
    let Candidate { column: named, property, phase } = candidate;
    let unit = survey
        .label(named)
        .unit
        .and_then(|unit| survey.surroundings.settle(unit).ok())
        .unwrap_or(Unit::standard(property));
    let is_rival = |&column: &usize| {
        let label = survey.label(column);
        let is_unnamed = label.properties.is_empty() && label.nature == Nature::Value && !label.percent;
        let probe = Measured { field: Field::new(property, Origin::Column(column), unit, false), phase };
        is_unnamed
            && survey.set_aside[column].is_none()
            && survey.objection(column).is_none()
            && is_near(survey, form, solver, &probe, NEAR) == Some(true)
    };
    survey.columns().filter(|_| !survey.is_declared(named)).filter(is_rival).collect()
}

/// What `column` would be compared as. If nothing, it is set aside, with a warning where the user may have meant otherwise.
fn candidate(
    survey: &mut Survey<'_>,
    form: &Form,
    solver: Solver<'_>,
    column: usize,
    wanted: &[Property],
    declared: &[(Property, usize)],
) -> Result<Option<Candidate>> {
    let (label, name, fluid) = (survey.label(column).clone(), survey.list([column]), solver.fluid());
    let is_declared = declared.iter().any(|declared| declared.1 == column);
    let is_open = |property: &Property| {
        let is_taken =
            form.pair.properties().contains(property) || declared.iter().any(|declared| declared.0 == *property);
        is_declared || (!is_taken && (wanted.is_empty() || wanted.contains(property)))
    };
    let mut properties: Vec<_> = label.properties.iter().copied().filter(is_open).collect();
    let Some(&first) = properties.first() else { return Ok(None) };
    let is_insisted_on = is_declared || (wanted.contains(&first) && survey.values_of(first) == [column]);
    let phase = match (label.has(Word::Liquid), label.has(Word::Vapour)) {
        _ if !form.is_saturation_table || matches!(first, Property::T | Property::P) => None,
        (true, false) => Some(Phase::Liquid),
        (false, true) => Some(Phase::Vapour),
        _ => {
            let cause = format!("the table is of saturated phases, and column {name} doesn't say which");
            return Err(Message::bilingual(
                cause,
                format!("таблица относится к линии насыщения, а у столбца {name} не указана фаза"),
            )
            .answers(Setting::Constant, ["q=0", "q=1"])
            .answer(Setting::Ignore, column + 1));
        }
    };
    if let Some(unit) = label.unit.filter(|_| !label.is_named() && survey.choice.column_unit(column, first).is_none()) {
        let unit = survey.surroundings.settle(unit).unwrap_or(unit);
        properties.retain(|&property| {
            let probe = Measured { field: Field::new(property, Origin::Column(column), unit, false), phase };
            matches!(property, Property::H | Property::U) || is_near(survey, form, solver, &probe, 2.0) != Some(false)
        });
    }
    let objection = survey.objection(column).filter(|_| !is_insisted_on);
    let is_missed = (objection == Some(Objection::NoNumbers) && label.is_named())
        || (objection == Some(Objection::ForeignUnit) && label.is_spelt_out);
    let (english, russian) = if objection > Some(Objection::Calculated) && !is_missed {
        return Ok(None);
    } else if !fluid.has(first) {
        (format!("{} does not give {first}", fluid.standard()), "стандарт не даёт этого свойства".to_owned())
    } else if objection == Some(Objection::NoNumbers) {
        ("it has no numbers".into(), "в нём нет чисел".into())
    } else if label.doubtful && survey.choice.unit_at(column, first).is_none() && !is_insisted_on {
        (format!("it has no known unit of {first}, or has a factor"), "его единица не распознана".into())
    } else if let [property] = properties[..] {
        return Ok(Some(Candidate { column, property, phase }));
    } else if properties.is_empty() {
        (
            format!("it has a unit of {first}, but its numbers are far from the standard's"),
            "его значения далеки от стандартных".into(),
        )
    } else {
        let answers = properties.iter().map(|property| format!("{property}={}", column + 1));
        let cause = format!("column {name} has the unit of several properties, and names none");
        return Err(Message::bilingual(
            cause,
            format!("единица столбца {name} подходит нескольким свойствам, а свойство не названо"),
        )
        .answers(Setting::Measured, answers)
        .answer(Setting::Ignore, column + 1));
    };
    survey.put_aside(column, "not compared", "не сравнивается");
    let message = Message::bilingual(
        format!("column {name} is not compared: {english}"),
        format!("столбец {name} не сравнивается: {russian}"),
    );
    survey.notes.push(Note::warning(message));
    Ok(None)
}

/// The first rows that have both a measurement and the standard's value, with those two in SI.
pub fn probes<'s>(
    survey: &'s Survey<'_>,
    form: &Form,
    solver: Solver<'_>,
    measured: &Measured,
) -> Vec<(&'s Row, f64, f64)> {
    let probe = |row| {
        let reference = state_of(form, solver, row, measured.phase)?.get(measured.field.property).ok()?;
        Some((row, form.value(row, &measured.field).ok()?, reference))
    };
    survey.sample.iter().filter_map(probe).take(PROBED).collect()
}

/// Whether at least half of the measurements are within `factor` of the standard's values. `None` if there are none.
fn is_near(survey: &Survey<'_>, form: &Form, solver: Solver<'_>, measured: &Measured, factor: f64) -> Option<bool> {
    let probes = probes(survey, form, solver, measured);
    let near =
        probes.iter().filter(|(_, value, reference)| (1.0 / factor..=factor).contains(&(value / reference))).count();
    (!probes.is_empty()).then_some(2 * near >= probes.len())
}

/// Asks about a column that has no unit, if its numbers fit the standard's only in another unit than the default.
fn check_default_unit(
    survey: &Survey<'_>,
    form: &Form,
    solver: Solver<'_>,
    measured: &Measured,
    column: usize,
) -> Result<()> {
    let (field, property) = (measured.field, measured.field.property);
    let fits = |unit: &Unit| {
        is_near(survey, form, solver, &Measured { field: Field { unit: *unit, ..field }, ..*measured }, 1.2)
            == Some(true)
    };
    if field.bare
        && !fits(&field.unit)
        && let Some(unit) = Unit::likely(property).find(fits)
    {
        let cause = format!(
            "column {} has no unit, and its numbers look like {}, not {}",
            survey.list([column]),
            unit.name,
            field.unit.name
        );
        return Err(Message::bilingual(
            cause,
            format!(
                "у столбца {} нет единицы, а числа похожи на {}",
                survey.list([column]),
                Language::Russian.unit(unit.name)
            ),
        )
        .answers(Setting::InputUnits, [unit, field.unit].map(|unit| format!("{property}={}", unit.name))));
    }
    Ok(())
}

/// Asks about a column like `ρ at 15 °C`, unless that is the state of every row.
fn check_conditions(survey: &Survey<'_>, form: &Form, column: usize, property: Property) -> Result<()> {
    /// Of T, this is 0.06 K at room temperature: what a thermostat is off by.
    const SLACK: f64 = 2e-4;
    let label = survey.label(column);
    let holds = label.condition.map_or(!label.has(Word::Reduced) && !label.has(Word::Standard), |condition| {
        let input = form.inputs.iter().find(|input| input.property == condition.property);
        let agrees =
            |input, row| form.value(row, input).ok().is_none_or(|value| (value / condition.si - 1.0).abs() <= SLACK);
        input.is_some_and(|input| survey.sample.iter().all(|row| agrees(input, row)))
    });
    if holds || survey.is_declared(column) {
        return Ok(());
    }
    let cause = format!(
        "column {} seems to be converted to other conditions than those of its rows. To compare it at those other \
         conditions, give them as constants. To compare it at the rows' own, or to leave it out",
        survey.list([column])
    );
    let russian = format!(
        "столбец {}, по-видимому, приведён к другим условиям: задайте их постоянными, сравните его при условиях \
         строк или исключите",
        survey.list([column])
    );
    Err(Message::bilingual(cause, russian)
        .answer(Setting::Measured, format!("{property}={}", column + 1))
        .answer(Setting::Ignore, column + 1))
}
