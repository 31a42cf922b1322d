//! Fitting the saturation series: an interval is halved until one polynomial holds it to rounding.

use std::f64::consts::PI;

use gssd_core::internal::{Aligned, Critical, Data, Row, SaturationRow, Series, find_root};

use super::bare_equation::BareEquation;
use super::critical::Exact;
use super::maxwell::Curve;
use super::polynomial;
use crate::wide::{Scalar, Wide};

const TERMS: usize = Series::TERMS;
/// The most that a piece's last two Chebyshev coefficients may be, against the column's scale.
/// What is left out is some twenty times smaller.
const TOLERANCE: f64 = 6e-14;
/// Under this abscissa, the last bit of T moves the phases by more than that, and the tolerance follows.
const ILL_CONDITIONED: f64 = 0.02;
/// A piece of the smallest size is accepted up to this many tolerances.
const LAST_RESORT: f64 = 1e4;
/// An equation that isn't analytic at its critical point is bridged by a straight line from here.
/// That is the last few bits of T.
const BRIDGE: f64 = 3e-8;
/// Where equilibrium can't be solved for, the bridge may start as far out as this.
const LONGEST_BRIDGE: f64 = 2e-3;
/// The series reach this fraction of T past their stated end, so that the end is inside.
const MARGIN: f64 = 1e-6;

/// The saturation curve.
pub struct Fitted {
    pub critical: Critical,
    pub by_temperature: Series,
    pub by_pressure: Series,
    /// The lowest temperature that it covers.
    pub coldest: f64,
}

/// The columns at an abscissa, and the size against which each one's error counts.
type Sample = (Row, Row);

struct Piece {
    /// The square of its lowest abscissa.
    low: f64,
    centre: f64,
    rows: [Row; TERMS],
}

/// `row` as a sample, at a temperature `t`. `r` is the gas constant.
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
    (row.to_array(), scales.to_array().map(f64::abs))
}

pub fn fit(equation: &BareEquation, exact: &Exact, coldest: f64) -> Option<Fitted> {
    let (critical, r) = (exact.rounded(), equation.constants.r);
    let wanted = (1.0 - coldest * (1.0 - MARGIN) / critical.t).sqrt();
    let mut curve = Curve::follow(equation, exact, wanted)?;
    let end = curve.end();
    let coldest = if end < wanted { critical.t * (1.0 - end * end) * (1.0 + MARGIN) } else { coldest };

    let by_temperature = piecewise(end, &mut |x| {
        let [liquid, vapour] = if x == 0.0 { [exact.point; 2] } else { curve.phases(x)? };
        // The vapour gives ps: the liquid's 1 + A0 has cancelled to almost nothing.
        let (t, p) = (vapour.t, vapour.p);
        let mut row = SaturationRow {
            ratio: (exact.point.p / p).ln() / (Wide::from(x) * x),
            slope: (vapour.h - liquid.h) / (p / vapour.rho - p / liquid.rho),
            liquid_rho: liquid.rho,
            vapour_rho_t_over_p: vapour.rho * t / p,
            liquid_h: liquid.h,
            vapour_h: vapour.h,
            liquid_s: liquid.s,
            vapour_s: vapour.s,
        };
        if x == 0.0 {
            (row.ratio, row.slope) = (critical.slope.into(), critical.slope.into());
        }
        Some(sample(SaturationRow::from_array(row.to_array().map(Scalar::value)), r, t.value()))
    })?;

    let y_of = |x: f64| x * by_temperature.at(x * x).ratio.sqrt();
    let by_pressure = piecewise(y_of(end), &mut |y| {
        // y/x grows along the curve, from the root of the critical slope.
        let guess = y / critical.slope.sqrt();
        let x = find_root(0.0, end.min(2.0 * guess), 0.0, &mut |x| y_of(x) - y).x();
        let row = by_temperature.at(x * x);
        Some(sample(SaturationRow { ratio: row.ratio.recip(), ..row }, r, critical.t * (1.0 - x * x)))
    })?;
    Some(Fitted { critical, by_temperature, by_pressure, coldest })
}

/// Fits `f` from 0 to `end`, an octave at a time from the top, until one piece holds the rest.
fn piecewise(end: f64, f: &mut dyn FnMut(f64) -> Option<Sample>) -> Option<Series> {
    let mut pieces = Vec::new();
    let mut top = 2_f64.powi(end.log2().floor() as i32 + 1);
    let last = loop {
        if let Some((piece, _)) = interpolate([0.0, top * top], end, f).filter(|fit| fit.1 <= 1.0 && top <= end) {
            break piece;
        }
        let mut octave = Vec::new();
        if top > BRIDGE && subdivide([top * top / 4.0, top * top], end, Series::CELL_BITS + 1, f, &mut octave).is_some()
        {
            pieces.append(&mut octave);
            top /= 2.0;
        } else if top < LONGEST_BRIDGE {
            let (start, finish, mut rows) = (f(0.0)?.0, f(top)?.0, [[0.0; 8]; TERMS]);
            (rows[0], rows[1]) = (start, std::array::from_fn(|column| (finish[column] - start[column]) / top));
            break Piece { low: 0.0, centre: 0.0, rows };
        } else {
            return None;
        }
    };
    pieces.push(last);
    pieces.reverse();
    let first_key = Series::key(top * top) - 1;
    let piece_of = |key: usize| pieces.partition_point(|piece| Series::key(piece.low) <= key) as u16 - 1;
    Some(Series {
        end: end * end,
        first_key,
        cells: Data::shared((first_key..=Series::key(end * end)).map(piece_of).collect::<Vec<_>>()),
        centres: Data::shared(pieces.iter().map(|piece| piece.centre).collect::<Vec<_>>()),
        pieces: Data::shared(pieces.iter().map(|piece| Aligned(piece.rows)).collect::<Vec<_>>()),
    })
}

/// Adds the pieces between the squared abscissae `low` and `high`, cut off at abscissa `end`, from the top down.
fn subdivide(
    [low, high]: [f64; 2],
    end: f64,
    halvings: u32,
    f: &mut dyn FnMut(f64) -> Option<Sample>,
    pieces: &mut Vec<Piece>,
) -> Option<()> {
    if low >= end * end {
        return Some(());
    }
    let (piece, error) = interpolate([low, high], end, f)?;
    if error <= 1.0 || (halvings == 0 && error <= LAST_RESORT) {
        pieces.push(piece);
        return Some(());
    }
    // Cells are even within an octave, so two octaves part at their boundary.
    let (middle, halvings) = (((low + high) / 2.0).min(2.0 * low), halvings.checked_sub(1)?);
    subdivide([middle, high], end, halvings, f, pieces)?;
    subdivide([low, middle], end, halvings, f, pieces)
}

/// The polynomial through the Chebyshev nodes between the roots of `squares`, cut off at `end`, and its error in tolerances.
fn interpolate(squares: [f64; 2], end: f64, f: &mut dyn FnMut(f64) -> Option<Sample>) -> Option<(Piece, f64)> {
    let [low, high] = squares.map(|square| square.sqrt().min(end));
    let (centre, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let angles: [f64; TERMS] = std::array::from_fn(|node| PI * (node as f64 + 0.5) / TERMS as f64);
    let abscissae = angles.map(|angle| centre + half * angle.cos());
    let samples: Vec<Sample> = abscissae.iter().map(|&x| f(x)).collect::<Option<_>>()?;
    let tolerance = TOLERANCE * (ILL_CONDITIONED / high).max(1.0);
    let (mut rows, mut worst) = ([[0.0; 8]; TERMS], 0.0_f64);
    for column in 0..8 {
        let values: [f64; TERMS] = std::array::from_fn(|node| samples[node].0[column]);
        let chebyshev = |degree: usize| {
            let terms =
                values.iter().zip(angles).map(|(value, angle)| (value - values[0]) * (degree as f64 * angle).cos());
            (terms.sum::<f64>() * 2.0 / TERMS as f64).abs()
        };
        let scale = samples.iter().map(|sample| sample.1[column]).fold(f64::MAX, f64::min);
        let error = (chebyshev(TERMS - 1) + 0.2 * chebyshev(TERMS - 2)) / (tolerance * scale);
        worst = if error.is_nan() { return None } else { worst.max(error) };
        for (row, coefficient) in rows.iter_mut().zip(polynomial::through(&abscissae.map(|x| x - centre), values)) {
            row[column] = coefficient;
        }
    }
    Some((Piece { low: squares[0], centre, rows }, worst))
}
