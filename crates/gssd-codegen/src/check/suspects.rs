//! Which number is wrong: each coefficient in turn is fitted alone, and ranked by what is left.

use super::deviations::{Table, is_miss};
use super::slips::{self, Slip};
use super::trial::Trial;
use super::{Findings, Remark};
use crate::mistake::Span;
use crate::notation::Number;

const MAX_SUSPECTS: usize = 3;
const MAX_STEPS: usize = 12;
/// A fit stops when a step leaves more than this share of the misfit.
const STALLED: f64 = 0.9;
/// The relative step of the fit's difference quotient.
const NUDGE: f64 = 1e-7;
/// A lone miss is a coefficient's doing only if mending that brings the other cells' sum of squares down by this much.
const SIGNIFICANT: f64 = 2.0;

/// A number that may be mistyped.
#[derive(Clone, Debug)]
pub struct Suspect {
    /// Where it is.
    pub span: Span,
    /// What it is, such as `residual.b[3]`.
    pub label: String,
    /// Its text.
    pub typed: String,
    /// The value that would fit; `None` where the suspect is a whole row.
    pub fitted: Option<String>,
    /// What kind of slip that would be.
    pub slip: Remark,
    /// The control values that would still miss.
    pub misses_left: usize,
}

/// How well one value of one coefficient does.
#[derive(Clone, Copy)]
struct Misfit {
    misses: usize,
    squares: f64,
}

impl Misfit {
    fn of(residuals: &[f64]) -> Self {
        Self {
            misses: residuals.iter().filter(|&&residual| is_miss(residual)).count(),
            squares: residuals.iter().map(|r| r * r).sum(),
        }
    }
}

struct Candidate {
    suspect: Suspect,
    slip: Option<Slip>,
    misfit: Misfit,
    /// How likely a slip in this number is to be one of those that mend every row.
    odds: f64,
    /// The misfit as typed.
    before: Vec<f64>,
}

/// Least squares in one variable, by Gauss–Newton steps.
fn fit(trial: &mut Trial<'_>, start: f64, mut residuals: Vec<f64>) -> (f64, Misfit) {
    let (mut value, mut misfit) = (start, Misfit::of(&residuals));
    for _ in 0..MAX_STEPS {
        let nudge = NUDGE * if value == 0.0 { 1.0 } else { value.abs() };
        let slopes: Vec<f64> =
            trial.all(value + nudge).iter().zip(&residuals).map(|(after, before)| (after - before) / nudge).collect();
        let step = -slopes.iter().zip(&residuals).map(|(slope, r)| slope * r).sum::<f64>()
            / slopes.iter().map(|slope| slope * slope).sum::<f64>();
        let mut tries = [1.0, 0.25]
            .into_iter()
            .filter(|_| step.is_finite())
            .map(|share| (value + share * step, trial.all(value + share * step)));
        let Some((next, after)) = tries.find(|(_, after)| Misfit::of(after).squares < misfit.squares) else { break };
        let stalled = Misfit::of(&after).squares > STALLED * misfit.squares;
        (value, misfit, residuals) = (next, Misfit::of(&after), after);
        if stalled {
            break;
        }
    }
    (value, misfit)
}

fn candidate(table: &Table<'_>, label: String, number: &Number) -> Option<Candidate> {
    let mut trial = Trial::varying(table, number)?;
    let rows: Vec<Vec<f64>> = (0..table.len()).map(|index| trial.row(number.value, index)).collect();
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by(|&a, &b| Misfit::of(&rows[b]).squares.total_cmp(&Misfit::of(&rows[a]).squares));
    let before = rows.concat();
    let (fitted, misfit) = fit(&mut trial, number.value, before.clone());

    // The slips that mend every row, the worst row first; and the one nearest the fit, for a file with two faults.
    let originals = slips::originals(number);
    let distance = |original: &Number| (original.value - fitted).abs();
    let nearest =
        originals.iter().filter(|entry| entry.0.is_plain()).map(|entry| distance(&entry.1)).fold(f64::MAX, f64::min);
    let mut slips = Vec::new();
    for (slip, original) in originals {
        if distance(&original) == nearest
            || order.iter().all(|&index| !trial.row(original.value, index).into_iter().any(is_miss))
        {
            slips.push((slip, Misfit::of(&trial.all(original.value)), original.text));
        }
    }
    let mending = slips.iter().filter(|slip| slip.0.is_plain() && slip.1.misses == 0).count();
    let odds = mending as f64 / number.text.chars().filter(char::is_ascii_digit).count() as f64;
    let best = slips.into_iter().min_by(|a, b| {
        (a.1.misses, !a.0.is_plain()).cmp(&(b.1.misses, !b.0.is_plain())).then(a.1.squares.total_cmp(&b.1.squares))
    });
    let (slip, misfit, fitted) = match best.filter(|best| best.1.misses <= misfit.misses) {
        Some((slip, misfit, text)) => (Some(slip), misfit, text),
        None => (
            None,
            misfit,
            number.show(fitted, (number.last_place + 5 - fitted.abs().log10().floor().max(-99.0) as i32).max(0)),
        ),
    };
    let unexplained =
        || Remark { en: "no simple slip".to_owned(), ru: "не простая опечатка".to_owned() };
    let (typed, described) = (number.text.clone(), slip.map_or_else(unexplained, Slip::describe));
    let suspect = Suspect {
        span: number.span.clone(),
        label,
        typed,
        fitted: Some(fitted),
        slip: described,
        misses_left: misfit.misses,
    };
    let start = Misfit::of(&before);
    (misfit.misses < start.misses || misfit.squares < 0.01 * start.squares).then_some(Candidate {
        suspect,
        slip,
        misfit,
        odds,
        before,
    })
}

/// The control cell or row itself, if all the misses are in one.
fn in_table(findings: &Findings) -> Option<Suspect> {
    let misses: Vec<_> = findings.misses().filter(|miss| !miss.is_uncertainty).collect();
    let first = misses
        .first()
        .filter(|first| misses.iter().all(|miss| miss.point == first.point) && findings.file.control.len() > 1)?;
    let (point, remark) =
        (&findings.file.control[first.point], |en: &str, ru: &str| Remark { en: en.to_owned(), ru: ru.to_owned() });
    let (span, label, typed, fitted, slip) = match (&misses[..], first.computed) {
        ([_], Ok(value)) => {
            let slip = slips::originals(&first.printed)
                .into_iter()
                .find(|(_, original)| original.matches(value))
                .map(|(slip, _)| slip.describe());
            let slip = slip.unwrap_or_else(|| remark("its neighbours all match", "соседние значения совпадают"));
            let label = format!("the control value {} at {}", first.name(), point.title());
            (&first.printed.span, label, first.printed.text.clone(), Some(first.printed.show(value, 0)), slip)
        }
        _ => {
            let slip = remark(
                "only this row misses: check its T, its p and its cells",
                "не совпадает только эта строка: проверьте её T, p и ячейки",
            );
            (&point.t.span, "the control row".to_owned(), point.title(), None, slip)
        }
    };
    Some(Suspect { span: span.clone(), label, typed, fitted, slip, misses_left: 0 })
}

pub fn rank(findings: &Findings, table: &Table<'_>) -> Vec<Suspect> {
    let mut candidates: Vec<Candidate> = findings
        .file
        .coefficients()
        .into_iter()
        .filter_map(|(label, number)| candidate(table, label, number))
        .collect();
    let key = |candidate: &Candidate| {
        (candidate.misfit.misses, !candidate.slip.is_some_and(Slip::is_plain), candidate.slip.is_none())
    };
    candidates.sort_by(|a, b| {
        key(a).cmp(&key(b)).then(b.odds.total_cmp(&a.odds)).then(a.misfit.squares.total_cmp(&b.misfit.squares))
    });
    let explains_more = |best: &Candidate| {
        let others: f64 = best.before.iter().map(|residual| (residual * residual).min(1.0)).sum();
        key(best) == (0, false, false)
            && (Misfit::of(&best.before).misses > 1 || best.misfit.squares < others - SIGNIFICANT)
    };
    let place = usize::from(candidates.first().is_some_and(explains_more));
    let mut suspects: Vec<Suspect> = candidates.into_iter().map(|candidate| candidate.suspect).collect();
    if let Some(cell) = in_table(findings) {
        suspects.insert(place, cell);
    }
    suspects.truncate(MAX_SUSPECTS);
    suspects
}
