//! Many states at once.

use gssd_substances::{Batch, Configured, Error, Fluid, Pair, Property, Status, Substance, Warning};

use crate::codes::{self, BASES, PAIRS, PROPERTIES};
use crate::pointers::Arrays;
use crate::state::{Found, variables};
use crate::status::{self, Failure, GssdError, INCOMPLETE, OK, guard};
use crate::substance::{GssdSubstance, borrowed};

/// Points in one batch: its statuses fit on any thread's stack until they are turned into codes.
const BLOCK: usize = 1024;

/// The arguments that all the array functions have.
pub struct Job<'a> {
    substance: Configured<&'a Fluid>,
    pair: Pair,
    a: &'a [f64],
    b: &'a [f64],
    pub statuses: &'a mut [i32],
}

impl<'a> Job<'a> {
    pub unsafe fn new(
        arrays: &mut Arrays,
        substance: *const GssdSubstance,
        pair: i32,
        length: usize,
        [a, b]: [*const f64; 2],
        statuses: *mut i32,
    ) -> Result<Self, Failure> {
        // SAFETY: the caller keeps the crate's contract.
        unsafe {
            Ok(Self {
                substance: borrowed(substance)?,
                pair: PAIRS.member("pair", pair)?,
                a: arrays.input("a", a, length)?,
                b: arrays.input("b", b, length)?,
                statuses: arrays.output("statuses", statuses, length)?,
            })
        }
    }

    /// A batch over all the points.
    pub fn batch(&self) -> Batch<'a, Configured<&'a Fluid>> {
        self.substance.batch(self.pair, self.a, self.b)
    }

    /// Fills `columns` and the statuses, and hands each block's first index and statuses to `record`.
    fn run(
        self,
        columns: &mut [Option<(Property, &mut [f64])>],
        mut record: impl FnMut(usize, &[Status]),
    ) -> Result<(), Failure> {
        let is_bad = |status: &Status| !status.is_ok() | status.has(Warning::MissingOutput);
        let (mut scratch, mut first_bad) = ([Status::default(); BLOCK], None);
        // An empty call runs once too, and so is checked like any other.
        for start in (0..self.a.len().max(1)).step_by(BLOCK) {
            let block = start..self.a.len().min(start + BLOCK);
            let found = &mut scratch[..block.len()];
            let mut batch = self.substance.batch(self.pair, &self.a[block.clone()], &self.b[block.clone()]);
            for (property, column) in columns.iter_mut().flatten() {
                batch = batch.output(*property, &mut column[block.clone()]);
            }
            batch.run(found)?;
            for (code, status) in self.statuses[block].iter_mut().zip(&*found) {
                *code = status.error().map_or(OK, status::of_kind);
            }
            record(start, found);
            first_bad = first_bad.or_else(|| Some(start + found.iter().position(is_bad)?));
        }
        let Some(index) = first_bad else { return Ok(()) };
        let alone = self.substance.at(self.pair, self.a[index], self.b[index]);
        let read = |state: Found<'_>| columns.iter().flatten().try_for_each(|column| state.get(column.0).map(drop));
        Err(incomplete(index, alone.and_then(read).err()))
    }

    /// Fills `values` with what `answer` gives for each point's index and state.
    fn for_each(
        self,
        values: &mut [f64],
        mut answer: impl FnMut(usize, Found<'a>) -> Result<f64, Error>,
    ) -> Result<(), Failure> {
        let mut first_bad = None;
        self.batch().for_each(|index, state| {
            (values[index], self.statuses[index]) = match state.and_then(|state| answer(index, state)) {
                Ok(value) => (value, OK),
                Err(error) => {
                    first_bad.get_or_insert((index, error));
                    (f64::NAN, status::of_kind(error.kind()))
                }
            };
        })?;
        first_bad.map_or(Ok(()), |(index, error)| Err(incomplete(index, Some(error))))
    }
}

/// The failure of a call whose arrays are filled, and whose first bad point is at `index`.
pub fn incomplete(index: usize, cause: Option<Error>) -> Failure {
    let cause = cause.map_or_else(|| "see its status".to_owned(), |cause| cause.to_string());
    Failure::new(INCOMPLETE, format!("the first bad point has index {index}, counting from 0: {cause}"))
}

/// Finds the states (a[i], b[i]) on the processor's vector unit, and sets values[k][i] to properties[k] of state i.
/// Only these `count` properties are computed. All the other arrays have `length` items; `phases` may be null.
///
/// A bad point gets NaN and its own status, and costs the others nothing. A state that lacks a property gets NaN for
/// it, GSSD_OK and GSSD_WARNING_MISSING_OUTPUT. In both cases the call returns GSSD_INCOMPLETE. After any other
/// failure, no array has been written to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_batch(
    substance: *const GssdSubstance,
    pair: i32,
    length: usize,
    a: *const f64,
    b: *const f64,
    count: usize,
    properties: *const i32,
    values: *const *mut f64,
    statuses: *mut i32,
    warnings: *mut i32,
    phases: *mut i32,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let mut arrays = Arrays::default();
            let job = Job::new(&mut arrays, substance, pair, length, [a, b], statuses)?;
            let mut columns = [const { None }; Property::ALL.len()];
            if count > columns.len() {
                return Err(Failure::bad_input(format!(
                    "count is {count}, but there are {} properties",
                    columns.len()
                )));
            }
            let wanted =
                arrays.input("properties", properties, count)?.iter().zip(arrays.input("values", values, count)?);
            for (column, (&code, &values)) in columns.iter_mut().zip(wanted) {
                let property = PROPERTIES.member("a property", code)?;
                *column = Some((property, arrays.output("an array in values", values, length)?));
            }
            let warnings = arrays.output("warnings", warnings, length)?;
            let mut phases = (!phases.is_null()).then(|| arrays.output("phases", phases, length)).transpose()?;
            job.run(&mut columns, |start, found| {
                warnings[start..].iter_mut().zip(found).for_each(|(code, &status)| *code = codes::warnings(status));
                if let Some(phases) = &mut phases {
                    phases[start..].iter_mut().zip(found).for_each(|(code, &status)| *code = codes::phase(status));
                }
            })
        })
    }
}

/// Like gssd_derivative, for arrays. A point that has no answer gets NaN and its own status, and the call returns
/// GSSD_INCOMPLETE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_batch_derivative(
    substance: *const GssdSubstance,
    pair: i32,
    length: usize,
    a: *const f64,
    b: *const f64,
    of: i32,
    by: i32,
    constant: i32,
    values: *mut f64,
    statuses: *mut i32,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (mut arrays, [of, by, constant]) = (Arrays::default(), variables(of, by, constant)?);
            let job = Job::new(&mut arrays, substance, pair, length, [a, b], statuses)?;
            job.for_each(arrays.output("values", values, length)?, |_, state| state.derivative(of, by, constant))
        })
    }
}

/// Like gssd_uncertainty, for arrays: the uncertainties in the property's SI unit, and their bases. A point that has
/// none gets NaN, basis 0 and its own status, and the call returns GSSD_INCOMPLETE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_batch_uncertainty(
    substance: *const GssdSubstance,
    pair: i32,
    length: usize,
    a: *const f64,
    b: *const f64,
    property: i32,
    absolute: *mut f64,
    bases: *mut i32,
    statuses: *mut i32,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (mut arrays, property) = (Arrays::default(), PROPERTIES.member("property", property)?);
            let job = Job::new(&mut arrays, substance, pair, length, [a, b], statuses)?;
            let (absolute, bases) =
                (arrays.output("absolute", absolute, length)?, arrays.output("bases", bases, length)?);
            bases.fill(0);
            job.for_each(absolute, |index, state| {
                let found = state.uncertainty(property)?;
                bases[index] = BASES.code(found.basis());
                Ok(found.absolute())
            })
        })
    }
}
