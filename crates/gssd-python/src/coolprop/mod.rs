//! The native part of `gssd.CoolProp`. The rules are in the crate `gssd-coolprop`; this module binds them.

mod abstract_state;
mod props_si;

use gssd_coolprop::{Error, InputPair, Parameter, Phase};
use gssd_substances::Warning;
use pyo3::prelude::*;

use crate::errors;

/// Adds the classes, the functions and the lists of names to `gssd._native`.
pub fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let parameters = Parameter::ALL.iter().map(|&parameter| {
        (parameter.constant_name(), parameter.keys().collect::<Vec<_>>(), parameter.unit(), parameter.is_constant())
    });
    let pairs = InputPair::NUMBERED.iter().map(|[first, second]| (first.constant_name(), second.constant_name()));
    module.add("COOLPROP_PARAMETERS", parameters.collect::<Vec<_>>())?;
    module.add("COOLPROP_PAIRS", pairs.collect::<Vec<_>>())?;
    module.add("COOLPROP_PHASES", Phase::ALL.iter().map(|phase| phase.name()).collect::<Vec<_>>())?;
    module.add_class::<abstract_state::AbstractStateBase>()?;
    module.add_function(wrap_pyfunction!(props_si::props_si, module)?)
}

/// The package's exception for `error`.
#[cold]
fn exception(error: Error) -> PyErr {
    match error {
        Error::Library(error) => errors::of_state(error),
        Error::Refused(kind, message) => errors::of_kind(kind.name(), message),
    }
}

/// Issues a state's [caution](gssd_coolprop::Flash::caution). The text has no numbers, so that Python shows it once
/// for each line of the caller's, and not once for each step of a simulation.
#[cold]
fn warn(py: Python<'_>, caution: Warning) -> PyResult<()> {
    errors::warn(py, "StateWarning", caution.to_string())
}
