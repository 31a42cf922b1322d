//! Viscosity and conductivity: running their formulas at a state, and keeping to the ranges in which they hold.

use super::Solver;
use super::coexistence::is_two_phase;
use crate::kernel::{Kernel, KernelLanes, register};
use crate::model::Limits;
use crate::point::Point;
use crate::property::Property;

/// The transport properties of a state, in SI. Each is NaN where the state has none.
#[derive(Clone, Copy)]
pub(crate) struct Transport<L> {
    pub mu: L,
    pub lambda: L,
}

impl<L: KernelLanes> Solver<'_, L> {
    /// The viscosity at `point`, whose quality is `q`; and the conductivity, if `conductivity` is set.
    #[cfg_attr(optimised, inline(always))]
    pub fn transport(&mut self, point: &Point<L>, q: L, conductivity: bool) -> Transport<L> {
        let nan = q.constant(f64::NAN);
        let mut results = Transport { mu: nan, lambda: nan };
        let mut inputs: [L; register::OUTPUT] = self.formula_inputs(point);
        inputs[register::MU] = nan;
        if let Some(limits) = &self.model.viscosity {
            let [mu] = self.call(Kernel::Viscosity, &inputs[..=register::P]);
            results.mu = Self::where_valid(limits, point, q, mu * Property::Mu.to_si(1.0));
            // The critical enhancement (35) uses the viscosity formula even beyond the viscosity's own range.
            inputs[register::MU] = mu;
        }
        if let (true, Some(limits)) = (conductivity, &self.model.conductivity) {
            let per_kilo = Property::Cp.to_standard(1.0);
            inputs[register::CP] = point.cp(self.r) * per_kilo;
            inputs[register::CV] = point.cv * per_kilo;
            inputs[register::ONE_PLUS_A1] = point.one_plus_a1_floored();
            let [lambda] = self.call(Kernel::Conductivity, &inputs);
            results.lambda = Self::where_valid(limits, point, q, lambda * Property::Lambda.to_si(1.0));
        }
        results
    }

    /// `value` where it is a positive number and the state is a single phase within `limits`; NaN elsewhere.
    #[cfg_attr(optimised, inline(always))]
    fn where_valid(limits: &Limits, point: &Point<L>, q: L, value: L) -> L {
        let in_range = point.t.within(limits.t_min, limits.t_max) & !point.p.above(limits.p_max);
        let valid = in_range & !is_two_phase(q) & value.within(f64::MIN_POSITIVE, f64::MAX);
        L::select(valid, value, q.constant(f64::NAN))
    }

    /// Any property of a state, or NaN where the state has none. Only a transport property reads `transport`.
    #[cfg_attr(optimised, inline(always))]
    pub fn property(&self, property: Property, point: &Point<L>, q: L, Transport { mu, lambda }: Transport<L>) -> L {
        match property {
            Property::Mu => mu,
            Property::Lambda => lambda,
            Property::Nu => mu / point.rho,
            Property::Prandtl => mu * point.cp(self.r) / lambda,
            // The one other property that a point lacks is q.
            _ => point.get(self.r, property).unwrap_or(q),
        }
    }
}
