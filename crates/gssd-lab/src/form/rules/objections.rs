//! What speaks against a column having a role.

use gssd_core::Property;
use gssd_text::{Sentence, say};

use super::columns::leftover;
use crate::form::reading::Role;
use crate::form::survey::Survey;
use crate::notation::figure::{Figure, split_uncertainty};
use crate::notation::label::Nature;
use crate::notation::number::{Decimal, Mark};
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Objection {
    Mean,
    Uncorrected,
    SetPoint,
    SaturationPressure,
    Reference,
    Calculated,
    Hidden,
    Converted,
    Surroundings,
    UnknownOwner,
    Signs,
    OtherQuantity,
    NoNumbers,
    EarlierResult,
}

/// The strongest objection to `column` being an input, a measurement or an uncertainty.
pub fn objection(survey: &Survey<'_>, column: usize, role: Role) -> Option<Objection> {
    use Objection::*;
    let all: &[Objection] = match role {
        Role::Input => {
            &[Uncorrected, SetPoint, SaturationPressure, Calculated, Hidden, Surroundings, OtherQuantity, NoNumbers]
        }
        Role::Measured => &[
            Mean,
            Uncorrected,
            SetPoint,
            Reference,
            Calculated,
            Hidden,
            Converted,
            Surroundings,
            OtherQuantity,
            NoNumbers,
        ],
        _ => &[Hidden, UnknownOwner, Signs, OtherQuantity],
    };
    all.iter().chain(&[EarlierResult]).rev().copied().find(|objection| objection.holds(survey, column))
}

impl Objection {
    fn holds(self, survey: &Survey<'_>, column: usize) -> bool {
        let label = survey.label(column);
        match self {
            Self::Mean => label.has(Word::Mean),
            Self::Uncorrected => label.has(Word::Raw),
            Self::SetPoint => label.has(Word::SetPoint),
            Self::SaturationPressure => label.property() == Some(Property::P) && label.has(Word::Saturated),
            Self::Reference => label.has(Word::Reference) || label.has(Word::Standard),
            Self::Calculated => label.has(Word::Calculated),
            Self::Hidden => survey.is_hidden(column),
            Self::Converted => is_converted(survey, column),
            Self::Surroundings => label.is_of_surroundings(),
            // «Погрешность задатчика, %» could be anything's but the measurement's.
            Self::UnknownOwner => {
                label.nature == Nature::Error
                    && label.properties.is_empty()
                    && !leftover(survey, column, Role::Uncertainty).is_empty()
            }
            Self::Signs => {
                // One negative number under `U` is a slip, and fails its own row.
                let signs: &[char] = if label.nature == Nature::Error { &['+', '-', '−', '–'] } else { &['+'] };
                let is_signed = |text: &str| text.starts_with(signs) && split_uncertainty(text).is_none();
                survey.sample.iter().any(|row| is_signed(row.text(column)) && row.has_number(column))
            }
            Self::OtherQuantity => match label.nature {
                Nature::Value => label.foreign || (label.has(Word::OtherQuantity) && label.unit.is_none()),
                _ => (label.foreign || label.has(Word::OtherQuantity)) && !label.is_named(),
            },
            Self::NoNumbers => !survey.has_numbers(column) && !survey.sample.is_empty(),
            Self::EarlierResult => {
                /// The starts of the keys that a comparison adds.
                const OWN_KEYS: [&str; 7] = ["ref_", "dev_", "U_ref_", "U_comb_", "En_", "within_", "decision_"];
                OWN_KEYS.iter().any(|start| survey.key(column).starts_with(start))
                    && survey.columns().any(|other| survey.key(other).starts_with("U_comb_"))
            }
        }
    }

    /// What the column is instead.
    pub fn sentence(self) -> Sentence {
        match self {
            Self::Mean => say!("the form's own mean", "среднее из бланка"),
            Self::Uncorrected => say!("an uncorrected reading", "показание без поправки"),
            Self::SetPoint => say!("a set point", "заданное значение"),
            Self::SaturationPressure => say!("the saturation pressure", "давление насыщения"),
            Self::Reference => say!("a reference value", "эталонное значение"),
            Self::Calculated => say!("a calculated value", "расчётное значение"),
            Self::Hidden => say!("hidden", "скрыт"),
            Self::Converted => say!("converted to other conditions", "приведено к другим условиям"),
            Self::Surroundings => say!("not the sample's", "относится не к образцу"),
            Self::UnknownOwner => say!("the error of something unknown", "погрешность неизвестно чего"),
            Self::Signs => say!(
                "it has signs, so it is an error found and not an uncertainty",
                "значения со знаком: найденная погрешность, а не неопределённость"
            ),
            Self::OtherQuantity => say!("another kind of quantity", "другая величина"),
            Self::NoNumbers => say!("no numbers", "нет чисел"),
            Self::EarlierResult => say!("an earlier result", "прежний результат"),
        }
    }
}

/// Whether the header is like `ρ at 15 °C`, and that is not the state of every row.
fn is_converted(survey: &Survey<'_>, column: usize) -> bool {
    let label = survey.label(column);
    let Some(condition) = label.condition else {
        return label.has(Word::Reduced) || (label.has(Word::Standard) && label.can_mean(Word::At));
    };
    // Of T, this is 0.06 K at room temperature: what a thermostat is off by. Of p, it is what the weather does.
    let slack = if condition.property == Property::T { 2e-4 } else { 0.02 };
    let agrees = |si: f64| (si / condition.si - 1.0).abs() <= slack;
    let is_at_condition = |&input: &usize| {
        let unit = survey
            .given
            .unit(condition.property)
            .or(survey.label(input).unit)
            .unwrap_or(Unit::standard(condition.property));
        let number = |text| {
            [Mark::Point, Mark::Comma]
                .into_iter()
                .find_map(|mark| Figure::parse(text, Decimal { mark, declared: false }).ok())
        };
        let values =
            survey.sample.iter().map(|row| split_uncertainty(row.text(input)).map_or(row.text(input), |parts| parts.0));
        values.filter_map(number).all(|figure| agrees(unit.to_si(figure.number)))
    };
    let mut inputs: Vec<_> =
        survey.columns().filter(|&other| survey.header().columns[other].is_samples(condition.property)).collect();
    if inputs.len() > 1 {
        inputs.retain(|&other| !survey.label(other).has(Word::SetPoint));
    }
    let constant = survey.constants.iter().find(|constant| constant.property == condition.property);
    !constant.map_or_else(|| !inputs.is_empty() && inputs.iter().all(is_at_condition), |constant| agrees(constant.si()))
}
