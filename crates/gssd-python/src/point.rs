//! One state.

use gssd_core::internal::moved;
use gssd_substances::{Pair, Property, State, Substance};
use pyo3::prelude::*;

use crate::engine::{Borrowed, Engine};
use crate::question::Question;
use crate::{arrays, errors, member};

/// One computed state.
#[pyclass(frozen, module = "gssd._native")]
pub struct Point {
    /// Without its substance, which `engine` holds.
    state: State<()>,
    engine: Py<Engine>,
}

impl Point {
    pub fn new(engine: Py<Engine>, pair: Pair, a: f64, b: f64) -> PyResult<Self> {
        let state = moved(&engine.get().substance().at(pair, a, b).map_err(errors::of_state)?, ());
        Ok(Self { state, engine })
    }

    fn state(&self) -> State<Borrowed<'_>> {
        moved(&self.state, self.engine.get().substance())
    }
}

#[pymethods]
impl Point {
    fn get(&self, property: usize) -> PyResult<f64> {
        self.state().get(member(Property::ALL, property)?).map_err(errors::of_state)
    }

    fn ask(&self, question: &Question, arguments: Vec<f64>) -> PyResult<Vec<f64>> {
        question.expect_arguments(arguments.len())?;
        let mut answer = vec![0.0; question.width()];
        let substance = self.engine.get().substance();
        question.answer(substance, &self.state(), |place| arguments[place], &mut answer).map_err(errors::of_state)?;
        Ok(answer)
    }

    /// The status, coded as in an array.
    fn status(&self) -> (u8, u8, u8) {
        arrays::encode(self.state().status()).into()
    }
}
