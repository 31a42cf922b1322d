//! Runs Cargo for a target other than this machine.
//!
//! Most people have the target's standard library from `rustup target add`. Where rustup can't fetch it, Debian's
//! packages hold a compiler with the library's source, and Cargo builds the library from that.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::Context;

const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LIBRARY_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/std";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src";

/// A linker, and the Debian packages that hold it.
struct Linker {
    program: String,
    packages: String,
}

/// `cargo build --target TARGET` at the top of the checkout, with the compiler and the linker that `target` needs.
///
/// The error says what to install if either is missing.
pub fn cargo_for(target: &str) -> Result<Command, String> {
    cargo("build", target)
}

/// `cargo xtask cross`.
pub fn run(subcommand: &str, target: &str, arguments: &[OsString]) -> anyhow::Result<ExitCode> {
    let status =
        cargo(subcommand, target).map_err(anyhow::Error::msg)?.args(arguments).status().context("can't run cargo")?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The same as [`cargo_for`], for any of Cargo's subcommands that takes `--target`.
fn cargo(subcommand: &str, target: &str) -> Result<Command, String> {
    let rustc = std::env::var_os("RUSTC").map_or("rustc".into(), PathBuf::from);
    let host = print(&rustc, &["--print", "host-tuple"])?;
    let is_wasm = target.starts_with("wasm32");
    let mut linker = c_linker(target).filter(|_| target != host);
    let mut cargo;
    if has_standard_library(&rustc, target)? {
        cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.arg(subcommand);
    } else if [DEBIAN_CARGO, DEBIAN_RUSTC, DEBIAN_LIBRARY_SOURCE].iter().all(|path| Path::new(path).exists()) {
        cargo = Command::new(DEBIAN_CARGO);
        // WebAssembly can't unwind, so its library is built with the runtime that aborts.
        cargo.args([subcommand, if is_wasm { "-Zbuild-std=std,panic_abort" } else { "-Zbuild-std" }]);
        // `-Zbuild-std` is unstable, and `RUSTC_BOOTSTRAP` lets a stable compiler accept it.
        cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTDOC", "/usr/bin/rustdoc").env("RUSTC_BOOTSTRAP", "1");
        // The Cargo that started this program points these at its own toolchain, which must not be mixed in.
        cargo.env("PATH", "/usr/bin:/bin").env_remove("CARGO").env_remove("LD_LIBRARY_PATH");
        if is_wasm {
            linker = Some(debian_wasm_linker()?);
        }
    } else {
        return Err(format!(
            "Rust's standard library for {target} is not installed. Run `rustup target add {target}`, \
             or on Debian `apt-get install {DEBIAN_PACKAGES}`"
        ));
    }

    let linker_variable = format!("CARGO_TARGET_{}_LINKER", target.to_uppercase().replace(['-', '.'], "_"));
    if let Some(Linker { program, packages }) = linker.filter(|_| std::env::var_os(&linker_variable).is_none()) {
        if print(Path::new(&program), &["--version"]).is_err() {
            return Err(format!(
                "{program}, the linker for {target}, is not installed. On Debian, run `apt-get install {packages}`; \
                 or name another linker in {linker_variable}"
            ));
        }
        cargo.env(linker_variable, program);
    }
    // Flags such as `-C target-cpu=native` describe this machine, and not the one that will run the result.
    cargo.current_dir(crate::root()).env_remove("RUSTFLAGS").env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args(["--target", target]);
    Ok(cargo)
}

/// The C compiler that links for `target` from another kind of machine.
fn c_linker(target: &str) -> Option<Linker> {
    let (program, packages) = match target {
        "aarch64-unknown-linux-gnu" => ("aarch64-linux-gnu-gcc", "gcc-aarch64-linux-gnu libc6-dev-arm64-cross"),
        "x86_64-unknown-linux-gnu" => ("x86_64-linux-gnu-gcc", "gcc-x86-64-linux-gnu libc6-dev-amd64-cross"),
        "x86_64-pc-windows-gnu" => ("x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64"),
        _ => return None,
    };
    Some(Linker { program: program.into(), packages: packages.into() })
}

/// Debian's compiler comes without rustup's `rust-lld`, so it needs the linker of its own version of LLVM.
fn debian_wasm_linker() -> Result<Linker, String> {
    let version = print(Path::new(DEBIAN_RUSTC), &["--version", "--verbose"])?;
    let llvm = version
        .lines()
        .find_map(|line| line.strip_prefix("LLVM version: ")?.split('.').next())
        .ok_or_else(|| format!("`{DEBIAN_RUSTC} --version --verbose` names no version of LLVM"))?;
    Ok(Linker { program: format!("wasm-ld-{llvm}"), packages: format!("lld-{llvm}") })
}

fn has_standard_library(rustc: &Path, target: &str) -> Result<bool, String> {
    let folder = print(rustc, &["--print", "target-libdir", "--target", target])?;
    let mut files = std::fs::read_dir(folder).into_iter().flatten().flatten();
    Ok(files.any(|file| file.file_name().to_string_lossy().starts_with("libstd-")))
}

/// What `program` prints, without the final line end.
fn print(program: &Path, arguments: &[&str]) -> Result<String, String> {
    let command = format!("`{} {}`", program.display(), arguments.join(" "));
    let output = Command::new(program).args(arguments).output().map_err(|e| format!("can't run {command}: {e}"))?;
    if !output.status.success() {
        return Err(format!("{command} failed: {}", String::from_utf8_lossy(&output.stderr).trim_end()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}
