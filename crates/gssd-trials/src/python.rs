//! A Python that has CoolProp, for the benchmark and for the comparison of imported fluids.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

const PACKAGES: [&str; 2] = ["CoolProp==8.1.*", "numpy"];

/// Runs `command`, with its output on standard error so that ours stays clean.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.stdout(std::io::stderr()).status().with_context(|| format!("can't run {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// The Python of the virtual environment `target/bench/venv`, which is made first if need be.
pub fn with_coolprop() -> Result<PathBuf> {
    let folder = &Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/bench/venv");
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let check = "import numpy, CoolProp; assert CoolProp.__version__.startswith('8.1')";
    if !Command::new(&python).args(["-c", check]).output().is_ok_and(|output| output.status.success()) {
        eprintln!("installing CoolProp into {}", folder.display());
        let system = if cfg!(windows) { "python" } else { "python3" };
        run(Command::new(system).args(["-m", "venv", "--clear"]).arg(folder))
            .context("CoolProp needs Python 3 with venv")?;
        run(Command::new(&python)
            .args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"])
            .args(PACKAGES))?;
    }
    Ok(python)
}
