//! Text for a person, in English and in Russian. This crate is internal to the project: anything here can change in any
//! version.
//!
//! A [`Sentence`] holds both languages, and can't be made from one alone. The macro [`say!`] makes one from two
//! templates and the facts that they share. A front end picks the [`Language`] when it shows the sentence.

#![forbid(unsafe_code)]

mod language;
mod sentence;
mod two_phases;

pub use language::{Language, is_cyrillic};
pub use sentence::{Sentence, Worded};
pub use two_phases::why_no_two_phases;
