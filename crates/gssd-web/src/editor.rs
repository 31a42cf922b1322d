//! A substance file in the page's editor: its starting text, its mistakes and suspects, and its verification record.

use gssd_codegen::Verification;
use gssd_codegen::internal::{Comparison, Findings, Source, Span, Suspect, examine, findings, mistakes, template};
use gssd_figures::{Record, capital};
use gssd_lab::language::Language;
use gssd_lab::message::{Error, Message, Result};
use serde_json::{Value, json};

use crate::request::{Reply, Request};
use crate::substance::Shelf;

/// A wrong coefficient misses hundreds of control values, and the first few tell as much as all.
const MOST_MARKS: usize = 50;

fn refusal(error: &gssd_codegen::Error) -> Message {
    error.to_string().trim_start_matches("error: ").into()
}

/// The text of the built-in substance that the request names, or with none named, of the template.
pub fn start(request: &Request<'_>) -> Result<Value> {
    let text = match request.text("from") {
        "" => template("my-substance"),
        name => gssd_substances::by_name(name).map_err(|unknown| unknown.to_string())?.source().into(),
    };
    Ok(json!({ "text": text.replace("\r\n", "\n") }))
}

/// The text of a file from the user's disk, however an editor saved it.
pub fn decode(request: &Request<'_>) -> Result<Value> {
    let source = Source::decode(request.text("fileName"), request.file).map_err(|error| refusal(&error))?;
    Ok(json!({ "text": source.text }))
}

/// The verdict with the search for suspects and the scan of the range, which take many times as long.
fn examined(verdict: &Verification) -> Result<Verification, gssd_codegen::Error> {
    let found = findings(verdict);
    examine(found.file.source.clone(), found.fluid.as_ref().ok())
}

pub fn record(request: &Request<'_>, shelf: &mut Shelf) -> Result<Reply, Error> {
    let (text, language) = (request.text("text"), request.language());
    let verification = shelf.load(text).and_then(examined).map_err(|error| refusal(&error))?;
    let html = gssd_figures::record(&verification, text.as_bytes(), env!("CARGO_PKG_VERSION"), language);
    let name = format!("{}-{}.html", findings(&verification).file.name, language.say("record", "протокол-проверки"));
    Ok(Reply::download(name, html))
}

/// What the editor shows of the request's text. Only a request that `isThorough` looks for suspects.
pub fn check(request: &Request<'_>, shelf: &mut Shelf) -> Value {
    let (text, language) = (request.text("text"), request.language());
    let is_thorough = request.body["isThorough"] == true;
    match shelf.load(text).and_then(|verdict| if is_thorough { examined(verdict) } else { Ok(verdict.clone()) }) {
        Ok(verification) => checked(&verification, language),
        Err(error) => {
            let marks = Source::new("", text).map_or(Vec::new(), |source| mistake_marks(&error, &source));
            let detail = match mistakes(&error).len() {
                0 => refusal(&error).text,
                count => format!("{}: {count}.", language.say("Mistakes", "Ошибок")),
            };
            let sentence = language.say("The file can't be read yet.", "Файл пока не читается.");
            let verdict = json!({ "kind": "failed", "sentence": sentence, "details": [detail] });
            json!({ "verdict": verdict, "name": "", "label": "", "loads": false, "marks": marks, "lists": [] })
        }
    }
}

/// One finding at its place. The browser counts a text in UTF-16 units, and a span is in bytes.
fn mark(kind: &str, source: &Source, span: &Span, text: String) -> Value {
    let offset = |byte| source.text[..source.text.floor_char_boundary(byte)].encode_utf16().count();
    let (start, end) = (offset(span.start), offset(span.end));
    json!({ "kind": kind, "line": source.line(span), "start": start, "end": end, "text": text })
}

fn mistake_marks(error: &gssd_codegen::Error, source: &Source) -> Vec<Value> {
    let shown = mistakes(error).iter().take(MOST_MARKS);
    shown.map(|found| mark("mistake", source, &found.span, format!("{}: {}", found.what, found.expected))).collect()
}

fn checked(verification: &Verification, language: Language) -> Value {
    let found = findings(verification);
    let (record, source) = (Record { findings: found, language }, &found.file.source);
    let (word, why) = record.verdict_words(verification.is_verified());
    let mut marks: Vec<_> = found
        .suspects
        .iter()
        .map(|suspect| mark("suspect", source, &suspect.span, describe(&record, suspect)))
        .collect();
    let mut details = [vec![why.to_owned()], counts(found, language)].concat();
    if let Err(error) = &found.fluid {
        marks.extend(mistake_marks(error, source));
        details.extend(mistakes(error).is_empty().then(|| refusal(error).text));
    }
    let miss = |miss: &Comparison| mark("miss", source, &miss.printed.span, describe_miss(miss, language));
    marks.extend(found.misses().take(MOST_MARKS).map(miss));
    let lists = [
        (&found.stale_errata, language.say("Errata that fail the check", "Записи об опечатках, не прошедшие проверку")),
        (&found.warnings, language.say("Warnings", "Предупреждения")),
        (
            &found.unvouched,
            language.say("What the control values can't vouch for", "Что контрольные значения не подтверждают"),
        ),
    ];
    let lists = lists.iter().filter(|list| !list.0.is_empty()).map(|(remarks, title)| {
        json!({ "title": title, "items": remarks.iter().map(|remark| record.remark(remark)).collect::<Value>() })
    });
    let kind = match verification.is_verified() {
        true => "passed",
        false if found.fluid.is_ok() && found.comparisons.is_empty() => "incomplete",
        false => "failed",
    };
    json!({
        "verdict": { "kind": kind, "sentence": word, "details": details },
        "name": found.file.name,
        "label": capital(language.name(&found.file.name, found.file.aliases.iter().map(String::as_str))),
        "loads": found.fluid.is_ok(),
        "marks": marks,
        "lists": lists.collect::<Value>(),
    })
}

/// How many control values, and how many printed uncertainties, are reproduced.
fn counts(found: &Findings, language: Language) -> Vec<String> {
    let kinds = [
        (false, language.say("Control values", "Контрольные значения")),
        (true, language.say("Printed uncertainties", "Напечатанные неопределённости")),
    ];
    let sentence = |(of_uncertainties, what)| {
        let [matches, errata, misses] = found.counts(of_uncertainties);
        let total = Some(matches + errata + misses).filter(|&total| total > 0)?;
        Some(language.pick(
            format!("{what}: {matches} of {total} match; recorded errata: {errata}; missed: {misses}."),
            format!("{what}: совпало {matches} из {total}; отступлений: {errata}; не совпало: {misses}."),
        ))
    };
    kinds.into_iter().filter_map(sentence).collect()
}

fn describe(record: &Record<'_>, suspect: &Suspect) -> String {
    let (language, typed) = (record.language, &suspect.typed);
    let (place, slip) = (record.place(&suspect.label), record.remark(&suspect.slip));
    let finding = match &suspect.fitted {
        Some(fitted) => language.pick(
            format!("{place} is {typed}; {fitted} would fit ({slip})"),
            format!("{place}: в файле {typed}, подошло бы {fitted} ({slip})"),
        ),
        None => format!("{place}: {slip}"),
    };
    match suspect.misses_left {
        None => finding,
        Some(0) => format!("{finding}; {}", language.say("then all values match", "тогда совпадут все значения")),
        Some(left) => format!("{finding}; {}: {left}", language.say("misses left", "останется расхождений")),
    }
}

fn describe_miss(miss: &Comparison, language: Language) -> String {
    /// The computed value has this many digits more than the printed one.
    const MORE_DIGITS: i32 = 3;
    let (name, printed) = (miss.name(), &miss.printed.text);
    let computed = match miss.computed {
        Ok(value) => miss.printed.show(value, MORE_DIGITS),
        Err(error) => format!("— ({})", gssd_lab::solver::describe(error).text_in(language)),
    };
    language.pick(
        format!("{name}: printed {printed}, computed {computed}"),
        format!("{name}: напечатано {printed}, рассчитано {computed}"),
    )
}
