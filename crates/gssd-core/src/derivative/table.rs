//! The gradients of one state, kept for a caller that asks it for one derivative after another.

use super::{finite, partial};
use crate::jet::Jet;
use crate::point::Gradient;
use crate::{Error, Property, State, Substance};

/// The properties whose gradients need nothing but the solved state, or its two saturated phases.
const TABULATED: [Property; 9] = {
    use Property::*;
    [T, P, Rho, H, S, U, Gibbs, Helmholtz, Q]
};

/// A gradient for each of [`TABULATED`] that has one.
#[derive(Clone, Copy)]
struct ByProperty<A>([Option<Gradient<A>>; Property::Helmholtz as usize + 1]);

impl<A: Copy> ByProperty<A> {
    fn new(gradient: impl Fn(Property) -> Option<Gradient<A>>) -> Self {
        let mut table = Self([None; _]);
        for property in TABULATED {
            table.0[property as usize] = gradient(property);
        }
        table
    }

    #[inline]
    fn get(&self, property: Property) -> Option<Gradient<A>> {
        *self.0.get(property as usize)?
    }
}

/// The gradients of T, p, ρ, h, s, u, the Gibbs and Helmholtz energies and, in a mixture, q.
#[derive(Clone, Copy)]
pub struct GradientTable(ByProperty<f64>);

impl GradientTable {
    /// The table of a single phase, which may be a saturated one.
    pub fn of_single_phase<S: Substance>(state: &State<S>) -> Self {
        let (point, r) = (state.floored_point(), state.model().constants.r);
        Self(ByProperty::new(|property| point.gradient(r, property)))
    }

    /// The table of a mixture. For a saturated phase, it holds the limits from inside the dome.
    ///
    /// # Errors
    /// The state has no quality.
    pub fn of_mixture<S: Substance>(state: &State<S>) -> Result<Self, Error> {
        let mixture = state.mixture()?;
        Ok(Self(ByProperty::new(|property| mixture.gradient(property))))
    }

    /// Whether [`State::derivative`] takes `state` as a mixture for a derivative among `properties`.
    #[inline]
    pub fn needs_mixture<S: Substance>(state: &State<S>, properties: [Property; 3]) -> bool {
        state.moves_as_mixture(&properties)
    }

    /// What [`State::derivative`] gives for the three `properties`; `None` if one of them is not in the table.
    #[inline]
    pub fn derivative(&self, [of, by, constant]: [Property; 3]) -> Option<Result<f64, Error>> {
        Some(finite(partial(self.0.get(of)?, self.0.get(by)?, self.0.get(constant)?)))
    }
}

/// The gradients of a single phase with their own derivatives, from which its second derivatives follow.
#[derive(Clone, Copy)]
pub struct SecondOrder(ByProperty<Jet>);

impl SecondOrder {
    /// This takes an evaluation of the equation.
    pub fn of<S: Substance>(state: &State<S>) -> Self {
        let point = state.jets();
        Self(ByProperty::new(|property| state.jet_gradient(&point, property)))
    }

    /// What [`State::second_derivative`] gives for the five `properties`. `kept` must give [`Self::of`] the same state. It
    /// is not called for a mixture.
    ///
    /// # Errors
    /// As for [`State::second_derivative`].
    #[inline]
    pub fn derivative<'a, S: Substance>(
        state: &State<S>,
        properties: [Property; 5],
        kept: impl FnOnce() -> &'a Self,
    ) -> Result<f64, Error> {
        state.second_derivative_from(properties, |properties| {
            let table = &kept().0;
            properties.map(|property| table.get(property))
        })
    }
}
