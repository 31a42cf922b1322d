//! Drawing the fence around the dome.

use gssd_core::internal::{Aligned, Column, Data, Fence};

use super::plain::Plain;
use super::series::Fitted;

/// More would leave fewer states too near the line for the fence, and take more of the cache.
const BANDS: u32 = 192;
/// The bounds stand off by this fraction, which is far more than any rounding.
const CLEARANCE: f64 = 1e-6;
/// A cold liquid's pressure is a small difference of large terms. Its rounding is far under this much of ρRT.
const PRESSURE_NOISE: f64 = 1e-9;
/// Steps in temperature and in density over which a band's stretched liquid is seen to be stable.
const STEPS: u32 = 3;

pub fn draw(plain: &Plain, curve: &Fitted) -> Fence {
    let (critical, series) = (&curve.critical, &curve.by_temperature);
    let per_unit = f64::from(BANDS - 1) / series.end;
    // T, ps, ρ′ and ρ″.
    let line = |position: f64| {
        let depth = (position / per_unit).clamp(0.0, series.end);
        let (row, t) = (series.at(depth), critical.t * (1.0 - depth));
        let p = critical.p * (-depth * row[Column::Ratio as usize]).exp();
        [t, p, row[Column::LiquidRho as usize], row[Column::VapourRho as usize] * p / t]
    };
    let band = |index: u32| {
        let share = |step: u32| f64::from(step) / f64::from(STEPS);
        let lines: Vec<_> = (0..=STEPS).map(|step| line(f64::from(index) - 0.5 + share(step))).collect();
        let ([_, p, thinnest, _], [.., densest, vapour]) = (lines[0], lines[STEPS as usize]);
        // Where the isotherm rises all the way from `thinnest` to ρ′, a pressure above ps means a density above ρ′.
        let rises = lines.iter().all(|&[t, _, liquid, _]| {
            (0..=STEPS).all(|step| plain.point(t, thinnest + share(step) * (liquid - thinnest)).stiffness > 0.0)
        });
        let liquid = if rises && index > 0 { thinnest } else { densest.max(thinnest) * (1.0 + CLEARANCE) };
        let p = p * (1.0 + CLEARANCE) + PRESSURE_NOISE * densest * plain.constants.r * lines[0][0];
        Aligned([[vapour * (1.0 - CLEARANCE), liquid, p, 0.0, 0.0, 0.0, 0.0, 0.0]])
    };
    Fence { per_unit, bands: Data::shared((0..BANDS).map(band).collect::<Vec<_>>()) }
}
