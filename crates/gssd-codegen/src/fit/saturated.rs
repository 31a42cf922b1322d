//! Reading the fitted saturation series while the other tables are still being made.

use gssd_core::internal::{Critical, Series};

/// The two phases at one temperature, in SI.
#[derive(Clone, Copy)]
pub struct Saturated {
    pub t: f64,
    pub p: f64,
    pub liquid_rho: f64,
    pub vapour_rho: f64,
}

impl Saturated {
    /// The phases at `t`, which must be no higher than the critical temperature.
    pub fn at(critical: &Critical, by_temperature: &Series, t: f64) -> Self {
        let distance = critical.distance_below(t);
        let row = by_temperature.at(distance.min(by_temperature.end));
        let p = critical.p * (-distance * row.ratio).exp();
        Self { t, p, liquid_rho: row.liquid_rho, vapour_rho: row.vapour_rho_t_over_p * p / t }
    }

    /// The liquid's density if `dense`, and otherwise the vapour's.
    pub fn rho(&self, dense: bool) -> f64 {
        if dense { self.liquid_rho } else { self.vapour_rho }
    }
}
