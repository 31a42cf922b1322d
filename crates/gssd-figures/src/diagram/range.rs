//! The standard's range and the melting line, on any diagram.

use gssd_core::{Fluid, State, Warning};

use super::plane::{Plane, at_t_p, between};
use crate::chart::{BOTTOM, Chart, LEFT, Pen, RIGHT, Sample, TOP, Xy, curve};

pub const OUTSIDE: &str = "#e4e4e4";
const SOLID: &str = "#e3eef7";
const LIMIT: Pen = Pen::solid("#777", 1.1);
const MELTING: Pen = Pen { colour: "#333", width: 1.3, dashes: Some("9 3 2 3") };
/// The range is outlined down to this share of the lowest pressure in sight, which is off every diagram.
pub const VACUUM: f64 = 1e-16;
/// Enough to find a pressure to a small part of a pixel.
const BISECTIONS: u32 = 22;

type Test = fn(&State<&Fluid>) -> bool;
const ANY: Test = |_| true;
const FLUID: Test = |state| !state.status().has(Warning::PossiblySolid);

impl<'f> Plane<'f> {
    fn pressures(&self) -> [f64; 2] {
        [VACUUM * self.p[0], self.p[1]]
    }

    /// The state of highest pressure at `t` that passes `test`. Deep in the solid, an equation can fail under `p_max`.
    fn highest(&self, t: f64, test: Test) -> Option<State<&'f Fluid>> {
        let at = |share| at_t_p(self.fluid, t, between(self.pressures(), share)).filter(test);
        at(1.0).or_else(|| {
            let halve = |[low, high]: [f64; 2], _| {
                let middle = (low + high) / 2.0;
                if at(middle).is_some() { [middle, high] } else { [low, middle] }
            };
            at((0..BISECTIONS).fold([0.0, 1.0], halve)[0])
        })
    }

    fn temperatures(&self) -> [f64; 2] {
        self.fluid.t_range().into_inner().into()
    }

    /// The edge of the states that pass `test`: up the coldest isotherm, along the top, and down the hottest.
    fn outline(&self, test: Test) -> Vec<Vec<Xy>> {
        let isotherm = |t, share| at_t_p(self.fluid, t, between(self.pressures(), share)).filter(test);
        let [cold, hot] = self.temperatures();
        let sides = [
            self.trace(|share| isotherm(cold, share)),
            self.trace(|share| self.highest(between([cold, hot], share), test)),
            self.trace(|share| isotherm(hot, 1.0 - share)),
        ];
        vec![sides.concat().concat()]
    }

    /// Shades what is out of range, and what may be solid.
    pub fn shade_range(&mut self) {
        let (range, fluid) = (self.outline(ANY), self.outline(FLUID));
        self.chart.area(&Chart::frame(), OUTSIDE);
        if self.melting_line().is_some() {
            self.chart.area(&curve::path(&range), SOLID);
            self.chart.explain(Sample::Area(SOLID), self.style.say("possibly solid", "возможна твёрдая фаза"));
        }
        self.chart.area(&curve::path(&fluid), "#fff");
        self.chart.explain(
            Sample::Area(OUTSIDE),
            self.style.say("outside the standard's range", "вне области применения стандарта"),
        );
    }

    /// `None` if none of it is in sight.
    fn melting_line(&self) -> Option<Vec<Vec<Xy>>> {
        let pieces = self.trace(|share| {
            let t = between(self.temperatures(), share);
            self.highest(t, FLUID).filter(|_| self.highest(t, ANY).is_some_and(|top| !FLUID(&top)))
        });
        let in_sight = |&[x, y]: &Xy| (LEFT..RIGHT).contains(&x) && (TOP..BOTTOM).contains(&y);
        pieces.iter().flatten().any(in_sight).then_some(pieces)
    }

    /// Draws the edge of the range, and the melting line.
    pub fn limits(&mut self) {
        self.chart.line(&self.outline(ANY), LIMIT);
        if let Some(pieces) = self.melting_line() {
            self.chart.line(&pieces, MELTING);
            self.chart.explain(
                Sample::Line(MELTING),
                self.style.say("limit of the known fluid", "граница известной жидкости"),
            );
        }
    }
}
