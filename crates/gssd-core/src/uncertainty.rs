//! The standard's own uncertainty of a value.

use crate::conventions::uncertainty_is_absolute;
use crate::error::Cause;
use crate::kernel::{PrintedUncertainty, Registers, ScalarKernel, register, results_for};
use crate::solve::Solver;
use crate::{Error, Phase, Property, State, Substance, Warning};

/// The reason for having no uncertainty, when it is the same at every state.
pub const NOT_GIVEN: &str = "the substance file gives none";

/// Where an uncertainty comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Basis {
    /// The standard states it for this state.
    Stated,
    /// It is inferred from the values that the standard prints at its control points.
    Inferred,
}

impl Basis {
    /// Every basis. Later versions add to the end.
    pub const ALL: &'static [Self] = &[Self::Stated, Self::Inferred];

    /// `stated` or `inferred`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Stated => "stated",
            Self::Inferred => "inferred",
        }
    }
}

/// An expanded uncertainty (95 %). It is finite and never zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Uncertainty {
    absolute: f64,
    percent: f64,
    basis: Basis,
}

impl Uncertainty {
    /// In the property's SI unit.
    pub fn absolute(&self) -> f64 {
        self.absolute
    }

    /// In per cent of the value. For h and s it depends on their zero, and is infinite there.
    pub fn percent(&self) -> f64 {
        self.percent
    }

    /// Whether the standard states it, or it is inferred.
    pub fn basis(&self) -> Basis {
        self.basis
    }
}

impl<S: Substance> State<S> {
    /// The standard's expanded uncertainty (95 %) of ρ, h, s, cv, cp, w, μ or λ, or of a saturated state's p.
    /// That of ν = μ/ρ is inferred, with the errors of μ and ρ taken as independent.
    ///
    /// # Errors
    /// [`NotAvailable`](crate::ErrorKind::NotAvailable) for a two-phase, metastable or extrapolated
    /// state, and where the substance file gives none; any error of [`get`](Self::get).
    ///
    /// ```
    /// use gssd_substances::{Basis, Parahydrogen, Property, Substance};
    /// let rho = Parahydrogen.at_t_p(350.0, 5e6)?.uncertainty(Property::Rho)?;
    /// assert_eq!((rho.percent(), rho.basis()), (0.04, Basis::Stated));
    /// assert!(Parahydrogen.at_t_q(20.0, 0.5)?.uncertainty(Property::H).is_err());
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn uncertainty(&self, property: Property) -> Result<Uncertainty, Error> {
        self.read_uncertainty(&self.uncertainty_registers(), property)
    }

    /// Runs the file's uncertainty formulas, which give all the uncertainties at once.
    pub(crate) fn uncertainty_registers(&self) -> Registers<f64> {
        let (liquid, saturated) = (self.phase() == Phase::Liquid, self.q().is_some());
        let flags = [(register::LIQUID, liquid.into()), (register::SATURATED, saturated.into())];
        let solver = Solver::new(self.model(), self.substance.options(), 0.0);
        solver.run_scalar(ScalarKernel::Uncertainty, &self.solved.point, &flags)
    }

    /// The uncertainty of `property`, from the results of [`Self::uncertainty_registers`].
    pub(crate) fn read_uncertainty(
        &self,
        registers: &Registers<f64>,
        property: Property,
    ) -> Result<Uncertainty, Error> {
        let none = |why| Err(Cause::NoUncertainty(property, why).into());
        let value = self.get(property)?;
        if !self.substance.fluid().has_uncertainty(property) {
            return none(NOT_GIVEN);
        } else if self.phase() == Phase::TwoPhase {
            return none("the state is two-phase");
        } else if self.status().has(Warning::Extrapolated) {
            return none("the state is extrapolated");
        } else if self.model().transport_ranges(property).any(|range| !range.stated.hold(self.t(), self.p())) {
            return none("it is extrapolated past its own range");
        } else if self.status().has(Warning::Metastable) {
            return none("the state is metastable");
        } else if property == Property::P && self.q().is_none() {
            return none("the standard gives one only for the saturation pressure");
        }
        let PrintedUncertainty { value: printed, stated } = match self.model().uncertainty_slot(property) {
            Some(slot) => PrintedUncertainty::from_array(results_for(registers, slot)),
            // Only ν has an uncertainty without a formula of its own.
            None => {
                let [mu, rho] = [Property::Mu, Property::Rho]
                    .map(|part| self.read_uncertainty(registers, part).map(|found| found.percent * found.percent));
                PrintedUncertainty { value: crate::lanes::Arithmetic::sqrt(mu? + rho?), stated: 0.0 }
            }
        };
        // The standard's per cent of s is of its own entropy, wherever the caller has put the zero.
        let shift = if property == Property::S { self.substance.options().s_shift } else { 0.0 };
        let is_absolute = uncertainty_is_absolute(property);
        let absolute = if is_absolute { property.to_si(printed) } else { (value - shift).abs() * printed / 100.0 };
        if !(absolute > 0.0 && absolute.is_finite()) {
            return none("its formula gives no positive number here");
        }
        let percent = if is_absolute || shift != 0.0 { 100.0 * absolute / value.abs() } else { printed };
        Ok(Uncertainty { absolute, percent, basis: if stated > 0.0 { Basis::Stated } else { Basis::Inferred } })
    }
}
