//! Arithmetic, comparisons and elementary functions on a [`Pack`], lane by lane.

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Bytes, Select, Simd, SimdBase, SimdMask};

use super::{Pack, PackMask, Vector, bundle, vectors};
use crate::lanes::{Arithmetic, Mask, Real, each, elementary};
#[cfg(target_arch = "x86_64")]
use crate::lanes::{ReducedLogarithm, exp2_table};

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> $name for Pack<S, V, N, ONE> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                vectors!(Pack, |i| $name::$method(self.vectors[i], other.vectors[i]))
            }
        }

        impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> $name<f64> for Pack<S, V, N, ONE> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                $name::$method(self, self.constant(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Neg for Pack<S, V, N, ONE> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        vectors!(Pack, |i| -self.vectors[i])
    }
}

macro_rules! mask_operators {
    ($($name:ident $method:ident $(($other:ident))?),*) => {$(
        impl<S: Simd, M: SimdMask<S>, const N: usize, const ONE: bool> $name for PackMask<S, M, N, ONE> {
            type Output = Self;
            #[inline(always)]
            fn $method(self $(, $other: Self)?) -> Self {
                vectors!(PackMask, |i| $name::$method(self.vectors[i] $(, $other.vectors[i])?))
            }
        }
    )*};
}
mask_operators!(BitAnd bitand(other), BitOr bitor(other), Not not);

impl<S: Simd, M: SimdMask<S>, const N: usize, const ONE: bool> Mask for PackMask<S, M, N, ONE> {
    #[inline(always)]
    fn bits(self) -> u32 {
        let mut bits = 0;
        for i in 0..N {
            bits |= (self.vectors[i].to_bitmask() as u32) << (i * M::LEN);
        }
        if ONE { bits & 1 } else { bits }
    }
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Arithmetic for Pack<S, V, N, ONE> {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        Self::splat(self.simd(), value)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        vectors!(Pack, |i| self.vectors[i].sqrt())
    }

    #[inline(always)]
    fn at_least(self, floor: Self) -> Self {
        // In this order, x86 and NEON both keep a NaN in `self`.
        vectors!(Pack, |i| floor.vectors[i].max(self.vectors[i]))
    }
}

/// The elementary `$function` of each of up to eight `$values`. A single state takes them in one vector, and short vectors
/// go in [bundles](super::bundle).
macro_rules! together {
    ($values:ident, $function:ident, $in_bundles:ty) => {
        if const { ONE && COUNT > 1 } {
            Self::scatter(Self::gather($values).$function())
        } else if const { !ONE && N == 1 && V::LEN < 8 } {
            bundle::apply::<$in_bundles, _, _, N, ONE, COUNT>($values)
        } else {
            each!($values, $function)
        }
    };
}

impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> Real for Pack<S, V, N, ONE> {
    type Mask = PackMask<S, V::Mask, N, ONE>;
    const HIDES_LATENCY: bool = N > 2;

    #[inline(always)]
    fn fma(self, factor: Self, term: Self) -> Self {
        vectors!(Pack, |i| self.vectors[i].mul_add(factor.vectors[i], term.vectors[i]))
    }

    #[inline(always)]
    fn at_most(self, limit: Self) -> Self {
        vectors!(Pack, |i| limit.vectors[i].min(self.vectors[i]))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        vectors!(Pack, |i| self.vectors[i].abs())
    }

    #[inline(always)]
    fn lt(self, other: Self) -> Self::Mask {
        vectors!(PackMask, |i| self.vectors[i].simd_lt(other.vectors[i]))
    }

    #[inline(always)]
    fn le(self, other: Self) -> Self::Mask {
        vectors!(PackMask, |i| self.vectors[i].simd_le(other.vectors[i]))
    }

    #[inline(always)]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        vectors!(Pack, |i| mask.vectors[i].select(yes.vectors[i], no.vectors[i]))
    }

    #[inline(always)]
    fn shifted_bits<const LEFT: u32, const RIGHT: u32>(self, set: u64) -> Self {
        let set = V::Bits::splat(self.simd(), set);
        vectors!(Pack, |i| ((Bytes::bitcast::<V::Bits>(self.vectors[i]) << LEFT) >> RIGHT | set).bitcast())
    }

    #[inline(always)]
    fn plus_bits(self, term: u64) -> Self {
        let term = V::Bits::splat(self.simd(), term);
        vectors!(Pack, |i| (Bytes::bitcast::<V::Bits>(self.vectors[i]) + term).bitcast())
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn exp2_by_table(self) -> Option<Self> {
        let avx512 = self.simd().level().as_avx512().filter(|_| V::LEN == 8)?;
        Some(vectors!(Pack, |i| V::from_slice(
            self.simd(),
            exp2_table::power(avx512, self.vectors[i].as_slice()).as_slice()
        )))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn ln_by_table(self) -> Option<ReducedLogarithm<Self>> {
        let avx512 = self.simd().level().as_avx512().filter(|_| V::LEN == 8)?;
        let mut reduced = ReducedLogarithm { ln_c: self, r: self };
        for i in 0..N {
            let [ln_c, r] = exp2_table::reduce(avx512, self.vectors[i].as_slice());
            reduced.ln_c.vectors[i] = V::from_slice(self.simd(), ln_c.as_slice());
            reduced.r.vectors[i] = V::from_slice(self.simd(), r.as_slice());
        }
        Some(reduced)
    }

    #[inline(always)]
    fn exp(self) -> Self {
        if self.has_row_tables() { self.narrowed(elementary::exp(self.widened())) } else { elementary::exp(self) }
    }

    #[inline(always)]
    fn ln(self) -> Self {
        if self.has_row_tables() { self.narrowed(elementary::ln(self.widened())) } else { elementary::ln(self) }
    }

    #[inline(always)]
    fn exp_each<const COUNT: usize>(values: [Self; COUNT]) -> [Self; COUNT] {
        together!(values, exp, bundle::Exp)
    }

    #[inline(always)]
    fn ln_each<const COUNT: usize>(values: [Self; COUNT]) -> [Self; COUNT] {
        together!(values, ln, bundle::Ln)
    }
}
