//! What can be asked of a state besides its properties. Single states and arrays share the answers.

use gssd_substances::{Basis, Error, Pair, Property, State, Substance, Uncertainty};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::engine::Borrowed;
use crate::member;

#[derive(Clone, Copy)]
enum Topic {
    Molar(Property),
    Derivative([Property; 3]),
    Uncertainty(Property),
    Budget(Property, Pair),
    Saturation,
}

/// A question whose answer is a fixed count of numbers, the first of which is never NaN.
#[pyclass(frozen, module = "gssd._native")]
pub struct Question(Topic);

#[pymethods]
impl Question {
    /// The answer is the value per mole.
    #[staticmethod]
    fn molar(property: usize) -> PyResult<Self> {
        Ok(Self(Topic::Molar(member(Property::ALL, property)?)))
    }

    /// The answer is the derivative.
    #[staticmethod]
    fn derivative(of: usize, by: usize, constant: usize) -> PyResult<Self> {
        let [of, by, constant] = [of, by, constant].map(|place| member(Property::ALL, place));
        Ok(Self(Topic::Derivative([of?, by?, constant?])))
    }

    /// The answer is absolute, percent, basis.
    #[staticmethod]
    fn uncertainty(property: usize) -> PyResult<Self> {
        Ok(Self(Topic::Uncertainty(member(Property::ALL, property)?)))
    }

    /// The arguments are the inputs' uncertainties. The answer is that of `uncertainty`, then combined,
    /// crosses_saturation, two sensitivities, two contributions and three shares.
    #[staticmethod]
    fn budget(property: usize, pair: usize) -> PyResult<Self> {
        Ok(Self(Topic::Budget(member(Property::ALL, property)?, member(Pair::ALL, pair)?)))
    }

    /// The answer is heat_of_vaporisation and dp_dt at the state's temperature.
    #[staticmethod]
    fn saturation() -> Self {
        Self(Topic::Saturation)
    }
}

impl Question {
    /// The count of numbers in the answer.
    pub fn width(&self) -> usize {
        match self.0 {
            Topic::Molar(_) | Topic::Derivative(_) => 1,
            Topic::Saturation => 2,
            Topic::Uncertainty(_) => 3,
            Topic::Budget(..) => 12,
        }
    }

    pub fn expect_arguments(&self, given: usize) -> PyResult<()> {
        let expected = if matches!(self.0, Topic::Budget(..)) { 2 } else { 0 };
        match given == expected {
            true => Ok(()),
            false => Err(PyTypeError::new_err(format!("the question takes {expected} arguments, not {given}"))),
        }
    }

    /// Fills `answer`, which has [`Self::width`] places.
    pub fn answer(
        &self,
        substance: Borrowed<'_>,
        state: &State<Borrowed<'_>>,
        argument: impl Fn(usize) -> f64,
        answer: &mut [f64],
    ) -> Result<(), Error> {
        match self.0 {
            Topic::Molar(property) => answer[0] = state.molar(property)?,
            Topic::Derivative([of, by, constant]) => answer[0] = state.derivative(of, by, constant)?,
            Topic::Uncertainty(property) => answer.copy_from_slice(&numbers(state.uncertainty(property)?)),
            Topic::Budget(property, pair) => {
                let budget = state.budget(property, pair, [argument(0), argument(1)])?;
                answer[..3].copy_from_slice(&numbers(budget.standard()));
                answer[3..5].copy_from_slice(&[budget.combined(), budget.crosses_saturation().into()]);
                answer[5..7].copy_from_slice(&budget.sensitivities());
                answer[7..9].copy_from_slice(&budget.contributions());
                answer[9..].copy_from_slice(&budget.shares());
            }
            Topic::Saturation => {
                let line = substance.saturation_at_t(state.t())?;
                answer.copy_from_slice(&[line.heat_of_vaporisation(), line.dp_dt()]);
            }
        }
        Ok(())
    }
}

fn numbers(uncertainty: Uncertainty) -> [f64; 3] {
    let basis = Basis::ALL.iter().position(|&basis| basis == uncertainty.basis());
    [uncertainty.absolute(), uncertainty.percent(), basis.map_or(f64::NAN, |place| place as f64)]
}
