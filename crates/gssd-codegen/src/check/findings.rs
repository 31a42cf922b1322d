//! The result of a check.

use gssd_core::Fluid;

use super::control::{Comparison, Outcome};
use super::remark::Remark;
use super::suspect::Suspect;
use crate::mistake::Error;
use crate::read::File;

/// All that a check found.
#[derive(Clone, Debug)]
pub struct Findings {
    /// The file.
    pub file: File,
    /// The substance; an error if its equation is too far off to build.
    pub fluid: Result<Fluid, Error>,
    /// Every control value, each followed by its uncertainty where that is printed and computed.
    pub comparisons: Vec<Comparison>,
    /// The places in the file that could explain the misses, best first.
    pub suspects: Vec<Suspect>,
    /// For an equation that can't be built: whether it reproduces the control values all the same, at their printed
    /// densities. Nothing then speaks against its coefficients.
    pub matches_unbuilt: bool,
    /// Errata that are not needed, or not applied. Each fails the check.
    pub stale_errata: Vec<Remark>,
    /// What the tables can't vouch for.
    pub unvouched: Vec<Remark>,
    /// Unphysical behaviour in the range, and a printed pc that is not the equation's.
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
    /// Whether the substance is built, and no control value misses. The printed uncertainties are not counted.
    pub(super) fn values_match(&self) -> bool {
        self.fluid.is_ok() && self.misses().all(|miss| miss.is_uncertainty)
    }

    /// The comparisons that fail.
    pub fn misses(&self) -> impl Iterator<Item = &Comparison> {
        self.comparisons.iter().filter(|comparison| comparison.outcome == Outcome::Miss)
    }

    /// How many control values match, are recorded errata, and miss. With `uncertainties`, the same for the printed
    /// uncertainties.
    pub fn counts(&self, uncertainties: bool) -> [usize; 3] {
        let of_kind = || self.comparisons.iter().filter(move |comparison| comparison.is_uncertainty == uncertainties);
        [Outcome::Match, Outcome::Erratum, Outcome::Miss]
            .map(|outcome| of_kind().filter(|comparison| comparison.outcome == outcome).count())
    }
}
