//! Seeded random states.

use fastrand::Rng;
use gssd_substances::{Error, Fluid, State, Substance};

/// A kind of state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// T uniform over the range, and p log-uniform from 1 kPa.
    Typical,
    /// ln T uniform, and p log-uniform from 1 mPa.
    Anywhere,
    /// Two-phase, with T and q uniform.
    Wet,
    /// The saturated liquid, with T uniform.
    SaturatedLiquid,
    /// On the saturation line, or from 10⁻¹⁰ to 10⁻² to either side of it in p or in q.
    NearSaturation,
    /// Within 1 % of Tc and 20 % of ρc, uniformly.
    CriticalRegion,
    /// From 10⁻¹³ to 10⁻¹ off the critical point, on every side.
    NearCritical,
    /// At a limit of the range, or just inside.
    Edge,
}

/// A source of random states of one substance.
pub struct Sampler<'f> {
    fluid: &'f Fluid,
    rng: Rng,
}

impl<'f> Sampler<'f> {
    /// The same seed gives the same states.
    pub fn new(fluid: &'f Fluid, seed: u64) -> Self {
        Self { fluid, rng: Rng::with_seed(seed) }
    }

    fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + self.rng.f64() * (high - low)
    }

    fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        self.uniform(low.ln(), high.ln()).exp().clamp(low, high)
    }

    /// Zero now and then, and otherwise of any size between the two.
    fn small(&mut self, low: f64, high: f64) -> f64 {
        if self.rng.u8(..8) == 0 { 0.0 } else { self.log_uniform(low, high) }
    }

    fn sign(&mut self) -> f64 {
        if self.rng.bool() { 1.0 } else { -1.0 }
    }

    /// One state. An error means that the library refused inputs that are in range.
    pub fn draw(&mut self, kind: Kind) -> Result<State<&'f Fluid>, Error> {
        let fluid = self.fluid;
        let ((t_min, t_max), p_max, tc) = (fluid.t_range().into_inner(), fluid.p_max(), fluid.critical_t());
        match kind {
            Kind::Typical => fluid.at_t_p(self.uniform(t_min, t_max), self.log_uniform(1e3, p_max)),
            Kind::Anywhere => fluid.at_t_p(self.log_uniform(t_min, t_max), self.log_uniform(1e-3, p_max)),
            Kind::Wet => fluid.at_t_q(self.uniform(t_min, tc), self.rng.f64()),
            Kind::SaturatedLiquid => fluid.at_t_q(self.uniform(t_min, tc), 0.0),
            Kind::NearSaturation => {
                let (t, sign) = (self.uniform(t_min, tc), self.sign());
                match self.rng.bool() {
                    true => fluid.at_t_q(t, (1.0 - sign) / 2.0 + sign * self.small(1e-10, 1e-2)),
                    false => fluid.at_t_p(t, fluid.at_t_q(t, 1.0)?.p() * (1.0 + sign * self.log_uniform(1e-10, 1e-2))),
                }
            }
            Kind::CriticalRegion => {
                fluid.at_t_rho(tc * self.uniform(0.99, 1.01), fluid.critical_rho() * self.uniform(0.8, 1.2))
            }
            Kind::NearCritical => {
                let t = tc * (1.0 + self.sign() * self.small(1e-13, 1e-1));
                match self.rng.u8(..4) {
                    0 if t <= tc => fluid.at_t_q(t, [0.0, 1.0, self.rng.f64()][self.rng.usize(..3)]),
                    1 if (t / tc - 1.0).abs() > 1e-10 => {
                        fluid.at_t_p(t, fluid.critical_p() * (1.0 - self.small(1e-9, 2e-2)))
                    }
                    _ => fluid.at_t_rho(t, fluid.critical_rho() * (1.0 + self.sign() * self.small(1e-8, 0.5))),
                }
            }
            Kind::Edge => {
                let inside = self.small(1e-14, 1e-3);
                let [t, p] = [self.log_uniform(t_min, t_max), self.log_uniform(1e-3, p_max)];
                let [cold, hot, high] = [t_min * (1.0 + inside), t_max * (1.0 - inside), p_max * (1.0 - inside)];
                match self.rng.u8(..6) {
                    0 => fluid.at_t_p(cold, p),
                    1 => fluid.at_t_p(hot, p),
                    2 => fluid.at_t_p(t, high),
                    3 => fluid.at_t_p(if self.rng.bool() { cold } else { hot }, high),
                    _ => fluid
                        .at_t_q(cold, [0.0, 1.0, self.rng.f64(), self.log_uniform(1e-10, 1.0)][self.rng.usize(..4)]),
                }
            }
        }
    }
}
