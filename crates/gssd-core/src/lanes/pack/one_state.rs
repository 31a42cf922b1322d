//! A single state in a [`Pack`]. Its lanes would all do the same work, so where it has several independent
//! things to compute, such as the terms of an equation, they are moved side by side into a row and back.

use fearless_simd::{Simd, SimdBase};

use super::rows::{self, Eight};
use super::{Pack, Vector};
use crate::lanes::{OneState, Real};

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Pack<S, V, N, ONE> {
    /// Whether this is one state, on an instruction set whose table-driven `exp` and `ln` work only on a whole row.
    #[inline(always)]
    pub(super) fn has_row_tables(self) -> bool {
        ONE && self.widened().exp2_by_table().is_some()
    }

    /// One state's value at the start of a row.
    #[inline(always)]
    pub(super) fn widened(self) -> Eight<S> {
        let mut row = [0.0; 8];
        row[..V::LEN].copy_from_slice(self.vectors[0].as_slice());
        Eight::from_row(self.simd(), &row)
    }

    /// The inverse of [`Self::widened`].
    #[inline(always)]
    pub(super) fn narrowed(self, row: Eight<S>) -> Self {
        Self::new([V::from_slice(self.simd(), &row.vectors[0].as_slice()[..V::LEN]); N])
    }

    /// Up to eight `values` of one state, side by side in a row.
    #[inline(always)]
    pub(super) fn gather<const COUNT: usize>(values: [Self; COUNT]) -> Eight<S> {
        let mut row = [1.0; 8];
        for i in 0..COUNT {
            row[i] = values[i].vectors[0][0];
        }
        Eight::from_row(values[0].simd(), &row)
    }

    /// The inverse of [`Self::gather`].
    #[inline(always)]
    pub(super) fn scatter<const COUNT: usize>(row: Eight<S>) -> [Self; COUNT] {
        let mut values = [Self::splat(row.simd(), 0.0); COUNT];
        for (i, value) in values.iter_mut().enumerate() {
            *value = Self::splat(row.simd(), row.vectors[0][i]);
        }
        values
    }
}

impl<S: Simd, V: Vector<S>> OneState for Pack<S, V, 1, true> {
    type Terms = Eight<S>;

    #[inline(always)]
    fn for_terms(self) -> Eight<S> {
        // This repeats the whole vector, not its first number. Given one number, the compiler may load a row that
        // spans several kernel registers, and such a load stalls until the stores to them have retired.
        let mut row = [0.0; 8];
        for (i, value) in row.iter_mut().enumerate() {
            *value = self.vectors[0][i % V::LEN];
        }
        Eight::from_row(self.simd(), &row)
    }

    #[inline(always)]
    fn sum_terms<const COUNT: usize>(values: [Eight<S>; COUNT]) -> [Self; COUNT] {
        let (simd, sums) = (values[0].simd(), rows::sums(values));
        let mut results = [Self::splat(simd, 0.0); COUNT];
        for (i, result) in results.iter_mut().enumerate() {
            *result = Self::splat(simd, sums[i / 8][i % 8]);
        }
        results
    }
}
