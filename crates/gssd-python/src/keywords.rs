//! A method whose keyword arguments reach it without a dictionary.
//!
//! A method that takes any keyword makes PyO3 have CPython build a dictionary for each call, which is a quarter of
//! the time of a `Substance.state`. CPython's own "fast call" convention passes the names and the values side by side.

use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::PyTypeError;
use pyo3::panic::PanicException;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};
use pyo3::{Borrowed, ffi};

/// The keyword arguments of one call.
#[derive(Clone, Copy)]
pub struct Keywords<'a, 'py> {
    py: Python<'py>,
    names: Option<Borrowed<'a, 'py, PyTuple>>,
    /// A live object for each of `names`.
    values: &'a [*mut ffi::PyObject],
}

impl<'a, 'py> Keywords<'a, 'py> {
    /// Each keyword with its value.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (Borrowed<'_, 'py, PyAny>, Borrowed<'a, 'py, PyAny>)> {
        // SAFETY: The interpreter keeps the arguments alive until the call returns, which 'a doesn't outlast.
        let values = self.values.iter().map(|&value| unsafe { Borrowed::from_ptr(self.py, value) });
        self.names.iter().flat_map(|names| names.iter_borrowed()).zip(values)
    }
}

/// A method that takes keyword arguments only.
pub trait KeywordMethod {
    const NAME: &CStr;
    /// The signature, a line with `--`, an empty line, and the docstring.
    const DOC: &CStr;
    /// The message for a call with a positional argument.
    const USAGE: &str;

    fn call<'py>(this: &Bound<'py, PyAny>, keywords: Keywords<'_, 'py>) -> PyResult<Bound<'py, PyAny>>;
}

/// Makes `M` a method of `class`.
pub fn add_method<M: KeywordMethod>(class: &Bound<'_, PyType>) -> PyResult<()> {
    let definition = Box::leak(Box::new(ffi::PyMethodDef {
        ml_name: M::NAME.as_ptr(),
        ml_meth: ffi::PyMethodDefPointer { PyCFunctionFastWithKeywords: enter::<M> },
        ml_flags: ffi::METH_FASTCALL | ffi::METH_KEYWORDS,
        ml_doc: M::DOC.as_ptr(),
    }));
    // SAFETY: `class` is a type, the definition is never freed, and its flags are those of its function.
    let method =
        unsafe { Bound::from_owned_ptr_or_err(class.py(), ffi::PyDescr_NewMethod(class.as_type_ptr(), definition)) };
    class.setattr(M::NAME.to_string_lossy(), method?)
}

/// What the interpreter calls. `arguments` holds the `positional` ones, and then a value for each of `names`.
unsafe extern "C" fn enter<M: KeywordMethod>(
    this: *mut ffi::PyObject,
    arguments: *const *mut ffi::PyObject,
    positional: ffi::Py_ssize_t,
    names: *mut ffi::PyObject,
) -> *mut ffi::PyObject {
    let call = |py: Python<'_>| {
        if positional != 0 {
            return Err(PyTypeError::new_err(M::USAGE));
        }
        // SAFETY: By the calling convention `this` is a live object, `names` is null or a tuple, and with no positional
        // argument `arguments` points at a value for each name.
        let (this, keywords) = unsafe {
            let names = Borrowed::from_ptr_or_opt(py, names).map(|names| names.cast_unchecked::<PyTuple>());
            let values = match names.map_or(0, |names| names.len()) {
                0 => &[],
                count => std::slice::from_raw_parts(arguments, count),
            };
            (Borrowed::from_ptr(py, this), Keywords { py, names, values })
        };
        M::call(&this, keywords).map(Bound::into_ptr)
    };
    let call_or_raise = |py: Python<'_>| {
        let result = catch_unwind(AssertUnwindSafe(|| call(py)));
        result.unwrap_or_else(|_| Err(PanicException::new_err("gssd panicked: please report the call"))).unwrap_or_else(
            |error| {
                error.restore(py);
                std::ptr::null_mut()
            },
        )
    };
    // SAFETY: The interpreter is running, and has called this on a thread that is attached to it.
    unsafe { Python::attach_unchecked(call_or_raise) }
}
