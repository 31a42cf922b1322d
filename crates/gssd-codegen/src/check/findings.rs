//! The result of a check.

use gssd_core::Fluid;
use gssd_core::internal::Verdict;
use gssd_text::Sentence;

use super::control::{Comparison, Outcome};
use super::gaps::Gaps;
use super::suspect::Suspect;
use crate::mistake::Error;
use crate::read::File;

/// All that a check found.
#[derive(Clone, Debug)]
pub struct Findings {
    /// The file.
    pub file: File,
    /// The substance, which warns where it is not verified; an error if its equation is too far off to build.
    pub fluid: Result<Fluid, Error>,
    /// Every control value, each followed by its uncertainty where that is printed and computed.
    pub comparisons: Vec<Comparison>,
    /// The places in the file that could explain the misses, best first.
    pub suspects: Vec<Suspect>,
    /// For an equation that can't be built: whether it reproduces the control values all the same, at their printed
    /// densities. Nothing then speaks against its coefficients.
    pub matches_unbuilt: bool,
    /// Errata that are not needed, or not applied. Each fails the check.
    pub stale_errata: Vec<Sentence>,
    /// What keeps the file from being verified over its whole range.
    pub gaps: Gaps,
    /// What the tables don't test, whether or not that matters.
    pub unvouched: Vec<Sentence>,
    /// Unphysical behaviour in the range, and a printed pc that is not the equation's.
    pub warnings: Vec<Sentence>,
}

/// How a substance compares with the control tables in its file. `Display` is what `gssd check` prints.
#[derive(Clone, Debug)]
pub struct Verification(pub(crate) Findings);

impl Verification {
    /// Whether the file has control values, each rounds to its printed digits or is a recorded
    /// erratum, and every erratum is needed. A file that is [verified in part](Self::is_verified_in_part) passes too.
    pub fn is_verified(&self) -> bool {
        matches!(self.0.verdict(), Verdict::Verified | Verdict::VerifiedInPart)
    }

    /// Whether the file passes, but its control values would miss a slip that matters somewhere in its range.
    pub fn is_verified_in_part(&self) -> bool {
        self.0.verdict() == Verdict::VerifiedInPart
    }

    /// The substance, with the warning [`Unverified`](gssd_core::Warning::Unverified) or
    /// [`TransportDoubtful`](gssd_core::Warning::TransportDoubtful) at each state that the check doesn't vouch for.
    ///
    /// # Errors
    /// The equation is too far off to build.
    pub fn fluid(&self) -> Result<&Fluid, Error> {
        self.0.fluid.as_ref().map_err(Error::clone)
    }
}

impl Findings {
    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        if self.file.control.iter().all(|point| point.cells.is_empty()) {
            Verdict::NoControlValues
        } else if self.fluid.is_err() || self.misses().next().is_some() || !self.stale_errata.is_empty() {
            Verdict::Failed
        } else if self.gaps.regions.is_empty() {
            Verdict::Verified
        } else {
            Verdict::VerifiedInPart
        }
    }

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
