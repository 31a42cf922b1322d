//! The laboratory's side of gssd: numbers and units as people write them, their files, tables of properties, and the
//! comparison of measurements with a standard. This crate is internal to the project: anything here can change in any
//! version.
//!
//! It prints nothing, opens no file and knows no command-line flag. A file comes in as any [`std::io::Read`], so it can
//! be a path, a pipe or bytes in memory. Results go out cell by cell to a [`sink::Sink`]. An error, a note or a question
//! is a [`message::Message`], which each front end words with its own names for the settings.
//!
//! - [`notation`] reads numbers, units, names and column headers.
//! - [`sheet`] turns a text file or a workbook into rows of cells, and gives them no meaning.
//! - [`form`] finds the table among those rows, and decides what each column is.
//! - [`answer`], [`batch`], [`compare`] and [`grid_table`] are the four jobs.
//!
//! Values are in SI everywhere between [`notation`], which reads them, and [`quantity`], which expresses them.

#![forbid(unsafe_code)]

pub mod answer;
pub mod batch;
pub mod compare;
pub mod conditions;
pub mod estimate;
pub mod form;
pub mod grid_table;
pub mod message;
pub mod notation;
pub mod quantity;
pub mod results;
pub mod rounding;
pub mod sheet;
pub mod sink;
pub mod solver;
pub mod tally;
pub mod trust;
pub mod unwind;
pub mod workbook_style;

pub use gssd_text as language;
