//! Substance files, good and bad, through the public calls.

mod checking;
mod compiling;
mod formulas;
mod fuzzing;
mod misreadings;
mod mistakes;
mod sources;
mod unusual;

use gssd_codegen::Verification;
use gssd_codegen::internal::{Source, examine};

const PROPANE: &str = include_str!("../../../private-substance-example/substances/propane.toml");
const CARBON_DIOXIDE: &str = include_str!("../fixtures/carbon-dioxide.toml");
const WATER: &str = include_str!("../fixtures/water.toml");
const AMMONIA: &str = include_str!("../fixtures/ammonia.toml");
const NITROGEN: &str = include_str!("../fixtures/nitrogen.toml");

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
