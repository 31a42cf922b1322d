//! The pairs that don't give the temperature, by bracketing it.
//!
//! Along an isobar, an isochore or an isentrope, the other input of a pair rises with temperature. So each problem
//! is one search in T, and each of its steps finds the line's state on one isotherm.

use super::isotherm::{Blocked, Branch};
use crate::error::{Cause, End};
use crate::property::Property;
use crate::root_finder::{Outcome, find_root};
use crate::solve::coexistence::caloric_scale;
use crate::solve::method::{Input, Inverse};
use crate::solve::root::Root;
use crate::solve::{LIMIT_SLACK, Solver};
use crate::status::Phase;

/// Polishing may move a bracketed density by this fraction. At the critical point, the last bit of T is worth 10⁻⁵
/// of ρ along an isobar.
const MAX_POLISH: f64 = 1e-3;
/// The relative step in T over which the entropy at the highest trusted density is differenced.
const DIFFERENCE_STEP: f64 = 1e-3;

/// The part of an isoline that is searched.
struct Stretch {
    branch: Branch,
    coldest: f64,
    hottest: f64,
    /// The boiling temperature, if the stretch ends there.
    boiling: Option<f64>,
}

impl Solver<'_, f64> {
    /// The stable root of `problem`; or with a `named` liquid or vapour, that phase's root even if it is metastable.
    pub(super) fn along_isoline(&mut self, problem: Inverse<f64>, named: Option<Phase>) -> Result<Root<f64>, Cause> {
        let Inverse { held, sought, .. } = problem;
        let (coldest, hottest) = (self.limits.t_min, self.limits.t_max);
        let mut stretch = Stretch { branch: Branch::named(named), coldest, hottest, boiling: None };
        if named == Some(Phase::Liquid) {
            stretch.hottest = hottest.min(self.model.critical.t);
        }
        let (pressure, other) = if sought.property == Property::P { (sought, held) } else { (held, sought) };
        if named.is_none() && pressure.property == Property::P {
            let line = self.saturation_at_p(pressure.value);
            let place = line.locate(self.r, other);
            if place.has_quality() {
                return Ok(self.with_quality(&line, place.q, true));
            } else if line.exists && held.property == Property::P {
                stretch = self.one_side_of_isobar(line.t, place.dense)?;
            }
        }
        let root = self.search(problem, &stretch)?;
        if held.property == Property::P { self.polished(problem, root) } else { Ok(root) }
    }

    /// The liquid's or the vapour's part of an isobar that boils at `boiling`. An isobar jumps there, so a search
    /// must keep to one side.
    fn one_side_of_isobar(&self, boiling: f64, liquid: bool) -> Result<Stretch, Cause> {
        let (coldest, hottest) = (self.limits.t_min, self.limits.t_max);
        let (phase, coldest, hottest, end) = match liquid {
            true => (Phase::Liquid, coldest, hottest.min(boiling), End::Lower),
            false => (Phase::Vapour, coldest.max(boiling), hottest, End::Upper),
        };
        if coldest > hottest {
            return Err(self.past(Property::T, end));
        }
        Ok(Stretch { branch: Branch::Side(phase), coldest, hottest, boiling: Some(boiling) })
    }

    /// By how much the sought property of `root` exceeds its wanted value.
    fn excess(&self, root: &Root<f64>, sought: Input<f64>) -> f64 {
        root.point.get(self.r, sought.property).map_or(f64::NAN, |value| value - sought.value)
    }

    fn search(&mut self, Inverse { held, sought, .. }: Inverse<f64>, stretch: &Stretch) -> Result<Root<f64>, Cause> {
        let mut excess = |t| match self.on_isotherm(t, held, stretch.branch) {
            Ok(root) => self.excess(&root, sought),
            Err(blocked) if self.is_too_hot(t, held.property, blocked) => f64::INFINITY,
            Err(_) => f64::NEG_INFINITY,
        };
        let outcome = find_root(stretch.coldest, stretch.hottest, 0.0, &mut excess);
        let t = outcome.x();
        let root = self.on_isotherm(t, held, stretch.branch).map_err(|blocked| self.cause(blocked))?;

        // A search that ran off an end has still found the state, if that is at the end to within rounding.
        let scale = match sought.property {
            Property::P => root.point.rho * self.r * t,
            property => caloric_scale(property, self.r, t),
        };
        let at_end = stretch.boiling == Some(t) || self.excess(&root, sought).abs() <= LIMIT_SLACK * scale;
        match outcome {
            Outcome::Above(_) if stretch.branch == Branch::Extended(Phase::Liquid) && t == self.model.critical.t => {
                Err(Cause::PastSpinodal(Phase::Liquid))
            }
            Outcome::Root(_) => Ok(root),
            _ if at_end => Ok(root),
            Outcome::Below(_) => Err(self.past(Property::T, End::Lower)),
            Outcome::Above(_) if root.point.p > self.limits.p_max * (1.0 + LIMIT_SLACK) => {
                Err(self.past(Property::P, End::Upper))
            }
            Outcome::Above(_) => Err(self.past(Property::T, End::Upper)),
        }
    }

    /// Whether the line of constant `held` is `blocked` at `t` because `t` is too high, rather than too low.
    fn is_too_hot(&mut self, t: f64, held: Property, blocked: Blocked) -> bool {
        match (blocked, held) {
            (Blocked::Spinodal(Phase::Liquid), Property::P) => true,
            (Blocked::TooDense { p }, Property::Rho | Property::S) if p > self.limits.p_max => true,
            (Blocked::TooDense { .. }, Property::S) => {
                // The wanted entropy is under that of the densest state. If that rises with T, heating won't help.
                let [here, hotter] =
                    [t, t * (1.0 + DIFFERENCE_STEP)].map(|t| self.evaluate(t, self.model.max_density.at(t)).s);
                hotter > here
            }
            _ => false,
        }
    }

    /// `root` on an isobar, after Newton's method. Near the critical point an isobar is nearly an isotherm, so the
    /// temperature that the search found, exact as it is, doesn't fix the density well.
    fn polished(&mut self, problem: Inverse<f64>, root: Root<f64>) -> Result<Root<f64>, Cause> {
        let (point, converged) = self.newton(problem, root.point.t, root.point.rho, true);
        if !converged || (point.rho / root.point.rho - 1.0).abs() > MAX_POLISH {
            return Err(Cause::NoConvergence);
        }
        let critical = &self.model.critical;
        Ok(Root { point, liquid: point.t < critical.t && point.rho > critical.rho, ..root })
    }
}
