//! Fitting eight functions of one abscissa with piecewise polynomials, to within rounding.
//!
//! The solvers find a piece from the leading bits of the abscissa's square (see [`Series`]), so pieces can end only
//! where those bits change. The abscissa's range is therefore taken an octave at a time, from the top, and each octave
//! is halved until one polynomial holds each part.

use std::f64::consts::PI;

use gssd_core::internal::{Aligned, Data, Row, Series};

use super::obstacle::{Obstacle, Reason};
use super::polynomial;

const TERMS: usize = Series::TERMS;
/// The most that a piece's last Chebyshev coefficients may be, as a fraction of the function's scale. The terms that
/// are left out are some twenty times smaller.
const TOLERANCE: f64 = 6e-14;
/// Under this abscissa, the last bit of T moves the phases by more than the tolerance, which then grows to match.
const ILL_CONDITIONED: f64 = 0.02;
/// A piece that can't be halved again is accepted up to this many tolerances.
const LAST_RESORT: f64 = 1e4;
/// An equation that is not analytic at its critical point has no polynomial that reaches zero. Under this abscissa,
/// which is the last few bits of T, a straight line takes its place.
const BRIDGE: f64 = 3e-8;
/// Where the functions can't be computed or fitted, the straight line may start as far out as this.
const LONGEST_BRIDGE: f64 = 2e-3;

/// The functions at one abscissa.
pub struct Sample {
    pub values: Row,
    /// The size against which each function's error counts.
    pub scales: Row,
}

/// The functions to be fitted.
pub type Functions<'a> = dyn FnMut(f64) -> Result<Sample, Reason> + 'a;

/// A part of the range, by the squares of the abscissae at its ends.
#[derive(Clone, Copy)]
struct Interval {
    low: f64,
    high: f64,
}

/// One polynomial for each function.
struct Piece {
    /// The square of the lowest abscissa that it covers.
    low: f64,
    centre: f64,
    /// The coefficients, in powers of the distance from the centre.
    rows: [Row; TERMS],
    /// The estimated error, in tolerances.
    error: f64,
}

/// Fits `functions` from zero to the abscissa `end`.
///
/// # Errors
/// Some part can't be fitted. The obstacle's `x` is the lowest abscissa of the highest such part.
pub fn fit(end: f64, functions: &mut Functions<'_>) -> Result<Series, Obstacle> {
    let mut pieces = Vec::new();
    // What is left to fit runs from zero to `top`.
    let mut top = 2_f64.powi(end.log2().floor() as i32 + 1);
    let lowest = loop {
        if top <= end
            && let Ok(rest) = interpolate(Interval { low: 0.0, high: top * top }, end, functions)
            && rest.error <= 1.0
        {
            break rest;
        } else if top <= BRIDGE {
            break bridge(&mut top, &mut pieces, functions)?;
        }
        let (octave, mut found) = (Interval { low: top * top / 4.0, high: top * top }, Vec::new());
        match subdivide(octave, end, Series::CELL_BITS + 1, functions, &mut found) {
            Ok(()) => pieces.append(&mut found),
            Err(_) if top < LONGEST_BRIDGE => break bridge(&mut top, &mut pieces, functions)?,
            Err(obstacle) => return Err(obstacle),
        }
        top /= 2.0;
    };
    pieces.push(lowest);
    pieces.reverse();
    let first_key = Series::key(top * top) - 1;
    let piece_of = |key: usize| pieces.partition_point(|piece| Series::key(piece.low) <= key) as u16 - 1;
    Ok(Series {
        end: end * end,
        first_key,
        cells: Data::shared((first_key..=Series::key(end * end)).map(piece_of).collect::<Vec<_>>()),
        centres: Data::shared(pieces.iter().map(|piece| piece.centre).collect::<Vec<_>>()),
        pieces: Data::shared(pieces.iter().map(|piece| Aligned(piece.rows)).collect::<Vec<_>>()),
    })
}

/// The straight line from zero to the abscissa `top`. The functions may fail at `top` itself, although they were fitted
/// just above it. The line then takes the place of the lowest octave of `pieces` too, and `top` is raised to match.
fn bridge(top: &mut f64, pieces: &mut Vec<Piece>, functions: &mut Functions<'_>) -> Result<Piece, Obstacle> {
    let mut at = |x: f64| functions(x).map(|sample| sample.values).map_err(|reason| Obstacle { x, reason });
    let start = at(0.0)?;
    let finish = loop {
        match at(*top) {
            Err(_) if 2.0 * *top < LONGEST_BRIDGE => *top *= 2.0,
            found => break found?,
        }
    };
    pieces.retain(|piece| piece.low >= *top * *top);
    let mut rows = [[0.0; 8]; TERMS];
    (rows[0], rows[1]) = (start, std::array::from_fn(|column| (finish[column] - start[column]) / *top));
    Ok(Piece { low: 0.0, centre: 0.0, rows, error: 0.0 })
}

/// Appends the pieces that cover `interval` up to the abscissa `end`, from the top down. It may be halved `halvings`
/// more times.
fn subdivide(
    interval: Interval,
    end: f64,
    halvings: u32,
    functions: &mut Functions<'_>,
    pieces: &mut Vec<Piece>,
) -> Result<(), Obstacle> {
    let Interval { low, high } = interval;
    if low >= end * end {
        return Ok(());
    }
    match interpolate(interval, end, functions) {
        Ok(piece) if piece.error <= if halvings == 0 { LAST_RESORT } else { 1.0 } => {
            pieces.push(piece);
            return Ok(());
        }
        failed if halvings == 0 => {
            return Err(Obstacle { x: low.sqrt(), reason: failed.err().unwrap_or(Reason::NotSmooth) });
        }
        // Near the critical point a solution that fails is left to the bridge.
        Err(reason) if high.sqrt() < LONGEST_BRIDGE => return Err(Obstacle { x: low.sqrt(), reason }),
        _ => {}
    }
    // An octave of the abscissa is two of its square. Cells are even only within one, so it is first parted between them.
    let middle = ((low + high) / 2.0).min(2.0 * low);
    subdivide(Interval { low: middle, high }, end, halvings - 1, functions, pieces)?;
    subdivide(Interval { low, high: middle }, end, halvings - 1, functions, pieces)
}

/// The polynomials through the Chebyshev nodes of `interval`, cut off at the abscissa `end`.
fn interpolate(interval: Interval, end: f64, functions: &mut Functions<'_>) -> Result<Piece, Reason> {
    let (low, high) = (interval.low.sqrt().min(end), interval.high.sqrt().min(end));
    let (centre, half) = ((low + high) / 2.0, (high - low) / 2.0);
    let angles: [f64; TERMS] = std::array::from_fn(|node| PI * (node as f64 + 0.5) / TERMS as f64);
    let abscissae = angles.map(|angle| centre + half * angle.cos());
    let samples: Vec<Sample> = abscissae.iter().map(|&x| functions(x)).collect::<Result<_, _>>()?;
    let tolerance = TOLERANCE * (ILL_CONDITIONED / high).max(1.0);
    let (mut rows, mut worst) = ([[0.0; 8]; TERMS], 0.0_f64);
    for column in 0..8 {
        let values: [f64; TERMS] = std::array::from_fn(|node| samples[node].values[column]);
        let chebyshev = |degree: usize| {
            let terms =
                values.iter().zip(angles).map(|(value, angle)| (value - values[0]) * (degree as f64 * angle).cos());
            (terms.sum::<f64>() * 2.0 / TERMS as f64).abs()
        };
        // The last coefficient could be small by chance, so a part of the one before it counts too.
        let scale = samples.iter().map(|sample| sample.scales[column]).fold(f64::MAX, f64::min);
        let error = (chebyshev(TERMS - 1) + 0.2 * chebyshev(TERMS - 2)) / (tolerance * scale);
        worst = if error.is_nan() { return Err(Reason::NotSmooth) } else { worst.max(error) };
        for (row, coefficient) in rows.iter_mut().zip(polynomial::through(&abscissae.map(|x| x - centre), values)) {
            row[column] = coefficient;
        }
    }
    let is_finite = rows.as_flattened().iter().all(|coefficient| coefficient.is_finite());
    is_finite.then_some(Piece { low: interval.low, centre, rows, error: worst }).ok_or(Reason::NotSmooth)
}

#[cfg(test)]
mod tests {
    use super::{Reason, Sample, fit};

    #[test]
    fn the_bridge_grows_until_the_functions_have_a_value_at_its_end() {
        // No polynomial holds this power at zero. It has no value at or under 2⁻²⁰, which is where an octave ends.
        let (exact, last) = (|x: f64| 1.0 + x.powf(0.7), 2_f64.powi(-20));
        let series = fit(0.8, &mut |x| match x == 0.0 || x > last {
            true => Ok(Sample { values: [exact(x); 8], scales: [1.0; 8] }),
            false => Err(Reason::NoEquilibrium),
        });
        let Ok(series) = series else { panic!("the fit gave up") };
        let error = |x: f64| (series.at(x * x).ratio - exact(x)).abs();
        assert!([0.0, 2.0 * last, 1e-3, 0.5].into_iter().all(|x| error(x) < 1e-9));
        assert!((series.at(last * last).ratio - (exact(0.0) + exact(2.0 * last)) / 2.0).abs() < 1e-15);
    }
}
