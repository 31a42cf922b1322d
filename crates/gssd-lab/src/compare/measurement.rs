//! One measured value beside the standard's.

use gssd_core::{Basis, Phase, Substance};

use super::limit::Limit;
use crate::form::{Form, Measured, is_statistic};
use crate::message::{Message, Result};
use crate::results::budget;
use crate::sheet::row::Row;
use crate::solver::{Solver, State, describe};

/// All is in SI, and uncertainties are expanded (k = 2) and absolute.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measurement {
    /// The line of the file.
    pub line: u64,
    /// The state's temperature and pressure.
    pub t: f64,
    pub p: f64,
    /// In a table of both saturated phases, its own.
    pub phase: Option<Phase>,
    /// The values of the two inputs.
    pub inputs: [f64; 2],
    pub measured: f64,
    /// The measurement's own uncertainty, if known.
    pub measured_uncertainty: Option<f64>,
    /// What the standard gives.
    pub reference: f64,
    /// The standard's uncertainty with that of the inputs, if it gives one here.
    pub reference_uncertainty: Option<f64>,
    /// Whether that is inferred from the control tables, and not stated.
    pub inferred: bool,
    /// Whether the two agree within their uncertainties; `None` if there are none to judge by.
    pub within: Option<bool>,
    /// The limit of permissible error here, if the user set one.
    pub limit: Option<f64>,
}

impl Measurement {
    /// The measurement in `row`, whose state is `state`. `None` if nothing was measured there.
    pub(super) fn read<'f>(
        form: &Form,
        row: &Row,
        solver: Solver<'f>,
        state: &State<'f>,
        column: &Measured,
        limit: Option<Limit>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Self>> {
        let (field, property) = (&column.field, column.field.property);
        // NIST's tables have these words where a property has no value.
        if field
            .column()
            .is_none_or(|column| row.is_blank(column) || matches!(row.text(column), "undefined" | "infinite"))
        {
            return Ok(None);
        } else if is_statistic(row) {
            return Err(Message::bilingual(
                "a mean or an extreme of other rows is no measurement: remove the row, or rename it",
                "среднее или крайнее значение других строк не является измерением",
            ));
        }
        let inputs = [form.value(row, &form.inputs[0])?, form.value(row, &form.inputs[1])?];
        let state = if column.phase == Some(Phase::Vapour) {
            solver.at(form.pair, inputs[0], 1.0).map_err(describe)?
        } else {
            *state
        };
        let (measured, reference) = (form.value(row, field)?, state.get(property).map_err(describe)?);
        let budget = budget(&state, property, form.pair, form.input_uncertainties(row)?, warnings);
        let found = Self {
            line: row.line,
            t: state.t(),
            p: state.p(),
            phase: column.phase,
            inputs,
            measured,
            measured_uncertainty: form.uncertainty(row, field)?,
            reference,
            reference_uncertainty: budget.map(|budget| budget.combined()),
            inferred: budget.is_some_and(|budget| budget.standard().basis() == Basis::Inferred),
            within: None,
            limit: limit.map(|limit| limit.at(reference)),
        };
        Ok(Some(Self { within: found.combined().map(|combined| (measured - reference).abs() <= combined), ..found }))
    }

    /// The standard's uncertainty and the measurement's own, in quadrature.
    pub fn combined(&self) -> Option<f64> {
        self.reference_uncertainty.map(|reference| reference.hypot(self.measured_uncertainty.unwrap_or(0.0)))
    }

    pub fn is_within_limit(&self) -> Option<bool> {
        self.limit.map(|limit| (self.measured - self.reference).abs() <= limit)
    }
}
