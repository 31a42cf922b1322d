//! Phase equilibrium, the standards' (6) and (7), followed down from the critical point.
//!
//! Inside the dome an isotherm has false roots that look stable. Following the curve in small
//! steps is what keeps to the true pair.

use gssd_core::internal::Point;

use super::bare_equation::{BareEquation, roughly};
use super::critical::Exact;
use crate::wide::{Scalar, Wide};

/// The x = √(1 − T/Tc) of the first solution.
const START: f64 = 0.05;
/// The longest and shortest steps along the curve.
const STRIDE: (f64, f64) = (0.01, 1e-5);
/// Under this x, `f64` is too coarse even to get near the solution: its error grows as 1/x³.
const F64_FROM: f64 = 0.02;
/// After a Newton step of this size times x, the error is its square.
const LAST_STEP: f64 = 1e-9;
const MAX_STEPS: usize = 25;
/// The curve ends where its pressure, in Pa, nears the lowest that is computed.
const LOWEST_PRESSURE: f64 = 1e-80;

/// Newton's step in ln ρ′ and ln ρ″, from each phase's density and 1 + A1. `pressure` and `gibbs` are the
/// vapour's p/RT and g/RT less the liquid's.
pub fn equilibrium_step<N: Scalar>([liquid, vapour]: [N; 2], stiffness: [N; 2], pressure: N, gibbs: N) -> [N; 2] {
    let shared = (pressure - vapour * gibbs) / (liquid - vapour);
    [shared / stiffness[0], (shared - gibbs) / stiffness[1]]
}

/// The solutions so far, in order of x: ω′ and ln ω″.
pub struct Curve<'a> {
    equation: &'a BareEquation,
    critical: &'a Exact,
    known: Vec<(f64, [f64; 2])>,
}

impl<'a> Curve<'a> {
    /// Follows the curve to `end`, or as far as the equation behaves.
    pub fn follow(equation: &'a BareEquation, critical: &'a Exact, end: f64) -> Option<Self> {
        let mut curve = Self { equation, critical, known: vec![(0.0, [critical.omega, critical.omega.ln()])] };
        let theta = curve.theta(START).value();
        // Near the critical point, the phases are √3 times as far out as the spinodals.
        let [liquid, vapour] = [1.0, -1.0].map(|side: f64| {
            let stiffness = |distance: f64| equation.mechanical(theta, critical.omega + side * distance).one_plus_a1;
            critical.omega + side * 3_f64.sqrt() * roughly(0.0, 0.4, stiffness)
        });
        let first = curve.newton(START, theta, [liquid, vapour], LAST_STEP)?;
        curve.remember(START, first);
        let mut stride = STRIDE.0;
        while curve.end() < end && stride > STRIDE.1 {
            let x = (curve.end() + stride * (1.0 - curve.end() * curve.end())).min(end);
            let theta = curve.theta(x).value();
            let behaves = |omegas: &[f64; 2]| {
                let [liquid, vapour] = omegas.map(|omega| equation.reduced(theta, omega));
                liquid.cv > 0.0 && vapour.cv > 0.0 && vapour.p > LOWEST_PRESSURE && vapour.h > liquid.h
            };
            match curve.newton(x, theta, curve.guess(x), LAST_STEP).filter(behaves) {
                Some(omegas) => {
                    curve.remember(x, omegas);
                    stride = STRIDE.0.min(2.0 * stride);
                }
                None => stride /= 2.0,
            }
        }
        Some(curve)
    }

    /// The largest x reached.
    pub fn end(&self) -> f64 {
        self.known[self.known.len() - 1].0
    }

    fn theta(&self, x: f64) -> Wide {
        self.critical.theta / (Wide::ONE - Wide::from(x) * x)
    }

    fn remember(&mut self, x: f64, [liquid, vapour]: [f64; 2]) {
        if let Err(place) = self.known.binary_search_by(|known| known.0.total_cmp(&x)) {
            self.known.insert(place, (x, [liquid, vapour.ln()]));
        }
    }

    fn guess(&self, x: f64) -> [f64; 2] {
        let above = self.known.partition_point(|known| known.0 < x).clamp(1, self.known.len() - 1);
        let ((x0, low), (x1, high)) = (self.known[above - 1], self.known[above]);
        let [liquid, ln_vapour] = [0, 1].map(|i| low[i] + (x - x0) / (x1 - x0) * (high[i] - low[i]));
        [liquid, ln_vapour.exp()]
    }

    /// Makes p and g equal in the two phases, stopping after a step under `last`.
    fn newton<N: Scalar>(&self, x: f64, theta: N, mut omegas: [N; 2], last: f64) -> Option<[N; 2]> {
        for _ in 0..MAX_STEPS {
            let [liquid, vapour] = omegas;
            let [l, v] = omegas.map(|omega| self.equation.mechanical(theta, omega));
            if !(l.one_plus_a1.value() > 0.0 && v.one_plus_a1.value() > 0.0 && vapour < liquid) {
                return None;
            }
            let pressure = vapour * v.z - liquid * l.z;
            let gibbs = (v.fr + v.z) - (l.fr + l.z) + (vapour / liquid).ln();
            let changes = equilibrium_step(omegas, [l.one_plus_a1, v.one_plus_a1], pressure, gibbs).map(Scalar::value);
            let sizes = changes.map(f64::abs);
            // A long step could land on a false root.
            let damping = (x.min(0.05) / sizes[0]).min(2.0 * x / sizes[1]).min(1.0);
            omegas = [0, 1].map(|i| omegas[i] + omegas[i] * (damping * changes[i]).exp_m1());
            if sizes[0] + sizes[1] < last {
                return Some(omegas);
            }
        }
        None
    }

    /// The liquid and the vapour at `x`, good to the last digit of `f64`.
    pub fn phases(&mut self, x: f64) -> Option<[Point<Wide>; 2]> {
        let (theta, mut omegas) = (self.theta(x), self.guess(x));
        if x > F64_FROM {
            omegas = self.newton(x, theta.value(), omegas, LAST_STEP)?;
        }
        let omegas = self.newton(x, theta, omegas.map(Wide::from), LAST_STEP * x)?;
        self.remember(x, omegas.map(Scalar::value));
        Some(omegas.map(|omega| self.equation.reduced(theta, omega)))
    }
}
