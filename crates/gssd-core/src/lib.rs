//! The states, errors and solvers of gssd. This crate knows no substance and no file format.
//!
//! Depend on `gssd-substances`, which re-exports everything here along with the substances.
//! Depend on this crate alone only to compile your own substance files without the built-in ones.
//! Its features are those of `gssd-substances`, and `vector` (default), without which all code is scalar.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(not(vector_code), allow(dead_code, reason = "the vector lanes are then never chosen"))]

#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(not(any(feature = "std", feature = "libm")))]
compile_error!("gssd needs a square root: enable the `std` feature, or `libm` where there is no standard library");

mod batch;
mod budget;
mod cold_corner;
mod configured;
mod conventions;
mod critical;
mod data;
mod derivative;
mod dispatch;
mod error;
mod error_kind;
mod fluid;
mod helmholtz;
mod jet;
mod kernel;
mod landmarks;
mod lanes;
mod mixture;
mod model;
mod options;
mod pair;
mod point;
mod propagation;
mod property;
#[cfg(feature = "uom")]
pub mod quantities;
mod record;
mod root_finder;
mod root_scan;
mod saturation;
mod single;
mod solve;
mod state;
mod status;
mod substance;
mod tables;
mod uncertainty;

#[doc(hidden)]
pub mod internal;

pub use batch::Batch;
pub use budget::Budget;
pub use configured::Configured;
pub use error::Error;
pub use error_kind::ErrorKind;
pub use fluid::Fluid;
pub use options::Reference;
pub use pair::Pair;
pub use propagation::Propagation;
pub use property::Property;
pub use saturation::Saturation;
pub use state::State;
pub use status::{Phase, Status, Warning};
pub use substance::{Conductivity, Substance, Viscosity};
pub use uncertainty::{Basis, Uncertainty};
