//! The first rows of a file as a person sees them, for a front end that shows the sheet beside its questions.

use super::reading::{Job, Reading};
use super::source::{Input, Source};
use crate::sheet::row::Row;

/// It is empty where the file can't be read at all. [`Table::open`](super::Table::open) then says why.
#[derive(Default)]
pub struct Preview {
    /// The names of a workbook's sheets, hidden ones too.
    pub sheets: Vec<String>,
    /// The titles, and then the table as it is once its layout is undone.
    pub rows: Vec<Row>,
    /// The places among `rows` of the header's.
    pub header: std::ops::Range<usize>,
    /// What a reading calls each column. There are none if the table has no header.
    pub names: Vec<String>,
}

impl Preview {
    /// The first rows of the file with these `bytes`: `below` rows under its header, or that many in all if it has none.
    pub fn of(bytes: &[u8], reading: &Reading, job: &Job, below: usize) -> Self {
        let Ok(mut source) = Source::open(Input::Bytes(Box::new(bytes)), reading) else { return Self::default() };
        let sheets = source.sheet_names();
        let Ok(table) = source.begin(reading, job).map(|beginning| beginning.table) else {
            return Self {
                sheets,
                rows: source.first_rows(reading).into_iter().take(below).collect(),
                ..Self::default()
            };
        };
        let names = (0..table.header.columns.len()).filter_map(|column| table.header.name(column)).collect();
        let header_rows = if table.layout.changes_columns() { vec![table.header.as_row()] } else { table.header.rows };
        let header = table.above.len()..table.above.len() + header_rows.len();
        let rows = table.above.into_iter().chain(header_rows).chain(table.below.into_iter().take(below)).collect();
        Self { sheets, rows, header, names }
    }
}
