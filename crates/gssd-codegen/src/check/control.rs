//! Each printed value beside the computed one.

use gssd_core::internal::printed_uncertainty;
use gssd_core::{Error, Fluid, Property, State, Substance};

use crate::read::{Change, Column, ControlPoint, File, Number};

/// How a computed value stands to the printed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It rounds to the printed digits.
    Match,
    /// It doesn't, but rounds to what a recorded erratum gives.
    Erratum,
    /// Neither.
    Miss,
}

/// One cell of a control table.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The row: an index into the file's control points.
    pub point: usize,
    /// The column.
    pub column: Column,
    /// Whether the cell is an uncertainty.
    pub is_uncertainty: bool,
    /// The cell.
    pub printed: Number,
    /// What the substance gives, in the cell's unit.
    pub computed: Result<f64, Error>,
    /// The verdict.
    pub outcome: Outcome,
}

impl Comparison {
    /// The column's name: `h'`, or `U_h'` for an uncertainty.
    pub fn name(&self) -> String {
        format!("{}{}", if self.is_uncertainty { "U_" } else { "" }, self.column.name())
    }
}

pub fn state<'f>(fluid: &'f Fluid, point: &ControlPoint, vapour: Option<bool>) -> Result<State<&'f Fluid>, Error> {
    match &point.p {
        Some(p) => fluid.at_t_p(point.t.value, Property::P.to_si(p.value)),
        None => fluid.at_t_q(point.t.value, f64::from(vapour == Some(true))),
    }
}

/// What an erratum puts in place of the cell `printed`.
pub fn correction<'f>(file: &'f File, printed: &Number) -> Option<&'f Number> {
    let cells = file
        .errata
        .iter()
        .filter_map(|erratum| if let Change::Cells(cells) = &erratum.change { Some(cells) } else { None });
    cells.flatten().find(|cell| cell.printed.span == printed.span).map(|cell| &cell.used)
}

pub fn compare(file: &File, fluid: &Fluid) -> Vec<Comparison> {
    let mut comparisons = Vec::new();
    for (index, point) in file.control.iter().enumerate() {
        for cell in &point.cells {
            let (property, state) = (cell.column.property, state(fluid, point, cell.column.vapour));
            let mut add = |printed: &Number, is_uncertainty: bool, computed: Result<f64, Error>| {
                let outcome = match computed {
                    Ok(value) if printed.matches(value) => Outcome::Match,
                    Ok(value) if correction(file, printed).is_some_and(|used| used.matches(value)) => Outcome::Erratum,
                    _ => Outcome::Miss,
                };
                comparisons.push(Comparison {
                    point: index,
                    column: cell.column,
                    is_uncertainty,
                    printed: printed.clone(),
                    computed,
                    outcome,
                });
            };
            add(
                &cell.value,
                false,
                state.and_then(|state| state.get(property)).map(|value| property.to_standard(value)),
            );
            if let Some(printed) = cell.uncertainty.as_ref().filter(|_| fluid.has_uncertainty(property)) {
                let found = state.and_then(|state| state.uncertainty(property));
                add(printed, true, found.map(|found| printed_uncertainty(property, found)));
            }
        }
    }
    comparisons
}
