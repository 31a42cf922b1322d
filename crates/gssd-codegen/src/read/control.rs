//! The section `[control]`: the tables of values that a source prints so that a program can be checked against them.

use gssd_core::Property;
use gssd_text::{Sentence, say};

use super::columns::{Column, Quantity, TableKind};
use super::control_header::{self, RestoredColumn};
use crate::mistake::Mistakes;
use crate::notation::table::{self, Block, Cell, Row};
use crate::notation::{Converter, Dimension, Number, Section, Text, Unit};
use crate::spelling;

pub const KEYS: [&str; 5] = ["source", "molar", "saturation", "single_phase", "by_density"];

/// A printed value, with its printed uncertainty.
#[derive(Clone, Debug)]
pub struct Printed {
    /// The column.
    pub column: Column,
    /// The value.
    pub value: Number,
    /// The uncertainty: in per cent, or [in the unit of the value](Quantity::uncertainty_is_absolute).
    pub uncertainty: Option<Number>,
}

/// The values printed for one state, or for the two saturated phases at one temperature.
#[derive(Clone, Debug)]
pub struct ControlPoint {
    /// The table that it is in.
    pub table: TableKind,
    /// The temperature, K.
    pub t: Number,
    /// The value of the table's [second input](TableKind::second_input); `None` on the saturation line.
    pub second_input: Option<Number>,
    /// The values.
    pub cells: Vec<Printed>,
}

impl ControlPoint {
    /// Whether this is the point of `table` with these inputs. `measure` gives what is compared of each.
    pub(super) fn is_at(
        &self,
        table: TableKind,
        t: &Number,
        second_input: Option<&Number>,
        measure: fn(&Number) -> f64,
    ) -> bool {
        self.table == table
            && measure(&self.t) == measure(t)
            && self.second_input.as_ref().map(measure) == second_input.map(measure)
    }

    /// `T = 300 K, p = 5 MPa`, `T = 300 K, rho = 5 kg/m3` or `T = 300 K, saturated`.
    pub fn title(&self) -> Sentence {
        let t = self.t.in_words();
        match self.table.second_input().map(Property::name).zip(self.second_input.as_ref()) {
            Some((name, number)) => {
                say!("T = {t}, {name} = {value}", "T = {t}, {name} = {value}"; t, value = number.in_words())
            }
            None => say!("T = {t}, saturated", "T = {t}, насыщение"; t),
        }
    }
}

/// All that the control tables of a file hold.
#[derive(Default)]
pub struct Tables {
    pub points: Vec<ControlPoint>,
    /// Whether a column that has no unit of its own is per mole.
    pub is_molar: bool,
    pub restored: Vec<RestoredColumn>,
    converter: Converter,
}

/// The units of the columns of one block, by their names. T is among them even where it stands in captions.
type Units<'n> = Vec<(&'n str, Unit)>;

/// Reads all the tables of `section`.
pub fn read(section: &Section<'_>, mistakes: &mut Mistakes) -> Tables {
    let is_molar = section.flag("molar", mistakes).unwrap_or(false);
    let mut tables = Tables { is_molar, converter: section.converter, ..Tables::default() };
    for kind in TableKind::ALL {
        if let Some(text) = section.text(kind.key(), mistakes) {
            tables.blocks(&text, kind, mistakes).into_iter().for_each(|block| tables.add(block, kind, mistakes));
        }
    }
    tables
}

impl Tables {
    /// The blocks of one table. A header that is only repeated starts no new one, so an isotherm goes on across a page break.
    fn blocks<'a>(&mut self, text: &'a Text, kind: TableKind, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
        let mut blocks: Vec<Block<'a>> = Vec::new();
        for mut block in table::parse_with_units(text, &kind.title(), mistakes) {
            self.restored.extend(control_header::standardise(&mut block, kind));
            let new = match blocks.last_mut() {
                Some(last) => last.absorb(block),
                None => Some(block),
            };
            blocks.extend(new);
        }
        blocks
    }

    fn units<'n>(&self, block: &Block<'_>, quantities: &[(&'n str, Quantity)], mistakes: &mut Mistakes) -> Units<'n> {
        let listed: Vec<Dimension> = quantities.iter().map(|(_, quantity)| quantity.dimension()).collect();
        let unit = |&(name, quantity): &(&'n str, Quantity)| {
            let given = block.unit(name, quantity.dimension(), &listed, mistakes);
            (name, given.unwrap_or(quantity.dimension().default_unit(self.is_molar)))
        };
        quantities.iter().filter(|(name, _)| *name == "T" || block.position(name).is_some()).map(unit).collect()
    }

    /// `number`, which stands in the column `name`, with that column's unit.
    fn converted(&self, number: Number, name: &str, units: &Units<'_>) -> Number {
        let unit = units.iter().find(|(known, _)| *known == name).map_or(Unit::NONE, |(_, unit)| *unit);
        self.converter.convert(number, unit)
    }

    /// Adds the rows of one block. The rows of a continuation join the earlier ones that have the same inputs.
    fn add(&mut self, mut block: Block<'_>, kind: TableKind, mistakes: &mut Mistakes) {
        let (title, second_key) = (kind.title(), kind.second_input().map(Property::name));
        let columns: Vec<_> = kind.columns().into_iter().map(|column| (column.name(), column)).collect();
        // In the standards' own layout there is no column T: a line `T = 300 K` stands above each isotherm.
        let has_captions = !block.captions.is_empty() || block.rows.is_empty();
        let by_isotherm = second_key.is_some() && has_captions && block.position("T").is_none();
        let keys: Vec<&str> = (!by_isotherm).then_some("T").into_iter().chain(second_key).collect();
        let captions = if by_isotherm { std::mem::take(&mut block.captions) } else { Vec::new() };
        let known: Vec<&str> = keys.iter().copied().chain(columns.iter().map(|(name, _)| name.as_str())).collect();
        if control_header::has_foreign_column(&block, kind, &known, mistakes)
            || !block.expect(&title, &known, &keys, mistakes)
        {
            return;
        }
        let inputs =
            [Property::T].into_iter().chain(kind.second_input()).map(|input| (input.name(), Quantity::Property(input)));
        let quantities: Vec<_> =
            inputs.chain(columns.iter().map(|(name, column)| (name.as_str(), column.quantity))).collect();
        let units = self.units(&block, &quantities, mistakes);
        let isotherms: Vec<_> = captions
            .iter()
            .map(|caption| (caption.rows_above, self.isotherm(&caption.line, &units, mistakes)))
            .collect();

        let mut rows = block.rows.iter().enumerate().peekable();
        while let Some((index, row)) = rows.next() {
            if is_plus_minus(&row.cells[0]) {
                let what =
                    say!("these uncertainties belong to no row", "эти неопределённости не относятся ни к какой строке");
                mistakes.add(&row.span, what, say!("expected a row of values above", "выше нужна строка значений"));
                continue;
            }
            let uncertainties = rows.next_if(|(_, row)| block.alternates || is_plus_minus(&row.cells[0]));
            let uncertainties = uncertainties.and_then(|(_, row)| aligned(&block, row, &keys, mistakes));
            if !block.fits(row, &[], mistakes) {
                continue;
            }
            let cells = printed(&block, row, uncertainties.as_ref(), &columns, mistakes);
            let cells = cells.into_iter().map(|cell| self.with_units(cell, &units)).collect();
            let input =
                |key, mistakes: &mut Mistakes| Some(self.converted(block.number(row, key, mistakes)?, key, &units));
            let t = match isotherms.iter().rfind(|(rows_above, _)| *rows_above <= index) {
                Some((_, t)) => t.clone(),
                None if by_isotherm => mistakes.fail(
                    &row.span,
                    say!("this row has no T", "у этой строки нет T"),
                    say!("expected `T = … K` above it", "выше нужна строка `T = … K`"),
                ),
                None => input("T", mistakes),
            };
            let second_input = second_key.and_then(|key| input(key, mistakes));
            if let Some(t) = t.filter(|_| second_input.is_some() == second_key.is_some()) {
                let point = ControlPoint { table: kind, t, second_input, cells };
                check_density(&point, mistakes);
                join(&mut self.points, point, mistakes);
            }
        }
    }

    fn with_units(&self, Printed { column, value, uncertainty }: Printed, units: &Units<'_>) -> Printed {
        let value = self.converted(value, &column.name(), units);
        let is_absolute = column.quantity.uncertainty_is_absolute();
        let uncertainty = uncertainty.map(|number| if is_absolute { number.in_unit_of(&value) } else { number });
        Printed { column, value, uncertainty }
    }

    /// The temperature of a line such as `T = 280,0 K` or `t = 20 °C`, which holds for the rows under it.
    fn isotherm(&self, caption: &Cell<'_>, units: &Units<'_>, mistakes: &mut Mistakes) -> Option<Number> {
        let (line, span) = (spelling::without_markup(caption.text), &caption.span);
        let parts = line.trim_matches(|c: char| c.is_whitespace() || "|*".contains(c)).split_once('=');
        let t = match parts.map(|(name, value)| (name.trim(), value.trim(), Number::parse(value.trim(), span))) {
            Some(("T" | "Т", _, Some(bare))) => Some(self.converted(bare, "T", units)),
            Some(("T" | "Т" | "t", value, None)) => {
                self.converter.read(value, span, Dimension::Temperature, &mut Mistakes::default())
            }
            _ => None,
        };
        t.or_else(|| {
            let expected = say!(
                "expected a line such as `T = 280,0 K` or `t = 20 °C`",
                "ожидается строка вида `T = 280,0 K` или `t = 20 °C`"
            );
            mistakes.fail(span, say!("this line gives no temperature", "эта строка не задаёт температуру"), expected)
        })
    }
}

/// Checks the density of a row by density. Zero stands for the dilute gas, whose entropy is infinite.
fn check_density(point: &ControlPoint, mistakes: &mut Mistakes) {
    let Some(rho) = point.second_input.as_ref().filter(|_| point.table == TableKind::ByDensity) else { return };
    let entropy = point.cells.iter().find(|cell| cell.column.quantity == Quantity::Property(Property::S));
    if rho.value < 0.0 {
        mistakes.add(
            &rho.span,
            say!("this density is negative", "эта плотность отрицательна"),
            say!("expected 0 for the dilute gas, or more", "ожидается 0 для разреженного газа или больше"),
        );
    } else if let Some(cell) = entropy.filter(|_| rho.value == 0.0) {
        mistakes.add(
            &cell.value.span,
            say!("the entropy is infinite at zero density", "при нулевой плотности энтропия бесконечна"),
            say!("expected `-` here", "здесь нужен `-`"),
        );
    }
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
            mistakes.add(
                &cell.span,
                say!("this uncertainty has no value above it", "над этой неопределённостью нет значения"),
                say!("expected `-` here too", "здесь тоже нужен `-`"),
            );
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
            say!(
                "this row of uncertainties has a number under `{key}`",
                "в этой строке неопределённостей есть число под `{key}`"
            ),
            say!(
                "expected one uncertainty for each value of the row above, and nothing more",
                "нужно по одной неопределённости на каждое значение строки выше, и ничего больше"
            ),
        ),
        None => Some(row),
    }
}

/// Adds `point` to `points`, or its cells to the earlier point that has the same inputs.
fn join(points: &mut Vec<ControlPoint>, point: ControlPoint, mistakes: &mut Mistakes) {
    let Some(earlier) = points
        .iter_mut()
        .find(|earlier| earlier.is_at(point.table, &point.t, point.second_input.as_ref(), |number| number.value))
    else {
        return points.push(point);
    };
    match point.cells.iter().find(|cell| earlier.cells.iter().any(|other| other.column == cell.column)) {
        Some(cell) => mistakes.add(
            &point.t.span,
            say!("`{column}` at {state} is given twice", "`{column}` при {state} задано дважды"; column = cell.column.name(), state = point.title()),
            say!("is this row's state mistyped?", "нет ли опечатки в состоянии этой строки?"),
        ),
        None => earlier.cells.extend(point.cells),
    }
}

/// Checks that the columns on the saturation line suit the fluid: `ps` a pure one, `p_dew` and `p_bubble` a pseudo-pure one.
pub fn check_phase_lines(points: &[ControlPoint], is_pseudo_pure: bool, mistakes: &mut Mistakes) {
    let is_unsuitable = |cell: &&Printed| match cell.column.quantity {
        Quantity::DewPressure | Quantity::BubblePressure => !is_pseudo_pure,
        Quantity::Property(Property::P) | Quantity::SurfaceTension => is_pseudo_pure,
        _ => false,
    };
    let saturated = points.iter().filter(|point| point.table == TableKind::Saturation);
    if let Some(cell) = saturated.flat_map(|point| &point.cells).find(is_unsuitable) {
        let name = cell.column.name();
        let expected = say!(
            "a pure fluid has `ps` and `sigma`; a file with [pseudo_pure] has `p_dew` and `p_bubble`",
            "у чистого вещества есть `ps` и `sigma`, а в файле с разделом [pseudo_pure] — `p_dew` и `p_bubble`"
        );
        mistakes.add(
            &cell.value.span,
            say!("this substance has no `{name}`", "у этого вещества нет `{name}`"),
            expected,
        );
    }
}
