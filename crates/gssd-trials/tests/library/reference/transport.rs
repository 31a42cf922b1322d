//! Viscosity and conductivity: the file's formulas, and the critical enhancement (35)–(40) as printed.

use super::{Big, Exact, Grid, Reference, big, n};

impl Reference {
    fn section(&self, name: &str, state: &Exact) -> Big {
        let section = self.0.correlations.iter().find(|section| section.name == name).unwrap();
        self.formula(&section.formula, &section.coefficients, &state.t, &state.rho)
    }

    /// μ, Pa·s.
    pub fn viscosity(&self, state: &Exact) -> Big {
        self.section("viscosity", state) / big(1e6)
    }

    /// (32): λ, W/(m·K).
    pub fn conductivity(&self, state: &Exact) -> Big {
        (self.section("conductivity", state) + self.enhancement(state)) / big(1e3)
    }

    /// Δλкр, mW/(m·K).
    fn enhancement(&self, state: &Exact) -> Big {
        let (constants, one) = (&self.0.constants, big(1.0));
        let parameters = self.0.correlations.iter().find_map(|section| section.enhancement.as_ref()).unwrap();
        let (tc, rhoc) = (n(&constants.tc), n(&constants.rhoc));
        let zc = constants.zc.as_ref().map_or_else(|| n(&constants.pc) * big(1e6) / (&rhoc * self.r() * &tc), n);
        let omega = &state.rho / rhoc;
        let chi = |state: &Exact| &omega * &zc * &tc * self.r() / &state.dp_drho;
        let t_ref = n(&parameters.t_ref).with_precision(state.t.precision()).value();
        let at_t_ref = Grid::with_step(self, t_ref.clone(), state.rho.clone(), state.t.precision() / 4).at(0, 0);
        let delta_chi = (chi(state) - chi(&at_t_ref) * t_ref / &state.t) / n(&parameters.big_gamma);
        if delta_chi <= big(0.0) {
            return big(0.0);
        }
        let xi = n(&parameters.xi0) * (delta_chi.ln() * n(&parameters.nu) / n(&parameters.gamma)).exp();
        let (y, ratio, pi) = (&xi / n(&parameters.q_d), &state.cv / &state.cp, big(std::f64::consts::PI));
        let big_omega = (&one - &ratio) * y.atan() + ratio * &y;
        let big_omega_0 = &one - (-&one / (&one / &y + (&y / &omega).sqr() / big(3.0))).exp();
        let heat = &state.rho * &state.cp / big(1e3) * n(&parameters.k_b) * n(&parameters.r0) * &state.t;
        heat * (big_omega - big_omega_0) * big(2.0) / &pi / (big(6.0) * pi * xi * self.section("viscosity", state))
    }
}
