//! Derivatives of one state. Programs ask a state for several, so the work that they share is done once.

use std::sync::OnceLock;

use gssd_core::internal::{GradientTable, SecondOrder};
use gssd_substances::{Error, Property, State};

use crate::engine::Borrowed;

/// The gradients of one state, each table made at its first use. Every call must be given the same state.
#[derive(Default)]
pub struct Gradients {
    single_phase: OnceLock<Box<GradientTable>>,
    mixture: OnceLock<Box<GradientTable>>,
    second_order: OnceLock<Box<SecondOrder>>,
}

impl Gradients {
    /// What `state.derivative` gives for the three `properties`.
    #[inline(always)]
    pub fn derivative(&self, state: &State<Borrowed<'_>>, properties: [Property; 3]) -> Result<f64, Error> {
        let table = match GradientTable::needs_mixture(state, properties) {
            true => self.mixture(state)?,
            false => self.single_phase.get_or_init(|| Box::new(GradientTable::of_single_phase(state))),
        };
        table.derivative(properties).unwrap_or_else(|| state.derivative(properties[0], properties[1], properties[2]))
    }

    /// What `state.second_derivative` gives for the five `properties`.
    #[inline]
    pub fn second_derivative(&self, state: &State<Borrowed<'_>>, properties: [Property; 5]) -> Result<f64, Error> {
        SecondOrder::derivative(state, properties, || {
            self.second_order.get_or_init(|| Box::new(SecondOrder::of(state)))
        })
    }

    /// The table of a mixture, or of a saturated phase as the limit of mixtures.
    #[inline]
    pub fn mixture(&self, state: &State<Borrowed<'_>>) -> Result<&GradientTable, Error> {
        if let Some(table) = self.mixture.get() {
            return Ok(table);
        }
        let table = Box::new(GradientTable::of_mixture(state)?);
        Ok(self.mixture.get_or_init(|| table))
    }
}
