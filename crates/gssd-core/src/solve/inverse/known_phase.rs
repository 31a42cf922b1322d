//! Inverse problems with T or p among the inputs: (p, h), (p, s), (p, u), (T, s) and (ρ, p).
//!
//! The saturation line at that T or p settles the phase before any iteration. If the other input lies between the
//! two phases' values, the lever rule gives the state. If not, the state is a single phase on a known side.

use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::property::Property;
use crate::solve::Solver;
use crate::solve::method::{Input, Inverse};
use crate::solve::root::Root;
use crate::tables::KnownSheets;

/// A quality under this may be only the rounding of h, s or u.
const BARELY_WET: f64 = 1e-8;
/// Under this fraction of the critical pressure, such a quality can change the density. The bracketed path takes those
/// states, and warns of them.
const THINNEST_VAPOUR: f64 = 1e-5;

/// The side of the dome on which each lane's state must be. Above the critical point, a lane is in neither mask.
#[derive(Clone, Copy)]
struct Side<M> {
    liquid: M,
    vapour: M,
}

impl<M: Mask> Side<M> {
    /// The lanes in which a root is on the right side, given which roots are `liquid`.
    #[inline(always)]
    fn allows(self, liquid: M) -> M {
        !(self.liquid & !liquid) & !(self.vapour & liquid)
    }
}

impl<L: KernelLanes> Solver<'_, L> {
    #[inline(always)]
    pub(super) fn with_known_phase(&mut self, problem: Inverse<L>, valid: L::Mask) -> Root<L> {
        let on_isochore = problem.held.property == Property::Rho;
        let (t_or_p, other) = if on_isochore { (problem.sought, problem.held) } else { (problem.held, problem.sought) };
        let line = self.saturation_at(t_or_p);
        let place = line.locate(self.r, other);

        let (mut root, saturated) = (Root::none(other.value), valid & place.has_quality());
        if saturated.any() {
            root = self.with_quality(&line, place.q, saturated);
            if !on_isochore {
                let barely_wet = place.q.below(BARELY_WET) & line.p.below(THINNEST_VAPOUR * self.model.critical.p);
                root.found = root.found & !barely_wet;
            }
        }
        let single_phase = valid & !saturated;
        if !single_phase.any() {
            return root;
        }

        // An isobar or an isotherm has the liquid on its first sheet. An isochore has the mixture there.
        let side = Side { liquid: line.exists & place.dense, vapour: line.exists & !place.dense };
        let sheets = match on_isochore {
            true => KnownSheets::SECOND,
            false => KnownSheets { known: line.exists.bits(), second: side.vapour.bits() },
        };
        let guess = self.guess(problem, sheets);
        let (point, converged) = self.newton(problem, guess.t, guess.rho, single_phase);

        // The root counts only if it is outside the dome, on the expected side. Coarse bounds show that for most.
        let mut clear = self.clear_of_dome(point, converged);
        clear.found = clear.found & side.allows(clear.liquid);
        root.merge(&clear);
        let near_dome = converged & !clear.found;
        if near_dome.any() {
            let line = self.saturation_at_t(point.t);
            let mut place = line.locate(self.r, Input { property: Property::Rho, value: point.rho });
            let found = near_dome & !place.two_phase & side.allows(line.exists & place.dense);
            // The inputs have already shown that the state is not saturated, however near its density is.
            (place.on_line, place.q) = (found.cleared(), point.t.constant(f64::NAN));
            root.merge(&line.single_phase(&place, point, found));
        }
        root
    }
}
