//! A file that has no name until it is whole.
//!
//! The system removes such a file however the program ends, so no signal needs a handler: Ctrl-C kills the program as a
//! shell expects, and a signal that `nohup` has set to be ignored stays ignored.
//!
//! Linux gives the whole file its name directly. Other systems must copy it to a temporary name first, and a program
//! that is killed during that copy leaves the copy behind. On Windows, which has no signals to hold, so does Ctrl-C.

use std::fs::{self, File, Permissions};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

pub struct Unfinished {
    file: File,
    folder: PathBuf,
    /// The name that it takes, and the permissions of the file that it replaces.
    path: PathBuf,
    permissions: Option<Permissions>,
}

impl Unfinished {
    /// Starts the file that is to be at the absolute `path`, and gives a handle to write it through.
    pub fn create(path: PathBuf, permissions: Option<Permissions>) -> io::Result<(Self, File)> {
        let folder =
            path.parent().filter(|folder| folder.is_dir()).ok_or(io::Error::other("its folder does not exist"))?;
        let file = unnamed_in(folder)?;
        Ok((Self { file: file.try_clone()?, folder: folder.into(), path, permissions }, file))
    }

    /// Gives the file a temporary name and then its own, which replaces any earlier file in one step.
    pub fn persist(&mut self) -> io::Result<()> {
        let _held = HeldSignals::new();
        let mut builder = tempfile::Builder::new();
        let builder = builder.prefix(".gssd-");
        let named = match builder.make_in(&self.folder, |name| link(&self.file, name)) {
            Ok(linked) => linked.into_temp_path(),
            Err(_) => {
                let mut copy = builder.make_in(&self.folder, |name| File::create_new(name))?;
                self.file.rewind()?;
                io::copy(&mut self.file, copy.as_file_mut())?;
                copy.into_temp_path()
            }
        };
        if let Some(permissions) = self.permissions.take() {
            fs::set_permissions(&named, permissions)?;
        }
        named.persist(&self.path).map_err(|failure| with_cure(failure.error))
    }
}

/// Windows won't replace a file that is open, as Excel keeps its files, and may say only that access is denied.
fn with_cure(error: io::Error) -> io::Error {
    const ERROR_ACCESS_DENIED: i32 = 5;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    if cfg!(windows) && matches!(error.raw_os_error(), Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION)) {
        return io::Error::other(format!("{error}; if it is open in another program, close it there and try again"));
    }
    error
}

/// Linux can name an unnamed file afterwards, which saves copying it.
#[cfg(target_os = "linux")]
fn unnamed_in(folder: &Path) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let opened = File::options().read(true).write(true).custom_flags(nix::libc::O_TMPFILE).open(folder);
    opened.or_else(|_| tempfile::tempfile_in(folder))
}

#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    use nix::fcntl::{AT_FDCWD, AtFlags};
    let own = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(nix::unistd::linkat(AT_FDCWD, Path::new(&own), AT_FDCWD, name, AtFlags::AT_SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn unnamed_in(folder: &Path) -> io::Result<File> {
    tempfile::tempfile_in(folder)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// While this lives, the signals that end a program wait, so that none leaves a file under its temporary name.
struct HeldSignals(#[cfg(unix)] Option<nix::sys::signal::SigSet>);

impl HeldSignals {
    #[cfg(unix)]
    fn new() -> Self {
        use nix::sys::signal::{SigSet, SigmaskHow, Signal};
        let ending = SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGQUIT, Signal::SIGTERM]);
        Self(ending.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok())
    }

    #[cfg(not(unix))]
    fn new() -> Self {
        Self()
    }
}

#[cfg(unix)]
impl Drop for HeldSignals {
    fn drop(&mut self) {
        _ = self.0.map(|earlier| earlier.thread_set_mask());
    }
}
