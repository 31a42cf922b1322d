//! `gssd.CoolProp.PropsSI`, for numbers and arrays.

use gssd_coolprop::{Error, Flash, Inputs, Output, Phase};
use gssd_substances::{Substance, Warning};
use gssd_traps::without_traps;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::{exception, warn};
use crate::arrays::Job;
use crate::engine::{Borrowed, Engine};
use crate::errors;
use crate::inputs::{Input, Numbers};
use crate::layout::Layout;
use crate::memory::with_room;

/// What CoolProp gives for a value that it can't compute.
const BAD_VALUE: f64 = f64::INFINITY;

/// Gives a float or an array for each of `outputs`. A value that can't be computed is inf, with a warning, unless
/// none can be computed: that raises the first error.
#[pyfunction]
pub fn props_si<'py>(
    engine: &Engine,
    outputs: Vec<String>,
    key1: &str,
    value1: &Bound<'py, PyAny>,
    key2: &str,
    value2: &Bound<'py, PyAny>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let (py, substance) = (value1.py(), engine.substance());
    let outputs = outputs.iter().map(|text| Output::parse(text)).collect::<Result<Vec<_>, _>>().map_err(exception)?;
    let constants =
        without_traps(|| outputs.iter().map(|output| output.constant(substance)).collect::<Option<Vec<_>>>());
    // A call for constants alone may have any keys, even empty ones.
    let inputs = constants.is_none().then(|| Inputs::parse([key1, key2])).transpose().map_err(exception)?;
    let [unit1, unit2] = inputs.map_or([""; 2], |inputs| inputs.pair.parameters().map(|parameter| parameter.unit()));
    let mut values = [Input::new(key1, unit1, value1)?, Input::new(key2, unit2, value2)?];
    let layout = Layout::broadcast(py, [key1, key2], &mut values)?;

    let columns = outputs.iter().map(|_| with_room(layout.len())).collect::<PyResult<_>>()?;
    let mut results =
        Results { substance, outputs: &outputs, columns, bad_values: 0, first_error: None, cautions: Vec::new() };
    if let Some(inputs) = inputs {
        results.fill(py, inputs, [values[0].numbers()?, values[1].numbers()?], layout.len())?;
    }
    for (column, constant) in results.columns.iter_mut().zip(constants.into_iter().flatten()) {
        column.resize(layout.len(), constant.map_err(exception)?);
    }
    results.report(py, &layout)?;
    let to_python = |column: Vec<f64>| match column[..] {
        [value] if layout.shape.is_empty() => Ok(value.into_pyobject(py)?.into_any()),
        _ => layout.array(py, column.into_iter()),
    };
    results.columns.into_iter().map(to_python).collect()
}

/// The values of a call so far, and what went wrong with them.
struct Results<'a> {
    substance: Borrowed<'a>,
    outputs: &'a [Output],
    /// The values of each output.
    columns: Vec<Vec<f64>>,
    bad_values: usize,
    /// The position of the first point with a bad value, and the reason.
    first_error: Option<(usize, Error)>,
    cautions: Vec<Warning>,
}

impl Results<'_> {
    /// Computes all `length` points.
    fn fill(&mut self, py: Python<'_>, inputs: Inputs, values: [Numbers<'_>; 2], length: usize) -> PyResult<()> {
        let (substance, molar_mass) = (self.substance, self.substance.fluid().molar_mass());
        let given = |position: usize| values.map(|numbers| numbers.at(position));
        let alone = |position: usize| Flash::new(substance, inputs.pair, given(position), inputs.imposed);
        if length == 1 {
            without_traps(|| self.push(0, alone(0)));
            return Ok(());
        }
        let (mut a, mut b) = (with_room(length)?, with_room(length)?);
        without_traps(|| {
            for position in 0..length {
                let [first, second] = inputs.pair.to_library(given(position), molar_mass);
                a.push(first);
                b.push(second);
            }
        });
        // The batch finds the stable states in range. Any other point is solved alone, by CoolProp's rules.
        let job = Job {
            substance,
            pair: inputs.pair.library_pair(),
            inputs: [Numbers::Slice(&a), Numbers::Slice(&b)],
            length,
        };
        job.for_each(py, |position, state| match state {
            Ok(state) if inputs.imposed == Phase::NotImposed => self.push(position, Ok(state.into())),
            _ => self.push(position, alone(position)),
        })
    }

    /// Adds the point at `position`.
    fn push(&mut self, position: usize, flash: Result<Flash, Error>) {
        let caution = flash.as_ref().ok().and_then(|flash| flash.caution(self.substance));
        self.cautions.extend(caution.filter(|caution| !self.cautions.contains(caution)));
        for (&output, column) in self.outputs.iter().zip(&mut self.columns) {
            let value = flash.as_ref().map_err(Error::clone).and_then(|flash| flash.output(self.substance, output));
            column.push(value.unwrap_or_else(|error| {
                self.bad_values += 1;
                self.first_error.get_or_insert((position, error));
                BAD_VALUE
            }));
        }
    }

    /// Raises if every value is bad, and otherwise issues the warnings that are due.
    fn report(&self, py: Python<'_>, layout: &Layout) -> PyResult<()> {
        if let Some((position, error)) = self.first_error.clone() {
            let (error, all_values) = (exception(error), layout.len() * self.outputs.len());
            if self.bad_values == all_values {
                return Err(error);
            }
            let place = match layout.index(position)[..] {
                [] => String::new(),
                [index] => format!("at index {index}: "),
                ref index => format!("at index {}: ", PyTuple::new(py, index)?),
            };
            let message = format!("{place}{} ({} of {all_values} values are inf)", error.value(py), self.bad_values);
            errors::warn(py, "StateWarning", message)?;
        }
        self.cautions.iter().try_for_each(|&caution| warn(py, caution))
    }
}
