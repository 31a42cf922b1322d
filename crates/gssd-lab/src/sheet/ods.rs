//! An ods workbook. `calamine` would hold the whole rectangle up to the farthest cell, and tells neither merged cells nor
//! hidden ones, so its XML is read here.

use std::collections::HashSet;

use calamine::Data;
use quick_xml::events::BytesStart;

use super::format::Look;
use super::grid::{Grid, MOST_CELLS, Merge, Sheet};
use super::row::is_spreadsheet_error;
use super::xml::{Archive, Step, attribute, walk};
use crate::notation::figure::split_number;
use crate::notation::number::{self, Reading};
use crate::refuse;

/// A few bytes can ask for a cell to be repeated millions of times. No laboratory's table repeats this many.
const MOST_REPEATED_CELLS: u64 = 200_000;

pub struct NamedSheet {
    pub name: String,
    pub hidden: bool,
    pub sheet: Sheet,
}

/// A cell, as its tag and its paragraphs give it.
#[derive(Default)]
struct Cell {
    column: u64,
    repeats: u64,
    /// The rows and the columns that it is merged over.
    span: [u64; 2],
    kind: String,
    value: Option<String>,
    has_formula: bool,
    is_struck: bool,
    /// The text that the spreadsheet showed.
    shown: Option<String>,
}

impl Cell {
    fn new(tag: &BytesStart<'_>, column: u64) -> Self {
        let values = ["value", "date-value", "time-value", "boolean-value", "string-value"];
        Self {
            column,
            repeats: count(tag, "number-columns-repeated"),
            span: ["number-rows-spanned", "number-columns-spanned"].map(|name| count(tag, name)),
            kind: attribute(tag, "value-type").unwrap_or_default(),
            value: values.into_iter().find_map(|name| attribute(tag, name)).filter(|value| !value.is_empty()),
            has_formula: attribute(tag, "formula").is_some(),
            is_struck: false,
            shown: None,
        }
    }

    fn is_empty(&self) -> bool {
        self.value.is_none() && self.shown.as_deref().is_none_or(str::is_empty)
    }

    fn is_uncalculated(&self) -> bool {
        self.has_formula && self.value.is_none() && self.shown.is_none() && self.kind != "string"
    }

    /// The value, and its look as far as the text that was shown tells it.
    fn data(&self) -> (Data, Look) {
        let shown = self.shown.as_deref().unwrap_or_default();
        let is_number = matches!(&*self.kind, "float" | "percentage" | "currency");
        let Some(value) = self.value.as_ref().and_then(|value| value.parse::<f64>().ok()).filter(|_| is_number) else {
            return (Data::String(self.value.as_deref().unwrap_or(shown).into()), Look::default());
        };
        // An error, or a dash for a zero, is stored as a number and shows none.
        let start = shown.find(|c: char| c.is_ascii_digit()).filter(|_| !is_spreadsheet_error(shown));
        let Some(start) = start else {
            let data = if self.shown.is_some() { Data::String(shown.into()) } else { Data::Float(value) };
            return (data, Look::default());
        };
        let (before, (digits, after)) = (shown[..start].trim_end_matches(['.', ',']), split_number(&shown[start..]));
        let is_shown_as = |power: &i32| {
            let is_near = |seen: f64| (seen * 1000_f64.powi(*power) / value.abs() - 1.0).abs() < 0.5;
            match number::read(digits) {
                Some(Reading::Sure(seen, _)) => is_near(seen),
                Some(Reading::Either { decimal, grouped, .. }) => is_near(decimal) || is_near(grouped),
                None => false,
            }
        };
        let percent = self.kind == "percentage";
        let thousands = (0..3).find(is_shown_as).filter(|_| !percent).unwrap_or(0);
        // A sign that is shown is in `before`. A negative number that shows none is in brackets or in colour.
        let is_bracketed = before == "(" && value < 0.0;
        let sign = if before.is_empty() || is_bracketed { 1.0 } else { value.signum() };
        let after = after.trim_start_matches(|c| (percent && c == '%') || (is_bracketed && c == ')'));
        let (before, factor) = (if is_bracketed { "" } else { before }, sign / 1000_f64.powi(thousands));
        (Data::Float(value), Look { before: before.into(), after: after.into(), has_digits: true, factor, percent })
    }
}

fn count(tag: &BytesStart<'_>, name: &str) -> u64 {
    attribute(tag, name).and_then(|count| count.parse::<u32>().ok()).map_or(1, |count| count.max(1).into())
}

fn is_hidden(tag: &BytesStart<'_>) -> bool {
    matches!(attribute(tag, "visibility").as_deref(), Some("collapse" | "filter"))
}

/// How far the walk through the workbook has come.
#[derive(Default)]
struct Walker {
    sheets: Vec<NamedSheet>,
    /// The styles of hidden sheets and of struck-out text, and the style that the walk is in.
    hiding_styles: HashSet<String>,
    striking_styles: HashSet<String>,
    style: String,
    grid: Grid,
    row: u64,
    row_repeats: u64,
    column: u64,
    /// The cells of the row so far that aren't empty.
    cells: Vec<Cell>,
    cell: Option<Cell>,
    in_paragraph: bool,
    /// The depth inside a comment or a drawing, whose text is not the cell's.
    skipped_depth: usize,
    repeated_cells: u64,
    earlier_cells: usize,
}

impl Walker {
    fn step(&mut self, step: Step<'_>) -> Result<(), String> {
        match step {
            Step::Open(..) if self.skipped_depth > 0 => self.skipped_depth += 1,
            Step::Close(_) if self.skipped_depth > 0 => self.skipped_depth -= 1,
            Step::Text(text) if self.skipped_depth == 0 && self.in_paragraph => self.show(text),
            Step::Open(name, tag) if self.cell.is_some() => self.open_in_cell(name, tag),
            Step::Open(name, tag) => self.open(name, tag),
            Step::Close("p") => self.in_paragraph = false,
            Step::Close("table-cell" | "covered-table-cell") => {
                self.cells.extend(self.cell.take().filter(|cell| !cell.is_empty() || cell.is_uncalculated()));
                if self.cells.len() > super::row::MOST_COLUMNS {
                    return self.close_row();
                }
            }
            Step::Close("table-row") => return self.close_row(),
            Step::Close("table") => {
                self.earlier_cells += self.grid.cell_count();
                if self.earlier_cells > MOST_CELLS {
                    refuse!(
                        "the limit for an ods workbook is {MOST_CELLS} cells, and this has more: save the sheet as CSV"
                    );
                }
                let sheet = std::mem::take(&mut self.grid).finish()?;
                if let Some(last) = self.sheets.last_mut() {
                    last.sheet = sheet;
                }
            }
            Step::Close(_) | Step::Text(_) => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: &BytesStart<'_>) {
        match name {
            "style" => self.style = attribute(tag, "name").unwrap_or_default(),
            "table-properties" if attribute(tag, "display").as_deref() == Some("false") => {
                self.hiding_styles.insert(self.style.clone());
            }
            "text-properties" if attribute(tag, "text-line-through-style").is_some_and(|line| line != "none") => {
                self.striking_styles.insert(self.style.clone());
            }
            "shapes" | "dde-links" | "tracked-changes" => self.skipped_depth = 1,
            "table" => {
                let hidden = attribute(tag, "style-name").is_some_and(|style| self.hiding_styles.contains(&style));
                let name = attribute(tag, "name").unwrap_or_default();
                self.sheets.push(NamedSheet { name, hidden, sheet: Sheet::default() });
                (self.row, self.column) = (0, 0);
            }
            "table-column" => {
                let first = self.column as usize;
                self.column += count(tag, "number-columns-repeated");
                self.grid.layout.hidden_columns.extend(is_hidden(tag).then(|| first..=self.column as usize - 1));
            }
            "table-row" => {
                (self.column, self.row_repeats) = (0, count(tag, "number-rows-repeated"));
                self.grid.layout.hidden_rows.extend(is_hidden(tag).then(|| self.row..=self.row + self.row_repeats - 1));
            }
            "table-cell" | "covered-table-cell" => {
                let cell = Cell { is_struck: self.strikes(tag), ..Cell::new(tag, self.column) };
                self.column += cell.repeats;
                // What lies under a merged cell is not seen.
                if name == "table-cell" { self.cell = Some(cell) } else { self.skipped_depth = 1 }
            }
            _ => {}
        }
    }

    fn open_in_cell(&mut self, name: &str, tag: &BytesStart<'_>) {
        const MOST_SPACES: u64 = 100;
        match name {
            "p" => {
                self.show(if self.cell.as_ref().is_some_and(|cell| cell.shown.is_some()) { "\n" } else { "" });
                self.in_paragraph = true;
            }
            "s" => self.show(&" ".repeat(count(tag, "c").min(MOST_SPACES) as usize)),
            "tab" => self.show("\t"),
            "line-break" => self.show("\n"),
            "span" | "a" => {
                let is_struck = self.strikes(tag);
                self.cell.iter_mut().for_each(|cell| cell.is_struck |= is_struck && cell.shown.as_deref() == Some(""));
            }
            "annotation" => (self.grid.layout.has_comments, self.skipped_depth) = (true, 1),
            _ => self.skipped_depth = usize::from(!self.in_paragraph),
        }
    }

    fn strikes(&self, tag: &BytesStart<'_>) -> bool {
        attribute(tag, "style-name").is_some_and(|style| self.striking_styles.contains(&style))
    }

    fn show(&mut self, text: &str) {
        self.cell.iter_mut().for_each(|cell| cell.shown.get_or_insert_default().push_str(text));
    }

    fn close_row(&mut self) -> Result<(), String> {
        let (cells, rows) = (std::mem::take(&mut self.cells), self.row..self.row + self.row_repeats);
        self.row = rows.end;
        let width = cells.last().map_or(0, |last| last.column + last.repeats);
        self.repeated_cells =
            self.repeated_cells.saturating_add(width.saturating_mul(self.row_repeats.saturating_sub(1)));
        if self.repeated_cells > MOST_REPEATED_CELLS {
            refuse!("the limit for repeated cells is {MOST_REPEATED_CELLS}, and this has more: save the sheet as CSV");
        }
        for row in rows.take_while(|_| width > 0) {
            for cell in &cells {
                let (data, look) = cell.data();
                for column in (cell.column..cell.column + cell.repeats).map(|column| column as usize) {
                    if cell.span != [1, 1] {
                        let (rows, columns) =
                            (row..=row + cell.span[0] - 1, column..=column.saturating_add(cell.span[1] as usize - 1));
                        self.grid.layout.merges.push(Merge { rows, columns });
                    }
                    self.grid.layout.uncalculated.extend(cell.is_uncalculated().then_some((row, column)));
                    self.grid.put_shown(row, column, &data, &look, cell.is_struck)?;
                }
            }
        }
        Ok(())
    }
}

pub fn read(archive: &mut Archive) -> Result<Vec<NamedSheet>, String> {
    let mut walker = Walker::default();
    walk(archive, "content.xml", |step| walker.step(step))?;
    Ok(walker.sheets)
}
