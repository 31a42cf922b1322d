//! The first guess of density at (T, p), good to about 10⁻⁶ away from the critical point.
//!
//! A dividing pressure (ps, continued above Tc along its tangent) splits each isotherm in two
//! sheets. A sheet is cut into octaves of the distance from that pressure, since its singularity,
//! the spinodal, lies just behind it. Each octave of each band of temperature holds one polynomial.

use super::Aligned;
use crate::data::Data;
use crate::lanes::{Lanes, Mask, Real, polynomial};
use crate::model::Critical;

/// Polynomials for ρT/p on the dilute sheet, and for ρ on the dense one.
#[derive(Clone)]
pub struct DensityGuess {
    /// The [ordinate](Self::ordinate) at which the first band starts: a whole number.
    pub first: f64,
    /// The pressure that the dense sheet spans.
    pub span: f64,
    /// For each band, the dilute octaves and then the dense ones. Rows are powers of the ordinate
    /// and columns powers of the distance, both from the cell's centre.
    pub cells: Data<[Aligned<{ DensityGuess::ROWS }>]>,
}

impl DensityGuess {
    /// Coefficients in temperature.
    pub const ROWS: usize = 5;
    /// Octaves on the dilute sheet, and on the dense one.
    pub const OCTAVES: [usize; 2] = [5, 9];
    /// Bands in a unit of √|1 − T/Tc|, near the critical point.
    const PER_UNIT: f64 = 16.0;

    /// A band's number and the place in it: negative above Tc, where bands widen.
    #[cfg_attr(optimised, inline(always))]
    pub fn ordinate<R: Real>(critical: &Critical, t: R) -> R {
        let depth = critical.depth(t);
        let x = depth.abs().sqrt();
        R::select(depth.below(0.0), -x / (x + 1.0), x) * Self::PER_UNIT
    }

    /// The inverse of [`Self::ordinate`].
    pub fn temperature(critical: &Critical, ordinate: f64) -> f64 {
        let scaled = ordinate / Self::PER_UNIT;
        let x = scaled / (1.0 + scaled.min(0.0));
        critical.t * (1.0 - x * x.abs())
    }

    /// The dividing pressure above Tc.
    #[cfg_attr(optimised, inline(always))]
    pub fn tangent<R: Real>(critical: &Critical, t: R) -> R {
        (t + -critical.t) * (critical.p * critical.slope * critical.per_t) + critical.p
    }

    /// The distance from the dividing pressure, from 0 to 1, times this, plus 1, spans a sheet's octaves.
    pub const fn stretch(dense: bool) -> f64 {
        ((1 << Self::OCTAVES[dense as usize]) - 1) as f64 * (1.0 - 1e-15)
    }

    /// The density at `t` and `p`, where the dividing pressure is `divide`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn at<L: Lanes>(&self, critical: &Critical, t: L, p: L, divide: L) -> L {
        const CELLS: usize = DensityGuess::OCTAVES[0] + DensityGuess::OCTAVES[1];
        const ROUND: f64 = 1.5 * (1_u64 << 52) as f64;
        let (cells, dense, one) = (&*self.cells, divide.lt(p), t.constant(1.0));
        let last = (cells.len() / CELLS - 1) as f64;
        let position = (Self::ordinate(critical, t) + -(self.first + 0.5)).limited(-0.499, last + 0.499);
        let band = position + ROUND;
        let within = position - (band + -ROUND);

        let above = (p - divide).fma(t.constant(Self::stretch(true) / self.span), one);
        let below = (p / divide).fma(t.constant(-Self::stretch(false)), one + Self::stretch(false));
        let stretched = L::select(dense, above.at_most(one + Self::stretch(true)), below);
        let sheets = dense.bits();
        let terms = t.polynomials(
            #[inline(always)]
            |lane| {
                let octave = ((stretched.lane(lane).to_bits() >> 52) as usize).wrapping_sub(1023) & 15;
                let cell = band.lane(lane).to_bits() as u16 as usize * CELLS
                    + (sheets >> lane & 1) as usize * Self::OCTAVES[0]
                    + octave;
                (within.lane(lane), &cells[cell.min(cells.len() - 1)].0)
            },
        );
        let value = polynomial(stretched.shifted_bits::<12, 12>(1.0_f64.to_bits()) + -1.5, terms);
        value * L::select(dense, one, p / t)
    }
}
