//! Cutting a header or a sentence into words and numbers.

use std::ops::Range;

use super::names;
use super::unit::Unit;
use super::vocabulary::{Word, meaning, meanings, means, without_phrases};

/// The words of a sentence, with each phrase of the vocabulary as one word.
pub fn words_of(text: &str) -> Vec<String> {
    let text = without_phrases(text);
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '№');
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether one of a sentence's `words` has `meaning`. One of under three letters is as likely a conjunction or an initial.
pub fn mention(words: &[String], meaning: Word) -> bool {
    words.iter().any(|word| word.chars().count() > 2 && means(word, meaning))
}

/// The words of a sentence that are not numbers, codes, letters, units or properties, and have none of the `harmless` meanings.
pub fn unaccounted(text: &str, harmless: &[Word]) -> Vec<String> {
    let is_accounted = |word: &String| {
        word.chars().count() < 2
            || word.contains(|c: char| c.is_ascii_digit())
            || meanings(word).iter().any(|meaning| harmless.contains(meaning))
            || names::find(word).is_some()
            || Unit::identify(word).is_some()
    };
    words_of(text).into_iter().filter(|word| !is_accounted(word)).collect()
}

/// A header cut into words, each of which is used once.
pub struct Words<'a> {
    pub text: &'a str,
    pub spans: Vec<Range<usize>>,
    pub used: Vec<bool>,
}

impl<'a> Words<'a> {
    /// No name or unit has more words.
    pub const LONGEST_RUN: usize = 7;

    pub fn new(text: &'a str) -> Self {
        let mut spans: Vec<Range<usize>> = Vec::new();
        let is_letter = |c: char| !c.is_whitespace() && !",;:_()[]{}/=.-#*·×\"'′″’@<>（）«»|\\–—".contains(c);
        for (at, c) in text.char_indices().filter(|&(_, c)| is_letter(c)) {
            let end = at + c.len_utf8();
            match spans.last_mut() {
                Some(last)
                    if last.end == at && !"°º℃%±".contains(c) && !ends_symbol(&text[last.clone()], &text[at..]) =>
                {
                    last.end = end;
                }
                _ => spans.push(at..end),
            }
        }
        Self { text, used: vec![false; spans.len()], spans }
    }

    /// Uses up the longest run of words that `find` knows, or the first of the longest.
    pub fn take<T>(&mut self, find: impl Fn(&Self, &'a str, Range<usize>) -> Option<T>) -> Option<(T, Range<usize>)> {
        let count = self.spans.len();
        let lengths = (1..=count.min(Self::LONGEST_RUN)).rev();
        let runs = lengths.flat_map(|length| (0..=count - length).map(move |start| start..start + length));
        let (found, run) = runs.filter(|run| !self.used[run.clone()].contains(&true)).find_map(|run| {
            Some((find(self, &self.text[self.spans[run.start].start..self.spans[run.end - 1].end], run.clone())?, run))
        })?;
        self.used[run.clone()].fill(true);
        Some((found, run))
    }

    pub fn word(&self, index: usize) -> &'a str {
        &self.text[self.spans[index].clone()]
    }

    /// The punctuation and spaces before a word. After the last word, it is the end of the text.
    pub fn gap_before(&self, index: usize) -> &'a str {
        let start = index.checked_sub(1).map_or(0, |before| self.spans[before].end);
        &self.text[start..self.spans.get(index).map_or(self.text.len(), |span| span.start)]
    }

    pub fn unused(&self) -> impl Iterator<Item = (usize, &'a str)> {
        (0..self.spans.len()).filter(|&index| !self.used[index]).map(|index| (index, self.word(index)))
    }
}

/// Whether `symbol` is a word of its own, though `rest` follows it with no space: a sign before a symbol, as in `Δρ` and
/// `Uρ`, or a symbol before a subscript that has lost its formatting, as in `T1`, `tж` and `Ризб`.
fn ends_symbol(symbol: &str, rest: &str) -> bool {
    let tail = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    if symbol.chars().count() > 1 && symbol != "rho" {
        // A logger joins its words, as in `FluidTemp`.
        let is_word = |word: &str| word.len() > 2 && word.chars().skip(1).take(2).all(|c| c.is_ascii_lowercase());
        return tail.starts_with(|c: char| c.is_ascii_uppercase()) && is_word(symbol) && is_word(tail);
    }
    let is_cyrillic = |text: &str| crate::language::is_cyrillic(text);
    match symbol {
        "±" | "Δ" | "δ" | "∆" | "σ" => true,
        // `Up` is a stroke, unless its unit is one that a pressure's uncertainty has.
        "U" | "u" if tail == "p" => ["Pa", "Па", "bar", "бар", "psi", "%"].iter().any(|unit| rest.contains(unit)),
        "U" | "u" | "d" => {
            matches!(tail, "ρ" | "η" | "μ" | "λ" | "rho" | "T" | "t" | "P" | "p" | "w")
                || (symbol != "d" && (matches!(tail, "c" | "r") || (is_cyrillic(tail) && meaning(tail).is_some())))
        }
        "ρ" | "η" | "λ" => true,
        // These two also start `μPa` and `νeff`.
        "μ" | "ν" => !tail.starts_with(['P', 's', 'V', 'e']) || tail.starts_with("exp"),
        "T" | "t" | "Т" | "т" | "P" | "p" | "Р" | "р" | "rho" | "w" | "W" | "c" => {
            let is_subscript = |word| !matches!(word, Word::ForeignUnit | Word::Factor);
            let is_whole_word =
                || meaning(&format!("{symbol}{tail}")).is_some() || names::find(&format!("{symbol}{tail}")).is_some();
            let is_known = meaning(tail).is_some_and(is_subscript)
                && (tail.chars().count() > 2 || matches!(tail, "и" | "g" | "б" | "ж" | "эт" | "пр" | "ср" | "э"));
            tail.starts_with(|c: char| c.is_ascii_digit())
                || tail == "вх"
                || (!is_whole_word()
                    && (is_known || (!is_cyrillic(symbol) && is_cyrillic(tail) && tail.chars().count() < 5)))
        }
        _ => false,
    }
}

/// A number inside a text.
pub struct Numeral {
    pub span: Range<usize>,
    pub value: f64,
}

/// The unsigned numbers in `text`, with either decimal mark.
pub fn numbers(text: &str) -> impl Iterator<Item = Numeral> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(|c: char| c.is_ascii_digit())?;
        let length =
            text[start..].find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len() - start);
        let digits = text[start..start + length].trim_end_matches(['.', ',']);
        end = start + digits.len();
        Some(digits.replace(',', ".").parse().ok().map(|value| Numeral { span: start..end, value }))
    })
    .flatten()
}
