//! One state.

use gssd_substances::{Configured, Fluid, Property, State, Substance, Warning};

use crate::codes::{self, PAIRS, PROPERTIES};
use crate::pointers::{Arrays, Growable, Output, place};
use crate::status::{Failure, GssdError, guard};
use crate::substance::{GssdSubstance, borrowed};

pub type Found<'a> = State<Configured<&'a Fluid>>;

/// One state. The phase and `saturated` say which fields exist; gssd_get gives the other properties.
#[repr(C)]
pub struct GssdState {
    /// Set this to the struct's size.
    pub size: u32,
    /// A GSSD_PHASE_ constant.
    pub phase: i32,
    /// GSSD_WARNING_ bits. GSSD_WARNING_MISSING_OUTPUT is set if cv, cp or w is NaN, as in a two-phase mixture.
    pub warnings: i32,
    /// 1 if the state is saturated or two-phase, and so has a quality; otherwise 0.
    pub saturated: i32,
    /// Temperature, K.
    pub t: f64,
    /// Pressure, Pa.
    pub p: f64,
    /// Density, kg/m3.
    pub rho: f64,
    /// Specific enthalpy, J/kg.
    pub h: f64,
    /// Specific entropy, J/(kg*K).
    pub s: f64,
    /// Specific internal energy, J/kg.
    pub u: f64,
    /// Isochoric heat capacity, J/(kg*K).
    pub cv: f64,
    /// Isobaric heat capacity, J/(kg*K).
    pub cp: f64,
    /// Speed of sound, m/s.
    pub w: f64,
    /// Quality, from 0 to 1; NaN unless `saturated`.
    pub q: f64,
}

impl Growable for GssdState {
    const FIRST_SIZE: usize = 96;
    const BLANK: Self = {
        let [t, p, rho, h, s, u, cv, cp, w, q] = [f64::NAN; _];
        Self { size: 0, phase: 0, warnings: 0, saturated: 0, t, p, rho, h, s, u, cv, cp, w, q }
    };
}

impl From<Found<'_>> for GssdState {
    #[inline]
    fn from(state: Found<'_>) -> Self {
        let [cv, cp, w] = [state.cv(), state.cp(), state.w()].map(|value| value.unwrap_or(f64::NAN));
        let missing = if [cv, cp, w].into_iter().any(f64::is_nan) { codes::warning(Warning::MissingOutput) } else { 0 };
        let (phase, warnings) = (codes::phase(state.status()), codes::warnings(state.status()) | missing);
        let (saturated, q) = (state.q().is_some().into(), state.q().unwrap_or(f64::NAN));
        let [t, p, rho, h, s, u] = [state.t(), state.p(), state.rho(), state.h(), state.s(), state.u()];
        Self { size: 0, phase, warnings, saturated, t, p, rho, h, s, u, cv, cp, w, q }
    }
}

/// The state that the first four arguments of a function fix.
#[inline]
pub unsafe fn find<'a>(substance: *const GssdSubstance, pair: i32, a: f64, b: f64) -> Result<Found<'a>, Failure> {
    // SAFETY: the caller keeps the crate's contract.
    Ok(unsafe { borrowed(substance) }?.at(PAIRS.member("pair", pair)?, a, b)?)
}

/// Finds the state where the pair's two properties are a and b, in the order of the pair's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_at(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    state: *mut GssdState,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            Output::new("state", state)?.write(find(substance, pair, a, b)?.into());
            Ok(())
        })
    }
}

/// The body of a function that finds one state, and `read`s from it each of the `count` items that are `wanted`.
/// That array comes with its name, for the messages.
pub unsafe fn read_each<'a, Wanted>(
    find: impl FnOnce() -> Result<Found<'a>, Failure>,
    read: impl Fn(&Found<'a>, &Wanted) -> Result<f64, Failure>,
    (name, wanted): (&str, *const Wanted),
    count: usize,
    values: *mut f64,
    warnings: *mut i32,
) -> Result<(), Failure> {
    let mut arrays = Arrays::default();
    // SAFETY: the caller keeps the crate's contract.
    let (wanted, values) = unsafe { (arrays.input(name, wanted, count)?, arrays.output("values", values, count)?) };
    values.fill(f64::NAN);
    // SAFETY: as above; a null pointer stands for no array.
    let warnings = unsafe { arrays.output("warnings", warnings, usize::from(!warnings.is_null())) }?;
    warnings.fill(0);
    let (state, mut outcome) = (find()?, Ok(()));
    warnings.fill(codes::warnings(state.status()));
    for (item, value) in wanted.iter().zip(values) {
        outcome = outcome.and(read(&state, item).map(|found| *value = found));
    }
    outcome
}

/// Finds a state once, and sets values[i] to its properties[i]. If the state lacks one, that value is NaN, the rest
/// are still given, and the status is that of the first failure. `warnings` may be null; otherwise it gets the
/// state's GSSD_WARNING_ bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_get(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    count: usize,
    properties: *const i32,
    values: *mut f64,
    warnings: *mut i32,
    error: *mut GssdError,
) -> i32 {
    let read = |state: &Found<'_>, &code: &i32| Ok(state.get(PROPERTIES.member("a property", code)?)?);
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            read_each(|| find(substance, pair, a, b), read, ("properties", properties), count, values, warnings)
        })
    }
}

/// Like gssd_get, per mole: rho in mol/m3, energies in J/mol, and s, cv and cp in J/(mol*K). The inputs are per kg.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_molar(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    count: usize,
    properties: *const i32,
    values: *mut f64,
    warnings: *mut i32,
    error: *mut GssdError,
) -> i32 {
    let read = |state: &Found<'_>, &code: &i32| Ok(state.molar(PROPERTIES.member("a property", code)?)?);
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            read_each(|| find(substance, pair, a, b), read, ("properties", properties), count, values, warnings)
        })
    }
}

/// The three properties of a derivative.
pub fn variables(of: i32, by: i32, constant: i32) -> Result<[Property; 3], Failure> {
    Ok([PROPERTIES.member("of", of)?, PROPERTIES.member("by", by)?, PROPERTIES.member("constant", constant)?])
}

/// Gives the derivative of one property by a second, with a third held constant; each is T, p, rho, h, s, u, gibbs,
/// helmholtz, q, cv, cp or w. With q held, it is along the saturation line. gssd_evaluate gives many from one solve.
/// A two-phase mixture gives the derivative along which it stays in equilibrium.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_derivative(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    of: i32,
    by: i32,
    constant: i32,
    value: *mut f64,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (value, [of, by, constant]) = (place("value", value, f64::NAN)?, variables(of, by, constant)?);
            *value = find(substance, pair, a, b)?.derivative(of, by, constant)?;
            Ok(())
        })
    }
}
