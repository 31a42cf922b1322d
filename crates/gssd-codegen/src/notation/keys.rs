//! Reading the keys of a TOML file.
//!
//! The keys are taken one by one, and not deserialised into a struct, so that one run finds every mistake. Each getter
//! gives `None` for a key that is absent, and also for one whose mistake it has recorded.

use gssd_text::{Sentence, say};
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, ValueDeserializer};

use super::number::{Converter, Number};
use super::signs::abridged;
use super::syntax;
use super::unit::{Dimension, Unit};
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
    fn home_of(&self, key: &str) -> Option<Sentence> {
        let in_words = |path: &str| match path {
            "" => say!("the lines above the first section", "строках выше первого раздела"),
            _ => Sentence::verbatim(format!("[{path}]")),
        };
        let homes: Vec<_> =
            self.0.iter().filter(|(_, keys)| keys.contains(&key)).map(|(path, _)| in_words(path)).collect();
        (!homes.is_empty()).then(|| Sentence::joined(homes, say!(" or ", " или ")))
    }
}

/// A TOML table whose keys have been held against those that it may have.
pub struct Section<'a> {
    /// The text of the whole file.
    text: &'a str,
    layout: &'a Layout,
    /// What messages call the section.
    title: Sentence,
    /// Converts its numbers, and those of the sections inside it.
    pub converter: Converter,
    /// Where its header is.
    pub span: Span,
    /// Each known key that is present, or that a misspelt key stands for, with its value.
    entries: Vec<(&'static str, &'a Spanned<DeValue<'a>>)>,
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
        Self {
            text,
            layout,
            title: say!("the file", "файле"),
            converter: Converter::default(),
            span: 0..0,
            entries: Vec::new(),
        }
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
                let what =
                    say!("`{name}` can't be in {title}", "`{name}` не может стоять в {title}"; title = self.title);
                mistakes.add(&key.span(), what, say!("it is a key of {home}", "этот ключ пишут в {home}"; home));
            } else {
                let what = say!("unknown key `{key}` in {title}", "неизвестный ключ `{key}` в {title}"; key = abridged(name), title = self.title);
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

    /// Whether `key` is there with nothing between its quotes, as in the template.
    pub fn is_blank(&self, key: &str) -> bool {
        self.get(key).and_then(|value| value.get_ref().as_str()).is_some_and(|text| text.trim().is_empty())
    }

    /// Whether the value of `key` is a text.
    pub fn is_text(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value.get_ref().is_str())
    }

    /// Records a mistake for each of `keys` that is absent. Each key comes with a description of its value.
    pub fn require(&self, keys: &[(&str, Sentence)], mistakes: &mut Mistakes) {
        for (key, what) in keys.iter().filter(|(key, _)| !self.has(key)) {
            mistakes.add(
                &self.span,
                say!("{title} has no `{key}`", "в {title} нет `{key}`"; title = self.title),
                say!("add `{key}`: {what}", "добавьте `{key}`: {what}"; what),
            );
        }
    }

    fn wrong<T>(key: &str, value: &Spanned<DeValue<'_>>, expected: &Sentence, mistakes: &mut Mistakes) -> Option<T> {
        let russian = match value.get_ref() {
            DeValue::String(_) => "такой текст",
            DeValue::Integer(_) | DeValue::Float(_) => "такое число",
            DeValue::Boolean(_) => "логическое значение",
            DeValue::Datetime(_) => "дата",
            DeValue::Array(_) => "такой список",
            DeValue::Table(_) => "раздел",
        };
        let kind = Sentence::new(value.get_ref().type_str(), russian);
        let what = say!("`{key}` can't be this {kind}", "для `{key}` не годится {kind}"; kind);
        mistakes.fail(&value.span(), what, say!("expected {expected}", "ожидается {expected}"; expected))
    }

    fn string(&self, key: &str, value: &Spanned<DeValue<'_>>, mistakes: &mut Mistakes) -> Option<Text> {
        let Ok(content) = String::deserialize(ValueDeserializer::from(value.clone())) else {
            return Self::wrong(key, value, &say!("text in quotes", "текст в кавычках"), mistakes);
        };
        let (span, raw) = (value.span(), &self.text[value.span()]);
        // TOML would take the start of `\rho`, `\beta` or `\times` for a control character.
        if raw.starts_with('"') && raw.contains('$') && raw.contains('\\') && !raw.contains("\\\\") {
            return mistakes.fail(
                &(span.start..span.start + 1),
                say!("this text has TeX in it", "в этом тексте есть разметка TeX"),
                syntax::backslash(),
            );
        }
        let quotes = if raw.len() >= 6 && (raw.starts_with("\"\"\"") || raw.starts_with("'''")) { 3 } else { 1 };
        let start = span.start + quotes + usize::from(raw[quotes..].starts_with('\n'));
        Some(Text { value: content, span: start..span.end - quotes })
    }

    fn numeric(
        &self,
        key: &str,
        value: &Spanned<DeValue<'_>>,
        dimension: Dimension,
        mistakes: &mut Mistakes,
    ) -> Option<Number> {
        let text = match value.get_ref() {
            DeValue::String(_) => self.string(key, value, mistakes)?,
            DeValue::Integer(_) | DeValue::Float(_) => {
                Text { value: self.text[value.span()].replace('_', ""), span: value.span() }
            }
            _ => return Self::wrong(key, value, &say!("a number", "число"), mistakes),
        };
        self.converter.read(text.value.trim(), &text.span, dimension, mistakes)
    }

    fn list<T>(
        &self,
        key: &str,
        expected: &Sentence,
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
                let (text, layout, title) = (self.text, self.layout, Sentence::verbatim(title));
                Some(
                    Self { text, layout, title, converter: self.converter, span: value.span(), entries: Vec::new() }
                        .filled(table, known, mistakes),
                )
            }
            _ => Self::wrong(key, value, &say!("a section {title}", "раздел {title}"), mistakes),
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
        self.list(
            key,
            &say!("a list such as [\"a\", \"b\"]", "список вида [\"a\", \"b\"]"),
            mistakes,
            |value, mistakes| self.string(key, value, mistakes),
        )
    }

    /// A number, which may have a unit of `dimension` if it is in quotes.
    pub fn number(&self, key: &str, dimension: Dimension, mistakes: &mut Mistakes) -> Option<Number> {
        self.numeric(key, self.get(key)?, dimension, mistakes)
    }

    /// The size of each unit in the list `units`, which may have one of each of `dimensions`.
    pub fn units(&self, dimensions: &[Dimension], mistakes: &mut Mistakes) -> Vec<Number> {
        let units =
            self.text("units", mistakes).map(|text| Unit::read_list(&text.value, &text.span, dimensions, mistakes));
        units.into_iter().flatten().map(|unit| self.converter.convert(Number::untyped(1.0), unit)).collect()
    }

    pub fn flag(&self, key: &str, mistakes: &mut Mistakes) -> Option<bool> {
        let value = self.get(key)?;
        value.get_ref().as_bool().or_else(|| {
            Self::wrong(key, value, &say!("true or false, with no quotes", "true или false, без кавычек"), mistakes)
        })
    }

    pub fn positive(&self, key: &str, dimension: Dimension, mistakes: &mut Mistakes) -> Option<Number> {
        let number = self.number(key, dimension, mistakes)?;
        if number.value > 0.0 {
            Some(number)
        } else {
            mistakes.fail(
                &number.span,
                say!("`{key}` is not positive", "`{key}` не больше нуля"),
                say!("expected a number over zero", "ожидается число больше нуля"),
            )
        }
    }

    /// Two temperatures, the lower first.
    pub fn interval(&self, key: &str, mistakes: &mut Mistakes) -> Option<[Number; 2]> {
        let expected = &say!(
            "[lowest, highest], both over zero and with decimal points, such as [180.0, 700.0]",
            "[наименьшее, наибольшее], оба больше нуля и с десятичной точкой, например [180.0, 700.0]"
        );
        let numbers = self.list(key, expected, mistakes, |value, mistakes| {
            self.numeric(key, value, Dimension::Temperature, mistakes)
        })?;
        if let [low, high] = &numbers[..]
            && low.unit != high.unit
        {
            let what =
                say!("these two temperatures are in different units", "эти две температуры даны в разных единицах");
            let expected = say!(
                "write the unit after each: a bare number is in K",
                "укажите единицу у каждой: число без единицы дано в К"
            );
            return mistakes.fail(&self.get(key)?.span(), what, expected);
        }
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
            return Self::wrong(key, section, &say!("a section [{key}]", "раздел [{key}]"), mistakes);
        };
        let entry = |(key, value): (&Spanned<toml::de::DeString<'_>>, _)| {
            Some((key.get_ref().to_string(), self.string(&abridged(key.get_ref()), value, mistakes)?.value))
        };
        Some(table.iter().filter_map(entry).collect())
    }

    /// The sections `[[key]]`.
    pub fn sections(&self, key: &str, known: &[&'static str], mistakes: &mut Mistakes) -> Vec<Self> {
        let title = format!("[[{key}]]");
        self.list(
            key,
            &say!("sections {title}", "список разделов {title}"),
            mistakes,
            |value, mistakes| self.table(key, &title, value, known, mistakes),
        )
        .unwrap_or_default()
    }
}
