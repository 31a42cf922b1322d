//! The solvers that need no iteration: (T, q), (p, q) and (T, ρ). The others use their look-ups of the saturation line.

use super::Solver;
use super::coexistence::{Coexistence, is_two_phase};
use super::method::Input;
use super::root::Root;
use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::point::Point;
use crate::property::Property;
use crate::tables::SaturationRow;

impl<L: KernelLanes> Solver<'_, L> {
    /// The two phases at `t`. Above the critical temperature they don't exist, and have the critical point's values.
    #[inline(always)]
    pub fn saturation_at_t(&mut self, t: L) -> Coexistence<L> {
        self.saturation_at_distance(t, self.distance(t))
    }

    /// The two phases at `t`, whose `distance` 1 − T/Tc from the critical point may be known to more digits than `t` has.
    #[inline(always)]
    pub(super) fn saturation_at_distance(&mut self, t: L, distance: L) -> Coexistence<L> {
        self.saturation_from_row(t, distance, &self.model.by_temperature.at(distance))
    }

    /// The two phases at `t`, with NaN for their h and s. That takes half the work on AVX2 and NEON.
    #[inline(always)]
    pub(super) fn saturated_densities(&mut self, t: L) -> Coexistence<L> {
        let distance = self.distance(t);
        self.saturation_from_row(t, distance, &self.model.by_temperature.without_h_and_s(distance))
    }

    /// 1 − T/Tc, and zero above the critical temperature.
    #[inline(always)]
    fn distance(&self, t: L) -> L {
        self.model.critical.distance_below(t).at_least(t.constant(0.0))
    }

    #[inline(always)]
    fn saturation_from_row(&mut self, t: L, distance: L, row: &SaturationRow<L>) -> Coexistence<L> {
        self.steps += 1;
        let critical = &self.model.critical;
        let p = (-distance * row.ratio).exp() * critical.p;
        Coexistence::new(t.below(critical.t_threshold()), t, p, row)
    }

    /// The two phases at `p`. Beyond either end of the curve they don't exist, and have that end's values.
    #[inline(always)]
    pub(super) fn saturation_at_p(&mut self, p: L) -> Coexistence<L> {
        self.steps += 1;
        let (critical, series) = (&self.model.critical, &self.model.by_pressure);
        let ln_pc_over_p = (p.constant(critical.p) / p).ln().at_least(p.constant(0.0));
        let row = series.at(ln_pc_over_p.at_most(p.constant(series.end)));
        let t = (ln_pc_over_p * row.ratio).fma(p.constant(-critical.t), p.constant(critical.t));
        Coexistence::new(p.below(critical.p_threshold()) & !ln_pc_over_p.above(series.end), t, p, &row)
    }

    /// The two phases at a `given` temperature or pressure.
    #[inline(always)]
    pub(super) fn saturation_at(&mut self, given: Input<L>) -> Coexistence<L> {
        match given.property {
            Property::T => self.saturation_at_t(given.value),
            _ => self.saturation_at_p(given.value),
        }
    }

    /// The state of quality `q` on `line`, in `lanes`. A mixture comes from the lever rule. A saturated phase comes
    /// from the equation itself, so that it has cv, cp and w too; only its p is the line's.
    #[inline(always)]
    pub(super) fn with_quality(&mut self, line: &Coexistence<L>, q: L, lanes: L::Mask) -> Root<L> {
        let (two_phase, liquid) = (is_two_phase(q), !q.above(0.0));
        let mut point = Point::filled(q);
        if (lanes & !two_phase).any() {
            // The vapour's density has to wait for ps. The branch lets a liquid's evaluation start without it.
            let rho = if (lanes & !liquid).any() { line.rho.of(liquid) } else { line.rho.liquid };
            point = self.evaluate_for(self.needs, line.t, rho);
            point.p = line.p;
        }
        if (lanes & two_phase).any() {
            point.merge(two_phase, &line.mixture(q));
        }
        Root { point, q, liquid, found: lanes }
    }

    /// (T, q) and (p, q).
    #[inline(always)]
    pub(super) fn at_quality(&mut self, given: Input<L>, q: L, valid: L::Mask) -> Root<L> {
        let line = self.saturation_at(given);
        self.with_quality(&line, q, valid & line.exists)
    }

    /// `point` as a root, found in those of `lanes` that the coarse bounds alone show to be outside the dome.
    #[inline(always)]
    pub(super) fn clear_of_dome(&self, point: Point<L>, lanes: L::Mask) -> Root<L> {
        let critical = &self.model.critical;
        let subcritical = point.t.below(critical.t_threshold());
        let sides = self.model.dome_bounds.sides(critical.distance_below(point.t), &point);
        let found = lanes & (!subcritical | sides.liquid | sides.vapour);
        Root { point, q: point.t.constant(f64::NAN), liquid: subcritical & sides.liquid, found }
    }

    /// (T, ρ). Inside the dome, the state is the two-phase mixture of that mean density.
    #[inline(always)]
    pub(super) fn at_t_rho(&mut self, t: L, rho: L, valid: L::Mask) -> Root<L> {
        let point = self.evaluate_for(self.needs, t, rho);
        let mut root = self.clear_of_dome(point, valid);
        let near_dome = valid & !root.found;
        if near_dome.any() {
            let line = self.saturation_at_t(t);
            let place = line.locate(self.r, Input { property: Property::Rho, value: rho });
            let mut placed = line.single_phase(&place, root.point, near_dome);
            placed.point.merge(place.two_phase, &line.mixture(place.q));
            root.merge(&placed);
        }
        root
    }
}
