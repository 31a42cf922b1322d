//! The shape of an array calculation: bringing the inputs to it, and giving results in it.

use numpy::prelude::*;
use numpy::{Element, PyArrayDyn};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::inputs::Input;

/// The shape of a calculation, and the order in which its points lie in a flat slice.
pub struct Layout {
    pub shape: Vec<usize>,
    /// Whether the first index varies fastest. Inputs in that order are then read in place too.
    pub fortran: bool,
}

impl Layout {
    /// The layout to which `inputs` broadcast. An array that is not already in that layout is replaced by a copy that is.
    pub fn broadcast<'py>(py: Python<'py>, names: [&str; 2], inputs: &mut [Input<'py>; 2]) -> PyResult<Self> {
        static COMMON_LAYOUT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let layout = match &*inputs {
            [Input::Array(a), Input::Array(b)] if a.shape() != b.shape() => {
                let common_layout = COMMON_LAYOUT.import(py, "gssd._inputs", "common_layout")?;
                let (shape, fortran) = common_layout.call1((names[0], a.as_any(), names[1], b.as_any()))?.extract()?;
                Self { shape, fortran }
            }
            [Input::Array(array), _] | [_, Input::Array(array)] => Self {
                shape: array.shape().to_vec(),
                fortran: array.is_fortran_contiguous() && !array.is_c_contiguous(),
            },
            [Input::Number(_), Input::Number(_)] => Self { shape: Vec::new(), fortran: false },
        };
        for (name, input) in names.into_iter().zip(inputs) {
            layout.fit(name, input)?;
        }
        Ok(layout)
    }

    /// Replaces `input` by a copy in this layout, unless it can be read in place.
    pub fn fit(&self, name: &str, input: &mut Input<'_>) -> PyResult<()> {
        static COPY_INTO_LAYOUT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let Input::Array(array) = input else { return Ok(()) };
        let contiguous = if self.fortran { array.is_fortran_contiguous() } else { array.is_c_contiguous() };
        if !(contiguous && array.is_aligned() && array.shape() == self.shape) {
            let py = array.py();
            let copy = COPY_INTO_LAYOUT.import(py, "gssd._inputs", "copy_into_layout")?;
            *input =
                Input::of_floats(&copy.call1((name, array.as_any(), PyTuple::new(py, &self.shape)?, self.order()))?)?;
        }
        Ok(())
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }

    fn order(&self) -> &'static str {
        if self.fortran { "F" } else { "C" }
    }

    /// A new NumPy array in this layout, which holds `values`.
    pub fn array<'py, T: Element>(
        &self,
        py: Python<'py>,
        values: impl Iterator<Item = T>,
    ) -> PyResult<Bound<'py, PyAny>> {
        // The numpy crate's constructors panic when memory runs out; NumPy's own function raises `MemoryError`.
        static ZEROS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let arguments = (PyTuple::new(py, &self.shape)?, T::get_dtype(py), self.order());
        let array = ZEROS.import(py, "numpy", "zeros")?.call1(arguments)?;
        let mut writable = array.cast::<PyArrayDyn<T>>()?.try_readwrite()?;
        writable.as_slice_mut()?.iter_mut().zip(values).for_each(|(place, value)| *place = value);
        Ok(array)
    }

    /// The index of the point at `position` in a flat slice. Indices compare as NumPy counts points: row by row.
    pub fn index(&self, mut position: usize) -> Vec<usize> {
        let mut index = vec![0; self.shape.len()];
        for step in 0..index.len() {
            let axis = if self.fortran { step } else { index.len() - 1 - step };
            (position, index[axis]) = (position / self.shape[axis], position % self.shape[axis]);
        }
        index
    }

    /// Of `positions`, which ascend, the one whose index comes first.
    pub fn first(&self, mut positions: impl Iterator<Item = usize>) -> Option<usize> {
        if self.fortran { positions.min_by_key(|&position| self.index(position)) } else { positions.next() }
    }
}
