//! `exp`, `ln`, `atan`, `sin` and `cos` for any kind of lane, without branches or gathers from memory.
//!
//! Each reduces its argument to a short range, and takes a polynomial there.
//! The polynomials are Chebyshev fits over the reduced ranges, made in 40-digit arithmetic.

use core::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, LOG2_E, SQRT_2};

use super::{Real, ReducedLogarithm, polynomial};

/// ln 2 in two parts. The first has 21 trailing zero bits, so its multiples are exact.
const LN_2_HEAD: f64 = f64::from_bits(0x3FE6_2E42_FEE0_0000);
const LN_2_TAIL: f64 = 1.908_214_929_270_587_7e-10;
const TWO_TO_52: f64 = (1_u64 << 52) as f64;
const EXPONENT_BIAS: f64 = 1023.0;
/// `exp` clamps its argument here. A product of two smaller results would be subnormal, which is slow.
const EXP_LOWEST: f64 = -340.0;
/// At this argument the power of two has the bits of infinity.
const EXP_OVERFLOW: f64 = 709.79;

/// (eʳ − 1 − r)/r² for |r| ≤ ln 2 / 2.
const EXP: [f64; 10] = [
    0.5000000000000001,
    0.16666666666666669,
    0.04166666666662413,
    0.008333333333330062,
    0.0013888888917213717,
    0.00019841269863053618,
    2.4801521295954376e-05,
    2.7557268459997064e-06,
    2.7620088445409746e-07,
    2.510038549551032e-08,
];

/// (eʳ − 1 − r)/r² for |r| ≤ ln 2 / 32, after reduction by a table.
const EXP_NARROW: [f64; 5] =
    [0.5, 0.16666666665296223, 0.04166666666495362, 0.008333449934107185, 0.0013889034639665864];

/// (ln(1 + r) − r)/r² for |r| ≤ 1/32.
const LN_NARROW: [f64; 8] = [
    -0.4999999999999993,
    0.3333333333333327,
    -0.2500000000233204,
    0.20000000002120089,
    -0.1666665472825626,
    0.14285703432369223,
    -0.1251955312667663,
    0.11128886987006753,
];

/// (2·artanh(s)/s − 2)/s², in s², for |s| ≤ (√2 − 1)/(√2 + 1).
const LN: [f64; 7] = [
    0.666666666666667,
    0.3999999999989924,
    0.2857142862609589,
    0.2222221111514416,
    0.18182890556695602,
    0.1533167403016786,
    0.1461703754879165,
];

/// π/2 in three parts. The first two have 33 bits each, so their products with a whole number under 2²⁰ are exact.
const HALF_PI_PARTS: [f64; 3] =
    [f64::from_bits(0x3FF9_21FB_5440_0000), f64::from_bits(0x3DD0_B461_1A60_0000), 2.022_266_248_795_950_6e-21];
/// The largest angle whose number of quarter turns is under 2²⁰.
const LARGEST_ANGLE: f64 = 1e6;

/// (sin(r)/r − 1)/r², in r², for |r| ≤ π/2. This one is Taylor's series, up to r²¹.
const SIN: [f64; 10] = {
    let (mut terms, mut index, mut factorial) = ([0.0; 10], 0, 1.0);
    while index < terms.len() {
        factorial *= -(((2 * index + 2) * (2 * index + 3)) as f64);
        terms[index] = 1.0 / factorial;
        index += 1;
    }
    terms
};

/// (atan(s)/s − 1)/s², in s², for |s| ≤ √2 − 1.
const ATAN: [f64; 11] = [
    -0.3333333333333333,
    0.19999999999995513,
    -0.1428571428466518,
    0.11111111015146714,
    -0.0909090457366906,
    0.07692183087342026,
    -0.06664509989818045,
    0.058581362519061465,
    -0.05085383488842831,
    0.03922974453661223,
    -0.019174543572021332,
];

#[inline(always)]
fn series<R: Real, const N: usize>(x: R, coefficients: &[f64; N]) -> R {
    if const { R::HIDES_LATENCY } {
        // Horner's rule, for the even and the odd powers side by side, takes fewer operations and registers.
        let (square, mut sums) = (x * x, [x; 2]);
        for i in (0..N).rev() {
            let coefficient = x.constant(coefficients[i]);
            sums[i % 2] = if i + 2 < N { sums[i % 2].fma(square, coefficient) } else { coefficient };
        }
        return sums[1].fma(x, sums[0]);
    }
    let mut terms = [x; N];
    for i in 0..N {
        terms[i] = x.constant(coefficients[i]);
    }
    polynomial(x, terms)
}

/// x − k·ln 2/parts: what is left of an argument after `k` steps of ln 2/`parts` are taken out.
#[inline(always)]
fn remainder<R: Real>(x: R, k: R, parts: f64) -> R {
    k.fma(x.constant(-LN_2_TAIL / parts), k.fma(x.constant(-LN_2_HEAD / parts), x))
}

#[inline(always)]
pub(super) fn exp<R: Real>(x: R) -> R {
    let x = x.limited(EXP_LOWEST, EXP_OVERFLOW);
    // Adding 1.5·2⁵² rounds to a whole number of steps, and leaves that number in the low bits.
    let (round, biased) = (x.constant(1.5 * TWO_TO_52), x.constant(1.5 * TWO_TO_52 + EXPONENT_BIAS));
    let fine = x.fma(x.constant(16.0 * LOG2_E), round);
    if let Some(scale) = fine.exp2_by_table() {
        let r = remainder(x, fine - round, 16.0);
        let (square, [low @ .., last]) = (r * r, EXP_NARROW);
        let high = square.fma(x.constant(last), series(r, &[low[2], low[3]]));
        return high.fma(square, series(r, &[low[0], low[1]])).fma(square, r).fma(scale, scale);
    }
    let coarse = x.fma(x.constant(LOG2_E), biased);
    let (r, scale) = (remainder(x, coarse - biased, 1.0), coarse.shifted_bits::<52, 0>(0));
    series(r, &EXP).fma(r * r, r).fma(scale, scale)
}

#[inline(always)]
pub(super) fn ln<R: Real>(x: R) -> R {
    let (valid, nan) = (x.within(f64::MIN_POSITIVE, f64::MAX), x.constant(f64::NAN));
    if let Some(ReducedLogarithm { ln_c, r }) = x.ln_by_table() {
        return series(r, &LN_NARROW).fma(r * r, r) + R::select(valid, ln_c, nan);
    }
    // x = 2^k·(1 + f), with 1 + f from 1/√2 to √2. Moving the bits up makes the exponent step at 1/√2, and not at 1.
    let moved = x.plus_bits(1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let k = moved.shifted_bits::<0, 52>(TWO_TO_52.to_bits()) + -(TWO_TO_52 + EXPONENT_BIAS);
    let f = moved.shifted_bits::<12, 12>(0).plus_bits(FRAC_1_SQRT_2.to_bits()) + -1.0;
    let s = f / (f + 2.0);
    let z = s * s;
    // ln(1 + f) = 2s + s·z·LN(z), and 2s = f − s·f keeps the leading term exact.
    let small = s.fma(z.fma(series(z, &LN), -f), k * LN_2_TAIL);
    let value = k.fma(x.constant(LN_2_HEAD), f + small);
    R::select(valid, value, nan)
}

#[inline(always)]
pub(super) fn atan<R: Real>(x: R) -> R {
    let size = x.abs();
    let one = x.constant(1.0);
    let (large, middle) = (size.above(SQRT_2 + 1.0), size.above(SQRT_2 - 1.0));
    let numerator = R::select(large, -one, R::select(middle, size - one, size));
    let denominator = R::select(large, size, R::select(middle, size + one, one));
    let s = numerator / denominator;
    let z = s * s;
    let offset = R::select(large, x.constant(FRAC_PI_2), x.when(middle, FRAC_PI_4));
    let value = offset + (s * z).fma(series(z, &ATAN), s);
    R::select(x.below(0.0), -value, value)
}

/// sin(x + `quarter_turns`·π/2), where `quarter_turns` is 0 for the sine and 1 for the cosine.
#[inline(always)]
pub(super) fn shifted_sine<R: Real>(x: R, quarter_turns: f64) -> R {
    // Adding this and taking it away again rounds to a whole number.
    const ROUND: f64 = 1.5 * TWO_TO_52;
    // The angle is k·π + r with |r| ≤ π/2, and its sine is (−1)^k·sin r.
    let k = (x * FRAC_1_PI + 0.5 * quarter_turns + ROUND) + -ROUND;
    let (count, mut r) = (k * 2.0 + -quarter_turns, x);
    for part in HALF_PI_PARTS {
        r = count.fma(x.constant(-part), r);
    }
    let square = r * r;
    let sine = (r * square).fma(series(square, &SIN), r);
    let is_odd = (k * 0.5 - ((k * 0.5 + ROUND) + -ROUND)).abs().above(0.25);
    R::select(x.abs().below(LARGEST_ANGLE), R::select(is_odd, -sine, sine), x.constant(f64::NAN))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use crate::dispatch::{InstructionSet, Task};
    use crate::kernel::KernelLanes;

    /// `exp`, `ln`, `atan`, `sin` and `cos`, on the lanes of an array or of a single state.
    struct Functions<const MANY: bool>(f64);

    impl<const MANY: bool> Task for Functions<MANY> {
        type Output = [f64; 5];
        const MANY: bool = MANY;

        #[inline(always)]
        fn run<L: KernelLanes>(self, zero: L) -> [f64; 5] {
            let x = zero.constant(self.0);
            [x.exp(), x.ln(), x.atan(), x.sin(), x.cos()].map(|value| value.lane(L::WIDTH - 1))
        }
    }

    fn on_all_lanes(x: f64) -> impl Iterator<Item = [f64; 5]> {
        InstructionSet::available().flat_map(move |set| [set.run(Functions::<true>(x)), set.run(Functions::<false>(x))])
    }

    fn ulps(ours: f64, reference: f64) -> u64 {
        ours.to_bits().abs_diff(reference.to_bits())
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn agree_with_the_standard_library(x in -339.0..700.0_f64, near in -3.0..3.0_f64) {
            for x in [x, near, near / 30.0, near * 1e-9] {
                for ([exp, _, atan, sin, cos], [_, ln, ..]) in on_all_lanes(x).zip(on_all_lanes(x.exp())) {
                    prop_assert!(ulps(exp, x.exp()) <= 2);
                    prop_assert!(ulps(ln, x.exp().ln()) <= 2);
                    prop_assert!(ulps(atan, x.atan()) <= 3);
                    prop_assert!(ulps(sin, x.sin()) <= 3 && ulps(cos, x.cos()) <= 3);
                }
            }
        }
    }

    #[test]
    fn special_values_never_become_ordinary_numbers() {
        assert!(on_all_lanes(f64::NAN).all(|values| values.iter().all(|value| value.is_nan())));
        assert!(on_all_lanes(2e6).all(|[.., sin, cos]| sin.is_nan() && cos.is_nan()));
        assert!(on_all_lanes(1e300).all(|[exp, ..]| exp == f64::INFINITY));
        assert!(on_all_lanes(f64::NEG_INFINITY).all(|[exp, ..]| (0.0..1e-147).contains(&exp)));
        for x in [f64::NAN, -1.0, 0.0, 1e-310, f64::INFINITY] {
            assert!(on_all_lanes(x).all(|[_, ln, ..]| ln.is_nan()));
        }
    }
}
