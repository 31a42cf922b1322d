//! The tables that `gssd-codegen` makes for each substance, and how the solvers read them.
//!
//! The saturation [`Series`] is fitted to the equation to rounding, and gives answers. Every other table only
//! starts or bounds an iteration, so an error in one can cost time but never accuracy.

mod density_guess;
mod dome_bounds;
mod isolines;
mod max_density;
mod series;

pub use density_guess::DensityGuess;
pub use dome_bounds::{DomeBand, DomeBounds};
pub(crate) use isolines::KnownSheets;
pub use isolines::{Isolines, Key};
pub use max_density::MaxDensity;
pub use series::{SaturationRow, Series};
