//! Seeded random states.

use fastrand::Rng;
use gssd_substances::{Configured, Error, ErrorKind, Fluid, Phase, State, Substance, Warning};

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
    /// Whether the last (T, p) that was tried is past the melting line.
    last_is_solid: bool,
}

impl<'f> Sampler<'f> {
    /// The same seed gives the same states.
    pub fn new(fluid: &'f Fluid, seed: u64) -> Self {
        Self { fluid, rng: Rng::with_seed(seed), last_is_solid: false }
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

    /// A metastable state of `phase`, from just past the saturation line to the spinodal. It is `None` if the draw
    /// fell past the spinodal.
    pub fn metastable(&mut self, phase: Phase) -> Option<State<Configured<&'f Fluid>>> {
        /// A cold liquid's pressure is known from its other properties to about a thousandth of this, Pa.
        const LOWEST_LIQUID_P: f64 = 0.01;
        let fluid = self.fluid;
        let t = self.uniform(*fluid.t_range().start(), fluid.critical_t());
        let ps = fluid.at_t_q(t, 1.0).ok()?.p();
        let p = match phase {
            Phase::Liquid => Some(ps * (1.0 - self.log_uniform(1e-6, 1.0))).filter(|&p| p > LOWEST_LIQUID_P)?,
            _ => ps * (1.0 + self.log_uniform(1e-6, fluid.critical_p() / ps)),
        };
        fluid.in_phase(phase).at_t_p(t, p).ok().filter(|state| state.status().has(Warning::Metastable))
    }

    /// A state outside the range, as far as extrapolation goes. It is `None` if the draw fell inside the range, or where
    /// the equation is not stable.
    pub fn extrapolated(&mut self) -> Option<State<Configured<&'f Fluid>>> {
        let (fluid, (t_min, t_max)) = (self.fluid.extrapolating(), self.fluid.t_range().into_inner());
        let state = match self.rng.u8(..4) {
            0 => fluid.at_t_q(self.uniform(0.8 * t_min, t_min), [0.0, 1.0, self.rng.f64()][self.rng.usize(..3)]),
            1 => fluid
                .at_t_p(self.log_uniform(0.8 * t_min, 3.0 * t_max), self.log_uniform(1.0, 10.0) * self.fluid.p_max()),
            _ => fluid
                .at_t_p(self.log_uniform(0.8 * t_min, 3.0 * t_max), self.log_uniform(1e-3, 10.0 * self.fluid.p_max())),
        };
        state.ok().filter(|state| state.status().has(Warning::Extrapolated))
    }

    /// One state. An error means that the library refused inputs that are in range.
    ///
    /// Some equations have a range that ends at or under their critical point, and some are not stable in the solid
    /// corner of their range. A draw that falls there is replaced by a typical state.
    pub fn draw(&mut self, kind: Kind) -> Result<State<&'f Fluid>, Error> {
        let fluid = self.fluid;
        let critical_region_in_range =
            *fluid.t_range().end() >= 1.1 * fluid.critical_t() && fluid.p_max() >= 3.0 * fluid.critical_p();
        let is_held_to_range = matches!(kind, Kind::Typical | Kind::Anywhere | Kind::Edge) || critical_region_in_range;
        self.last_is_solid = false;
        match self.attempt(kind) {
            Err(error) if error.kind() == ErrorKind::OutOfRange && !is_held_to_range => self.draw(Kind::Typical),
            Err(error) if error.kind() == ErrorKind::NoSuchState && self.last_is_solid => self.draw(Kind::Typical),
            drawn => drawn,
        }
    }

    fn at_t_p(&mut self, t: f64, p: f64) -> Result<State<&'f Fluid>, Error> {
        self.last_is_solid = self.fluid.melting_p(t).is_ok_and(|melting| p > melting);
        self.fluid.at_t_p(t, p)
    }

    fn attempt(&mut self, kind: Kind) -> Result<State<&'f Fluid>, Error> {
        let fluid = self.fluid;
        let ((t_min, t_max), p_max, tc) = (fluid.t_range().into_inner(), fluid.p_max(), fluid.critical_t());
        match kind {
            Kind::Typical => {
                let (t, p) = (self.uniform(t_min, t_max), self.log_uniform(1e3, p_max));
                self.at_t_p(t, p)
            }
            Kind::Anywhere => {
                let (t, p) = (self.log_uniform(t_min, t_max), self.log_uniform(1e-3, p_max));
                self.at_t_p(t, p)
            }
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
                    0 => self.at_t_p(cold, p),
                    1 => fluid.at_t_p(hot, p),
                    2 => self.at_t_p(t, high),
                    3 => {
                        let t = if self.rng.bool() { cold } else { hot };
                        self.at_t_p(t, high)
                    }
                    _ => fluid
                        .at_t_q(cold, [0.0, 1.0, self.rng.f64(), self.log_uniform(1e-14, 1.0)][self.rng.usize(..4)]),
                }
            }
        }
    }
}
