//! Numbers that carry their first derivatives by ln T and ln ρ through any formula.
//!
//! With these, the formulas of [`Point`](crate::point::Point) give the derivatives of cp, w and the rest, and the
//! formulas for first derivatives give second ones. No such derivative is written out by hand.
//!
//! In a dilute gas most quantities are a whole power of ρ and T, times a factor that hardly varies. A derivative often
//! depends on that factor alone, which would be lost in rounding if it were added to the powers. So a [`Jet`] keeps the
//! powers apart, as integers that cancel exactly.

use core::ops::{Add, Div, Mul, Neg, Sub};

use crate::lanes::Arithmetic;
use crate::point::Gradient;

/// The quantity `scaled`·ω^`omega_power`, with its derivatives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet {
    /// ω = ρ/ρc at the state.
    omega: f64,
    omega_power: i32,
    /// The power of T that `scaled` is taken to contain. It only says which part of a derivative is exact.
    t_power: i32,
    scaled: f64,
    /// The derivatives of `scaled`, less the part `t_power`·`scaled` of the one by ln T.
    rest: Gradient<f64>,
}

impl Jet {
    /// A quantity with no power of T or ρ, at a state whose reduced density is `omega`.
    #[inline]
    pub fn new(omega: f64, value: f64, by_t: f64, by_rho: f64) -> Self {
        Self { omega, omega_power: 0, t_power: 0, scaled: value, rest: Gradient { by_t, by_rho } }
    }

    /// The reduced density `omega` itself.
    pub fn omega(omega: f64) -> Self {
        Self { omega_power: 1, ..Self::new(omega, 1.0, 0.0, 0.0) }
    }

    /// The temperature `t` itself.
    pub fn temperature(omega: f64, t: f64) -> Self {
        Self { t_power: 1, ..Self::new(omega, t, 0.0, 0.0) }
    }

    /// The value, as a plain number.
    #[inline]
    pub fn value(self) -> f64 {
        self.with_powers(0, self.t_power).scaled
    }

    /// The derivatives. They are good as values only, since their own derivatives are not known.
    #[inline]
    pub fn gradient(self) -> Gradient<Self> {
        let derivative = |power: i32, rest: f64| Self {
            scaled: f64::from(power) * self.scaled + rest,
            rest: Gradient { by_t: 0.0, by_rho: 0.0 },
            ..self
        };
        Gradient {
            by_t: derivative(self.t_power, self.rest.by_t),
            by_rho: derivative(self.omega_power, self.rest.by_rho),
        }
    }

    /// The same quantity, with other powers taken out of it.
    #[inline]
    fn with_powers(self, omega_power: i32, t_power: i32) -> Self {
        let surplus = self.omega_power - omega_power;
        let by_t = self.rest.by_t + f64::from(self.t_power - t_power) * self.scaled;
        let by_rho = self.rest.by_rho + f64::from(surplus) * self.scaled;
        let rescaled = |value: f64| {
            (0..surplus.abs()).fold(value, |value, _| if surplus > 0 { value * self.omega } else { value / self.omega })
        };
        let rest = Gradient { by_t: rescaled(by_t), by_rho: rescaled(by_rho) };
        Self { omega_power, t_power, scaled: rescaled(self.scaled), rest, ..self }
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.scaled == 0.0 && self.rest.by_t == 0.0 && self.rest.by_rho == 0.0
    }
}

impl Add for Jet {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        // The sum has the powers of the term that dominates in a dilute gas.
        let self_leads = other.is_zero() || (self.omega_power <= other.omega_power && !self.is_zero());
        let (leading, lesser) = if self_leads { (self, other) } else { (other, self) };
        let lesser = lesser.with_powers(leading.omega_power, leading.t_power);
        let rest =
            Gradient { by_t: leading.rest.by_t + lesser.rest.by_t, by_rho: leading.rest.by_rho + lesser.rest.by_rho };
        Self { scaled: leading.scaled + lesser.scaled, rest, ..leading }
    }
}

impl Mul for Jet {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let product_rule = |own: f64, others: f64| own * other.scaled + self.scaled * others;
        Self {
            omega: self.omega,
            omega_power: self.omega_power + other.omega_power,
            t_power: self.t_power + other.t_power,
            scaled: self.scaled * other.scaled,
            rest: Gradient {
                by_t: product_rule(self.rest.by_t, other.rest.by_t),
                by_rho: product_rule(self.rest.by_rho, other.rest.by_rho),
            },
        }
    }
}

impl Div for Jet {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let scaled = self.scaled / other.scaled;
        let quotient_rule = |own: f64, others: f64| (own - scaled * others) / other.scaled;
        Self {
            omega: self.omega,
            omega_power: self.omega_power - other.omega_power,
            t_power: self.t_power - other.t_power,
            scaled,
            rest: Gradient {
                by_t: quotient_rule(self.rest.by_t, other.rest.by_t),
                by_rho: quotient_rule(self.rest.by_rho, other.rest.by_rho),
            },
        }
    }
}

impl Neg for Jet {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Sub for Jet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Add<f64> for Jet {
    type Output = Self;

    #[inline]
    fn add(self, other: f64) -> Self {
        self + self.constant(other)
    }
}

impl Mul<f64> for Jet {
    type Output = Self;

    #[inline]
    fn mul(self, other: f64) -> Self {
        self * self.constant(other)
    }
}

impl Arithmetic for Jet {
    #[inline]
    fn constant(self, value: f64) -> Self {
        Self::new(self.omega, value, 0.0, 0.0)
    }

    fn sqrt(self) -> Self {
        let Self { omega, scaled, rest, .. } = self.with_powers(0, 0);
        let root = Arithmetic::sqrt(scaled);
        Self::new(omega, root, rest.by_t / (2.0 * root), rest.by_rho / (2.0 * root))
    }

    /// The floor stands in for the value alone: it marks where rounding has taken over, and not a flat stretch.
    fn at_least(self, floor: Self) -> Self {
        if self.value() < floor.value() { Self { scaled: floor.value(), ..self.with_powers(0, 0) } } else { self }
    }
}
