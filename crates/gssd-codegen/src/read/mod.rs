//! Reading a substance file: from its text to a [`File`], or to the list of all its mistakes of form.
//!
//! Each section has a module of its own. A reader records a mistake and goes on, so that one run finds as many as it
//! can. No equation of state is evaluated here: that is the work of `physics`, `fit` and `check`.

mod columns;
mod constants;
mod control;
mod control_header;
mod correlation;
mod encoding;
mod errata;
mod file;
mod formulas;
mod ideal;
mod ideal_terms;
mod labels;
mod residual;
mod top_level;
mod vocabulary;
mod zero;

pub use columns::{Column, Quantity, Side, TableKind};
pub use constants::{Constants, Range};
pub use control::{ControlPoint, Printed};
pub use control_header::RestoredColumn;
pub use correlation::{Correlation, Enhancement, Integrand};
pub use errata::{Change, CorrectedCell, Erratum};
pub use file::File;
pub use ideal::{Ideal, StatedState};
pub use ideal_terms::IdealTerm;
pub use labels::Label;
pub use residual::{Residual, Shape, Term};
pub use top_level::is_name;
pub use vocabulary::{Purpose, Values, Variable, Vocabulary, uncertainty_name};
pub use zero::Zero;
