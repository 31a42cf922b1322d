//! Finding where a liquid shrinks on heating, as cold water does. There, two states can share ρ and p, or T and s.

use gssd_core::internal::{DensityMaximum, Model};

use super::bare_equation::BareEquation;
use super::saturated::Saturated;

/// Steps along the saturation line, from the lowest temperature that extrapolation reaches up to the critical one.
const STEPS: u32 = 400;

/// Compression lowers the temperature of a density maximum, so the saturated liquid shows how far up it reaches.
pub fn find(equation: &BareEquation, model: &Model) -> Option<DensityMaximum> {
    let (coldest, critical) = (model.reach.t_min, &model.critical);
    let line = |step: u32| {
        let t = coldest + (critical.t - coldest) * f64::from(step) / f64::from(STEPS);
        Saturated::at(critical, &model.by_temperature, t)
    };
    let shrinks = |line: Saturated| equation.point(line.t, line.liquid_rho).one_plus_a2() <= 0.0;
    // One step more puts the bound on the safe side.
    let last = (0..STEPS).rev().find(|&step| shrinks(line(step)))? + 1;
    let rho_min = (0..=last).map(|step| line(step).liquid_rho).fold(f64::MAX, f64::min);
    Some(DensityMaximum { t_max: line(last).t, rho_min: rho_min * (1.0 - 1e-6) })
}
