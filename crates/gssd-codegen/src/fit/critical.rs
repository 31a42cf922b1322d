//! The equation's own critical point: the hottest isotherm on which ∂p/∂ρ touches zero.

use gssd_core::internal::{Critical, Outcome, Point, find_root};

use super::bare_equation::BareEquation;
use crate::wide::{Scalar, Wide};

/// The search covers this much of θ and ω, in these steps.
const THETA: (f64, f64, f64) = (0.9, 1.1, 0.01);
const OMEGA: (f64, f64, f64) = (0.6, 1.5, 0.025);
/// The step in θ over which the last correction is differenced, and the most that it may be.
const NUDGE: f64 = 1e-12;

/// The critical point, to far more digits than `f64` has: the saturation series starts from it.
pub struct Exact {
    pub theta: Wide,
    pub omega: f64,
    pub point: Point<Wide>,
    r: f64,
}

impl Exact {
    pub fn rounded(&self) -> Critical {
        let Point { t, p, rho, .. } = self.point;
        // At the critical point, the saturation line is tangent to the isochore.
        Critical {
            t: t.value(),
            per_t: t.value().recip(),
            p: p.value(),
            rho: rho.value(),
            slope: (rho * t * self.point.one_plus_a2() * self.r / p).value(),
        }
    }
}

fn grid((low, high, step): (f64, f64, f64)) -> impl Iterator<Item = f64> {
    (0..=((high - low) / step).round() as u32).map(move |index| low + f64::from(index) * step)
}

/// The least 1 + A1 on an isotherm, and its ω.
fn softest(equation: &BareEquation, theta: f64) -> (f64, f64) {
    let at = |omega: f64| (equation.mechanical(theta, omega).one_plus_a1, omega);
    let coarse =
        grid(OMEGA).map(at).fold((f64::INFINITY, 1.0), |least, next| if next.0 < least.0 { next } else { least });
    match find_root(coarse.1 - OMEGA.2, coarse.1 + OMEGA.2, 1.0, &mut |omega| {
        equation.mechanical(theta, omega).curvature
    }) {
        Outcome::Root(omega) => at(omega),
        _ => coarse,
    }
}

pub fn find(equation: &BareEquation) -> Option<Exact> {
    let unstable = grid(THETA).find(|&theta| softest(equation, theta).0 < 0.0)?;
    let Outcome::Root(theta) = find_root(unstable - THETA.2, unstable, 1.0, &mut |theta| -softest(equation, theta).0)
    else {
        return None;
    };
    let omega = softest(equation, theta).1;
    let [here, beside] =
        [0.0, NUDGE].map(|step| equation.mechanical(Wide::from(theta) + step, omega.into()).one_plus_a1);
    let correction = (here / (here - beside)).value() * NUDGE;
    let theta = Wide::from(theta) + if correction.abs() < NUDGE { correction } else { 0.0 };
    let exact = Exact { theta, omega, point: equation.reduced(theta, omega.into()), r: equation.constants.r };
    let interior = omega > OMEGA.0 && omega < OMEGA.1;
    (interior && exact.rounded().p > 0.0 && exact.rounded().slope > 0.0).then_some(exact)
}
