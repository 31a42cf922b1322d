//! The saturated liquid and vapour at one temperature, and the lever rule between them.

use super::method::Input;
use super::root::Root;
use crate::lanes::{Mask, Real};
use crate::point::Point;
use crate::property::Property;
use crate::tables::SaturationRow;

/// A density within this fraction of a saturated one is saturated. It is ten times the error of the series and of
/// a solved temperature. Without it, a saturated state given back as (T, ρ) would not come back as saturated.
pub(super) const DENSITY_ON_LINE: f64 = 2e-13;
/// The same for h/RT, u/RT and s/R, which are sums of terms some twenty times larger than themselves.
pub(super) const CALORIC_ON_LINE: f64 = 20.0 * DENSITY_ON_LINE;
/// A solved temperature is right to this fraction, with the same margin.
const SOLVED_T: f64 = 2e-13;
/// That error of T is never taken to be worth more than this fraction of a density. At a spinodal it would seem to be.
const FARTHEST_ON_LINE: f64 = 1e-8;
/// A pressure within this fraction of ps is the saturation pressure. It is the error of a saturation temperature,
/// times the steepest d ln ps / d ln T, with a margin of ten.
pub(super) const PRESSURE_ON_LINE: f64 = 4e-12;
/// Under this fraction of the critical pressure, the vapour can be so thin that a quality too small to show in h and s
/// changes the density. See `bracketed/cold_liquid.rs`.
pub(super) const THIN_VAPOUR: f64 = 2e-3;

/// One quantity in each of the two phases.
#[derive(Clone, Copy)]
pub(crate) struct Phases<L> {
    pub liquid: L,
    pub vapour: L,
}

impl<L: Real> Phases<L> {
    /// The lever rule: the value for a mixture of quality `q`.
    #[inline(always)]
    pub(super) fn mixed(self, q: L) -> L {
        q.fma(self.vapour - self.liquid, self.liquid)
    }

    /// The liquid's value in the lanes of `liquid`, and the vapour's in the others.
    #[inline(always)]
    pub(super) fn of(self, liquid: L::Mask) -> L {
        L::select(liquid, self.liquid, self.vapour)
    }
}

/// Both phases at one point of the saturation line.
#[derive(Clone, Copy)]
pub(crate) struct Coexistence<L: Real> {
    /// The lanes that are under the critical point, and within the reach of the series.
    pub exists: L::Mask,
    pub t: L,
    pub p: L,
    /// d ln ps / d ln T.
    pub slope: L,
    pub rho: Phases<L>,
    h: Phases<L>,
    s: Phases<L>,
}

/// Where a value of ρ, h, s or u lies against those of the two phases.
#[derive(Clone, Copy)]
pub(super) struct Place<L: Real> {
    /// Strictly between them, so that the state is a mixture.
    pub two_phase: L::Mask,
    /// At one of them, to rounding.
    pub on_line: L::Mask,
    /// Nearer the liquid than the vapour, or beyond the liquid.
    pub dense: L::Mask,
    /// The quality where `two_phase` or `on_line`, and NaN elsewhere.
    pub q: L,
}

impl<L: Real> Place<L> {
    /// The lanes that have a quality, from 0 to 1 inclusive.
    #[inline(always)]
    pub fn has_quality(&self) -> L::Mask {
        self.two_phase | self.on_line
    }
}

impl<L: Real> Coexistence<L> {
    #[inline(always)]
    pub(super) fn new(exists: L::Mask, t: L, p: L, row: &SaturationRow<L>) -> Self {
        Self {
            exists,
            t,
            p,
            slope: row.slope,
            rho: Phases { liquid: row.liquid_rho, vapour: row.vapour_rho_t_over_p * (p / t) },
            h: Phases { liquid: row.liquid_h, vapour: row.vapour_h },
            s: Phases { liquid: row.liquid_s, vapour: row.vapour_s },
        }
    }

    /// The lanes in which `p` is the saturation pressure, to rounding.
    #[inline(always)]
    pub(super) fn has_pressure(&self, p: L) -> L::Mask {
        self.exists & (p - self.p).abs().le(self.p * PRESSURE_ON_LINE)
    }

    /// The two phases' h, s, u or q; or for ρ their volumes, since the lever rule holds for those.
    #[inline(always)]
    pub(super) fn additive(&self, property: Property) -> Phases<L> {
        let Self { p, rho, h, .. } = *self;
        match property {
            Property::H => h,
            Property::S => self.s,
            Property::Q => Phases { liquid: p.constant(0.0), vapour: p.constant(1.0) },
            Property::U => Phases { liquid: h.liquid - p / rho.liquid, vapour: h.vapour - p / rho.vapour },
            _ => Phases { liquid: additive(property, rho.liquid), vapour: additive(property, rho.vapour) },
        }
    }

    /// Where `input`, which is ρ, h, s or u, lies against the two phases. `r` is the gas constant.
    #[inline(always)]
    pub(super) fn locate(&self, r: L, Input { property, value }: Input<L>) -> Place<L> {
        // How far the value is inside the dome, as seen from each phase, and how much of that may be rounding.
        let (inside, rounding) = if property == Property::Rho {
            let Phases { liquid, vapour } = self.rho;
            let rounding = Phases { liquid: liquid * DENSITY_ON_LINE, vapour: vapour * self.slope * DENSITY_ON_LINE };
            (Phases { liquid: liquid - value, vapour: value - vapour }, rounding)
        } else {
            let Phases { liquid, vapour } = self.additive(property);
            let rounding = caloric_scale(property, r, self.t) * CALORIC_ON_LINE;
            (Phases { liquid: value - liquid, vapour: vapour - value }, Phases { liquid: rounding, vapour: rounding })
        };
        let two_phase = self.exists & rounding.liquid.lt(inside.liquid) & rounding.vapour.lt(inside.vapour);
        let on_line =
            self.exists & !two_phase & (-rounding.liquid).le(inside.liquid) & (-rounding.vapour).le(inside.vapour);
        let dense = inside.liquid.lt(inside.vapour);
        let mut q = L::select(on_line, r.when(!dense, 1.0), r.constant(f64::NAN));
        if two_phase.any() {
            // For a density, this share is the vapour's part of the volume, not of the mass.
            let share = inside.liquid / (inside.liquid + inside.vapour);
            q = L::select(
                two_phase,
                if property == Property::Rho { share * self.rho.vapour / value } else { share },
                q,
            );
        }
        Place { two_phase, on_line, dense, q }
    }

    /// Where the density of a single-phase `point` lies, whose temperature has been solved for. Towards the critical point
    /// the saturated densities change ever faster with T, and the error of T then outweighs that of the densities.
    #[inline(always)]
    pub(super) fn locate_solved(&self, r: L, point: &Point<L>) -> Place<L> {
        let Place { two_phase, on_line, dense, q } =
            self.locate(r, Input { property: Property::Rho, value: point.rho });
        // Along the line, (∂p/∂ρ)·dρ = (dps/dT − ∂p/∂T)·dT. The two sides are compared, for the error of T.
        let (rt, offset) = (r * point.t, point.rho - self.rho.of(dense));
        let by_density = offset * rt * point.one_plus_a1();
        let by_temperature = (self.slope * self.p - point.rho * rt * point.one_plus_a2()) * SOLVED_T;
        let near =
            self.exists & by_density.abs().le(by_temperature.abs()) & offset.abs().le(point.rho * FARTHEST_ON_LINE);
        Place {
            two_phase: two_phase & !near,
            on_line: on_line | near,
            dense,
            q: L::select(near, r.when(!dense, 1.0), q),
        }
    }

    /// The two-phase mixture of quality `q`.
    #[inline(always)]
    pub(super) fn mixture(&self, q: L) -> Point<L> {
        let (volume, h) = (self.additive(Property::Rho).mixed(q), self.h.mixed(q));
        let (rho, s, u) = (volume.constant(1.0) / volume, self.s.mixed(q), h - self.p * volume);
        Point { t: self.t, p: self.p, rho, h, s, u, ..Point::filled(q.constant(f64::NAN)) }
    }

    /// A single-phase `point` at this temperature as a root. `place` is that of its density, which in the lanes of
    /// `found` is outside the dome or on its edge.
    #[inline(always)]
    pub(super) fn single_phase(&self, place: &Place<L>, mut point: Point<L>, found: L::Mask) -> Root<L> {
        // A cold liquid's pressure is a small difference of large terms, and rounding can put it under ps.
        let liquid = self.exists & place.dense;
        point.p = L::select(place.on_line | (liquid & point.p.lt(self.p)), self.p, point.p);
        Root { point, q: place.q, liquid, found }
    }
}

/// The natural size of s, which is R, or of h or u, which is RT.
#[inline(always)]
pub(super) fn caloric_scale<L: Real>(property: Property, r: L, t: L) -> L {
    if property == Property::S { r } else { r * t }
}

/// `value` in the form for which the lever rule holds: the volume for a density, and h, s or u as they are.
#[inline(always)]
pub(super) fn additive<L: Real>(property: Property, value: L) -> L {
    if property == Property::Rho { value.constant(1.0) / value } else { value }
}

/// The lanes with 0 < q < 1.
#[inline(always)]
pub(super) fn is_two_phase<L: Real>(q: L) -> L::Mask {
    q.above(0.0) & q.below(1.0)
}
