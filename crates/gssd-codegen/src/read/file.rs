//! A substance file, once it has been read.

use super::constants::{Constants, Range};
use super::control::ControlPoint;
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
    let mut add = |purpose, formula: Option<&'a _>, coefficients: &'a [_]| {
        all.extend(formula.map(|formula| Placed { purpose, formula, coefficients }));
    };
    if let Some(residual) = residual {
        add(Purpose::ResidualExtra, residual.extra.as_ref(), &residual.coefficients);
    }
    if let Some(ideal) = ideal {
        add(Purpose::IdealExtra, ideal.extra.as_ref(), &ideal.coefficients);
        add(Purpose::IdealHeatCapacity, ideal.heat_capacity.as_ref().map(|given| &given.cp0), &ideal.coefficients);
    }
    correlations.iter().for_each(|section| add(section.purpose, Some(&section.formula), &section.coefficients));
    all
}
