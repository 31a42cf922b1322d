//! Partial derivatives among T, p, ρ, h, s and u.

use crate::error::Cause;
use crate::point::Point;
use crate::{Error, Phase, Property, State, Substance};

/// The Jacobian determinant of two gradients.
pub(crate) fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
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
        let (point, r) = (self.differentiable()?, self.model().constants.r);
        let [Some(of), Some(by), Some(constant)] = [of, by, constant].map(|property| point.gradient(r, property))
        else {
            return Err(Cause::BadCall("derivatives are among T, p, rho, h, s and u").into());
        };
        let value = cross(of, constant) / cross(by, constant);
        match value.is_finite() {
            true => Ok(value),
            false => Err(Cause::BadCall("no such derivative: holding the third property fixes the second").into()),
        }
    }

    /// The point, with the second derivatives of a mixture filled in.
    pub(crate) fn differentiable(&self) -> Result<Point<f64>, Error> {
        let point = self.solved.point;
        if self.phase() != Phase::TwoPhase {
            return Ok(Point { stiffness: point.floored_stiffness(), ..point });
        }
        let line = self.substance.saturation_at_t(point.t)?;
        let (r, dp_dt, q) = (self.model().constants.r, line.dp_dt(), self.solved.q);
        // Each phase's heat capacity at constant total volume includes the change of its density along the line.
        let heat = |phase: State<S>| {
            let phase = phase.solved.point;
            let excess = phase.thermal - dp_dt / (phase.rho * r);
            phase.cv + r * excess * excess / phase.floored_stiffness()
        };
        let cv = (1.0 - q) * heat(line.liquid()) + q * heat(line.vapour());
        Ok(Point { cv, stiffness: 0.0, thermal: dp_dt / (point.rho * r), ..point })
    }
}
