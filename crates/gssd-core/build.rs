//! Decides whether the vector code is compiled.
//!
//! Without optimisation, each vector operation is a chain of calls that copies its operands at every step. Plain `f64`
//! is then many times faster, so an unoptimised build has only the portable path.

/// The architectures that have an entry in `vector_sets!`.
const VECTOR_ARCHITECTURES: [&str; 3] = ["x86", "x86_64", "aarch64"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(vector_code)");
    let is_optimised = std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0");
    let has_vectors = std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| VECTOR_ARCHITECTURES.contains(&&*arch));
    if is_optimised && has_vectors && std::env::var_os("CARGO_FEATURE_VECTOR").is_some() {
        println!("cargo::rustc-cfg=vector_code");
    }
}
