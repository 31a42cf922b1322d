//! The user's measurement uncertainty, carried through by the first-order law of the GUM (JCGM 100, 5.1.2).

use crate::error::Cause;
use crate::kernel::{ScalarKernel, Sensitivity, results_for};
use crate::model::SENSITIVE;
use crate::point::Gradient;
use crate::solve::Solver;
use crate::{Error, Pair, Property, State, Substance, Uncertainty};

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
    /// [`BadInput`](crate::ErrorKind::BadInput) if an uncertainty is negative or not finite, if `property`
    /// is one of the pair, or if q has an uncertainty; any error of [`uncertainty`](Self::uncertainty).
    ///
    /// ```
    /// use gssd_substances::{Pair, Property, Substance, Toluene};
    /// let state = Toluene.at_t_p(293.15, 5e6)?;
    /// let budget = state.budget(Property::Rho, Pair::TP, [0.02, 0.01e6])?;
    /// assert!(budget.shares()[0] > 0.99 && !budget.crosses_saturation());
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn budget(&self, property: Property, pair: Pair, inputs: [f64; 2]) -> Result<Budget, Error> {
        if !inputs.iter().all(|&input| input >= 0.0 && input.is_finite()) {
            return Err(Cause::BadCall("an input's uncertainty must be a finite number, zero or more").into());
        } else if pair.has(property) {
            return Err(Cause::BadCall("an input has no budget: its uncertainty is the one given").into());
        } else if pair.has(Property::Q) && inputs[1] > 0.0 {
            return Err(Cause::BadCall("q can't have an uncertainty: a two-phase state has none").into());
        }
        let standard = self.uncertainty(property)?;
        let [first, second] = pair.properties();
        let (of, a, b) = (self.gradient(property)?, self.gradient(first)?, self.gradient(second)?);
        let mut sensitivities = [of.cross(b) / a.cross(b), of.cross(a) / b.cross(a)];
        if second == Property::Q {
            sensitivities[1] = 0.0;
        }
        let contributions = [0, 1].map(|i| (sensitivities[i] * inputs[i]).abs());
        let budget =
            Budget { standard, sensitivities, contributions, crosses_saturation: self.reaches_across(pair, inputs)? };
        match budget.combined().is_finite() {
            true => Ok(budget),
            false => Err(Cause::NoUncertainty(property, "the combined uncertainty is infinite here").into()),
        }
    }

    /// The gradient of `property`. For q, it is that of p − ps(T), which is what a saturated phase holds constant.
    fn gradient(&self, property: Property) -> Result<Gradient<f64>, Error> {
        if let Some(slot) = SENSITIVE.iter().position(|&known| known == property) {
            let solver = Solver::new(self.model(), self.substance.options(), 0.0);
            let registers = solver.run_scalar(ScalarKernel::Sensitivity, &self.solved.point, &[]);
            let (relative, value) = (Sensitivity::from_array(results_for(&registers, slot)), self.get(property)?);
            // θ = Tc/T, so a derivative by ln T is minus that by ln θ.
            return Ok(Gradient { by_t: -value * relative.by_theta, by_rho: value * relative.by_omega });
        }
        match property {
            Property::Nu => {
                let (mu, rho) = (self.gradient(Property::Mu)?, self.rho());
                Ok(Gradient { by_t: mu.by_t / rho, by_rho: mu.by_rho / rho - self.get(property)? })
            }
            Property::Q => {
                self.get(Property::Q)?;
                let (p, dp_dt) = (self.gradient(Property::P)?, self.substance.saturation_at_t(self.t())?.dp_dt());
                Ok(Gradient { by_t: p.by_t - self.t() * dp_dt, ..p })
            }
            _ => {
                let [gradient] = self.single_phase_gradients([property]);
                gradient
            }
        }
    }

    /// Whether the intervals of half-widths `inputs` around the two properties of `pair` meet the saturation line.
    fn reaches_across(&self, pair: Pair, inputs: [f64; 2]) -> Result<bool, Error> {
        // A state of a given quality moves along the line, and one that is known exactly doesn't move.
        if pair.has(Property::Q) || inputs == [0.0; 2] {
            return Ok(false);
        }
        let [first, second] = pair.properties();
        let mut solver = Solver::new(self.model(), self.substance.options(), 0.0);
        Ok(solver.meets_saturation_line(pair, [self.get(first)?, self.get(second)?], inputs))
    }
}
