//! Making the two saturation series that the solvers read: one in x = √(1 − T/Tc), and one in y = √ln(pc/ps).
//!
//! The curve is wanted well below the range, for extrapolation. Many equations break down there: supercooled water's
//! liquid, for one, reaches its spinodal. So the series go only as far below the range as they can be fitted.

use gssd_core::internal::{Critical, SaturationRow, Series, find_root};

use super::bare_equation::BareEquation;
use super::critical::CriticalPoint;
use super::maxwell::Curve;
use super::obstacle::{Obstacle, Reason};
use super::piecewise::{self, Sample};
use crate::physics::equilibrium::Phases;
use crate::wide::{Scalar, Wide};

/// The series reach this fraction of T past their stated end, so that the end itself is inside.
const MARGIN: f64 = 1e-6;

/// The saturation curve.
pub struct Fitted {
    pub critical: Critical,
    pub by_temperature: Series,
    pub by_pressure: Series,
    /// The lowest temperature that it covers.
    pub coldest: f64,
}

/// Fits the curve down to the temperature `wanted` if it can, and otherwise as far as it can.
///
/// # Errors
/// A part of the curve above the temperature `needed` can't be fitted.
pub fn fit(equation: &BareEquation, exact: &CriticalPoint, wanted: f64, needed: f64) -> Result<Fitted, Obstacle> {
    let critical = exact.rounded();
    let x_of = |t: f64| (1.0 - t * (1.0 - MARGIN) / critical.t).sqrt();
    let mut curve = Curve::follow(equation, exact, x_of(wanted))?;
    let mut end = curve.end();
    loop {
        let series = by_temperature(&mut curve, exact, equation.constants.r, end).and_then(|by_temperature| {
            Ok((by_pressure(&by_temperature, &critical, equation.constants.r, end)?, by_temperature))
        });
        match series {
            Ok((by_pressure, by_temperature)) => {
                let coldest = if end < x_of(wanted) { critical.t * (1.0 - end * end) * (1.0 + MARGIN) } else { wanted };
                let coldest = if end >= x_of(needed) { coldest.min(needed) } else { coldest };
                return Ok(Fitted { critical, by_temperature, by_pressure, coldest });
            }
            // The coldest part is fitted first, so an attempt that fails there has cost little. The margin keeps
            // the new end from leaving a piece of no width.
            Err(obstacle) if end > x_of(needed) && obstacle.x < end => {
                end = (obstacle.x * (1.0 - MARGIN)).max(x_of(needed))
            }
            // Next to the place where the curve ends it is not smooth, and what ends it is the real cause.
            Err(obstacle) => return Err(curve.obstacle.filter(|last| last.x < x_of(needed)).unwrap_or(obstacle)),
        }
    }
}

/// `row` as a sample, at the temperature `t`. `r` is the gas constant.
fn sample(row: SaturationRow<f64>, r: f64, t: f64) -> Sample {
    // h and s pass through zero, so their errors count against RT and R too. The slope is needed less exactly.
    let at_least = |value: f64, natural_size: f64| value.abs().max(10.0 * natural_size);
    let scales = SaturationRow {
        slope: 100.0 * row.slope,
        liquid_h: at_least(row.liquid_h, r * t),
        vapour_h: at_least(row.vapour_h, r * t),
        liquid_s: at_least(row.liquid_s, r),
        vapour_s: at_least(row.vapour_s, r),
        ..row
    };
    Sample { values: row.to_array(), scales: scales.to_array().map(f64::abs) }
}

/// The series in x, up to `end`, from the equation itself.
fn by_temperature(curve: &mut Curve<'_>, exact: &CriticalPoint, r: f64, end: f64) -> Result<Series, Obstacle> {
    let critical_slope = Wide::from(exact.rounded().slope);
    piecewise::fit(end, &mut |x| {
        let at_critical_point = Phases { liquid: exact.point, vapour: exact.point };
        let Phases { liquid, vapour } = if x == 0.0 { at_critical_point } else { curve.phases(x)? };
        // ps is the vapour's pressure. The liquid's 1 + A0 has cancelled to almost nothing.
        let (t, p) = (vapour.t, vapour.p);
        let mut row = SaturationRow {
            ratio: (exact.point.p / p).ln() / (Wide::from(x) * x),
            // The Clapeyron equation.
            slope: (vapour.h - liquid.h) / (p / vapour.rho - p / liquid.rho),
            liquid_rho: liquid.rho,
            vapour_rho_t_over_p: vapour.rho * t / p,
            liquid_h: liquid.h,
            vapour_h: vapour.h,
            liquid_s: liquid.s,
            vapour_s: vapour.s,
        };
        if x == 0.0 {
            // Both are 0/0 here, and both tend to the slope of the critical isochore.
            (row.ratio, row.slope) = (critical_slope, critical_slope);
        }
        Ok(sample(SaturationRow::from_array(row.to_array().map(Scalar::value)), r, t.value()))
    })
}

/// The series in y, from the series in x, which goes up to `end`.
fn by_pressure(by_temperature: &Series, critical: &Critical, r: f64, end: f64) -> Result<Series, Obstacle> {
    let y_of = |x: f64| x * by_temperature.at(x * x).ratio.sqrt();
    // y/x starts as the root of the critical slope and stays near it or grows, which bounds x.
    let x_of = |y: f64| find_root(0.0, end.min(2.0 * y / critical.slope.sqrt()), 0.0, &mut |x| y_of(x) - y).x();
    let series = piecewise::fit(y_of(end), &mut |y| -> Result<Sample, Reason> {
        let x = x_of(y);
        let row = by_temperature.at(x * x);
        Ok(sample(SaturationRow { ratio: row.ratio.recip(), ..row }, r, critical.t * (1.0 - x * x)))
    });
    series.map_err(|obstacle| Obstacle { x: x_of(obstacle.x), ..obstacle })
}
