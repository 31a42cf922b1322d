//! First guesses for the inverse problems, such as T and ρ from (p, h).
//!
//! A table is a family of lines along which one input is constant: isobars, isochores, isotherms or isentropes.
//! Along each line the other input, the *key*, rises. A line has two *sheets* of sixteen states each, its *nodes*. The
//! sheets meet where the line crosses the saturation curve, so no interpolation spans that kink.
//!
//! Interpolation is linear between two lines, and cubic along them. That is good to about 10⁻⁴.

use crate::data::Data;
use crate::lanes::{Lanes, Line, MAX_WIDTH, Mask, Real};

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
    /// The first entry of each chunk of `abscissae`, padded in the same way. A search starts here.
    pub chunk_starts: Line,
    /// How many lines there are.
    pub lines: usize,
    /// How many columns each sheet has: T, ln ρ, and then its keys.
    pub columns: usize,
    /// The column of each of [`Key::ALL`], where this family has that key.
    pub key_columns: [usize; 4],
    /// The columns of the first line's first sheet, then those of its second sheet, then the next line's, and so on.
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

/// A number for each lane. Only the first [`Lanes::WIDTH`] are used.
type PerLane<A> = [A; MAX_WIDTH];

/// Where each lane's state is among the lines.
struct Across {
    /// The line before the state.
    line: PerLane<u32>,
    /// The share of the way from that line to the next.
    share: PerLane<f32>,
}

/// Where each lane's state is in a table. Its T and ρ can be read from that.
pub(crate) struct Located<'a, L> {
    table: &'a Isolines,
    share: PerLane<f32>,
    /// The first node of the stencil, counted along its line.
    node: PerLane<u32>,
    /// The index of that node's first column among all the numbers of [`Isolines::nodes`].
    entry: PerLane<u32>,
    weights: Weights<L>,
}

/// A number at each of four nodes in a row.
type Stencil<A> = [A; 4];

/// The place of a state on a stencil, as a weight for each of its three intervals. A quantity there is its value at the
/// first node, plus its rise over each interval times that interval's weight.
type Weights<L> = [L; 3];

/// The cubic is used only if the sizes of its weights add up to less than this. Between evenly spaced nodes that is at
/// most 3. It grows where nodes crowd together, or the key is beyond them.
const LARGEST_WEIGHTS: f64 = 6.0;

impl Isolines {
    /// How many nodes a sheet has.
    pub const NODES: usize = 16;
    /// The column of temperature.
    pub const T_COLUMN: usize = 0;
    /// The column of ln ρ.
    pub const LN_RHO_COLUMN: usize = 1;

    /// The place at which the line's own property is `abscissa`, and `key` has `value`.
    ///
    /// Each short stage is done for all the lanes before the next begins, so that the processor can overlap them.
    #[inline(always)]
    pub(crate) fn locate<L: Lanes>(&self, abscissa: L, key: Key, value: L, sheets: KnownSheets) -> Located<'_, L> {
        let (Across { line, share }, values) = (self.across(abscissa), value.to_array());
        let (nodes, columns, key_column) = (&*self.nodes, self.columns, self.key_columns[key as usize]);
        let (mut node, mut entry) = ([0; MAX_WIDTH], [0; MAX_WIDTH]);
        for lane in 0..L::WIDTH {
            let (line, share, key) = (line[lane] as usize, share[lane], values[lane] as f32);
            // The key's column on one sheet, on the line before the state and on the line after it.
            let both_lines = |sheet: usize| {
                let near = (2 * line + sheet) * columns + key_column;
                [&nodes[near], &nodes[near + 2 * columns]]
            };
            let sheet = if sheets.known >> lane & 1 == 1 {
                (sheets.second >> lane & 1) as usize
            } else {
                let [near, far] = both_lines(0);
                usize::from(key > between(near[Self::NODES - 1], far[Self::NODES - 1], share))
            };
            let [near, far] = both_lines(sheet);
            let below = value.count_below(&value.between(near, far, share), key);
            let first = below.saturating_sub(2).min(Self::NODES - 4);
            node[lane] = (sheet * Self::NODES + first) as u32;
            entry[lane] = ((2 * line + sheet) * columns * Self::NODES + first) as u32;
        }
        let mut located = Located { table: self, share, node, entry, weights: [value; 3] };
        located.weights = weights(located.stencil(key_column), value);
        located
    }

    /// The temperature at which the two sheets of the line at `abscissa` meet.
    #[inline(always)]
    pub(crate) fn t_between_sheets<L: Lanes>(&self, abscissa: L) -> L {
        let (Across { line, share }, mut values) = (self.across(abscissa), [0.0; MAX_WIDTH]);
        for lane in 0..L::WIDTH {
            let [near, far] = [line[lane], line[lane] + 1]
                .map(|line| self.nodes[(2 * line as usize + 1) * self.columns + Self::T_COLUMN][0]);
            values[lane] = between(near, far, share[lane]).into();
        }
        abscissa.load(&values)
    }

    /// The two lines that `abscissa` is between.
    #[inline(always)]
    fn across<L: Lanes>(&self, abscissa: L) -> Across {
        let (chunks, values) = (&*self.abscissae, abscissa.to_array().map(|value| value as f32));
        let (mut chunk, mut line, mut share) = ([0; MAX_WIDTH], [0; MAX_WIDTH], [0.0; MAX_WIDTH]);
        for lane in 0..L::WIDTH {
            chunk[lane] = abscissa.count_below(&self.chunk_starts, values[lane]).saturating_sub(1) as u32;
        }
        for lane in 0..L::WIDTH {
            let chunk = (chunk[lane] as usize).min(chunks.len() - 1);
            let below = Self::NODES * chunk + abscissa.count_below(&chunks[chunk], values[lane]);
            line[lane] = below.saturating_sub(1).min(self.lines - 2) as u32;
        }
        for lane in 0..L::WIDTH {
            let both = &chunks.as_flattened()[line[lane] as usize..][..2];
            share[lane] = (values[lane] - both[0]) / (both[1] - both[0]);
        }
        Across { line, share }
    }
}

impl<L: Lanes> Located<'_, L> {
    #[inline(always)]
    pub fn t(&self) -> L {
        interpolated(self.weights, self.stencil(Isolines::T_COLUMN))
    }

    #[inline(always)]
    pub fn rho(&self) -> L {
        interpolated(self.weights, self.stencil(Isolines::LN_RHO_COLUMN)).exp()
    }

    /// Where on its line the state is, as a fractional index of a node. The second sheet starts at [`Isolines::NODES`].
    #[inline(always)]
    pub fn position(&self) -> L {
        let [first, second, third] = self.weights;
        first.load(&self.node.map(f64::from)) + first + second + third
    }

    /// The values of `column` at the four nodes around each lane's state.
    #[inline(always)]
    fn stencil(&self, column: usize) -> Stencil<L> {
        let entries = &self.table.nodes.as_flattened()[column * Isolines::NODES..];
        let next_line = 2 * self.table.columns * Isolines::NODES;
        let (near_entries, far_entries) = (&entries[..entries.len() - next_line], &entries[next_line..]);
        let (like, mut stencils) = (self.weights[0], [[0.0; 4]; MAX_WIDTH]);
        for (lane, stencil) in stencils[..L::WIDTH].iter_mut().enumerate() {
            let nodes = self.entry[lane] as usize..self.entry[lane] as usize + 4;
            *stencil = like.four_between(&near_entries[nodes.clone()], &far_entries[nodes], self.share[lane]);
        }
        transposed(like, &stencils)
    }
}

/// The value at `share` of the way from `near` to `far`.
#[inline(always)]
fn between(near: f32, far: f32, share: f32) -> f32 {
    near + share * (far - near)
}

/// The stencil of each lane, as one stencil of lanes like `like`.
#[inline(always)]
fn transposed<L: Lanes>(like: L, stencils: &PerLane<Stencil<f32>>) -> Stencil<L> {
    let mut nodes = [like; 4];
    for (index, node) in nodes.iter_mut().enumerate() {
        let mut lanes = [0.0; MAX_WIDTH];
        for lane in 0..L::WIDTH {
            lanes[lane] = f64::from(stencils[lane][index]);
        }
        *node = like.load(&lanes);
    }
    nodes
}

/// The weights at `key` of the cubic through four nodes that have `keys`; or of straight lines, where that is safer.
#[inline(always)]
fn weights<L: Real>(keys: Stencil<L>, key: L) -> Weights<L> {
    let ([k0, k1, k2, k3], one) = (keys, key.constant(1.0));
    let (d0, d1, d2, d3) = (key - k0, key - k1, key - k2, key - k3);
    // Lagrange's weights of the last three nodes.
    let node1 = d0 * d2 * d3 / ((k1 - k0) * (k1 - k2) * (k1 - k3));
    let node2 = d0 * d1 * d3 / ((k2 - k0) * (k2 - k1) * (k2 - k3));
    let node3 = d0 * d1 * d2 / ((k3 - k0) * (k3 - k1) * (k3 - k2));
    let mut weights = [node1 + node2 + node3, node2 + node3, node3];

    let straight = !(weights[0].abs() + weights[1].abs() + weights[2].abs()).below(LARGEST_WEIGHTS);
    if straight.any() {
        // A little extrapolation at either end covers the error of interpolating between lines.
        for (interval, (low, high)) in [(-1.0, 1.0), (0.0, 1.0), (0.0, 2.0)].into_iter().enumerate() {
            // An interval is empty where a sheet shrinks to a point.
            let width = (keys[interval + 1] - keys[interval]).at_least(one * f64::from(f32::MIN_POSITIVE));
            weights[interval] =
                L::select(straight, ((key - keys[interval]) / width).limited(low, high), weights[interval]);
        }
    }
    weights
}

/// The quantity that has `values` at four nodes, at the place that `weights` give.
#[inline(always)]
fn interpolated<L: Real>(weights: Weights<L>, [v0, v1, v2, v3]: Stencil<L>) -> L {
    weights[2].fma(v3 - v2, weights[1].fma(v2 - v1, weights[0].fma(v1 - v0, v0)))
}
