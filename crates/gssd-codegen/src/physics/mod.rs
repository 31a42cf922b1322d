//! The standard's equations as graph nodes, in the standards' units.

mod enhancement;
mod heat_capacity;
mod helmholtz;
mod kernels;
mod sections;

pub use kernels::programs;

use gssd_core::internal::{Helmholtz, Point, register};

use crate::formula::Numbers;
use crate::graph::Expr;
use crate::graph::Operator::{Omega, Theta};
use crate::read::File;

/// The equation of state of one file.
pub struct Equations<'a, 'g> {
    file: &'a File,
    numbers: Numbers<'g>,
    /// g = f0 − ln ω.
    ideal: Expr<'g>,
    /// fr.
    pub residual: Expr<'g>,
    pub helmholtz: Helmholtz<Expr<'g>>,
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

    /// cv, cp, w, μ and λ as functions of temperature and density; the last two where the file has them.
    pub fn response(&self) -> [Option<Expr<'g>>; 5] {
        let (point, r) = (self.point(), self.r());
        let (cp, mu) = (point.cp(r), self.viscosity(point.p));
        let lambda = self.conductivity(point.p, [mu.unwrap_or(cp), cp, point.cv, point.one_plus_a1_floored()]);
        [Some(point.cv), Some(cp), Some(self.speed_of_sound()), mu, lambda]
    }
}
