//! The inverse problems on the fast path: p or ρ with h, s or u, and (T, s), (h, s) and (ρ, p).
//!
//! Each starts from a guess in a table of isolines. A single phase is then found by [`newton`]'s method in
//! (ln T, ln ρ), and a two-phase mixture by the [`secant`] method in T. What differs between the pairs is how
//! they tell which of the two the state is:
//!
//! - with T or p among the inputs, the saturation line says so at once: see [`known_phase`];
//! - otherwise one is tried, and then the other: see [`unknown_phase`].

mod known_phase;
mod newton;
mod polish;
mod saturated_phase;
mod secant;
mod unknown_phase;

use super::Solver;
use super::method::{Inverse, Isoline};
use super::root::Root;
use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::model::DensityMaximum;
use crate::property::Property;
use crate::tables::{Key, KnownSheets};

/// An approximate state.
struct Guess<L> {
    t: L,
    rho: L,
    /// On an isochore only: where on it the state is, as a fractional index of a node.
    position: L,
}

impl<L: KernelLanes> Solver<'_, L> {
    /// Solves `problem` in the lanes of `valid`.
    #[inline(always)]
    pub(super) fn invert(&mut self, problem: Inverse<L>, valid: L::Mask) -> Root<L> {
        match problem.isoline {
            Isoline::Isobar(_) | Isoline::Isotherm | Isoline::Isochore(Key::POverRho) => {
                let mut root = self.with_known_phase(problem, valid);
                root.found = root.found & !self.may_have_twin(problem, root.point.t, root.point.rho);
                root
            }
            Isoline::Isochore(Key::H | Key::S | Key::U) => self.on_isochore(problem, valid),
            Isoline::Isentrope => self.on_isentrope(problem, valid),
        }
    }

    /// In a liquid that shrinks on heating, the temperature above which no two states in range share their ρ and p.
    #[inline(always)]
    pub(super) fn hottest_twin(&self, maximum: &DensityMaximum) -> f64 {
        /// An isobar comes back to the density of its coldest state within this many times that state's distance from
        /// the maximum. It would be 1 for a parabola, and is up to 2.3 for supercooled water.
        const ASYMMETRY: f64 = 4.0;
        (maximum.t_max + ASYMMETRY * (maximum.t_max - self.limits.t_min)).min(self.limits.t_max)
    }

    /// The lanes in which two states on the isobar `p` may share the internal energy `u`. All of them are above the dome.
    /// The build has searched only the range, so this holds for any pressure above that.
    #[inline(always)]
    pub(super) fn energy_may_repeat(&self, p: L, u: L) -> L::Mask {
        let (model, corner) = (self.model, &self.model.cold_corner);
        p.above(model.range.p_max.max(model.critical.p))
            | (p.above(corner.energy_falls_above_p) & u.below(corner.energy_falls_under_u))
    }

    /// The lanes in which a root of `problem` at `t` and `rho` may not be the only one. The bracketed path looks for all.
    #[inline(always)]
    fn may_have_twin(&self, problem: Inverse<L>, t: L, rho: L) -> L::Mask {
        match (problem.isoline, &self.model.density_maximum) {
            (Isoline::Isobar(Key::U), _) => self.energy_may_repeat(problem.held.value, problem.sought.value),
            // A mixture's entropy can equal a compressed liquid's, so the density says nothing here.
            (Isoline::Isotherm, Some(maximum)) => t.below(maximum.t_max),
            (Isoline::Isochore(Key::POverRho), Some(maximum)) => {
                t.below(self.hottest_twin(maximum)) & rho.above(maximum.rho_min)
            }
            (Isoline::Isobar(_) | Isoline::Isochore(_) | Isoline::Isotherm | Isoline::Isentrope, _) => {
                t.below(0.0).cleared()
            }
        }
    }

    /// A first T and ρ for `problem`. If either is an input, the guess has it exactly.
    #[inline(always)]
    fn guess(&self, problem: Inverse<L>, sheets: KnownSheets) -> Guess<L> {
        let (model, held, sought) = (self.model, problem.held.value, problem.sought.value);
        held.out_of_line(
            #[inline(always)]
            || {
                let (lines, abscissa, key, value) = match problem.isoline {
                    Isoline::Isobar(key) => (&model.isobars, held.ln(), key, sought),
                    Isoline::Isochore(Key::POverRho) => (&model.isochores, held.ln(), Key::POverRho, sought / held),
                    Isoline::Isochore(key) => (&model.isochores, held.ln(), key, sought),
                    Isoline::Isotherm => (&model.isotherms, held, Key::S, sought),
                    Isoline::Isentrope => (&model.isentropes, held, Key::H, sought),
                };
                let located = lines.locate(abscissa, key, value, sheets);
                let mut guess = Guess { t: held, rho: held, position: held };
                if problem.held.property != Property::T {
                    guess.t = located.t().limited(model.reach.t_min, model.reach.t_max);
                }
                match problem.held.property {
                    Property::Rho => guess.position = located.position(),
                    _ => guess.rho = located.rho(),
                }
                guess
            },
        )
    }
}
