//! Finding what needs care in the cold, dense corner: a melting line that passes above the triple point, and isobars
//! along which the internal energy falls with temperature.

use gssd_core::internal::{ColdCorner, Model, Point, evaluate, melting_formula};

use super::saturated::Saturated;

/// A melting line may miss the triple point by this fraction of its temperature. Measurements differ by as much.
const MELTING_SCATTER: f64 = 0.005;
/// Neighbouring isotherms of the search for a falling energy differ by this factor.
const T_FACTOR: f64 = 1.05;
/// Steps along each isotherm, from the saturated liquid to the highest trusted density.
const DENSITY_STEPS: u32 = 48;

/// Fills in `model.cold_corner`. The saturation series, the highest densities and the density maximum must be there.
pub fn survey(model: &mut Model) {
    let melting_excess = melting_excess(model).unwrap_or(0.0);
    model.cold_corner = ColdCorner { melting_excess, ..falling_energy(model) };
    if let Some(corner) = model.melting.as_mut().filter(|_| melting_excess > 0.0) {
        // The corner was found for the line as it is typed.
        (corner.t_max, corner.p_min) = (f64::MAX, 0.0);
    }
}

/// How far the melting line passes above the triple point, Pa, if that is more than scatter.
///
/// The line of a liquid with a density maximum is left alone. Such a liquid freezes to a lighter solid, as water does,
/// and its line above the triple point's temperature is that of another solid, which forms only under pressure.
fn melting_excess(model: &Model) -> Option<f64> {
    let t = model.triple_point.t.filter(|_| model.melting.is_some() && model.density_maximum.is_none())?;
    let saturation_p = || Saturated::at(&model.critical, &model.by_temperature, t.min(model.critical.t)).p;
    let (triple_p, line) = (model.triple_point.p.unwrap_or_else(saturation_p), melting_formula(model, t));
    let scatter = (melting_formula(model, t * (1.0 + MELTING_SCATTER)) - line).max(triple_p);
    Some(line - triple_p).filter(|&excess| excess > scatter && excess.is_finite())
}

/// Bounds on the states at which (∂u/∂T) at constant p is negative, up to the highest pressure of the range. The work of
/// expansion exceeds the heat there. Each such state counts with its neighbours, to cover the gaps between them.
fn falling_energy(model: &Model) -> ColdCorner {
    let (critical, r, mut found) = (&model.critical, model.constants.r, ColdCorner::PLAIN);
    let falls =
        |point: &Point<f64>| point.cv * point.one_plus_a1() + r * point.one_plus_a2() * (point.a2 - point.a0) <= 0.0;
    let temperatures = std::iter::successors(Some(model.reach.t_min), |t| Some(t * T_FACTOR));
    for t in temperatures.take_while(|&t| t < model.range.t_max * T_FACTOR) {
        let thinnest = Saturated::at(critical, &model.by_temperature, t.min(critical.t)).liquid_rho;
        let step = (model.max_density.at(t) - thinnest) / f64::from(DENSITY_STEPS);
        let mut last_p = critical.p;
        for rho in (1..=DENSITY_STEPS).map(|index| thinnest + step * f64::from(index)) {
            let point = evaluate(model, t, rho);
            if falls(&point) {
                let highest_u = point.u + r * t * (T_FACTOR - 1.0) * (point.a0 + 1.0).abs();
                found.energy_falls_above_p = found.energy_falls_above_p.min(last_p / T_FACTOR).max(critical.p);
                found.energy_falls_under_u = found.energy_falls_under_u.max(highest_u);
            }
            last_p = point.p;
            if last_p > model.range.p_max {
                break;
            }
        }
    }
    found
}
