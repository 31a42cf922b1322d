//! A substance of one's own, compiled to the same vector code as the built-in ones.
//!
//! ```
//! use gssd_core::Substance;
//! use private_substance_example::Propane;
//! let state = Propane.at_t_p(351.4, 0.1e6)?;
//! assert_eq!(format!("{:.6}", state.rho()), "1.523661");
//! # Ok::<(), gssd_core::Error>(())
//! ```

include!(concat!(env!("OUT_DIR"), "/substances.rs"));
