//! A coarse fence around the dome. A state outside it is single-phase, and needs no saturation series.

use super::Aligned;
use crate::data::Data;
use crate::lanes::Lanes;
use crate::point::Point;

/// Bounds for even bands of temperature, from the critical point down.
#[derive(Clone)]
pub struct Fence {
    /// Bands in a unit of 1 − T/Tc. Band `i` holds whatever that rounds to `i`.
    pub per_unit: f64,
    /// For each band: a density under the vapour's; and a density and a pressure, above both of which is only liquid.
    pub bands: Data<[Aligned<1>]>,
}

impl Fence {
    /// The lanes in which a `point` that is `depth` under Tc is surely vapour, and those in which it is surely liquid.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn sides<L: Lanes>(&self, depth: L, point: &Point<L>) -> [L::Mask; 2] {
        let bands = &*self.bands;
        // Adding 2⁵² leaves the nearest whole number in the low bits.
        let band = depth
            .at_least(depth.constant(0.0))
            .fma(depth.constant(self.per_unit), depth.constant((1_u64 << 52) as f64));
        let [vapour, liquid, p, ..] = depth.polynomials(
            #[inline(always)]
            |lane| (0.0, &bands[usize::from(band.lane(lane).to_bits() as u16).min(bands.len() - 1)].0),
        );
        [point.rho.lt(vapour), liquid.lt(point.rho) & p.lt(point.p)]
    }
}
