//! Lanes in a vector register, through `fearless_simd`.

use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8};

use super::{Arithmetic, Lanes, MAX_WIDTH, Mask, Real, Row, each, polynomial};
use crate::kernel::{Kernel, Kernels, Registers, Route};

/// `W` states in a vector `V` of instruction set `S`. With `W` = 1, every lane holds the same state.
#[derive(Clone, Copy)]
pub struct Pack<S, V, const W: usize>(V, PhantomData<S>);

/// The result of comparing two [`Pack`]s.
#[derive(Clone, Copy)]
pub struct PackMask<S, M, const W: usize>(M, PhantomData<S>);

/// A vector of `f64`.
pub trait Vector<S: Simd>: SimdFloat<S, Element = f64> {}
impl<S: Simd, V: SimdFloat<S, Element = f64>> Vector<S> for V {}

impl<S: Simd, V: Vector<S>, const W: usize> Pack<S, V, W> {
    #[inline(always)]
    fn of(vector: V) -> Self {
        Self(vector, PhantomData)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self::of(V::splat(simd, value))
    }

    #[inline(always)]
    pub(crate) fn simd(self) -> S {
        self.0.token()
    }

    /// One state's `values` side by side: lanes across terms.
    #[cfg_attr(optimised, inline(always))]
    fn gather<const N: usize>(values: [Self; N]) -> Eight<S> {
        let mut row = [1.0; 8];
        for i in 0..N {
            row[i] = values[i].0[0];
        }
        Pack::of(f64x8::load_array(values[0].simd(), row))
    }

    /// The inverse of [`Self::gather`].
    #[cfg_attr(optimised, inline(always))]
    fn scatter<const N: usize>(row: Eight<S>) -> [Self; N] {
        let mut values = [Self::splat(row.simd(), 0.0); N];
        for (i, value) in values.iter_mut().enumerate() {
            *value = Self::splat(row.simd(), row.0[i]);
        }
        values
    }
}

type Eight<S> = Pack<S, f64x8<S>, 8>;

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd, V: Vector<S>, const W: usize> $name for Pack<S, V, W> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: Self) -> Self {
                Self::of($name::$method(self.0, other.0))
            }
        }

        impl<S: Simd, V: Vector<S>, const W: usize> $name<f64> for Pack<S, V, W> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self, other: f64) -> Self {
                $name::$method(self, self.constant(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd, V: Vector<S>, const W: usize> Neg for Pack<S, V, W> {
    type Output = Self;
    #[cfg_attr(optimised, inline(always))]
    fn neg(self) -> Self {
        Self::of(-self.0)
    }
}

macro_rules! mask_operators {
    ($($name:ident $method:ident $(($other:ident))?),*) => {$(
        impl<S: Simd, M: SimdMask<S>, const W: usize> $name for PackMask<S, M, W> {
            type Output = Self;
            #[cfg_attr(optimised, inline(always))]
            fn $method(self $(, $other: Self)?) -> Self {
                Self($name::$method(self.0 $(, $other.0)?), PhantomData)
            }
        }
    )*};
}
mask_operators!(BitAnd bitand(other), BitOr bitor(other), Not not);

impl<S: Simd, M: SimdMask<S>, const W: usize> Mask for PackMask<S, M, W> {
    #[cfg_attr(optimised, inline(always))]
    fn bits(self) -> u32 {
        self.0.to_bitmask() as u32 & ((1 << W) - 1)
    }
}

impl<S: Simd, V: Vector<S>, const W: usize> Arithmetic for Pack<S, V, W> {
    #[cfg_attr(optimised, inline(always))]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.simd(), value)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sqrt(self) -> Self {
        Self::of(self.0.sqrt())
    }

    #[cfg_attr(optimised, inline(always))]
    fn at_least(self, floor: Self) -> Self {
        Self::select(self.lt(floor), floor, self)
    }
}

impl<S: Simd, V: Vector<S>, const W: usize> Real for Pack<S, V, W> {
    type Mask = PackMask<S, V::Mask, W>;

    #[cfg_attr(optimised, inline(always))]
    fn fma(self, factor: Self, term: Self) -> Self {
        Self::of(self.0.mul_add(factor.0, term.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs(self) -> Self {
        Self::of(self.0.abs())
    }

    #[cfg_attr(optimised, inline(always))]
    fn lt(self, other: Self) -> Self::Mask {
        PackMask(self.0.simd_lt(other.0), PhantomData)
    }

    #[cfg_attr(optimised, inline(always))]
    fn le(self, other: Self) -> Self::Mask {
        PackMask(self.0.simd_le(other.0), PhantomData)
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self::of(mask.0.select(yes.0, no.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn shifted_bits<const LEFT: u32, const RIGHT: u32>(self, set: u64) -> Self {
        let bits: V::Bits = fearless_simd::Bytes::bitcast(self.0);
        let bits = (bits << LEFT) >> RIGHT | V::Bits::splat(self.simd(), set);
        Self::of(fearless_simd::Bytes::bitcast(bits))
    }

    #[cfg_attr(optimised, inline(always))]
    fn exp_each<const N: usize>(values: [Self; N]) -> [Self; N] {
        if W == 1 && N > 1 { Self::scatter(Self::gather(values).exp()) } else { each!(values, exp) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn ln_each<const N: usize>(values: [Self; N]) -> [Self; N] {
        if W == 1 && N > 1 { Self::scatter(Self::gather(values).ln()) } else { each!(values, ln) }
    }
}

impl<S: Simd, V: Vector<S>, const W: usize> Lanes for Pack<S, V, W>
where
    Self: Route,
{
    const WIDTH: usize = W;

    #[cfg_attr(optimised, inline(always))]
    fn load(self, values: &[f64]) -> Self {
        if W == 1 { self.constant(values[0]) } else { Self::of(V::from_slice(self.simd(), &values[..W])) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, values: &mut [f64]) {
        if W == 1 { values[0] = self.0[0] } else { self.0.store_slice(&mut values[..W]) }
    }

    // Lanes run across the eight polynomials here, and a transposition follows: that is several
    // times as fast as gathering each coefficient for each state.
    #[cfg_attr(optimised, inline(always))]
    fn polynomials<const N: usize>(self, lanes: &[(f64, &[Row; N]); MAX_WIDTH]) -> [Self; 8] {
        let simd = self.simd();
        let mut rows = [f64x8::splat(simd, 0.0); W];
        for lane in 0..W {
            let (x, coefficients) = lanes[lane];
            let x = Eight::splat(simd, x);
            let mut terms = [x; N];
            for i in 0..N {
                terms[i] = Pack::of(f64x8::load_array_ref(simd, &coefficients[i]));
            }
            rows[lane] = polynomial(x, terms).0;
        }
        // Each perfect shuffle moves one bit of the lane's index below the column's.
        for _ in 0..W.ilog2() {
            let before = rows;
            for i in 0..W / 2 {
                (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + W / 2]);
            }
        }
        let mut columns = [self; 8];
        for (i, column) in columns.iter_mut().enumerate() {
            *column = self.load(&rows[i * W / 8].as_slice()[i * W % 8..]);
        }
        columns
    }

    #[inline(always)]
    fn call(kernels: &dyn Kernels, kernel: Kernel, registers: &mut Registers<Self>) {
        Self::route(kernels, kernel, registers);
    }
}
