//! One state as a table for people.

use gssd_lab::answer::{self, BudgetRow, Findings, Origin, Row, warning_names};
use gssd_lab::language::Language;

use crate::output::align;

/// The phase, with any warnings' names.
pub fn condition(findings: &Findings<'_>) -> String {
    [vec![findings.state.phase().name().to_owned()], warning_names(&[findings])].concat().join(", ")
}

/// The values, then any budget.
pub fn tables(findings: &Findings<'_>) -> String {
    align(findings.rows().map(cells), |column| matches!(column, 1 | 4)) + &budget_table(findings)
}

/// Name, value, uncertainty, unit, per cent, basis.
fn cells(row: Row) -> Vec<String> {
    let Some((size, origin)) = row.uncertainty else {
        return vec![row.quantity.key(), row.value, String::new(), row.unit];
    };
    let origin = match origin {
        Origin::Given => "given",
        Origin::Standard(basis) => basis.name(),
        Origin::Inputs => "inputs only",
    };
    let percent = row.percent.map(|percent| format!("{percent} %")).unwrap_or_default();
    vec![row.quantity.key(), row.value, format!("± {size}"), row.unit, percent, origin.into()]
}

fn budget_table(findings: &Findings<'_>) -> String {
    let (rows, inputs) = (findings.budget_rows(), findings.budget_inputs());
    if rows.is_empty() {
        return String::new();
    }
    let heading = ["budget", "standard"].into_iter().chain(inputs.iter().map(|input| input.name())).map(String::from);
    let cells = |row: &BudgetRow| {
        let parts = row
            .parts
            .iter()
            .map(|part| part.as_ref().map_or("none".into(), |(size, share)| format!("{size} ({share:>5} %)")));
        [row.quantity.key()].into_iter().chain(parts).collect()
    };
    format!("\n{}", align([heading.collect()].into_iter().chain(rows.iter().map(cells)), |column| column > 0))
}

/// What the uncertainties mean, and why any value or uncertainty is absent.
pub fn notes(all: &[&Findings<'_>], remarks: impl IntoIterator<Item = String>) -> String {
    let mut notes = answer::notes(all, Language::English, |line| line.quantity.key());
    notes.extend(remarks);
    if notes.is_empty() { String::new() } else { format!("\n{}\n", notes.join("\n")) }
}
