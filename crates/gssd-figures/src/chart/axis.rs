//! An axis: its ends, its ticks, and series of round numbers.

use crate::notation::rounded;

/// The ends and the title of an axis, in the unit that it shows.
#[derive(Clone, Debug)]
pub struct Axis {
    pub title: String,
    pub low: f64,
    pub high: f64,
    pub log: bool,
}

/// The least and the greatest of `values`.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| [low.min(value), high.max(value)])
}

/// At most `most` + 1 multiples of 1, 2 or 5 times a power of ten, from `low` to `high`.
pub fn steps([low, high]: [f64; 2], most: u32) -> Vec<f64> {
    let least = (high - low) / f64::from(most);
    let Some(&step) = series([least, least * 10.0], &[1.0, 2.0, 5.0]).first() else { return Vec::new() };
    let first = (low / step).ceil();
    (0..=most).map(|count| rounded((first + f64::from(count)) * step, 12)).filter(|&value| value <= high).collect()
}

/// Each of `mantissas` in every decade from `low` to `high`.
pub fn series([low, high]: [f64; 2], mantissas: &[f64]) -> Vec<f64> {
    if !(low > 0.0 && high.is_finite()) {
        return Vec::new();
    }
    let decades = low.log10().floor() as i32..=high.log10().ceil() as i32;
    let values = decades.flat_map(|power| mantissas.iter().map(move |first| rounded(first * 10_f64.powi(power), 12)));
    values.filter(|value| (low..=high).contains(value)).collect()
}

impl Axis {
    /// An axis over `low` to `high`, with `margin` of its length to spare at each end.
    pub fn new(title: String, [low, high]: [f64; 2], log: bool, margin: f64) -> Self {
        let tight = Self { title, low, high, log };
        Self { low: tight.value(-margin), high: tight.value(1.0 + margin), ..tight }
    }

    /// How far along `value` is: 0 at the low end, 1 at the high one.
    pub fn share(&self, value: f64) -> f64 {
        let [value, low, high] = [value, self.low, self.high].map(|value| if self.log { value.ln() } else { value });
        (value - low) / (high - low)
    }

    /// The inverse of [`Self::share`].
    pub fn value(&self, share: f64) -> f64 {
        if self.log { self.low * (self.high / self.low).powf(share) } else { self.low + (self.high - self.low) * share }
    }

    /// The values that get a number and a grid line, and those that get only a short tick.
    pub fn ticks(&self) -> [Vec<f64>; 2] {
        let ends = [self.low, self.high];
        if !self.log {
            return [steps(ends, 11), Vec::new()];
        }
        let digits = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0];
        match (self.high / self.low).log10() {
            ..3.0 => [series(ends, &[1.0, 2.0, 5.0]), series(ends, &digits)],
            ..12.0 => [series(ends, &[1.0]), series(ends, &digits)],
            decades => [series(ends, &[1.0]).into_iter().step_by(decades as usize / 10 + 1).collect(), Vec::new()],
        }
    }
}
