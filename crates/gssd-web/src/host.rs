//! The module's one export, and what it imports from the worker in `page/worker.js`.
//!
//! All buffers belong to Rust, and the worker touches them only during a call. So there is nothing for it to free.

use std::cell::RefCell;

use crate::Engine;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Copies the request and its file into buffers of the lengths that [`answer`] was given.
    fn fill(request: *mut u8, file: *mut u8);
    fn reply(json: *const u8, json_length: usize, file: *const u8, file_length: usize);
    fn panicked(message: *const u8, length: usize);
    safe fn progress(share: f64);
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

/// Answers one request. After a panic the module traps, and the page starts another worker.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn answer(request_length: usize, file_length: usize) {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.payload_as_str().unwrap_or_default();
        // SAFETY: the worker only reads these bytes, during the call.
        unsafe { panicked(message.as_ptr(), message.len()) }
    }));
    let (mut request, mut file) = (vec![0; request_length], vec![0; file_length]);
    // SAFETY: the worker writes just as many bytes as it announced, and the buffers have those lengths.
    unsafe { fill(request.as_mut_ptr(), file.as_mut_ptr()) };
    let (json, saved) = ENGINE.with_borrow_mut(|engine| engine.answer(&request, &file, &|share| progress(share)));
    // SAFETY: the worker only reads these bytes, during the call.
    unsafe { reply(json.as_ptr(), json.len(), saved.as_ptr(), saved.len()) }
}
