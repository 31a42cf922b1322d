//! Checking a substance against the control tables in its own file.
//!
//! `control` compares every printed value with the finished substance, and that alone decides the verdict. If some
//! values miss, `ranking` looks for the cause, with the help of `one_number`, `misreadings` and `missing_row`. If all
//! match, `coverage` lists what they don't test. Both try altered equations through `trial` and `deviations`, which
//! need no solver. `scan` looks over the range for unphysical behaviour, and `summary` puts it all into words.

mod control;
mod coverage;
mod deviations;
mod errata;
mod findings;
mod least_squares;
mod misreadings;
mod missing_row;
mod one_number;
mod ranking;
mod remark;
mod scan;
mod slips;
mod summary;
mod suspect;
mod trial;

use gssd_core::Fluid;

pub use control::{Comparison, Outcome};
pub use findings::{Findings, Verification};
pub use remark::Remark;
pub use suspect::Suspect;

use crate::mistake::{Error, Source};
use crate::read::File;
use deviations::{Table, is_miss};
use trial::Trial;

/// Only the verdict on `fluid`, or on the substance built from `source` if there is none. This is much quicker than
/// [`examine`], since it looks for no suspects and doesn't scan the range.
///
/// # Errors
/// The file has mistakes of form. An equation that can't be built is a finding, not an error.
pub fn verdict(source: Source, fluid: Option<&Fluid>) -> Result<Verification, Error> {
    let file = File::read(source)?;
    let fluid = fluid.map_or_else(|| crate::fit::build(&file).map(|built| built.fluid), |fluid| Ok(fluid.clone()));
    let comparisons = fluid.as_ref().map(|fluid| control::compare(&file, fluid)).unwrap_or_default();
    let warnings = fluid
        .iter()
        .flat_map(|fluid| [scan::critical_pressure(&file, fluid), scan::short_curve(fluid)])
        .flatten()
        .collect();
    let mut findings = Findings {
        file,
        fluid,
        comparisons,
        suspects: Vec::new(),
        matches_unbuilt: false,
        stale_errata: Vec::new(),
        unvouched: Vec::new(),
        warnings,
    };
    let table = Table::new(&findings.file, findings.fluid.as_ref().ok());
    findings.stale_errata = errata::stale(&findings, findings.values_match().then_some(&table));
    Ok(Verification(findings))
}

/// The whole check of `fluid`, or of the substance built from `source` if there is none.
///
/// # Errors
/// As for [`verdict`].
pub fn examine(source: Source, fluid: Option<&Fluid>) -> Result<Verification, Error> {
    let Verification(mut findings) = verdict(source, fluid)?;
    let table = Table::new(&findings.file, findings.fluid.as_ref().ok());
    if findings.values_match() {
        findings.unvouched = coverage::unvouched(&findings.file, &table);
    } else {
        findings.suspects = ranking::suspects(&findings, &table);
    }
    match &findings.fluid {
        Ok(fluid) => findings.warnings.extend(scan::unphysical(fluid)),
        Err(_) => {
            let deviations = Trial::new(&table, Vec::new()).all(&[]);
            findings.matches_unbuilt = !deviations.is_empty() && !deviations.into_iter().any(is_miss);
        }
    }
    Ok(Verification(findings))
}
