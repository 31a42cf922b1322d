//! `cargo xtask dist`: for each platform, an archive that needs no compiler.
//!
//! An archive holds one folder, with the program, the page, the C library and the licences.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Error, Result, ensure};
use clap::ValueEnum;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::notices::Workspace;
use crate::{cross, root};

/// The packages that are built for each platform.
const PACKAGES: [&str; 2] = ["gssd-cli", "gssd-c"];

/// The files that every archive takes from the checkout: each one's name in the archive, and its path.
const SOURCES: [(&str, &str); 4] = [
    ("LICENSE-APACHE", "LICENSE-APACHE"),
    ("LICENSE-MIT", "LICENSE-MIT"),
    ("include/gssd.h", "crates/gssd-c/include/gssd.h"),
    ("include/gssd.f90", "crates/gssd-c/fortran/gssd.f90"),
];

#[derive(Clone, Copy, ValueEnum)]
pub enum Platform {
    #[value(name = "linux-x86-64")]
    LinuxX86,
    LinuxArm64,
    #[value(name = "windows-x86-64")]
    Windows,
}

impl Platform {
    fn target(self) -> &'static str {
        match self {
            Self::LinuxX86 => "x86_64-unknown-linux-gnu",
            Self::LinuxArm64 => "aarch64-unknown-linux-gnu",
            Self::Windows => "x86_64-pc-windows-gnu",
        }
    }

    fn program(self) -> &'static str {
        match self {
            Self::LinuxX86 | Self::LinuxArm64 => "gssd",
            Self::Windows => "gssd.exe",
        }
    }

    fn libraries(self) -> &'static [&'static str] {
        match self {
            Self::LinuxX86 | Self::LinuxArm64 => &["libgssd_c.a", "libgssd_c.so"],
            Self::Windows => &["libgssd_c.a", "gssd_c.dll", "libgssd_c.dll.a"],
        }
    }

    /// The name of the archive, and of the folder in it.
    fn folder(self) -> String {
        let value = self.to_possible_value().expect("no platform is hidden from the command line");
        format!("gssd-{}-{}", env!("CARGO_PKG_VERSION"), value.get_name())
    }
}

/// One file of an archive.
struct Entry {
    name: String,
    bytes: Vec<u8>,
    is_executable: bool,
}

impl Entry {
    fn read(name: &str, path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).with_context(|| format!("can't read {}", path.display()))?;
        Ok(Self { name: name.into(), bytes, is_executable: false })
    }
}

/// Makes the archives for `platforms`, or for all of them if it is empty.
pub fn run(platforms: &[Platform]) -> Result<ExitCode> {
    let platforms = if platforms.is_empty() { Platform::value_variants() } else { platforms };
    // A missing compiler or linker is reported now, and not after minutes of building for the other platforms.
    let builds: Result<Vec<_>, _> = platforms.iter().map(|platform| cross::cargo_for(platform.target())).collect();
    let builds = builds.map_err(Error::msg)?;
    let workspace = Workspace::read()?;
    let page = crate::web::build()?;

    for (platform, mut cargo) in platforms.iter().zip(builds) {
        let target = platform.target();
        cargo.args(["--release", "--locked"]).args(PACKAGES.iter().flat_map(|package| ["--package", package]));
        ensure!(cargo.status().context("can't run cargo")?.success(), "the build for {target} failed: see above");

        let built = workspace.target_folder.join(target).join("release");
        let program = Entry::read(platform.program(), &built.join(platform.program()))?;
        let mut entries = vec![Entry { is_executable: true, ..program }, Entry::read("gssd.html", &page)?];
        for library in platform.libraries() {
            entries.push(Entry::read(&format!("lib/{library}"), &built.join(library))?);
        }
        for (name, path) in SOURCES {
            entries.push(Entry::read(name, &root().join(path))?);
        }
        let notices = workspace.notices(&[(target, &PACKAGES), ("wasm32-unknown-unknown", &["gssd-web"])])?;
        entries.push(Entry { name: "THIRD-PARTY.txt".into(), bytes: notices.into(), is_executable: false });

        let destination = workspace.target_folder.join("dist");
        let archive = write_archive(&destination, &platform.folder(), &entries)
            .with_context(|| format!("can't write the archive for {target} in {}", destination.display()))?;
        println!("wrote {}", archive.display());
    }
    Ok(ExitCode::SUCCESS)
}

/// Writes `destination/FOLDER.zip`, whole or not at all, with `entries` inside `folder`.
fn write_archive(destination: &Path, folder: &str, entries: &[Entry]) -> Result<PathBuf> {
    std::fs::create_dir_all(destination)?;
    // A plain new file has the usual permissions, where a temporary one would be private.
    let unfinished = tempfile::Builder::new().make_in(destination, |name| File::create_new(name))?;
    let mut archive = ZipWriter::new(BufWriter::new(unfinished.as_file()));
    for Entry { name, bytes, is_executable } in entries {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Deflated)
            .system(zip::System::Unix)
            .unix_permissions(if *is_executable { 0o755 } else { 0o644 });
        archive.start_file(format!("{folder}/{name}"), options)?;
        archive.write_all(bytes)?;
    }
    archive.finish()?.flush()?;
    let path = destination.join(format!("{folder}.zip"));
    unfinished.persist(&path)?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::{Entry, write_archive};

    fn entry(name: &str, is_executable: bool) -> Entry {
        Entry { name: name.into(), bytes: format!("the text of {name}").into(), is_executable }
    }

    #[test]
    fn an_archive_keeps_bytes_and_modes_and_a_failure_keeps_the_earlier_archive() {
        let destination = tempfile::tempdir().unwrap();
        let path = write_archive(destination.path(), "gssd-1", &[entry("gssd", true), entry("lib/a", false)]).unwrap();
        // The writer refuses a name that it already has.
        assert!(write_archive(destination.path(), "gssd-1", &[entry("b", false), entry("b", false)]).is_err());
        assert_eq!(destination.path().read_dir().unwrap().count(), 1);

        let mut archive = zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap();
        for (name, mode) in [("gssd", 0o755), ("lib/a", 0o644)] {
            let file = archive.by_name(&format!("gssd-1/{name}")).unwrap();
            assert_eq!(file.unix_mode().unwrap() & 0o777, mode);
            assert_eq!(std::io::read_to_string(file).unwrap(), format!("the text of {name}"));
        }
    }
}
