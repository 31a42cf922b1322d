//! What needs more of the equation than a solved state holds: its ideal and residual parts apart, and their third
//! derivatives. These come from one further kernel, a state at a time.

use super::Solver;
use super::coexistence::is_two_phase;
use crate::helmholtz::{Helmholtz, HelmholtzParts};
use crate::jet::Jet;
use crate::kernel::{ScalarKernel, results_for};
use crate::lanes::Real;
use crate::point::Point;
use crate::property::Property;

/// The virial coefficients are limits at zero density. At this fraction of ρc they are reached to rounding.
const ZERO_DENSITY: f64 = 1e-30;

impl Solver<'_, f64> {
    /// f0 and fr at `t` and `rho`, with their derivatives to the third order.
    pub fn helmholtz_parts(&self, t: f64, rho: f64) -> HelmholtzParts<f64> {
        let point = Point { t, rho, ..Point::filled(0.0) };
        HelmholtzParts::from_array(results_for(&self.run_scalar(ScalarKernel::Parts, &point, &[]), 0))
    }

    /// The single phase at `t` and `rho`, with the derivatives of every property, and the caller's zero of h and s.
    pub fn jets(&self, t: f64, rho: f64) -> Point<Jet> {
        let (parts, constants) = (self.helmholtz_parts(t, rho), &self.model.constants);
        let omega = rho * constants.volume_reducing;
        // θ = Tc/T, so a derivative by ln T is minus that by ln θ.
        let jet = |value: f64, by_ln_theta: f64, by_omega: f64| Jet::new(omega, value, -by_ln_theta, omega * by_omega);
        let fr_d = Jet::omega(omega) * jet(parts.fr_w, parts.fr_wt, parts.fr_ww);
        let helmholtz = Helmholtz {
            f: jet(parts.f0 + parts.fr, parts.f0_t + parts.fr_t, parts.fr_w)
                + Jet::new(omega, Real::ln(omega), 0.0, 1.0),
            f_t: jet(parts.f0_t + parts.fr_t, parts.f0_tt + parts.fr_tt, parts.fr_wt),
            f_tt: jet(parts.f0_tt + parts.fr_tt, parts.f0_ttt + parts.fr_ttt, parts.fr_wtt),
            fr_d,
            fr_dd: fr_d + Jet::omega(omega) * Jet::omega(omega) * jet(parts.fr_ww, parts.fr_wwt, parts.fr_www),
            fr_dt: Jet::omega(omega) * jet(parts.fr_wt, parts.fr_wtt, parts.fr_wwt),
        };
        let (t, rho) = (Jet::temperature(omega, t), Jet::omega(omega) * constants.rho_reducing);
        let point = Point::new(Jet::new(omega, self.r, 0.0, 0.0), t, rho, &helmholtz);
        let (h_shift, s_shift) = (self.options.h_shift, self.options.s_shift);
        Point { h: point.h + h_shift, u: point.u + h_shift, s: point.s + s_shift, ..point }
    }

    /// One of the properties for which [`Property::needs_parts`] holds, at `t`, `rho` and the quality `q`.
    /// It is NaN where the state has none.
    #[inline(never)]
    pub fn further_property(&mut self, property: Property, t: f64, rho: f64, q: f64) -> f64 {
        let (r, constants) = (self.r, self.model.constants);
        let dilute_gas = || self.helmholtz_parts(t, ZERO_DENSITY * constants.rho_reducing);
        match property {
            Property::Cp0 => {
                let HelmholtzParts { f0, f0_t, f0_tt, .. } = dilute_gas();
                Helmholtz { f: f0, f_t: f0_t, f_tt: f0_tt, fr_d: 0.0, fr_dd: 0.0, fr_dt: 0.0 }.cv(r) + r
            }
            // Z = 1 + Bρ + Cρ² + …, so fr = Bρ + Cρ²/2 + ….
            Property::SecondVirial => dilute_gas().fr_w * constants.volume_reducing,
            Property::ThirdVirial => dilute_gas().fr_ww * constants.volume_reducing * constants.volume_reducing,
            Property::Fugacity => {
                // The two phases of a mixture have one fugacity, and the vapour's is the better conditioned.
                let rho = if is_two_phase(q) { self.saturation_at_t(t).rho.vapour } else { rho };
                let parts = self.helmholtz_parts(t, rho);
                rho * r * t * Real::exp(parts.fr + rho * constants.volume_reducing * parts.fr_w)
            }
            // Γ = 1 + (∂ln w/∂ln ρ) at constant s.
            Property::FundamentalDerivative if !is_two_phase(q) => {
                let point = self.jets(t, rho);
                let w_squared = point.w_squared(Jet::new(rho * constants.volume_reducing, r, 0.0, 0.0));
                let isentrope = point.s.gradient();
                let slope = w_squared.gradient().cross(isentrope) / point.rho.gradient().cross(isentrope);
                1.0 + (slope * point.rho / w_squared).value() / 2.0
            }
            _ => f64::NAN,
        }
    }
}
