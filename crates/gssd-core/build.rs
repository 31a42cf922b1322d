//! Tells the lane arithmetic whether it is being optimised.
//!
//! Optimised, every lane operation must be inlined, or it loses its instruction set.
//! Unoptimised, the same inlining gives stack frames of megabytes.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
