//! The inverse problems on the fast path: every pair that has h, s or u in it, and (ρ, p).
//!
//! Each starts from a guess in a table of isolines. A single phase is then found by [`newton`]'s method in
//! (ln T, ln ρ), and a two-phase mixture by the [`secant`] method in T. What differs between the pairs is how
//! they tell which of the two the state is:
//!
//! - with T or p among the inputs, the saturation line says so at once: see [`known_phase`];
//! - otherwise one is tried, and then the other: see [`unknown_phase`].

mod known_phase;
mod newton;
mod secant;
mod unknown_phase;

use super::Solver;
use super::method::{Inverse, Isoline};
use super::root::Root;
use crate::kernel::KernelLanes;
use crate::tables::{Guess, Key, KnownSheets};

impl<L: KernelLanes> Solver<'_, L> {
    /// Solves `problem` in the lanes of `valid`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn invert(&mut self, problem: Inverse<L>, valid: L::Mask) -> Root<L> {
        match problem.isoline {
            Isoline::Isobar(_) | Isoline::Isotherm | Isoline::Isochore(Key::POverRho) => {
                self.with_known_phase(problem, valid)
            }
            Isoline::Isochore(Key::H | Key::S | Key::U) => self.on_isochore(problem, valid),
            Isoline::Isentrope => self.on_isentrope(problem, valid),
        }
    }

    /// A first T and ρ for `problem`. If either is an input, the guess has it exactly.
    #[cfg_attr(optimised, inline(always))]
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
                let mut guess = lines.find(abscissa, key, value, sheets);
                guess.t = guess.t.limited(model.reach.t_min, model.reach.t_max);
                match problem.isoline {
                    Isoline::Isotherm => guess.t = held,
                    Isoline::Isochore(_) => guess.rho = held,
                    Isoline::Isobar(_) | Isoline::Isentrope => {}
                }
                guess
            },
        )
    }
}
