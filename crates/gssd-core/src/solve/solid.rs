//! Which states may be solid. The equation knows only the fluid, so this goes by the file's triple point and melting line.

use super::{LIMIT_SLACK, Solver};
use crate::kernel::{Kernel, KernelLanes, register};
use crate::lanes::Mask;
use crate::model::Model;
use crate::options::Options;
use crate::point::Point;
use crate::property::Property;

impl<L: KernelLanes> Solver<'_, L> {
    /// The lanes of `done` that may be solid: those past the melting line, and under the triple point all but a thin gas.
    #[inline(always)]
    pub(super) fn possibly_solid(&mut self, point: &Point<L>, done: L::Mask, extrapolated: L::Mask) -> L::Mask {
        let past_melting = self.past_melting(point, done, extrapolated);
        let Some(triple_t) = self.model.triple_point.t.filter(|&triple_t| triple_t > self.limits.t_min) else {
            return past_melting;
        };
        let colder = done & point.t.below(triple_t * (1.0 - LIMIT_SLACK));
        if !colder.any() {
            return past_melting;
        }
        let mut bounds = point.t.to_array();
        for t in &mut bounds[..L::WIDTH] {
            *t = lowest_sublimation_pressure(self.model, *t, triple_t);
        }
        let is_thin_gas = point.rho.below(self.model.critical.rho) & point.p.le(point.t.load(&bounds));
        (past_melting & !colder) | (colder & !is_thin_gas)
    }

    /// The lanes of `done` whose pressure is above the melting pressure.
    #[inline(always)]
    fn past_melting(&mut self, point: &Point<L>, done: L::Mask, extrapolated: L::Mask) -> L::Mask {
        let Some(corner) = self.model.melting else {
            return done.cleared();
        };
        let suspect = (done & point.t.below(corner.t_max) & point.p.above(corner.p_min)) | extrapolated;
        if !suspect.any() {
            return suspect;
        }
        let melting = self.melting_pressure(point) + -self.model.cold_corner.melting_excess;
        suspect & !point.p.le(melting * (1.0 + LIMIT_SLACK))
    }

    /// The file's melting formula at the temperature of `point`, Pa.
    #[inline(always)]
    fn melting_pressure(&mut self, point: &Point<L>) -> L {
        let [melting] = self.call(Kernel::Melting, &self.formula_inputs::<{ register::P + 1 }>(point));
        melting * Property::P.to_si(1.0)
    }
}

/// The file's melting formula at `t`, Pa, whatever its range. The model must have one.
pub fn melting_formula(model: &Model, t: f64) -> f64 {
    Solver::new(model, &Options::DEFAULT, 0.0).melting_pressure(&Point { t, ..Point::filled(1.0) })
}

/// A pressure, Pa, up to which the gas can't deposit a solid at `t`, which is under `triple_t`.
///
/// The heat of fusion is less than the heat of vaporisation. So by the Clausius–Clapeyron equation, ln p falls less than
/// twice as fast from the triple point along the sublimation line as along the supercooled liquid's saturation line.
#[cold]
#[inline(never)]
fn lowest_sublimation_pressure(model: &Model, t: f64, triple_t: f64) -> f64 {
    let mut solver = Solver::new(model, &Options::DEFAULT, 0.0);
    let [supercooled, triple] = [t, triple_t].map(|t| solver.saturation_at_t(t).p);
    supercooled * (supercooled / triple)
}
