//! One possible explanation of the control values that a file misses.

use gssd_text::Sentence;

use super::deviations::Table;
use super::least_squares::Misfit;
use super::trial::Trial;
use crate::mistake::Span;

/// A place in the file that may be mistyped.
#[derive(Clone, Debug)]
pub struct Suspect {
    /// Where it is.
    pub span: Span,
    /// What it is, such as `residual.b[3]`.
    pub label: Sentence,
    /// What the file has there. It is empty if the suspect is more than one number or name.
    pub typed: String,
    /// What would fit in place of `typed`.
    pub fitted: Option<String>,
    /// What kind of slip that would be.
    pub slip: Sentence,
    /// How many control values would still miss once it is mended; `None` if no mend was tried.
    pub misses_left: Option<usize>,
}

impl Suspect {
    /// A suspect that is more than one number or name, and whose mend is not tried yet.
    pub(super) fn at(span: &Span, label: Sentence, slip: Sentence) -> Self {
        Self { span: span.clone(), label, typed: String::new(), fitted: None, slip, misses_left: None }
    }
}

/// How probable a kind of slip is among those that fit equally well. The most probable comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Plausibility {
    /// A misreading of the source, such as a wrong unit. There are few of these, so one hardly fits by chance.
    Misreading,
    /// One keystroke or one lost mark.
    Keystroke,
    /// The zero of h or s is another one. A keystroke that explains the same is more exact.
    Zero,
    /// A slip of several keystrokes. There are so many of these that one often fits by chance.
    SeveralKeystrokes,
    /// A fitted value that no slip explains.
    Unexplained,
}

/// A suspect, with the evidence by which it is ranked.
pub struct Explanation {
    pub suspect: Suspect,
    pub plausibility: Plausibility,
    /// The deviation of each control value once the suspect is mended.
    pub deviations: Vec<f64>,
    /// For a number: how many of its one-keystroke variants mend every miss, for each digit that it has. Between two
    /// numbers that could both be at fault, the one with more is more likely to be.
    pub odds: f64,
}

impl Explanation {
    /// An explanation that is no change of one number. `table` is of the file as it would be once mended.
    pub fn of_mended(table: &Table<'_>, suspect: Suspect, plausibility: Plausibility) -> Self {
        let deviations = Trial::new(table, &[]).all(&[]);
        Self {
            suspect: Suspect { misses_left: Some(Misfit::of(&deviations).misses), ..suspect },
            plausibility,
            deviations,
            odds: 0.0,
        }
    }

    pub fn misfit(&self) -> Misfit {
        Misfit::of(&self.deviations)
    }
}
