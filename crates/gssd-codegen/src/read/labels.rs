//! The labels, such as `residual.b[3]`, by which the check and a file's errata refer to the numbers of a file.

use std::fmt;

use gssd_text::{Language, Worded, say};

use super::errata::Change;
use super::file::File;
use super::vocabulary::Purpose;
use crate::mistake::Mistakes;
use crate::notation::Number;
use crate::spelling;

/// What a number of a file is called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Its section and its name, such as `residual.b[3]`. For a number in a formula, the name is its line's.
    pub path: String,
    /// Whether it is one number in a longer line of a formula.
    pub is_inside: bool,
}

impl Worded for Label {
    fn worded(&self, language: Language) -> String {
        format!("{}{}", if self.is_inside { language.say("a number in ", "число в ") } else { "" }, self.path)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Language::English))
    }
}

impl File {
    /// Every number that a control value could depend on, with its label.
    pub fn coefficients(&self) -> Vec<(Label, &Number)> {
        let mut all = Vec::new();
        all.extend(self.constants.all().into_iter().map(|(key, number)| (format!("constants.{key}"), number)));
        for (j, term) in (1..).zip(&self.residual.terms) {
            all.extend(term.numbers().into_iter().map(|(column, number)| (format!("residual.{column}[{j}]"), number)));
        }
        all.extend(self.ideal.parameters().into_iter().map(|(key, number)| (format!("ideal.{key}"), number)));
        for term in &self.ideal.terms {
            let i = term.index;
            all.push((format!("ideal.a[{i}]"), &term.a));
            all.extend(term.delta.iter().map(|delta| (format!("ideal.delta[{i}]"), delta)));
        }
        let mut tables = vec![
            ("residual", &self.residual.z_terms),
            ("residual", &self.residual.coefficients),
            ("ideal", &self.ideal.coefficients),
        ];
        for section in self.correlations.iter().filter(|section| section.purpose.has_control_values()) {
            tables.push((section.name, &section.coefficients));
            let enhancement = section.enhancement.iter().flat_map(|parameters| parameters.all());
            all.extend(enhancement.map(|(key, number)| (format!("{}.{key}", section.name), number)));
        }
        for (section, cells) in tables {
            all.extend(cells.iter().map(|cell| (format!("{section}.{}", cell.reference()), &cell.number)));
        }
        let mut all: Vec<_> =
            all.into_iter().map(|(path, number)| (Label { path, is_inside: false }, number)).collect();
        for placed in self.formulas().into_iter().filter(|placed| placed.purpose.has_control_values()) {
            for (number, line, is_alone) in placed.formula.numbers() {
                all.push((
                    Label { path: format!("{}.{line}", placed.purpose.section()), is_inside: !is_alone },
                    number,
                ));
            }
        }
        all.sort_by_key(|(_, number)| number.span.start);
        all
    }

    /// The number that has `label`. Spaces in it don't count, so `b[1,2]` is `b[1, 2]`.
    pub(crate) fn coefficient(&self, label: &str) -> Option<&Number> {
        let is_it = |known: &str| known.replace(' ', "") == label.replace(' ', "");
        self.coefficients().into_iter().find(|(known, _)| is_it(&known.to_string())).map(|(_, number)| number)
    }

    /// Records a mistake for each erratum whose `coefficient` is not the label of a number.
    pub(super) fn check_errata_labels(&self, mistakes: &mut Mistakes) {
        for erratum in &self.errata {
            if let Change::Coefficient { label, label_span, .. } = &erratum.change
                && self.coefficient(label).is_none()
            {
                let all = self.coefficients();
                let known: Vec<&str> = all.iter().map(|(known, _)| known.path.as_str()).collect();
                mistakes.add(
                    label_span,
                    say!("the file has no such coefficient", "в файле нет такого коэффициента"),
                    spelling::expected(label, &known),
                );
            }
        }
    }
}

impl Purpose {
    /// Whether a control table can have values that depend on such a formula.
    pub(crate) fn has_control_values(self) -> bool {
        !matches!(self, Self::Uncertainty | Self::Melting)
    }
}
