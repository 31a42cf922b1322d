//! Opening a user's table, with a progress bar that appears only once the work proves long, and only on a terminal.

use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use gssd_lab::compare::MOST_PROTOCOL_BYTES;
use gssd_lab::form::{Input, Job, Reading, Table};
use gssd_lab::solver::Solver;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::failure::Result;

/// Shorter work is over before a bar could be read.
const PATIENCE: Duration = Duration::from_millis(500);

/// What messages call the file at `path`.
pub fn name(path: &Path) -> String {
    if path.as_os_str() == "-" { "standard input".into() } else { path.display().to_string() }
}

/// The file at `path`, or standard input for `-`.
pub fn reader(path: &Path) -> Result<Box<dyn Read>> {
    if path.as_os_str() == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).map_err(|error| format!("{}: can't read it: {error}", name(path)))?))
}

/// All the bytes of the file at `path`.
pub fn whole(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader(path)?
        .take(MOST_PROTOCOL_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("{}: can't read it: {error}", name(path)))?;
    if bytes.len() as u64 > MOST_PROTOCOL_BYTES {
        gssd_lab::refuse!(
            "{}: the limit for a protocol's file is {} MB, and this is larger",
            name(path),
            MOST_PROTOCOL_BYTES / 1_000_000
        );
    }
    Ok(bytes)
}

pub fn saved_reading(path: &Path) -> Result<Reading> {
    let (mut bytes, file) = (Vec::new(), std::fs::File::open(path));
    let read = file.and_then(|file| file.take(Reading::MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("{}: can't read it: {error}", path.display()))?;
    Ok(Reading::from_file(&bytes).map_err(|cause| cause.at(path.display()))?)
}

/// The table that `reader` gives from the file at `path`. `watched` allows a progress bar.
pub fn open<'a>(
    path: &Path,
    reader: impl Read + 'a,
    solver: Solver<'a>,
    given: &Reading,
    job: &Job,
    watched: bool,
) -> Result<Table<'a>> {
    let size = path.metadata().ok().map(|found| found.len()).filter(|&size| size > 0);
    let bar = ProgressBar::with_draw_target(size, ProgressDrawTarget::hidden()).with_finish(ProgressFinish::AndClear);
    let mut table = Table::open(&name(path), Input::Bytes(Box::new(bar.wrap_read(reader))), solver, given, job)?;
    // A text file's progress is counted in bytes as it is read. A workbook is in memory by now, so its rows are counted.
    let rows = table.rows_in_memory();
    rows.into_iter().for_each(|rows| bar.set_length(rows));
    let template =
        if bar.length().is_some() { "{wide_bar} {percent} %, {eta} left" } else { "{spinner} {decimal_bytes} read" };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar()));
    let mut waiting = watched;
    table.watch(move |rows_done| match rows_done {
        None => bar.finish_and_clear(),
        Some(done) => {
            rows.into_iter().for_each(|_| bar.set_position(done));
            if waiting && bar.elapsed() > PATIENCE {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                waiting = false;
            }
        }
    });
    Ok(table)
}
