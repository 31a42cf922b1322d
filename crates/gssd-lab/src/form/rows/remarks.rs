//! What the text beside a row's numbers says of the row: that it is rejected, a mean, or something that isn't understood.

use gssd_core::Fluid;
use gssd_text::say;

use super::form::Form;
use crate::form::rules::Evidence;
use crate::message::{Setting, quoted};
use crate::notation::vocabulary::{Word, is_substance, means, without_phrases};
use crate::notation::words::{unaccounted, words_of};
use crate::sheet::row::Row;

/// The remarks that are quoted for one column. More than this still make one assumption.
const MOST_QUOTED: usize = 5;

/// What a remark may say without changing what its row is.
const HARMLESS: &[Word] = {
    use Word::*;
    &[
        Harmless,
        At,
        Absolute,
        Gauge,
        Measured,
        Sample,
        Repeat,
        Identity,
        Pass,
        Liquid,
        Vapour,
        Phase,
        Limit,
        Specification,
        Missing,
        Person,
    ]
};

/// The columns of text, as they are watched from row to row.
pub struct Remarks(Vec<Watched>);

#[derive(Default)]
struct Watched {
    column: usize,
    /// The last text, and what it marks its row as.
    last: (String, Option<Word>),
    /// The words of the first row, and whether any row has others.
    first: Option<Vec<String>>,
    varies: bool,
    /// The first few texts that have a word which isn't understood, each with its line.
    unknown: Vec<(String, u64)>,
}

impl Remarks {
    pub fn new(form: &Form) -> Self {
        Self(form.watched.iter().map(|&column| Watched { column, ..Watched::default() }).collect())
    }

    /// What the remarks mark `row` as: `Invalid`, `Mean`, `Extreme` or `Total`.
    #[inline]
    pub fn mark(&mut self, form: &Form, row: &Row, fluid: &Fluid) -> Option<Word> {
        let mut found = None;
        for watched in &mut self.0 {
            let text = row.text(watched.column);
            // A number, a time or a code such as `A17` says nothing, unless it refers to a footnote.
            let is_code = text.bytes().any(|byte| byte.is_ascii_digit())
                && !text.contains(['*', '!', '?'])
                && text.split(|c: char| !c.is_alphabetic()).all(|word| word.len() < 4 || word.chars().count() < 4);
            let text = if is_code { "" } else { text };
            if text != watched.last.0 || watched.first.is_none() {
                watched.last = (text.into(), watched.look(form, row, text, fluid));
            }
            found = found.or(watched.last.1);
        }
        found
    }

    /// An assumption for each column that says of some rows, and not of all, something that isn't understood.
    pub fn evidence(&self, form: &Form) -> impl Iterator<Item = Evidence> {
        self.0.iter().filter(|watched| watched.varies && !watched.unknown.is_empty()).map(|watched| {
            let texts: Vec<_> = watched.unknown.iter().map(|(text, _)| quoted(text)).collect();
            let (texts, line, name) = (texts.join(", "), watched.unknown[0].1, form.name_of(watched.column));
            let message = say!(
                "column {name} has remarks that are not understood, first at line {line} ({texts}), and those rows are counted like the others",
                "в столбце {name} есть непонятые пометки, впервые в строке {line} ({texts}); эти строки учтены наравне с остальными"
            );
            Evidence::assumed(message).answer(Setting::Ignore, form.pointer(watched.column)).named("remark").about(&texts).in_column(watched.column)
        })
    }
}

impl Watched {
    #[cold]
    fn look(&mut self, form: &Form, row: &Row, text: &str, fluid: &Fluid) -> Option<Word> {
        let kind = form.frame.echoes.get(self.column).and_then(|echo| echo.kind);
        let mut words = words_of(text);
        words.retain(|word| !word.contains(|c: char| c.is_ascii_digit()));
        let has = |meaning| words.iter().any(|word| means(word, meaning));
        let is_first_cell = row.filled().next().is_some_and(|cell| cell.0 == self.column);
        if let Some(mark) = statistic(text).filter(|&mark| mark == Word::Mean || is_first_cell) {
            return Some(mark);
        }
        // In a column of conclusions, «брак» is about the instrument, and its row must be counted.
        let is_judgement = kind == Some(Word::Conclusion) || has(Word::Pass);
        let is_said_of_another = words.iter().any(|word| means(word, Word::Repeat)) || has(Word::Negation);
        if has(Word::Invalid) && !is_judgement && !is_said_of_another {
            return Some(Word::Invalid);
        }
        let is_verdict = kind == Some(Word::Conclusion) || (has(Word::Conclusion) && kind != Some(Word::Status));
        let is_known = |word: &String| match is_substance(word, fluid) {
            Some(is_own) => is_own,
            None if means(word, Word::Fail) || means(word, Word::Negation) => is_verdict,
            // A column of people may have any name.
            None => kind == Some(Word::Person) && !means(word, Word::Invalid),
        };
        // A lone letter or sign is a mark whose key is elsewhere. In a status, "heating" is no stroke.
        let is_mark = !words.iter().any(|word| word.chars().count() > 1)
            && !matches!(text, "" | "-" | "–" | "—" | "I" | "↑" | "↓");
        let is_odd = is_mark || has(Word::Negation) || (kind == Some(Word::Status) && has(Word::Repeat));
        let is_understood = (is_verdict || !is_odd)
            && !text.contains(['*', '!', '?'])
            && unaccounted(text, HARMLESS).iter().all(is_known);
        words.extend(is_mark.then(|| text.into()));
        self.varies |= *self.first.get_or_insert_with(|| words.clone()) != words;
        if !is_understood && self.unknown.len() < MOST_QUOTED && self.unknown.iter().all(|known| known.0 != text) {
            self.unknown.push((text.into(), row.line));
        }
        None
    }
}

/// `Mean`, `Extreme` or `Total`, if `text` starts with such a word, and is not a sample's name like `SD 1`.
pub fn statistic(text: &str) -> Option<Word> {
    let text = if text.starts_with("Std") { &without_phrases(text) } else { text };
    let (word, rest) = text.split_once([' ', ':', '.', ',']).unwrap_or((text, ""));
    let is_word = word.starts_with(char::is_alphabetic) && rest.trim().parse::<u32>().is_err();
    [Word::Total, Word::Mean, Word::Extreme].into_iter().find(|&mark| is_word && means(word, mark))
}
