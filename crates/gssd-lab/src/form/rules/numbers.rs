//! Rules that hold the draft's numbers against the standard, and against each other.

use gssd_core::Property;
use gssd_text::say;

use super::objections::{Objection, objection};
use super::probes::{PROBED, Probe, is_near, tracks};
use super::{Draft, Evidence};
use crate::form::reading::Role;
use crate::form::rows::{Field, Lines, Measured};
use crate::form::survey::Title;
use crate::message::{Setting, quoted};
use crate::notation::figure::last_place;
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::{Word, means};
use crate::notation::words::words_of;
use crate::rounding::significant;
use crate::sheet::row::Row;

/// Whether the zero of `property` is a convention, so that a ratio of two values means nothing.
fn has_no_scale(property: Property) -> bool {
    matches!(property, Property::H | Property::S | Property::U)
}

/// The measured fields, each with its column.
fn measured<'d>(draft: &'d Draft<'_>) -> impl Iterator<Item = (usize, &'d Measured)> {
    draft.form.measured.iter().filter_map(|measured| Some((measured.field.column()?, measured)))
}

/// A measured column has no unit, and its numbers fit the standard's only in another than the default.
pub fn unit_factor(draft: &Draft<'_>) -> Vec<Evidence> {
    let question = |(column, &Measured { field, phase }): (usize, &Measured)| {
        let (property, usual, name) = (field.property, field.unit, draft.survey.list([column]));
        let fits = |&unit: &Unit| is_near(draft.survey, draft.form, column, (property, unit, phase), 1.2) == Some(true);
        let unit = Unit::likely(property).filter(|_| field.bare && !fits(&usual)).find(fits)?;
        let message = say!(
            "column {name} has no unit, and its numbers look like {unit}, not {usual}",
            "у столбца {name} нет единицы, а числа похожи на {unit}, а не на {usual}"; unit, usual
        );
        Some([unit, usual].iter().fold(Evidence::asked(message), |asked, unit| {
            asked.answer(Setting::InputUnits, format!("{property}={}", unit.name))
        }))
    };
    measured(draft).filter_map(question).collect()
}

/// A spare column whose header names no unit, such as `As found`, has numbers that could be the same measurement. It may
/// be the instrument's, and the one that is judged the reference's.
pub fn tracking_column(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let question = |column: usize| {
        let is_open = survey.label(column).unit.is_none() && objection(survey, column, Role::Measured).is_none();
        let is_tracked = |found: &(usize, &Measured)| {
            is_open
                && survey.is_free(found.0)
                && tracks(survey, draft.form, column, found.1.field.property, found.1.phase).is_some()
        };
        let property = measured(draft).find(is_tracked)?.1.field.property;
        let judged = draft.measured_columns(property);
        let both = [&judged[..], &[column]].concat();
        let message = survey.which_is_measured(property, &both);
        Some([&[column][..], &judged, &both].iter().fold(Evidence::asked(message), |asked, columns| {
            asked.answer(Setting::Measured, survey.assign(property, columns))
        }))
    };
    draft.spare().filter_map(question).collect()
}

/// A line outside the table has a number like the measurements. It may be of a table that was not recognised.
pub fn numbers_outside(draft: &Draft<'_>) -> Vec<Evidence> {
    use Word::*;
    let typed = |row| measured(draft).filter_map(move |found| Some(draft.form.typed(row, &found.1.field).ok()?.0));
    let values: Vec<f64> = draft.rows.iter().take(PROBED).flat_map(typed).collect();
    let is_alike = |cell: &String| {
        let number = draft.form.frame.numbers.decimal.parse(cell).ok().filter(|_| cell.contains(['.', ',']));
        number.is_some_and(|number| values.iter().any(|value| (number / value - 1.0).abs() < 0.05))
    };
    let is_explained = |word: &String| {
        [Reference, Calculated, SetPoint, Mean, Extreme, Specification, Limit, Atmosphere]
            .into_iter()
            .any(|own| means(word, own))
    };
    let is_stray = |title: &&Title| title.cells.iter().any(is_alike) && !words_of(&title.text).iter().any(is_explained);
    let doubt = |title: &Title| {
        let (place, text) = (&title.place, quoted(&title.text));
        let message = say!(
            "{place} is not taken for data, though it has a number like the measurements: {text}",
            "{place}: не принято за данные, хотя есть число, похожее на результаты: {text}"; place
        );
        Evidence::assumed(message).about(&title.text)
    };
    draft.survey.titles.iter().filter(is_stray).take(1).map(doubt).collect()
}

/// An uncertainty is a large part of its value, so it is more likely a humidity or a voltage.
pub fn absurd_uncertainty(draft: &Draft<'_>) -> Vec<Evidence> {
    let question = |field: &Field| {
        let column = field.spread_column?.column;
        // A density or a speed of sound is measured to a few per cent at worst, and the others to some tens.
        let most = if matches!(field.property, Property::T | Property::Rho | Property::W) { 0.03 } else { 0.3 };
        let share = |row| Some(draft.form.uncertainty(row, field).ok()?? / draft.form.value(row, field).ok()?);
        let share = draft
            .rows
            .iter()
            .filter(|_| !has_no_scale(field.property))
            .filter_map(share)
            .find(|&share| share > most)?;
        let (name, percent, symbol) = (draft.survey.list([column]), (100.0 * share).round(), field.property.name());
        let message = say!(
            "column {name} would make {symbol} uncertain by {percent} %, so it is more likely something else",
            "по столбцу {name} неопределённость величины {symbol} равна {percent} %: вероятно, это что-то другое"
        );
        Some(draft.confirming(Evidence::asked(message).answer(Setting::Ignore, draft.survey.pointer(column)), column))
    };
    draft.form.fields().filter_map(question).collect()
}

/// A column of "errors" with no signs is used as an uncertainty, and some row passes only by it. If it is the error that
/// was found, it would pass any instrument.
pub fn error_or_uncertainty(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let doubt = |(_, measured): (usize, &Measured)| {
        let column = measured.field.spread_column?.column;
        let (label, name) = (survey.label(column), survey.list([column]));
        let is_interval = label.terms.iter().any(|term| term == "±")
            || draft.rows.iter().all(|row| row.text(column).starts_with('±'));
        let probes: Vec<_> = draft
            .probes(measured)
            .filter(|probe| probe.own > 0.0 && label.nature == Nature::Error && !is_interval)
            .collect();
        // The laboratory's own reference may be off the standard by the standard's uncertainty.
        let matching = probes
            .iter()
            .filter(|probe| (probe.own - probe.miss()).abs() <= probe.standard.max(0.05 * probe.own))
            .count();
        let matters = probes
            .iter()
            .any(|probe| probe.miss() > probe.standard && (!probe.is_outside() || 2 * matching > probes.len()));
        let evidence = if 2 * matching > probes.len() {
            Evidence::asked(say!(
                "column {name} is about the size of each row's deviation, so it may be the error found and not an uncertainty",
                "числа в столбце {name} близки к отклонениям: возможно, это найденная погрешность, а не неопределённость"
            ))
            .answer(Setting::Ignore, survey.pointer(column))
        } else {
            Evidence::assumed(say!(
                "{name} is taken for the measurement's uncertainty, and some rows agree only by it; it may be a limit, or the error found",
                "столбец {name} принят за неопределённость измерения, и часть строк согласуется только благодаря ему; это может быть предел или найденная погрешность"
            ))
        };
        matters.then(|| draft.confirming(evidence, column))
    };
    measured(draft).filter_map(doubt).take(1).collect()
}

/// The last of several readings is, in every row, the mean of the others.
pub fn unmarked_mean(draft: &Draft<'_>) -> Vec<Evidence> {
    let doubt = |repeats: &[Measured]| {
        let (last, others) = repeats.split_last().filter(|parts| parts.1.len() > 1)?;
        let column = last.field.column()?;
        let is_mean = |row| {
            let values =
                others.iter().map(|other| draft.form.value(row, &other.field).ok()).collect::<Option<Vec<_>>>()?;
            let (own, rounding) = (
                draft.form.value(row, &last.field).ok()?,
                0.51 * last_place(row.text(column)) * last.field.unit.size(),
            );
            Some(compare_with_mean(own, &values, rounding))
        };
        let found: Vec<_> = draft.rows.iter().filter_map(is_mean).collect();
        let name = draft.survey.list([column]);
        let message = say!(
            "{name} is judged as a reading, though it is the mean of the others",
            "столбец {name} оценён как показание, хотя он равен среднему остальных"
        );
        // A third reading often lies midway between two, so a header that numbers it is believed.
        let is_numbered = draft.survey.label(column).terms.iter().any(|term| term.parse::<u32>().is_ok());
        (!is_numbered && are_means(&found)).then(|| draft.confirming(Evidence::assumed(message), column))
    };
    draft.form.measured.chunk_by(|a, b| a.name() == b.name()).filter_map(doubt).collect()
}

/// At every point with several rows, the last is the mean of the others.
pub fn unmarked_mean_row(draft: &Draft<'_>) -> Vec<Evidence> {
    let inputs = |row: &Row| draft.form.inputs.each_ref().map(|input| draft.form.value(row, input).ok());
    let doubt = |(column, measured): (usize, &Measured)| {
        let is_mean = |point: &[Row]| {
            let values = point.iter().map(|row| draft.form.value(row, &measured.field).ok());
            let values = values.collect::<Option<Vec<_>>>()?;
            let (last, (own, others)) = (point.last()?, values.split_last()?);
            let rounding = 0.51 * last_place(last.text(column)) * measured.field.unit.size();
            Some((last.line, compare_with_mean(*own, others, rounding)))
        };
        let points = draft.rows.chunk_by(|a, b| inputs(a) == inputs(b)).filter(|point| point.len() > 2);
        let (lines, found): (Vec<_>, Vec<_>) = points.filter_map(is_mean).unzip();
        let lines: Lines = lines.into_iter().collect();
        let message = say!(
            "the last row of each point ({lines}) is judged as a reading, though it is the mean of the others",
            "последняя строка каждой точки ({lines}) оценена как показание, хотя она равна среднему остальных"; lines
        );
        // At one point, that is often chance.
        (found.len() > 1 && are_means(&found)).then(|| Evidence::assumed(message).about(&cells(draft, &lines, column)))
    };
    measured(draft).filter_map(doubt).take(1).collect()
}

/// Whether `own` is the mean of `others` to within its `rounding`, and whether it differs from each of them.
fn compare_with_mean(own: f64, others: &[f64], rounding: f64) -> (bool, bool) {
    ((others.iter().sum::<f64>() / others.len() as f64 - own).abs() <= rounding, !others.contains(&own))
}

/// Whether all that [`compare_with_mean`] `found` are means, and not just repeats of one number.
fn are_means(found: &[(bool, bool)]) -> bool {
    found.iter().all(|&(is_mean, _)| is_mean) && found.iter().any(|&(_, differs)| differs)
}

/// The form's own reference values are not the standard's at the rows' states. Then a state or the substance may be misread.
pub fn other_reference(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let doubt = |column: usize| {
        let label = survey.label(column);
        let is_reference =
            matches!(objection(survey, column, Role::Measured), Some(Objection::Reference | Objection::Calculated));
        let (_, judged) = measured(draft).find(|found| is_reference && label.is_value_of(found.1.field.property))?;
        let field = Field::of_column(judged.field.property, column, survey.surroundings.settle(label.unit?).ok()?);
        // Each of the two may be off by the standard's uncertainty.
        let lines: Lines = draft
            .probes(&Measured { field, ..*judged })
            .take(PROBED)
            .filter(|probe| probe.standard > 0.0 && probe.miss() > 1.5 * probe.standard)
            .map(|probe| probe.row.line)
            .collect();
        let (name, subject) = (survey.list([column]), cells(draft, &lines, column));
        let message = say!(
            "the form's own reference, {name}, is far from the standard's value ({lines}): check the substance, T and p",
            "эталонные значения бланка, {name}, далеки от значений по стандарту ({lines}): проверьте вещество, T и p"; lines
        );
        (!subject.is_empty()).then(|| Evidence::assumed(message).about(&subject).in_column(column))
    };
    survey
        .columns()
        .filter(|&column| draft.with_roles(&[Role::Measured]).all(|found| found.0 != column))
        .filter_map(doubt)
        .collect()
}

/// A measurement is further off than an instrument under test ever is. A unit, the phase or the substance may be misread,
/// and for h, s and u, the zero.
pub fn far_from_standard(draft: &Draft<'_>) -> Vec<Evidence> {
    let doubt = |(column, measured): (usize, &Measured)| {
        let is_far = |probe: &Probe<'_>| match has_no_scale(measured.field.property) {
            true => probe.is_outside(),
            false => probe.miss() > (0.1 * probe.reference.abs()).max(5.0 * probe.standard.hypot(probe.own)),
        };
        // Where the standard vouches for nothing, as outside its range, a miss shows nothing.
        let is_vouched_for =
            |probe: &Probe<'_>| probe.standard > 0.0 || !draft.survey.fluid().has_uncertainty(measured.field.property);
        let (far, near): (Vec<_>, Vec<_>) = draft.probes(measured).filter(is_vouched_for).partition(is_far);
        // No unit or phase is off by less than a third, and in only a few rows. Those are bad readings, and fail.
        let is_slight =
            |probe: &Probe<'_>| !has_no_scale(measured.field.property) && probe.miss() < probe.reference.abs() / 3.0;
        if far.len() < near.len() && far.iter().all(is_slight) {
            return None;
        }
        let (name, lines) = (draft.survey.list([column]), far.iter().map(|probe| probe.row.line).collect::<Lines>());
        let (subject, ratio) = (cells(draft, &lines, column), significant(far.first()?.value / far[0].reference, 3));
        let message = if has_no_scale(measured.field.property) {
            say!(
                "{name} is taken to count from the standard's zero, though it is far from the standard's values ({lines})",
                "для столбца {name} принято начало отсчёта стандарта, хотя его значения далеки от стандартных ({lines})"; lines
            )
        } else {
            let ratio = ratio.parse::<f64>().unwrap_or_default();
            say!(
                "{name} is judged as it stands, though it is {ratio} times the standard's value ({lines}): check the units, the phase and the substance",
                "столбец {name} оценён как есть, хотя его отношение к значению по стандарту равно {ratio} ({lines}): проверьте единицы, фазу и вещество"; ratio, lines
            )
        };
        Some(Evidence::assumed(message).about(&subject).in_column(column))
    };
    measured(draft).filter_map(doubt).collect()
}

/// The first few cells of `column` on `lines`. A doubt about numbers is confirmed only for those very numbers.
fn cells(draft: &Draft<'_>, lines: &Lines, column: usize) -> String {
    let rows = draft.rows.iter().filter(|row| lines.runs.iter().any(|run| (run[0]..=run[1]).contains(&row.line)));
    rows.take(PROBED).map(|row| row.text(column)).collect::<Vec<_>>().join("; ")
}
