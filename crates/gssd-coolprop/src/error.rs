//! Why a call failed.

use std::fmt;

use gssd_core::ErrorKind;

/// Why a call failed.
#[derive(Clone, Debug)]
pub enum Error {
    /// The library has no such state or value.
    Library(gssd_core::Error),
    /// The call is malformed, or asks for something of CoolProp's that gssd doesn't give.
    Refused(ErrorKind, String),
}

impl Error {
    /// A malformed call.
    #[cold]
    pub fn bad_input(message: impl fmt::Display) -> Self {
        Self::Refused(ErrorKind::BadInput, message.to_string())
    }

    /// A call for something that the fluid or the state doesn't have.
    #[cold]
    pub fn not_available(message: impl fmt::Display) -> Self {
        Self::Refused(ErrorKind::NotAvailable, message.to_string())
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Library(error) => error.kind(),
            Self::Refused(kind, _) => *kind,
        }
    }
}

impl From<gssd_core::Error> for Error {
    fn from(error: gssd_core::Error) -> Self {
        Self::Library(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(error) => error.fmt(f),
            Self::Refused(_, message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}
