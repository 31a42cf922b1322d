//! Partial derivatives of a state.
//!
//! Each property has a [`Gradient`] with respect to ln T and ln ρ, and any partial derivative is a ratio of two
//! Jacobians of those. For a second derivative the same ratio is taken of [`Jet`]s, which gives its own gradient.

mod table;

pub use table::{GradientTable, SecondOrder};

use crate::error::Cause;
use crate::jet::Jet;
use crate::lanes::Arithmetic;
use crate::mixture::{Mixture, SaturatedPhase, along_line};
use crate::point::{Gradient, ONE_PLUS_A1_FLOOR, Point};
use crate::solve::Solver;
use crate::{Error, Phase, Property, State, Substance};

const NOT_A_FIRST: &str = "derivatives are among T, p, rho, h, s, u, gibbs, helmholtz, q, cv, cp and w";
const NOT_A_SECOND: &str = "second derivatives are among T, p, rho, h, s, u, gibbs, helmholtz and q";

/// The properties that have first derivatives but no second ones, since those would need the equation's fourth.
const RESPONSES: [Property; 3] = [Property::Cv, Property::Cp, Property::W];

/// (∂`of`/∂`by`) at `constant`.
#[inline]
fn partial<A: Arithmetic>(of: Gradient<A>, by: Gradient<A>, constant: Gradient<A>) -> A {
    of.cross(constant) / by.cross(constant)
}

#[inline]
fn finite(derivative: f64) -> Result<f64, Error> {
    match derivative.is_finite() {
        true => Ok(derivative),
        false => Err(Cause::BadCall("no such derivative: holding the third property fixes the second").into()),
    }
}

impl<S: Substance> State<S> {
    /// The derivative of `of` with respect to `by`, with `constant` held, in SI. Each is one of T, p, ρ, h, s, u, the
    /// Gibbs and Helmholtz energies, q, cv, cp and w.
    ///
    /// A two-phase mixture gives the derivative along which it stays in equilibrium. A saturated phase gives its own,
    /// unless q is one of the three. With q held, that is the derivative along the saturation line.
    ///
    /// # Errors
    /// [`BadInput`](crate::ErrorKind::BadInput) for another property, or if `by` can't change while `constant` is held
    /// (as with T and p in a mixture); [`NotAvailable`](crate::ErrorKind::NotAvailable) for a property that the state
    /// doesn't have.
    ///
    /// ```
    /// use gssd_substances::{Property::{H, P, Q, T}, Substance, Toluene};
    /// let state = Toluene.at_t_p(300.0, 0.1e6)?;
    /// assert!((state.derivative(H, T, P)? - state.cp()?).abs() < 1e-9);
    ///
    /// let line = Toluene.saturation_at_t(400.0)?;
    /// assert!((line.vapour().derivative(P, T, Q)? / line.dp_dt() - 1.0).abs() < 1e-12);
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn derivative(&self, of: Property, by: Property, constant: Property) -> Result<f64, Error> {
        let properties = [of, by, constant];
        let [of, by, constant] = match self.moves_as_mixture(&properties) {
            true => {
                let mixture = self.mixture()?;
                properties.map(|property| self.mixture_gradient(&mixture, property, constant))
            }
            false => self.single_phase_gradients(properties),
        };
        finite(partial(of?, by?, constant?))
    }

    /// A second derivative, in SI: the derivative of (∂`of`/∂`by`) at `constant`, with respect to `then_by` with
    /// `then_constant` held. Each is one of T, p, ρ, h, s, u, the Gibbs and Helmholtz energies, and q.
    ///
    /// Mixtures and saturated phases are taken as by [`derivative`](Self::derivative).
    ///
    /// # Errors
    /// As for [`derivative`](Self::derivative).
    ///
    /// ```
    /// use gssd_substances::{Property::{Cp, H, P, T}, Substance, Toluene};
    /// let state = Toluene.at_t_p(300.0, 0.1e6)?;
    /// let slope_of_cp = state.second_derivative(H, T, P, T, P)?;
    /// assert!((slope_of_cp / state.derivative(Cp, T, P)? - 1.0).abs() < 1e-12);
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn second_derivative(
        &self,
        of: Property,
        by: Property,
        constant: Property,
        then_by: Property,
        then_constant: Property,
    ) -> Result<f64, Error> {
        self.second_derivative_from([of, by, constant, then_by, then_constant], |properties| {
            let point = self.jets();
            properties.map(|property| self.jet_gradient(&point, property))
        })
    }

    /// [`second_derivative`](Self::second_derivative), where `of_single_phase` gives each property's
    /// [`jet_gradient`](Self::jet_gradient).
    fn second_derivative_from(
        &self,
        properties: [Property; 5],
        of_single_phase: impl FnOnce([Property; 5]) -> [Option<Gradient<Jet>>; 5],
    ) -> Result<f64, Error> {
        let [of, by, constant, then_by, then_constant] = properties;
        // A mixed derivative is the same in either order. In a dilute gas, it keeps its digits if T comes first.
        let mixed_with_t_last = constant == Property::T && (then_by, then_constant) == (constant, by);
        let [by, constant, then_by, then_constant] = match mixed_with_t_last {
            true => [then_by, then_constant, by, constant],
            false => [by, constant, then_by, then_constant],
        };
        let (properties, r) = ([of, by, constant, then_by, then_constant], self.model().constants.r);
        let gradients = if self.moves_as_mixture(&properties) {
            let line = self.substance.saturation_at_t(self.t())?;
            let mixture = self.mixture()?.with_derivatives(&line.liquid().jets(), &line.vapour().jets(), r);
            properties.map(|property| mixture.gradient(property))
        } else {
            of_single_phase(properties)
        };
        let [Some(of), Some(by), Some(constant), Some(then_by), Some(then_constant)] = gradients else {
            return Err(Cause::BadCall(NOT_A_SECOND).into());
        };
        finite(partial(partial(of, by, constant).gradient(), then_by, then_constant).value())
    }

    /// Whether a derivative among `properties` is one along which the two phases stay in equilibrium.
    #[inline]
    fn moves_as_mixture(&self, properties: &[Property]) -> bool {
        self.phase() == Phase::TwoPhase || properties.contains(&Property::Q)
    }

    /// This single phase, with the derivatives of every property.
    pub(crate) fn jets(&self) -> Point<Jet> {
        Solver::new(self.model(), self.substance.options(), 0.0).jets(self.t(), self.rho())
    }

    /// The gradient of `property` with its own derivatives, where `point` is this state's [`jets`](Self::jets).
    fn jet_gradient(&self, point: &Point<Jet>, property: Property) -> Option<Gradient<Jet>> {
        point.gradient(point.t.constant(self.model().constants.r), property)
    }

    /// The gradient of cv, cp, w or the like, as `read` takes it from that property's jet.
    pub(crate) fn response_gradient(
        &self,
        point: &Point<Jet>,
        property: Property,
        read: impl Fn(Jet) -> Jet,
    ) -> Result<Gradient<f64>, Error> {
        let jet = point.get(point.t.constant(self.model().constants.r), property).ok_or(Cause::BadCall(NOT_A_FIRST))?;
        let Gradient { by_t, by_rho } = read(jet).gradient();
        Ok(Gradient { by_t: by_t.value(), by_rho: by_rho.value() })
    }

    /// This single phase, with a floor that keeps the derivatives that diverge at the critical point finite there.
    fn floored_point(&self) -> Point<f64> {
        Point { a1: self.solved.point.a1.max(ONE_PLUS_A1_FLOOR - 1.0), ..self.solved.point }
    }

    /// The gradient of each of `properties` in this single phase.
    pub(crate) fn single_phase_gradients<const N: usize>(
        &self,
        properties: [Property; N],
    ) -> [Result<Gradient<f64>, Error>; N] {
        let point = self.floored_point();
        let mut jets = None;
        properties.map(|property| match point.gradient(self.model().constants.r, property) {
            Some(gradient) => Ok(gradient),
            None if RESPONSES.contains(&property) => {
                self.response_gradient(jets.get_or_insert_with(|| self.jets()), property, |jet| jet)
            }
            None => Err(Cause::BadCall(NOT_A_FIRST).into()),
        })
    }

    /// The gradient of `property` in `mixture`, which is this state, for a derivative with `constant` held.
    fn mixture_gradient(
        &self,
        mixture: &Mixture<f64>,
        property: Property,
        constant: Property,
    ) -> Result<Gradient<f64>, Error> {
        match mixture.gradient(property) {
            Some(gradient) => Ok(gradient),
            None if !RESPONSES.contains(&property) => Err(Cause::BadCall(NOT_A_FIRST).into()),
            // Only a saturated phase has cv, cp and w, and only while it stays on the line.
            None if constant != Property::Q || self.phase() == Phase::TwoPhase => {
                Err(Cause::NotOfMixture(property).into())
            }
            None => {
                let phase = if self.phase() == Phase::Liquid { &mixture.liquid } else { &mixture.vapour };
                self.response_gradient(&self.jets(), property, |jet| along_line(jet, phase))
            }
        }
    }

    /// This saturated or two-phase state as a mixture.
    pub(crate) fn mixture(&self) -> Result<Mixture<f64>, Error> {
        let (q, line) = (self.get(Property::Q)?, self.substance.saturation_at_t(self.t())?);
        let (Point { t, rho, p, s, .. }, dp_dt) = (self.solved.point, line.dp_dt());
        let phase = |state: State<S>| SaturatedPhase::new(&state.solved.point, self.model().constants.r, dp_dt);
        Ok(Mixture { t, rho, p, s, q, dp_dt, liquid: phase(line.liquid()), vapour: phase(line.vapour()) })
    }
}
