//! How a command ends.

use std::io;

use gssd_lab::answer::Unanswered;
use gssd_lab::message::{self, Message};

use crate::messages::flag;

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
    /// A substance file can't be used. The text is whole, with its own word for "error" at each mistake.
    Mistakes(String),
    /// Whoever read standard output has had enough, and no file is waiting to be written.
    ClosedPipe,
}

pub type Result<T, E = Failure> = std::result::Result<T, E>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Refused(message)
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Refused(message.worded(flag))
    }
}

impl From<Unanswered> for Failure {
    fn from(unanswered: Unanswered) -> Self {
        match unanswered {
            Unanswered::Refused(message) => message.into(),
            Unanswered::NoState(message) => Self::NoState(message.worded(flag)),
        }
    }
}

impl From<message::Error> for Failure {
    fn from(error: message::Error) -> Self {
        match error {
            message::Error::Refused(message) => message.into(),
            message::Error::Asked(questions) => Self::Refused(message::worded_questions(&questions, flag)),
            message::Error::Output(error) => error.into(),
        }
    }
}

impl From<gssd_codegen::Error> for Failure {
    fn from(error: gssd_codegen::Error) -> Self {
        Self::Mistakes(error.to_string())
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
