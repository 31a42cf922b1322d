//! One measured property against the standard: the cells of each row, and the statistics of them all.

use gssd_core::{Phase, Property};
use gssd_text::Sentence;

use super::limit::Limit;
use super::measurement::Measurement;
use super::repeats::{Point, Repeats};
use super::verdict::{Decision, Rule};
use crate::form::Measured;
use crate::message::{Message, Result};
use crate::notation::unit::Unit;
use crate::rounding::{given, significant};
use crate::sink::{Cell, Column, Sink};

/// The deviations of one series, in its [`deviation_unit`](Series::deviation_unit).
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    pub count: u64,
    sum: f64,
    sum_of_squares: f64,
    /// The deviation of the greatest size, and its line.
    pub largest: Option<(f64, u64)>,
    /// The rows that have an uncertainty to judge by, and those of them that are within it.
    pub judged: u64,
    pub within: u64,
    /// Of the rows judged, those where the standard's uncertainty is inferred.
    pub inferred: u64,
    pub within_limit: u64,
    /// The measurements that have each [`Decision`].
    pub decisions: [u64; 4],
    /// Those that are judged by their own uncertainty alone, and those whose uncertainty is too large for their limit.
    pub by_own_uncertainty: u64,
    pub too_uncertain: u64,
}

/// A value in a program's summary.
#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Count(u64),
    Number(f64),
    Text(&'static str),
    Lines(Vec<[u64; 2]>),
    Nothing,
}

/// By a common rule, a comparison is fit to judge a limit if its uncertainty is at most this share of the limit.
const FIT_SHARE: f64 = 1.0 / 3.0;

impl Statistics {
    /// The mean deviation. It is NaN if nothing was compared.
    pub fn bias(&self) -> f64 {
        self.sum / self.count as f64
    }

    pub fn rms(&self) -> f64 {
        (self.sum_of_squares / self.count as f64).sqrt()
    }
}

/// The computed numbers of one row, each in the unit that it is shown in.
pub struct Cells {
    pub reference: Cell<'static>,
    pub deviation: Cell<'static>,
    pub reference_uncertainty: Cell<'static>,
    pub combined: Cell<'static>,
    pub en: Cell<'static>,
}

pub struct Series {
    /// Repeats of one reading, such as the strokes up and down. There is at least one.
    pub columns: Vec<Measured>,
    /// What the output calls each of them.
    pub keys: Vec<String>,
    /// The unit of the standard's values, and of the deviations if they are absolute.
    pub unit: Unit,
    /// Whether deviations and uncertainties are in that unit, and not in per cent of the standard's value.
    pub is_absolute: bool,
    pub limit: Option<Limit>,
    pub rule: Rule,
    pub statistics: Statistics,
    pub repeats: Repeats,
    /// Kept only for a figure or a record.
    pub points: Vec<Measurement>,
}

impl Series {
    pub fn property(&self) -> Property {
        self.columns[0].field.property
    }

    /// `rho`, or `rho_liquid`.
    pub fn name(&self) -> String {
        self.columns[0].name()
    }

    /// The property in words, with a capital, and with its phase in a saturation table.
    pub fn title(&self) -> Sentence {
        Sentence::from_fn(|language| {
            let phase = match self.columns[0].phase {
                None => "",
                Some(Phase::Liquid) => language.say(" of the saturated liquid", " насыщенной жидкости"),
                Some(_) => language.say(" of the saturated vapour", " насыщенного пара"),
            };
            let mut letters = language.property(self.property()).chars();
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(phase.chars()).collect()
        })
    }

    /// Whether each measurement has one of four decisions, and not a yes or a no.
    pub fn has_guard_band(&self) -> bool {
        self.limit.is_some() && self.rule == Rule::GuardBand
    }

    pub fn deviation_unit(&self) -> &'static str {
        if self.is_absolute { self.unit.name } else { "%" }
    }

    /// The size in SI of one [`deviation_unit`](Self::deviation_unit), where the standard's value is `reference`.
    pub fn scale(&self, reference: f64) -> f64 {
        if self.is_absolute { self.unit.size() } else { reference.abs() / 100.0 }
    }

    /// Several repeats each have their own, numbered from 1, and then a verdict on the row as a whole.
    pub fn columns(&self) -> Vec<Column> {
        let (name, unit, is_single) = (self.name(), self.deviation_unit(), self.columns.len() == 1);
        let verdicts = |name: &str| {
            let all = [("within", true), ("within_limit", self.limit.is_some()), ("decision", self.has_guard_band())];
            all.into_iter()
                .filter(|key| key.1)
                .map(|key| Column::named(&format!("{}_{name}", key.0)))
                .collect::<Vec<_>>()
        };
        let of_repeat = |number: usize| {
            let name = if is_single { name.clone() } else { format!("{name}_{number}") };
            let numbers = [("ref", self.unit.name), ("dev", unit), ("U_ref", unit), ("U_comb", unit), ("En", "")];
            let numbers = numbers.into_iter().filter(|key| is_single || !key.0.ends_with("ref"));
            numbers
                .map(|(key, unit)| Column::new(format!("{key}_{name}"), unit))
                .chain(verdicts(&name))
                .collect::<Vec<_>>()
        };
        let repeats = (1..=self.columns.len()).flat_map(of_repeat);
        let shared = [Column::new(format!("ref_{name}"), self.unit.name), Column::new(format!("U_ref_{name}"), unit)];
        if is_single { repeats.collect() } else { shared.into_iter().chain(repeats).chain(verdicts(&name)).collect() }
    }

    /// What `row` has under [`columns`](Self::columns), besides its verdicts.
    pub fn cells(&self, row: &Measurement) -> Cells {
        let scale = self.scale(row.reference);
        let (deviation, combined) =
            ((row.measured - row.reference) / scale, row.combined().map(|combined| combined / scale));
        // A deviation is often far inside the uncertainty, so people are shown one digit more.
        let estimate = |value, spread: Option<f64>| {
            spread.map_or(Cell::Number(value), |spread| Cell::Estimate(value, spread / 10.0))
        };
        Cells {
            reference: estimate(
                self.unit.express(row.reference),
                row.reference_uncertainty.map(|spread| spread / self.unit.size()),
            ),
            deviation: estimate(deviation, combined),
            reference_uncertainty: row.reference_uncertainty.map_or(Cell::Empty, |spread| Cell::Rough(spread / scale)),
            combined: combined.map_or(Cell::Empty, Cell::Rough),
            en: row
                .measured_uncertainty
                .and(combined)
                .map_or(Cell::Empty, |combined| estimate(deviation / combined, Some(1.0))),
        }
    }

    /// Writes the cells of [`columns`](Self::columns), from a measurement or none for each repeat.
    pub(super) fn write(&self, repeats: &[Option<Measurement>], sink: &mut dyn Sink) {
        let numbers = |row: Option<&Measurement>| {
            row.map(|row| self.cells(row)).map_or([Cell::Empty; 5], |all| {
                [all.reference, all.deviation, all.reference_uncertainty, all.combined, all.en]
            })
        };
        // That of several readings is the worst, and none if any has none.
        let verdicts = |rows: &[Option<Measurement>], sink: &mut dyn Sink| {
            let worst = |of: fn(&Measurement) -> Option<bool>| {
                rows.iter().flatten().map(of).min().flatten().map_or(Cell::Empty, Cell::Verdict)
            };
            sink.cell(worst(|row| row.within));
            self.limit.into_iter().for_each(|_| sink.cell(worst(Measurement::is_within_limit)));
            if self.has_guard_band() {
                let decisions: Option<Vec<_>> = rows.iter().flatten().map(|row| row.decision(self.rule)).collect();
                sink.cell(Cell::Text(
                    decisions.and_then(|all| all.into_iter().max_by_key(|&one| one as u8)).map_or("", Decision::name),
                ));
            }
        };
        if let [only] = repeats {
            numbers(only.as_ref()).into_iter().for_each(|cell| sink.cell(cell));
        } else {
            let [reference, _, reference_uncertainty, ..] = numbers(repeats.iter().flatten().next());
            [reference, reference_uncertainty].into_iter().for_each(|cell| sink.cell(cell));
            for repeat in repeats {
                let [_, deviation, _, combined, en] = numbers(repeat.as_ref());
                [deviation, combined, en].into_iter().for_each(|cell| sink.cell(cell));
                verdicts(std::slice::from_ref(repeat), sink);
            }
        }
        verdicts(repeats, sink);
    }

    /// Counts `row` in, unless its deviation is no finite number.
    pub(super) fn count(&mut self, row: &Measurement) -> Result<()> {
        let deviation = (row.measured - row.reference) / self.scale(row.reference);
        if !(deviation * deviation).is_finite() {
            let english = format!("the measured {} has no finite deviation from {}", self.property(), row.reference);
            return Err(Message::bilingual(english, "отклонение не выражается конечным числом"));
        }
        let all = &mut self.statistics;
        all.count += 1;
        all.sum += deviation;
        all.sum_of_squares += deviation * deviation;
        all.largest = all.largest.filter(|largest| largest.0.abs() >= deviation.abs()).or(Some((deviation, row.line)));
        all.judged += u64::from(row.within.is_some());
        all.inferred += u64::from(row.inferred);
        all.within += u64::from(row.within == Some(true));
        all.within_limit += u64::from(row.is_within_limit() == Some(true));
        row.decision(self.rule).into_iter().for_each(|decision| all.decisions[decision as usize] += 1);
        all.by_own_uncertainty += u64::from(row.has_no_standard_uncertainty && row.within.is_some());
        let uncertainty = row.combined().or(row.measured_uncertainty);
        all.too_uncertain +=
            u64::from(uncertainty.zip(row.limit).is_some_and(|(uncertainty, limit)| uncertainty > FIT_SHARE * limit));
        Ok(())
    }

    /// The statistics, under the keys that programs read.
    pub fn facts(&self) -> Vec<(&'static str, Fact)> {
        let all = &self.statistics;
        let mut facts = vec![
            ("count", Fact::Count(all.count)),
            ("bias", Fact::Number(all.bias())),
            ("rms", Fact::Number(all.rms())),
            ("maximum", all.largest.map_or(Fact::Nothing, |largest| Fact::Number(largest.0))),
            ("maximum_line", all.largest.map_or(Fact::Nothing, |largest| Fact::Count(largest.1))),
            ("unit", Fact::Text(self.deviation_unit())),
            ("judged", Fact::Count(all.judged)),
            ("within", Fact::Count(all.within)),
            ("inferred", Fact::Count(all.inferred)),
        ];
        if let Some(limit) = self.limit {
            facts.extend([
                ("limit", Fact::Number(limit.size)),
                ("limit_unit", Fact::Text(limit.unit_name())),
                ("within_limit", Fact::Count(all.within_limit)),
            ]);
        }
        let decisions = Decision::ALL.into_iter().zip(all.decisions).filter(|_| self.has_guard_band());
        facts.extend(decisions.map(|(decision, count)| (decision.name(), Fact::Count(count))));
        facts
    }

    /// The mean of `point` and its standard deviation in the series' unit, and the mean's deviation.
    pub fn shown(&self, point: &Point) -> [f64; 3] {
        [
            self.unit.express(point.mean),
            point.standard_deviation() / self.unit.size(),
            (point.mean - point.reference) / self.scale(point.reference),
        ]
    }

    /// The statistics as a sentence.
    pub fn summary(&self) -> String {
        let (name, Statistics { count, judged, within, inferred, within_limit, .. }) = (self.name(), self.statistics);
        let Some((largest, line)) = self.statistics.largest else {
            return format!("{name}: nothing could be compared.");
        };
        let [bias, rms, largest] = [self.statistics.bias(), self.statistics.rms(), largest]
            .map(|value| format!("{} {}", significant(value, 3), self.deviation_unit()));
        let verdict = match judged {
            0 => "no uncertainty to judge by".into(),
            _ if inferred == 0 => format!("{within} of {judged} within the uncertainty"),
            _ => format!(
                "{within} of {judged} within the uncertainty (for {inferred}, inferred from the control tables)"
            ),
        };
        let limit = self.limit.map(|limit| {
            format!("; {within_limit} of {count} within the limit of ±{} {}", given(limit.size), limit.unit_name())
        });
        format!(
            "{name}: {count} compared; bias {bias}, RMS {rms}, maximum {largest} (line {line}); {verdict}{}.",
            limit.unwrap_or_default()
        )
    }
}
