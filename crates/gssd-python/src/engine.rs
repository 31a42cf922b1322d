//! A substance with its options.

use std::path::PathBuf;

use gssd_substances::{Configured, Fluid, Pair, Phase, Property, Reference, Substance};
use numpy::PyArray1;
use pyo3::prelude::*;

use crate::arrays::{self, Input, Statuses};
use crate::point::Point;
use crate::question::Question;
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

    pub fn substance(&self) -> Borrowed<'_> {
        self.0.borrowed()
    }

    fn fluid(&self) -> &Fluid {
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
        py.detach(|| gssd_codegen::load(path)).map(|fluid| Self::new(&fluid)).map_err(errors::of_file)
    }

    #[staticmethod]
    fn parse(py: Python<'_>, name: &str, text: &str) -> PyResult<Self> {
        py.detach(|| gssd_codegen::parse(name, text)).map(|fluid| Self::new(&fluid)).map_err(errors::of_file)
    }

    fn check(&self, py: Python<'_>) -> PyResult<String> {
        let found = py.detach(|| gssd_codegen::check(self.fluid())).map_err(errors::of_file)?;
        if found.is_verified() { Ok(found.to_string()) } else { Err(errors::of_file(found)) }
    }

    fn in_phase(&self, phase: usize) -> PyResult<Self> {
        Ok(Self::new(self.substance().in_phase(member(Phase::ALL, phase)?)))
    }

    fn extrapolating(&self) -> Self {
        Self::new(self.substance().extrapolating())
    }

    fn with_reference(&self, name: &str) -> PyResult<Self> {
        let reference = Reference::from_name(name).ok_or_else(|| {
            errors::of_kind("bad-input", format!("'{name}' is not a reference state: use standard, NBP, IIR or ASHRAE"))
        })?;
        Ok(Self::new(self.substance().with_reference(reference).map_err(errors::of_state)?))
    }

    fn with_custom_reference(&self, pair: usize, a: f64, b: f64, h: f64, s: f64) -> PyResult<Self> {
        let reference = Reference::Custom { pair: member(Pair::ALL, pair)?, values: [a, b], h, s };
        Ok(Self::new(self.substance().with_reference(reference).map_err(errors::of_state)?))
    }

    /// One state.
    fn at(engine: Bound<'_, Self>, pair: usize, a: f64, b: f64) -> PyResult<Point> {
        Point::new(engine.unbind(), member(Pair::ALL, pair)?, a, b)
    }

    /// An array for each of `properties`, and the status of each point.
    fn run<'py>(
        &self,
        pair: usize,
        a: Input<'py>,
        b: Input<'py>,
        properties: Vec<usize>,
    ) -> PyResult<(Vec<Bound<'py, PyArray1<f64>>>, Statuses<'py>)> {
        let properties = properties.into_iter().map(|place| member(Property::ALL, place));
        arrays::run(self.substance(), member(Pair::ALL, pair)?, [a, b], &properties.collect::<PyResult<Vec<_>>>()?)
    }

    /// An array for each number in the answer to `question`, with NaN where a point has no answer.
    fn ask<'py>(
        &self,
        pair: usize,
        a: Input<'py>,
        b: Input<'py>,
        question: &Question,
        arguments: Vec<Input<'py>>,
    ) -> PyResult<Vec<Bound<'py, PyArray1<f64>>>> {
        arrays::ask(self.substance(), member(Pair::ALL, pair)?, [a, b], question, &arguments)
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

    #[getter]
    fn molar_mass(&self) -> f64 {
        self.fluid().molar_mass()
    }

    #[getter]
    fn gas_constant(&self) -> f64 {
        self.fluid().gas_constant()
    }

    #[getter]
    fn t_range(&self) -> (f64, f64) {
        self.fluid().t_range().into_inner()
    }

    #[getter]
    fn p_max(&self) -> f64 {
        self.fluid().p_max()
    }

    #[getter]
    fn critical_t(&self) -> f64 {
        self.fluid().critical_t()
    }

    #[getter]
    fn critical_p(&self) -> f64 {
        self.fluid().critical_p()
    }

    #[getter]
    fn critical_rho(&self) -> f64 {
        self.fluid().critical_rho()
    }
}
