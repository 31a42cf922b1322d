//! Numbers with a decimal point or comma, and with their digits in groups.

use crate::message::{Message, Result, Setting, quoted};

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "point" => Some(Self::Point),
            "comma" => Some(Self::Comma),
            _ => None,
        }
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// What a piece of text says as a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// One finite value, and the decimal mark that it shows to be in use.
    Sure(f64, Option<Mark>),
    /// Like `1,234`: `mark` is either the decimal mark or parts the thousands.
    Either { mark: Mark, decimal: f64, grouped: f64 },
}

/// Reads `1.5`, `−1,5e-3`, `1,5·10^-3`, `101 325` or `1,234.5`.
pub fn read(text: &str) -> Option<Reading> {
    let text: String = text.trim().chars().map(plain_sign).collect();
    let text = text.replace("*10^", "e").replace("*10-", "e-");
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let (sign, digits) = mantissa.trim_end().split_at(usize::from(mantissa.starts_with(['-', '+'])));
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || b"., ".contains(&byte)) {
        return None;
    }
    let value = |whole: &str, fraction: &str| {
        let [whole, fraction] = [whole, fraction].map(|part| part.replace(['.', ',', ' '], ""));
        finite(format!("{sign}{whole}.{fraction}{exponent}"))
    };
    let Some(at) = digits.rfind(['.', ',']) else {
        return is_whole(digits, ' ').then(|| value(digits, ""))?.map(|value| Reading::Sure(value, None));
    };
    let (whole, fraction) = (&digits[..at], &digits[at + 1..]);
    let (mark, other) =
        if digits[at..].starts_with('.') { (Mark::Point, Mark::Comma) } else { (Mark::Comma, Mark::Point) };
    let fraction_fits = fraction.split(' ').rev().skip(1).all(|group| group.len() == 3);
    let decimal =
        (fraction_fits && (is_whole(whole, ' ') || is_whole(whole, other.symbol()))).then(|| value(whole, fraction));
    let grouped = (exponent.is_empty() && is_whole(digits, mark.symbol())).then(|| value(digits, ""));
    match (decimal.flatten(), grouped.flatten()) {
        (Some(decimal), Some(grouped)) => Some(Reading::Either { mark, decimal, grouped }),
        (Some(decimal), None) => Some(Reading::Sure(decimal, Some(mark))),
        (None, grouped) => grouped.map(|grouped| Reading::Sure(grouped, Some(other))),
    }
}

fn plain_sign(c: char) -> char {
    match c {
        '−' | '–' | '‑' => '-',
        'E' | 'Е' | 'е' => 'e',
        '·' | '⋅' | '×' => '*',
        '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’' => ' ',
        _ => c,
    }
}

/// Whether `digits` is digits alone, or thousands parted by `separator`.
fn is_whole(digits: &str, separator: char) -> bool {
    let all_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = digits.split_once(separator) else { return all_digits(digits) };
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && all_digits(first)
        && rest.split(separator).all(|group| group.len() == 3 && all_digits(group))
}

fn finite(text: impl AsRef<[u8]>) -> Option<f64> {
    fast_float2::parse(text).ok().filter(|value: &f64| value.is_finite())
}

/// What is known of a file's decimal mark.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    pub mark: Mark,
    /// The user said so. Only then is the other mark in `1,234` taken to part thousands.
    pub declared: bool,
}

impl Decimal {
    /// The command line's own.
    pub const POINT: Self = Self { mark: Mark::Point, declared: false };

    /// The value of `text`, or why it has none.
    #[inline]
    pub fn parse(self, text: &str) -> Result<f64> {
        self.parse_plain(text).map_or_else(|| self.parse_any(text), Ok)
    }

    /// The common case, with no allocation: digits and this mark only.
    #[inline]
    pub fn parse_plain(self, text: &str) -> Option<f64> {
        if self.mark == Mark::Point {
            return finite(text);
        }
        let mut buffer = [0; 32];
        let swapped = buffer.get_mut(..text.len())?;
        for (to, from) in swapped.iter_mut().zip(text.bytes()) {
            *to = match from {
                b',' => b'.',
                b'.' => return None,
                _ => from,
            };
        }
        finite(swapped)
    }

    fn parse_any(self, text: &str) -> Result<f64> {
        match read(text) {
            Some(Reading::Sure(value, _)) => Ok(value),
            Some(Reading::Either { mark, decimal, .. }) if mark == self.mark => Ok(decimal),
            Some(Reading::Either { grouped, .. }) if self.declared => Ok(grouped),
            Some(Reading::Either { decimal, grouped, .. }) => Err(Message::bilingual(
                format!("{} could be {decimal} or {grouped}, so retype it; or for a file", quoted(text)),
                format!("в числе {} неясен десятичный знак", quoted(text)),
            )
            .answers(Setting::Decimal, ["comma", "point"])),
            None if text.trim().is_empty() => Err(Message::bilingual("the value is missing", "нет значения")),
            None => Err(Message::bilingual(
                format!("{} is not a finite number", quoted(text)),
                format!("{} — не число", quoted(text)),
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::notation::seeded;

    #[test]
    fn reads_the_usual_spellings() {
        let cases = [
            ("−1,5", -1.5),
            ("101 325", 101_325.0),
            ("101\u{a0}325,5", 101_325.5),
            ("0,101 325", 0.101_325),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1,234,567", 1_234_567.0),
            ("0,125", 0.125),
            ("1,5Е-03", 1.5e-3),
            ("1,5·10^3", 1500.0),
            (" +.5 ", 0.5),
        ];
        for (text, value) in cases {
            assert_eq!(Decimal::POINT.parse(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn refuses_what_is_not_one_number() {
        for text in [
            "",
            "-",
            ".",
            "e5",
            "nan",
            "inf",
            "1e999",
            "1 2",
            "300 0.1",
            "0.1 300",
            "1.2.3",
            "01.02.2024",
            "1,234",
            "5 bar",
        ] {
            assert!(Decimal::POINT.parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_declared_mark_settles_thousands() {
        assert_eq!(Decimal { mark: Mark::Point, declared: true }.parse("1,234"), Ok(1234.0));
        assert_eq!(Decimal { mark: Mark::Comma, declared: false }.parse("1,234"), Ok(1.234));
        assert!(Decimal { mark: Mark::Comma, declared: false }.parse("1.234").is_err());
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn any_number_comes_back_exactly(value in prop::num::f64::NORMAL) {
            for text in [format!("{value}"), format!("{value:e}")] {
                prop_assert_eq!(Decimal::POINT.parse(&text), Ok(value));
                let comma = Decimal { mark: Mark::Comma, declared: false };
                prop_assert_eq!(comma.parse(&text.replace('.', ",")), Ok(value));
            }
        }

        #[test]
        fn the_fast_path_agrees_with_the_general_one(text in "[-+0-9.,eE −]{0,9}|\\PC{0,9}") {
            for mark in [Mark::Point, Mark::Comma] {
                let decimal = Decimal { mark, declared: false };
                prop_assert_eq!(decimal.parse(&text), decimal.parse_any(&text));
            }
        }
    }
}
