//! Vectors whose eight lanes are the columns of a table, or the terms of an equation, for one state.
//!
//! The solvers want a state in each lane, so this also has the transposition and the sums that lead back to that.

use fearless_simd::{Simd, SimdBase, f64x8};

use super::Pack;
use crate::lanes::{Real, Row, Terms, polynomial};

/// One [`Row`] in registers.
pub type Eight<S> = Pack<S, f64x8<S>, 1, false>;

impl<S: Simd> Eight<S> {
    #[inline(always)]
    pub(super) fn from_row(simd: S, row: &Row) -> Self {
        Self::new([f64x8::load_array_ref(simd, row)])
    }
}

impl<S: Simd> Terms for Eight<S> {
    #[inline(always)]
    fn column(self, values: Row) -> Self {
        Self::from_row(self.simd(), &values)
    }

    #[inline(always)]
    fn to_row(self) -> Row {
        self.vectors[0].to_array()
    }
}

/// Eight polynomials at one argument.
#[inline(always)]
pub(super) fn polynomials<S: Simd, const TERMS: usize>(simd: S, (x, rows): (f64, &[Row; TERMS])) -> Eight<S> {
    let x = Eight::splat(simd, x);
    let mut terms = [x; TERMS];
    for i in 0..TERMS {
        terms[i] = Eight::from_row(simd, &rows[i]);
    }
    polynomial(x, terms)
}

/// [`polynomials`] by Horner's rule. It takes fewer instructions, and in an array the other states hide its latency.
#[inline(always)]
fn by_horner<S: Simd, const TERMS: usize>(simd: S, (x, rows): (f64, &[Row; TERMS])) -> Eight<S> {
    let (x, mut sum) = (Eight::splat(simd, x), Eight::from_row(simd, &rows[TERMS - 1]));
    for row in rows[..TERMS - 1].iter().rev() {
        sum = sum.fma(x, Eight::from_row(simd, row));
    }
    sum
}

/// [`polynomials`] for 2, 4 or 8 states from `first` on, laid out column after column. Whole rows are
/// loaded, so no coefficient has to be gathered.
#[inline(always)]
pub(super) fn transposed_polynomials<'a, S: Simd, const TERMS: usize>(
    simd: S,
    first: usize,
    count: usize,
    lane: &impl Fn(usize) -> (f64, &'a [Row; TERMS]),
) -> [f64x8<S>; 8] {
    let (mut rows, half) = ([f64x8::splat(simd, 0.0); 8], count / 2);
    // Written out, so that the rows stay in registers.
    macro_rules! fill {
        ($($index:literal)*) => {$(
            if $index < count {
                rows[$index] = by_horner(simd, lane(first + $index)).vectors[0];
            }
        )*};
    }
    fill!(0 1 2 3 4 5 6 7);
    // The transposition. Each perfect shuffle rotates one bit of the state's index into the lowest place.
    for _ in 0..count.ilog2() {
        let before = rows;
        for i in 0..half {
            (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + half]);
        }
    }
    rows
}

/// The sum across each of up to sixteen `values`, in order.
#[inline(always)]
pub(super) fn sums<S: Simd, const COUNT: usize>(values: [Eight<S>; COUNT]) -> [f64x8<S>; 2] {
    let mut rows = [values[0].vectors[0]; 16];
    for i in 0..COUNT {
        rows[i] = values[i].vectors[0];
    }
    let simd = values[0].simd();
    // Each round adds the lanes listed to those `$apart` from them; lanes 8–15 are the next row's.
    // It is written out for each row, so that the rows stay in registers.
    macro_rules! fold {
        ($width:literal, $apart:literal, $lanes:tt, $($row:literal)*) => { $(fold!(@ $width, $apart, $lanes, $row);)* };
        (@ $width:literal, $apart:literal, [$($lane:literal)*], $row:literal) => {
            if $row * $width < COUNT {
                let both = [rows[2 * $row], rows[2 * $row + 1]];
                let near = f64x8::load_array(simd, [$(both[$lane / 8][$lane % 8]),*]);
                rows[$row] = near + f64x8::load_array(simd, [$(both[$lane / 8][$lane % 8 + $apart]),*]);
            }
        };
    }
    fold!(2, 1, [0 8 2 10 4 12 6 14], 0 1 2 3 4 5 6 7);
    fold!(4, 2, [0 1 4 5 8 9 12 13], 0 1 2 3);
    fold!(8, 2, [0 1 4 5 8 9 12 13], 0 1);
    [rows[0], rows[1]]
}
