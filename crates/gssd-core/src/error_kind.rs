//! The kinds of error. They stand apart from [`Error`](crate::Error) because an array point's status holds one too.

/// The kind of an [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum ErrorKind {
    /// An input is NaN, infinite or impossible in itself, or the call is malformed.
    BadInput,
    /// The state is outside the standard's range. [`Error::limit`](crate::Error::limit) says which limit was passed.
    OutOfRange,
    /// The equation has no such state: saturation above the critical point, a phase past its
    /// spinodal, the solid corner where the equation is not stable, or two phases of a pseudo-pure fluid.
    NoSuchState,
    /// (T, p) is on the saturation line. Name a phase or give a quality.
    OnSaturationLine,
    /// The standard, or this state, has no such property or uncertainty.
    NotAvailable,
    /// A solver failed. This is a fault in the library or in a substance file.
    NoConvergence,
}

impl ErrorKind {
    /// Every kind. Later versions add to the end.
    pub const ALL: &'static [Self] = &[
        Self::BadInput,
        Self::OutOfRange,
        Self::NoSuchState,
        Self::OnSaturationLine,
        Self::NotAvailable,
        Self::NoConvergence,
    ];

    /// `bad-input`, `out-of-range`, `no-such-state`, `on-saturation-line`, `not-available` or `no-convergence`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::BadInput => "bad-input",
            Self::OutOfRange => "out-of-range",
            Self::NoSuchState => "no-such-state",
            Self::OnSaturationLine => "on-saturation-line",
            Self::NotAvailable => "not-available",
            Self::NoConvergence => "no-convergence",
        }
    }
}
