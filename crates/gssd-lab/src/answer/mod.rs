//! All that is said of one state, or of both saturated phases: values, uncertainties, budgets, warnings and notes.
//!
//! [`state`] and [`saturation`] solve, and give [`Findings`]. `rows` rounds those for people, and `notes` explains them.

mod findings;
mod notes;
mod rows;
mod solve;

pub use findings::{Findings, Line, Question, Spread, warning_names};
pub use notes::notes;
pub use rows::{BudgetRow, Origin, Row};
pub use solve::{Extra, Saturated, Unanswered, Wanted, saturation, state};
