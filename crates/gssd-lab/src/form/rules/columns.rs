//! Rules that look at the headers: every word of a column that has a role, and every column that has none.

use gssd_core::Property;
use gssd_text::say;

use super::objections::{Objection, objection};
use super::probes::{is_error_found, is_near};
use super::titles::{manometer_mentioned, stated_conditions};
use super::{Draft, Evidence, Standing};
use crate::form::reading::{ColumnReading, Job, Role};
use crate::form::rows::Field;
use crate::form::survey::Survey;
use crate::message::{Setting, quoted};
use crate::notation::label::Nature;
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::{Word, is_substance, meaning};
use crate::sheet::row::Row;

const VALUES: &[Role] = &[Role::Input, Role::Atmosphere, Role::Measured];

/// The words of the header of `column` that have no part in its having `role`.
pub fn leftover<'s>(survey: &'s Survey<'_>, column: usize, role: Role) -> Vec<&'s str> {
    use Word::*;
    const OF_ANY: &[Word] = &[
        Harmless,
        At,
        Absolute,
        Gauge,
        Manometer,
        Percent,
        Atmosphere,
        Measured,
        Sample,
        Sensor,
        Repeat,
        Mean,
        Reference,
        Liquid,
        Vapour,
        Saturated,
        Identity,
        Uncertainty,
    ];
    // Each of these raises an objection of its own, or is part of a condition.
    const OF_VALUES: &[Word] = &[Surroundings, SetPoint, Calculated, Corrected, Raw];
    const OF_UNCERTAINTIES: &[Word] = &[Relative, Confidence, Coverage, Standard, Scatter, Error, Deviation];
    let label = survey.label(column);
    let is_accounted = |term: &str| match (meaning(term), term.parse::<u32>()) {
        // `ρ40` may be at 40 °C, and `p0` the surroundings'. Other numbers count channels and repeats.
        (None | Some(Factor), Ok(number)) => {
            (number > 0 && term.len() != 2) || label.has(Sensor) || label.has(Identity)
        }
        (Some(Reduced | Standard), _) if role == Role::Measured => true,
        (Some(word), _) => {
            OF_ANY.contains(&word)
                || if role == Role::Uncertainty { OF_UNCERTAINTIES } else { OF_VALUES }.contains(&word)
        }
        (None, _) => {
            (term == "U" && (role == Role::Uncertainty || label.has(Uncertainty)))
                || (matches!(term, "c" | "с" | "u") && label.property() == Some(Property::W))
                || is_substance(term, survey.fluid()) == Some(true)
                || names::find(term)
                    .is_some_and(|found| found.1 != names::Form::Symbol || matches!(found.0, Property::T | Property::P))
        }
    };
    label.terms.iter().map(String::as_str).filter(|term| !is_accounted(term)).collect()
}

/// A column has a role, and a word that isn't understood.
pub fn unknown_word(draft: &Draft<'_>) -> Vec<Evidence> {
    let doubt = |(column, property, own): (usize, Property, &ColumnReading)| {
        let words: Vec<_> = leftover(draft.survey, column, own.role?).into_iter().map(quoted).collect();
        let (name, words) = (draft.survey.list([column]), Some(words.join(", ")).filter(|words| !words.is_empty())?);
        let what = if own.role == Some(Role::Uncertainty) {
            say!("U({property})", "U({property})")
        } else {
            say!("the {property}", "{property}"; property)
        };
        let message = say!(
            "{name} is taken for {what}, but {words} in its header is not understood",
            "столбец {name} прочитан как {what}, но в его заголовке не понято {words}"; what
        );
        Some(draft.confirming(Evidence::assumed(message), column))
    };
    draft.with_roles(&[Role::Input, Role::Atmosphere, Role::Measured, Role::Uncertainty]).filter_map(doubt).collect()
}

/// A column has a role that its own header speaks against, for want of a better one.
pub fn second_best(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let doubt = |(column, property, own): (usize, Property, &ColumnReading)| {
        let against = objection(survey, column, own.role?)
            .filter(|&against| !matches!(against, Objection::Mean | Objection::NoNumbers))?;
        let (name, what) = (survey.list([column]), against.sentence());
        let differs = |si: f64| {
            draft.form.inputs.iter().filter(|input| input.property == property).any(|input| {
                draft.rows.iter().any(|row| {
                    draft.form.value(row, input).is_ok_and(|value| !super::titles::agree(property, value, si))
                })
            })
        };
        let stated = stated_conditions(survey, property).into_iter().find(|found| differs(found.1.si()));
        let evidence = match (against, stated) {
            (Objection::Converted, _) => Evidence::asked(say!(
                "column {name} seems to be converted to other conditions than those of its rows. To compare it at those other \
                 conditions, give them as constants. To compare it at the rows' own",
                "столбец {name}, по-видимому, приведён к другим условиям: задайте их постоянными или сравните его при условиях строк"
            )),
            (Objection::Surroundings, Some((place, stated))) => {
                let (number, unit) = (stated.number, stated.unit);
                let question = say!(
                    "the only {property} column, {name}, is not the sample's, and {place} gives {number} {unit}",
                    "единственный столбец величины «{property}», {name}, относится не к образцу, а {place} даёт {number} {unit}";
                    property, place, number, unit
                );
                Evidence::asked(question).answer(Setting::Constant, stated.assignment())
            }
            (Objection::Surroundings, None) if property == Property::P => Evidence::assumed(say!(
                "the only pressure is the atmosphere's, {name}, so the vessel is taken to be open",
                "в файле есть только атмосферное давление, {name}: сосуд считается открытым"
            )),
            (Objection::SaturationPressure, _) if draft.form.pair.properties().contains(&Property::Q) => return None,
            (Objection::SaturationPressure, _) => Evidence::assumed(say!(
                "{name} seems to be the saturation pressure, so its rounding decides each row's phase; a saturated phase is named by q=0 or q=1",
                "столбец {name} похож на давление насыщения: фазу в каждой строке определяет его округление; насыщенную фазу задаёт q=0 или q=1"
            )),
            _ => Evidence::assumed(say!(
                "{name} is taken for the {property} since no other column is, though it seems to be {what}",
                "за неимением другого столбец {name} прочитан как {property}, хотя в заголовке сказано иное: {what}"; property, what
            )),
        };
        Some(draft.confirming(evidence, column))
    };
    draft.with_roles(&[Role::Input, Role::Measured]).filter_map(doubt).collect()
}

/// An input or an uncertainty has no unit, and its numbers can't show which it is in. A table of bare symbols, such as
/// `T,p`, follows this program's own convention.
pub fn no_unit(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let has_units = draft.with_roles(VALUES).any(|found| survey.label(found.0).unit.is_some());
    let doubt = |(column, property, own): (usize, Property, &ColumnReading)| {
        let (label, name, unit) = (survey.label(column), survey.list([column]), own.unit.as_deref()?);
        let message = say!("{name} has no unit, and is read in {unit}", "у столбца {name} нет единицы; принято {unit}");
        if own.role == Some(Role::Uncertainty) {
            let has_own = draft
                .rows
                .iter()
                .all(|row| row.is_blank(column) || row.text(column).ends_with(|c: char| !c.is_ascii_digit()));
            let is_plain = unit != "%" || has_own || label.has(Word::Relative);
            return (own.is_bare && !is_plain).then(|| draft.confirming(Evidence::assumed(message), column));
        }
        let is_open = match property {
            Property::P => (label.is_spelt_out || has_units) && !survey.given.bare_is_si,
            Property::T => label.is_spelt_out && !survey.job.compares(),
            _ => false,
        };
        (own.is_bare && is_open).then(|| {
            Evidence::assumed(message).answer(Setting::InputUnits, format!("{property}={unit}")).in_column(column)
        })
    };
    draft.with_roles(&[Role::Input, Role::Uncertainty]).filter_map(doubt).collect()
}

/// A unit is one that the user may not have meant, or what the user gave changes less or more than they may think.
pub fn odd_unit(draft: &Draft<'_>) -> Vec<Evidence> {
    let (survey, mut found) = (draft.survey, Vec::new());
    for (column, property, own) in draft.with_roles(&[Role::Input, Role::Atmosphere, Role::Measured, Role::Uncertainty])
    {
        let (label, name, unit) =
            (survey.label(column), survey.list([column]), own.unit.as_deref().unwrap_or_default());
        let of_header = label.unit.map(|unit| unit.name).or(label.percent.then_some("%"));
        if survey.said[column].unit.is_some()
            && (label.doubtful || of_header.is_some_and(|of_header| of_header != unit))
        {
            found.push(Evidence::new(
                Standing::Warning,
                say!(
                    "{name} is read in {unit} on request, whatever its header says",
                    "для столбца {name} пользователь выбрал единицу {unit} вместо указанной в заголовке"
                ),
            ));
        } else if unit == "mPa" && survey.said[column].unit.is_none() && survey.given.unit(property).is_none() {
            let message = say!(
                "{name} is in millipascals; for megapascals, write MPa",
                "столбец {name} прочитан в миллипаскалях; мегапаскали обозначаются МПа"
            );
            found.push(Evidence::assumed(message).answer(Setting::InputUnits, "p=mPa").in_column(column));
        }
    }
    if survey.surroundings.atmosphere.is_some() && !draft.form.inputs.iter().any(|input| input.unit.gauge) {
        let message = say!(
            "the atmosphere's pressure changes no input: no header says `gauge` or `изб.`, or has a unit such as barg",
            "заданное атмосферное давление не использовано: избыточного давления в файле нет"
        );
        found.push(Evidence::assumed(message).about("atmosphere"));
    }
    found
}

/// A pressure is not called absolute, and something suggests that it is a gauge one.
pub fn gauge_or_absolute(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let doubt = |(column, property, own): (usize, Property, &ColumnReading)| {
        let (label, name, unit) =
            (survey.label(column), survey.list([column]), Unit::find(property, own.unit.as_deref()?)?);
        let is_said = survey.said[column].gauge.is_some()
            || survey.said[column].unit.is_some()
            || survey.given.unit(property).is_some();
        if property != Property::P
            || own.gauge == Some(true)
            || is_said
            || label.has(Word::Absolute)
            || label.is_atmosphere()
        {
            return None;
        }
        let input = draft.form.inputs.iter().find(|input| input.column() == Some(column))?;
        let cause = if survey.columns().any(|other| survey.label(other).is_atmosphere() && survey.has_numbers(other)) {
            say!("the file has the atmosphere's pressure too", "в файле есть и атмосферное давление")
        } else if let Some(place) = manometer_mentioned(survey) {
            say!("{place} names a manometer", "{place} упоминает манометр"; place)
        } else if draft.rows.iter().any(|row| draft.form.typed(row, input).is_ok_and(|typed| typed.0 <= 0.0)) {
            say!("it has a number that is not above zero", "в нём есть число не больше нуля")
        } else if matches!(unit.name, "kgf/cm2" | "psi") {
            say!("its unit is mostly that of gauge pressures", "в этой единице обычно дают избыточное давление")
        } else {
            return None;
        };
        let message = say!(
            "{name} is read as an absolute pressure, though {cause}; if it is a gauge one, add `gauge` or `изб.` to its header",
            "столбец {name} прочитан как абсолютное давление, хотя {cause}; если оно избыточное, добавьте в заголовок `изб.`"; cause
        );
        Some(Evidence::assumed(message).answer(Setting::InputUnits, format!("p={}", unit.name)).in_column(column))
    };
    draft.with_roles(&[Role::Input]).filter_map(doubt).collect()
}

/// A comparison's state is fixed by a measured property, since the file has no pressure.
pub fn no_pressure(draft: &Draft<'_>) -> Vec<Evidence> {
    let (pair, is_named) = (draft.form.pair, draft.survey.given.inputs.len() == 2);
    let has_none = !pair.properties().iter().any(|property| matches!(property, Property::P | Property::Q));
    let other = draft
        .with_roles(&[Role::Input])
        .find(|found| found.1 != Property::T && has_none && !is_named && draft.survey.job.compares());
    let message = say!(
        "the file has no pressure, so the state is fixed by {pair}; a known pressure is given as in p=101.325kPa",
        "в файле нет давления, поэтому состояние задано парой {pair}; известное давление задают так: p=101.325kPa"
    );
    other.map(|found| draft.confirming(Evidence::assumed(message), found.0)).into_iter().collect()
}

/// A column of numbers has no role, and nothing says what it is. It might have had one.
pub fn spare_column(draft: &Draft<'_>) -> Vec<Evidence> {
    use Word::*;
    let survey = draft.survey;
    let is_in_doubt = |&column: &usize| {
        let label = survey.label(column);
        let cells = || draft.rows.iter().filter(|row| row.has_number(column)).map(|row| (row, row.text(column)));
        let counts = cells()
            .try_fold(0, |last, (_, text)| text.parse::<u32>().ok().filter(|&next| next > 0 && next <= last + 1))
            .is_some_and(|last| last > 1 || draft.rows.len() < 2);
        let is_explained = label.foreign
            || [OtherQuantity, Humidity, Identity, Person, Mean, Specification, Coverage, Conclusion]
                .into_iter()
                .any(|word| label.can_mean(word))
            || matches!(survey.key(column), "k" | "K" | "к" | "#")
            || (counts && !label.can_mean(Status) && !label.can_mean(Pass))
            || (label.can_mean(Status) && cells().all(|cell| Some(cell.1) == cells().next().map(|first| first.1)));
        // Whatever a column of ones and zeros is called, it may say which rows count.
        let has = |digit| cells().any(|cell| cell.1 == digit);
        let is_flag = has("0") && has("1") && cells().all(|cell| matches!(cell.1, "0" | "1"));
        // To a batch, only another T or p matters.
        let resembles = |input: &Field| {
            let own = Field::of_column(input.property, column, input.unit);
            let ratio = |row| Some(draft.form.typed(row, &own).ok()?.0 / draft.form.typed(row, input).ok()?.0);
            input.column().is_some_and(|own| survey.is_free(own))
                && cells().all(|cell| ratio(cell.0).is_some_and(|ratio| (0.8..1.25).contains(&ratio)))
        };
        let is_unnamed =
            label.nature == Nature::Value && label.properties.iter().all(|&property| property == Property::Q);
        is_unnamed
            && cells().next().is_some()
            && (!is_explained || is_flag)
            && objection(survey, column, Role::Input) != Some(Objection::EarlierResult)
            && (survey.job.compares() || draft.form.inputs.iter().any(resembles))
    };
    let doubt = |column| {
        let name = survey.list([column]);
        draft.confirming(
            Evidence::assumed(say!(
                "column {name} has numbers, and is not used, since nothing says what they are",
                "в столбце {name} есть числа, но он не использован: непонятно, что это"
            )),
            column,
        )
    };
    draft.spare().filter(is_in_doubt).map(doubt).collect()
}

/// A column of some property is not compared, and the reason is one that the user may not expect.
pub fn not_compared(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let Job::Comparison { wanted } = survey.job else { return Vec::new() };
    let doubt = |column: usize| {
        let (label, name, standard) = (survey.label(column), survey.list([column]), survey.fluid().standard());
        let is_open = |property: &&Property| {
            **property != Property::Q
                && !draft.form.pair.properties().contains(property)
                && (wanted.is_empty() || wanted.contains(property))
        };
        let property = *label.properties.iter().find(is_open).filter(|_| label.is_value())?;
        let (symbol, judged) = (property.name(), draft.measured_columns(property));
        let has_digits = draft.rows.iter().any(|row| row.text(column).starts_with(|c: char| c.is_ascii_digit()));
        let is_outranked = judged.iter().all(|&own| !survey.is_free(own) || survey.label(own).has(Word::Measured));
        let (standing, cause) = match objection(survey, column, Role::Measured) {
            Some(Objection::NoNumbers) if has_digits => {
                (Standing::Assumed, say!("it has no numbers that can be read", "в нём нет читаемых чисел"))
            }
            Some(Objection::OtherQuantity) if label.is_spelt_out && label.foreign => {
                (Standing::Assumed, say!("it has no known unit of {symbol}", "его единица не распознана"))
            }
            Some(against @ (Objection::SetPoint | Objection::Calculated | Objection::Surroundings))
                if label.has(Word::Measured) && !is_outranked =>
            {
                (Standing::Assumed, against.sentence())
            }
            Some(_) => return None,
            None if !survey.fluid().has(property) => {
                (Standing::Warning, say!("{standard} does not give {symbol}", "{standard} не даёт величины {symbol}"))
            }
            None if judged.iter().any(|&own| !survey.is_free(own)) => return None,
            None if label.doubtful => (
                Standing::Assumed,
                say!(
                    "it has no known unit of {symbol}, or has a factor",
                    "его единица не распознана, или есть множитель"
                ),
            ),
            None => {
                let fits = Unit::likely(property)
                    .any(|unit| is_near(survey, draft.form, column, (property, unit, None), 1.2) == Some(true));
                let cause = say!(
                    "it has a unit of {symbol}, but its numbers are far from the standard's",
                    "его значения далеки от стандартных"
                );
                (if fits { Standing::Assumed } else { Standing::Warning }, cause)
            }
        };
        let evidence = Evidence::new(
            standing,
            say!("column {name} is not compared: {cause}", "столбец {name} не сравнивается: {cause}"; cause),
        );
        Some(if standing == Standing::Assumed { draft.confirming(evidence, column) } else { evidence })
    };
    draft.spare().filter_map(doubt).collect()
}

/// A column of corrections to a quantity that is read, and whose header doesn't say that it is corrected.
pub fn correction(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let is_unapplied = |&column: &usize| {
        let label = survey.label(column);
        let is_raw = |(own, property, _)| {
            !survey.label(own).has(Word::Corrected) && label.property().is_none_or(|its| its == property)
        };
        label.has(Word::Correction)
            && survey.has_numbers(column)
            && draft.with_roles(VALUES).any(is_raw)
            && !is_error_found(survey, draft.form, column)
    };
    let doubt =
        |column| {
            let name = survey.list([column]);
            draft.confirming(Evidence::assumed(say!(
            "the correction in {name} is not applied: if the readings lack it, add a column of corrected values",
            "поправка из столбца {name} не внесена: если её нет в показаниях, добавьте исправленные значения"
        )), column)
        };
    draft.spare().filter(is_unapplied).map(doubt).collect()
}

/// An uncertainty belongs to its quantity by position alone, or to none that is known.
pub fn whose_uncertainty(draft: &Draft<'_>) -> Vec<Evidence> {
    let survey = draft.survey;
    let by_position = draft.with_roles(&[Role::Uncertainty]).filter_map(|(column, property, own)| {
        let (before, name, symbol) = (survey.label(column.checked_sub(1)?), survey.list([column]), property.name());
        let is_inputs = draft.form.pair.properties().contains(&property) && survey.job.compares();
        let follows_rival = before.is_value_of(property)
            && !own.of.contains(&column)
            && !before.has(Word::Mean)
            && !before.is_of_surroundings();
        let is_told =
            survey.header().columns[column].stack.is_grouped_with_left || survey.label(column).has(Word::Measured);
        let message = say!(
            "{name} is taken for the uncertainty of the {symbol} that is used, though only its place suggests that",
            "столбец {name} принят за неопределённость использованной величины {symbol} только по своему месту"
        );
        (((is_inputs && survey.label(column).properties.is_empty()) || follows_rival) && !is_told)
            .then_some((column, message))
    });
    let unowned =
        draft.spare().filter(|_| *survey.job != Job::States { with_uncertainty: false }).filter_map(|column| {
            let (label, name) = (survey.label(column), survey.list([column]));
            let is_present = |property: &Property| {
                draft.form.pair.properties().contains(property)
                    || survey.columns().any(|other| {
                        survey.label(other).is_value() && survey.label(other).properties.contains(property)
                    })
            };
            let is_spread = matches!(label.nature, Nature::Uncertainty | Nature::Scatter | Nature::Error)
                && survey.has_numbers(column);
            let message = match (
                objection(survey, column, Role::Uncertainty),
                label.properties.first().map(|property| property.name()),
            ) {
                (Some(Objection::UnknownOwner), _) => say!(
                    "column {name} is not used, since it is not clear whose error it is",
                    "столбец {name} не использован: непонятно, чья это погрешность"
                ),
                (None, Some(symbol)) if !label.properties.iter().any(is_present) => say!(
                    "column {name} is an uncertainty of {symbol}, and no column is recognised as {symbol}",
                    "столбец {name} — неопределённость величины {symbol}, столбец которой не распознан"
                ),
                _ => return None,
            };
            is_spread.then_some((column, message))
        });
    by_position.chain(unowned).map(|(column, message)| draft.confirming(Evidence::assumed(message), column)).collect()
}

/// A column of uncertainties is empty beside some values, as it is when merged cells are saved as CSV.
pub fn uncertainty_gaps(draft: &Draft<'_>) -> Vec<Evidence> {
    let doubt = |(column, property, own): (usize, Property, &ColumnReading)| {
        let lacks = |row: &&Row| {
            row.is_blank(column)
                && own.of.iter().any(|number| row.has_number(number - 1) && !row.text(number - 1).contains('±'))
        };
        let (name, symbol, line) = (draft.survey.list([column]), property.name(), draft.rows.iter().find(lacks)?.line);
        let message = say!(
            "column {name} is empty in some rows, first at line {line}; those have no uncertainty of {symbol}",
            "столбец {name} заполнен не везде, впервые пуст в строке {line}; там неопределённость величины {symbol} не учтена"
        );
        draft.survey.has_numbers(column).then(|| draft.confirming(Evidence::assumed(message), column))
    };
    draft.with_roles(&[Role::Uncertainty]).filter_map(doubt).collect()
}
