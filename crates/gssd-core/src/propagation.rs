//! The uncertainty of measured inputs, carried through by the first-order law of the GUM (JCGM 100, 5.1.2).

use crate::error::Cause;
use crate::kernel::{ScalarKernel, Sensitivity, results_for};
use crate::lanes::Arithmetic;
use crate::model::SENSITIVE;
use crate::point::Gradient;
use crate::solve::Solver;
use crate::{Error, Pair, Phase, Property, State, Substance};

/// The step in ln T and in ln ρ for the few properties that have no analytic derivative.
const DIFFERENCE_STEP: f64 = 1e-6;

/// What the uncertainties of the two inputs are worth in one property, in the property's SI unit.
///
/// It says nothing of how well the equation itself is known. A [`Budget`](crate::Budget) adds that, where the standard
/// gives it. The inputs are taken as normal and independent, and the result has their coverage factor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Propagation {
    sensitivities: [f64; 2],
    contributions: [f64; 2],
    crosses_saturation: bool,
}

impl Propagation {
    /// The two contributions, added in quadrature.
    pub fn combined(&self) -> f64 {
        Arithmetic::sqrt(self.contributions.iter().map(|part| part * part).sum::<f64>())
    }

    /// The property's derivative with respect to each input, with the other held.
    pub fn sensitivities(&self) -> [f64; 2] {
        self.sensitivities
    }

    /// Each input's part: its uncertainty times the size of its sensitivity.
    pub fn contributions(&self) -> [f64; 2] {
        self.contributions
    }

    /// Whether the inputs' intervals reach across the saturation line. If so, the property or its slope jumps within
    /// them, and these figures can't be trusted.
    pub fn crosses_saturation(&self) -> bool {
        self.crosses_saturation
    }
}

impl<S: Substance> State<S> {
    /// Carries the uncertainties `inputs` (in SI) of the two properties of `pair` through to `property`.
    ///
    /// Unlike [`budget`](Self::budget), it needs no uncertainty from the standard. So it also serves for T, for a
    /// two-phase, metastable or extrapolated state, and for a substance whose file gives none.
    ///
    /// # Errors
    /// [`BadInput`](crate::ErrorKind::BadInput) if an uncertainty is negative or not finite, if `property` is one of
    /// the pair, or if the q of a saturated phase has an uncertainty; [`NotAvailable`](crate::ErrorKind::NotAvailable) if
    /// `pair` doesn't fix `property` to the first order; any error of [`get`](Self::get).
    ///
    /// ```
    /// use gssd_substances::{Benzene, Pair, Property, Substance};
    /// let state = Benzene.at_p_h(1e6, 100e3)?;
    /// let t = state.propagate(Property::T, Pair::PH, [0.0, 2e3])?;
    /// assert!((t.combined() - 2e3 / state.cp()?).abs() < 1e-12);
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn propagate(&self, property: Property, pair: Pair, inputs: [f64; 2]) -> Result<Propagation, Error> {
        let is_mixture = self.phase() == Phase::TwoPhase;
        if !inputs.iter().all(|&input| input >= 0.0 && input.is_finite()) {
            return Err(Cause::BadCall("an input's uncertainty must be a finite number, zero or more").into());
        } else if pair.has(property) {
            return Err(Cause::BadCall("an input has no budget: its uncertainty is the one given").into());
        } else if pair.has(Property::Q) && inputs[1] > 0.0 && !is_mixture {
            return Err(Cause::BadCall("q can have an uncertainty only in a two-phase state").into());
        }
        let [first, second] = pair.properties();
        let (of, a, b) = (self.gradient(property)?, self.gradient(first)?, self.gradient(second)?);
        let mut sensitivities = [of.cross(b) / a.cross(b), of.cross(a) / b.cross(a)];
        if second == Property::Q && !is_mixture {
            sensitivities[1] = 0.0;
        }
        let contributions = [0, 1].map(|i| (sensitivities[i] * inputs[i]).abs());
        let found =
            Propagation { sensitivities, contributions, crosses_saturation: self.reaches_across(pair, inputs)? };
        // The quality of a saturated phase changes only on one side of the line.
        match found.combined().is_finite() && (property != Property::Q || is_mixture) {
            true => Ok(found),
            false => Err(Cause::NoUncertainty(property, "it has no finite slope by the inputs here").into()),
        }
    }

    /// The gradient of `property`. For the q of a saturated phase it is that of p − ps(T), which such a phase holds constant.
    fn gradient(&self, property: Property) -> Result<Gradient<f64>, Error> {
        use Property::{Cp, Lambda, Mu, Nu, P, Prandtl, Q, Rho, T, Z};
        let value = self.get(property)?;
        let mut solver = Solver::new(self.model(), self.substance.options(), 0.0);
        if let Some(slot) = SENSITIVE.iter().position(|&known| known == property) {
            let registers = solver.run_scalar(ScalarKernel::Sensitivity, &self.solved.point, &[]);
            let relative = Sensitivity::from_array(results_for(&registers, slot));
            // θ = Tc/T, so a derivative by ln T is minus that by ln θ.
            return Ok(Gradient { by_t: -value * relative.by_theta, by_rho: value * relative.by_omega });
        }
        match property {
            Nu => self.gradient_of_product(value, &[(Mu, 1.0), (Rho, -1.0)]),
            Prandtl => self.gradient_of_product(value, &[(Mu, 1.0), (Cp, 1.0), (Lambda, -1.0)]),
            Z => self.gradient_of_product(value, &[(P, 1.0), (Rho, -1.0), (T, -1.0)]),
            _ if property.needs_parts() => {
                let mut moved = |t_step: f64, rho_step: f64| {
                    let (t, rho) = (self.t() * (1.0 + t_step), self.rho() * (1.0 + rho_step));
                    solver.further_property(property, t, rho, self.solved.q) / (2.0 * DIFFERENCE_STEP)
                };
                Ok(Gradient {
                    by_t: moved(DIFFERENCE_STEP, 0.0) - moved(-DIFFERENCE_STEP, 0.0),
                    by_rho: moved(0.0, DIFFERENCE_STEP) - moved(0.0, -DIFFERENCE_STEP),
                })
            }
            _ if self.phase() == Phase::TwoPhase => {
                Ok(self.mixture()?.gradient(property).ok_or(Cause::NotOfMixture(property))?)
            }
            Q => {
                let (p, dp_dt) = (self.gradient(P)?, self.substance.saturation_at_t(self.t())?.dp_dt());
                Ok(Gradient { by_t: p.by_t - self.t() * dp_dt, ..p })
            }
            _ => {
                let [gradient] = self.single_phase_gradients([property]);
                gradient.or_else(|_| self.response_gradient(&self.jets(), property, |jet| jet))
            }
        }
    }

    /// The gradient of a `value` that is proportional to the product of `factors`, each a property and its exponent.
    fn gradient_of_product(&self, value: f64, factors: &[(Property, f64)]) -> Result<Gradient<f64>, Error> {
        factors.iter().try_fold(Gradient { by_t: 0.0, by_rho: 0.0 }, |sum, &(factor, exponent)| {
            let (gradient, weight) = (self.gradient(factor)?, exponent * value / self.get(factor)?);
            Ok(Gradient { by_t: sum.by_t + weight * gradient.by_t, by_rho: sum.by_rho + weight * gradient.by_rho })
        })
    }

    /// Whether the intervals of half-widths `inputs` around the two properties of `pair` meet the saturation line.
    fn reaches_across(&self, pair: Pair, inputs: [f64; 2]) -> Result<bool, Error> {
        let [first, second] = pair.properties();
        let centre = [self.get(first)?, self.get(second)?];
        if second == Property::Q {
            // A state of a given quality moves along the line, so only the quality's own interval can cross it.
            return Ok(inputs[1] > centre[1].min(1.0 - centre[1]));
        }
        let mut solver = Solver::new(self.model(), self.substance.options(), 0.0);
        Ok(inputs != [0.0; 2] && solver.meets_saturation_line(pair, centre, inputs))
    }
}
