//! Calling a substance's kernels.

use super::{Needs, Solver};
use crate::helmholtz::Helmholtz;
use crate::kernel::{Kernel, KernelLanes, Registers, ScalarKernel, register};
use crate::point::Point;
use crate::property::Property;

impl<L: KernelLanes> Solver<'_, L> {
    /// Runs `kernel` with `inputs` in its first [registers](crate::kernel::register).
    #[inline(always)]
    pub(super) fn call<const N: usize>(&mut self, kernel: Kernel, inputs: &[L]) -> [L; N] {
        L::call(&*self.model.kernels, kernel, inputs, &mut self.scratch)
    }

    /// θ = Tc/T.
    #[inline(always)]
    pub(super) fn theta(&self, t: L) -> L {
        t.constant(self.model.constants.t_reducing) / t
    }

    /// ω = ρ/ρc.
    #[inline(always)]
    fn omega(&self, rho: L) -> L {
        rho * self.model.constants.volume_reducing
    }

    /// Runs one of the kernels of the equation of state. Without `entropy`, its f may be NaN.
    #[inline(always)]
    pub(super) fn call_at<const N: usize>(&mut self, kernel: Kernel, theta: L, rho: L, entropy: bool) -> [L; N] {
        self.steps += 1;
        self.call(kernel, &[theta, self.omega(rho), theta.constant(f64::from(entropy))])
    }

    /// The equation at `t` and `rho`, whether or not that is a stable state.
    #[inline(always)]
    pub fn evaluate(&mut self, t: L, rho: L) -> Point<L> {
        self.evaluate_for(Needs::Everything, t, rho)
    }

    /// The same, but the entropy may be NaN unless it is among the `needs`.
    #[inline(always)]
    pub(super) fn evaluate_for(&mut self, needs: Needs, t: L, rho: L) -> Point<L> {
        let helmholtz = Helmholtz::from_array(self.call_at(Kernel::Helmholtz, self.theta(t), rho, needs.entropy()));
        Point::new(self.r, t, rho, &helmholtz)
    }

    /// The first `N` registers for a formula of a substance file, with θ, ω, T, ρ and p set from `point`.
    #[inline(always)]
    pub(super) fn formula_inputs<const N: usize>(&self, point: &Point<L>) -> [L; N] {
        let mut inputs = [point.t; N];
        inputs[register::THETA] = self.theta(point.t);
        inputs[register::OMEGA] = self.omega(point.rho);
        inputs[register::T] = point.t;
        inputs[register::RHO] = point.rho;
        inputs[register::P] = point.p / point.p.constant(Property::P.to_si(1.0));
        inputs
    }
}

impl Solver<'_, f64> {
    /// Runs `kernel` at `point`, and gives its registers. Each of `further` is a register and its value.
    pub fn run_scalar(&self, kernel: ScalarKernel, point: &Point<f64>, further: &[(usize, f64)]) -> Registers<f64> {
        let mut registers: Registers<f64> = self.formula_inputs(point);
        for &(register, value) in further {
            registers[register] = value;
        }
        self.model.kernels.scalar(kernel, &mut registers);
        registers
    }
}
