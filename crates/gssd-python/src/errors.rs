//! The library's errors as the package's exceptions.

use std::fmt::Display;

use gssd_substances::Error;
use gssd_traps::without_traps;
use pyo3::prelude::*;

use crate::request::OnMissing;

/// The exception of `gssd._errors` whose `kind` is given.
#[cold]
fn exception(kind: &str, message: String, limit: Option<(&str, f64)>) -> PyErr {
    Python::attach(|py| {
        let made = py.import("gssd._errors").and_then(|module| module.call_method1("of_kind", (kind, message, limit)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn of_state(error: Error) -> PyErr {
    let message = without_traps(|| error.to_string());
    exception(error.kind().name(), message, error.limit().map(|(property, limit)| (property.name(), limit)))
}

pub fn of_kind(kind: &str, message: impl Display) -> PyErr {
    exception(kind, message.to_string(), None)
}

pub fn of_file(message: impl Display) -> PyErr {
    of_kind("substance-file", message)
}

/// Follows `rule` for a value that a good state lacks. `error` makes the exception that says why.
#[cold]
pub fn of_missing(py: Python<'_>, rule: OnMissing, error: impl FnOnce() -> PyErr) -> PyResult<()> {
    match rule {
        OnMissing::Raise => Err(error()),
        OnMissing::Warn => warn(py, "MissingOutputWarning", format!("NaN {}", error().value(py))),
        OnMissing::Accept => Ok(()),
    }
}

/// Issues a warning of the `category` in `gssd._errors`.
#[cold]
pub fn warn(py: Python<'_>, category: &str, message: String) -> PyResult<()> {
    let module = py.import("gssd._errors")?;
    module.call_method1("warn", (module.getattr(category)?, message)).map(drop)
}
