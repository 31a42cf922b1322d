//! The labels, such as `residual.b[3]`, by which the check and a file's errata refer to the numbers of a file.

use super::errata::Change;
use super::file::File;
use super::vocabulary::Purpose;
use crate::mistake::Mistakes;
use crate::notation::Number;
use crate::spelling;

impl File {
    /// Every number that a control value could depend on, with its label.
    pub fn coefficients(&self) -> Vec<(String, &Number)> {
        let mut all = Vec::new();
        all.extend(self.constants.all().into_iter().map(|(key, number)| (format!("constants.{key}"), number)));
        for (j, term) in (1..).zip(&self.residual.terms) {
            all.extend(term.numbers().into_iter().map(|(column, number)| (format!("residual.{column}[{j}]"), number)));
        }
        all.extend(self.ideal.parameters().into_iter().map(|(key, number)| (format!("ideal.{key}"), number)));
        for (i, term) in (1..).zip(&self.ideal.terms) {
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
        for placed in self.formulas().into_iter().filter(|placed| placed.purpose.has_control_values()) {
            all.extend(placed.formula.numbers(placed.purpose.section()));
        }
        all.sort_by_key(|(_, number)| number.span.start);
        all
    }

    /// The number that has `label`. Spaces in it don't count, so `b[1,2]` is `b[1, 2]`.
    pub(crate) fn coefficient(&self, label: &str) -> Option<&Number> {
        let is_it = |known: &str| known.replace(' ', "") == label.replace(' ', "");
        self.coefficients().into_iter().find(|(known, _)| is_it(known)).map(|(_, number)| number)
    }

    /// Records a mistake for each erratum whose `coefficient` is not the label of a number.
    pub(super) fn check_errata_labels(&self, mistakes: &mut Mistakes) {
        for erratum in &self.errata {
            if let Change::Coefficient { label, label_span, .. } = &erratum.change
                && self.coefficient(label).is_none()
            {
                let all = self.coefficients();
                let known: Vec<&str> = all.iter().map(|(known, _)| known.as_str()).collect();
                mistakes.add(label_span, "the file has no such coefficient", spelling::expected(label, &known));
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
