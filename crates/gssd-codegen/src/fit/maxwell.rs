//! Following the saturation curve down from the critical point, by solving the standards' (6) at each temperature.
//!
//! Inside the two-phase region an isotherm has false roots that look stable. Starting each solution from the ones
//! before it, a small step away, is what keeps to the true pair. A place on the curve is given by x = √(1 − T/Tc), in
//! which the densities of both phases are smooth up to the critical point.

use gssd_core::internal::Point;

use super::bare_equation::{BareEquation, roughly};
use super::critical::CriticalPoint;
use super::obstacle::{Obstacle, Reason};
use crate::physics::equilibrium::{self, Phase, Phases};
use crate::wide::{Scalar, Wide};

/// The values of x at which the first solution is tried, in turn. A later one helps an equation whose isotherms are
/// far from the usual cubic shape at the first.
const STARTS: [f64; 4] = [0.05, 0.025, 0.1, 0.0125];
/// At the first solution, each spinodal is looked for within this distance of the critical ω.
const SPINODAL_REACH: f64 = 0.4;
/// The longest step in x along the curve. Steps shrink with T, since ps then changes ever faster.
const LONGEST_STRIDE: f64 = 0.01;
/// The curve ends where even a step this short fails.
const SHORTEST_STRIDE: f64 = 1e-5;
/// Under this x, `f64` is too coarse even to get near the solution: its error grows as 1/x³.
const F64_FROM: f64 = 0.02;
/// Newton's method stops after a relative step this small, since the error is then the step's square.
const LAST_STEP: f64 = 1e-9;
const MAX_STEPS: usize = 25;
/// The longest Newton step in ln ω′. A cold liquid is so stiff that a longer one would overshoot.
const LONGEST_LIQUID_STEP: f64 = 0.05;
/// How many times the way to a solution may be halved, when Newton's method fails from the nearest ones.
const MAX_APPROACHES: u32 = 8;
/// The curve ends at this pressure, in Pa, which is near the lowest that the solvers compute.
const LOWEST_PRESSURE: f64 = 1e-80;

/// One solution of (6). It keeps ln ω″, which is far nearer to a straight line in x than ω″ is.
#[derive(Clone, Copy)]
struct Solution {
    x: f64,
    liquid_omega: f64,
    ln_vapour_omega: f64,
}

/// The saturation curve, as far as it has been solved for.
pub struct Curve<'a> {
    equation: &'a BareEquation,
    critical: &'a CriticalPoint,
    /// The solutions so far, in order of x. New ones are started from these.
    known: Vec<Solution>,
    /// What ended the curve, if it ends before the place that was asked for.
    pub obstacle: Option<Obstacle>,
}

impl<'a> Curve<'a> {
    /// Follows the curve to x = `end`, or as far as the equation has two stable phases.
    ///
    /// # Errors
    /// It has none even just under its critical point.
    pub fn follow(equation: &'a BareEquation, critical: &'a CriticalPoint, end: f64) -> Result<Self, Obstacle> {
        let top = Solution { x: 0.0, liquid_omega: critical.omega, ln_vapour_omega: critical.omega.ln() };
        let mut curve = Self { equation, critical, known: vec![top], obstacle: None };
        let first = STARTS.into_iter().find_map(|x| Some((x, curve.first_solution(x).ok()?)));
        let (x, omegas) = first.ok_or(Obstacle { x: STARTS[0], reason: Reason::NoEquilibrium })?;
        curve.remember(x, omegas);

        let mut stride = LONGEST_STRIDE;
        while curve.end() < end && stride > SHORTEST_STRIDE {
            let x = (curve.end() + stride * (1.0 - curve.end() * curve.end())).min(end);
            match curve.stable_solution(x) {
                Ok(omegas) => {
                    curve.remember(x, omegas);
                    (stride, curve.obstacle) = (LONGEST_STRIDE.min(2.0 * stride), None);
                }
                Err(reason) => (stride, curve.obstacle) = (stride / 2.0, Some(Obstacle { x, reason })),
            }
        }
        Ok(curve)
    }

    /// The largest x reached.
    pub fn end(&self) -> f64 {
        self.known[self.known.len() - 1].x
    }

    fn theta(&self, x: f64) -> Wide {
        self.critical.theta / (Wide::ONE - Wide::from(x) * x)
    }

    /// The solution at a small `x`, with no earlier one to start from.
    fn first_solution(&self, x: f64) -> Result<Phases<f64>, Reason> {
        let (theta, centre) = (self.theta(x).value(), self.critical.omega);
        // Near the critical point, the phases are √3 times as far from the critical density as the spinodals are.
        let guess = Phases { liquid: 1.0, vapour: -1.0 }.map(|side: f64| {
            let one_plus_a1 = |distance: f64| self.equation.mechanical(theta, centre + side * distance).one_plus_a1;
            centre + side * 3_f64.sqrt() * roughly(0.0, SPINODAL_REACH, one_plus_a1)
        });
        self.newton(x, theta, guess, LAST_STEP)
    }

    /// The solution at `x`, if its phases are physical.
    fn stable_solution(&self, x: f64) -> Result<Phases<f64>, Reason> {
        let theta = self.theta(x).value();
        let omegas = self.newton(x, theta, self.guess(x), LAST_STEP)?;
        let Phases { liquid, vapour } = omegas.map(|omega| self.equation.reduced(theta, omega));
        if !(liquid.cv > 0.0 && vapour.cv > 0.0) {
            Err(Reason::NegativeHeatCapacity)
        } else if !(vapour.h > liquid.h) {
            Err(Reason::NegativeLatentHeat)
        } else if !(vapour.p > LOWEST_PRESSURE) {
            Err(Reason::PressureTooLow)
        } else {
            Ok(omegas)
        }
    }

    fn remember(&mut self, x: f64, omegas: Phases<f64>) {
        if let Err(place) = self.known.binary_search_by(|known| known.x.total_cmp(&x)) {
            self.known.insert(place, Solution { x, liquid_omega: omegas.liquid, ln_vapour_omega: omegas.vapour.ln() });
        }
    }

    /// ω′ and ω″ at `x`, on the straight line through the two nearest solutions.
    fn guess(&self, x: f64) -> Phases<f64> {
        let next = self.known.partition_point(|known| known.x < x).clamp(1, self.known.len() - 1);
        let (before, after) = (self.known[next - 1], self.known[next]);
        let between = |from: f64, to: f64| from + (x - before.x) / (after.x - before.x) * (to - from);
        Phases {
            liquid: between(before.liquid_omega, after.liquid_omega),
            vapour: between(before.ln_vapour_omega, after.ln_vapour_omega).exp(),
        }
    }

    /// Solves (6) at `theta`, which is that of `x`, from `omegas`. It stops after a step under `last_step`.
    fn newton<N: Scalar>(&self, x: f64, theta: N, mut omegas: Phases<N>, last_step: f64) -> Result<Phases<N>, Reason> {
        for _ in 0..MAX_STEPS {
            let Phases { liquid, vapour } = omegas.map(|omega| {
                let at = self.equation.mechanical(theta, omega);
                let gibbs = equilibrium::gibbs(at.fr, at.z + -1.0, omega);
                Phase { density: omega, z: at.z, gibbs, one_plus_a1: at.one_plus_a1 }
            });
            if !(vapour.density < liquid.density) {
                return Err(Reason::NoEquilibrium);
            } else if !(liquid.one_plus_a1.value() > 0.0) {
                return Err(Reason::UnstableLiquid);
            } else if !(vapour.one_plus_a1.value() > 0.0) {
                return Err(Reason::UnstableVapour);
            }
            let step = equilibrium::newton_step(&liquid, &vapour).map(Scalar::value);
            // A long step could land on a false root, so it is kept to a part of the distance between the phases. That
            // is usually some multiple of x. Where the critical isotherm is unusually flat, it is far more.
            let apart = ((liquid.density - vapour.density) / (liquid.density + vapour.density)).value();
            let reach = x.max(apart / 4.0);
            let damping =
                (reach.min(LONGEST_LIQUID_STEP) / step.liquid.abs()).min(2.0 * reach / step.vapour.abs()).min(1.0);
            let moved = |omega: N, step: f64| omega + omega * (damping * step).exp_m1();
            omegas = Phases { liquid: moved(omegas.liquid, step.liquid), vapour: moved(omegas.vapour, step.vapour) };
            if step.liquid.abs() + step.vapour.abs() < last_step {
                return Ok(omegas);
            }
        }
        Err(Reason::NoEquilibrium)
    }

    /// The liquid and the vapour at `x`, good to the last digit of `f64`.
    pub fn phases(&mut self, x: f64) -> Result<Phases<Point<Wide>>, Reason> {
        // Where the curve bends sharply, the straight line between two solutions is a poor guess. A solution halfway
        // to the next colder one then gives a better guess.
        let mut found = self.exact_solution(x);
        for _ in 0..MAX_APPROACHES {
            let colder = self.known.iter().find(|known| known.x > x).filter(|_| found.is_err());
            let Some(&Solution { x: colder, .. }) = colder else { break };
            let halfway = (1..=MAX_APPROACHES).map(|halvings| colder - (colder - x) / f64::from(1 << halvings));
            if !halfway.into_iter().any(|between| self.exact_solution(between).is_ok()) {
                break;
            }
            found = self.exact_solution(x);
        }
        Ok(found?.map(|omega| self.equation.reduced(self.theta(x), omega)))
    }

    /// ω′ and ω″ at `x`, in double-double. The solution is remembered.
    fn exact_solution(&mut self, x: f64) -> Result<Phases<Wide>, Reason> {
        let (theta, mut omegas) = (self.theta(x), self.guess(x));
        if x > F64_FROM {
            omegas = self.newton(x, theta.value(), omegas, LAST_STEP)?;
        }
        let omegas = self.newton(x, theta, omegas.map(Wide::from), LAST_STEP * x)?;
        self.remember(x, omegas.map(Scalar::value));
        Ok(omegas)
    }
}
