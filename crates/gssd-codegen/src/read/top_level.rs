//! The top level of a substance file: its own keys, and the order in which its sections are read.

use super::constants::{self, Constants, Range};
use super::correlation::{self, Enhancement};
use super::file::{File, all_formulas};
use super::vocabulary::Purpose;
use super::{control, errata, formulas, ideal, residual};
use crate::mistake::{Error, Mistakes, Source};
use crate::notation::keys::{self, Layout};
use crate::notation::{Section, Text};

/// The version of the file format.
const FORMAT: f64 = 1.0;
/// The most bytes in a substance's name.
const LONGEST_NAME: usize = 64;
/// The most bytes in an alias, or in the name of the standard.
const LONGEST_LINE: usize = 256;

/// Whether `name` can be a substance's name: lower-case Latin letters and digits, with single hyphens.
pub fn is_name(name: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    name.len() <= LONGEST_NAME && name.split('-').all(is_word)
}

/// The keys outside every section.
const TOP_KEYS: [&str; 4] = ["format", "name", "aliases", "standard"];

/// Every section with its keys, so that a key in the wrong section can be told where it belongs.
fn layout() -> Layout {
    let mut sections: Vec<(&str, &[&str])> =
        vec![("constants", &Constants::KEYS), ("range", &Range::KEYS), ("residual", &residual::KEYS)];
    sections.push(("ideal", &ideal::KEYS));
    sections.extend(Purpose::CORRELATIONS.map(|purpose| (purpose.section(), correlation::keys(purpose))));
    sections.extend([("conductivity.enhancement", &Enhancement::KEYS[..]), ("control", &control::KEYS)]);
    sections.extend([("errata", &errata::KEYS[..]), ("russian", &[]), ("", &TOP_KEYS)]);
    Layout(sections)
}

impl File {
    /// Reads `source`, or gives all its mistakes.
    pub fn read(source: Source) -> Result<Self, Error> {
        if source.text.trim().is_empty() {
            let name = &source.name;
            return Err(Error::plain(format_args!("{name} is empty: `gssd new NAME` writes a file to fill in")));
        }
        let mut mistakes = Mistakes::default();
        let file = keys::parse(&source.text, &mut mistakes).and_then(|table| {
            let layout = layout();
            let sections =
                layout.0.iter().map(|(path, _)| *path).filter(|path| !path.is_empty() && !path.contains('.'));
            let known: Vec<&str> = TOP_KEYS.into_iter().chain(sections).collect();
            let top = Section::top(&source.text, &table, &layout, &known, &mut mistakes);
            Self::from_sections(&source, &top, &mut mistakes)
        });
        match file {
            Some(file) if mistakes.count() == 0 => Ok(file),
            _ => Err(mistakes.into_error(&source)),
        }
    }

    fn from_sections(source: &Source, top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Self> {
        if let Some(format) = top.number("format", mistakes).filter(|format| format.value != FORMAT) {
            // What this version takes for mistakes may be right in that format.
            *mistakes = Mistakes::default();
            let what = format!("format {} is unknown to this version", format.text);
            return mistakes.fail(&format.span, what, "expected 1; a later format needs a later gssd");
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
        let name = name(top, mistakes);
        let aliases = top.texts("aliases", mistakes).unwrap_or_default();
        let aliases = aliases.into_iter().map(|alias| one_line(alias, mistakes)).collect();
        let standard = top.text("standard", mistakes).map(|text| one_line(text, mistakes));
        let constants = constants::constants(top, mistakes);
        let range = constants::range(top, constants.as_ref(), mistakes);
        let (residual, ideal) = (residual::read(top, mistakes), ideal::read(top, mistakes));
        let present: Vec<_> = Purpose::CORRELATIONS.into_iter().filter(|purpose| top.has(purpose.section())).collect();
        let correlations: Vec<_> =
            present.iter().filter_map(|&purpose| correlation::read(top, purpose, mistakes)).collect();
        let formulas = all_formulas(residual.as_ref(), ideal.as_ref(), &correlations);
        formulas::check(&formulas, constants.as_ref(), &present, mistakes);

        let before = mistakes.count();
        let section = top.section("control", &control::KEYS, mistakes);
        let control = section.as_ref().map(|section| control::read(section, mistakes)).unwrap_or_default();
        let control_source = section.as_ref().map(|section| section.note("source", mistakes)).unwrap_or_default();
        // An erratum refers to cells of the control tables, so it can't be judged while those have mistakes.
        let tables_are_sound = mistakes.count() == before;
        let errata = top.sections("errata", &errata::KEYS, mistakes);
        let errata = errata.iter().filter(|_| tables_are_sound);
        let errata = errata.filter_map(|section| errata::read(section, &control, mistakes)).collect();

        let russian = top.dictionary("russian", mistakes).unwrap_or_default();

        let name = name?;
        let file = Self {
            source: source.clone(),
            name: name.value,
            name_span: name.span,
            aliases,
            standard: standard?,
            constants: constants?,
            range: range?,
            residual: residual?,
            ideal: ideal?,
            correlations,
            control_source,
            control_span: section.map(|section| section.span).unwrap_or_default(),
            control,
            errata,
            russian,
        };
        if mistakes.count() == 0 {
            file.check_errata_labels(mistakes);
        }
        Some(file)
    }
}

fn name(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Text> {
    let name = top.text("name", mistakes)?;
    if !is_name(&name.value) {
        let expected =
            "expected lower-case Latin letters, digits and hyphens, such as \"n-butane\"; other names go in `aliases`";
        mistakes.add(&name.span, "this can't be a substance's name", expected);
    }
    Some(name)
}

/// The value of `text`, which must be one short line that is not blank.
fn one_line(text: Text, mistakes: &mut Mistakes) -> String {
    if text.value.trim().is_empty() {
        mistakes.add(&text.span, "this is not filled in", "expected text between the quotes");
    } else if text.value.contains(char::is_control) || text.value.len() > LONGEST_LINE {
        let expected = format!("expected 1 to {LONGEST_LINE} bytes, with no line break");
        mistakes.add(&text.span, "this is not one short line of text", expected);
    }
    text.value
}
