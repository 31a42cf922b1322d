//! `Substance.saturation`. What it gives is a Python class, `gssd.Saturation`, that holds two native states.

use std::ffi::CStr;

use gssd_core::internal::has_named_phase;
use gssd_substances::{Pair, Property};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyType};
use pyo3::{Borrowed, ffi, intern};

use crate::keywords::{KeywordMethod, Keywords};
use crate::request::Request;
use crate::substance::{SubstanceBase, find_state};
use crate::{errors, names};

pub struct SaturationMethod;

impl KeywordMethod for SaturationMethod {
    const NAME: &CStr = c"saturation";
    const DOC: &CStr = cr#"saturation($self, /, *, errors='raise', **value)
--

Find both saturated phases: `saturation(T=300)` or `saturation(p=101325)`.

The value and `errors` are as for `state`. A named phase is ignored."#;
    const USAGE: &str = "saturation takes its input by name, as in saturation(T=300)";

    #[inline]
    fn call<'py>(this: &Bound<'py, PyAny>, keywords: Keywords<'_, 'py>) -> PyResult<Bound<'py, PyAny>> {
        let (py, this) = (this.py(), this.cast::<SubstanceBase>()?);
        if has_named_phase(this.get().substance()?) {
            return Self::call(&this.call_method0("_in_any_phase")?, keywords);
        }
        static QUALITIES: PyOnceLock<[Py<PyAny>; 2]> = PyOnceLock::new();
        let [liquid_q, vapour_q] =
            QUALITIES.get_or_init(py, || [0.0, 1.0].map(|q| PyFloat::new(py, q).into_any().unbind()));
        let (pair, value, nan) = read_keywords(keywords)?;
        let phase = |q: &Py<PyAny>| find_state(this, Request { pair, named: None, nan }, [&value, q.bind(py)]);
        new_saturation(&phase(liquid_q)?, &phase(vapour_q)?)
    }
}

/// The pair that the `keywords` stand for, the value of its T or p, and whether they have `errors="nan"`.
#[inline]
fn read_keywords<'a, 'py>(keywords: Keywords<'a, 'py>) -> PyResult<(Pair, Borrowed<'a, 'py, PyAny>, bool)> {
    let refusal = || {
        let given: Vec<_> = keywords.iter().map(|(name, _)| name.to_string()).filter(|name| name != "errors").collect();
        errors::of_kind("bad-input", format!("saturation takes either T or p, not ({})", given.join(", ")))
    };
    let (mut input, mut nan) = (None, false);
    for (keyword, value) in keywords.iter() {
        match names::text(&keyword) {
            Some(name) if name == Property::T.name() && input.is_none() => input = Some((Pair::TQ, value)),
            Some(name) if name == Property::P.name() && input.is_none() => input = Some((Pair::PQ, value)),
            Some("errors") => nan = names::wants_nan(&value)?,
            _ => return Err(refusal()),
        }
    }
    input.map(|(pair, value)| (pair, value, nan)).ok_or_else(refusal)
}

/// Does what `Saturation(liquid, vapour)` does, without running that frozen dataclass's `__init__` in Python.
#[inline]
fn new_saturation<'py>(liquid: &Bound<'py, PyAny>, vapour: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = liquid.py();
    let class = CLASS.import(py, "gssd._saturation", "Saturation")?;
    // SAFETY: `class` is a type that derives from `object` with no native data, so a zeroed instance is a valid one.
    let line = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyType_GenericAlloc(class.as_type_ptr(), 0)) }?;
    for (name, state) in [(intern!(py, "liquid"), liquid), (intern!(py, "vapour"), vapour)] {
        // SAFETY: All three are live objects. This is `object.__setattr__`.
        if unsafe { ffi::PyObject_GenericSetAttr(line.as_ptr(), name.as_ptr(), state.as_ptr()) } != 0 {
            return Err(PyErr::fetch(py));
        }
    }
    Ok(line)
}
