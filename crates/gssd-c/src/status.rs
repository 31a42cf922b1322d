//! Status codes, and the way from a failure or a panic to the caller.

use std::ffi::c_char;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gssd_substances::{Error, ErrorKind};

use crate::codes::PROPERTIES;
use crate::pointers::{Growable, Output};

pub const OK: i32 = 0;
// The library's kinds of error are numbered from 1, with room left for more.
pub const NULL_POINTER: i32 = 51;
pub const UNKNOWN_SUBSTANCE: i32 = 52;
pub const SUBSTANCE_FILE: i32 = 53;
pub const INCOMPLETE: i32 = 54;
pub const INTERNAL_FAULT: i32 = 55;

#[inline]
pub fn of_kind(kind: ErrorKind) -> i32 {
    kind as i32 + 1
}

/// Each status with its name and message.
pub fn all() -> impl Iterator<Item = (i32, &'static str, &'static str)> {
    let message = |kind| match kind {
        ErrorKind::BadInput => "an input is NaN, infinite or impossible, or the call is malformed",
        ErrorKind::OutOfRange => "the state is outside the standard's range",
        ErrorKind::NoSuchState => "the equation has no such state",
        ErrorKind::OnSaturationLine => "T and p are on the saturation line: name a phase, or give a quality",
        ErrorKind::NotAvailable => "the standard, or this state, has no such property or uncertainty",
        ErrorKind::NoConvergence => "a solver did not converge: please report the substance and inputs",
        _ => kind.name(),
    };
    let kinds = ErrorKind::ALL.iter().map(move |&kind| (of_kind(kind), kind.name(), message(kind)));
    [(OK, "ok", "the call succeeded")].into_iter().chain(kinds).chain([
        (NULL_POINTER, "null-pointer", "a pointer that may not be null is null"),
        (UNKNOWN_SUBSTANCE, "unknown-substance", "no built-in substance has this name"),
        (SUBSTANCE_FILE, "substance-file", "the substance file can't be read, has mistakes or fails its check"),
        (INCOMPLETE, "incomplete", "the arrays are filled, but some points have NaN: see each point's status"),
        (INTERNAL_FAULT, "internal-fault", "the library has a fault: please report the call"),
    ])
}

/// The whole story of a call that failed. A call that succeeds leaves it as it was.
#[repr(C)]
pub struct GssdError {
    /// Set this to the struct's size.
    pub size: u32,
    /// What the call returned.
    pub status: i32,
    /// The limit that an out-of-range state passes; otherwise NaN.
    pub limit: f64,
    /// The property that the limit is of; otherwise 0.
    pub limit_property: i32,
    /// In UTF-8, with a closing zero. If it doesn't fit, it ends in "...".
    pub message: [c_char; 2044],
}

impl Growable for GssdError {
    const FIRST_SIZE: usize = 2064;
    const BLANK: Self = Self { size: 0, status: OK, limit: f64::NAN, limit_property: 0, message: [0; _] };
}

/// Why a call failed.
pub enum Failure {
    /// It is put into words only if the caller wants them.
    Library(Error),
    Other(i32, String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl Failure {
    #[cold]
    pub fn new(status: i32, message: impl Display) -> Self {
        Self::Other(status, message.to_string())
    }

    pub fn bad_input(message: impl Display) -> Self {
        Self::new(of_kind(ErrorKind::BadInput), message)
    }

    fn status(&self) -> i32 {
        match self {
            Self::Library(error) => of_kind(error.kind()),
            Self::Other(status, _) => *status,
        }
    }

    #[cold]
    fn report(self) -> GssdError {
        let mut report = GssdError { status: self.status(), ..GssdError::BLANK };
        let mut message = match self {
            Self::Other(_, message) => message,
            Self::Library(error) => {
                if let Some((property, limit)) = error.limit() {
                    (report.limit_property, report.limit) = (PROPERTIES.code(property), limit);
                }
                error.to_string()
            }
        };
        if message.len() >= report.message.len() {
            message.truncate(message.floor_char_boundary(report.message.len() - "...\0".len()));
            message += "...";
        }
        report.message.iter_mut().zip(message.bytes()).for_each(|(place, byte)| *place = byte as c_char);
        report
    }
}

/// Runs the body of an exported function, and gives its status. No panic gets past this, and no floating-point
/// exception.
///
/// # Safety
/// `error` keeps the crate's contract.
#[inline]
pub unsafe fn guard(error: *mut GssdError, body: impl FnOnce() -> Result<(), Failure>) -> i32 {
    // SAFETY: the caller vouches for `error`.
    gssd_traps::without_traps(|| unsafe { run_and_report(error, body) })
}

#[inline]
unsafe fn run_and_report(error: *mut GssdError, body: impl FnOnce() -> Result<(), Failure>) -> i32 {
    // SAFETY: the caller vouches for `error`.
    let error = match (!error.is_null()).then(|| unsafe { Output::as_it_is("error", error) }).transpose() {
        Ok(error) => error,
        Err(failure) => return failure.status(),
    };
    // Substances never change, so a panic leaves nothing half done but the outputs, which the status disowns.
    let failure = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return OK,
        Ok(Err(failure)) => failure,
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Failure::new(INTERNAL_FAULT, format!("please report this fault: {}", cause.unwrap_or("a panic")))
        }
    };
    let status = failure.status();
    if let Some(error) = error {
        error.write(failure.report());
    }
    status
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    fn reported(body: impl FnOnce() -> Result<(), Failure>) -> (i32, String) {
        let mut error = GssdError { size: size_of::<GssdError>() as u32, ..GssdError::BLANK };
        // SAFETY: `error` is a whole struct.
        let status = unsafe { guard(&raw mut error, body) };
        let bytes = error.message.map(|byte| byte as u8);
        (status, CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap().to_owned())
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(reported(|| panic!("oops")), (INTERNAL_FAULT, "please report this fault: oops".to_owned()));
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        for start in ["", "a"] {
            let (_, message) = reported(|| Err(Failure::bad_input(start.to_owned() + &"я".repeat(2000))));
            assert!(message.ends_with("я...") && message.len() > 2000);
        }
    }
}
