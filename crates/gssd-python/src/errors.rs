//! The library's errors as the package's exceptions.

use std::fmt::Display;

use gssd_substances::Error;
use pyo3::prelude::*;

/// The exception of `gssd._errors` whose `kind` is given.
#[cold]
fn exception(kind: &str, message: String, limit: Option<(&str, f64)>) -> PyErr {
    Python::attach(|py| {
        let made = py.import("gssd._errors").and_then(|module| module.call_method1("of_kind", (kind, message, limit)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn of_state(error: Error) -> PyErr {
    exception(error.kind().name(), error.to_string(), error.limit().map(|(property, limit)| (property.name(), limit)))
}

pub fn of_kind(kind: &str, message: impl Display) -> PyErr {
    exception(kind, message.to_string(), None)
}

pub fn of_file(message: impl Display) -> PyErr {
    of_kind("substance-file", message)
}
