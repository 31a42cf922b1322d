//! One measured property against the standard: each row's verdict, and the statistics of them all.

use gssd_core::{Basis, Property};

use super::columns::{Spread, is_blank};
use crate::form::{Field, Form, is_statistic};
use crate::message::{Result, quoted};
use crate::refuse;
use crate::results::CROSSES_SATURATION;
use crate::rounding::significant;
use crate::sheet::row::Row;
use crate::sink::{Cell, Column, Sink};
use crate::solver::State;

/// A figure would be a blot with many more.
pub const MOST_POINTS: usize = 50_000;

/// One measured value beside the standard's. All is in SI, and uncertainties are expanded and absolute.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measurement {
    /// The state's temperature.
    pub t: f64,
    /// The state's pressure.
    pub p: f64,
    /// What was measured.
    pub measured: f64,
    /// The measurement's own uncertainty, if known.
    pub measured_uncertainty: Option<f64>,
    /// What the standard gives.
    pub reference: f64,
    /// The standard's uncertainty, if it gives one here.
    pub reference_uncertainty: Option<f64>,
    /// Whether that is inferred from the control tables, and not stated.
    pub inferred: bool,
    /// Whether the two agree within their uncertainties; `None` if there are none to judge by.
    pub within: Option<bool>,
}

/// The deviations of one series, in `unit`. The means are NaN if nothing was compared.
pub struct Statistics {
    pub count: u64,
    pub bias: f64,
    pub rms: f64,
    pub maximum: Option<f64>,
    pub maximum_line: Option<u64>,
    pub unit: &'static str,
    pub judged: u64,
    pub within: u64,
    pub inferred: u64,
}

pub struct Series {
    field: Field,
    own: Option<Spread>,
    /// Kept only for a plot.
    points: Option<Vec<Measurement>>,
    count: u64,
    sum: f64,
    sum_of_squares: f64,
    /// The deviation of the greatest size, and its line.
    largest: Option<(f64, u64)>,
    judged: u64,
    within: u64,
    /// Of the rows judged, those where the standard's uncertainty is inferred.
    inferred: u64,
}

impl Series {
    pub fn new(field: Field, own: Option<Spread>, plotted: bool) -> Self {
        let points = plotted.then(Vec::new);
        Self {
            field,
            own,
            points,
            count: 0,
            sum: 0.0,
            sum_of_squares: 0.0,
            largest: None,
            judged: 0,
            within: 0,
            inferred: 0,
        }
    }

    pub fn property(&self) -> Property {
        self.field.property
    }

    pub fn points(&self) -> &[Measurement] {
        self.points.as_deref().unwrap_or_default()
    }

    fn is_absolute(&self) -> bool {
        gssd_core::internal::deviation_is_absolute(self.property())
    }

    /// That of deviations and uncertainties.
    fn unit(&self) -> &'static str {
        if self.is_absolute() { self.field.unit.name } else { "%" }
    }

    pub fn columns(&self) -> Vec<Column> {
        let (name, unit) = (self.property(), self.unit());
        vec![
            Column::new(format!("ref_{name}"), self.field.unit.name),
            Column::new(format!("dev_{name}"), unit),
            Column::new(format!("U_ref_{name}"), unit),
            Column::new(format!("U_comb_{name}"), unit),
            Column::named(&format!("En_{name}")),
            Column::named(&format!("within_{name}")),
        ]
    }

    /// The measurement in `row` beside the standard's value; `None` if nothing was measured.
    pub fn compare(
        &self,
        form: &Form,
        row: &Row,
        state: &State<'_>,
        of_inputs: &[Option<Spread>; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Option<Measurement>> {
        if is_blank(row, self.field.column) {
            return Ok(None);
        } else if is_statistic(row) {
            refuse!("a mean or an extreme of other rows is no measurement: remove the row, or rename it");
        }
        let read = |spread: Option<Spread>, field| spread.map_or(Ok(None), |spread| spread.read(form, row, field));
        let measured = form.typed(row, &self.field).map(|(number, unit)| unit.to_si(number))?;
        let reference = state.get(self.property()).map_err(|error| error.in_standard_units().to_string())?;
        if !self.is_absolute() && !(100.0 * measured / reference).powi(2).is_finite() {
            refuse!("{} has no deviation in per cent from {reference}", quoted(row.text(self.field.column)));
        }
        let measured_uncertainty = read(self.own, &self.field)?;
        let inputs =
            [read(of_inputs[0], &form.inputs[0])?.unwrap_or(0.0), read(of_inputs[1], &form.inputs[1])?.unwrap_or(0.0)];
        let (budget, warning) = match state.budget(self.property(), form.pair, inputs) {
            Ok(budget) if budget.crosses_saturation() => (None, Some(CROSSES_SATURATION.0.to_owned())),
            Ok(budget) => (Some(budget), None),
            Err(error) => (None, Some(error.in_standard_units().to_string())),
        };
        warnings.extend(warning.filter(|warning| !warnings.contains(warning)));
        let (t, p) = (state.t(), state.p());
        let reference_uncertainty = budget.map(|budget| budget.combined());
        let inferred = budget.is_some_and(|budget| budget.standard().basis() == Basis::Inferred);
        let compared = Measurement {
            t,
            p,
            measured,
            measured_uncertainty,
            reference,
            reference_uncertainty,
            inferred,
            within: None,
        };
        Ok(Some(Measurement {
            within: combined(&compared).map(|limit| (measured - reference).abs() <= limit),
            ..compared
        }))
    }

    /// Writes the cells of [`columns`](Self::columns), and counts the row in.
    pub fn record(&mut self, sink: &mut dyn Sink, compared: Option<Measurement>, line: u64) -> Result<()> {
        let Some(row) = compared else {
            self.columns().iter().for_each(|_| sink.cell(Cell::Empty));
            return Ok(());
        };
        let unit = self.field.unit;
        let scale = if self.is_absolute() { unit.size() } else { row.reference.abs() / 100.0 };
        let (deviation, limit) = ((row.measured - row.reference) / scale, combined(&row).map(|limit| limit / scale));
        // A deviation is often far inside the uncertainty, so people are shown one digit more.
        let estimate = |value, spread: Option<f64>| {
            spread.map_or(Cell::Number(value), |spread| Cell::Estimate(value, spread / 10.0))
        };
        sink.cell(estimate(unit.express(row.reference), row.reference_uncertainty.map(|spread| spread / unit.size())));
        sink.cell(estimate(deviation, limit));
        sink.cell(row.reference_uncertainty.map_or(Cell::Empty, |spread| Cell::Rough(spread / scale)));
        sink.cell(limit.map_or(Cell::Empty, Cell::Rough));
        sink.cell(
            row.measured_uncertainty.and(limit).map_or(Cell::Empty, |limit| estimate(deviation / limit, Some(1.0))),
        );
        sink.cell(row.within.map_or(Cell::Empty, Cell::Verdict));

        self.count += 1;
        self.sum += deviation;
        self.sum_of_squares += deviation * deviation;
        self.largest = self.largest.filter(|largest| largest.0.abs() >= deviation.abs()).or(Some((deviation, line)));
        self.judged += u64::from(row.within.is_some());
        self.inferred += u64::from(row.inferred);
        self.within += u64::from(row.within == Some(true));
        if let Some(points) = &mut self.points {
            if points.len() == MOST_POINTS {
                refuse!("the limit for a figure is {MOST_POINTS} points, and the file has more: plot a part of it");
            }
            points.push(row);
        }
        Ok(())
    }

    /// The bias and the RMS deviation.
    fn means(&self) -> [f64; 2] {
        [self.sum / self.count as f64, (self.sum_of_squares / self.count as f64).sqrt()]
    }

    pub fn summary(&self) -> String {
        let (name, Self { count, judged, within, .. }) = (self.property(), self);
        let Some((largest, line)) = self.largest else { return format!("{name}: nothing could be compared.") };
        let [bias, rms, largest] = [self.means()[0], self.means()[1], largest]
            .map(|value| format!("{} {}", significant(value, 3), self.unit()));
        let verdict = match judged {
            0 => "no uncertainty to judge by".into(),
            _ if self.inferred == 0 => format!("{within} of {judged} within the uncertainty"),
            _ => format!(
                "{within} of {judged} within the uncertainty (for {}, inferred from the control tables)",
                self.inferred
            ),
        };
        format!("{name}: {count} compared; bias {bias}, RMS {rms}, maximum {largest} (line {line}); {verdict}.")
    }

    pub fn statistics(&self) -> Statistics {
        let ([bias, rms], &Self { count, judged, within, inferred, .. }) = (self.means(), self);
        let (maximum, maximum_line) = self.largest.unzip();
        Statistics { count, bias, rms, maximum, maximum_line, unit: self.unit(), judged, within, inferred }
    }
}

fn combined(row: &Measurement) -> Option<f64> {
    row.reference_uncertainty.map(|reference| reference.hypot(row.measured_uncertainty.unwrap_or(0.0)))
}
