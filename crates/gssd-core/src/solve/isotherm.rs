//! The state on one isotherm with a given p, ρ or s, by bracketing.

use super::bracket::{Outcome, find_root};
use super::saturation::Coexistence;
use super::{Root, Solver};
use crate::lanes::Real;
use crate::{Phase, Property};

/// A density, kg/m³, at which any gas is under the lowest pressure.
const THINNEST: f64 = 1e-115;
/// No compressibility factor is this large, so the ideal gas's density over it is too low.
const LARGEST_Z: f64 = 1e3;
/// The search for a spinodal takes steps no longer than the dome's width over this.
const SPINODAL_STEPS: f64 = 48.0;
/// Nor does a step change the density by more than this fraction.
const SPINODAL_GROWTH: f64 = 0.25;

/// Why an isotherm has no such state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Blocked {
    /// It would be denser than the ceiling, where the equation gives this pressure.
    Ceiling(f64),
    /// It would be thinner than any gas that is computed.
    Vacuum,
    /// It would be past the spinodal of this phase.
    Spinodal(Phase),
}

/// Which of an isotherm's states are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Branch {
    /// The stable one.
    Stable,
    /// The liquid or the vapour, known to be stable: only rounding can put it past the saturation line.
    Side(Phase),
    /// The liquid or the vapour, as far as its spinodal.
    Extended(Phase),
}

impl Solver<'_, f64> {
    pub(super) fn on_isotherm(
        &mut self,
        t: f64,
        (property, value): (Property, f64),
        branch: Branch,
    ) -> Result<Root<f64>, Blocked> {
        let phase = match branch {
            Branch::Stable => None,
            Branch::Side(phase) | Branch::Extended(phase) => Some(phase),
        };
        let line = self.saturation_at_t(t);
        let (mut dense, mut inside) = (value > line.p, false);
        if property != Property::P {
            let place = line.locate(self.r, property, value);
            if phase.is_none() && place.wet {
                return Ok(self.with_quality(&line, place.q, true));
            }
            (dense, inside) = (place.dense, place.wet);
            if place.on_line && phase.is_none_or(|phase| dense == (phase == Phase::Liquid)) {
                return Ok(self.with_quality(&line, place.q, true));
            }
        }
        let liquid = line.exists && phase.map_or(dense, |phase| phase == Phase::Liquid);
        let metastable = matches!(branch, Branch::Extended(_)) && line.exists && (inside || dense != liquid);

        let ceiling = self.model.ceiling.at(t);
        let edge = if metastable { self.spinodal(&line, liquid) } else { line.rho[usize::from(!liquid)] };
        let high = if line.exists && !liquid { edge } else { ceiling };
        let low = match property {
            _ if liquid => edge,
            Property::P => (value / (self.r * t)).min(high) / LARGEST_Z,
            _ => THINNEST,
        };
        let outcome = match property {
            Property::Rho if value < low => Outcome::Below(low),
            Property::Rho if value > high => Outcome::Above(high),
            Property::Rho => Outcome::Root(value),
            _ => {
                let outcome = find_root(Real::ln(low / high), 0.0, 1.0, &mut |x| {
                    let point = self.evaluate(t, high * Real::exp(x));
                    if property == Property::P { point.p - value } else { value - point.s }
                });
                if let Outcome::Root(x) = outcome { Outcome::Root(high * Real::exp(x)) } else { outcome }
            }
        };
        let rho = match outcome {
            Outcome::Root(rho) => rho,
            Outcome::Below(_) if !liquid => return Err(Blocked::Vacuum),
            Outcome::Above(_) if liquid || !line.exists => {
                return Err(Blocked::Ceiling(self.evaluate(t, ceiling).p));
            }
            _ if metastable => return Err(Blocked::Spinodal(if liquid { Phase::Liquid } else { Phase::Vapour })),
            // Only rounding puts a stable state past the saturation line.
            _ => edge,
        };
        let mut point = self.evaluate(t, rho);
        if liquid && !metastable {
            point.p = point.p.max(line.p);
        }
        Ok(Root { point, q: f64::NAN, liquid, found: true })
    }

    /// The density, going in from the saturation line, at which a phase stops being stable in itself.
    fn spinodal(&mut self, line: &Coexistence<f64>, liquid: bool) -> f64 {
        let (inward, r) = (if liquid { -1.0 } else { 1.0 }, self.r);
        let longest = (line.rho[0] - line.rho[1]) / SPINODAL_STEPS;
        let mut instability = |rho: f64| {
            let point = self.evaluate(line.t, rho);
            -point.stiffness.min(point.cv / r)
        };
        let mut rho = line.rho[usize::from(!liquid)];
        while longest > f64::EPSILON * rho && (line.rho[1]..=line.rho[0]).contains(&rho) {
            let step = inward * longest.min(SPINODAL_GROWTH * rho);
            if !(instability(rho + step) < 0.0) {
                return match find_root(0.0, 1.0, 1.0, &mut |x| instability(rho + x * step)) {
                    Outcome::Root(x) => rho + x * step,
                    _ => rho,
                };
            }
            rho += step;
        }
        line.rho[usize::from(!liquid)]
    }
}
