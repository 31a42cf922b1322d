//! A sentence in both languages, and the facts that are put into one.

use gssd_core::Property;

use crate::Language;

/// A sentence, or a phrase for use in one, in both languages. It has no `Display`, so that it can't get into a template
/// without a language being chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sentence {
    english: String,
    russian: String,
}

impl Sentence {
    pub fn new(english: impl Into<String>, russian: impl Into<String>) -> Self {
        Self { english: english.into(), russian: russian.into() }
    }

    /// Calls `word` once for each language.
    pub fn from_fn(word: impl Fn(Language) -> String) -> Self {
        Self::new(word(Language::English), word(Language::Russian))
    }

    pub fn text(&self, language: Language) -> &str {
        language.say(&self.english, &self.russian)
    }

    pub fn english(&self) -> &str {
        &self.english
    }

    /// Text that is the same in both languages, such as a name or a path.
    pub fn verbatim(text: impl Into<String>) -> Self {
        let text = text.into();
        Self::new(text.clone(), text)
    }

    /// A number that is already formatted, with each language's decimal mark.
    pub fn decimal(number: impl Into<String>) -> Self {
        let number = number.into();
        Self { russian: number.replace('.', ","), english: number }
    }

    /// The `parts` with `separator` between them.
    pub fn joined<T: Worded>(parts: impl IntoIterator<Item = T>, separator: impl Worded) -> Self {
        let parts: Vec<T> = parts.into_iter().collect();
        Self::from_fn(|language| {
            parts.iter().map(|part| part.worded(language)).collect::<Vec<_>>().join(&separator.worded(language))
        })
    }
}

/// A fact that can be put into a sentence of either language.
pub trait Worded {
    fn worded(&self, language: Language) -> String;
}

impl Worded for Sentence {
    fn worded(&self, language: Language) -> String {
        self.text(language).to_owned()
    }
}

/// A name, a symbol or a user's own text, which is the same in both languages.
impl Worded for str {
    fn worded(&self, _: Language) -> String {
        self.to_owned()
    }
}

impl Worded for String {
    fn worded(&self, _: Language) -> String {
        self.clone()
    }
}

/// A number has a decimal comma in Russian.
impl Worded for f64 {
    fn worded(&self, language: Language) -> String {
        self.to_string().replace('.', language.say(".", ","))
    }
}

impl Worded for Property {
    fn worded(&self, language: Language) -> String {
        language.property(*self).to_owned()
    }
}

impl<T: Worded + ?Sized> Worded for &T {
    fn worded(&self, language: Language) -> String {
        (**self).worded(language)
    }
}

/// Makes a [`Sentence`] from an English and a Russian template, as `format!` would. A template may name any variable that
/// is in scope. Facts that depend on the language, such as numbers and other sentences, are listed after the templates.
/// A fact that has no variable is listed as `name = value`.
///
/// ```
/// use gssd_text::{Language, say};
/// let (line, limit) = (7, 0.5);
/// let place = say!("line {line}", "строка {line}");
/// let sentence = say!("{place} is over {limit} K", "{place}: больше {limit} К"; place, limit);
/// assert_eq!(sentence.text(Language::English), "line 7 is over 0.5 K");
/// assert_eq!(sentence.text(Language::Russian), "строка 7: больше 0,5 К");
/// ```
#[macro_export]
macro_rules! say {
    ($english:literal, $russian:literal $(,)? $(; $($fact:ident $(= $value:expr)?),+ $(,)?)?) => {{
        $($($(let $fact = &$value;)?)+)?
        $crate::Sentence::new(
            {
                $($(let $fact = $crate::Worded::worded(&$fact, $crate::Language::English);)+)?
                format!($english)
            },
            {
                $($(let $fact = $crate::Worded::worded(&$fact, $crate::Language::Russian);)+)?
                format!($russian)
            },
        )
    }};
}
