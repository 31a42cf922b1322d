//! The top level of a substance file: its own keys, and the order in which its sections are read.

use gssd_text::{Sentence, say};

use super::constants::{self, Constants, Range};
use super::correlation::{self, Enhancement};
use super::file::{File, all_formulas};
use super::vocabulary::Purpose;
use super::{control, errata, formulas, ideal, residual, zero};
use crate::mistake::{Error, Mistakes, Source};
use crate::notation::keys::Layout;
use crate::notation::{Dimension, Section, Text, syntax};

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
    sections.extend([("ideal", &ideal::KEYS[..]), ("ideal.zero", &zero::KEYS)]);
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
            return Err(Error::plain(say!(
                "{name} is empty: `gssd new NAME` writes a file to fill in",
                "файл {name} пуст: заготовку пишет команда `gssd new ИМЯ`"
            )));
        }
        let mut mistakes = Mistakes::default();
        let file = syntax::parse(&source.text, &mut mistakes).and_then(|table| {
            let layout = layout();
            let sections =
                layout.0.iter().map(|(path, _)| *path).filter(|path| !path.is_empty() && !path.contains('.'));
            let known: Vec<&str> = TOP_KEYS.into_iter().chain(sections).collect();
            let top = Section::top(&source.text, &table, &layout, &known, &mut mistakes);
            Self::from_sections(&source, top, &mut mistakes)
        });
        match file {
            Some(file) if mistakes.count() == 0 => Ok(file),
            _ => Err(mistakes.into_error(&source)),
        }
    }

    fn from_sections(source: &Source, mut top: Section<'_>, mistakes: &mut Mistakes) -> Option<Self> {
        if let Some(format) = top.number("format", Dimension::Ratio, mistakes).filter(|format| format.value != FORMAT) {
            // What this version takes for mistakes may be right in that format.
            *mistakes = Mistakes::default();
            let what = say!("format {format} is unknown to this version", "формат {format} этой версии неизвестен"; format = format.text);
            return mistakes.fail(
                &format.span,
                what,
                say!(
                    "expected 1; a later format needs a later gssd",
                    "ожидается 1; для более нового формата нужна более новая gssd"
                ),
            );
        }
        let required = [
            ("format", Sentence::verbatim("1")),
            ("name", say!("the substance's name, such as \"n-butane\"", "имя вещества, например \"n-butane\"")),
            ("standard", say!("the standard's number", "номер стандарта")),
            ("constants", say!("a section with Table А.1", "раздел с таблицей А.1")),
            ("range", say!("a section with the standard's range", "раздел с областью применения стандарта")),
            ("residual", say!("a section with Table А.2", "раздел с таблицей А.2")),
            ("ideal", say!("a section with Table А.3", "раздел с таблицей А.3")),
        ];
        top.require(&required, mistakes);
        let name = name(&top, mistakes);
        let aliases = top.texts("aliases", mistakes).unwrap_or_default();
        let aliases = aliases.into_iter().map(|alias| one_line(alias, mistakes)).collect();
        let standard = top.text("standard", mistakes).map(|text| one_line(text, mistakes));
        let constants = constants::constants(&top, mistakes);
        top.converter = constants.as_ref().map(Constants::converter).unwrap_or_default();
        let top = &top;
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
        control::check_phase_lines(&control.points, present.contains(&Purpose::PhaseLines), mistakes);
        // An erratum refers to cells of the control tables, so it can't be judged while those have mistakes.
        let tables_are_sound = mistakes.count() == before;
        let errata = top.sections("errata", &errata::KEYS, mistakes);
        let errata = errata.iter().filter(|_| tables_are_sound);
        let errata = errata.filter_map(|section| errata::read(section, &control.points, mistakes)).collect();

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
            control: control.points,
            control_is_molar: control.is_molar,
            restored_columns: control.restored,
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
        let expected = say!(
            "expected lower-case Latin letters, digits and hyphens, such as \"n-butane\"; other names go in `aliases`",
            "нужны строчные латинские буквы, цифры и дефисы, например \"n-butane\"; другие названия пишут в `aliases`"
        );
        mistakes.add(
            &name.span,
            say!("this can't be a substance's name", "это не может быть именем вещества"),
            expected,
        );
    }
    Some(name)
}

/// The value of `text`, which must be one short line that is not blank.
fn one_line(text: Text, mistakes: &mut Mistakes) -> String {
    if text.value.trim().is_empty() {
        mistakes.add(
            &text.span,
            say!("this is not filled in", "это не заполнено"),
            say!("expected text between the quotes", "между кавычками ожидается текст"),
        );
    } else if text.value.contains(char::is_control) || text.value.len() > LONGEST_LINE {
        let expected = say!(
            "expected 1 to {LONGEST_LINE} bytes, with no line break",
            "ожидается от 1 до {LONGEST_LINE} байт без переноса строки"
        );
        mistakes.add(
            &text.span,
            say!("this is not one short line of text", "это не одна короткая строка текста"),
            expected,
        );
    }
    text.value
}
