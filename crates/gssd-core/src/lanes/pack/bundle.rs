//! Several exponentials or logarithms of a kernel at once, on AVX2 and NEON.
//!
//! Each is a long chain of operations that depend on each other. In a function as large as a kernel, the compiler lays
//! such chains out one after another to save registers, and the processor then mostly waits. In a small function of their
//! own they stay interleaved, share their constants, and are compiled once for all the kernels.

use fearless_simd::Simd;

use super::{Pack, Vector, outlined};
use crate::lanes::{Real, elementary};

/// An elementary function, as a type.
pub(super) trait Function {
    fn of<R: Real>(x: R) -> R;
}

pub(super) struct Exp;

impl Function for Exp {
    #[inline(always)]
    fn of<R: Real>(x: R) -> R {
        elementary::exp(x)
    }
}

pub(super) struct Ln;

impl Function for Ln {
    #[inline(always)]
    fn of<R: Real>(x: R) -> R {
        elementary::ln(x)
    }
}

/// `F` of each of `values`, which have one vector each.
#[inline(always)]
pub(super) fn apply<F: Function, S: Simd, V: Vector<S>, const N: usize, const ONE: bool, const COUNT: usize>(
    mut values: [Pack<S, V, N, ONE>; COUNT],
) -> [Pack<S, V, N, ONE>; COUNT] {
    let (simd, mut vectors) = (values[0].simd(), [values[0].vectors[0]; COUNT]);
    for i in 0..COUNT {
        vectors[i] = values[i].vectors[0];
    }
    apply_to_vectors::<F, S, V>(simd, &mut vectors);
    for i in 0..COUNT {
        values[i].vectors[0] = vectors[i];
    }
    values
}

#[inline(always)]
fn apply_to_vectors<F: Function, S: Simd, V: Vector<S>>(simd: S, vectors: &mut [V]) {
    outlined(
        simd,
        #[inline(always)]
        move || {
            let (fours, rest) = vectors.as_chunks_mut::<4>();
            for four in fours {
                *four = F::of(Pack::<S, V, 4, false>::new(*four)).vectors;
            }
            match rest {
                [a] => [*a] = F::of(Pack::<S, V, 1, false>::new([*a])).vectors,
                [a, b] => [*a, *b] = F::of(Pack::<S, V, 2, false>::new([*a, *b])).vectors,
                [a, b, c] => [*a, *b, *c] = F::of(Pack::<S, V, 3, false>::new([*a, *b, *c])).vectors,
                _ => {}
            }
        },
    );
}
