//! Opening a file of any format, and finding its table.

use std::io::{self, Cursor, Read};

use super::choice::Choice;
use super::header::{Header, SEARCHED};
use crate::message::{Message, Result, Setting, quoted};
use crate::refuse;
use crate::sheet::lines::{Lines, SAMPLE};
use crate::sheet::records::{Records, Separator};
use crate::sheet::row::Row;
use crate::sheet::workbook::{Workbook, is_workbook};

/// Enough of a file to tell its kind and its encoding.
const START: u64 = 4096;

enum Rows<'a> {
    Text(Box<Records<'a>>),
    Sheet(std::vec::IntoIter<Row>),
}

/// The rows under a header.
pub struct Source<'a> {
    rows: Rows<'a>,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// Whether the file is anything but plain UTF-8.
    pub foreign: bool,
    /// Whether it is a workbook whose cells' formats can't be read.
    pub hides_formats: bool,
}

impl<'a> Source<'a> {
    pub fn rows_in_memory(&self) -> Option<u64> {
        if let Rows::Sheet(rows) = &self.rows { Some(rows.len() as u64) } else { None }
    }

    pub fn guessed_encoding(&self) -> Option<&'static str> {
        if let Rows::Text(records) = &self.rows { records.lines.guessed.map(|encoding| encoding.name()) } else { None }
    }

    /// The source, its header, and a copy of its first rows.
    pub fn open(mut reader: impl Read + 'a, choice: &Choice) -> Result<(Self, Header, Vec<Row>)> {
        let unreadable = |error: io::Error| format!("can't read it: {error}");
        let mut start = Vec::new();
        reader.by_ref().take(START).read_to_end(&mut start).map_err(unreadable)?;
        let reader = Cursor::new(start.clone()).chain(reader);
        if is_workbook(&start) {
            let book = Workbook::open(reader)?;
            let hides_formats = book.hides_formats();
            let (header, mut rows) = sheet(book, choice.sheet.as_deref(), choice)?;
            rows.drain(..header.rows_before_data);
            let sample = rows[..rows.len().min(SAMPLE)].to_vec();
            return Ok((
                Self { rows: Rows::Sheet(rows.into_iter()), separator: None, foreign: true, hides_formats },
                header,
                sample,
            ));
        } else if choice.sheet.is_some() {
            refuse!("it is not a workbook, so it has no sheets");
        }

        let mut lines = Lines::new(reader, &start, choice.encoding)?;
        let declared = declared_separator(&mut lines)?;
        let (separator, header, mut sample) = layout(&mut lines, choice.separator.or(declared), choice)?;
        let foreign = lines.foreign;
        let mut records = Records::new(lines, separator);
        for mut row in sample.drain(..header.rows_before_data) {
            records.next(&mut row)?;
        }
        Ok((
            Self { rows: Rows::Text(Box::new(records)), separator: Some(separator), foreign, hides_formats: false },
            header,
            sample,
        ))
    }

    /// Reads the next row that isn't empty. False at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        match &mut self.rows {
            Rows::Text(records) => Ok(records.next(row)?),
            Rows::Sheet(rows) => Ok(rows.next().map(|next| *row = next).is_some()),
        }
    }
}

/// Reads Excel's `sep=;` line, if the file starts with one.
fn declared_separator(lines: &mut Lines<'_>) -> Result<Option<Separator>> {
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
fn layout(lines: &mut Lines<'_>, known: Option<Separator>, choice: &Choice) -> Result<(Separator, Header, Vec<Row>)> {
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
    best.map(|best| best.1).ok_or_else(|| stopped.map_or_else(|| no_header(first.as_ref()), Message::new))
}

fn no_header(first: Option<&Row>) -> Message {
    let Some(first) = first else { return "it is empty".into() };
    Message::new(format!(
        "none of the first {SEARCHED} rows is a header that names two properties, such as `T, K` and `p, MPa` \
         (line {} is {})",
        first.line,
        quoted(&first.texts().collect::<Vec<_>>().join(" "))
    ))
    .answers(Setting::Inputs, ["T=HEADER,p=HEADER", "T=1,p=2"])
}

/// The sheet that is `wanted`, or the only one that has a table.
fn sheet(mut book: Workbook, wanted: Option<&str>, choice: &Choice) -> Result<(Header, Vec<Row>)> {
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
        return Err(Message::new(format!("more than one sheet has a table: {}", list(&with_table)))
            .answer(Setting::Sheet, "NAME"));
    }
    found.ok_or_else(|| no_header(first.as_ref()))
}
