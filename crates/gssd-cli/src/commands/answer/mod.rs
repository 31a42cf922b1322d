//! What `state` and `sat` print of `gssd_lab`'s findings on one state: text, JSON and warnings.

pub mod json;
pub mod text;

use gssd_lab::answer::{Findings, warning_names};
use gssd_lab::language::Language;
use gssd_lab::results::warning_sentence;

use crate::messages::say;

/// Tells the warnings, and what was asked for in vain, on standard error.
pub fn warn(all: &[&Findings<'_>]) {
    for sentence in warning_names(all).iter().filter_map(|name| warning_sentence(name, Language::English)) {
        say!("warning: {sentence}");
    }
    let missing = all.iter().filter(|findings| findings.question.insists).flat_map(|findings| findings.missing());
    let messages: std::collections::BTreeSet<_> =
        missing.map(|missing| missing.1.in_standard_units().to_string()).collect();
    messages.iter().for_each(|message| say!("error: {message}"));
}
