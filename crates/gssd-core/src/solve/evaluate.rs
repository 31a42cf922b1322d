//! Calling the kernels of the equation of state.

use super::Solver;
use crate::kernel::Kernel;
use crate::kernel::register::{OMEGA, OUTPUT, THETA};
use crate::lanes::Lanes;
use crate::point::Point;

impl<L: Lanes> Solver<'_, L> {
    /// Runs `kernel` and gives its first `N` results.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn call<const N: usize>(&mut self, kernel: Kernel) -> [L; N] {
        L::call(&*self.model.kernels, kernel, &mut self.registers);
        let mut results = [self.r; N];
        // One at a time, as the kernel stored them: a wider load would wait for those stores to retire.
        for (index, result) in results.iter_mut().enumerate() {
            *result = self.registers[OUTPUT + index];
        }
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

    /// Runs one of the kernels that take θ and ω.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn call_at<const N: usize>(&mut self, kernel: Kernel, theta: L, rho: L) -> [L; N] {
        self.steps += 1;
        (self.registers[THETA], self.registers[OMEGA]) = (theta, self.omega(rho));
        self.call(kernel)
    }

    /// The equation at `t` and `rho`, stable or not.
    #[cfg_attr(optimised, inline(always))]
    pub fn evaluate(&mut self, t: L, rho: L) -> Point<L> {
        let helmholtz = self.call_at(Kernel::Helmholtz, self.theta(t), rho);
        Point::new(self.r, t, rho, &helmholtz)
    }
}
