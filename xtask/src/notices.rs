//! The licences of other people's code that is compiled into an archive's files.
//!
//! Most of those licences ask that their text go with every copy, so it is collected from the crates' own sources.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

const INTRODUCTION: &str = "\
The files of this archive contain the Rust crates that are listed below, and Rust's standard library
(MIT OR Apache-2.0). The files for Windows also contain parts of the MinGW-w64 and GCC runtimes.
After the list come the crates' own licence files.
";

/// The name of a licence file has one of these, in any case.
const LICENCE_WORDS: [&str; 5] = ["license", "licence", "copying", "copyright", "notice"];

/// What Cargo knows of the workspace and its dependencies.
pub struct Workspace {
    pub target_folder: PathBuf,
    /// The crates from outside the workspace, by the name that `cargo tree` prints, such as `memchr v2.8.4`.
    dependencies: BTreeMap<String, Value>,
}

impl Workspace {
    pub fn read() -> Result<Self> {
        let metadata: Value = serde_json::from_str(&cargo(&["metadata", "--format-version", "1"])?)?;
        let packages = metadata["packages"].as_array().context("`cargo metadata` lists no packages")?;
        let outside = packages.iter().filter(|package| !package["source"].is_null());
        let title = |package: &Value| format!("{} v{}", text(package, "name"), text(package, "version"));
        Ok(Self {
            target_folder: metadata["target_directory"].as_str().context("`cargo metadata` names no folder")?.into(),
            dependencies: outside.map(|package| (title(package), package.clone())).collect(),
        })
    }

    /// The notices for `builds`, each of which is a target and the workspace's packages that are built for it.
    pub fn notices(&self, builds: &[(&str, &[&str])]) -> Result<String> {
        let mut linked = BTreeSet::new();
        for (target, packages) in builds {
            // Build scripts and macros run in the compiler, and are not part of what it makes.
            let mut arguments = vec!["tree", "--edges", "normal,no-proc-macro", "--prefix", "none", "--target", target];
            arguments.extend(packages.iter().flat_map(|package| ["--package", package]));
            linked.extend(cargo(&arguments)?.lines().map(|line| line.trim_end_matches(" (*)").to_owned()));
        }

        let mut notices = format!("{INTRODUCTION}\n");
        // Many crates have the same text, which is then printed once.
        let mut owners_by_text = BTreeMap::<String, Vec<String>>::new();
        for (title, package) in self.dependencies.iter().filter(|(title, _)| linked.contains(*title)) {
            let licence = package["license"].as_str().unwrap_or("see its licence file");
            let folder = Path::new(text(package, "manifest_path")).with_file_name("");
            let files = licence_files(&folder).with_context(|| format!("can't list {}", folder.display()))?;
            ensure!(
                package["license"].is_string() || !files.is_empty(),
                "{title} states no licence, so it can't be passed on: use another crate"
            );
            notices += format!("{title}: {licence}  {}", text(package, "repository")).trim_end();
            notices.push('\n');
            for file in files {
                let bytes = std::fs::read(&file).with_context(|| format!("can't read {}", file.display()))?;
                let owner = format!("{title}, {}", file.strip_prefix(&folder)?.display());
                let licence_text = String::from_utf8_lossy(&bytes).trim_end().replace("\r\n", "\n");
                owners_by_text.entry(licence_text).or_default().push(owner);
            }
        }
        let rule = "=".repeat(80);
        for (licence_text, owners) in owners_by_text {
            notices += &format!("\n{rule}\n{}\n{rule}\n\n{licence_text}\n", owners.join("\n"));
        }
        Ok(notices)
    }
}

/// The field `key` of a package, which is empty if the package has none.
fn text<'a>(package: &'a Value, key: &str) -> &'a str {
    package[key].as_str().unwrap_or_default()
}

/// The licence files at any depth under `folder`, in order. A crate of fonts keeps the fonts' licence beside them.
fn licence_files(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if entry.file_type()?.is_dir() {
            files.extend(licence_files(&entry.path())?);
        } else if LICENCE_WORDS.iter().any(|word| name.contains(word)) && !name.ends_with(".rs") {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

/// What Cargo prints for `arguments`.
fn cargo(arguments: &[&str]) -> Result<String> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(crate::root()).args(arguments).args(["--locked", "--color", "never"]);
    let output = cargo.output().context("can't run cargo")?;
    ensure!(output.status.success(), "`cargo {}` failed: {}", arguments[0], String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
