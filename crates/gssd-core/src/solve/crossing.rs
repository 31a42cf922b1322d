//! Whether the saturation line passes through a rectangle in the plane of two properties.
//!
//! The corners of the rectangle can't tell: the dome can poke through one side and leave all four outside it. So
//! this follows each branch of the line itself, and halves any arc that comes near the rectangle.

use super::Solver;
use crate::lanes::Arithmetic;
use crate::pair::Pair;
use crate::property::Property;

/// Each branch starts as this many arcs, which are short enough for their midpoints to show how they bend.
const ARCS: u32 = 6;
/// After this many halvings an arc is a point, to rounding.
const MAX_HALVINGS: u32 = 48;

/// The values from `centre` − `half_width` to `centre` + `half_width` of one property.
#[derive(Clone, Copy)]
struct Interval {
    property: Property,
    centre: f64,
    half_width: f64,
}

/// A point of the saturation line.
#[derive(Clone, Copy)]
struct Place {
    /// √(1 − T/Tc).
    x: f64,
    /// How far each of the two properties is from the centre of its interval.
    offsets: [f64; 2],
}

impl Solver<'_, f64> {
    /// Whether a saturated phase has the properties of `pair` within `half_widths` of `centre`. The pair has no q.
    pub fn meets_saturation_line(&mut self, pair: Pair, centre: [f64; 2], half_widths: [f64; 2]) -> bool {
        let inputs = super::Input::both(pair, centre[0], centre[1]).map(|input| self.unshifted(input));
        let rectangle = [0, 1].map(|axis| Interval {
            property: inputs[axis].property,
            centre: inputs[axis].value,
            half_width: half_widths[axis],
        });
        let coldest = Arithmetic::sqrt(self.model.critical.distance_below(self.model.reach.t_min));
        [true, false].into_iter().any(|liquid| {
            let mut start = self.place(&rectangle, liquid, 0.0);
            (1..=ARCS).any(|arc| {
                let end = self.place(&rectangle, liquid, coldest * f64::from(arc) / f64::from(ARCS));
                self.arc_meets(&rectangle, liquid, core::mem::replace(&mut start, end), end, MAX_HALVINGS)
            })
        })
    }

    fn place(&mut self, rectangle: &[Interval; 2], liquid: bool, x: f64) -> Place {
        let line = self.saturation_at_t(self.model.critical.t * (1.0 - x * x));
        let value = |property| match property {
            Property::T => line.t,
            Property::P => line.p,
            Property::Rho => line.rho.of(liquid),
            _ => line.additive(property).of(liquid),
        };
        Place { x, offsets: rectangle.map(|interval| value(interval.property) - interval.centre) }
    }

    fn arc_meets(&mut self, rectangle: &[Interval; 2], liquid: bool, start: Place, end: Place, halvings: u32) -> bool {
        let middle = self.place(rectangle, liquid, (start.x + end.x) / 2.0);
        let comes_near = (0..2).all(|axis| {
            let [first, second, third] = [start, middle, end].map(|place| place.offsets[axis]);
            // The arc strays from its three points by far less than twice the midpoint's distance from the chord.
            let reach = rectangle[axis].half_width + (2.0 * second - first - third).abs();
            first.min(second).min(third) <= reach && first.max(second).max(third) >= -reach
        });
        let is_inside = (0..2).all(|axis| middle.offsets[axis].abs() <= rectangle[axis].half_width);
        comes_near
            && (is_inside
                || halvings == 0
                || self.arc_meets(rectangle, liquid, start, middle, halvings - 1)
                || self.arc_meets(rectangle, liquid, middle, end, halvings - 1))
    }
}
