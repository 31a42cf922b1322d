//! What a solver gives: first a root of the equation, and then a finished state.

use crate::lanes::{Lanes, Mask, Real};
use crate::point::Point;
use crate::status::{Phase, Status};

/// A solution of the equation in the lanes of `found`. It has not yet been held against the range.
#[derive(Clone, Copy)]
pub(super) struct Root<L: Real> {
    pub point: Point<L>,
    /// The quality, or NaN for a state that is neither saturated nor two-phase.
    pub q: L,
    /// The lanes that are under the critical temperature and on the dense side of the dome.
    pub liquid: L::Mask,
    pub found: L::Mask,
}

impl<L: Real> Root<L> {
    /// No root in any lane. `like` only gives the kind of lane.
    #[inline(always)]
    pub fn none(like: L) -> Self {
        let (nan, no_lane) = (like.constant(f64::NAN), like.below(0.0).cleared());
        Self { point: Point::filled(nan), q: nan, liquid: no_lane, found: no_lane }
    }

    /// Takes the lanes in which `other` has found a root.
    #[inline(always)]
    pub fn merge(&mut self, other: &Self) {
        let mask = other.found;
        self.point.merge(mask, &other.point);
        self.q = L::select(mask, other.q, self.q);
        self.liquid = (self.liquid & !mask) | (other.liquid & mask);
        self.found = self.found | mask;
    }
}

/// A finished state in the lanes of `done`.
#[derive(Clone, Copy)]
pub(crate) struct Solved<L: Real> {
    pub point: Point<L>,
    /// The quality, or NaN for a state that is neither saturated nor two-phase.
    pub q: L,
    /// The bits of a [`Status`], held as a number so that they can be selected lane by lane.
    pub status: L,
    pub done: L::Mask,
}

impl<L: Lanes> Solved<L> {
    /// The state in one lane.
    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Solved<f64> {
        let (q, status) = (self.q.lane(lane), self.status.lane(lane));
        Solved { point: self.point.lane(lane), q, status, done: self.done.bits() >> lane & 1 == 1 }
    }

    /// The lanes whose status names `phase`.
    #[inline(always)]
    pub fn in_phase(&self, phase: Phase) -> L::Mask {
        let mut matches = self.status.to_array();
        for status in &mut matches {
            *status = f64::from(Status(*status as u16).phase() == Some(phase));
        }
        self.status.load(&matches).above(0.0)
    }
}

impl Solved<f64> {
    /// A place for a solver to write to.
    #[inline]
    pub fn blank() -> Self {
        Self { point: Point::filled(0.0), q: 0.0, status: 0.0, done: false }
    }

    #[inline]
    pub fn status(&self) -> Status {
        Status(self.status as u16)
    }
}
