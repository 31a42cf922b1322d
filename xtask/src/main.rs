//! The project's chores.
//!
//! This crate doesn't link the compiled substances, so `check` still runs when a file in
//! `coefficients/` doesn't build. What needs them is in `gssd-trials`, and is run from here.

#![forbid(unsafe_code)]

mod bench_against;
mod bench_csv;
mod cross;
mod dist;
mod notices;
mod web;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use clap::Parser;
use gssd_codegen::internal::{Language, findings, substance_files, write_template};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's chores")]
enum Task {
    /// Hold substance files against their control tables
    Check {
        /// Files or folders, or names of files in coefficients/ [default: all of those]
        paths: Vec<PathBuf>,
    },
    /// Start coefficients/NAME.toml from the template
    New { name: String },
    /// Build the web page, target/web/gssd.html
    Web,
    /// Send states out and back through every input pair
    #[command(disable_help_flag = true)]
    Sweep {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Import CoolProp's fluids, compare each with CoolProp, and sweep it
    #[command(disable_help_flag = true)]
    Coolprop {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Time the library beside CoolProp
    #[command(disable_help_flag = true)]
    Bench {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Time the library beside an earlier commit of itself, and compare their results
    BenchAgainst {
        commit: String,
        /// Turns for each job and substance
        #[arg(long, default_value_t = 24, value_parser = clap::value_parser!(u16).range(1..))]
        rounds: u16,
    },
    /// Time `gssd batch` on a large CSV file, and measure its memory
    BenchCsv {
        #[arg(long, default_value_t = 10_000_000)]
        rows: u64,
    },
    /// Make archives of the program, the C library and the page, in target/dist
    Dist {
        /// The systems to make them for [default: all]
        platforms: Vec<dist::Platform>,
    },
    /// Run a Cargo subcommand for another target, with the compiler and the linker that it needs
    Cross {
        /// Such as aarch64-unknown-linux-gnu
        target: String,
        /// Such as build or test
        subcommand: String,
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
}

/// The top of the checkout.
fn root() -> PathBuf {
    let manifest = std::env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    manifest.parent().unwrap_or(Path::new(".")).to_owned()
}

/// `coefficients/`, by the shortest path that messages can show.
fn coefficients() -> PathBuf {
    let folder = root().join("coefficients");
    std::env::current_dir().ok().and_then(|here| Some(folder.strip_prefix(here).ok()?.to_owned())).unwrap_or(folder)
}

fn check(mut paths: Vec<PathBuf>) -> Result<ExitCode> {
    if paths.is_empty() {
        paths.push(coefficients());
    }
    let (mut status, mut totals) = (0, [[0; 3]; 2]);
    for path in paths {
        let named = coefficients().join(&path).with_extension("toml");
        for file in substance_files(if !path.exists() && named.exists() { &named } else { &path })? {
            match gssd_codegen::check_file(&file) {
                Ok(verification) => {
                    println!("{verification}");
                    status = status.max(u8::from(!verification.is_verified()));
                    for (total, uncertainties) in totals.iter_mut().zip([false, true]) {
                        let counts = findings(&verification).counts(uncertainties);
                        *total = std::array::from_fn(|outcome| total[outcome] + counts[outcome]);
                    }
                }
                Err(error) => {
                    eprintln!("{error}\n");
                    status = 2;
                }
            }
        }
    }
    for ([matches, errata, misses], what) in totals.into_iter().zip(["control values", "printed uncertainties"]) {
        println!(
            "in all: {matches} of {} {what} match; recorded errata: {errata}; missed: {misses}",
            matches + errata + misses
        );
    }
    Ok(status.into())
}

/// `cargo ACTION` on `package`, under the default release profile and with no flags, as for a user's crate.
fn released(action: &str, package: &str) -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root()).env_remove("RUSTFLAGS").env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args([action, "--quiet", "--release", "--package", package]);
    cargo
}

/// Runs a program of `gssd-trials`.
fn trial(program: &str, arguments: Vec<OsString>) -> Result<ExitCode> {
    let status = released("run", "gssd-trials")
        .args(["--bin", program, "--"])
        .args(arguments)
        .status()
        .context("can't run cargo")?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1).into())
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Check { paths } => check(paths),
        Task::New { name } => {
            write_template(&coefficients(), &name, Language::English).map_err(Into::into).map(|path| {
                println!("wrote {}; fill it in, then run `cargo xtask check`", path.display());
                ExitCode::SUCCESS
            })
        }
        Task::Web => web::build().map(|page| {
            println!("wrote {}", page.display());
            ExitCode::SUCCESS
        }),
        Task::Sweep { arguments } => trial("sweep", arguments),
        Task::Coolprop { arguments } => trial("coolprop", arguments),
        Task::Bench { arguments } => trial("bench", arguments),
        Task::BenchAgainst { commit, rounds } => bench_against::run(&root(), &commit, rounds.into()),
        Task::BenchCsv { rows } => bench_csv::run(&coefficients(), rows),
        Task::Dist { platforms } => dist::run(&platforms),
        Task::Cross { target, subcommand, arguments } => cross::run(&subcommand, &target, &arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {}", format!("{error:#}").trim_start_matches("error: "));
        ExitCode::from(2)
    })
}
