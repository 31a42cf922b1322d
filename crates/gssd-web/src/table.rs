//! A table over T and p, or along the saturation line: to show, to paste into a spreadsheet, or to save as a workbook.

use gssd_core::{Fluid, Property};
use gssd_lab::grid_table::{self, Extent, Style};
use gssd_lab::message::{Error, Message, Result};
use gssd_lab::notation::grid::Grid;
use gssd_lab::results::uncertainty_note;
use gssd_lab::sink::{Cell, Column, Place, Sink};
use gssd_lab::tally::Tally;
use serde_json::{Value, json};

use crate::request::{Reply, Request, Typed, about_typing};
use crate::substance::Subject;
use crate::table_text::{MOST_SHOWN, Texts, as_one_cell, for_pasting, header, row_warning};
use crate::xlsx::Workbook;

/// The values in one field. A semicolon parts them as a comma does, since in Russian the comma is the decimal mark.
fn grid(request: &Request<'_>, fluid: &Fluid, Typed { name, text, unit }: Typed<'_>) -> Result<Grid> {
    let (surroundings, list) = (request.surroundings(fluid)?, format!("{name}={}", text.replace(';', ",")));
    let mut grid = Grid::parse(&list, surroundings).map_err(about_typing)?;
    if grid.bare {
        grid = Grid { bare: true, note: grid.note, ..Grid::parse(&(list + unit), surroundings)? };
    }
    Ok(Grid { note: grid.note.filter(|_| text.contains(',')), ..grid })
}

/// The states of a table, and what was noticed in reading them.
struct Plan {
    extent: Extent,
    has_own_unit: Vec<bool>,
    warnings: Vec<String>,
}

fn plan(request: &Request<'_>, fluid: &Fluid) -> Result<Plan> {
    let typed = request.inputs().filter(|typed| !typed.text.is_empty());
    let mut grids = typed.map(|typed| grid(request, fluid, typed)).collect::<Result<Vec<_>>>()?;
    let has_own_unit = grids.iter().map(|grid| !grid.bare).collect();
    let warnings = grids.iter().filter_map(|grid| Some(request.sentence(&grid.note.as_ref()?.message))).collect();
    let properties: Vec<_> = grids.iter().map(|grid| grid.property).collect();
    let extent = match (request.text("mode"), &properties[..]) {
        ("saturation-table", []) => Extent::whole_saturation_line(fluid),
        ("saturation-table", [Property::T | Property::P]) => Extent::Saturation(grids.remove(0)),
        ("table", [Property::T, Property::P]) => {
            Extent::single_phase([grids.remove(0), grids.remove(0)], request.is_set("isotherms"))?
        }
        _ => return Err(Message::bilingual("a table takes values of T and p", "для таблицы нужны значения T и p")),
    };
    Ok(Plan { extent, has_own_unit, warnings })
}

/// Passes rows on to `sink`, and reports the share that is done.
struct Counted<'a> {
    sink: &'a mut dyn Sink,
    progress: &'a dyn Fn(f64),
    done: usize,
    total: usize,
}

impl Sink for Counted<'_> {
    fn cell(&mut self, cell: Cell<'_>) {
        self.sink.cell(cell);
    }

    fn end_row(&mut self) -> Result<(), Error> {
        /// Each report is a message between threads, which costs as much as some dozens of rows.
        const ROWS_PER_REPORT: usize = 256;
        self.done += 1;
        if self.done.is_multiple_of(ROWS_PER_REPORT) {
            (self.progress)(self.done as f64 / self.total as f64);
        }
        self.sink.end_row()
    }
}

/// Writes the table into the sink that `start` makes for its columns.
fn write<S: Sink>(
    request: &Request<'_>,
    fluid: &Fluid,
    extent: &Extent,
    for_people: bool,
    start: impl FnOnce(Vec<Column>) -> S,
) -> Result<(S, Tally), Error> {
    let style = Style {
        solver: request.solver(fluid)?,
        system: request.system(fluid)?,
        quantities: grid_table::quantities(&request.quantities(), fluid)?,
        for_people,
        wording: &|cause| request.sentence(cause),
    };
    let total = match extent {
        Extent::Saturation(grid) => grid.numbers.len(),
        Extent::SinglePhase { grids, .. } => grids[0].numbers.len() * grids[1].numbers.len(),
    };
    let mut sink = start(extent.columns(&style));
    let tally = extent.write(&style, &mut Counted { sink: &mut sink, progress: request.progress, done: 0, total })?;
    Ok((sink, tally))
}

fn notes(request: &Request<'_>) -> Result<Vec<String>> {
    Ok([vec![uncertainty_note(request.language()).to_owned()], request.stated_conditions()?].concat())
}

pub fn workbook(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let (fluid, language) = (&subject.fluid, request.language());
    let (book, _) = write(request, fluid, &plan(request, fluid)?.extent, false, |columns| Workbook::new(&columns))?;
    Ok(Reply::download(format!("{}-table.xlsx", fluid.name()), book.finish(subject, language, notes(request)?)?))
}

pub fn show(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let (fluid, language) = (&subject.fluid, request.language());
    let Plan { extent, has_own_unit, mut warnings } = plan(request, fluid)?;
    let (texts, tally) = write(request, fluid, &extent, true, |columns| Texts::new(columns, language))?;
    let Tally { rows, failed, .. } = tally;
    if failed > 0 {
        warnings.push(language.pick(
            format!("{failed} of {rows} rows have no values; the last column says why"),
            format!("не рассчитано строк: {failed} из {rows}; причина указана в последнем столбце"),
        ));
    }
    warnings.extend(tally.warnings.iter().map(|flagged| {
        let (sentence, count) = (row_warning(&flagged.text, language), flagged.rows);
        language.pick(format!("{sentence} ({count} of {rows} rows)"), format!("{sentence} (строк: {count} из {rows})"))
    }));
    let kept: Vec<_> = (0..texts.columns.len()).filter(|&index| texts.tells_something[index]).collect();
    let headers: Vec<_> = kept.iter().map(|&index| header(&texts.columns[index], language)).collect();
    let cells = |row: &Vec<String>, of_number: &dyn Fn(&str) -> String| -> Vec<String> {
        kept.iter()
            .map(|&index| if texts.is_numeric[index] { of_number(&row[index]) } else { row[index].clone() })
            .collect()
    };
    let pasted = texts.rows.iter().map(|row| cells(row, &|number| for_pasting(number, language)).join("\t") + "\n");
    let shown = texts.rows.iter().take(MOST_SHOWN).map(|row| cells(row, &|number| language.digits(number)));
    let column = |(&index, header): (&usize, &String)| {
        let is_uncertainty = texts.columns[index].place == Place::Beneath;
        json!({ "header": header, "isNumeric": texts.is_numeric[index], "isUncertainty": is_uncertainty })
    };
    let conditions = request.stated_conditions()?;
    let cautions = subject.cautions.iter().chain(&conditions).map(|sentence| as_one_cell(sentence) + "\n");
    let clipboard: String = [headers.join("\t") + "\n"].into_iter().chain(pasted).chain(cautions).collect();
    Ok(Reply::from(json!({
        "heading": subject.heading(language),
        "hasOwnUnit": has_own_unit,
        "columns": kept.iter().zip(&headers).map(column).collect::<Value>(),
        "rows": shown.collect::<Value>(),
        "rowCount": rows,
        "warnings": warnings,
        "notes": notes(request)?,
        "clipboard": clipboard,
    })))
}
