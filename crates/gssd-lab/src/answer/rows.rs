//! One state's numbers as people are shown them: with the digits that each uncertainty supports.

use gssd_core::internal::uncertainty_is_absolute;
use gssd_core::{Basis, Property};

use super::findings::{Findings, Line, Spread};
use crate::quantity::Quantity;
use crate::rounding::{given, plain, significant, supported};

/// Whose an uncertainty is.
#[derive(Clone, Copy)]
pub enum Origin {
    /// The user's own, of an input.
    Given,
    /// The standard's, with any of the inputs carried through.
    Standard(Basis),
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
    /// Each part in the quantity's unit, and its share of the variance in per cent.
    pub parts: Vec<(String, String)>,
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
        let (spread, basis) = match &line.spread {
            Spread::Given(spread) if *spread > 0.0 => {
                return Row { uncertainty: Some((given(show(*spread)), Origin::Given)), ..bare };
            }
            Spread::Standard(standard) => (show(standard.absolute()), standard.basis()),
            Spread::Combined(budget) => (show(budget.combined()), budget.standard().basis()),
            Spread::Given(_) | Spread::Absent(_) => return bare,
        };
        // The zero of h is arbitrary, so its per cent means nothing.
        let percent = Some(100.0 * spread / value.abs())
            .filter(|percent| *percent < 1e3 && !quantity.property().is_some_and(uncertainty_is_absolute));
        Row {
            value: if is_input { given(value) } else { supported(value, spread) },
            uncertainty: Some((supported(spread, spread), Origin::Standard(basis))),
            percent: percent.map(|percent| significant(percent, 2)),
            ..bare
        }
    }

    /// The inputs that can have an uncertainty.
    pub fn budget_inputs(&self) -> Vec<Property> {
        self.question.pair.properties().into_iter().filter(|&input| input != Property::Q).collect()
    }

    /// There are no rows unless the user gave an input's uncertainty.
    pub fn budget_rows(&self) -> Vec<BudgetRow> {
        let count = 1 + self.budget_inputs().len();
        let row = |line: &Line| {
            let Spread::Combined(budget) = &line.spread else { return None };
            let sizes = [budget.standard().absolute(), budget.contributions()[0], budget.contributions()[1]];
            let part = |(size, share): (f64, f64)| {
                let size = self.question.system.show_difference(line.quantity, size);
                (supported(size, size), format!("{:.1}", 100.0 * share))
            };
            let parts = sizes.into_iter().zip(budget.shares()).take(count).map(part).collect();
            Some(BudgetRow { quantity: line.quantity, parts })
        };
        self.lines.iter().filter_map(row).collect()
    }
}
