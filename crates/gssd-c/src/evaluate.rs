//! Many properties and derivatives from one solve, for one state or for arrays.

use gssd_substances::{Error, Property, Warning};

use crate::batch::{Job, incomplete};
use crate::codes::{self, PROPERTIES};
use crate::pointers::Arrays;
use crate::state::{Found, find, variables};
use crate::status::{self, Failure, GssdError, OK, guard};
use crate::substance::GssdSubstance;

/// A property, a first derivative or a second one. Each field is a GSSD_PROPERTY_ constant, or 0 if it isn't used.
/// {CP} is cp; {RHO, P, H} is (drho/dp) at constant h; {RHO, P, H, H, P} is the derivative of that by h at constant p.
#[repr(C)]
pub struct GssdQuantity {
    /// The property.
    pub of: i32,
    /// What it is differentiated by.
    pub by: i32,
    /// What is held then. With GSSD_PROPERTY_Q, the derivative is along the saturation line.
    pub constant: i32,
    /// What that derivative is differentiated by.
    pub then_by: i32,
    /// What is held then.
    pub then_constant: i32,
}

/// A [`GssdQuantity`] whose codes have been checked.
#[derive(Clone, Copy)]
enum Quantity {
    Value(Property),
    First([Property; 3]),
    Second([Property; 3], [Property; 2]),
}

impl Quantity {
    fn new(&GssdQuantity { of, by, constant, then_by, then_constant }: &GssdQuantity) -> Result<Self, Failure> {
        Ok(match (by, constant, then_by, then_constant) {
            (0, 0, 0, 0) => Self::Value(PROPERTIES.member("of", of)?),
            (_, _, 0, 0) => Self::First(variables(of, by, constant)?),
            _ => Self::Second(
                variables(of, by, constant)?,
                [PROPERTIES.member("then_by", then_by)?, PROPERTIES.member("then_constant", then_constant)?],
            ),
        })
    }

    #[inline]
    fn at(self, state: &Found<'_>) -> Result<f64, Error> {
        match self {
            Self::Value(property) => state.get(property),
            Self::First([of, by, constant]) => state.derivative(of, by, constant),
            Self::Second([of, by, constant], [then_by, then_constant]) => {
                state.second_derivative(of, by, constant, then_by, then_constant)
            }
        }
    }
}

/// Like gssd_get, for derivatives as well as properties: finds a state once, and sets values[i] to its quantities[i].
/// First derivatives are among T, p, rho, h, s, u, gibbs, helmholtz, q, cv, cp and w; second ones, all but the last three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_evaluate(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    count: usize,
    quantities: *const GssdQuantity,
    values: *mut f64,
    warnings: *mut i32,
    error: *mut GssdError,
) -> i32 {
    let read = |state: &Found<'_>, quantity: &GssdQuantity| Ok(Quantity::new(quantity)?.at(state)?);
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            crate::state::read_each(
                || find(substance, pair, a, b),
                read,
                ("quantities", quantities),
                count,
                values,
                warnings,
            )
        })
    }
}

/// Like gssd_batch, for derivatives as well as properties: finds each state once, and sets values[k][i] to
/// quantities[k] of state i. For properties alone, gssd_batch is faster.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_batch_evaluate(
    substance: *const GssdSubstance,
    pair: i32,
    length: usize,
    a: *const f64,
    b: *const f64,
    count: usize,
    quantities: *const GssdQuantity,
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
            let wanted =
                arrays.input("quantities", quantities, count)?.iter().zip(arrays.input("values", values, count)?);
            let column = |(quantity, &values)| {
                Ok((Quantity::new(quantity)?, arrays.output("an array in values", values, length)?))
            };
            let mut columns = wanted.map(column).collect::<Result<Vec<_>, Failure>>()?;
            let warnings = arrays.output("warnings", warnings, length)?;
            let phases = (!phases.is_null()).then(|| arrays.output("phases", phases, length)).transpose()?;
            fill(job, &mut columns, warnings, phases)
        })
    }
}

fn fill(
    job: Job<'_>,
    columns: &mut [(Quantity, &mut [f64])],
    warnings: &mut [i32],
    mut phases: Option<&mut [i32]>,
) -> Result<(), Failure> {
    let mut first_bad = None;
    job.batch().for_each(|index, state| {
        let status = state.map(|state| state.status()).unwrap_or_default();
        (job.statuses[index], warnings[index]) =
            (state.map_or_else(|error| status::of_kind(error.kind()), |_| OK), codes::warnings(status));
        if let Some(phases) = &mut phases {
            phases[index] = codes::phase(status);
        }
        if let Err(error) = state {
            first_bad.get_or_insert((index, error));
        }
        for (quantity, column) in columns.iter_mut() {
            column[index] = match state.as_ref().map(|state| quantity.at(state)) {
                Ok(Ok(value)) => value,
                Ok(Err(error)) => {
                    first_bad.get_or_insert((index, error));
                    warnings[index] |= codes::warning(Warning::MissingOutput);
                    f64::NAN
                }
                Err(_) => f64::NAN,
            };
        }
    })?;
    first_bad.map_or(Ok(()), |(index, error)| Err(incomplete(index, Some(error))))
}
