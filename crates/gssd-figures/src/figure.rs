//! A finished figure, as SVG.

use std::fmt;

/// A finished figure.
#[derive(Clone, Debug)]
pub struct Figure(pub(crate) String);

impl Figure {
    /// The figure as a self-contained SVG document.
    pub fn svg(&self) -> &str {
        &self.0
    }
}

/// Why a figure can't be drawn. `Display` gives the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
