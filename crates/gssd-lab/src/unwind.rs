//! Calling the workbook libraries, which panic on a damaged file or a full disk.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static EXPECTING_A_PANIC: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`. If it panics, nothing is printed, and the panic's message is the error.
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !EXPECTING_A_PANIC.get() {
                earlier(info);
            }
        }));
    });
    let was_expecting = EXPECTING_A_PANIC.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    EXPECTING_A_PANIC.set(was_expecting);
    result.map_err(|payload| payload.downcast_ref::<String>().cloned().unwrap_or_default())
}
