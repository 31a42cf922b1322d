//! Newton's method in (ln T, ln ρ): the single phase that has two given properties.
//!
//! An evaluation of the equation costs several times as much as a step. So each evaluation gives third derivatives
//! too, and Taylor's series then carries the properties over the step. After a long step, that point starts a second
//! step, and the two together cube the error. After a short one it is the result. Two evaluations are usual.

use crate::helmholtz::{Helmholtz, ThirdOrder};
use crate::kernel::{Kernel, KernelLanes};
use crate::lanes::{Mask, Real};
use crate::point::{Gradient, Point};
use crate::property::Property;
use crate::solve::Solver;
use crate::solve::method::{Input, Inverse};

const MAX_EVALUATIONS: usize = 10;
/// No step changes T by more than this fraction.
const MAX_T_CHANGE: f64 = 0.25;
/// No step changes ρ by more than this fraction.
const MAX_RHO_CHANGE: f64 = 0.5;
/// The second step is taken only if it is under this fraction of the first. Otherwise the series can't be trusted.
const MAX_CORRECTION: f64 = 0.5;
/// The longest relative step that may be the last. The errors of both the step and the series go as its square.
const LAST_STEP: f64 = 1e-8;
/// The last step may change the second derivatives by at most this fraction of cv/R. That is what binds next to the
/// critical point of an equation that is not analytic there, where the series holds only over a far shorter step.
const LAST_CHANGE: f64 = 1e-7;

/// A step in T and ρ, as fractions of each.
#[derive(Clone, Copy)]
pub(super) struct Step<L> {
    pub t: L,
    pub rho: L,
}

impl<L: Real> Step<L> {
    #[inline(always)]
    fn size(self) -> L {
        self.t.abs() + self.rho.abs()
    }

    /// This step, cut down to the longest that is allowed.
    #[inline(always)]
    pub fn limited(self) -> Self {
        Self { t: self.t.limited(-MAX_T_CHANGE, MAX_T_CHANGE), rho: self.rho.limited(-MAX_RHO_CHANGE, MAX_RHO_CHANGE) }
    }

    /// The temperature and density after this step from `point`.
    #[inline(always)]
    pub fn from(self, point: &Point<L>) -> (L, L) {
        (point.t.fma(self.t, point.t), point.rho.fma(self.rho, point.rho))
    }
}

/// One equation of the linear system for a step.
struct Linearised<L> {
    /// The wanted value of a property, less its present one.
    shortfall: L,
    gradient: Gradient<L>,
}

/// ln(1 + x), to the third order.
#[inline(always)]
fn ln_one_plus<L: Real>(x: L) -> L {
    (x * x).fma(x.fma(x.constant(1.0 / 3.0), x.constant(-0.5)), x)
}

/// The Helmholtz energy and its derivatives after `step`. The second derivatives are right to the first order in the
/// step. The rest follow from those by the trapezoidal rule, and are right to the second order.
#[inline(always)]
fn carried<L: Real>(at: &ThirdOrder<L>, step: Step<L>) -> Helmholtz<L> {
    // The changes in ln θ and in ln ω.
    let (by_t, by_d) = (-ln_one_plus(step.t), ln_one_plus(step.rho));
    let f_tt = by_t.fma(at.f_ttt, by_d.fma(at.fr_dtt, at.f_tt));
    let fr_dt = by_t.fma(at.fr_dtt, by_d.fma(at.fr_ddt, at.fr_dt));
    let fr_dd = by_t.fma(at.fr_ddt, by_d.fma(at.fr_ddd, at.fr_dd));

    let (half_t, half_d) = (by_t * 0.5, by_d * 0.5);
    let f_t = half_t.fma(at.f_tt + f_tt, half_d * (at.fr_dt + fr_dt)) + at.f_t;
    let fr_d = half_t.fma(at.fr_dt + fr_dt, half_d * (at.fr_dd + fr_dd)) + at.fr_d;
    // The lone `by_d` is the change in the ideal gas's ln ω.
    let f = half_t.fma(at.f_t + f_t, half_d.fma(at.fr_d + fr_d, by_d)) + at.f;
    Helmholtz { f, f_t, f_tt, fr_d, fr_dd, fr_dt }
}

impl<L: KernelLanes> Solver<'_, L> {
    /// The root of `problem` near `t` and `rho`, and those of `lanes` that converged to it.
    /// The root may be inside the dome, or unstable: the caller must find that out.
    #[inline(always)]
    pub(super) fn newton(&mut self, problem: Inverse<L>, t: L, rho: L, lanes: L::Mask) -> (Point<L>, L::Mask) {
        t.out_of_line(
            #[inline(always)]
            || self.newton_steps(problem, t, rho, lanes),
        )
    }

    #[inline(always)]
    fn newton_steps(&mut self, problem: Inverse<L>, mut t: L, mut rho: L, lanes: L::Mask) -> (Point<L>, L::Mask) {
        let (mut unsettled, mut converged, mut evaluations) = (lanes, lanes.cleared(), 0);
        let entropy_is_given = [problem.held.property, problem.sought.property].contains(&Property::S);
        loop {
            let entropy = entropy_is_given || (evaluations > 0 && self.needs.entropy());
            let expansion = ThirdOrder::from_array(self.call_at(Kernel::ThirdOrder, self.theta(t), rho, entropy));
            let ThirdOrder { f, f_t, f_tt, fr_d, fr_dd, fr_dt, .. } = expansion;
            let before = Helmholtz { f, f_t, f_tt, fr_d, fr_dd, fr_dt };
            let start = Point::new(self.r, t, rho, &before);
            let step = self.newton_step(problem, &start).limited();
            let (after, (next_t, next_rho)) = (carried(&expansion, step), step.from(&start));
            let point = Point::new(self.r, next_t, next_rho, &after);

            evaluations += 1;
            let change = (after.f_tt - f_tt).abs() + (after.fr_dt - fr_dt).abs() + (after.fr_dd - fr_dd).abs();
            let settled = step.size().below(LAST_STEP) & change.le(before.a5().abs() * LAST_CHANGE);
            converged = converged | (unsettled & settled);
            // A lane whose step is not a number gives up.
            unsettled = unsettled & !settled & step.size().below(f64::MAX);
            // A guess that needs no second step is evaluated again all the same, since it has no entropy yet.
            if (!unsettled.any() && evaluations > 1) || evaluations == MAX_EVALUATIONS {
                return (point, converged);
            }

            let correction = self.newton_step(problem, &point);
            let (trusted, corrected) = (correction.size().lt(step.size() * MAX_CORRECTION), correction.from(&point));
            // A lane that has stopped keeps its T and ρ, so each later evaluation repeats its result.
            t = L::select(unsettled, L::select(trusted, corrected.0, next_t), t);
            rho = L::select(unsettled, L::select(trusted, corrected.1, next_rho), rho);
        }
    }

    /// One step of Newton's method from `point`, by Cramer's rule.
    #[inline(always)]
    pub(super) fn newton_step(&self, problem: Inverse<L>, point: &Point<L>) -> Step<L> {
        let (held, sought) = (self.linearised(point, problem.held), self.linearised(point, problem.sought));
        let inverse = self.r.constant(1.0) / held.gradient.cross(sought.gradient);
        Step {
            t: (held.shortfall * sought.gradient.by_rho - held.gradient.by_rho * sought.shortfall) * inverse,
            rho: (held.gradient.by_t * sought.shortfall - held.shortfall * sought.gradient.by_t) * inverse,
        }
    }

    #[inline(always)]
    fn linearised(&self, point: &Point<L>, input: Input<L>) -> Linearised<L> {
        match (point.get(self.r, input.property), point.gradient(self.r, input.property)) {
            (Some(value), Some(gradient)) => Linearised { shortfall: input.value - value, gradient },
            // No inverse problem has such a property. If one had, no lane would converge.
            _ => {
                let nan = input.value.constant(f64::NAN);
                Linearised { shortfall: nan, gradient: Gradient { by_t: nan, by_rho: nan } }
            }
        }
    }
}
