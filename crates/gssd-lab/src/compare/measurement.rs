//! One measured value beside the standard's.

use gssd_core::{Basis, Pair, Phase, Property, Substance};

use super::limit::Limit;
use super::verdict::{Decision, Rule};
use crate::form::{Form, Measured};
use crate::message::Result;
use crate::results::budget;
use crate::sheet::row::Row;
use crate::solver::{Solver, State, describe};

/// All is in SI, and uncertainties are expanded (k = 2) and absolute.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measurement {
    /// The line of the file.
    pub line: u64,
    /// The place of its column among those of its series.
    pub repeat: usize,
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
    /// The substance has no uncertainty of this property at all, so the measurement's own is the only one.
    pub has_no_standard_uncertainty: bool,
    /// The file was read on assumptions.
    pub is_provisional: bool,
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
        let is_absent = |column| row.is_blank(column) || matches!(row.text(column), "undefined" | "infinite");
        if field.column().is_none_or(is_absent) || form.is_void(row, field) {
            return Ok(None);
        }
        let inputs = [form.value(row, &form.inputs[0])?, form.value(row, &form.inputs[1])?];
        let state = if column.phase == Some(Phase::Vapour) {
            solver.at(form.pair, inputs[0], 1.0).map_err(describe)?
        } else {
            *state
        };
        let (measured, reference) = (form.value(row, field)?, state.get(property).map_err(describe)?);
        let (has_own, of_inputs) = (solver.fluid().has_uncertainty(property), form.input_uncertainties(row)?);
        let budget = has_own.then(|| budget(&state, property, form.pair, of_inputs, warnings)).flatten();
        let measured_uncertainty = form.uncertainty(row, field)?;
        // With no uncertainty of the substance's, the inputs' part still adds to the measurement's own.
        let of_inputs_alone = (!has_own && measured_uncertainty.is_some() && of_inputs != [0.0; 2])
            .then(|| state.propagate(property, form.pair, of_inputs).ok())
            .flatten();
        let found = Self {
            line: row.line,
            t: state.t(),
            p: state.p(),
            phase: column.phase,
            inputs,
            measured,
            measured_uncertainty,
            reference,
            reference_uncertainty: budget
                .map(|budget| budget.combined())
                .or(of_inputs_alone.map(|part| part.combined())),
            inferred: budget.is_some_and(|budget| budget.standard().basis() == Basis::Inferred),
            limit: limit.map(|limit| limit.at(reference)),
            has_no_standard_uncertainty: !has_own,
            ..Self::default()
        };
        Ok(Some(Self { within: found.combined().map(|combined| (measured - reference).abs() <= combined), ..found }))
    }

    /// The standard's uncertainty and the measurement's own, in quadrature.
    pub fn combined(&self) -> Option<f64> {
        let own = self.measured_uncertainty;
        self.reference_uncertainty
            .map(|reference| reference.hypot(own.unwrap_or(0.0)))
            .or(own.filter(|_| self.has_no_standard_uncertainty))
    }

    /// By its limit and the `rule`, or with no limit, by its uncertainty. `None` if there is nothing to judge it by.
    pub fn decision(&self, rule: Rule) -> Option<Decision> {
        match self.limit {
            Some(limit) => rule.decide((self.measured - self.reference).abs(), limit, self.combined()),
            None => self.within.map(|within| if within { Decision::Pass } else { Decision::Fail }),
        }
    }

    /// The other phase, if the state is next to the saturation line and nine tenths of the deviation would vanish there.
    pub(super) fn fitting_phase(
        &self,
        solver: Solver<'_>,
        pair: Pair,
        state: &State<'_>,
        property: Property,
    ) -> Option<Phase> {
        /// Of the saturation pressure: two kelvins or more, and what a barometer or a manometer's zero may add.
        const NEXT_TO_THE_LINE: f64 = 0.1;
        let miss = (self.measured - self.reference).abs();
        let other = match state.phase() {
            _ if pair != Pair::TP || self.within == Some(true) || miss < 0.02 * self.reference.abs() => return None,
            Phase::Liquid => Phase::Vapour,
            _ => Phase::Liquid,
        };
        let is_near = (self.p / solver.saturation_at_t(self.t).ok()?.p() - 1.0).abs() <= NEXT_TO_THE_LINE;
        let there = is_near.then(|| solver.in_phase(other).at(pair, self.t, self.p).ok()?.get(property).ok())??;
        ((self.measured - there).abs() < 0.1 * miss).then_some(other)
    }

    pub fn is_within_limit(&self) -> Option<bool> {
        self.limit.map(|limit| (self.measured - self.reference).abs() <= limit)
    }
}
