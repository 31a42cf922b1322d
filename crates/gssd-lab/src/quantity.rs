//! What can be asked for, and the units that it is shown in.

use gssd_core::internal::per_mole;
use gssd_core::{Error, Fluid, Property};

use crate::message::{Result, quoted};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::refuse;
use crate::solver::State;

/// The properties that the standards' tables print, besides T and p.
pub const TABULATED: &[Property] = {
    use Property::*;
    &[Rho, H, S, Cv, Cp, W, Mu, Lambda]
};

/// The properties that are given unless others are asked for.
pub const USUAL: &[Property] = {
    use Property::*;
    &[T, P, Rho, H, S, U, Cv, Cp, W, Mu, Lambda, Q]
};

/// A property, or a derivative of one by another with a third held.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    Property(Property),
    Derivative([Property; 3]),
}

impl Quantity {
    /// Reads `rho`, or a derivative as `dp_dT_rho` or `(dp/dT)rho`.
    fn parse(text: &str) -> Result<Self> {
        let parts: Vec<_> = text.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()).collect();
        let (Some(of), Some(by)) = (parts.first(), parts.get(1)) else {
            return names::property(text).map(Self::Property);
        };
        let (Some(of), Some(by)) = (of.strip_prefix('d'), by.strip_prefix('d')) else {
            return names::property(text).map(Self::Property);
        };
        let find = |name| names::property(name).ok().filter(|&found| names::is_input(found) && found != Property::Q);
        match (find(of), find(by), parts.get(2).and_then(|held| find(held))) {
            (Some(of), Some(by), Some(held)) if by != held && parts.len() == 3 => Ok(Self::Derivative([of, by, held])),
            _ => refuse!(
                "{} is not a derivative: write dp_dT_rho for ∂p/∂T at constant rho, among T, p, rho, h, s and u",
                quoted(text)
            ),
        }
    }

    pub fn key(self) -> String {
        match self {
            Self::Property(property) => property.name().into(),
            Self::Derivative([of, by, held]) => format!("d{of}_d{by}_{held}"),
        }
    }

    pub fn property(self) -> Option<Property> {
        match self {
            Self::Property(property) => Some(property),
            Self::Derivative(_) => None,
        }
    }

    /// Its value in SI.
    pub fn at(self, state: &State<'_>) -> Result<f64, Error> {
        match self {
            Self::Property(property) => state.get(property),
            Self::Derivative([of, by, held]) => state.derivative(of, by, held),
        }
    }
}

/// The quantities that are named, each once, or those of `usual` that `fluid` has.
pub fn choose(names: &[String], usual: &[Property], fluid: &Fluid) -> Result<Vec<Quantity>> {
    let available = |list: &[Property]| -> Vec<_> {
        list.iter().filter(|&&property| fluid.has(property)).map(|&property| Quantity::Property(property)).collect()
    };
    if names.is_empty() {
        return Ok(available(usual));
    }
    let mut chosen = Vec::new();
    // The phase is always given, so asking for it is no mistake.
    for name in names.iter().map(|name| name.trim()).filter(|&name| name != "phase") {
        let named = if name == "all" { available(Property::ALL) } else { vec![Quantity::parse(name)?] };
        for quantity in named {
            if let Some(property) = quantity.property().filter(|&property| !fluid.has(property)) {
                refuse!("{} does not give {property} for {}: don't ask for it", fluid.standard(), fluid.name());
            } else if !chosen.contains(&quantity) {
                chosen.push(quantity);
            }
        }
    }
    Ok(chosen)
}

/// The units of the output.
#[derive(Clone, Copy, Default)]
pub struct System {
    si: bool,
    /// In kg/mol, if values are per mole.
    molar_mass: Option<f64>,
    /// The units that the user has chosen for single properties, in the order of [`names::MEASURABLE`].
    chosen: [Option<Unit>; names::MEASURABLE.len()],
    /// Whether there is any. Without one, the cells of a long table skip the search.
    has_chosen: bool,
}

impl System {
    /// Reads `standard` or `si`, and units of single properties such as `T=C`. With `molar`, the other values are per mole.
    pub fn new(words: &[String], molar: bool, fluid: &Fluid) -> Result<Self> {
        let mut system = Self { molar_mass: molar.then(|| fluid.molar_mass()), ..Self::default() };
        for word in words {
            if !word.contains('=') {
                system.si = match &*word.to_lowercase() {
                    "standard" => false,
                    "si" => true,
                    _ => refuse!("{} is not standard, si, or a property with its unit, as in T=C,p=bar", quoted(word)),
                };
                continue;
            }
            let (property, unit) = Unit::assigned(word)?;
            if unit.gauge {
                refuse!("pressures are given out as absolute ones, and {} is a gauge unit", unit.name);
            }
            let place = names::MEASURABLE.iter().position(|&known| known == property).unwrap_or_default();
            system.has_chosen = true;
            system.chosen[place] = Some(unit.settled(fluid.molar_mass(), None)?);
        }
        Ok(system)
    }

    pub fn is_si(&self) -> bool {
        self.si
    }

    /// The unit that the user has chosen for `property` alone.
    #[inline]
    pub fn chosen(&self, property: Property) -> Option<Unit> {
        if !self.has_chosen {
            return None;
        }
        self.chosen[names::MEASURABLE.iter().position(|&known| known == property)?]
    }

    /// A difference or an uncertainty of `property` in SI, in these units. Unlike a value in °C, it has no offset.
    #[inline]
    pub fn convert_difference(&self, property: Property, si: f64) -> f64 {
        self.chosen(property).map_or_else(|| self.convert(property, si), |unit| si / unit.size())
    }

    /// Like [`show`](Self::show), for a difference or an uncertainty.
    pub fn show_difference(&self, quantity: Quantity, si: f64) -> f64 {
        quantity.property().map_or_else(|| self.show(quantity, si), |property| self.convert_difference(property, si))
    }

    pub fn unit_of(&self, property: Property) -> String {
        if let Some(unit) = self.chosen(property) {
            return unit.name.into();
        }
        let unit = if self.si { property.unit() } else { property.standard_unit() };
        if self.molar_mass.is_some() { unit.replace("kg", if self.si { "mol" } else { "kmol" }) } else { unit.into() }
    }

    pub fn unit(&self, quantity: Quantity) -> String {
        let enclosed = |property| {
            Some(self.unit_of(property)).map(|unit| if unit.contains('/') { format!("({unit})") } else { unit })
        };
        match quantity {
            Quantity::Property(property) => self.unit_of(property),
            Quantity::Derivative([of, by, _]) => {
                [of, by].into_iter().filter_map(enclosed).collect::<Vec<_>>().join("/")
            }
        }
    }

    /// A value of `property` in SI, in these units.
    #[inline]
    pub fn convert(&self, property: Property, si: f64) -> f64 {
        if let Some(unit) = self.chosen(property) {
            return unit.express(si);
        }
        let value = if self.si { si } else { property.to_standard(si) };
        let Some(molar_mass) = self.molar_mass else { return value };
        per_mole(property, value, if self.si { molar_mass } else { 1e3 * molar_mass })
    }

    #[inline]
    pub fn show(&self, quantity: Quantity, si: f64) -> f64 {
        match quantity {
            Quantity::Property(property) => self.convert(property, si),
            Quantity::Derivative([of, by, _]) => self.convert_difference(of, si) / self.convert_difference(by, 1.0),
        }
    }
}
