//! The saturation line: both phases at a T or p, where a value lies between them, and the mixture.

use super::{Root, Solver};
use crate::Property;
use crate::lanes::{Lanes, Mask, Real};
use crate::point::Point;
use crate::tables::Column;

/// How near a saturated density is on the line, as a fraction: ten times the error of the series
/// and of a solved temperature. Without it, a saturated state would not come back as one.
const ON_LINE: f64 = 2e-13;
/// h/RT and s/R are sums of terms about this much larger than themselves.
const CALORIC_NOISE: f64 = 20.0;

/// Both phases at one temperature, liquid first.
#[derive(Clone, Copy)]
pub(crate) struct Coexistence<L: Real> {
    /// Under the critical point, and within the reach of the series.
    pub exists: L::Mask,
    pub t: L,
    pub p: L,

    /// d ln ps / d ln T.
    pub slope: L,
    pub rho: [L; 2],
    h: [L; 2],
    s: [L; 2],
}

/// Where a value of ρ, h, s or u lies against the two phases.
#[derive(Clone, Copy)]
pub(super) struct Place<L: Real> {
    /// Between them.
    pub wet: L::Mask,
    /// At one of them, to rounding.
    pub on_line: L::Mask,
    /// Nearer the liquid.
    pub dense: L::Mask,
    /// The quality where `wet` or `on_line`, NaN elsewhere.
    pub q: L,
}

impl<L: Real> Coexistence<L> {
    #[cfg_attr(optimised, inline(always))]
    fn new(exists: L::Mask, t: L, p: L, columns: &[L; 8]) -> Self {
        let vapour_rho = columns[Column::VapourRho as usize] * (p / t);
        Self {
            exists,
            t,
            p,
            slope: columns[Column::Slope as usize],
            rho: [columns[Column::LiquidRho as usize], vapour_rho],
            h: [columns[Column::LiquidH as usize], columns[Column::VapourH as usize]],
            s: [columns[Column::LiquidS as usize], columns[Column::VapourS as usize]],
        }
    }

    /// The two phases' values of whatever the lever rule makes linear in q: for ρ, the volume.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn ends(&self, property: Property) -> [L; 2] {
        match property {
            Property::H => self.h,
            Property::S => self.s,
            Property::U => [self.h[0] - self.p / self.rho[0], self.h[1] - self.p / self.rho[1]],
            _ => [lever(property, self.rho[0]), lever(property, self.rho[1])],
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn locate(&self, r: L, property: Property, value: L) -> Place<L> {
        // How far the value is past the liquid's, and short of the vapour's.
        let ([above, below], tolerances) = if property == Property::Rho {
            let [liquid, vapour] = self.rho;
            ([liquid - value, value - vapour], [liquid * ON_LINE, vapour * self.slope * ON_LINE])
        } else {
            let [liquid, vapour] = self.ends(property);
            ([value - liquid, vapour - value], [caloric_scale(property, r, self.t) * (ON_LINE * CALORIC_NOISE); 2])
        };
        let wet = self.exists & tolerances[0].lt(above) & tolerances[1].lt(below);
        let on_line = self.exists & !wet & (-tolerances[0]).le(above) & (-tolerances[1]).le(below);
        let dense = above.lt(below);
        let mut q = L::select(on_line, r.when(!dense, 1.0), r.constant(f64::NAN));
        if wet.any() {
            let share = above / (above + below);
            q = L::select(wet, if property == Property::Rho { share * self.rho[1] / value } else { share }, q);
        }
        Place { wet, on_line, dense, q }
    }

    #[cfg_attr(optimised, inline(always))]
    fn mixture(&self, q: L) -> Point<L> {
        let (volume, h) = (mix(q, self.ends(Property::Rho)), mix(q, self.h));
        let (rho, s, u) = (lever(Property::Rho, volume), mix(q, self.s), h - self.p * volume);
        Point { t: self.t, p: self.p, rho, h, s, u, ..Point::filled(q.constant(f64::NAN)) }
    }
}

/// The natural size of s, which is R, or of h or u, which is RT.
#[cfg_attr(optimised, inline(always))]
pub(super) fn caloric_scale<L: Real>(property: Property, r: L, t: L) -> L {
    if property == Property::S { r } else { r * t }
}

/// `value` in the form that is linear in q.
#[cfg_attr(optimised, inline(always))]
pub(super) fn lever<L: Real>(property: Property, value: L) -> L {
    if property == Property::Rho { value.constant(1.0) / value } else { value }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn mix<L: Real>(q: L, [liquid, vapour]: [L; 2]) -> L {
    q.fma(vapour - liquid, liquid)
}

/// The lanes with 0 < q < 1.
#[cfg_attr(optimised, inline(always))]
pub(super) fn is_wet<L: Real>(q: L) -> L::Mask {
    q.above(0.0) & q.below(1.0)
}

impl<L: Lanes> Solver<'_, L> {
    /// The phases at `t`; above the critical temperature, those at the critical point.
    #[cfg_attr(optimised, inline(always))]
    pub fn saturation_at_t(&mut self, t: L) -> Coexistence<L> {
        self.steps += 1;
        let critical = &self.model.critical;
        let depth = critical.depth(t).at_least(t.constant(0.0));
        let columns = self.model.by_temperature.at(depth);
        let p = (-depth * columns[Column::Ratio as usize]).exp() * critical.p;
        Coexistence::new(t.below(critical.t), t, p, &columns)
    }

    /// The phases at `p`; beyond either end of the curve, nothing of use.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn saturation_at_p(&mut self, p: L) -> Coexistence<L> {
        self.steps += 1;
        let (critical, series) = (&self.model.critical, &self.model.by_pressure);
        let square = (p.constant(critical.p) / p).ln().at_least(p.constant(0.0));
        let columns = series.at(square.at_most(p.constant(series.end)));
        let depth = square * columns[Column::Ratio as usize];
        let t = depth.fma(p.constant(-critical.t), p.constant(critical.t));
        Coexistence::new(p.below(critical.p) & !square.above(series.end), t, p, &columns)
    }

    /// The phases at a given T or p.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn saturation_at(&mut self, given: Property, value: L) -> Coexistence<L> {
        if given == Property::T { self.saturation_at_t(value) } else { self.saturation_at_p(value) }
    }

    /// The state of quality `q`, in `lanes`. A saturated phase comes from the equation itself.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn with_quality(&mut self, line: &Coexistence<L>, q: L, lanes: L::Mask) -> Root<L> {
        let (wet, liquid) = (is_wet(q), !q.above(0.0));
        let mut point = Point::filled(q);
        if (lanes & !wet).any() {
            // The liquid's density is known long before the vapour's, which waits for ps.
            let rho = if (lanes & !liquid).any() { L::select(liquid, line.rho[0], line.rho[1]) } else { line.rho[0] };
            point = self.evaluate(line.t, rho);
            point.p = line.p;
        }
        if (lanes & wet).any() {
            point.merge(wet, &line.mixture(q));
        }
        Root { point, q, liquid, found: lanes }
    }

    /// (T, q) and (p, q).
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn at_quality(&mut self, given: Property, value: L, q: L, valid: L::Mask) -> Root<L> {
        let line = self.saturation_at(given, value);
        self.with_quality(&line, q, valid & line.exists)
    }

    /// A single-phase `point` that is outside the dome or on it, with what `line` adds to it.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn beside(line: &Coexistence<L>, place: &Place<L>, mut point: Point<L>, found: L::Mask) -> Root<L> {
        // A cold liquid's own pressure is a small difference of large terms, and can be noise.
        let liquid = line.exists & place.dense;
        point.p = L::select(place.on_line | (liquid & point.p.lt(line.p)), line.p, point.p);
        Root { point, q: place.q, liquid, found }
    }

    /// `point` as a root, found in those of `lanes` where the fence alone shows that it is outside the dome.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn clear_of_dome(&self, point: Point<L>, lanes: L::Mask) -> Root<L> {
        let critical = &self.model.critical;
        let (cold, [vapour, liquid]) =
            (point.t.below(critical.t), self.model.fence.sides(critical.depth(point.t), &point));
        Root { point, q: point.t.constant(f64::NAN), liquid: cold & liquid, found: lanes & (!cold | liquid | vapour) }
    }

    /// (T, ρ).
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn at_t_rho(&mut self, t: L, rho: L, valid: L::Mask) -> Root<L> {
        let point = self.evaluate(t, rho);
        let mut root = self.clear_of_dome(point, valid);
        let near = valid & !root.found;
        if near.any() {
            let line = self.saturation_at_t(t);
            let place = line.locate(self.r, Property::Rho, rho);
            let mut exact = Self::beside(&line, &place, root.point, near);
            exact.point.merge(place.wet, &line.mixture(place.q));
            root.merge(near, &exact);
        }
        root
    }
}
