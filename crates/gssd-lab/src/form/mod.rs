//! A laboratory's table: where it is in the file, and what each of its columns means.
//!
//! ```text
//! bytes ─► sheet ─► one long table ─► evidence ─► reading ─► rows of numbers
//!          source   header, layout    rules       resolve    rows
//! ```
//!
//! Guessing is a step of its own. Its result is a [`Reading`]: plain data that can be saved, and from which alone the rows
//! are computed. What the user says about a file is a reading too, with gaps. Each decision that fills a gap is
//! *certain* if every word that bears on it is accounted for, *assumed* if something is left over, and *asked* if the
//! evidence conflicts.
//!
//! [`Table::open`] goes through these steps on a sample of the file, and `questions` gathers all that must be asked.
//! [`Table::solve`] then streams the rows, and [`Table::account`] tells the user how they were read.

mod account;
mod header;
mod layout;
mod preview;
mod questions;
mod reading;
mod resolve;
mod rows;
mod rules;
mod saved;
mod source;
mod survey;
mod table;

pub use account::{Account, ColumnAccount};
pub use preview::Preview;
pub use reading::{ColumnReading, FIELDS, Job, Reading, Role};
pub use rows::{Field, Form, Lines, Measured, SetAside, Solved};
pub use rules::Assumption;
pub use source::Input;
pub use table::Table;
