//! The `uom` feature: calls that take and give quantities with units.

use uom::si::f64::{
    AvailableEnergy, DynamicViscosity, MassDensity, Pressure, Ratio, SpecificHeatCapacity, ThermalConductivity,
    ThermodynamicTemperature, Velocity,
};
use uom::si::{Dimension, Quantity, SI};

use crate::error::Cause;
use crate::{Error, Pair, Property, State, Substance};

/// A property, with the type of quantity that measures it.
///
/// ```
/// use gssd_substances::{Substance, Toluene, quantities as q};
/// use uom::si::f64::{Pressure, ThermodynamicTemperature};
/// use uom::si::{mass_density::gram_per_cubic_centimeter, pressure::bar, thermodynamic_temperature::degree_celsius};
///
/// let t = q::T.of(ThermodynamicTemperature::new::<degree_celsius>(26.85));
/// let state = q::state(Toluene, t, q::P.of(Pressure::new::<bar>(1.0)))?;
/// assert_eq!(format!("{:.5}", q::RHO.get(&state)?.get::<gram_per_cubic_centimeter>()), "0.86051");
/// # Ok::<(), gssd_substances::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Typed<Q>(Property, core::marker::PhantomData<Q>);

/// A property's value, ready to be an input of [`state`].
#[derive(Clone, Copy, Debug)]
pub struct Input(Property, f64);

impl<D: Dimension + ?Sized> Typed<Quantity<D, SI<f64>, f64>> {
    /// This property with the value `quantity`.
    pub fn of(self, quantity: Quantity<D, SI<f64>, f64>) -> Input {
        Input(self.0, quantity.value)
    }

    /// This property of `state`.
    ///
    /// # Errors
    /// As for [`State::get`].
    pub fn get<S: Substance>(self, state: &State<S>) -> Result<Quantity<D, SI<f64>, f64>, Error> {
        Ok(Quantity {
            dimension: core::marker::PhantomData,
            units: core::marker::PhantomData,
            value: state.get(self.0)?,
        })
    }
}

/// The state that two inputs fix, in either order.
///
/// # Errors
/// The two are not a [`Pair`]; any error of [`Substance::at`].
pub fn state<S: Substance>(substance: S, a: Input, b: Input) -> Result<State<S>, Error> {
    let (pair, a, b) =
        Pair::arrange((a.0, a.1), (b.0, b.1)).ok_or(Cause::BadCall("these two properties don't fix a state"))?;
    substance.at(pair, a, b)
}

macro_rules! typed {
    ($($name:ident $property:ident $quantity:ident $doc:literal;)*) => {$(
        #[doc = $doc]
        pub const $name: Typed<$quantity> = Typed(Property::$property, core::marker::PhantomData);
    )*};
}

typed! {
    T T ThermodynamicTemperature "Temperature.";
    P P Pressure "Pressure.";
    RHO Rho MassDensity "Density.";
    H H AvailableEnergy "Specific enthalpy.";
    S S SpecificHeatCapacity "Specific entropy.";
    U U AvailableEnergy "Specific internal energy.";
    CV Cv SpecificHeatCapacity "Isochoric heat capacity.";
    CP Cp SpecificHeatCapacity "Isobaric heat capacity.";
    W W Velocity "Speed of sound.";
    MU Mu DynamicViscosity "Dynamic viscosity.";
    LAMBDA Lambda ThermalConductivity "Thermal conductivity.";
    Q Q Ratio "Quality.";
}
