//! From a table's rows to states, a block at a time on the vector path.

use gssd_core::{ErrorKind, Pair, Phase, Property, Substance};

use super::body::{Typed, read};
use super::form::Form;
use crate::message::{Message, Result};
use crate::notation::vocabulary::{Word, meaning};
use crate::quantity::Quantity;
use crate::sheet::row::Row;
use crate::solver::{Solver, State, explain};

/// Rows solved together: enough to fill the vector unit, and few enough to stay in the cache.
pub const BLOCK: usize = 256;
/// A row that names its phase is on the saturation line if its pressure is within this share of ps. That leaves room for
/// the rounding of a printed T, and for the difference between two equations of state.
const ON_THE_LINE: f64 = 0.01;

/// One row and its state.
pub struct Solved<'a, 'f> {
    pub form: &'a Form,
    pub row: &'a Row,
    /// Or why there is none.
    pub state: &'a Result<State<'f>>,
    block: &'a Block<'f>,
    index: usize,
}

impl Solved<'_, '_> {
    /// The value of `quantity` in SI, from the vector path if it was asked for.
    #[inline]
    pub fn value(&self, state: &State<'_>, quantity: Quantity) -> Result<f64, gssd_core::Error> {
        let computed = self.block.outputs.iter().find(|output| Some(output.0) == quantity.property());
        computed
            .map(|output| output.1[self.index])
            .filter(|value| !value.is_nan())
            .map_or_else(|| quantity.at(state), Ok)
    }

    /// A warning if the file names another phase than the standard gives.
    #[inline]
    pub(in crate::form) fn phase_warning(&self) -> Option<String> {
        let (named, found) = (named_phase(self.form, self.row)?, self.state.as_ref().ok()?.phase());
        (found != named && found != Phase::Supercritical).then(|| format!("the file says {named}"))
    }
}

/// The rows that are solved together, and their results.
pub struct Block<'f> {
    pub rows: Vec<Row>,
    /// The inputs of the rows that are in use.
    pub inputs: Vec<Result<Typed>>,
    states: Vec<Result<State<'f>>>,
    outputs: Vec<(Property, Vec<f64>)>,
}

impl<'f> Block<'f> {
    /// `wanted` are the properties that will be asked for.
    pub fn new(wanted: impl IntoIterator<Item = Property>) -> Self {
        let outputs = wanted.into_iter().map(|property| (property, vec![0.0; BLOCK])).collect();
        Self { rows: vec![Row::default(); BLOCK], inputs: Vec::new(), states: Vec::new(), outputs }
    }

    pub fn solve(&mut self, form: &Form, solver: Solver<'f>) -> Result<()> {
        let Self { rows, inputs, states, outputs } = self;
        let si = |read: &Result<Typed>, index: usize| {
            read.as_ref().map_or(f64::NAN, |read| read[index].1.to_si(read[index].0))
        };
        let [a, b] = [0, 1].map(|index| inputs.iter().map(|read| si(read, index)).collect::<Vec<_>>());
        let batch = outputs.iter_mut().fold(solver.batch(form.pair, &a, &b), |batch, (property, values)| {
            batch.output(*property, &mut values[..a.len()])
        });
        let mut replaced = Vec::new();
        states.clear();
        let ran = batch.for_each(|index, mut state| {
            if let Some(saturated) = named_phase(form, &rows[index])
                .and_then(|phase| on_the_line(solver, [a[index], b[index]], &state, phase))
            {
                state = Ok(saturated);
                replaced.push(index);
            }
            let read = inputs[index].as_ref().map_err(Message::clone);
            states.push(read.and_then(|read| {
                state.map_err(|error| {
                    explain(error, solver, form.pair, *read, form.inputs.each_ref().map(|input| input.bare))
                })
            }));
        });
        ran.map_err(|error| error.to_string())?;
        for index in replaced {
            outputs.iter_mut().for_each(|output| output.1[index] = f64::NAN);
        }
        Ok(())
    }

    pub fn solved<'a>(&'a self, form: &'a Form) -> impl Iterator<Item = Solved<'a, 'f>> {
        let rows = self.rows.iter().zip(&self.states).enumerate();
        rows.map(move |(index, (row, state))| Solved { form, row, state, block: self, index })
    }
}

#[inline]
fn named_phase(form: &Form, row: &Row) -> Option<Phase> {
    match meaning(row.text(form.phase_column?))? {
        Word::Liquid => Some(Phase::Liquid),
        Word::Vapour => Some(Phase::Vapour),
        _ => None,
    }
}

/// The saturated `phase` at `t`, if the rounding of T and p has put the state that was `found` on the other side of the line.
fn on_the_line<'f>(
    solver: Solver<'f>,
    [t, p]: [f64; 2],
    found: &Result<State<'f>, gssd_core::Error>,
    phase: Phase,
) -> Option<State<'f>> {
    let is_other =
        found.as_ref().map_or_else(|error| error.kind() == ErrorKind::OnSaturationLine, |state| state.phase() != phase);
    let line =
        is_other.then(|| solver.saturation_at_t(t).ok())?.filter(|line| (p / line.p() - 1.0).abs() <= ON_THE_LINE)?;
    Some(if phase == Phase::Liquid { line.liquid() } else { line.vapour() })
}

/// The state of one row on its own. In a table of both saturated phases, it is that of `phase`.
pub fn state_of<'f>(form: &Form, solver: Solver<'f>, row: &Row, phase: Option<Phase>) -> Option<State<'f>> {
    let [a, b] = read(form, row).ok()?.map(|(number, unit)| unit.to_si(number));
    debug_assert!(phase.is_none() || matches!(form.pair, Pair::TQ | Pair::PQ));
    solver.at(form.pair, a, if phase == Some(Phase::Vapour) { 1.0 } else { b }).ok()
}
