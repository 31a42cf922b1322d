//! What the sweep, the benchmark and the tests share: random states, and the judge of a round trip.

#![forbid(unsafe_code)]

pub mod round_trip;
pub mod states;

/// Runs the Rust examples in the docs as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/rust.md"))]
struct Pages;
