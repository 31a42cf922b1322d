//! The decision on each measurement, and the one verdict over them all.

use gssd_core::Phase;
use gssd_text::{Language, Sentence, Worded, say};

use super::{Comparison, Series};
use crate::form::{Account, ColumnAccount};
use crate::message::Result;

/// How a deviation is held against a limit of permissible error, as in ILAC G8:09/2019.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Rule {
    /// Simple acceptance, with no allowance for uncertainty.
    #[default]
    Simple,
    /// A guard band as wide as the combined uncertainty, on each side of the limit.
    GuardBand,
}

/// What a rule makes of one measurement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decision {
    Pass,
    ConditionalPass,
    ConditionalFail,
    Fail,
}

/// Where several apply, the first is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Provisional,
    Disagrees,
    Incomplete,
    Conditional,
    Agrees,
}

/// A verdict, and all that must be said with it.
pub struct Conclusion {
    pub verdict: Verdict,
    pub sentence: Sentence,
    /// The counts of each series.
    pub counts: Vec<Sentence>,
    /// What was not judged, and what else the reader must not miss.
    pub cautions: Vec<Sentence>,
}

impl Rule {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Simple => "simple",
            Self::GuardBand => "guard-band",
        }
    }

    pub fn parse(name: &str) -> Result<Self> {
        let found = [Self::Simple, Self::GuardBand].into_iter().find(|rule| rule.name() == name);
        Ok(found.ok_or(say!("the rule is simple or guard-band", "правило — simple или guard-band"))?)
    }

    /// The decision on a deviation of the size `miss`. A guard band needs the `uncertainty`.
    pub fn decide(self, miss: f64, limit: f64, uncertainty: Option<f64>) -> Option<Decision> {
        let band = if self == Self::GuardBand { uncertainty? } else { 0.0 };
        Some(match miss {
            _ if miss <= limit - band => Decision::Pass,
            _ if miss <= limit => Decision::ConditionalPass,
            _ if miss <= limit + band => Decision::ConditionalFail,
            _ => Decision::Fail,
        })
    }
}

impl Decision {
    pub const ALL: [Self; 4] = [Self::Pass, Self::ConditionalPass, Self::ConditionalFail, Self::Fail];

    pub const fn name(self) -> &'static str {
        ["pass", "conditional_pass", "conditional_fail", "fail"][self as usize]
    }

    pub const fn words(self, language: Language) -> &'static str {
        match self {
            Self::Pass => language.say("pass", "соответствует"),
            Self::ConditionalPass => language.say("conditional pass", "условно соответствует"),
            Self::ConditionalFail => language.say("conditional fail", "условно не соответствует"),
            Self::Fail => language.say("fail", "не соответствует"),
        }
    }
}

impl Verdict {
    pub const fn name(self) -> &'static str {
        ["provisional", "disagrees", "incomplete", "conditional", "agrees"][self as usize]
    }
}

impl Comparison {
    /// A series that has a limit is judged by it, and any other by its uncertainty. Nothing passes while anything is
    /// assumed, a row has failed, or a measurement has nothing to be judged by.
    pub fn conclusion(&self, account: &Account) -> Conclusion {
        let decided =
            |decision: Decision| self.series.iter().any(|series| series.statistics.decisions[decision as usize] > 0);
        let is_whole = |series: &Series| {
            series.statistics.count > 0 && series.statistics.decisions.iter().sum::<u64>() == series.statistics.count
        };
        let verdict = match () {
            () if !account.assumed.is_empty() => Verdict::Provisional,
            () if decided(Decision::Fail) => Verdict::Disagrees,
            () if self.failed > 0 || !self.series.iter().all(is_whole) => Verdict::Incomplete,
            () if decided(Decision::ConditionalPass) || decided(Decision::ConditionalFail) => Verdict::Conditional,
            () => Verdict::Agrees,
        };
        let limits = self.series.iter().filter(|series| series.limit.is_some()).count();
        let has_only_limits = limits == self.series.len();
        let sentence = match verdict {
            Verdict::Provisional => say!(
                "The result is provisional: the file was read on assumptions that are not yet confirmed.",
                "Результат предварительный: файл прочитан с допущениями, которые ещё не подтверждены."
            ),
            Verdict::Disagrees if has_only_limits => {
                say!("The limit of permissible error is exceeded.", "Предел допускаемой погрешности превышен.")
            }
            Verdict::Disagrees => {
                say!("Not all measurements agree with the standard.", "Не все результаты согласуются со стандартом.")
            }
            Verdict::Incomplete => say!("The comparison is incomplete.", "Сравнение выполнено не полностью."),
            Verdict::Conditional => say!(
                "The result is conditional: some deviations are nearer to the limit than their uncertainty.",
                "Результат условный: часть отклонений ближе к пределу, чем их неопределённость."
            ),
            Verdict::Agrees if has_only_limits => say!(
                "All deviations are within the limit of permissible error.",
                "Все отклонения не выходят за предел допускаемой погрешности."
            ),
            Verdict::Agrees if limits > 0 => {
                say!("All measurements meet their criteria.", "Все результаты отвечают своим критериям.")
            }
            Verdict::Agrees => {
                say!("All measurements agree with the standard.", "Все результаты согласуются со стандартом.")
            }
        };
        Conclusion {
            verdict,
            sentence,
            counts: self.series.iter().map(|series| self.counts(series)).collect(),
            cautions: self.cautions(account),
        }
    }

    fn counts(&self, series: &Series) -> Sentence {
        let all = &series.statistics;
        let (name, count, judged, within, within_limit) =
            (series.title(), all.count, all.judged, all.within, all.within_limit);
        let (limit, unjudged) = (series.limit, count - judged);
        let decisions = Decision::ALL
            .into_iter()
            .zip(all.decisions)
            .filter(|found| found.1 > 0 && limit.is_some() && self.rule == Rule::GuardBand);
        let decisions = Sentence::joined(
            decisions.map(|(decision, count)| {
                Sentence::from_fn(|language| format!("{} — {count}", decision.words(language)))
            }),
            ", ",
        );
        let parts = [
            (count == 0).then(|| say!("nothing could be compared", "сравнить не удалось")),
            limit.filter(|_| count > 0).map(|limit| say!("{within_limit} of {count} within the limit of {limit}", "не выходят за предел {limit} — {within_limit} из {count}"; limit)),
            (!decisions.english().is_empty()).then(|| say!("by the guard band: {decisions}", "с защитной полосой: {decisions}"; decisions)),
            (judged > 0).then(|| say!("{within} of {judged} within the uncertainty", "в пределах неопределённости — {within} из {judged}")),
            (unjudged > 0).then(|| say!("{unjudged} with no uncertainty to judge by", "без известной неопределённости — {unjudged}")),
        ];
        let parts = Sentence::joined(parts.into_iter().flatten(), "; ");
        say!("{name}: {parts}.", "{name}: {parts}."; name, parts)
    }

    fn cautions(&self, account: &Account) -> Vec<Sentence> {
        let mut all = Vec::new();
        for series in &self.series {
            let (name, statistics) = (series.title(), &series.statistics);
            all.extend((statistics.by_own_uncertainty > 0).then(|| say!(
                "{name}: the substance's file gives no uncertainty, so only the measurement's own is counted, with those of the inputs.",
                "{name}: в файле вещества неопределённость не задана, поэтому учтены только неопределённости измерения и входных величин."; name
            )));
            all.extend((statistics.too_uncertain > 0 && self.rule == Rule::Simple).then(|| say!(
                "{name}: the combined uncertainty is more than a third of the limit, which this rule does not allow for.",
                "{name}: суммарная неопределённость больше трети предела, а это правило её не учитывает."; name
            )));
        }
        let unjudged = |column: &ColumnAccount| {
            let (name, why) = (column.name(), column.remark.clone().unwrap_or_default());
            say!("Column {name} is not judged: {why}.", "Столбец {name} не оценивался: {why}."; why)
        };
        all.extend(account.columns.iter().filter(|column| column.is_unjudged).map(unjudged));
        for rows in account.left_out.iter().filter(|rows| rows.are_measurements()) {
            let (lines, why, count) = (&rows.lines, rows.reason(), rows.lines.count);
            all.push(say!("Rows that are {why}: {count} ({lines}).", "Строки, которые {why}: {count} ({lines})."; why, lines));
        }
        for (phase, lines) in
            [Phase::Liquid, Phase::Vapour].into_iter().zip(&self.of_other_phase).filter(|found| found.1.count > 0)
        {
            let name = Sentence::from_fn(|language| language.phase(phase).into());
            all.push(say!(
                "Next to the saturation line, {lines} would fit the {name}: if that was the phase, name it (--phase {phase}).",
                "Вблизи линии насыщения ({lines}) значения отвечают фазе «{name}»: если измерялась она, задайте её (--phase {phase})."; lines, name
            ));
        }
        let (failed, warnings) = (self.failed, account.notes.iter().filter(|note| note.is_warning).count());
        all.extend((failed > 0).then(|| {
            say!("Rows that could not be compared: {failed}.", "Строк, которые не удалось сравнить: {failed}.")
        }));
        all.extend((warnings > 0).then(|| {
            say!("Warnings on the reading of the file: {warnings}.", "Предупреждений о чтении файла: {warnings}.")
        }));
        all
    }

    /// The verdict, the repeats and the statistics, as lines of English.
    pub fn summary(&self, account: &Account) -> Vec<String> {
        let Conclusion { verdict, sentence, counts, cautions } = self.conclusion(account);
        let counts = counts.into_iter().filter(|_| self.rule == Rule::GuardBand);
        let details = counts.chain(cautions).map(|detail| format!("  {}", detail.worded(Language::English)));
        let repeats = self
            .series
            .iter()
            .flat_map(|series| series.repeats.all().map(|point| self.summary_of_point(series, point)));
        let verdict = format!("verdict: {}. {}", verdict.name(), sentence.english());
        repeats.chain([verdict]).chain(details).chain(self.series.iter().map(Series::summary)).collect()
    }
}

/// The limit is 1, and the uncertainty 0.25, so each edge is exact.
#[test]
fn a_guard_band_has_four_decisions() {
    use Decision::*;
    let cases = [
        (0.75, Pass, Pass),
        (0.76, Pass, ConditionalPass),
        (1.0, Pass, ConditionalPass),
        (1.25, Fail, ConditionalFail),
        (1.26, Fail, Fail),
    ];
    for (miss, simple, guarded) in cases {
        assert_eq!(
            [Rule::Simple, Rule::GuardBand].map(|rule| rule.decide(miss, 1.0, Some(0.25))),
            [Some(simple), Some(guarded)],
            "{miss}"
        );
    }
    assert_eq!(Rule::GuardBand.decide(0.0, 1.0, None), None);
}
