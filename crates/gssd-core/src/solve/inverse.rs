//! Every pair that has h, s or u in it, and (ρ, p).
//!
//! They share three pieces: a guess from the isolines, Newton's method in (ln T, ln ρ) for one
//! phase, and the secant method in T for two. A root counts only if it lies where it should.

use super::saturation::{Coexistence, lever, mix};
use super::{Root, Solver};
use crate::lanes::{Lanes, Mask};
use crate::point::Point;
use crate::tables::{Guess, Isolines};
use crate::{Pair, Property};

/// Three to five steps are usual.
const MAX_STEPS: usize = 12;
/// The largest relative steps in T and ρ.
const MAX_CHANGE: [f64; 2] = [0.25, 0.5];
/// The most that curvature may alter a step, as a fraction.
const MAX_BEND: f64 = 0.1;
/// A relative step this small is rounding.
const CONVERGED: f64 = 2e-14;
/// A Newton step this small may be noise, and ends the iteration if the one before was under the second figure.
const NEWTON_LAST: [f64; 2] = [1e-12, 1e-7];
/// Where the equation is not smooth, convergence is linear, and this much is left at the last step.
const NEWTON_ROUGH: f64 = 5e-9;
/// After a secant step this small, the next is noise.
const SECANT_LAST: f64 = 1e-11;
/// The distance between the secant's first two temperatures, as a fraction.
const SECANT_START: f64 = 1e-4;
/// A guess before this node of an isochore is taken for wet. It stops short of the saturation line
/// because most liquid states are very near it.
const WET_UNTIL: f64 = Isolines::MIDDLE as f64 - 1.4;

/// A guess for (h, s) is taken for wet from this quality. Nearer the liquid, h hardly changes along
/// a wet isentrope, and the liquid's own root is the better start.
const WET_FROM: f64 = 0.1;

#[cfg_attr(optimised, inline(always))]
fn differ<M: Mask>(a: M, b: M) -> M {
    (a & !b) | (b & !a)
}

impl<L: Lanes> Solver<'_, L> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn invert(&mut self, pair: Pair, a: L, b: L, valid: L::Mask) -> Root<L> {
        let (mut root, mut open) = (Root::none(a), valid);
        let [first, second] = pair.properties();
        let direct = pair.has(Property::T) || pair.has(Property::P);
        let (mut known, mut dense) = (open.cleared(), open.cleared());
        let mut sheets = (0, 0);
        if direct {
            // With T or p given, the saturation line settles the phase at once.
            let (given, other) = if pair == Pair::RhoP { ((second, b), (first, a)) } else { ((first, a), (second, b)) };
            let line = self.saturation_at(given.0, given.1);
            let place = line.locate(self.r, other.0, other.1);
            let saturated = open & (place.wet | place.on_line);
            if saturated.any() {
                root = self.with_quality(&line, place.q, saturated);
                open = open & !saturated;
                if !open.any() {
                    return root;
                }
            }
            (known, dense) = (line.exists, line.exists & place.dense);
            sheets = if pair == Pair::RhoP { (u32::MAX, u32::MAX) } else { (known.bits(), (!dense).bits()) };
        }

        let Guess { mut t, mut rho, position } = a.apart(
            #[inline(always)]
            || self.guess(pair, a, b, sheets),
        );
        let (lever, other) = if pair == Pair::HS { ((second, b), (first, a)) } else { ((first, a), (second, b)) };
        let mut try_wet = match pair {
            _ if direct => open.cleared(),
            Pair::HS => open & self.isentrope_looks_wet(b, t, &mut rho),
            _ => open & position.below(WET_UNTIL),
        };
        let mut try_dry = open & !try_wet;
        let mut tried_wet = try_wet;
        for _ in 0..2 {
            if try_wet.any() {
                let (line, converged) = a.apart(
                    #[inline(always)]
                    || self.secant(lever, other, t, try_wet),
                );
                let place = line.locate(self.r, lever.0, lever.1);
                let saturated = converged & (place.wet | place.on_line);
                if saturated.any() {
                    let found = self.with_quality(&line, place.q, saturated);
                    root.merge(saturated, &found);
                }
                t = L::select(converged, line.t, t);
                if pair == Pair::HS {
                    rho = L::select(converged, L::select(place.dense, line.rho[0], line.rho[1]), rho);
                }
                try_dry = try_dry | (try_wet & !saturated);
            }
            if !try_dry.any() {
                break;
            }
            let (point, converged) = a.apart(
                #[inline(always)]
                || self.newton(pair, a, b, t, rho, try_dry),
            );
            let clear = self.clear_of_dome(point, converged);
            let plain = clear.found & !(known & differ(dense, clear.liquid));
            root.merge(plain, &clear);
            try_dry = try_dry & !plain;
            if !try_dry.any() {
                break;
            }
            let line = self.saturation_at_t(point.t);
            let mut place = line.locate(self.r, Property::Rho, point.rho);
            let liquid = line.exists & place.dense;
            let good = converged & !plain & !place.wet & !(known & differ(dense, liquid));
            if direct {
                (place.on_line, place.q) = (good.cleared(), a.constant(f64::NAN));
            }
            root.merge(good, &Self::beside(&line, &place, point, good));
            if direct {
                break;
            }
            t = L::select(converged, point.t, t);
            if pair == Pair::HS {
                let cooling = self.cooling_by_boiling(&point, line.p);
                t = L::select(converged & liquid & cooling.lt(t), t - cooling, t);
            }
            (try_wet, try_dry) = (try_dry & !good & !tried_wet, good.cleared());
            tried_wet = tried_wet | try_wet;
        }
        root
    }

    /// Whether entropy `s` is well inside the dome at the guess `t`. It also moves a liquid's `rho` out of the
    /// dome, since a guess between a wet node and a liquid one may be far inside.
    #[cfg_attr(optimised, inline(always))]
    fn isentrope_looks_wet(&mut self, s: L, t: L, rho: &mut L) -> L::Mask {
        let line = self.saturation_at_t(t);
        let place = line.locate(self.r, Property::S, s);
        *rho = L::select(line.exists & place.dense, rho.at_least(line.rho[0]), *rho);
        place.q.above(WET_FROM)
    }

    /// How much colder than a stretched `liquid` is the wet state of the same h and s. That liquid is
    /// (ps − p)/ρ short of h′, and boiling off cp·ΔT²/2T of it does the same.
    #[cfg_attr(optimised, inline(always))]
    fn cooling_by_boiling(&self, liquid: &Point<L>, ps: L) -> L {
        ((ps - liquid.p) * liquid.t * 2.0 / (liquid.rho * liquid.cp(self.r))).sqrt()
    }

    #[cfg_attr(optimised, inline(always))]
    fn guess(&self, pair: Pair, a: L, b: L, sheets: (u32, u32)) -> Guess<L> {
        let model = self.model;
        let (lines, abscissa, column, key) = match pair {
            Pair::TS => (&model.isotherms, a, 0, b),
            Pair::HS => (&model.isentropes, b, 0, a),
            Pair::RhoP => (&model.isochores, a.ln(), 3, b / a),
            _ => {
                let [first, second] = pair.properties();
                let lines = if first == Property::P { &model.isobars } else { &model.isochores };
                (lines, a.ln(), usize::from(second == Property::S) + 2 * usize::from(second == Property::U), b)
            }
        };
        let mut guess = lines.find(abscissa, column, key, sheets);
        guess.t = if pair == Pair::TS { a } else { guess.t.limited(model.reach.t_min, model.reach.t_max) };
        if pair.has(Property::Rho) {
            guess.rho = a;
        }
        guess
    }

    /// The single-phase root near (`t`, `rho`), and which of `lanes` converged.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn newton(
        &mut self,
        pair: Pair,
        a: L,
        b: L,
        mut t: L,
        mut rho: L,
        lanes: L::Mask,
    ) -> (Point<L>, L::Mask) {
        let [first, second] = pair.properties();
        let (mut open, mut converged, mut last) = (lanes, lanes.cleared(), a.constant(1.0));
        let (mut steps, mut before) = (0, [a; 2]);
        loop {
            let point = self.evaluate(t, rho);
            let ([a_miss, a_t, a_rho], [b_miss, b_t, b_rho]) =
                (self.row(&point, first, a), self.row(&point, second, b));
            let inverse = a.constant(1.0) / (a_t * b_rho - a_rho * b_t);
            let mut change = [(a_miss * b_rho - a_rho * b_miss) * inverse, (a_t * b_miss - a_miss * b_t) * inverse];
            let size = change[0].abs() + change[1].abs();
            let noise = if steps + 1 == MAX_STEPS { NEWTON_ROUGH } else { NEWTON_LAST[0] };
            let settled = size.below(CONVERGED) | (size.below(noise) & last.below(NEWTON_LAST[1]));
            converged = converged | (open & settled);
            open = open & !settled & size.below(f64::MAX);
            steps += 1;
            if !open.any() || steps == MAX_STEPS {
                return (point, converged);
            }
            if first == Property::Rho {
                // Along an isochore, the last two slopes give the curvature for nothing, which often saves a step.
                let ([last_t, last_b_t], step) = (before, change[0]);
                if steps > 1 {
                    let bend = (b_t * last_t - last_b_t * t) * t / (b_t * last_t * (t - last_t));
                    // If T did not move, there is no curvature to be had.
                    let bend = L::select(bend.abs().below(f64::MAX), bend, a.constant(0.0));
                    change[0] = (bend * step * -0.5).limited(-MAX_BEND, MAX_BEND).fma(step, step);
                }
                before = [t, b_t];
            }
            t = L::select(open, t.fma(change[0].limited(-MAX_CHANGE[0], MAX_CHANGE[0]), t), t);
            rho = L::select(open, rho.fma(change[1].limited(-MAX_CHANGE[1], MAX_CHANGE[1]), rho), rho);
            last = size;
        }
    }

    /// One equation of the Newton system: the miss, and its derivatives by ln T and ln ρ.
    #[cfg_attr(optimised, inline(always))]
    fn row(&self, point: &Point<L>, property: Property, target: L) -> [L; 3] {
        match (point.get(self.r, property), point.gradient(self.r, property)) {
            (Some(value), Some([by_t, by_rho])) => [target - value, by_t, by_rho],
            _ => [target.constant(f64::NAN); 3],
        }
    }

    /// The temperature at which the quality that gives `first` also gives `second`.
    #[cfg_attr(optimised, inline(always))]
    fn secant(
        &mut self,
        first: (Property, L),
        second: (Property, L),
        start: L,
        lanes: L::Mask,
    ) -> (Coexistence<L>, L::Mask) {
        let coldest = self.limits.t_min;
        let hottest = self.model.critical.t * (1.0 - CONVERGED);
        let value = lever(first.0, first.1);
        let (mut open, mut converged, mut last) = (lanes, lanes.cleared(), start.constant(1.0));
        let mut t = start.limited(coldest * (1.0 + 2.0 * SECANT_START), hottest);
        let (mut before, mut steps) = ((t, t), 0);
        loop {
            let line = self.saturation_at_t(t);
            let [liquid, vapour] = line.ends(first.0);
            let miss = mix((value - liquid) / (vapour - liquid), line.ends(second.0)) - second.1;
            let change = if steps == 0 { t * SECANT_START } else { miss * (t - before.0) / (miss - before.1) };
            let size = change.abs() / t;
            let settled = size.below(CONVERGED) | last.below(SECANT_LAST);
            converged = converged | (open & settled);
            open = open & !settled & size.below(f64::MAX);
            steps += 1;
            if !open.any() || steps == MAX_STEPS {
                return (line, converged);
            }
            (before, last) = ((t, miss), size);
            t = L::select(open, (t - change).limited(coldest, hottest), t);
        }
    }
}
