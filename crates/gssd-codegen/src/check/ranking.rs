//! Choosing the few explanations of a file's misses that are worth showing, and putting them in order.

use gssd_text::say;

use super::deviations::{Table, is_miss};
use super::findings::Findings;
use super::least_squares::Misfit;
use super::suspect::{Explanation, Plausibility, Suspect};
use super::trial::Trial;
use super::{column_units, misreadings, missing_row, one_number, slips, zero};
use crate::read::Label;

const MAX_SUSPECTS: usize = 3;
/// With two faults in a file, mending one leaves misses. It is shown if it still mends at least this share of the
/// values that it changes, …
const SHARE_OF_CHANGED: f64 = 0.7;
/// … and this share of all the misses; …
const SHARE_OF_MISSES: f64 = 0.1;
/// … or if it leaves less than this share of the sum of squares, as mending the larger of two faults does.
const SQUARES_LEFT: f64 = 0.01;
/// An added row has up to seven free numbers, so it can imitate a slip in one. It is shown only if it leaves less than
/// this share of the misses that any simpler explanation leaves, …
const ROW_MISSES: f64 = 0.25;
/// … or this share of the sum of squares.
const ROW_SQUARES: f64 = 0.05;
/// A single miss is put down to a coefficient, and not to the control value itself, only if mending the coefficient
/// also lowers the sum of squares of the values that match by this much.
const SIGNIFICANT: f64 = 2.0;

/// The likeliest causes of the misses in `findings`, best first. `table` holds the same control values.
pub fn suspects(findings: &Findings, table: &Table<'_>) -> Vec<Suspect> {
    let mut as_typed = Trial::new(table, &[]);
    let rows: Vec<Vec<f64>> = (0..table.rows.len()).map(|index| as_typed.row(&[], index)).collect();
    let deviations = rows.concat();
    let explanations = explanations(findings, table, &rows);

    let is_better_than_the_cell = |best: &Explanation| {
        let of_matches: f64 = deviations.iter().map(|deviation| (deviation * deviation).min(1.0)).sum();
        let is_simple = best.misfit().misses == 0 && best.plausibility <= Plausibility::Keystroke;
        is_simple && (Misfit::of(&deviations).misses > 1 || best.misfit().squares < of_matches - SIGNIFICANT)
    };
    let place = usize::from(explanations.first().is_some_and(is_better_than_the_cell));
    let mut suspects: Vec<Suspect> = explanations.into_iter().map(|explanation| explanation.suspect).collect();
    if let Some(cell) = in_the_table(findings) {
        suspects.insert(place, cell);
    }
    suspects.truncate(MAX_SUSPECTS);
    suspects
}

/// The changes to the file that help, best first. `rows` are the deviations of each row as the file is typed.
fn explanations(findings: &Findings, table: &Table<'_>, rows: &[Vec<f64>]) -> Vec<Explanation> {
    let (file, fluid, before) = (&findings.file, findings.fluid.as_ref().ok(), Misfit::of(&rows.concat()));
    if before.misses == 0 {
        // The rows that miss have no states, as when their temperatures are in °C.
        return column_units::explain(findings)
            .into_iter()
            .filter(|one| one.deviations.len() > rows.concat().len() && one.misfit().misses == 0)
            .collect();
    }
    let mut worst_first: Vec<usize> = (0..rows.len()).collect();
    worst_first.sort_by(|&a, &b| Misfit::of(&rows[b]).squares.total_cmp(&Misfit::of(&rows[a]).squares));
    let of_number = |(label, number): (Label, _)| {
        one_number::explain(table, &worst_first, say!("{label}", "{label}"; label), number)
    };
    let mut all: Vec<Explanation> = file.coefficients().into_iter().filter_map(of_number).collect();
    let mends_all = |all: &[Explanation]| all.iter().any(|explanation| explanation.misfit().misses == 0);
    all.extend(column_units::explain(findings));
    all.extend(misreadings::explain(file, fluid));
    let by_zero = zero::explain(findings, table, &mut all);
    all.extend(by_zero);
    if !mends_all(&all) && in_the_table(findings).is_none() {
        let simpler = || all.iter().map(Explanation::misfit).chain([before]);
        let misses = ROW_MISSES * simpler().map(|misfit| misfit.misses as f64).fold(f64::MAX, f64::min);
        let squares = ROW_SQUARES * simpler().map(|misfit| misfit.squares).fold(f64::MAX, f64::min);
        let has_advantage = |row: &Explanation| (row.misfit().misses as f64) < misses || row.misfit().squares < squares;
        all.extend(missing_row::explain(file, fluid).into_iter().filter(has_advantage));
    }

    let (is_complete, as_typed) = (mends_all(&all), rows.concat());
    all.retain(|one| if is_complete { one.misfit().misses == 0 } else { helps(&as_typed, &one.deviations) });
    all.sort_by(|a, b| {
        let by_kind = (a.misfit().misses, a.plausibility).cmp(&(b.misfit().misses, b.plausibility));
        by_kind.then(b.odds.total_cmp(&a.odds)).then(a.misfit().squares.total_cmp(&b.misfit().squares))
    });
    // One place can have several explanations, such as a wrong unit and a wrong power of ten.
    let mut places = std::collections::HashSet::new();
    all.retain(|explanation| places.insert(explanation.suspect.span.start));
    all
}

/// Whether a change that turns the deviations `before` into `after`, and leaves some misses, is worth showing.
fn helps(before: &[f64], after: &[f64]) -> bool {
    let pairs = || before.iter().copied().zip(after.iter().copied());
    let mended = pairs().filter(|&(before, after)| is_miss(before) && !is_miss(after)).count() as f64;
    let changed_in_vain = pairs().filter(|&(before, after)| is_miss(after) && is_miss(after - before)).count() as f64;
    let (before, after) = (Misfit::of(before), Misfit::of(after));
    let mends_its_share =
        mended >= SHARE_OF_CHANGED * (mended + changed_in_vain) && mended >= SHARE_OF_MISSES * before.misses as f64;
    mends_its_share || after.squares < SQUARES_LEFT * before.squares
}

/// The control cell or row itself as a suspect, if all the misses are in one row.
fn in_the_table(findings: &Findings) -> Option<Suspect> {
    let misses: Vec<_> = findings.misses().filter(|miss| !miss.is_uncertainty).collect();
    let (first, control) = (misses.first()?, &findings.file.control);
    if control.len() == 1 || misses.iter().any(|miss| miss.point != first.point) {
        return None;
    }
    let (point, printed) = (&control[first.point], &first.printed);
    Some(match (&misses[..], first.computed) {
        ([_], Ok(value)) => {
            let slip = slips::originals(printed).into_iter().find(|(_, original)| original.matches(value));
            let alone = || say!("its neighbours all match", "соседние значения совпадают");
            Suspect {
                span: printed.span.clone(),
                label: say!("the control value {name} at {state}", "контрольное значение {name} при {state}"; name = first.name(), state = point.title()),
                typed: printed.text.clone(),
                fitted: Some(printed.show(value, 0)),
                slip: slip.map_or_else(alone, |(slip, _)| slip.describe()),
                misses_left: Some(0),
            }
        }
        _ => Suspect {
            span: point.t.span.clone(),
            label: say!("the control row at {state}", "строка контрольной таблицы при {state}"; state = point.title()),
            typed: String::new(),
            fitted: None,
            slip: say!(
                "only this row misses: check its state and its cells",
                "не совпадает только эта строка: проверьте её состояние и ячейки",
            ),
            misses_left: None,
        },
    })
}
