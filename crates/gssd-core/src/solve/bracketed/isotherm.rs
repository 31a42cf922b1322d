//! The state on one isotherm that has a given p, ρ or s, by bracketing its density.

use crate::lanes::Real;
use crate::point::Point;
use crate::property::Property;
use crate::root_finder::{Outcome, find_root};
use crate::solve::Solver;
use crate::solve::coexistence::Coexistence;
use crate::solve::method::Input;
use crate::solve::root::Root;
use crate::status::Phase;

/// A density, kg/m³, at which any gas is under the lowest pressure that is computed.
const THINNEST: f64 = 1e-115;
/// No compressibility factor is this large. So the ideal gas's density, divided by this, is under the real one.
const LARGEST_Z: f64 = 1e3;
/// The walk towards a spinodal takes at least this many steps to cross the dome.
const SPINODAL_STEPS: f64 = 48.0;
/// No step of that walk changes the density by more than this fraction.
const SPINODAL_GROWTH: f64 = 0.25;

/// Why an isotherm has no state with the wanted value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Blocked {
    /// The state would be above the highest trusted density, at which the pressure is `p`.
    TooDense { p: f64 },
    /// The state would be thinner than any gas that is computed.
    TooThin,
    /// The state would be past the spinodal of this phase.
    Spinodal(Phase),
}

/// Which of an isotherm's states are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Branch {
    /// The stable one, which may be a mixture.
    Stable,
    /// The liquid or the vapour, which is known to be stable: only rounding can put it past the saturation line.
    Side(Phase),
    /// The liquid or the vapour, stable or metastable, as far as its spinodal.
    Extended(Phase),
}

impl Branch {
    /// The branch for a caller who may have named a phase.
    pub fn named(phase: Option<Phase>) -> Self {
        phase.map_or(Self::Stable, Self::Extended)
    }

    fn phase(self) -> Option<Phase> {
        match self {
            Self::Stable => None,
            Self::Side(phase) | Self::Extended(phase) => Some(phase),
        }
    }
}

impl Solver<'_, f64> {
    /// The state on `branch` of the isotherm `t` that has `input`, which is p, ρ or s.
    pub(super) fn on_isotherm(&mut self, t: f64, input: Input<f64>, branch: Branch) -> Result<Root<f64>, Blocked> {
        let (line, named) = (self.saturation_at_t(t), branch.phase());
        let (mut dense, mut inside_dome) = (input.value > line.p, false);
        if input.property != Property::P {
            let place = line.locate(self.r, input);
            (dense, inside_dome) = (place.dense, place.two_phase);
            let is_named_phase = named.is_none_or(|phase| dense == (phase == Phase::Liquid));
            if (place.two_phase && named.is_none()) || (place.on_line && is_named_phase) {
                return Ok(self.with_quality(&line, place.q, true));
            }
        }
        let liquid = line.exists && named.map_or(dense, |phase| phase == Phase::Liquid);
        let metastable = matches!(branch, Branch::Extended(_)) && line.exists && (inside_dome || dense != liquid);

        // Towards the dome, a phase ends at `edge`. Away from it, the liquid ends at the highest trusted density.
        let max_density = self.model.max_density.at(t);
        let mut edge = if metastable { self.spinodal(&line, liquid) } else { line.rho.of(liquid) };
        let mut at_edge = Blocked::Spinodal(if liquid { Phase::Liquid } else { Phase::Vapour });
        if metastable && liquid && input.property == Property::S {
            // Under tension, a liquid's entropy can turn back. No negative pressure is given anyway, so stop before it.
            let vacuum = Input { property: Property::P, value: 0.0 };
            if let Outcome::Root(rho) = self.density_between(t, vacuum, edge, line.rho.liquid) {
                (edge, at_edge) = (rho, Blocked::TooThin);
            }
        }
        let high = if line.exists && !liquid { edge } else { max_density };
        let low = match input.property {
            _ if liquid => edge,
            Property::P => (input.value / (self.r * t)).min(high) / LARGEST_Z,
            _ => THINNEST,
        };
        let rho = match self.density_between(t, input, low, high) {
            Outcome::Root(rho) => rho,
            Outcome::Below(_) if !liquid => return Err(Blocked::TooThin),
            Outcome::Above(_) if liquid || !line.exists => {
                return Err(Blocked::TooDense { p: self.evaluate(t, max_density).p });
            }
            _ if metastable => return Err(at_edge),
            // Only rounding puts a stable state past the saturation line.
            _ => edge,
        };
        let mut point = self.evaluate(t, rho);
        if liquid && !metastable {
            // A cold liquid's pressure is a small difference of large terms, and rounding can put it under ps.
            point.p = point.p.max(line.p);
        }
        Ok(Root { point, q: f64::NAN, liquid, found: true })
    }

    /// The density from `low` to `high` at which the equation has `input`. With density, p rises and s falls.
    fn density_between(&mut self, t: f64, Input { property, value }: Input<f64>, low: f64, high: f64) -> Outcome {
        match property {
            Property::Rho if value < low => Outcome::Below(low),
            Property::Rho if value > high => Outcome::Above(high),
            Property::Rho => Outcome::Root(value),
            _ => {
                // The search is in ln(ρ/high), since a gas's density can span a hundred decades.
                let outcome = find_root(Real::ln(low / high), 0.0, 1.0, &mut |x| {
                    let point = self.evaluate(t, high * Real::exp(x));
                    if property == Property::P { point.p - value } else { value - point.s }
                });
                if let Outcome::Root(x) = outcome { Outcome::Root(high * Real::exp(x)) } else { outcome }
            }
        }
    }

    /// The density at which the liquid or the vapour stops being stable in itself, going in from the saturation line.
    ///
    /// It walks in short steps, because further inside the dome the equation has stretches that look stable again. In some
    /// equations the vapour's isotherm only flattens, and then steepens into such a stretch. The vapour ends there too.
    pub(super) fn spinodal(&mut self, line: &Coexistence<f64>, liquid: bool) -> f64 {
        let (inward, r) = (if liquid { -1.0 } else { 1.0 }, self.r);
        let longest_step = (line.rho.liquid - line.rho.vapour) / SPINODAL_STEPS;
        let instability = |point: &Point<f64>| -point.one_plus_a1().min(point.cv / r);
        let (mut rho, mut last_a1) = (line.rho.of(liquid), f64::INFINITY);
        while longest_step > f64::EPSILON * rho && (line.rho.vapour..=line.rho.liquid).contains(&rho) {
            let step = inward * longest_step.min(SPINODAL_GROWTH * rho);
            let next = self.evaluate(line.t, rho + step);
            if !(instability(&next) < 0.0) {
                return match find_root(0.0, 1.0, 1.0, &mut |x| instability(&self.evaluate(line.t, rho + x * step))) {
                    Outcome::Root(x) => rho + x * step,
                    Outcome::Below(_) | Outcome::Above(_) => rho,
                };
            } else if !liquid && next.a1 > last_a1 {
                return rho;
            }
            (rho, last_a1) = (rho + step, next.a1);
        }
        line.rho.of(liquid)
    }
}
