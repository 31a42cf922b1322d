//! The options that several commands share.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use gssd_lab::form::Reading;
use gssd_lab::language::Language;
use gssd_lab::message::Setting;
use gssd_lab::notation::assignment::Surroundings;
use gssd_lab::quantity::System;
use gssd_lab::refuse;
use gssd_lab::solver::Solver;
use gssd_substances::{Fluid, Phase};

use crate::failure::Result;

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

impl Conditions {
    pub fn given(&self) -> gssd_lab::conditions::Conditions<'_> {
        gssd_lab::conditions::Conditions {
            phase: self.phase,
            extrapolate: self.extrapolate,
            reference: self.reference.as_deref(),
            atmosphere: self.atmosphere.as_deref(),
        }
    }

    pub fn surroundings(&self, fluid: &Fluid) -> Result<Surroundings> {
        Ok(self.given().surroundings(fluid).map_err(|cause| cause.at("--atmosphere"))?)
    }

    pub fn solver<'a>(&self, fluid: &'a Fluid) -> Result<Solver<'a>> {
        Ok(self.given().solver(fluid, self.surroundings(fluid)?).map_err(|cause| cause.at("--reference"))?)
    }

    /// What a reader of the output must know of these options.
    pub fn remarks(&self) -> Option<String> {
        self.given().remark(Language::English)
    }
}

fn phases() -> impl TypedValueParser<Value = Phase> {
    let value = |phase: &Phase| {
        clap::builder::PossibleValue::new(phase.name()).aliases((*phase == Phase::Vapour).then_some("vapor"))
    };
    PossibleValuesParser::new(Phase::ALL.iter().map(value)).map(|name| Phase::from_name(&name).unwrap_or(Phase::Vapour))
}

/// What is shown, and in what units.
#[derive(Args)]
#[command(next_help_heading = "The output")]
pub struct Showing {
    /// What to give: T p rho h s u cv cp w mu lambda q Z gibbs helmholtz expansivity compressibility
    /// joule_thomson isentropic_exponent nu prandtl cp0 second_virial third_virial fugacity
    /// fundamental_derivative, all, or a derivative such as dp_dT_rho
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub props: Vec<String>,
    /// The units of the output: standard (MPa, kJ/kg), si (Pa, J/kg), or your own, as in T=C,p=bar,rho=g/cm3
    #[arg(long, value_delimiter = ',', default_value = "standard")]
    pub units: Vec<String>,
    /// Give density, energies, entropy and heat capacities per mole
    #[arg(long)]
    pub molar: bool,
}

/// The units of single properties, for a command whose `--units` takes nothing else.
pub fn chosen_units(units: &[String], fluid: &Fluid) -> Result<System> {
    if let Some(word) = units.iter().find(|word| !word.contains('=')) {
        refuse!("--units {word}: name each property with its unit, as in T=C,p=bar");
    }
    Ok(System::new(units, false, fluid).map_err(|cause| cause.at("--units"))?)
}

/// The language of a record or a figure.
#[derive(Args)]
pub struct Wording {
    /// The language of a record or a figure: with ru, it has Russian words and units, and decimal commas
    #[arg(long, value_parser = ["en", "ru"], default_value = "en")]
    lang: String,
}

impl Wording {
    pub fn language(&self) -> Language {
        if self.lang == Language::Russian.code() { Language::Russian } else { Language::English }
    }
}

impl Showing {
    pub fn system(&self, fluid: &Fluid) -> Result<System> {
        Ok(System::new(&self.units, self.molar, fluid).map_err(|cause| cause.at("--units"))?)
    }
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
pub struct FileOptions {
    /// The input columns: T,p or T=HEADER,p=HEADER or, by number, T=2,p=3
    #[arg(long, value_name = "PAIR")]
    pub inputs: Vec<String>,
    /// Units for columns whose headers have none: T=C,p=bar
    #[arg(long, value_delimiter = ',', value_name = "UNITS")]
    pub input_units: Vec<String>,
    /// A workbook's sheet, by name or number
    #[arg(long)]
    pub sheet: Option<String>,
    /// What parts the cells: comma, semicolon, tab, space, or one character
    #[arg(long)]
    pub separator: Option<String>,
    /// The decimal mark
    #[arg(long, value_parser = ["point", "comma"], value_name = "MARK")]
    pub decimal: Option<String>,
    /// The encoding of a file with no byte-order mark: cp866, koi8-r, windows-1252…
    #[arg(long)]
    pub encoding: Option<String>,
    /// Read only these lines of the file, with the header among them: 5:20, or 5: to the end
    #[arg(long, value_name = "FIRST:LAST")]
    pub rows: Option<String>,
    /// Carry these columns along unread: numbers such as 3,5, or a header
    #[arg(long, value_name = "COLUMNS")]
    pub ignore: Vec<String>,
}

/// What `batch` and `compare` may also be told of a file.
#[derive(Args, Default)]
pub struct FormOptions {
    /// The coverage factor of the file's uncertainties [default: 2]
    #[arg(long, value_name = "K")]
    coverage: Option<String>,
    /// The column of a quantity's uncertainty, by number or header: rho=4,T=5
    #[arg(long, value_name = "NAME=COLUMN")]
    uncertainty_of: Vec<String>,
    /// Read the file by a saved reading, which confirms all that it says
    #[arg(long, value_name = "FILE.toml", help_heading = "Reading the file")]
    pub reading: Option<PathBuf>,
    /// Write how the file was read, to check, edit and use for the next form of its kind
    #[arg(long, value_name = "FILE.toml", help_heading = "Reading the file")]
    pub save_reading: Option<PathBuf>,
}

impl FileOptions {
    /// All that the user has said about a file: a saved reading, then these options, and a command's `own`.
    pub fn given(&self, form: &FormOptions, own: &[(Setting, &[String])]) -> Result<Reading> {
        let mut reading = form.reading.as_deref().map(crate::input::saved_reading).transpose()?.unwrap_or_default();
        let shared = [
            (Setting::Sheet, self.sheet.as_slice()),
            (Setting::Rows, self.rows.as_slice()),
            (Setting::Separator, self.separator.as_slice()),
            (Setting::Decimal, self.decimal.as_slice()),
            (Setting::Encoding, self.encoding.as_slice()),
            (Setting::Coverage, form.coverage.as_slice()),
            (Setting::InputUnits, &self.input_units),
            (Setting::Ignore, &self.ignore),
            (Setting::Inputs, &self.inputs),
            (Setting::UncertaintyOf, &form.uncertainty_of),
        ];
        for &(setting, texts) in shared.iter().chain(own) {
            let taken = texts.iter().try_for_each(|text| reading.set(setting, text));
            taken.map_err(|cause| cause.at(format!("--{}", setting.name())))?;
        }
        Ok(reading)
    }
}
