//! The exponential and the logarithm, to the precision of their argument. They are nearly all of the reference's work,
//! and `dashu`'s own are many times slower.

use super::{Big, big, small};

/// The series of the exponential is summed for an argument under two to minus this power.
const REDUCED_BITS: usize = 16;
/// Bits that are carried beyond those wanted, for the rounding of the sums.
const GUARD_BITS: usize = 24;

/// e^x = (e^(x/2ⁿ))^(2ⁿ), with Taylor's series for the small argument. Each squaring loses one bit.
pub fn exp(x: &Big) -> Big {
    let halvings = REDUCED_BITS + small(x).abs().max(1.0).log2().ceil() as usize;
    let bits = x.precision() + halvings + GUARD_BITS;
    let reduced = x.clone().with_precision(bits).value() >> halvings as isize;
    let series = (1..=bits / REDUCED_BITS).rev().fold(Big::ONE, |sum, n| Big::ONE + sum * &reduced / Big::from(n));
    (0..halvings).fold(series, |power, _| power.sqr()).with_precision(x.precision()).value()
}

/// By Halley's method on e^y = x, which triples the correct bits of the `f64` logarithm at each step.
pub fn ln(x: &Big) -> Big {
    let precise = |value: Big| value.with_precision(x.precision() + GUARD_BITS).value();
    let (mut y, mut correct_bits) = (precise(big(small(x).ln())), 40);
    while correct_bits < x.precision() + GUARD_BITS {
        let power = exp(&y);
        y += ((x - &power) / (x + &power)) << 1;
        correct_bits *= 3;
    }
    y.with_precision(x.precision()).value()
}

#[test]
fn they_agree_with_dashus_to_the_last_bits() {
    for bits in [256, 1500] {
        let is_small = |error: Big| small(&(error << (bits as isize - 4))).abs() < 1.0;
        for value in [1e-110, 1e-9, 0.3, 1.0, 1.000_000_1, 47.0, 9e4] {
            let x = big(value).with_precision(bits).value();
            assert!(is_small((ln(&x) - x.ln()) / big(value.ln().abs().max(1.0))), "ln {value}");
            assert!([-&x, x].iter().all(|x| is_small(exp(x) / x.exp() - Big::ONE)), "exp {value}");
        }
    }
}
