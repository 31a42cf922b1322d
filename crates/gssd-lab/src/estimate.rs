//! A value's uncertainty in the form that the standards print it: per cent, but absolute for h.

use gssd_core::internal::uncertainty_is_absolute;
use gssd_core::{Basis, Fluid, Property, Uncertainty};

use crate::quantity::{Quantity, System};
use crate::sink::{Cell, Column, Place, Sink};

/// The key of the uncertainty of `property`.
pub fn key(property: Property) -> String {
    if property == Property::P { "U_ps".into() } else { format!("U_{property}") }
}

/// The unit of [`printed`].
pub fn unit(property: Property, system: System) -> String {
    if uncertainty_is_absolute(property) { system.unit_of(property) } else { "%".into() }
}

/// The `absolute` uncertainty (SI) as printed. The standard's own gives the scale, so that 0.05 % stays 0.05.
/// It is infinite for a value of zero.
pub fn printed(property: Property, absolute: f64, standard: Uncertainty, system: System) -> f64 {
    match uncertainty_is_absolute(property) {
        true => system.convert_difference(property, absolute),
        false => standard.percent() * (absolute / standard.absolute()),
    }
}

/// The column for the uncertainty of `quantity`, if the substance can have one.
pub fn column(quantity: Quantity, fluid: &Fluid, system: System) -> Option<Column> {
    let property = quantity.property().filter(|&property| fluid.has_uncertainty(property))?;
    Some(Column { place: Place::Beneath, ..Column::new(key(property), unit(property, system)) })
}

/// Which of one row's uncertainties are stated and which inferred.
#[derive(Default)]
pub struct Bases {
    inferred: Vec<Property>,
    any_stated: bool,
}

impl Bases {
    /// Writes the value `si` of `property`, then its uncertainty: the absolute one in SI, and the standard's own part of it.
    pub fn write(
        &mut self,
        sink: &mut dyn Sink,
        property: Property,
        si: f64,
        uncertainty: Option<(f64, Uncertainty)>,
        system: System,
    ) {
        let value = system.convert(property, si);
        let Some((absolute, standard)) = uncertainty else {
            sink.cell(Cell::Number(value));
            return sink.cell(Cell::Empty);
        };
        sink.cell(Cell::Estimate(value, system.convert_difference(property, absolute)));
        sink.cell(Cell::Rough(printed(property, absolute, standard, system)));
        if standard.basis() == Basis::Stated {
            self.any_stated = true;
        } else if !self.inferred.contains(&property) {
            self.inferred.push(property);
        }
    }

    /// `stated`, `inferred`, or for a mixture of the two, `inferred: rho h`.
    pub fn describe(&self) -> String {
        match (self.any_stated, self.inferred.is_empty()) {
            (false, true) => String::new(),
            (true, true) => Basis::Stated.name().into(),
            (false, false) => Basis::Inferred.name().into(),
            (true, false) => {
                self.inferred.iter().fold("inferred:".into(), |text, property| format!("{text} {property}"))
            }
        }
    }
}
