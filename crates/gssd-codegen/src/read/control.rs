//! The control tables.

use gssd_core::Property;
use gssd_core::internal::UNCERTAIN;

use super::keys::Text;
use super::number::Number;
use super::table::{self, Block, Cell, Row};
use crate::mistake::Mistakes;
use crate::spelling;

/// A column of a control table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    /// The property. `P` is the saturation pressure.
    pub property: Property,
    /// On the saturation line, whether it is the vapour's.
    pub vapour: Option<bool>,
}

impl Column {
    /// The columns that a table can have besides its T and p.
    fn all(saturation: bool) -> Vec<Self> {
        let sides = |property| match (saturation, property) {
            (false, Property::P) => &[][..],
            (false, _) => &[None],
            (true, Property::P) => &[Some(true)],
            (true, _) => &[Some(false), Some(true)],
        };
        UNCERTAIN
            .iter()
            .flat_map(|&property| sides(property).iter().map(move |&vapour| Self { property, vapour }))
            .collect()
    }

    /// Its name in a header: `rho`, `ps`, `h'`, `h''`.
    pub fn name(self) -> String {
        match self.vapour {
            _ if self.property == Property::P => "ps".to_owned(),
            None => self.property.to_string(),
            Some(vapour) => format!("{}{}", self.property, if vapour { "''" } else { "'" }),
        }
    }
}

/// A printed value, with its printed uncertainty.
#[derive(Clone, Debug)]
pub struct Printed {
    /// The column.
    pub column: Column,
    /// The value, in the standards' unit.
    pub value: Number,
    /// In per cent, but in kJ/kg for h.
    pub uncertainty: Option<Number>,
}

/// The values printed for one state, or for the two phases at one temperature.
#[derive(Clone, Debug)]
pub struct ControlPoint {
    /// Temperature, K.
    pub t: Number,
    /// Pressure, MPa; `None` on the saturation line.
    pub p: Option<Number>,
    /// The values.
    pub cells: Vec<Printed>,
}

impl ControlPoint {
    /// Whether this is the point at `t` and `p`.
    pub fn is_at(&self, t: f64, p: Option<f64>) -> bool {
        self.t.value == t && self.p.as_ref().map(|p| p.value) == p
    }

    /// `T = 300 K, p = 5 MPa` or `T = 300 K, saturated`.
    pub fn title(&self) -> String {
        match &self.p {
            Some(p) => format!("T = {} K, p = {} MPa", self.t.value, p.value),
            None => format!("T = {} K, saturated", self.t.value),
        }
    }
}

/// Adds the rows of `text` to `points`. A continuation's rows join those with the same T and p.
pub fn read(text: &Text, saturation: bool, points: &mut Vec<ControlPoint>, mistakes: &mut Mistakes) {
    let title = if saturation { "the saturation table" } else { "the single-phase table" };
    let columns: Vec<_> = Column::all(saturation).into_iter().map(|column| (column.name(), column)).collect();
    for mut block in table::parse(text, title, mistakes) {
        let by_isotherm = !saturation && !block.captions.is_empty() && block.position("T").is_none();
        let keys: &[&str] = match () {
            () if saturation => &["T"],
            () if by_isotherm => &["p"],
            () => &["T", "p"],
        };
        let captions = block.captions.drain(..if by_isotherm { block.captions.len() } else { 0 });
        let isotherms: Vec<_> = captions.map(|(above, caption)| (above, isotherm(&caption, mistakes))).collect();
        let known: Vec<&str> = keys.iter().copied().chain(columns.iter().map(|column| column.0.as_str())).collect();
        if !block.expect(title, &known, keys, mistakes) {
            continue;
        }
        let mut rows = block.rows.iter().enumerate().peekable();
        while let Some((index, row)) = rows.next() {
            if is_sign(&row.cells[0]) {
                mistakes.add(&row.span, "these uncertainties belong to no row", "expected a row of values above");
                continue;
            }
            let uncertainties = rows.next_if(|(_, row)| block.alternates || is_sign(&row.cells[0]));
            let uncertainties = uncertainties.and_then(|(_, row)| aligned(&block, row, keys, mistakes));
            if !block.fits(row, &[], mistakes) {
                continue;
            }
            let cells = printed(&block, [Some(row), uncertainties.as_ref()], &columns, mistakes);
            let t = match isotherms.iter().rfind(|isotherm| isotherm.0 <= index) {
                Some((_, t)) => t.clone(),
                None if by_isotherm => mistakes.fail(&row.span, "this row has no T", "expected `T = … K` above it"),
                None => block.number(row, "T", mistakes),
            };
            let p = (!saturation).then(|| block.number(row, "p", mistakes));
            if let (Some(t), None | Some(Some(_))) = (t, &p) {
                join(points, ControlPoint { t, p: p.flatten(), cells }, mistakes);
            }
        }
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

fn is_sign(cell: &Cell<'_>) -> bool {
    matches!(cell.text, "±" | "+-")
}

/// The cells of a row of values, and of its row of uncertainties.
fn printed<'a>(
    block: &Block<'a>,
    rows: [Option<&Row<'a>>; 2],
    columns: &[(String, Column)],
    mistakes: &mut Mistakes,
) -> Vec<Printed> {
    let mut cells = Vec::new();
    for (name, column) in block.columns.iter().filter_map(|name| columns.iter().find(|column| column.0 == *name)) {
        let [value, uncertainty] = rows.map(|row| block.cell(row?, name));
        if let (None, Some(cell)) = (value, uncertainty) {
            mistakes.add(&cell.span, "this uncertainty has no value above it", "expected `-` here too");
        }
        let [value, uncertainty] = [value, uncertainty].map(|cell| cell?.number(mistakes));
        cells.extend(value.map(|value| Printed { column: *column, value, uncertainty }));
    }
    cells
}

/// A row of uncertainties with a cell for every column. It may leave out those under T and p.
fn aligned<'a>(block: &Block<'a>, row: &Row<'a>, keys: &[&str], mistakes: &mut Mistakes) -> Option<Row<'a>> {
    let is_key = |name: &String| keys.contains(&name.as_str());
    let (mut row, signs) = (row.clone(), usize::from(is_sign(&row.cells[0])));
    // After `±`, an empty cell could be the one under p, in a row that is short.
    let starts_clearly = keys.len() == 1 || row.cells.get(signs).is_some_and(|cell| !cell.is_empty());
    if row.cells.len() + keys.len() == block.columns.len() + signs && starts_clearly {
        let (blank, mut values) = (Cell { text: "", span: row.span.clone() }, row.cells.split_off(signs).into_iter());
        let cell = |name| if is_key(name) { Some(blank.clone()) } else { values.next() };
        row.cells = block.columns.iter().filter_map(cell).collect();
    }
    block.fits(&row, &[], mistakes).then_some(())?;
    match keys.iter().find_map(|key| Some((key, block.cell(&row, key).filter(|cell| !is_sign(cell))?))) {
        Some((key, cell)) => mistakes.fail(
            &cell.span,
            format!("this row of uncertainties has a number under `{key}`"),
            "expected one uncertainty for each value of the row above, and nothing more",
        ),
        None => Some(row),
    }
}

fn join(points: &mut Vec<ControlPoint>, point: ControlPoint, mistakes: &mut Mistakes) {
    let Some(earlier) =
        points.iter_mut().find(|earlier| earlier.is_at(point.t.value, point.p.as_ref().map(|p| p.value)))
    else {
        return points.push(point);
    };
    match point.cells.iter().find(|cell| earlier.cells.iter().any(|other| other.column == cell.column)) {
        Some(cell) => mistakes.add(
            &point.t.span,
            format!("`{}` at {} is given twice", cell.column.name(), point.title()),
            "is this row's T or p mistyped?",
        ),
        None => earlier.cells.extend(point.cells),
    }
}
