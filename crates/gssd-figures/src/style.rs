//! The language and the units of a figure.

use gssd_core::Property;
use gssd_lab::language::Language;
use gssd_lab::notation::names::MEASURABLE;
use gssd_lab::notation::unit::Unit;
use gssd_lab::quantity::System;

use crate::notation::{capital, greek, number};

/// How a figure is worded. The default is English, in the standards' units.
#[derive(Clone, Debug, Default)]
pub struct Style {
    /// The language of its words, units and decimal marks.
    pub language: Language,
    /// The properties that are shown in other units than the standards'.
    pub units: Vec<(Property, Unit)>,
}

impl Style {
    /// The style with the units that the user has chosen for single properties in `system`.
    pub fn of_system(system: &System, language: Language) -> Self {
        let chosen = MEASURABLE.into_iter().filter_map(|property| Some((property, system.chosen(property)?)));
        Self { language, units: chosen.collect() }
    }

    fn chosen(&self, property: Property) -> Option<Unit> {
        self.units.iter().find(|entry| entry.0 == property).map(|entry| entry.1)
    }

    pub(crate) fn say<'t>(&self, english: &'t str, russian: &'t str) -> &'t str {
        self.language.say(english, russian)
    }

    /// A value in SI, in the unit that it is shown in.
    pub(crate) fn shown(&self, property: Property, si: f64) -> f64 {
        self.chosen(property).map_or(property.to_standard(si), |unit| unit.express(si))
    }

    /// A difference in SI, in that unit. Unlike a value in °C, it has no offset.
    pub(crate) fn shown_difference(&self, property: Property, si: f64) -> f64 {
        self.chosen(property).map_or(property.to_standard(si), |unit| si / unit.size())
    }

    /// The inverse of [`shown`](Self::shown).
    pub(crate) fn si(&self, property: Property, shown: f64) -> f64 {
        self.chosen(property).map_or(property.to_si(shown), |unit| unit.to_si(shown))
    }

    pub(crate) fn unit(&self, property: Property) -> String {
        self.language.unit(self.chosen(property).map_or(property.standard_unit(), |unit| unit.name))
    }

    pub(crate) fn number(&self, value: f64) -> String {
        self.language.digits(&number(value))
    }

    /// `5 MPa`, to at most `digits` significant digits.
    pub(crate) fn quantity(&self, property: Property, si: f64, digits: usize) -> String {
        format!("{} {}", self.number(crate::notation::rounded(self.shown(property, si), digits)), self.unit(property))
    }

    /// The property's symbol. By custom, a temperature in °C is a small t.
    pub(crate) fn symbol(&self, property: Property) -> String {
        if self.chosen(property).is_some_and(|unit| unit.name == "°C") { "t".into() } else { greek(property.name()) }
    }

    /// `pressure p, MPa`.
    pub(crate) fn name(&self, property: Property) -> String {
        let name = format!("{} {}, {}", self.language.property(property), self.symbol(property), self.unit(property));
        name.trim_end_matches([',', ' ']).into()
    }

    pub(crate) fn axis_title(&self, property: Property) -> String {
        capital(&self.name(property))
    }
}
