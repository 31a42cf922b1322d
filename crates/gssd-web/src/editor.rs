//! A substance file in the page's editor: its starting text, its mistakes and suspects, and its verification record.

use gssd_codegen::Verification;
use gssd_codegen::internal::{
    Comparison, Mistake, Remarks, Source, Span, cause, examine, findings, mistakes, template,
};
use gssd_core::internal::Verdict;
use gssd_figures::{Record, capital};
use gssd_lab::language::Language;
use gssd_lab::message::{Error, Message, Result};
use serde_json::{Value, json};

use crate::request::{Reply, Request};
use crate::substance::Shelf;

/// A wrong coefficient misses hundreds of control values, and the first few tell as much as all.
const MOST_MARKS: usize = 50;

fn refusal(error: &gssd_codegen::Error) -> Message {
    Message::bilingual(cause(error).english(), cause(error).text(Language::Russian))
}

/// The text of the built-in substance that the request names, or with none named, of the template.
pub fn start(request: &Request<'_>) -> Result<Value> {
    let text = match request.text("from") {
        "" => template("my-substance", request.language()),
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
            let marks = Source::new("", text).map_or(Vec::new(), |source| mistake_marks(&error, &source, language));
            let detail = match mistakes(&error).len() {
                0 => cause(&error).text(language).to_owned(),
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

fn mistake_marks(error: &gssd_codegen::Error, source: &Source, language: Language) -> Vec<Value> {
    let text = |found: &Mistake| format!("{}: {}", found.what.text(language), found.expected.text(language));
    mistakes(error).iter().take(MOST_MARKS).map(|found| mark("mistake", source, &found.span, text(found))).collect()
}

fn checked(verification: &Verification, language: Language) -> Value {
    let found = findings(verification);
    let (source, (word, why)) = (&found.file.source, Record { findings: found, language }.verdict_words());
    let suspects = found.suspects.iter().map(|suspect| (&suspect.span, suspect.in_words().text(language).to_owned()));
    let mut marks: Vec<_> = suspects.map(|(span, text)| mark("suspect", source, span, text)).collect();
    let mut details = vec![why.to_owned()];
    details.extend(found.counts_in_words().iter().map(|count| capital(count.text(language)) + "."));
    if let Err(error) = &found.fluid {
        marks.extend(mistake_marks(error, source, language));
        details.extend(mistakes(error).is_empty().then(|| cause(error).text(language).to_owned()));
    }
    let miss = |miss: &Comparison| {
        mark("miss", source, &miss.printed.span, format!("{}: {}", miss.name(), miss.in_words().text(language)))
    };
    marks.extend(found.misses().take(MOST_MARKS).map(miss));
    let lists = found.remarks().into_iter().filter(|list| !list.items.is_empty()).map(|Remarks { title, items }| {
        json!({ "title": capital(title.text(language)), "items": items.iter().map(|item| item.text(language)).collect::<Value>() })
    });
    let kind = match found.verdict() {
        Verdict::Verified => "passed",
        Verdict::VerifiedInPart | Verdict::NoControlValues if found.fluid.is_ok() => "incomplete",
        _ => "failed",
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
