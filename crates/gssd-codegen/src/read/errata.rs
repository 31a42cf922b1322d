//! The sections `[[errata]]`, each of which records one place where the file departs from the printed standard.

use gssd_text::{Sentence, say};

use super::columns::TableKind;
use super::control::ControlPoint;
use crate::mistake::{Mistakes, Span};
use crate::notation::cells::column_name;
use crate::notation::{Dimension, Number, Section, Text, table};
use crate::spelling;

pub const KEYS: [&str; 7] = ["source", "coefficient", "printed", "used", "cells", "reason", "reason_ru"];

/// One departure from the printed text.
#[derive(Clone, Debug)]
pub struct Erratum {
    /// The table or equation.
    pub source: String,
    /// What is changed.
    pub change: Change,
    /// Why.
    pub reason: String,
    /// Why, in Russian; may be empty.
    pub reason_ru: String,
    /// Where the erratum is.
    pub span: Span,
}

/// What an erratum changes.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Change {
    /// A misprinted coefficient. The file's table holds the value that is `used`. Both numbers are in that value's unit.
    Coefficient { label: String, label_span: Span, printed: Box<Number>, used: Box<Number> },
    /// Misprinted control values or uncertainties. The file's table holds each as it is printed.
    Cells(Vec<CorrectedCell>),
    /// The reading of a formula or of the text, which no check can test.
    Reading { printed: String, used: String },
}

/// A cell of a control table that the equations don't reproduce.
#[derive(Clone, Debug)]
pub struct CorrectedCell {
    /// Its column and row in words, such as `h at T = 300 K, p = 5 MPa`.
    pub title: Sentence,
    /// The cell in the control table.
    pub printed: Number,
    /// What the equations give.
    pub used: Number,
}

pub fn read(section: &Section<'_>, control: &[ControlPoint], mistakes: &mut Mistakes) -> Option<Erratum> {
    section.require(
        &[
            ("source", say!("the table or equation", "таблица или уравнение")),
            ("reason", say!("why the printed text is not followed", "почему напечатанный текст не принят")),
        ],
        mistakes,
    );
    let change = if let Some(cells) = section.text("cells", mistakes) {
        if ["coefficient", "printed", "used"].iter().any(|key| section.has(key)) {
            mistakes.add(
                &section.span,
                say!(
                    "this erratum has `cells` and a single value too",
                    "в этой записи об опечатке есть и `cells`, и отдельное значение"
                ),
                say!("make them two errata", "разделите её на две"),
            );
        }
        Change::Cells(corrected_cells(&cells, control, mistakes))
    } else {
        section.require(
            &[
                ("printed", say!("what the standard prints", "что напечатано в стандарте")),
                ("used", say!("what this file uses", "что принято в этом файле")),
            ],
            mistakes,
        );
        match section.text("coefficient", mistakes) {
            Some(label) => {
                let (printed, used) = (
                    section.number("printed", Dimension::Ratio, mistakes),
                    section.number("used", Dimension::Ratio, mistakes),
                );
                Change::Coefficient {
                    label: label.value,
                    label_span: label.span,
                    printed: Box::new(printed?),
                    used: Box::new(used?),
                }
            }
            None => {
                Change::Reading { printed: section.note("printed", mistakes), used: section.note("used", mistakes) }
            }
        }
    };
    let [source, reason, reason_ru] = ["source", "reason", "reason_ru"].map(|key| section.note(key, mistakes));
    Some(Erratum { source, change, reason, reason_ru, span: section.span.clone() })
}

fn corrected_cells(text: &Text, control: &[ControlPoint], mistakes: &mut Mistakes) -> Vec<CorrectedCell> {
    let (title, columns) =
        (say!("an erratum's cells", "таблица исправляемых ячеек"), ["T", "p", "rho", "column", "printed", "used"]);
    let mut cells = Vec::new();
    for block in table::parse(text, &title, mistakes) {
        let second_input = if block.position("rho").is_some() { "rho" } else { "p" };
        if block.expect(&title, &columns, &["T", second_input, "column", "printed", "used"], mistakes) {
            cells.extend(block.rows.iter().filter_map(|row| corrected_cell(&block, row, control, mistakes)));
        }
    }
    cells
}

fn corrected_cell<'a>(
    block: &table::Block<'a>,
    row: &table::Row<'a>,
    control: &[ControlPoint],
    mistakes: &mut Mistakes,
) -> Option<CorrectedCell> {
    if !block.fits(row, &[], mistakes) {
        return None;
    }
    let [t, printed, used] = ["T", "printed", "used"].map(|column| block.number(row, column, mistakes));
    let [p, rho] = ["p", "rho"].map(|column| block.cell(row, column).and_then(|cell| cell.number(mistakes)));
    let (table, second_input) = match (p, rho) {
        (Some(p), _) => (TableKind::SinglePhase, Some(p)),
        (None, Some(rho)) => (TableKind::ByDensity, Some(rho)),
        (None, None) => (TableKind::Saturation, None),
    };
    let (t, printed, used) = (t?, printed?, used?);
    let Some(point) = control.iter().find(|point| point.is_at(table, &t, second_input.as_ref(), |number| number.typed))
    else {
        return mistakes.fail(
            &row.span,
            say!("no control table has this row", "такой строки нет ни в одной контрольной таблице"),
            say!(
                "expected a control point's T and p (or rho), with `-` for p on the saturation line",
                "ожидаются T и p (или rho) контрольной точки; на линии насыщения вместо p пишите `-`"
            ),
        );
    };
    let name = block.cell(row, "column").map(|cell| column_name(cell.text)).unwrap_or_default();
    let mut present = Vec::new();
    for cell in &point.cells {
        present.push((cell.column.name(), &cell.value));
        present.extend(cell.uncertainty.iter().map(|number| (format!("U_{}", cell.column.name()), number)));
    }
    match present.iter().find(|entry| entry.0 == name) {
        Some((_, cell)) if cell.typed == printed.typed => Some(CorrectedCell {
            title: say!("{name} at {state}", "{name} при {state}"; state = point.title()),
            printed: (*cell).clone(),
            used: used.in_unit_of(cell),
        }),
        Some((_, cell)) => mistakes.fail(
            &printed.span,
            say!("the control table prints something else", "в контрольной таблице стоит другое"),
            say!("expected {text}", "ожидается {text}"; text = cell.text),
        ),
        None => {
            let known: Vec<&str> = present.iter().map(|entry| entry.0.as_str()).collect();
            mistakes.fail(
                &row.span,
                say!("that control row has no `{name}`", "в этой контрольной строке нет `{name}`"),
                spelling::expected(&name, &known),
            )
        }
    }
}
