//! The two phases in equilibrium.

use gssd_substances::{Configured, Fluid, Saturation, Substance};

use crate::pointers::{Growable, Output};
use crate::state::GssdState;
use crate::status::{Failure, GssdError, guard};
use crate::substance::{GssdSubstance, borrowed};

/// A point of the saturation line. Its two states come apart from it, so that either struct can grow.
#[repr(C)]
pub struct GssdSaturation {
    /// Set this to the struct's size.
    pub size: u32,
    /// Zero. It keeps the layout the same on every platform.
    pub reserved: u32,
    /// Temperature, K.
    pub t: f64,
    /// Saturation pressure, Pa.
    pub p: f64,
    /// The vapour's enthalpy less the liquid's, J/kg.
    pub heat_of_vaporisation: f64,
    /// The slope of the line, Pa/K.
    pub dp_dt: f64,
}

impl Growable for GssdSaturation {
    const FIRST_SIZE: usize = 40;
    const BLANK: Self =
        Self { size: 0, reserved: 0, t: f64::NAN, p: f64::NAN, heat_of_vaporisation: f64::NAN, dp_dt: f64::NAN };
}

unsafe fn fill<'a>(
    find: impl FnOnce() -> Result<Saturation<Configured<&'a Fluid>>, Failure>,
    saturation: *mut GssdSaturation,
    liquid: *mut GssdState,
    vapour: *mut GssdState,
) -> Result<(), Failure> {
    if !liquid.is_null() && liquid == vapour {
        return Err(Failure::bad_input("liquid and vapour are the same struct: give each its own"));
    }
    // SAFETY: the caller keeps the crate's contract.
    let (saturation, liquid, vapour) = unsafe {
        (Output::new("saturation", saturation)?, Output::new("liquid", liquid)?, Output::new("vapour", vapour)?)
    };
    let line = find()?;
    let (heat_of_vaporisation, dp_dt) = (line.heat_of_vaporisation(), line.dp_dt());
    saturation.write(GssdSaturation { t: line.t(), p: line.p(), heat_of_vaporisation, dp_dt, ..GssdSaturation::BLANK });
    liquid.write(line.liquid().into());
    vapour.write(line.vapour().into());
    Ok(())
}

/// Finds both saturated phases at a temperature.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_saturation_at_t(
    substance: *const GssdSubstance,
    t: f64,
    saturation: *mut GssdSaturation,
    liquid: *mut GssdState,
    vapour: *mut GssdState,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { guard(error, || fill(|| Ok(borrowed(substance)?.saturation_at_t(t)?), saturation, liquid, vapour)) }
}

/// Finds both saturated phases at a pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_saturation_at_p(
    substance: *const GssdSubstance,
    p: f64,
    saturation: *mut GssdSaturation,
    liquid: *mut GssdState,
    vapour: *mut GssdState,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe { guard(error, || fill(|| Ok(borrowed(substance)?.saturation_at_p(p)?), saturation, liquid, vapour)) }
}
