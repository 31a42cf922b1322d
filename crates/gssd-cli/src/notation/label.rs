//! What a column's header says: `t, °C`, `P (bar)`, `Давление изб., кгс/см²`, `U(ρ), %`.

use std::ops::Range;
use std::sync::LazyLock;

use gssd_substances::Property;

use super::fold;
use super::names::{self, Form};
use super::unit::Unit;

/// A longer cell is a sentence, not a header.
const MOST_WORDS: usize = 14;

/// What a column holds of its property.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Value,
    /// The barometer's reading.
    Atmosphere,
    /// An expanded uncertainty.
    Uncertainty,
    /// An uncertainty marked as a small u or a deviation, which may have k = 1.
    Spread,
}

/// A header that names a property.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub property: Property,
    pub role: Role,
    pub unit: Option<Unit>,
    pub gauge: bool,
    pub percent: bool,
    pub small_t: bool,
    /// It has words that are not understood, such as `inlet`.
    pub qualified: bool,
    /// Those words may be a unit or a factor, or may change the unit.
    pub doubtful: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Word {
    Harmless,
    Gauge,
    Percent,
    Factor,
    Is(Role),
}

fn meaning(word: &str) -> Option<Word> {
    const WORDS: [(Word, &str); 7] = [
        (
            Word::Harmless,
            "abs a absolute абс абсолютное абсолютная specific удельная dynamic динамическая mass molar молярная \
             measured meas exp изм эксп измеренная измеренное its мтш 90 in в of expanded расширенная relative \
             относительная",
        ),
        (Word::Gauge, "g gauge gage overpressure изб и избыт избыточное ман манометрическое манометра манометру"),
        (Word::Percent, "% percent pct"),
        (Word::Factor, "x k m kilo mega milli тыс млн vac vacuum вак вакуум вакуумметрическое ln lg log"),
        (Word::Is(Role::Atmosphere), "atm atmospheric baro barometric ambient amb атмосферное барометрическое"),
        (Word::Is(Role::Uncertainty), "± + unc uncertainty err error неопределенность погрешность погр"),
        (Word::Is(Role::Spread), "sd std stdev sigma σ ско standard стандартная"),
    ];
    static FOLDED: LazyLock<Vec<(String, Word)>> = LazyLock::new(|| {
        WORDS.iter().flat_map(|&(kind, list)| list.split(' ').map(move |word| (fold(word), kind))).collect()
    });
    let folded = fold(word);
    let factor = folded.starts_with("10") || folded.starts_with("x10") || folded.starts_with("1e");
    FOLDED.iter().find(|entry| entry.0 == folded).map(|entry| entry.1).or(factor.then_some(Word::Factor))
}

/// A header cut into words, each of which is used once.
struct Words<'a> {
    text: &'a str,
    spans: Vec<Range<usize>>,
    used: Vec<bool>,
}

impl<'a> Words<'a> {
    fn new(text: &'a str) -> Self {
        let mut spans: Vec<Range<usize>> = Vec::new();
        for (at, c) in text.char_indices().filter(|&(_, c)| !c.is_whitespace() && !",;:_()[]{}/=.-#*·×\"'".contains(c))
        {
            let end = at + c.len_utf8();
            match spans.last_mut() {
                Some(last)
                    if last.end == at && !"°º℃%".contains(c) && !has_subscript(&text[last.clone()], &text[at..]) =>
                {
                    last.end = end;
                }
                _ => spans.push(at..end),
            }
        }
        Self { text, used: vec![false; spans.len()], spans }
    }

    /// Uses up the longest run of words that `find` knows, or the first of the longest.
    fn take<T>(&mut self, find: impl Fn(&'a str, Range<usize>) -> Option<T>) -> Option<(T, Range<usize>)> {
        let count = self.spans.len();
        let runs = (1..=count).rev().flat_map(|length| (0..=count - length).map(move |start| start..start + length));
        let (found, run) = runs.filter(|run| !self.used[run.clone()].contains(&true)).find_map(|run| {
            Some((find(&self.text[self.spans[run.start].start..self.spans[run.end - 1].end], run.clone())?, run))
        })?;
        self.used[run.clone()].fill(true);
        Some((found, run))
    }

    fn word(&self, index: usize) -> &'a str {
        &self.text[self.spans[index].clone()]
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &'a str)> {
        (0..self.spans.len()).filter(|&index| !self.used[index]).map(|index| (index, self.word(index)))
    }
}

/// Whether `symbol` is followed by a subscript that lost its formatting, as in `T1` and `Ризб`.
fn has_subscript(symbol: &str, rest: &str) -> bool {
    let tail = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    matches!(symbol, "T" | "t" | "Т" | "т" | "P" | "p" | "Р" | "р" | "ρ")
        && (tail.starts_with(|c: char| c.is_ascii_digit()) || (tail.chars().count() > 2 && meaning(tail).is_some()))
}

impl Label {
    /// The label in `text`, if it names a property.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = Words::new(text);
        if !(1..=MOST_WORDS).contains(&words.spans.len()) {
            return None;
        }
        // `U(ρ)` is an uncertainty, and `u, kJ/kg` an energy.
        let marked = words.spans.len() > 1 && names::find(words.word(1)).is_some_and(|found| found.0 != Property::U);
        let role = match words.word(0) {
            "U" if marked => Role::Uncertainty,
            "u" if marked => Role::Spread,
            _ => Role::Value,
        };
        words.used[0] = role != Role::Value;
        let is_spread = |word| matches!(meaning(word), Some(Word::Is(Role::Uncertainty | Role::Spread)));
        let of_uncertainty = role != Role::Value || words.unused().any(|word| is_spread(word.1));
        // A symbol counts only at the start, so that the `s` of `time, s` is no entropy.
        let start = words.unused().find(|word| meaning(word.1).is_none()).map(|word| word.0);
        let ((property, small_t), _) = words.take(|text, run| {
            let (property, form) = names::find(text)?;
            let counts = match form {
                Form::Symbol => Some(run.start) == start && (run.len() == 1 || property != Property::P),
                Form::Word => true,
                Form::Genitive => of_uncertainty,
            };
            counts.then_some((property, names::is_small_t(text)))
        })?;
        Some(Self { small_t, ..Self::describe(property, role, words) })
    }

    /// The label of a column that the user says holds `property`.
    pub fn read_as(property: Property, text: &str) -> Self {
        Self::read(text).filter(|label| label.property == property).unwrap_or_else(|| {
            let mut words = Words::new(text);
            let too_long = words.spans.len() > MOST_WORDS;
            words.spans.truncate(MOST_WORDS);
            // The first word is the column's own name: `C` alone is not a unit.
            words.used.iter_mut().take(1).for_each(|used| *used = true);
            let label = Self::describe(property, Role::Value, words);
            Self { doubtful: label.doubtful || too_long, ..label }
        })
    }

    fn describe(property: Property, role: Role, mut words: Words<'_>) -> Self {
        // In `p_atm, kPa` the first is no unit.
        let last = words.spans.len();
        let found = words.take(|text, run| Unit::find(property, text).filter(|_| run.end == last));
        let found = found.or_else(|| words.take(|text, _| Unit::find(property, text)));
        let (unit, unit_end) = found.map_or((None, 0), |(unit, run)| (Some(unit), run.end));
        let gauge = unit.is_some_and(|unit| unit.gauge);
        let mut label =
            Self { property, role, unit, gauge, percent: false, small_t: false, qualified: false, doubtful: false };
        while words.take(|text, _| names::find(text).filter(|found| found.0 == property)).is_some() {}
        while let Some((second, run)) = words.take(|text, _| Unit::find(property, text)) {
            match meaning(words.word(run.start)) {
                Some(Word::Is(Role::Atmosphere)) if run.start == 1 => label.role = Role::Atmosphere,
                _ => label.doubtful |= Some(second) != unit,
            }
        }
        for (index, word) in words.unused() {
            match meaning(word) {
                Some(Word::Harmless) => {}
                Some(Word::Percent) => label.percent = true,
                Some(Word::Gauge) if property == Property::P => label.gauge = true,
                Some(Word::Is(role)) if role != Role::Atmosphere || property == Property::P => {
                    label.role = if label.role == Role::Spread { Role::Spread } else { role };
                }
                Some(Word::Factor) => label.doubtful = true,
                _ => {
                    label.qualified = true;
                    label.doubtful |= index >= unit_end && !(label.percent || words.text.contains('%'));
                }
            }
        }
        label.doubtful |= label.percent && matches!(label.role, Role::Value | Role::Atmosphere);
        label
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use Property::*;

    #[test]
    fn reads_names_and_units() {
        let cases = [
            ("t, °C", T, "°C"),
            ("t°С", T, "°C"),
            ("Т, К", T, "K"),
            ("TEMP_C", T, "°C"),
            ("T90 / K", T, "K"),
            ("Температура образца, град. С", T, "°C"),
            ("Температура [t, °C]", T, "°C"),
            ("Р, МПа", P, "MPa"),
            ("P (bar)", P, "bar"),
            ("p_atm", P, "atm"),
            ("Рабс, кПа", P, "kPa"),
            ("Давление,\nкгс/см²", P, "kgf/cm2"),
            ("p, мм рт. ст.", P, "mmHg"),
            ("ρ, г/см3", Rho, "g/cm3"),
            ("s [kJ/(kg*K)]", S, "kJ/(kg*K)"),
            ("u, kJ kg-1", U, "kJ/kg"),
            ("Speed of sound (m/s)", W, "m/s"),
            ("Кинематическая вязкость, мм²/с", Nu, "mm2/s"),
        ];
        for (text, property, unit) in cases {
            let label = Label::read(text).unwrap();
            let found = (label.property, label.unit.map(|unit| unit.name), label.role, label.doubtful, label.gauge);
            assert_eq!(found, (property, Some(unit), Role::Value, false, false), "{text}");
        }
    }

    #[test]
    fn tells_the_other_kinds_of_column() {
        for text in ["Ризб, МПа", "p (barg)", "P, bar(g)", "Избыточное давление, кПа", "p, ати"]
        {
            assert!(Label::read(text).unwrap().gauge, "{text}");
        }
        let cases = [
            ("Ратм, мм рт. ст.", P, Role::Atmosphere),
            ("Barometric pressure, kPa", P, Role::Atmosphere),
            ("U(ρ), %", Rho, Role::Uncertainty),
            ("U_T", T, Role::Uncertainty),
            ("Погрешность плотности, кг/м3", Rho, Role::Uncertainty),
            ("u(rho)", Rho, Role::Spread),
        ];
        for (text, property, role) in cases {
            let label = Label::read(text).unwrap();
            assert_eq!((label.property, label.role, label.doubtful), (property, role, false), "{text}");
        }
    }

    #[test]
    fn doubts_what_could_change_the_unit() {
        for text in [
            "p, 10^5 Pa",
            "p·10⁻³, MPa",
            "p [furlong]",
            "t, с",
            "t, s",
            "T, K/min",
            "p, MPa [bar]",
            "Pressure at inlet",
            "p, %",
        ] {
            assert!(Label::read(text).unwrap().doubtful, "{text}");
        }
        for text in ["time, s", "Перепад давления, кПа", "sample", "Δp, kPa", ""] {
            assert_eq!(Label::read(text), None, "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::notation::seeded())]

        #[test]
        fn spaces_around_any_header_change_nothing(text in "[TtpРUuρ]?[ ,_(]{0,2}(\\PC{0,6}|bar|°C|изб){0,3}") {
            prop_assert_eq!(Label::read(&text), Label::read(&format!("  {text} ")));
            prop_assert_eq!(Label::read_as(P, &text).property, P);
        }
    }
}
