//! What can be asked of a state besides its properties. Single states and arrays share the answers.

use gssd_substances::{Basis, Error, Pair, Property, State, Substance, Uncertainty};

use crate::engine::Borrowed;

/// A question whose answer is a fixed count of numbers, the first of which is never NaN.
#[derive(Clone, Copy)]
pub enum Question {
    /// The value per mole.
    Molar(Property),
    /// The derivative of the first property by the second, with the third held.
    Derivative([Property; 3]),
    /// The derivative of that by the fourth property, with the fifth held.
    SecondDerivative([Property; 5]),
    /// The numbers that `read_uncertainty` in `gssd._uncertainty` reads.
    Uncertainty(Property),
    /// The numbers that `read_budget` reads. The two arguments are the uncertainties of the pair's properties.
    Budget(Property, Pair),
    /// The numbers that `read_propagation` reads. The arguments are as for a budget.
    Propagation(Property, Pair),
    /// The heat of vaporisation at the state's temperature.
    HeatOfVaporisation,
    /// The slope of the saturation line at the state's temperature.
    SaturationSlope,
    /// The surface tension at the state's temperature.
    SurfaceTension,
}

impl Question {
    /// The count of numbers in the answer.
    pub fn width(self) -> usize {
        match self {
            Self::Uncertainty(_) => 3,
            Self::Budget(..) => 12,
            Self::Propagation(..) => 6,
            _ => 1,
        }
    }

    /// Fills `answer`, which has [`Self::width`] places.
    #[inline]
    pub fn answer(
        self,
        substance: Borrowed<'_>,
        state: &State<Borrowed<'_>>,
        arguments: [f64; 2],
        answer: &mut [f64],
    ) -> Result<(), Error> {
        match self {
            Self::Molar(property) => answer[0] = state.molar(property)?,
            Self::Derivative([of, by, constant]) => answer[0] = state.derivative(of, by, constant)?,
            Self::SecondDerivative([of, by, constant, then_by, then_constant]) => {
                answer[0] = state.second_derivative(of, by, constant, then_by, then_constant)?;
            }
            Self::Uncertainty(property) => answer.copy_from_slice(&numbers(state.uncertainty(property)?)),
            Self::Budget(property, pair) => {
                let budget = state.budget(property, pair, arguments)?;
                answer[..3].copy_from_slice(&numbers(budget.standard()));
                answer[3..5].copy_from_slice(&[budget.combined(), budget.crosses_saturation().into()]);
                answer[5..7].copy_from_slice(&budget.sensitivities());
                answer[7..9].copy_from_slice(&budget.contributions());
                answer[9..].copy_from_slice(&budget.shares());
            }
            Self::Propagation(property, pair) => {
                let found = state.propagate(property, pair, arguments)?;
                answer[..2].copy_from_slice(&[found.combined(), found.crosses_saturation().into()]);
                answer[2..4].copy_from_slice(&found.sensitivities());
                answer[4..].copy_from_slice(&found.contributions());
            }
            Self::HeatOfVaporisation => answer[0] = substance.saturation_at_t(state.t())?.heat_of_vaporisation(),
            Self::SaturationSlope => answer[0] = substance.saturation_at_t(state.t())?.dp_dt(),
            Self::SurfaceTension => answer[0] = substance.saturation_at_t(state.t())?.surface_tension()?,
        }
        Ok(())
    }
}

fn numbers(uncertainty: Uncertainty) -> [f64; 3] {
    let basis = Basis::ALL.iter().position(|&basis| basis == uncertainty.basis());
    [uncertainty.absolute(), uncertainty.percent(), basis.map_or(f64::NAN, |place| place as f64)]
}
