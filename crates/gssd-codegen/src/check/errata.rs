//! Checking a file's errata. One that is not needed, or that the file doesn't apply, fails the check: the record
//! would otherwise accuse the standard of a misprint on no evidence.

use gssd_text::{Sentence, say};

use super::control::Outcome;
use super::deviations::{Table, is_miss};
use super::findings::Findings;
use super::trial::Trial;
use crate::notation::Number;
use crate::read::Change;

/// A remark for each erratum that is not needed or not applied. `table` is given only if all the control values match:
/// a printed coefficient is then shown to be wrong if it makes some of them miss.
pub fn stale(findings: &Findings, table: Option<&Table<'_>>) -> Vec<Sentence> {
    let (file, mut remarks) = (&findings.file, Vec::new());
    for erratum in &file.errata {
        let place = file.source.place(&erratum.span);
        let mut add = |remark: Sentence| remarks.push(say!("{place}: {remark}", "{place}: {remark}"; remark));
        match &erratum.change {
            Change::Coefficient { label, printed, used, .. } => {
                let Some(number) = file.coefficient(label) else { continue };
                let (typed, used_text, printed_text) = (&number.text, &used.text, &printed.text);
                let harmless = |table: &Table<'_>| {
                    Trial::varying(table, number).is_none_or(|mut trial| {
                        !trial.all(&[Number::clone(printed).in_unit_of(number).value]).into_iter().any(is_miss)
                    })
                };
                if number.typed != used.typed {
                    add(say!(
                        "the erratum says that {label} is {used_text}, but the file has {typed}",
                        "по записи об опечатке {label} равен {used_text}, но в файле {typed}"
                    ));
                } else if table.is_some_and(harmless) {
                    add(say!(
                        "the erratum is not needed: the control values match with the printed {label} = {printed_text} too",
                        "запись об опечатке не нужна: контрольные значения совпадают и при напечатанном {label} = {printed_text}"
                    ));
                }
            }
            Change::Cells(cells) => {
                for cell in cells.iter().filter(|_| findings.fluid.is_ok()) {
                    let comparison =
                        findings.comparisons.iter().find(|comparison| comparison.printed.span == cell.printed.span);
                    if comparison.is_none_or(|comparison| comparison.outcome == Outcome::Match) {
                        add(
                            say!("the erratum is not needed: {cell} does not miss the printed {printed}", "запись об опечатке не нужна: {cell} не расходится с напечатанным {printed}"; printed = cell.printed.text, cell = cell.title),
                        );
                    }
                }
            }
            Change::Reading { .. } => {}
        }
    }
    remarks
}
