//! Putting into the reading what each column ended as.

use gssd_core::{Phase, Property};

use super::choice::Job;
use super::field::{Field, Origin};
use super::plan::{Form, Measured};
use super::reading::{ColumnReading, Reading, Role};
use super::survey::{Objection, Survey};
use crate::message::{Message, Note};
use crate::notation::label::Nature;
use crate::rounding::given;

/// The reading as far as it is known before the rows are read.
pub fn of_columns(survey: &Survey<'_>, form: &Form, job: &Job) -> Reading {
    let entry = |column: usize, role| {
        let header = survey.header.columns.get(column).map(|heading| heading.stack.key.clone()).unwrap_or_default();
        ColumnReading { number: Some(column + 1), header, role, property: None, unit: "", coverage: None, remark: None }
    };
    let reads_uncertainties = *job != Job::States { with_uncertainty: false };
    let inputs = form.inputs.iter().map(|&field| (Measured { field, phase: None }, Role::Input));
    let mut columns = Vec::new();
    for (Measured { field, phase }, role) in
        inputs.chain(form.measured.iter().map(|&measured| (measured, Role::Measured)))
    {
        let (property, unit) = (Some(field.property), field.unit.name);
        let own = match field.origin {
            Origin::Constant(_) if form.is_saturation_table => continue,
            Origin::Constant(number) => ColumnReading { number: None, header: given(number), ..entry(0, role) },
            Origin::Column(column) => entry(column, role),
        };
        let own = ColumnReading { property, unit, remark: remark(survey, form, &field, phase), ..own };
        let of_uncertainty = ColumnReading { role: Role::Uncertainty, coverage: Some(field.coverage), ..own.clone() };
        if let Some(tolerance) = field.tolerance.filter(|_| reads_uncertainties) {
            let (header, unit) = (format!("±{}", given(tolerance.size)), if tolerance.percent { "%" } else { unit });
            columns.push(ColumnReading { number: None, header, unit, remark: None, ..of_uncertainty.clone() });
        }
        if reads_uncertainties && field.column().is_some_and(|column| survey.has_values_with_uncertainties(column)) {
            columns.push(ColumnReading {
                remark: Some(Message::bilingual("after the ± in each cell", "после знака ± в ячейке")),
                ..of_uncertainty
            });
        }
        columns.extend(field.spread_column.map(|spread| {
            let remark = (!spread.is_stated)
                .then(|| Message::bilingual("its header has no unit", "единица в заголовке не указана"));
            let (unit, coverage) = (spread.unit.map_or("%", |unit| unit.name), Some(spread.coverage));
            ColumnReading { property, unit, coverage, remark, ..entry(spread.column, Role::Uncertainty) }
        }));
        columns.extend(field.barometer.map(|(column, unit)| ColumnReading {
            property,
            unit: unit.name,
            ..entry(column, Role::Atmosphere)
        }));
        columns.push(own);
    }
    columns.extend(form.phase_column.map(|column| entry(column, Role::Phase)));
    for column in form.extent.clone() {
        if columns.iter().all(|used| used.number != Some(column + 1)) {
            columns
                .push(ColumnReading { remark: why_carried(survey, form, job, column), ..entry(column, Role::Carried) });
        }
    }
    columns.sort_by_key(|column| column.role);
    let header = survey.header.lines();
    Reading { file: form.name.clone(), header, columns, notes: notes(survey, form), ..Reading::default() }
}

/// What a reader of the output must know about an input or a measurement, besides its unit.
fn remark(survey: &Survey<'_>, form: &Form, field: &Field, phase: Option<Phase>) -> Option<Message> {
    let is_by_unit = field.column().is_some_and(|column| !survey.label(column).is_named());
    let atmosphere = survey.surroundings.atmosphere.map(|pressure| given(pressure / 1e3)).filter(|_| field.unit.gauge);
    let gauge = atmosphere
        .map(|kpa| (format!("gauge, plus {kpa} kPa"), format!("избыточное, плюс {} кПа", kpa.replace('.', ","))));
    let parts = [
        (field.barometer.is_some(), "gauge, plus the atmosphere's", "избыточное, плюс атмосферное"),
        (phase == Some(Phase::Liquid), "the saturated liquid's", "насыщенная жидкость"),
        (phase == Some(Phase::Vapour), "the saturated vapour's", "насыщенный пар"),
        (form.is_saturation_table && phase.is_none(), "on the saturation line", "на линии насыщения"),
        (is_by_unit, "known by its unit alone", "распознано только по единице"),
        (field.bare && field.property != Property::Q, "no unit is given", "единица не указана"),
    ];
    let parts = parts.into_iter().filter(|part| part.0).map(|part| (part.1.to_owned(), part.2.to_owned()));
    let (english, russian): (Vec<_>, Vec<_>) = gauge.into_iter().chain(parts).unzip();
    (!english.is_empty()).then(|| Message::bilingual(english.join(", "), russian.join(", ")))
}

/// Why a column that is about some property is not used. Other columns need no reason.
fn why_carried(survey: &Survey<'_>, form: &Form, job: &Job, column: usize) -> Option<Message> {
    let label = &survey.header.columns.get(column)?.label;
    let objection = survey.objection(column).filter(|_| !label.properties.is_empty() || label.nature != Nature::Value);
    let is_used = |property| {
        form.pair.properties().contains(&property)
            || form.measured.iter().any(|measured| measured.field.property == property)
    };
    survey.set_aside[column].clone().or(objection.map(Objection::message)).or_else(|| {
        Some(match (label.nature, label.properties.first()) {
            (Nature::Value, None) => return None,
            (Nature::Value, Some(&property)) if is_used(property) => {
                Message::bilingual(format!("another {property}"), "выбран другой столбец")
            }
            (Nature::Value, _) if matches!(job, Job::Comparison { .. }) => {
                Message::bilingual("not compared", "не сравнивается")
            }
            (Nature::Value, _) => Message::bilingual("not an input", "не входная величина"),
            _ => Message::bilingual("not used", "не используется"),
        })
    })
}

fn notes(survey: &Survey<'_>, form: &Form) -> Vec<Note> {
    let mut notes = survey.notes.clone();
    notes.extend(super::cautions::all(survey, form));
    if let Some(line) = survey.header.numbering {
        let english = format!("line {line} is taken for the columns' numbers, and is skipped");
        notes.push(Note::plain(Message::bilingual(english, format!("строка {line} принята за нумерацию столбцов"))));
    }
    if form.measured.iter().any(|measured| matches!(measured.field.property, Property::H | Property::S | Property::U)) {
        notes.push(Note::plain(Message::bilingual(
            "h, s and u agree only if the file counts them from the same zero",
            "энтальпия, энтропия и внутренняя энергия сопоставимы только при одинаковом начале отсчёта",
        )));
    }
    let has_no_pressure = !form.pair.properties().iter().any(|property| matches!(property, Property::P | Property::Q));
    if has_no_pressure && survey.choice.inputs.is_empty() && !form.measured.is_empty() {
        let english =
            format!("the file has no pressure, so the state is fixed by {}; if the pressure is known", form.pair);
        let message = Message::bilingual(english, "в файле нет давления: состояние задано другой парой величин");
        notes.push(Note::warning(message.answer(crate::message::Setting::Constant, "p=101.325kPa")));
    }
    notes
}
