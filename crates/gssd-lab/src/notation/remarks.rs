//! Numbers that a header states for its whole column: the condition in `ρ at 20 °C`, and the uncertainty in `t ± 0,02`.

use gssd_core::Property;

use super::names;
use super::unit::Unit;
use super::words::{Words, numbers};

/// The temperature or the pressure that a column's values belong to, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    pub property: Property,
    pub si: f64,
    /// The unit that it is written in.
    pub unit: Unit,
}

/// An uncertainty that is the same in every row.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tolerance {
    /// In per cent, or else in the column's unit.
    pub size: f64,
    pub percent: bool,
}

/// `text` without its first condition, and that condition.
///
/// In `Channel 1 °C` the number is a name and the unit is the column's. So a number with a unit counts only at the start,
/// after `at` or `=`, or in a header that has another unit or names another property.
pub fn take_condition(text: &str) -> (String, Option<Condition>) {
    for found in numbers(text) {
        let (before, after) = (&text[..found.span.start], text[found.span.end..].trim_start());
        let (before, sign) = before.strip_suffix(['-', '−']).map_or((before, 1.0), |before| (before, -1.0));
        let word = after.split([' ', ',', ';', ')', ']']).next().unwrap_or_default();
        let of = |property| Some((property, Unit::find_unmarked(property, word).filter(|unit| !unit.gauge)?));
        let is_detached = !before.ends_with(|c: char| c.is_alphanumeric() || c == '^');
        let Some((property, unit)) = of(Property::T).or(of(Property::P)).filter(|_| is_detached) else { continue };
        let (before, after) = (before.trim_end(), &after[word.len()..]);
        let equated = before.strip_suffix('=').map(|name| name.trim_end().trim_end_matches(char::is_alphabetic));
        let rest = format!("{} {after}", equated.unwrap_or(before));
        let is_another = |_: &Words<'_>, run: &str, _| {
            let of_another = |other: Property| other != property;
            let is_unit = run.chars().count() > 2 && Unit::identify(run).is_some_and(|found| of_another(found.0[0]));
            (is_unit || names::find(run).is_some_and(|found| of_another(found.0))).then_some(())
        };
        let last_word = before.rsplit([' ', '(']).next().unwrap_or_default().to_lowercase();
        let is_introduced =
            before.is_empty() || equated.is_some() || matches!(&*last_word, "at" | "при" | "@" | "к" | "to");
        if is_introduced || Words::new(&rest).take(is_another).is_some() {
            return (rest, Some(Condition { property, si: unit.to_si(sign * found.value), unit }));
        }
    }
    (text.into(), None)
}

/// `text` without a `± 0,02` or `± 0,1 %`, and that uncertainty. A unit after the number stays in the text.
pub fn take_tolerance(text: &str) -> (String, Option<Tolerance>) {
    let found = numbers(text).find_map(|found| Some((text[..found.span.start].trim_end().strip_suffix('±')?, found)));
    let Some((before, found)) = found else { return (text.into(), None) };
    let after = text[found.span.end..].trim_start();
    (
        format!("{before} {}", after.trim_start_matches('%')),
        Some(Tolerance { size: found.value, percent: after.starts_with('%') }),
    )
}
