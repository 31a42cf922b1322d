//! Every root of a function that may have several, and may have no value in places.
//!
//! The function is sampled, and each root is then bracketed: between two samples of opposite sign, or on either side
//! of an extremum that lies between samples. So the samples must be close enough to show each extremum, but two roots
//! may be as close together as they like.

use crate::root_finder::{Outcome, find_root};

/// One more sample is taken this fraction of a step inside each end, so that an extremum next to an end shows too.
const NEAR_END: f64 = 1e-4;
/// Halvings of a step in which the function's domain ends.
const EDGE_BISECTIONS: usize = 44;
/// A slope is differenced over this fraction of the interval.
const DIFFERENCE: f64 = 1e-6;
/// These golden-section steps shrink an interval by 10⁻⁹, which finds the value at an extremum to rounding.
const GOLDEN_STEPS: usize = 44;
/// The shorter part of a golden section.
const GOLDEN: f64 = 0.381_966_011_250_105_1;

/// An argument, and the function's value there.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    y: f64,
}

/// A function that may have no value in places.
type Function<'a> = &'a mut dyn FnMut(f64) -> Option<f64>;

/// The roots that a scan found, in the order in which it met them. Any beyond the capacity are dropped.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Roots {
    found: [f64; 8],
    count: usize,
}

impl Roots {
    pub fn iter(self) -> impl DoubleEndedIterator<Item = f64> {
        self.found.into_iter().take(self.count)
    }

    /// These roots in another variable.
    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { found: self.found.map(change), ..self }
    }

    fn extend(&mut self, root: Option<f64>) {
        if let (Some(x), Some(place)) = (root, self.found.get_mut(self.count)) {
            (*place, self.count) = (x, self.count + 1);
        }
    }
}

/// An interval to search.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub from: f64,
    pub to: f64,
    /// How many equal steps to sample it in.
    pub steps: u32,
    /// At an end or at an extremum, where the sign need not change, a value this near zero is a root.
    pub tolerance: f64,
}

impl Scan {
    /// The roots of `f`, going from `from` to `to`. A root at an end of the domain may be listed twice.
    pub fn roots(self, f: Function<'_>) -> Roots {
        self.roots_to_within(0.0, f)
    }

    /// The roots of a smooth `f` that has a value everywhere. This scans its slope, and then looks between its extrema,
    /// so it also parts three roots that lie within one step.
    pub fn roots_of_smooth(self, f: &mut dyn FnMut(f64) -> f64) -> Roots {
        let (low, high) = (self.from.min(self.to), self.from.max(self.to));
        let nudge = DIFFERENCE * (high - low);
        let mut slope = |x: f64| {
            let (before, after) = ((x - nudge).max(low), (x + nudge).min(high));
            Some((f(after) - f(before)) / (after - before))
        };
        let extrema = Self { tolerance: 0.0, ..self }.roots_to_within(nudge / 10.0, &mut slope);
        let (mut roots, mut last) = (Roots::default(), None);
        for x in [self.from].into_iter().chain(extrema.iter()).chain([self.to]) {
            let next = Sample { x, y: f(x) };
            roots.extend(last.and_then(|last| crossing(last, next, 0.0, &mut |x| Some(f(x)))));
            roots.extend(self.touch(next));
            last = Some(next);
        }
        roots
    }

    /// The roots of `f`, each to rounding or to within `resolution`.
    fn roots_to_within(self, resolution: f64, f: Function<'_>) -> Roots {
        let mut walk = Walk { scan: self, resolution, roots: Roots::default(), last: None, before_last: None };
        let (step, mut last_x) = ((self.to - self.from) / f64::from(self.steps), self.from);
        walk.start(self.from, NEAR_END * step, f);
        for index in 1..=self.steps {
            let x = if index == self.steps { self.to } else { self.from + step * f64::from(index) };
            match (walk.last.is_some(), f(x)) {
                (true, None) => {
                    let end = edge(last_x, x, f);
                    walk.finish(end, NEAR_END * (end - last_x), f);
                }
                (_, Some(y)) => {
                    if walk.last.is_none() {
                        let start = edge(x, last_x, f);
                        walk.start(start, NEAR_END * (x - start), f);
                    }
                    if index < self.steps { walk.visit(Sample { x, y }, f) } else { walk.finish(x, NEAR_END * step, f) }
                }
                (false, None) => {}
            }
            last_x = x;
        }
        walk.roots
    }

    /// The argument of `sample`, if its value is zero to within the tolerance.
    fn touch(self, sample: Sample) -> Option<f64> {
        (sample.y.abs() <= self.tolerance).then_some(sample.x)
    }
}

/// A scan in progress.
struct Walk {
    scan: Scan,
    resolution: f64,
    roots: Roots,
    /// The latest sample, unless the scan is outside the function's domain.
    last: Option<Sample>,
    before_last: Option<Sample>,
}

impl Walk {
    /// Begins a stretch of the domain at `x`, with a second sample `inward` from that.
    fn start(&mut self, x: f64, inward: f64, f: Function<'_>) {
        self.last = f(x).map(|y| Sample { x, y });
        self.roots.extend(self.last.and_then(|first| self.scan.touch(first)));
        if self.last.is_some() {
            self.visit_at(x + inward, f);
        }
    }

    /// Ends a stretch of the domain at `x`, with a sample `short` of that first.
    fn finish(&mut self, x: f64, short: f64, f: Function<'_>) {
        self.visit_at(x - short, f);
        self.visit_at(x, f);
        self.roots.extend(self.last.and_then(|last| self.scan.touch(last)));
        (self.last, self.before_last) = (None, None);
    }

    fn visit_at(&mut self, x: f64, f: Function<'_>) {
        if let Some(y) = f(x) {
            self.visit(Sample { x, y }, f);
        }
    }

    /// Finds the roots that `next` reveals, together with the two samples before it.
    fn visit(&mut self, next: Sample, f: Function<'_>) {
        if let Some(last) = self.last {
            self.roots.extend(crossing(last, next, self.resolution, f));
            if let Some((first, extremum)) =
                self.before_last.and_then(|first| Some((first, dip(first, last, next, f)?)))
            {
                match [crossing(first, extremum, self.resolution, f), crossing(extremum, next, self.resolution, f)] {
                    [None, None] => self.roots.extend(self.scan.touch(extremum)),
                    either_side => either_side.into_iter().for_each(|root| self.roots.extend(root)),
                }
            }
        }
        (self.before_last, self.last) = (self.last, Some(next));
    }
}

/// The last argument at which `f` has a value, on the way from `inside` its domain to `outside` it.
fn edge(mut inside: f64, mut outside: f64, f: Function<'_>) -> f64 {
    for _ in 0..EDGE_BISECTIONS {
        let middle = (inside + outside) / 2.0;
        if f(middle).is_some() { inside = middle } else { outside = middle }
    }
    inside
}

/// A root between two samples, if their signs differ.
fn crossing(a: Sample, b: Sample, resolution: f64, f: Function<'_>) -> Option<f64> {
    let (low, high) = if a.x < b.x { (a, b) } else { (b, a) };
    if (low.y < 0.0) == (high.y < 0.0) {
        return None;
    }
    // `find_root` wants a rising function, and an infinity of the right sign where there is no value. A gap in the
    // domain that the samples didn't show could be on either side of the root, so both are tried.
    [f64::INFINITY, f64::NEG_INFINITY].into_iter().find_map(|gap| {
        let mut rising = |x: f64| f(x).map_or(gap, |y| if low.y < 0.0 { y } else { -y });
        let outcome = find_root(low.x, high.x, resolution / f64::EPSILON, &mut rising);
        if let Outcome::Root(x) = outcome { Some(x) } else { None }
    })
}

/// If three samples of one sign come nearest to zero at the middle one: the extremum between the outer two, or the
/// first point on the way to it that has the other sign.
fn dip(first: Sample, middle: Sample, last: Sample, f: Function<'_>) -> Option<Sample> {
    let sign = if middle.y < 0.0 { -1.0 } else { 1.0 };
    let (first_height, mut height, last_height) = (first.y * sign, middle.y * sign, last.y * sign);
    let is_lowest = height < first_height && height <= last_height;
    // A convex function stays above the lines through its samples. If those don't come down to zero, it doesn't.
    let slope = |other: Sample, other_height: f64| (other_height - height) / (other.x - middle.x).abs();
    let steepest = slope(first, first_height).max(slope(last, last_height));
    if !(is_lowest && height <= steepest * (last.x - first.x).abs()) {
        return None;
    }
    // `lowest` stays between `near` and `far`. Each probe goes into the longer part, which is the one towards `far`.
    let (mut near, mut lowest, mut far) = (first.x, middle.x, last.x);
    for _ in 0..GOLDEN_STEPS {
        if (far - lowest).abs() < (near - lowest).abs() {
            (near, far) = (far, near);
        }
        let probe = lowest + GOLDEN * (far - lowest);
        match f(probe)? * sign {
            lower if lower < height => (near, lowest, height) = (lowest, probe, lower),
            _ => far = probe,
        }
        if height < 0.0 {
            break;
        }
    }
    Some(Sample { x: lowest, y: height * sign })
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::Scan;

    fn roots(mut f: impl FnMut(f64) -> Option<f64>) -> Vec<f64> {
        let roots = Scan { from: 0.0, to: 10.0, steps: 10, tolerance: 1e-13 }.roots(&mut f);
        roots.iter().map(|x| (x * 1e6).round() / 1e6).collect()
    }

    #[test]
    fn finds_roots_that_the_samples_do_not_separate() {
        assert_eq!(roots(|x| Some((x - 3.41) * (x - 3.4101) * (x - 8.5))), [3.41, 3.4101, 8.5]);
        assert_eq!(roots(|x| Some((x - 0.2) * (x - 0.3))), [0.2, 0.3]);
        assert_eq!(roots(|x| Some((x - 0.45) * (x - 0.55))), [0.45, 0.55]);
        assert_eq!(roots(|x| Some((x - 6.3) * (x - 6.3))), [6.3]);
        assert_eq!(roots(|x| Some((x - 6.3) * (x - 6.3) + 1e-9)), []);
    }

    #[test]
    fn finds_a_root_on_either_side_of_a_gap() {
        for (root, gap) in [(4.1, 4.2..4.8), (4.9, 4.2..4.8), (4.1, 4.2..7.5), (7.6, 4.2..7.5)] {
            assert_eq!(roots(|x| (!gap.contains(&x)).then_some(root - x)), [root]);
        }
        assert_eq!(roots(|x| (!(4.2..4.8).contains(&x)).then_some(x - 4.5)), []);
        assert_eq!(roots(|x| (x > 4.2).then_some((x - 4.3) * (x - 4.4))), [4.3, 4.4]);
    }

    #[test]
    fn parts_three_roots_of_a_smooth_function_within_one_step() {
        let scan = Scan { from: 10.0, to: 0.0, steps: 10, tolerance: 1e-13 };
        let found = scan.roots_of_smooth(&mut |x| (x - 0.1) * (x - 0.12) * (x - 0.15));
        assert!(found.iter().map(|x| (x * 1e6).round() / 1e6).eq([0.15, 0.12, 0.1]), "{found:?}");
    }
}
