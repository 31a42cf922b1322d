//! From the text of a substance file to a checked [`File`]. Nothing here evaluates an equation.

mod cells;
mod constants;
mod control;
mod correlation;
mod encoding;
mod errata;
pub(crate) mod keys;
pub(crate) mod number;
pub(crate) mod table;
mod terms;

pub use constants::{Constants, Range};
pub use control::{Column, ControlPoint, Printed};
pub use correlation::{Correlation, ENHANCEMENT};
pub use errata::{Change, CorrectedCell, Erratum};
pub use number::Number;
pub use terms::{Coefficient, IdealTerm, Shape, Term};

use keys::Section;

use crate::formula::Formula;
use crate::mistake::{Error, Mistakes, Source, Span};
use crate::spelling;

/// The version of the file format.
pub const FORMAT: f64 = 1.0;
const LONGEST_NAME: usize = 64;

/// One part of the Helmholtz function.
#[derive(Clone, Debug)]
pub struct Part<T> {
    /// The table that it comes from.
    pub source: String,
    /// Its rows.
    pub terms: Vec<T>,
    /// A formula added to them.
    pub extra: Option<Formula>,
    /// The section's header.
    pub span: Span,
}

/// A substance file with no mistake of form.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct File {
    pub source: Source,
    pub name: String,
    pub name_span: Span,
    pub aliases: Vec<String>,
    pub standard: String,
    pub constants: Constants,
    pub range: Range,
    pub residual: Part<Term>,
    pub ideal: Part<IdealTerm>,
    /// Δh0 and Δs0.
    pub offsets: [Number; 2],
    /// Those of viscosity, conductivity, uncertainty and melting that it has.
    pub correlations: Vec<Correlation>,
    pub control_source: String,
    pub control: Vec<ControlPoint>,
    pub errata: Vec<Erratum>,
}

/// Whether `name` can be a substance's name: lower-case Latin letters and digits, with single hyphens.
pub fn is_name(name: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    name.len() <= LONGEST_NAME && name.split('-').all(is_word)
}

impl File {
    /// Reads `source`, or gives all its mistakes.
    pub fn read(source: Source) -> Result<Self, Error> {
        if source.text.trim().is_empty() {
            let name = &source.name;
            return Err(Error::plain(format_args!("{name} is empty: `gssd new NAME` writes a file to fill in")));
        }
        let mut mistakes = Mistakes::default();
        let file =
            keys::parse(&source.text, &mut mistakes).and_then(|table| Self::sections(&source, &table, &mut mistakes));
        match file {
            Some(file) if mistakes.count() == 0 => Ok(file),
            _ => Err(mistakes.into_error(&source)),
        }
    }

    fn sections(source: &Source, table: &toml::de::DeTable<'_>, mistakes: &mut Mistakes) -> Option<Self> {
        let known = [
            "format",
            "name",
            "aliases",
            "standard",
            "constants",
            "range",
            "residual",
            "ideal",
            "viscosity",
            "conductivity",
            "uncertainty",
            "melting",
            "control",
            "errata",
        ];
        let top = Section::new(&source.text, "the file", 0..0, table, &known, mistakes);
        if let Some(format) = top.number("format", mistakes).filter(|format| format.value != FORMAT) {
            *mistakes = Mistakes::default();
            return mistakes.fail(
                &format.span,
                format!("format {} is unknown to this version", format.text),
                "expected 1; a later format needs a later gssd",
            );
        }
        let required = [
            ("format", "1"),
            ("name", "the substance's name, such as \"n-butane\""),
            ("standard", "the standard's number"),
            ("constants", "a section with Table А.1"),
            ("range", "a section with the standard's range"),
            ("residual", "a section with Table А.2"),
            ("ideal", "a section with Table А.3"),
        ];
        top.require(&required, mistakes);
        let (name, aliases, standard) = Self::names(&top, mistakes);
        let constants = constants::constants(&top, mistakes);
        let range = constants::range(&top, constants.as_ref(), mistakes);
        let residual = top.section("residual", &["source", "terms", "extra"], mistakes);
        let residual = residual.and_then(|section| part(&section, terms::residual, mistakes));
        let ideal = top.section("ideal", &["source", "dh0", "ds0", "terms", "extra"], mistakes);
        let offsets = ideal.as_ref().map(|section| {
            section.require(&[("dh0", "Δh0 in kJ/kg, or 0"), ("ds0", "Δs0 in kJ/(kg·K), or 0")], mistakes);
            ["dh0", "ds0"].map(|key| section.number(key, mistakes))
        });
        let ideal = ideal.and_then(|section| part(&section, terms::ideal, mistakes));
        let names = ["viscosity", "conductivity", "uncertainty", "melting"];
        let correlations: Vec<_> =
            names.into_iter().filter_map(|name| correlation::read(&top, name, mistakes)).collect();
        let extras = [
            residual.as_ref().and_then(|part| part.extra.as_ref()),
            ideal.as_ref().and_then(|part| part.extra.as_ref()),
        ];
        let present = names.map(|name| top.has(name));
        crate::physics::check_formulas(constants.as_ref(), extras, &correlations, [present[0], present[1]], mistakes);

        let (mut control, mut control_source, before) = (Vec::new(), String::new(), mistakes.count());
        if let Some(section) = top.section("control", &["source", "saturation", "single_phase"], mistakes) {
            control_source = section.note("source", mistakes);
            for key in ["saturation", "single_phase"] {
                if let Some(text) = section.text(key, mistakes) {
                    control::read(&text, key == "saturation", &mut control, mistakes);
                }
            }
        }
        let tables_are_sound = mistakes.count() == before;
        let errata = top.sections("errata", &errata::KEYS, mistakes);
        let errata = errata
            .iter()
            .filter(|_| tables_are_sound)
            .filter_map(|section| errata::read(section, &control, mistakes))
            .collect();

        let (name, [dh0, ds0]) = (name?, offsets?);
        let file = Self {
            source: source.clone(),
            name: name.value,
            name_span: name.span,
            aliases,
            standard,
            constants: constants?,
            range: range?,
            residual: residual?,
            ideal: ideal?,
            offsets: [dh0?, ds0?],
            correlations,
            control_source,
            control,
            errata,
        };
        if mistakes.count() == 0 {
            file.check_errata_labels(mistakes);
        }
        Some(file)
    }

    fn names(top: &Section<'_>, mistakes: &mut Mistakes) -> (Option<keys::Text>, Vec<String>, String) {
        let (name, standard) = (top.text("name", mistakes), top.text("standard", mistakes));
        if let Some(name) = name.as_ref().filter(|name| !is_name(&name.value)) {
            let expected = "expected lower-case Latin letters, digits and hyphens, such as \"n-butane\"; other names go in `aliases`";
            mistakes.add(&name.span, "this can't be a substance's name", expected);
        }
        let aliases = top.texts("aliases", mistakes).unwrap_or_default();
        for text in aliases.iter().chain(&standard) {
            if text.value.trim().is_empty() {
                mistakes.add(&text.span, "this is not filled in", "expected text between the quotes");
            } else if text.value.contains(char::is_control) || text.value.len() > 4 * LONGEST_NAME {
                mistakes.add(
                    &text.span,
                    "this is not one short line of text",
                    "expected 1 to 256 bytes, with no line break",
                );
            }
        }
        (
            name,
            aliases.into_iter().map(|alias| alias.value).collect(),
            standard.map(|text| text.value).unwrap_or_default(),
        )
    }

    fn check_errata_labels(&self, mistakes: &mut Mistakes) {
        let coefficients = self.coefficients();
        for erratum in &self.errata {
            if let Change::Coefficient { label, label_span, .. } = &erratum.change
                && !coefficients.iter().any(|known| known.0 == *label)
            {
                let known: Vec<&str> = coefficients.iter().map(|known| known.0.as_str()).collect();
                mistakes.add(label_span, "the file has no such coefficient", spelling::expected(label, &known));
            }
        }
    }

    /// The section called `name`, if the file has it.
    pub fn correlation(&self, name: &str) -> Option<&Correlation> {
        self.correlations.iter().find(|correlation| correlation.name == name)
    }

    /// Every number that the control values depend on, with a label such as `residual.b[3]`.
    pub fn coefficients(&self) -> Vec<(String, &Number)> {
        let mut all: Vec<_> =
            self.constants.all().into_iter().map(|(key, number)| (format!("constants.{key}"), number)).collect();
        for (index, term) in (1..).zip(&self.residual.terms) {
            all.extend(
                term.numbers().into_iter().map(|(column, number)| (format!("residual.{column}[{index}]"), number)),
            );
        }
        all.extend(self.residual.extra.iter().flat_map(|extra| extra.numbers("residual")));
        all.extend(["ideal.dh0", "ideal.ds0"].map(String::from).into_iter().zip(&self.offsets));
        for (index, term) in (1..).zip(&self.ideal.terms) {
            all.push((format!("ideal.a[{index}]"), &term.a));
            all.extend(term.delta.iter().map(|delta| (format!("ideal.delta[{index}]"), delta)));
        }
        all.extend(self.ideal.extra.iter().flat_map(|extra| extra.numbers("ideal")));
        for section in ["viscosity", "conductivity"].into_iter().filter_map(|name| self.correlation(name)) {
            let name = section.name;
            all.extend(
                section.coefficients.iter().map(|cell| (format!("{name}.{}[{}]", cell.name, cell.index), &cell.number)),
            );
            all.extend(section.formula.numbers(name));
            all.extend(ENHANCEMENT.iter().map(|key| format!("{name}.{key}")).zip(&section.enhancement));
        }
        all
    }
}

fn part<T>(
    section: &Section<'_>,
    rows: fn(&keys::Text, &mut Mistakes) -> Vec<T>,
    mistakes: &mut Mistakes,
) -> Option<Part<T>> {
    section.require(&[("terms", "the table of terms")], mistakes);
    let terms = section.text("terms", mistakes).map(|text| rows(&text, mistakes));
    let extra = section.text("extra", mistakes).map(|text| Formula::extra(&text, mistakes));
    Some(Part { source: section.note("source", mistakes), terms: terms?, extra, span: section.span.clone() })
}
