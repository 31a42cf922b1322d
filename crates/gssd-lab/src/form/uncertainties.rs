//! Which columns hold uncertainties: of what, in which unit, and with which coverage factor.

use gssd_core::Property;

use super::field::{Field, Origin, SpreadColumn, USUAL_COVERAGE};
use super::measured::probes;
use super::plan::{Form, Measured};
use super::states::state_of;
use super::survey::{Objection, Survey};
use crate::message::{Message, Note, Result, Setting};
use crate::notation::figure::split_uncertainty;
use crate::notation::label::{Label, Nature};
use crate::notation::words::Word;
use crate::solver::Solver;

/// A capital `U` with no unit, after a column of values, is that column's uncertainty and not an energy.
pub fn relabel_bare_u(survey: &mut Survey<'_>, form: &Form) {
    let is_input = |column| form.inputs.iter().any(|input| input.column() == Some(column));
    let is_value = |survey: &Survey<'_>, column| {
        survey.label(column).nature == Nature::Value && !survey.label(column).properties.is_empty()
    };
    for column in survey.columns().skip(1) {
        let has_other_values =
            survey.columns().any(|other| is_value(survey, other) && !is_input(other) && survey.key(other) != "U");
        if survey.key(column) == "U"
            && !is_input(column)
            && !survey.is_declared(column)
            && (0..column).any(|before| is_value(survey, before))
            && has_other_values
        {
            survey.header.columns[column].label = Label { nature: Nature::Uncertainty, ..Label::default() };
        }
    }
}

/// Gives each input and each measurement of `form` its uncertainty.
pub fn attach(survey: &mut Survey<'_>, form: &mut Form, solver: Solver<'_>) -> Result<()> {
    let measured = form.measured.iter().copied();
    let mut owners: Vec<_> =
        form.inputs.into_iter().map(|field| Measured { field, phase: None }).chain(measured).collect();
    let mut found: Vec<Vec<usize>> = vec![Vec::new(); owners.len()];
    let mut declared = Vec::new();
    for (property, pointer) in &survey.choice.uncertainties {
        let Some(owner) = owners.iter().position(|owner| owner.field.property == *property) else {
            return Err(Message::bilingual(
                format!("an uncertainty of {property} is named, but {property} is neither an input nor compared"),
                format!("указана неопределённость величины {property}, но эта величина не входная и не сравнивается"),
            ));
        };
        declared.push((owner, survey.pointed(pointer)?));
    }
    for column in survey.columns() {
        if let Some(&(owner, _)) = declared.iter().find(|declared| declared.1 == column) {
            found[owner].push(column);
        } else if may_be_uncertainty(survey, column)
            && let Some(owner) = owner_of(survey, &owners, column)?
            && declared.iter().all(|declared| declared.0 != owner)
        {
            if survey.label(column).nature == Nature::Error && owner >= form.inputs.len() {
                check_not_error_found(survey, form, solver, &owners[owner], column)?;
            }
            found[owner].push(column);
        }
    }
    note_orphans(survey, &owners);
    for (Measured { field, .. }, mut columns) in
        owners.iter_mut().zip(found).filter(|found| found.0.field.property != Property::Q)
    {
        // An uncertainty that is called so outranks an "error", and an expanded one outranks a standard one.
        for nature in [Nature::Uncertainty, Nature::Scatter] {
            if columns.iter().any(|&column| survey.label(column).nature == nature) {
                columns.retain(|&column| survey.label(column).nature == nature);
            }
        }
        match columns[..] {
            [] => {}
            [column] => {
                if let Some(chosen) = survey.choice.column_unit(column, field.property) {
                    survey.overrule_unit(column, chosen.unit);
                    survey.header.columns[column].label.properties = vec![field.property];
                }
                field.spread_column =
                    Some(spread_column(survey, field, column).map_err(|cause| survey.about(column, cause))?)
            }
            _ => {
                let cause = format!(
                    "more than one column is an uncertainty of {}: {}",
                    field.property,
                    survey.list(columns.iter().copied())
                );
                return Err(Message::bilingual(
                    cause,
                    format!(
                        "неопределённость величины {} есть в нескольких столбцах: {}",
                        field.property,
                        survey.list(columns.iter().copied())
                    ),
                )
                .answers(
                    Setting::UncertaintyOf,
                    columns.iter().map(|column| format!("{}={}", field.property, column + 1)),
                ));
            }
        }
        if let Origin::Column(column) = field.origin {
            let label = survey.label(column);
            field.tolerance = label.tolerance;
            field.coverage = match label.tolerance.is_some() || survey.has_values_with_uncertainties(column) {
                true => coverage(survey, label).map_err(|cause| survey.about(column, cause))?,
                false => label.coverage.or(survey.choice.coverage),
            }
            .unwrap_or(USUAL_COVERAGE);
        }
        note_gaps(survey, field);
    }
    form.inputs = [owners[0].field, owners[1].field];
    form.measured = owners.split_off(2);
    if let Some(line) = survey.titles.stated_uncertainty() {
        survey.notes.push(Note::plain(Message::bilingual(
            format!("line {line} seems to state an uncertainty, which is not used: put it in a column, or in the header as in `t, °C (±0.02)`"),
            format!("в строке {line}, по-видимому, указана неопределённость; в расчёте она не учтена"),
        )));
    }
    Ok(())
}

/// Whether the header and the cells of `column` allow it to be an uncertainty. If only the header does, it is set aside.
fn may_be_uncertainty(survey: &mut Survey<'_>, column: usize) -> bool {
    let label = survey.label(column);
    let has_sign = |signs: &[char]| {
        let is_signed = |text: &str| text.starts_with(signs) && split_uncertainty(text).is_none();
        survey.sample.iter().any(|row| row.has_number(column) && is_signed(row.text(column)))
    };
    let (english, russian) = match label.nature {
        _ if survey.set_aside[column].is_some() => return false,
        Nature::Value => return false,
        Nature::Deviation => {
            ("a deviation or a correction, which is not used", "отклонение или поправка; не используется")
        }
        Nature::Limit => ("a limit of error, not an uncertainty", "предел погрешности, а не неопределённость"),
        _ if label.foreign && !label.is_named() => ("another kind of quantity", "другая величина"),
        _ if survey.is_hidden(column) => ("hidden", "скрыт"),
        // One negative number under `U` is a slip, and fails its own row.
        _ if has_sign(&['+']) || (label.nature == Nature::Error && has_sign(&['-', '−', '–'])) => (
            "it has signs, so it is an error found and not an uncertainty",
            "значения со знаком: найденная погрешность, а не неопределённость",
        ),
        _ => return true,
    };
    survey.put_aside(column, english, russian);
    false
}

/// The place among `owners` of the quantity whose uncertainty `column` is. `None` if that quantity is only carried along.
fn owner_of(survey: &Survey<'_>, owners: &[Measured], column: usize) -> Result<Option<usize>> {
    let label = survey.label(column);
    let owner_at = |column| owners.iter().position(|owner| owner.field.column() == Some(column));
    // Deviations and other uncertainties may stand between a value and its uncertainty.
    let before =
        (0..column).rev().find(|&other| survey.label(other).nature == Nature::Value && !survey.label(other).percent);
    let is_kin = |&other: &usize| {
        let own = survey.label(other);
        own.nature == Nature::Value
            && !own.properties.is_empty()
            && (label.properties.is_empty()
                || own.properties.iter().any(|property| label.properties.contains(property)))
    };
    let mut kin: Vec<_> = survey.columns().filter(is_kin).collect();
    let follows = before.filter(|before| kin.contains(before));
    let constant = owners
        .iter()
        .position(|owner| owner.field.column().is_none() && label.properties.contains(&owner.field.property));
    let is_alike = |&other: &usize| label.qualifiers.iter().any(|word| survey.label(other).qualifiers.contains(word));
    let alike: Vec<_> = kin.iter().copied().filter(is_alike).collect();
    if let ([value], false) = (&alike[..], label.properties.is_empty()) {
        return Ok(owner_at(*value));
    } else if label.has(Word::Surroundings) || label.has(Word::Atmosphere) {
        return Ok(follows.and_then(owner_at));
    }
    let is_in_turn = |value: usize| {
        let is_grouped = survey.header.columns[column].stack.is_grouped_with_left
            && survey.header.columns[value + 1].stack.is_grouped_with_left;
        let has_twin_before = value > 0
            && is_kin(&(value - 1))
            && survey.label(value - 1).properties == survey.label(value).properties
            && survey.objection(value - 1).is_none();
        let is_alone_at_the_end = label.properties.is_empty()
            && owner_at(value).is_some_and(|owner| owner < 2)
            && owners[2..].iter().any(|owner| owner.field.column() < Some(value))
            && survey.columns().all(|other| other == column || survey.label(other).nature == Nature::Value);
        let is_lesser =
            survey.objection(value) > Some(Objection::Hidden) || (survey.objection(value).is_some() && !is_grouped);
        // The only `U(T)` of a table is not that of the room's temperature merely because it follows it.
        let follows_lesser = is_lesser && !label.properties.is_empty() && count_of_kind(survey, label) == 1;
        let is_doubtful = has_twin_before || (is_alone_at_the_end && !is_grouped) || follows_lesser;
        !is_doubtful
    };
    if let Some(value) = follows.filter(|&value| is_in_turn(value)) {
        return Ok(owner_at(value));
    }
    kin.retain(|&other| {
        owner_at(other).is_some() || (survey.objection(other).is_none() && survey.set_aside[other].is_none())
    });
    match kin[..] {
        [] => return Ok(constant),
        [value] if !label.properties.is_empty() => return Ok(owner_at(value)),
        _ => {}
    }
    let used: Vec<_> =
        kin.iter().rev().filter_map(|&other| owner_at(other)).map(|owner| owners[owner].field.property).collect();
    if used.is_empty() || !survey.has_numbers(column) {
        return Ok(None);
    }
    let cause = format!(
        "column {} could be the uncertainty of any of {}",
        survey.list([column]),
        survey.list(kin.iter().copied())
    );
    let answers = used.iter().take(4).map(|property| format!("{property}={}", column + 1));
    Err(Message::bilingual(
        cause,
        format!(
            "столбец {} может быть неопределённостью любого из столбцов: {}",
            survey.list([column]),
            survey.list(kin)
        ),
    )
    .answers(Setting::UncertaintyOf, answers)
    .answer(Setting::Ignore, column + 1))
}

/// The number of columns that are uncertainties of the same property as `label`.
fn count_of_kind(survey: &Survey<'_>, label: &Label) -> usize {
    survey
        .header
        .labels()
        .filter(|other| other.1.nature == label.nature && other.1.properties == label.properties)
        .count()
}

/// Asks about an "error" column that has no signs, if its numbers are the size of each row's own deviation.
/// Taken for an uncertainty, it would pass any instrument.
fn check_not_error_found(
    survey: &Survey<'_>,
    form: &Form,
    solver: Solver<'_>,
    measured: &Measured,
    column: usize,
) -> Result<()> {
    let Ok(spread) = spread_column(survey, &measured.field, column) else { return Ok(()) };
    let (property, field) = (
        measured.field.property,
        Field { spread_column: Some(SpreadColumn { coverage: USUAL_COVERAGE, ..spread }), ..measured.field },
    );
    let (mut rows, mut matching, mut matters) = (0, 0, false);
    for (row, value, reference) in probes(survey, form, solver, measured) {
        let Ok(Some(size)) = form.uncertainty(row, &field) else { continue };
        let standard = state_of(form, solver, row, measured.phase).and_then(|state| state.uncertainty(property).ok());
        // The laboratory's own reference may be off the standard by the standard's uncertainty.
        let slack = standard.map_or(0.0, |standard| standard.absolute()).max(0.05 * size);
        let matches = (size - (value - reference).abs()).abs() <= slack;
        (matching, matters) =
            (matching + usize::from(matches), matters || (matches && (value - reference).abs() > slack));
        rows += 1;
    }

    if matters && 2 * matching > rows {
        let cause = format!(
            "column {} is about the size of each row's deviation, so it may be the error found and not an uncertainty",
            survey.list([column])
        );
        return Err(Message::bilingual(
            cause,
            format!(
                "числа в столбце {} близки к отклонениям: возможно, это найденная погрешность, а не неопределённость",
                survey.list([column])
            ),
        )
        .answer(Setting::Ignore, column + 1)
        .answer(Setting::UncertaintyOf, format!("{property}={}", column + 1)));
    }
    Ok(())
}

fn spread_column(survey: &Survey<'_>, field: &Field, column: usize) -> Result<SpreadColumn> {
    let (label, property) = (survey.label(column), field.property);
    let is_of_another = label.unit.is_some() && !label.properties.contains(&property);
    let is_unclear = label.doubtful && (label.nature != Nature::Value || label.foreign || label.has(Word::Factor));
    if is_unclear || is_of_another || (label.percent && label.unit.is_some()) {
        return Err(Message::bilingual(
            format!("its unit is not clear: write `U({property}), %` or `U({property}), {}`", field.unit.name),
            format!("единица неясна: напишите `U({property}), %` или `U({property}), {}`", field.unit.name),
        ));
    }
    let coverage = coverage(survey, label)?;
    if label.nature == Nature::Scatter && coverage.is_none() {
        return Err(Message::bilingual(
            "it may be a standard or an expanded uncertainty",
            "неопределённость может быть и стандартной, и расширенной",
        )
        .answers(Setting::Coverage, [1, 2]));
    }
    // With no unit, it is as the standards print it, which for T, p and the energies can only be the column's own.
    let is_absolute =
        property == Property::P || gssd_core::internal::deviation_is_absolute(property) || label.has(Word::Absolute);
    let is_percent = label.percent || (label.unit.is_none() && (!is_absolute || label.has(Word::Relative)));
    // A difference of pressures is the same on the gauge scale and on the absolute one.
    let unit = label.unit.map_or(Ok(field.unit), |unit| unit.settled(survey.surroundings.molar_mass, Some(0.0)))?;
    let is_stated = label.percent || label.unit.is_some();
    Ok(SpreadColumn {
        column,
        unit: (!is_percent).then_some(unit),
        is_stated,
        coverage: coverage.unwrap_or(USUAL_COVERAGE),
    })
}

/// The coverage factor of a column, from its `label` or as the user has given it.
fn coverage(survey: &Survey<'_>, label: &Label) -> Result<Option<f64>> {
    let holds_factors = |&column: &usize| {
        let key = survey.key(column).to_lowercase();
        let is_named = matches!(&*key, "k" | "к") || key.contains("coverage factor") || key.contains("охвата");
        is_named && survey.label(column).nature == Nature::Value && survey.set_aside[column].is_none()
    };
    match (label.coverage, survey.choice.coverage) {
        (Some(own), Some(given)) if own != given => {
            return Err(Message::bilingual(
                format!("its header says k = {own}, and you gave {given}: drop one"),
                format!("в заголовке k = {own}, а задано {given}: оставьте что-то одно"),
            ));
        }
        (None, None) if let Some((line, k)) = survey.titles.other_coverage(USUAL_COVERAGE) => {
            Err(Message::bilingual(format!("line {line} implies k = {k}"), format!("из строки {line} следует k = {k}"))
                .answers(Setting::Coverage, [k, USUAL_COVERAGE]))
        }
        (None, None) if let Some(column) = survey.columns().find(holds_factors) => Err(Message::bilingual(
            format!("the coverage factors in column {} are not read", survey.list([column])),
            format!("коэффициенты охвата из столбца {} не читаются", survey.list([column])),
        )
        .answer(Setting::Coverage, "K")),
        (own, given) => Ok(own.or(given)),
    }
}

/// Warns of an uncertainty whose quantity has no column: that column may have a header that isn't understood.
fn note_orphans(survey: &mut Survey<'_>, owners: &[Measured]) {
    for column in survey.columns() {
        let label = survey.label(column);
        let is_present = |property: &Property| {
            owners.iter().any(|owner| owner.field.property == *property) || !survey.values_of(*property).is_empty()
        };
        let is_spread = matches!(label.nature, Nature::Uncertainty | Nature::Scatter | Nature::Error)
            && survey.set_aside[column].is_none();
        if let Some(&property) =
            label.properties.first().filter(|_| is_spread && !label.properties.iter().any(is_present))
        {
            let name = survey.list([column]);
            let message = Message::bilingual(
                format!("column {name} is an uncertainty of {property}, and no column is recognised as {property}"),
                format!("столбец {name} — неопределённость величины, столбец которой не распознан"),
            );
            survey.notes.push(Note::warning(
                message.answers(Setting::Measured, (owners.len() > 2).then(|| format!("{property}=COLUMN"))),
            ));
        }
    }
}

/// Warns of a column of uncertainties that is empty beside some values, as it is when merged cells are saved as CSV.
fn note_gaps(survey: &mut Survey<'_>, field: &Field) {
    let Some((value, spread)) = field.column().zip(field.spread_column).filter(|_| field.tolerance.is_none()) else {
        return;
    };
    let lacks = |row: &&crate::sheet::row::Row| {
        row.has_number(value) && row.is_blank(spread.column) && split_uncertainty(row.text(value)).is_none()
    };
    if let Some(line) = survey.sample.iter().find(lacks).map(|row| row.line) {
        let name = survey.list([spread.column]);
        survey.notes.push(Note::warning(Message::bilingual(
            format!(
                "column {name} is empty in some rows, first at line {line}; those have no uncertainty of {}",
                field.property
            ),
            format!("столбец {name} заполнен не везде, впервые пуст в строке {line}; там неопределённость не учтена"),
        )));
    }
}
