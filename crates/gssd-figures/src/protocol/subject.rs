//! What a protocol is written from.

use gssd_core::{Fluid, Property};
use gssd_lab::compare::Comparison;
use gssd_lab::form::Account;
use gssd_lab::language::{Language, Worded};
use gssd_lab::message::Message;

use crate::Style;

/// A comparison that has been run with its rows kept, and all else that its protocol states.
pub struct Protocol<'a> {
    /// The substance that the measurements were compared with.
    pub fluid: &'a Fluid,
    /// Whether that is a built-in standard. Otherwise the protocol says that it is the user's own file.
    pub is_built_in: bool,
    /// The results.
    pub comparison: &'a Comparison,
    /// How the input file was read.
    pub account: &'a Account,
    /// The input file, for its SHA-256. A table in memory has none.
    pub file: Option<&'a [u8]>,
    /// The options that change the standard's values, such as another zero of enthalpy.
    pub conditions: &'a [Message],
    /// The program's version, such as `0.1.0`.
    pub version: &'a str,
    /// The protocol's language.
    pub language: Language,
}

impl Style {
    /// The style of a comparison's figures: in the units of its file, or in those that the user chose.
    pub fn of_comparison(comparison: &Comparison, language: Language) -> Self {
        let measured = comparison.series.iter().map(|series| series.property());
        let properties = measured.chain(comparison.input_units.map(|input| input.0)).chain([Property::T, Property::P]);
        Self { language, units: properties.map(|property| (property, comparison.unit_of(property))).collect() }
    }
}

impl Protocol<'_> {
    pub(super) fn say<'t>(&self, english: &'t str, russian: &'t str) -> &'t str {
        self.language.say(english, russian)
    }

    /// `sentence` in the protocol's language, with its quotation marks.
    pub fn worded(&self, sentence: &impl Worded) -> String {
        self.language.quotation_marks(&sentence.worded(self.language))
    }

    pub(super) fn style(&self) -> Style {
        Style::of_comparison(self.comparison, self.language)
    }
}
