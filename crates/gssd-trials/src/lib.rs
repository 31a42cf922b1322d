//! What the sweep, the benchmark and the tests share: random states, the judge of a round trip, and timing.

#![forbid(unsafe_code)]

pub mod against;
pub mod python;
pub mod round_trip;
pub mod states;
pub mod turns;

/// Runs the Rust examples in the docs as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/rust.md"))]
struct Pages;
