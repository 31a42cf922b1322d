//! Partial derivatives among T, p, ρ, h, s and u.

use crate::error::Cause;
use crate::point::{Gradient, ONE_PLUS_A1_FLOOR, Point};
use crate::{Error, Phase, Property, State, Substance};

/// What the gradients of T, p, ρ, h, s and u follow from at one state.
#[derive(Clone, Copy)]
pub(crate) enum Gradients {
    SinglePhase {
        point: Point<f64>,
        r: f64,
    },
    /// A mixture that stays in equilibrium.
    TwoPhase {
        point: Point<f64>,
        /// The slope of the saturation line.
        dp_dt: f64,
        /// The heat capacity at constant total volume, which includes the heat of the change of phase.
        cv: f64,
    },
}

impl Gradients {
    /// The gradient of `property`, if it is one of the six.
    pub fn of(&self, property: Property) -> Option<Gradient<f64>> {
        match *self {
            Self::SinglePhase { point, r } => point.gradient(r, property),
            Self::TwoPhase { point: Point { t, rho, p, .. }, dp_dt, cv } => {
                // The heat that evaporation takes for each unit of ln v, by the Clapeyron equation.
                let latent = t * dp_dt / rho;
                let (by_t, by_rho) = match property {
                    Property::T => (t, 0.0),
                    Property::Rho => (0.0, rho),
                    Property::P => (t * dp_dt, 0.0),
                    Property::H => (cv * t + latent, -latent),
                    Property::S => (cv, -latent / t),
                    Property::U => (cv * t, p / rho - latent),
                    _ => return None,
                };
                Some(Gradient { by_t, by_rho })
            }
        }
    }
}

impl<S: Substance> State<S> {
    /// The derivative of `of` with respect to `by`, with `constant` held, in SI. Each is one of
    /// T, p, ρ, h, s and u.
    ///
    /// A saturated phase gives its own derivative. A two-phase mixture gives the one along which
    /// it stays in equilibrium.
    ///
    /// # Errors
    /// [`BadInput`](crate::ErrorKind::BadInput) for another property, or if `by` can't change while
    /// `constant` is held (as with T and p in a mixture).
    ///
    /// ```
    /// use gssd_substances::{Property::{H, P, T}, Substance, Toluene};
    /// let state = Toluene.at_t_p(300.0, 0.1e6)?;
    /// assert!((state.derivative(H, T, P)? - state.cp()?).abs() < 1e-9);
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn derivative(&self, of: Property, by: Property, constant: Property) -> Result<f64, Error> {
        let gradients = self.gradients()?;
        let [Some(of), Some(by), Some(constant)] = [of, by, constant].map(|property| gradients.of(property)) else {
            return Err(Cause::BadCall("derivatives are among T, p, rho, h, s and u").into());
        };
        let value = of.cross(constant) / by.cross(constant);
        match value.is_finite() {
            true => Ok(value),
            false => Err(Cause::BadCall("no such derivative: holding the third property fixes the second").into()),
        }
    }

    pub(crate) fn gradients(&self) -> Result<Gradients, Error> {
        let (point, r) = (self.solved.point, self.model().constants.r);
        if self.phase() != Phase::TwoPhase {
            // At the critical point, the floor keeps the derivatives that diverge there finite.
            return Ok(Gradients::SinglePhase {
                point: Point { a1: point.a1.max(ONE_PLUS_A1_FLOOR - 1.0), ..point },
                r,
            });
        }
        let line = self.substance.saturation_at_t(point.t)?;
        let (dp_dt, q) = (line.dp_dt(), self.solved.q);
        // Each phase adds to its own cv the heat of following the saturation line in place of its isochore.
        let two_phase_cv = |phase: State<S>| {
            let phase = phase.solved.point;
            let off_line = phase.one_plus_a2() - dp_dt / (phase.rho * r);
            phase.cv + r * off_line * off_line / phase.one_plus_a1_floored()
        };
        let cv = (1.0 - q) * two_phase_cv(line.liquid()) + q * two_phase_cv(line.vapour());
        Ok(Gradients::TwoPhase { point, dp_dt, cv })
    }
}
