//! A substance file, once it has been read.

use gssd_text::Sentence;

use super::constants::{Constants, Range};
use super::control::ControlPoint;
use super::control_header::RestoredColumn;
use super::correlation::Correlation;
use super::errata::Erratum;
use super::formulas::Placed;
use super::ideal::Ideal;
use super::residual::Residual;
use super::vocabulary::Purpose;
use crate::mistake::{Source, Span};

/// A substance file with no mistake of form.
#[derive(Clone, Debug)]
pub struct File {
    /// The file's name and text.
    pub source: Source,
    /// The substance's name.
    pub name: String,
    /// Where the name is.
    pub name_span: Span,
    /// The substance's other names.
    pub aliases: Vec<String>,
    /// The standard, or the other source, that the file is typed from.
    pub standard: String,
    /// The section `[constants]`.
    pub constants: Constants,
    /// The section `[range]`.
    pub range: Range,
    /// The section `[residual]`.
    pub residual: Residual,
    /// The section `[ideal]`.
    pub ideal: Ideal,
    /// The sections that consist of a formula, such as `[viscosity]`.
    pub correlations: Vec<Correlation>,
    /// The tables that the control values come from.
    pub control_source: String,
    /// Where the header of `[control]` is.
    pub control_span: Span,
    /// The rows of all the control tables.
    pub control: Vec<ControlPoint>,
    /// Whether `[control]` has `molar = true`.
    pub control_is_molar: bool,
    /// The columns of the control tables that are read by their place, since a scan has spoilt their names.
    pub restored_columns: Vec<RestoredColumn>,
    /// The file's departures from the printed text.
    pub errata: Vec<Erratum>,
    /// The section `[russian]`: English texts of the file, each with its translation for the Russian record.
    pub russian: Vec<(String, String)>,
}

impl File {
    /// The section called `name`, if the file has it.
    pub fn correlation(&self, name: &str) -> Option<&Correlation> {
        self.correlations.iter().find(|correlation| correlation.name == name)
    }

    /// A `text` of the file's author, with the translation that `[russian]` has for it, if any.
    pub fn translated(&self, text: &str) -> Sentence {
        Sentence::new(text, self.russian.iter().find(|entry| entry.0 == text).map_or(text, |entry| &entry.1))
    }

    /// Every formula of the file.
    pub(crate) fn formulas(&self) -> Vec<Placed<'_>> {
        all_formulas(Some(&self.residual), Some(&self.ideal), &self.correlations)
    }
}

/// The formulas of those sections that could be read, with viscosity before conductivity.
pub(super) fn all_formulas<'a>(
    residual: Option<&'a Residual>,
    ideal: Option<&'a Ideal>,
    correlations: &'a [Correlation],
) -> Vec<Placed<'a>> {
    let mut all = Vec::new();
    let mut add = |purpose, formula: Option<&'a _>, coefficients: &'a [_], units: &'a [_]| {
        all.extend(formula.map(|formula| Placed { purpose, formula, coefficients, units }));
    };
    if let Some(Residual { extra, explicit, coefficients, .. }) = residual {
        add(Purpose::ResidualExtra, extra.as_ref(), coefficients, &[]);
        explicit.iter().for_each(|given| add(given.purpose, Some(&given.formula), coefficients, &given.units));
    }
    if let Some(Ideal { extra, heat_capacity, coefficients, .. }) = ideal {
        add(Purpose::IdealExtra, extra.as_ref(), coefficients, &[]);
        heat_capacity.iter().for_each(|given| add(given.purpose, Some(&given.formula), coefficients, &given.units));
    }
    correlations.iter().for_each(|section| add(section.purpose, Some(&section.formula), &section.coefficients, &[]));
    all
}
