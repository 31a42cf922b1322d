//! From a root to a state: the caller's zero of h and s, the range, stability, the phase and the warnings.

use super::coexistence::is_two_phase;
use super::root::{Root, Solved};
use super::{LIMIT_SLACK, P_FLOOR, Solver};
use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::pair::Pair;
use crate::point::Point;
use crate::property::Property;
use crate::status::{Phase, Status, Warning};
use crate::tables::MaxDensity;

/// Where 1 + A1 is under this, rounding in the inputs leaves cp three digits or fewer.
const NEAR_CRITICAL: f64 = 1e-8;

impl<L: KernelLanes> Solver<'_, L> {
    /// Makes a state of `root`. `a` and `b` are the inputs as the caller gave them, and the state repeats them exactly.
    #[inline(always)]
    pub(super) fn finish(&mut self, root: Root<L>, pair: Pair, a: L, b: L) -> Solved<L> {
        let Root { mut point, q, liquid, found } = root;
        point.h = point.h + self.options.h_shift;
        point.u = point.u + self.options.h_shift;
        point.s = point.s + self.options.s_shift;
        let [first, second] = pair.properties();
        Self::set(&mut point, first, a);
        Self::set(&mut point, second, b);

        // An input has been held against the limits already.
        let allowed = match (pair.has(Property::T), pair.has(Property::P)) {
            (true, _) => self.limits.hold_p(point.p),
            (false, true) => self.limits.hold_t(point.t),
            (false, false) => self.limits.hold(point.t, point.p),
        };
        let done = found & allowed & (is_two_phase(q) | self.is_stable(&point));

        // A computed T or p that rounding has put just past the range is moved onto its limit.
        let range = &self.model.range;
        let (mut extrapolated, mut kept) = (done.cleared(), point);
        kept.t = if pair.has(Property::T) { point.t } else { point.t.limited(range.t_min, range.t_max) };
        kept.p = if pair.has(Property::P) { point.p } else { point.p.limited(P_FLOOR, range.p_max) };
        if self.options.extrapolate {
            extrapolated = done & !range.hold(point.t, point.p);
            kept.merge(extrapolated, &point);
        }
        let point = kept;

        let mut status = self.phase_code(&point, q, liquid);
        let near_critical = point.a1.below(NEAR_CRITICAL - 1.0);
        let solid = self.possibly_solid(&point, done, extrapolated);
        if (extrapolated | near_critical | solid).any() {
            status = status
                + a.when(extrapolated, Warning::Extrapolated.bit().into())
                + a.when(near_critical, Warning::Critical.bit().into())
                + a.when(solid, Warning::PossiblySolid.bit().into());
        }
        if self.options.extrapolate {
            let beyond = self.beyond_transport_ranges(&point) & !extrapolated & !is_two_phase(q);
            status = status + a.when(beyond, Warning::TransportExtrapolated.bit().into());
        }
        Solved { point, q, status, done }
    }

    /// The [`Status`] of each lane's phase, as a number.
    #[inline(always)]
    fn phase_code(&self, point: &Point<L>, q: L, liquid: L::Mask) -> L {
        let critical = &self.model.critical;
        let has_quality = q.le(q);
        let supercritical =
            !point.t.below(critical.t_threshold()) & !point.p.below(critical.p_threshold()) & !has_quality;
        let mut code = Self::code(q, Phase::Vapour);
        code = L::select(supercritical, Self::code(q, Phase::Supercritical), code);
        code = L::select(liquid, Self::code(q, Phase::Liquid), code);
        L::select(is_two_phase(q), Self::code(q, Phase::TwoPhase), code)
    }

    #[inline(always)]
    fn code(like: L, phase: Phase) -> L {
        like.constant(Status::of(phase).0.into())
    }

    /// Puts an input's `value` into `point`. A quality is not part of a point.
    #[inline(always)]
    fn set(point: &mut Point<L>, property: Property, value: L) {
        match property {
            Property::T => point.t = value,
            Property::P => point.p = value,
            Property::Rho => point.rho = value,
            Property::H => point.h = value,
            Property::S => point.s = value,
            Property::U => point.u = value,
            _ => {}
        }
    }

    /// The lanes in which a single phase is thermally and mechanically stable, at a density that can be trusted.
    #[inline(always)]
    fn is_stable(&self, point: &Point<L>) -> L::Mask {
        let stable = point.cv.within(f64::MIN_POSITIVE, f64::MAX) & point.a1.within(-1.0 - NEAR_CRITICAL, f64::MAX);
        stable & Self::is_under(&self.model.max_density, point)
    }

    /// The lanes in which `point` is no denser than `bound` allows at its temperature.
    #[inline(always)]
    pub(super) fn is_under(bound: &MaxDensity, point: &Point<L>) -> L::Mask {
        let needs_look_up = point.rho.above(bound.lowest);
        if !needs_look_up.any() {
            return !needs_look_up;
        }
        let mut bounds = point.t.to_array();
        for t in &mut bounds[..L::WIDTH] {
            *t = bound.at(*t);
        }
        point.rho.le(point.t.load(&bounds) * (1.0 + LIMIT_SLACK))
    }
}
