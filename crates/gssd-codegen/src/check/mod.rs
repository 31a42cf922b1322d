//! Holding a substance against its file's control tables.

mod control;
mod coverage;
mod deviations;
mod errata;
mod scan;
mod slips;
mod summary;
mod suspects;
mod trial;

use gssd_core::Fluid;

pub use control::{Comparison, Outcome};
pub use suspects::Suspect;

use crate::mistake::{Error, Source};
use crate::read::File;

/// A sentence in the two languages of the verification record.
#[derive(Clone, Debug)]
pub struct Remark {
    /// In English.
    pub en: String,
    /// In Russian.
    pub ru: String,
}

/// All that a check found.
#[derive(Clone, Debug)]
pub struct Findings {
    /// The file.
    pub file: File,
    /// The substance; an error if its equation is too far off to build.
    pub fluid: Result<Fluid, Error>,
    /// Every control value, each followed by its uncertainty where that is printed and computed.
    pub comparisons: Vec<Comparison>,
    /// The numbers that could explain the misses, best first.
    pub suspects: Vec<Suspect>,
    /// Errata that are not needed, or not applied. Each fails the check.
    pub stale_errata: Vec<Remark>,
    /// What the tables can't vouch for.
    pub unvouched: Vec<Remark>,
    /// Unphysical behaviour in the range.
    pub warnings: Vec<Remark>,
}

/// How a substance compares with the control tables in its file. `Display` is what `gssd check` prints.
#[derive(Clone, Debug)]
pub struct Verification(pub(crate) Findings);

impl Verification {
    /// Whether the file has control values, each rounds to its printed digits or is a recorded
    /// erratum, and every erratum is needed.
    pub fn is_verified(&self) -> bool {
        let findings = &self.0;
        findings.fluid.is_ok()
            && !findings.comparisons.is_empty()
            && findings.misses().next().is_none()
            && findings.stale_errata.is_empty()
    }
}

impl Findings {
    /// The comparisons that fail.
    pub fn misses(&self) -> impl Iterator<Item = &Comparison> {
        self.comparisons.iter().filter(|comparison| comparison.outcome == Outcome::Miss)
    }

    /// How many values (or `uncertainties`) match, are errata, and miss.
    pub fn counts(&self, uncertainties: bool) -> [usize; 3] {
        let of_kind = || self.comparisons.iter().filter(move |comparison| comparison.is_uncertainty == uncertainties);
        [Outcome::Match, Outcome::Erratum, Outcome::Miss]
            .map(|outcome| of_kind().filter(|comparison| comparison.outcome == outcome).count())
    }
}

/// Checks `fluid`, or the substance built from `source` if there is none.
///
/// # Errors
/// The file has mistakes of form. An equation that can't be built is a finding, not an error.
pub fn examine(source: Source, fluid: Option<&Fluid>) -> Result<Verification, Error> {
    let file = File::read(source)?;
    let fluid = fluid.map_or_else(|| crate::fit::build(&file).map(|built| built.fluid), |fluid| Ok(fluid.clone()));
    let comparisons = fluid.as_ref().map(|fluid| control::compare(&file, fluid)).unwrap_or_default();
    let mut findings = Findings {
        file,
        fluid,
        comparisons,
        suspects: Vec::new(),
        stale_errata: Vec::new(),
        unvouched: Vec::new(),
        warnings: Vec::new(),
    };
    let table = deviations::Table::new(&findings.file, findings.fluid.as_ref().ok());
    let values_match = findings.fluid.is_ok() && findings.counts(false)[2] == 0;
    let stale_errata = errata::stale(&findings, values_match.then_some(&table));
    let (suspects, unvouched) = match values_match {
        true => (Vec::new(), coverage::unvouched(&findings.file, &table)),
        false => (suspects::rank(&findings, &table), Vec::new()),
    };
    if let Ok(fluid) = &findings.fluid {
        findings.warnings = scan::unphysical(fluid);
    }
    Ok(Verification(Findings { suspects, stale_errata, unvouched, ..findings }))
}
