//! A sheet of an xlsx workbook. `calamine` reads the values; what it leaves out is read here from the sheet's XML.

use std::collections::HashSet;

use calamine::{Data, Xlsx};
use quick_xml::events::BytesStart;

use super::format::CellFormat;
use super::grid::{Grid, Layout, MOST_CELLS, Merge, Sheet};
use super::row::MOST_COLUMNS;
use super::xml::{Archive, Bytes, Step, attribute, damaged, flag, walk};
use crate::refuse;

/// Refuses a workbook whose lists of sheets, styles or strings would take too much memory or time. `calamine` holds them whole.
pub fn check_size(archive: &mut Archive) -> Result<(), String> {
    const MOST_SHEETS: usize = 500;
    /// Excel's own limit is 65,490 cell formats.
    const MOST_STYLES: usize = 200_000;
    for part in part_names(archive) {
        let lower = part.to_lowercase();
        let (elements, limit, what): (&[&str], _, _) = match lower.rsplit(['/', '\\']).next() {
            Some("workbook.xml") => (&["sheet"], MOST_SHEETS, "sheets"),
            Some("styles.xml") => (&["xf", "font", "fill", "border", "numFmt"], MOST_STYLES, "styles"),
            Some("sharedstrings.xml") => (&["si"], MOST_CELLS, "different texts"),
            _ => continue,
        };
        let (mut count, mut ids) = (0, HashSet::new());
        walk(archive, &part, |step| match step {
            Step::Open(name, tag) if elements.contains(&name) => {
                count += 1;
                if count > limit {
                    refuse!("the limit for a workbook is {limit} {what}, and this has more: save the sheet as CSV");
                }
                let is_new = name != "sheet" || ids.insert(attribute(tag, "id"));
                is_new.then_some(()).ok_or_else(|| damaged("two sheets are one and the same part"))
            }
            _ => Ok(()),
        })?;
    }
    Ok(())
}

fn part_names(archive: &mut Archive) -> Vec<String> {
    (0..archive.len()).filter_map(|index| Some(archive.by_index_raw(index).ok()?.name().ok()?.to_string())).collect()
}

pub fn read(book: &mut Xlsx<Bytes>, archive: &mut Archive, name: &str) -> Result<Sheet, String> {
    let (part, asks_to_recalculate) = find_part(archive, name)?;
    let mut grid = Grid::new(layout(archive, &part, asks_to_recalculate)?);
    // Cell by cell, so that one far corner doesn't ask for the whole rectangle.
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let format = |style: &calamine::Style| {
        let mut format = CellFormat::from_code(style.number_format.as_ref().map_or("", |format| &format.format_code));
        format.is_struck = style.font.as_ref().is_some_and(calamine::Font::has_strikethrough);
        format
    };
    let formats: Vec<_> = cells.styles().iter().map(format).collect();
    let general = CellFormat::default();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let (row, column) = cell.get_position();
        grid.put(
            row.into(),
            column as usize,
            &Data::from(cell.get_value().clone()),
            formats.get(style).unwrap_or(&general),
        )?;
    }
    grid.finish()
}

/// The part of the archive that holds the sheet `name`, and whether the workbook asks to be recalculated when opened.
fn find_part(archive: &mut Archive, name: &str) -> Result<(String, bool), String> {
    let parts = part_names(archive);
    let ending_in = |end: &str| {
        let found = parts.iter().find(|part| part.replace('\\', "/").to_lowercase().ends_with(&end.to_lowercase()));
        found.cloned().ok_or_else(|| damaged(format!("it has no part {end}")))
    };
    let (mut id, mut target, mut recalculates) = (None, None, false);
    walk(archive, &ending_in("workbook.xml")?, |step| {
        match step {
            Step::Open("sheet", tag) if attribute(tag, "name").as_deref() == Some(name) => id = attribute(tag, "id"),
            Step::Open("calcPr", tag) => recalculates = flag(tag, "fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    walk(archive, &ending_in("workbook.xml.rels")?, |step| {
        if let Step::Open("Relationship", tag) = step
            && attribute(tag, "Id") == id
        {
            target = attribute(tag, "Target");
        }
        Ok(())
    })?;
    let target = target.ok_or_else(|| damaged("a sheet is missing"))?;
    Ok((ending_in(target.trim_start_matches(['/', '.']))?, recalculates))
}

/// The row and the column of a reference such as `B7`, from zero.
fn position(reference: &str) -> Option<(u64, usize)> {
    let reference = reference.replace('$', "").to_ascii_uppercase();
    let (letters, digits) =
        reference.split_at(reference.find(|c: char| !c.is_ascii_uppercase()).filter(|&at| at <= 3)?);
    let column = letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A' + 1));
    Some((u64::from(digits.parse::<u32>().ok()?.checked_sub(1)?), column.checked_sub(1)?))
}

/// The cells that a tag refers to, as in `ref="A2:A4"`.
fn range(tag: &BytesStart<'_>) -> Option<Merge> {
    let reference = attribute(tag, "ref")?;
    let (first, last) = reference.split_once(':')?;
    let (first, last) = position(first).zip(position(last))?;
    Some(Merge { rows: first.0..=last.0, columns: first.1..=last.1 })
}

/// The cell that the walk is in.
#[derive(Default)]
struct OpenCell {
    has_formula: bool,
    holds_text: bool,
    in_value: bool,
    value: Option<String>,
}

fn layout(archive: &mut Archive, part: &str, asks_to_recalculate: bool) -> Result<Layout, String> {
    let (mut layout, mut cell, mut row, mut column) = (Layout::default(), OpenCell::default(), 0_u64, 0);
    let (mut zeros, mut any_result) = (Vec::new(), false);
    // The ranges of the array formulas that reach the row in hand. Only the first cell of each holds the formula.
    let mut arrays: Vec<Merge> = Vec::new();
    walk(archive, part, |step| {
        let number = |tag, name| attribute(tag, name)?.parse::<u32>().ok()?.checked_sub(1);
        let is_hidden =
            |tag, size| flag(tag, "hidden") || attribute(tag, size).is_some_and(|size| size.parse() == Ok(0.0));
        match step {
            Step::Open("col", tag) if is_hidden(tag, "width") => {
                let ends = number(tag, "min").zip(number(tag, "max"));
                layout.hidden_columns.extend(ends.map(|(first, last)| first as usize..=last as usize));
            }
            Step::Open("row", tag) => {
                (row, column) = (number(tag, "r").map_or(row, u64::from), 0);
                layout.hidden_rows.extend(is_hidden(tag, "ht").then_some(row..=row));
            }
            Step::Close("row") => {
                row += 1;
                arrays.retain(|array| *array.rows.end() >= row);
            }
            Step::Open("c", tag) => {
                (row, column) = attribute(tag, "r").and_then(|reference| position(&reference)).unwrap_or((row, column));
                let holds_text = matches!(attribute(tag, "t").as_deref(), Some("str" | "inlineStr"));
                let has_formula =
                    arrays.iter().any(|array| array.rows.contains(&row) && array.columns.contains(&column));
                cell = OpenCell { holds_text, has_formula, ..OpenCell::default() };
            }
            Step::Open("f", tag) => {
                cell.has_formula = true;
                let is_array = attribute(tag, "t").as_deref() == Some("array") && arrays.len() < MOST_COLUMNS;
                arrays.extend(range(tag).filter(|_| is_array));
            }
            Step::Open("legacyDrawing", _) => layout.has_comments = true,
            Step::Open("v" | "is", _) => (cell.in_value, cell.value) = (true, Some(String::new())),
            Step::Text(text) if cell.in_value && cell.has_formula => *cell.value.get_or_insert_default() += text,
            Step::Close("v" | "is") => cell.in_value = false,
            Step::Close("c") => {
                match cell.value.as_deref().map(str::trim) {
                    _ if !cell.has_formula => {}
                    // A formula may well give an empty text.
                    Some("") if cell.holds_text => {}
                    None | Some("") => _ = layout.uncalculated.insert((row, column)),
                    Some(value) if value.parse() == Ok(0.0) => zeros.push((row, column)),
                    Some(_) => any_result = true,
                }
                column += 1;
            }
            Step::Open("mergeCell", tag) => layout.merges.extend(range(tag)),
            _ => {}
        }
        if layout.merges.len() + layout.hidden_rows.len() + layout.uncalculated.len() + zeros.len() > MOST_CELLS {
            refuse!("the limit for a sheet is {MOST_CELLS} cells, and this has more: save the sheet as CSV");
        }
        Ok(())
    })?;
    // A library that writes formulas without calculating them stores 0 for each, and asks the spreadsheet to recalculate.
    if asks_to_recalculate && !any_result {
        layout.uncalculated.extend(zeros);
    }
    Ok(layout)
}
