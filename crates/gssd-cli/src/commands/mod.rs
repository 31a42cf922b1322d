//! The commands.

mod answer;
pub mod batch;
mod catalogue;
pub mod compare;
mod picture;
pub mod plot;
pub mod report;
mod results;
mod sat;
pub mod state;
pub mod table;

use std::path::Path;

use clap::CommandFactory;

use crate::arguments::Command;
use crate::failure::{Outcome, Result};
use crate::output::Destination;
use crate::substance::Named;

pub fn run(command: Command) -> Result<Outcome> {
    match command {
        Command::List { answer } => print(catalogue::list(&answer)),
        Command::Info { subject, answer } => print(catalogue::info(&subject.substance, &answer)?),
        Command::State(arguments) => state::run(&arguments),
        Command::Sat(arguments) => sat::run(&arguments),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::Table(arguments) => table::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Plot(arguments) => plot::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Check { substance } => check(substance.as_deref()),
        Command::New { name } => {
            let path = gssd_codegen::internal::write_template(Path::new(""), &name)?;
            print(format!("wrote {0}; fill it in, then run `gssd check {0}`\n", path.display()))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "gssd", &mut script);
            print(script)
        }
    }
}

fn print(text: impl AsRef<[u8]>) -> Result<Outcome> {
    Destination::standard_output().finish_with(text).map(|()| Outcome::Done)
}

fn check(substance: Option<&Path>) -> Result<Outcome> {
    let named = match substance {
        Some(argument) => vec![Named::find(argument)?],
        None => gssd_substances::all().map(Named::BuiltIn).collect(),
    };
    let verifications = named.into_iter().map(Named::check).collect::<Result<Vec<_>>>()?;
    let printed = print(verifications.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"));
    // A failed check is a failure even if nobody read to the end of it.
    if verifications.iter().all(|verification| verification.is_verified()) {
        printed
    } else {
        Ok(Outcome::PartlyFailed)
    }
}
