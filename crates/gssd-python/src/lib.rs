//! `gssd._native`: the part of the Python package that must be fast.
//!
//! That is `Substance.state` and `saturation`, the whole of `State`, and the core of `gssd.CoolProp`. The rest is Python, in
//! `python/gssd`, and this module calls on it for what is rare: unusual inputs, suggestions, and exceptions.
//! The package takes the names of properties, pairs, phases, warnings and kinds of error from the lists that
//! this module exports, and keeps no copy of them.
//!
//! Every call into the library is inside `without_traps`. NumPy reads the processor's floating-point flags after
//! a call from `np.vectorize`, and would warn of the NaNs that the solvers use internally.

mod arrays;
mod codes;
mod compare;
mod coolprop;
mod engine;
mod errors;
mod gradients;
mod import;
mod inputs;
mod keywords;
mod layout;
mod memory;
mod names;
mod pickling;
mod point;
mod points;
mod question;
mod request;
mod saturation;
mod state;
mod substance;

use gssd_substances::{Budget, ErrorKind, Pair, Phase, Property, Warning};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// The member of one of the library's `ALL` lists at `place`.
fn member<T: Copy>(all: &[T], place: usize) -> PyResult<T> {
    all.get(place).copied().ok_or_else(|| PyIndexError::new_err(format!("{place} is not under {}", all.len())))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    fn list<T: Copy, U>(all: &[T], describe: impl Fn(T) -> U) -> Vec<U> {
        all.iter().copied().map(describe).collect()
    }
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("SUBSTANCES", gssd_substances::all().map(|fluid| fluid.name()).collect::<Vec<_>>())?;
    module.add("PROPERTIES", list(Property::ALL, Property::name))?;
    module.add("UNITS", list(Property::ALL, Property::unit))?;
    module.add("PAIRS", list(Pair::ALL, |pair| <(_, _)>::from(pair.properties().map(Property::name))))?;
    module.add("PHASES", list(Phase::ALL, Phase::name))?;
    module.add("WARNINGS", list(Warning::ALL, Warning::name))?;
    module.add("ERROR_KINDS", list(ErrorKind::ALL, ErrorKind::name))?;
    module.add("BASES", list(gssd_substances::Basis::ALL, |basis| basis.name()))?;
    module.add("COVERAGE_FACTOR", Budget::COVERAGE_FACTOR)?;
    module.add_function(wrap_pyfunction!(import::import_coolprop, module)?)?;
    coolprop::add_to(module)?;
    module.add_function(wrap_pyfunction!(compare::compare, module)?)?;
    module.add_class::<engine::Engine>()?;
    module.add_class::<state::State>()?;
    module.add_class::<substance::SubstanceBase>()?;
    let substance_base = module.py().get_type::<substance::SubstanceBase>();
    keywords::add_method::<substance::StateMethod>(&substance_base)?;
    keywords::add_method::<saturation::SaturationMethod>(&substance_base)?;
    module.add_function(wrap_pyfunction!(pickling::restore_states, module)?)
}
