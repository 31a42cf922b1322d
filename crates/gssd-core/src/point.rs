//! The equation of state at one temperature and density: the standards' (5), (10) and (12), and what follows from them.

use crate::helmholtz::Helmholtz;
use crate::lanes::{Arithmetic, Lanes, Real};
use crate::property::Property;

/// The least that 1 + A1 counts for in a denominator. It is zero at the critical point, and this is its rounding noise.
pub const ONE_PLUS_A1_FLOOR: f64 = 1e-14;

/// The properties at one temperature and density, in SI. `A` is a number, a vector of states, or an expression.
///
/// For a two-phase mixture, cv and the complexes are NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<A> {
    /// Temperature.
    pub t: A,
    /// Density.
    pub rho: A,
    /// Pressure.
    pub p: A,
    /// Enthalpy.
    pub h: A,
    /// Entropy.
    pub s: A,
    /// Internal energy.
    pub u: A,
    /// Isochoric heat capacity.
    pub cv: A,
    /// The complex A0. The complexes are kept without the 1 that is usually added to them,
    /// because in a dilute gas they are far smaller than the rounding of that sum.
    pub a0: A,
    /// The complex A1.
    pub a1: A,
    /// The complex A2.
    pub a2: A,
}

/// Builds a [`Point`] whose every field is `$value`, in which `$name` stands for that field of each `$point`.
macro_rules! each_field {
    ($($name:ident in $point:expr),* => $value:expr) => {
        each_field!(@fields [t rho p h s u cv a0 a1 a2] ($($name in $point),*) $value)
    };
    (@fields [$($field:ident)*] $bindings:tt $value:expr) => {
        Point { $($field: each_field!(@one $field $bindings $value)),* }
    };
    (@one $field:ident ($($name:ident in $point:expr),*) $value:expr) => {{
        $(let $name = $point.$field;)*
        $value
    }};
}

/// The derivatives of one property with respect to ln T and ln ρ, each with the other held.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gradient<A> {
    /// T·∂/∂T at constant density.
    pub by_t: A,
    /// ρ·∂/∂ρ at constant temperature.
    pub by_rho: A,
}

impl<A: Arithmetic> Gradient<A> {
    /// The Jacobian determinant of the two properties. (∂x/∂y) at constant z is `x.cross(z) / y.cross(z)`.
    #[inline(always)]
    pub fn cross(self, other: Self) -> A {
        self.by_t * other.by_rho - self.by_rho * other.by_t
    }
}

impl<A: Arithmetic> Point<A> {
    /// The properties that follow from `helmholtz`, for the specific gas constant `r`.
    #[inline(always)]
    pub fn new(r: A, t: A, rho: A, helmholtz: &Helmholtz<A>) -> Self {
        let a0 = helmholtz.a0();
        Self {
            t,
            rho,
            // (5), π = ωτ(1 + A0)/zc, times pc. This form doesn't depend on the rounding of the printed zc.
            p: rho * (r * t) * (a0 + 1.0),
            h: helmholtz.h(r, t),
            s: helmholtz.s(r),
            u: helmholtz.u(r, t),
            cv: helmholtz.cv(r),
            a0,
            a1: helmholtz.a1(),
            a2: helmholtz.a2(),
        }
    }

    /// 1 + A1 = (∂p/∂ρ)/RT at constant T. A phase is mechanically stable where this is positive.
    #[inline(always)]
    pub fn one_plus_a1(&self) -> A {
        self.a1 + 1.0
    }

    /// 1 + A1 for use in a denominator: never under [`ONE_PLUS_A1_FLOOR`].
    #[inline(always)]
    pub fn one_plus_a1_floored(&self) -> A {
        self.one_plus_a1().at_least(self.t.constant(ONE_PLUS_A1_FLOOR))
    }

    /// 1 + A2 = (∂p/∂T)/ρR at constant ρ. A fluid expands on heating where this is positive.
    #[inline(always)]
    pub fn one_plus_a2(&self) -> A {
        self.a2 + 1.0
    }

    /// R(1 + A2)², which (10) and (12) share.
    #[inline(always)]
    fn expansion_heat(&self, r: A) -> A {
        r * self.one_plus_a2() * self.one_plus_a2()
    }

    /// (10): cp = cv + R(1 + A2)²/(1 + A1).
    #[inline(always)]
    pub fn cp(&self, r: A) -> A {
        self.cv + self.expansion_heat(r) / self.one_plus_a1_floored()
    }

    /// (12): w² = RT(1 + A1)·cp/cv, with (10) put in for cp so that it stays finite at the critical point.
    #[inline(always)]
    pub fn w_squared(&self, r: A) -> A {
        r * self.t * (self.one_plus_a1() + self.expansion_heat(r) / self.cv)
    }

    /// Any property that follows from this point alone; `None` for q, the transport properties, and those that
    /// [need more of the equation](Property::needs_parts).
    #[inline(always)]
    pub fn get(&self, r: A, property: Property) -> Option<A> {
        let one = r.constant(1.0);
        Some(match property {
            Property::T => self.t,
            Property::P => self.p,
            Property::Rho => self.rho,
            Property::H => self.h,
            Property::S => self.s,
            Property::U => self.u,
            Property::Cv => self.cv,
            Property::Cp => self.cp(r),
            Property::W => self.w_squared(r).sqrt(),
            Property::Z => self.p / (self.rho * r * self.t),
            Property::Gibbs => self.h - self.t * self.s,
            Property::Helmholtz => self.u - self.t * self.s,
            Property::Expansivity => self.one_plus_a2() / (self.t * self.one_plus_a1_floored()),
            Property::Compressibility => one / (self.rho * r * self.t * self.one_plus_a1_floored()),
            Property::JouleThomson => {
                let cp_times_one_plus_a1 = self.cv * self.one_plus_a1() + self.expansion_heat(r);
                (self.a2 - self.a1) / (self.rho * cp_times_one_plus_a1)
            }
            Property::IsentropicExponent => self.w_squared(r) * self.rho / self.p,
            Property::Mu | Property::Lambda | Property::Nu | Property::Prandtl | Property::Q => return None,
            Property::Cp0
            | Property::SecondVirial
            | Property::ThirdVirial
            | Property::Fugacity
            | Property::FundamentalDerivative => return None,
        })
    }

    /// The gradient of T, p, ρ, h, s, u, or the Gibbs or Helmholtz energy in a single phase; `None` for any other property.
    #[inline(always)]
    pub(crate) fn gradient(&self, r: A, property: Property) -> Option<Gradient<A>> {
        let (rt, zero) = (r * self.t, r.constant(0.0));
        let (by_t, by_rho) = match property {
            Property::T => (self.t, zero),
            Property::Rho => (zero, self.rho),
            Property::P => (self.rho * rt * self.one_plus_a2(), self.rho * rt * self.one_plus_a1()),
            Property::H => (self.cv * self.t + rt * self.one_plus_a2(), rt * (self.a1 - self.a2)),
            Property::S => (self.cv, -(r * self.one_plus_a2())),
            Property::U => (self.cv * self.t, rt * (self.a0 - self.a2)),
            Property::Gibbs => (rt * self.one_plus_a2() - self.t * self.s, rt * self.one_plus_a1()),
            Property::Helmholtz => (-self.t * self.s, self.p / self.rho),
            _ => return None,
        };
        Some(Gradient { by_t, by_rho })
    }
}

impl<A: Copy> Point<A> {
    /// This point with `change` applied to every field.
    pub(crate) fn map(&self, change: impl Fn(A) -> A) -> Self {
        each_field!(field in self => change(field))
    }
}

impl<R: Real> Point<R> {
    /// A point with `value` in every field.
    #[inline(always)]
    pub(crate) fn filled(value: R) -> Self {
        each_field!(=> value)
    }

    /// Takes `other` in the lanes of `mask`.
    #[inline(always)]
    pub(crate) fn merge(&mut self, mask: R::Mask, other: &Self) {
        *self = each_field!(old in self, new in other => R::select(mask, new, old));
    }
}

impl<L: Lanes> Point<L> {
    /// The state in one lane.
    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> Point<f64> {
        each_field!(lanes in self => lanes.lane(lane))
    }
}

impl Point<f64> {
    /// This point in every lane of a number of the same kind as `like`.
    #[inline(always)]
    pub(crate) fn spread<A: Arithmetic>(&self, like: A) -> Point<A> {
        each_field!(value in self => like.constant(value))
    }
}
