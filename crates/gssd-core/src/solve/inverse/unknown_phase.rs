//! Inverse problems with neither T nor p among the inputs: (ρ, h), (ρ, s), (ρ, u) and (h, s).
//!
//! The phase is not known until the state is. So each lane first tries what its guess suggests, a mixture or a
//! single phase. If that solution turns out to lie on the wrong side of the saturation line, it is near the true
//! state all the same, and the lane tries the other kind from there.

use super::Guess;
use crate::kernel::KernelLanes;
use crate::lanes::{Mask, Real};
use crate::point::Point;
use crate::solve::Solver;
use crate::solve::coexistence::{Coexistence, Place, THIN_VAPOUR};
use crate::solve::method::Inverse;
use crate::solve::root::Root;
use crate::tables::{Isolines, KnownSheets};

/// In each round, a lane may try a mixture and then a single phase. Two rounds allow either order.
const ROUNDS: usize = 2;
/// On an isochore, a guess before this node is taken for a mixture. It stops short of the saturation line, at the
/// sheet's last node, because most liquid states are very near that line.
const MIXTURE_UNTIL_NODE: f64 = Isolines::NODES as f64 - 1.4;
/// On an isentrope, a guess above this quality is taken for a mixture. Nearer the liquid, h hardly changes along a
/// two-phase isentrope, and the liquid's own root is the better start.
const MIXTURE_FROM_QUALITY: f64 = 0.1;
/// Under this quality, a mixture's h and s may be the saturated liquid's to within rounding.
const BARELY_WET: f64 = 1e-4;
/// Under this p/ρRT, so may a liquid's.
const BARELY_COMPRESSED: f64 = 1e-8;

/// The progress of a search in each lane.
struct Search<L: Real> {
    /// The states found so far.
    root: Root<L>,
    /// The temperature and density from which the next try starts.
    t: L,
    rho: L,
    /// The lanes that are to try a mixture next.
    try_mixture: L::Mask,
    /// The lanes that are to try a single phase next.
    try_single_phase: L::Mask,
    /// The lanes that have tried a mixture. None does so twice.
    tried_mixture: L::Mask,
}

impl<L: Real> Search<L> {
    #[inline(always)]
    fn new(guess: &Guess<L>, valid: L::Mask, looks_like_mixture: L::Mask) -> Self {
        Self {
            root: Root::none(guess.t),
            t: guess.t,
            rho: guess.rho,
            try_mixture: valid & looks_like_mixture,
            try_single_phase: valid & !looks_like_mixture,
            tried_mixture: valid.cleared(),
        }
    }
}

/// Where a try ended against the saturation line. It tells a lane that missed where to start its next try.
struct Ending<L: Real> {
    converged: L::Mask,
    line: Coexistence<L>,
    place: Place<L>,
}

impl<L: KernelLanes> Solver<'_, L> {
    /// (ρ, h), (ρ, s) and (ρ, u).
    #[inline(always)]
    pub(super) fn on_isochore(&mut self, problem: Inverse<L>, valid: L::Mask) -> Root<L> {
        let guess = self.guess(problem, KnownSheets::NONE);
        let mut search = Search::new(&guess, valid, guess.position.below(MIXTURE_UNTIL_NODE));
        for _ in 0..ROUNDS {
            self.try_mixture(problem, &mut search);
            if self.try_single_phase(problem, &mut search).is_none() {
                break;
            }
        }
        search.root
    }

    /// (h, s). The density is not given, so a lane that changes its kind of try needs a better start than on an isochore.
    #[inline(always)]
    pub(super) fn on_isentrope(&mut self, problem: Inverse<L>, valid: L::Mask) -> Root<L> {
        let mut guess = self.guess(problem, KnownSheets::NONE);
        let line = self.saturation_at_t(guess.t);
        let place = line.locate(self.r, problem.held);
        // A density interpolated between a two-phase node and a liquid one may be far inside the dome.
        guess.rho = L::select(line.exists & place.dense, guess.rho.at_least(line.rho.liquid), guess.rho);

        let mut search = Search::new(&guess, valid, place.q.above(MIXTURE_FROM_QUALITY));
        for _ in 0..ROUNDS {
            if let Some(Ending { converged, line, place }) = self.try_mixture(problem, &mut search) {
                search.rho = L::select(converged, line.rho.of(place.dense), search.rho);
            }
            let Some((point, Ending { converged, line, place })) = self.try_single_phase(problem, &mut search) else {
                break;
            };
            let cooling = self.cooling_by_boiling(&point, line.p);
            let boils = converged & line.exists & place.dense & cooling.lt(search.t);
            search.t = L::select(boils, search.t - cooling, search.t);
        }
        let mut root = search.root;
        root.found = root.found & !self.may_be_barely_wet(&root);
        root
    }

    /// The lanes in which `root` is so near the cold saturated liquid that its density is no test of its phase. The
    /// bracketed path takes those, and judges by the enthalpy.
    #[inline(always)]
    fn may_be_barely_wet(&self, Root { point, q, .. }: &Root<L>) -> L::Mask {
        let on_line = q.below(BARELY_WET) & point.p.below(THIN_VAPOUR * self.model.critical.p);
        on_line | point.p.lt(point.rho * self.r * point.t * BARELY_COMPRESSED)
    }

    /// How much colder than a superheated `liquid` is the mixture that has the same h and s.
    ///
    /// The liquid's enthalpy is (ps − p)/ρ under that of the saturated liquid of its entropy. Along a two-phase
    /// isentrope, cooling by ΔT lowers the enthalpy by about cp·ΔT²/2T. This equates the two.
    #[inline(always)]
    fn cooling_by_boiling(&self, liquid: &Point<L>, ps: L) -> L {
        ((ps - liquid.p) * liquid.t * 2.0 / (liquid.rho * liquid.cp(self.r))).sqrt()
    }

    /// Looks for a mixture in the lanes that are to try one, and hands those that miss to the single-phase try.
    /// It gives `None` if there are no such lanes.
    #[inline(always)]
    fn try_mixture(&mut self, problem: Inverse<L>, search: &mut Search<L>) -> Option<Ending<L>> {
        let lanes = search.try_mixture;
        if !lanes.any() {
            return None;
        }
        let (line, converged) = self.secant(problem.held, problem.sought, search.t, lanes);
        let place = line.locate(self.r, problem.held);
        let saturated = converged & place.has_quality();
        if saturated.any() {
            search.root.merge(&self.with_quality(&line, place.q, saturated));
        }
        search.t = L::select(converged, line.t, search.t);
        search.tried_mixture = search.tried_mixture | lanes;
        search.try_single_phase = search.try_single_phase | (lanes & !saturated);
        Some(Ending { converged, line, place })
    }

    /// Looks for a single phase in the lanes that are to try one, and hands those that miss to the next round's
    /// mixture. It gives `None` if no lane needs the saturation line, which means that the search is over.
    #[inline(always)]
    fn try_single_phase(&mut self, problem: Inverse<L>, search: &mut Search<L>) -> Option<(Point<L>, Ending<L>)> {
        let lanes = search.try_single_phase;
        if !lanes.any() {
            return None;
        }
        let (point, converged) = self.newton(problem, search.t, search.rho, lanes);
        let clear = self.clear_of_dome(point, converged);
        search.root.merge(&clear);
        let doubtful = lanes & !clear.found;
        if !doubtful.any() {
            return None;
        }
        let line = self.saturation_at_t(point.t);
        let place = line.locate_solved(self.r, &point);
        let outside_dome = doubtful & converged & !place.two_phase;
        search.root.merge(&line.single_phase(&place, point, outside_dome));

        search.t = L::select(converged, point.t, search.t);
        search.try_mixture = doubtful & !outside_dome & !search.tried_mixture;
        search.try_single_phase = lanes.cleared();
        Some((point, Ending { converged, line, place }))
    }
}
