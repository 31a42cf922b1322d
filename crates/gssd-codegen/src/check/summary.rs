//! A verification as the text that `gssd check` prints.

use std::fmt;

use super::control::{Comparison, Outcome};
use super::findings::{Findings, Verification};
use super::remark::Remark;
use super::suspect::Suspect;
use crate::read::Change;

impl Findings {
    fn describe(&self, suspect: &Suspect) -> String {
        let (place, Suspect { label, typed, slip, .. }) = (self.file.source.place(&suspect.span), suspect);
        let slip = &slip.en;
        match (&suspect.fitted, suspect.misses_left) {
            (Some(fitted), None | Some(0)) => {
                format!("{place}: {label} is {typed}; {fitted} would fit ({slip}), and then all values match")
            }
            (Some(fitted), Some(left)) => {
                format!("{place}: {label} is {typed}; {fitted} would fit best ({slip}), leaving {left} missed")
            }
            (None, None) => format!("{place}: {label}: {slip}"),
            (None, Some(0)) => format!("{place}: {label}: {slip} (then all values match)"),
            (None, Some(left)) => format!("{place}: {label}: {slip} (that leaves {left} missed)"),
        }
    }

    /// One printed value beside the computed one.
    fn line(&self, comparison: &Comparison) -> String {
        let printed = &comparison.printed;
        let computed = match comparison.computed {
            Ok(value) => printed.show(value, 3),
            Err(error) => format!("nothing ({})", error.in_standard_units()),
        };
        let (place, title) = (self.file.source.place(&printed.span), self.file.control[comparison.point].title());
        format!("{place}: {} at {title}: printed {}, computed {computed}", comparison.name(), printed.text)
    }

    fn count(&self, uncertainties: bool, what: &str) -> Option<String> {
        let [matches, errata, misses] = self.counts(uncertainties);
        let total = matches + errata + misses;
        let errata = format!("{errata} recorded {}", if errata == 1 { "erratum" } else { "errata" });
        (total > 0).then(|| format!("{matches} of {total} {what} match, {errata}, {misses} missed"))
    }
}

/// Writes `lines` under `title`, or nothing if there are none.
fn list(f: &mut fmt::Formatter<'_>, title: &str, lines: impl IntoIterator<Item = String>) -> fmt::Result {
    for (index, line) in lines.into_iter().enumerate() {
        if index == 0 {
            writeln!(f, "  {title}:")?;
        }
        writeln!(f, "    {line}")?;
    }
    Ok(())
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let findings = &self.0;
        let file = &findings.file;
        let verdict = match () {
            () if self.is_verified() => "verified",
            () if file.control.iter().all(|point| point.cells.is_empty()) => {
                "NOT VERIFIED: the file has no control values"
            }
            () => "FAILED",
        };
        writeln!(f, "{} ({}): {verdict}", file.name, file.standard)?;
        list(f, "suspects, best first", findings.suspects.iter().map(|suspect| findings.describe(suspect)))?;
        let is_explained = findings.suspects.first().is_some_and(|best| best.misses_left.is_none_or(|left| left == 0));
        if findings.misses().any(|miss| !miss.is_uncertainty) && !is_explained {
            writeln!(f, "  no one change explains every miss: there may be two slips, or one in a formula")?;
        }
        if findings.matches_unbuilt {
            writeln!(
                f,
                "  the equation can't be built, but it reproduces the control values: no coefficient is suspected"
            )?;
        }
        for count in [findings.count(false, "control values"), findings.count(true, "printed uncertainties")]
            .into_iter()
            .flatten()
        {
            writeln!(f, "  {count}")?;
        }
        let with = |outcome| {
            findings
                .comparisons
                .iter()
                .filter(move |comparison| comparison.outcome == outcome)
                .map(|comparison| findings.line(comparison))
        };
        let english = |remarks: &[Remark]| remarks.iter().map(|remark| remark.en.clone()).collect::<Vec<_>>();
        list(f, "errata that fail the check", english(&findings.stale_errata))?;
        list(f, "misses", with(Outcome::Miss))?;
        let others = file.errata.iter().filter_map(|erratum| match &erratum.change {
            Change::Coefficient { label, printed, used, .. } => {
                Some(format!("{}: {label}: printed {}; used {}", erratum.source, printed.text, used.text))
            }
            Change::Reading { printed, used } => Some(format!("{}: printed {printed}; used {used}", erratum.source)),
            Change::Cells(_) => None,
        });
        list(f, "recorded errata", with(Outcome::Erratum))?;
        list(f, "the equations depart from the printed text", others)?;
        list(f, "not vouched for", english(&findings.unvouched))?;
        list(f, "warnings", english(&findings.warnings))?;
        findings.fluid.as_ref().map_or_else(|error| writeln!(f, "\n{error}"), |_| Ok(()))
    }
}
