//! Coarse bounds around the two-phase dome.
//!
//! A state outside them is surely single-phase. Most states are, and so they skip the saturation series.

use crate::data::Data;
use crate::lanes::{Aligned, Lanes, Real};
use crate::point::Point;

crate::record::record! {
    /// The bounds that hold throughout one band of temperature.
    pub struct DomeBand {
        /// Any state thinner than this is vapour.
        vapour_rho,
        /// Any state that is denser than this, and whose pressure is above `liquid_p`, is liquid.
        liquid_rho,
        /// A pressure above every saturation pressure in the band.
        liquid_p,
    }
}

/// Bounds for bands of equal width in temperature, from the critical point down.
#[derive(Clone)]
pub struct DomeBounds {
    /// How many bands there are in a unit of 1 − T/Tc. A state is in the band whose index is nearest to that product.
    pub per_unit: f64,
    /// A [`DomeBand`] at the start of each row.
    pub bands: Data<[Aligned<1>]>,
}

/// The lanes that the bounds can place. A lane in neither mask may be in the dome.
pub(crate) struct Sides<L: Real> {
    pub vapour: L::Mask,
    pub liquid: L::Mask,
}

impl DomeBounds {
    /// Places a `point` for which 1 − T/Tc is `distance`. Above the critical temperature the result means nothing.
    #[inline(always)]
    pub(crate) fn sides<L: Lanes>(&self, distance: L, point: &Point<L>) -> Sides<L> {
        let (bands, like) = (&*self.bands, distance);
        // Adding 2⁵² leaves the nearest whole number in the low bits.
        let index = distance
            .at_least(like.constant(0.0))
            .fma(like.constant(self.per_unit), like.constant((1_u64 << 52) as f64));
        // A polynomial of one term is a plain look-up.
        let [first, second, third, ..] = like.polynomials(
            #[inline(always)]
            |lane| (0.0, &bands[usize::from(index.lane(lane).to_bits() as u16).min(bands.len() - 1)].0),
        );
        let band = DomeBand::from_array([first, second, third]);
        Sides {
            vapour: point.rho.lt(band.vapour_rho),
            liquid: band.liquid_rho.lt(point.rho) & band.liquid_p.lt(point.p),
        }
    }
}
