//! The saturation curve as piecewise polynomials, after Bell and Alpert's "superancillary" equations.
//!
//! The abscissa is x = √(1 − T/Tc) or y = √ln(pc/p): in either, the two phases are smooth up to
//! the critical point. A piece is found by the square, so that the search need not wait for the root.

use super::Aligned;
use crate::data::Data;
use crate::lanes::Lanes;

/// The eight functions of a series, in SI.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Column {
    /// The other abscissa squared, over this one squared.
    Ratio,
    /// d ln ps / d ln T.
    Slope,
    LiquidRho,
    /// ρ″T/ps, which varies far less than ρ″.
    VapourRho,
    LiquidH,
    VapourH,
    LiquidS,
    VapourS,
}

/// Eight functions of one abscissa.
#[derive(Clone)]
pub struct Series {
    /// The square of the largest abscissa.
    pub end: f64,
    /// The [key](Self::key) of the first cell, which also holds every smaller abscissa.
    pub first_key: usize,
    /// The piece of each cell.
    pub cells: Data<[u16]>,
    /// The centre of each piece.
    pub centres: Data<[f64]>,
    /// The coefficients of each piece, in powers of the distance from its centre.
    pub pieces: Data<[Aligned<{ Series::TERMS }>]>,
}

impl Series {
    /// Coefficients in a polynomial.
    pub const TERMS: usize = 12;
    /// An octave of the squared abscissa has two to this power cells. A piece is a run of whole cells.
    pub const CELL_BITS: u32 = 6;

    /// The number of the cell that holds the root of `square`, read off its bits.
    #[inline(always)]
    pub fn key(square: f64) -> usize {
        (square.abs().to_bits() >> (52 - Self::CELL_BITS)) as usize
    }

    /// The columns where the abscissa is the root of `square`.
    #[cfg_attr(optimised, inline(always))]
    pub fn at<L: Lanes>(&self, square: L) -> [L; 8] {
        square.apart(
            #[inline(always)]
            || self.look_up(square),
        )
    }

    #[cfg_attr(optimised, inline(always))]
    fn look_up<L: Lanes>(&self, square: L) -> [L; 8] {
        let (cells, centres, x) = (&*self.cells, &*self.centres, square.sqrt());
        let (pieces, last) = (&self.pieces[..centres.len()], cells.len() - 1);
        x.polynomials(
            #[inline(always)]
            |lane| {
                let cell = Self::key(square.lane(lane)).saturating_sub(self.first_key).min(last);
                let piece = usize::from(cells[..=last][cell]);
                (x.lane(lane) - centres[piece], &pieces[piece].0)
            },
        )
    }
}
