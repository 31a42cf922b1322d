//! The native base of `gssd.Substance`.

use std::ffi::CStr;
use std::sync::OnceLock;

use gssd_core::internal::model;
use gssd_substances::Fluid;
use gssd_traps::without_traps;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::engine::{Borrowed, Engine};
use crate::inputs::{Input, plain_number};
use crate::keywords::{KeywordMethod, Keywords};
use crate::layout::Layout;
use crate::names::{self, PairArguments};
use crate::point::Point;
use crate::points::Points;
use crate::request::Request;
use crate::state::{Solved, State};

/// The part of `gssd.Substance` that must be fast: its constants, and its methods `state` and `saturation`.
#[pyclass(frozen, subclass, module = "gssd._native")]
pub struct SubstanceBase {
    /// `Substance.__init__` sets it, once it has applied the options.
    engine: OnceLock<Py<Engine>>,
}

impl SubstanceBase {
    #[inline]
    fn bound_engine(&self) -> PyResult<&Py<Engine>> {
        self.engine.get().ok_or_else(|| PyTypeError::new_err("use gssd.substance to make a Substance"))
    }

    #[inline]
    fn fluid(&self) -> PyResult<&Fluid> {
        Ok(self.bound_engine()?.get().fluid())
    }

    #[inline]
    pub fn substance(&self) -> PyResult<Borrowed<'_>> {
        Ok(self.bound_engine()?.get().substance())
    }
}

#[pymethods]
impl SubstanceBase {
    #[new]
    #[pyo3(signature = (*_arguments, **_keywords), text_signature = "(*arguments, **keywords)")]
    fn new(_arguments: &Bound<'_, PyTuple>, _keywords: Option<&Bound<'_, PyDict>>) -> Self {
        Self { engine: OnceLock::new() }
    }

    #[getter(_engine)]
    fn engine(&self, py: Python<'_>) -> PyResult<Py<Engine>> {
        Ok(self.bound_engine()?.clone_ref(py))
    }

    #[setter(_engine)]
    fn set_engine(&self, engine: Py<Engine>) -> PyResult<()> {
        self.engine.set(engine).map_err(|_| PyTypeError::new_err("a Substance never changes"))
    }

    /// Molar mass, kg/mol.
    #[getter]
    fn molar_mass(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::molar_mass)
    }

    /// Specific gas constant as the standard prints it, J/(kg*K).
    #[getter]
    fn gas_constant(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::gas_constant)
    }

    /// The standard's highest pressure, Pa.
    #[getter]
    fn p_max(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::p_max)
    }

    /// Temperature of the equation's own critical point, K. It differs a little from the printed Tc.
    #[getter]
    fn critical_t(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::critical_t)
    }

    /// Pressure of the equation's own critical point, Pa.
    #[getter]
    fn critical_p(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::critical_p)
    }

    /// Density of the equation's own critical point, kg/m3.
    #[getter]
    fn critical_rho(&self) -> PyResult<f64> {
        self.fluid().map(Fluid::critical_rho)
    }

    /// Temperature of the triple point as the substance's file prints it, K; None if it prints none.
    #[getter]
    fn triple_t(&self) -> PyResult<Option<f64>> {
        self.fluid().map(Fluid::triple_t)
    }

    /// Pressure of the triple point, Pa: the printed one, or else the saturation pressure at `triple_t`.
    #[getter]
    fn triple_p(&self) -> PyResult<Option<f64>> {
        without_traps(|| self.fluid().map(Fluid::triple_p))
    }

    /// Saturation pressure at the lowest temperature of the range, Pa.
    #[getter]
    fn lowest_saturation_p(&self) -> PyResult<f64> {
        without_traps(|| self.fluid().map(Fluid::lowest_saturation_p))
    }

    /// Pitzer's acentric factor, from the equation; None if 0.7*Tc is far under the range.
    #[getter]
    fn acentric_factor(&self) -> PyResult<Option<f64>> {
        without_traps(|| self.fluid().map(Fluid::acentric_factor))
    }

    /// Whether the substance's file gives `Saturation.surface_tension`.
    #[getter]
    fn has_surface_tension(&self) -> PyResult<bool> {
        self.fluid().map(Fluid::has_surface_tension)
    }

    /// The standard's lowest and highest temperatures, K.
    #[getter]
    fn t_range(&self) -> PyResult<(f64, f64)> {
        Ok(self.fluid()?.t_range().into_inner())
    }

    /// Whether the substance's file has a melting line, for `melting_p` and `melting_t`.
    #[getter]
    fn has_melting_line(&self) -> PyResult<bool> {
        Ok(model(self.fluid()?).melting.is_some_and(|melting| !melting.bound_only))
    }
}

/// `Substance.state`.
pub struct StateMethod;

impl KeywordMethod for StateMethod {
    const NAME: &CStr = c"state";
    const DOC: &CStr = cr#"state($self, /, *, properties=None, errors='raise', **inputs)
--

Find the state where two properties have the given values: `state(T=300, p=1e5)`.

Args:
    **inputs: One of `gssd.PAIRS`, in SI: numbers, or anything array-like, broadcast as NumPy does.
    properties: The names of the only properties to compute for arrays, which saves time and memory.
    errors: With "nan", a bad point gets NaN and its own `State.status`, and nothing is raised.

Raises:
    Error: The subclass for the cause. For arrays it names the first bad index."#;
    const USAGE: &str = "state takes its inputs by name, as in state(T=300, p=1e5)";

    #[inline]
    fn call<'py>(this: &Bound<'py, PyAny>, keywords: Keywords<'_, 'py>) -> PyResult<Bound<'py, PyAny>> {
        let (request, [a, b]) = read_keywords(this.py(), keywords)?;
        find_state(this.cast()?, request, [&a, &b])
    }
}

/// The `gssd.State` of `owner` where the properties of the request's pair have `values`.
#[inline]
pub fn find_state<'py>(
    owner: &Bound<'py, SubstanceBase>,
    request: Request,
    values: [&Bound<'py, PyAny>; 2],
) -> PyResult<Bound<'py, PyAny>> {
    let substance = owner.get().substance()?;
    let solved = match values.map(plain_number) {
        [Some(a), Some(b)] => Solved::One(Point::solve(substance, &request, [a, b])?),
        _ => solve_array_like(substance, &request, values)?,
    };
    Ok(Bound::new(owner.py(), State { substance: owner.clone().unbind(), request, solved })?.into_any())
}

/// Solves for `values` that are not both plain numbers.
#[inline(never)]
fn solve_array_like(substance: Borrowed<'_>, request: &Request, values: [&Bound<'_, PyAny>; 2]) -> PyResult<Solved> {
    let (py, [first, second]) = (values[0].py(), request.pair.properties());
    let mut inputs =
        [Input::new(first.name(), first.unit(), values[0])?, Input::new(second.name(), second.unit(), values[1])?];
    if let [Input::Number(a), Input::Number(b)] = inputs {
        return Point::solve(substance, request, [a, b]).map(Solved::One);
    }
    let layout = Layout::broadcast(py, [first.name(), second.name()], &mut inputs)?;
    Points::solve(py, substance, request, layout, [inputs[0].numbers()?, inputs[1].numbers()?]).map(Solved::Many)
}

/// The request that the `keywords` of `state` make, and the values of its pair.
#[inline]
fn read_keywords<'a, 'py>(
    py: Python<'py>,
    keywords: Keywords<'a, 'py>,
) -> PyResult<(Request, [pyo3::Borrowed<'a, 'py, PyAny>; 2])> {
    let not_a_pair = || {
        let is_input = |keyword: &Bound<'py, PyAny>| !matches!(names::text(keyword), Some("properties" | "errors"));
        names::not_a_pair(py, keywords.iter().map(|(keyword, _)| keyword.to_owned()).filter(is_input).collect())
    };
    let (mut inputs, mut named, mut nan) = (PairArguments::new(), None, false);
    for (keyword, value) in keywords.iter() {
        if !inputs.add(&keyword, value) {
            match names::text(&keyword) {
                Some("properties") if value.is_none() => {}
                Some("properties") => named = Some(names::properties(&value)?),
                Some("errors") => nan = names::wants_nan(&value)?,
                _ => return Err(not_a_pair()),
            }
        }
    }
    let (pair, values) = inputs.finish().ok_or_else(not_a_pair)?;
    Ok((Request { pair, named, nan }, values))
}
