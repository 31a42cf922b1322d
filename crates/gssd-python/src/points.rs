//! An array of states. It answers as [`Point`](crate::point::Point) does for one, and never lets a NaN pass unexplained.

use std::sync::OnceLock;

use gssd_substances::{Error, Pair, Property, State, Substance, Warning};
use gssd_traps::without_traps;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::Job;
use crate::codes::Codes;
use crate::engine::Borrowed;
use crate::errors;
use crate::inputs::Numbers;
use crate::layout::Layout;
use crate::memory::with_room;
use crate::question::Question;
use crate::request::{OnMissing, Request};

// From T and p the density alone is far cheaper than the rest. Once one caloric property is found, the others cost
// next to nothing, so they are computed together. Any other is computed when it is first read.
const MECHANICAL: [Property; 3] = [Property::T, Property::P, Property::Rho];
const CALORIC: [Property; 6] = [Property::H, Property::S, Property::U, Property::Cv, Property::Cp, Property::W];

/// The results of a call with arrays.
///
/// It keeps no reference to the caller's arrays, which may change afterwards. Later questions start from its own
/// results for the two input properties, which repeat the inputs exactly.
pub struct Points {
    pub layout: Layout,
    /// For each of [`Property::ALL`], its values once they are computed. They never change or move afterwards.
    pub columns: Vec<OnceLock<Vec<f64>>>,
    pub codes: Vec<Codes>,
}

impl Points {
    /// Points whose `columns` are known; each has as many numbers as there are `codes`.
    pub fn new(layout: Layout, columns: impl IntoIterator<Item = (Property, Vec<f64>)>, codes: Vec<Codes>) -> Self {
        let mut all = vec![OnceLock::new(); Property::ALL.len()];
        for (property, column) in columns {
            all[property as usize] = column.into();
        }
        Self { layout, columns: all, codes }
    }

    pub fn solve(
        py: Python<'_>,
        substance: Borrowed<'_>,
        request: &Request,
        layout: Layout,
        inputs: [Numbers<'_>; 2],
    ) -> PyResult<Self> {
        let job = Job { substance, pair: request.pair, inputs, length: layout.len() };
        let wanted = match &request.named {
            Some(named) => named.clone(),
            None if request.pair == Pair::TP => MECHANICAL.to_vec(),
            None => [&MECHANICAL[..], &CALORIC, &[Property::Q]].concat(),
        };
        let (columns, mut codes) = job.columns(py, &wanted)?;
        if request.named.is_none() {
            // Nobody has asked for anything yet, so nothing is missing.
            codes.iter_mut().for_each(|codes| codes.warnings &= !Codes::bit(Warning::MissingOutput));
        }
        let points = Self::new(layout, wanted.into_iter().zip(columns), codes);
        let is_bad = |codes: &Codes| !codes.is_ok() || codes.has(Warning::MissingOutput);
        if !request.nan && points.codes.iter().any(is_bad) {
            let read_named = |state: &State<Borrowed<'_>>, _| {
                request.named.iter().flatten().try_for_each(|&property| state.get(property).map(drop))
            };
            let advice = r#"; errors="nan" gives NaN at those"#;
            return Err(points.explain(py, job, |position| is_bad(&points.codes[position]), read_named, advice));
        }
        Ok(points)
    }

    /// The values of `property`, which are computed if this is their first use.
    pub fn column(
        &self,
        py: Python<'_>,
        substance: Borrowed<'_>,
        request: &Request,
        property: Property,
        rule: OnMissing,
    ) -> PyResult<&[f64]> {
        let column = loop {
            if let Some(column) = self.columns[property as usize].get() {
                break column;
            }
            let together = if CALORIC.contains(&property) { &CALORIC[..] } else { &[property] };
            let (columns, _) = self.job(substance, request, property.name())?.columns(py, together)?;
            for (&computed, column) in together.iter().zip(columns) {
                // A column that is already there, perhaps from another thread, has the same numbers.
                self.columns[computed as usize].get_or_init(|| column);
            }
        };
        self.account_for_nan(py, substance, request, column, rule, |state, _| state.get(property).map(drop))?;
        Ok(column)
    }

    /// A column for each number in the answer to `question`.
    pub fn ask(
        &self,
        py: Python<'_>,
        substance: Borrowed<'_>,
        request: &Request,
        question: Question,
        arguments: [Numbers<'_>; 2],
    ) -> PyResult<Vec<Vec<f64>>> {
        let job = self.job(substance, request, "this")?;
        let mut columns = (0..question.width()).map(|_| with_room(job.length)).collect::<PyResult<Vec<_>>>()?;
        let answer_at = |state: &State<Borrowed<'_>>, position: usize, answer: &mut [f64]| {
            question.answer(substance, state, arguments.map(|argument| argument.at(position)), answer)
        };
        let mut answer = vec![0.0; question.width()];
        job.for_each(py, |position, state| {
            if state.and_then(|state| answer_at(&state, position, &mut answer)).is_err() {
                answer.fill(f64::NAN);
            }
            columns.iter_mut().zip(&answer).for_each(|(column, &number)| column.push(number));
        })?;
        let repeat = |state: &State<Borrowed<'_>>, position| answer_at(state, position, &mut answer);
        self.account_for_nan(py, substance, request, &columns[0], request.on_missing_answer(), repeat)?;
        Ok(columns)
    }

    /// The job that finds these states again. `purpose` says in a message what that was needed for.
    fn job<'a>(&'a self, substance: Borrowed<'a>, request: &Request, purpose: &str) -> PyResult<Job<'a>> {
        let [first, second] = request.pair.properties();
        let (Some(a), Some(b)) = (self.columns[first as usize].get(), self.columns[second as usize].get()) else {
            let named: Vec<_> = request.named.iter().flatten().map(|property| format!("'{property}'")).collect();
            let message = format!(
                "{purpose} was not computed: the call asked only for properties=[{}]. Leave that out, or add {first} \
                 and {second} to it, from which the rest is computed on demand",
                named.join(", ")
            );
            return Err(errors::of_kind("not-available", message));
        };
        Ok(Job { substance, pair: request.pair, inputs: [Numbers::Slice(a), Numbers::Slice(b)], length: a.len() })
    }

    /// Follows `rule` if `column` has NaN at a point whose state was found. `repeat` asks one state for the same value.
    fn account_for_nan(
        &self,
        py: Python<'_>,
        substance: Borrowed<'_>,
        request: &Request,
        column: &[f64],
        rule: OnMissing,
        repeat: impl FnOnce(&State<Borrowed<'_>>, usize) -> Result<(), Error>,
    ) -> PyResult<()> {
        // Without an early exit, this scan runs on the vector unit.
        let has_nan = || column.iter().fold(false, |found, value| found | value.is_nan());
        let is_missing = |position: usize| column[position].is_nan() && self.codes[position].is_ok();
        if rule == OnMissing::Accept || !has_nan() || !(0..column.len()).any(is_missing) {
            return Ok(());
        }
        let job = self.job(substance, request, "the reason for a missing value")?;
        let advice = if request.nan { "" } else { r#"; state(..., errors="nan") gives NaN at those"# };
        errors::of_missing(py, rule, || self.explain(py, job, is_missing, repeat, advice))
    }

    /// The error of the first bad point. That point is repeated as a single call, which has the whole message.
    #[cold]
    fn explain(
        &self,
        py: Python<'_>,
        job: Job<'_>,
        is_bad: impl Fn(usize) -> bool,
        repeat: impl FnOnce(&State<Borrowed<'_>>, usize) -> Result<(), Error>,
        advice: &str,
    ) -> PyErr {
        let bad = || (0..job.length).filter(|&position| is_bad(position));
        let position = self.layout.first(bad()).unwrap_or_default();
        let [a, b] = job.inputs.map(|input| input.at(position));
        let error = match without_traps(|| repeat(&job.substance.at(job.pair, a, b)?, position)) {
            Err(error) => errors::of_state(error),
            Ok(()) => {
                errors::of_kind("no-convergence", "the point fails in an array but not alone: please report the inputs")
            }
        };
        let place_in_array = || {
            let (exception, index) = (error.value(py), PyTuple::new(py, self.layout.index(position))?);
            let shown = if index.len() == 1 { index.get_item(0)? } else { index.as_any().clone() };
            let message =
                format!("at index {shown}: {exception} ({} of {} points fail{advice})", bad().count(), job.length);
            exception.setattr("args", (message,))?;
            exception.setattr("index", index)
        };
        place_in_array().err().unwrap_or(error)
    }
}
