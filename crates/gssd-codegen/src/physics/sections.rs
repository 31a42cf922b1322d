//! A file's own formulas as graph nodes, with the real value of every name that they can use.

use gssd_core::internal::{Arithmetic, PrintedUncertainty, UNCERTAIN, register};

use super::{Equations, helmholtz};
use crate::formula::{self, Definitions, Numbers};
use crate::graph::Expr;
use crate::mistake::Mistakes;
use crate::read::{File, Purpose, Values, Variable, Vocabulary, uncertainty_name};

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

/// The names that the formula for `purpose` defines; `None` if the file has no such formula.
fn lower<'g>(
    file: &File,
    purpose: Purpose,
    numbers: Numbers<'g>,
    values: &dyn Values<'g>,
    from_viscosity: Option<&Definitions<'g>>,
) -> Option<Definitions<'g>> {
    let placed = file.formulas().into_iter().find(|placed| placed.purpose == purpose)?;
    let present: Vec<Purpose> = file.correlations.iter().map(|section| section.purpose).collect();
    let constants = Some(&file.constants);
    let vocabulary = Vocabulary { purpose, numbers, constants, present: &present, from_viscosity, values };
    // The reader has reported the formula's mistakes, and has found none.
    let unused = &mut Mistakes::default();
    Some(formula::lower(&placed.formula.statements, placed.coefficients, &vocabulary, numbers, unused))
}

/// The result of a lowered formula. Should it have none with the real values, it is NaN, and is never left out.
fn result<'g>(names: &Definitions<'g>, purpose: Purpose, numbers: Numbers<'g>) -> Expr<'g> {
    names.get(purpose.result()).unwrap_or_else(|| numbers.graph.constant(f64::NAN))
}

/// The variables of a formula that is a part of the Helmholtz energy. All are functions of ω and a given θ, so that
/// the formula can be taken at another temperature than the state's.
struct ReducedVariables<'a, 'g> {
    file: &'a File,
    numbers: Numbers<'g>,
    theta: Expr<'g>,
}

impl<'g> Values<'g> for ReducedVariables<'_, 'g> {
    fn variable(&self, variable: Variable) -> Expr<'g> {
        let (constants, omega) = (&self.file.constants, self.numbers.graph.input(register::OMEGA));
        match variable {
            Variable::Theta => self.theta,
            Variable::Tau => self.theta.powf(-1.0),
            Variable::T => self.numbers.of(&constants.tc) / self.theta,
            Variable::Omega => omega,
            Variable::Rho => self.numbers.of(&constants.rhoc) * omega,
            _ => unreachable!("a part of the Helmholtz energy can't use a property that follows from it"),
        }
    }

    fn drho_dp_at(&self, _: Expr<'g>) -> Expr<'g> {
        self.variable(Variable::DrhoDp)
    }
}

/// The value at `theta` of an `extra` or of `cp0`; `None` if the file has no such formula.
pub(super) fn formula_in_reduced_variables<'g>(
    file: &File,
    purpose: Purpose,
    numbers: Numbers<'g>,
    theta: Expr<'g>,
) -> Option<Expr<'g>> {
    let names = lower(file, purpose, numbers, &ReducedVariables { file, numbers, theta }, None)?;
    Some(result(&names, purpose, numbers))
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
    /// 1 + A1 at the state's density and the temperature `t`.
    pub(super) fn one_plus_a1_at(&self, t: Expr<'g>) -> Expr<'g> {
        let theta = self.numbers.of(&self.file.constants.tc) / t;
        super::derivatives(t.constant(0.0), helmholtz::residual(self.file, self.numbers, theta)).a1() + 1.0
    }

    /// ∂ρ/∂p = 1/(RT·(1 + A1)), in kg/m³ per MPa.
    fn drho_dp(&self, t: Expr<'g>, one_plus_a1: Expr<'g>) -> Expr<'g> {
        (self.r() * t * one_plus_a1).powf(-1.0) * 1e3
    }

    fn names(
        &self,
        purpose: Purpose,
        inputs: &TransportInputs<'g>,
        from_viscosity: Option<&Definitions<'g>>,
    ) -> Option<Definitions<'g>> {
        let values = StateVariables { equations: self, inputs: *inputs };
        lower(self.file, purpose, self.numbers, &values, from_viscosity)
    }

    /// The result of the section for `purpose`, which takes no names from another section.
    fn section(&self, purpose: Purpose, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        Some(result(&self.names(purpose, inputs, None)?, purpose, self.numbers))
    }

    /// μ in µPa·s: the file's own formula, such as benzene's (27)–(31).
    pub(super) fn viscosity(&self, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        self.section(Purpose::Viscosity, inputs)
    }

    /// (32): λ = λ0 + Δλ + Δλкр, in mW/(m·K). The first two are the file's own formula, such as benzene's (33) and (34).
    pub(super) fn conductivity(&self, inputs: &TransportInputs<'g>) -> Option<Expr<'g>> {
        let enhancement = self.file.correlation(Purpose::Conductivity.section())?.enhancement.as_ref();
        let of_viscosity = self.names(Purpose::Viscosity, inputs, None);
        let names = self.names(Purpose::Conductivity, inputs, of_viscosity.as_ref())?;
        let background = result(&names, Purpose::Conductivity, self.numbers);
        Some(enhancement.map_or(background, |parameters| background + self.enhancement(parameters, inputs)))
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
        let Some(names) = lower(self.file, Purpose::Uncertainty, self.numbers, &values, None) else {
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
