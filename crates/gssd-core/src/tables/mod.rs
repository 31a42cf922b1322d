//! Tables made at build time. The saturation series are exact to rounding; the rest only start or
//! bound an iteration.

mod ceiling;
mod density_guess;
mod fence;
mod isolines;
mod series;

pub use ceiling::Ceiling;
pub use density_guess::DensityGuess;
pub use fence::Fence;
pub(crate) use isolines::Guess;
pub use isolines::Isolines;
pub use series::{Column, Series};

/// Rows that start on a cache line.
#[repr(C, align(64))]
#[derive(Clone, Copy)]
pub struct Aligned<const N: usize>(pub [crate::lanes::Row; N]);
