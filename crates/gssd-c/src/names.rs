//! The names of the codes, as C strings.

use std::ffi::{CString, c_char};
use std::sync::LazyLock;

use gssd_substances::Warning;

use crate::codes::{self, BASES, PAIRS, PHASES, PROPERTIES};
use crate::status;

type Texts = LazyLock<Vec<(i32, CString)>>;

/// The library's names have no closing zero, so they are copied once; the copies never change.
fn texts<T: ToString>(texts: impl Iterator<Item = (i32, T)>) -> Vec<(i32, CString)> {
    texts.map(|(code, text)| (code, c_string(&text.to_string()))).collect()
}

fn look_up(texts: &Texts, code: i32) -> *const c_char {
    texts.iter().find(|known| known.0 == code).map_or(c"unknown".as_ptr(), |known| known.1.as_ptr())
}

/// `text` without any zero byte, at which C would stop reading.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}

/// The name of a status, property, pair, phase or basis, as in the other interfaces: "out-of-range", "rho", "T,p",
/// "two-phase", "stated". Like the next three, it gives a constant string, which is "unknown" for a wrong code.
#[unsafe(no_mangle)]
pub extern "C" fn gssd_code_name(code: i32) -> *const c_char {
    static NAMES: Texts = LazyLock::new(|| {
        let mut names = texts(status::all().map(|(code, name, _)| (code, name)));
        names.extend(texts(PROPERTIES.members.iter().map(|&property| (PROPERTIES.code(property), property))));
        names.extend(texts(PAIRS.members.iter().map(|&pair| (PAIRS.code(pair), pair))));
        names.extend(texts(PHASES.members.iter().map(|&phase| (PHASES.code(phase), phase))));
        names.extend(texts(BASES.members.iter().map(|&basis| (BASES.code(basis), basis.name()))));
        names
    });
    look_up(&NAMES, code)
}

/// What a status means. A GssdError says more: the values, the limit, the argument.
#[unsafe(no_mangle)]
pub extern "C" fn gssd_status_message(status: i32) -> *const c_char {
    static MESSAGES: Texts = LazyLock::new(|| texts(status::all().map(|(code, _, message)| (code, message))));
    look_up(&MESSAGES, status)
}

/// The name of one GSSD_WARNING_ bit, such as "possibly-solid".
#[unsafe(no_mangle)]
pub extern "C" fn gssd_warning_name(warning: i32) -> *const c_char {
    static NAMES: Texts = LazyLock::new(|| texts(Warning::ALL.iter().map(|&one| (codes::warning(one), one.name()))));
    look_up(&NAMES, warning)
}

/// A property's SI unit, such as "J/(kg*K)". It is empty for a pure number.
#[unsafe(no_mangle)]
pub extern "C" fn gssd_unit(property: i32) -> *const c_char {
    static UNITS: Texts =
        LazyLock::new(|| texts(PROPERTIES.members.iter().map(|&one| (PROPERTIES.code(one), one.unit()))));
    look_up(&UNITS, property)
}
