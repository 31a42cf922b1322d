//! The `gssd` program. It is options, commands and output: the reading of numbers and files, the tables and the
//! comparison are in `gssd-lab`.
//!
//! Each file of `commands` is one command. `options` holds what several commands share, `input` opens a user's table,
//! `output` writes tables in each format, and `messages` words notes and questions with the program's flags.

#![forbid(unsafe_code)]

mod commands;

mod failure;
mod input;
mod messages;
mod options;
mod output;

mod substance;

use std::process::ExitCode;

use clap::Parser;
use failure::{Failure, Outcome};
use messages::say;

fn main() -> ExitCode {
    let (status, message) = match commands::run(commands::Command::parse()) {
        Ok(Outcome::Done) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Ok(Outcome::PartlyFailed) => return ExitCode::from(1),
        Err(Failure::NoState(message)) => (1, format!("error: {message}")),
        Err(Failure::Refused(message)) => (2, format!("error: {message}")),
        Err(Failure::Mistakes(text)) => (2, text),
    };
    say!("{message}");
    ExitCode::from(status)
}
