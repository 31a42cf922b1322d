//! From the words in a user's call to the library's properties, pairs and warnings.
//!
//! A known word is found here. The message for an unknown one, with its suggestions, comes from `gssd._names`.

use gssd_substances::{Pair, Property, Warning};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple};

use crate::errors;

/// The text of `word`, if it is a string.
#[inline]
pub fn text<'a>(word: &'a Bound<'_, PyAny>) -> Option<&'a str> {
    word.cast::<PyString>().ok()?.to_str().ok()
}

/// The property with the name `word`, if there is one.
#[inline]
fn find_property(word: &Bound<'_, PyAny>) -> Option<Property> {
    // Python interns keywords and short literals, so a name is nearly always the very object that is kept here.
    static NAMES: PyOnceLock<Vec<Py<PyString>>> = PyOnceLock::new();
    let py = word.py();
    let intern = |property: &Property| PyString::intern(py, property.name()).unbind();
    let names = NAMES.get_or_init(py, || Property::ALL.iter().map(intern).collect());
    match names.iter().position(|name| name.is(word)) {
        Some(place) => Some(Property::ALL[place]),
        // `lambda` is a keyword, so a state's attribute is spelt otherwise.
        None if text(word) == Some("lambda_") => Some(Property::Lambda),
        None => text(word).and_then(Property::from_name),
    }
}

/// The property with the name `word`.
#[inline]
pub fn property(word: &Bound<'_, PyAny>) -> PyResult<Property> {
    find_property(word).ok_or_else(|| unknown("PROPERTIES", word))
}

/// The warning with the name `word`.
pub fn warning(word: &Bound<'_, PyAny>) -> PyResult<Warning> {
    let found = Warning::ALL.iter().copied().find(|warning| text(word) == Some(warning.name()));
    found.ok_or_else(|| unknown("WARNINGS", word))
}

/// The properties in a `properties=` option, each once: one name, or any iterable of names.
pub fn properties(words: &Bound<'_, PyAny>) -> PyResult<Vec<Property>> {
    if words.is_instance_of::<PyString>() {
        return Ok(vec![property(words)?]);
    }
    let mut named = Vec::new();
    for word in words.try_iter()? {
        let property = property(&word?)?;
        if !named.contains(&property) {
            named.push(property);
        }
    }
    Ok(named)
}

/// Whether an `errors=` option asks for NaN in place of an exception.
pub fn wants_nan(word: &Bound<'_, PyAny>) -> PyResult<bool> {
    match text(word) {
        Some("raise") => Ok(false),
        Some("nan") => Ok(true),
        _ => Err(errors::of_kind("bad-input", format!(r#"errors must be "raise" or "nan", not {}"#, word.repr()?))),
    }
}

/// Collects the keyword arguments that name the two properties of a pair, with their values.
pub struct PairArguments<V> {
    found: [Option<(Property, V)>; 2],
}

impl<V> PairArguments<V> {
    pub fn new() -> Self {
        Self { found: [None, None] }
    }

    /// Takes an argument, and says whether it could: its keyword must be a property, and the first or the second.
    #[inline]
    pub fn add(&mut self, keyword: &Bound<'_, PyAny>, value: V) -> bool {
        let (Some(property), Some(place)) =
            (find_property(keyword), self.found.iter_mut().find(|place| place.is_none()))
        else {
            return false;
        };
        *place = Some((property, value));
        true
    }

    /// The pair and its two values in the pair's order, if the arguments are a pair.
    #[inline]
    pub fn finish(self) -> Option<(Pair, [V; 2])> {
        let [first, second] = self.found;
        Pair::arrange(first?, second?).map(|(pair, a, b)| (pair, [a, b]))
    }
}

/// The error for `keywords` that are not a pair.
#[cold]
pub fn not_a_pair<'py>(py: Python<'py>, keywords: Vec<Bound<'py, PyAny>>) -> PyErr {
    PyTuple::new(py, keywords).map_or_else(|failure| failure, |keywords| unknown("PAIR_OF", &keywords))
}

/// The error that looking `key` up in the `table` of `gssd._names` raises.
#[cold]
fn unknown(table: &str, key: &Bound<'_, PyAny>) -> PyErr {
    let found = key.py().import("gssd._names").and_then(|module| module.getattr(table)?.get_item(key));
    found.err().unwrap_or_else(|| errors::of_kind("bad-input", format!("{key} must be given as plain text")))
}
