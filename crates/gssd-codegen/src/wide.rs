//! Double-double numbers, which have about 31 digits. They fold the graph's constants, and solve for the phases near
//! the critical point, where `f64` loses most of its digits.
//!
//! A user's build script runs this code unoptimised, where a library of arbitrary precision would take minutes.

use std::ops::{Add, Div, Mul, Neg, Sub};

use gssd_core::internal::Arithmetic;

/// The unevaluated sum of two `f64`, the second under half an ulp of the first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Wide(f64, f64);

const LN_2: Wide = Wide(std::f64::consts::LN_2, 2.319_046_813_846_299_6e-17);
const PI: Wide = Wide(std::f64::consts::PI, 1.224_646_799_147_353_2e-16);

impl Wide {
    pub const ZERO: Self = Self(0.0, 0.0);
    pub const ONE: Self = Self(1.0, 0.0);

    /// The sum of `high` and a much smaller `low`.
    fn normalised(high: f64, low: f64) -> Self {
        let sum = high + low;
        if sum.is_finite() { Self(sum, low - (sum - high)) } else { Self(high, 0.0) }
    }

    /// The bits of both parts. Adding zero makes −0 and +0 the same.
    pub fn bits(self) -> [u64; 2] {
        [(self.0 + 0.0).to_bits(), (self.1 + 0.0).to_bits()]
    }

    pub fn powf(self, exponent: f64) -> Self {
        match exponent {
            _ if exponent.fract() != 0.0 && self.0 != 0.0 => (self.ln() * exponent).exp(),
            _ if self.0 == 0.0 || exponent.abs() > 1024.0 => self.0.powf(exponent).into(),
            ..0.0 => Self::ONE / self.powf(-exponent),
            _ => (0..exponent as u32).fold(Self::ONE, |power, _| power * self),
        }
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl Add for Wide {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        let part = sum - self.0;
        Self::normalised(sum, (self.0 - (sum - part)) + (other.0 - part) + (self.1 + other.1))
    }
}

impl Mul for Wide {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let product = self.0 * other.0;
        // `mul_add` calls the C library's `fma`. MinGW's rounds more than once, and so loses what is wanted here.
        let error = if cfg!(all(windows, target_env = "gnu")) {
            error_of_product(self.0, other.0)
        } else {
            self.0.mul_add(other.0, -product)
        };
        Self::normalised(product, error + (self.0 * other.1 + self.1 * other.0))
    }
}

/// What rounding takes from `a * b`, exactly and without a fused multiply-add, by Dekker's method.
fn error_of_product(a: f64, b: f64) -> f64 {
    /// Two parts of 26 bits each, whose products with other such parts are exact.
    fn halves(x: f64) -> (f64, f64) {
        let scaled = x * ((1 << 27) + 1) as f64;
        let high = scaled - (scaled - x);
        (high, x - high)
    }
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    a_high * b_high - a * b + a_high * b_low + a_low * b_high + a_low * b_low
}

impl Div for Wide {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let quotient = self.0 / other.0;
        Self::normalised(quotient, (self - other * quotient).0 / other.0)
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Sub for Wide {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Add<f64> for Wide {
    type Output = Self;
    fn add(self, other: f64) -> Self {
        self + Self(other, 0.0)
    }
}

impl Mul<f64> for Wide {
    type Output = Self;
    fn mul(self, other: f64) -> Self {
        self * Self(other, 0.0)
    }
}

impl Arithmetic for Wide {
    fn constant(self, value: f64) -> Self {
        value.into()
    }

    fn sqrt(self) -> Self {
        let root = self.0.sqrt();
        Self::normalised(root, (self - Self::from(root) * root).0 / (2.0 * root))
    }

    fn at_least(self, floor: Self) -> Self {
        if self < floor { floor } else { self }
    }
}

/// A number that a program can be run in: `f64` or [`Wide`].
pub trait Scalar: Arithmetic + PartialOrd {
    /// `value`, rounded if need be.
    fn of(value: Wide) -> Self;
    /// The nearest `f64`.
    fn value(self) -> f64;
    fn exp(self) -> Self;
    fn ln(self) -> Self;
    fn atan(self) -> Self;
    fn sin(self) -> Self;
    fn cos(self) -> Self;
}

impl Scalar for f64 {
    fn of(value: Wide) -> Self {
        value.0
    }

    fn value(self) -> f64 {
        self
    }

    fn exp(self) -> Self {
        f64::exp(self)
    }

    fn ln(self) -> Self {
        f64::ln(self)
    }

    fn atan(self) -> Self {
        f64::atan(self)
    }

    fn sin(self) -> Self {
        f64::sin(self)
    }

    fn cos(self) -> Self {
        f64::cos(self)
    }
}

impl Scalar for Wide {
    fn of(value: Wide) -> Self {
        value
    }

    fn value(self) -> f64 {
        self.0
    }

    fn exp(self) -> Self {
        /// The argument is halved this often, so that eleven terms of the series reach 10⁻³².
        const HALVINGS: i32 = 6;
        const TERMS: u32 = 11;
        if !(self.0.abs() < 600.0) {
            return self.0.exp().into();
        }
        let k = (self.0 / LN_2.0).round();
        let r = (self - LN_2 * k) * 0.5_f64.powi(HALVINGS);
        // The series times 11!, whose coefficients are whole numbers.
        let (mut sum, mut factorial) = (r, 1.0);
        for n in (2..=TERMS).rev() {
            factorial *= f64::from(n);
            sum = (sum + factorial) * r;
        }
        // This is exp(r) − 1. Squaring in that form, (e + 1)² − 1 = e·(e + 2), keeps its small digits.
        let mut less_one = sum / Self::from(factorial);
        for _ in 0..HALVINGS {
            less_one = less_one * (less_one + 2.0);
        }
        (less_one + 1.0) * 2.0_f64.powi(k as i32)
    }

    fn ln(self) -> Self {
        let rough = self.0.ln();
        if !rough.is_finite() {
            return rough.into();
        }
        // With e = x·exp(−rough) − 1, which is tiny, ln x = rough + e − e²/2.
        let excess = self * Self::from(-rough).exp() + -1.0;
        excess + rough + -0.5 * excess.0 * excess.0
    }

    fn atan(self) -> Self {
        // One Newton step from the `f64` value y: the rest of the angle has the tangent (x − tan y)/(1 + x·tan y).
        let rough = Self::from(self.0.atan());
        let (sine, cosine) = (rough.sin(), rough.cos());
        if self.0.is_finite() { rough + (self * cosine - sine) / (cosine + self * sine) } else { rough }
    }

    fn sin(self) -> Self {
        /// For an angle up to π, the terms after this many are under 10⁻³².
        const TERMS: u32 = 23;
        let angle = self - PI * (2.0 * (self.0 / (2.0 * PI.0)).round());
        let nested =
            |inner: Self, n: u32| Self::ONE - inner * angle * angle / Self::from(f64::from(2 * n * (2 * n + 1)));
        angle * (1..TERMS).rev().fold(Self::ONE, nested)
    }

    fn cos(self) -> Self {
        (self + PI * 0.5).sin()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn functions_reach_thirty_digits() {
        let close = |a: Wide, b: Wide| assert!(((a - b) / b).0.abs() < 1e-30, "{a:?} against {b:?}");
        close(Wide::ONE.exp(), Wide(std::f64::consts::E, 1.445_646_891_729_250_2e-16));
        close(Wide::from(10.0).ln(), Wide(std::f64::consts::LN_10, -2.170_756_223_382_249_4e-16));
        close(Wide::from(2.0).sqrt(), Wide(std::f64::consts::SQRT_2, -9.667_293_313_452_913e-17));
        close(Wide::ONE.atan() * 4.0, PI);
        close((PI * 25.0 / Wide::from(6.0)).sin(), Wide::from(0.5));
        close((PI / Wide::from(-3.0)).cos(), Wide::from(0.5));
        close(Wide::ONE / Wide::from(3.0) * 3.0, Wide::ONE);
    }

    #[test]
    fn the_error_of_a_product_is_that_of_whole_numbers() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..10_000 {
            let [a, b] = [(); 2].map(|()| random.i64(-(1 << 53)..1 << 53));
            let exact = i128::from(a) * i128::from(b) - (a as f64 * b as f64) as i128;
            assert_eq!(super::error_of_product(a as f64, b as f64), exact as f64, "{a} times {b}");
        }
    }
}
