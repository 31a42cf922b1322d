//! The highest density at which the equation can be trusted, by temperature.
//!
//! Past it an isotherm may turn over and offer roots that look stable and are false.

use crate::data::Data;
use crate::lanes::Real;

/// Densities at temperatures in geometric progression.
#[derive(Clone)]
pub struct Ceiling {
    /// ln T of the first entry.
    pub first: f64,
    /// Entries in a unit of ln T.
    pub per_unit: f64,
    /// The lowest of the densities.
    pub lowest: f64,
    /// The densities.
    pub densities: Data<[f64]>,
}

impl Ceiling {
    /// The ceiling at `t`.
    pub fn at(&self, t: f64) -> f64 {
        let densities = &*self.densities;
        let position = ((Real::ln(t) - self.first) * self.per_unit).limited(0.0, (densities.len() - 1) as f64);
        let below = (position as usize).min(densities.len() - 2);
        densities[below] + (position - below as f64) * (densities[below + 1] - densities[below])
    }
}
