//! The standard's uncertainty of a property, combined with what the user's inputs add to it.

use crate::error::Cause;
use crate::{Error, ErrorKind, Pair, Property, State, Substance, Uncertainty};

/// The combined expanded uncertainty of one property, and its parts, in the property's SI unit.
///
/// The inputs' uncertainties are taken as expanded with k = 2, normal and independent, like the
/// standard's 95 %. So the parts add in quadrature, and the result has k = 2 as well.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Budget {
    standard: Uncertainty,
    sensitivities: [f64; 2],
    contributions: [f64; 2],
    crosses_saturation: bool,
}

impl Budget {
    /// The coverage factor of the inputs' uncertainties and of the result.
    pub const COVERAGE_FACTOR: f64 = 2.0;

    /// The combined expanded uncertainty.
    pub fn combined(&self) -> f64 {
        crate::lanes::Arithmetic::sqrt(self.squares().iter().sum())
    }

    /// The standard's own part.
    pub fn standard(&self) -> Uncertainty {
        self.standard
    }

    /// The property's derivative with respect to each input, with the other held.
    pub fn sensitivities(&self) -> [f64; 2] {
        self.sensitivities
    }

    /// Each input's part: its uncertainty times the size of its sensitivity.
    pub fn contributions(&self) -> [f64; 2] {
        self.contributions
    }

    /// The shares of the variance, which add up to 1: the standard's, then each input's.
    pub fn shares(&self) -> [f64; 3] {
        let total: f64 = self.squares().iter().sum();
        self.squares().map(|square| square / total)
    }

    /// Whether the inputs' intervals reach across the saturation line. If so, the property jumps
    /// within them, and this budget can't be trusted.
    pub fn crosses_saturation(&self) -> bool {
        self.crosses_saturation
    }

    fn squares(&self) -> [f64; 3] {
        [self.standard.absolute(), self.contributions[0], self.contributions[1]].map(|part| part * part)
    }
}

impl<S: Substance> State<S> {
    /// The uncertainty of `property` when the two properties of `pair` were measured with the
    /// expanded uncertainties `inputs` (k = 2, in SI).
    ///
    /// # Errors
    /// Any error of [`propagate`](Self::propagate) or of [`uncertainty`](Self::uncertainty). Where the standard gives
    /// no uncertainty, `propagate` still gives the inputs' part.
    ///
    /// ```
    /// use gssd_substances::{Pair, Property, Substance, Toluene};
    /// let state = Toluene.at_t_p(293.15, 5e6)?;
    /// let budget = state.budget(Property::Rho, Pair::TP, [0.02, 0.01e6])?;
    /// assert!(budget.shares()[0] > 0.99 && !budget.crosses_saturation());
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn budget(&self, property: Property, pair: Pair, inputs: [f64; 2]) -> Result<Budget, Error> {
        let (inputs, standard) = (self.propagate(property, pair, inputs), self.uncertainty(property));
        // A mistake in the call is told first, and then why the standard gives no uncertainty.
        let (standard, inputs) = match inputs {
            Err(mistake) if mistake.kind() == ErrorKind::BadInput => return Err(mistake),
            _ => (standard?, inputs?),
        };
        let budget = Budget {
            standard,
            sensitivities: inputs.sensitivities(),
            contributions: inputs.contributions(),
            crosses_saturation: inputs.crosses_saturation(),
        };
        match budget.combined().is_finite() {
            true => Ok(budget),
            false => Err(Cause::NoUncertainty(property, "the combined uncertainty is infinite here").into()),
        }
    }
}
