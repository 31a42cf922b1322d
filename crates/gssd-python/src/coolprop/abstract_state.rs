//! The native base of `gssd.CoolProp.AbstractState`.

use gssd_coolprop::{Error, Flash, InputPair, Parameter, Part, Phase};
use gssd_substances::Property;
use gssd_traps::without_traps;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyFloat;

use super::{exception, warn};
use crate::engine::{Borrowed, Engine};
use crate::errors;
use crate::gradients::Gradients;
use crate::inputs::{Input, Numbers, plain_number};

/// What CoolProp gives for T, p, the density and the quality while it has no state.
const NO_STATE_YET: f64 = f64::NEG_INFINITY;

/// What has been computed since the last update. CoolProp keeps it too, so programs ask for it again freely.
struct Cache {
    /// The value of each of `Parameter::ALL` that has been read.
    values: [Option<Py<PyFloat>>; Parameter::ALL.len()],
    /// The parameters that have a value, so that an update need not look through them all.
    known: Vec<Parameter>,
    /// The saturated liquid and vapour.
    saturated: [Option<Flash>; 2],
    gradients: Gradients,
}

impl Cache {
    #[inline]
    fn clear(&mut self, py: Python<'_>) {
        for parameter in self.known.drain(..) {
            drop(self.values[parameter as usize].take().map(|value| value.into_bound(py)));
        }
        self.saturated[0] = None;
        self.saturated[1] = None;
        self.gradients = Gradients::default();
    }
}

/// The calls of `AbstractState` that compute. The Python subclass finds the fluid, and adds the calls that describe it.
#[pyclass(subclass, module = "gssd._native")]
pub struct AbstractStateBase {
    engine: Py<Engine>,
    imposed: Phase,
    /// The state of the last update; `None` before the first, and after one that failed.
    flash: Option<Flash>,
    cache: Cache,
}

impl AbstractStateBase {
    #[inline]
    fn substance(&self) -> Borrowed<'_> {
        self.engine.get().substance()
    }

    /// What `read` gives for the current state.
    #[inline(always)]
    fn of_flash<T>(&self, read: impl FnOnce(&Flash, Borrowed<'_>) -> Result<T, Error>) -> PyResult<T> {
        let Some(flash) = &self.flash else {
            return Err(errors::of_kind("bad-input", "there is no state: call update first, or again if it failed"));
        };
        without_traps(|| read(flash, self.substance())).map_err(exception)
    }

    #[inline]
    fn value<'py>(&mut self, py: Python<'py>, parameter: Parameter) -> PyResult<Bound<'py, PyFloat>> {
        if let Some(value) = &self.cache.values[parameter as usize] {
            return Ok(value.bind(py).clone());
        }
        let value = PyFloat::new(py, self.compute(parameter)?);
        self.cache.values[parameter as usize] = Some(value.clone().unbind());
        self.cache.known.push(parameter);
        Ok(value)
    }

    #[inline(always)]
    fn derivative(&self, parameters: [Parameter; 3]) -> PyResult<f64> {
        self.of_flash(|flash, substance| {
            let (properties, scale) = flash.translate_derivative(substance, parameters)?;
            Ok(self.cache.gradients.derivative(&flash.state(substance), properties)? * scale)
        })
    }

    #[inline(never)]
    fn compute(&self, parameter: Parameter) -> PyResult<f64> {
        use Parameter::{Dmass, Dmolar, P, Q, T};
        if parameter.is_constant() {
            without_traps(|| parameter.constant(self.substance())).map_err(exception)
        } else if self.flash.is_none() && matches!(parameter, T | P | Q | Dmass | Dmolar) {
            Ok(NO_STATE_YET)
        } else {
            self.of_flash(|flash, substance| flash.value(substance, parameter))
        }
    }

    /// A parameter of the saturated liquid (`q` = 0) or vapour (`q` = 1).
    fn saturated_value(&mut self, q: u8, key: i64) -> PyResult<f64> {
        let [parameter] = parameters([key])?;
        let phase = match self.cache.saturated[usize::from(q)] {
            Some(phase) => phase,
            None => self.of_flash(|flash, substance| flash.at_quality(substance, q.into()))?,
        };
        self.cache.saturated[usize::from(q)] = Some(phase);
        without_traps(|| phase.value(self.substance(), parameter)).map_err(exception)
    }
}

/// The parameters with CoolProp's `numbers`.
#[inline(always)]
fn parameters<const N: usize>(numbers: [i64; N]) -> PyResult<[Parameter; N]> {
    let mut found = [Parameter::T; N];
    for (parameter, number) in found.iter_mut().zip(numbers) {
        *parameter = Parameter::from_number(number).map_err(exception)?;
    }
    Ok(found)
}

/// One input of an update. SciPy's solvers pass an array of one number, so that counts as the number.
#[inline]
fn number(parameter: Parameter, value: &Bound<'_, PyAny>) -> PyResult<f64> {
    plain_number(value).map(Ok).unwrap_or_else(|| {
        match Input::new(&parameter.to_string(), parameter.unit(), value)?.numbers() {
            Ok(Numbers::Repeated(number) | Numbers::Slice(&[number])) => Ok(number),
            _ => Err(errors::of_kind("bad-input", format!("{parameter} must be one number: PropsSI takes arrays"))),
        }
    })
}

/// Checks the index of a component, of which a pure fluid has one.
#[inline]
fn expect_only_component(index: i64) -> PyResult<()> {
    match index {
        0 => Ok(()),
        _ => Err(errors::of_kind("bad-input", format!("there is no component {index}: a pure fluid has only 0"))),
    }
}

/// Declares the Python methods of [`AbstractStateBase`]. The first list pairs a method with the parameter that it
/// gives. The second pairs one with a part of the reduced Helmholtz energy and the orders of its derivative in τ and δ.
/// PyO3 takes one block of methods for a class, and expands no macro inside it.
macro_rules! abstract_state_methods {
    (
        { $($value:ident $parameter:ident;)* }
        { $($alpha:ident $part:ident $by_tau:literal $by_delta:literal;)* }
        $($methods:tt)*
    ) => {
        #[pymethods]
        #[allow(non_snake_case, reason = "the names are CoolProp's")]
        impl AbstractStateBase {
            $(
                #[doc = concat!("Give `keyed_output(i", stringify!($parameter), ")`.")]
                fn $value<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyFloat>> {
                    self.value(py, Parameter::$parameter)
                }
            )*
            $(
                /// Give a part of the reduced Helmholtz energy, or its derivative in tau and delta.
                fn $alpha(&self) -> PyResult<f64> {
                    self.of_flash(|flash, substance| flash.alpha(substance, Part::$part, $by_tau, $by_delta))
                }
            )*
            $($methods)*
        }
    };
}

abstract_state_methods! {
    {
        T T; p P; Q Q; Qmass Qmass; tau Tau; delta Delta; rhomass Dmass; rhomolar Dmolar; hmass Hmass; hmolar Hmolar;
        smass Smass; smolar Smolar; umass Umass; umolar Umolar; cpmass Cpmass; cpmolar Cpmolar; cvmass Cvmass;
        cvmolar Cvmolar; cp0mass Cp0mass; cp0molar Cp0molar; gibbsmass Gmass; gibbsmolar Gmolar;
        helmholtzmass Helmholtzmass; helmholtzmolar Helmholtzmolar; hmolar_residual Hmolar_residual;
        smolar_residual Smolar_residual; gibbsmolar_residual Gmolar_residual; hmass_idealgas Hmass_idealgas;
        hmolar_idealgas Hmolar_idealgas; smass_idealgas Smass_idealgas; smolar_idealgas Smolar_idealgas;
        umass_idealgas Umass_idealgas; umolar_idealgas Umolar_idealgas; speed_sound speed_sound;
        compressibility_factor Z; viscosity viscosity; conductivity conductivity; Prandtl Prandtl;
        surface_tension surface_tension; PIP PIP; Bvirial Bvirial; Cvirial Cvirial; dBvirial_dT dBvirial_dT;
        dCvirial_dT dCvirial_dT; isothermal_compressibility isothermal_compressibility;
        isobaric_expansion_coefficient isobaric_expansion_coefficient;
        fundamental_derivative_of_gas_dynamics fundamental_derivative_of_gas_dynamics; molar_mass molar_mass;
        gas_constant gas_constant; acentric_factor acentric_factor; dipole_moment dipole_moment; T_critical T_critical;
        p_critical P_critical; rhomass_critical rhomass_critical; rhomolar_critical rhomolar_critical;
        T_reducing T_reducing; rhomass_reducing rhomass_reducing; rhomolar_reducing rhomolar_reducing; Ttriple T_triple;
        p_triple P_triple; Tmin T_min; Tmax T_max; pmax P_max;
    }
    {
        alpha0 Ideal 0 0; dalpha0_dDelta Ideal 0 1; dalpha0_dTau Ideal 1 0; d2alpha0_dDelta2 Ideal 0 2;
        d2alpha0_dDelta_dTau Ideal 1 1; d2alpha0_dTau2 Ideal 2 0; d3alpha0_dDelta3 Ideal 0 3;
        d3alpha0_dDelta2_dTau Ideal 1 2; d3alpha0_dDelta_dTau2 Ideal 2 1; d3alpha0_dTau3 Ideal 3 0; alphar Residual 0 0;
        dalphar_dDelta Residual 0 1; dalphar_dTau Residual 1 0; d2alphar_dDelta2 Residual 0 2;
        d2alphar_dDelta_dTau Residual 1 1; d2alphar_dTau2 Residual 2 0; d3alphar_dDelta3 Residual 0 3;
        d3alphar_dDelta2_dTau Residual 1 2; d3alphar_dDelta_dTau2 Residual 2 1; d3alphar_dTau3 Residual 3 0;
    }

    #[new]
    fn new(engine: Py<Engine>) -> Self {
        let cache =
            Cache { values: [const { None }; _], known: Vec::new(), saturated: [None; 2], gradients: Gradients::default() };
        Self { engine, imposed: Phase::NotImposed, flash: None, cache }
    }

    /// Find the state where the two parameters of a pair such as `PT_INPUTS` have the given values.
    fn update(&mut self, input_pair: i64, value1: &Bound<'_, PyAny>, value2: &Bound<'_, PyAny>) -> PyResult<()> {
        self.clear(value1.py());
        let pair = InputPair::from_number(input_pair).map_err(exception)?;
        let [first, second] = pair.parameters();
        let (substance, values) = (self.substance(), [number(first, value1)?, number(second, value2)?]);
        let flash = without_traps(|| Flash::new(substance, pair, values, self.imposed)).map_err(exception)?;
        let caution = flash.caution(substance);
        self.flash = Some(flash);
        caution.map_or(Ok(()), |caution| warn(value1.py(), caution))
    }

    /// Forget the state. An imposed phase stays.
    #[inline]
    fn clear(&mut self, py: Python<'_>) -> bool {
        self.flash = None;
        self.cache.clear(py);
        true
    }

    /// Impose a phase such as `iphase_gas` on later updates that give T, and no quality.
    fn specify_phase(&mut self, phase: i64) -> PyResult<()> {
        self.imposed = Phase::from_number(phase).map_err(exception)?;
        Ok(())
    }

    /// Let later updates find the stable phase.
    fn unspecify_phase(&mut self) {
        self.imposed = Phase::NotImposed;
    }

    /// Give the phase, such as `iphase_gas`. Any state with a quality is `iphase_twophase`.
    fn phase(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        static MEMBERS: PyOnceLock<Vec<Py<PyAny>>> = PyOnceLock::new();
        let members = MEMBERS.get_or_try_init(py, || -> PyResult<_> {
            py.import("gssd.CoolProp.constants")?.getattr("phases")?.try_iter()?.map(|member| Ok(member?.unbind())).collect()
        })?;
        // This only compares finite numbers, which raises no floating-point flag.
        let phase = self.flash.as_ref().map_or(Phase::Unknown, |flash| flash.phase(self.substance()));
        Ok(members[phase as usize].clone_ref(py))
    }

    /// Give a parameter such as `iHmass`.
    fn keyed_output<'py>(&mut self, py: Python<'py>, key: i64) -> PyResult<Bound<'py, PyFloat>> {
        self.value(py, Parameter::from_number(key).map_err(exception)?)
    }

    /// Give a parameter that needs no state, such as `iT_critical`.
    fn trivial_keyed_output<'py>(&mut self, py: Python<'py>, key: i64) -> PyResult<Bound<'py, PyFloat>> {
        let [parameter] = parameters([key])?;
        if !parameter.is_constant() {
            return Err(errors::of_kind("bad-input", format!("{parameter} is not a constant: use keyed_output")));
        }
        self.value(py, parameter)
    }

    /// Give a parameter of the saturated liquid, in a state that has a quality.
    fn saturated_liquid_keyed_output(&mut self, key: i64) -> PyResult<f64> {
        self.saturated_value(0, key)
    }

    /// Give a parameter of the saturated vapour, in a state that has a quality.
    fn saturated_vapor_keyed_output(&mut self, key: i64) -> PyResult<f64> {
        self.saturated_value(1, key)
    }

    /// Give the fugacity of component 0, Pa.
    fn fugacity(&self, index: i64) -> PyResult<f64> {
        expect_only_component(index)?;
        self.of_flash(|flash, substance| Ok(flash.state(substance).get(Property::Fugacity)?))
    }

    /// Give the fugacity of component 0 over the pressure.
    fn fugacity_coefficient(&self, index: i64) -> PyResult<f64> {
        Ok(self.fugacity(index)? / self.compute(Parameter::P)?)
    }

    /// Give the chemical potential of component 0, J/mol.
    fn chemical_potential(&self, index: i64) -> PyResult<f64> {
        expect_only_component(index)?;
        self.compute(Parameter::Gmolar)
    }

    /// Give the derivative of `of` by `wrt`, with `constant` held. In two phases it is the equilibrium's.
    fn first_partial_deriv(&self, of: i64, wrt: i64, constant: i64) -> PyResult<f64> {
        self.derivative(parameters([of, wrt, constant])?)
    }

    /// Give the derivative of `first_partial_deriv(of, wrt1, constant1)` by `wrt2`, with `constant2` held.
    fn second_partial_deriv(&self, of: i64, wrt1: i64, constant1: i64, wrt2: i64, constant2: i64) -> PyResult<f64> {
        let parameters = parameters([of, wrt1, constant1, wrt2, constant2])?;
        self.of_flash(|flash, substance| {
            let (properties, scale) = flash.translate_second_derivative(substance, parameters)?;
            Ok(self.cache.gradients.second_derivative(&flash.state(substance), properties)? * scale)
        })
    }

    /// Give the derivative of `of` by `wrt` along the saturation line, at this state's quality.
    fn first_saturation_deriv(&self, of: i64, wrt: i64) -> PyResult<f64> {
        let [of, wrt] = parameters([of, wrt])?;
        self.derivative([of, wrt, Parameter::Q])
    }

    /// Give the derivative of `first_saturation_deriv(of, wrt1)` by `wrt2` along the saturation line.
    fn second_saturation_deriv(&self, of: i64, wrt1: i64, wrt2: i64) -> PyResult<f64> {
        let [of, wrt1, wrt2] = parameters([of, wrt1, wrt2])?;
        self.of_flash(|flash, substance| flash.second_derivative(substance, [of, wrt1, Parameter::Q, wrt2, Parameter::Q]))
    }

    /// Give a derivative of the mixture in equilibrium. At a quality of 0 or 1 it is the limit from inside the dome.
    fn first_two_phase_deriv(&self, of: i64, wrt: i64, constant: i64) -> PyResult<f64> {
        let parameters = parameters([of, wrt, constant])?;
        self.of_flash(|flash, substance| {
            let (properties, scale) = flash.translate_derivative(substance, parameters)?;
            match self.cache.gradients.mixture(&flash.state(substance))?.derivative(properties) {
                Some(derivative) => Ok(derivative? * scale),
                // The table lacks only what a mixture has no derivative of, and this gives the reason.
                None => flash.as_mixture(substance)?.derivative(substance, parameters),
            }
        })
    }

    /// Give the derivative of `first_two_phase_deriv(of, wrt1, constant1)` by `wrt2`, with `constant2` held.
    fn second_two_phase_deriv(&self, of: i64, wrt1: i64, constant1: i64, wrt2: i64, constant2: i64) -> PyResult<f64> {
        let parameters = parameters([of, wrt1, constant1, wrt2, constant2])?;
        self.of_flash(|flash, substance| flash.as_mixture(substance)?.second_derivative(substance, parameters))
    }
}
