//! Calling the kernels of the equation of state.

use super::Solver;
use crate::kernel::Kernel;
use crate::lanes::Lanes;
use crate::point::Point;

impl<L: Lanes> Solver<'_, L> {
    /// Runs `kernel` with `inputs` in its first [registers](crate::kernel::register).
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn call<const N: usize>(&mut self, kernel: Kernel, inputs: &[L]) -> [L; N] {
        L::call(&*self.model.kernels, kernel, inputs, &mut self.scratch)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn theta(&self, t: L) -> L {
        t.constant(self.model.constants.t_reducing) / t
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn omega(&self, rho: L) -> L {
        rho * self.model.constants.volume_reducing
    }

    /// Runs one of the kernels that take θ and ω.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn call_at<const N: usize>(&mut self, kernel: Kernel, theta: L, rho: L) -> [L; N] {
        self.steps += 1;
        self.call(kernel, &[theta, self.omega(rho)])
    }

    /// The equation at `t` and `rho`, stable or not.
    #[cfg_attr(optimised, inline(always))]
    pub fn evaluate(&mut self, t: L, rho: L) -> Point<L> {
        let helmholtz = self.call_at(Kernel::Helmholtz, self.theta(t), rho);
        Point::new(self.r, t, rho, &helmholtz)
    }
}
