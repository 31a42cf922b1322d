//! Messages on standard error, with the flags that answer them.

use gssd_lab::form::Account;
use gssd_lab::message::{Answer, Note, Setting};
use gssd_lab::notation::unit::Unit;
use gssd_lab::quantity::System;
use gssd_lab::tally::Tally;
use gssd_substances::Property;

pub const UNIT_CURE: &str = "a column's unit goes in its header, or in an option such as --input-units T=C,p=bar";

/// Like `eprintln!`, which would panic if standard error were closed.
macro_rules! say {
    ($($message:tt)*) => {{
        use std::io::Write as _;
        _ = writeln!(std::io::stderr(), $($message)*);
    }};
}

pub(crate) use say;

/// An answer as it is typed on the command line.
pub fn flag(answer: &Answer) -> String {
    let needs_quotes = answer.value.contains(|c: char| c.is_whitespace() || "()*;&|<>[]'#".contains(c));
    let value = if needs_quotes { format!("\"{}\"", answer.value) } else { answer.value.clone() };
    if answer.setting == Setting::Constant {
        return value;
    }
    format!("--{} {value}", answer.setting.name())
}

pub fn tell(notes: impl IntoIterator<Item = Note>) {
    notes.into_iter().for_each(|note| say!("{}", note.worded(flag)));
}

/// How a file was read, and then the notes on it and how to confirm what was assumed.
pub fn reading_lines(account: &Account) -> Vec<String> {
    let cure = "The result is provisional. To confirm the whole reading, add --save-reading FILE.toml, check that file, \
                and then give it with --reading FILE.toml.";
    account.lines(flag).into_iter().chain((!account.assumed.is_empty()).then(|| cure.into())).collect()
}

pub fn tell_reading(account: &Account) {
    say!("{}", reading_lines(account).join("\n"));
}

/// Tells a user who gave no unit for an input that the output's units don't apply to it.
pub fn tell_of_bare_input(system: System, property: Property) {
    let standard = Unit::standard(property).name;
    if system.unit_of(property) != standard {
        say!("note: {property} has no unit, so it is read in {standard}; --units and --molar change only the output");
    }
}

/// Tells the count of failed and flagged rows. `cure` follows it if a row would fit in another unit.
pub fn tell_tally(tally: &Tally, cure: &str) {
    let Tally { rows, failed, failures, warnings } = tally;
    for warning in warnings {
        say!("warning: {} of {rows} rows, first at {}: {}", warning.rows, warning.first_place, warning.text);
    }
    let listed: Vec<_> = failures.iter().map(|failure| failure.worded(flag)).collect();
    if *rows == 0 {
        say!("warning: there are no rows under the header");
    } else if *failed > 0 {
        say!("error: {failed} of {rows} rows failed:\n  {}", listed.join("\n  "));
    }
    if *failed > listed.len() as u64 {
        say!("  and {} more, each with its cause in `status`", failed - listed.len() as u64);
    }
    if listed.iter().any(|failure| failure.contains("would fit")) {
        say!("{cure}");
    }
}
