//! The equation of state alone, with no tables and no checks, in `f64` or in double-double.
//!
//! The solvers of `gssd-core` need the tables, so the code that makes the tables works with this instead.

use gssd_core::internal::register::{OMEGA, OUTPUT, THETA};
use gssd_core::internal::{Constants, Helmholtz, Point, find_root};

use crate::graph::Operator;
use crate::physics::Equations;
use crate::program::{Program, compile};
use crate::wide::Scalar;

/// The equation of state, ready to be evaluated at any temperature and density.
pub struct BareEquation {
    pub constants: Constants,
    /// Gives fr and its first three derivatives by ln ω.
    mechanical: Program,
    /// Gives the fields of [`Helmholtz`].
    full: Program,
}

/// What the residual part says of an isotherm. It is enough for pressure, stability and phase equilibrium.
pub struct Mechanical<N> {
    /// fr.
    pub fr: N,
    /// The compressibility factor, 1 + A0.
    pub z: N,
    /// 1 + A1 = (∂p/∂ρ)/RT.
    pub one_plus_a1: N,
    /// ω·∂A1/∂ω, which is zero where 1 + A1 is least.
    pub curvature: N,
}

/// The results of a `program` that reads only θ and ω, and gives at most six.
fn run<N: Scalar, const RESULTS: usize>(program: &Program, theta: N, omega: N) -> [N; RESULTS] {
    let mut registers = [theta; OUTPUT + 6];
    (registers[THETA], registers[OMEGA]) = (theta, omega);
    program.run(&mut registers, &mut Vec::new());
    std::array::from_fn(|index| registers[OUTPUT + index])
}

impl BareEquation {
    pub fn new(equations: &Equations<'_, '_>, constants: Constants) -> Self {
        let (fr, Helmholtz { fr_d, fr_dd, .. }) = (equations.residual, equations.helmholtz);
        let mechanical = compile(fr.graph, [fr, fr_d, fr_dd, fr_dd.derive(Operator::Omega)]);
        Self { constants, mechanical, full: compile(fr.graph, equations.helmholtz.to_array()) }
    }

    pub fn mechanical<N: Scalar>(&self, theta: N, omega: N) -> Mechanical<N> {
        let [fr, fr_d, fr_dd, fr_ddd] = run(&self.mechanical, theta, omega);
        Mechanical { fr, z: fr_d + 1.0, one_plus_a1: fr_d + fr_dd + 1.0, curvature: fr_dd + fr_ddd }
    }

    /// The properties at the reduced variables θ and ω, in SI.
    pub fn reduced<N: Scalar>(&self, theta: N, omega: N) -> Point<N> {
        let helmholtz = Helmholtz::from_array(run(&self.full, theta, omega));
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        Point::new(theta.constant(r), theta.constant(t_reducing) / theta, omega * rho_reducing, &helmholtz)
    }

    /// The properties at `t` and `rho`, in SI.
    pub fn point(&self, t: f64, rho: f64) -> Point<f64> {
        self.reduced(self.constants.t_reducing / t, rho / self.constants.rho_reducing)
    }

    /// The density that gives `p` at `t`, by Newton's method from `start`. It bisects where a step would leave
    /// `low..=high`. The result is good enough for a guess, and no better.
    pub fn density(&self, t: f64, p: f64, [mut low, mut high]: [f64; 2], start: f64) -> f64 {
        /// After a relative step this small, the error is far under what any guess needs.
        const LAST_STEP: f64 = 1e-5;
        const MAX_STEPS: usize = 40;
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        let mut rho = start.min(high).max(low);
        for _ in 0..MAX_STEPS {
            let Mechanical { z, one_plus_a1, .. } = self.mechanical(t_reducing / t, rho / rho_reducing);
            let shortfall = p / (r * t) - rho * z;
            *(if shortfall > 0.0 { &mut low } else { &mut high }) = rho;
            let (before, newton) = (rho, rho + shortfall / one_plus_a1);
            rho = if (low..=high).contains(&newton) { newton } else { (low + high) / 2.0 };
            if (rho - before).abs() < LAST_STEP * rho {
                break;
            }
        }
        rho
    }

    /// The pressure at `t` and `rho`, Pa.
    pub fn pressure(&self, t: f64, rho: f64) -> f64 {
        let Constants { r, t_reducing, rho_reducing, .. } = self.constants;
        rho * r * t * self.mechanical(t_reducing / t, rho / rho_reducing).z
    }
}

/// Where `f` rises through zero in `low..=high`, to about a millionth of that interval; the nearer end if it doesn't.
pub fn roughly(low: f64, high: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
    find_root(low, high, 1e9 * (high - low), &mut f).x()
}
