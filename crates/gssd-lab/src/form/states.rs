//! From a table's rows to states, a block at a time on the vector path.

use gssd_core::{Property, Substance};

use super::{Form, Table, asides};
use crate::message::{Error, Message, Result};
use crate::notation::unit::Unit;
use crate::quantity::Quantity;
use crate::refuse;
use crate::sheet::records::Separator;
use crate::sheet::row::Row;
use crate::solver::{Solver, State, explain};
use crate::tally::Tally;

/// Rows solved together: enough to fill the vector unit, and few enough to stay in the cache.
const BLOCK: usize = 256;

/// One row and its state.
pub struct Solved<'a, 'f> {
    pub form: &'a Form,
    pub row: &'a Row,
    /// Or why there is none.
    pub state: &'a Result<State<'f>>,
    /// One for each property that was asked for, and this row's place in them.
    outputs: (&'a [(Property, Vec<f64>)], usize),
}

impl Solved<'_, '_> {
    /// The value of `quantity` in SI, from the vector path if it was asked for.
    #[inline]
    pub fn value(&self, state: &State<'_>, quantity: Quantity) -> Result<f64, gssd_core::Error> {
        let computed = self.outputs.0.iter().find(|output| Some(output.0) == quantity.property());
        computed
            .map(|output| output.1[self.outputs.1])
            .filter(|value| !value.is_nan())
            .map_or_else(|| quantity.at(state), Ok)
    }
}

impl Table<'_> {
    /// Hands each row to `visit`, which adds to the row's warnings and gives the cause if the row fails.
    /// `wanted` are the properties that it will ask for.
    pub fn solve<'f>(
        &mut self,
        solver: Solver<'f>,
        wanted: impl IntoIterator<Item = Property>,
        mut visit: impl FnMut(&Solved<'_, 'f>, &mut Vec<String>) -> Result<Option<Message>, Error>,
    ) -> Result<Tally, Error> {
        let Self { source, form, watcher } = self;
        let mut outputs: Vec<_> = wanted.into_iter().map(|property| (property, vec![0.0; BLOCK])).collect();
        let (mut rows, mut tally, mut warnings) = (vec![Row::default(); BLOCK], Tally::default(), Vec::new());
        let (mut typed, mut states) = (Vec::new(), Vec::new());
        loop {
            typed.clear();
            states.clear();
            while let Some(row) = rows.get_mut(typed.len()) {
                if !source.next(row).map_err(|cause| cause.at(&form.name))? {
                    break;
                }
                match form.read(row) {
                    _ if row.text(0).starts_with("# ") => {}
                    Err(_) if form.is_aside(row)? => {}
                    read => typed.push(read),
                }
            }
            let si = |read: &Result<[(f64, Unit); 2], _>, index: usize| {
                read.as_ref().map_or(f64::NAN, |read| read[index].1.to_si(read[index].0))
            };
            let [a, b] = [0, 1].map(|index| typed.iter().map(|read| si(read, index)).collect::<Vec<_>>());
            let batch = solver.batch(form.pair, &a, &b);
            let batch = outputs
                .iter_mut()
                .fold(batch, |batch, (property, values)| batch.output(*property, &mut values[..a.len()]));
            let ran = batch.for_each(|index, state| {
                let read = typed[index].as_ref().map_err(Message::clone);
                states.push(read.and_then(|read| state.map_err(|error| explain(error, solver, form.pair, *read))));
            });
            ran.map_err(|error| error.to_string())?;
            for (index, (row, state)) in rows.iter().zip(&states).enumerate() {
                warnings.clear();
                warnings.extend(state.iter().flat_map(State::warnings).map(|warning| warning.name().to_owned()));
                let place = || format!("line {}", row.line);
                match visit(&Solved { form, row, state, outputs: (&outputs, index) }, &mut warnings)?
                    .as_ref()
                    .or(state.as_ref().err())
                {
                    Some(cause) => tally.failed(cause, place),
                    None => tally.passed(&warnings, place),
                }
            }
            watcher(Some(tally.rows));
            if typed.len() < BLOCK {
                watcher(None);
                return Ok(tally);
            }
        }
    }
}

impl Form {
    /// The two inputs of a row.
    #[inline]
    fn read(&self, row: &Row) -> Result<[(f64, Unit); 2]> {
        let (found, expected) = (row.width(), self.width);
        // Between spaces, an empty cell moves the others to the left.
        if found > expected || (found < expected && matches!(self.separator, Some(Separator::Spaces(_)))) {
            let cure = match self.separator {
                Some(Separator::Byte(b',')) => "; a cell with a comma in it needs quotes",
                Some(Separator::Spaces(_)) => "; write - in an empty cell, and quote one with a space in it",
                _ => "; give every column a header",
            };
            refuse!("the row has {found} cells and the header has {expected}{cure}");
        }
        if asides::is_total(row) {
            refuse!("a row of totals or of scatter is no state: remove it");
        }
        Ok([self.typed(row, &self.inputs[0])?, self.typed(row, &self.inputs[1])?])
    }
}
