//! Substance files, good and bad, through the public calls.

mod checking;
mod compiling;
mod coverage;
mod formulas;
mod fuzzing;
mod misreadings;
mod mistakes;
mod other_forms;
mod pasted;
mod pseudo_pure;
mod russian;
mod sources;
mod units;
mod unusual;
mod warnings;

use gssd_codegen::Verification;
use gssd_codegen::internal::{File, Mistake, Source, examine, findings};

const PROPANE: &str = include_str!("../../../private-substance-example/substances/propane.toml");
const CARBON_DIOXIDE: &str = include_str!("../fixtures/carbon-dioxide.toml");
const WATER: &str = include_str!("../fixtures/water.toml");
const AMMONIA: &str = include_str!("../fixtures/ammonia.toml");
const NITROGEN: &str = include_str!("../fixtures/nitrogen.toml");
const ORTHOHYDROGEN: &str = include_str!("../fixtures/orthohydrogen.toml");
const HEAVY_WATER: &str = include_str!("../fixtures/heavy-water.toml");
const R123: &str = include_str!("../fixtures/r123.toml");
const AIR: &str = include_str!("../fixtures/air.toml");
const AIR_VIRIAL: &str = include_str!("../fixtures/air-virial.toml");

fn standard(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../coefficients/{name}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// `text` with the first `from` of each pair replaced.
fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "no {from}");
        text.replacen(from, to, 1)
    })
}

fn line_of(text: &str, part: &str) -> usize {
    text[..text.find(part).unwrap()].matches('\n').count() + 1
}

fn check(text: &str) -> Verification {
    examine(Source::new("my.toml", text).unwrap(), None).unwrap()
}

/// The check without its search for suspects, which takes most of its time.
fn verdict(text: &str) -> Verification {
    gssd_codegen::internal::verdict(Source::new("my.toml", text).unwrap(), None).unwrap()
}

fn refusal(text: &str) -> String {
    gssd_codegen::parse("my.toml", text).unwrap_err().to_string()
}

/// How many control values of `text` match, are errata, and miss.
fn counts(text: &str) -> [usize; 3] {
    findings(&verdict(text)).counts(false)
}

/// The mistakes of form in `text`, each with its line. There must be some.
fn mistakes_in(text: &str) -> Vec<(usize, Mistake)> {
    let source = Source::new("my.toml", text).unwrap();
    let error = File::read(source.clone()).expect_err("the file was taken");
    gssd_codegen::internal::mistakes(&error)
        .iter()
        .map(|mistake| (source.line(&mistake.span), mistake.clone()))
        .collect()
}

/// Checks that `text` has just one mistake, at the line of `place`, and that it has the words `said`.
#[track_caller]
fn assert_one_mistake(text: &str, place: &str, said: &str) {
    let found: Vec<_> = mistakes_in(text)
        .into_iter()
        .map(|(line, one)| (line, format!("{}: {}", one.what.english(), one.expected.english())))
        .collect();
    assert!(
        matches!(&found[..], [(line, words)] if *line == line_of(text, place) && words.contains(said)),
        "{said} in {found:#?}"
    );
}

/// The line of the check of `text` that has its first suspect.
fn first_suspect(text: &str) -> String {
    check(text).to_string().lines().nth(2).unwrap_or_default().to_owned()
}
