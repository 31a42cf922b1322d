//! The first rows of a file as a person sees them, for a front end that shows the sheet beside its questions.

use super::choice::{Choice, Job};
use super::source::{Input, START, Source, is_chosen};
use crate::sheet::lines::Lines;
use crate::sheet::records::{Records, Separator};
use crate::sheet::row::Row;
use crate::sheet::workbook::{Workbook, is_workbook};

/// It is empty where the file can't be read at all. [`Table::open`](super::Table::open) then says why.
#[derive(Default)]
pub struct Preview {
    /// The names of a workbook's sheets, hidden ones too.
    pub sheets: Vec<String>,
    /// The rows that can be seen, from the top of the table's sheet.
    pub rows: Vec<Row>,
    /// The first and the last line of the header, if one was found.
    pub header: Option<[u64; 2]>,
}

impl Preview {
    /// The first rows of the file with these `bytes`: `below` rows under its header, or that many in all if it has none.
    pub fn of(bytes: &[u8], choice: &Choice, job: &Job, below: usize) -> Self {
        let book = is_workbook(bytes).then(|| Workbook::open(bytes).ok()).flatten();
        let sheets = book.iter().flat_map(Workbook::sheet_names).map(|sheet| sheet.name).collect();
        if let Ok((_, mut beginning)) = Source::open(Input::Bytes(Box::new(bytes)), choice, job) {
            beginning.rows.truncate(beginning.header.end + below);
            return Self { sheets, header: beginning.header.lines(), rows: beginning.rows };
        }
        let rows = match book {
            Some(book) => of_workbook(book, choice, below),
            None => of_text(bytes, choice, below).filter(|_| !is_workbook(bytes)),
        };
        Self { sheets, rows: rows.unwrap_or_default(), header: None }
    }
}

/// The first rows of the sheet that the user chose, or else of the first one in sight that has any.
fn of_workbook(mut book: Workbook, choice: &Choice, count: usize) -> Option<Vec<Row>> {
    let names = book.sheet_names().into_iter();
    let wanted = names.filter(|sheet| choice.sheet.as_ref().map_or(!sheet.hidden, |name| *name == sheet.name));
    let sheet = wanted.filter_map(|sheet| book.take(&sheet.name).ok()).find(|sheet| !sheet.rows.is_empty())?;
    Some(sheet.rows.into_iter().filter(|row| !row.hidden && is_chosen(row, choice)).take(count).collect())
}

/// The first rows under the separator that the user chose, or else under the one that gives the most numbers.
fn of_text(bytes: &[u8], choice: &Choice, count: usize) -> Option<Vec<Row>> {
    let mut lines = Lines::new(bytes, &bytes[..bytes.len().min(START as usize)], choice.encoding).ok()?;
    let mut split = |separator| {
        let (mut records, mut row) = (Records::new(lines.sample().ok()?, separator), Row::default());
        let rows = std::iter::from_fn(|| records.next(&mut row).ok()?.then(|| row.clone()));
        Some(rows.filter(|row| is_chosen(row, choice)).take(count).collect::<Vec<_>>())
    };
    let numbers =
        |rows: &Vec<Row>| rows.iter().flat_map(|row| row.filled().filter(|cell| row.has_number(cell.0))).count();
    let separators = choice.separator.map_or(Separator::ALL.to_vec(), |chosen| vec![chosen]);
    // Of equal ones `max_by_key` takes the last, and a tie must go to the earlier separator.
    separators.into_iter().rev().filter_map(&mut split).max_by_key(numbers).filter(|rows| numbers(rows) > 0)
}
