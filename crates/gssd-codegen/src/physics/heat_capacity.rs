//! f0 of an ideal gas that a file gives by its heat capacity cp0(T), with h and s at one state.
//!
//! The ideal gas has h = h0 + ∫cp0·dT and s = s0 + ∫(cp0/T)·dT − R·ln(p/p0), both integrals running from T0, and
//! p = ρRT. Its Helmholtz energy is f0 = h/(RT) − 1 − s/R.

use gssd_core::internal::{Arithmetic, register};

use super::formulas::formula_in_reduced_variables;
use crate::formula::Numbers;
use crate::graph::{Expr, Function, PowerTerm};
use crate::read::{File, Integrand};

/// An exponent this near zero is zero but for rounding, as that of T^(1/3)·T^(2/3)/T may be.
const ROUNDING: f64 = 1e-12;

/// f0 − ln ω, without the Planck–Einstein terms themselves. It is NaN if the formula `given` is not a sum of powers,
/// which the reader has already refused for the numbers as typed.
pub fn integrated<'g>(file: &File, given: &Integrand, numbers: Numbers<'g>) -> Expr<'g> {
    let (of, constants) = (|number| numbers.of(number), &file.constants);
    let (theta, r, tc) = (numbers.graph.input(register::THETA), of(&constants.r), of(&constants.tc));
    let cp0 = formula_in_reduced_variables(file, given.purpose, numbers, theta);
    let Some(powers) = cp0.and_then(Expr::as_power_terms) else { return theta.constant(f64::NAN) };
    // A file that states no state has a `zero`, and then any will do.
    let [t0, p0, h0, s0] = match &file.ideal.stated {
        Some(stated) => [&stated.t0, &stated.p0, &stated.h0, &stated.s0].map(of),
        None => [tc, theta.constant(1.0), theta.constant(0.0), theta.constant(0.0)],
    };

    let theta0 = tc / t0;
    // θ^m times the integral of x^(n − 1)·dx from θ to θ0.
    let integral = |m: f64, n: Expr<'g>| {
        let is_logarithm = n.call(Function::Abs).less(n.constant(ROUNDING));
        let divisor = is_logarithm.select(n.constant(1.0), n);
        let of_power = (theta0.pow(n) * theta.powf(m) - theta.pow(n + m)) / divisor;
        is_logarithm.select(theta.powf(m) * (theta0.ln() - theta.ln()), of_power)
    };
    // With T = Tc/θ, the term b·θ^t of cp0 adds b·θ·∫x^(t − 2)·dx to h/T, and b·∫x^(t − 1)·dx to s.
    let term = |&PowerTerm { b, t, .. }: &PowerTerm<'g>| b / r * (integral(1.0, t + -1.0) - integral(0.0, t));
    // The term a·ln(1 − E) of f0, with E = exp(−δθ), has an h and an s of its own at T0. They are taken away here.
    let planck_einstein = file.ideal.terms.iter().filter_map(|row| {
        let (a, delta) = (of(&row.a), of(row.delta.as_ref()?));
        let e0 = (-delta * theta0).exp();
        Some(a * (delta * e0 / (-e0 + 1.0) * (theta0 - theta) - (-e0 + 1.0).ln()))
    });
    // ln(p/p0) − ln ω, where ρRT is in kPa and p0 in MPa.
    let compression = (of(&constants.rhoc) * r * tc / (p0 * 1e3)).ln() - theta.ln();
    let at_stated_state = h0 / (r * tc) * theta + -1.0 - s0 / r;
    let parts: Vec<_> = powers.iter().map(term).chain(planck_einstein).collect();
    numbers.graph.sum(parts.into_iter().chain([at_stated_state, compression]))
}
