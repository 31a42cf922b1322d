//! `cargo xtask bench-against`: builds and runs a program that links this checkout and an earlier commit of it.
//!
//! What the program does is in `gssd_trials::against`.

use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};

/// Times the checkout at `root` against `commit`, for `rounds` turns of each job.
pub fn run(root: &Path, commit: &str, rounds: usize) -> Result<ExitCode> {
    let mut git = Command::new("git");
    let found = git.current_dir(root).args(["rev-parse", "--verify", "--quiet", "--end-of-options"]);
    let found = found.arg(format!("{commit}^{{commit}}")).output().context("can't run git")?;
    ensure!(found.status.success(), "`{commit}` is not a commit of this repository: give a hash, a tag or a branch");
    let hash = String::from_utf8_lossy(&found.stdout).trim().to_owned();

    let url = format!("file:///{}", root.display().to_string().replace('\\', "/").trim_start_matches('/'));
    let manifest = format!(
        r#"[package]
name = "against"
edition = "2024"

[dependencies]
earlier = {{ package = "gssd-substances", git = {url:?}, rev = "{hash}" }}
gssd-substances.path = "../../crates/gssd-substances"
gssd-trials.path = "../../crates/gssd-trials"

[workspace]
"#
    );
    let program = format!(
        "use gssd_trials::{{against, contender}};\n\
         fn main() {{ against::report(&contender!(earlier), &contender!(gssd_substances), {rounds}) }}\n"
    );
    let folder = root.join("target/against");
    std::fs::create_dir_all(folder.join("src"))?;
    std::fs::write(folder.join("Cargo.toml"), manifest)?;
    std::fs::write(folder.join("src/main.rs"), program)?;
    std::fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let status = crate::released("run", "against").current_dir(&folder).status().context("can't run cargo")?;
    Ok(u8::from(!status.success()).into())
}
