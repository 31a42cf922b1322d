//! Arithmetic over one state, or over several at once.
//!
//! A *lane* is one position in a vector register. Formulas and solvers are written once against the traits
//! here, each of which adds to the one before:
//!
//! - [`Arithmetic`] is what a thermodynamic formula needs. The expressions of `gssd-codegen` have it too.
//! - [`Real`] adds comparisons and elementary functions, which is what a kernel needs.
//! - [`Lanes`] adds access to single lanes and to tables, which is what a solver needs.
//!
//! Plain `f64` has them all, and so has [`Pack`], which lives in vector registers.
//!
//! A vector instruction can only be inlined into a function that is compiled for its instruction set. One function
//! that isn't inlined loses the target features, and every vector operation below it becomes a call. So whatever
//! works on lanes is `inline(always)`, and uses loops where a closure would be natural.

mod elementary;
#[cfg(all(vector_code, target_arch = "x86_64"))]
mod exp2_table;
#[cfg(vector_code)]
mod pack;
mod scalar;

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

#[cfg(vector_code)]
pub(crate) use pack::{Pack, Vector, compiled_for};

/// Hands the list of vector instruction sets to the macro `$then`. Each entry has the condition under which it is
/// compiled, its name, the method that detects it, its vector type, how many vectors the solvers hold side by side,
/// and the names of its two methods in [`Kernels`](crate::kernel::Kernels). With one vector alone, a solver
/// would mostly wait for its own divisions and square roots.
macro_rules! vector_sets {
    ($then:ident) => {
        $then! {
            #[cfg(all(vector_code, any(target_arch = "x86", target_arch = "x86_64")))]
            Avx512 as_avx512 f64x8 2 avx512_many avx512_one;
            #[cfg(all(vector_code, any(target_arch = "x86", target_arch = "x86_64")))]
            Avx2 as_avx2 f64x4 2 avx2_many avx2_one;
            #[cfg(all(vector_code, target_arch = "aarch64"))]
            Neon as_neon f64x2 2 neon_many neon_one;
        }
    };
}
pub(crate) use vector_sets;

/// The most states that any instruction set holds in one value.
pub(crate) const MAX_WIDTH: usize = 16;

/// Eight table entries that are loaded as one vector.
pub type Row = [f64; 8];

/// Rows of a table that start on a cache line.
#[repr(C, align(64))]
#[derive(Clone, Copy)]
pub struct Aligned<const N: usize>(pub [Row; N]);

/// Sixteen single-precision table entries that are searched as one vector.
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

    /// A mask of the same kind with no lane set.
    #[inline(always)]
    fn cleared(self) -> Self {
        self & !self
    }
}

/// A positive number written as c·(1 + r), where c is from a table and |r| ≤ 1/32.
pub struct ReducedLogarithm<R> {
    /// ln c.
    pub ln_c: R,
    /// r.
    pub r: R,
}

/// What a kernel needs of a number.
pub trait Real: Arithmetic {
    /// The result of a comparison.
    type Mask: Mask;
    /// Whether one value is so many independent vectors that the count of operations matters, and not their latency.
    const HIDES_LATENCY: bool = false;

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
    /// The number whose bits are `bits + term`, wrapping around.
    fn plus_bits(self, term: u64) -> Self;

    /// For `exp`: 2^(k/16), where k is the whole number in the low bits of `self`. It is `None` unless the
    /// instruction set can look a table up in its registers.
    #[inline(always)]
    fn exp2_by_table(self) -> Option<Self> {
        None
    }

    /// For `ln`: `self` reduced by a table. It is `None` unless the instruction set can look one up in its registers.
    #[inline(always)]
    fn ln_by_table(self) -> Option<ReducedLogarithm<Self>> {
        None
    }

    /// The smaller of the two. A NaN in `self` is kept.
    #[inline(always)]
    fn at_most(self, limit: Self) -> Self {
        Self::select(limit.lt(self), limit, self)
    }

    /// `self < limit`.
    #[inline(always)]
    fn below(self, limit: f64) -> Self::Mask {
        self.lt(self.constant(limit))
    }

    /// `self > limit`.
    #[inline(always)]
    fn above(self, limit: f64) -> Self::Mask {
        self.constant(limit).lt(self)
    }

    /// `low ≤ self ≤ high`.
    #[inline(always)]
    fn within(self, low: f64, high: f64) -> Self::Mask {
        self.constant(low).le(self) & self.le(self.constant(high))
    }

    /// `self`, brought into `low..=high`. A NaN is kept.
    #[inline(always)]
    fn limited(self, low: f64, high: f64) -> Self {
        self.at_least(self.constant(low)).at_most(self.constant(high))
    }

    /// `value` where `mask` is set, and zero elsewhere. `self` only gives the kind of number.
    #[inline(always)]
    fn when(self, mask: Self::Mask, value: f64) -> Self {
        Self::select(mask, self.constant(value), self.constant(0.0))
    }

    /// The exponential, to 2 ulp. Arguments below −340 are clamped, so the result is never zero.
    #[inline(always)]
    fn exp(self) -> Self {
        elementary::exp(self)
    }

    /// The natural logarithm, to 2 ulp; NaN unless `self` is positive and normal.
    #[inline(always)]
    fn ln(self) -> Self {
        elementary::ln(self)
    }

    /// The arctangent, to 3 ulp.
    #[inline(always)]
    fn atan(self) -> Self {
        elementary::atan(self)
    }

    /// The sine, to 3 ulp; NaN unless the angle is under a million radians.
    #[inline(always)]
    fn sin(self) -> Self {
        elementary::shifted_sine(self, 0.0)
    }

    /// The cosine, to 3 ulp; NaN unless the angle is under a million radians.
    #[inline(always)]
    fn cos(self) -> Self {
        elementary::shifted_sine(self, 1.0)
    }

    /// The exponentials of up to eight numbers. A single state takes them in one vector.
    #[inline(always)]
    fn exp_each<const N: usize>(values: [Self; N]) -> [Self; N] {
        each!(values, exp)
    }

    /// The logarithms of up to eight numbers. A single state takes them in one vector.
    #[inline(always)]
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
    /// Lanes that hold `values`: one constant for each term.
    fn column(self, values: Row) -> Self;
    /// The value for each term: the inverse of [`column`](Self::column).
    fn to_row(self) -> Row;
}

/// Lanes that hold a single state on a processor with a vector unit. A kernel can then take eight terms at once.
pub trait OneState: Lanes {
    /// Eight terms of the state's equation.
    type Terms: Terms;

    /// This value, repeated for each of eight terms.
    fn for_terms(self) -> Self::Terms;
    /// The sum over the terms of each of `values`, of which there are at most sixteen.
    fn sum_terms<const N: usize>(values: [Self::Terms; N]) -> [Self; N];
}

/// What the solvers need of a number: it holds `WIDTH` states.
pub trait Lanes: Real {
    /// How many states one value holds.
    const WIDTH: usize;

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
    /// Linear interpolation of each entry: `share` of the way from `near` to `far`.
    #[inline(always)]
    fn between(self, near: &Line, far: &Line, share: f32) -> Line {
        core::array::from_fn(|index| near[index] + share * (far[index] - near[index]))
    }
    /// The same for the first four entries of `near` and `far`.
    #[inline(always)]
    fn four_between(self, near: &[f32], far: &[f32], share: f32) -> [f32; 4] {
        core::array::from_fn(|index| near[index] + share * (far[index] - near[index]))
    }
    /// One lane.
    fn lane(&self, index: usize) -> f64;
    /// Runs `work`, which must be `#[inline(always)]`. For many states, it becomes a function of its own that keeps
    /// the instruction set: one function that held every solver would take several times as long to compile.
    #[inline(always)]
    fn out_of_line<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// The lanes one by one; entries from `WIDTH` on are zero.
    #[inline(always)]
    fn to_array(self) -> [f64; MAX_WIDTH] {
        let mut values = [0.0; MAX_WIDTH];
        self.store(&mut values);
        values
    }
}

/// Evaluates a polynomial, constant term first, by Estrin's scheme, whose latency grows only as log N.
#[inline(always)]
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
