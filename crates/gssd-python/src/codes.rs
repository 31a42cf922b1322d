//! A point's status as three small numbers, which index the lists of names and survive pickling.

use gssd_substances::{ErrorKind, Phase, Status, Warning};

/// The status of one point.
#[derive(Clone, Copy, Default)]
pub struct Codes {
    /// One more than the phase's place in [`Phase::ALL`]; zero if the point failed.
    pub phase: u8,
    /// One more than the error's place in [`ErrorKind::ALL`]; zero if the state was found.
    pub error: u8,
    /// The sum of [`Codes::bit`] over the warnings that apply.
    pub warnings: u8,
}

impl Codes {
    #[inline]
    pub fn of(status: Status) -> Self {
        Self {
            phase: status.phase().map_or(0, |phase| phase as u8 + 1),
            error: status.error().map_or(0, |kind| kind as u8 + 1),
            warnings: Warning::ALL.iter().rev().fold(0, |bits, &warning| bits << 1 | u8::from(status.has(warning))),
        }
    }

    pub fn failed(kind: ErrorKind) -> Self {
        Self { error: kind as u8 + 1, ..Self::default() }
    }

    pub const fn bit(warning: Warning) -> u8 {
        const { assert!(Warning::ALL.len() <= u8::BITS as usize) };
        1 << warning as u8
    }

    pub fn is_ok(self) -> bool {
        self.error == 0
    }

    pub fn has(self, warning: Warning) -> bool {
        self.warnings & Self::bit(warning) != 0
    }

    /// The name of the phase; empty if the point failed.
    pub fn phase_name(self) -> &'static str {
        self.phase.checked_sub(1).map_or("", |place| Phase::ALL[usize::from(place)].name())
    }

    /// `ok`, or the name of the error's kind.
    pub fn status_name(self) -> &'static str {
        self.error.checked_sub(1).map_or("ok", |place| ErrorKind::ALL[usize::from(place)].name())
    }
}
