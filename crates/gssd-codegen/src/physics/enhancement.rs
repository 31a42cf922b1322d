//! The critical enhancement of thermal conductivity, Δλкр: (35)–(40) of the benzene and n-butane standards.

use std::f64::consts::{FRAC_2_PI, PI};

use gssd_core::internal::{Arithmetic, register};

use super::state::{Equations, TransportInputs};
use crate::graph::{Expr, Function};
use crate::read::Enhancement;

/// (35) gives no enhancement where Δχ ≤ 0, and here none is given up to this Δχ either. Under it, the enhancement is
/// less than 10⁻⁸ of λ, and Ω − Ω₀, which is of order ξ², would be lost in rounding before it is divided by ξ.
const SMALLEST_DELTA_CHI: f64 = 1e-14;

/// Δλкр in mW/(m·K).
///
/// The standards use ω for the reduced density and Ω for the crossover functions. Below, the latter are
/// `big_omega` and `big_omega0`, and Γ is `big_gamma`.
pub fn enhancement<'g>(
    equations: &Equations<'_, 'g>,
    parameters: &Enhancement,
    inputs: &TransportInputs<'g>,
) -> Expr<'g> {
    let (of, constants) = (|number| equations.numbers.of(number), &equations.file.constants);
    let Enhancement { xi0, big_gamma, q_d, t_ref, r0, k_b, nu, gamma } = parameters;
    let &TransportInputs { mu, cp, cv, one_plus_a1, .. } = inputs;
    let input = |register| equations.numbers.graph.input(register);
    let (theta, omega) = (input(register::THETA), input(register::OMEGA));
    let (t, rho) = (input(register::T), input(register::RHO));
    // The printed zc if there is one, and otherwise its definition under (5).
    let zc = constants
        .zc
        .as_ref()
        .map_or_else(|| of(&constants.pc) * 1e3 / (of(&constants.rhoc) * equations.r() * of(&constants.tc)), of);

    // (40) is χ(τ, ω) = ω·zc/(τ·(1 + A1)), so both terms of (36) have the factor ω·zc/τ = ω·zc·θ.
    // (36): Δχ = [χ(τ, ω) − χ(τref, ω)·Tref/T]/Γ.
    let one_plus_a1_ref = equations.one_plus_a1_at(of(t_ref));
    let delta_chi = omega * zc * theta * (one_plus_a1.powf(-1.0) - one_plus_a1_ref.powf(-1.0)) / of(big_gamma);
    // (37): ξ = ξ₀·Δχ^(ν/γ).
    let xi = of(xi0) * delta_chi.pow(of(nu) / of(gamma));
    let (y, cv_over_cp) = (xi / of(q_d), cv / cp);
    // (38): Ω = (2/π)·[(1 − cv/cp)·arctg(ξ/qD) + (cv/cp)·(ξ/qD)].
    let big_omega = ((-cv_over_cp + 1.0) * y.call(Function::Atan) + cv_over_cp * y) * FRAC_2_PI;
    // (39): Ω₀ = (2/π)·{1 − exp[−1/((ξ/qD)⁻¹ + ((ξ/qD)/ω)²/3)]}.
    let denominator = y.powf(-1.0) + (y / omega).powf(2.0) * (1.0 / 3.0);
    let big_omega0 = (-(-denominator.powf(-1.0)).exp() + 1.0) * FRAC_2_PI;
    // (35): Δλкр = ρ·cp·kB·R₀·T·(Ω − Ω₀)/(6π·ξ·μ) where Δχ > 0, and 0 elsewhere.
    let delta_lambda = rho * cp * of(k_b) * of(r0) * t * (big_omega - big_omega0) / (xi * mu * (6.0 * PI));
    t.constant(SMALLEST_DELTA_CHI).less(delta_chi).select(delta_lambda, t.constant(0.0))
}
