//! The solvers. Each is written once, for any kind of lane.
//!
//! [`Solver::solve`] is the fast path: a guess, a few Newton steps, and a proof that the root is
//! the stable one. A lane that it can't settle goes to [`careful::solve`], which brackets the
//! root, or finds out why there is none.

pub(crate) mod bracket;
pub(crate) mod careful;
mod density;
pub(crate) mod entry;
mod evaluate;
mod finish;
mod inverse;
mod isotherm;
pub(crate) mod saturation;
mod transport;

use crate::lanes::{Lanes, Mask, Real};
use crate::model::{Limits, Model};
use crate::options::Options;
use crate::point::Point;
use crate::{Pair, Property, Status};

/// The lowest pressure computed, Pa. The standards set none; this keeps clear of underflow.
pub(crate) const P_FLOOR: f64 = 1e-100;
/// A computed T or p this little past a limit is at the limit: the library's own output there,
/// printed to twelve digits, must come back in range.
const LIMIT_SLACK: f64 = 1e-9;

/// A substance, the caller's options, and room to work. The room starts on a cache line: it is cleared by
/// the widest stores, and one that straddled two pages would take a tenth of a single call's time.
#[repr(C, align(64))]
pub(crate) struct Solver<'a, L: Lanes> {
    scratch: L::Scratch,
    model: &'a Model,
    options: &'a Options,
    limits: &'a Limits,
    /// The gas constant.
    pub r: L,
    /// Evaluations of the equation or of the saturation curve so far.
    pub steps: u32,
}

/// A root, not yet held against the range.
#[derive(Clone, Copy)]
struct Root<L: Real> {
    point: Point<L>,
    /// NaN off the saturation line.
    q: L,
    /// Under the critical temperature and on the dense side.
    liquid: L::Mask,
    found: L::Mask,
}

/// A finished state in the lanes of `done`.
#[derive(Clone, Copy)]
pub(crate) struct Solved<L: Real> {
    pub point: Point<L>,
    /// NaN off the saturation line.
    pub q: L,
    /// The bits of a [`Status`], as a number.
    pub status: L,
    pub done: L::Mask,
}

impl<L: Real> Root<L> {
    #[cfg_attr(optimised, inline(always))]
    fn none(like: L) -> Self {
        let (nan, no) = (like.constant(f64::NAN), like.below(0.0).cleared());
        Self { point: Point::filled(nan), q: nan, liquid: no, found: no }
    }

    /// Takes `other` in the lanes of `mask`.
    #[cfg_attr(optimised, inline(always))]
    fn merge(&mut self, mask: L::Mask, other: &Self) {
        self.point.merge(mask, &other.point);
        self.q = L::select(mask, other.q, self.q);
        self.liquid = (self.liquid & !mask) | (other.liquid & mask);
        self.found = self.found | mask;
    }
}

impl<L: Lanes> Solved<L> {
    #[cfg_attr(optimised, inline(always))]
    pub fn lane(&self, lane: usize) -> Solved<f64> {
        let (q, status) = (self.q.lane(lane), self.status.lane(lane));
        Solved { point: self.point.lane(lane), q, status, done: self.done.bits() >> lane & 1 == 1 }
    }
}

impl Solved<f64> {
    #[inline]
    pub fn blank() -> Self {
        Self { point: Point::filled(0.0), q: 0.0, status: 0.0, done: false }
    }

    #[inline]
    pub fn status(&self) -> Status {
        Status(self.status as u16)
    }
}

impl<'a, L: Lanes> Solver<'a, L> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(model: &'a Model, options: &'a Options, zero: L) -> Self {
        let limits = if options.extrapolate { &model.reach } else { &model.usable };
        let r = zero.constant(model.constants.r);
        Self { model, options, limits, r, scratch: zero.scratch(), steps: 0 }
    }

    /// The stable states at `a` and `b`. Without `caloric`, (T, p) may leave all but T, p and ρ unset.
    #[cfg_attr(optimised, inline(always))]
    pub fn solve(&mut self, pair: Pair, a: L, b: L, caloric: bool) -> Solved<L> {
        let [first, second] = pair.properties();
        let valid = self.admits(first, a) & self.admits(second, b);
        let (x, y) = (self.unshifted(first, a), self.unshifted(second, b));
        let root = match pair {
            _ if !valid.any() => Root::none(a),
            Pair::TP => a.apart(
                #[inline(always)]
                || self.at_t_p(x, y, valid, caloric),
            ),
            Pair::TRho => self.at_t_rho(x, y, valid),
            Pair::TQ | Pair::PQ => self.at_quality(first, x, y, valid),
            _ => a.apart(
                #[inline(always)]
                || self.invert(pair, x, y, valid),
            ),
        };
        let mut solved = self.finish(root, pair, a, b);
        if let Some(phase) = self.options.phase {
            solved.done = solved.done & Self::in_phase(&solved, phase);
        }
        solved
    }

    /// The lanes in which `value` could be an input.
    #[cfg_attr(optimised, inline(always))]
    fn admits(&self, property: Property, value: L) -> L::Mask {
        let (low, high) = self.bounds(property);
        value.within(low, high)
    }

    #[inline(always)]
    fn bounds(&self, property: Property) -> (f64, f64) {
        match property {
            Property::T => (self.limits.t_min, self.limits.t_max),
            Property::P => (P_FLOOR, self.limits.p_max),
            Property::Rho => (f64::MIN_POSITIVE, f64::MAX),
            Property::Q => (0.0, 1.0),
            _ => (f64::MIN, f64::MAX),
        }
    }

    /// An input, moved from the caller's zero of h and s to the standard's.
    #[cfg_attr(optimised, inline(always))]
    fn unshifted(&self, property: Property, value: L) -> L {
        match property {
            Property::H | Property::U => value + -self.options.h_shift,
            Property::S => value + -self.options.s_shift,
            _ => value,
        }
    }
}
