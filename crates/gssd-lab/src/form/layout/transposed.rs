//! A table that has a row for each quantity, and a column for each state.

use crate::form::header::Search;
use crate::notation::label::Label;
use crate::sheet::row::Row;

/// The table among `rows`, turned so that each of its columns is a row; and the other rows, which are its titles.
pub fn turn(rows: &[Row], search: Search<'_>) -> Option<(Vec<Row>, Vec<Row>)> {
    let first_number = |row: &Row| row.filled().find(|cell| row.has_number(cell.0)).map(|cell| cell.0);
    // A name, perhaps a symbol and a unit, and then at least two numbers.
    let property = |row: &Row| {
        let start = first_number(row)?;
        let names: Vec<_> = row.filled().take_while(|cell| cell.0 < start).map(|cell| cell.1.to_owned()).collect();
        let numbers = (start..row.width()).filter(|&column| row.has_number(column)).count();
        let is_series = numbers > 1 && 2 * numbers > row.filled().count() - names.len();
        Label::read_stack(&names, None).properties.first().copied().filter(|_| is_series)
    };
    let is_in_table = |row: &Row| {
        row.filled().count() > 2 || (row.filled().count() == 2 && first_number(row).is_none() && row.width() > 2)
    };
    let mut start = 0;
    for run in rows.chunk_by(|a, b| is_in_table(a) && is_in_table(b) && a.line + 1 == b.line) {
        let mut properties: Vec<_> = run.iter().filter_map(property).map(|property| property as usize).collect();
        properties.sort_unstable();
        properties.dedup();
        let end = start + run.len();
        if properties.len() >= search.wanted.max(2) {
            let width = run.iter().map(Row::width).max()?;
            let column = |column: usize| Row::gathered(column as u64 + 1, run.iter().map(|row| (row, column)));
            let turned = (0..width).map(|index| column(index).unmerged()).filter(|row| row.width() > 0).collect();
            return Some((turned, [&rows[..start], &rows[end..]].concat()));
        }
        start = end;
    }
    None
}
