//! One measured column against the standard: the cells of each row, and the statistics of them all.

use gssd_core::Property;

use super::limit::Limit;
use super::measurement::Measurement;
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
}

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
    pub column: Measured,
    /// The unit of the standard's values, and of the deviations if they are absolute.
    pub unit: Unit,
    /// Whether deviations and uncertainties are in that unit, and not in per cent of the standard's value.
    pub is_absolute: bool,
    pub limit: Option<Limit>,
    pub statistics: Statistics,
    /// Kept only for a figure or a record.
    pub points: Vec<Measurement>,
}

impl Series {
    pub fn property(&self) -> Property {
        self.column.field.property
    }

    pub fn deviation_unit(&self) -> &'static str {
        if self.is_absolute { self.unit.name } else { "%" }
    }

    /// The size in SI of one [`deviation_unit`](Self::deviation_unit) at `row`.
    pub fn scale(&self, row: &Measurement) -> f64 {
        if self.is_absolute { self.unit.size() } else { row.reference.abs() / 100.0 }
    }

    pub fn columns(&self) -> Vec<Column> {
        let (name, unit) = (self.column.name(), self.deviation_unit());
        let columns = [
            Column::new(format!("ref_{name}"), self.unit.name),
            Column::new(format!("dev_{name}"), unit),
            Column::new(format!("U_ref_{name}"), unit),
            Column::new(format!("U_comb_{name}"), unit),
            Column::named(&format!("En_{name}")),
            Column::named(&format!("within_{name}")),
        ];
        columns.into_iter().chain(self.limit.map(|_| Column::named(&format!("within_limit_{name}")))).collect()
    }

    /// What `row` has under [`columns`](Self::columns), besides its verdicts.
    pub fn cells(&self, row: &Measurement) -> Cells {
        let scale = self.scale(row);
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

    /// Writes the cells of [`columns`](Self::columns).
    pub(super) fn write(&self, row: &Measurement, sink: &mut dyn Sink) {
        let Cells { reference, deviation, reference_uncertainty, combined, en } = self.cells(row);
        let cells =
            [reference, deviation, reference_uncertainty, combined, en, row.within.map_or(Cell::Empty, Cell::Verdict)];
        cells.into_iter().chain(row.is_within_limit().map(Cell::Verdict)).for_each(|cell| sink.cell(cell));
    }

    /// Counts `row` in, unless its deviation is no finite number.
    pub(super) fn count(&mut self, row: &Measurement) -> Result<()> {
        let deviation = (row.measured - row.reference) / self.scale(row);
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
        Ok(())
    }

    /// The statistics as a sentence.
    pub fn summary(&self) -> String {
        let (name, Statistics { count, judged, within, inferred, within_limit, .. }) =
            (self.column.name(), self.statistics);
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
