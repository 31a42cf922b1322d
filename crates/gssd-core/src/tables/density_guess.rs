//! The first guess of the density at (T, p). Away from the critical point it is good to about 10⁻⁶.
//!
//! A *dividing pressure* splits each isotherm into a dilute side and a dense side. Under Tc it is the saturation
//! pressure, and above Tc it is the tangent to the saturation line. Each side has a singularity, its spinodal, just
//! beyond that pressure. So a side is cut into octaves of the distance from the dividing pressure, and temperature is
//! cut into bands. Each octave of each band is a *cell*, which holds one polynomial in two variables.

use crate::critical::Critical;
use crate::data::Data;
use crate::lanes::{Aligned, Lanes, Mask, Real, polynomial};

/// Polynomials for ρT/p on the dilute side, and for ρ on the dense side.
#[derive(Clone)]
pub struct DensityGuess {
    /// The [band coordinate](Self::band_coordinate) at which the first band starts: a whole number.
    pub first: f64,
    /// How far the dense side reaches above the dividing pressure, Pa.
    pub span: f64,
    /// For each band, the dilute cells and then the dense ones. A cell's rows go with the powers of the band
    /// coordinate, and its columns with the powers of the distance in pressure, both measured from the cell's centre.
    pub cells: Data<[Aligned<{ DensityGuess::ROWS }>]>,
}

impl DensityGuess {
    /// How many coefficients a polynomial has in temperature.
    pub const ROWS: usize = 5;
    /// How many bands there are in a unit of √|1 − T/Tc|, near the critical point.
    const BANDS_PER_UNIT: f64 = 16.0;

    /// How many octaves the dense or the dilute side has.
    pub const fn octaves(dense: bool) -> usize {
        if dense { 9 } else { 5 }
    }

    /// Temperature, on a scale on which each band is one unit wide. It is negative above Tc, where the bands widen.
    #[inline(always)]
    pub fn band_coordinate<R: Real>(critical: &Critical, t: R) -> R {
        let distance = critical.distance_below(t);
        let x = distance.abs().sqrt();
        R::select(distance.below(0.0), -x / (x + 1.0), x) * Self::BANDS_PER_UNIT
    }

    /// The inverse of [`Self::band_coordinate`].
    pub fn temperature(critical: &Critical, band_coordinate: f64) -> f64 {
        let scaled = band_coordinate / Self::BANDS_PER_UNIT;
        let x = scaled / (1.0 + scaled.min(0.0));
        critical.t * (1.0 - x * x.abs())
    }

    /// The dividing pressure above Tc.
    #[inline(always)]
    pub fn tangent<R: Real>(critical: &Critical, t: R) -> R {
        (t + -critical.t) * (critical.p * critical.slope * critical.per_t) + critical.p
    }

    /// The factor k for which 1 + k·d spans a side's octaves as the relative distance d from the dividing pressure
    /// goes from 0 to 1. The exponent of that number then names the octave, and its mantissa is the place within it.
    pub const fn stretch(dense: bool) -> f64 {
        ((1 << Self::octaves(dense)) - 1) as f64 * (1.0 - 1e-15)
    }

    /// The density at `t` and `p`, where the dividing pressure is `divide`.
    #[inline(always)]
    pub(crate) fn at<L: Lanes>(&self, critical: &Critical, t: L, p: L, divide: L) -> L {
        const CELLS_IN_BAND: usize = DensityGuess::octaves(false) + DensityGuess::octaves(true);
        /// Adding this rounds a small number to a whole one, and leaves that in the low bits.
        const ROUND: f64 = 1.5 * (1_u64 << 52) as f64;
        let (cells, dense, one) = (&*self.cells, divide.lt(p), t.constant(1.0));
        let last_band = (cells.len() / CELLS_IN_BAND - 1) as f64;
        let position = (Self::band_coordinate(critical, t) + -(self.first + 0.5)).limited(-0.499, last_band + 0.499);
        let band = position + ROUND;
        let within_band = position - (band + -ROUND);

        let above = (p - divide).fma(t.constant(Self::stretch(true) / self.span), one);
        let below = (p / divide).fma(t.constant(-Self::stretch(false)), one + Self::stretch(false));
        let stretched = L::select(dense, above.at_most(one + Self::stretch(true)), below);
        let dense_bits = dense.bits();
        let coefficients = t.polynomials(
            #[inline(always)]
            |lane| {
                let octave = ((stretched.lane(lane).to_bits() >> 52) as usize).wrapping_sub(1023) & 15;
                let cell = band.lane(lane).to_bits() as u16 as usize * CELLS_IN_BAND
                    + (dense_bits >> lane & 1) as usize * Self::octaves(false)
                    + octave;
                (within_band.lane(lane), &cells[cell.min(cells.len() - 1)].0)
            },
        );
        let within_octave = stretched.shifted_bits::<12, 12>(1.0_f64.to_bits()) + -1.5;
        polynomial(within_octave, coefficients) * L::select(dense, one, p / t)
    }
}
