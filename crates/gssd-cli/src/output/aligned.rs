//! Tables for people: aligned text and Markdown, with rounded numbers.

use std::borrow::Cow;
use std::io::{self, Write};

use gssd_lab::message::{Error, Message};
use gssd_lab::sink::{Cell, Column, Place, Sink};
use unicode_width::UnicodeWidthStr;

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use crate::failure::Result;

/// Columns can't be aligned until all rows are known, and nobody reads more than this.
const MOST_ROWS: usize = 200_000;
/// The most text that is held until then, in megabytes.
const MOST_MEGABYTES: usize = 500;
/// A longer cell pushes the rest of its own row aside, and doesn't widen every other row.
const WIDEST_COLUMN: usize = 200;
/// What parts the cells of a row that is held. No cell has a control character.
const SEPARATOR: char = '\t';

/// The columns of a table of text.
struct Alignment {
    widths: Vec<usize>,
}

impl Alignment {
    fn of<Row: AsRef<[Text]>, Text: AsRef<str>>(rows: impl Iterator<Item = Row>) -> Self {
        let mut widths = Vec::new();
        for row in rows {
            widths.resize(widths.len().max(row.as_ref().len()), 1);
            for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
                *width = cell.as_ref().width().min(WIDEST_COLUMN).max(*width);
            }
        }
        Self { widths }
    }

    /// One line of the table, with the columns that `is_numeric` accepts set to the right.
    fn line(&self, row: &[impl AsRef<str>], is_numeric: impl Fn(usize) -> bool) -> String {
        let mut line = String::new();
        for (index, (cell, width)) in row.iter().zip(&self.widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(cell.as_ref().width()));
            let [before, after] = if is_numeric(index) { [&padding, ""] } else { ["", &padding] };
            line.extend([before, cell.as_ref(), after, "  "]);
        }
        line.truncate(line.trim_end().len());
        line + "\n"
    }
}

/// `rows` as aligned text, with the columns that `is_numeric` accepts set to the right.
pub fn align(rows: impl IntoIterator<Item = Vec<String>>, is_numeric: impl Fn(usize) -> bool) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    let alignment = Alignment::of(rows.iter());
    rows.iter().map(|row| alignment.line(row, &is_numeric)).collect()
}

pub struct Aligned {
    out: Destination,
    layout: Layout,
    markdown: bool,
    /// Each row as one text, in which [`SEPARATOR`] ends every cell.
    rows: Vec<Box<str>>,
    bytes: usize,
    /// The row that is being written, and its next column.
    row: String,
    column: usize,
    numeric: Vec<bool>,
    /// For each column, whether any of its cells has something to say.
    tells_something: Vec<bool>,
}

impl Aligned {
    pub fn new(out: Destination, layout: Layout, markdown: bool) -> Self {
        let [numeric, tells_something] = [(); 2].map(|()| vec![false; layout.columns.len()]);
        Self {
            out,
            layout,
            markdown,
            rows: Vec::new(),
            bytes: 0,
            row: String::new(),
            column: 0,
            numeric,
            tells_something,
        }
    }
}

/// A user's text must neither steer a terminal nor become markup.
fn escape(text: &str, markdown: bool) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if markdown && "\\|<>*`&!".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    if markdown { escaped.replace("](", "]\\(") } else { escaped }
}

/// One block of a finished table: some of its columns, in all its rows.
struct Block<'a> {
    columns: &'a [Column],
    /// The indices of the columns in this block.
    shown: &'a [usize],
    rows: &'a [Box<str>],
    numeric: &'a [bool],
    markdown: bool,
}

impl<'a> Block<'a> {
    fn headings(&self) -> [Vec<Cow<'a, str>>; 2] {
        let heading = |text: fn(&Column) -> String| {
            self.shown.iter().map(|&index| escape(&text(&self.columns[index]), self.markdown).into()).collect()
        };
        let rule = self.shown.iter().map(|&index| if self.numeric[index] { "--:" } else { "---" }.into());
        match self.markdown {
            true => [heading(Column::header), rule.collect()],
            false => [heading(|column| column.key.clone()), heading(|column| column.unit.clone())],
        }
    }

    /// The line of one row's values, and then that of their uncertainties if it has any.
    fn lines_of(&self, row: &'a str) -> impl Iterator<Item = Vec<Cow<'a, str>>> + use<'a> {
        let cells: Vec<_> = row.split(SEPARATOR).collect();
        // The heading has the value's unit, so an uncertainty in another says so.
        let spread = |&index: &usize| match self.columns.get(index + 1).filter(|next| next.place == Place::Beneath) {
            Some(column) if column.unit == "%" && !cells[index + 1].is_empty() => {
                format!("{} %", cells[index + 1]).into()
            }
            Some(_) => cells[index + 1].into(),
            None => Cow::from(""),
        };
        let mut spreads: Vec<_> = self.shown.iter().map(spread).collect();
        let has_spreads = spreads.iter().any(|spread| !spread.is_empty());
        spreads[0].to_mut().insert(0, '±');
        let values = self.shown.iter().map(|&index| cells[index].into()).collect();
        [values].into_iter().chain(has_spreads.then_some(spreads))
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let lines = || self.headings().into_iter().chain(self.rows.iter().flat_map(|row| self.lines_of(row)));
        if self.markdown {
            return lines().try_for_each(|line| writeln!(out, "| {} |", line.join(" | ")));
        }
        let (alignment, is_numeric) = (Alignment::of(lines()), |position: usize| self.numeric[self.shown[position]]);
        lines().try_for_each(|line| out.write_all(alignment.line(&line, is_numeric).as_bytes()))
    }
}

impl Sink for Aligned {
    fn cell(&mut self, cell: Cell<'_>) {
        let text = cell.rounded().unwrap_or_else(|| cell.words().into());
        let text = escape(&text, self.markdown);
        self.numeric[self.column] |= cell.number().is_some();
        self.tells_something[self.column] |= !self.layout.columns[self.column].is_silent(&text);
        self.row += &text;
        self.row.push(SEPARATOR);
        self.column += 1;
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.bytes += self.row.len();
        if self.rows.len() == MOST_ROWS || self.bytes > MOST_MEGABYTES * 1_000_000 {
            return Err(Error::Refused(Message::bilingual(
                format!(
                    "a table for people holds {MOST_ROWS} rows and {MOST_MEGABYTES} MB, and there is more: \
                     use --format csv"
                ),
                format!(
                    "в таблицу для чтения помещается {MOST_ROWS} строк и {MOST_MEGABYTES} МБ, а здесь больше: \
                     задайте --format csv"
                ),
            )));
        }
        self.rows.push(self.row.as_str().into());
        self.row.clear();
        self.column = 0;
        Ok(())
    }
}

impl Output for Aligned {
    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        let Self { out, layout, markdown, rows, numeric, tells_something, .. } = *self;
        let mut blocks = vec![Vec::new()];
        for (index, column) in layout.columns.iter().enumerate() {
            if column.place == Place::Continued {
                blocks.push(vec![0]);
            }
            if column.place != Place::Beneath && (index == 0 || tells_something[index]) {
                blocks.last_mut().into_iter().for_each(|block| block.push(index));
            }
        }
        out.finish_by(|out| {
            writeln!(out, "{}", escape(&layout.title, markdown))?;
            for shown in &blocks {
                writeln!(out)?;
                Block { columns: &layout.columns, shown, rows: &rows, numeric: &numeric, markdown }.write(out)?;
            }
            for lines in [&summary.reading, &layout.notes, &summary.lines].into_iter().filter(|lines| !lines.is_empty())
            {
                writeln!(out)?;
                for line in lines {
                    let (bullet, line) = if markdown { ("- ", line.trim_start()) } else { ("", line.as_str()) };
                    writeln!(out, "{bullet}{}", escape(line, markdown))?;
                }
            }
            Ok(())
        })
    }
}
