//! Viscosity and conductivity, and the registers of the other formulas in a substance file.

use super::Solver;
use super::saturation::is_wet;
use crate::Property;
use crate::kernel::register::INPUT;
use crate::kernel::{Kernel, Registers, ScalarKernel};
use crate::lanes::Lanes;
use crate::model::Limits;
use crate::point::Point;

impl<L: Lanes> Solver<'_, L> {
    /// θ, ω, T, ρ and p, for the first registers.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn variables(&self, point: &Point<L>) -> [L; INPUT] {
        [
            self.theta(point.t),
            self.omega(point.rho),
            point.t,
            point.rho,
            point.p / point.p.constant(Property::P.to_si(1.0)),
        ]
    }

    /// μ, and λ if `conductivity` is set, in SI. Each is NaN where the standard gives none.
    #[cfg_attr(optimised, inline(always))]
    pub fn transport(&mut self, point: &Point<L>, q: L, conductivity: bool) -> [L; 2] {
        let ([theta, omega, t, rho, p], nan) = (self.variables(point), q.constant(f64::NAN));
        let (mut results, mut mu) = ([nan; 2], nan);
        if let Some(limits) = &self.model.viscosity {
            [mu] = self.call(Kernel::Viscosity, &[theta, omega, t, rho, p]);
            results[0] = Self::where_valid(limits, point, q, mu * Property::Mu.to_si(1.0));
        }
        if let (true, Some(limits)) = (conductivity, &self.model.conductivity) {
            let per_kilo = Property::Cp.to_standard(1.0);
            let (cp, cv) = (point.cp(self.r) * per_kilo, point.cv * per_kilo);
            // The critical enhancement uses the viscosity formula beyond the viscosity's own range.
            let [lambda] =
                self.call(Kernel::Conductivity, &[theta, omega, t, rho, p, mu, cp, cv, point.floored_stiffness()]);
            results[1] = Self::where_valid(limits, point, q, lambda * Property::Lambda.to_si(1.0));
        }
        results
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_valid(limits: &Limits, point: &Point<L>, q: L, value: L) -> L {
        let in_range = point.t.within(limits.t_min, limits.t_max) & !point.p.above(limits.p_max);
        let valid = in_range & !is_wet(q) & value.within(f64::MIN_POSITIVE, f64::MAX);
        L::select(valid, value, q.constant(f64::NAN))
    }

    /// Any property, given [`Self::transport`] if it needs that. NaN where the state has none.
    #[cfg_attr(optimised, inline(always))]
    pub fn property(&self, property: Property, point: &Point<L>, q: L, [mu, lambda]: [L; 2]) -> L {
        match property {
            Property::Mu => mu,
            Property::Lambda => lambda,
            Property::Nu => mu / point.rho,
            Property::Prandtl => mu * point.cp(self.r) / lambda,
            _ => point.get(self.r, property).unwrap_or(q),
        }
    }
}

impl Solver<'_, f64> {
    /// Runs `kernel` at `point`, with its further `inputs`.
    pub fn run_scalar(mut self, kernel: ScalarKernel, point: &Point<f64>, inputs: &[f64]) -> Registers<f64> {
        let variables = self.variables(point);
        self.scratch[..INPUT].copy_from_slice(&variables);
        self.scratch[INPUT..][..inputs.len()].copy_from_slice(inputs);
        self.model.kernels.scalar(kernel, &mut self.scratch);
        self.scratch
    }
}
