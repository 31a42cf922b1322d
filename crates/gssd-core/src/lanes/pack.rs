//! Lanes in vector registers, through `fearless_simd`.

use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Bytes, Select, Simd, SimdBase, SimdFloat, SimdMask, f32x16};

use super::rows::{self, Eight};
use super::{Arithmetic, Lanes, Line, Mask, Real, Row, each, elementary};
use crate::kernel::register::{COUNT as REGISTERS, OUTPUT};
use crate::kernel::{Kernel, Kernels, Registers, Route};

/// `N` vectors `V` of instruction set `S`. With `ONE`, every lane holds the same state.
#[derive(Clone, Copy)]
pub struct Pack<S, V, const N: usize, const ONE: bool>(pub(super) [V; N], pub(super) PhantomData<S>);

/// The result of comparing two [`Pack`]s.
#[derive(Clone, Copy)]
pub struct PackMask<S, M, const N: usize, const ONE: bool>([M; N], PhantomData<S>);

/// A vector of `f64`.
pub trait Vector<S: Simd>: SimdFloat<S, Element = f64> {}
impl<S: Simd, V: SimdFloat<S, Element = f64>> Vector<S> for V {}

/// A pack or mask whose vector `i` is the expression. `N` is 1 or 2, and a loop or a closure in
/// each of a kernel's thousands of operations would cost more to compile than it saves to read.
macro_rules! vectors {
    ($kind:ident, |$i:ident| $value:expr) => {{
        let mut vectors = [{
            let $i = 0;
            $value
        }; N];
        if N > 1 {
            let $i = N - 1;
            vectors[$i] = $value;
        }
        $kind(vectors, PhantomData)
    }};
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Pack<S, V, N, ONE> {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        const { assert!(N <= 2) };
        Self([V::splat(simd, value); N], PhantomData)
    }

    #[inline(always)]
    pub(crate) fn simd(self) -> S {
        self.0[0].token()
    }

    /// Whether one state does better to take `exp` and `ln` in a whole row, where they have their tables.
    #[inline(always)]
    fn widens(self) -> bool {
        ONE && self.widened().sixteenths().is_some()
    }

    /// One state's value at the start of a row.
    #[cfg_attr(optimised, inline(always))]
    fn widened(self) -> Eight<S> {
        let mut row = [0.0; 8];
        row[..V::LEN].copy_from_slice(self.0[0].as_slice());
        Eight::new(self.simd(), &row)
    }

    /// The inverse of [`Self::widened`].
    #[cfg_attr(optimised, inline(always))]
    fn narrowed(self, row: Eight<S>) -> Self {
        Self([V::from_slice(self.simd(), &row.0[0].as_slice()[..V::LEN]); N], PhantomData)
    }

    /// One state's `values` side by side.
    #[cfg_attr(optimised, inline(always))]
    fn gather<const COUNT: usize>(values: [Self; COUNT]) -> Eight<S> {
        let mut row = [1.0; 8];
        for i in 0..COUNT {
            row[i] = values[i].0[0][0];
        }
        Eight::new(values[0].simd(), &row)
    }

    /// The inverse of [`Self::gather`].
    #[cfg_attr(optimised, inline(always))]
    fn scatter<const COUNT: usize>(row: Eight<S>) -> [Self; COUNT] {
        let mut values = [Self::splat(row.simd(), 0.0); COUNT];
        for (i, value) in values.iter_mut().enumerate() {
            *value = Self::splat(row.simd(), row.0[0][i]);
        }
        values
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> $name for Pack<S, V, N, ONE> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: Self) -> Self {
                vectors!(Pack, |i| $name::$method(self.0[i], other.0[i]))
            }
        }

        impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> $name<f64> for Pack<S, V, N, ONE> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: f64) -> Self {
                $name::$method(self, self.constant(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Neg for Pack<S, V, N, ONE> {
    type Output = Self;
    #[cfg_attr(optimised, inline(always))]
    fn neg(self) -> Self {
        vectors!(Pack, |i| -self.0[i])
    }
}

macro_rules! mask_operators {
    ($($name:ident $method:ident $(($other:ident))?),*) => {$(
        impl<S: Simd, M: SimdMask<S>, const N: usize, const ONE: bool> $name for PackMask<S, M, N, ONE> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self $(, $other: Self)?) -> Self {
                vectors!(PackMask, |i| $name::$method(self.0[i] $(, $other.0[i])?))
            }
        }
    )*};
}
mask_operators!(BitAnd bitand(other), BitOr bitor(other), Not not);

impl<S: Simd, M: SimdMask<S>, const N: usize, const ONE: bool> Mask for PackMask<S, M, N, ONE> {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        let (first, last) = (self.0[0].to_bitmask() as u32, self.0[N - 1].to_bitmask() as u32);
        if ONE { first & 1 } else { first | last << ((N - 1) * M::LEN) }
    }
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Arithmetic for Pack<S, V, N, ONE> {
    #[cfg_attr(optimised, inline(always))]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.simd(), value)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sqrt(self) -> Self {
        vectors!(Pack, |i| self.0[i].sqrt())
    }

    #[cfg_attr(optimised, inline(always))]
    fn at_least(self, floor: Self) -> Self {
        // In this order, x86 and NEON both keep a NaN in `self`.
        vectors!(Pack, |i| floor.0[i].max(self.0[i]))
    }
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Real for Pack<S, V, N, ONE> {
    type Mask = PackMask<S, V::Mask, N, ONE>;

    #[cfg_attr(optimised, inline(always))]
    fn fma(self, factor: Self, term: Self) -> Self {
        vectors!(Pack, |i| self.0[i].mul_add(factor.0[i], term.0[i]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn at_most(self, ceiling: Self) -> Self {
        vectors!(Pack, |i| ceiling.0[i].min(self.0[i]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs(self) -> Self {
        vectors!(Pack, |i| self.0[i].abs())
    }

    #[cfg_attr(optimised, inline(always))]
    fn lt(self, other: Self) -> Self::Mask {
        vectors!(PackMask, |i| self.0[i].simd_lt(other.0[i]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn le(self, other: Self) -> Self::Mask {
        vectors!(PackMask, |i| self.0[i].simd_le(other.0[i]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        vectors!(Pack, |i| mask.0[i].select(yes.0[i], no.0[i]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn shifted_bits<const LEFT: u32, const RIGHT: u32>(self, set: u64) -> Self {
        let set = V::Bits::splat(self.simd(), set);
        vectors!(Pack, |i| ((Bytes::bitcast::<V::Bits>(self.0[i]) << LEFT) >> RIGHT | set).bitcast())
    }

    #[cfg(target_arch = "x86_64")]
    #[cfg_attr(optimised, inline(always))]
    fn sixteenths(self) -> Option<Self> {
        let avx512 = self.simd().level().as_avx512().filter(|_| V::LEN == 8)?;
        Some(vectors!(Pack, |i| V::from_slice(
            self.simd(),
            super::sixteenths::power(avx512, self.0[i].as_slice()).as_slice()
        )))
    }

    #[cfg(target_arch = "x86_64")]
    #[cfg_attr(optimised, inline(always))]
    fn split(self) -> Option<[Self; 2]> {
        let (avx512, mut parts) = (self.simd().level().as_avx512().filter(|_| V::LEN == 8)?, [self; 2]);
        for i in 0..N {
            let [head, rest] = super::sixteenths::split(avx512, self.0[i].as_slice());
            parts[0].0[i] = V::from_slice(self.simd(), head.as_slice());
            parts[1].0[i] = V::from_slice(self.simd(), rest.as_slice());
        }
        Some(parts)
    }

    #[cfg_attr(optimised, inline(always))]
    fn exp(self) -> Self {
        if self.widens() { self.narrowed(elementary::exp(self.widened())) } else { elementary::exp(self) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn ln(self) -> Self {
        if self.widens() { self.narrowed(elementary::ln(self.widened())) } else { elementary::ln(self) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn exp_each<const COUNT: usize>(values: [Self; COUNT]) -> [Self; COUNT] {
        if ONE && COUNT > 1 { Self::scatter(Self::gather(values).exp()) } else { each!(values, exp) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn ln_each<const COUNT: usize>(values: [Self; COUNT]) -> [Self; COUNT] {
        if ONE && COUNT > 1 { Self::scatter(Self::gather(values).ln()) } else { each!(values, ln) }
    }
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Lanes for Pack<S, V, N, ONE>
where
    Pack<S, V, 1, ONE>: Route,
{
    const WIDTH: usize = if ONE { 1 } else { N * V::LEN };
    const ACROSS_TERMS: bool = ONE;
    type Terms = Eight<S>;
    type Scratch = Registers<Pack<S, V, 1, ONE>>;

    #[cfg_attr(optimised, inline(always))]
    fn for_terms(self) -> Eight<S> {
        // From the whole vector: given one number of it, the compiler may load a row that spans several
        // kernel registers, and such a load waits for the previous call to finish.
        let mut row = [0.0; 8];
        for (i, value) in row.iter_mut().enumerate() {
            *value = self.0[0][i % V::LEN];
        }
        Eight::new(self.simd(), &row)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_terms<const COUNT: usize>(values: [Eight<S>; COUNT]) -> [Self; COUNT] {
        let (simd, sums) = (values[0].simd(), rows::sums(values));
        let mut results = [Self::splat(simd, 0.0); COUNT];
        for (i, result) in results.iter_mut().enumerate() {
            *result = Self::splat(simd, sums[i / 8][i % 8]);
        }
        results
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, values: &[f64]) -> Self {
        if ONE {
            return self.constant(values[0]);
        }
        vectors!(Pack, |i| V::from_slice(self.simd(), &values[..Self::WIDTH][i * V::LEN..][..V::LEN]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, values: &mut [f64]) {
        if ONE {
            return values[0] = self.0[0][0];
        }
        for i in 0..N {
            self.0[i].store_slice(&mut values[..Self::WIDTH][i * V::LEN..][..V::LEN]);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn count_below(self, values: &Line, limit: f32) -> usize {
        f32x16::load_array_ref(self.simd(), values).simd_lt(limit).to_bitmask().count_ones() as usize
    }

    #[cfg_attr(optimised, inline(always))]
    fn between(self, near: &Line, far: &Line, share: f32) -> Line {
        let near = f32x16::load_array_ref(self.simd(), near);
        (f32x16::load_array_ref(self.simd(), far) - near).mul_add(share, near).to_array()
    }

    #[cfg_attr(optimised, inline(always))]
    fn lane(&self, index: usize) -> f64 {
        if ONE { self.0[0][0] } else { self.0[index / V::LEN].as_slice()[index % V::LEN] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn polynomials<'a, const TERMS: usize>(self, lane: impl Fn(usize) -> (f64, &'a [Row; TERMS])) -> [Self; 8] {
        let simd = self.simd();
        if ONE {
            return Self::scatter(rows::polynomials(simd, lane(0)));
        }
        let mut columns = [self; 8];
        for part in 0..N {
            let flat = rows::transposed_polynomials(simd, part * V::LEN, V::LEN, &lane);
            for (i, column) in columns.iter_mut().enumerate() {
                column.0[part] = V::from_slice(simd, &flat[i * V::LEN / 8].as_slice()[i * V::LEN % 8..][..V::LEN]);
            }
        }
        columns
    }

    // A kernel has enough work of its own to overlap, so it is compiled for one vector, at half the cost.
    #[cfg_attr(optimised, inline(always))]
    fn call<const RESULTS: usize>(
        kernels: &dyn Kernels,
        kernel: Kernel,
        inputs: &[Self],
        scratch: &mut Self::Scratch,
    ) -> [Self; RESULTS] {
        let mut results = [inputs[0]; RESULTS];
        for part in 0..N {
            for (register, input) in scratch.iter_mut().zip(inputs) {
                register.0[0] = input.0[part];
            }
            Route::route(kernels, kernel, scratch);
            for (result, register) in results.iter_mut().zip(&scratch[OUTPUT..]) {
                result.0[part] = register.0[0];
            }
        }
        results
    }

    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        #[inline(never)]
        fn outlined<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
            simd.vectorize(work)
        }
        if ONE { work() } else { outlined(self.simd(), work) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn scratch(self) -> Self::Scratch {
        [Pack([self.0[0]], PhantomData); REGISTERS]
    }
}
