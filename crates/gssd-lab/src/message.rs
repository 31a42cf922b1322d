//! Errors, notes and questions, as data.

use std::io;

use crate::language::{Language, Sentence};

/// Something that the user can say about a file or a job. Each front end has its own name for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Atmosphere,
    /// An input that is the same in every row. Its value is like `p=101.325kPa`.
    Constant,
    Coverage,
    Decimal,
    Encoding,
    /// A field of the protocol. Its value is like `number=14`.
    Field,
    Ignore,
    InputUnits,
    Inputs,
    Limit,
    Measured,
    Phase,
    Properties,
    Rows,
    Separator,
    Sheet,
    UncertaintyOf,
}

impl Setting {
    /// Those that are part of a form's reading. A column's role comes after `Ignore`, and so outranks it.
    pub const OF_READING: [Self; 14] = {
        use Setting::*;
        [
            Sheet,
            Rows,
            Separator,
            Decimal,
            Encoding,
            Atmosphere,
            Constant,
            Coverage,
            InputUnits,
            Ignore,
            Inputs,
            Measured,
            UncertaintyOf,
            Field,
        ]
    };

    /// The word that front ends build their own name for it from.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::Atmosphere => "atmosphere",
            Self::Coverage => "coverage",
            Self::Decimal => "decimal",
            Self::Encoding => "encoding",
            Self::Field => "field",
            Self::Separator => "separator",
            Self::Ignore => "ignore",
            Self::InputUnits => "input-units",
            Self::Inputs => "inputs",
            Self::Limit => "limit",
            Self::Measured => "measured",
            Self::Phase => "phase",
            Self::Properties => "props",
            Self::Rows => "rows",
            Self::Sheet => "sheet",
            Self::UncertaintyOf => "uncertainty-of",
        }
    }
}

/// A setting with a value that would settle a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub setting: Setting,
    pub value: String,
}

/// How a front end writes an answer, such as `--inputs T,p` on the command line.
pub type Spelling = fn(&Answer) -> String;

/// Something to tell the user. With answers, it is a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    /// Any one of these would settle the matter.
    pub answers: Vec<Answer>,
    /// The text in Russian, for the messages that a printed record or the web page can show.
    pub russian: Option<String>,
}

impl Message {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), answers: Vec::new(), russian: None }
    }

    pub fn bilingual(english: impl Into<String>, russian: impl Into<String>) -> Self {
        Self { russian: Some(russian.into()), ..Self::new(english) }
    }

    /// Adds one possible answer.
    pub fn answer(mut self, setting: Setting, value: impl ToString) -> Self {
        self.answers.push(Answer { setting, value: value.to_string() });
        self
    }

    /// Adds several possible answers.
    pub fn answers(self, setting: Setting, values: impl IntoIterator<Item = impl ToString>) -> Self {
        values.into_iter().fold(self, |message, value| message.answer(setting, value))
    }

    /// Puts the place that the message is about in front of it, such as a file's name.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        let place = place.to_string();
        self.within(&place, &place)
    }

    /// Like [`at`](Self::at), for a place that has words to translate.
    pub fn within(self, english: &str, russian: &str) -> Self {
        let russian = self.russian.map(|text| format!("{russian}: {text}"));
        Self { text: format!("{english}: {}", self.text), russian, ..self }
    }

    pub fn sentence(&self) -> Sentence {
        Sentence::from_fn(|language| self.text_in(language).into())
    }

    /// The text without its answers. It is in English if there is no Russian one.
    pub fn text_in(&self, language: Language) -> &str {
        language.say(&self.text, self.russian.as_ref().unwrap_or(&self.text))
    }

    /// The text, followed by its answers in a front end's own spelling.
    pub fn worded(&self, spelling: Spelling) -> String {
        let answers: Vec<_> = self.answers.iter().map(spelling).collect();
        if answers.is_empty() { self.text.clone() } else { format!("{}: give {}", self.text, answers.join(" or ")) }
    }
}

impl From<Sentence> for Message {
    fn from(sentence: Sentence) -> Self {
        Self::bilingual(sentence.english(), sentence.text(Language::Russian))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

/// Something that the user should know, and that doesn't stop the work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Whether the result may not be what the user meant.
    pub is_warning: bool,
    pub message: Message,
}

impl Note {
    /// The note as a line of text, which says whether it is a warning.
    pub fn worded(&self, spelling: Spelling) -> String {
        format!("{}: {}", if self.is_warning { "warning" } else { "note" }, self.message.worded(spelling))
    }

    pub fn plain(message: impl Into<Message>) -> Self {
        Self { is_warning: false, message: message.into() }
    }

    pub fn warning(message: impl Into<Message>) -> Self {
        Self { is_warning: true, message: message.into() }
    }
}

/// Why a job stopped.
#[derive(Debug)]
pub enum Error {
    /// The input can't be read.
    Refused(Message),
    /// The input leaves these questions open. Each has its likeliest answer first.
    Asked(Vec<Message>),
    /// The sink can't be written to.
    Output(io::Error),
}

/// `questions` as one text, with their answers in a front end's own spelling.
pub fn worded_questions(questions: &[Message], spelling: Spelling) -> String {
    if let [only] = questions {
        return only.worded(spelling);
    }
    let lines = (1..).zip(questions).map(|(number, question)| format!("\n  {number}. {}", question.worded(spelling)));
    format!(
        "there are {} questions, each with its likeliest answer first:{}",
        questions.len(),
        lines.collect::<String>()
    )
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Self::Refused(message)
    }
}

impl From<String> for Error {
    fn from(text: String) -> Self {
        Self::Refused(text.into())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Result<T, E = Message> = std::result::Result<T, E>;

/// A user's text, made short and harmless enough to show in a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

/// Returns an error with the formatted text.
#[macro_export]
macro_rules! refuse {
    ($($message:tt)*) => { return Err(format!($($message)*).into()) };
}
