//! The words of a header that are neither a property nor a unit, and cutting a header into words.

use std::ops::Range;
use std::sync::LazyLock;

use super::fold;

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

#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Harmless,
    Absolute,
    Gauge,
    Vacuum,
    Percent,
    Factor,
    Is(Role),
}

pub fn meaning(word: &str) -> Option<Word> {
    const WORDS: [(Word, &str); 9] = [
        (
            Word::Harmless,
            "specific удельная dynamic динамическая mass molar молярная \
             measured meas exp изм эксп измеренная измеренное its мтш 90 in в of expanded расширенная relative \
             относительная",
        ),
        (Word::Gauge, "g gauge gage overpressure изб и избыт избыточное ман манометрическое манометра манометру"),
        (Word::Absolute, "abs a absolute абс абсолютное абсолютная ата bara psia kPaa MPaa"),
        (Word::Vacuum, "vac vacuum вак вакуум вакуумметрическое разр разрежение"),
        (Word::Percent, "% percent pct"),
        (Word::Factor, "x k m kilo mega milli тыс млн ln lg log"),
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
pub struct Words<'a> {
    pub text: &'a str,
    pub spans: Vec<Range<usize>>,
    pub used: Vec<bool>,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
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
    pub fn take<T>(&mut self, find: impl Fn(&'a str, Range<usize>) -> Option<T>) -> Option<(T, Range<usize>)> {
        let count = self.spans.len();
        let runs = (1..=count).rev().flat_map(|length| (0..=count - length).map(move |start| start..start + length));
        let (found, run) = runs.filter(|run| !self.used[run.clone()].contains(&true)).find_map(|run| {
            Some((find(&self.text[self.spans[run.start].start..self.spans[run.end - 1].end], run.clone())?, run))
        })?;
        self.used[run.clone()].fill(true);
        Some((found, run))
    }

    pub fn word(&self, index: usize) -> &'a str {
        &self.text[self.spans[index].clone()]
    }

    pub fn unused(&self) -> impl Iterator<Item = (usize, &'a str)> {
        (0..self.spans.len()).filter(|&index| !self.used[index]).map(|index| (index, self.word(index)))
    }
}

/// Whether `symbol` is followed by a subscript that lost its formatting, as in `T1` and `Ризб`.
fn has_subscript(symbol: &str, rest: &str) -> bool {
    let tail = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    matches!(symbol, "T" | "t" | "Т" | "т" | "P" | "p" | "Р" | "р" | "ρ")
        && (tail.starts_with(|c: char| c.is_ascii_digit())
            || (matches!(symbol, "P" | "p" | "Р" | "р") && matches!(tail, "и" | "g"))
            || (tail.chars().count() > 2 && meaning(tail).is_some()))
}

/// `text` without any `k = 2` or `P = 0,95`, and that k.
pub fn without_coverage(text: &str) -> (String, Option<f64>) {
    let (mut rest, mut kept, mut coverage) = (text, String::new(), None);
    while let Some((before, after)) = rest.split_once('=') {
        let (before, after) = (before.trim_end(), after.trim_start());
        let (head, name) = before.split_at(before.trim_end_matches(char::is_alphabetic).len());
        let digits = after
            [..after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c)).len()]
            .trim_end_matches([',', '.']);
        rest = &after[digits.len()..];
        match (name, digits.replace(',', ".").parse::<f64>()) {
            ("k" | "K" | "к", Ok(k @ 1.0..=4.0)) => (kept, coverage) = (kept + head, Some(k)),
            ("P" | "p" | "Р" | "р", Ok(0.95)) => kept += head,
            _ => (kept, rest) = (kept + before + "=", after),
        }
    }
    (kept + rest, coverage)
}
