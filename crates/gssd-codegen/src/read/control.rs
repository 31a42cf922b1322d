//! The control tables.

use gssd_core::Property;
use gssd_core::internal::UNCERTAIN;

use super::keys::Text;
use super::number::Number;
use super::table::{self, Block, Row};
use crate::mistake::Mistakes;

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
    let (title, keys) =
        if saturation { ("the saturation table", &["T"][..]) } else { ("the single-phase table", &["T", "p"][..]) };
    let columns: Vec<_> = Column::all(saturation).into_iter().map(|column| (column.name(), column)).collect();
    let known: Vec<&str> = keys.iter().copied().chain(columns.iter().map(|column| column.0.as_str())).collect();
    for block in table::parse(text, title, mistakes) {
        if !block.expect(title, &known, keys, mistakes) {
            continue;
        }
        let is_uncertainty = |row: &&Row<'_>| matches!(row.cells[0].text, "±" | "+-");
        let mut rows = block.rows.iter().peekable();
        while let Some(row) = rows.next() {
            if is_uncertainty(&row) {
                mistakes.add(&row.span, "these uncertainties belong to no row", "expected a row of values above");
                continue;
            }
            let uncertainties = rows.next_if(is_uncertainty).and_then(|row| aligned(&block, row, keys, mistakes));
            if !block.fits(row, &[], mistakes) {
                continue;
            }
            let mut cells = Vec::new();
            for (name, column) in
                block.columns.iter().filter_map(|name| columns.iter().find(|column| column.0 == *name))
            {
                let [value, uncertainty] = [Some(row), uncertainties.as_ref()].map(|row| block.cell(row?, name));
                if let (None, Some(cell)) = (value, uncertainty) {
                    mistakes.add(&cell.span, "this uncertainty has no value above it", "expected `-` here too");
                }
                let uncertainty = uncertainty.and_then(|cell| cell.number(mistakes));
                cells.extend(value.and_then(|cell| cell.number(mistakes)).map(|value| Printed {
                    column: *column,
                    value,
                    uncertainty,
                }));
            }
            let (t, p) = (block.number(row, "T", mistakes), (!saturation).then(|| block.number(row, "p", mistakes)));
            if let (Some(t), None | Some(Some(_))) = (t, &p) {
                join(points, ControlPoint { t, p: p.flatten(), cells }, mistakes);
            }
        }
    }
}

/// A row of uncertainties with a cell for every column. It may leave out those under T and p.
fn aligned<'a>(block: &Block<'a>, row: &Row<'a>, keys: &[&str], mistakes: &mut Mistakes) -> Option<Row<'a>> {
    let mut row = row.clone();
    let sign = row.cells[0].clone();
    if row.cells.len() + keys.len() == block.columns.len() + 1
        && row.cells.get(1).is_some_and(|cell| keys.len() == 1 || !cell.is_empty())
    {
        let mut values = row.cells.split_off(1).into_iter();
        let cells = block
            .columns
            .iter()
            .filter_map(|name| if keys.contains(&name.as_str()) { Some(sign.clone()) } else { values.next() });
        row.cells = cells.collect();
    }
    block.fits(&row, &[], mistakes).then_some(row)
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
