//! Comparing each printed control value with the one that the finished substance computes.

use gssd_core::internal::{model, phase_lines, printed_uncertainty};
use gssd_core::{Configured, Error, Fluid, Phase, Property, State, Substance};

use crate::notation::Number;
use crate::read::{Change, Column, ControlPoint, File, Quantity, Side, TableKind};

/// The density, kg/m³, at which a row with ρ = 0 is computed. The solvers take only positive densities. Even a term in
/// ω^(1/3) is then under 10⁻¹⁰.
pub const DILUTE: f64 = 1e-30;

/// How a computed value stands to the printed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It rounds to the printed digits.
    Match,
    /// It doesn't, but it rounds to the value that a recorded erratum gives.
    Erratum,
    /// It rounds to neither, or it can't be computed.
    Miss,
}

/// One cell of a control table, beside its computed value.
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

/// What fixes the state of a row, in the standards' units.
#[derive(Clone, Copy, Debug)]
pub struct Inputs {
    pub table: TableKind,
    pub t: f64,
    /// The pressure or the density. It means nothing on the saturation line.
    pub second: f64,
}

impl Inputs {
    pub fn of(point: &ControlPoint) -> Self {
        Self {
            table: point.table,
            t: point.t.value,
            second: point.second_input.as_ref().map_or(f64::NAN, |number| number.value),
        }
    }

    /// The state; on the saturation line, that of the phase `side`.
    pub fn state(self, fluid: &Fluid, side: Side) -> Result<State<Configured<&Fluid>>, Error> {
        let (substance, t, is_vapour) = (Configured::new(fluid), self.t, side == Side::Vapour);
        match self.table {
            // The two phases of a pseudo-pure fluid are those on its bubble line and on its dew line.
            TableKind::Saturation => match phase_lines(model(fluid), t) {
                Some(lines) => substance.at_t_p(t, if is_vapour { lines.dew } else { lines.bubble }),
                None => substance.at_t_q(t, f64::from(is_vapour)),
            },
            TableKind::SinglePhase => substance.at_t_p(t, Property::P.to_si(self.second)),
            TableKind::ByDensity => {
                let rho = self.second.max(DILUTE);
                let stable = substance.at_t_rho(t, rho)?;
                if stable.phase() != Phase::TwoPhase {
                    return Ok(stable);
                }
                // A table by density prints what the equation gives for one phase, even where that phase is metastable.
                let phase = if rho > fluid.critical_rho() { Phase::Liquid } else { Phase::Vapour };
                substance.in_phase(phase).at_t_rho(t, rho).or(Ok(stable))
            }
        }
    }
}

/// The value that an erratum puts in place of the cell `printed`, if one does.
pub fn correction<'f>(file: &'f File, printed: &Number) -> Option<&'f Number> {
    let cells = file
        .errata
        .iter()
        .filter_map(|erratum| if let Change::Cells(cells) = &erratum.change { Some(cells) } else { None });
    cells.flatten().find(|cell| cell.printed.span == printed.span).map(|cell| &cell.used)
}

/// `quantity` at `state`, in the standards' unit.
pub fn value(fluid: &Fluid, state: &State<impl Substance>, quantity: Quantity) -> Result<f64, Error> {
    match quantity {
        Quantity::Property(property) => state.get(property).map(|value| property.to_standard(value)),
        Quantity::BubblePressure | Quantity::DewPressure => Ok(Property::P.to_standard(state.p())),
        Quantity::Volume => Ok(state.rho().recip()),
        Quantity::SurfaceTension => Ok(fluid.saturation_at_t(state.t())?.surface_tension()? * 1e3),
    }
}

/// The property whose uncertainty is that of `column`; `None` if the substance gives no such uncertainty.
pub fn uncertain_property(fluid: &Fluid, column: Column) -> Option<Property> {
    let property = match column.quantity {
        // The uncertainty of the pressure is that of ps, and says nothing of a single phase.
        Quantity::Property(Property::P) if column.side == Side::Single => return None,
        Quantity::Property(property) => property,
        // v and ρ have the same relative uncertainty.
        Quantity::Volume => Property::Rho,
        Quantity::SurfaceTension | Quantity::BubblePressure | Quantity::DewPressure => return None,
    };
    fluid.has_uncertainty(property).then_some(property)
}

/// Compares every control value, and every printed uncertainty that `fluid` can compute.
pub fn compare(file: &File, fluid: &Fluid) -> Vec<Comparison> {
    let mut comparisons = Vec::new();
    for (index, point) in file.control.iter().enumerate() {
        for cell in &point.cells {
            let (column, state) = (cell.column, Inputs::of(point).state(fluid, cell.column.side));
            let mut add = |printed: &Number, is_uncertainty: bool, computed: Result<f64, Error>| {
                let computed = computed.map(|value| printed.in_own_unit(value));
                let outcome = match computed {
                    Ok(value) if printed.matches(value) => Outcome::Match,
                    Ok(value) if correction(file, printed).is_some_and(|used| used.matches(value)) => Outcome::Erratum,
                    _ => Outcome::Miss,
                };
                let printed = printed.clone();
                comparisons.push(Comparison { point: index, column, is_uncertainty, printed, computed, outcome });
            };
            add(&cell.value, false, state.and_then(|state| value(fluid, &state, column.quantity)));
            if let Some((printed, property)) = cell.uncertainty.as_ref().zip(uncertain_property(fluid, column)) {
                let found = state.and_then(|state| state.uncertainty(property));
                add(printed, true, found.map(|found| printed_uncertainty(property, found)));
            }
        }
    }
    comparisons
}
