//! The `gssd` program. It holds no physics: it reads what people write, calls the library, and writes the answer.
//!
//! `notation` reads numbers, units and names; `input` reads tables; `output` writes them; each file of
//! `commands` is one command. Values are in SI everywhere between `notation` and `quantity`.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod estimate;
mod failure;
mod input;
mod notation;
mod output;
mod quantity;
mod substance;
mod tally;

use std::process::ExitCode;

use clap::Parser;

use failure::{Failure, Outcome, say};

fn main() -> ExitCode {
    let (status, message) = match commands::run(arguments::Command::parse()) {
        Ok(Outcome::Done) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Ok(Outcome::PartlyFailed) => return ExitCode::from(1),
        Err(Failure::NoState(message)) => (1, message),
        Err(Failure::Refused(message)) => (2, message),
    };
    say!("error: {}", message.trim_start_matches("error: "));
    ExitCode::from(status)
}
