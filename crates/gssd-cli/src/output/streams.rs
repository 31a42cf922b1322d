//! What a [`Destination`](super::Destination) writes to, and what happens when a reader leaves early, as `head` does.
//!
//! A closed standard output ends the command quietly, unless the command has a file still to write. So a command opens
//! all its files before it starts its table. A named pipe that closes is a file that was not written, and is an error.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many [`NamedFile`]s there are.
static OPEN_FILES: AtomicUsize = AtomicUsize::new(0);

/// Standard output. While a file is open, it throws away what its reader no longer wants.
#[derive(Default)]
pub struct StandardOutput {
    is_closed: bool,
}

impl StandardOutput {
    fn unless_closed(&mut self, action: impl FnOnce(&mut io::Stdout) -> io::Result<()>) -> io::Result<()> {
        match if self.is_closed { Ok(()) } else { action(&mut io::stdout()) } {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && OPEN_FILES.load(Ordering::SeqCst) > 0 => {
                self.is_closed = true;
                Ok(())
            }
            other => other,
        }
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(Write::flush)
    }
}

/// A file, a device or a pipe that the user has asked for by name. Its errors name it.
pub struct NamedFile {
    file: File,
    name: PathBuf,
}

impl NamedFile {
    pub fn new(file: File, name: PathBuf) -> Self {
        OPEN_FILES.fetch_add(1, Ordering::SeqCst);
        Self { file, name }
    }
}

impl Drop for NamedFile {
    fn drop(&mut self) {
        OPEN_FILES.fetch_sub(1, Ordering::SeqCst);
    }
}

impl Write for NamedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write_all(bytes).map(|()| bytes.len());
        written.map_err(|error| io::Error::other(format!("{}: {error}", self.name.display())))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
