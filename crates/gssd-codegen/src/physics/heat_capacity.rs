//! f0 of an ideal gas that a file gives by its heat capacity cp0(T), with h and s at one state.
//!
//! The ideal gas has h = h0 + ∫cp0·dT and s = s0 + ∫(cp0/T)·dT − R·ln(p/p0), both integrals running from T0, and
//! p = ρRT. Its Helmholtz energy is f0 = h/(RT) − 1 − s/R.

use gssd_core::internal::{Arithmetic, register};

use super::sections::formula_in_reduced_variables;
use crate::formula::Numbers;
use crate::graph::{Expr, PowerOfTheta};
use crate::read::{File, HeatCapacity, Purpose};

/// An exponent this near zero is zero but for rounding, as that of T^(1/3)·T^(2/3)/T may be.
const ROUNDING: f64 = 1e-12;

/// f0 − ln ω. It is NaN if cp0 is not a sum of powers, which the reader has already refused for the numbers as typed.
pub fn integrated<'g>(file: &File, given: &HeatCapacity, numbers: Numbers<'g>) -> Expr<'g> {
    let (of, constants) = (|number| numbers.of(number), &file.constants);
    let (theta, r, tc) = (numbers.graph.input(register::THETA), of(&constants.r), of(&constants.tc));
    let cp0 = formula_in_reduced_variables(file, Purpose::IdealHeatCapacity, numbers, theta);
    let Some(powers) = cp0.and_then(Expr::as_powers_of_theta) else { return theta.constant(f64::NAN) };

    let theta0 = tc / of(&given.t0);
    // θ^m times the integral of x^(n − 1)·dx from θ to θ0.
    let integral = |m: f64, n: Expr<'g>| match n.as_constant() {
        Some(_) if n.number().abs() < ROUNDING => theta.powf(m) * (theta0.ln() - theta.ln()),
        _ => (theta0.pow(n) * theta.powf(m) - theta.pow(n + m)) / n,
    };
    // With T = Tc/θ, the term c·θ^k of cp0 adds c·θ·∫x^(k − 2)·dx to h/T, and c·∫x^(k − 1)·dx to s.
    let term = |&PowerOfTheta { factor, exponent }: &PowerOfTheta<'g>| {
        factor / r * (integral(1.0, exponent + -1.0) - integral(0.0, exponent))
    };
    // ln(p/p0) − ln ω, where ρRT is in kPa and p0 in MPa.
    let compression = (of(&constants.rhoc) * r * tc / (of(&given.p0) * 1e3)).ln() - theta.ln();
    let at_stated_state = of(&given.h0) / (r * tc) * theta + -1.0 - of(&given.s0) / r;
    numbers.graph.sum(powers.iter().map(term).chain([at_stated_state, compression]))
}
