//! The standard's uncertainty of a value, and the budget that adds the caller's own.

use gssd_substances::Budget;

use crate::codes::{BASES, PAIRS, PROPERTIES};
use crate::pointers::{Growable, Output};
use crate::state::find;
use crate::status::{GssdError, guard};
use crate::substance::GssdSubstance;

/// The standard's expanded uncertainty (95 %) of one property.
#[repr(C)]
pub struct GssdUncertainty {
    /// Set this to the struct's size.
    pub size: u32,
    /// GSSD_BASIS_STATED by the standard, or GSSD_BASIS_INFERRED from the values printed at its control points.
    pub basis: i32,
    /// In the property's SI unit.
    pub absolute: f64,
    /// In per cent of the value. For h and s it depends on their zero.
    pub percent: f64,
}

impl Growable for GssdUncertainty {
    const FIRST_SIZE: usize = 24;
    const BLANK: Self = Self { size: 0, basis: 0, absolute: f64::NAN, percent: f64::NAN };
}

/// The combined expanded uncertainty (k = 2) of one property, and its parts, in the property's SI unit.
#[repr(C)]
pub struct GssdBudget {
    /// Set this to the struct's size.
    pub size: u32,
    /// 1 if the inputs' intervals reach across the saturation line, so that this budget can't be trusted.
    pub crosses_saturation: i32,
    /// The standard's part and the two contributions, added in quadrature.
    pub combined: f64,
    /// The standard's own part; gssd_uncertainty gives its basis.
    pub standard: f64,
    /// The property's derivative by each input, with the other held.
    pub sensitivities: [f64; 2],
    /// Each input's uncertainty times the size of its sensitivity.
    pub contributions: [f64; 2],
    /// The shares of the variance, which add up to 1: the standard's, then each input's.
    pub shares: [f64; 3],
}

impl Growable for GssdBudget {
    const FIRST_SIZE: usize = 80;
    const BLANK: Self = Self {
        size: 0,
        crosses_saturation: 0,
        combined: f64::NAN,
        standard: f64::NAN,
        sensitivities: [f64::NAN; _],
        contributions: [f64::NAN; _],
        shares: [f64::NAN; _],
    };
}

impl From<Budget> for GssdBudget {
    fn from(budget: Budget) -> Self {
        Self {
            size: 0,
            crosses_saturation: budget.crosses_saturation().into(),
            combined: budget.combined(),
            standard: budget.standard().absolute(),
            sensitivities: budget.sensitivities(),
            contributions: budget.contributions(),
            shares: budget.shares(),
        }
    }
}

/// What the inputs' uncertainties are worth in one property, in its SI unit. The equation's own uncertainty is not in it.
#[repr(C)]
pub struct GssdPropagation {
    /// Set this to the struct's size.
    pub size: u32,
    /// 1 if the inputs' intervals reach across the saturation line, so that these figures can't be trusted.
    pub crosses_saturation: i32,
    /// The two contributions, added in quadrature.
    pub combined: f64,
    /// The property's derivative by each input, with the other held.
    pub sensitivities: [f64; 2],
    /// Each input's uncertainty times the size of its sensitivity.
    pub contributions: [f64; 2],
}

impl Growable for GssdPropagation {
    const FIRST_SIZE: usize = 48;
    const BLANK: Self = Self {
        size: 0,
        crosses_saturation: 0,
        combined: f64::NAN,
        sensitivities: [f64::NAN; _],
        contributions: [f64::NAN; _],
    };
}

/// Gives the standard's uncertainty of rho, h, s, cv, cp, w, mu, lambda or nu, or of a saturated state's p.
/// A two-phase, metastable or extrapolated state has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_uncertainty(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    property: i32,
    uncertainty: *mut GssdUncertainty,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let output = Output::new("uncertainty", uncertainty)?;
            let found = find(substance, pair, a, b)?.uncertainty(PROPERTIES.member("property", property)?)?;
            let basis = BASES.code(found.basis());
            output.write(GssdUncertainty { size: 0, basis, absolute: found.absolute(), percent: found.percent() });
            Ok(())
        })
    }
}

/// Combines the standard's uncertainty of a property with those of the measured a and b, both expanded with k = 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_budget(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    property: i32,
    uncertainty_of_a: f64,
    uncertainty_of_b: f64,
    budget: *mut GssdBudget,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (output, state) = (Output::new("budget", budget)?, find(substance, pair, a, b)?);
            let (property, pair) = (PROPERTIES.member("property", property)?, PAIRS.member("pair", pair)?);
            output.write(state.budget(property, pair, [uncertainty_of_a, uncertainty_of_b])?.into());
            Ok(())
        })
    }
}

/// Carries the uncertainties of the measured a and b through to a property. Unlike gssd_budget it needs none from the
/// standard, so it also serves for T, for a two-phase state, and for a substance whose file gives none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gssd_propagate(
    substance: *const GssdSubstance,
    pair: i32,
    a: f64,
    b: f64,
    property: i32,
    uncertainty_of_a: f64,
    uncertainty_of_b: f64,
    propagation: *mut GssdPropagation,
    error: *mut GssdError,
) -> i32 {
    // SAFETY: the caller keeps the crate's contract.
    unsafe {
        guard(error, || {
            let (output, state) = (Output::new("propagation", propagation)?, find(substance, pair, a, b)?);
            let (property, pair) = (PROPERTIES.member("property", property)?, PAIRS.member("pair", pair)?);
            let found = state.propagate(property, pair, [uncertainty_of_a, uncertainty_of_b])?;
            output.write(GssdPropagation {
                size: 0,
                crosses_saturation: found.crosses_saturation().into(),
                combined: found.combined(),
                sensitivities: found.sensitivities(),
                contributions: found.contributions(),
            });
            Ok(())
        })
    }
}
