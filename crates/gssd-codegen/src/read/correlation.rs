//! The sections that hold a formula: viscosity, conductivity, uncertainty and melting.

use super::keys::Section;
use super::number::Number;
use super::terms::{self, Coefficient};
use crate::formula::Formula;
use crate::mistake::Mistakes;

/// The keys of `[conductivity.enhancement]`, in the order of [`Correlation::enhancement`].
pub const ENHANCEMENT: [&str; 8] = ["xi0", "Gamma", "qD", "Tref", "R0", "kB", "nu", "gamma"];

/// A formula with its coefficients.
#[derive(Clone, Debug)]
pub struct Correlation {
    /// The section's name.
    pub name: &'static str,
    /// The equations and tables that it comes from.
    pub source: String,
    /// The formula.
    pub formula: Formula,
    /// The cells of its tables.
    pub coefficients: Vec<Coefficient>,
    /// Its own range of temperature, K.
    pub t: Option<[Number; 2]>,
    /// Its own highest pressure, MPa.
    pub p_max: Option<Number>,
    /// The parameters of conductivity's critical enhancement; empty if it has none.
    pub enhancement: Vec<Number>,
}

pub fn read(top: &Section<'_>, name: &'static str, mistakes: &mut Mistakes) -> Option<Correlation> {
    let keys = ["source", "formula", "coefficients", "T", "p_max", "enhancement"];
    let count = match name {
        "conductivity" => 6,
        "viscosity" => 5,
        _ => 3,
    };
    let section = top.section(name, &keys[..count], mistakes)?;
    section.require(&[("formula", "lines of `name = expression`")], mistakes);
    let before = mistakes.count();
    let coefficients =
        section.text("coefficients", mistakes).map(|text| terms::coefficients(&text, mistakes)).unwrap_or_default();
    // With a table misread, the formula's references to it would each be one more, false, mistake.
    let tables_are_sound = mistakes.count() == before;
    let formula = section.text("formula", mistakes).map(|text| Formula::statements(&text, mistakes));
    let (t, p_max, source) =
        (section.interval("T", mistakes), section.positive("p_max", mistakes), section.note("source", mistakes));
    let mut enhancement = Vec::new();
    let keys: Vec<&str> = ENHANCEMENT.into_iter().chain(["source"]).collect();
    if let Some(parameters) = section.section("conductivity.enhancement", &keys, mistakes) {
        parameters.require(&ENHANCEMENT.map(|key| (key, "a parameter of the critical enhancement")), mistakes);
        parameters.note("source", mistakes);
        enhancement = ENHANCEMENT.iter().filter_map(|key| parameters.positive(key, mistakes)).collect();
        if !top.has("viscosity") {
            mistakes.add(&parameters.span, "the critical enhancement needs the viscosity", "add a [viscosity] section");
        }
    }
    tables_are_sound.then_some(Correlation { name, source, formula: formula?, coefficients, t, p_max, enhancement })
}
