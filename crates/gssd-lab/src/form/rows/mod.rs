//! Computing from a reading. Nothing here looks at a header or guesses a role.
//!
//! `form` makes a [`Form`] from the reading, whose `field`s take the numbers from one row. `body` tells the data from
//! captions, rejected rows and signatures, with the help of `remarks`. `states` solves the rows, a block at a time.

mod body;
mod field;
mod form;
mod lines;
mod remarks;
mod states;

pub use body::{Body, SetAside};
pub use field::{Field, Numbers, USUAL_COVERAGE};
pub use form::{Echo, Form, Frame, Measured};
pub use lines::Lines;
pub use remarks::statistic;
pub use states::{BLOCK, Block, Solved, state_of};
