//! One state.

use std::sync::OnceLock;

use gssd_core::internal::moved;
use gssd_substances::{Error, ErrorKind, Pair, Property, State, Substance, Warning};
use gssd_traps::without_traps;
use pyo3::prelude::*;

use crate::codes::Codes;
use crate::engine::Borrowed;
use crate::errors;
use crate::gradients::Gradients;
use crate::question::Question;
use crate::request::{OnMissing, Request};

/// The result of a call with two numbers.
pub struct Point {
    pub inputs: [f64; 2],
    /// The state without its substance, which the owner holds. It can be an error only with `errors="nan"`.
    found: Result<State<()>, ErrorKind>,
    /// Whether the state lacks one of the properties that the call named.
    missing_output: bool,
    gradients: Gradients,
    /// The viscosity and the conductivity, once read. Each takes a kernel of its own to compute.
    mu: OnceLock<f64>,
    lambda: OnceLock<f64>,
}

impl Point {
    #[inline]
    pub fn solve(substance: Borrowed<'_>, request: &Request, inputs: [f64; 2]) -> PyResult<Self> {
        let found = match without_traps(|| substance.at(request.pair, inputs[0], inputs[1])) {
            Ok(state) => Ok(moved(&state, ())),
            Err(error) if request.nan => Err(error.kind()),
            Err(error) => return Err(errors::of_state(error)),
        };
        let (gradients, mu, lambda) = Default::default();
        let mut point = Self { inputs, found, missing_output: false, gradients, mu, lambda };
        for &property in request.named.iter().flatten() {
            match point.try_get(substance, property) {
                Ok(_) => {}
                Err(_) if request.nan && substance.fluid().has(property) => point.missing_output = true,
                Err(error) => return Err(errors::of_state(error)),
            }
        }
        Ok(point)
    }

    #[inline]
    pub fn get(&self, py: Python<'_>, substance: Borrowed<'_>, property: Property, rule: OnMissing) -> PyResult<f64> {
        self.try_get(substance, property).or_else(|error| {
            // As with arrays, a property that the standard lacks altogether is a mistake in the call.
            let rule = if substance.fluid().has(property) { rule } else { OnMissing::Raise };
            errors::of_missing(py, rule, || errors::of_state(error)).map(|()| f64::NAN)
        })
    }

    /// The value of `property`; NaN if the point failed.
    #[inline]
    fn try_get(&self, substance: Borrowed<'_>, property: Property) -> Result<f64, Error> {
        use Property::{H, Lambda, Mu, P, Rho, S, T, U};
        match &self.found {
            // These six are stored, so reading them does no arithmetic.
            Ok(state) if matches!(property, T | P | Rho | H | S | U) => moved(state, substance).get(property),
            Ok(state) => {
                let compute = || without_traps(|| moved(state, substance).get(property));
                let kept = match property {
                    Mu => &self.mu,
                    Lambda => &self.lambda,
                    _ => return compute(),
                };
                kept.get().map_or_else(|| compute().map(|value| *kept.get_or_init(|| value)), |&value| Ok(value))
            }
            // An empty batch fails only if the standard doesn't give the property.
            Err(_) => substance.batch(Pair::TP, &[], &[]).output(property, &mut []).run(&mut []).map(|_| f64::NAN),
        }
    }

    /// A first derivative, if it exists. [`ask`](Self::ask) gives the same more slowly, or else the reason.
    #[inline]
    pub fn derivative(&self, substance: Borrowed<'_>, properties: [Property; 3]) -> Option<f64> {
        let state = self.found.as_ref().ok()?;
        without_traps(|| self.gradients.derivative(&moved(state, substance), properties).ok())
    }

    /// A second derivative, if it exists, as for [`derivative`](Self::derivative).
    #[inline]
    pub fn second_derivative(&self, substance: Borrowed<'_>, properties: [Property; 5]) -> Option<f64> {
        let state = self.found.as_ref().ok()?;
        without_traps(|| self.gradients.second_derivative(&moved(state, substance), properties).ok())
    }

    /// Fills `answer`, with NaN if the point failed.
    #[inline]
    pub fn ask(
        &self,
        substance: Borrowed<'_>,
        question: Question,
        arguments: [f64; 2],
        answer: &mut [f64],
    ) -> Result<(), Error> {
        answer.fill(f64::NAN);
        let Ok(state) = &self.found else { return Ok(()) };
        without_traps(|| question.answer(substance, &moved(state, substance), arguments, answer))
    }

    pub fn codes(&self, substance: Borrowed<'_>) -> Codes {
        let mut codes = self.found.map_or_else(Codes::failed, |state| Codes::of(moved(&state, substance).status()));
        if self.missing_output {
            codes.warnings |= Codes::bit(Warning::MissingOutput);
        }
        codes
    }
}
