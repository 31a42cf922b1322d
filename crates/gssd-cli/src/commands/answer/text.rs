//! One state as a table for people.

use gssd_core::internal::uncertainty_is_absolute;
use gssd_lab::rounding::{given, plain, significant, supported};
use gssd_substances::{Basis, Budget, ErrorKind, Phase, Property};

use super::{Findings, Line, Spread, warning_names};
use crate::output::align;

impl Findings<'_> {
    /// The phase, with any warnings' names.
    pub fn condition(&self) -> String {
        [self.state.phase().name()].into_iter().chain(warning_names(&[self])).collect::<Vec<_>>().join(", ")
    }

    /// The values, then any budget.
    pub fn tables(&self) -> String {
        let rows = self.lines.iter().filter_map(|line| Some(self.row(line, line.value.ok()?)));
        align(rows, |column| matches!(column, 1 | 4)) + &self.budget_table()
    }

    /// Name, value, uncertainty, unit, per cent, basis.
    fn row(&self, line: &Line, si: f64) -> Vec<String> {
        let show = |si| self.question.system.show_difference(line.quantity, si);
        let (value, unit) = (self.question.system.show(line.quantity, si), self.question.system.unit(line.quantity));
        let (spread, basis) = match &line.spread {
            Spread::Given(spread) if *spread > 0.0 => {
                return vec![
                    line.quantity.key(),
                    given(value),
                    format!("± {}", given(show(*spread))),
                    unit,
                    String::new(),
                    "given".into(),
                ];
            }
            Spread::Standard(standard) => (show(standard.absolute()), standard.basis()),
            Spread::Combined(budget) => (show(budget.combined()), budget.standard().basis()),
            _ => {
                return vec![
                    line.quantity.key(),
                    if line.is_input { given(value) } else { plain(value) },
                    String::new(),
                    unit,
                ];
            }
        };
        // The zero of h is arbitrary, so its per cent means nothing.
        let percent = Some(100.0 * spread / value.abs())
            .filter(|percent| *percent < 1e3 && !line.quantity.property().is_some_and(uncertainty_is_absolute));
        let percent = percent.map(|percent| format!("{} %", significant(percent, 2))).unwrap_or_default();
        let value = if line.is_input { given(value) } else { supported(value, spread) };
        vec![line.quantity.key(), value, format!("± {}", supported(spread, spread)), unit, percent, basis.name().into()]
    }

    fn budget_table(&self) -> String {
        let inputs = self.question.pair.properties();
        let parts = if inputs[1] == Property::Q { 2 } else { 3 };
        let heading = ["budget", "standard", inputs[0].name(), inputs[1].name()].map(String::from)[..=parts].to_vec();
        let row = |line: &Line| {
            let Spread::Combined(budget) = &line.spread else { return None };
            let sizes = [budget.standard().absolute(), budget.contributions()[0], budget.contributions()[1]];
            let part = |(size, share): (f64, f64)| {
                let size = self.question.system.show_difference(line.quantity, size);
                format!("{} ({:5.1} %)", supported(size, size), 100.0 * share)
            };
            Some(
                [line.quantity.key()]
                    .into_iter()
                    .chain(sizes.into_iter().zip(budget.shares()).take(parts).map(part))
                    .collect(),
            )
        };
        let rows: Vec<_> = self.lines.iter().filter_map(row).collect();
        if rows.is_empty() {
            String::new()
        } else {
            format!("\n{}", align([heading].into_iter().chain(rows), |column| column > 0))
        }
    }
}

/// What the uncertainties mean, and why any value or uncertainty is absent.
pub fn notes(all: &[&Findings<'_>], remarks: impl Iterator<Item = String>) -> String {
    let lines = || all.iter().flat_map(|findings| &findings.lines);
    let bases: Vec<_> = lines()
        .filter_map(|line| match &line.spread {
            Spread::Standard(standard) => Some(standard.basis()),
            Spread::Combined(budget) => Some(budget.standard().basis()),
            Spread::Given(_) | Spread::Absent(_) => None,
        })
        .collect();
    let mut notes = Vec::new();
    if lines().any(|line| matches!(line.spread, Spread::Combined(_))) {
        notes.push(format!(
            "± is the combined expanded uncertainty, k = {0}; your inputs' are taken as independent, with k = {0}.",
            Budget::COVERAGE_FACTOR
        ));
        notes.push("The budget gives each part in the property's unit, and its share of the variance.".into());
    } else if !bases.is_empty() {
        notes.push("± is the standard's expanded uncertainty (95 %).".into());
    }
    if bases.contains(&Basis::Inferred) {
        notes.push(
            "inferred: the standard prints uncertainties at its control points, and this one is inferred from those."
                .into(),
        );
    }
    let uncertain = lines().filter(|line| line.value.is_ok() && !line.is_input).filter_map(|line| match &line.spread {
        Spread::Absent(reason) => Some((line, reason.clone())),
        _ => None,
    });
    notes.extend(by_reason(uncertain).map(|(keys, reason)| format!("No uncertainty for {keys}: {reason}.")));
    let missing = all.iter().flat_map(|findings| findings.missing()).map(|(line, error)| {
        let reason = match error.kind() {
            ErrorKind::NotAvailable if all[0].state.phase() == Phase::TwoPhase => {
                "a two-phase mixture has none; take them from the saturated liquid or vapour".into()
            }
            _ => error.in_standard_units().to_string(),
        };
        (line, reason)
    });
    notes.extend(by_reason(missing).map(|(keys, reason)| format!("No {keys}: {reason}.")));
    notes.extend(remarks);
    if notes.is_empty() { String::new() } else { format!("\n{}\n", notes.join("\n")) }
}

/// Each reason once, with the keys that it applies to.
fn by_reason<'a>(lines: impl Iterator<Item = (&'a Line, String)>) -> impl Iterator<Item = (String, String)> {
    let mut groups: Vec<(Vec<String>, String)> = Vec::new();
    for (line, reason) in lines {
        match groups.iter_mut().find(|known| known.1 == reason) {
            Some(known) if known.0.contains(&line.quantity.key()) => {}
            Some(known) => known.0.push(line.quantity.key()),
            None => groups.push((vec![line.quantity.key()], reason)),
        }
    }
    groups.into_iter().map(|(keys, reason)| (keys.join(", "), reason))
}
