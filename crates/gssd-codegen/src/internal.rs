//! What the `gssd` program and the project's own tools need. It can change in any version.

pub use crate::check::{Comparison, Findings, Outcome, Remark, Suspect, Verification, examine, verdict};
pub use crate::emit::{compile_into, substance_files};
pub use crate::formula::{Binary, Formula, Kind, Tree};
pub use crate::mistake::{Mistake, Source, Span};
pub use crate::notation::{Coefficient, Number};
pub use crate::read::{
    Change, Column, Constants, ControlPoint, CorrectedCell, Correlation, Enhancement, Erratum, File, HeatCapacity,
    Ideal, IdealTerm, Printed, Quantity, Range, Residual, Shape, Side, TableKind, Term, is_name,
};
pub use crate::spelling::{latinise, nearest};
pub use crate::template::{template, write_template};

/// The details of `verification`.
pub fn findings(verification: &Verification) -> &Findings {
    &verification.0
}

/// The mistakes behind `error`, in the order of the file. There are none if it has no line of its own.
pub fn mistakes(error: &crate::Error) -> &[Mistake] {
    &error.mistakes
}

/// The file that `fluid` was made from. Messages call it by the substance's name.
pub fn source_of(fluid: &gssd_core::Fluid) -> Source {
    Source { name: format!("{}.toml", fluid.name()), text: fluid.source().to_owned() }
}
