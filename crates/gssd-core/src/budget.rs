//! The user's measurement uncertainty, carried through by the first-order law of the GUM (JCGM 100, 5.1.2).

use crate::derivative::cross;
use crate::error::Cause;
use crate::kernel::ScalarKernel;
use crate::kernel::register::OUTPUT;
use crate::solve::Solver;
use crate::{Configured, Error, ErrorKind, Pair, Phase, Property, State, Substance, Uncertainty};

/// The properties whose derivatives need the equation's third derivatives.
pub const SENSITIVE: [Property; 5] = [Property::Cv, Property::Cp, Property::W, Property::Mu, Property::Lambda];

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
    /// [`BadInput`](ErrorKind::BadInput) if an uncertainty is negative or not finite, if `property`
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
        let mut sensitivities = [cross(of, b) / cross(a, b), cross(of, a) / cross(b, a)];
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

    /// The derivatives with respect to ln T and ln ρ. For q, those of p − ps(T), which a saturated phase holds at zero.
    fn gradient(&self, property: Property) -> Result<[f64; 2], Error> {
        let (point, r) = (self.differentiable()?, self.model().constants.r);
        if let Some(slot) = SENSITIVE.iter().position(|&known| known == property) {
            let solver = Solver::new(self.model(), self.substance.options(), 0.0);
            let (results, value) = (solver.run_scalar(ScalarKernel::Sensitivity, &point, &[]), self.get(property)?);
            return Ok([-value * results[OUTPUT + 2 * slot], value * results[OUTPUT + 2 * slot + 1]]);
        }
        if property == Property::Nu {
            let ([by_t, by_rho], nu) = (self.gradient(Property::Mu)?, self.get(property)?);
            return Ok([by_t / point.rho, by_rho / point.rho - nu]);
        }
        let along_line = property == Property::Q;
        let mut gradient = point
            .gradient(r, if along_line { Property::P } else { property })
            .ok_or(Cause::NoUncertainty(property, crate::uncertainty::NOT_GIVEN))?;
        if along_line {
            self.get(Property::Q)?;
            gradient[0] -= point.t * self.substance.saturation_at_t(point.t)?.dp_dt();
        }
        Ok(gradient)
    }

    fn reaches_across(&self, pair: Pair, inputs: [f64; 2]) -> Result<bool, Error> {
        let [first, second] = pair.properties();
        let (a, b, model) = (self.get(first)?, self.get(second)?, self.model());
        let anywhere = Configured::new(self.substance).in_any_phase().extrapolating();
        Ok(match pair {
            Pair::TQ | Pair::PQ => false,
            Pair::TP => {
                let ps = |t: f64| {
                    anywhere.saturation_at_t(t.clamp(model.reach.t_min, model.critical.t)).map(|line| line.p())
                };
                let (coldest, hottest) = (a - inputs[0], a + inputs[0]);
                inputs != [0.0; 2]
                    && coldest < model.critical.t
                    && ps(coldest)? <= b + inputs[1]
                    && ps(hottest)? >= b - inputs[1]
            }
            _ => [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].into_iter().any(|(i, j)| {
                match anywhere.at(pair, a + i * inputs[0], b + j * inputs[1]) {
                    Ok(corner) => {
                        let subcritical = corner.t().max(self.t()) < model.critical.t;
                        corner.phase() == Phase::TwoPhase || (subcritical && corner.phase() != self.phase())
                    }
                    Err(error) => error.kind() == ErrorKind::OnSaturationLine,
                }
            }),
        })
    }
}
