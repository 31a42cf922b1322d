//! From the Helmholtz function to the properties: the standards' (5) and (8)–(12).

use crate::Property;
use crate::lanes::{Arithmetic, Real};

/// The floor of 1 + A1 in a denominator. It is zero at the critical point, and this is its noise.
pub const STIFFNESS_FLOOR: f64 = 1e-14;

/// The reduced Helmholtz energy f = f0 + fr, with Δh0 and Δs0 folded in, and its derivatives:
/// f, Θf, Θ²f, Dfr, D²fr, DΘfr, where D = ω·∂/∂ω and Θ = θ·∂/∂θ.
pub type Helmholtz<A> = [A; 6];

/// The equation of state at one temperature and density, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "the standards' own symbols")]
pub struct Point<A> {
    pub t: A,
    pub rho: A,
    pub p: A,
    pub h: A,
    pub s: A,
    pub u: A,
    pub cv: A,
    /// 1 + A1 = (∂p/∂ρ)/RT at constant T.
    pub stiffness: A,
    /// 1 + A2 = (∂p/∂T)/ρR at constant ρ.
    pub thermal: A,
}

impl<A: Arithmetic> Point<A> {
    /// `r` is the specific gas constant.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(r: A, t: A, rho: A, helmholtz: &Helmholtz<A>) -> Self {
        let [f, energy, f_tt, f_d, f_dd, f_dt] = *helmholtz;
        let (rt, z) = (r * t, f_d + 1.0);
        Self {
            t,
            rho,
            p: rho * rt * z,
            h: rt * (energy + z),
            s: r * (energy - f),
            u: rt * energy,
            cv: r * (energy - f_tt),
            stiffness: z + f_dd,
            thermal: z - f_dt,
        }
    }

    /// 1 + A1, kept off zero.
    #[cfg_attr(optimised, inline(always))]
    pub fn floored_stiffness(&self) -> A {
        self.stiffness.at_least(self.t.constant(STIFFNESS_FLOOR))
    }

    /// The isobaric heat capacity.
    #[cfg_attr(optimised, inline(always))]
    pub fn cp(&self, r: A) -> A {
        self.cv + r * self.thermal * self.thermal / self.floored_stiffness()
    }

    /// The speed of sound squared, in a form that stays finite at the critical point.
    #[cfg_attr(optimised, inline(always))]
    pub fn w_squared(&self, r: A) -> A {
        r * self.t * (self.stiffness + r * self.thermal * self.thermal / self.cv)
    }

    /// Any property that follows from the equation of state alone.
    #[cfg_attr(optimised, inline(always))]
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
            Property::Expansivity => self.thermal / (self.t * self.floored_stiffness()),
            Property::Compressibility => one / (self.rho * r * self.t * self.floored_stiffness()),
            Property::JouleThomson => {
                let heat = self.cv * self.stiffness + r * self.thermal * self.thermal;
                (self.thermal - self.stiffness) / (self.rho * heat)
            }
            Property::IsentropicExponent => self.w_squared(r) * self.rho / self.p,
            Property::Mu | Property::Lambda | Property::Nu | Property::Prandtl | Property::Q => return None,
        })
    }

    /// The derivatives of T, p, ρ, h, s or u with respect to ln T and to ln ρ.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn gradient(&self, r: A, property: Property) -> Option<[A; 2]> {
        let (rt, zero) = (r * self.t, r.constant(0.0));
        Some(match property {
            Property::T => [self.t, zero],
            Property::Rho => [zero, self.rho],
            Property::P => [self.rho * rt * self.thermal, self.rho * rt * self.stiffness],
            Property::H => [self.cv * self.t + rt * self.thermal, rt * (self.stiffness - self.thermal)],
            Property::S => [self.cv, -(r * self.thermal)],
            Property::U => [self.cv * self.t, self.p / self.rho - rt * self.thermal],
            _ => return None,
        })
    }
}

impl<R: Real> Point<R> {
    /// Takes `other` in the lanes of `mask`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn merge(&mut self, mask: R::Mask, other: &Self) {
        macro_rules! fields {
            ($($field:ident)*) => { $(self.$field = R::select(mask, other.$field, self.$field);)* };
        }
        fields!(t rho p h s u cv stiffness thermal);
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn filled(x: R) -> Self {
        Self { t: x, rho: x, p: x, h: x, s: x, u: x, cv: x, stiffness: x, thermal: x }
    }
}

impl<L: crate::lanes::Lanes> Point<L> {
    /// One lane.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn lane(&self, lane: usize) -> Point<f64> {
        macro_rules! fields {
            ($($field:ident)*) => { Point { $($field: self.$field.lane(lane)),* } };
        }
        fields!(t rho p h s u cv stiffness thermal)
    }
}

impl Point<f64> {
    /// The same point in every lane.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn spread<A: Arithmetic>(&self, like: A) -> Point<A> {
        macro_rules! fields {
            ($($field:ident)*) => { Point { $($field: like.constant(self.$field)),* } };
        }
        fields!(t rho p h s u cv stiffness thermal)
    }
}
