//! How values, uncertainties and deviations are expressed. Every interface takes these rules from here.

use crate::{Property, Uncertainty};

/// Whether the standards print the uncertainty of `property` in the property's own unit.
///
/// They do so for enthalpy alone. Every other uncertainty is printed in per cent of the value.
#[inline(always)]
pub const fn uncertainty_is_absolute(property: Property) -> bool {
    matches!(property, Property::H)
}

/// The unit in which the standards print the uncertainty of `property`: `%`, or `kJ/kg` for enthalpy.
pub const fn printed_uncertainty_unit(property: Property) -> &'static str {
    if uncertainty_is_absolute(property) { property.standard_unit() } else { "%" }
}

/// The `uncertainty` of `property` as the standards print it, in [`printed_uncertainty_unit`].
pub fn printed_uncertainty(property: Property, uncertainty: Uncertainty) -> f64 {
    if uncertainty_is_absolute(property) { property.to_standard(uncertainty.absolute()) } else { uncertainty.percent() }
}

/// Whether a measurement's deviation from the standard is given in the property's own unit, and not in per cent.
///
/// A percentage means nothing where the zero is a convention (a temperature scale, the energies) or is a value that
/// the property passes through (the quality, the Joule–Thomson and virial coefficients).
pub const fn deviation_is_absolute(property: Property) -> bool {
    use Property::*;
    matches!(property, T | Q | H | U | Gibbs | Helmholtz | JouleThomson | SecondVirial | ThirdVirial)
}

/// The power of the molar mass that turns a value of `property` per unit of mass into a value per mole.
///
/// It is −1 for the density, 1 for the specific energies, entropy, heat capacities and second virial coefficient, 2 for
/// the third, and 0 for the properties that don't depend on the amount of substance.
#[inline]
pub const fn molar_mass_power(property: Property) -> i32 {
    use Property::*;
    match property {
        Rho => -1,
        H | S | U | Cv | Cp | Gibbs | Helmholtz | Cp0 | SecondVirial => 1,
        ThirdVirial => 2,
        _ => 0,
    }
}

/// A `value` of `property` per unit of mass, converted to a value per mole.
///
/// With `molar_mass` in kg/mol the result is per mole, and with it in kg/kmol the result is per kilomole.
#[inline]
pub fn per_mole(property: Property, value: f64, molar_mass: f64) -> f64 {
    match molar_mass_power(property) {
        0 => value,
        1 => value * molar_mass,
        2.. => value * molar_mass * molar_mass,
        ..0 => value / molar_mass,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_power_of_the_molar_mass_takes_the_kilogram_out_of_the_unit() {
        for &property in Property::ALL {
            let unit = property.unit();
            let expected = if unit.starts_with("kg") {
                -1
            } else {
                i32::from(unit.contains("kg")) + i32::from(unit.contains("kg2"))
            };
            assert_eq!(molar_mass_power(property), expected, "{property}");
        }
    }
}
