//! `gssd plot`.

use std::path::PathBuf;

use gssd_figures::{Diagram, Point, Style};
use gssd_lab::compare::MOST_POINTS;
use gssd_lab::form::Job;
use gssd_lab::message::Setting;
use gssd_lab::notation::names;
use gssd_lab::refuse;
use gssd_substances::Property;

use super::picture::Picture;
use crate::failure::{Outcome, Result};
use crate::messages::{UNIT_CURE, tell_reading, tell_tally};
use crate::options::{Conditions, FileOptions, FormOptions, Subject, Wording, chosen_units};
use crate::{input, substance};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// ph, ts, pt or trho; or U_rho, U_h, U_w and so on for a map of that uncertainty over T and p
    #[arg(value_parser = Kind::parse)]
    kind: Kind,
    /// The figure: FILE.svg or FILE.png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// A table of states to mark, read as by `gssd batch`
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// The atmosphere's pressure, for gauge pressures: 101.325kPa, 745mmHg
    #[arg(long, value_name = "PRESSURE", requires = "points")]
    atmosphere: Option<String>,
    /// Allow points outside the standard's range
    #[arg(long, requires = "points")]
    extrapolate: bool,
    /// Units for the axes and the isolines, in place of the standards': T=C,p=bar
    #[arg(long, value_delimiter = ',')]
    units: Vec<String>,
    #[command(flatten)]
    wording: Wording,
    #[command(flatten)]
    reading: FileOptions,
}

#[derive(Clone, Copy)]
enum Kind {
    Diagram(Diagram),
    Uncertainty(Property),
}

impl Kind {
    fn parse(text: &str) -> Result<Self, String> {
        let name = text.to_lowercase();
        match name.strip_prefix("u_") {
            Some(property) => names::property(property).map(Self::Uncertainty).map_err(|cause| cause.text),
            None => (Diagram::ALL.into_iter().find(|diagram| diagram.name() == name).map(Self::Diagram)).ok_or(
                "expected ph, ts, pt or trho; or U_rho, U_h, U_w and so on for a map of that uncertainty".into(),
            ),
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { subject, kind, output, points: file, atmosphere, extrapolate, units, wording, reading } = arguments;
    let fluid = &substance::open(&subject.substance)?;
    let inputs: Vec<_> = file.iter().chain([&subject.substance]).map(PathBuf::as_path).collect();
    let style = Style::of_system(&chosen_units(units, fluid)?, wording.language());
    let picture = Picture::open(output, &inputs)?;
    let (mut points, mut outcome) = (Vec::new(), Outcome::Done);
    if let Some(file) = file {
        let conditions =
            Conditions { atmosphere: atmosphere.clone(), extrapolate: *extrapolate, ..Conditions::default() };
        let given = reading.given(&FormOptions::default(), &[(Setting::Atmosphere, atmosphere.as_slice())])?;
        let mut table = input::open(
            file,
            input::reader(file)?,
            conditions.solver(fluid)?,
            &given,
            &Job::States { with_uncertainty: false },
            true,
        )?;
        let tally = table.solve([], |solved, _| {
            points.extend(solved.state.iter().map(|&state| Point::from(state)));
            if points.len() > MOST_POINTS {
                refuse!("the limit for a figure is {MOST_POINTS} points, and the file has more: plot a part of it");
            }
            Ok(None)
        })?;
        tell_reading(&table.account());
        tell_tally(&tally, UNIT_CURE);
        outcome = Outcome::failed_if(tally.failed > 0);
    }
    picture.write(match *kind {
        Kind::Diagram(diagram) => gssd_figures::diagram(fluid, diagram, &points, &style),
        Kind::Uncertainty(property) => gssd_figures::uncertainty_map(fluid, property, &points, &style),
    })?;
    Ok(outcome)
}
