//! One value by CoolProp's string keys, for programs that call a library without a header: Excel, Julia, MATLAB.

use std::ffi::c_char;

use gssd_substances::Configured;

use crate::codes;
use crate::pointers::{place, text};
use crate::status::{self, Failure, GssdError, guard};
use crate::substance::{GssdSubstance, borrowed, built_in};

impl From<gssd_coolprop::Error> for Failure {
    fn from(error: gssd_coolprop::Error) -> Self {
        match error {
            gssd_coolprop::Error::Library(error) => Self::Library(error),
            gssd_coolprop::Error::Refused(kind, message) => Self::new(status::of_kind(kind), message),
        }
    }
}

/// The body of both functions. It gives NaN if anything fails.
unsafe fn value_or_nan<'a>(
    substance: impl FnOnce() -> Result<gssd_coolprop::Pure<'a>, Failure>,
    output: *const c_char,
    [name1, name2]: [*const c_char; 2],
    values: [f64; 2],
    warnings: *mut i32,
    error: *mut GssdError,
) -> f64 {
    let mut result = f64::NAN;
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let warnings = (!warnings.is_null()).then(|| place("warnings", warnings, 0)).transpose()?;
            let keys = [text("name1", name1)?, text("name2", name2)?];
            let (value, caution) = gssd_coolprop::props_si(substance()?, text("output", output)?, keys, values)?;
            if let (Some(warnings), Some(caution)) = (warnings, caution) {
                *warnings = codes::warning(caution);
            }
            result = value;
            Ok(())
        });
    }
    result
}

/// CoolProp's PropsSI, for a built-in substance: gssd_props_si("D", "T", 300, "P", 1e5, "Toluene", NULL, NULL).
/// It returns the value, or NaN if the call fails; `error` then says why. `warnings`, if not null, gets 0 or one of
/// GSSD_WARNING_EXTRAPOLATED, GSSD_WARNING_AMBIGUOUS and GSSD_WARNING_POSSIBLY_SOLID.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_props_si(
    output: *const c_char,
    name1: *const c_char,
    value1: f64,
    name2: *const c_char,
    value2: f64,
    fluid: *const c_char,
    warnings: *mut i32,
    error: *mut GssdError,
) -> f64 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        let substance = || {
            let name = text("fluid", fluid)?;
            Ok(Configured::new(built_in(name.strip_prefix("HEOS::").unwrap_or(name))?))
        };
        value_or_nan(substance, output, [name1, name2], [value1, value2], warnings, error)
    }
}

/// Like gssd_props_si, for a substance that was loaded from a file, or that has an option.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_props_si_with(
    output: *const c_char,
    name1: *const c_char,
    value1: f64,
    name2: *const c_char,
    value2: f64,
    substance: *const GssdSubstance,
    warnings: *mut i32,
    error: *mut GssdError,
) -> f64 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { value_or_nan(|| borrowed(substance), output, [name1, name2], [value1, value2], warnings, error) }
}
