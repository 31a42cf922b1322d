//! The critical enhancement of thermal conductivity: (35)–(40) of the benzene and n-butane standards.

use std::f64::consts::{FRAC_2_PI, PI};

use gssd_core::internal::{Arithmetic, register};

use super::{Equations, helmholtz};
use crate::graph::{Expr, Function, Operator};
use crate::read::Number;

impl<'g> Equations<'_, 'g> {
    /// Δλ in mW/(m·K), from the [parameters](crate::read::ENHANCEMENT) and μ, cp, cv and 1 + A1.
    pub(super) fn enhancement(&self, parameters: &[Number; 8], [mu, cp, cv, stiffness]: [Expr<'g>; 4]) -> Expr<'g> {
        let (numbers, constants) = (self.numbers, &self.file.constants);
        let [xi0, amplitude, qd, t_ref, r0, boltzmann, nu, gamma] =
            parameters.each_ref().map(|number| numbers.of(number));
        let [theta, omega, t, rho] =
            [register::THETA, register::OMEGA, register::T, register::RHO].map(|r| numbers.graph.input(r));
        let [tc, pc, rhoc] = [&constants.tc, &constants.pc, &constants.rhoc].map(|number| numbers.of(number));
        let printed_zc = constants.optional.iter().find(|entry| entry.0 == "zc");
        let zc = printed_zc.map_or_else(|| pc * 1e3 / (rhoc * self.r() * tc), |entry| numbers.of(&entry.1));

        // χ = ω·zc·θ/(1 + A1), and χ(Tref)·Tref/T has the same factor ω·zc·θ.
        let a0_ref = helmholtz::residual(self.file, numbers, tc / t_ref).derive(Operator::Omega);
        let stiffness_ref = a0_ref + a0_ref.derive(Operator::Omega) + 1.0;
        let excess = omega * zc * theta * (stiffness.powf(-1.0) - stiffness_ref.powf(-1.0)) / amplitude;

        let xi = xi0 * excess.pow(nu / gamma);
        let (y, ratio) = (xi / qd, cv / cp);
        let crossover = (-ratio + 1.0) * y.call(Function::Atan) + ratio * y;
        let background = -(-(y.powf(-1.0) + (y / omega).powf(2.0) * (1.0 / 3.0)).powf(-1.0)).exp() + 1.0;
        let value = rho * cp * boltzmann * r0 * t * (crossover - background) * FRAC_2_PI / (xi * mu * (6.0 * PI));
        t.constant(SMALLEST_EXCESS).less(excess, false).select(value, t.constant(0.0))
    }
}

/// The standards cut the enhancement off at Δχ = 0. Under this Δχ it is less than 10⁻⁸ of λ, and
/// Ω − Ω0, of order ξ², is about to be lost in rounding and then divided by ξ.
const SMALLEST_EXCESS: f64 = 1e-14;
