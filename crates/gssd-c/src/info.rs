//! What can be asked about a substance itself.

use std::ffi::c_char;
use std::ptr;

use gssd_substances::{Configured, Error, Fluid, Property, Substance};

use crate::codes::PROPERTIES;
use crate::pointers::{Growable, Output, place, shared};
use crate::status::{GssdError, guard};
use crate::substance::{GssdSubstance, borrowed};

/// A substance's constants and range.
#[repr(C)]
pub struct GssdInfo {
    /// Set this to the struct's size.
    pub size: u32,
    /// Zero. It keeps the layout the same on every platform.
    pub reserved: u32,
    /// Molar mass, kg/mol.
    pub molar_mass: f64,
    /// Specific gas constant as the standard prints it, J/(kg*K).
    pub gas_constant: f64,
    /// The standard's lowest and highest temperatures, K.
    pub t_range: [f64; 2],
    /// The standard's highest pressure, Pa.
    pub p_max: f64,
    /// Temperature of the equation's own critical point, K.
    pub critical_t: f64,
    /// Its pressure, Pa.
    pub critical_p: f64,
    /// Its density, kg/m3.
    pub critical_rho: f64,
    /// Temperature of the triple point, K; NaN if the substance file gives none.
    pub triple_t: f64,
    /// Its pressure, Pa; NaN if the file gives no triple point.
    pub triple_p: f64,
    /// The saturation pressure at the lowest temperature, Pa.
    pub lowest_saturation_p: f64,
    /// Pitzer's acentric factor; NaN if 0.7 of the critical temperature is far under the range.
    pub acentric_factor: f64,
}

impl Growable for GssdInfo {
    const FIRST_SIZE: usize = 72;
    const BLANK: Self = Self {
        size: 0,
        reserved: 0,
        molar_mass: f64::NAN,
        gas_constant: f64::NAN,
        t_range: [f64::NAN; 2],
        p_max: f64::NAN,
        critical_t: f64::NAN,
        critical_p: f64::NAN,
        critical_rho: f64::NAN,
        triple_t: f64::NAN,
        triple_p: f64::NAN,
        lowest_saturation_p: f64::NAN,
        acentric_factor: f64::NAN,
    };
}

/// Gives a substance's constants and range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_info(substance: *const GssdSubstance, info: *mut GssdInfo, error: *mut GssdError) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (info, substance) = (Output::new("info", info)?, borrowed(substance)?);
            let fluid = substance.fluid();
            info.write(GssdInfo {
                molar_mass: fluid.molar_mass(),
                gas_constant: fluid.gas_constant(),
                t_range: fluid.t_range().into_inner().into(),
                p_max: fluid.p_max(),
                critical_t: fluid.critical_t(),
                critical_p: fluid.critical_p(),
                critical_rho: fluid.critical_rho(),
                triple_t: fluid.triple_t().unwrap_or(f64::NAN),
                triple_p: fluid.triple_p().unwrap_or(f64::NAN),
                lowest_saturation_p: fluid.lowest_saturation_p(),
                acentric_factor: fluid.acentric_factor().unwrap_or(f64::NAN),
                ..GssdInfo::BLANK
            });
            Ok(())
        })
    }
}

/// The body of a function that gives one number of a substance.
unsafe fn number(
    substance: *const GssdSubstance,
    value: *mut f64,
    error: *mut GssdError,
    find: impl FnOnce(Configured<&Fluid>) -> Result<f64, Error>,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let value = place("value", value, f64::NAN)?;
            *value = find(borrowed(substance)?)?;
            Ok(())
        })
    }
}

/// Gives the melting pressure at the temperature t, Pa. It is GSSD_NOT_AVAILABLE if the file has no melting line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_melting_p(
    substance: *const GssdSubstance,
    t: f64,
    value: *mut f64,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { number(substance, value, error, |substance| substance.fluid().melting_p(t)) }
}

/// Gives the melting temperature at the pressure p, K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_melting_t(
    substance: *const GssdSubstance,
    p: f64,
    value: *mut f64,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { number(substance, value, error, |substance| substance.fluid().melting_t(p)) }
}

/// Gives the surface tension at the temperature t, N/m. It is GSSD_NOT_AVAILABLE if the file has no formula for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_surface_tension(
    substance: *const GssdSubstance,
    t: f64,
    value: *mut f64,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { number(substance, value, error, |substance| substance.saturation_at_t(t)?.surface_tension()) }
}

/// The body of a function that answers yes or no about a property.
unsafe fn ask(
    substance: *const GssdSubstance,
    property: i32,
    result: *mut i32,
    error: *mut GssdError,
    question: fn(&Fluid, Property) -> bool,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let result = place("result", result, 0)?;
            *result = question(borrowed(substance)?.fluid(), PROPERTIES.member("property", property)?).into();
            Ok(())
        })
    }
}

/// Sets the result to 1 if the standard gives the property, or else to 0. Only transport properties can be missing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_has(
    substance: *const GssdSubstance,
    property: i32,
    result: *mut i32,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { ask(substance, property, result, error, Fluid::has) }
}

/// Like gssd_has, for the property's uncertainty; for p, that of the saturation pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_has_uncertainty(
    substance: *const GssdSubstance,
    property: i32,
    result: *mut i32,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { ask(substance, property, result, error, Fluid::has_uncertainty) }
}

/// The name, such as "n-butane". Like the next three, it lives as long as the substance, and is null if that is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_name(substance: *const GssdSubstance) -> *const c_char {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { shared("substance", substance) }.map_or(ptr::null(), |substance| substance.texts.name.as_ptr())
}

/// The other names, one on a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_aliases(substance: *const GssdSubstance) -> *const c_char {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { shared("substance", substance) }.map_or(ptr::null(), |substance| substance.texts.aliases.as_ptr())
}

/// The standard that defines the substance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_standard(substance: *const GssdSubstance) -> *const c_char {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { shared("substance", substance) }.map_or(ptr::null(), |substance| substance.texts.standard.as_ptr())
}

/// The text of the substance's file, which gssd_parse takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_source(substance: *const GssdSubstance) -> *const c_char {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { shared("substance", substance) }.map_or(ptr::null(), |substance| substance.texts.source.as_ptr())
}
