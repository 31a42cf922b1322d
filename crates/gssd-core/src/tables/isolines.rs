//! First guesses for the inverse problems: sixteen states along each of a family of isolines.

use crate::data::Data;

/// Isolines of one property. Along each, the keys rise or fall together with the node's index.
///
/// Nodes 0–7 and 8–15 are two sheets that meet at the saturation line, where there is one.
#[derive(Clone)]
pub struct Isolines {
    /// The abscissa of each line, rising: ln p, ln ρ, T or s.
    pub abscissae: Data<[f32]>,
    /// Columns in a line: T, ln ρ, then one key for each property that can come with the abscissa.
    pub columns: usize,
    /// The columns of the first line, then those of the second, and so on. Keys rise along a line.
    pub nodes: Data<[[f32; Isolines::NODES]]>,
}

/// Where a search along an isoline ended.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub t: f64,
    pub ln_rho: f64,
    /// The fractional index of the node.
    pub position: f64,
}

impl Isolines {
    /// States on a line.
    pub const NODES: usize = 16;
    /// The first node of the second sheet.
    pub const MIDDLE: usize = 8;

    /// Interpolates to `abscissa`, then to `key` in key column `column`. `second` forces a sheet.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn find(&self, abscissa: f64, column: usize, key: f64, second: Option<bool>) -> Found {
        let (abscissae, abscissa, key) = (&*self.abscissae, abscissa as f32, key as f32);
        let line = count_below(abscissae, abscissa).clamp(1, abscissae.len() - 1) - 1;
        let across = (abscissa - abscissae[line]) / (abscissae[line + 1] - abscissae[line]);
        let (near, far) = self.nodes[line * self.columns..][..2 * self.columns].split_at(self.columns);
        let mut keys = near[2 + column];
        for (key, far) in keys.iter_mut().zip(&far[2 + column]) {
            *key += across * (far - *key);
        }
        let first = Self::MIDDLE * usize::from(second.unwrap_or(key > keys[Self::MIDDLE - 1]));
        let node = count_below(&keys, key).clamp(first + 1, first + Self::MIDDLE - 1) - 1;
        // The parabola through the node, the next, and a third on the same sheet, in Newton's form.
        let third = if node == first { node + 2 } else { node - 1 };
        let [a, b, c] = [node, node + 1, third].map(|node| keys[node & (Self::NODES - 1)]);
        // A sheet can shrink to a point; a little extrapolation covers the error between lines.
        let width = (b - a).max(f32::MIN_POSITIVE);
        let along = ((key - a) / width).clamp(-1.0, 2.0);
        let far_along = (c - a) / width;
        let bend = along * (along - 1.0) / (far_along * (far_along - 1.0));
        // With the third node too near to say much, or far from the key, the straight line is safer.
        let bend = if bend.abs() < 0.4 && far_along.abs() > 0.2 { bend } else { 0.0 };
        let value = |column: usize| {
            let at = |node: usize| {
                let (near, far) = (near[column][node & (Self::NODES - 1)], far[column][node & (Self::NODES - 1)]);
                near + across * (far - near)
            };
            let (start, rise) = (at(node), at(node + 1) - at(node));
            let departure = if bend == 0.0 { 0.0 } else { at(third) - start - far_along * rise };
            f64::from(start + along * rise + bend * departure)
        };
        Found { t: value(0), ln_rho: value(1), position: node as f64 + f64::from(along) }
    }
}

/// Counting vectorises, and has no branch to mispredict.
#[inline(always)]
fn count_below(values: &[f32], limit: f32) -> usize {
    values.iter().map(|&value| u32::from(value < limit)).sum::<u32>() as usize
}
