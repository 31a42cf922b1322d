//! Viscosity and conductivity: running their formulas at a state, and keeping to the ranges in which they hold.

use super::Solver;
use super::coexistence::is_two_phase;
use crate::kernel::{Kernel, KernelLanes, register};
use crate::lanes::Mask;
use crate::model::TransportRange;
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
    #[inline(always)]
    pub fn transport(&mut self, point: &Point<L>, q: L, conductivity: bool) -> Transport<L> {
        let nan = q.constant(f64::NAN);
        let mut results = Transport { mu: nan, lambda: nan };
        let mut inputs: [L; register::OUTPUT] = self.formula_inputs(point);
        inputs[register::MU] = nan;
        if let Some(range) = &self.model.viscosity {
            let [mu] = self.call(Kernel::Viscosity, &inputs[..=register::P]);
            results.mu = self.where_valid(range, point, q, mu * Property::Mu.to_si(1.0));
            // The critical enhancement (35) uses the viscosity formula even beyond the viscosity's own range.
            inputs[register::MU] = mu;
        }
        if let (true, Some(range)) = (conductivity, &self.model.conductivity) {
            let per_kilo = Property::Cp.to_standard(1.0);
            inputs[register::CP] = point.cp(self.r) * per_kilo;
            inputs[register::CV] = point.cv * per_kilo;
            inputs[register::ONE_PLUS_A1] = point.one_plus_a1_floored();
            let [lambda] = self.call(Kernel::Conductivity, &inputs);
            results.lambda = self.where_valid(range, point, q, lambda * Property::Lambda.to_si(1.0));
        }
        results
    }

    /// The lanes in which `point` is outside the own range of the viscosity or of the conductivity.
    #[inline(always)]
    pub(super) fn beyond_transport_ranges(&self, point: &Point<L>) -> L::Mask {
        let mut beyond = point.t.below(0.0).cleared();
        for range in [&self.model.viscosity, &self.model.conductivity].into_iter().flatten() {
            beyond = beyond | !range.stated.hold(point.t, point.p);
        }
        beyond
    }

    /// The lanes in which `point` is too near a pole or a zero of the formula that has `range`.
    #[inline(always)]
    pub fn near_fault(&self, range: &TransportRange, point: &Point<L>) -> L::Mask {
        let at_risk = match range.fault_in_range {
            Some(_) => point.t.above(0.0),
            None if self.options.extrapolate => {
                !(range.stated.hold(point.t, point.p) & self.model.range.hold(point.t, point.p))
            }
            None => return point.t.below(0.0).cleared(),
        };
        if at_risk.any() { at_risk & !Self::is_under(&range.max_density, point) } else { at_risk }
    }

    /// `value` where it is a positive number, and the state is a single phase at which the formula may be used.
    /// It is NaN elsewhere.
    #[inline(always)]
    fn where_valid(&self, range: &TransportRange, point: &Point<L>, q: L, value: L) -> L {
        let mut in_range = !self.near_fault(range, point);
        if !self.options.extrapolate {
            in_range = in_range & range.stated.hold(point.t, point.p);
        }
        let valid = in_range & !is_two_phase(q) & value.within(f64::MIN_POSITIVE, f64::MAX);
        L::select(valid, value, q.constant(f64::NAN))
    }

    /// Any property of a state, or NaN where the state has none. Only a transport property reads `transport`.
    #[inline(always)]
    pub fn property(&self, property: Property, point: &Point<L>, q: L, Transport { mu, lambda }: Transport<L>) -> L {
        match property {
            Property::Mu => mu,
            Property::Lambda => lambda,
            Property::Nu => mu / point.rho,
            Property::Prandtl => mu * point.cp(self.r) / lambda,
            _ if property.needs_parts() => {
                let (mut values, mut solver) = (q.to_array(), Solver::new(self.model, self.options, 0.0));
                for (lane, value) in values[..L::WIDTH].iter_mut().enumerate() {
                    *value = solver.further_property(property, point.t.lane(lane), point.rho.lane(lane), q.lane(lane));
                }
                q.load(&values)
            }
            // The one other property that a point lacks is q.
            _ => point.get(self.r, property).unwrap_or(q),
        }
    }
}
