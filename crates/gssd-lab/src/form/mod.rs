//! A laboratory's table: where it is in the file, and what each of its columns means.
//!
//! [`Table::open`] reads a sample of the file and goes through these steps, each in its own module:
//!
//! 1. `source` picks the sheet or the separator, and `header` finds the header, whose rows `stack` joins.
//! 2. `inputs`, `measured` and `uncertainties` give the columns their roles, and `units` their units. A column that gets
//!    none is carried along to the output. Where the file leaves a choice open, they ask.
//! 3. The result is a [`Form`], which reads the values of one row.
//!
//! [`Table::solve`] then streams the rows: `body` tells the data from captions and signatures, and `states` solves them.
//! [`Table::reading`] gives the account of all this that the user is shown.

mod account;
mod body;
mod cautions;
mod choice;
mod field;
mod header;
mod inputs;
mod marks;
mod measured;
mod plan;
mod preview;
mod reading;
mod source;
mod stack;
mod states;
mod survey;
mod table;
mod titles;
mod uncertainties;
mod units;

pub use body::is_statistic;
pub use choice::{Choice, Job};
pub use field::Field;
pub use plan::{Form, Measured};
pub use preview::Preview;
pub use reading::{ColumnReading, LeftOut, Reading, Role, lines};
pub use source::Input;
pub use states::Solved;
pub use table::Table;
