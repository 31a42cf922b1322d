//! How a command ends, and messages on standard error.

use std::io;

/// A command that ran to its end.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Done,
    /// A row, a value or a check failed, and the output says which.
    PartlyFailed,
}

impl Outcome {
    pub fn failed_if(failed: bool) -> Self {
        if failed { Self::PartlyFailed } else { Self::Done }
    }
}

/// A command that stopped.
#[derive(Debug)]
pub enum Failure {
    /// The call was understood, and has no answer.
    NoState(String),
    /// The call or a file can't be read, or the output can't be written.
    Refused(String),
    /// Whoever read the output has had enough.
    ClosedPipe,
}

pub type Result<T, E = Failure> = std::result::Result<T, E>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Refused(message)
    }
}

impl From<gssd_codegen::Error> for Failure {
    fn from(error: gssd_codegen::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

/// Only writing passes its errors up bare: those of reading are given their file where they arise.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Refused(format!("can't write the output: {error}")),
        }
    }
}

/// A user's text, made short and harmless enough to show in a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

/// Returns a formatted refusal.
macro_rules! refuse {
    ($($message:tt)*) => { return Err(format!($($message)*).into()) };
}

/// Like `eprintln!`, which would panic if standard error were closed.
macro_rules! say {
    ($($message:tt)*) => {{
        use std::io::Write as _;
        _ = writeln!(std::io::stderr(), $($message)*);
    }};
}

pub(crate) use {refuse, say};
