//! Arithmetic over one state or several at once.
//!
//! Formulas and solvers are written once against these traits. They run on plain `f64`, on a
//! vector of states, and (for [`Arithmetic`]) on the expression graph of `gssd-codegen`.

mod elementary;
mod level;
pub(crate) mod pack;
mod rows;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod sixteenths;

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use crate::kernel::{Kernel, Kernels};
pub use level::InstructionSet;
pub(crate) use level::{Task, vector_sets};

/// The most states that any instruction set holds in one value.
pub(crate) const MAX_WIDTH: usize = 16;

/// Eight table entries that are loaded as one vector.
pub type Row = [f64; 8];

/// Sixteen rough table entries that are searched as one vector.
pub type Line = [f32; 16];

/// What the thermodynamic formulas need of a number.
pub trait Arithmetic:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// `value` as a number of the same kind as `self`.
    fn constant(self, value: f64) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The larger of the two. A NaN in `self` is kept.
    fn at_least(self, floor: Self) -> Self;
}

/// One yes or no for each lane.
pub trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    /// Bit `i` is lane `i`.
    fn bits(self) -> u32;

    /// Whether any lane is set.
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }

    /// No lane.
    #[inline(always)]
    fn cleared(self) -> Self {
        self & !self
    }
}

/// What generated code needs of a number.
pub trait Real: Arithmetic {
    /// The result of a comparison.
    type Mask: Mask;

    /// `self · factor + term`, fused where the processor can.
    fn fma(self, factor: Self, term: Self) -> Self;
    /// The absolute value.
    fn abs(self) -> Self;
    /// `self < other`.
    fn lt(self, other: Self) -> Self::Mask;
    /// `self ≤ other`.
    fn le(self, other: Self) -> Self::Mask;
    /// `yes` where `mask` is set, `no` elsewhere.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The number whose bits are `(bits << LEFT) >> RIGHT | set`.
    fn shifted_bits<const LEFT: u32, const RIGHT: u32>(self, set: u64) -> Self;

    /// 2^(k/16) for the whole number k in the low bits, if these lanes have a quick way to it.
    #[inline(always)]
    fn sixteenths(self) -> Option<Self> {
        None
    }

    /// ln c and r such that `self` is c·(1 + r) with |r| ≤ 1/32, if these lanes have a quick way to them.
    #[inline(always)]
    fn split(self) -> Option<[Self; 2]> {
        None
    }

    /// The smaller of the two. A NaN in `self` is kept.
    #[cfg_attr(optimised, inline(always))]
    fn at_most(self, ceiling: Self) -> Self {
        Self::select(ceiling.lt(self), ceiling, self)
    }

    /// `self < limit`.
    #[cfg_attr(optimised, inline(always))]
    fn below(self, limit: f64) -> Self::Mask {
        self.lt(self.constant(limit))
    }

    /// `self > limit`.
    #[cfg_attr(optimised, inline(always))]
    fn above(self, limit: f64) -> Self::Mask {
        self.constant(limit).lt(self)
    }

    /// `low ≤ self ≤ high`.
    #[cfg_attr(optimised, inline(always))]
    fn within(self, low: f64, high: f64) -> Self::Mask {
        self.constant(low).le(self) & self.le(self.constant(high))
    }

    /// `self`, brought into `low..=high`. A NaN is kept.
    #[cfg_attr(optimised, inline(always))]
    fn limited(self, low: f64, high: f64) -> Self {
        self.at_least(self.constant(low)).at_most(self.constant(high))
    }

    /// `value` where `mask` is set, zero elsewhere.
    #[cfg_attr(optimised, inline(always))]
    fn when(self, mask: Self::Mask, value: f64) -> Self {
        Self::select(mask, self.constant(value), self.constant(0.0))
    }

    /// The exponential, to 2 ulp. It gives nothing under e⁻³⁴⁰.
    #[cfg_attr(optimised, inline(always))]
    fn exp(self) -> Self {
        elementary::exp(self)
    }

    /// The natural logarithm, to 2 ulp; NaN unless `self` is positive and normal.
    #[cfg_attr(optimised, inline(always))]
    fn ln(self) -> Self {
        elementary::ln(self)
    }

    /// The arctangent, to 3 ulp.
    #[cfg_attr(optimised, inline(always))]
    fn atan(self) -> Self {
        elementary::atan(self)
    }

    /// The exponentials of up to eight numbers. A single state takes them in one vector.
    #[cfg_attr(optimised, inline(always))]
    fn exp_each<const N: usize>(values: [Self; N]) -> [Self; N] {
        each!(values, exp)
    }

    /// The logarithms of up to eight numbers. A single state takes them in one vector.
    #[cfg_attr(optimised, inline(always))]
    fn ln_each<const N: usize>(values: [Self; N]) -> [Self; N] {
        each!(values, ln)
    }
}

/// `array::map` for lanes: a closure would not inherit the caller's instruction set.
macro_rules! each {
    ($values:expr, $function:ident) => {{
        let mut values = $values;
        for value in &mut values {
            *value = Real::$function(*value);
        }
        values
    }};
}
use each;

/// Lanes that hold eight terms of one state's equation.
pub trait Terms: Real {
    /// A constant for each term.
    fn column(self, values: Row) -> Self;
}

/// What the solvers need of a number: it holds `WIDTH` states.
pub trait Lanes: Real {
    /// How many states one value holds.
    const WIDTH: usize;

    /// Whether there is one state and a vector unit, so that lanes can run across the equation's terms.
    const ACROSS_TERMS: bool;
    /// Eight terms of one state's equation.
    type Terms: Terms;
    /// The registers of a kernel.
    type Scratch;

    /// The one state's value, for each of eight terms.
    fn for_terms(self) -> Self::Terms;
    /// The sum over the terms of each of `values`; there are at most sixteen.
    fn sum_terms<const N: usize>(values: [Self::Terms; N]) -> [Self; N];
    /// The first `WIDTH` of `values`.
    fn load(self, values: &[f64]) -> Self;
    /// Writes to the first `WIDTH` of `values`.
    fn store(self, values: &mut [f64]);
    /// Evaluates eight polynomials for each lane. `lane(i)`, which must be inlined, gives lane `i`'s
    /// argument and its coefficients, constant term first.
    fn polynomials<'a, const N: usize>(self, lane: impl Fn(usize) -> (f64, &'a [Row; N])) -> [Self; 8];
    /// How many of `values` are under `limit`. Counting has no branch to mispredict.
    #[inline(always)]
    fn count_below(self, values: &Line, limit: f32) -> usize {
        values.iter().filter(|&&value| value < limit).count()
    }
    /// The line that is `share` of the way from `near` to `far`.
    #[inline(always)]
    fn between(self, near: &Line, far: &Line, share: f32) -> Line {
        core::array::from_fn(|index| near[index] + share * (far[index] - near[index]))
    }
    /// One lane.
    fn lane(&self, index: usize) -> f64;
    /// Runs one of a substance's kernels, with `inputs` in its first registers.
    fn call<const RESULTS: usize>(
        kernels: &dyn Kernels,
        kernel: Kernel,
        inputs: &[Self],
        scratch: &mut Self::Scratch,
    ) -> [Self; RESULTS];
    /// Runs `work`, which must be inlined into it. For many states it is a function of its own,
    /// since one that held every solver would take several times as long to compile.
    #[inline(always)]
    fn apart<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
    /// Room for [`Self::call`].
    fn scratch(self) -> Self::Scratch;

    /// The lanes one by one; entries from `WIDTH` on are zero.
    #[cfg_attr(optimised, inline(always))]
    fn to_array(self) -> [f64; MAX_WIDTH] {
        let mut values = [0.0; MAX_WIDTH];
        self.store(&mut values);
        values
    }
}

/// Evaluates a polynomial, constant term first, by Estrin's scheme: its wait grows as log N.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn polynomial<R: Real, const N: usize>(x: R, mut terms: [R; N]) -> R {
    let (mut power, mut count) = (x, N);
    macro_rules! halve {
        () => {
            for i in 0..count / 2 {
                terms[i] = terms[2 * i + 1].fma(power, terms[2 * i]);
            }
            if count % 2 == 1 {
                terms[count / 2] = terms[count - 1];
            }
            (power, count) = (power * power, count.div_ceil(2));
        };
    }
    // Written out, since the optimiser won't unroll a loop of loops.
    const { assert!(N <= 16) };
    halve!();
    halve!();
    halve!();
    if count == 2 { terms[1].fma(power, terms[0]) } else { terms[0] }
}
