//! The diagrams, the verification record and the protocol of a comparison, for the `gssd` program. This crate is internal to that
//! program: anything here can change in any version.
//!
//! Every function is pure: it takes values in SI, and gives text or bytes in the language and the units of a [`Style`].
//!
//! ```
//! use gssd_figures::{Diagram, Point, Style, diagram};
//! use gssd_substances::{Substance, Toluene};
//! let sample = Point::from(Toluene.at_t_p(300.0, 1e5)?);
//! let figure = diagram(Toluene.fluid(), Diagram::Ph, &[sample], &Style::default())?;
//! assert!(figure.svg().contains("critical point"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod chart;
mod deviation;
mod diagram;
mod figure;
#[cfg(test)]
mod legibility;
mod map;
mod notation;
#[cfg(feature = "png")]
mod outlines;
mod page;
#[cfg(feature = "png")]
mod png;
mod protocol;
mod record;
mod style;

pub use deviation::deviations;
pub use diagram::{Diagram, Point, diagram};
pub use figure::{Error, Figure};
pub use gssd_lab::compare::Measurement;
pub use gssd_lab::language::Language;
pub use map::uncertainty_map;
pub use notation::{capital, greek};
pub use protocol::{Entry, Heading, Protocol, ResultsTable, field_title};
pub use record::{Record, record};
pub use style::Style;
