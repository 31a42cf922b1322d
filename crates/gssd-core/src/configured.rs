//! A substance together with the caller's choices.

use crate::dispatch::InstructionSet;
use crate::error::Cause;
use crate::options::Options;
use crate::{Conductivity, Error, Fluid, Pair, Phase, Property, Reference, Substance, Viscosity, Warning};

/// A substance together with options. It is a [`Substance`] itself; nothing global changes.
///
/// ```
/// use gssd_substances::{NButane, Phase, Reference, Substance, Warning};
/// let butane = NButane.with_reference(Reference::Iir)?.in_phase(Phase::Liquid);
/// let superheated = butane.at_t_p(300.0, 0.1e6)?;
/// assert!(superheated.status().has(Warning::Metastable));
/// # Ok::<(), gssd_substances::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Configured<S> {
    substance: S,
    options: Options,
}

impl<S: Substance> Configured<S> {
    /// `substance` with its options as they are, for code that sets them one by one at run time.
    pub fn new(substance: S) -> Self {
        Self { substance, options: *substance.options() }
    }

    /// See [`Substance::in_phase`].
    #[must_use]
    pub fn in_phase(mut self, phase: Phase) -> Self {
        self.options.phase = Some(phase);
        self.with_same_reference()
    }

    /// See [`Substance::extrapolating`].
    #[must_use]
    pub fn extrapolating(mut self) -> Self {
        self.options.extrapolate = true;
        self.with_same_reference()
    }

    /// See [`Substance::with_reference`].
    ///
    /// # Errors
    /// The convention's state is not in this substance's range.
    pub fn with_reference(mut self, reference: Reference) -> Result<Self, Error> {
        let options = Options { reference: Reference::Standard, h_shift: 0.0, s_shift: 0.0, ..self.options };
        let unshifted = Configured { substance: self.substance.fluid(), options };
        // The reference state is in the named phase where that exists, and is the stable state elsewhere.
        let [h_shift, s_shift] = reference.shifts(unshifted).or_else(|_| reference.shifts(unshifted.in_any_phase()))?;
        self.options = Options { reference, h_shift, s_shift, ..self.options };
        Ok(self)
    }

    /// Finds the reference state again after another option has changed, so that the order of the options doesn't matter.
    #[inline]
    fn with_same_reference(self) -> Self {
        match self.options.reference {
            // A (T, p) on the saturation line can lose its meaning when the phase changes. It then keeps the one it had.
            reference @ Reference::Custom { .. } => self.with_reference(reference).unwrap_or(self),
            // These are fixed by a quality, which no option changes.
            Reference::Standard | Reference::Nbp | Reference::Iir | Reference::Ashrae => self,
        }
    }

    /// These options with a share of the substance itself, so that a loaded one can be kept in a struct.
    /// [`borrowed`](Configured::borrowed) then gives what makes the calls.
    ///
    /// ```
    /// use gssd_substances::{Configured, Fluid, Substance, Toluene};
    /// let loaded: Fluid = Toluene.fluid().clone();
    /// let kept: Configured<Fluid> = (&loaded).extrapolating().into_owned();
    /// drop(loaded);
    /// assert!(kept.borrowed().at_t_p(800.0, 1e5).is_ok());
    /// ```
    pub fn into_owned(self) -> Configured<Fluid> {
        Configured { substance: self.substance.fluid().clone(), options: self.options }
    }

    /// These options with no phase named, and the zero of h and s where it is now.
    pub(crate) fn in_any_phase(self) -> Self {
        self.keeping_zero(None, self.options.extrapolate)
    }

    /// These options with another `phase` and choice of extrapolation, and the zero of h and s where it is now.
    #[inline]
    pub(crate) fn keeping_zero(mut self, phase: Option<Phase>, extrapolate: bool) -> Self {
        (self.options.phase, self.options.extrapolate) = (phase, extrapolate);
        self
    }

    pub(crate) fn on(mut self, set: InstructionSet) -> Self {
        self.options.set = set;
        self
    }
}

impl Configured<Fluid> {
    /// The substance, with its name, range and constants.
    pub fn fluid(&self) -> &Fluid {
        &self.substance
    }

    /// The substance with its options, as a [`Substance`].
    #[inline]
    pub fn borrowed(&self) -> Configured<&Fluid> {
        Configured { substance: &self.substance, options: self.options }
    }
}

impl<S: Substance> Substance for Configured<S> {
    #[inline]
    fn fluid(&self) -> &Fluid {
        self.substance.fluid()
    }

    #[inline]
    fn options(&self) -> &Options {
        &self.options
    }
}

impl<S: Viscosity> Viscosity for Configured<S> {}
impl<S: Conductivity> Conductivity for Configured<S> {}

impl Reference {
    /// What to add to the standard's h and s. `fluid` has the standard's zero.
    fn shifts(self, fluid: Configured<&Fluid>) -> Result<[f64; 2], Error> {
        let saturated = |pair, value, absent| fluid.at(pair, value, 0.0).map_err(|_| Cause::NoConvention(absent));
        let (state, h, s) = match self {
            Self::Standard => return Ok([0.0; 2]),
            Self::Nbp => {
                let absent = "NBP needs saturated liquid at 101325 Pa, and this substance has none in range";
                (saturated(Pair::PQ, 101_325.0, absent)?, 0.0, 0.0)
            }
            Self::Iir => {
                let absent = "IIR needs saturated liquid at 273.15 K, and this substance has none in range";
                (saturated(Pair::TQ, 273.15, absent)?, 200e3, 1e3)
            }
            Self::Ashrae => {
                let absent = "ASHRAE needs saturated liquid at 233.15 K, and this substance has none in range";
                (saturated(Pair::TQ, 233.15, absent)?, 0.0, 0.0)
            }
            Self::Custom { pair, values, h, s } => {
                if [Property::H, Property::S, Property::U].into_iter().any(|property| pair.has(property)) {
                    return Err(Cause::BadCall("fix a reference state by two of T, p, rho and q").into());
                } else if !(h.is_finite() && s.is_finite()) {
                    return Err(Cause::BadCall("the reference h and s must be finite numbers").into());
                }
                let state = fluid.at(pair, values[0], values[1])?;
                // A substance has nowhere to carry the warning, so it must not rest on such a state.
                if state.status().has(Warning::Ambiguous) {
                    return Err(Cause::BadCall("two states have these values: fix the reference state with T").into());
                }
                (state, h, s)
            }
        };
        Ok([h - state.h(), s - state.s()])
    }
}
