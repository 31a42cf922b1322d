//! The last digits of a root that the bracketed path has found.
//!
//! This is plain Newton's method, which evaluates the equation at every point. Unlike the fast path's series, that also
//! serves next to the critical point of an equation that is not analytic there.

use crate::point::Point;
use crate::solve::Solver;
use crate::solve::method::Inverse;

const MAX_STEPS: usize = 12;
/// A relative step this small is rounding, and ends the iteration.
const ROUNDING: f64 = 2e-14;
/// Where the problem is ill-conditioned, noise keeps the steps above [`ROUNDING`]. A step this small then ends the
/// iteration, if the step before it was under [`QUADRATIC_FROM`].
const NOISE: f64 = 1e-12;
/// After a step this small, quadratic convergence leaves nothing but noise.
const QUADRATIC_FROM: f64 = 1e-7;
/// Where the equation is not smooth, convergence is only linear. There is no other path to fall back on, so at the last
/// step this takes the place of [`NOISE`].
const NOISE_AT_LAST_STEP: f64 = 5e-9;
/// A step in T counts for more where cv is over this many times R, as it is next to the critical point of an equation
/// that is not analytic there. Rounding in T is then worth that much more of h, u and s.
const LARGE_CV: f64 = 100.0;

impl Solver<'_, f64> {
    /// The root of `problem` that is very near `t` and `rho`, or `None` if the steps don't converge.
    pub(in crate::solve) fn polish(&mut self, problem: Inverse<f64>, mut t: f64, mut rho: f64) -> Option<Point<f64>> {
        let mut last_size = 1.0;
        for count in 1..=MAX_STEPS {
            let point = self.evaluate(t, rho);
            let step = self.newton_step(problem, &point);
            let size = step.t.abs() * (point.cv / (LARGE_CV * self.r)).max(1.0) + step.rho.abs();
            let noise = if count == MAX_STEPS { NOISE_AT_LAST_STEP } else { NOISE };
            if size < ROUNDING || (size < noise && last_size < QUADRATIC_FROM) {
                return Some(point);
            }
            (last_size, (t, rho)) = (size, step.limited().from(&point));
        }
        None
    }
}
