//! A substance chosen at run time, and what can be asked about any substance.

use core::fmt;
use core::ops::RangeInclusive;

use crate::Property;
use crate::model::Model;

/// A substance as a value: found by name, loaded from a file, or taken from a static type with
/// [`Substance::fluid`](crate::Substance::fluid). `&Fluid` is a [`Substance`](crate::Substance),
/// and as fast as the static types. A clone shares its tables with the original.
#[derive(Clone)]
pub struct Fluid(pub(crate) Model);

impl Fluid {
    /// The name, such as `n-butane`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its other names.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        self.0.aliases.lines()
    }

    /// The standard that defines it, such as `GOST R 8.998-2021`.
    pub fn standard(&self) -> &str {
        &self.0.standard
    }

    /// The text of the substance file that it was made from.
    pub fn source(&self) -> &str {
        &self.0.source
    }

    /// Molar mass, kg/mol.
    pub fn molar_mass(&self) -> f64 {
        self.0.constants.molar_mass
    }

    /// Specific gas constant as the standard prints it, J/(kg·K).
    pub fn gas_constant(&self) -> f64 {
        self.0.constants.r
    }

    /// The standard's range of temperature, K.
    pub fn t_range(&self) -> RangeInclusive<f64> {
        self.0.range.t_min..=self.0.range.t_max
    }

    /// The standard's highest pressure, Pa.
    pub fn p_max(&self) -> f64 {
        self.0.range.p_max
    }

    /// Temperature of the equation's own critical point, K. It differs a little from the printed Tc.
    pub fn critical_t(&self) -> f64 {
        self.0.critical.t
    }

    /// Pressure of the equation's own critical point, Pa.
    pub fn critical_p(&self) -> f64 {
        self.0.critical.p
    }

    /// Density of the equation's own critical point, kg/m³.
    pub fn critical_rho(&self) -> f64 {
        self.0.critical.rho
    }

    /// Whether the standard gives `property`. Only viscosity, conductivity and what follows from them can be missing.
    pub fn has(&self, property: Property) -> bool {
        let (viscosity, conductivity) = (self.0.viscosity.is_some(), self.0.conductivity.is_some());
        match property {
            Property::Mu | Property::Nu => viscosity,
            Property::Lambda => conductivity,
            Property::Prandtl => viscosity && conductivity,
            _ => true,
        }
    }

    /// Whether the substance file gives the [surface tension](crate::Saturation::surface_tension).
    pub fn has_surface_tension(&self) -> bool {
        self.0.surface_tension
    }

    /// Whether the substance file gives an uncertainty for `property`; for `p`, that of the saturation pressure.
    pub fn has_uncertainty(&self, property: Property) -> bool {
        let given = |property| self.0.uncertainty_slot(property).is_some();
        match property {
            Property::Nu => given(Property::Mu) && given(Property::Rho),
            _ => given(property),
        }
    }
}

impl fmt::Debug for Fluid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fluid").field(&self.name()).finish()
    }
}
