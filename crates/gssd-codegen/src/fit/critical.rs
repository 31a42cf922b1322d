//! Finding the equation's own critical point: the hottest isotherm on which ∂p/∂ρ touches zero.
//!
//! The printed Tc and ρc only reduce the variables. The equation's two phases merge near them, but not exactly there.

use gssd_core::internal::{Critical, Outcome, Point, find_root};

use super::bare_equation::BareEquation;
use crate::wide::{Scalar, Wide};

/// Evenly spaced values that a search goes through.
struct Grid {
    first: f64,
    last: f64,
    step: f64,
}

impl Grid {
    fn values(&self) -> impl Iterator<Item = f64> {
        (0..=((self.last - self.first) / self.step).round() as u32)
            .map(|index| self.first + f64::from(index) * self.step)
    }
}

/// The isotherms that are searched, the hottest first.
const THETA: Grid = Grid { first: 0.9, last: 1.1, step: 0.01 };
/// The densities that are searched on each.
const OMEGA: Grid = Grid { first: 0.6, last: 1.5, step: 0.025 };
/// The last correction to θ comes from a difference over this step. A larger correction would be noise, and is dropped.
const NUDGE: f64 = 1e-12;

/// The critical point, to far more digits than `f64` has: the saturation curve starts from it.
pub struct CriticalPoint {
    pub theta: Wide,
    pub omega: f64,
    /// The properties there, in SI.
    pub point: Point<Wide>,
    /// The gas constant, J/(kg·K).
    r: f64,
}

impl CriticalPoint {
    /// The same point in `f64`, for the solvers.
    pub fn rounded(&self) -> Critical {
        let Point { t, p, rho, .. } = self.point;
        // At the critical point, the saturation line is tangent to the isochore.
        let slope = rho * t * self.point.one_plus_a2() * self.r / p;
        Critical { t: t.value(), per_t: t.value().recip(), p: p.value(), rho: rho.value(), slope: slope.value() }
    }
}

/// The place on an isotherm where ∂p/∂ρ is least.
#[derive(Clone, Copy)]
struct Flattest {
    omega: f64,
    one_plus_a1: f64,
}

fn flattest(equation: &BareEquation, theta: f64) -> Flattest {
    let at = |omega: f64| Flattest { omega, one_plus_a1: equation.mechanical(theta, omega).one_plus_a1 };
    let flatter = |least: Flattest, next: Flattest| if next.one_plus_a1 < least.one_plus_a1 { next } else { least };
    let coarse = OMEGA.values().map(at).fold(Flattest { omega: 1.0, one_plus_a1: f64::INFINITY }, flatter);
    let curvature = &mut |omega| equation.mechanical(theta, omega).curvature;
    match find_root(coarse.omega - OMEGA.step, coarse.omega + OMEGA.step, 1.0, curvature) {
        Outcome::Root(omega) => at(omega),
        _ => coarse,
    }
}

/// The critical point; `None` if there is none within 10 % of the printed Tc and from 0.6 to 1.5 times the printed ρc.
pub fn find(equation: &BareEquation) -> Option<CriticalPoint> {
    let unstable = THETA.values().find(|&theta| flattest(equation, theta).one_plus_a1 < 0.0)?;
    let instability = &mut |theta| -flattest(equation, theta).one_plus_a1;
    let Outcome::Root(theta) = find_root(unstable - THETA.step, unstable, 1.0, instability) else { return None };
    let omega = flattest(equation, theta).omega;
    // One secant step in double-double takes θ past the precision of `f64`.
    let [here, beside] =
        [0.0, NUDGE].map(|step| equation.mechanical(Wide::from(theta) + step, omega.into()).one_plus_a1);
    let correction = (here / (here - beside)).value() * NUDGE;
    let theta = Wide::from(theta) + if correction.abs() < NUDGE { correction } else { 0.0 };
    let found = CriticalPoint { theta, omega, point: equation.reduced(theta, omega.into()), r: equation.constants.r };
    let is_inside = omega > OMEGA.first && omega < OMEGA.last;
    (is_inside && found.rounded().p > 0.0 && found.rounded().slope > 0.0).then_some(found)
}
