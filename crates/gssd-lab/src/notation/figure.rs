//! A value as it stands in a cell: `20,5`, `20,5 °C`, `0,12 %`, `20,00 ± 0,02` or `20.00(2)`.

use super::number::{self, Decimal};
use super::unit::Unit;
use crate::message::{Message, Result, quoted};

/// A number and the unit that is written after it, which may be `%` or empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure<'a> {
    pub number: f64,
    pub unit: &'a str,
}

/// Parts `20,5 °C` into its number and what follows it.
pub fn split_number(text: &str) -> (&str, &str) {
    let text = text.trim();
    let in_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-−–‑.,'’eEЕе·⋅×*^".contains(c);
    let longest = &text[..text.find(|c| !in_number(c)).unwrap_or(text.len())];
    let (number, rest) =
        text.split_at(longest.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').len());
    (number, rest.trim())
}

/// Parts `20 ± 1` into the value and its uncertainty. Either may be empty.
pub fn split_uncertainty(text: &str) -> Option<(&str, &str)> {
    ["±", "+/-", "+-"]
        .into_iter()
        .find_map(|sign| text.split_once(sign))
        .map(|(value, spread)| (value.trim(), spread.trim()))
}

/// Parts `867.58(5) kg/m3` into the value's digits, its uncertainty of 0.05, and its unit.
pub fn split_concise(text: &str) -> Option<(&str, f64, &str)> {
    let (value, rest) = text.split_once('(')?;
    let (value, (last_digits, unit)) = (value.trim_end(), rest.split_once(')')?);
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let decimals = value.rsplit_once(['.', ',']).map_or("", |parts| parts.1);
    let is_concise = (1..=3).contains(&last_digits.len()) && is_digits(last_digits) && is_digits(decimals);
    let size = format!("{last_digits}e-{}", decimals.len()).parse().ok();
    size.filter(|_| is_concise && number::read(value).is_some()).map(|size| (value, size, unit.trim()))
}

/// The digits of each number in a cell, if it is a figure.
pub fn numbers_in(text: &str) -> impl Iterator<Item = &str> {
    let (value, spread) = split_uncertainty(text).unwrap_or((text, ""));
    [value, spread].into_iter().filter(|part| !part.is_empty()).map(|part| split_number(part).0)
}

/// The size of a unit in the last place of the first number in `text`: 0.01 for `867,58`.
pub fn last_place(text: &str) -> f64 {
    let digits = numbers_in(text).next().unwrap_or_default();
    let decimals =
        digits.rsplit_once(['.', ',']).map_or(0, |parts| parts.1.bytes().take_while(u8::is_ascii_digit).count());
    0.1_f64.powi(decimals as i32)
}

fn is_unit(text: &str) -> bool {
    text.is_empty() || text == "%" || Unit::identify(text).is_some()
}

/// Whether `text` is a number with perhaps a unit, an uncertainty, or both.
pub fn looks_like_figure(text: &str) -> bool {
    let is_figure = |part| {
        let (digits, unit) = split_number(part);
        number::read(digits).is_some() && is_unit(unit)
    };
    match split_uncertainty(text) {
        Some((value, spread)) => (value.is_empty() || is_figure(value)) && is_figure(spread),
        None => is_figure(text) || split_concise(text).is_some_and(|parts| is_unit(parts.2)),
    }
}

impl<'a> Figure<'a> {
    pub fn parse(text: &'a str, decimal: Decimal) -> Result<Self> {
        let (digits, unit) = split_concise(text).map_or_else(|| split_number(text), |parts| (parts.0, parts.2));
        if !text.is_empty() && (number::read(digits).is_none() || !is_unit(unit)) {
            let text = quoted(text);
            return Err(Message::bilingual(format!("{text} is not a finite number"), format!("{text} — не число")));
        }
        Ok(Self { number: decimal.parse(digits)?, unit })
    }
}

#[test]
fn tells_figures_from_other_text() {
    for text in
        ["20,5", "−1,5Е-03", "20,5 °C", "5МПа", "0,12 %", "20,00 ± 0,02", "866.9+-0.1%", "±0,1", "+10,0", "867.58(5)"]
    {
        assert!(looks_like_figure(text), "{text}");
    }
    for text in ["", "±", "05.03.2024", "12:30", "2024 г.", "1 2", "20 ± x", "А-1", "20..25"] {
        assert!(!looks_like_figure(text), "{text}");
    }
}
