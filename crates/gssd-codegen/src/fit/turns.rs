//! Finding where a viscosity formula turns: where it has the wrong slope with temperature.
//!
//! A liquid gets more viscous as it cools, and a dilute gas less so. A fit that is used beyond its data can turn round,
//! and then gives values that look possible and are many times off.

use gssd_core::internal::Zone;
use gssd_core::{Fluid, Phase, Property, Substance, Warning};

/// Steps in ln T along each line that is followed.
const STEPS: u32 = 48;
/// The liquid is followed up to this fraction of the critical temperature. Nearer, a critical enhancement may turn it.
const WARMEST_LIQUID: f64 = 0.9;
/// The liquid is followed along its saturation line, and then at these fractions of the highest pressure.
const ISOBARS: [f64; 4] = [0.0, 0.1, 0.3, 1.0];
/// The dilute gas is taken at this pressure, Pa.
const DILUTE: f64 = 1e-30;

/// The zones in which the viscosity of `fluid` has the wrong slope. A liquid's zone goes on to every lower temperature.
pub fn viscosity_turns(fluid: &Fluid) -> Vec<Zone> {
    let (t_min, t_max) = fluid.t_range().into_inner();
    if !fluid.has(Property::Mu) {
        return Vec::new();
    }
    let zone = |t, p, liquid| Zone { t, p, liquid: Some(liquid), warning: Warning::TransportDoubtful };
    let mut zones = Vec::new();
    for (index, share) in ISOBARS.into_iter().enumerate() {
        let viscosity = |t: f64| {
            let state = if share == 0.0 { fluid.at_t_q(t, 0.0) } else { fluid.at_t_p(t, share * fluid.p_max()) };
            let is_liquid =
                state.is_ok_and(|state| state.phase() == Phase::Liquid && !state.status().has(Warning::PossiblySolid));
            state.ok().filter(|_| is_liquid)?.get(Property::Mu).ok()
        };
        let warmest = t_max.min(WARMEST_LIQUID * fluid.critical_t());
        if let Some([_, turn]) = wrong_slope([t_min, warmest], -1.0, viscosity) {
            // The zone reaches to the neighbouring lines.
            let low = ISOBARS[index.saturating_sub(1)] * fluid.p_max();
            let high = ISOBARS.get(index + 1).map_or(f64::MAX, |share| share * fluid.p_max());
            zones.push(zone([0.0, turn], [low, high], true));
        }
    }
    let of_gas = wrong_slope([t_min, t_max], 1.0, |t| fluid.at_t_p(t, DILUTE).ok()?.get(Property::Mu).ok());
    zones.extend(of_gas.map(|t| zone(t, [0.0, f64::MAX], false)));
    zones
}

/// The ends of the part of `[low, high]` in which `value` changes against `sign`; `None` if it never does.
fn wrong_slope([low, high]: [f64; 2], sign: f64, value: impl Fn(f64) -> Option<f64>) -> Option<[f64; 2]> {
    let temperatures = (0..=STEPS).map(|step| (low * (high / low).powf(f64::from(step) / f64::from(STEPS))).min(high));
    let samples: Vec<_> = temperatures.filter(|_| low < high).filter_map(|t| Some((t, value(t)?))).collect();
    let is_wrong = |pair: &[(f64, f64)]| sign * (pair[1].1 / pair[0].1 - 1.0) < -1e-9;
    let (first, last) = (samples.windows(2).position(is_wrong)?, samples.windows(2).rposition(is_wrong)?);
    // The turn itself may lie in the next step.
    Some([samples[first.saturating_sub(1)].0, samples[(last + 2).min(samples.len() - 1)].0])
}
