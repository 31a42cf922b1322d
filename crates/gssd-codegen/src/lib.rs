//! Substance files for gssd: load one at run time, compile one in a build script, or check one.
//!
//! A loaded substance has every call of a built-in one. It runs through an interpreter, which needs
//! no compiler, and takes two to three times as long as [compiled](compile) code.
//!
//! ```no_run
//! use gssd_core::Substance;
//! let propane = gssd_codegen::load("propane.toml")?;
//! assert!(gssd_codegen::check(&propane)?.is_verified());
//! println!("{} kg/m³", propane.at_t_p(300.0, 1e5)?.rho());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The modules, each of which imports only from those before it:
//
//   mistake, spelling   how mistakes are shown, and names as people type them
//   wide, graph         double-double numbers, and the expression graph that is differentiated
//   program             straight-line instructions from the graph, and their interpreter
//   notation, formula   TOML keys, printed numbers and tables; the formula language
//   read                the sections of a file, with all their mistakes of form
//   physics             the standards' equations as graph nodes
//   fit                 the critical point, the saturation curve and the solvers' tables
//   check, emit         the comparison with the control tables; the generated Rust

#![forbid(unsafe_code)]

mod check;
mod emit;
mod fit;
mod formula;
mod graph;
mod mistake;
mod notation;
mod physics;
mod program;
mod read;
mod spelling;
mod template;
mod wide;

#[doc(hidden)]
pub mod internal;

use std::path::Path;

use gssd_core::Fluid;

pub use check::Verification;
pub use emit::compile;
pub use mistake::Error;
use mistake::Source;
use read::File;

/// Reads a substance file, in UTF-8, UTF-16 or Windows-1251. This does not [`check()`] it.
///
/// # Errors
/// The file can't be read, or has mistakes: the error lists them all.
pub fn load(path: impl AsRef<Path>) -> Result<Fluid, Error> {
    Ok(fit::build(&File::read(Source::read(path.as_ref())?)?)?.fluid)
}

/// Like [`load`], from the file's `text`. Messages call it `name`.
///
/// # Errors
/// The text has mistakes: the error lists them all.
pub fn parse(name: &str, text: &str) -> Result<Fluid, Error> {
    Ok(fit::build(&File::read(Source::new(name, text)?)?)?.fluid)
}

/// Holds `fluid`, compiled or loaded, against the control tables in its own file.
///
/// # Errors
/// The file was compiled by a later version of this crate, which this one can't read.
pub fn check(fluid: &Fluid) -> Result<Verification, Error> {
    check::examine(internal::source_of(fluid), Some(fluid))
}

/// Holds a substance file against its own control tables. Unlike [`load`], this also takes an
/// equation that is too far off to build, and names the coefficients that may be mistyped.
///
/// # Errors
/// The file can't be read, or has mistakes of form: the error lists them all.
pub fn check_file(path: impl AsRef<Path>) -> Result<Verification, Error> {
    check::examine(Source::read(path.as_ref())?, None)
}
