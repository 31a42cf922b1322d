//! How a `gssd.State` travels to another process.

use gssd_substances::{Pair, Property};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::codes::Codes;
use crate::layout::Layout;
use crate::points::Points;
use crate::request::Request;
use crate::state::{Solved, State};
use crate::substance::SubstanceBase;
use crate::{errors, member};

/// What `State.__reduce__` gives. One state is solved again; an array travels with what it has computed.
pub fn reduce<'py>(py: Python<'py>, state: &State) -> PyResult<Bound<'py, PyTuple>> {
    let Request { pair, named, nan } = &state.request;
    match &state.solved {
        Solved::One(point) => {
            let keywords = PyDict::new(py);
            for (property, value) in pair.properties().into_iter().zip(point.inputs) {
                keywords.set_item(property.name(), value)?;
            }
            keywords.set_item("properties", state.named())?;
            keywords.set_item("errors", if *nan { "nan" } else { "raise" })?;
            let call = py.import("operator")?.getattr("methodcaller")?.call(("state",), Some(&keywords))?;
            (call, (&state.substance,)).into_pyobject(py)
        }
        Solved::Many(Points { layout, columns, codes }) => {
            let named = named.as_ref().map(|named| named.iter().map(|&property| property as usize).collect::<Vec<_>>());
            let columns: Vec<_> =
                columns.iter().map(|column| column.get().map(|column| PyArray1::from_slice(py, column))).collect();
            let codes: Vec<u8> = codes.iter().flat_map(|codes| codes.to_bytes()).collect();
            let request = (*pair as usize, named, *nan);
            let arguments =
                (&state.substance, request, (&layout.shape, layout.fortran), columns, PyBytes::new(py, &codes));
            (py.import("gssd._native")?.getattr("restore_states")?, arguments).into_pyobject(py)
        }
    }
}

/// Rebuilds an array of states from what [`reduce`] gave.
#[pyfunction]
pub fn restore_states(
    substance: Py<SubstanceBase>,
    request: (usize, Option<Vec<usize>>, bool),
    layout: (Vec<usize>, bool),
    columns: Vec<Option<PyReadonlyArray1<'_, f64>>>,
    codes: &[u8],
) -> PyResult<State> {
    let ((pair, named, nan), (shape, fortran)) = (request, layout);
    let named = named.map(|named| named.into_iter().map(|place| member(Property::ALL, place)).collect()).transpose()?;
    let (request, layout) = (Request { pair: member(Pair::ALL, pair)?, named, nan }, Layout { shape, fortran });
    let codes: Vec<_> = codes.as_chunks().0.iter().copied().map(Codes::from_bytes).collect();
    let mut known = Vec::new();
    for (&property, column) in Property::ALL.iter().zip(columns) {
        if let Some(column) = column {
            known.push((property, column.as_slice()?.to_vec()));
        }
    }
    if codes.len() != layout.len() || known.iter().any(|(_, column)| column.len() != layout.len()) {
        return Err(errors::of_kind("bad-input", "the pickled states are damaged: their arrays differ in length"));
    }
    Ok(State { substance, request, solved: Solved::Many(Points::new(layout, known, codes)) })
}
