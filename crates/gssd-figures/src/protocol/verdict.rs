//! The protocol's verdict.

use gssd_lab::compare::Series;
use gssd_lab::rounding::given;
use maud::{Markup, html};

use super::subject::Protocol;

/// By a common rule, a reference is fit to judge a limit if its uncertainty is at most this share of the limit.
const FIT_SHARE: f64 = 1.0 / 3.0;

/// What a comparison comes to.
pub struct Verdict {
    /// Whether any measurement is outside its limit or its uncertainty.
    pub is_outside: bool,
    /// Whether every row was compared, and had something to be judged by.
    pub is_whole: bool,
    /// The verdict in a sentence.
    pub sentence: String,
    /// A sentence for each series, then the counts of rows and warnings that the reader must not miss.
    pub details: Vec<String>,
}

impl Verdict {
    pub(super) fn markup(&self) -> Markup {
        html! {
            .verdict.failed[self.is_outside].incomplete[!self.is_outside && !self.is_whole] {
                strong { (self.sentence) }
                ul { @for detail in &self.details { li { (detail) } } }
            }
        }
    }
}

impl Protocol<'_> {
    /// A series that has a limit is judged by it, and any other by its uncertainty. Nothing passes while a row has
    /// failed or has nothing to be judged by.
    pub fn verdict(&self) -> Verdict {
        let all = &self.comparison.series;
        let judged = |series: &Series| match series.limit {
            Some(_) => (series.statistics.count, series.statistics.within_limit),
            None => (series.statistics.judged, series.statistics.within),
        };
        let is_outside = all.iter().map(judged).any(|(judged, within)| within < judged);
        let failed = self.comparison.remarks.iter().filter(|remark| remark.failure.is_some()).count();
        let is_whole = failed == 0
            && all.iter().all(|series| series.statistics.count > 0 && judged(series).0 == series.statistics.count);
        let (has_limits, has_only_limits) =
            (all.iter().any(|series| series.limit.is_some()), all.iter().all(|series| series.limit.is_some()));
        let word = match (is_outside, is_whole) {
            (true, _) if has_only_limits => {
                self.say("The limit of permissible error is exceeded.", "Предел допускаемой погрешности превышен.")
            }
            (true, _) => self
                .say("Not all measurements agree with the standard.", "Не все результаты согласуются со стандартом."),
            (false, false) => self.say("The comparison is incomplete.", "Сравнение выполнено не полностью."),
            (false, true) if has_only_limits => self.say(
                "All deviations are within the limit of permissible error.",
                "Все отклонения не выходят за предел допускаемой погрешности.",
            ),
            (false, true) if has_limits => {
                self.say("All measurements meet their criteria.", "Все результаты отвечают своим критериям.")
            }
            (false, true) => {
                self.say("All measurements agree with the standard.", "Все результаты согласуются со стандартом.")
            }
        };
        let warnings = self.reading.notes.iter().filter(|note| note.is_warning).count();
        let hidden: u64 = self.reading.left_out.iter().filter(|rows| rows.is_hidden).map(|rows| rows.count).sum();
        let counts = [
            (failed as u64, self.say("Rows that could not be compared", "Строк, которые не удалось сравнить")),
            (hidden, self.say("Hidden rows, which are not counted", "Скрытых строк, которые не учтены")),
            (warnings as u64, self.say("Warnings on the reading of the file", "Предупреждений о чтении файла")),
        ];
        let of_series = all.iter().map(|series| format!("{}: {}.", self.series_name(series), self.counts(series)));
        let counts = counts.iter().filter(|count| count.0 > 0).map(|(count, what)| format!("{what}: {count}."));
        Verdict { is_outside, is_whole, sentence: word.into(), details: of_series.chain(counts).collect() }
    }

    fn counts(&self, series: &Series) -> String {
        let (language, all) = (self.language, series.statistics);
        let (count, judged, within, within_limit) = (all.count, all.judged, all.within, all.within_limit);
        if count == 0 {
            return self.say("nothing could be compared", "сравнить не удалось").into();
        }
        let mut parts = Vec::new();
        if let Some(limit) = series.limit {
            let limit = format!("±{}\u{a0}{}", language.digits(&given(limit.size)), language.unit(limit.unit_name()));
            parts.push(language.pick(
                format!("{within_limit} of {count} within the limit of {limit}"),
                format!("не выходят за предел {limit} — {within_limit} из {count}"),
            ));
        }
        if judged > 0 {
            parts.push(language.pick(
                format!("{within} of {judged} within the uncertainty"),
                format!("в пределах неопределённости — {within} из {judged}"),
            ));
        }
        if judged < count {
            let unjudged = count - judged;
            parts.push(language.pick(
                format!("{unjudged} with no uncertainty to judge by"),
                format!("без известной неопределённости — {unjudged}"),
            ));
        }
        if series.points.iter().any(|row| {
            row.reference_uncertainty.zip(row.limit).is_some_and(|(reference, limit)| reference > FIT_SHARE * limit)
        }) {
            parts.push(
                self.say(
                    "the uncertainty of the standard's value is more than a third of the limit",
                    "неопределённость значения по стандарту больше трети предела",
                )
                .into(),
            );
        }
        parts.join("; ")
    }
}
