//! Finding, loading and configuring a substance.

use std::ffi::{CString, c_char};
use std::ptr;
use std::sync::Arc;

use gssd_substances::{Configured, Fluid, Reference};

use crate::codes::{PAIRS, PHASES};
use crate::names::c_string;
use crate::pointers::{place, shared, text};
use crate::status::{Failure, GssdError, SUBSTANCE_FILE, UNKNOWN_SUBSTANCE, guard};

/// A substance with its options. It never changes, so any number of threads may use one at once.
pub struct GssdSubstance {
    configured: Configured<Fluid>,
    pub(crate) texts: Arc<Texts>,
}

/// What a substance shares with those made from it.
pub struct Texts {
    pub name: CString,
    pub aliases: CString,
    pub standard: CString,
    pub source: CString,
}

impl GssdSubstance {
    fn new(fluid: &Fluid) -> Self {
        let aliases = fluid.aliases().collect::<Vec<_>>().join("\n");
        let [name, aliases, standard, source] =
            [fluid.name(), &aliases, fluid.standard(), fluid.source()].map(c_string);
        Self {
            configured: Configured::new(fluid).into_owned(),
            texts: Arc::new(Texts { name, aliases, standard, source }),
        }
    }
}

/// The caller's substance, for the length of a call.
#[inline]
pub unsafe fn borrowed<'a>(substance: *const GssdSubstance) -> Result<Configured<&'a Fluid>, Failure> {
    // SAFETY: the caller keeps the crate's contract.
    Ok(unsafe { shared("substance", substance) }?.configured.borrowed())
}

/// The body of a function that gives a new substance.
unsafe fn create(
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
    make: impl FnOnce() -> Result<GssdSubstance, Failure>,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let result = place("result", result, ptr::null_mut())?;
            *result = Box::into_raw(Box::new(make()?));
            Ok(())
        })
    }
}

/// The body of a function that gives `substance` with another option.
unsafe fn configure(
    substance: *const GssdSubstance,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
    change: impl FnOnce(Configured<&Fluid>) -> Result<Configured<&Fluid>, Failure>,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        create(result, error, || {
            let original = shared("substance", substance)?;
            Ok(GssdSubstance {
                configured: change(original.configured.borrowed())?.into_owned(),
                texts: original.texts.clone(),
            })
        })
    }
}

pub fn built_in(name: &str) -> Result<&'static Fluid, Failure> {
    gssd_substances::by_name(name).map_err(|cause| Failure::new(UNKNOWN_SUBSTANCE, format!("'{name}': {cause}")))
}

fn of_file(error: impl std::fmt::Display) -> Failure {
    Failure::new(SUBSTANCE_FILE, error)
}

/// Finds a built-in substance by name or alias, in any letter case. Like every substance, give it to gssd_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_by_name(
    name: *const c_char,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { create(result, error, || built_in(text("name", name)?).map(GssdSubstance::new)) }
}

/// The number of built-in substances.
#[unsafe(no_mangle)]
pub extern "C" fn gssd_count() -> usize {
    gssd_substances::all().len()
}

/// Gives each built-in substance in turn, for an index from 0 to gssd_count() - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_by_index(index: usize, result: *mut *mut GssdSubstance, error: *mut GssdError) -> i32 {
    let unknown = || Failure::new(UNKNOWN_SUBSTANCE, format!("index is {index}: it must be under {}", gssd_count()));
    let find = || gssd_substances::all().nth(index).map(GssdSubstance::new).ok_or_else(unknown);
    // SAFETY: the caller keeps the crate's contract.
    unsafe { create(result, error, find) }
}

/// Reads a substance file. It is interpreted, so it is slower than a built-in one, and unchecked until gssd_check.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_load(path: *const c_char, result: *mut *mut GssdSubstance, error: *mut GssdError) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        create(result, error, || {
            gssd_codegen::load(text("path", path)?).map(|fluid| GssdSubstance::new(&fluid)).map_err(of_file)
        })
    }
}

/// Like gssd_load, from the file's text. Messages call it by the given name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_parse(
    name: *const c_char,
    source: *const c_char,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        create(result, error, || {
            gssd_codegen::parse(text("name", name)?, text("source", source)?)
                .map(|fluid| GssdSubstance::new(&fluid))
                .map_err(of_file)
        })
    }
}

/// Holds a substance against the control tables in its own file. If it fails, the message is the report.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_check(substance: *const GssdSubstance, error: *mut GssdError) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let found = gssd_codegen::check(shared("substance", substance)?.configured.fluid()).map_err(of_file)?;
            if found.is_verified() { Ok(()) } else { Err(of_file(found)) }
        })
    }
}

/// Frees a substance; those made from it stay valid. Like free(), it does nothing with a null pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_free(substance: *mut GssdSubstance) {
    if !substance.is_null() {
        // SAFETY: by the contract it came from `create`, which boxed it, and has not been freed.
        drop(unsafe { Box::from_raw(substance) });
    }
}

/// Gives a new substance with its phase named. That settles (T, p) on the saturation line, and follows a liquid or a
/// vapour past the line as far as its spinodal, with GSSD_WARNING_METASTABLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_in_phase(
    substance: *const GssdSubstance,
    phase: i32,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { configure(substance, result, error, |original| Ok(original.in_phase(PHASES.member("phase", phase)?))) }
}

/// Gives a new substance that allows states outside the standard's range, with GSSD_WARNING_EXTRAPOLATED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_extrapolating(
    substance: *const GssdSubstance,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { configure(substance, result, error, |original| Ok(original.extrapolating())) }
}

/// Gives a new substance with the zero of h, u and s of a convention: "standard", "NBP", "IIR" or "ASHRAE".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_with_reference(
    substance: *const GssdSubstance,
    name: *const c_char,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        configure(substance, result, error, |original| {
            let name = text("name", name)?;
            let unknown = || Failure::bad_input(format!("'{name}' is not one of standard, NBP, IIR and ASHRAE"));
            Ok(original.with_reference(Reference::from_name(name).ok_or_else(unknown)?)?)
        })
    }
}

/// Gives a new substance that has the given h and s at the state (a, b). The pair is two of T, p, rho and q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_with_custom_reference(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    h: f64,
    s: f64,
    result: *mut *mut GssdSubstance,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        configure(substance, result, error, |original| {
            Ok(original.with_reference(Reference::Custom {
                pair: PAIRS.member("pair", pair)?,
                values: [a, b],
                h,
                s,
            })?)
        })
    }
}
