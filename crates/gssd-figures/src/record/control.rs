//! Every control value and uncertainty, as printed beside the computed one.

use std::collections::{BTreeSet, HashMap};

use gssd_codegen::internal::{Column, Comparison, ControlPoint, Number, Outcome, TableKind};
use gssd_lab::solver::describe;
use maud::{Markup, html};

use super::Record;
use crate::notation::greek;

/// Computed values show this many digits past the printed ones.
const MORE_DIGITS: i32 = 2;

/// The comparisons, by where their printed cell starts in the file.
type Comparisons<'a> = HashMap<usize, &'a Comparison>;

impl Record<'_> {
    /// `value` with the printed number's own power of ten, so that the digits can be compared one by one.
    fn computed(&self, printed: &Number, value: f64) -> String {
        let in_mantissa = |c: char| c.is_ascii_digit() || ".,+-−".contains(c);
        let power = printed.text.trim_start_matches(in_mantissa);
        let mantissa = &printed.text[..printed.text.len() - power.len()];
        let text = match (Number::parse(mantissa, &printed.span), Number::parse(&format!("1{power}"), &printed.span)) {
            (Some(mantissa), Some(scale))
                if !power.is_empty() && (1e-3..1e3).contains(&(value / scale.value).abs()) =>
            {
                mantissa.show(value / scale.value, MORE_DIGITS) + power
            }
            _ => printed.show(value, MORE_DIGITS),
        };
        self.digits(&text)
    }

    /// Three cells: printed, computed, and the outcome.
    fn pair(&self, printed: Option<&Number>, first: &Number, comparisons: &Comparisons<'_>) -> Markup {
        let comparison = printed.and_then(|printed| comparisons.get(&printed.span.start));
        let (class, mark) = match comparison.map(|comparison| comparison.outcome) {
            Some(Outcome::Match) => (None, "✓"),
            Some(Outcome::Erratum) => (Some("erratum"), self.say("erratum", "отступление")),
            Some(Outcome::Miss) => (Some("miss"), self.say("✗ miss", "✗ не совпало")),
            None => (None, if printed.is_some() { self.say("not checked", "не проверено") } else { "" }),
        };
        html! {
            td class=[class] { @if let Some(printed) = printed { (self.in_column(printed, first)) } }
            td class=[class] {
                @if let Some(comparison) = comparison {
                    @match comparison.computed {
                        Ok(value) => (self.computed(&comparison.printed, value)),
                        Err(_) => (self.say("none*", "нет*")),
                    }
                }
            }
            td class=[class] { (mark) }
        }
    }

    /// The table of one column of the standard's, or nothing if no point has it.
    fn column(&self, table: TableKind, column: Column, comparisons: &Comparisons<'_>) -> Markup {
        let cell = |point: &'_ ControlPoint| point.cells.iter().find(|cell| cell.column == column).cloned();
        let points = self.findings.file.control.iter().filter(|point| point.table == table);
        let rows: Vec<_> = points.filter_map(|point| Some((point, cell(point)?))).collect();
        let Some((first_point, first)) = rows.first() else { return html! {} };
        let uncertain = rows.iter().any(|(_, cell)| cell.uncertainty.is_some());
        let (name, per_cent) = (greek(&column.name()), rows.iter().find_map(|(_, cell)| cell.uncertainty.as_ref()));
        let (title, of_uncertainty) = match column.quantity.uncertainty_is_absolute() {
            true => (self.with_unit(&format!("U({name})"), &first.value), &first.value),
            false => (format!("U({name}), %"), per_cent.unwrap_or(&first.value)),
        };
        let failures = self
            .findings
            .comparisons
            .iter()
            .filter(|found| found.column == column && self.findings.file.control[found.point].table == table);
        let failures: BTreeSet<_> = failures
            .filter_map(|comparison| Some(describe(comparison.computed.err()?).text_in(self.language).to_owned()))
            .collect();
        let three =
            html! { th { (self.say("printed", "напечатано")) } th { (self.say("computed", "рассчитано")) } th {} };
        html! {
            table.numbers.control {
                thead {
                    tr {
                        th rowspan="2" { (self.with_unit("T", &first_point.t)) }
                        @if let Some((input, number)) = table.second_input().zip(first_point.second_input.as_ref()) {
                            th rowspan="2" { (self.with_unit(&greek(input.name()), number)) }
                        }
                        th.quantity colspan="3" { (self.with_unit(&name, &first.value)) }
                        @if uncertain { th.quantity colspan="3" { (title) } }
                    }
                    tr { (three) @if uncertain { (three) } }
                }
                @for (point, cell) in &rows {
                    tr {
                        td { (self.in_column(&point.t, &first_point.t)) }
                        @if let Some((input, first)) = point.second_input.as_ref().zip(first_point.second_input.as_ref()) {
                            td { (self.in_column(input, first)) }
                        }
                        (self.pair(Some(&cell.value), &first.value, comparisons))
                        @if uncertain { (self.pair(cell.uncertainty.as_ref(), of_uncertainty, comparisons)) }
                    }
                }
            }
            @for failure in &failures { p.note { "* " (failure) } }
        }
    }

    pub(super) fn control(&self) -> Markup {
        let file = &self.findings.file;
        let comparisons = self.findings.comparisons.iter().map(|found| (found.printed.span.start, found)).collect();
        let parts = [
            (
                self.say("On the saturation line (′ liquid, ″ vapour)", "На линии насыщения (′ жидкость, ″ пар)"),
                TableKind::Saturation,
            ),
            (self.say("In the single phase", "В однофазной области"), TableKind::SinglePhase),
            (self.say("At a given density", "При заданной плотности"), TableKind::ByDensity),
        ];
        html! {
            @if !file.control.is_empty() {
                h2 { (self.say("Control values", "Контрольные значения")) }
                p {
                    @if !file.control_source.is_empty() {
                        (self.say("Source: ", "Источник: ")) (self.place(&file.control_source)) ". "
                    }
                    (self.say(
                        "A value matches (✓) if the computed one is within half a unit of its last printed digit. \
                         U is the expanded uncertainty (95\u{a0}%). Where the file's formula for U is inferred from \
                         these same tables, its match is not an independent test.",
                        "Значение совпадает (✓), если рассчитанное отличается от него не более чем на половину единицы \
                         последнего напечатанного разряда. U — расширенная неопределённость (95\u{a0}%). \
                         Там, где формула для U подобрана по этим же таблицам, её совпадение не служит независимой \
                         проверкой.",
                    ))
                }
            }
            @for (title, table) in parts {
                @if file.control.iter().any(|point| point.table == table) {
                    h3 { (title) }
                    @for column in table.columns() { (self.column(table, column, &comparisons)) }
                }
            }
        }
    }
}
