//! The notation of a substance file, apart from its meaning: TOML keys, numbers as a standard prints them, and tables
//! as they are pasted from a page.
//!
//! Everything that is read keeps its place in the file, so that a mistake can be shown there. The modules `formula`
//! and `read` build on this one.

pub mod cells;
pub mod coefficients;
pub mod keys;
pub mod number;
pub mod signs;
pub mod syntax;
pub mod table;
pub mod unit;

pub use coefficients::Coefficient;
pub use keys::{Section, Text};
pub use number::{Converter, Number};
pub use unit::{Dimension, Unit};
