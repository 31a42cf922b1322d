//! Numbers as a standard prints them: with a decimal comma, a typographic minus, or a power of ten in superscript.
//!
//! A number keeps its text and the place of its last digit, which sets the tolerance of a control value.

use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// The signs that stand for a minus.
pub const MINUS: [char; 5] = ['-', '−', '–', '—', '‑'];
/// The signs that stand for multiplication.
pub const TIMES: [char; 6] = ['·', '⋅', '∙', '•', '×', '*'];
/// The raised digits and signs, in the order of `0123456789-+`.
pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// A number in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    /// Its value.
    pub value: f64,
    /// Its text, as typed.
    pub text: String,
    /// Where it is.
    pub span: Span,
    /// The power of ten of its last digit.
    pub last_place: i32,
}

/// `text` with each superscript replaced by the ordinary sign.
pub fn lower_superscripts(text: &str) -> String {
    let lower = |c: char| SUPERSCRIPTS.chars().zip("0123456789-+".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    text.chars().map(|c| lower(c).unwrap_or(c)).collect()
}

impl Number {
    /// Reads `1,5`, `−1.5e-4`, `1,5·10^-4` or `1,5·10⁻⁴`.
    pub fn parse(text: &str, span: &Span) -> Option<Self> {
        let plain = text.replace(MINUS, "-").replace(TIMES, "*");
        let (mantissa, exponent) = match plain.split_once('*') {
            Some((mantissa, power)) => {
                let power = power.trim_start().strip_prefix("10")?;
                // `·101` may be 10¹ with its superscript lost, so a power needs `^`, a sign or a superscript.
                if power.starts_with(|c: char| c.is_ascii_digit()) {
                    return None;
                }
                let power = power.strip_prefix('^').unwrap_or(power).trim_matches(['{', '}', '(', ')']);
                (
                    mantissa.trim_end(),
                    if power.is_empty() && plain.ends_with("10") { "1".into() } else { lower_superscripts(power) },
                )
            }
            None => {
                plain.split_once(['e', 'E']).map_or((&*plain, "0".into()), |(mantissa, power)| (mantissa, power.into()))
            }
        };
        let (mantissa, exponent) = (mantissa.replace(',', "."), exponent.parse::<i16>().ok()?);
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(&mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if !whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit()) {
            return None;
        }
        let value = format!("{mantissa}e{exponent}").parse().ok().filter(|value: &f64| value.is_finite())?;
        Some(Self {
            value,
            text: text.to_owned(),
            span: span.clone(),
            last_place: i32::from(exponent) - fraction.len() as i32,
        })
    }

    /// [`Self::parse`] of `text` without its markup, recording a mistake if it fails.
    pub(crate) fn read(text: &str, span: &Span, mistakes: &mut Mistakes) -> Option<Self> {
        if text.is_empty() {
            return mistakes.fail(span, "this is not filled in", "expected a number");
        }
        let plain = spelling::without_markup(text);
        let plain = if plain == text { plain } else { plain.trim().replace(" · ", "·") };
        Self::parse(&plain, span).or_else(|| {
            let power = plain.rsplit_once(TIMES).and_then(|(_, power)| power.trim_start().strip_prefix("10"));
            let expected = match (power.filter(|power| power.parse::<u8>().is_ok()), spelling::look_alike(text)) {
                _ if text.contains('?') => spelling::LOST.to_owned(),
                (Some(power), _) => format!("has a power lost its superscript? Write `·10^{power}`"),
                (None, Some(remark)) if !plain.contains(' ') => format!("expected a number, but {remark}"),
                _ => "expected a number with no unit, such as 0,25, -1.5e-4, 1,5·10^-4 or 1,5·10⁻⁴".to_owned(),
            };
            mistakes.fail(span, format!("`{}` is not a number", abridged(text)), expected)
        })
    }

    /// Half a unit of the last printed place.
    pub fn tolerance(&self) -> f64 {
        0.5 * 10_f64.powi(self.last_place)
    }

    /// Whether `value` rounds to this number. An exact tie rounds either way.
    pub fn matches(&self, value: f64) -> bool {
        (value - self.value).abs() <= self.tolerance() * (1.0 + 1e-9)
    }

    /// `value` as text, with as many decimal places as this number has, and `more`.
    pub fn show(&self, value: f64, more: i32) -> String {
        let last_place = self.last_place - more;
        if value != 0.0 && value.is_finite() && !(1e-3..1e9).contains(&value.abs()) {
            let digits = (value.abs().log10().floor() as i32 - last_place).clamp(0, 17) as usize;
            format!("{value:.digits$e}")
        } else {
            format!("{value:.*}", (-last_place).clamp(0, 20) as usize)
        }
    }
}

/// The start of `text`, short enough for a message.
pub fn abridged(text: &str) -> String {
    const LONGEST: usize = 40;
    if text.chars().count() <= LONGEST { text.to_owned() } else { text.chars().take(LONGEST).chain(['…']).collect() }
}
