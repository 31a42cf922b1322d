//! Lanes in vector registers, through `fearless_simd`.

mod arithmetic;
mod bundle;
mod one_state;
mod rows;
mod states;

use core::marker::PhantomData;

use fearless_simd::{Simd, SimdFloat};

use super::Aligned;

/// `N` vectors `V` of the instruction set `S`, which are calculated with as one number.
///
/// With `ONE`, every lane holds the same state. A single call works so, because it then runs the same
/// instructions as an array does, with fused multiply-adds and without branches.
#[derive(Clone, Copy)]
pub struct Pack<S, V, const N: usize, const ONE: bool> {
    pub(crate) vectors: [V; N],
    instruction_set: PhantomData<S>,
}

/// The result of comparing two [`Pack`]s.
#[derive(Clone, Copy)]
pub struct PackMask<S, M, const N: usize, const ONE: bool> {
    vectors: [M; N],
    instruction_set: PhantomData<S>,
}

/// A vector of `f64`.
pub trait Vector<S: Simd>: SimdFloat<S, Element = f64> {}
impl<S: Simd, V: SimdFloat<S, Element = f64>> Vector<S> for V {}

/// Runs `work`, which must be `#[inline(always)]`, in a function that is compiled for the instruction set of `simd`.
#[inline(always)]
pub(crate) fn compiled_for<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    simd.vectorize(
        #[inline(always)]
        || {
            // An aligned local makes the compiler align the stack frame. Otherwise the vectors that it spills would
            // straddle cache lines.
            core::hint::black_box(&mut core::mem::MaybeUninit::<Aligned<1>>::uninit());
            work()
        },
    )
}

/// The same, and never inlined, even into a caller that has the instruction set already.
#[inline(never)]
fn outlined<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    compiled_for(simd, work)
}

/// Builds a [`Pack`] or [`PackMask`] whose vector `i` is the expression. `N` is at most 4. This is not a loop or a
/// closure, because a kernel has thousands of these operations, and either would slow its compilation.
macro_rules! vectors {
    ($kind:ident, |$i:ident| $value:expr) => {{
        let mut vectors = [{
            let $i = 0;
            $value
        }; N];
        vectors!(@rest vectors, $i, $value, 1 2 3);
        $kind { vectors, instruction_set: core::marker::PhantomData }
    }};
    (@rest $vectors:ident, $i:ident, $value:expr, $($from_end:literal)*) => {$(
        if const { N > $from_end } {
            let $i = N - $from_end;
            $vectors[$i] = $value;
        }
    )*};
}
use vectors;

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Pack<S, V, N, ONE> {
    #[inline(always)]
    pub(crate) fn new(vectors: [V; N]) -> Self {
        const { assert!(N <= 4) };
        Self { vectors, instruction_set: PhantomData }
    }

    /// `value` in every lane.
    #[inline(always)]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self::new([V::splat(simd, value); N])
    }

    /// The token that proves that the processor has the instruction set.
    #[inline(always)]
    pub(crate) fn simd(self) -> S {
        self.vectors[0].token()
    }
}
