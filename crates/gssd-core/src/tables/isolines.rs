//! First guesses for the inverse problems, such as T and ρ from (p, h).
//!
//! A table is a family of lines along which one input is constant: isobars, isochores, isotherms or isentropes.
//! Each line has sixteen states, its *nodes*, along which the other input, the *key*, rises. Nodes 0–7 and 8–15
//! are two *sheets*. They meet where the line crosses the saturation curve, so no interpolation spans that kink.

use crate::data::Data;
use crate::lanes::{Lanes, Line, MAX_WIDTH};

/// A quantity that is searched for along an isoline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Enthalpy.
    H,
    /// Entropy.
    S,
    /// Internal energy.
    U,
    /// p/ρ, which stands for the pressure on an isochore and stays within single precision.
    POverRho,
}

impl Key {
    /// Every key, in the order of [`Isolines::key_columns`].
    pub const ALL: [Self; 4] = [Self::H, Self::S, Self::U, Self::POverRho];
}

/// A family of isolines, in single precision.
#[derive(Clone)]
pub struct Isolines {
    /// The constant value of each line, in rising order: ln p, ln ρ, T or s. The last chunk is padded with `f32::MAX`.
    pub abscissae: Data<[Line]>,
    /// How many lines there are.
    pub lines: usize,
    /// How many columns each line has: T, ln ρ, and then its keys.
    pub columns: usize,
    /// The column of each of [`Key::ALL`], where this family has that key.
    pub key_columns: [usize; 4],
    /// The columns of the first line, then those of the second, and so on.
    pub nodes: Data<[Line]>,
}

/// Which sheet each lane's state is on, where the saturation curve has already settled that. Bit `i` is lane `i`.
#[derive(Clone, Copy)]
pub(crate) struct KnownSheets {
    pub known: u32,
    /// Among the known lanes, those on the second sheet.
    pub second: u32,
}

impl KnownSheets {
    /// The key alone picks the sheet.
    pub const NONE: Self = Self { known: 0, second: 0 };
    /// Every lane is on the second sheet.
    pub const SECOND: Self = Self { known: u32::MAX, second: u32::MAX };
}

/// An approximate state.
pub(crate) struct Guess<L> {
    pub t: L,
    pub rho: L,
    /// Where on its line the state is, as a fractional index of a node.
    pub position: L,
}

crate::record::record! {
    /// Three nodes around a key: nodes 0 and 1 are on either side of it, and node 2 is next to one of them.
    pub struct Neighbours {
        /// The index of node 0 on its line.
        index,
        /// The key at node 0.
        key0,
        /// The key at node 1.
        key1,
        /// The key at node 2.
        key2,
        /// T at node 0.
        t0,
        /// T at node 1.
        t1,
        /// T at node 2.
        t2,
        /// ln ρ at node 0.
        ln_rho0,
        /// ln ρ at node 1.
        ln_rho1,
        /// ln ρ at node 2.
        ln_rho2,
    }
}

impl Isolines {
    /// How many nodes a line has.
    pub const NODES: usize = 16;
    /// The first node of the second sheet.
    pub const MIDDLE: usize = 8;
    /// The column of temperature.
    pub const T_COLUMN: usize = 0;
    /// The column of ln ρ.
    pub const LN_RHO_COLUMN: usize = 1;

    /// The state at which the line's own property is `abscissa`, and `key` has `value`.
    #[inline(always)]
    pub(crate) fn find<L: Lanes>(&self, abscissa: L, key: Key, value: L, sheets: KnownSheets) -> Guess<L> {
        let (column, mut gathered) = (self.key_columns[key as usize], [[0.0; MAX_WIDTH]; 10]);
        for lane in 0..L::WIDTH {
            let second = (sheets.known >> lane & 1 == 1).then_some(sheets.second >> lane & 1 == 1);
            let found = self.neighbours(value, abscissa.lane(lane) as f32, column, value.lane(lane) as f32, second);
            for (row, number) in gathered.iter_mut().zip(found.to_array()) {
                row[lane] = f64::from(number);
            }
        }
        let mut loaded = [value; 10];
        for (lanes, row) in loaded.iter_mut().zip(&gathered) {
            *lanes = value.load(row);
        }
        Self::interpolate(&Neighbours::from_array(loaded), value)
    }

    /// The state at `key`, on the parabola through three nodes.
    #[inline(always)]
    fn interpolate<L: Lanes>(nodes: &Neighbours<L>, key: L) -> Guess<L> {
        let Neighbours { index, key0, key1, key2, t0, t1, t2, ln_rho0, ln_rho1, ln_rho2 } = *nodes;
        // Positions are measured from node 0, in units of its distance from node 1. That distance is zero where a
        // sheet shrinks to a point. A little extrapolation covers the error of interpolating between lines.
        let per_step = key.constant(1.0) / (key1 - key0).at_least(key.constant(f32::MIN_POSITIVE.into()));
        let (along, third) = (((key - key0) * per_step).limited(-1.0, 2.0), (key2 - key0) * per_step);
        let weight2 = along * (along + -1.0) / (third * (third + -1.0));
        // Where node 2 is too near node 0 to say much, or would weigh too heavily, a straight line is safer.
        let curved = weight2.abs().below(0.4) & third.abs().above(0.2);
        let weight1 = L::select(curved, along - weight2 * third, along);
        let weight2 = L::select(curved, weight2, key.constant(0.0));
        Guess {
            t: weight1.fma(t1 - t0, weight2.fma(t2 - t0, t0)),
            rho: weight1.fma(ln_rho1 - ln_rho0, weight2.fma(ln_rho2 - ln_rho0, ln_rho0)).exp(),
            position: index + along,
        }
    }

    /// For one state: interpolates a line at `abscissa`, and finds three nodes of one sheet around `key` in `column`.
    /// `second` says which sheet, if that is known. `lanes` only gives the instruction set.
    #[inline(always)]
    fn neighbours<L: Lanes>(
        &self,
        lanes: L,
        abscissa: f32,
        column: usize,
        key: f32,
        second: Option<bool>,
    ) -> Neighbours<f32> {
        let mut lines_below = 0;
        for chunk in &*self.abscissae {
            lines_below += lanes.count_below(chunk, abscissa);
        }
        let (abscissae, line) = (self.abscissae.as_flattened(), lines_below.max(1).min(self.lines - 1) - 1);
        let share = (abscissa - abscissae[line]) / (abscissae[line + 1] - abscissae[line]);
        let (near, far) = self.nodes[line * self.columns..][..2 * self.columns].split_at(self.columns);
        let keys = &lanes.between(&near[column], &far[column], share);
        let t = lanes.between(&near[Self::T_COLUMN], &far[Self::T_COLUMN], share);
        let ln_rho = lanes.between(&near[Self::LN_RHO_COLUMN], &far[Self::LN_RHO_COLUMN], share);

        let sheet_start = Self::MIDDLE * usize::from(second.unwrap_or(key > keys[Self::MIDDLE - 1]));
        let node = lanes.count_below(keys, key).max(sheet_start + 1).min(sheet_start + Self::MIDDLE - 1) - 1;
        // The third node is the one before, but at the start of a sheet it is the next but one. The remainders
        // change nothing; they spare the bounds checks.
        let (i, j) = (node % Self::NODES, (node + 1) % Self::NODES);
        let k = (node + 3 * usize::from(node == sheet_start)).wrapping_sub(1) % Self::NODES;
        Neighbours {
            index: i as f32,
            key0: keys[i],
            key1: keys[j],
            key2: keys[k],
            t0: t[i],
            t1: t[j],
            t2: t[k],
            ln_rho0: ln_rho[i],
            ln_rho1: ln_rho[j],
            ln_rho2: ln_rho[k],
        }
    }
}
