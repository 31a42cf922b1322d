//! Warnings of what a form says beside its columns of values, and which may change their meaning.

use std::collections::BTreeSet;

use gssd_core::Property;

use super::field::Field;
use super::plan::Form;
use super::survey::Survey;
use crate::message::{Message, Note, quoted};
use crate::notation::label::Nature;
use crate::notation::words::Word;

/// The headers of a column that names each row's substance.
const SUBSTANCE_KEYS: [&str; 8] =
    ["substance", "fluid", "liquid", "compound", "вещество", "жидкость", "среда", "продукт"];
/// The substances that a warning quotes.
const MOST_QUOTED: usize = 5;

pub fn all(survey: &Survey<'_>, form: &Form) -> impl Iterator<Item = Note> {
    [unapplied_correction(survey, form), several_substances(survey), manometer(survey, form)]
        .into_iter()
        .flatten()
        .map(Note::warning)
}

/// A column of corrections to a quantity that is read, and whose header doesn't say that it is corrected.
fn unapplied_correction(survey: &Survey<'_>, form: &Form) -> Option<Message> {
    let is_raw = |field: &&Field| field.column().is_some_and(|column| !survey.label(column).has(Word::Reduced));
    let column = survey.columns().find(|&column| {
        let (label, key) = (survey.label(column), survey.key(column).to_lowercase());
        label.nature == Nature::Deviation
            && (key.contains("поправк") || key.contains("correction"))
            && survey.has_numbers(column)
            && form.fields().filter(is_raw).any(|field| label.property().is_none_or(|own| own == field.property))
    })?;
    let column = survey.list([column]);
    Some(Message::bilingual(
        format!("the correction in {column} is not applied: if the readings lack it, add a column of corrected values"),
        format!("поправка из столбца {column} не внесена: если её нет в показаниях, добавьте исправленные значения"),
    ))
}

/// A column that names more than one substance.
fn several_substances(survey: &Survey<'_>) -> Option<Message> {
    let column = survey.columns().find(|&column| SUBSTANCE_KEYS.contains(&&*survey.key(column).to_lowercase()))?;
    let texts = survey.sample.iter().filter(|row| !row.is_blank(column) && !row.has_number(column));
    let names: BTreeSet<_> = texts.map(|row| row.text(column).to_lowercase()).collect();
    let listed = names.iter().take(MOST_QUOTED).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    let column = survey.list([column]);
    (names.len() > 1).then(|| {
        Message::bilingual(
            format!("{column} names several substances ({listed}), but all rows are taken for one"),
            format!("в столбце {column} названо несколько веществ ({listed}), но все строки отнесены к одному"),
        )
    })
}

/// A title or a footnote that names a manometer, where nothing says what kind of pressure the column has.
fn manometer(survey: &Survey<'_>, form: &Form) -> Option<Message> {
    let pressure = form.inputs.iter().find(|input| input.property == Property::P && !input.unit.gauge)?;
    let column = pressure.column().filter(|&column| !survey.label(column).has(Word::Absolute))?;
    let (line, column) = (survey.titles.manometer()?, survey.list([column]));
    Some(Message::bilingual(
        format!("line {line} names a manometer, which shows gauge pressure, but {column} is read as absolute"),
        format!("в строке {line} назван манометр, но давление в столбце {column} принято за абсолютное"),
    ))
}
