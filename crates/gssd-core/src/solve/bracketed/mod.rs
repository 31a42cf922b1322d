//! The bracketed path: one state at a time, by searches that always end.
//!
//! It takes whatever the fast path leaves: bad inputs, states out of range, metastable states, and the rare root
//! that Newton's method misses. It finds the state, or the reason why there is none.
//!
//! This module checks the inputs and deals with a named phase. [`isotherm`] finds a state at a given temperature,
//! and [`isoline`] searches in temperature around that, for the pairs that don't give one. [`several`] has the pairs
//! that more than one state can fit, and [`cold_liquid`] the inputs that can't tell a liquid from a mixture.

mod cold_liquid;
mod isoline;
mod isotherm;
mod several;

use super::method::{Input, Inverse, Isoline, Method};
use super::root::{Root, Solved};
use super::{LIMIT_SLACK, P_FLOOR, Solver};
use crate::error::{Cause, End};
use crate::model::Model;
use crate::options::Options;
use crate::pair::Pair;
use crate::point::Point;
use crate::property::Property;
use crate::status::{Phase, Warning};
use crate::tables::Key;
use isotherm::{Blocked, Branch};
use several::Candidates;

/// An input that is past a limit by less than this fraction is at the limit: a change of units may have rounded it.
const INPUT_SLACK: f64 = 8.0 * f64::EPSILON;

/// The state at which the properties of `pair` are `a` and `b`, and the evaluations that the search took.
#[inline(never)]
pub(crate) fn solve(model: &Model, options: &Options, pair: Pair, a: f64, b: f64) -> (Result<Solved<f64>, Cause>, u32) {
    let mut solver = Solver::new(model, options, 0.0);
    (super::zones::apply(model, pair, a, solver.bracketed(pair, a, b)), solver.steps)
}

impl Solver<'_, f64> {
    fn bracketed(&mut self, pair: Pair, a: f64, b: f64) -> Result<Solved<f64>, Cause> {
        let [first, second] = Input::both(pair, a, b);
        let (a, b) = (self.checked(first)?, self.checked(second)?);
        let stable = self.state(pair, a, b, None);
        match self.options.phase {
            Some(named) if !stable.is_ok_and(|stable| stable.in_phase(named)) => {
                self.in_other_phase(pair, a, b, named, stable)
            }
            _ => stable,
        }
    }

    /// The state in the `named` phase, where the `stable` state is in another phase or doesn't exist.
    fn in_other_phase(
        &mut self,
        pair: Pair,
        a: f64,
        b: f64,
        named: Phase,
        stable: Result<Solved<f64>, Cause>,
    ) -> Result<Solved<f64>, Cause> {
        let mut failure = None;
        if matches!(named, Phase::Liquid | Phase::Vapour) && !pair.has(Property::Q) {
            match self.state(pair, a, b, Some(named)) {
                Ok(mut solved) if solved.in_phase(named) => {
                    // With a quality, it is the saturated phase that the name has picked, and that is stable.
                    if solved.q.is_nan() {
                        solved.status += f64::from(Warning::Metastable.bit());
                    }
                    return Ok(solved);
                }
                Ok(_) => {}
                Err(cause) => failure = Some(cause),
            }
        }
        let stable_phase = stable?.status().phase().ok_or(Cause::NoConvergence)?;
        Err(match failure {
            Some(cause @ (Cause::PastSpinodal(_) | Cause::StatePastLimit(..)))
                if stable_phase != Phase::Supercritical =>
            {
                cause
            }
            _ => Cause::WrongPhase(named, stable_phase),
        })
    }

    /// The value of `input`, moved onto a limit if only rounding puts it past one; or why no state can have it.
    fn checked(&self, Input { property, value }: Input<f64>) -> Result<f64, Cause> {
        let (low, high) = self.bounds(property);
        let nearest = value.clamp(low, high);
        match property {
            _ if nearest == value => Ok(value),
            Property::T | Property::P if value > 0.0 && value.is_finite() => {
                if (value - nearest).abs() <= INPUT_SLACK * nearest {
                    Ok(nearest)
                } else if property == Property::T && value < low && value >= self.model.range.t_min {
                    // The standard's range has this temperature, but the equation has no saturation curve there.
                    Err(Cause::Unstable)
                } else {
                    Err(Cause::InputPastLimit(property, value, nearest))
                }
            }
            Property::Rho if value > 0.0 && value.is_finite() => Err(self.past(Property::P, End::Lower)),
            _ => Err(Cause::Impossible(property, value)),
        }
    }

    /// The error for a state whose `property` would be past one `end` of the range.
    fn past(&self, property: Property, end: End) -> Cause {
        let (low, high) = self.bounds(property);
        Cause::StatePastLimit(property, end, if end == End::Lower { low } else { high })
    }

    /// The stable state; or with a `named` liquid or vapour, the state of that phase even if it is metastable.
    fn state(&mut self, pair: Pair, a: f64, b: f64, named: Option<Phase>) -> Result<Solved<f64>, Cause> {
        let inputs = Input::both(pair, a, b).map(|input| self.unshifted(input));
        match self.barely_wet(pair, [a, b], inputs) {
            Some(cold_liquid::BarelyWet::Liquid(solved)) => Ok(solved),
            Some(cold_liquid::BarelyWet::InDoubt) => self.by_method(pair, a, b, named).map(|mut solved| {
                let (status, bit) = (solved.status as u32, u32::from(crate::status::Warning::Ambiguous.bit()));
                solved.status = f64::from(status | bit);
                solved
            }),
            None => self.by_method(pair, a, b, named),
        }
    }

    /// The same, by the pair's own method.
    fn by_method(&mut self, pair: Pair, mut a: f64, b: f64, named: Option<Phase>) -> Result<Solved<f64>, Cause> {
        let inputs @ [first, second] = Input::both(pair, a, b).map(|input| self.unshifted(input));
        let candidates = Candidates::new(pair, a, b);
        let root = match Method::of(pair) {
            Method::ScanIsotherm => return self.scan_isotherm(candidates, a, second, named),
            Method::SaturatedDensity | Method::ScanSaturationLine => {
                return self.scan_saturation_line(candidates, first, b);
            }
            Method::Inverse(Isoline::Isotherm) if self.entropy_may_repeat(a, second) => {
                return self.scan_isotherm(candidates, a, second, named);
            }
            Method::Inverse(Isoline::Isobar(Key::U))
                if named.is_none()
                    && self.energy_may_repeat(a, second.value)
                    && let Some(found) = self.scan_isobar(candidates, first, second) =>
            {
                return Ok(found);
            }
            Method::Inverse(Isoline::Isochore(Key::POverRho))
                if named != Some(Phase::Vapour)
                    && let Some(found) = self.near_density_maximum(candidates, a, b, named.is_some()) =>
            {
                return Ok(found);
            }
            Method::Quality => {
                let root = self.saturated(first, b)?;
                a = a.min(self.critical_value(first.property));
                root
            }
            Method::Density | Method::Direct | Method::Inverse(Isoline::Isotherm) => {
                self.at_temperature(a, second, named)?
            }
            Method::Inverse(isoline @ (Isoline::Isobar(_) | Isoline::Isochore(_) | Isoline::Isentrope)) => {
                self.along_isoline(Inverse::new(isoline, inputs), named)?
            }
        };
        let solved = self.finish(root, pair, a, b);
        if solved.done {
            return Ok(solved);
        }
        let given_p = inputs.into_iter().find(|input| input.property == Property::P);
        Err(self.why_refused(root.point.t, given_p.map_or(root.point.p, |input| input.value)))
    }

    /// By how much `point` exceeds the wanted value of the `sought` property.
    fn excess(&self, point: &Point<f64>, sought: Input<f64>) -> f64 {
        point.get(self.r, sought.property).map_or(f64::NAN, |value| value - sought.value)
    }

    /// The temperature or the pressure of the critical point.
    fn critical_value(&self, property: Property) -> f64 {
        if property == Property::T { self.model.critical.t } else { self.model.critical.p }
    }

    /// The state of quality `q` at a `given` T or p.
    fn saturated(&mut self, given: Input<f64>, q: f64) -> Result<Root<f64>, Cause> {
        let critical = self.critical_value(given.property);
        if given.value > critical * (1.0 + LIMIT_SLACK) {
            return Err(Cause::AboveCritical(given.property, given.value, critical));
        }
        let line = self.saturation_at(Input { value: given.value.min(critical), ..given });
        // At the critical point the line still has its values. Only past the cold end of the series does it have none.
        if !line.exists && given.value < critical * (1.0 - LIMIT_SLACK) {
            return Err(self.past(Property::T, End::Lower));
        }
        Ok(self.with_quality(&line, q, true))
    }

    /// (T, p), (T, ρ) and (T, s).
    fn at_temperature(&mut self, t: f64, other: Input<f64>, named: Option<Phase>) -> Result<Root<f64>, Cause> {
        let line = self.saturation_at_t(t);
        if other.property == Property::P && line.has_pressure(other.value) {
            let named = named.ok_or(Cause::OnSaturationLine)?;
            return Ok(self.with_quality(&line, f64::from(named == Phase::Vapour), true));
        }
        self.on_isotherm(t, other, Branch::named(named)).map_err(|blocked| self.cause(blocked))
    }

    /// Why a root at `t` and `p` was not accepted as a state.
    fn why_refused(&self, t: f64, p: f64) -> Cause {
        if t < self.limits.t_min * (1.0 - LIMIT_SLACK) {
            self.past(Property::T, End::Lower)
        } else if p > self.limits.p_max {
            self.past(Property::P, End::Upper)
        } else if p < P_FLOOR {
            self.past(Property::P, End::Lower)
        } else if t > self.limits.t_max {
            self.past(Property::T, End::Upper)
        } else {
            Cause::Unstable
        }
    }

    /// The error for an isotherm that has no state with the wanted value.
    fn cause(&self, blocked: Blocked) -> Cause {
        match blocked {
            Blocked::TooDense { p } if p > self.limits.p_max => self.past(Property::P, End::Upper),
            Blocked::TooDense { .. } => Cause::Unstable,
            Blocked::TooThin => self.past(Property::P, End::Lower),
            Blocked::Spinodal(phase) => Cause::PastSpinodal(phase),
        }
    }
}
