//! `gssd._native`: the library's calls on numbers and flat arrays.
//!
//! What users see, with its broadcasting and docstrings, is the Python package in `python/gssd`.
//! Properties, pairs, phases, warnings and kinds of error cross over as places in the lists that
//! this module exports, so the package keeps no copy of them.

mod arrays;
mod engine;
mod errors;
mod import;
mod point;
mod question;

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
    module.add_class::<engine::Engine>()?;
    module.add_class::<point::Point>()?;
    module.add_class::<question::Question>()
}
