//! Rough states of a substance whose tables of first guesses are not made yet. Those tables are filled from these.

use gssd_core::internal::{DensityGuess, Limits, Model, Point};

use super::bare_equation::{BareEquation, roughly};
use super::saturated::Saturated;

/// Finds states from the bare equation, the saturation series and the highest trusted density.
#[derive(Clone, Copy)]
pub struct Surveyor<'a> {
    /// The substance. Its tables of first guesses may still be placeholders.
    pub model: &'a Model,
    pub equation: &'a BareEquation,
    /// The range that the tables are to cover.
    pub limits: Limits,
}

impl Surveyor<'_> {
    /// What divides the isotherm `t` into a dense and a dilute side: the saturation line, or above the critical
    /// temperature its tangent, with the critical density for both phases.
    pub fn divide(&self, t: f64) -> Saturated {
        let Model { critical, by_temperature, .. } = self.model;
        if t < critical.t {
            return Saturated::at(critical, by_temperature, t);
        }
        Saturated { t, p: DensityGuess::tangent(critical, t), liquid_rho: critical.rho, vapour_rho: critical.rho }
    }

    /// The densities between which the dense or the dilute side of an isotherm lies.
    pub fn bracket(&self, t: f64, dense: bool) -> [f64; 2] {
        let (model, divide) = (self.model, self.divide(t));
        match (t < model.critical.t, dense) {
            (true, true) => [divide.liquid_rho, model.max_density.at(t).max(divide.liquid_rho)],
            (true, false) => [0.0, divide.vapour_rho],
            (false, _) => [0.0, model.max_density.at(t)],
        }
    }

    /// The density at `t` and `p`, on the dense or the dilute side.
    pub fn density(&self, t: f64, p: f64, dense: bool) -> f64 {
        self.equation.density(t, p, self.bracket(t, dense), p / (self.model.constants.r * t))
    }

    /// The state at `t` and `p`, on the dense or the dilute side.
    pub fn at_t_p(&self, t: f64, p: f64, dense: bool) -> Point<f64> {
        self.equation.point(t, self.density(t, p, dense))
    }

    /// The temperature on the saturation line at which `f` rises through zero; the nearer end if it doesn't.
    pub fn on_saturation_line(&self, f: impl Fn(f64) -> f64) -> f64 {
        let tc = self.model.critical.t;
        let x = roughly(0.0, (1.0 - self.limits.t_min / tc).sqrt(), |x| -f(tc * (1.0 - x * x)));
        tc * (1.0 - x * x)
    }
}
