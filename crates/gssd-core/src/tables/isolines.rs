//! First guesses for the inverse problems: sixteen states along each of a family of isolines.

use crate::data::Data;
use crate::lanes::{Lanes, Line, MAX_WIDTH};

/// Isolines of one property. Along each, the keys rise or fall together with the node's index.
///
/// Nodes 0–7 and 8–15 are two sheets that meet at the saturation line, where there is one.
#[derive(Clone)]
pub struct Isolines {
    /// The abscissa of each line, rising: ln p, ln ρ, T or s. The last chunk is filled up with `f32::MAX`.
    pub abscissae: Data<[Line]>,
    /// How many lines there are.
    pub lines: usize,
    /// Columns in a line: T, ln ρ, then one key for each property that can come with the abscissa.
    pub columns: usize,
    /// The columns of the first line, then those of the second, and so on. Keys rise along a line.
    pub nodes: Data<[Line]>,
}

/// Where a search along an isoline ended.
pub(crate) struct Guess<L> {
    pub t: L,
    pub rho: L,
    /// The fractional index of the node.
    pub position: L,
}

impl Isolines {
    /// States on a line.
    pub const NODES: usize = 16;
    /// The first node of the second sheet.
    pub const MIDDLE: usize = 8;

    /// Interpolates to `abscissa`, then to `key` in key column `column`. `sheets` has a bit for
    /// each lane: whether its sheet is known, and whether that is the second.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn find<L: Lanes>(&self, abscissa: L, column: usize, key: L, sheets: (u32, u32)) -> Guess<L> {
        let mut gathered = [[0.0; MAX_WIDTH]; 10];
        for lane in 0..L::WIDTH {
            let sheet = (sheets.0 >> lane & 1 == 1).then_some(sheets.1 >> lane & 1 == 1);
            let values = self.neighbours(key, abscissa.lane(lane) as f32, column, key.lane(lane) as f32, sheet);
            for (row, value) in gathered.iter_mut().zip(values) {
                row[lane] = f64::from(value);
            }
        }
        let mut loaded = [key; 10];
        for (value, row) in loaded.iter_mut().zip(&gathered) {
            *value = key.load(row);
        }
        let [node, a, b, c, t0, t1, t2, rho0, rho1, rho2] = loaded;

        // The parabola through the three nodes, in Newton's form. A sheet can shrink to a point, and
        // a little extrapolation covers the error between lines.
        let inverse = key.constant(1.0) / (b - a).at_least(key.constant(f32::MIN_POSITIVE.into()));
        let (along, third) = (((key - a) * inverse).limited(-1.0, 2.0), (c - a) * inverse);
        let bend = along * (along + -1.0) / (third * (third + -1.0));
        // With the third node too near to say much, or far from the key, the straight line is safer.
        let curved = bend.abs().below(0.4) & third.abs().above(0.2);
        let (bend, rise) = (L::select(curved, bend, key.constant(0.0)), L::select(curved, along - bend * third, along));
        Guess {
            t: rise.fma(t1 - t0, bend.fma(t2 - t0, t0)),
            rho: rise.fma(rho1 - rho0, bend.fma(rho2 - rho0, rho0)).exp(),
            position: node + along,
        }
    }

    /// The node before `key`; then the keys, T and ln ρ at it, at the next, and at a third on its sheet.
    #[cfg_attr(optimised, inline(always))]
    fn neighbours<L: Lanes>(
        &self,
        lanes: L,
        abscissa: f32,
        column: usize,
        key: f32,
        second: Option<bool>,
    ) -> [f32; 10] {
        let mut below = 0;
        for chunk in &*self.abscissae {
            below += lanes.count_below(chunk, abscissa);
        }
        let (abscissae, line) = (self.abscissae.as_flattened(), below.max(1).min(self.lines - 1) - 1);
        let across = (abscissa - abscissae[line]) / (abscissae[line + 1] - abscissae[line]);
        let (near, far) = self.nodes[line * self.columns..][..2 * self.columns].split_at(self.columns);
        let keys = &lanes.between(&near[2 + column], &far[2 + column], across);
        let (t, ln_rho) = (lanes.between(&near[0], &far[0], across), lanes.between(&near[1], &far[1], across));
        let first = Self::MIDDLE * usize::from(second.unwrap_or(key > keys[Self::MIDDLE - 1]));
        let node = lanes.count_below(keys, key).max(first + 1).min(first + Self::MIDDLE - 1) - 1;
        let (i, j) = (node % Self::NODES, (node + 1) % Self::NODES);
        let k = (node + 3 * usize::from(node == first)).wrapping_sub(1) % Self::NODES;
        [i as f32, keys[i], keys[j], keys[k], t[i], t[j], t[k], ln_rho[i], ln_rho[j], ln_rho[k]]
    }
}
