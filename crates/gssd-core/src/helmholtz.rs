//! The derivatives of the reduced Helmholtz energy, and the standards' equations (13)–(22) in terms of them.
//!
//! Equations are numbered as in benzene's standard, and `docs/equations.md` sets them out. The reduced
//! Helmholtz energy (1) is f = f0 + fr, a function of ω = ρ/ρc and θ = Tc/T. All derivatives here are
//! logarithmic: in a field's name, each `d` stands for ω·∂/∂ω and each `t` for θ·∂/∂θ.
//!
//! The standards print the complexes A0 to A5 as sums over the terms φ of fr, with the factors X, U, Y and
//! Q of (23)–(26). Those factors are logarithmic derivatives of one term:
//!
//! | (23) | (24) | (25) | (26) |
//! |---|---|---|---|
//! | X = ω·∂ln φ/∂ω | U = ω·∂X/∂ω | Y = −θ·∂ln φ/∂θ | Q = −θ·∂Y/∂θ |
//!
//! `gssd-codegen` differentiates each term symbolically, so the sums arrive here already taken.

use crate::lanes::Arithmetic;
use crate::record::record;

record! {
    /// A Helmholtz energy with the derivatives that the properties need.
    ///
    /// In the solvers, `f` is the whole of f0 + fr, with Δh0 and Δs0 folded in. The formulas of a substance
    /// file also need the two parts alone, and for those `f` is just f0, or just fr.
    pub struct Helmholtz {
        /// The reduced Helmholtz energy.
        f,
        /// θ·∂f/∂θ; for fr alone, −Σ bφY.
        f_t,
        /// θ·∂/∂θ of `f_t`; for fr alone, Σ bφ(Y² + Q).
        f_tt,
        /// ω·∂fr/∂ω = Σ bφX.
        fr_d,
        /// ω·∂/∂ω of `fr_d`, which is Σ bφ(X² + U).
        fr_dd,
        /// θ·∂/∂θ of `fr_d`, which is −Σ bφXY.
        fr_dt,
    }
}

/// The complexes. A3, A4 and A5 are the printed ones where `f` is fr alone.
impl<A: Arithmetic> Helmholtz<A> {
    /// (17): A0 = Σ bφX.
    #[inline(always)]
    pub fn a0(&self) -> A {
        self.fr_d
    }

    /// (18): A1 = Σ bφ[X(X + 1) + U].
    #[inline(always)]
    pub fn a1(&self) -> A {
        self.fr_d + self.fr_dd
    }

    /// (19): A2 = Σ bφX(Y + 1).
    #[inline(always)]
    pub fn a2(&self) -> A {
        self.fr_d - self.fr_dt
    }

    /// (20): A3 = Σ bφ(X − Y).
    #[inline(always)]
    pub fn a3(&self) -> A {
        self.fr_d + self.f_t
    }

    /// (21): A4 = −Σ bφ(Y + 1).
    #[inline(always)]
    pub fn a4(&self) -> A {
        self.f_t - self.f
    }

    /// (22): A5 = −Σ bφ[Y(Y + 1) + Q].
    #[inline(always)]
    pub fn a5(&self) -> A {
        self.f_t - self.f_tt
    }
}

/// The caloric properties, for the gas constant `r`.
///
/// The ideal gas's (13)–(15) are what A5, A3 and A4 become when f0 takes the place of fr; the E and D of (16)
/// arise from differentiating the logarithms in f0. The complexes are linear in f. So each function below gives the
/// ideal gas's property where `f` is f0 alone, and the fluid's where it is f0 + fr.
impl<A: Arithmetic> Helmholtz<A> {
    /// (8): h = h0 + A3·RT. For f0 alone, (14): h0 = RT[1 + a3 + a2·θ + Σ aED] + Δh0.
    #[inline(always)]
    pub fn h(&self, r: A, t: A) -> A {
        r * t * (self.a3() + 1.0)
    }

    /// (9): s = s0 + R·A4. For f0 alone, (15): s0 = R[a3(1 − ln θ) − a1 + Σ a(ED − ln(1 − E)) − ln ω] + Δs0.
    #[inline(always)]
    pub fn s(&self, r: A) -> A {
        r * self.a4()
    }

    /// (11): cv = cv0 + A5·R. For f0 alone, (13): cv0 = R[a3 + Σ aED²].
    #[inline(always)]
    pub fn cv(&self, r: A) -> A {
        r * self.a5()
    }

    /// The internal energy u = h − p/ρ, which the standards don't print.
    #[inline(always)]
    pub fn u(&self, r: A, t: A) -> A {
        r * t * self.f_t
    }
}

record! {
    /// The derivatives of fr along an isotherm: enough to solve (5) for the density by Halley's method.
    pub struct IsothermSlopes {
        /// ω·∂fr/∂ω.
        fr_d,
        /// ω·∂/∂ω of `fr_d`.
        fr_dd,
        /// ω·∂/∂ω of `fr_dd`.
        fr_ddd,
    }
}

record! {
    /// The fields of [`Helmholtz`], each with its first two derivatives along the isotherm.
    pub struct Expansion {
        /// As in [`Helmholtz`].
        f,
        /// As in [`Helmholtz`].
        f_t,
        /// As in [`Helmholtz`].
        f_tt,
        /// As in [`Helmholtz`].
        fr_d,
        /// As in [`Helmholtz`].
        fr_dd,
        /// As in [`Helmholtz`].
        fr_dt,
        /// ω·∂/∂ω of `fr_dd`.
        fr_ddd,
        /// ω·∂/∂ω of `fr_ddd`.
        fr_dddd,
        /// ω·∂/∂ω of `fr_dt`.
        fr_ddt,
        /// ω·∂/∂ω of `fr_ddt`.
        fr_dddt,
        /// ω·∂/∂ω of `f_tt`.
        fr_dtt,
        /// ω·∂/∂ω of `fr_dtt`.
        fr_ddtt,
    }
}

record! {
    /// The fields of [`Helmholtz`], and the four derivatives of the third order.
    pub struct ThirdOrder {
        /// As in [`Helmholtz`].
        f,
        /// As in [`Helmholtz`].
        f_t,
        /// As in [`Helmholtz`].
        f_tt,
        /// As in [`Helmholtz`].
        fr_d,
        /// As in [`Helmholtz`].
        fr_dd,
        /// As in [`Helmholtz`].
        fr_dt,
        /// θ·∂/∂θ of `f_tt`.
        f_ttt,
        /// ω·∂/∂ω of `f_tt`.
        fr_dtt,
        /// ω·∂/∂ω of `fr_dt`.
        fr_ddt,
        /// ω·∂/∂ω of `fr_dd`.
        fr_ddd,
    }
}

record! {
    /// The ideal and the residual part apart, with their derivatives to the third order.
    ///
    /// In these names, `t` is θ·∂/∂θ as before, but `w` is the plain ∂/∂ω, which stays finite at zero density.
    pub struct HelmholtzParts {
        /// f0 without its ln ω, and with Δh0 and Δs0 folded in.
        f0,
        /// θ·∂/∂θ of `f0`.
        f0_t,
        /// θ·∂/∂θ of `f0_t`.
        f0_tt,
        /// θ·∂/∂θ of `f0_tt`.
        f0_ttt,
        /// fr.
        fr,
        /// θ·∂/∂θ of `fr`.
        fr_t,
        /// θ·∂/∂θ of `fr_t`.
        fr_tt,
        /// θ·∂/∂θ of `fr_tt`.
        fr_ttt,
        /// ∂fr/∂ω.
        fr_w,
        /// θ·∂/∂θ of `fr_w`.
        fr_wt,
        /// θ·∂/∂θ of `fr_wt`.
        fr_wtt,
        /// ∂²fr/∂ω².
        fr_ww,
        /// θ·∂/∂θ of `fr_ww`.
        fr_wwt,
        /// ∂³fr/∂ω³.
        fr_www,
    }
}
