//! Flat arrays through the library's batches, with the interpreter lock released.

use std::ops::Range;
use std::time::{Duration, Instant};

use gssd_substances::{Error, Pair, Property, State, Status, Substance};
use gssd_traps::without_traps;
use pyo3::prelude::*;

use crate::codes::Codes;
use crate::engine::Borrowed;
use crate::errors;
use crate::inputs::Numbers;
use crate::memory::with_room;

/// Points in one batch: its statuses stay in the cache until they are encoded.
const BLOCK: usize = 4096;
/// How long to work before taking the lock back to look for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(200);

/// The states of an array call.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub substance: Borrowed<'a>,
    pub pair: Pair,
    /// The values of the pair's two properties. A slice has `length` numbers.
    pub inputs: [Numbers<'a>; 2],
    pub length: usize,
}

impl<'a> Job<'a> {
    /// A column for each of `properties`, and the status of each point.
    pub fn columns(self, py: Python<'_>, properties: &[Property]) -> PyResult<(Vec<Vec<f64>>, Vec<Codes>)> {
        let mut columns = properties.iter().map(|_| with_room(self.length)).collect::<PyResult<Vec<_>>>()?;
        let mut codes = with_room(self.length)?;
        let mut statuses = vec![Status::default(); self.length.min(BLOCK)];
        self.in_blocks(py, |block, [a, b]| {
            let mut batch = self.substance.batch(self.pair, a, b);
            for (&property, column) in properties.iter().zip(&mut columns) {
                column.resize(block.end, 0.0);
                batch = batch.output(property, &mut column[block.clone()]);
            }
            batch.run(&mut statuses[..block.len()])?;
            codes.extend(statuses[..block.len()].iter().map(|&status| Codes::of(status)));
            Ok(())
        })?;
        Ok((columns, codes))
    }

    /// Hands each point's position and state to `visit`, in order.
    pub fn for_each(
        self,
        py: Python<'_>,
        mut visit: impl FnMut(usize, Result<State<Borrowed<'a>>, Error>) + Send,
    ) -> PyResult<()> {
        self.in_blocks(py, |block, [a, b]| {
            self.substance.batch(self.pair, a, b).for_each(|offset, state| visit(block.start + offset, state)).map(drop)
        })
    }

    /// Calls `work` with the positions and the inputs of each block. It does so at least once, so that a malformed
    /// call fails on empty arrays too.
    fn in_blocks(
        self,
        py: Python<'_>,
        mut work: impl FnMut(Range<usize>, [&[f64]; 2]) -> Result<(), Error> + Send,
    ) -> PyResult<()> {
        let repeated = self.inputs.map(|input| match input {
            Numbers::Repeated(number) => vec![number; self.length.min(BLOCK)],
            Numbers::Slice(_) => Vec::new(),
        });
        let mut done = 0;
        loop {
            let mut stint = || {
                let started = Instant::now();
                loop {
                    let block = done..self.length.min(done + BLOCK);
                    done = block.end;
                    let inputs = [0, 1].map(|which| match self.inputs[which] {
                        Numbers::Repeated(_) => &repeated[which][..block.len()],
                        Numbers::Slice(slice) => &slice[block.clone()],
                    });
                    work(block, inputs)?;
                    if done == self.length || started.elapsed() > PATIENCE {
                        return Ok(());
                    }
                }
            };
            py.detach(|| without_traps(&mut stint)).map_err(errors::of_state)?;
            if done == self.length {
                return Ok(());
            }
            py.check_signals()?;
        }
    }
}
