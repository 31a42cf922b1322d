//! From a root to a state: the range, stability, the caller's zero of h and s, phase and warnings.

use super::saturation::is_wet;
use super::{LIMIT_SLACK, P_FLOOR, Root, Solved, Solver};
use crate::kernel::Kernel;
use crate::lanes::{Lanes, Mask};
use crate::model::Limits;
use crate::point::Point;
use crate::{Pair, Phase, Property, Status, Warning};

/// Under this 1 + A1, rounding in the inputs leaves cp three digits or fewer.
const NEAR_CRITICAL: f64 = 1e-8;

impl<L: Lanes> Solver<'_, L> {
    /// `a` and `b` are the inputs as the caller gave them, and the state repeats them exactly.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn finish(&mut self, root: Root<L>, pair: Pair, a: L, b: L) -> Solved<L> {
        let Root { mut point, q, liquid, found } = root;
        point.h = point.h + self.options.h_shift;
        point.u = point.u + self.options.h_shift;
        point.s = point.s + self.options.s_shift;
        let [first, second] = pair.properties();
        Self::set(&mut point, first, a);
        Self::set(&mut point, second, b);

        let wet = is_wet(q);
        let (range, critical) = (&self.model.range, &self.model.critical);
        let done = found & Self::inside(self.limits, &point, Some(pair)) & (wet | self.is_stable(&point));
        let (mut extrapolated, mut kept) = (done.cleared(), point);
        kept.t = if pair.has(Property::T) { point.t } else { point.t.limited(range.t_min, range.t_max) };
        kept.p = if pair.has(Property::P) { point.p } else { point.p.limited(P_FLOOR, range.p_max) };
        if self.options.extrapolate {
            extrapolated = done & !Self::inside(range, &point, None);
            kept.merge(extrapolated, &point);
        }
        let point = kept;

        let supercritical = !point.t.below(critical.t) & !point.p.below(critical.p) & !q.le(q);
        let mut status = Self::code(a, Phase::Vapour);
        status = L::select(supercritical, Self::code(a, Phase::Supercritical), status);
        status = L::select(liquid, Self::code(a, Phase::Liquid), status);
        status = L::select(wet, Self::code(a, Phase::TwoPhase), status);
        let (near_critical, solid) =
            (point.stiffness.below(NEAR_CRITICAL), self.past_melting(&point, done, extrapolated));
        if (extrapolated | near_critical | solid).any() {
            status = status
                + a.when(extrapolated, Warning::Extrapolated.bit().into())
                + a.when(near_critical, Warning::Critical.bit().into())
                + a.when(solid, Warning::PossiblySolid.bit().into());
        }
        Solved { point, q, status, done }
    }

    #[cfg_attr(optimised, inline(always))]
    fn code(like: L, phase: Phase) -> L {
        like.constant(Status::of(phase).0.into())
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn in_phase(solved: &Solved<L>, phase: Phase) -> L::Mask {
        let mut matches = solved.status.to_array();
        for status in &mut matches {
            *status = f64::from(Status(*status as u16).phase() == Some(phase));
        }
        solved.status.load(&matches).above(0.0)
    }

    #[cfg_attr(optimised, inline(always))]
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

    /// The lanes whose T and p are within `limits`. The inputs of the pair that is `admitted` are known to be.
    #[cfg_attr(optimised, inline(always))]
    fn inside(limits: &Limits, point: &Point<L>, admitted: Option<Pair>) -> L::Mask {
        let (less, more) = (1.0 - LIMIT_SLACK, 1.0 + LIMIT_SLACK);
        let t = point.t.within(limits.t_min * less, limits.t_max * more);
        let p = point.p.within(P_FLOOR * less, limits.p_max * more);
        match admitted {
            Some(pair) if pair.has(Property::T) => p,
            Some(pair) if pair.has(Property::P) => t,
            _ => t & p,
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_stable(&self, point: &Point<L>) -> L::Mask {
        let stable = point.cv.within(f64::MIN_POSITIVE, f64::MAX) & point.stiffness.within(-NEAR_CRITICAL, f64::MAX);
        let ceiling = &self.model.ceiling;
        if !point.rho.above(ceiling.lowest).any() {
            return stable;
        }
        let mut ceilings = point.t.to_array();
        for t in &mut ceilings[..L::WIDTH] {
            *t = ceiling.at(*t);
        }
        stable & point.rho.le(point.t.load(&ceilings) * (1.0 + LIMIT_SLACK))
    }

    #[cfg_attr(optimised, inline(always))]
    fn past_melting(&mut self, point: &Point<L>, done: L::Mask, extrapolated: L::Mask) -> L::Mask {
        let Some([warmest, lowest]) = self.model.melting else {
            return done.cleared();
        };
        let suspect = (done & point.t.below(warmest) & point.p.above(lowest)) | extrapolated;
        if !suspect.any() {
            return suspect;
        }
        let [melting] = self.call(Kernel::Melting, &self.variables(point));
        suspect & !point.p.le(melting * Property::P.to_si(1.0 + LIMIT_SLACK))
    }
}
