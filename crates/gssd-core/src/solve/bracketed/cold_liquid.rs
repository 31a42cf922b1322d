//! Inputs that can't tell a cold saturated liquid from a barely wet mixture.
//!
//! Near the triple point the vapour can be 10⁸ times as thin as the liquid, or far thinner. A quality too small to show
//! in h, s or u then still takes most of the volume. (h, s) is the worst pair, since both the liquid and the mixture
//! have dh = T·ds, and only the second order parts them.

use crate::lanes::Arithmetic;
use crate::pair::Pair;
use crate::property::Property;
use crate::root_finder::{Outcome, find_root};
use crate::solve::Solver;
use crate::solve::coexistence::{CALORIC_ON_LINE, Coexistence, THIN_VAPOUR, caloric_scale};
use crate::solve::method::Input;
use crate::solve::root::Solved;
use crate::status::{Phase, Warning};

/// Inputs that leave the density open by more than this fraction, and so under three digits, are ambiguous.
const DENSITY_SPREAD: f64 = 1e-3;
/// No equation's rounding leaves more than this of h/RT or s/R uncertain.
const LARGEST_ROUNDING: f64 = 1e-8;
/// The rounding is measured at this many temperatures, which are this fraction apart,
const SAMPLES: u32 = 4;
const SAMPLE_STEP: f64 = 1e-9;
/// and is taken to reach this many times the largest error among them.
const ROUNDING_MARGIN: f64 = 8.0;

/// The liquid is the answer only if its h/RT or s/R is this near the input.
const LARGEST_MISS: f64 = 9e-11;

/// What inputs within rounding of the cold saturated liquid's stand for.
pub(super) enum BarelyWet {
    Liquid(Solved<f64>),
    /// They are too far from the liquid's to give it, yet the equation rounds so coarsely that it may be meant.
    InDoubt,
}

impl Solver<'_, f64> {
    /// The cold saturated liquid, if `inputs` are its own to within rounding. It has [`Warning::Ambiguous`] if they are
    /// also those of a mixture of quite another density. `given` are the inputs with the caller's zero of h and s.
    pub(super) fn barely_wet(&mut self, pair: Pair, given: [f64; 2], inputs: [Input<f64>; 2]) -> Option<BarelyWet> {
        use Property::{H, P, S, T, U};
        let [first, second] = inputs;
        let (line, caloric) = match (first.property, second.property) {
            _ if self.options.phase.is_some_and(|named| named != Phase::Liquid) => return None,
            (T | P, H | S | U) => (self.saturation_at(first), second),
            (H, S) => (self.line_at_liquid_entropy(second.value)?, first),
            _ => return None,
        };
        let phases = line.additive(caloric.property);
        let (offset, scale) = ((caloric.value - phases.liquid).abs(), caloric_scale(caloric.property, self.r, line.t));
        if !(line.exists && line.p < THIN_VAPOUR * self.model.critical.p && offset <= LARGEST_ROUNDING * scale) {
            return None;
        }
        let rounding = self.liquid_rounding(line.t) * scale;
        let liquid = self.with_quality(&line, 0.0, true);
        // The heat of evaporation of the wettest mixture that rounding can hide.
        let hidden = match pair {
            // Cooling by ΔT along the isentrope lowers h by cp·ΔT²/2T + ΔT·(dps/dT)/ρ′, and frees the heat cp·ΔT.
            Pair::HS => {
                let cp = liquid.point.cp(self.r);
                let by_pressure = rounding * line.rho.liquid * line.t / (line.slope * line.p);
                cp * by_pressure.min(Arithmetic::sqrt(2.0 * line.t * rounding / cp))
            }
            _ => rounding,
        };
        let spread = hidden / (phases.vapour - phases.liquid) * line.rho.liquid / line.rho.vapour;
        let (mut solved, is_ambiguous) = (self.finish(liquid, pair, given[0], given[1]), spread > DENSITY_SPREAD);
        // A caller who has named the liquid has chosen between the two.
        if is_ambiguous && self.options.phase.is_none() {
            solved.status += f64::from(Warning::Ambiguous.bit());
        }
        // The other pairs' own solvers know the saturated liquid when they meet it. That of (h, s) can't.
        if !(solved.done && offset <= rounding && (is_ambiguous || pair == Pair::HS)) {
            None
        } else if offset <= LARGEST_MISS * scale {
            Some(BarelyWet::Liquid(solved))
        } else {
            (is_ambiguous && self.options.phase.is_none()).then_some(BarelyWet::InDoubt)
        }
    }

    /// The saturation line where the liquid has the entropy `s`.
    fn line_at_liquid_entropy(&mut self, s: f64) -> Option<Coexistence<f64>> {
        let (coldest, critical) = (self.model.reach.t_min, self.model.critical.t);
        let mut excess = |t| self.saturation_at_t(t).additive(Property::S).liquid - s;
        let outcome = find_root(coldest, critical, 0.0, &mut excess);
        // Rounding can put the coldest liquid just past the end.
        let t = outcome.x();
        (matches!(outcome, Outcome::Root(_)) || excess(t).abs() <= CALORIC_ON_LINE * self.r)
            .then(|| self.saturation_at_t(t))
    }

    /// How much of the saturated liquid's h/RT and s/R may be rounding at `t`. In some equations a cold liquid's terms
    /// cancel to a few digits. The series was fitted in higher precision, so the difference from it shows that.
    fn liquid_rounding(&mut self, t: f64) -> f64 {
        let error = |sample: u32| {
            let line = self.saturation_at_t(t * (1.0 + SAMPLE_STEP * f64::from(sample)));
            let point = self.evaluate(line.t, line.rho.liquid);
            let [h, s] = [Property::H, Property::S].map(|property| line.additive(property).liquid);
            ((point.h - h).abs() / line.t + (point.s - s).abs()) / self.r
        };
        (ROUNDING_MARGIN * (0..SAMPLES).map(error).fold(0.0, f64::max)).max(CALORIC_ON_LINE)
    }
}
