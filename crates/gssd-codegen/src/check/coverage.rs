//! How far a file's control values reach: which slips they would miss, and where those slips would matter.
//!
//! Each number of the file is given the slips that a typist could make. A slip is *missed* if every control value
//! still matches after it. It *matters* at a state of the [grid](super::grid) if it moves a property there by more than
//! that property's uncertainty. `gaps` turns the result into words and warnings.

use std::collections::HashSet;

use gssd_core::{Fluid, Property};
use gssd_text::{Sentence, say};

use super::deviations::{Table, is_miss};
use super::grid::Grid;
use super::sensitivity::{Evaluated, Sensitivity};
use crate::notation::{Dimension, Number};
use crate::read::{File, Label, Quantity, TableKind};

/// The slips of a whole number, as factors: its sign, and its power of ten.
const FACTORS: [f64; 7] = [-1.0, 10.0, 0.1, 100.0, 0.01, 1e3, 1e-3];
/// By how much one digit may be wrong, the largest first.
const DIGIT_ERRORS: [f64; 3] = [9.0, 3.0, 1.0];
/// Digits past this many are not tried. They are under the rounding of the calculation.
const MOST_DIGITS: i32 = 10;
/// Changes in per cent, the largest first. A coefficient is barely constrained if every control value still matches
/// after one of them.
const CHANGES: [f64; 3] = [100.0, 10.0, 1.0];
/// A whole number up to this size, in a formula or in its table, is an exponent or a part of the formula's form. It is
/// left as it is: if the control values don't see its term, they don't see that term's coefficient either.
const LARGEST_EXPONENT: f64 = 32.0;

/// A slip that the control values would miss, and that matters somewhere.
pub struct MissedSlip {
    /// The number that it is in.
    pub label: Label,
    /// For each row of the grid, its largest effect there in units of the uncertainty, and the cell that has it.
    pub effects: Vec<(f64, usize)>,
}

/// All that is known of how far the control values reach.
pub struct Coverage {
    pub grid: Grid,
    /// For each cell of each row of the grid, whether it is in doubt.
    pub in_doubt: Vec<Vec<bool>>,
    pub missed: Vec<MissedSlip>,
    /// The quantities that are in doubt everywhere, since no control value shows them.
    pub without_controls: Vec<Quantity>,
    /// A remark for each thing in the file that the control values don't test, whether or not it matters.
    pub unvouched: Vec<Sentence>,
}

/// The control values, as a test of one slip after another.
struct Controls<'a> {
    evaluated: Evaluated<'a>,
    /// The rows, with the one that last noticed a slip first. It will most likely notice the next one too.
    order: Vec<usize>,
}

impl Controls<'_> {
    /// Whether every control value still matches if the chosen number has this `value`.
    fn miss(&mut self, equations: &mut Sensitivity<'_>, value: f64) -> bool {
        equations.set(value);
        let offsets = equations.offsets(&mut self.evaluated);
        let notices = |&index: &usize| {
            let slipped = equations.row(&mut self.evaluated, index, offsets);
            slipped
                .iter()
                .zip(&self.evaluated.as_typed[index])
                .any(|(&after, &before)| is_miss(after) && !is_miss(before))
        };
        let first = self.order.iter().position(notices);
        first.inspect(|&position| self.order[..=position].rotate_right(1)).is_none()
    }

    /// The values that slips in the chosen `number` could give it unnoticed. Of its digits, only the largest such slip counts.
    fn missed_slips(&mut self, equations: &mut Sensitivity<'_>, number: &Number, tc: f64) -> Vec<f64> {
        let in_kelvins = [tc, tc.recip()].into_iter().filter(|_| number.unit.dimension == Dimension::Vibration);
        let scaled = FACTORS.into_iter().chain(in_kelvins).map(|factor| factor * number.value);
        let mut missed: Vec<f64> = scaled.filter(|&value| self.miss(equations, value)).collect();
        let first_place = number.typed.abs().log10().floor() as i32;
        let places = (number.last_place.max(first_place + 1 - MOST_DIGITS)..=first_place).rev();
        let errors = places.flat_map(|place| DIGIT_ERRORS.map(|error| error * 10_f64.powi(place) * number.unit_size()));
        missed.extend(
            errors
                .flat_map(|error| [number.value + error, number.value - error])
                .find(|&value| self.miss(equations, value)),
        );
        missed
    }
}

impl Coverage {
    /// Tries the slips of every number of `file`, all of whose control values `fluid` reproduces.
    pub fn of(file: &File, fluid: &Fluid) -> Self {
        let (grid, without_controls) = (Grid::new(fluid), without_controls(file));
        let in_doubt = grid
            .rows
            .iter()
            .map(|row| row.cells.iter().map(|cell| without_controls.contains(&cell.0.quantity)).collect());
        let mut coverage = Self {
            in_doubt: in_doubt.collect(),
            grid,
            missed: Vec::new(),
            without_controls,
            unvouched: untested_parts(file),
        };

        let numbers = numbers_to_try(file);
        let mut equations = Sensitivity::new(file, numbers.iter().map(|entry| entry.1).collect());
        let (of_controls, of_grid) =
            (Table::solved(file, fluid), Table::of_rows(file, Some(fluid), coverage.grid.rows.clone()));
        let mut controls =
            Controls { evaluated: equations.evaluate(&of_controls), order: (0..of_controls.rows.len()).collect() };
        let (mut over_range, mut unused) = (equations.evaluate(&of_grid), Vec::new());
        for (index, (label, number)) in numbers.iter().enumerate() {
            if !equations.choose(index) {
                unused.push(label);
                continue;
            }
            let missed = controls.missed_slips(&mut equations, number, file.constants.tc.value);
            for &value in &missed {
                equations.set(value);
                coverage.measure(label, &mut equations, &mut over_range);
            }
            let mut is_missed = |change: f64| controls.miss(&mut equations, number.value * (1.0 + change / 100.0));
            if let Some(change) = CHANGES.into_iter().find(|&change| is_missed(change) || is_missed(-change)) {
                let (place, typed) = (file.source.place(&number.span), Sentence::decimal(&number.text));
                coverage.unvouched.push(say!(
                    "{place}: {label} = {typed} is barely constrained: a change of {change} % goes unnoticed",
                    "{place}: {label} = {typed} почти не ограничен таблицами: изменение на {change} % незаметно";
                    label, typed
                ));
            }
        }
        if !unused.is_empty() {
            let unused = Sentence::joined(unused, ", ");
            coverage.unvouched.push(say!("no control value depends on {unused}", "ни одно контрольное значение не зависит от {unused}"; unused));
        }
        coverage
    }

    /// Records where the slip that `equations` now have, in the number `label`, matters.
    fn measure(&mut self, label: &Label, equations: &mut Sensitivity<'_>, over_range: &mut Evaluated<'_>) {
        let (offsets, mut effects) = (equations.offsets(over_range), Vec::new());
        for (index, row) in self.grid.rows.iter().enumerate() {
            let (slipped, mut largest) = (equations.row(over_range, index, offsets), (0.0, 0));
            for (cell, (after, before)) in slipped.iter().zip(&over_range.as_typed[index]).enumerate() {
                let effect = (after - before).abs();
                self.in_doubt[index][cell] |= effect > 1.0;
                if effect > largest.0 && !self.without_controls.contains(&row.cells[cell].0.quantity) {
                    largest = (effect, cell);
                }
            }
            effects.push(largest);
        }
        if effects.iter().any(|effect| effect.0 > 1.0) {
            self.missed.push(MissedSlip { label: label.clone(), effects });
        }
    }
}

fn has_column(file: &File, quantity: Quantity) -> bool {
    file.control.iter().flat_map(|point| &point.cells).any(|cell| cell.column.quantity == quantity)
}

/// Each section that control values can test, with the quantity that tests it.
const SECTIONS: [(&str, Quantity); 5] = [
    ("viscosity", Quantity::Property(Property::Mu)),
    ("conductivity", Quantity::Property(Property::Lambda)),
    ("surface_tension", Quantity::SurfaceTension),
    ("pseudo_pure", Quantity::DewPressure),
    ("pseudo_pure", Quantity::BubblePressure),
];

/// The quantities that only their own control values can vouch for, and that have none: each formula's result, and h and
/// s, whose zero shows in nothing else.
fn without_controls(file: &File) -> Vec<Quantity> {
    let [h, u, s] = [Property::H, Property::U, Property::S].map(Quantity::Property);
    let of_sections =
        SECTIONS.into_iter().filter(|(name, _)| file.correlation(name).is_some()).map(|section| section.1);
    let energies = [(!has_column(file, u)).then_some(h), Some(s)].into_iter().flatten();
    energies.chain(of_sections).filter(|&quantity| !has_column(file, quantity)).collect()
}

/// The sections of `file` for which it has no control values at all.
fn untested_sections(file: &File) -> Vec<&'static str> {
    let is_tested = |name: &str| match name {
        "uncertainty" => file.control.iter().flat_map(|point| &point.cells).any(|cell| cell.uncertainty.is_some()),
        _ => SECTIONS.iter().any(|&(section, quantity)| section == name && has_column(file, quantity)),
    };
    file.correlations.iter().map(|section| section.name).filter(|name| !is_tested(name)).collect()
}

/// The numbers in which a slip is worth trying.
fn numbers_to_try(file: &File) -> Vec<(Label, &Number)> {
    let (untested, formulas) = (untested_sections(file), file.formulas());
    let in_formulas = formulas.iter().flat_map(|placed| {
        let of_table = placed.coefficients.iter().map(|cell| &cell.number);
        placed.formula.numbers().into_iter().map(|entry| entry.0).chain(of_table)
    });
    let is_exponent = |number: &&Number| number.value.fract() == 0.0 && number.value.abs() <= LARGEST_EXPONENT;
    let overruled = file.ideal.zero.iter().flat_map(|_| file.ideal.setters_of_zero());
    let left_out: HashSet<usize> =
        in_formulas.filter(is_exponent).chain(overruled).map(|number| number.span.start).collect();
    let mut numbers = file.coefficients();
    numbers.retain(|(label, number)| {
        number.value != 0.0
            && !left_out.contains(&number.span.start)
            && !untested.iter().any(|name| label.path.starts_with(name))
    });
    numbers
}

/// A remark for each table and each section that has no control values.
fn untested_parts(file: &File) -> Vec<Sentence> {
    let mut remarks = Vec::new();
    if file.control.iter().all(|point| point.table != TableKind::Saturation) {
        remarks.push(say!(
            "there are no control values on the saturation line",
            "нет контрольных значений на линии насыщения"
        ));
    }
    if file.control.iter().all(|point| point.table == TableKind::Saturation) {
        remarks.push(say!(
            "there are no control values in the single phase",
            "нет контрольных значений в однофазной области"
        ));
    }
    for name in untested_sections(file) {
        remarks.push(say!("[{name}] has no control values", "для раздела [{name}] нет контрольных значений"));
    }
    let has_uncertainties = file.control.iter().flat_map(|point| &point.cells).any(|cell| cell.uncertainty.is_some());
    if has_uncertainties && file.correlation("uncertainty").is_none() {
        remarks.push(say!(
            "the printed uncertainties are not checked: there is no [uncertainty] section",
            "напечатанные неопределённости не проверены: нет раздела [uncertainty]"
        ));
    }
    remarks
}
