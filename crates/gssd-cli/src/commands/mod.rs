//! The commands and their help.

mod answer;
mod batch;
mod catalogue;
mod compare;
mod import;
mod picture;
mod plot;
mod report;

mod sat;
mod state;
mod table;

use std::path::PathBuf;

use clap::{CommandFactory, Parser};

use crate::failure::{Outcome, Result};
use crate::options::{Answer, Subject, Wording};
use crate::output::print;

/// Fluid properties by the GOST R standard reference data (ГСССД), with their uncertainties.
///
/// SUBSTANCE is a name, an alias, or the path of a substance file. A number with no unit is in the
/// standards' own: K, MPa, kg/m3, kJ/kg, kJ/(kg*K). This is an independent implementation, not a certified one.
#[derive(Parser)]
#[command(
    name = "gssd",
    version,
    after_help = "\
Examples:
  gssd state toluene T=300 p=0.1
  gssd batch toluene states.csv -o results.xlsx
  gssd help state

Exit status: 0 done; 1 a state, row or check failed; 2 the call or a file can't be read."
)]
pub enum Command {
    /// List the built-in substances
    #[command(after_help = "Examples:\n  gssd list\n  gssd list --format json")]
    List {
        #[command(flatten)]
        answer: Answer,
    },
    /// Show a substance's standard, range, constants and errata
    #[command(after_help = "Examples:\n  gssd info benzene\n  gssd info толуол --format json")]
    Info {
        #[command(flatten)]
        subject: Subject,
        #[command(flatten)]
        answer: Answer,
    },
    /// Compute one state from any two of T, p, rho, h, s, u and q
    #[command(after_help = "\
Examples:
  gssd state toluene T=300 p=0.1
  gssd state benzene T=20C p=5bar --props rho,mu,dp_dT_rho
  gssd state toluene T=293.15+-0.02 p=5+-0.01
  gssd state n-butane p=1 h=500 --reference IIR --format json")]
    State(state::Arguments),
    /// Compute both saturated phases from T or p
    #[command(
        after_help = "Examples:\n  gssd sat toluene T=300\n  gssd sat parahydrogen p=1atm --molar\n  gssd sat benzene T=80+-0.05C"
    )]
    Sat(state::Arguments),
    /// Compute a state for every row of a CSV, TSV, xlsx, xls or ods file
    #[command(after_help = "\
Examples:
  gssd batch toluene states.csv
  gssd batch toluene states.csv --props rho,cp --uncertainty -o results.xlsx
  gssd batch toluene measured.csv --inputs T,rho --format json")]
    Batch(batch::Arguments),
    /// Make a table over T and p, or along the saturation line, with uncertainties
    #[command(after_help = "\
Examples:
  gssd table toluene T=200:700:50 p=0.1,5,50
  gssd table benzene T=10:60:10C p=1atm --props rho,mu --format markdown
  gssd table parahydrogen --saturation -o saturation.xlsx")]
    Table(table::Arguments),
    /// Compare a file's measurements with the standard
    #[command(after_help = "\
Examples:
  gssd compare toluene measured.csv
  gssd compare toluene measured.csv --plot deviations.svg -o comparison.xlsx
  gssd compare toluene bath.csv p=101.325kPa --limit 0.5kg/m3 --report protocol.html --lang ru")]
    Compare(compare::Arguments),
    /// Draw a diagram, or a map of a property's uncertainty
    #[command(after_help = "\
Examples:
  gssd plot toluene ph -o ph.svg
  gssd plot toluene pt --points states.csv -o pt.png
  gssd plot parahydrogen U_rho -o uncertainty.svg")]
    Plot(plot::Arguments),
    /// Hold a substance's equations against its control tables
    #[command(after_help = "Examples:\n  gssd check\n  gssd check benzene\n  gssd check my.toml --lang ru")]
    Check {
        /// A name, an alias, or the path of a substance file [default: every built-in substance]
        substance: Option<PathBuf>,
        #[command(flatten)]
        wording: Wording,
    },
    /// Write a printable verification record
    #[command(
        after_help = "Examples:\n  gssd report toluene -o report.html\n  gssd report my.toml --lang ru -o report.html"
    )]
    Report(report::Arguments),
    /// Write NAME.toml here: a substance file to fill in from a standard
    #[command(after_help = "Examples:\n  gssd new ethylene")]
    New {
        /// Lower-case Latin letters, digits and hyphens
        name: String,
        #[command(flatten)]
        wording: Wording,
    },
    /// Turn one of CoolProp's fluid files into a substance file, which is not a standard
    #[command(after_help = "Examples:\n  gssd import Nitrogen.json -o nitrogen.toml")]
    Import(import::Arguments),
    /// Print a shell's completion script
    #[command(after_help = "Examples:\n  gssd completions bash\n  gssd completions powershell")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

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
        Command::Check { substance, wording } => report::check(substance.as_deref(), wording.language()),
        Command::New { name, wording } => print(report::new(&name, wording.language())?),
        Command::Import(arguments) => import::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "gssd", &mut script);
            print(script)
        }
    }
}
