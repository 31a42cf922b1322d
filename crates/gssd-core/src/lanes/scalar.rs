//! Plain `f64` as one lane: the portable path, and the number type of the bracketed solver.

use super::{Arithmetic, Lanes, Mask, Real, Row, polynomial};

impl Arithmetic for f64 {
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        #[cfg(feature = "std")]
        return f64::sqrt(self);
        #[cfg(not(feature = "std"))]
        return libm::sqrt(self);
    }

    #[inline(always)]
    fn at_least(self, floor: Self) -> Self {
        if self < floor { floor } else { self }
    }
}

impl Mask for bool {
    #[inline(always)]
    fn bits(self) -> u32 {
        u32::from(self)
    }
}

impl Real for f64 {
    type Mask = bool;

    #[inline(always)]
    fn fma(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn lt(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn le(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }

    #[inline(always)]
    fn shifted_bits<const LEFT: u32, const RIGHT: u32>(self, set: u64) -> Self {
        f64::from_bits((self.to_bits() << LEFT) >> RIGHT | set)
    }

    #[inline(always)]
    fn plus_bits(self, term: u64) -> Self {
        f64::from_bits(self.to_bits().wrapping_add(term))
    }

    // If `exp` and `ln` were inlined at each use, they would be most of a substance's compile time.
    #[inline(never)]
    fn exp(self) -> Self {
        super::elementary::exp(self)
    }

    #[inline(never)]
    fn ln(self) -> Self {
        super::elementary::ln(self)
    }
}

impl Lanes for f64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(self, values: &[f64]) -> Self {
        values[0]
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self;
    }

    #[inline]
    fn polynomials<'a, const N: usize>(self, lane: impl Fn(usize) -> (f64, &'a [Row; N])) -> [Self; 8] {
        let (x, rows) = lane(0);
        core::array::from_fn(|column| polynomial::<f64, N>(x, core::array::from_fn(|i| rows[i][column])))
    }

    #[inline(always)]
    fn lane(&self, _: usize) -> f64 {
        *self
    }
}
