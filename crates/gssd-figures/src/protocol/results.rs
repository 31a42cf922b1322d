//! The protocol's section on one measured property, with its statistics and its plot.

use gssd_lab::compare::Series;
use gssd_lab::rounding::significant;
use maud::{Markup, PreEscaped, html};

use super::subject::Protocol;
use crate::{Error, Figure, deviations};

impl Protocol<'_> {
    /// The measured property in words, with its phase in a saturation table.
    pub fn series_name(&self, series: &Series) -> String {
        self.worded(&series.title())
    }

    /// The sentence with the statistics of `series`, unless nothing could be compared.
    pub fn statistics(&self, series: &Series) -> Option<String> {
        let (language, statistics) = (self.language, series.statistics);
        let (largest, line) = statistics.largest?;
        let [bias, rms, largest] = [statistics.bias(), statistics.rms(), largest].map(|value| {
            format!("{}\u{a0}{}", language.digits(&significant(value, 3)), language.unit(series.deviation_unit()))
        });
        Some(language.pick(
            format!("Mean deviation {bias}; root mean square {rms}; largest {largest} (line {line})."),
            format!("Среднее отклонение {bias}; среднее квадратическое {rms}; наибольшее {largest} (строка {line})."),
        ))
    }

    /// The deviations of `series` over the standard's uncertainty band.
    ///
    /// # Errors
    /// As for [`deviations`].
    pub fn plot(&self, series: &Series) -> Result<Figure, Error> {
        deviations(self.fluid, series.property(), &series.points, series.is_absolute, &self.style())
    }

    pub(super) fn results(&self, series: &Series) -> Markup {
        html! {
            @if let Some(statistics) = self.statistics(series) {
                h2 { (self.series_name(series)) }
                (self.table(series).markup())
                p { (statistics) }
                @if let Some(repeats) = self.repeats(series) {
                    h3 { (self.say("Repeated readings", "Повторные показания")) }
                    (repeats.markup())
                }
                // The figure's own text has been escaped as it was drawn.
                @if let Ok(figure) = self.plot(series) { figure { (PreEscaped(figure.svg())) } }
            }
        }
    }
}
