//! The reduced Helmholtz energy α(τ, δ) and its derivatives, in the form that CoolProp gives them.
//!
//! CoolProp's τ and δ are the standards' θ and ω, and its α0 and αr are their f0 and fr.

use gssd_core::internal::{HelmholtzParts, helmholtz_parts, model};
use gssd_core::{Fluid, Property, State};

use crate::Pure;

/// The virial coefficients are limits at zero density, which are reached to rounding at this reduced density.
const ZERO_DELTA: f64 = 1e-30;

/// One of the two parts of the reduced Helmholtz energy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The ideal gas's part, α0.
    Ideal,
    /// The residual part, αr.
    Residual,
}

/// The equation at one temperature and density.
pub(crate) struct ReducedHelmholtz {
    parts: HelmholtzParts<f64>,
    tau: f64,
    delta: f64,
    t: f64,
    /// The specific gas constant.
    r: f64,
}

impl ReducedHelmholtz {
    pub fn new(fluid: &Fluid, t: f64, rho: f64) -> Self {
        let constants = &model(fluid).constants;
        let (tau, delta) = (constants.t_reducing / t, rho / constants.rho_reducing);
        Self { parts: helmholtz_parts(model(fluid), t, rho), tau, delta, t, r: constants.r }
    }

    /// The slope in T of the second (`by_delta` = 1) or third (2) virial coefficient, per mole.
    pub fn virial_slope(fluid: &Fluid, t: f64, by_delta: u8) -> Option<f64> {
        let rho_reducing = model(fluid).constants.rho_reducing;
        let dilute = Self::new(fluid, t, ZERO_DELTA * rho_reducing);
        let molar_volume = fluid.molar_mass() / rho_reducing;
        Some(-dilute.tau / t * dilute.residual(1, by_delta)? * molar_volume.powi(by_delta.into()))
    }

    /// A derivative of αr, up to the third order in all.
    pub fn residual(&self, by_tau: u8, by_delta: u8) -> Option<f64> {
        let parts = &self.parts;
        match by_delta {
            0 => self.by_tau(by_tau, &[parts.fr, parts.fr_t, parts.fr_tt, parts.fr_ttt]),
            1 => self.by_tau(by_tau, &[parts.fr_w, parts.fr_wt, parts.fr_wtt]),
            2 => self.by_tau(by_tau, &[parts.fr_ww, parts.fr_wwt]),
            3 => self.by_tau(by_tau, &[parts.fr_www]),
            _ => None,
        }
    }

    /// A derivative of α0, up to the third order, at `state`.
    pub fn ideal(&self, state: &State<Pure<'_>>, by_tau: u8, by_delta: u8) -> Option<f64> {
        let (parts, rt) = (&self.parts, self.r * self.t);
        match (by_tau, by_delta) {
            // These two depend on the caller's zero of h and s, which only the state has.
            (0, 0) => Some((state.u() - self.t * state.s()) / rt - parts.fr),
            (1, 0) => Some((state.u() / rt - parts.fr_t) / self.tau),
            (_, 0) => self.by_tau(by_tau, &[parts.f0, parts.f0_t, parts.f0_tt, parts.f0_ttt]),
            // α0 is ln δ plus a function of τ.
            (0, 1) => Some(1.0 / self.delta),
            (0, 2) => Some(-1.0 / self.delta.powi(2)),
            (0, 3) => Some(2.0 / self.delta.powi(3)),
            (0, _) => None,
            _ => Some(0.0),
        }
    }

    /// The excess of h, u, s or the Gibbs energy over the ideal gas's at the same temperature and density.
    pub fn excess(&self, property: Property) -> Option<f64> {
        let (HelmholtzParts { fr, fr_t, fr_w, .. }, rt) = (self.parts, self.r * self.t);
        match property {
            Property::H => Some(rt * (fr_t + self.delta * fr_w)),
            Property::U => Some(rt * fr_t),
            Property::S => Some(self.r * (fr_t - fr)),
            Property::Gibbs => Some(rt * (fr + self.delta * fr_w)),
            _ => None,
        }
    }

    /// The plain derivative in τ of the given `order`. `by_ln_tau[n]` is the n-th derivative in ln τ.
    fn by_tau(&self, order: u8, by_ln_tau: &[f64]) -> Option<f64> {
        let scaled = match *by_ln_tau.get(..=usize::from(order))? {
            [value] | [_, value] => value,
            [_, first, second] => second - first,
            [_, first, second, third] => third - 3.0 * second + 2.0 * first,
            _ => return None,
        };
        Some(scaled / self.tau.powi(order.into()))
    }
}
