//! A substance with its options, and why it has no state at some inputs.

use gssd_core::{Configured, Error, ErrorKind, Fluid, Pair, Property, Reference, Substance};

use crate::language::Language;
use crate::message::{Message, Result, Setting, quoted};
use crate::notation::assignment::{Assignment, Surroundings};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::rounding::significant;

pub type Solver<'a> = Configured<&'a Fluid>;
pub type State<'a> = gssd_core::State<Solver<'a>>;

/// Reads the zero of h and s: the name of a convention, or a state with its h and s.
pub fn reference(text: &str, surroundings: Surroundings) -> Result<Reference> {
    let expected = || {
        format!("{} is not standard, NBP, IIR, ASHRAE, or a state with its h and s: T=25C,p=1bar,h=0,s=0", quoted(text))
    };
    if !text.contains('=') {
        return Ok(Reference::from_name(text).ok_or_else(expected)?);
    }
    let parts = text.split([',', ';', ' ']).filter(|part| !part.is_empty());
    let mut given = parts.map(|part| Assignment::parse(part, surroundings)).collect::<Result<Vec<_>, _>>()?;
    let mut take = |property| Some(given.remove(given.iter().position(|one| one.property == property)?).si());
    let (Some(h), Some(s), &[a, b]) = (take(Property::H), take(Property::S), &given[..]) else {
        return Err(expected().into());
    };
    let (pair, values) = names::arrange((a.property, a.si()), (b.property, b.si()))?;
    Ok(Reference::Custom { pair, values, h, s })
}

/// The library's `error` in the standards' units. The Russian text is shorter, and goes by the error's kind.
pub fn describe(error: Error) -> Message {
    let russian = match (error.kind(), error.limit()) {
        _ if let Some(sentence) = gssd_text::why_no_two_phases(error) => sentence.text(Language::Russian).into(),
        (_, Some((property, limit))) => {
            let (limit, unit) = (
                Language::Russian.digits(&significant(property.to_standard(limit), 8)),
                Language::Russian.unit(property.standard_unit()),
            );
            format!("вне области применения: {} за пределом {limit} {unit}", Language::Russian.property(property))
        }
        (ErrorKind::BadInput, _) => "недопустимое значение входной величины".into(),
        (ErrorKind::OnSaturationLine, _) => "точка лежит на линии насыщения, и фаза не определена".into(),
        (ErrorKind::NotAvailable, _) => "в этом состоянии значение не определено".into(),
        (ErrorKind::NoConvergence, _) => "расчёт не сошёлся".into(),
        _ => "такого состояния не существует".into(),
    };
    Message::bilingual(error.in_standard_units().to_string(), russian)
}

/// Why there is no state at `typed` (numbers with their units). For the inputs that are `bare`, typed with no unit, it
/// names any other unit in which there would be one.
pub fn explain(error: Error, solver: Solver<'_>, pair: Pair, typed: [(f64, Unit); 2], bare: [bool; 2]) -> Message {
    let mut message = describe(error);
    if error.kind() == ErrorKind::OnSaturationLine {
        return message.answers(Setting::Phase, ["liquid", "vapour"]);
    }
    let properties = pair.properties();
    let blamed = error.limit().map(|limit| limit.0).filter(|limited| properties.contains(limited));
    let unit_may_be_wrong =
        matches!(error.kind(), ErrorKind::OutOfRange | ErrorKind::BadInput) || properties[1] == Property::Q;
    for (index, property) in properties.into_iter().enumerate() {
        let fits = |other: &Unit| {
            let mut values = typed.map(|(number, unit)| unit.to_si(number));
            values[index] = other.to_si(typed[index].0);
            // With both units wrong, the other input is the next to be blamed.
            solver.at(pair, values[0], values[1]).err().is_none_or(|next| {
                blamed.is_some() && index == 0 && next.limit().is_some_and(|limit| limit.0 == properties[1])
            })
        };
        if unit_may_be_wrong && bare[index] && blamed.is_none_or(|blamed| blamed == property) {
            let others: Vec<_> = Unit::likely(property).filter(fits).map(|unit| unit.name).collect();
            if others.iter().any(|name| !name.is_empty()) {
                message.text += &format!("; {property} would fit if it were in {}", others.join(" or "));
                let units = Language::Russian.unit(&others.join(" или "));
                message.russian = message.russian.map(|text| format!("{text}; значение подошло бы в {units}"));
            }
        }
    }
    message
}
