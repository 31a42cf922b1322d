//! The native half of `gssd.from_coolprop`.

use gssd_codegen::internal::Source;
use pyo3::prelude::*;

use crate::errors::of_file;

/// From the `json` of a CoolProp fluid, gives the substance's name, the text of its file, and what is left out.
/// Messages call the input `name`.
#[pyfunction]
pub fn import_coolprop(name: &str, json: &str) -> PyResult<(String, String, Vec<String>)> {
    let source = Source::new(name, json).map_err(of_file)?;
    let imported = gssd_traps::without_traps(|| gssd_import::from_coolprop(&source)).map_err(of_file)?;
    Ok((imported.name, imported.text, imported.left_out))
}
