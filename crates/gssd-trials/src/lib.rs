//! What the sweep, the benchmark and the tests share: random states, and the judge of a round trip.

#![forbid(unsafe_code)]

pub mod round_trip;
pub mod states;
