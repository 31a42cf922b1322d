//! The highest density at which a formula can be trusted, as a function of temperature.
//!
//! Far outside the data that it was fitted to, an isotherm of the equation of state may turn over, and offer roots
//! that look stable and are false. The build walks up each isotherm and records where that begins.

use crate::data::Data;
use crate::lanes::Real;

/// Densities at temperatures that are evenly spaced in ln T.
#[derive(Clone)]
pub struct MaxDensity {
    /// ln T of the first entry.
    pub first: f64,
    /// How many entries there are in a unit of ln T.
    pub per_unit: f64,
    /// The lowest of the densities. A state under it needs no look-up.
    pub lowest: f64,
    /// The densities, kg/m³. There are at least two.
    pub densities: Data<[f64]>,
}

impl MaxDensity {
    /// The highest density at `t`, by linear interpolation.
    pub fn at(&self, t: f64) -> f64 {
        let densities = &*self.densities;
        let position = ((Real::ln(t) - self.first) * self.per_unit).limited(0.0, (densities.len() - 1) as f64);
        let below = (position as usize).min(densities.len() - 2);
        densities[below] + (position - below as f64) * (densities[below + 1] - densities[below])
    }
}
