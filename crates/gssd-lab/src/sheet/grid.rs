//! One sheet of a workbook: filled cell by cell, and then seen as a person sees it.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use calamine::{Data, ExcelDateTime};

use super::format::{CellFormat, Look};
use super::row::{Content, Merged, Row};
use crate::refuse;

/// A sheet is held in memory. This limit is far above a laboratory's, and CSV has none.
pub const MOST_CELLS: usize = 5_000_000;

/// The rows of a sheet that aren't empty.
#[derive(Clone, Default)]
pub struct Sheet {
    pub rows: Vec<Row>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// Some cell has a comment, whose text is not read.
    pub has_comments: bool,
}

/// A merged range. Like every position in this file, it is counted from zero.
pub struct Merge {
    pub rows: RangeInclusive<u64>,
    pub columns: RangeInclusive<usize>,
}

/// What a sheet says about its cells besides their values.
#[derive(Default)]
pub struct Layout {
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<RangeInclusive<u64>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// The row and column of each formula whose result isn't stored.
    pub uncalculated: HashSet<(u64, usize)>,
    pub has_comments: bool,
}

/// A sheet that is being filled, row by row and from left to right.
#[derive(Default)]
pub struct Grid {
    pub layout: Layout,
    rows: Vec<Row>,
    cells: usize,
}

impl Grid {
    pub fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }

    pub fn cell_count(&self) -> usize {
        self.cells
    }

    pub(super) fn put(&mut self, row: u64, column: usize, data: &Data, format: &CellFormat) -> Result<(), String> {
        let look = calamine::DataType::as_f64(data).map_or_else(Look::default, |stored| format.look(stored));
        self.put_shown(row, column, data, &look, format.is_struck)
    }

    pub(super) fn put_shown(
        &mut self,
        row: u64,
        column: usize,
        data: &Data,
        look: &Look,
        is_struck: bool,
    ) -> Result<(), String> {
        let (text, content) = match data {
            _ if self.layout.uncalculated.contains(&(row, column)) => ("=?".into(), Content::Uncalculated),
            Data::Empty => return Ok(()),
            Data::Float(value) => look.show(*value),
            Data::Int(value) => look.show(*value as f64),
            Data::DateTime(moment) => (date(moment), Content::Text),
            _ => (data.to_string(), Content::Text),
        };
        let content = if is_struck { Content::Struck } else { content };
        if self.rows.last().is_none_or(|last| last.line != row + 1) {
            self.rows.push(Row::default());
        }
        let Some(last) = self.rows.last_mut() else { return Ok(()) };
        count(&mut self.cells, (column + 1).saturating_sub(last.width()), &text)?;
        last.line = row + 1;
        last.put(column, &text, content)
    }

    /// The sheet with each merged range showing its first cell, and its hidden rows marked.
    pub fn finish(self) -> Result<Sheet, String> {
        let Self {
            layout: Layout { mut merges, mut hidden_rows, hidden_columns, has_comments, .. },
            mut rows,
            mut cells,
        } = self;
        if !rows.is_sorted_by_key(|row| row.line) {
            refuse!("its rows are out of order; save the file again");
        }
        let widest = rows.iter().map(Row::width).max().unwrap_or(0);
        merges.sort_by_key(|merge| *merge.rows.start());
        hidden_rows.sort_by_key(|range| *range.start());
        let (mut waiting, mut hidden) = (merges.iter().peekable(), hidden_rows.iter().peekable());
        // The ranges that reach the row in hand, each with the text and the content of its first cell.
        let mut open: Vec<(&Merge, String, Content)> = Vec::new();
        for row in &mut rows {
            let position = row.line - 1;
            while let Some(merge) = waiting.next_if(|merge| *merge.rows.start() <= position) {
                let column = *merge.columns.start();
                let text = if *merge.rows.start() == position { row.text(column) } else { "" };
                open.push((merge, text.into(), row.content(column)));
            }
            open.retain(|entry| entry.0.rows.contains(&position));
            if !open.is_empty() {
                let mut covers = vec![None; widest];
                for entry in &open {
                    let (left, right) = (*entry.0.columns.start(), *entry.0.columns.end());
                    for cover in covers.iter_mut().take(right.saturating_add(1)).skip(left) {
                        count(&mut cells, 1, &entry.1)?;
                        *cover = Some(entry);
                    }
                    count(&mut cells, usize::from(left >= widest), "")?;
                }
                *row = covered(row, &covers)?;
            }
            while hidden.next_if(|range| *range.end() < position).is_some() {}
            row.hidden = hidden.peek().is_some_and(|range| range.contains(&position));
        }
        // A row that only continues the cells above it is a part of that row.
        rows.retain(|row| row.filled().next().is_some());
        Ok(Sheet { rows, hidden_columns, has_comments })
    }
}

/// `row`, with each cell that has one of `covers` replaced by the first cell of that range.
fn covered(row: &Row, covers: &[Option<&(&Merge, String, Content)>]) -> Result<Row, String> {
    let mut seen = Row::default();
    seen.restart(row.line);
    for (column, cover) in covers.iter().enumerate() {
        match cover {
            None => seen.put(column, row.text(column), row.content(column))?,
            Some((merge, text, content)) => {
                let merged = Merged {
                    with_left: column > *merge.columns.start(),
                    with_above: row.line - 1 > *merge.rows.start(),
                };
                seen.put_merged(column, text, *content, merged)?;
            }
        }
    }
    Ok(seen)
}

/// Counts cells towards the limit. One long text can be shared by many cells, so its length counts too.
fn count(cells: &mut usize, more: usize, text: &str) -> Result<(), String> {
    *cells += more + text.len() / 32;
    if *cells > MOST_CELLS {
        refuse!("the limit for a sheet is {MOST_CELLS} cells, and this has more: save the sheet as CSV");
    }
    Ok(())
}

/// As text, so that a number which the spreadsheet turned into a date is never taken for a value.
fn date(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    let clock = |hours: u64, minutes: u64, seconds: u64, milliseconds: u64| {
        let fraction = if milliseconds == 0 { String::new() } else { format!(".{milliseconds:03}") };
        format!("{hours:02}:{minutes:02}:{seconds:02}{fraction}")
    };
    if moment.is_duration() || !(1.0..3e6).contains(&days) {
        let milliseconds = (days.abs() * 86_400_000.0).round() as u64;
        let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, milliseconds / 1000);
        return format!("{sign}{}", clock(seconds / 3600, seconds / 60 % 60, seconds % 60, milliseconds % 1000));
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let time = clock(hour.into(), minute.into(), second.into(), millisecond.into());
    format!("{year:04}-{month:02}-{day:02}{}", if days.fract() == 0.0 { String::new() } else { format!(" {time}") })
}
