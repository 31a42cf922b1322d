//! A user's value as a number, or as an array that can be read in place.
//!
//! Plain numbers and float64 arrays are taken here. Anything else goes through `gssd._inputs`, which looks for units
//! and masks in it.

use numpy::prelude::*;
use numpy::{PyArrayDyn, PyReadonlyArrayDyn, PyUntypedArray};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt};

use crate::errors;

/// The limit of the numpy crate, and of NumPy's own broadcasting.
const MAX_DIMENSIONS: usize = 32;

/// One input of a call.
pub enum Input<'py> {
    Number(f64),
    /// An array of one or more dimensions.
    Array(PyReadonlyArrayDyn<'py, f64>),
}

/// The numbers of one input, in the order of a [`Layout`](crate::layout::Layout).
#[derive(Clone, Copy)]
pub enum Numbers<'a> {
    /// The same number at every point.
    Repeated(f64),
    Slice(&'a [f64]),
}

impl Numbers<'_> {
    pub fn at(self, index: usize) -> f64 {
        match self {
            Self::Repeated(number) => number,
            Self::Slice(slice) => slice[index],
        }
    }
}

impl<'py> Input<'py> {
    /// Converts `value`, which must be in `si_unit`. Messages call it `name`.
    #[inline]
    pub fn new(name: &str, si_unit: &str, value: &Bound<'py, PyAny>) -> PyResult<Self> {
        match plain_number(value) {
            Some(number) => Ok(Self::Number(number)),
            None => Self::of_array_like(name, si_unit, value),
        }
    }

    fn of_array_like(name: &str, si_unit: &str, value: &Bound<'py, PyAny>) -> PyResult<Self> {
        static AS_ARRAY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if value.is_exact_instance_of::<PyArrayDyn<f64>>() {
            return Self::of_floats(value);
        }
        let as_array = AS_ARRAY.import(value.py(), "gssd._inputs", "as_array")?;
        Self::of_floats(&as_array.call1((name, value, si_unit))?)
    }

    /// Takes a float64 array of any shape.
    pub fn of_floats(array: &Bound<'py, PyAny>) -> PyResult<Self> {
        let array = array.cast::<PyArrayDyn<f64>>()?;
        match array.ndim() {
            0 => Ok(Self::Number(array.extract()?)),
            1..=MAX_DIMENSIONS => Ok(Self::Array(array.try_readonly()?)),
            _ => Err(errors::of_kind("bad-input", format!("an array may have at most {MAX_DIMENSIONS} dimensions"))),
        }
    }

    /// The numbers in the order of memory. An array must be contiguous.
    pub fn numbers(&self) -> PyResult<Numbers<'_>> {
        Ok(match self {
            Self::Number(number) => Numbers::Repeated(*number),
            Self::Array(array) => Numbers::Slice(array.as_slice()?),
        })
    }
}

/// `value` as a float, if its type is one that can carry neither a unit nor a mask. Subclasses can, so they don't count.
#[inline]
pub fn plain_number(value: &Bound<'_, PyAny>) -> Option<f64> {
    if let Ok(float) = value.cast_exact::<PyFloat>() {
        return Some(float.value());
    }
    let is_plain = value.is_exact_instance_of::<PyInt>()
        || is_numpy_scalar(value)
        || value
            .cast_exact::<PyUntypedArray>()
            .is_ok_and(|array| array.ndim() == 0 && b"fiu".contains(&array.dtype().kind()));
    if is_plain { value.extract().ok() } else { None }
}

fn is_numpy_scalar(value: &Bound<'_, PyAny>) -> bool {
    static TYPES: PyOnceLock<Vec<Py<PyAny>>> = PyOnceLock::new();
    let py = value.py();
    let types = TYPES.get_or_try_init(py, || py.import("gssd._inputs")?.getattr("NUMPY_SCALARS")?.extract());
    types.is_ok_and(|types| types.iter().any(|known| known.as_ptr() == value.get_type_ptr().cast()))
}
