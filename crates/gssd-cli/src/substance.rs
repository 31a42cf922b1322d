//! Finding the substance that a command names, and setting its options.

use std::path::Path;

use gssd_codegen::Verification;
use gssd_substances::{Configured, Error, ErrorKind, Fluid, Pair, Property, Reference, Substance};

use crate::arguments::Conditions;
use crate::failure::{Result, quoted, refuse, say};
use crate::notation::assignment::{Assignment, Surroundings, with_unit};
use crate::notation::names;
use crate::notation::unit::Unit;

pub type Solver<'a> = Configured<&'a Fluid>;
pub type State<'a> = gssd_substances::State<Solver<'a>>;

/// The atmosphere's pressure in Pa, from the highest laboratory to the deepest, with room to spare.
pub const ATMOSPHERE: std::ops::RangeInclusive<f64> = 40e3..=150e3;

/// What the SUBSTANCE argument names.
#[derive(Clone, Copy)]
pub enum Named<'a> {
    BuiltIn(&'static Fluid),
    File(&'a Path),
}

impl<'a> Named<'a> {
    /// A built-in name comes first, so that a stray file can't stand in for a standard.
    pub fn find(argument: &'a Path) -> Result<Self> {
        let name = argument.to_string_lossy();
        match gssd_substances::by_name(&name) {
            Ok(fluid) => Ok(Self::BuiltIn(fluid)),
            Err(_) if argument.is_file() || name.contains(['/', '\\']) || name.ends_with(".toml") => {
                Ok(Self::File(argument))
            }
            Err(unknown) => refuse!("{}: {unknown}; or give the path of a substance file", quoted(&name)),
        }
    }

    pub fn check(self) -> Result<Verification> {
        Ok(match self {
            Self::BuiltIn(fluid) => gssd_codegen::check(fluid)?,
            Self::File(path) => gssd_codegen::check_file(path)?,
        })
    }
}

/// The substance that `argument` names. A file that isn't verified is used, with a warning.
pub fn open(argument: &Path) -> Result<Fluid> {
    let path = match Named::find(argument)? {
        Named::BuiltIn(fluid) => return Ok(fluid.clone()),
        Named::File(path) => path,
    };
    let verification = gssd_codegen::check_file(path)?;
    let findings = gssd_codegen::internal::findings(&verification);
    let (fluid, path) = (findings.fluid.clone(), path.display());
    let fluid = fluid.map_err(|error| format!("{error}\n`gssd check {path}` looks for the mistyped number"))?;
    if findings.comparisons.is_empty() {
        say!("warning: {path} has no control values, so nothing shows that its numbers are right");
    } else if !verification.is_verified() {
        say!(
            "warning: {path} does not pass its own control tables, so its values may be wrong: run `gssd check {path}`"
        );
    }
    Ok(fluid)
}

impl Conditions {
    pub fn surroundings(&self, fluid: &Fluid) -> Result<Surroundings> {
        let atmosphere = self.atmosphere.as_deref().map(atmosphere).transpose();
        let atmosphere = atmosphere.map_err(|cause| format!("--atmosphere: {cause}"))?;
        Ok(Surroundings { molar_mass: fluid.molar_mass(), atmosphere })
    }

    pub fn solver<'a>(&self, fluid: &'a Fluid) -> Result<Solver<'a>> {
        let mut solver = Configured::new(fluid);
        if let Some(text) = &self.reference {
            let surroundings = self.surroundings(fluid)?;
            solver = reference(text, surroundings)
                .and_then(|zero| solver.with_reference(zero).map_err(|error| error.in_standard_units().to_string()))
                .map_err(|cause| format!("--reference: {cause}"))?;
        }
        if let Some(phase) = self.phase {
            solver = solver.in_phase(phase);
        }
        Ok(if self.extrapolate { solver.extrapolating() } else { solver })
    }

    /// What a reader of the output must know of these options.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        self.reference.iter().map(|zero| format!("Zero of h and s: {zero}."))
    }
}

fn atmosphere(text: &str) -> Result<f64, String> {
    let (number, unit) = with_unit(text)?;
    let unit = if unit.is_empty() { Unit::standard(Property::P) } else { Unit::parse(Property::P, unit)? };
    let pressure = unit.to_si(number);
    if unit.gauge || !ATMOSPHERE.contains(&pressure) {
        refuse!(
            "{number} {} is no atmosphere's pressure: give it with its unit, as in 101.325kPa or 745mmHg",
            unit.name
        );
    }
    Ok(pressure)
}

fn reference(text: &str, surroundings: Surroundings) -> Result<Reference, String> {
    let expected = || {
        format!("{} is not standard, NBP, IIR, ASHRAE, or a state with its h and s: T=25C,p=1bar,h=0,s=0", quoted(text))
    };
    if !text.contains('=') {
        return Reference::from_name(text).ok_or_else(expected);
    }
    let parts = text.split([',', ';', ' ']).filter(|part| !part.is_empty());
    let mut given = parts.map(|part| Assignment::parse(part, surroundings)).collect::<Result<Vec<_>, _>>()?;
    let mut take = |property| Some(given.remove(given.iter().position(|one| one.property == property)?).si());
    let (Some(h), Some(s), &[a, b]) = (take(Property::H), take(Property::S), &given[..]) else {
        return Err(expected());
    };
    let (pair, values) = names::arrange((a.property, a.si()), (b.property, b.si()))?;
    Ok(Reference::Custom { pair, values, h, s })
}

/// Why there is no state at `typed` (numbers with their units), and any other unit in which there would be one.
pub fn explain(error: Error, solver: Solver<'_>, pair: Pair, typed: [(f64, Unit); 2]) -> String {
    let mut message = error.in_standard_units().to_string();
    if error.kind() == ErrorKind::OnSaturationLine {
        return message + " (--phase liquid or --phase vapour)";
    }
    let properties = pair.properties();
    let blamed = error.limit().map(|limit| limit.0).filter(|limited| properties.contains(limited));
    let unit_may_be_wrong =
        matches!(error.kind(), ErrorKind::OutOfRange | ErrorKind::BadInput) || properties[1] == Property::Q;
    for (index, property) in properties.into_iter().enumerate() {
        let fits = |other: &Unit| {
            let mut values = typed.map(|(number, unit)| unit.to_si(number));
            values[index] = other.to_si(typed[index].0);
            // With both units wrong, the other input is the next to be blamed.
            solver.at(pair, values[0], values[1]).err().is_none_or(|next| {
                blamed.is_some() && index == 0 && next.limit().is_some_and(|limit| limit.0 == properties[1])
            })
        };
        if unit_may_be_wrong && blamed.is_none_or(|blamed| blamed == property) {
            let others: Vec<_> = Unit::likely(property).filter(fits).map(|unit| unit.name).collect();
            if others.iter().any(|name| !name.is_empty()) {
                message += &format!("; {property} would fit if it were in {}", others.join(" or "));
            }
        }
    }
    message
}
