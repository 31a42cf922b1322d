//! Standard output, or a file that is written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use gssd_lab::refuse;
use same_file::Handle;

use super::streams::{NamedFile, StandardOutput};
use super::unfinished::Unfinished;
use crate::failure::Result;

const BUFFER: usize = 1 << 16;

pub struct Destination {
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The file being written, unless the output goes to a stream or a device, and its name as the user gave it.
    pending: Option<(Unfinished, PathBuf)>,
}

impl Destination {
    pub fn standard_output() -> Self {
        Self::new(StandardOutput::default(), None)
    }

    fn new(writer: impl Write + Send + 'static, pending: Option<(Unfinished, PathBuf)>) -> Self {
        Self { writer: BufWriter::with_capacity(BUFFER, Box::new(writer)), pending }
    }

    /// Opens `path`, or standard output. Neither may be one of `inputs`, where `-` is standard input.
    pub fn open(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        let target = path.map_or_else(|| regular(Handle::stdout()), handle);
        let of_input = |input: &Path| if input.as_os_str() == "-" { regular(Handle::stdin()) } else { handle(input) };
        if let Some(input) = inputs.iter().find(|input| target.is_some() && of_input(input) == target) {
            refuse!("the output would be written over the input {}: give -o another name", input.display());
        }
        let Some(path) = path else { return Ok(Self::standard_output()) };
        Ok(Self::create(path).map_err(|error| format!("can't write {}: {error}", path.display()))?)
    }

    fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            // A device or a pipe must not be replaced by a file.
            Some(found) if !found.is_file() => {
                return Ok(Self::new(NamedFile::new(fs::File::options().write(true).open(path)?, path.into()), None));
            }
            Some(found) if found.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            _ => {}
        }
        let absolute = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let (unfinished, file) = Unfinished::create(absolute, existing.map(|existing| existing.permissions()))?;
        Ok(Self::new(NamedFile::new(file, path.into()), Some((unfinished, path.into()))))
    }

    pub fn is_file(&self) -> bool {
        self.pending.is_some()
    }

    pub fn is_terminal(&self) -> bool {
        !self.is_file() && io::stdout().is_terminal()
    }

    /// Writes the last of the output, and puts the file in its place.
    pub fn finish_with(self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.finish_by(|out| out.write_all(bytes.as_ref()))
    }

    /// Like [`finish_with`](Self::finish_with), for an ending that is too long to be held in memory.
    pub fn finish_by(mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match write(&mut self.writer).and_then(|()| self.writer.flush()) {
            // The work is done, so the command ends with its own status even if nobody reads to the end.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            written => written?,
        }
        drop(self.writer);
        if let Some((mut file, name)) = self.pending {
            file.persist().map_err(|error| format!("can't write {}: {error}", name.display()))?;
        }
        Ok(())
    }
}

/// Opening a named pipe to identify it would block, so only regular files are compared.
fn handle(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn regular(handle: io::Result<Handle>) -> Option<Handle> {
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file()))
}

impl Write for Destination {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
