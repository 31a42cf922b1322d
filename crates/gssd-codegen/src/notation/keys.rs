//! Reading the keys of a TOML file.
//!
//! The keys are taken one by one, and not deserialised into a struct, so that one run finds every mistake. Each getter
//! gives `None` for a key that is absent, and also for one whose mistake it has recorded.

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, ValueDeserializer};

use super::number::{Number, abridged};
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// A string of the file.
#[derive(Clone, Debug)]
pub struct Text {
    pub value: String,
    /// Where the text between the quotes is. If that has escapes, it is longer than `value`.
    pub span: Span,
}

impl Text {
    /// Where `part`, a slice of the value, is in the file.
    pub fn span_of(&self, part: &str) -> Span {
        let start = self.span.start + (part.as_ptr().addr() - self.value.as_ptr().addr());
        start..start + part.len()
    }
}

/// Every section that a file can have, with its keys. The keys outside all sections are under the empty name.
pub struct Layout(pub Vec<(&'static str, &'static [&'static str])>);

impl Layout {
    /// Where `key` belongs, in words; `None` if no section has such a key.
    fn home_of(&self, key: &str) -> Option<String> {
        let homes = self.0.iter().filter(|(_, keys)| keys.contains(&key));
        let homes: Vec<String> = homes
            .map(
                |(path, _)| {
                    if path.is_empty() { "the lines above the first section".into() } else { format!("[{path}]") }
                },
            )
            .collect();
        (!homes.is_empty()).then(|| homes.join(" or "))
    }
}

/// A TOML table whose keys have been held against those that it may have.
pub struct Section<'a> {
    /// The text of the whole file.
    text: &'a str,
    layout: &'a Layout,
    /// What messages call the section.
    title: String,
    /// Where its header is.
    pub span: Span,
    /// Each known key that is present, or that a misspelt key stands for, with its value.
    entries: Vec<(&'static str, &'a Spanned<DeValue<'a>>)>,
}

/// After this many mistakes of syntax the text is plainly not a substance file, and the rest are not looked at.
const MAX_SYNTAX_MISTAKES: usize = 100;
const BACKSLASH: &str = "for text with backslashes, put ''' in place of the \"\"\" before it and after it";

/// What to tell the user about a `line` that is not valid TOML: the likeliest cause, and its cure.
fn cure(line: &str) -> String {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    let (key, value) = (key.trim(), value.split('#').next().unwrap_or("").trim());
    if line.contains('\\') {
        BACKSLASH.to_owned()
    } else if let Some(space) = line.chars().find(|&c| !c.is_ascii() && c.is_whitespace()) {
        format!("this line has the special space U+{:04X}: retype its spaces", u32::from(space))
    } else if line.contains('=') && spelling::spell_greek(key) != key {
        format!("keys are in Latin letters: write `{}`", abridged(&spelling::spell_greek(key)))
    } else if let Some(remark) = spelling::look_alike(key).filter(|_| line.contains(['=', '['])) {
        format!("{remark}; keys are in Latin letters")
    } else if value.contains(['«', '“', '„', '”']) {
        "write straight quotes, \"like these\": a word processor has curled them".to_owned()
    } else if value.is_empty() && line.contains('=') {
        "fill in the value".to_owned()
    } else if Number::parse(value, &(0..0)).is_some() {
        format!("outside a table, write the number with a decimal point, or in quotes: \"{value}\"")
    } else if !value.is_empty() && !value.contains(['"', '\'', '[']) {
        "text goes in quotes, and a number has no unit".to_owned()
    } else {
        "expected `key = value`, `[section]`, a table between two lines of \"\"\", or # and a comment".to_owned()
    }
}

/// Parses the TOML syntax, and records at most one mistake for each line. If there is any, it gives no table, since
/// what the parser recovers would lead to false mistakes.
pub fn parse<'a>(text: &'a str, mistakes: &mut Mistakes) -> Option<DeTable<'a>> {
    let (table, errors) = DeTable::parse_recoverable(text);
    let mut last_line = None;
    for error in &errors {
        let span = error.span().unwrap_or(0..0);
        let start = text[..text.floor_char_boundary(span.start)].rfind('\n').map_or(0, |end| end + 1);
        if last_line.replace(start) == Some(start) {
            continue;
        }
        let cure = match error.message().contains("duplicate") {
            true => "it is given above too: remove one of the two".to_owned(),
            false => cure(text[start..].lines().next().unwrap_or("")),
        };
        mistakes.add(&span, format!("this is not valid TOML: {}", error.message()), cure);
        if mistakes.count() > MAX_SYNTAX_MISTAKES {
            break;
        }
    }
    errors.is_empty().then(|| table.into_inner())
}

impl<'a> Section<'a> {
    /// The top level of a file with this `text`, which may have the keys `known`.
    pub fn top(
        text: &'a str,
        table: &'a DeTable<'a>,
        layout: &'a Layout,
        known: &[&'static str],
        mistakes: &mut Mistakes,
    ) -> Self {
        Self { text, layout, title: "the file".to_owned(), span: 0..0, entries: Vec::new() }
            .filled(table, known, mistakes)
    }

    /// Takes the entries of `table`. A misspelt key is a mistake, but its value is read as that of the key that was
    /// meant, so that the key is not reported as missing too.
    fn filled(mut self, table: &'a DeTable<'a>, known: &[&'static str], mistakes: &mut Mistakes) -> Self {
        for (key, value) in table {
            let name: &str = key.get_ref();
            if let Some(known) = known.iter().find(|&&known| known == name) {
                self.entries.push((known, value));
                continue;
            }
            let is_absent = |near: &&str| !table.iter().any(|(key, _)| key.get_ref() == near);
            let meant = spelling::nearest(name, known.iter().copied()).filter(is_absent);
            let differs_in_case = meant.is_some_and(|meant| meant.eq_ignore_ascii_case(name));
            if let Some(home) = self.layout.home_of(name).filter(|_| !differs_in_case) {
                let what = format!("`{name}` can't be in {}", self.title);
                mistakes.add(&key.span(), what, format!("it is a key of {home}"));
            } else {
                let what = format!("unknown key `{}` in {}", abridged(name), self.title);
                mistakes.add(&key.span(), what, spelling::expected(name, known));
                self.entries.extend(meant.map(|meant| (meant, value)));
            }
        }
        self
    }

    fn get(&self, key: &str) -> Option<&'a Spanned<DeValue<'a>>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// Records a mistake for each of `keys` that is absent. Each key comes with a description of its value.
    pub fn require(&self, keys: &[(&str, &str)], mistakes: &mut Mistakes) {
        for (key, what) in keys.iter().filter(|(key, _)| !self.has(key)) {
            mistakes.add(&self.span, format!("{} has no `{key}`", self.title), format!("add `{key}`: {what}"));
        }
    }

    fn wrong<T>(key: &str, value: &Spanned<DeValue<'_>>, expected: &str, mistakes: &mut Mistakes) -> Option<T> {
        mistakes.fail(
            &value.span(),
            format!("`{key}` can't be this {}", value.get_ref().type_str()),
            format!("expected {expected}"),
        )
    }

    fn string(&self, key: &str, value: &Spanned<DeValue<'_>>, mistakes: &mut Mistakes) -> Option<Text> {
        let Ok(content) = String::deserialize(ValueDeserializer::from(value.clone())) else {
            return Self::wrong(key, value, "text in quotes", mistakes);
        };
        let (span, raw) = (value.span(), &self.text[value.span()]);
        // TOML would take the start of `\rho`, `\beta` or `\times` for a control character.
        if raw.starts_with('"') && raw.contains('$') && raw.contains('\\') && !raw.contains("\\\\") {
            return mistakes.fail(&(span.start..span.start + 1), "this text has TeX in it", BACKSLASH);
        }
        let quotes = if raw.len() >= 6 && (raw.starts_with("\"\"\"") || raw.starts_with("'''")) { 3 } else { 1 };
        let start = span.start + quotes + usize::from(raw[quotes..].starts_with('\n'));
        Some(Text { value: content, span: start..span.end - quotes })
    }

    fn numeric(&self, key: &str, value: &Spanned<DeValue<'_>>, mistakes: &mut Mistakes) -> Option<Number> {
        match value.get_ref() {
            DeValue::String(_) => {
                self.string(key, value, mistakes).and_then(|text| Number::read(text.value.trim(), &text.span, mistakes))
            }
            DeValue::Integer(_) | DeValue::Float(_) => {
                Number::read(&self.text[value.span()].replace('_', ""), &value.span(), mistakes)
            }
            _ => Self::wrong(key, value, "a number", mistakes),
        }
    }

    fn list<T>(
        &self,
        key: &str,
        expected: &str,
        mistakes: &mut Mistakes,
        mut item: impl FnMut(&'a Spanned<DeValue<'a>>, &mut Mistakes) -> Option<T>,
    ) -> Option<Vec<T>> {
        let value = self.get(key)?;
        let DeValue::Array(items) = value.get_ref() else { return Self::wrong(key, value, expected, mistakes) };
        items.iter().map(|value| item(value, mistakes)).collect::<Vec<_>>().into_iter().collect()
    }

    fn table(
        &self,
        key: &str,
        title: &str,
        value: &'a Spanned<DeValue<'a>>,
        known: &[&'static str],
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        match value.get_ref() {
            DeValue::Table(table) => {
                let (text, layout, title) = (self.text, self.layout, title.to_owned());
                Some(
                    Self { text, layout, title, span: value.span(), entries: Vec::new() }
                        .filled(table, known, mistakes),
                )
            }
            _ => Self::wrong(key, value, &format!("a section {title}"), mistakes),
        }
    }

    pub fn text(&self, key: &str, mistakes: &mut Mistakes) -> Option<Text> {
        self.string(key, self.get(key)?, mistakes)
    }

    /// Free text, such as a `source`, trimmed. It is empty if the key is absent.
    pub fn note(&self, key: &str, mistakes: &mut Mistakes) -> String {
        self.text(key, mistakes).map(|text| text.value.trim().to_owned()).unwrap_or_default()
    }

    pub fn texts(&self, key: &str, mistakes: &mut Mistakes) -> Option<Vec<Text>> {
        self.list(key, "a list such as [\"a\", \"b\"]", mistakes, |value, mistakes| self.string(key, value, mistakes))
    }

    pub fn number(&self, key: &str, mistakes: &mut Mistakes) -> Option<Number> {
        self.numeric(key, self.get(key)?, mistakes)
    }

    pub fn flag(&self, key: &str, mistakes: &mut Mistakes) -> Option<bool> {
        let value = self.get(key)?;
        value.get_ref().as_bool().or_else(|| Self::wrong(key, value, "true or false, with no quotes", mistakes))
    }

    pub fn positive(&self, key: &str, mistakes: &mut Mistakes) -> Option<Number> {
        let number = self.number(key, mistakes)?;
        if number.value > 0.0 {
            Some(number)
        } else {
            mistakes.fail(&number.span, format!("`{key}` is not positive"), "expected a number over zero")
        }
    }

    /// Two positive numbers, the lower first.
    pub fn interval(&self, key: &str, mistakes: &mut Mistakes) -> Option<[Number; 2]> {
        let expected = "[lowest, highest], both over zero and with decimal points, such as [180.0, 700.0]";
        let numbers = self.list(key, expected, mistakes, |value, mistakes| self.numeric(key, value, mistakes))?;
        let ends =
            <[Number; 2]>::try_from(numbers).ok().filter(|[low, high]| 0.0 < low.value && low.value < high.value);
        ends.or_else(|| Self::wrong(key, self.get(key)?, expected, mistakes))
    }

    /// The section `[path]` inside this one, which may have the keys `known`. Its key is the last part of `path`.
    pub fn section(&self, path: &str, known: &[&'static str], mistakes: &mut Mistakes) -> Option<Self> {
        let key = path.rsplit('.').next().unwrap_or(path);
        self.table(key, &format!("[{path}]"), self.get(key)?, known, mistakes)
    }

    /// The keys and texts of the section `[key]`, which may have any keys.
    pub fn dictionary(&self, key: &str, mistakes: &mut Mistakes) -> Option<Vec<(String, String)>> {
        let section = self.get(key)?;
        let DeValue::Table(table) = section.get_ref() else {
            return Self::wrong(key, section, &format!("a section [{key}]"), mistakes);
        };
        let entry = |(key, value): (&Spanned<toml::de::DeString<'_>>, _)| {
            Some((key.get_ref().to_string(), self.string(&abridged(key.get_ref()), value, mistakes)?.value))
        };
        Some(table.iter().filter_map(entry).collect())
    }

    /// The sections `[[key]]`.
    pub fn sections(&self, key: &str, known: &[&'static str], mistakes: &mut Mistakes) -> Vec<Self> {
        let title = format!("[[{key}]]");
        self.list(key, &format!("sections {title}"), mistakes, |value, mistakes| {
            self.table(key, &title, value, known, mistakes)
        })
        .unwrap_or_default()
    }
}
