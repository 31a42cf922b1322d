//! What the `gssd` program and the project's own tools need. It can change in any version.

pub use gssd_text::Language;

pub use crate::check::{
    Comparison, Findings, Gap, Gaps, Outcome, Remarks, Suspect, Verification, Wanted, examine, verdict,
};
pub use crate::emit::{compile_into, substance_files};
pub use crate::formula::{Binary, Formula, Kind, Tree};
pub use crate::mistake::{Mistake, Source, Span};
pub use crate::notation::{Coefficient, Number, Unit};
pub use crate::read::{
    Change, Column, Constants, ControlPoint, CorrectedCell, Correlation, Enhancement, Erratum, File, Ideal, IdealTerm,
    Integrand, Label, Printed, Quantity, Range, Residual, RestoredColumn, Shape, Side, StatedState, TableKind, Term,
    Zero, is_name,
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

/// All that `error` says, in both languages.
pub fn message(error: &crate::Error) -> &gssd_text::Sentence {
    &error.message
}

/// The same without the word "error" in front, for a failure that has no line of its own.
pub fn cause(error: &crate::Error) -> &gssd_text::Sentence {
    error.cause.as_deref().unwrap_or(&error.message)
}

/// The file that `fluid` was made from. Messages call it by the substance's name.
pub fn source_of(fluid: &gssd_core::Fluid) -> Source {
    Source { name: format!("{}.toml", fluid.name()), text: fluid.source().to_owned() }
}
