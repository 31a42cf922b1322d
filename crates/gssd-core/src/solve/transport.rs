//! Viscosity and conductivity, and the registers of the other formulas in a substance file.

use super::Solver;
use super::saturation::is_wet;
use crate::Property;
use crate::kernel::register::{INPUT, OMEGA, P, RHO, T, THETA};
use crate::kernel::{Kernel, Registers, ScalarKernel};
use crate::lanes::Lanes;
use crate::model::Limits;
use crate::point::Point;

impl<L: Lanes> Solver<'_, L> {
    #[cfg_attr(optimised, inline(always))]
    fn set_variables(&mut self, point: &Point<L>) {
        (self.registers[THETA], self.registers[OMEGA]) = (self.theta(point.t), self.omega(point.rho));
        (self.registers[T], self.registers[RHO]) = (point.t, point.rho);
        self.registers[P] = point.p / point.p.constant(Property::P.to_si(1.0));
    }

    /// μ, and λ if `conductivity` is set, in SI. Each is NaN where the standard gives none.
    #[cfg_attr(optimised, inline(always))]
    pub fn transport(&mut self, point: &Point<L>, q: L, conductivity: bool) -> [L; 2] {
        self.set_variables(point);
        let mut results = [q.constant(f64::NAN); 2];
        if let Some(limits) = &self.model.viscosity {
            let [mu] = self.call(Kernel::Viscosity);
            results[0] = Self::where_valid(limits, point, q, mu * Property::Mu.to_si(1.0));
            // The critical enhancement uses the viscosity formula beyond the viscosity's own range.
            self.registers[INPUT] = mu;
        }
        if let (true, Some(limits)) = (conductivity, &self.model.conductivity) {
            let per_kilo = Property::Cp.to_standard(1.0);
            self.registers[INPUT + 1] = point.cp(self.r) * per_kilo;
            self.registers[INPUT + 2] = point.cv * per_kilo;
            self.registers[INPUT + 3] = point.floored_stiffness();
            let [lambda] = self.call(Kernel::Conductivity);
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
        self.set_variables(point);
        self.registers[INPUT..][..inputs.len()].copy_from_slice(inputs);
        self.model.kernels.scalar(kernel, &mut self.registers);
        self.registers
    }
}
