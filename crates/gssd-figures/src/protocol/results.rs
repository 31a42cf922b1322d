//! The table, the statistics and the plot of one measured property.

use gssd_core::Phase;
use gssd_lab::compare::{Measurement, Series};
use gssd_lab::rounding::significant;
use gssd_lab::sink::Cell;
use maud::{Markup, PreEscaped, html};

use super::subject::Protocol;
use crate::deviations;
use crate::notation::capital;

impl Protocol<'_> {
    pub(super) fn series_name(&self, series: &Series) -> String {
        let phase = match series.column.phase {
            None => "",
            Some(Phase::Liquid) => self.say(" of the saturated liquid", " насыщенной жидкости"),
            Some(_) => self.say(" of the saturated vapour", " насыщенного пара"),
        };
        capital(self.language.property(series.property())) + phase
    }

    pub(super) fn results(&self, series: &Series) -> Markup {
        let (language, statistics) = (self.language, series.statistics);
        let figure = deviations(self.fluid, series.property(), &series.points, series.is_absolute, &self.style());
        let size = |value| {
            format!("{}\u{a0}{}", language.digits(&significant(value, 3)), language.unit(series.deviation_unit()))
        };
        html! {
            @if let Some((largest, line)) = statistics.largest {
                h2 { (self.series_name(series)) }
                (self.table(series))
                p {
                    (self.say("Mean deviation", "Среднее отклонение")) " " (size(statistics.bias())) "; "
                    (self.say("root mean square", "среднее квадратическое")) " " (size(statistics.rms())) "; "
                    (self.say("largest", "наибольшее")) " " (size(largest)) " (" (self.say("line", "строка")) " " (line) ")."
                }
                // The figure's own text has been escaped as it was drawn.
                @if let Ok(figure) = figure { figure { (PreEscaped(figure.svg())) } }
            }
        }
    }

    /// The user's own numbers, all to the decimal place of the finest.
    fn aligned(&self, values: impl Iterator<Item = f64>) -> Vec<String> {
        const MOST_DIGITS: i32 = 8;
        let texts: Vec<_> = values.map(|value| significant(value, MOST_DIGITS)).collect();
        let decimals = |text: &String| text.split_once('.').map_or(0, |parts| parts.1.len());
        let finest = texts.iter().filter(|text| !text.contains('e')).map(decimals).max().unwrap_or(0);
        // A figure space is as wide as a digit, so the decimal marks line up, and no digit is made up.
        let padded = |text: &String| {
            let mark = if decimals(text) == 0 && finest > 0 { "\u{2008}" } else { "" };
            format!("{}{mark}{}", self.language.digits(text), "\u{2007}".repeat(finest.saturating_sub(decimals(text))))
        };
        texts.iter().map(padded).collect()
    }

    fn table(&self, series: &Series) -> Markup {
        let (style, rows, property) = (self.style(), &series.points, series.property());
        let inputs = self
            .comparison
            .input_units
            .into_iter()
            .enumerate()
            .filter(|input| input.0 == 0 || !self.comparison.is_saturation_table);
        let inputs: Vec<_> = inputs
            .map(|(index, (input, unit))| (input, self.aligned(rows.iter().map(|row| unit.express(row.inputs[index])))))
            .collect();
        let measured = self.aligned(rows.iter().map(|row| series.unit.express(row.measured)));
        let has_own = rows.iter().any(|row| row.measured_uncertainty.is_some());
        let titled = |name: &str, unit: &str| format!("{name}, {unit}").trim_end_matches([',', ' ']).to_owned();
        let of_deviation = self.language.unit(series.deviation_unit());
        html! {
            table.numbers.results {
                thead {
                    tr {
                        th rowspan="2" { (self.say("Line", "Стро\u{ad}ка")) }
                        @for (input, _) in &inputs { th rowspan="2" { (titled(&style.symbol(*input), &style.unit(*input))) } }
                        th colspan="2" { (titled(&style.symbol(property), &style.unit(property))) }
                        th rowspan="2" { (titled("Δ", &of_deviation)) }
                        th colspan=(if has_own { 3 } else { 1 }) { (titled("U", &of_deviation)) }
                        @if has_own { th rowspan="2" { "Eₙ" } }
                        th rowspan="2" { (self.say("Agrees", "Согла\u{ad}суется")) }
                        @if series.limit.is_some() { th rowspan="2" { (self.say("Within limit", "В пре\u{ad}деле")) } }
                    }
                    tr {
                        th { (self.say("measured", "изме\u{ad}рено")) } th { (self.say("standard", "по стан\u{ad}дарту")) }
                        th { (self.say("standard", "стан\u{ad}дарта")) }
                        @if has_own { th { (self.say("measured", "изме\u{ad}рения")) } th { (self.say("combined", "сум\u{ad}марная")) } }
                    }
                }
                @for (index, row) in rows.iter().enumerate() {
                    tr {
                        td { (row.line) }
                        @for (_, values) in &inputs { td { (values[index]) } }
                        td { (measured[index]) }
                        (self.computed(series, row, has_own))
                    }
                }
            }
        }
    }

    fn computed(&self, series: &Series, row: &Measurement, has_own: bool) -> Markup {
        let cells = series.cells(row);
        let own = row.measured_uncertainty.map_or(Cell::Empty, |own| Cell::Rough(own / series.scale(row)));
        let number = |cell: Cell<'_>| cell.rounded().map_or("–".into(), |text| self.language.digits(&text));
        let verdict = |within: Option<bool>| {
            let word = within.map_or("–", |within| if within { self.say("yes", "да") } else { self.say("no", "нет") });
            html! { td.word.miss[within == Some(false)] { (word) } }
        };
        html! {
            td { (number(cells.reference)) }
            td { (number(cells.deviation)) }
            td { (number(cells.reference_uncertainty)) @if row.inferred { "*" } }
            @if has_own { td { (number(own)) } td { (number(cells.combined)) } td { (number(cells.en)) } }
            (verdict(row.within))
            @if series.limit.is_some() { (verdict(row.is_within_limit())) }
        }
    }
}
