//! Finding the mistakes in a file's formulas: unknown names, missing results, lines that nothing uses.
//!
//! Each formula is lowered once with stand-ins for the state. That needs no equation of state, so these mistakes are
//! reported in the same run as those in the rest of the file.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use gssd_core::internal::register;
use gssd_text::{Sentence, say};

use super::constants::Constants;
use super::vocabulary::{Purpose, Values, Variable, Vocabulary};
use crate::formula::{self, Definitions, Formula, Numbers};
use crate::graph::{Expr, Graph, integral_over_ln_omega};
use crate::mistake::Mistakes;
use crate::notation::signs::abridged;
use crate::notation::{Coefficient, Number};
use crate::spelling;

/// How far z at zero density may be from 1. It differs by the rounding of R, and is then taken to be 1.
const IDEAL_GAS_TOLERANCE: f64 = 1e-6;

/// A formula of the file, with the table that it can refer to.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub purpose: Purpose,
    pub formula: &'a Formula,
    pub coefficients: &'a [Coefficient],
    /// The size of each unit that it is written in, where that is not the standards' unit.
    pub units: &'a [Number],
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
        let vocabulary =
            Vocabulary { purpose, numbers, constants, units: placed.units, present, from_viscosity, values };
        let names = formula::lower(&placed.formula.statements, placed.coefficients, &vocabulary, numbers, mistakes);
        let is_sound = mistakes.count() == before && names.values.values().all(Option::is_some);
        if let Some(result) = vocabulary.result(&names).filter(|_| is_sound && constants.is_some())
            && let Some((what, expected)) = why_not_integrable(purpose, result)
        {
            mistakes.add(&placed.formula.span, what, expected);
        }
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
            let what =
                say!("`{name}` is never used", "`{name}` нигде не используется"; name = abridged(&statement.name));
            mistakes.add(&statement.span, what, say!("use it below, or remove it; as a result, {as_result}", "используйте его ниже или удалите; если это результат, то {as_result}"; as_result));
        }
    }
    let is_absent = |result: &&&str| !names.values.contains_key(**result);
    let any_will_do = placed.purpose == Purpose::Uncertainty && !results.iter().all(|result| is_absent(&result));
    if let Some(name) = results.iter().find(is_absent).filter(|_| mistakes.count() == before && !any_will_do) {
        let what = say!("this formula gives no result `{name}`", "эта формула не даёт результата `{name}`");
        mistakes.add(&placed.formula.span, what, say!("expected a line `{name} = …`", "нужна строка `{name} = …`"));
    }
}

/// For a formula that the program must integrate, with this `result`: what stands in the way, and its cure.
fn why_not_integrable(purpose: Purpose, result: Expr<'_>) -> Option<(Sentence, Sentence)> {
    let name = purpose.result();
    match purpose {
        Purpose::IdealCp | Purpose::IdealCv if result.as_power_terms().is_none() => Some((
            say!("`{name}` is not a sum of powers of the temperature", "`{name}` — не сумма степеней температуры"),
            say!(
                "expected terms such as `c[i] * (T / 100)^i`; Planck–Einstein terms go in the table `planck_einstein`, \
                 and others in `extra`, as a part of f0",
                "ожидаются члены вида `c[i] * (T / 100)^i`; члены Планка — Эйнштейна пишут в таблице `planck_einstein`, \
                 а прочие — в `extra`, как часть f0"
            ),
        )),
        Purpose::Pressure | Purpose::Compressibility => {
            let Some(terms) = result.as_power_terms().filter(|terms| integral_over_ln_omega(terms).is_some()) else {
                return Some((
                    say!(
                        "`{name}` can't be integrated over the density",
                        "`{name}` не удаётся проинтегрировать по плотности"
                    ),
                    say!(
                        "multiplied out, z − 1 must be a sum of terms c·T^t·ρ^r with r > 0, each perhaps times \
                         exp(g·ρ^l) where r is a multiple of l",
                        "после раскрытия скобок z − 1 должно быть суммой членов c·T^t·ρ^r с r > 0; член может иметь \
                         множитель exp(g·ρ^l), если r кратно l"
                    ),
                ));
            };
            let at_zero_density: Vec<_> = terms.iter().filter(|term| !term.has_density()).collect();
            let what = match at_zero_density[..] {
                [term] if term.t.number() == 0.0 && (term.b.number() - 1.0).abs() <= IDEAL_GAS_TOLERANCE => {
                    return None;
                }
                [term] if term.t.number() == 0.0 => say!(
                    "at zero density, this formula gives z = {z}, and not 1",
                    "при нулевой плотности эта формула даёт z = {z}, а не 1";
                    z = Sentence::decimal(format!("{:.7}", term.b.number()))
                ),
                _ => say!(
                    "at zero density, this formula doesn't give z = 1",
                    "при нулевой плотности эта формула не даёт z = 1"
                ),
            };
            Some((
                what,
                say!(
                    "it must have the ideal gas's term, ρ·R·T or 1, with the R of [constants]; if p and ρ are not in MPa and \
                 kg/m³, list their `units`",
                    "в ней должен быть член идеального газа, ρ·R·T или 1, с тем же R, что в [constants]; если p и ρ не в МПа и \
                 кг/м³, перечислите их единицы в `units`"
                ),
            ))
        }
        _ => None,
    }
}
