//! Flat arrays through the library's batches, with the interpreter lock released.

use std::ops::Range;
use std::time::{Duration, Instant};

use gssd_substances::{Error, Pair, Property, Status, Substance, Warning};
use numpy::{Element, PyArray1, PyArrayMethods, PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::engine::Borrowed;
use crate::errors;
use crate::question::Question;

/// Points in one batch: its statuses stay in the cache until they are encoded.
const BLOCK: usize = 4096;
/// How long to work before taking the lock back to look for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(200);

/// The caller's array, read in place.
pub type Input<'py> = PyReadonlyArray1<'py, f64>;
/// An array for each of the three codes of [`encode`].
pub type Statuses<'py> = Vec<Bound<'py, PyArray1<u8>>>;

/// One more than the phase's place or zero; the same for the error's kind; a bit for each warning.
#[inline]
pub fn encode(status: Status) -> [u8; 3] {
    const { assert!(Warning::ALL.len() <= u8::BITS as usize) };
    [
        status.phase().map_or(0, |phase| phase as u8 + 1),
        status.error().map_or(0, |kind| kind as u8 + 1),
        Warning::ALL.iter().rev().fold(0, |bits, &warning| bits << 1 | u8::from(status.has(warning))),
    ]
}

pub fn run<'py>(
    substance: Borrowed<'_>,
    pair: Pair,
    inputs: [Input<'py>; 2],
    properties: &[Property],
) -> PyResult<(Vec<Bound<'py, PyArray1<f64>>>, Statuses<'py>)> {
    let (py, a) = (inputs[0].py(), inputs[0].as_slice()?);
    let b = as_long_as(a, &inputs[1])?;
    let (mut values, mut codes) = (Outputs::new(py, properties.len(), a.len())?, Outputs::new(py, 3, a.len())?);
    let (mut columns, mut planes) = (values.slices()?, codes.slices()?);
    let mut statuses = vec![Status::default(); a.len().min(BLOCK)];
    in_blocks(py, a.len(), |block| {
        let mut batch = substance.batch(pair, &a[block.clone()], &b[block.clone()]);
        for (&property, column) in properties.iter().zip(&mut columns) {
            batch = batch.output(property, &mut column[block.clone()]);
        }
        batch.run(&mut statuses[..block.len()])?;
        for (code, plane) in planes.iter_mut().enumerate() {
            let points = plane[block.clone()].iter_mut().zip(&statuses);
            // A constant index lets each loop drop the other two codes.
            match code {
                0 => points.for_each(|(place, &status)| *place = encode(status)[0]),
                1 => points.for_each(|(place, &status)| *place = encode(status)[1]),
                _ => points.for_each(|(place, &status)| *place = encode(status)[2]),
            }
        }
        Ok(())
    })?;
    Ok((values.finish(), codes.finish()))
}

pub fn ask<'py>(
    substance: Borrowed<'_>,
    pair: Pair,
    inputs: [Input<'py>; 2],
    question: &Question,
    arguments: &[Input<'py>],
) -> PyResult<Vec<Bound<'py, PyArray1<f64>>>> {
    question.expect_arguments(arguments.len())?;
    let (py, a) = (inputs[0].py(), inputs[0].as_slice()?);
    let b = as_long_as(a, &inputs[1])?;
    let arguments = arguments.iter().map(|argument| as_long_as(a, argument)).collect::<PyResult<Vec<_>>>()?;
    let mut values = Outputs::new(py, question.width(), a.len())?;
    let (mut columns, mut answer) = (values.slices()?, vec![0.0; question.width()]);
    in_blocks(py, a.len(), |block| {
        let batch = substance.batch(pair, &a[block.clone()], &b[block.clone()]);
        let visited = batch.for_each(|offset, state| {
            let index = block.start + offset;
            let argument = |place: usize| arguments[place][index];
            if state.and_then(|state| question.answer(substance, &state, argument, &mut answer)).is_err() {
                answer.fill(f64::NAN);
            }
            columns.iter_mut().zip(&answer).for_each(|(column, &number)| column[index] = number);
        });
        visited.map(drop)
    })?;
    Ok(values.finish())
}

fn as_long_as<'a>(first: &[f64], input: &'a Input<'_>) -> PyResult<&'a [f64]> {
    let slice = input.as_slice()?;
    if slice.len() == first.len() {
        Ok(slice)
    } else {
        Err(errors::of_kind("bad-input", "the inputs differ in length"))
    }
}

/// Calls `work` at least once, so that a malformed call fails on empty arrays too.
fn in_blocks(
    py: Python<'_>,
    length: usize,
    mut work: impl FnMut(Range<usize>) -> Result<(), Error> + Send,
) -> PyResult<()> {
    let mut done = 0;
    loop {
        let stint = py.detach(|| {
            let started = Instant::now();
            loop {
                let block = done..length.min(done + BLOCK);
                done = block.end;
                work(block)?;
                if done == length || started.elapsed() > PATIENCE {
                    return Ok(());
                }
            }
        });
        stint.map_err(errors::of_state)?;
        if done == length {
            return Ok(());
        }
        py.check_signals()?;
    }
}

/// New arrays of one length, borrowed for writing.
struct Outputs<'py, T: Element>(Vec<PyReadwriteArray1<'py, T>>);

impl<'py, T: Element> Outputs<'py, T> {
    fn new(py: Python<'py>, count: usize, length: usize) -> PyResult<Self> {
        // `PyArray1::zeros` panics when memory runs out; NumPy's own function raises `MemoryError`.
        let zeros = py.import("numpy")?.getattr("zeros")?;
        let array = |_| Ok(zeros.call1((length, T::get_dtype(py)))?.cast_into::<PyArray1<T>>()?.try_readwrite()?);
        (0..count).map(array).collect::<PyResult<_>>().map(Self)
    }

    fn slices(&mut self) -> PyResult<Vec<&mut [T]>> {
        self.0.iter_mut().map(|array| Ok(array.as_slice_mut()?)).collect()
    }

    fn finish(self) -> Vec<Bound<'py, PyArray1<T>>> {
        self.0.iter().map(|array| Bound::clone(array)).collect()
    }
}
