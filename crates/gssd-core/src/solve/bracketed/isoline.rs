//! The pairs that don't give the temperature, by bracketing it.
//!
//! Along an isobar, an isochore or an isentrope, the other input of a pair rises with temperature. So each problem
//! is one search in T, and each of its steps finds the line's state on one isotherm.

use super::isotherm::{Blocked, Branch};
use crate::error::{Cause, End};
use crate::lanes::Real;
use crate::property::Property;
use crate::root_finder::{Outcome, find_root};
use crate::root_scan::Scan;
use crate::solve::coexistence::{CALORIC_ON_LINE, caloric_scale, is_two_phase};
use crate::solve::method::{Input, Inverse, Isoline};
use crate::solve::root::Root;
use crate::solve::{LIMIT_SLACK, Solver};
use crate::status::Phase;
use crate::tables::Key;

/// Polishing may move a bracketed density by this fraction. At the critical point, the last bit of T is worth 10⁻⁵
/// of ρ along an isobar.
const MAX_POLISH: f64 = 1e-3;
/// The relative step in T over which the entropy at the highest trusted density is differenced.
const DIFFERENCE_STEP: f64 = 1e-3;
/// Steps of the scans that follow a failed search.
const SCAN_STEPS: u32 = 16;
/// A search can close in on a jump as well as on a root. A root leaves far less than this of the sought property's
/// natural size, except on an isobar near the critical point, where it is polished afterwards.
const LARGEST_RESIDUAL: f64 = 1e-8;
/// Under this pressure, Pa, a metastable liquid's h and s no longer tell one pressure from another.
const LOWEST_LIQUID_P: f64 = 1e-3;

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
        if named != Some(Phase::Vapour) && self.isentrope_turns_back(problem) {
            return self.isentrope_by_pressure(problem, named).ok_or(Cause::NothingFits);
        }
        let may_be_broken = named.is_some() || self.options.extrapolate;
        let found = self.search(problem, &stretch).or_else(|cause| match may_be_broken || cause == Cause::Unstable {
            true => self.scan_broken_line(problem, &stretch).ok_or(cause),
            false => Err(cause),
        });
        let mut root = found.map_err(|cause| match cause {
            Cause::StatePastLimit(Property::T, End::Lower, _) | Cause::StatePastLimit(Property::P, End::Upper, _)
                if sought.property == Property::P =>
            {
                self.why_too_dense(sought)
            }
            _ => cause,
        })?;
        if named.is_some() && pressure.property != Property::P && root.point.p <= 0.0 {
            // Deep in the dome, an equation can have a false liquid under tension with the same inputs as the true one.
            root = self.scan_broken_line(problem, &stretch).unwrap_or(root);
        }
        if sought.property == Property::P && !is_two_phase(root.q) {
            // A liquid's density can be the saturated one to rounding, while its given pressure shows that it is not.
            root.q = f64::NAN;
        }
        if held.property == Property::P { self.polished(problem, root) } else { Ok(root) }
    }

    /// The error for a density above that of every state at the `pressure`. The lowest temperature is to blame only if
    /// the fluid still shrinks on cooling there. Water doesn't: its density has a maximum inside the range.
    fn why_too_dense(&mut self, pressure: Input<f64>) -> Cause {
        match self.on_isotherm(self.limits.t_min, pressure, Branch::Stable) {
            Ok(coldest) if coldest.point.one_plus_a2() <= 0.0 => Cause::NothingFits,
            Ok(_) => self.past(Property::T, End::Lower),
            Err(_) => Cause::Unstable,
        }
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

    /// How far `root` is from having `sought`, against that property's natural size.
    fn relative_excess(&self, root: &Root<f64>, sought: Input<f64>) -> f64 {
        let scale = match sought.property {
            Property::P => root.point.rho * self.r * root.point.t,
            property => caloric_scale(property, self.r, root.point.t),
        };
        self.excess(&root.point, sought).abs() / scale
    }

    fn search(&mut self, Inverse { held, sought, .. }: Inverse<f64>, stretch: &Stretch) -> Result<Root<f64>, Cause> {
        let mut excess = |t| match self.on_isotherm(t, held, stretch.branch) {
            Ok(root) => self.excess(&root.point, sought),
            Err(blocked) if self.is_too_hot(t, held.property, blocked) => f64::INFINITY,
            Err(_) => f64::NEG_INFINITY,
        };
        let outcome = find_root(stretch.coldest, stretch.hottest, 0.0, &mut excess);
        let t = outcome.x();
        let root = self.on_isotherm(t, held, stretch.branch).map_err(|blocked| self.cause(blocked))?;

        // A search that ran off an end has still found the state, if that is at the end to within rounding.
        let residual = self.relative_excess(&root, sought);
        let at_end = stretch.boiling == Some(t) || residual <= LIMIT_SLACK;
        match outcome {
            Outcome::Above(_) if stretch.branch == Branch::Extended(Phase::Liquid) && t == self.model.critical.t => {
                Err(Cause::PastSpinodal(Phase::Liquid))
            }
            Outcome::Root(_) if held.property == Property::P || residual <= LARGEST_RESIDUAL => Ok(root),
            Outcome::Root(_) => Err(Cause::Unstable),
            _ if at_end => Ok(root),
            Outcome::Below(_) => Err(self.past(Property::T, End::Lower)),
            Outcome::Above(_) if root.point.p > self.limits.p_max * (1.0 + LIMIT_SLACK) => {
                Err(self.past(Property::P, End::Upper))
            }
            Outcome::Above(_) => Err(self.past(Property::T, End::Upper)),
        }
    }

    /// The root that [`Self::search`] has missed because the line is broken, if there is one.
    ///
    /// A line can pass a spinodal, or the highest trusted density, and come back. A retrograde vapour's isentrope does:
    /// it is metastable when cold, unstable nearer the critical point, and stable above it. Far above the range, cv can turn
    /// negative, and the line then runs backwards.
    fn scan_broken_line(&mut self, Inverse { held, sought, .. }: Inverse<f64>, stretch: &Stretch) -> Option<Root<f64>> {
        let hottest = match stretch.branch {
            Branch::Extended(_) => stretch.hottest.min(self.model.critical.t * (1.0 - LIMIT_SLACK)),
            Branch::Stable | Branch::Side(_) => stretch.hottest,
        };
        let scan = Scan { from: Real::ln(stretch.coldest), to: Real::ln(hottest), steps: SCAN_STEPS, tolerance: 0.0 };
        let at = |solver: &mut Self, ln_t: f64| solver.on_isotherm(Real::exp(ln_t), held, stretch.branch).ok();
        let roots = scan.roots(&mut |ln_t| at(self, ln_t).map(|root| self.excess(&root.point, sought)));
        let has_given_p = [held.property, sought.property].contains(&Property::P);
        roots.iter().find_map(|ln_t| {
            let root = at(self, ln_t)?;
            let fits = self.relative_excess(&root, sought) <= LARGEST_RESIDUAL;
            let is_stable = is_two_phase(root.q) || root.point.cv > 0.0;
            (fits && is_stable && (has_given_p || root.point.p > 0.0)).then_some(root)
        })
    }

    /// Whether `problem` is on an isentrope of a liquid that shrinks on heating. Such a liquid cools on compression, so
    /// the line turns back in temperature.
    fn isentrope_turns_back(&mut self, problem: Inverse<f64>) -> bool {
        let maximum = self.model.density_maximum.filter(|maximum| maximum.t_max > self.limits.t_min);
        let highest_s = maximum.map(|maximum| self.saturation_at_t(maximum.t_max).additive(Property::S).liquid);
        problem.isoline == Isoline::Isentrope && highest_s.is_some_and(|highest| problem.held.value < highest)
    }

    /// The root of an (h, s) `problem` by a search in pressure, with which h always rises.
    fn isentrope_by_pressure(&mut self, problem: Inverse<f64>, named: Option<Phase>) -> Option<Root<f64>> {
        let lowest_p = if named.is_some() { LOWEST_LIQUID_P } else { self.saturation_at_t(self.limits.t_min).p };
        let (from, to) = (Real::ln(lowest_p), Real::ln(self.limits.p_max));
        let at_pressure = |solver: &mut Self, ln_p: f64| {
            let held = Input { property: Property::P, value: Real::exp(ln_p) };
            solver.along_isoline(Inverse { isoline: Isoline::Isobar(Key::S), held, sought: problem.held }, named).ok()
        };
        let tolerance = CALORIC_ON_LINE * caloric_scale(Property::H, self.r, self.limits.t_min);
        let roots = Scan { from, to, steps: SCAN_STEPS, tolerance }
            .roots(&mut |ln_p| at_pressure(self, ln_p).map(|root| self.excess(&root.point, problem.sought)));
        roots.iter().find_map(|ln_p| at_pressure(self, ln_p))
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
        let point = self.polish(problem, root.point.t, root.point.rho);
        let point =
            point.filter(|point| (point.rho / root.point.rho - 1.0).abs() <= MAX_POLISH).ok_or(Cause::NoConvergence)?;
        let critical = &self.model.critical;
        Ok(Root { point, liquid: point.t < critical.t_threshold() && point.rho > critical.rho, ..root })
    }
}
