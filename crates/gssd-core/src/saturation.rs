//! The two phases in equilibrium.

use crate::error::Cause;
use crate::kernel::{ScalarKernel, register};
use crate::solve::Solver;
use crate::{Configured, Error, Pair, State, Substance};

/// The saturated liquid and vapour at one temperature.
///
/// ```
/// use gssd_substances::{Substance, Toluene};
/// let boiling = Toluene.saturation_at_p(101_325.0)?;
/// assert_eq!(format!("{:.2}", boiling.t()), "383.75");
/// assert!(Toluene.saturation_at_t(600.0).is_err());
/// # Ok::<(), gssd_substances::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Saturation<S> {
    liquid: State<S>,
    vapour: State<S>,
}

impl<S: Substance> Saturation<S> {
    pub(crate) fn new(substance: S, pair: Pair, value: f64) -> Result<Self, Error> {
        let any_phase = Configured::new(substance).in_any_phase();
        let phase = |q| any_phase.at(pair, value, q).map(|state| State::new(substance, state.solved));
        Ok(Self { liquid: phase(0.0)?, vapour: phase(1.0)? })
    }

    /// Temperature, K.
    pub fn t(&self) -> f64 {
        self.vapour.t()
    }

    /// Saturation pressure, Pa.
    pub fn p(&self) -> f64 {
        self.vapour.p()
    }

    /// The saturated liquid.
    pub fn liquid(&self) -> State<S> {
        self.liquid
    }

    /// The saturated vapour.
    pub fn vapour(&self) -> State<S> {
        self.vapour
    }

    /// Heat of vaporisation h″ − h′, J/kg.
    pub fn heat_of_vaporisation(&self) -> f64 {
        self.vapour.h() - self.liquid.h()
    }

    /// The slope of the saturation line dps/dT, Pa/K. It is finite at the critical point too.
    pub fn dp_dt(&self) -> f64 {
        let mut solver = Solver::new(self.liquid.model(), self.liquid.substance.options(), 0.0);
        solver.saturation_at_t(self.t()).slope * self.p() / self.t()
    }

    /// The surface tension σ between the two phases, N/m.
    ///
    /// # Errors
    /// [`NotAvailable`](crate::ErrorKind::NotAvailable) if the substance file has no `[surface_tension]`, or if its
    /// formula has no value here. That happens between the formula's critical temperature and the equation's.
    ///
    /// ```
    /// use gssd_substances::{Substance, Toluene};
    /// assert!(!Toluene.fluid().has_surface_tension());
    /// assert!(Toluene.saturation_at_t(300.0)?.surface_tension().is_err());
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn surface_tension(&self) -> Result<f64, Error> {
        let model = self.liquid.model();
        if !model.surface_tension {
            return Err(Cause::NoSurfaceTension("this substance's standard does not give the surface tension").into());
        }
        let solver = Solver::new(model, self.liquid.substance.options(), 0.0);
        let millinewtons =
            solver.run_scalar(ScalarKernel::SurfaceTension, &self.vapour.solved.point, &[])[register::OUTPUT];
        match millinewtons {
            0.0..=f64::MAX => Ok(millinewtons / 1e3),
            _ => {
                Err(Cause::NoSurfaceTension("the formula for the surface tension has no value at this temperature")
                    .into())
            }
        }
    }
}

impl<S: Substance> core::fmt::Debug for Saturation<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Saturation").field("liquid", &self.liquid).field("vapour", &self.vapour).finish()
    }
}
