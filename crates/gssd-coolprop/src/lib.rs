//! CoolProp's way of asking for properties, answered by gssd. The Python and C bindings share it. It is not a public
//! interface, and can change in any version.
//!
//! CoolProp names everything with a [`Parameter`], an [`InputPair`] or a [`Phase`], whose numbers here are those of
//! CoolProp 8.1. [`Flash::new`] is its `update`, and a [`Flash`] then gives any [`Output`]. [`props_si`] does both from
//! strings. This crate holds no state, and doesn't look fluids up by name. `docs/coolprop.md` lists the differences.

#![forbid(unsafe_code)]

mod constants;
mod error;
mod flash;
mod input_pair;
mod output;
mod parameter;
mod phase;
mod reduced_helmholtz;
mod strings;

pub use error::Error;
pub use flash::Flash;
pub use input_pair::InputPair;
pub use output::Output;
pub use parameter::Parameter;
pub use phase::Phase;
pub use reduced_helmholtz::Part;
pub use strings::{Inputs, props_si};

/// A substance with its options, as every call here takes it.
pub type Pure<'a> = gssd_core::Configured<&'a gssd_core::Fluid>;
