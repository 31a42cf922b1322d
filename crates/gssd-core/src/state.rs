//! A computed state and its properties.

use core::fmt;

use crate::conventions::per_mole;
use crate::error::{Cause, End};
use crate::model::Model;
use crate::options::Options;
use crate::point::Point;
use crate::solve::{Solved, Solver};
use crate::{Conductivity, Error, Fluid, Phase, Property, Status, Substance, Viscosity, single};

/// One state of substance `S`. All values are in SI, and none is NaN.
///
/// T, p, ρ, h, s and u always exist. The rest return an error where they don't: a two-phase mixture
/// has no cv, cp, w, μ or λ.
#[derive(Clone, Copy)]
pub struct State<S> {
    pub(crate) substance: S,
    pub(crate) solved: Solved<f64>,
}

macro_rules! stored {
    ($($(#[doc = $doc:literal])* $name:ident;)*) => {$(
        $(#[doc = $doc])*
        #[inline]
        pub fn $name(&self) -> f64 {
            self.solved.point.$name
        }
    )*};
}

macro_rules! derived {
    ($($(#[doc = $doc:literal])* $name:ident $property:ident $(where $bound:path)?;)*) => {$(
        $(#[doc = $doc])*
        ///
        /// # Errors
        /// As for [`get`](Self::get).
        #[inline]
        pub fn $name(&self) -> Result<f64, Error> $(where S: $bound)? {
            self.get(Property::$property)
        }
    )*};
}

impl<S: Substance> State<S> {
    #[inline]
    pub(crate) fn new(substance: S, solved: Solved<f64>) -> Self {
        Self { substance, solved }
    }

    #[inline]
    pub(crate) fn model(&self) -> &Model {
        &self.substance.fluid().0
    }

    stored! {
        /// Temperature, K.
        t;
        /// Pressure, Pa.
        p;
        /// Density, kg/m³.
        rho;
        /// Specific enthalpy, J/kg.
        h;
        /// Specific entropy, J/(kg·K).
        s;
        /// Specific internal energy, J/kg.
        u;
    }

    derived! {
        /// Isochoric heat capacity, J/(kg·K).
        cv Cv;
        /// Isobaric heat capacity, J/(kg·K).
        cp Cp;
        /// Speed of sound, m/s.
        w W;
        /// Dynamic viscosity, Pa·s.
        mu Mu where Viscosity;
        /// Thermal conductivity, W/(m·K).
        lambda Lambda where Conductivity;
        /// Kinematic viscosity, m²/s.
        nu Nu where Viscosity;
    }

    /// Prandtl number.
    ///
    /// # Errors
    /// As for [`get`](Self::get).
    pub fn prandtl(&self) -> Result<f64, Error>
    where
        S: Viscosity + Conductivity,
    {
        self.get(Property::Prandtl)
    }

    /// The quality, from 0 to 1, if the state is saturated or two-phase.
    #[inline]
    pub fn q(&self) -> Option<f64> {
        (!self.solved.q.is_nan()).then_some(self.solved.q)
    }

    /// The phase.
    #[inline]
    pub fn phase(&self) -> Phase {
        self.status().phase().unwrap_or(Phase::TwoPhase)
    }

    /// The phase and the warnings, as an array call gives them.
    #[inline]
    pub fn status(&self) -> Status {
        self.solved.status()
    }

    /// The reasons, if any, to take this state with care.
    pub fn warnings(&self) -> impl Iterator<Item = crate::Warning> + use<S> {
        self.status().warnings()
    }

    /// Any property, in its [SI unit](Property::unit).
    ///
    /// # Errors
    /// [`NotAvailable`](crate::ErrorKind::NotAvailable) if the standard doesn't give it, or this
    /// state doesn't have it; [`OutOfRange`](crate::ErrorKind::OutOfRange) if a transport property
    /// has a narrower range than the state, or its formula is near a pole.
    ///
    /// ```
    /// use gssd_substances::{Benzene, Property, Substance};
    /// let hot = Benzene.at_t_p(700.0, 1e5)?;
    /// assert!(hot.get(Property::JouleThomson)? > 0.0);
    /// assert_eq!(hot.get(Property::Mu).unwrap_err().limit(), Some((Property::T, 675.0)));
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    #[inline]
    pub fn get(&self, property: Property) -> Result<f64, Error> {
        let model = self.model();
        let value = match self.solved.point.get(model.constants.r, property) {
            Some(value) => value,
            None if property == Property::Q => self.solved.q,
            None if property.is_transport() => {
                single::transport(model, self.substance.options(), &self.solved.lane(0), property)
            }
            None => Solver::new(model, self.substance.options(), 0.0).further_property(
                property,
                self.t(),
                self.rho(),
                self.solved.q,
            ),
        };
        if value.is_nan() {
            let (fluid, options) = (self.substance.fluid(), self.substance.options());
            Err(why_absent(fluid, options, [self.t(), self.p(), self.rho()], self.phase(), property).into())
        } else {
            Ok(value)
        }
    }

    /// A property per mole: ρ in mol/m³; h, u and the other energies in J/mol; s, cv and cp in
    /// J/(mol·K). Those that don't depend on the amount are unchanged.
    ///
    /// # Errors
    /// As for [`get`](Self::get).
    pub fn molar(&self, property: Property) -> Result<f64, Error> {
        Ok(per_mole(property, self.get(property)?, self.model().constants.molar_mass))
    }
}

/// Why the state at `t`, `p` and `rho` has no `property`. It takes no [`State`], so that the caller's can stay in registers.
#[cold]
fn why_absent(fluid: &Fluid, options: &Options, [t, p, rho]: [f64; 3], phase: Phase, property: Property) -> Cause {
    if property == Property::Q {
        return Cause::NotSaturated;
    } else if !fluid.has(property) {
        return Cause::NotInStandard(property);
    } else if phase == Phase::TwoPhase && !property.of_mixture() {
        return Cause::NotOfMixture(property);
    }
    for range in fluid.0.transport_ranges(property) {
        let limits = &range.stated;
        if !options.extrapolate && !limits.hold_t(t) {
            let (end, limit) = if t < limits.t_min { (End::Lower, limits.t_min) } else { (End::Upper, limits.t_max) };
            return Cause::TransportPastLimit(property, Property::T, end, limit);
        } else if !options.extrapolate && !limits.hold_p(p) {
            return Cause::TransportPastLimit(property, Property::P, End::Upper, limits.p_max);
        } else if Solver::new(&fluid.0, options, 0.0).near_fault(range, &Point { t, p, ..Point::filled(rho) }) {
            return Cause::NearPole(property, range.max_density.at(t));
        }
    }
    Cause::Unphysical(property)
}

impl<S: Substance> fmt::Debug for State<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("State");
        fields.field("substance", &self.substance.fluid().name());
        for property in [Property::T, Property::P, Property::Rho, Property::H, Property::S, Property::Q] {
            if let Ok(value) = self.get(property) {
                fields.field(property.name(), &value);
            }
        }
        fields.field("status", &self.status()).finish()
    }
}

/// A map of `substance`, `phase`, `warnings`, and each of T, p, ρ, h, s, u, cv, cp, w, μ, λ and q that exists, in SI.
#[cfg(feature = "serde")]
impl<S: Substance> serde::Serialize for State<S> {
    fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        use serde::ser::SerializeMap;
        struct Warnings(Status);
        impl serde::Serialize for Warnings {
            fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.collect_seq(self.0.warnings())
            }
        }
        let values =
            || Property::ALL[..=Property::Q as usize].iter().filter_map(|&name| Some((name, self.get(name).ok()?)));
        let mut map = serializer.serialize_map(Some(values().count() + 3))?;
        map.serialize_entry("substance", self.substance.fluid().name())?;
        for (property, value) in values() {
            map.serialize_entry(property.name(), &value)?;
        }
        map.serialize_entry("phase", &self.phase())?;
        map.serialize_entry("warnings", &Warnings(self.status()))?;
        map.end()
    }
}
