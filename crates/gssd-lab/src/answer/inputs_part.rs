//! What the uncertainties of the inputs are worth in a quantity for which the standard gives none.

use gssd_core::{Pair, Property, Saturation, Substance};

use crate::quantity::Quantity;
use crate::solver::{Solver, State};

/// The step in T, as a fraction of it, over which a quantity of the saturation line is differenced.
const STEP: f64 = 1e-6;
/// That step is no more than this fraction of the distance to the critical point, where the slopes diverge.
const STEP_NEAR_CRITICAL: f64 = 1e-2;

/// Each input's part in the uncertainty of `quantity`, in SI. It is `None` if there is none, or if both are zero.
pub fn of_quantity(state: &State<'_>, quantity: Quantity, pair: Pair, spreads: [f64; 2]) -> Option<[f64; 2]> {
    let slopes = match quantity {
        Quantity::Property(property) => sensitivities(state, property, pair)?,
        // The chain rule, through T and ρ.
        Quantity::Derivative([of, by, held]) => {
            let through = |variable, other| {
                let slope = state.second_derivative(of, by, held, variable, other).ok()?;
                Some(sensitivities(state, variable, pair)?.map(|sensitivity| slope * sensitivity))
            };
            let (by_t, by_rho) = (through(Property::T, Property::Rho)?, through(Property::Rho, Property::T)?);
            [by_t[0] + by_rho[0], by_t[1] + by_rho[1]]
        }
    };
    let parts = [0, 1].map(|input| (slopes[input] * spreads[input]).abs());
    Some(parts).filter(|[a, b]| (f64::MIN_POSITIVE..=f64::MAX).contains(&a.hypot(*b)))
}

fn sensitivities(state: &State<'_>, property: Property, pair: Pair) -> Option<[f64; 2]> {
    match pair.properties().contains(&property) {
        true => Some(pair.properties().map(|input| f64::from(input == property))),
        false => state.propagate(property, pair, [0.0; 2]).ok().map(|found| found.sensitivities()),
    }
}

/// The uncertainty of the quantity that `read` takes from the saturation line, where the temperature is `t` ± `spread`.
pub fn along_line(
    solver: Solver<'_>,
    t: f64,
    spread: f64,
    read: impl Fn(&Saturation<Solver<'_>>) -> Option<f64>,
) -> Option<f64> {
    let step = (STEP * t).min(STEP_NEAR_CRITICAL * (solver.fluid().critical_t() - t));
    let at = |t: f64| Some((t, read(&solver.saturation_at_t(t).ok()?)?));
    // At an end of the line, the difference is taken on one side.
    let ((cold, below), (hot, above)) = (at(t - step).or_else(|| at(t))?, at(t + step).or_else(|| at(t))?);
    Some(((above - below) / (hot - cold) * spread).abs()).filter(|part| part.is_normal())
}
