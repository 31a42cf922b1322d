//! The two languages of the record: words, units and decimal marks.

use gssd_codegen::internal::{Number, Remark};
use gssd_lab::language::Language;

use super::Record;

/// The check's own words for a place in a file, and the usual ones in a `source`.
const PLACES: [(&str, &str); 12] = [
    ("the control value", "контрольное значение"),
    ("the control row", "строка контрольной таблицы"),
    ("a number in", "число в"),
    ("a name in", "имя в"),
    ("the end of a sum in", "предел суммы в"),
    (" at T", " при T"),
    (", saturated", ", насыщение"),
    (" MPa", " МПа"),
    (" K,", " К,"),
    ("Tables ", "таблицы "),
    ("Table ", "таблица "),
    ("section ", "раздел "),
];

impl Record<'_> {
    pub(super) fn say<'t>(&self, english: &'t str, russian: &'t str) -> &'t str {
        self.language.say(english, russian)
    }

    /// One of the check's sentences.
    pub fn remark(&self, remark: &Remark) -> String {
        self.language.pick(remark.en.clone(), with_decimal_commas(&remark.ru))
    }

    pub(super) fn unit(&self, plain: &str) -> String {
        self.language.unit(plain)
    }

    /// The file's own translation of `text`, if the record is in Russian and the file has one.
    fn translation(&self, text: &str) -> Option<&str> {
        let found =
            self.findings.file.russian.iter().find(|entry| entry.0 == text && self.language == Language::Russian);
        found.map(|entry| entry.1.as_str())
    }

    /// A text of the file's author, translated if the file translates it.
    pub(super) fn prose<'t>(&'t self, text: &'t str) -> &'t str {
        self.translation(text).unwrap_or(text)
    }

    /// A formula as the file has it, with its comments translated.
    pub(super) fn formula(&self, text: &str) -> String {
        let line = |line: &str| {
            line.split_once("# ").map_or(line.to_owned(), |(code, comment)| format!("{code}# {}", self.prose(comment)))
        };
        text.split('\n').map(line).collect::<Vec<_>>().join("\n")
    }

    /// A place in the file or in the standard. A sentence that the file doesn't translate stays whole, in its own language.
    pub fn place(&self, text: &str) -> String {
        if self.language == Language::English || self.translation(text).is_some() {
            return self.prose(text).into();
        }
        let translated = PLACES
            .iter()
            .fold(text.to_owned(), |text, (english, russian)| text.replace(english, russian))
            .replace(" and ", " и ");
        let is_prose = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_lowercase());
        if translated.split(' ').filter(|word| is_prose(word)).count() > 1 {
            return text.to_owned();
        }
        if translated.contains(" при T") { with_decimal_commas(&translated) } else { translated }
    }

    /// The text of a number, with the language's decimal mark and a true minus.
    pub(super) fn digits(&self, text: &str) -> String {
        self.language.digits(text)
    }

    pub(super) fn number(&self, number: &Number) -> String {
        self.digits(&number.text)
    }

    /// `280 K to 725 K, up to 100 MPa`.
    pub(super) fn limits(&self, t: Option<&[Number; 2]>, p_max: Option<&Number>) -> String {
        let [from, to, up_to] = [self.say("", "от "), self.say("to", "до"), self.say("up to", "до")];
        let (kelvin, megapascal) = (self.unit("K"), self.unit("MPa"));
        let t = t.map(|[low, high]| format!("{from}{} {kelvin} {to} {} {kelvin}", self.number(low), self.number(high)));
        let p = p_max.map(|p| format!("{up_to} {} {megapascal}", self.number(p)));
        t.into_iter().chain(p).collect::<Vec<_>>().join(", ")
    }
}

/// `text` with commas in its numbers. The name of a table, a file or a key starts with a letter, and keeps its points.
fn with_decimal_commas(text: &str) -> String {
    let word = |word: &str| {
        let (number, end) = word.split_at(word.trim_end_matches('.').len());
        let is_number = word.trim_start_matches(['-', '−', '(']).starts_with(|c: char| c.is_ascii_digit());
        if is_number { number.replace('.', ",") + end } else { word.into() }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
