//! One state's numbers as people are shown them: with the digits that each uncertainty supports.

use gssd_core::internal::uncertainty_is_absolute;
use gssd_core::{Basis, Property};

use super::findings::{Findings, Line, Spread, share};
use crate::quantity::Quantity;
use crate::rounding::{given, plain, significant, supported};

/// Whose an uncertainty is.
#[derive(Clone, Copy)]
pub enum Origin {
    /// The user's own, of an input.
    Given,
    /// The standard's, with any of the inputs carried through.
    Standard(Basis),
    /// Those of the inputs carried through, where the standard gives none.
    Inputs,
}

/// One quantity. Its numbers have decimal points.
pub struct Row {
    pub quantity: Quantity,
    pub is_input: bool,
    pub value: String,
    pub unit: String,
    /// The expanded uncertainty in `unit`, and whose it is.
    pub uncertainty: Option<(String, Origin)>,
    /// The uncertainty in per cent of the value, where that means something.
    pub percent: Option<String>,
}

/// The parts of one quantity's combined uncertainty: the standard's, then those of [`Findings::budget_inputs`].
pub struct BudgetRow {
    pub quantity: Quantity,
    /// Each part in the quantity's unit, and its share of the variance in per cent. The standard may have none.
    pub parts: Vec<Option<(String, String)>>,
}

/// `value` to the digits that `spread` supports. That is only a part of its uncertainty, so it never adds digits.
pub(super) fn partly_supported(value: f64, spread: f64) -> String {
    /// The second digit of this fraction of a value is about its last plain digit.
    const PLAIN: f64 = 1e-4;
    if spread > PLAIN * value.abs() { supported(value, spread) } else { plain(value) }
}

impl Findings<'_> {
    /// The quantities that have a value.
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        self.lines.iter().filter_map(|line| Some(self.row(line, line.value.ok()?)))
    }

    fn row(&self, line: &Line, si: f64) -> Row {
        let (&Line { quantity, is_input, .. }, system) = (line, self.question.system);
        let (value, show) = (system.show(quantity, si), |si| system.show_difference(quantity, si));
        let bare = Row {
            quantity,
            is_input,
            value: if is_input { given(value) } else { plain(value) },
            unit: system.unit(quantity),
            uncertainty: None,
            percent: None,
        };
        let (spread, origin) = match &line.spread {
            Spread::Given(spread) if *spread > 0.0 => {
                return Row { uncertainty: Some((given(show(*spread)), Origin::Given)), ..bare };
            }
            Spread::Standard(standard) => (show(standard.absolute()), Origin::Standard(standard.basis())),
            Spread::Combined(budget) => (show(budget.combined()), Origin::Standard(budget.standard().basis())),
            Spread::OfInputs([a, b], _) => (show(a.hypot(*b)), Origin::Inputs),
            Spread::Given(_) | Spread::Absent(_) => return bare,
        };
        // The zero of an energy is arbitrary, and so is that of a temperature in °C. Their per cent means nothing.
        let has_arbitrary_zero = |property| {
            uncertainty_is_absolute(property)
                || matches!(property, Property::T | Property::U | Property::Gibbs | Property::Helmholtz)
        };
        let percent = Some(100.0 * spread / value.abs())
            .filter(|percent| *percent < 1e3 && !quantity.property().is_some_and(has_arbitrary_zero));
        Row {
            value: match origin {
                _ if is_input => given(value),
                Origin::Inputs => partly_supported(value, spread),
                Origin::Given | Origin::Standard(_) => supported(value, spread),
            },
            uncertainty: Some((supported(spread, spread), origin)),
            percent: percent.map(|percent| significant(percent, 2)),
            ..bare
        }
    }

    /// The inputs that can have an uncertainty.
    pub fn budget_inputs(&self) -> Vec<Property> {
        let q_is_uncertain = self.question.spreads.is_some_and(|spreads| spreads[1] > 0.0);
        self.question.pair.properties().into_iter().filter(|&input| input != Property::Q || q_is_uncertain).collect()
    }

    /// There are no rows unless the user gave an input's uncertainty.
    pub fn budget_rows(&self) -> Vec<BudgetRow> {
        let count = 1 + self.budget_inputs().len();
        let row = |line: &Line| {
            let sizes = line.spread.parts()?;
            let part = |size: f64| {
                let shown = self.question.system.show_difference(line.quantity, size);
                (supported(shown, shown), format!("{:.1}", 100.0 * share(size, sizes)))
            };
            let parts = sizes.into_iter().take(count).map(|size| size.map(part)).collect();
            Some(BudgetRow { quantity: line.quantity, parts })
        };
        self.lines.iter().filter_map(row).collect()
    }
}
