//! Finding the density up to which each isotherm behaves.

use gssd_core::internal::{Data, Limits, MaxDensity};

use super::bare_equation::BareEquation;
use super::series::Fitted;

/// Isotherms in a unit of ln T.
const PER_UNIT: f64 = 20.0;
/// The step of the scan and its end, in critical densities.
const STEP: f64 = 0.05;
const DENSEST: f64 = 12.0;
/// Halvings of the last step.
const BISECTIONS: u32 = 8;
/// The bound stays this far under the first misbehaviour, to cover the gaps between isotherms.
const CLEARANCE: f64 = 0.998;
/// Neighbouring bounds that differ by more than this factor are a jump, not a slope.
const JUMP: f64 = 1.15;

/// One isotherm lies exactly at `anchor`, the bottom of the range, so that nothing colder affects the range.
pub fn find(equation: &BareEquation, curve: &Fitted, anchor: f64, reach: &Limits) -> MaxDensity {
    let critical = &curve.critical;
    let colder = ((anchor / reach.t_min).ln() * PER_UNIT).ceil();
    let first = anchor.ln() - colder / PER_UNIT;
    let count = ((reach.t_max.ln() - first) * PER_UNIT).ceil() as u32 + 1;
    let start = |t: f64| match t < critical.t {
        true => curve.by_temperature.at(critical.distance_below(t)).liquid_rho,
        false => STEP * critical.rho,
    };
    let temperatures: Vec<f64> =
        (0..count).map(|index| (first + f64::from(index) / PER_UNIT).exp().max(reach.t_min)).collect();
    // The pressure at a state, if the equation behaves there. Shrinking on heating is misbehaviour, unless the isotherm's
    // saturated liquid does it already, as cold water's does.
    let behaves = |t: f64, rho: f64| {
        let point = equation.point(t, rho);
        let expands_or_may_shrink = point.one_plus_a2() > 0.0 || equation.point(t, start(t)).one_plus_a2() <= 0.0;
        (point.cv > 0.0 && point.one_plus_a1() > -1e-9 && expands_or_may_shrink).then_some(point.p)
    };
    let scan = |t: f64, from: f64, stop: &dyn Fn(f64, f64) -> bool| {
        let (mut rho, mut step) = (from, STEP * critical.rho);
        while let Some(p) = behaves(t, rho + step) {
            rho += step;
            if stop(rho, p) || rho > DENSEST * critical.rho {
                return (rho, true);
            }
        }
        for _ in 0..BISECTIONS {
            step /= 2.0;
            rho += behaves(t, rho + step).map_or(0.0, |_| step);
        }
        ((rho * CLEARANCE).max(start(t)), false)
    };

    // Every isotherm goes on to the highest density that any needs, so most states need no look-up.
    let needed: Vec<_> = temperatures.iter().map(|&t| scan(t, start(t), &|_, p| p > reach.p_max)).collect();
    let highest = needed.iter().map(|entry| entry.0).fold(0.0, f64::max);
    let extend = |(&t, &(rho, sound)): (&f64, &(f64, bool))| {
        if sound { scan(t, rho, &|rho, _| rho >= highest).0.min(highest) } else { rho }
    };
    let found: Vec<f64> = temperatures.iter().zip(&needed).map(extend).collect();
    let densities: Vec<f64> = (0..found.len())
        .map(|index| {
            let before = if index == colder as usize { index } else { index.saturating_sub(1) };
            let lowest = found[before].min(found[(index + 1).min(found.len() - 1)]);
            if found[index] > JUMP * lowest {
                (JUMP * lowest).max(needed[index].0.min(start(temperatures[index]) * JUMP))
            } else {
                found[index]
            }
        })
        .collect();
    MaxDensity {
        first,
        per_unit: PER_UNIT,
        lowest: densities.iter().copied().fold(f64::MAX, f64::min),
        densities: Data::shared(densities),
    }
}
