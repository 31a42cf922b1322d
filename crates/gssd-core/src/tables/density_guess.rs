//! The first guess of density at (T, p).
//!
//! A dividing pressure (ps, continued above Tc along its tangent) splits each isotherm in two
//! sheets. On a sheet, density is a polynomial in the fourth root of the distance from that
//! pressure, with coefficients that are linear between tabulated isotherms.

use super::Aligned;
use crate::data::Data;
use crate::lanes::{Lanes, MAX_WIDTH, Real, polynomial};
use crate::model::Critical;

/// Polynomials for ρ on the dense sheet, and for ρT/p on the dilute one.
#[derive(Clone)]
pub struct DensityGuess {
    /// The [ordinate](Self::ordinate) of the first isotherm.
    pub first: f64,
    /// The pressure that the dense sheet spans.
    pub span: f64,
    /// For each isotherm, dilute then dense: the coefficients, and their change to the next isotherm.
    pub rows: Data<[Aligned<2>]>,
}

impl DensityGuess {
    /// Isotherms in a unit of the ordinate.
    pub const PER_UNIT: f64 = 48.0;

    /// √|Tc/T − 1|, negative above Tc.
    #[cfg_attr(optimised, inline(always))]
    fn ordinate<R: Real>(critical: &Critical, t: R) -> R {
        let excess = t.constant(critical.t) / t + -1.0;
        let root = excess.abs().sqrt();
        R::select(excess.below(0.0), -root, root)
    }

    /// The temperature at an ordinate.
    pub fn temperature(critical: &Critical, ordinate: f64) -> f64 {
        critical.t / (1.0 + ordinate * ordinate.abs())
    }

    /// The dividing pressure above Tc.
    #[cfg_attr(optimised, inline(always))]
    pub fn tangent<R: Real>(critical: &Critical, t: R) -> R {
        (t + -critical.t) * (critical.p * critical.slope / critical.t) + critical.p
    }

    /// The density at `t` and `p`, where the dividing pressure is `divide`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn at<L: Lanes>(&self, critical: &Critical, t: L, p: L, divide: L) -> L {
        let rows = &*self.rows;
        let dense = divide.lt(p);
        let last = (rows.len() / 2 - 1) as f64;
        let position = ((Self::ordinate(critical, t) + -self.first) * Self::PER_UNIT).limited(0.0, last);
        let (positions, sheets) = (position.to_array(), crate::lanes::Mask::bits(dense));
        let mut lanes = [(0.0, &rows[0].0); MAX_WIDTH];
        for lane in 0..L::WIDTH {
            let isotherm = positions[lane] as u32;
            let row = 2 * isotherm + (sheets >> lane & 1);
            lanes[lane] = (positions[lane] - f64::from(isotherm), &rows[row as usize].0);
        }
        let distance = (p - divide).abs() / L::select(dense, t.constant(self.span), divide);
        let value = polynomial(distance.at_most(t.constant(1.0)).sqrt().sqrt(), t.polynomials(&lanes));
        L::select(dense, value, value * (p / t))
    }
}
