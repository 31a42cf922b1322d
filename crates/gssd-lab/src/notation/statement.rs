//! The quantities that a line of prose states, such as «Термостат: 25,00 °С» or `Barometer, kPa  99.8`.

use gssd_core::Property;

use super::names;
use super::number::{self, Reading};
use super::unit::Unit;
use super::vocabulary::{Word, means, names_a_substance};
use super::words::{Words, mention, numbers, unaccounted, words_of};

/// What a caption may say, besides a T or a p, without changing what the rows under it are.
pub const IN_CAPTIONS: &[Word] = {
    use Word::*;
    &[Harmless, At, Absolute, Gauge, Sample, Measured, Repeat, Identity]
};

/// One number of a line, with its unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub property: Property,
    pub number: f64,
    pub unit: Unit,
    /// The words between the statement before it and its own number, and any up to the next comma.
    pub words: Vec<String>,
    /// It follows `±` or `u(T) =`, or is an end of a range.
    pub is_interval: bool,
    pub is_range: bool,
    /// Its line also gives the humidity, and so is about the room.
    is_beside_humidity: bool,
}

impl Statement {
    pub fn has(&self, meaning: Word) -> bool {
        mention(&self.words, meaning)
    }

    /// Whether it is about the room.
    pub fn is_ambient(&self) -> bool {
        (self.has(Word::Surroundings) || self.has(Word::Atmosphere) || self.is_beside_humidity)
            && !self.has(Word::Sample)
    }

    /// Whether it describes an instrument or a result, and no condition of the measurements.
    pub fn is_description(&self) -> bool {
        use Word::*;
        self.is_interval
            || [Limit, Specification, Uncertainty, Scatter, Error, Deviation, Extreme]
                .into_iter()
                .any(|word| self.has(word))
    }

    /// Whether it may be the condition that the sample was in.
    pub fn is_of_sample(&self) -> bool {
        !self.is_ambient() && !self.is_description()
    }

    /// Whether its `line` is like `t = 20 °C` or «Температура в термостате 20 °C», which can't be about anything else.
    pub fn is_plainly_an_input(&self, line: &str) -> bool {
        let is_condition = self.words.iter().any(|word| means(word, Word::At));
        unaccounted(&self.words.join(" "), IN_CAPTIONS).iter().all(|word| names_a_substance(word))
            && (line.contains('=') || is_condition || self.has(Word::Sample) || self.has(Word::Measured))
    }

    /// In SI. A gauge pressure is counted from the atmosphere's.
    pub fn si(&self) -> f64 {
        self.unit.to_si(self.number)
    }

    /// As it is typed for a constant: `T=25°C`.
    pub fn assignment(&self) -> String {
        format!("{}={}{}", self.property, self.number, self.unit.name)
    }
}

/// The statements of `text`, in its order. A tab parts two cells.
pub fn statements(text: &str) -> Vec<Statement> {
    let (mut found, mut start) = (Vec::new(), 0);
    let is_beside_humidity = text.contains('%') && words_of(text).iter().any(|word| means(word, Word::Humidity));
    for numeral in numbers(text) {
        let Some(before) = text.get(start..numeral.span.start) else { continue };
        let is_glued = before.ends_with(|c: char| c.is_alphanumeric() || c == '^');
        let after = &text[numeral.span.end..];
        // In `(20,0 ± 0,1) °C` the unit follows the tolerance.
        let tolerance = after
            .trim_start_matches(' ')
            .strip_prefix('±')
            .and_then(|rest| Some(&rest[numbers(rest).next()?.span.end..]));
        let leading = || trailing_unit(before).map(|(property, unit)| (property, unit, after));
        let Some((property, unit, rest)) =
            leading_unit(tolerance.unwrap_or(after)).or_else(leading).filter(|_| !is_glued)
        else {
            continue;
        };
        let (ahead, is_negative) = before.strip_suffix(['-', '−', '–']).map_or((before, false), |ahead| (ahead, true));
        // `101 325 Pa` is one number.
        let thousands = numbers(ahead).last().filter(|last| &ahead[last.span.end..] == " " && !is_negative);
        let grouped =
            thousands.and_then(|last| match number::read(&text[start + last.span.start..numeral.span.end])? {
                Reading::Sure(value, _) | Reading::Either { decimal: value, .. } => Some(value),
            });
        let ahead = ahead.trim_end().trim_end_matches('+');
        let is_range = ["…", "..", "÷", " до", " to", " от", " from"].iter().any(|mark| ahead.ends_with(mark))
            || (is_negative && ahead.ends_with(|c: char| c.is_ascii_digit()));
        let is_interval = is_range || ahead.ends_with('±') || is_after_uncertainty_sign(ahead);
        let clause = before.rsplit(';').next().unwrap_or_default();
        let tail = rest.split([',', ';', ':', '=']).next().filter(|tail| !tail.contains(|c: char| c.is_ascii_digit()));
        let mut words: Vec<_> = [clause, tail.unwrap_or_default()].into_iter().flat_map(words_of).collect();
        // In `20.5 °C ± 1.0 °C`, both numbers are about one thing.
        words.extend(
            found.last().filter(|_| ahead.trim() == "±").into_iter().flat_map(|last: &Statement| last.words.clone()),
        );
        let number = grouped.unwrap_or(numeral.value) * if is_negative && !is_interval { -1.0 } else { 1.0 };
        found.push(Statement { property, number, unit, words, is_interval, is_range, is_beside_humidity });
        start = text.len() - rest.len();
    }
    found
}

/// Whether `ahead` ends as `u(T) =` does.
fn is_after_uncertainty_sign(ahead: &str) -> bool {
    let sign = ahead.trim_end_matches([' ', '=']).rsplit(' ').next().unwrap_or_default();
    ["u(", "U(", "uc(", "Uc("].iter().any(|start| sign.starts_with(start))
}

/// The unit that `text` starts with, its property, and the rest of the text.
fn leading_unit(text: &str) -> Option<(Property, Unit, &str)> {
    let text = text.trim_start_matches([' ', '\t', '\u{a0}', ')']);
    let words = Words::new(text);
    let ends = words.spans.iter().take(Words::LONGEST_RUN).map(|span| span.end).rev();
    let is_whole =
        |end: usize| !text[end..].starts_with(['/', '-']) && !text.starts_with([',', ';', '.', ':', '(', '-']);
    ends.filter(|&end| is_whole(end)).find_map(|end| {
        let (properties, unit) =
            Unit::identify(&text[..end]).filter(|_| !matches!(&text[..end], "at" | "к" | "R" | "F"))?;
        Some((properties[0], unit, &text[end..]))
    })
}

/// The unit that ends a label such as «Давление, кПа:», and its property.
fn trailing_unit(label: &str) -> Option<(Property, Unit)> {
    let label = label.trim_end_matches([' ', '\t', ':', '=', ']', ')', '-', '−', '–', '—']);
    let (name, unit) = label.rsplit_once([',', '(', '['])?;
    let (properties, unit) = Unit::identify(unit.trim()).filter(|_| !matches!(unit.trim(), "k" | "к"))?;
    let is_named =
        words_of(name).iter().any(|word| names::find(word).is_some() || !super::vocabulary::meanings(word).is_empty());
    is_named.then_some((properties[0], unit))
}

#[test]
fn finds_each_quantity_of_a_line() {
    let cases: [(&str, &[&str]); 10] = [
        ("Протокол № 14 от 05.03.2024", &[]),
        ("Термостат: 25,00 °С", &["T=25°C"]),
        ("t = −20 °C, p = 0,5 МПа изб.", &["T=-20°C", "p=0.5MPag"]),
        ("воздух 21,4 °С; давление 745 мм рт. ст.; влажность 45 %", &["T=21.4°C", "p=745mmHg"]),
        ("Атмосферное давление, кПа 99,8", &["p=99.8kPa"]),
        ("температура (20,0 ± 0,1) °C", &["T=20°C"]),
        ("p = 101 325 Pa", &["p=101325Pa"]),
        ("нагрев 2 K/min", &[]),
        ("от 15 до 40 °C", &["±"]),
        ("термометр ±0,01 °C, 0–60 MPa", &["±", "±"]),
    ];
    for (text, expected) in cases {
        let brief = |found: &Statement| if found.is_interval { "±".into() } else { found.assignment() };
        assert_eq!(statements(text).iter().map(brief).collect::<Vec<_>>(), expected, "{text}");
    }
}
