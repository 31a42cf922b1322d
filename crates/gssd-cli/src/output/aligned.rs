//! Tables for people: aligned text and Markdown, with rounded numbers.

use comfy_table::{CellAlignment, Table, presets};
use gssd_lab::message::Error;
use gssd_lab::refuse;
use gssd_lab::sink::{Cell, Column, Place, Sink};

use super::destination::Destination;
use super::layout::{Layout, Output, Summary};
use crate::failure::Result;

/// Columns can't be aligned until all rows are known, and nobody reads more than this.
const MOST_ROWS: usize = 200_000;

/// `rows` as aligned text, with the columns that `is_numeric` accepts set to the right.
pub fn align(rows: impl IntoIterator<Item = Vec<String>>, is_numeric: impl Fn(usize) -> bool) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).add_rows(rows);
    for (index, column) in table.column_iter_mut().enumerate() {
        column.set_padding((0, 2));
        column.set_cell_alignment(if is_numeric(index) { CellAlignment::Right } else { CellAlignment::Left });
    }
    table.lines().map(|line| line.trim_end().to_owned() + "\n").collect()
}

pub struct Aligned {
    out: Destination,
    layout: Layout,
    markdown: bool,
    rows: Vec<Vec<String>>,
    row: Vec<String>,
    numeric: Vec<bool>,
}

impl Aligned {
    pub fn new(out: Destination, layout: Layout, markdown: bool) -> Self {
        let numeric = vec![false; layout.columns.len()];
        Self { out, layout, markdown, rows: Vec::new(), row: Vec::new(), numeric }
    }

    /// The table of the columns `shown`, each row followed by its uncertainties.
    fn block(&self, shown: &[usize]) -> String {
        let columns = &self.layout.columns;
        let beneath = |index: usize| columns.get(index + 1).filter(|next| next.place == Place::Beneath);
        // The heading has the value's unit, so an uncertainty in another says so.
        let spread = |row: &[String], index: usize| match beneath(index) {
            Some(column) if column.unit == "%" && !row[index + 1].is_empty() => format!("{} %", row[index + 1]),
            Some(_) => row[index + 1].clone(),
            None => String::new(),
        };
        let heading = |text: fn(&Column) -> String| {
            shown.iter().map(|&index| self.escape(&text(&columns[index]))).collect::<Vec<_>>()
        };
        let mut lines = match self.markdown {
            true => {
                let rule = shown.iter().map(|&index| if self.numeric[index] { "--:" } else { "---" }.into());
                vec![heading(Column::header), rule.collect()]
            }
            false => vec![heading(|column| column.key.clone()), heading(|column| column.unit.clone())],
        };
        for row in &self.rows {
            lines.push(shown.iter().map(|&index| row[index].clone()).collect());
            let mut spreads: Vec<_> = shown.iter().map(|&index| spread(row, index)).collect();
            if spreads.iter().any(|spread| !spread.is_empty()) {
                spreads[0].insert(0, '±');
                lines.push(spreads);
            }
        }
        match self.markdown {
            true => lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect(),
            false => align(lines, |position| self.numeric[shown[position]]),
        }
    }

    /// A user's text must neither steer a terminal nor become markup.
    fn escape(&self, text: &str) -> String {
        let mut escaped = String::new();
        for c in text.chars() {
            if self.markdown && "\\|<>*`&!".contains(c) {
                escaped.push('\\');
            }
            escaped.push(if c.is_control() { ' ' } else { c });
        }
        if self.markdown { escaped.replace("](", "]\\(") } else { escaped }
    }
}

impl Sink for Aligned {
    fn cell(&mut self, cell: Cell<'_>) {
        self.numeric[self.row.len()] |= cell.number().is_some();
        self.row.push(cell.rounded().unwrap_or_else(|| self.escape(&cell.words())));
    }

    fn end_row(&mut self) -> Result<(), Error> {
        if self.rows.len() == MOST_ROWS {
            refuse!("a table for people holds {MOST_ROWS} rows, and there are more: use --format csv");
        }
        self.rows.push(std::mem::take(&mut self.row));
        Ok(())
    }
}

impl Output for Aligned {
    fn finish(self: Box<Self>, summary: Summary) -> Result<()> {
        let mut blocks = vec![Vec::new()];
        for (index, column) in self.layout.columns.iter().enumerate() {
            let says_nothing = |row: &Vec<String>| column.is_silent(&row[index]);
            if column.place == Place::Continued {
                blocks.push(vec![0]);
            }
            if column.place != Place::Beneath && (index == 0 || !self.rows.iter().all(says_nothing)) {
                blocks.last_mut().into_iter().for_each(|block| block.push(index));
            }
        }
        let mut parts = vec![self.escape(&self.layout.title) + "\n"];
        parts.extend(blocks.iter().map(|block| self.block(block)));
        for lines in
            [&summary.reading, &self.layout.notes, &summary.lines].into_iter().filter(|lines| !lines.is_empty())
        {
            let bullet = if self.markdown { "- " } else { "" };
            parts.push(
                lines
                    .iter()
                    .map(|line| {
                        format!("{bullet}{}\n", self.escape(if self.markdown { line.trim_start() } else { line }))
                    })
                    .collect(),
            );
        }
        self.out.finish_with(parts.join("\n"))
    }
}
