//! What a call of `Substance.state` asked for, and what that means for a value that a state lacks.

use gssd_substances::{Pair, Property};

/// A call of `Substance.state`, apart from its numbers.
pub struct Request {
    pub pair: Pair,
    /// The `properties=` option.
    pub named: Option<Vec<Property>>,
    /// Whether the call had `errors="nan"`.
    pub nan: bool,
}

/// What to do on reading a value that a good state doesn't have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnMissing {
    Raise,
    /// Give NaN, and issue a `MissingOutputWarning`.
    Warn,
    /// Give NaN. The user has asked for that, or the status already marks the point.
    Accept,
}

impl Request {
    /// The rule for reading `property`. `nan` is the read's own `errors=` option, which overrides the call's.
    #[inline]
    pub fn on_missing_property(&self, property: Property, nan: Option<bool>) -> OnMissing {
        match nan {
            Some(true) => OnMissing::Accept,
            Some(false) => OnMissing::Raise,
            None if self.named.as_ref().is_some_and(|named| named.contains(&property)) => OnMissing::Accept,
            None => self.on_missing_answer(),
        }
    }

    /// The rule for a derivative, an uncertainty or any other [`Question`](crate::question::Question).
    #[inline]
    pub fn on_missing_answer(&self) -> OnMissing {
        if self.nan { OnMissing::Warn } else { OnMissing::Raise }
    }
}
