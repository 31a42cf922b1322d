//! The slips that a typist or a scanner makes in one number, and what the number may have been before each.

use gssd_text::{Sentence, say};

use crate::notation::Number;
use crate::notation::signs::{MINUS, TIMES};

/// The largest slip in the power of ten that is tried.
const DECADES: i32 = 9;

/// A kind of slip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// One digit is wrong.
    Digit,
    /// The sign is wrong.
    Sign,
    /// The right number is the typed one times ten to this power.
    Power(i32),
    /// Two neighbouring digits have changed places.
    Swap,
    /// A digit is left out.
    Dropped,
    /// There is a digit too many.
    Doubled,
}

impl Slip {
    pub fn describe(self) -> Sentence {
        match self {
            Self::Digit => say!("one wrong digit", "одна неверная цифра"),
            Self::Sign => say!("a wrong sign", "неверный знак"),
            Self::Power(power) => say!("a power of ten, ×10^{power}", "степень десяти, ×10^{power}"),
            Self::Swap => say!("two digits swapped", "две цифры переставлены"),
            Self::Dropped => say!("a digit left out", "пропущена цифра"),
            Self::Doubled => say!("a digit too many", "лишняя цифра"),
        }
    }

    /// Whether one wrong keystroke or one lost mark explains it. The other kinds have so many variants that one of them
    /// often fits by chance.
    pub fn is_one_keystroke(self) -> bool {
        matches!(self, Self::Digit | Self::Sign | Self::Power(_))
    }
}

/// What `number` may have been before one slip, each written as `number` is.
pub fn originals(number: &Number) -> Vec<(Slip, Number)> {
    let (mantissa, tail) = number
        .text
        .split_at(number.text.find(|c| TIMES.contains(&c) || c == 'e' || c == 'E').unwrap_or(number.text.len()));
    let letters: Vec<char> = mantissa.chars().collect();
    let edited = |edit: &dyn Fn(&mut Vec<char>)| {
        let mut letters = letters.clone();
        edit(&mut letters);
        letters.into_iter().chain(tail.chars()).collect::<String>()
    };
    let digits: Vec<usize> = (0..letters.len()).filter(|&at| letters[at].is_ascii_digit()).collect();
    let negated = number
        .text
        .strip_prefix(MINUS)
        .map_or_else(|| format!("-{}", number.text.trim_start_matches('+')), str::to_owned);
    let mut texts = vec![(Slip::Sign, negated)];
    for &at in &digits {
        texts.extend(('0'..='9').map(|digit| (Slip::Digit, edited(&|letters| letters[at] = digit))));
    }
    for power in (-DECADES..=DECADES).filter(|&power| power != 0) {
        let last_place = number.last_place + power;
        texts.push((
            Slip::Power(power),
            Number { last_place, ..number.clone() }.show(number.typed * 10_f64.powi(power), 0),
        ));
    }
    texts.extend(digits.windows(2).map(|pair| (Slip::Swap, edited(&|letters| letters.swap(pair[0], pair[1])))));
    for &at in &digits {
        texts.push((Slip::Doubled, edited(&|letters| _ = letters.remove(at))));
        texts.extend(('0'..='9').map(|digit| (Slip::Dropped, edited(&|letters| letters.insert(at, digit)))));
    }
    let parsed = texts
        .into_iter()
        .filter_map(|(slip, text)| Some((slip, Number::parse(&text, &number.span)?.in_unit_of(number))));
    parsed.filter(|(_, original)| original.value != number.value).collect()
}
