//! Rules that look at the titles, captions and footnotes. Most of their words are free, so these look for the words and the
//! quantities that could change what the table's numbers mean.

use gssd_core::{Fluid, Property, Substance};
use gssd_text::{Sentence, say};

use super::{Draft, Evidence, Standing};
use crate::form::reading::Role;
use crate::form::rows::{Field, Form};
use crate::form::survey::{Survey, Title};
use crate::message::{Result, Setting, quoted};
use crate::notation::assignment::ATMOSPHERE;
use crate::notation::coverage;
use crate::notation::statement::{IN_CAPTIONS, Statement, statements};
use crate::notation::unit::Unit;
use crate::notation::vocabulary::{Word, is_instrument, is_substance, meanings, means};
use crate::notation::words::{mention, numbers, unaccounted, words_of};
use crate::sheet::row::{LONGEST_PROSE, Row};

fn has(text: &str, meaning: Word) -> bool {
    mention(&words_of(text), meaning)
}

/// The words of `text` that have no meaning here at all.
fn unknown_words(text: &str, fluid: &Fluid) -> Vec<String> {
    let is_unknown = |word: &String| meanings(word).is_empty() && is_substance(word, fluid).is_none();
    unaccounted(text, &[]).into_iter().filter(is_unknown).collect()
}

/// Whether a `stated` T or p is the nominal value of a `measured` one.
pub fn agree(property: Property, measured: f64, stated: f64) -> bool {
    let is_weather = ATMOSPHERE.contains(&measured) && ATMOSPHERE.contains(&stated);
    (measured - stated).abs()
        <= if property == Property::T {
            0.5
        } else if is_weather {
            5e3
        } else {
            0.02 * stated.abs()
        }
}

/// The place of a title that speaks of gauge pressure, or of a row with a cell that says no more than that.
pub fn gauge_mentioned(survey: &Survey<'_>) -> Option<Sentence> {
    let is_gauge = |text: &str| has(text, Word::Gauge) || text.eq_ignore_ascii_case("gauge");
    let is_marked = |row: &&Row| {
        row.texts().any(|text| text.starts_with(char::is_alphabetic) && !text.contains(' ') && is_gauge(text))
    };
    let of_rows =
        || survey.sample.iter().find(is_marked).map(|row| row.line).map(|line| say!("line {line}", "строка {line}"));
    survey.titles.iter().find(|title| is_gauge(&title.text)).map(|title| title.place.clone()).or_else(of_rows)
}

/// The place of a title that names a manometer, unless one says that the pressure is absolute.
pub fn manometer_mentioned<'s>(survey: &'s Survey<'_>) -> Option<&'s Sentence> {
    let find = |meaning| survey.titles.iter().find(|title| has(&title.text, meaning));
    let is_absolute =
        survey.titles.iter().any(|title| has(&title.text, Word::Absolute) && !has(&title.text, Word::Error));
    find(Word::Manometer).filter(|_| !is_absolute).map(|title| &title.place)
}

/// A unit of `property` other than `usual` that a title names for no number of its own, and the title's place.
pub fn unit_mentioned(titles: &[Title], property: Property, usual: Unit) -> Option<(&Sentence, Unit)> {
    titles.iter().find_map(|title| Some((&title.place, unit_in(&title.text, property, usual)?)))
}

fn unit_in(text: &str, property: Property, usual: Unit) -> Option<Unit> {
    let words: Vec<_> = text.split([' ', ',', ';', ':', '(', ')', '[', ']']).filter(|word| !word.is_empty()).collect();
    words.iter().enumerate().find_map(|(index, word)| {
        // After a number, it is that number's unit. One or two plain letters are as likely a word or a label.
        let follows_number = index > 0 && words[index - 1].ends_with(|c: char| c.is_ascii_digit());
        let is_plain =
            word.chars().count() < 3 && word.chars().all(char::is_alphanumeric) && !["Pa", "Па"].contains(word);
        let found = Unit::find(property, word).or_else(|| Unit::find(property, word.strip_suffix("ах")?));
        found.filter(|unit| !follows_number && !is_plain && unit.name != usual.name && unit.name != "%")
    })
}

/// A coverage factor other than `usual`, stated as `k = 1`, as a confidence level, or as "standard uncertainties".
pub fn coverage_mentioned(titles: &[Title], usual: f64) -> Option<(&Sentence, f64)> {
    let factor = |text: &str| {
        let is_standard = |two: &[String]| {
            means(&two[0], Word::Standard) && (means(&two[1], Word::Uncertainty) || means(&two[1], Word::Deviation))
        };
        coverage::take(text, false).1.or(words_of(text).windows(2).any(is_standard).then_some(1.0))
    };
    titles.iter().find_map(|title| Some((&title.place, factor(&title.text).filter(|&factor| factor != usual)?)))
}

/// The values of `property` that the titles state, and that may be the sample's.
pub fn stated_conditions<'s>(survey: &'s Survey<'_>, property: Property) -> Vec<(&'s Sentence, Statement)> {
    let all = survey.titles.iter().flat_map(|title| title.statements().into_iter().map(|found| (&title.place, found)));
    all.filter(|found| found.1.property == property && found.1.is_of_sample()).collect()
}

/// Whether a caption inside the table is understood. It stops the work if it changes the inputs of the rows under it.
pub fn check_caption(form: &Form, row: &Row, fluid: &Fluid) -> Result<bool> {
    let (text, line) = (row.joined(), row.line);
    let overrules = |input: &&Field| {
        let differs =
            |found: &Statement| form.value(row, input).is_ok_and(|constant| (constant / found.si() - 1.0).abs() > 1e-6);
        input.column().is_none()
            && statements(&text)
                .iter()
                .any(|found| found.property == input.property && found.is_of_sample() && differs(found))
    };
    let pressure = form.inputs.iter().find(|input| input.property == Property::P);
    let cause = if let Some(name) = form.inputs.iter().find(overrules).map(|input| input.property.name()) {
        say!(
            "line {line} gives another {name} than the constant",
            "в строке {line} указано другое значение {name}, чем постоянная"
        )
    } else if let Some(unit) = form.fields().find_map(|field| unit_in(&text, field.property, field.unit)) {
        say!("line {line} mentions {unit}, and the header has another unit", "в строке {line} упомянута единица {unit}, а в заголовке другая"; unit)
    } else if pressure.is_some_and(|input| has(&text, if input.unit.gauge { Word::Absolute } else { Word::Gauge })) {
        say!(
            "line {line} names another kind of pressure than the header does",
            "в строке {line} назван другой вид давления, чем в заголовке"
        )
    } else {
        return Ok(unaccounted(&text, IN_CAPTIONS).iter().all(|word| is_substance(word, fluid) == Some(true)));
    };
    Err(say!("{cause}: read each part of the table on its own", "{cause}: читайте части таблицы по отдельности"; cause)
        .into())
}

/// What follows a key such as «Жидкость:».
fn named_sample(title: &Title) -> Option<&str> {
    let parts = title.cells.iter().flat_map(|cell| cell.split([':', '—', '–', '=', ';']));
    let parts: Vec<_> = parts.filter(|part| !part.trim().is_empty()).collect();
    let is_key = |part: &str| {
        words_of(part).last().is_some_and(|word| means(word, Word::SubstanceKey)) && !has(part, Word::Surroundings)
    };
    parts.windows(2).find(|two| is_key(two[0])).map(|two| two[1])
}

/// The sheet names another substance than the one that it is compared with.
pub fn other_substance(draft: &Draft<'_>) -> Vec<Evidence> {
    let (survey, fluid) = (draft.survey, draft.survey.fluid());
    let is_other = |word: &String| is_substance(word, fluid) == Some(false) || means(word, Word::Mixture);
    let is_own = |text: &str| words_of(text).iter().any(|word| is_substance(word, fluid) == Some(true));
    // After «Жидкость:», any name but the right one is another's.
    let after_key = |title: &Title| {
        let mut words = unaccounted(named_sample(title).filter(|name| !is_own(name))?, IN_CAPTIONS).into_iter();
        words.find(|word| word.chars().count() > 3 && meanings(word).is_empty())
    };
    // Once the sample is named, «плотномер нефти» only says what the instrument is for.
    let is_named = survey.titles.iter().filter_map(named_sample).any(is_own);
    let is_of_instrument = |title: &Title| {
        let is_purpose = |two: &[String]| two.iter().any(is_other) && two.iter().any(|word| is_instrument(word));
        is_named && named_sample(title).is_none() && words_of(&title.text).windows(2).any(is_purpose)
    };
    let in_titles = survey.titles.iter().filter(|title| !is_of_instrument(title)).filter_map(|title| {
        Some((title.place.clone(), words_of(&title.text).into_iter().find(is_other).or_else(|| after_key(title))?))
    });
    let of_header = survey.header().rows.iter().map(Row::joined).map(|text| (say!("the header", "заголовок"), text));
    let of_sheet = survey.file.sheet.iter().map(|name| (say!("the sheet's name", "название листа"), name.clone()));
    let elsewhere = of_header
        .chain(of_sheet)
        .filter_map(|(place, text)| Some((place, words_of(&text).into_iter().find(is_other)?)));
    let doubt = |(place, word): (Sentence, String)| {
        let (name, own) = (quoted(&word), Sentence::from_fn(|language| language.substance(fluid).into()));
        let message = say!("{place} names {name}, but every row is taken to be of {own}", "{place} упоминает {name}, но для всех строк принято вещество «{own}»"; place, own);
        Evidence::assumed(message).about(&format!("{word}, {}", fluid.name()))
    };
    in_titles.chain(elsewhere).take(3).map(doubt).collect()
}

/// A title states a T or a p that is not the room's, describes no instrument, and is not that of the rows.
pub fn other_condition(draft: &Draft<'_>) -> Vec<Evidence> {
    let (form, last_line) = (draft.form, draft.rows.last().map_or(0, |row| row.line));
    let first_line = draft.rows.first().map_or(0, |row| row.line);
    let has_captions =
        draft.survey.titles.iter().filter_map(|title| title.line).any(|line| (first_line..last_line).contains(&line));
    // An input that the layout takes from captions is in a column past the sheet's own.
    let own_columns = draft.survey.header().rows.iter().map(Row::width).max().unwrap_or(usize::MAX);
    let is_accounted = |title: &Title, found: &Statement| {
        let Some(input) = form.inputs.iter().find(|input| input.property == found.property) else { return true };
        let value = |row: &Row| {
            form.typed(row, input)
                .ok()
                .map(|(number, unit)| if found.unit.gauge { number * unit.size() } else { unit.to_si(number) })
        };
        let matches = |row: &Row, number: f64| {
            value(row).is_none_or(|value| agree(found.property, value, found.unit.to_si(number)))
        };
        // A caption is about the next row. A list, as in "at 20, 30 and 40 °C", must have every row's value.
        let has_captions = has_captions || input.column().is_some_and(|column| column >= own_columns);
        let next = draft.rows.iter().filter(|row| has_captions && title.line.is_some_and(|line| row.line > line));
        let next_line = next.clone().next().map(|row| row.line);
        let is_of_next = next.take_while(|row| Some(row.line) == next_line).any(|row| matches(row, found.number));
        let is_of_all = draft
            .rows
            .iter()
            .all(|row| matches(row, found.number) || numbers(&title.text).any(|listed| matches(row, listed.value)));
        let is_like_room = if found.property == Property::T {
            (288.0..303.2).contains(&found.si())
        } else {
            ATMOSPHERE.contains(&found.si())
        };
        let is_of_room = is_like_room
            && input.column().is_some()
            && !found.has(Word::Sample)
            && !found.words.iter().any(|word| means(word, Word::At));
        !found.is_of_sample()
            || found.has(Word::Reference)
            || found.has(Word::Calculated)
            || is_of_next
            || is_of_all
            || is_of_room
    };
    let doubt = |title: &Title| {
        let found = title
            .statements()
            .into_iter()
            .find(|found| matches!(found.property, Property::T | Property::P) && !is_accounted(title, found))?;
        let (place, number, unit) = (&title.place, found.number, found.unit);
        let message = say!(
            "{place} states {number} {unit}, which is not used, and is not what the rows are computed at",
            "{place} указывает {number} {unit}; это значение не использовано и не совпадает с условиями строк"; place, number, unit
        );
        Some(Evidence::assumed(message).about(&title.text))
    };
    draft.survey.titles.iter().filter_map(doubt).take(3).collect()
}

/// A title has a word such as "converted", "correction" or "excluded", a power of ten, or another unit than the header.
pub fn title_word(draft: &Draft<'_>) -> Vec<Evidence> {
    let is_on_the_line = draft.form.pair.properties().contains(&Property::Q);
    let matters = |word: &String| {
        let mut all = [Word::Reduced, Word::Correction, Word::Raw, Word::Invalid, Word::Vacuum]
            .into_iter()
            .chain((!is_on_the_line).then_some(Word::Saturated));
        word.chars().count() > 3 && all.any(|meaning| means(word, meaning))
    };
    let doubt = |title: &Title| {
        let factor = ["10^", "×10", "× 10", "x10", "10³", "10⁻"]
            .into_iter()
            .find(|factor| title.text.contains(factor) && !has(&title.text, Word::Error));
        let unit = draft
            .form
            .fields()
            .filter(|field| field.column().is_some() && title.statements().is_empty() && title.cells.len() == 1);
        let unit = unit.into_iter().find_map(|field| {
            unit_in(&title.text, field.property, field.unit)
                .filter(|unit| unit.size() != field.unit.size() && !field.bare)
        });
        let factor = factor.or(unit.filter(|_| draft.survey.given.units.is_empty()).map(|unit| unit.name));
        let (place, word) =
            (&title.place, quoted(&words_of(&title.text).into_iter().find(matters).or(factor.map(String::from))?));
        let message = say!(
            "{place} says {word}, which may change what the numbers mean, and is not acted on",
            "{place} содержит {word}: это может менять смысл чисел, но не учтено"; place
        );
        Some(Evidence::assumed(message).about(&title.text))
    };
    draft.survey.titles.iter().filter_map(doubt).take(3).collect()
}

/// A title or a note goes on past what is read of it.
pub fn long_title(draft: &Draft<'_>) -> Vec<Evidence> {
    let doubt = |title: &Title| {
        let (place, most) = (&title.place, LONGEST_PROSE);
        let message = say!("{place} is read only as far as its first {most} characters", "{place}: прочитаны только первые {most} знаков"; place);
        Evidence::assumed(message).about(&title.text)
    };
    draft.survey.titles.iter().filter(|title| title.text.chars().count() == LONGEST_PROSE).take(1).map(doubt).collect()
}

/// A sentence about the table has a word that isn't understood, or a cell has a comment. Such a sentence is there because the
/// table alone would mislead. It is one that is marked as a note, that points at a part of the table, or that stands under
/// the table and is no signature, date or conclusion.
pub fn footnote(draft: &Draft<'_>) -> Vec<Evidence> {
    let (survey, mut found) = (draft.survey, Vec::new());
    let last_line = draft.rows.last().filter(|_| !survey.file.table.is_turned).map_or(u64::MAX, |row| row.line);
    let is_note = |title: &&Title| {
        let words = words_of(&title.text);
        let starts_with = |meaning, count| words.iter().take(count).any(|word| means(word, meaning));
        let unknown = unknown_words(&title.text, survey.fluid());
        let is_refusal = |two: &[String]| {
            means(&two[0], Word::Negation) && !means(&two[1], Word::Pass) && !means(&two[1], Word::Fail)
        };
        let is_pointer = |run: &[String]| {
            let is_part = |word: &String| means(word, Word::Part);
            is_part(&run[0]) && (run[1].parse::<u8>().is_ok() || run[1..].iter().any(is_part))
        };
        let is_conclusion = starts_with(Word::Conclusion, 1) && !words.windows(2).any(is_refusal);
        let is_signature = starts_with(Word::Person, 4)
            || unknown.iter().all(|word| word.starts_with(char::is_uppercase) && *word != words[0]);
        let is_of_room = title.statements().iter().any(Statement::is_ambient);
        let is_foot = title.line.is_some_and(|line| line > last_line)
            && !is_signature
            && !is_of_room
            && !starts_with(Word::Extreme, 1);
        let is_marked = title.text.starts_with(['*', '†']) || starts_with(Word::Note, 1);
        // The rule on uncertainties accounts for their sentences.
        let is_about_table = words.windows(2).chain(words.windows(3)).any(is_pointer)
            || ((is_marked || is_foot) && !is_about_uncertainty(&title.text));
        is_about_table && !is_conclusion && (!unknown.is_empty() || words.windows(2).any(is_refusal))
    };
    for title in survey.titles.iter().filter(|_| survey.job.compares()).filter(is_note).take(3) {
        let (place, text) = (&title.place, quoted(&title.text));
        let message = say!("{place} is a note that is not understood: {text}", "{place} — примечание, которое не понято: {text}"; place);
        found.push(Evidence::assumed(message).about(&title.text));
    }
    if survey.file.has_comments && survey.job.compares() {
        let message = say!(
            "the sheet has comments on its cells, which are not read",
            "на листе есть примечания к ячейкам; они не читаются"
        );
        found.push(Evidence::assumed(message).about("comments"));
    }
    found
}

fn is_about_uncertainty(text: &str) -> bool {
    [Word::Uncertainty, Word::Error, Word::Coverage].into_iter().any(|meaning| has(text, meaning))
        || words_of(text).iter().any(|word| word == "U")
}

/// A sentence on the uncertainties says more than their sizes and their coverage factor, and might give them another.
pub fn uncertainty_note(draft: &Draft<'_>) -> Vec<Evidence> {
    use Word::*;
    let survey = draft.survey;
    let is_by_default = |(column, _, own): (usize, Property, &crate::form::ColumnReading)| {
        own.k.is_some()
            && survey.label(column).coverage.is_none()
            && survey.given.coverage.is_none()
            && survey.said[column].k.is_none()
    };
    let is_explained = survey.titles.iter().any(|title| coverage::take(&title.text, false).1.is_some());
    let is_open = |title: &&Title| {
        let is_sentence = has(&title.text, Uncertainty)
            || has(&title.text, Coverage)
            || title.text.contains('±')
            || words_of(&title.text).iter().any(|word| word == "U");
        let has_more = !unknown_words(&title.text, survey.fluid()).is_empty()
            || [Scatter, Limit, Relative].into_iter().any(|word| has(&title.text, word))
            || title.text.contains('σ');
        is_sentence && has_more && title.statements().is_empty() && !is_explained
    };
    let doubt = |title: &Title| {
        let (place, text) = (&title.place, quoted(&title.text));
        let message = say!(
            "{place} says something of the uncertainties that is not understood, and the usual k is taken: {text}",
            "{place}: о неопределённостях сказано что-то непонятое, и принят обычный k: {text}"; place
        );
        Evidence::assumed(message).about(&title.text)
    };
    let matters = draft.with_roles(&[Role::Input, Role::Measured, Role::Uncertainty]).any(is_by_default);
    survey.titles.iter().filter(|_| matters).filter(is_open).take(1).map(doubt).collect()
}

/// A title states an uncertainty or a limit, which is not used. An uncertainty is in doubt if it could bring a row within.
pub fn stated_uncertainty(draft: &Draft<'_>) -> Vec<Evidence> {
    let (form, solver) = (draft.form, draft.survey.solver);
    let is_stated = |title: &&Title| {
        let has_sign = ["±", "U(", "u(", "U =", "U=", "Ur("].iter().any(|sign| title.text.contains(sign));
        numbers(&title.text).next().is_some()
            && (has_sign
                || has(&title.text, Word::Uncertainty)
                || has(&title.text, Word::Error)
                || has(&title.text, Word::Limit))
    };
    let evidence = |title: &Title| {
        let is_size = |found: &Statement| found.is_description() || title.text.contains(['u', 'U']);
        let mut sizes: Vec<_> = title.statements().into_iter().filter(is_size).collect();
        // A range, such as 0…60 MPa, is no uncertainty.
        sizes.retain(|found| !found.has(Word::Specification) && !found.is_range && !found.is_ambient());
        let is_percent = |end: usize| title.text[end..].trim_start().starts_with('%');
        let percent =
            numbers(&title.text).find(|found| found.value < 5.0 && is_percent(found.span.end)).map(|found| found.value);
        let (place, first) = (&title.place, form.measured.first().map(|measured| measured.field.property));
        let own = sizes
            .iter()
            .find(|found| Some(found.property) == first)
            .map(|found| format!("{}{}", found.number, found.unit.name));
        if has(&title.text, Word::Limit) {
            let limit = own.or(percent.map(|size| format!("{size}%")))?;
            let message = say!("{place} seems to state a limit of error, which counts only if it is given", "{place}, по-видимому, задаёт предел погрешности; он учитывается, только если его указать"; place);
            return Some(Evidence::note(message).answer(Setting::Limit, limit));
        }
        // Twice each size allows for its being a standard uncertainty.
        let could_pass = |measured: &crate::form::Measured| {
            draft.probes(measured).filter(|probe| probe.is_outside()).any(|probe| {
                let effect = |found: &Statement| {
                    let size = found.number * found.unit.size();
                    let Some(index) = form.inputs.iter().position(|input| input.property == found.property) else {
                        return (found.property == measured.field.property).then_some(size);
                    };
                    let mut inputs =
                        [form.value(probe.row, &form.inputs[0]).ok()?, form.value(probe.row, &form.inputs[1]).ok()?];
                    inputs[index] += size;
                    Some(
                        (solver.at(form.pair, inputs[0], inputs[1]).ok()?.get(measured.field.property).ok()?
                            - probe.reference)
                            .abs(),
                    )
                };
                let effects = sizes.iter().filter_map(effect).chain(percent.map(|size| size / 100.0 * probe.reference));
                probe.miss() <= effects.fold(probe.standard.hypot(probe.own), |total, effect| total.hypot(2.0 * effect))
            })
        };
        let message = say!(
            "{place} seems to state an uncertainty, which is not used: put it in a column, or in the header as in `t, °C (±0.02)`",
            "{place}, по-видимому, указывает неопределённость; она не учтена: внесите её в столбец или в заголовок, как в `t, °C (±0,02)`"; place
        );
        let is_used = draft.with_roles(&[Role::Uncertainty]).next().is_some() && sizes.is_empty() && percent.is_none();
        let standing = if form.measured.iter().any(could_pass) { Standing::Assumed } else { Standing::Note };
        (!is_used && (!sizes.is_empty() || percent.is_some()))
            .then(|| Evidence::new(standing, message).about(&title.text))
    };
    let reads_them = *draft.survey.job != crate::form::Job::States { with_uncertainty: false };
    draft.survey.titles.iter().filter(|_| reads_them).filter(is_stated).filter_map(evidence).take(5).collect()
}
