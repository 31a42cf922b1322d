//! The saturation curve as piecewise polynomials, after Bell and Alpert's "superancillary" equations.
//!
//! The build solves the conditions of phase equilibrium, (6) and (7), and fits the solutions to rounding. There are
//! two series: one in x = √(1 − T/Tc), and one in y = √ln(pc/ps). In either abscissa, the properties of both phases
//! are smooth right up to the critical point.

use crate::data::Data;
use crate::lanes::{Aligned, Lanes};

crate::record::record! {
    /// The eight functions of a series, in SI.
    pub struct SaturationRow {
        /// In the series by temperature, ln(pc/ps)/(1 − T/Tc), which gives ps. In the series by pressure, the
        /// reciprocal of that, which gives T.
        ratio,
        /// d ln ps / d ln T.
        slope,
        /// ρ′.
        liquid_rho,
        /// ρ″T/ps, which varies far less than ρ″ does.
        vapour_rho_t_over_p,
        /// h′.
        liquid_h,
        /// h″.
        vapour_h,
        /// s′.
        liquid_s,
        /// s″.
        vapour_s,
    }
}

/// A [`SaturationRow`] as a function of one abscissa.
///
/// The square of the abscissa is cut into *cells*, whose numbers can be read off its bits. Each polynomial *piece*
/// covers a run of whole cells. Going by the square lets the look-up start before the square root is ready.
#[derive(Clone)]
pub struct Series {
    /// The square of the largest abscissa.
    pub end: f64,
    /// The [key](Self::key) of the first cell, which also holds every smaller abscissa.
    pub first_key: usize,
    /// For each cell, the index of its piece.
    pub cells: Data<[u16]>,
    /// The abscissa at the centre of each piece.
    pub centres: Data<[f64]>,
    /// The coefficients of each piece, in powers of the distance from its centre.
    pub pieces: Data<[Aligned<{ Series::TERMS }>]>,
}

impl Series {
    /// How many coefficients a polynomial has.
    pub const TERMS: usize = 12;
    /// An octave of the squared abscissa has two to this power cells.
    pub const CELL_BITS: u32 = 6;

    /// The number of the cell that holds the squared abscissa `square`.
    #[inline(always)]
    pub fn key(square: f64) -> usize {
        (square.abs().to_bits() >> (52 - Self::CELL_BITS)) as usize
    }

    /// The row where the abscissa is the root of `square`.
    #[inline(always)]
    pub fn at<L: Lanes>(&self, square: L) -> SaturationRow<L> {
        SaturationRow::from_array(square.out_of_line(
            #[inline(always)]
            || self.look_up(square),
        ))
    }

    /// Those functions of that row that `pick` takes. The compiler leaves out the vectors that hold only others.
    #[inline(always)]
    pub fn part_at<L: Lanes, const N: usize>(&self, square: L, pick: impl Fn(SaturationRow<L>) -> [L; N]) -> [L; N] {
        square.out_of_line(
            #[inline(always)]
            || pick(SaturationRow::from_array(self.look_up(square))),
        )
    }

    /// The first half of that row, and NaN for the rest.
    #[inline(always)]
    pub fn without_h_and_s<L: Lanes>(&self, square: L) -> SaturationRow<L> {
        let [ratio, slope, liquid_rho, vapour_rho_t_over_p] = self.part_at(
            square,
            #[inline(always)]
            |row| [row.ratio, row.slope, row.liquid_rho, row.vapour_rho_t_over_p],
        );
        let unset = SaturationRow::from_array([square.constant(f64::NAN); _]);
        SaturationRow { ratio, slope, liquid_rho, vapour_rho_t_over_p, ..unset }
    }

    #[inline(always)]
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
