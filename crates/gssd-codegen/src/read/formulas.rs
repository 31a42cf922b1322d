//! Finding the mistakes in a file's formulas: unknown names, missing results, lines that nothing uses.
//!
//! Each formula is lowered once with stand-ins for the state. That needs no equation of state, so these mistakes are
//! reported in the same run as those in the rest of the file.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use gssd_core::internal::register;

use super::constants::Constants;
use super::vocabulary::{Purpose, Values, Variable, Vocabulary};
use crate::formula::{self, Definitions, Formula, Numbers};
use crate::graph::{Expr, Graph};
use crate::mistake::Mistakes;
use crate::notation::Coefficient;
use crate::notation::number::abridged;
use crate::spelling;

/// A formula of the file, with the table that it can refer to.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub purpose: Purpose,
    pub formula: &'a Formula,
    pub coefficients: &'a [Coefficient],
}

/// Stands in for the state. T and ρ are the real functions of θ and ω. Every other variable is a distinct function of
/// ω, so that nothing cancels or becomes a constant that would not with the real values.
struct StandIns<'g> {
    theta: Expr<'g>,
    omega: Expr<'g>,
    tc: f64,
    rhoc: f64,
}

impl<'g> Values<'g> for StandIns<'g> {
    fn variable(&self, variable: Variable) -> Expr<'g> {
        match variable {
            Variable::Theta => self.theta,
            Variable::Tau => self.theta.powf(-1.0),
            Variable::T => self.theta.powf(-1.0) * self.tc,
            Variable::Omega => self.omega,
            Variable::Rho => self.omega * self.rhoc,
            _ => (self.omega + f64::from(variable as u8)).exp(),
        }
    }

    fn drho_dp_at(&self, t: Expr<'g>) -> Expr<'g> {
        (self.omega * t).exp()
    }
}

/// A formula that has been lowered with the stand-ins.
struct Lowered<'a, 'g> {
    placed: Placed<'a>,
    names: Definitions<'g>,
    /// Whether that found no mistake.
    is_sound: bool,
}

/// Records the mistakes of `formulas`, in which viscosity comes before conductivity. `present` lists the correlations
/// that the file has, including those that are too faulty to be among `formulas`.
pub fn check(formulas: &[Placed<'_>], constants: Option<&Constants>, present: &[Purpose], mistakes: &mut Mistakes) {
    let graph = Graph::default();
    let (numbers, theta, omega) =
        (Numbers::as_typed(&graph), graph.input(register::THETA), graph.input(register::OMEGA));
    let (tc, rhoc) = constants.map_or((100.0, 100.0), |constants| (constants.tc.value, constants.rhoc.value));
    let (in_helmholtz_energy, of_state) =
        (StandIns { theta, omega, tc, rhoc }, StandIns { theta, omega, tc: tc * PI, rhoc: rhoc * PI });
    let has = |purpose| formulas.iter().any(|placed| placed.purpose == purpose);
    let is_unread = |purpose| present.contains(&purpose) && !has(purpose);
    let mut lowered: Vec<Lowered<'_, '_>> = Vec::new();
    for &placed in formulas {
        let (purpose, before) = (placed.purpose, mistakes.count());
        if purpose == Purpose::Conductivity && is_unread(Purpose::Viscosity) {
            // Every name that it takes from the viscosity would be one more, false, mistake.
            continue;
        }
        let viscosity = lowered.iter().find(|entry| entry.placed.purpose == Purpose::Viscosity);
        let from_viscosity = viscosity.filter(|_| purpose == Purpose::Conductivity).map(|entry| &entry.names);
        // A formula for a property has T and θ as separate inputs, so there T·θ − Tc does not cancel.
        let values = if Purpose::CORRELATIONS.contains(&purpose) { &of_state } else { &in_helmholtz_energy };
        let vocabulary = Vocabulary { purpose, numbers, constants, present, from_viscosity, values };
        let names = formula::lower(&placed.formula.statements, placed.coefficients, &vocabulary, numbers, mistakes);
        let is_sound = mistakes.count() == before && names.values.values().all(Option::is_some);
        lowered.push(Lowered { placed, names, is_sound });
    }

    let conductivity = lowered.iter().find(|entry| entry.placed.purpose == Purpose::Conductivity);
    for Lowered { placed, names, .. } in lowered.iter().filter(|entry| entry.is_sound) {
        let mut used: BTreeSet<&String> = names.used.iter().collect();
        if placed.purpose == Purpose::Viscosity && present.contains(&Purpose::Conductivity) {
            match conductivity {
                Some(Lowered { names, is_sound: true, .. }) => used.extend(names.borrowed.keys()),
                // With a mistake in the conductivity, there is no telling which names it was meant to use.
                _ => used.extend(names.values.keys()),
            }
        }
        check_results(placed, names, &used, mistakes);
    }
}

/// Checks that a formula has a result, and that each of its other lines is `used`.
fn check_results(placed: &Placed<'_>, names: &Definitions<'_>, used: &BTreeSet<&String>, mistakes: &mut Mistakes) {
    let (results, before) = (placed.purpose.results(), mistakes.count());
    let results: Vec<&str> = results.iter().map(String::as_str).collect();
    // A name that nothing uses is most often a misspelt result, or a term left out of the total.
    for statement in &placed.formula.statements {
        if !results.contains(&statement.name.as_str()) && !used.contains(&statement.name) {
            let as_result = spelling::expected(&statement.name, &results);
            let what = format!("`{}` is never used", abridged(&statement.name));
            mistakes.add(&statement.span, what, format!("use it below, or remove it; as a result, {as_result}"));
        }
    }
    if mistakes.count() == before && !results.iter().any(|result| names.values.contains_key(*result)) {
        let expected = format!("expected a line `{} = …`", placed.purpose.result());
        mistakes.add(&placed.formula.span, "this formula gives no result", expected);
    }
    if placed.purpose == Purpose::IdealHeatCapacity
        && names.get(placed.purpose.result()).is_some_and(|cp0| cp0.as_powers_of_theta().is_none())
    {
        mistakes.add(
            &placed.formula.span,
            "`cp0` is not a sum of powers of the temperature",
            "expected terms such as `c[i] * (T / 100)^i`; a term of another kind goes in `extra`, as a part of f0",
        );
    }
}
