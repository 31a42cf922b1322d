//! The equation of state of one file, and the properties that follow from it alone.

use gssd_core::internal::{Arithmetic, Helmholtz, Point, register};

use super::helmholtz;
use crate::formula::Numbers;
use crate::graph::Expr;
use crate::graph::Operator::{Omega, Theta};
use crate::read::File;

/// The equation of state of one file.
pub struct Equations<'a, 'g> {
    pub(super) file: &'a File,
    pub(super) numbers: Numbers<'g>,
    /// f0 without its ln ω.
    pub(super) ideal: Expr<'g>,
    /// fr.
    pub residual: Expr<'g>,
    /// f0 + fr, with its derivatives.
    pub helmholtz: Helmholtz<Expr<'g>>,
}

/// What a transport kernel is given besides T and ρ, so that it need not evaluate the equation of state again.
#[derive(Clone, Copy)]
pub struct TransportInputs<'g> {
    /// The pressure, MPa.
    pub p: Expr<'g>,
    /// The viscosity, µPa·s. Only conductivity uses it.
    pub mu: Expr<'g>,
    /// kJ/(kg·K).
    pub cp: Expr<'g>,
    /// kJ/(kg·K).
    pub cv: Expr<'g>,
    /// 1 + A1, kept off zero.
    pub one_plus_a1: Expr<'g>,
}

/// The derivatives that the properties need, of f0 and fr.
pub(super) fn derivatives<'g>(ideal: Expr<'g>, residual: Expr<'g>) -> Helmholtz<Expr<'g>> {
    let (f, fr_d) = (ideal + residual, residual.derive(Omega));
    Helmholtz {
        f,
        f_t: f.derive(Theta),
        f_tt: f.derive(Theta).derive(Theta),
        fr_d,
        fr_dd: fr_d.derive(Omega),
        fr_dt: residual.derive(Theta).derive(Omega),
    }
}

impl<'a, 'g> Equations<'a, 'g> {
    pub fn new(file: &'a File, numbers: Numbers<'g>) -> Self {
        let [theta, omega] = [register::THETA, register::OMEGA].map(|register| numbers.graph.input(register));
        let (ideal, residual) = (helmholtz::ideal(file, numbers), helmholtz::residual(file, numbers, theta));
        Self { file, numbers, ideal, residual, helmholtz: derivatives(ideal + omega.ln(), residual) }
    }

    /// f0 alone, without its ln ω: what the ideal gas's (13)–(15) are taken from.
    pub(super) fn ideal_part(&self) -> Helmholtz<Expr<'g>> {
        derivatives(self.ideal, self.numbers.graph.constant(0.0))
    }

    /// fr alone: what the complexes (17)–(22) are taken from.
    pub(super) fn residual_part(&self) -> Helmholtz<Expr<'g>> {
        derivatives(self.numbers.graph.constant(0.0), self.residual)
    }

    /// The gas constant, kJ/(kg·K).
    pub fn r(&self) -> Expr<'g> {
        self.numbers.of(&self.file.constants.r)
    }

    /// The properties, with p in MPa and energies in kJ.
    pub fn point(&self) -> Point<Expr<'g>> {
        let [t, rho] = [register::T, register::RHO].map(|register| self.numbers.graph.input(register));
        let point = Point::new(self.r(), t, rho, &self.helmholtz);
        Point { p: point.p * 1e-3, ..point }
    }

    /// The speed of sound, m/s.
    pub(super) fn speed_of_sound(&self) -> Expr<'g> {
        (self.point().w_squared(self.r()) * 1e3).sqrt()
    }

    /// 1 + A1 at the state's density and the temperature `t`.
    pub(super) fn one_plus_a1_at(&self, t: Expr<'g>) -> Expr<'g> {
        let theta = self.numbers.of(&self.file.constants.tc) / t;
        derivatives(t.constant(0.0), helmholtz::residual(self.file, self.numbers, theta)).a1() + 1.0
    }
}
