//! Newton's method in (ln T, ln ρ): the single phase that has two given properties.

use crate::kernel::KernelLanes;
use crate::lanes::{Mask, Real};
use crate::point::{Gradient, Point};
use crate::property::Property;
use crate::solve::Solver;
use crate::solve::method::{Input, Inverse};

/// Three to five steps are usual.
const MAX_STEPS: usize = 12;
/// No step changes T by more than this fraction.
const MAX_T_CHANGE: f64 = 0.25;
/// No step changes ρ by more than this fraction.
const MAX_RHO_CHANGE: f64 = 0.5;
/// The correction for curvature changes a step by no more than this fraction.
const MAX_CORRECTION: f64 = 0.1;

/// A relative step this small is rounding, and ends the iteration.
const ROUNDING: f64 = 2e-14;
/// Where the problem is ill-conditioned, noise keeps the steps above [`ROUNDING`]. A step this small then ends the
/// iteration, if the step before it was under [`QUADRATIC_FROM`].
const NOISE: f64 = 1e-12;
/// After a step this small, quadratic convergence leaves nothing but noise.
const QUADRATIC_FROM: f64 = 1e-7;
/// A step in T counts for more where cv is over this many times R, as it is next to the critical point of an equation
/// that is not analytic there. Rounding in T is then worth that much more of h, u and s.
const LARGE_CV: f64 = 100.0;
/// Where the equation is not smooth, convergence is only linear. When a bracketed root is polished, and there is no other
/// path to fall back on, this takes the place of [`NOISE`] at the last step.
const NOISE_AT_LAST_STEP: f64 = 5e-9;

/// One equation of the linear system for a step.
struct Linearised<L> {
    /// The wanted value of a property, less its present one.
    shortfall: L,
    gradient: Gradient<L>,
}

/// The second-order correction to a step along an isochore. It costs no evaluation, and often saves one.
///
/// `slope` is the sought property's derivative by ln T at `t`, and `last_slope` is that at `last_t`, a step earlier.
#[inline(always)]
fn corrected_for_curvature<L: Real>(step: L, t: L, slope: L, last_t: L, last_slope: L) -> L {
    // T·x″/x′, where x is the sought property as a function of T.
    let curvature = (slope * last_t - last_slope * t) * t / (slope * last_t * (t - last_t));
    // If T did not move, that is not a number, and there is nothing to correct by.
    let curvature = L::select(curvature.abs().below(f64::MAX), curvature, t.constant(0.0));
    (curvature * step * -0.5).limited(-MAX_CORRECTION, MAX_CORRECTION).fma(step, step)
}

impl<L: KernelLanes> Solver<'_, L> {
    /// The root of `problem` near `t` and `rho`, and those of `lanes` that converged to it.
    /// The root may be inside the dome, or unstable: the caller must find that out.
    #[inline(always)]
    pub(super) fn newton(&mut self, problem: Inverse<L>, t: L, rho: L, lanes: L::Mask) -> (Point<L>, L::Mask) {
        t.out_of_line(
            #[inline(always)]
            || self.newton_steps(problem, t, rho, lanes, NOISE),
        )
    }

    #[inline(always)]
    fn newton_steps(
        &mut self,
        problem: Inverse<L>,
        mut t: L,
        mut rho: L,
        lanes: L::Mask,
        last_noise: f64,
    ) -> (Point<L>, L::Mask) {
        let (mut unsettled, mut converged, mut steps) = (lanes, lanes.cleared(), 0);
        let per_large_cv = 1.0 / (LARGE_CV * self.model.constants.r);
        let (mut last_size, mut last_t, mut last_slope) = (t.constant(1.0), t, t);
        loop {
            let point = self.evaluate(t, rho);
            let (held, sought) = (self.linearised(&point, problem.held), self.linearised(&point, problem.sought));
            // Cramer's rule gives the relative changes in T and ρ.
            let inverse = t.constant(1.0) / held.gradient.cross(sought.gradient);
            let mut t_change =
                (held.shortfall * sought.gradient.by_rho - held.gradient.by_rho * sought.shortfall) * inverse;
            let rho_change = (held.gradient.by_t * sought.shortfall - held.shortfall * sought.gradient.by_t) * inverse;

            steps += 1;
            let size = t_change.abs().fma((point.cv * per_large_cv).at_least(t.constant(1.0)), rho_change.abs());
            let noise = if steps == MAX_STEPS { last_noise } else { NOISE };
            let settled = size.below(ROUNDING) | (size.below(noise) & last_size.below(QUADRATIC_FROM));
            converged = converged | (unsettled & settled);
            // A lane whose step is not a number gives up.
            unsettled = unsettled & !settled & size.below(f64::MAX);
            if !unsettled.any() || steps == MAX_STEPS {
                return (point, converged);
            }

            if problem.held.property == Property::Rho && steps > 1 {
                t_change = corrected_for_curvature(t_change, t, sought.gradient.by_t, last_t, last_slope);
            }
            (last_size, last_t, last_slope) = (size, t, sought.gradient.by_t);
            // A lane that has stopped keeps its T and ρ, so each later evaluation repeats its result.
            t = L::select(unsettled, t.fma(t_change.limited(-MAX_T_CHANGE, MAX_T_CHANGE), t), t);
            rho = L::select(unsettled, rho.fma(rho_change.limited(-MAX_RHO_CHANGE, MAX_RHO_CHANGE), rho), rho);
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

impl Solver<'_, f64> {
    /// [`newton`](Self::newton) from a root that is nearly right already.
    pub(in crate::solve) fn polish(&mut self, problem: Inverse<f64>, t: f64, rho: f64) -> (Point<f64>, bool) {
        self.newton_steps(problem, t, rho, true, NOISE_AT_LAST_STEP)
    }
}
