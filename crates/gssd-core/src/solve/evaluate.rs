//! Calling the kernels of the equation of state.

use super::Solver;
use crate::kernel::Kernel;
use crate::kernel::register::{OMEGA, OUTPUT, THETA};
use crate::lanes::Lanes;
use crate::point::{Helmholtz, Point};

impl<L: Lanes> Solver<'_, L> {
    /// Runs `kernel` and gives its first `N` results.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn call<const N: usize>(&mut self, kernel: Kernel) -> [L; N] {
        L::call(&*self.model.kernels, kernel, &mut self.registers);
        let mut results = [self.r; N];
        results.copy_from_slice(&self.registers[OUTPUT..OUTPUT + N]);
        results
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn theta(&self, t: L) -> L {
        t.constant(self.model.constants.t_reducing) / t
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn omega(&self, rho: L) -> L {
        rho * self.model.constants.rho_reducing.recip()
    }

    /// Computes all that the residual part needs of temperature alone.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn stage(&mut self, t: L) {
        self.registers[THETA] = self.theta(t);
        self.call::<0>(Kernel::Isotherm);
    }

    /// The ideal-gas part on the staged isotherm.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn ideal(&mut self) -> [L; 3] {
        self.call(Kernel::Ideal)
    }

    /// The equation at `rho` on the staged isotherm `t`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn on_staged(&mut self, t: L, ideal: [L; 3], rho: L) -> Point<L> {
        self.steps += 1;
        let omega = self.omega(rho);
        self.registers[OMEGA] = omega;
        let ln_omega = omega.ln();
        let residual = self.call(Kernel::Residual);
        Point::new(self.r, t, rho, &Helmholtz { ln_omega, ideal, residual })
    }

    /// The equation at `t` and `rho`, stable or not.
    #[cfg_attr(optimised, inline(always))]
    pub fn evaluate(&mut self, t: L, rho: L) -> Point<L> {
        self.stage(t);
        let ideal = self.ideal();
        self.on_staged(t, ideal, rho)
    }
}
