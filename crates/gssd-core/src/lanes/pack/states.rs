//! A [`Pack`] as a set of states: loading and storing them, and looking up a table row for each.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, f32x4, f32x16};

use super::{Pack, Vector, outlined, rows, vectors};
use crate::lanes::{Arithmetic, Lanes, Line, Row};

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Lanes for Pack<S, V, N, ONE> {
    const WIDTH: usize = if ONE { 1 } else { N * V::LEN };

    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        if ONE {
            return self.constant(values[0]);
        }
        vectors!(Pack, |i| V::from_slice(self.simd(), &values[..Self::WIDTH][i * V::LEN..][..V::LEN]))
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        if ONE {
            return values[0] = self.vectors[0][0];
        }
        for i in 0..N {
            self.vectors[i].store_slice(&mut values[..Self::WIDTH][i * V::LEN..][..V::LEN]);
        }
    }

    #[inline(always)]
    fn count_below(self, values: &Line, limit: f32) -> usize {
        f32x16::load_array_ref(self.simd(), values).simd_lt(limit).to_bitmask().count_ones() as usize
    }

    #[inline(always)]
    fn between(self, near: &Line, far: &Line, share: f32) -> Line {
        let near = f32x16::load_array_ref(self.simd(), near);
        (f32x16::load_array_ref(self.simd(), far) - near).mul_add(share, near).to_array()
    }

    #[inline(always)]
    fn four_between(self, near: &[f32], far: &[f32], share: f32) -> [f32; 4] {
        let near = f32x4::from_slice(self.simd(), &near[..4]);
        (f32x4::from_slice(self.simd(), &far[..4]) - near).mul_add(share, near).to_array()
    }

    #[inline(always)]
    fn lane(&self, index: usize) -> f64 {
        if ONE { self.vectors[0][0] } else { self.vectors[index / V::LEN].as_slice()[index % V::LEN] }
    }

    #[inline(always)]
    fn polynomials<'a, const TERMS: usize>(self, lane: impl Fn(usize) -> (f64, &'a [Row; TERMS])) -> [Self; 8] {
        let simd = self.simd();
        if ONE {
            return Self::scatter(rows::polynomials(simd, lane(0)));
        }
        let mut columns = [self; 8];
        for part in 0..N {
            let flat = rows::transposed_polynomials(simd, part * V::LEN, V::LEN, &lane);
            for (i, column) in columns.iter_mut().enumerate() {
                column.vectors[part] =
                    V::from_slice(simd, &flat[i * V::LEN / 8].as_slice()[i * V::LEN % 8..][..V::LEN]);
            }
        }
        columns
    }

    #[inline(always)]
    fn out_of_line<R>(self, work: impl FnOnce() -> R) -> R {
        if ONE { work() } else { outlined(self.simd(), work) }
    }
}
