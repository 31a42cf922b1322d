//! What runs across a plot of deviations, and which measurements share a marker.

use gssd_core::{Phase, Property};
use gssd_lab::compare::Measurement;

use crate::Style;
use crate::chart::Axis;
use crate::chart::axis::extent;

/// More markers than this can't be told apart.
pub const MOST_GROUPS: usize = 8;

/// T or p. One that varies by less than the share `held` was being held constant.
#[derive(Clone, Copy)]
struct Variable {
    property: Property,
    of: fn(&Measurement) -> f64,
    held: f64,
}

const T: Variable = Variable { property: Property::T, of: |row| row.t, held: 0.005 };
const P: Variable = Variable { property: Property::P, of: |row| row.p, held: 0.05 };

impl Variable {
    /// The least and the greatest value of each level that it was held at, rising.
    fn levels(self, rows: &[Measurement]) -> Vec<[f64; 2]> {
        let (mut values, mut levels): (Vec<_>, Vec<[f64; 2]>) = (rows.iter().map(self.of).collect(), Vec::new());
        values.sort_by(f64::total_cmp);
        for value in values {
            match levels.last_mut() {
                Some(level) if value <= level[0] * (1.0 + self.held) => level[1] = value,
                _ => levels.push([value; 2]),
            }
        }
        levels
    }

    /// A group for each level. Where there are too many, neighbours are joined into ranges.
    fn groups(self, rows: &[Measurement], style: &Style) -> Vec<Group> {
        /// Fewer ranges than levels, since a range is harder to take in.
        const MOST_RANGES: usize = 5;
        let levels = self.levels(rows);
        let joined = if levels.len() > MOST_GROUPS { levels.len().div_ceil(MOST_RANGES) } else { 1 };
        let group = |levels: &[[f64; 2]]| {
            let (low, high, symbol) = (levels[0][0], levels[levels.len() - 1][1], style.symbol(self.property));
            let quantity = |si| style.quantity(self.property, si, 4);
            let name = match levels.len() {
                _ if quantity(low) == quantity(high) => format!("{symbol} = {}", quantity(low)),
                1 => format!("{symbol} ≈ {}", style.quantity(self.property, (low + high) / 2.0, 3)),
                _ => format!("{} ≤ {symbol} ≤ {}", quantity(low), quantity(high)),
            };
            Group {
                name,
                members: (0..rows.len()).filter(|&index| (low..=high).contains(&(self.of)(&rows[index]))).collect(),
            }
        };
        levels.chunks(joined).map(group).collect()
    }
}

pub struct Group {
    pub name: String,
    /// Places among the measurements.
    pub members: Vec<usize>,
}

pub struct Arrangement {
    pub axis: Axis,
    /// Each measurement's value on that axis.
    pub across: Vec<f64>,
    /// Isobars, isotherms or the saturated phases. There are none if the measurements lie along one line.
    pub groups: Vec<Group>,
}

/// T runs across, with a marker for each isobar. Along isotherms p does, and at a single state the measurement's number.
pub fn arrange(property: Property, rows: &[Measurement], style: &Style) -> Arrangement {
    let (temperatures, pressures) = (T.levels(rows).len(), P.levels(rows).len());
    if temperatures == 1 && pressures == 1 {
        let title = style.say("Measurement", "Номер измерения").to_owned();
        let axis = Axis::new(title, [0.0, (rows.len() as f64 + 1.0).max(6.0)], false, 0.0);
        return Arrangement {
            axis,
            across: (1..=rows.len()).map(|number| number as f64).collect(),
            groups: Vec::new(),
        };
    }
    let is_saturated = property == Property::P || rows.iter().any(|row| row.phase.is_some());
    let is_by_isotherms =
        temperatures == 1 || (!is_saturated && pressures > MOST_GROUPS && temperatures <= MOST_GROUPS);
    let (varied, held) = if is_by_isotherms { (P, T) } else { (T, P) };
    let of_phase = |(phase, name): (Phase, &str)| Group {
        name: name.into(),
        members: (0..rows.len()).filter(|&index| rows[index].phase == Some(phase)).collect(),
    };
    let phases = [
        (Phase::Liquid, style.say("saturated liquid", "насыщенная жидкость")),
        (Phase::Vapour, style.say("saturated vapour", "насыщенный пар")),
    ];
    let mut groups: Vec<_> = if is_saturated { phases.map(of_phase).into() } else { held.groups(rows, style) };
    groups.retain(|group| !group.members.is_empty() && group.members.len() < rows.len());
    let across: Vec<_> = rows.iter().map(|row| style.shown(varied.property, (varied.of)(row))).collect();
    let ends @ [low, high] = extent(across.iter().copied());
    let is_logarithmic = varied.property == Property::P && high > 2000.0 * low;
    Arrangement { axis: Axis::new(style.axis_title(varied.property), ends, is_logarithmic, 0.05), across, groups }
}
