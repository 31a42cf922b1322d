//! What a column's header says: `t, °C`, `P (bar)`, `Давление изб., кгс/см²`, `U(ρ), %`.

use gssd_core::Property;

use super::names::{self, Form};
use super::unit::Unit;
pub use super::words::Role;
use super::words::{Word, Words, meaning, without_coverage};

/// A longer cell is a sentence, not a header.
const MOST_WORDS: usize = 14;

/// A header that names a property.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub property: Property,
    pub role: Role,
    pub unit: Option<Unit>,
    pub gauge: bool,
    /// It says that the pressure is absolute.
    pub absolute: bool,
    /// It is the depth of a vacuum, counted down from the atmosphere's pressure.
    pub vacuum: bool,
    /// The k of `U (k=2)`.
    pub coverage: Option<f64>,
    pub percent: bool,
    pub small_t: bool,
    /// It has words that are not understood, such as `inlet`.
    pub qualified: bool,
    /// Those words may be a unit or a factor, or may change the unit.
    pub doubtful: bool,
}

impl Label {
    /// The label in `text`, if it names a property.
    pub fn read(text: &str) -> Option<Self> {
        let (text, coverage) = without_coverage(text);
        let mut words = Words::new(&text);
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
        Some(Self { small_t, coverage, ..Self::describe(property, role, words) })
    }

    /// The label of a column that the user says holds `property`.
    pub fn read_as(property: Property, text: &str) -> Self {
        Self::read(text).filter(|label| label.property == property).unwrap_or_else(|| {
            let mut words = Words::new(text);
            let too_long = words.spans.len() > MOST_WORDS;
            words.spans.truncate(MOST_WORDS);
            // The first word is the column's own name: `C` alone is not a unit.
            if !words.spans.is_empty() {
                words.used[0] = words.word(0).chars().count() < 3
                    || !matches!(meaning(words.word(0)), Some(Word::Gauge | Word::Vacuum));
            }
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
        let absolute = (0..last).any(|index| meaning(words.word(index)) == Some(Word::Absolute));
        let (vacuum, percent, small_t, qualified, doubtful, coverage) = Default::default();
        let mut label =
            Self { property, role, unit, gauge, absolute, vacuum, coverage, percent, small_t, qualified, doubtful };
        while words.take(|text, _| names::find(text).filter(|found| found.0 == property)).is_some() {}
        while let Some((second, run)) = words.take(|text, _| Unit::find(property, text)) {
            match meaning(words.word(run.start)) {
                Some(Word::Is(Role::Atmosphere)) if run.start == 1 => label.role = Role::Atmosphere,
                _ => label.doubtful |= Some(second) != unit,
            }
        }
        for (index, word) in words.unused() {
            match meaning(word) {
                Some(Word::Harmless | Word::Absolute) => {}
                Some(Word::Vacuum) if property == Property::P => label.vacuum = true,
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
    use Property::*;
    use proptest::prelude::*;

    use super::*;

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
