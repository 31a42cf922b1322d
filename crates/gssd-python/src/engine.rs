//! A substance with its options.

use std::path::PathBuf;

use gssd_core::internal::with_phase_keeping_zero;
use gssd_substances::{Configured, Fluid, Pair, Phase, Property, Reference, Substance};
use gssd_traps::without_traps;
use pyo3::prelude::*;

use crate::{errors, member};

/// What an [`Engine`] lends to make its calls.
pub type Borrowed<'a> = Configured<&'a Fluid>;

/// A substance with its options. It never changes.
#[pyclass(frozen, module = "gssd._native")]
pub struct Engine(Configured<Fluid>);

impl Engine {
    fn new(substance: impl Substance) -> Self {
        Self(Configured::new(substance).into_owned())
    }

    #[inline]
    pub fn substance(&self) -> Borrowed<'_> {
        self.0.borrowed()
    }

    pub fn fluid(&self) -> &Fluid {
        self.0.fluid()
    }
}

#[pymethods]
impl Engine {
    #[staticmethod]
    fn by_name(name: &str) -> PyResult<Self> {
        let found = gssd_substances::by_name(name);
        Ok(Self::new(found.map_err(|error| errors::of_kind("unknown-substance", format!("'{name}': {error}")))?))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        py.detach(|| without_traps(|| gssd_codegen::load(path))).map(|fluid| Self::new(&fluid)).map_err(errors::of_file)
    }

    #[staticmethod]
    fn parse(py: Python<'_>, name: &str, text: &str) -> PyResult<Self> {
        py.detach(|| without_traps(|| gssd_codegen::parse(name, text)))
            .map(|fluid| Self::new(&fluid))
            .map_err(errors::of_file)
    }

    fn check(&self, py: Python<'_>) -> PyResult<String> {
        let found = py.detach(|| without_traps(|| gssd_codegen::check(self.fluid()))).map_err(errors::of_file)?;
        if found.is_verified() { Ok(found.to_string()) } else { Err(errors::of_file(found)) }
    }

    fn in_phase(&self, phase: usize) -> PyResult<Self> {
        member(Phase::ALL, phase).map(|phase| Self::new(without_traps(|| self.substance().in_phase(phase))))
    }

    /// This engine with no phase named, and its zero of h and s where it is.
    fn in_any_phase(&self) -> Self {
        Self::new(with_phase_keeping_zero(self.substance(), None))
    }

    fn extrapolating(&self) -> Self {
        Self::new(without_traps(|| self.substance().extrapolating()))
    }

    fn with_reference(&self, name: &str) -> PyResult<Self> {
        let reference = Reference::from_name(name).ok_or_else(|| {
            errors::of_kind("bad-input", format!("'{name}' is not a reference state: use standard, NBP, IIR or ASHRAE"))
        })?;
        Ok(Self::new(without_traps(|| self.substance().with_reference(reference)).map_err(errors::of_state)?))
    }

    fn with_custom_reference(&self, pair: usize, a: f64, b: f64, h: f64, s: f64) -> PyResult<Self> {
        let reference = Reference::Custom { pair: member(Pair::ALL, pair)?, values: [a, b], h, s };
        Ok(Self::new(without_traps(|| self.substance().with_reference(reference)).map_err(errors::of_state)?))
    }

    fn has(&self, property: usize) -> PyResult<bool> {
        Ok(self.fluid().has(member(Property::ALL, property)?))
    }

    fn has_uncertainty(&self, property: usize) -> PyResult<bool> {
        Ok(self.fluid().has_uncertainty(member(Property::ALL, property)?))
    }

    #[getter]
    fn name(&self) -> &str {
        self.fluid().name()
    }

    #[getter]
    fn aliases(&self) -> Vec<&str> {
        self.fluid().aliases().collect()
    }

    #[getter]
    fn standard(&self) -> &str {
        self.fluid().standard()
    }

    #[getter]
    fn source(&self) -> &str {
        self.fluid().source()
    }

    fn melting_p(&self, t: f64) -> PyResult<f64> {
        without_traps(|| self.fluid().melting_p(t)).map_err(errors::of_state)
    }

    fn melting_t(&self, p: f64) -> PyResult<f64> {
        without_traps(|| self.fluid().melting_t(p)).map_err(errors::of_state)
    }
}
