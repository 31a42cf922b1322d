//! The section `[control]`: the tables of values that a source prints so that a program can be checked against them.

use gssd_core::Property;

use super::columns::{Column, Quantity, TableKind};
use crate::mistake::Mistakes;
use crate::notation::table::{self, Block, Cell, Row};
use crate::notation::{Number, Section, Text};
use crate::spelling;

pub const KEYS: [&str; 5] = ["source", "molar", "saturation", "single_phase", "by_density"];

/// A printed value, with its printed uncertainty.
#[derive(Clone, Debug)]
pub struct Printed {
    /// The column.
    pub column: Column,
    /// The value, in the [unit](Quantity::unit) of its column.
    pub value: Number,
    /// The uncertainty, in the [unit](Quantity::uncertainty_unit) that the standards use for it.
    pub uncertainty: Option<Number>,
}

/// The values printed for one state, or for the two saturated phases at one temperature.
#[derive(Clone, Debug)]
pub struct ControlPoint {
    /// The table that it is in.
    pub table: TableKind,
    /// Whether that table is per mole.
    pub molar: bool,
    /// The temperature, K.
    pub t: Number,
    /// The value of the table's [second input](TableKind::second_input); `None` on the saturation line.
    pub second_input: Option<Number>,
    /// The values.
    pub cells: Vec<Printed>,
}

impl ControlPoint {
    /// Whether this is the point of `table` with these inputs.
    pub fn is_at(&self, table: TableKind, t: &Number, second_input: Option<&Number>) -> bool {
        let value = |number: &Number| number.value;
        self.table == table
            && self.t.value == t.value
            && self.second_input.as_ref().map(value) == second_input.map(value)
    }

    /// `T = 300 K, p = 5 MPa`, `T = 300 K, rho = 5 kg/m3` or `T = 300 K, saturated`.
    pub fn title(&self) -> String {
        let t = self.t.value;
        match self.table.second_input().zip(self.second_input.as_ref()) {
            Some((property, number)) => {
                format!("T = {t} K, {property} = {} {}", number.value, Quantity::Property(property).unit(self.molar))
            }
            None => format!("T = {t} K, saturated"),
        }
    }
}

/// The rows of all the tables of `section`.
pub fn read(section: &Section<'_>, mistakes: &mut Mistakes) -> Vec<ControlPoint> {
    let (mut points, molar) = (Vec::new(), section.flag("molar", mistakes).unwrap_or(false));
    for kind in TableKind::ALL {
        if let Some(text) = section.text(kind.key(), mistakes) {
            read_table(&text, kind, molar, &mut points, mistakes);
        }
    }
    points
}

/// Adds the rows of one table to `points`. The rows of a continuation join the earlier ones that have the same inputs.
fn read_table(text: &Text, kind: TableKind, molar: bool, points: &mut Vec<ControlPoint>, mistakes: &mut Mistakes) {
    let (title, second_key) = (kind.title(), kind.second_input().map(Property::name));
    let columns: Vec<_> = kind.columns().into_iter().map(|column| (column.name(), column)).collect();
    for mut block in table::parse(text, title, mistakes) {
        // In the standards' own layout there is no column T: a line `T = 300 K` stands above each isotherm.
        let by_isotherm = second_key.is_some() && !block.captions.is_empty() && block.position("T").is_none();
        let keys: Vec<&str> = (!by_isotherm).then_some("T").into_iter().chain(second_key).collect();
        let captions = if by_isotherm { std::mem::take(&mut block.captions) } else { Vec::new() };
        let isotherms: Vec<_> =
            captions.iter().map(|caption| (caption.rows_above, isotherm(&caption.line, mistakes))).collect();
        let known: Vec<&str> = keys.iter().copied().chain(columns.iter().map(|(name, _)| name.as_str())).collect();
        if has_foreign_column(&block, kind, &known, mistakes) || !block.expect(title, &known, &keys, mistakes) {
            continue;
        }
        let mut rows = block.rows.iter().enumerate().peekable();
        while let Some((index, row)) = rows.next() {
            if is_plus_minus(&row.cells[0]) {
                mistakes.add(&row.span, "these uncertainties belong to no row", "expected a row of values above");
                continue;
            }
            let uncertainties = rows.next_if(|(_, row)| block.alternates || is_plus_minus(&row.cells[0]));
            let uncertainties = uncertainties.and_then(|(_, row)| aligned(&block, row, &keys, mistakes));
            if !block.fits(row, &[], mistakes) {
                continue;
            }
            let cells = printed(&block, row, uncertainties.as_ref(), &columns, mistakes);
            let t = match isotherms.iter().rfind(|(rows_above, _)| *rows_above <= index) {
                Some((_, t)) => t.clone(),
                None if by_isotherm => mistakes.fail(&row.span, "this row has no T", "expected `T = … K` above it"),
                None => block.number(row, "T", mistakes),
            };
            let second_input = second_key.and_then(|key| block.number(row, key, mistakes));
            if let Some(t) = t.filter(|_| second_input.is_some() == second_key.is_some()) {
                let point = ControlPoint { table: kind, molar, t, second_input, cells };
                check_density(&point, mistakes);
                join(points, point, mistakes);
            }
        }
    }
}

/// Records a mistake if `block` has a column that is right only in another kind of table.
fn has_foreign_column(block: &Block<'_>, kind: TableKind, known: &[&str], mistakes: &mut Mistakes) -> bool {
    let before = mistakes.count();
    for (name, cell) in block.columns.iter().zip(&block.header.cells).filter(|(name, _)| !known.contains(&&***name)) {
        let has_it = |other: &TableKind| other.columns().iter().any(|column| column.name() == *name);
        if let Some(home) = TableKind::ALL.into_iter().find(has_it) {
            let expected = match kind {
                TableKind::Saturation if name == "p" => "the saturation pressure is `ps`".to_owned(),
                TableKind::Saturation => format!("write `{name}'` for the liquid, or `{name}''` for the vapour"),
                _ => format!("it is a column of `{}`", home.key()),
            };
            mistakes.add(&cell.span, format!("{} can't have a column `{name}`", kind.title()), expected);
        }
    }
    mistakes.count() > before
}

/// Checks the density of a row by density. Zero stands for the dilute gas, whose entropy is infinite.
fn check_density(point: &ControlPoint, mistakes: &mut Mistakes) {
    let Some(rho) = point.second_input.as_ref().filter(|_| point.table == TableKind::ByDensity) else { return };
    let entropy = point.cells.iter().find(|cell| cell.column.quantity == Quantity::Property(Property::S));
    if rho.value < 0.0 {
        mistakes.add(&rho.span, "this density is negative", "expected 0 for the dilute gas, or more");
    } else if let Some(cell) = entropy.filter(|_| rho.value == 0.0) {
        mistakes.add(&cell.value.span, "the entropy is infinite at zero density", "expected `-` here");
    }
}

/// The temperature of a line such as `T = 280,0 K`, which holds for the rows under it.
fn isotherm(caption: &Cell<'_>, mistakes: &mut Mistakes) -> Option<Number> {
    let line = spelling::without_markup(caption.text).replace("\\text", "");
    let padding = |c: char| c.is_whitespace() || "|*{}".contains(c);
    let value =
        line.trim_matches(padding).strip_prefix(['T', 'Т']).and_then(|rest| rest.trim_start().strip_prefix('='));
    let value = value.map(|value| value.strip_suffix(['K', 'К']).unwrap_or(value).trim_matches(padding));
    value.and_then(|value| Number::parse(value, &caption.span)).or_else(|| {
        mistakes.fail(&caption.span, "this line gives no temperature", "expected a line such as `T = 280,0 K`")
    })
}

fn is_plus_minus(cell: &Cell<'_>) -> bool {
    matches!(cell.text, "±" | "+-")
}

/// The cells of a row of `values`, each with the cell under it in the row of `uncertainties`.
fn printed<'a>(
    block: &Block<'a>,
    values: &Row<'a>,
    uncertainties: Option<&Row<'a>>,
    columns: &[(String, Column)],
    mistakes: &mut Mistakes,
) -> Vec<Printed> {
    let mut cells = Vec::new();
    for (name, column) in block.columns.iter().filter_map(|name| columns.iter().find(|column| column.0 == *name)) {
        let (value, uncertainty) = (block.cell(values, name), uncertainties.and_then(|row| block.cell(row, name)));
        if let (None, Some(cell)) = (value, uncertainty) {
            mistakes.add(&cell.span, "this uncertainty has no value above it", "expected `-` here too");
        }
        let [value, uncertainty] = [value, uncertainty].map(|cell| cell?.number(mistakes));
        cells.extend(value.map(|value| Printed { column: *column, value, uncertainty }));
    }
    cells
}

/// A row of uncertainties, padded so that it has a cell for every column. As typed, it may leave out the cells under
/// `keys`, the columns that name the state.
fn aligned<'a>(block: &Block<'a>, row: &Row<'a>, keys: &[&str], mistakes: &mut Mistakes) -> Option<Row<'a>> {
    let is_key = |name: &String| keys.contains(&name.as_str());
    let (mut row, signs) = (row.clone(), usize::from(is_plus_minus(&row.cells[0])));
    // If an empty cell follows `±`, it may be the one under p. The row is then short by mistake, and is not padded.
    let starts_clearly = keys.len() == 1 || row.cells.get(signs).is_some_and(|cell| !cell.is_empty());
    if row.cells.len() + keys.len() == block.columns.len() + signs && starts_clearly {
        let (blank, mut values) = (Cell { text: "", span: row.span.clone() }, row.cells.split_off(signs).into_iter());
        let cell = |name| if is_key(name) { Some(blank.clone()) } else { values.next() };
        row.cells = block.columns.iter().filter_map(cell).collect();
    }
    block.fits(&row, &[], mistakes).then_some(())?;
    match keys.iter().find_map(|key| Some((key, block.cell(&row, key).filter(|cell| !is_plus_minus(cell))?))) {
        Some((key, cell)) => mistakes.fail(
            &cell.span,
            format!("this row of uncertainties has a number under `{key}`"),
            "expected one uncertainty for each value of the row above, and nothing more",
        ),
        None => Some(row),
    }
}

/// Adds `point` to `points`, or its cells to the earlier point that has the same inputs.
fn join(points: &mut Vec<ControlPoint>, point: ControlPoint, mistakes: &mut Mistakes) {
    let Some(earlier) =
        points.iter_mut().find(|earlier| earlier.is_at(point.table, &point.t, point.second_input.as_ref()))
    else {
        return points.push(point);
    };
    match point.cells.iter().find(|cell| earlier.cells.iter().any(|other| other.column == cell.column)) {
        Some(cell) => mistakes.add(
            &point.t.span,
            format!("`{}` at {} is given twice", cell.column.name(), point.title()),
            "is this row's state mistyped?",
        ),
        None => earlier.cells.extend(point.cells),
    }
}
