//! All that is said of one state, or of both saturated phases: values, uncertainties, budgets, warnings and notes.
//!
//! [`state`] and [`saturation`] solve, and give [`Findings`]. `rows` rounds those for people, and `notes` explains them.

mod findings;
mod inputs_part;
mod notes;
mod rows;
mod saturated;
mod solve;

pub use findings::{Findings, Line, Question, Spread, share, warning_names};
pub use notes::notes;
pub use rows::{BudgetRow, Origin, Row};
pub use saturated::{Extra, Saturated, saturation};
pub use solve::{Unanswered, Wanted, state};
