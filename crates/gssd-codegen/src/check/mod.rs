//! Checking a substance against the control tables in its own file.
//!
//! `control` compares every printed value with the finished substance, and that decides whether the file passes. If some
//! values miss, `ranking` looks for the cause, with the help of `one_number`, `misreadings`, `column_units`, `zero` and
//! `missing_row`. If all match, `coverage` finds the slips that they would miss, and `gaps` says where those matter. Both
//! try altered equations through `deviations`, which needs no solver. `scan` looks over the range for unphysical
//! behaviour, and `summary` puts it all into words.

mod column_units;
mod control;
mod coverage;
mod deviations;
mod errata;
mod findings;
mod gaps;
mod grid;
mod least_squares;
mod misreadings;
mod missing_row;
mod one_number;
mod ranking;
mod scan;
mod sensitivity;
mod slips;
mod summary;
mod suspect;
mod trial;
mod zero;

use gssd_core::internal::{self, Data, Model, Verdict, Zone};
use gssd_core::{Fluid, Warning};

pub use control::{Comparison, Outcome};
pub use findings::{Findings, Verification};
pub use gaps::{Gap, Gaps, Wanted};
pub use summary::Remarks;
pub use suspect::Suspect;

use crate::mistake::{Error, Source};
use crate::read::File;
use coverage::Coverage;
use deviations::{Table, is_miss};
use trial::Trial;

/// The zone of a file that is verified nowhere.
const EVERYWHERE: Zone = Zone { t: [0.0, f64::MAX], p: [0.0, f64::MAX], liquid: None, warning: Warning::Unverified };

/// Only the verdict on `fluid`, or on the substance built from `source` if there is none. This is much quicker than
/// [`examine`], since it looks for no suspects and doesn't scan the range.
///
/// # Errors
/// The file has mistakes of form, or is too large. An equation that can't be built is a finding, not an error.
pub fn verdict(source: Source, fluid: Option<&Fluid>) -> Result<Verification, Error> {
    let file = File::read(source)?;
    let fluid = fluid.map_or_else(|| crate::fit::build(&file).map(|built| built.fluid), |fluid| Ok(fluid.clone()));
    if fluid.is_err() {
        // The search for suspects would take far longer still.
        crate::fit::check_size(&file)?;
    }
    let mut findings = Findings {
        comparisons: fluid.as_ref().map(|fluid| control::compare(&file, fluid)).unwrap_or_default(),
        warnings: fluid.as_ref().map(|fluid| scan::landmarks(&file, fluid)).unwrap_or_default(),
        file,
        fluid,
        suspects: Vec::new(),
        matches_unbuilt: false,
        stale_errata: Vec::new(),
        gaps: Gaps::default(),
        unvouched: Vec::new(),
    };
    let table = Table::new(&findings.file, findings.fluid.as_ref().ok());
    findings.stale_errata = errata::stale(&findings, findings.values_match().then_some(&table));
    if let Ok(fluid) = &findings.fluid {
        if findings.values_match() && !findings.comparisons.is_empty() {
            let coverage = Coverage::of(&findings.file, fluid);
            (findings.gaps, findings.unvouched) = (Gaps::new(&coverage, &findings.file, fluid), coverage.unvouched);
        }
        findings.fluid = Ok(with_verdict(fluid, findings.verdict(), &findings.gaps));
    }
    Ok(Verification(findings))
}

/// `fluid` with its `verdict`, and with a warning wherever it is not verified. The warning then goes with every answer.
fn with_verdict(fluid: &Fluid, verdict: Verdict, gaps: &Gaps) -> Fluid {
    let model = internal::model(fluid);
    let unverified = match verdict {
        _ if model.verdict.is_some() => &[][..],
        Verdict::Verified | Verdict::VerifiedInPart => &gaps.zones,
        Verdict::NoControlValues | Verdict::Failed => &[EVERYWHERE],
    };
    internal::fluid(Model {
        zones: Data::shared([&model.zones, unverified].concat()),
        verdict: Some(verdict),
        ..model.clone()
    })
}

/// The whole check of `fluid`, or of the substance built from `source` if there is none.
///
/// # Errors
/// As for [`verdict`].
pub fn examine(source: Source, fluid: Option<&Fluid>) -> Result<Verification, Error> {
    let Verification(mut findings) = verdict(source, fluid)?;
    let table = Table::new(&findings.file, findings.fluid.as_ref().ok());
    if !findings.values_match() {
        findings.suspects = ranking::suspects(&findings, &table);
    }
    match &findings.fluid {
        Ok(fluid) => findings.warnings.extend(scan::unphysical(fluid)),
        Err(_) => {
            let deviations = Trial::new(&table, &[]).all(&[]);
            findings.matches_unbuilt = !deviations.is_empty() && !deviations.into_iter().any(is_miss);
        }
    }
    Ok(Verification(findings))
}
