//! A verification as text.

use std::fmt;

use super::{Comparison, Findings, Outcome, Verification};
use crate::read::Change;

impl Findings {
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
        let suspects = findings.suspects.iter().map(|suspect| {
            let (place, label, typed, slip) =
                (file.source.place(&suspect.span), &suspect.label, &suspect.typed, &suspect.slip.en);
            match (&suspect.fitted, suspect.misses_left) {
                (None, _) => format!("{place}: {label} at {typed}: {slip}"),
                (Some(fitted), 0) => {
                    format!("{place}: {label} is {typed}; {fitted} would fit ({slip}), and then all values match")
                }
                (Some(fitted), left) => {
                    format!("{place}: {label} is {typed}; {fitted} would fit best ({slip}), leaving {left} missed")
                }
            }
        });
        list(f, "suspects, best first", suspects)?;
        if findings.counts(false)[2] > 0 && findings.suspects.first().is_none_or(|best| best.misses_left > 0) {
            writeln!(f, "  no one number explains every miss: there may be two slips, or one in a formula")?;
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
        let english = |remarks: &[super::Remark]| remarks.iter().map(|remark| remark.en.clone()).collect::<Vec<_>>();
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
