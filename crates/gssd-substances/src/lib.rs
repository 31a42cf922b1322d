//! Fluid properties by Russia's standard reference data (ГСССД), in SI.
//!
//! Each substance is a zero-sized type with the calls of [`Substance`]:
//!
//! ```
//! use gssd_substances::{Benzene, Property, Substance};
//! let state = Benzene.at_t_p(300.0, 0.1e6)?;
//! println!("{} ± {} kg/m³", state.rho(), state.uncertainty(Property::Rho)?.absolute());
//! println!("{} Pa·s", state.mu()?);
//! # Ok::<(), gssd_substances::Error>(())
//! ```
//!
//! For arrays see [`Batch`], and for a substance chosen at run time, [`by_name`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | The choice of instruction set at run time. |
//! | `libm` | What a `no_std` build needs in place of `std`. |
//! | `rayon` | `Batch::run_parallel`. |
//! | `serde` | `Serialize` for states and uncertainties, and both directions for the enums. |
//! | `uom` | The module `quantities`, for values with units. |

#![no_std]
#![forbid(unsafe_code)]

mod names;

#[cfg(feature = "uom")]
pub use gssd_core::quantities;
pub use gssd_core::{
    Basis, Batch, Budget, Conductivity, Configured, Error, ErrorKind, Fluid, Pair, Phase, Propagation, Property,
    Reference, Saturation, State, Status, Substance, Uncertainty, Viscosity, Warning,
};
pub use names::{UnknownSubstance, all, by_name};

include!(concat!(env!("OUT_DIR"), "/substances.rs"));
