//! A point's status as three small numbers, which index the lists of names and survive pickling.

use gssd_substances::{ErrorKind, Status, Warning};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

/// The status of one point.
#[derive(Clone, Copy, Default)]
pub struct Codes {
    /// One more than the phase's place in `Phase::ALL`; zero if the point failed.
    pub phase: u8,
    /// One more than the error's place in [`ErrorKind::ALL`]; zero if the state was found.
    pub error: u8,
    /// The sum of [`Codes::bit`] over the warnings that apply.
    pub warnings: u16,
}

impl Codes {
    #[inline]
    pub fn of(status: Status) -> Self {
        Self {
            phase: status.phase().map_or(0, |phase| phase as u8 + 1),
            error: status.error().map_or(0, |kind| kind as u8 + 1),
            warnings: Warning::ALL.iter().rev().fold(0, |bits, &warning| bits << 1 | u16::from(status.has(warning))),
        }
    }

    pub fn failed(kind: ErrorKind) -> Self {
        Self { error: kind as u8 + 1, ..Self::default() }
    }

    pub const fn bit(warning: Warning) -> u16 {
        1 << warning as u8
    }

    /// The three bytes of a pickle. The warnings after the eighth share the first byte with the phase.
    pub fn to_bytes(self) -> [u8; 3] {
        const { assert!(Warning::ALL.len() <= 12) };
        let [low, high] = self.warnings.to_le_bytes();
        [high << 4 | self.phase, self.error, low]
    }

    pub fn from_bytes([first, error, low]: [u8; 3]) -> Self {
        Self { phase: first & 15, error, warnings: u16::from_le_bytes([low, first >> 4]) }
    }

    pub fn is_ok(self) -> bool {
        self.error == 0
    }

    pub fn has(self, warning: Warning) -> bool {
        self.warnings & Self::bit(warning) != 0
    }
}

/// The names of [`Codes::phase`]; an empty one for a failed point.
pub static PHASE_NAMES: CodeNames = CodeNames::new("PHASE_NAMES");
/// The names of [`Codes::error`]: `ok`, or the error's kind.
pub static STATUS_NAMES: CodeNames = CodeNames::new("STATUS_NAMES");

/// One of the arrays of names in `gssd._state`.
pub struct CodeNames {
    attribute: &'static str,
    /// Its entries as plain strings, so that reading one state's name makes no object.
    strings: PyOnceLock<Vec<Py<PyAny>>>,
}

impl CodeNames {
    const fn new(attribute: &'static str) -> Self {
        Self { attribute, strings: PyOnceLock::new() }
    }

    pub fn array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.import("gssd._state")?.getattr(self.attribute)
    }

    #[inline]
    pub fn of_one<'py>(&self, py: Python<'py>, code: u8) -> PyResult<Bound<'py, PyAny>> {
        let strings = self.strings.get_or_try_init(py, || self.array(py)?.call_method0("tolist")?.extract())?;
        Ok(strings[usize::from(code)].bind(py).clone())
    }
}
