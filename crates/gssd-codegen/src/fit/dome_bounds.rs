//! Making the coarse bounds around the dome, by which most states skip the saturation series.

use gssd_core::internal::{Aligned, Data, DomeBand, DomeBounds};

use super::bare_equation::BareEquation;
use super::saturated::Saturated;
use super::series::Fitted;

/// More bands would leave fewer states too near the dome to be placed, but take more of the cache.
const BANDS: u32 = 192;
/// The bounds stand off from the dome by this fraction, which is far more than any rounding.
const CLEARANCE: f64 = 1e-6;
/// A cold liquid's pressure is a small difference of large terms. Its rounding is far under this much of ρRT.
const PRESSURE_NOISE: f64 = 1e-9;
/// How many steps in temperature, and in density, are taken to see that a band's superheated liquid is stable.
const STEPS: u32 = 3;

pub fn make(equation: &BareEquation, curve: &Fitted) -> DomeBounds {
    let (critical, series) = (&curve.critical, &curve.by_temperature);
    let per_unit = f64::from(BANDS - 1) / series.end;
    let share = |step: u32| f64::from(step) / f64::from(STEPS);
    let band = |index: u32| {
        let saturated = |step: u32| {
            let distance = ((f64::from(index) - 0.5 + share(step)) / per_unit).clamp(0.0, series.end);
            Saturated::at(critical, series, critical.t * (1.0 - distance))
        };
        let across_band: Vec<Saturated> = (0..=STEPS).map(saturated).collect();
        let (hot, cold) = (across_band[0], across_band[STEPS as usize]);
        // The hot edge has the band's thinnest saturated liquid. If every isotherm of the band rises all the way from
        // that density to its own ρ′, then above that density a pressure above ps means a density above ρ′.
        let isotherms_rise = across_band.iter().all(|line| {
            let rho = |step| hot.liquid_rho + share(step) * (line.liquid_rho - hot.liquid_rho);
            (0..=STEPS).all(|step| equation.point(line.t, rho(step)).one_plus_a1() > 0.0)
        });
        let bounds = DomeBand {
            vapour_rho: cold.vapour_rho * (1.0 - CLEARANCE),
            liquid_rho: match isotherms_rise && index > 0 {
                true => hot.liquid_rho,
                false => cold.liquid_rho.max(hot.liquid_rho) * (1.0 + CLEARANCE),
            },
            liquid_p: hot.p * (1.0 + CLEARANCE) + PRESSURE_NOISE * cold.liquid_rho * equation.constants.r * hot.t,
        };
        let bounds = bounds.to_array();
        Aligned([std::array::from_fn(|column| bounds.get(column).copied().unwrap_or(0.0))])
    };
    DomeBounds { per_unit, bands: Data::shared((0..BANDS).map(band).collect::<Vec<_>>()) }
}
