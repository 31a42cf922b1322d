//! Numbers as a standard prints them: with a decimal comma, a typographic minus, or a power of ten in superscript.
//!
//! A number keeps its text and the place of its last digit, which sets the tolerance of a control value.

use gssd_text::{Sentence, say};

use super::signs::{MINUS, TIMES, abridged, lower_superscripts};
use super::unit::{Dimension, Unit};
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// A number in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    /// Its value in the standards' unit.
    pub value: f64,
    /// Its value as typed.
    pub typed: f64,
    /// Its text, as typed, without any unit.
    pub text: String,
    /// Where it is.
    pub span: Span,
    /// The power of ten of its last digit.
    pub last_place: i32,
    /// The unit that it is typed in.
    pub unit: Unit,
    /// The constant of the file that converts it, for a unit that needs one.
    pub(crate) basis: Option<Basis>,
}

/// The molar mass or the critical temperature of a file. The check tries other values for these two, and every number
/// that is converted with one must then follow it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Basis {
    /// Where it starts in the file.
    pub place: usize,
    pub value: f64,
}

/// Gives numbers their units. The default is for a file whose constants can't be read, and takes both to be 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Converter {
    molar_mass: Option<Basis>,
    critical_t: Option<Basis>,
}

impl Converter {
    pub fn new(molar_mass: Option<&Number>, critical_t: Option<&Number>) -> Self {
        let basis = |number: &Number| Basis { place: number.span.start, value: number.value };
        Self { molar_mass: molar_mass.map(basis), critical_t: critical_t.map(basis) }
    }

    /// `number`, taken to be typed in `unit`.
    pub fn convert(&self, number: Number, unit: Unit) -> Number {
        let basis = if unit.dimension == Dimension::Vibration { self.critical_t } else { self.molar_mass };
        let number = Number { unit, basis: basis.filter(|_| unit.power != 0), ..number };
        Number { value: number.in_standard_unit(number.typed), ..number }
    }

    /// Reads a number of `dimension` that may be followed by its unit, such as `1310,65 kPa`.
    pub fn read(&self, text: &str, span: &Span, dimension: Dimension, mistakes: &mut Mistakes) -> Option<Number> {
        /// No number is longer than this many characters.
        const LONGEST: usize = 64;
        let plain = spelling::without_markup(text);
        // The unit starts after the longest start of the text that is a number.
        let ends = plain.char_indices().map(|(at, _)| at).chain([plain.len()]).take(LONGEST);
        let split =
            ends.filter_map(|end| Some((Number::parse(plain[..end].trim(), span)?, plain[end..].trim()))).last();
        let starts_like_a_unit = |c: char| c.is_alphabetic() || "°℃{(".contains(c);
        match split {
            Some((number, unit))
                if unit.starts_with(starts_like_a_unit) && !unit.contains(['.', ','])
                    || Unit::named(unit).is_some() =>
            {
                Some(self.convert(number, dimension.read_unit(unit, span, mistakes)?))
            }
            _ => Some(self.convert(Number::read(text, span, mistakes)?, dimension.default_unit(false))),
        }
    }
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
        let last_place = i32::from(exponent) - fraction.len() as i32;
        Some(Self { text: text.to_owned(), span: span.clone(), last_place, ..Self::untyped(value) })
    }

    /// A number that the program supplies, and that has no place in the file.
    pub(crate) fn untyped(value: f64) -> Self {
        let span = usize::MAX..usize::MAX;
        Self { value, typed: value, text: value.to_string(), span, last_place: 0, unit: Unit::NONE, basis: None }
    }

    /// This number, taken to be typed in the unit of `other`.
    pub(crate) fn in_unit_of(self, other: &Self) -> Self {
        Self { value: other.in_standard_unit(self.typed), unit: other.unit, basis: other.basis, ..self }
    }

    /// The size of this number's unit, in the standards' unit.
    pub(crate) fn unit_size(&self) -> f64 {
        self.unit.factor * self.basis.map_or(1.0, |basis| basis.value.powi(self.unit.power))
    }

    fn in_standard_unit(&self, typed: f64) -> f64 {
        let value = typed * self.unit_size() + self.unit.offset;
        if value == typed || self.basis.is_some() {
            return value;
        }
        // These units differ by exact decimals. Rounding makes −50 °C the very number that `223.15` is.
        let decimals = 14 - value.abs().max(self.unit.offset).max(f64::MIN_POSITIVE).log10().floor() as i32;
        format!("{value:.*}", decimals.max(0) as usize).parse().unwrap_or(value)
    }

    /// A `value` in the standards' unit, in this number's unit.
    pub(crate) fn in_own_unit(&self, value: f64) -> f64 {
        (value - self.unit.offset) / self.unit_size()
    }

    /// The number with its unit: `300 K`.
    pub(crate) fn in_words(&self) -> Sentence {
        say!("{number} {unit}", "{number} {unit}"; number = self.typed, unit = self.unit)
    }

    /// [`Self::parse`] of `text` without its markup, recording a mistake if it fails.
    pub(crate) fn read(text: &str, span: &Span, mistakes: &mut Mistakes) -> Option<Self> {
        if text.is_empty() {
            return mistakes.fail(
                span,
                say!("this is not filled in", "это не заполнено"),
                say!("expected a number", "ожидается число"),
            );
        }
        let plain = spelling::without_markup(text);
        let plain = if plain == text { plain } else { plain.trim().replace(" · ", "·") };
        Self::parse(&plain, span).or_else(|| {
            let power = plain.rsplit_once(TIMES).and_then(|(_, power)| power.trim_start().strip_prefix("10"));
            let expected = match (power.filter(|power| power.parse::<u8>().is_ok()), spelling::look_alike(text)) {
                _ if text.contains('?') => spelling::lost(),
                (Some(power), _) => say!(
                    "has a power lost its superscript? Write `·10^{power}`",
                    "не потерян ли верхний индекс степени? Пишите `·10^{power}`"
                ),
                (None, Some(remark)) if !plain.contains(' ') => {
                    say!("expected a number, but {remark}", "ожидается число, но {remark}"; remark)
                }
                _ => say!(
                    "expected a number with no unit, such as 0,25, -1.5e-4, 1,5·10^-4 or 1,5·10⁻⁴",
                    "ожидается число без единицы, например 0,25, -1.5e-4, 1,5·10^-4 или 1,5·10⁻⁴"
                ),
            };
            mistakes.fail(
                span,
                say!("`{text}` is not a number", "`{text}` — не число"; text = abridged(text)),
                expected,
            )
        })
    }

    /// Half a unit of the last printed place, in this number's own unit.
    pub fn tolerance(&self) -> f64 {
        0.5 * 10_f64.powi(self.last_place)
    }

    /// Whether `value`, in this number's own unit, rounds to it. An exact tie rounds either way.
    pub fn matches(&self, value: f64) -> bool {
        (value - self.typed).abs() <= self.tolerance() * (1.0 + 1e-9)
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
