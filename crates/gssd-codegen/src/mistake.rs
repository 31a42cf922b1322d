//! Mistakes in a substance file, shown as a compiler shows them: each with its line, its place underlined, and a cure.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A place in a file's text, as a range of bytes.
pub type Span = Range<usize>;

/// The most mistakes that are shown in one run. More would only bury the first ones.
const MAX_SHOWN: usize = 50;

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
    pub what: String,
    /// What was expected, or the cure, for the note under the place.
    pub expected: String,
}

/// The mistakes found so far.
#[derive(Default)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    /// Records what is wrong at `span`, and what was expected there.
    pub fn add(&mut self, span: &Span, what: impl Into<String>, expected: impl Into<String>) {
        self.0.push(Mistake { span: span.clone(), what: what.into(), expected: expected.into() });
    }

    /// Like [`Self::add`], and gives `None` for the caller to return.
    pub fn fail<T>(&mut self, span: &Span, what: impl Into<String>, expected: impl Into<String>) -> Option<T> {
        self.add(span, what, expected);
        None
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// All the mistakes as one message, in the order of the file.
    pub fn into_error(mut self, source: &Source) -> Error {
        self.0.sort_by(|a, b| (a.span.start, &a.what).cmp(&(b.span.start, &b.what)));
        self.0.dedup();
        let (text, renderer) = (&source.text, Renderer::plain().term_width(160));
        let mut message = String::new();
        for Mistake { span, what, expected } in self.0.iter().take(MAX_SHOWN) {
            let span = text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end.max(span.start));
            let annotation = AnnotationKind::Primary.span(span).label(expected);
            let snippet = Snippet::source(text).path(&source.name).annotation(annotation);
            message += &renderer.render(&[Level::ERROR.primary_title(what).element(snippet)]);
            message += "\n\n";
        }
        let (count, name) = (self.0.len(), &source.name);
        message += &match count {
            1 => format!("{name} has 1 mistake"),
            ..=MAX_SHOWN => format!("{name} has {count} mistakes"),
            _ => format!("{name} has {count} mistakes; the first {MAX_SHOWN} are shown"),
        };
        Error { message, mistakes: self.0 }
    }
}

/// A substance file can't be read or built. `Display` gives every mistake, with its file and line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    /// Those that have a place in one file, for an editor to mark.
    pub(crate) mistakes: Vec<Mistake>,
}

impl Error {
    /// A failure that has no line of its own.
    pub(crate) fn plain(message: impl fmt::Display) -> Self {
        Self { message: format!("error: {message}"), mistakes: Vec::new() }
    }

    /// One mistake at `span` of `source`.
    pub(crate) fn at(source: &Source, span: &Span, what: impl Into<String>, expected: impl Into<String>) -> Self {
        let mut mistakes = Mistakes::default();
        mistakes.add(span, what, expected);
        mistakes.into_error(source)
    }

    pub(crate) fn join(errors: Vec<Self>) -> Self {
        let message = errors.into_iter().map(|error| error.message).collect::<Vec<_>>().join("\n\n");
        Self { message, mistakes: Vec::new() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The same as `Display`, so that `?` in a build script's `main` prints the mistakes legibly.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
