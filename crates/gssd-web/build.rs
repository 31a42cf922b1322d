//! Gives the WebAssembly module the stack that the program has on Linux.
//!
//! The linker's default is 1 MiB. The limits on a formula's depth were set for a larger one.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        println!("cargo::rustc-link-arg-cdylib=-zstack-size={}", 8 << 20);
    }
}
