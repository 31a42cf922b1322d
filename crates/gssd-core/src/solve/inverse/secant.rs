//! The secant method in T: the two-phase mixture that has two given properties, neither of which is T or p.
//!
//! At each temperature, the lever rule turns the held input into a quality. The search ends where a mixture of
//! that quality has the sought input too. It reads only the saturation series, never the equation itself.

use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::solve::Solver;
use crate::solve::coexistence::{Coexistence, Phases, additive};
use crate::solve::method::Input;

/// Five or six steps are usual.
const MAX_STEPS: usize = 12;
/// The second temperature is this fraction under the first.
const FIRST_STEP: f64 = 1e-4;
/// A relative step this small is rounding, and ends the iteration.
const ROUNDING: f64 = 2e-14;
/// After a relative step this small, the next one is noise, and is not taken.
const LAST_STEP: f64 = 1e-11;
/// Within this fraction of Tc the line bends so sharply that a small step is no proof of convergence. A solution there is
/// left to the bracketed path.
const NEAR_CRITICAL: f64 = 1e-6;

impl<L: KernelLanes> Solver<'_, L> {
    /// The saturation line at the solution near `start`, and those of `lanes` that converged to it.
    /// The quality there may be outside 0 to 1: the caller must find that out.
    #[inline(always)]
    pub(super) fn secant(
        &mut self,
        held: Input<L>,
        sought: Input<L>,
        start: L,
        lanes: L::Mask,
    ) -> (Coexistence<L>, L::Mask) {
        start.out_of_line(
            #[inline(always)]
            || self.secant_steps(held, sought, start, lanes),
        )
    }

    #[inline(always)]
    fn secant_steps(
        &mut self,
        held: Input<L>,
        sought: Input<L>,
        start: L,
        lanes: L::Mask,
    ) -> (Coexistence<L>, L::Mask) {
        let (coldest, hottest) = (self.limits.t_min, self.model.critical.t * (1.0 - ROUNDING));
        let held_value = additive(held.property, held.value);
        let (mut unsettled, mut converged, mut steps) = (lanes, lanes.cleared(), 0);
        let mut t = start.limited(coldest * (1.0 + 2.0 * FIRST_STEP), hottest);
        let (mut last_size, mut last_t, mut last_excess) = (start.constant(1.0), t, t);
        loop {
            let line = self.saturation_at_t(t);
            let Phases { liquid, vapour } = line.additive(held.property);
            let q = (held_value - liquid) / (vapour - liquid);
            let excess = line.additive(sought.property).mixed(q) - sought.value;
            let cooling = if steps == 0 { t * FIRST_STEP } else { excess * (t - last_t) / (excess - last_excess) };

            steps += 1;
            let size = cooling.abs() / t;
            let settled = size.below(ROUNDING) | last_size.below(LAST_STEP);
            converged = converged | (unsettled & settled);
            // A lane whose step is not a number gives up.
            unsettled = unsettled & !settled & size.below(f64::MAX);
            if !unsettled.any() || steps == MAX_STEPS {
                return (line, converged & t.below(self.model.critical.t * (1.0 - NEAR_CRITICAL)));
            }
            (last_size, last_t, last_excess) = (size, t, excess);
            t = L::select(unsettled, (t - cooling).limited(coldest, hottest), t);
        }
    }
}
