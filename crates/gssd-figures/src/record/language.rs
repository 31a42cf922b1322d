//! The two languages of the record: words, units and decimal marks.

use gssd_codegen::internal::Number;
use gssd_lab::language::Language;

use super::Record;

/// The usual words in the `source` of a section, which is its author's own text.
const PLACES: [(&str, &str); 3] = [("Tables ", "таблицы "), ("Table ", "таблица "), ("section ", "раздел ")];

impl Record<'_> {
    pub(super) fn say<'t>(&self, english: &'t str, russian: &'t str) -> &'t str {
        self.language.say(english, russian)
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

    /// A place in the standard, as the file names it. A sentence that the file doesn't translate stays whole, in its own language.
    pub(super) fn place(&self, text: &str) -> String {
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
        translated
    }

    /// The text of a number, with the language's decimal mark and a true minus.
    pub(super) fn digits(&self, text: &str) -> String {
        self.language.digits(text)
    }

    pub(super) fn number(&self, number: &Number) -> String {
        self.digits(&number.text)
    }

    /// `number` with its unit.
    pub(super) fn quantity(&self, number: &Number) -> String {
        format!("{} {}", self.number(number), self.unit(number.unit.name))
    }

    /// `number` under a header that has the unit of `first`. Only if its own unit is another does it show that.
    pub(super) fn in_column(&self, number: &Number, first: &Number) -> String {
        if number.unit == first.unit { self.number(number) } else { self.quantity(number) }
    }

    /// `name, unit` for a header, with the unit of `number`.
    pub(super) fn with_unit(&self, name: &str, number: &Number) -> String {
        if number.unit.name.is_empty() { name.to_owned() } else { format!("{name}, {}", self.unit(number.unit.name)) }
    }

    /// `280 K to 725 K, up to 100 MPa`.
    pub(super) fn limits(&self, t: Option<&[Number; 2]>, p_max: Option<&Number>) -> String {
        let [from, to, up_to] = [self.say("", "от "), self.say("to", "до"), self.say("up to", "до")];
        let t = t.map(|[low, high]| format!("{from}{} {to} {}", self.quantity(low), self.quantity(high)));
        let p = p_max.map(|p| format!("{up_to} {}", self.quantity(p)));
        t.into_iter().chain(p).collect::<Vec<_>>().join(", ")
    }
}
