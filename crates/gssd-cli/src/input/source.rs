//! Opening a file of any format, and finding its table.

use std::io::{self, Cursor, Read};
use std::path::Path;

use indicatif::ProgressBar;

use super::choice::Choice;
use super::header::{Header, SEARCHED};
use super::lines::{Lines, SAMPLE};
use super::progress::bar;
use super::records::{Records, Separator};
use super::row::Row;
use super::workbook::{Workbook, is_workbook};
use crate::arguments::Reading;
use crate::failure::{quoted, refuse};

/// Enough of a file to tell its kind and its encoding.
const START: u64 = 4096;

enum Rows {
    Text(Box<Records>),
    Sheet(std::vec::IntoIter<Row>),
}

/// The rows under a header.
pub struct Source {
    rows: Rows,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// Whether the file is anything but plain UTF-8.
    pub foreign: bool,
    /// Whether it is a workbook whose cells' formats can't be read.
    pub hides_formats: bool,
    pub progress: ProgressBar,
}

impl Source {
    /// The source, its header, and a copy of its first rows.
    pub fn open(path: &Path, reading: &Reading, choice: &Choice) -> Result<(Self, Header, Vec<Row>), String> {
        let unreadable = |error: io::Error| format!("can't read it: {error}");
        let (mut reader, size): (Box<dyn Read>, _) = match path.as_os_str() == "-" {
            true => (Box::new(io::stdin()), 0),
            false => (
                Box::new(std::fs::File::open(path).map_err(unreadable)?),
                path.metadata().map_or(0, |found| found.len()),
            ),
        };
        let mut start = Vec::new();
        reader.by_ref().take(START).read_to_end(&mut start).map_err(unreadable)?;
        let reader = Cursor::new(start.clone()).chain(reader);
        if is_workbook(&start) {
            let book = Workbook::open(reader)?;
            let hides_formats = book.hides_formats();
            let (header, mut rows) = sheet(book, reading.sheet.as_deref(), choice)?;
            rows.drain(..header.rows_before_data);
            let (sample, progress) = (rows[..rows.len().min(SAMPLE)].to_vec(), bar(Some(rows.len() as u64)));
            return Ok((
                Self { rows: Rows::Sheet(rows.into_iter()), separator: None, foreign: true, hides_formats, progress },
                header,
                sample,
            ));
        } else if reading.sheet.is_some() {
            refuse!("it is not a workbook, so it has no sheets: leave out --sheet");
        }
        let progress = bar(Some(size).filter(|&size| size > 0));
        let mut lines = Lines::new(progress.wrap_read(reader), &start, reading.encoding)?;
        let declared = declared_separator(&mut lines)?;
        let (separator, header, mut sample) = layout(&mut lines, reading.separator.or(declared), choice)?;
        let foreign = lines.foreign;
        let mut records = Records::new(lines, separator);
        for mut row in sample.drain(..header.rows_before_data) {
            records.next(&mut row)?;
        }
        Ok((
            Self {
                rows: Rows::Text(Box::new(records)),
                separator: Some(separator),
                foreign,
                hides_formats: false,
                progress,
            },
            header,
            sample,
        ))
    }

    /// Reads the next row that isn't empty. False at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row) -> Result<bool, String> {
        match &mut self.rows {
            Rows::Text(records) => records.next(row),
            Rows::Sheet(rows) => {
                self.progress.inc(1);
                Ok(rows.next().map(|next| *row = next).is_some())
            }
        }
    }
}

/// Reads Excel's `sep=;` line, if the file starts with one.
fn declared_separator(lines: &mut Lines) -> Result<Option<Separator>, String> {
    let mut line = String::new();
    lines.sample()?.next(&mut line)?;
    let line = line.trim_matches('"').to_lowercase();
    let declared = line.strip_prefix("sep=").and_then(|rest| Separator::parse(rest.get(..1)?).ok());
    if declared.is_some() {
        lines.next(&mut String::new())?;
    }
    Ok(declared)
}

/// The separator under which the first lines make most sense.
fn layout(
    lines: &mut Lines,
    known: Option<Separator>,
    choice: &Choice,
) -> Result<(Separator, Header, Vec<Row>), String> {
    let (mut best, mut stopped, mut first) = (None, None, None);
    for separator in known.map_or(Separator::ALL.to_vec(), |known| vec![known]) {
        let (mut records, mut rows, mut row) = (Records::new(lines.sample()?, separator), Vec::new(), Row::default());
        // The sample may end inside a quoted cell. A real fault is met again when the rows are read.
        while records.next(&mut row).map_err(|cause| stopped = Some(cause)) == Ok(true) {
            rows.push(row.clone());
        }
        first = first.or(rows.first().cloned());
        if let Some(header) = Header::find(&rows, Some(separator), choice) {
            let score = header.score(&rows);
            if best.as_ref().is_none_or(|(best, _)| score > *best) {
                best = Some((score, (separator, header, rows)));
            }
        }
    }
    best.map(|best| best.1).ok_or_else(|| stopped.unwrap_or_else(|| no_header(first.as_ref())))
}

fn no_header(first: Option<&Row>) -> String {
    let Some(first) = first else { return "it is empty".into() };
    format!(
        "none of the first {SEARCHED} rows is a header that names two properties, such as `T, K` and `p, MPa` \
         (line {} is {}); name the columns with --inputs T=HEADER,p=HEADER, or by number with --inputs T=1,p=2",
        first.line,
        quoted(&first.texts().collect::<Vec<_>>().join(" "))
    )
}

/// The sheet that is `wanted`, or the only one that has a table.
fn sheet(mut book: Workbook, wanted: Option<&str>, choice: &Choice) -> Result<(Header, Vec<Row>), String> {
    let mut names = book.sheet_names();
    let list = |names: &[String]| names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    if let Some(wanted) = wanted {
        let by_name = names.iter().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
        let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let Some(name) = by_name.or_else(by_number) else {
            refuse!("no sheet is called {}; there are {}", quoted(wanted), list(&names))
        };
        names = vec![name.clone()];
    }
    let (mut found, mut with_table, mut first) = (None, Vec::new(), None);
    for name in names {
        let rows = book.rows(&name).map_err(|cause| format!("sheet {}: {cause}", quoted(&name)))?;
        first = first.or(rows.first().cloned());
        if let Some(header) = Header::find(&rows, None, choice)
            .filter(|header| wanted.is_some() || header.score(&rows).0 > 0 || found.is_none())
        {
            if header.score(&rows).0 > 0 {
                with_table.push(name);
            }
            found = Some((header, rows));
        }
    }
    if with_table.len() > 1 {
        refuse!("more than one sheet has a table: {}; choose one with --sheet", list(&with_table));
    }
    found.ok_or_else(|| no_header(first.as_ref()))
}
