//! The commands, their options and their help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};
use encoding_rs::Encoding;
use gssd_substances::Phase;

use crate::commands::{batch, compare, plot, report, state, table};
use crate::input::Separator;
use crate::notation::number::Mark;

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
  gssd compare toluene measured.csv --plot deviations.svg -o comparison.xlsx")]
    Compare(compare::Arguments),
    /// Draw a diagram, or a map of a property's uncertainty
    #[command(after_help = "\
Examples:
  gssd plot toluene ph -o ph.svg
  gssd plot toluene pt --points states.csv -o pt.png
  gssd plot parahydrogen U_rho -o uncertainty.svg")]
    Plot(plot::Arguments),
    /// Hold a substance's equations against its control tables
    #[command(after_help = "Examples:\n  gssd check\n  gssd check benzene\n  gssd check my.toml")]
    Check {
        /// A name, an alias, or the path of a substance file [default: every built-in substance]
        substance: Option<PathBuf>,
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
    },
    /// Print a shell's completion script
    #[command(after_help = "Examples:\n  gssd completions bash\n  gssd completions powershell")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Subject {
    /// A name, an alias, or the path of a substance file
    pub substance: PathBuf,
}

/// The form of a single answer.
#[derive(Args)]
pub struct Answer {
    /// An aligned table for people, or JSON with every digit
    #[arg(long, value_parser = ["text", "json"], default_value = "text", help_heading = "The output")]
    format: String,
}

impl Answer {
    pub fn is_json(&self) -> bool {
        self.format == "json"
    }
}

/// What, besides the inputs, decides a state.
#[derive(Args, Default)]
#[command(next_help_heading = "The state")]
pub struct Conditions {
    /// Name the phase: settles T and p on the saturation line, and gives metastable states
    #[arg(long, value_parser = phases())]
    pub phase: Option<Phase>,
    /// Allow states outside the standard's range; they are flagged, and have no uncertainty
    #[arg(long)]
    pub extrapolate: bool,
    /// The zero of h and s: standard, NBP, IIR, ASHRAE, or your own, as in T=25C,p=1bar,h=0,s=0
    #[arg(long, value_name = "ZERO")]
    pub reference: Option<String>,
    /// The atmosphere's pressure, for gauge pressures: 101.325kPa, 745mmHg
    #[arg(long, value_name = "PRESSURE")]
    pub atmosphere: Option<String>,
}

fn phases() -> impl TypedValueParser<Value = Phase> {
    let value = |phase: &Phase| {
        clap::builder::PossibleValue::new(phase.name()).aliases((*phase == Phase::Vapour).then_some("vapor"))
    };
    PossibleValuesParser::new(Phase::ALL.iter().map(value)).map(|name| Phase::from_name(&name).unwrap_or(Phase::Vapour))
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Units {
    Standard,
    Si,
}

/// What is shown, and in what units.
#[derive(Args)]
#[command(next_help_heading = "The output")]
pub struct Showing {
    /// What to give: T p rho h s u cv cp w mu lambda q Z gibbs helmholtz expansivity compressibility
    /// joule_thomson isentropic_exponent nu prandtl, all, or a derivative such as dp_dT_rho
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub props: Vec<String>,
    /// The units of the output: the standards' (MPa, kJ/kg) or SI (Pa, J/kg)
    #[arg(long, value_enum, default_value = "standard", ignore_case = true)]
    pub units: Units,
    /// Give density, energies, entropy and heat capacities per mole
    #[arg(long)]
    pub molar: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Tsv,
    Json,
    Xlsx,
}

/// Where a table goes.
#[derive(Args)]
#[command(next_help_heading = "The output")]
pub struct Writing {
    /// Write this file in place of standard output; its extension gives the format
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format; csv is plain, with commas and decimal points, whatever the input has
    #[arg(long, value_enum)]
    pub format: Option<Format>,
}

/// What a file may leave open.
#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct Reading {
    /// The two input columns: T,p or T=HEADER,p=HEADER or, by number, T=2,p=3
    #[arg(long, value_name = "PAIR")]
    pub inputs: Option<String>,
    /// Units for columns whose headers have none: T=C,p=bar
    #[arg(long, value_delimiter = ',', value_name = "UNITS")]
    pub input_units: Vec<String>,
    /// A workbook's sheet, by name or number
    #[arg(long)]
    pub sheet: Option<String>,
    /// What parts the cells: comma, semicolon, tab, space, or one character
    #[arg(long, value_parser = Separator::parse)]
    pub separator: Option<Separator>,
    /// The decimal mark
    #[arg(long, value_enum, value_name = "MARK")]
    pub decimal: Option<Mark>,
    /// The encoding of a file with no byte-order mark: cp866, koi8-r, windows-1252…
    #[arg(long, value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected a name such as utf-8, windows-1251, cp866 or koi8-r")
}
