//! Lets a plain `cargo build` link the module on macOS.
//!
//! The interpreter supplies Python's symbols when it loads the module, and the linker of macOS must be told so.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    pyo3_build_config::add_extension_module_link_args();
}
