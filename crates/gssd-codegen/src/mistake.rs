//! Mistakes in a substance file, shown as a compiler shows them: each with its line, its place underlined, and a cure.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use gssd_text::{Language, Sentence, say};

/// A place in a file's text, as a range of bytes.
pub type Span = Range<usize>;

/// The most mistakes that are shown in one run. More would only bury the first ones.
pub const MAX_SHOWN: usize = 50;

/// A file's name and text. Lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    /// The path, as messages show it.
    pub name: String,
    /// The text.
    pub text: String,
}

impl Source {
    /// The number of the line on which `span` starts.
    pub fn line(&self, span: &Span) -> usize {
        self.text.as_bytes().iter().take(span.start).filter(|&&byte| byte == b'\n').count() + 1
    }

    /// `FILE:LINE`.
    pub fn place(&self, span: &Span) -> String {
        format!("{}:{}", self.name, self.line(span))
    }
}

/// One mistake in a file.
#[derive(Clone, PartialEq, Eq)]
pub struct Mistake {
    /// Where it is.
    pub span: Span,
    /// What is wrong, for the message's first line.
    pub what: Sentence,
    /// What was expected, or the cure, for the note under the place.
    pub expected: Sentence,
}

/// The mistakes found so far.
#[derive(Default)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    /// Records what is wrong at `span`, and what was expected there.
    pub fn add(&mut self, span: &Span, what: Sentence, expected: Sentence) {
        self.0.push(Mistake { span: span.clone(), what, expected });
    }

    /// Like [`Self::add`], and gives `None` for the caller to return.
    pub fn fail<T>(&mut self, span: &Span, what: Sentence, expected: Sentence) -> Option<T> {
        self.add(span, what, expected);
        None
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// All the mistakes as one message, in the order of the file.
    pub fn into_error(mut self, source: &Source) -> Error {
        self.0.sort_by(|a, b| (a.span.start, a.what.english()).cmp(&(b.span.start, b.what.english())));
        self.0.dedup();
        let (count, name) = (self.0.len(), &source.name);
        let total = match count {
            1 => say!("{name} has 1 mistake", "ошибок в файле {name}: 1"),
            ..=MAX_SHOWN => say!("{name} has {count} mistakes", "ошибок в файле {name}: {count}"),
            _ => say!(
                "{name} has {count} mistakes; the first {MAX_SHOWN} are shown",
                "ошибок в файле {name}: {count}; показаны первые {MAX_SHOWN}"
            ),
        };
        let shown = self.0.iter().take(MAX_SHOWN).map(|mistake| mistake.shown(source));
        Error { message: Sentence::joined(shown.chain([total]), "\n\n"), mistakes: self.0, cause: None }
    }
}

impl Mistake {
    /// The mistake with its line of `source`, and its place underlined.
    fn shown(&self, Source { name, text }: &Source) -> Sentence {
        let span =
            text.floor_char_boundary(self.span.start)..text.ceil_char_boundary(self.span.end.max(self.span.start));
        Sentence::from_fn(|language| {
            let annotation = AnnotationKind::Primary.span(span.clone()).label(self.expected.text(language));
            let title = Level::ERROR.with_name(language.say("error", "ошибка")).primary_title(self.what.text(language));
            Renderer::plain()
                .term_width(160)
                .render(&[title.element(Snippet::source(text).path(name).annotation(annotation))])
        })
    }
}

/// Why a file can't be read or written. The system words its own errors in one language, so the usual ones are named here.
pub fn io_cause(error: &std::io::Error) -> Sentence {
    let russian = match error.kind() {
        std::io::ErrorKind::NotFound => "такого файла или папки нет".to_owned(),
        std::io::ErrorKind::PermissionDenied => "нет прав доступа".to_owned(),
        std::io::ErrorKind::IsADirectory => "это папка".to_owned(),
        _ => format!("ошибка системы ({error})"),
    };
    Sentence::new(error.to_string(), russian)
}

/// A substance file can't be read or built. `Display` gives every mistake, with its file and line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(crate) message: Sentence,
    /// Those that have a place in one file, for an editor to mark.
    pub(crate) mistakes: Vec<Mistake>,
    /// What is wrong, for a failure that has no line of its own.
    pub(crate) cause: Option<Box<Sentence>>,
}

impl Error {
    /// A failure that has no line of its own.
    pub(crate) fn plain(cause: Sentence) -> Self {
        let message = say!("error: {cause}", "ошибка: {cause}"; cause);
        Self { message, mistakes: Vec::new(), cause: Some(Box::new(cause)) }
    }

    /// One mistake at `span` of `source`.
    pub(crate) fn at(source: &Source, span: &Span, what: Sentence, expected: Sentence) -> Self {
        let mut mistakes = Mistakes::default();
        mistakes.add(span, what, expected);
        mistakes.into_error(source)
    }

    pub(crate) fn join(errors: &[Self]) -> Self {
        let message = Sentence::joined(errors.iter().map(|error| &error.message), "\n\n");
        Self { message, mistakes: Vec::new(), cause: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.text(Language::English))
    }
}

/// The same as `Display`, so that `?` in a build script's `main` prints the mistakes legibly.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
