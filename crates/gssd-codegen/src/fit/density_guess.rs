//! Making the table of first guesses for (T, p). [`DensityGuess`] describes its layout.

use std::f64::consts::PI;

use gssd_core::internal::{Aligned, Data, DensityGuess, Row};

use super::polynomial;
use super::surveyor::Surveyor;

/// A table of the right shape and no use, to stand in until the real one is made.
pub fn placeholder() -> DensityGuess {
    DensityGuess { first: 0.0, span: 1.0, cells: Data::Static(&[Aligned([[0.0; 8]; DensityGuess::ROWS]); 64]) }
}

/// The Chebyshev nodes of `low..high`, in rising order.
fn chebyshev_nodes<const N: usize>(low: f64, high: f64) -> [f64; N] {
    std::array::from_fn(|node| (low + high - (high - low) * (PI * (node as f64 + 0.5) / N as f64).cos()) / 2.0)
}

/// Interpolates each cell through a grid of Chebyshev nodes: first along its isotherms, and then across them.
pub fn make(surveyor: Surveyor<'_>) -> DensityGuess {
    let (critical, limits) = (&surveyor.model.critical, surveyor.limits);
    let span = limits.p_max.max(2.0 * critical.p);
    let [hottest, coldest] = [limits.t_max, limits.t_min].map(|t| DensityGuess::band_coordinate(critical, t));
    let first = hottest.floor();
    let mut cells = Vec::new();
    for band in (first as i32..coldest.ceil() as i32).map(f64::from) {
        // The two end bands are fitted only as far as the range goes.
        let (low, high) = ((hottest - band).clamp(0.0, 0.9), (coldest - band).clamp(0.1, 1.0));
        let offsets = chebyshev_nodes::<{ DensityGuess::ROWS }>(low - 0.5, high - 0.5);
        let isotherms =
            offsets.map(|offset| octaves(surveyor, DensityGuess::temperature(critical, band + 0.5 + offset), span));
        for cell in 0..isotherms[0].len() {
            let columns: [_; 8] = std::array::from_fn(|column| {
                polynomial::through(&offsets, isotherms.each_ref().map(|octaves| octaves[cell][column]))
            });
            cells.push(Aligned(std::array::from_fn(|row| {
                columns.map(|column| if column[row].is_finite() { column[row] } else { 0.0 })
            })));
        }
    }
    DensityGuess { first, span, cells: Data::shared(cells) }
}

/// For the isotherm `t`, the polynomial in pressure of each octave: the dilute ones, and then the dense ones.
fn octaves(surveyor: Surveyor<'_>, t: f64, span: f64) -> Vec<Row> {
    let (divide, nodes) = (surveyor.divide(t), chebyshev_nodes::<8>(-0.5, 0.5));
    let mut octaves = Vec::new();
    for dense in [false, true] {
        // The nodes move away from the divide, and each density starts the search for the next.
        let (bracket, mut rho) = (surveyor.bracket(t, dense), divide.rho(dense));
        for octave in 0..DensityGuess::octaves(dense) {
            let values = nodes.map(|node| {
                let distance = ((1.5 + node) * f64::from(1 << octave) - 1.0) / DensityGuess::stretch(dense);
                let p = if dense { divide.p + span * distance } else { divide.p * (1.0 - distance) };
                rho = surveyor.equation.density(t, p, bracket, rho);
                if dense { rho } else { rho * t / p }
            });
            octaves.push(polynomial::through(&nodes, values));
        }
    }
    octaves
}
