//! Tables of properties like those of the standards: over a grid of T and p, or along the saturation line.

mod saturation;
mod single_phase;
mod writer;

use gssd_core::{Fluid, Pair, Property};
pub use writer::Style;
use writer::Writer;

use crate::message::{Error, Message, Result};
use crate::notation::grid::{Grid, MOST_STATES};
use crate::quantity::{self, Quantity, TABULATED};
use crate::sink::{Column, Sink};
use crate::tally::Tally;

/// The states of a table.
pub enum Extent {
    /// Both saturated phases at each temperature or pressure.
    Saturation(Grid),
    /// Every pair of a temperature and a pressure, along isotherms or along isobars.
    SinglePhase { grids: [Grid; 2], by_isotherms: bool },
}

/// The quantities that `names` ask a table for, or the standards' own. T, p and q have columns of their own.
pub fn quantities(names: &[String], fluid: &Fluid) -> Result<Vec<Quantity>> {
    let mut quantities = quantity::choose(names, TABULATED, fluid)?;
    quantities.retain(|quantity| !matches!(quantity.property(), Some(Property::T | Property::P | Property::Q)));
    Ok(quantities)
}

impl Extent {
    /// Both saturated phases, at round temperatures over the whole line.
    pub fn whole_saturation_line(fluid: &Fluid) -> Self {
        let (lowest, highest) = fluid.t_range().into_inner();
        Self::Saturation(Grid::round_temperatures(lowest, fluid.critical_t().min(highest)))
    }

    /// `grids` are those of T and p, in this order.
    pub fn single_phase(grids: [Grid; 2], by_isotherms: bool) -> Result<Self> {
        debug_assert_eq!(grids.each_ref().map(|grid| grid.property), Pair::TP.properties());
        let count = grids[0].numbers.len().saturating_mul(grids[1].numbers.len());
        if count > MOST_STATES {
            return Err(Message::bilingual(
                format!(
                    "that is {count} states, and the limit for a table is {MOST_STATES}: take longer steps, \
                     or compute them as a batch"
                ),
                format!("получается {count} состояний, а в таблице может быть не больше {MOST_STATES}: увеличьте шаг"),
            ));
        }
        Ok(Self::SinglePhase { grids, by_isotherms })
    }

    pub fn columns(&self, style: &Style<'_>) -> Vec<Column> {
        match self {
            Self::Saturation(grid) => style.closed(saturation::columns(style, grid.property), false),
            Self::SinglePhase { .. } => {
                let inputs = [Property::T, Property::P].map(|input| style.column(input));
                style.closed(inputs.into_iter().chain(single_phase::results(style).columns()).collect(), true)
            }
        }
    }

    /// Writes the rows of [`columns`](Self::columns) to `sink`.
    pub fn write(&self, style: &Style<'_>, sink: &mut dyn Sink) -> Result<Tally, Error> {
        let mut writer = Writer { style, sink, tally: Tally::default() };
        match self {
            Self::Saturation(grid) => saturation::write(&mut writer, grid)?,
            Self::SinglePhase { grids, by_isotherms } => single_phase::write(&mut writer, grids, *by_isotherms)?,
        }
        Ok(writer.tally)
    }
}
