//! The equation with no tables and no checks, in `f64` or in double-double.

use gssd_core::internal::register::{OMEGA, OUTPUT, THETA};
use gssd_core::internal::{Constants, Outcome, Point, find_root};

use crate::graph::Operator;
use crate::physics::Equations;
use crate::program::{Program, compile};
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
    let mut registers = [theta; OUTPUT + 6];
    (registers[THETA], registers[OMEGA]) = (theta, omega);
    program.run(&mut registers, &mut Vec::new());
    std::array::from_fn(|index| registers[OUTPUT + index])
}

impl Plain {
    pub fn new(equations: &Equations<'_, '_>, constants: Constants) -> Self {
        let (f, [.., f_d, f_dd, _]) = (equations.residual, equations.helmholtz);
        let mechanical = compile(f.graph, [f, f_d, f_dd, f_dd.derive(Operator::Omega)]);
        Self { constants, mechanical, full: compile(f.graph, equations.helmholtz) }
    }

    pub fn mechanical<N: Scalar>(&self, theta: N, omega: N) -> Mechanical<N> {
        let [energy, d1, d2, d3] = run(&self.mechanical, theta, omega);
        Mechanical { energy, z: d1 + 1.0, stiffness: d1 + d2 + 1.0, curvature: d2 + d3 }
    }

    /// The properties, in SI.
    pub fn reduced<N: Scalar>(&self, theta: N, omega: N) -> Point<N> {
        let helmholtz = run(&self.full, theta, omega);
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        Point::new(theta.constant(r), theta.constant(t_reducing) / theta, omega * rho_reducing, &helmholtz)
    }

    pub fn point(&self, t: f64, rho: f64) -> Point<f64> {
        self.reduced(self.constants.t_reducing / t, rho / self.constants.rho_reducing)
    }

    /// The density that gives `p` at `t`, by Newton's method from `start`, bisecting where that leaves `low..high`.
    pub fn density(&self, t: f64, p: f64, [mut low, mut high]: [f64; 2], start: f64) -> f64 {
        /// A relative step after which the error is far under what any guess needs.
        const LAST_STEP: f64 = 1e-5;
        const MAX_STEPS: usize = 40;
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        let mut rho = start.min(high).max(low);
        for _ in 0..MAX_STEPS {
            let Mechanical { z, stiffness, .. } = self.mechanical(t_reducing / t, rho / rho_reducing);
            let excess = p / (r * t) - rho * z;
            *(if excess > 0.0 { &mut low } else { &mut high }) = rho;
            let newton = rho + excess / stiffness;
            let before =
                std::mem::replace(&mut rho, if (low..=high).contains(&newton) { newton } else { (low + high) / 2.0 });
            if (rho - before).abs() < LAST_STEP * rho {
                break;
            }
        }
        rho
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
