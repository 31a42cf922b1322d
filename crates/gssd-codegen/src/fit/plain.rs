//! The equation with no tables and no checks, in `f64` or in double-double.

use gssd_core::internal::register::{OMEGA, OUTPUT, THETA};
use gssd_core::internal::{Constants, Helmholtz, Outcome, Point, find_root};

use crate::graph::Operator;
use crate::physics::{Equations, straight};
use crate::program::Program;
use crate::wide::Scalar;

/// The bare equation of state.
pub struct Plain {
    pub constants: Constants,
    mechanical: Program,
    full: Program,
}

/// The residual part along an isotherm.
pub struct Mechanical<N> {
    /// fr.
    pub energy: N,
    /// 1 + A0.
    pub z: N,
    /// 1 + A1.
    pub stiffness: N,
    /// ω·∂A1/∂ω.
    pub curvature: N,
}

fn run<N: Scalar, const RESULTS: usize>(program: &Program, theta: N, omega: N) -> [N; RESULTS] {
    let mut registers = [theta; OUTPUT + 10];
    (registers[THETA], registers[OMEGA]) = (theta, omega);
    program.run(&mut registers, &mut Vec::new());
    std::array::from_fn(|index| registers[OUTPUT + index])
}

impl Plain {
    pub fn new(equations: &Equations<'_, '_>, constants: Constants) -> Self {
        let Helmholtz { ln_omega, ideal, residual } = equations.helmholtz;
        let [f, f_d, f_dd, ..] = residual;
        let mechanical = straight(f.graph, [f, f_d, f_dd, f_dd.derive(Operator::Omega)]);
        Self { constants, mechanical, full: straight(f.graph, ideal.into_iter().chain(residual).chain([ln_omega])) }
    }

    pub fn mechanical<N: Scalar>(&self, theta: N, omega: N) -> Mechanical<N> {
        let [energy, d1, d2, d3] = run(&self.mechanical, theta, omega);
        Mechanical { energy, z: d1 + 1.0, stiffness: d1 + d2 + 1.0, curvature: d2 + d3 }
    }

    /// The properties, in SI.
    pub fn reduced<N: Scalar>(&self, theta: N, omega: N) -> Point<N> {
        let [g, g_t, g_tt, residual @ .., ln_omega] = run::<N, 10>(&self.full, theta, omega);
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        let helmholtz = Helmholtz { ln_omega, ideal: [g, g_t, g_tt], residual };
        Point::new(theta.constant(r), theta.constant(t_reducing) / theta, omega * rho_reducing, &helmholtz)
    }

    pub fn point(&self, t: f64, rho: f64) -> Point<f64> {
        self.reduced(self.constants.t_reducing / t, rho / self.constants.rho_reducing)
    }

    pub fn pressure(&self, t: f64, rho: f64) -> f64 {
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        rho * r * t * self.mechanical(t_reducing / t, rho / rho_reducing).z
    }
}

/// Where `f` rises through zero in `low..=high`, to about a millionth of it; the nearer end if it doesn't.
pub fn roughly(low: f64, high: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
    let (Outcome::Root(x) | Outcome::Below(x) | Outcome::Above(x)) = find_root(low, high, 1e9 * (high - low), &mut f);
    x
}
