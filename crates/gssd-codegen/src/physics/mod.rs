//! The standards' equations as graph nodes, in the standards' units.
//!
//! Equations are numbered as in benzene's standard, and `docs/equations.md` sets them out. `helmholtz` holds (1)–(4),
//! `equilibrium` (6) and (7), and `enhancement` (35)–(40). `sections` brings in the formulas that a file gives itself,
//! and `kernels` picks the expressions that the solvers will call. The step from the Helmholtz energy to the
//! properties, (5) and (8)–(22), is shared with the solvers, and is in `gssd-core`.

mod enhancement;
pub mod equilibrium;
mod heat_capacity;
mod helmholtz;
mod kernels;
mod sections;

pub use kernels::programs;

use gssd_core::internal::{Arithmetic, Helmholtz, Point, register};

use crate::formula::Numbers;
use crate::graph::Expr;
use crate::graph::Operator::{Omega, Theta};
use crate::read::File;
use sections::TransportInputs;

/// The equation of state of one file.
pub struct Equations<'a, 'g> {
    file: &'a File,
    numbers: Numbers<'g>,
    /// f0 without its ln ω.
    ideal: Expr<'g>,
    /// fr.
    pub residual: Expr<'g>,
    /// f0 + fr, with its derivatives.
    pub helmholtz: Helmholtz<Expr<'g>>,
}

/// The properties that take second derivatives of the Helmholtz energy, or a formula, as functions of T and ρ.
pub struct Response<'g> {
    pub cv: Expr<'g>,
    pub cp: Expr<'g>,
    pub w: Expr<'g>,
    /// `None` if the file has no viscosity.
    pub mu: Option<Expr<'g>>,
    /// `None` if the file has no conductivity.
    pub lambda: Option<Expr<'g>>,
}

/// The derivatives that the properties need, of f0 and fr.
fn derivatives<'g>(ideal: Expr<'g>, residual: Expr<'g>) -> Helmholtz<Expr<'g>> {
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
    fn ideal_part(&self) -> Helmholtz<Expr<'g>> {
        derivatives(self.ideal, self.numbers.graph.constant(0.0))
    }

    /// fr alone: what the complexes (17)–(22) are taken from.
    fn residual_part(&self) -> Helmholtz<Expr<'g>> {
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
    fn speed_of_sound(&self) -> Expr<'g> {
        (self.point().w_squared(self.r()) * 1e3).sqrt()
    }

    /// The inputs of the transport formulas, each as a function of T and ρ. μ is NaN if the file has no viscosity.
    fn transport_inputs(&self) -> TransportInputs<'g> {
        let point = self.point();
        let (p, cp, one_plus_a1) = (point.p, point.cp(self.r()), point.one_plus_a1_floored());
        let without_mu = TransportInputs { p, mu: p.constant(f64::NAN), cp, cv: point.cv, one_plus_a1 };
        self.viscosity(&without_mu).map_or(without_mu, |mu| TransportInputs { mu, ..without_mu })
    }

    pub fn response(&self) -> Response<'g> {
        let inputs = self.transport_inputs();
        let (mu, lambda) = (self.viscosity(&inputs), self.conductivity(&inputs));
        Response { cv: inputs.cv, cp: inputs.cp, w: self.speed_of_sound(), mu, lambda }
    }
}
