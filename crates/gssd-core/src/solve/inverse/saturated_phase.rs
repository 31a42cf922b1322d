//! (ρ, q) for a saturated liquid or vapour. Its density only rises or only falls along the line, so there is one root.

use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::solve::Solver;
use crate::solve::method::Input;
use crate::solve::root::Root;

impl<L: KernelLanes> Solver<'_, L> {
    /// The lanes in which the density of quality `q` only rises or only falls along the line: a saturated vapour, and a
    /// saturated liquid that has no density maximum. A mixture's density can repeat.
    #[inline(always)]
    pub(in crate::solve) fn has_monotonic_density(&self, q: L) -> L::Mask {
        if self.model.density_maximum.is_some() { !q.below(1.0) } else { !q.below(1.0) | !q.above(0.0) }
    }

    /// The state that has `density` and `quality`, in those of `valid` where there can be only one.
    #[inline(always)]
    pub(in crate::solve) fn saturated_phase_of_density(
        &mut self,
        [density, quality]: [Input<L>; 2],
        valid: L::Mask,
    ) -> Root<L> {
        let q = quality.value;
        let lanes = valid & self.has_monotonic_density(q);
        if !lanes.any() {
            return Root::none(q);
        }
        let start = self.model.isochores.t_between_sheets(density.value.ln());
        let (line, converged) = self.secant(density, quality, start, lanes);
        let place = line.locate(self.r, density);
        self.with_quality(&line, q, converged & place.on_line & place.q.le(q) & q.le(place.q))
    }
}
