//! The sections that a file gives as formulas of the state: transport, surface tension, uncertainties and the phase lines.

use gssd_core::internal::{Arithmetic, PrintedUncertainty, UNCERTAIN, register};

use super::enhancement::enhancement;
use super::formulas::{Lowered, lower};
use super::state::{Equations, TransportInputs};
use crate::formula::Definitions;
use crate::graph::Expr;
use crate::read::{Purpose, Values, Variable, uncertainty_name};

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

/// The variables of a formula for a property of the state.
struct StateVariables<'a, 'g> {
    equations: &'a Equations<'a, 'g>,
    inputs: TransportInputs<'g>,
}

impl<'g> Values<'g> for StateVariables<'_, 'g> {
    fn variable(&self, variable: Variable) -> Expr<'g> {
        let (equations, inputs) = (self.equations, &self.inputs);
        let input = |register| equations.numbers.graph.input(register);
        let (r, t) = (equations.r(), input(register::T));
        let cv0 = || equations.ideal_part().cv(r);
        match variable {
            Variable::T => t,
            Variable::Tau => input(register::THETA).powf(-1.0),
            Variable::Theta => input(register::THETA),
            Variable::Rho => input(register::RHO),
            Variable::Omega => input(register::OMEGA),
            Variable::P => inputs.p,
            Variable::Cv => inputs.cv,
            Variable::Cp => inputs.cp,
            Variable::DrhoDp => equations.drho_dp(t, inputs.one_plus_a1),
            Variable::Mu => inputs.mu,
            Variable::Lambda => equations.conductivity(inputs).unwrap_or_else(|| t.constant(f64::NAN)),
            Variable::A0 => equations.residual_part().a0(),
            Variable::A1 => inputs.one_plus_a1 + -1.0,
            Variable::A2 => equations.residual_part().a2(),
            Variable::A3 => equations.residual_part().a3(),
            Variable::A4 => equations.residual_part().a4(),
            Variable::A5 => equations.residual_part().a5(),
            Variable::H => equations.point().h,
            Variable::S => equations.point().s,
            Variable::W => equations.speed_of_sound(),
            Variable::S0 => equations.ideal_part().s(r),
            Variable::Cv0 => cv0(),
            Variable::Cp0 => cv0() + r,
            Variable::W0 => (r * t * (cv0() + r) / cv0() * 1e3).sqrt(),
            Variable::Liquid => input(register::LIQUID),
            Variable::Vapour => -input(register::LIQUID) + 1.0,
            Variable::Saturated => input(register::SATURATED),
        }
    }

    fn drho_dp_at(&self, t: Expr<'g>) -> Expr<'g> {
        self.equations.drho_dp(t, self.equations.one_plus_a1_at(t))
    }
}

impl<'g> Equations<'_, 'g> {
    /// The inputs of the transport formulas, each as a function of T and ρ. μ is NaN if the file has no viscosity.
    pub(super) fn transport_inputs(&self) -> TransportInputs<'g> {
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

    /// ∂ρ/∂p = 1/(RT·(1 + A1)), in kg/m³ per MPa.
    fn drho_dp(&self, t: Expr<'g>, one_plus_a1: Expr<'g>) -> Expr<'g> {
        (self.r() * t * one_plus_a1).powf(-1.0) * 1e3
    }

    fn lowered(
        &self,
        purpose: Purpose,
        inputs: &TransportInputs<'g>,
        from_viscosity: Option<&Definitions<'g>>,
    ) -> Option<Lowered<'g>> {
        let values = StateVariables { equations: self, inputs: *inputs };
        lower(self.file, purpose, self.numbers, &values, from_viscosity)
    }

    /// The result of the section for `purpose`, which takes no names from another section.
    fn section(&self, purpose: Purpose, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        Some(self.lowered(purpose, inputs, None)?.result)
    }

    /// μ in µPa·s: the file's own formula, such as benzene's (27)–(31).
    pub(super) fn viscosity(&self, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        self.section(Purpose::Viscosity, inputs)
    }

    /// (32): λ = λ0 + Δλ + Δλкр, in mW/(m·K). The first two are the file's own formula, such as benzene's (33) and (34).
    pub(super) fn conductivity(&self, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        let parameters = self.file.correlation(Purpose::Conductivity.section())?.enhancement.as_ref();
        let of_viscosity = self.lowered(Purpose::Viscosity, inputs, None).map(|viscosity| viscosity.names);
        let background = self.lowered(Purpose::Conductivity, inputs, of_viscosity.as_ref())?.result;
        Some(parameters.map_or(background, |parameters| background + enhancement(self, parameters, inputs)))
    }

    /// The dew pressure and the bubble pressure of a pseudo-pure fluid, MPa.
    pub fn phase_lines(&self) -> Option<[Expr<'g>; 2]> {
        self.file.correlation(Purpose::PhaseLines.section())?;
        let Lowered { names, result: dew } = self.lowered(Purpose::PhaseLines, &self.transport_inputs(), None)?;
        Some([dew, names.get("p_bubble").unwrap_or(dew.constant(f64::NAN))])
    }

    /// The melting pressure, MPa.
    pub(super) fn melting(&self) -> Option<Expr<'g>> {
        self.section(Purpose::Melting, &self.transport_inputs())
    }

    /// The surface tension, mN/m.
    pub fn surface_tension(&self) -> Option<Expr<'g>> {
        self.file.correlation(Purpose::SurfaceTension.section())?;
        self.section(Purpose::SurfaceTension, &self.transport_inputs())
    }

    /// For each of [`UNCERTAIN`] that the file gives: its uncertainty, and whether that is stated (1) or inferred (0).
    /// The formulas are the file's own, such as benzene's (41)–(43).
    pub fn uncertainties(&self) -> Vec<Option<PrintedUncertainty<Expr<'g>>>> {
        let graph = self.numbers.graph;
        // μ and λ are taken at the equation's own pressure, so that `d(mu)` follows it.
        let inputs = self.transport_inputs();
        let values = UncertaintyVariables(StateVariables { equations: self, inputs });
        let Some(Lowered { names, .. }) = lower(self.file, Purpose::Uncertainty, self.numbers, &values, None) else {
            return Vec::new();
        };
        let of_property = |property| {
            let stated = names.get(&uncertainty_name("stated", property)).or(names.get("stated"));
            let value = names.get(&uncertainty_name("U", property))?;
            Some(PrintedUncertainty { value, stated: stated.unwrap_or(graph.constant(0.0)) })
        };
        UNCERTAIN.into_iter().map(of_property).collect()
    }
}

/// The variables of the uncertainty formula. Its `p` is the pressure that the solver gives, and not the equation's:
/// a region such as p ≤ 50 MPa must hold a state that was asked for at exactly 50 MPa.
struct UncertaintyVariables<'a, 'g>(StateVariables<'a, 'g>);

impl<'g> Values<'g> for UncertaintyVariables<'_, 'g> {
    fn variable(&self, variable: Variable) -> Expr<'g> {
        match variable {
            Variable::P => self.0.equations.numbers.graph.input(register::P),
            _ => self.0.variable(variable),
        }
    }

    fn drho_dp_at(&self, t: Expr<'g>) -> Expr<'g> {
        self.0.drho_dp_at(t)
    }
}
