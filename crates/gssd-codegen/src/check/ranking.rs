//! Choosing the few explanations of a file's misses that are worth showing, and putting them in order.

use super::deviations::Table;
use super::findings::Findings;
use super::least_squares::Misfit;
use super::remark::Remark;
use super::suspect::{Explanation, Plausibility, Suspect};
use super::trial::Trial;
use super::{misreadings, missing_row, one_number, slips};

const MAX_SUSPECTS: usize = 3;
/// An explanation that leaves misses is shown only if it mends at least this share of them, …
const SHARE_MENDED: f64 = 0.2;
/// … or if it leaves less than this share of the sum of squares, as mending the larger of two faults does.
const SQUARES_LEFT: f64 = 0.01;
/// An added row has up to seven free numbers, so it can imitate a slip in one. It is shown only if it leaves less than
/// this share of the sum of squares that any simpler explanation leaves.
const ROW_ADVANTAGE: f64 = 0.05;
/// A single miss is put down to a coefficient, and not to the control value itself, only if mending the coefficient
/// also lowers the sum of squares of the values that match by this much.
const SIGNIFICANT: f64 = 2.0;

/// The likeliest causes of the misses in `findings`, best first. `table` holds the same control values.
pub fn suspects(findings: &Findings, table: &Table<'_>) -> Vec<Suspect> {
    let mut as_typed = Trial::new(table, Vec::new());
    let rows: Vec<Vec<f64>> = (0..table.len()).map(|index| as_typed.row(&[], index)).collect();
    let deviations = rows.concat();
    let explanations = explanations(findings, table, &rows);

    let is_better_than_the_cell = |best: &Explanation| {
        let of_matches: f64 = deviations.iter().map(|deviation| (deviation * deviation).min(1.0)).sum();
        let is_simple = best.misfit.misses == 0 && best.plausibility <= Plausibility::Keystroke;
        is_simple && (Misfit::of(&deviations).misses > 1 || best.misfit.squares < of_matches - SIGNIFICANT)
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
        return Vec::new();
    }
    let mut worst_first: Vec<usize> = (0..rows.len()).collect();
    worst_first.sort_by(|&a, &b| Misfit::of(&rows[b]).squares.total_cmp(&Misfit::of(&rows[a]).squares));
    let of_number = |(label, number)| one_number::explain(table, &worst_first, label, number);
    let mut all: Vec<Explanation> = file.coefficients().into_iter().filter_map(of_number).collect();
    let mends_all = |all: &[Explanation]| all.iter().any(|explanation| explanation.misfit.misses == 0);
    all.extend(misreadings::explain(file, fluid));
    if !mends_all(&all) && in_the_table(findings).is_none() {
        let least = all.iter().map(|explanation| explanation.misfit.squares).fold(before.squares, f64::min);
        let has_advantage = |row: &Explanation| row.misfit.misses == 0 || row.misfit.squares < ROW_ADVANTAGE * least;
        all.extend(missing_row::explain(file, fluid).into_iter().filter(has_advantage));
    }

    let most_misses = if mends_all(&all) { 0.0 } else { (1.0 - SHARE_MENDED) * before.misses as f64 };
    let most_squares = if mends_all(&all) { 0.0 } else { SQUARES_LEFT * before.squares };
    all.retain(|one| one.misfit.misses as f64 <= most_misses || one.misfit.squares < most_squares);
    all.sort_by(|a, b| {
        let by_kind = (a.misfit.misses, a.plausibility).cmp(&(b.misfit.misses, b.plausibility));
        by_kind.then(b.odds.total_cmp(&a.odds)).then(a.misfit.squares.total_cmp(&b.misfit.squares))
    });
    // One place can have several explanations, such as a wrong unit and a wrong power of ten.
    let mut places = std::collections::HashSet::new();
    all.retain(|explanation| places.insert(explanation.suspect.span.start));
    all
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
            let alone = || Remark::new("its neighbours all match", "соседние значения совпадают");
            Suspect {
                span: printed.span.clone(),
                label: format!("the control value {} at {}", first.name(), point.title()),
                typed: printed.text.clone(),
                fitted: Some(printed.show(value, 0)),
                slip: slip.map_or_else(alone, |(slip, _)| slip.describe()),
                misses_left: Some(0),
            }
        }
        _ => Suspect {
            span: point.t.span.clone(),
            label: format!("the control row at {}", point.title()),
            typed: String::new(),
            fitted: None,
            slip: Remark::new(
                "only this row misses: check its state and its cells",
                "не совпадает только эта строка: проверьте её состояние и ячейки",
            ),
            misses_left: None,
        },
    })
}
