//! The readings of one property at one point, in several columns or rows: their number, mean and standard deviation.

use gssd_core::Property;

use super::measurement::Measurement;
use crate::form::Lines;

/// A log with more points than this has no repeats to speak of, and none are given.
const MOST_POINTS: usize = 500;
/// Rows are of one point if T is within this many kelvins of the first row's, and any other input within this share.
const SAME_TEMPERATURE: f64 = 0.1;
const SAME_SHARE: f64 = 0.005;

/// All is in SI.
#[derive(Clone, Debug, Default)]
pub struct Point {
    pub lines: Lines,
    pub count: u64,
    /// The inputs of its first reading.
    first: [f64; 2],
    /// The means of its inputs, its readings and the standard's values.
    pub inputs: [f64; 2],
    pub mean: f64,
    pub reference: f64,
    /// The sum of the squares of its deviations about their mean.
    squares: f64,
}

impl Point {
    /// The sample standard deviation of one reading. It is taken of the deviations, so a drift of the state doesn't add to it.
    pub fn standard_deviation(&self) -> f64 {
        (self.squares / (self.count - 1) as f64).sqrt()
    }

    /// By Welford's method.
    fn add(&mut self, row: &Measurement) {
        let (deviation, before) = (row.measured - row.reference, self.mean - self.reference);
        self.count += 1;
        let [a, b] = &mut self.inputs;
        for (mean, value) in [
            (a, row.inputs[0]),
            (b, row.inputs[1]),
            (&mut self.mean, row.measured),
            (&mut self.reference, row.reference),
        ] {
            *mean += (value - *mean) / self.count as f64;
        }
        self.squares += ((deviation - before) * (deviation - (self.mean - self.reference))).max(0.0);
        self.lines.add(row.line);
    }
}

#[derive(Default)]
pub struct Repeats {
    points: Vec<Point>,
    has_too_many: bool,
}

impl Repeats {
    /// Adds `row`, whose inputs are of `properties`, to its point.
    pub(super) fn add(&mut self, row: &Measurement, properties: [Property; 2]) {
        let is_same = |point: &Point| {
            let slack = |index: usize| {
                if properties[index] == Property::T { SAME_TEMPERATURE } else { SAME_SHARE * point.first[index].abs() }
            };
            (0..2).all(|index| (row.inputs[index] - point.first[index]).abs() <= slack(index) * (1.0 + 1e-9))
        };
        if let Some(point) = self.points.iter_mut().rev().find(|point| is_same(point)) {
            point.add(row);
        } else if self.has_too_many || self.points.len() == MOST_POINTS {
            (self.has_too_many, self.points) = (true, Vec::new());
        } else {
            self.points.push_mut(Point { first: row.inputs, ..Point::default() }).add(row);
        }
    }

    /// The points that have more than one reading.
    pub fn all(&self) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(|point| point.count > 1)
    }
}
