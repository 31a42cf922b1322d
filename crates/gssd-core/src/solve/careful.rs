//! The slow path: one state, bracketed. It finds the root, or says why there is none.
//!
//! Along an isobar, an isochore or an isentrope, the second property of a pair rises with
//! temperature. So each inverse problem is one search in T around [`Solver::on_isotherm`].

use super::bracket::{Outcome, find_root};
use super::isotherm::{Blocked, Branch};
use super::saturation::caloric_scale;
use super::{LIMIT_SLACK, P_FLOOR, Root, Solved, Solver};
use crate::error::{Cause, End};
use crate::model::Model;
use crate::options::Options;
use crate::{Pair, Phase, Property, Warning};

/// An input this little past a limit is at the limit: a change of units may have rounded it.
const INPUT_SLACK: f64 = 8.0 * f64::EPSILON;
/// Polishing may move a bracketed density by this fraction. At the critical point, the last bit of
/// T is worth 10⁻⁵ of ρ along an isobar.
const POLISH_REACH: f64 = 1e-3;
/// The relative step in T over which the ceiling's entropy is differenced.
const CEILING_STEP: f64 = 1e-3;

/// The state at `a` and `b`, and the steps that it took.
#[inline(never)]
pub(crate) fn solve(model: &Model, options: &Options, pair: Pair, a: f64, b: f64) -> (Result<Solved<f64>, Cause>, u32) {
    let mut solver = Solver::new(model, options, 0.0);
    (solver.careful(pair, a, b), solver.steps)
}

impl Solver<'_, f64> {
    fn careful(&mut self, pair: Pair, a: f64, b: f64) -> Result<Solved<f64>, Cause> {
        let [first, second] = pair.properties();
        let (a, b) = (self.checked(first, a)?, self.checked(second, b)?);
        let stable = self.state(pair, a, b, None);
        let Some(named) = self.options.phase else { return stable };
        let found = stable.ok().and_then(|stable| stable.status().phase());
        if found == Some(named) {
            return stable;
        }
        let wrong = found.map(|found| Cause::WrongPhase(named, found));
        let mut other = Err(wrong.unwrap_or(Cause::WrongPhase(named, Phase::TwoPhase)));
        if matches!(named, Phase::Liquid | Phase::Vapour) && second != Property::Q {
            other = self.state(pair, a, b, Some(named));
        }
        match (other, stable) {
            (Ok(mut solved), _) if Self::in_phase(&solved, named) => {
                if solved.q.is_nan() {
                    solved.status += f64::from(Warning::Metastable.bit());
                }
                Ok(solved)
            }
            (_, Err(cause)) => Err(cause),
            (Err(cause @ (Cause::PastSpinodal(_) | Cause::StatePastLimit(..))), _)
                if found != Some(Phase::Supercritical) =>
            {
                Err(cause)
            }
            _ => Err(wrong.unwrap_or(Cause::NoConvergence)),
        }
    }

    fn checked(&self, property: Property, value: f64) -> Result<f64, Cause> {
        let (low, high) = self.bounds(property);
        let nearest = value.clamp(low, high);
        match property {
            _ if nearest == value => Ok(value),
            Property::T | Property::P if value > 0.0 && value.is_finite() => {
                if (value - nearest).abs() <= INPUT_SLACK * nearest {
                    Ok(nearest)
                } else if property == Property::T && value < low && value >= self.model.range.t_min {
                    Err(Cause::Unstable)
                } else {
                    Err(Cause::InputPastLimit(property, value, nearest))
                }
            }
            Property::Rho if value > 0.0 && value.is_finite() => Err(self.past(Property::P, End::Lower)),
            _ => Err(Cause::Impossible(property, value)),
        }
    }

    fn past(&self, property: Property, end: End) -> Cause {
        let (low, high) = self.bounds(property);
        Cause::StatePastLimit(property, end, if end == End::Lower { low } else { high })
    }

    fn state(&mut self, pair: Pair, mut a: f64, b: f64, phase: Option<Phase>) -> Result<Solved<f64>, Cause> {
        let [first, second] = pair.properties();
        let (x, y) = (self.unshifted(first, a), self.unshifted(second, b));
        let root = match pair {
            Pair::TQ | Pair::PQ => {
                let critical = if first == Property::T { self.model.critical.t } else { self.model.critical.p };
                if a > critical * (1.0 + LIMIT_SLACK) {
                    return Err(Cause::AboveCritical(first, a, critical));
                }
                a = a.min(critical);
                let line = self.saturation_at(first, a);
                if !line.exists && a < critical {
                    return Err(self.past(Property::T, End::Lower));
                }
                self.with_quality(&line, b, true)
            }
            Pair::TP | Pair::TRho | Pair::TS => {
                let line = self.saturation_at_t(x);
                if pair == Pair::TP && Self::is_saturation_pressure(&line, y) {
                    let phase = phase.ok_or(Cause::OnSaturationLine)?;
                    self.with_quality(&line, f64::from(phase == Phase::Vapour), true)
                } else {
                    self.on_isotherm(x, (second, y), phase.map_or(Branch::Stable, Branch::Extended))
                        .map_err(|blocked| self.cause(blocked))?
                }
            }
            _ => self.search(pair, x, y, phase)?,
        };
        let solved = self.finish(root, pair, a, b);
        let given_p = [(first, a), (second, b)].into_iter().find(|input| input.0 == Property::P);
        let (t, p) = (root.point.t, given_p.map_or(root.point.p, |input| input.1));
        match solved.done {
            true => Ok(solved),
            false if t < self.limits.t_min * (1.0 - LIMIT_SLACK) => Err(self.past(Property::T, End::Lower)),
            false if p > self.limits.p_max => Err(self.past(Property::P, End::Upper)),
            false if p < P_FLOOR => Err(self.past(Property::P, End::Lower)),
            false if t > self.limits.t_max => Err(self.past(Property::T, End::Upper)),
            false => Err(Cause::Unstable),
        }
    }

    fn cause(&self, blocked: Blocked) -> Cause {
        match blocked {
            Blocked::Ceiling(p) if p > self.limits.p_max => self.past(Property::P, End::Upper),
            Blocked::Ceiling(_) => Cause::Unstable,
            Blocked::Vacuum => self.past(Property::P, End::Lower),
            Blocked::Spinodal(phase) => Cause::PastSpinodal(phase),
        }
    }

    /// The pairs without a temperature.
    fn search(&mut self, pair: Pair, a: f64, b: f64, named: Option<Phase>) -> Result<Root<f64>, Cause> {
        let [first, second] = pair.properties();
        let (held, sought) = if pair == Pair::HS { ((second, b), (first, a)) } else { ((first, a), (second, b)) };
        let (mut coldest, mut hottest) = (self.limits.t_min, self.limits.t_max);
        let (mut branch, mut boiling) = (named.map_or(Branch::Stable, Branch::Extended), None);
        if named.is_none() && pair.has(Property::P) {
            let (p, other) = if pair == Pair::RhoP { (b, held) } else { (a, sought) };
            let line = self.saturation_at_p(p);
            let place = line.locate(self.r, other.0, other.1);
            if place.wet || place.on_line {
                return Ok(self.with_quality(&line, place.q, true));
            }
            if line.exists && held.0 == Property::P {
                // An isobar jumps at the saturation line, so search one side of it.
                (branch, boiling) =
                    (Branch::Side(if place.dense { Phase::Liquid } else { Phase::Vapour }), Some(line.t));
                if place.dense {
                    hottest = hottest.min(line.t)
                } else {
                    coldest = coldest.max(line.t)
                }
                if coldest > hottest {
                    return Err(self.past(Property::T, if place.dense { End::Lower } else { End::Upper }));
                }
            }
        }
        if named == Some(Phase::Liquid) {
            hottest = hottest.min(self.model.critical.t);
        }

        let outcome = find_root(coldest, hottest, 0.0, &mut |t| match self.on_isotherm(t, held, branch) {
            Ok(root) => root.point.get(self.r, sought.0).map_or(f64::NAN, |value| value - sought.1),
            Err(blocked) if self.is_too_hot(t, held.0, blocked) => f64::INFINITY,
            Err(_) => f64::NEG_INFINITY,
        });
        let (Outcome::Root(t) | Outcome::Below(t) | Outcome::Above(t)) = outcome;
        let mut root = self.on_isotherm(t, held, branch).map_err(|blocked| self.cause(blocked))?;
        let rho = root.point.rho;
        let miss = root.point.get(self.r, sought.0).map_or(f64::NAN, |value| value - sought.1);
        let scale = if sought.0 == Property::P { rho * self.r * t } else { caloric_scale(sought.0, self.r, t) };
        let at_end = boiling == Some(t) || miss.abs() <= LIMIT_SLACK * scale;
        match outcome {
            Outcome::Below(_) if !at_end => return Err(self.past(Property::T, End::Lower)),
            Outcome::Above(_) if named == Some(Phase::Liquid) && t == self.model.critical.t => {
                return Err(Cause::PastSpinodal(Phase::Liquid));
            }
            Outcome::Above(_) if !at_end && root.point.p > self.limits.p_max * (1.0 + LIMIT_SLACK) => {
                return Err(self.past(Property::P, End::Upper));
            }
            Outcome::Above(_) if !at_end => return Err(self.past(Property::T, End::Upper)),
            _ => {}
        }

        if held.0 == Property::P {
            let (point, converged) = self.newton(pair, a, b, t, rho, true);
            if !converged || (point.rho / rho - 1.0).abs() > POLISH_REACH {
                return Err(Cause::NoConvergence);
            }
            root.point = point;
            root.liquid = point.t < self.model.critical.t && point.rho > self.model.critical.rho;
        }
        Ok(root)
    }

    /// Whether the line of constant `held` is blocked at `t` because `t` is too high.
    fn is_too_hot(&mut self, t: f64, held: Property, blocked: Blocked) -> bool {
        match (blocked, held) {
            (Blocked::Spinodal(Phase::Liquid), Property::P) => true,
            (Blocked::Ceiling(p), Property::Rho | Property::S) if p > self.limits.p_max => true,
            (Blocked::Ceiling(_), Property::S) => {
                let [here, hotter] =
                    [t, t * (1.0 + CEILING_STEP)].map(|t| self.evaluate(t, self.model.ceiling.at(t)).s);
                hotter > here
            }
            _ => false,
        }
    }
}
