//! What can be read from a state: a parameter, or a derivative among parameters.

use gssd_core::internal::{model, per_mole};
use gssd_core::{Property, Substance};

use crate::parameter::Meaning;
use crate::reduced_helmholtz::{Part, ReducedHelmholtz};
use crate::{Error, Flash, Parameter, Pure};

/// What CoolProp gives as the quality of a single phase.
const NO_QUALITY: f64 = -1.0;

/// Anything that `PropsSI` takes as an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// The value of a parameter.
    Value(Parameter),
    /// The derivative of the first parameter by the second, with the third held. Holding Q follows the saturation line.
    Derivative([Parameter; 3]),
    /// The derivative of that by the fourth parameter, with the fifth held.
    SecondDerivative([Parameter; 5]),
}

impl Output {
    /// The value, if this output needs no state.
    pub fn constant(self, substance: Pure<'_>) -> Option<Result<f64, Error>> {
        match self {
            Self::Value(parameter) if parameter.is_constant() => Some(parameter.constant(substance)),
            _ => None,
        }
    }
}

impl Parameter {
    /// The value of a parameter that needs no state.
    #[inline]
    pub fn constant(self, substance: Pure<'_>) -> Result<f64, Error> {
        let Meaning::Constant(constant) = self.meaning() else {
            return Err(Error::bad_input(format!("{self} is not a constant: it needs a state")));
        };
        constant.of(substance.fluid()).ok_or_else(|| Error::not_available(format!("gssd has no {self} for this fluid")))
    }
}

impl Flash {
    /// Any output at this state.
    #[inline]
    pub fn output(&self, substance: Pure<'_>, output: Output) -> Result<f64, Error> {
        match output {
            Output::Value(parameter) => self.value(substance, parameter),
            Output::Derivative(parameters) => self.derivative(substance, parameters),
            Output::SecondDerivative(parameters) => self.second_derivative(substance, parameters),
        }
    }

    /// The value of `parameter`.
    #[inline]
    pub fn value(&self, substance: Pure<'_>, parameter: Parameter) -> Result<f64, Error> {
        let state = self.state(substance);
        match parameter.meaning() {
            Meaning::PerMass(Property::Q) => Ok(state.q().unwrap_or(NO_QUALITY)),
            Meaning::PerMass(property) => Ok(state.get(property)?),
            Meaning::PerMole(property) => Ok(state.molar(property)?),
            _ => self.value_of_other(substance, parameter),
        }
    }

    /// The value of a parameter that is not one of the library's properties.
    fn value_of_other(&self, substance: Pure<'_>, parameter: Parameter) -> Result<f64, Error> {
        let (state, fluid) = (self.state(substance), substance.fluid());
        let molar = |property, value| per_mole(property, value, fluid.molar_mass());
        let excess = |property| self.equation(substance)?.excess(property).ok_or_else(|| not_given(parameter));
        match parameter.meaning() {
            Meaning::Constant(_) => parameter.constant(substance),
            Meaning::PerMass(_) | Meaning::PerMole(_) => self.value(substance, parameter),
            Meaning::ResidualPerMole(property) => Ok(molar(property, excess(property)?)),
            Meaning::IdealGasPerMass(property) => Ok(state.get(property)? - excess(property)?),
            Meaning::IdealGasPerMole(property) => Ok(molar(property, state.get(property)? - excess(property)?)),
            Meaning::Tau => Ok(model(fluid).constants.t_reducing / state.t()),
            Meaning::Delta => Ok(state.rho() / model(fluid).constants.rho_reducing),
            Meaning::Alpha { part, by_tau, by_delta } => self.alpha(substance, part, by_tau, by_delta),
            Meaning::VirialSlope { by_delta } => {
                ReducedHelmholtz::virial_slope(fluid, state.t(), by_delta).ok_or_else(|| not_given(parameter))
            }
            Meaning::SurfaceTension if fluid.has_surface_tension() && state.q().is_none() => Err(Error::not_available(
                "the surface tension is that between the two saturated phases, and this state is a single phase: ask \
                 for it at the same T with Q = 0",
            )),
            Meaning::SurfaceTension if !fluid.has_surface_tension() => {
                Err(Error::not_available("this substance's standard does not give the surface tension"))
            }
            Meaning::SurfaceTension => Ok(self.options(substance).saturation_at_t(state.t())?.surface_tension()?),
            Meaning::PhaseIdentification => {
                use Property::{P, Rho, T};
                let by_t = state.second_derivative(P, Rho, T, T, Rho)? / state.derivative(P, T, Rho)?;
                let by_rho = state.second_derivative(P, Rho, T, Rho, T)? / state.derivative(P, Rho, T)?;
                self.expect_single_phase(substance).map(|()| 2.0 - state.rho() * (by_t - by_rho))
            }
            Meaning::Phase => Ok(f64::from(self.phase(substance) as u8)),
        }
    }

    /// A derivative of a `part` of the reduced Helmholtz energy, of the given orders in τ and δ.
    pub fn alpha(&self, substance: Pure<'_>, part: Part, by_tau: u8, by_delta: u8) -> Result<f64, Error> {
        let equation = self.equation(substance)?;
        let value = match part {
            Part::Ideal => equation.ideal(&self.state(substance), by_tau, by_delta),
            Part::Residual => equation.residual(by_tau, by_delta),
        };
        value.ok_or_else(|| not_given("derivatives of the Helmholtz energy above the third"))
    }

    fn equation(&self, substance: Pure<'_>) -> Result<ReducedHelmholtz, Error> {
        self.expect_single_phase(substance)?;
        let state = self.state(substance);
        Ok(ReducedHelmholtz::new(substance.fluid(), state.t(), state.rho()))
    }

    fn expect_single_phase(&self, substance: Pure<'_>) -> Result<(), Error> {
        match self.state(substance).phase() {
            gssd_core::Phase::TwoPhase => Err(Error::not_available(
                "a two-phase mixture doesn't lie on the equation of state: take this from the saturated liquid or vapour",
            )),
            _ => Ok(()),
        }
    }

    /// See [`Output::Derivative`].
    pub fn derivative(&self, substance: Pure<'_>, parameters: [Parameter; 3]) -> Result<f64, Error> {
        let ([of, by, constant], scale) = self.translate_derivative(substance, parameters)?;
        Ok(self.state(substance).derivative(of, by, constant)? * scale)
    }

    /// The library's properties for a first derivative among `parameters`, and the factor from the library's
    /// derivative to CoolProp's.
    #[inline(always)]
    pub fn translate_derivative(
        &self,
        substance: Pure<'_>,
        [of, by, constant]: [Parameter; 3],
    ) -> Result<([Property; 3], f64), Error> {
        let (of, by) = (self.variable(substance, of)?, self.variable(substance, by)?);
        Ok(([of.property, by.property, self.variable(substance, constant)?.property], of.slope / by.slope))
    }

    /// See [`Output::SecondDerivative`].
    pub fn second_derivative(&self, substance: Pure<'_>, parameters: [Parameter; 5]) -> Result<f64, Error> {
        let ([of, by, constant, then_by, then_constant], scale) =
            self.translate_second_derivative(substance, parameters)?;
        Ok(self.state(substance).second_derivative(of, by, constant, then_by, then_constant)? * scale)
    }

    /// As [`translate_derivative`](Self::translate_derivative), for a second derivative.
    #[inline]
    pub fn translate_second_derivative(
        &self,
        substance: Pure<'_>,
        parameters: [Parameter; 5],
    ) -> Result<([Property; 5], f64), Error> {
        // The chain rule below holds only if the first two parameters are proportional to their properties.
        if parameters[..2].contains(&Parameter::Tau) {
            return Err(not_given("second derivatives of Tau or by Tau"));
        }
        let mut variables = [Variable { property: Property::T, slope: 1.0 }; 5];
        for (variable, parameter) in variables.iter_mut().zip(parameters) {
            *variable = self.variable(substance, parameter)?;
        }
        let scale = variables[0].slope / (variables[1].slope * variables[3].slope);
        Ok((variables.map(|variable| variable.property), scale))
    }

    /// This state as a two-phase mixture. A saturated phase becomes the mixture next to it, whose derivatives are
    /// the limits from inside the dome.
    #[inline]
    pub fn as_mixture(&self, substance: Pure<'_>) -> Result<Self, Error> {
        /// Even where the vapour is 10¹⁰ times lighter than the liquid, this much of it changes no digit.
        const TRACE_OF_VAPOUR: f64 = 1e-30;
        let state = self.state(substance);
        match state.phase() {
            gssd_core::Phase::TwoPhase => Ok(*self),
            gssd_core::Phase::Liquid => self.at_quality(substance, TRACE_OF_VAPOUR),
            _ => self.at_quality(substance, 1.0 - f64::EPSILON),
        }
    }

    #[inline(always)]
    fn variable(&self, substance: Pure<'_>, parameter: Parameter) -> Result<Variable, Error> {
        let constants = &model(substance.fluid()).constants;
        let (property, slope) = match (parameter.as_property(constants.molar_mass), parameter) {
            (Some(found), _) => found,
            (None, Parameter::Delta) => (Property::Rho, constants.volume_reducing),
            (None, Parameter::Tau) => (Property::T, -constants.t_reducing / self.state(substance).t().powi(2)),
            _ => return Err(Error::bad_input(format!("{parameter} can't be used in a derivative"))),
        };
        Ok(Variable { property, slope })
    }
}

/// A parameter in a derivative: a function of one of the library's properties.
#[derive(Clone, Copy)]
struct Variable {
    property: Property,
    /// The derivative of the parameter by the property.
    slope: f64,
}

fn not_given(what: impl std::fmt::Display) -> Error {
    Error::not_available(format!("gssd doesn't give {what}"))
}
