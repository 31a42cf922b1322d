//! A bracketing root finder, which always ends: Chandrupatla's mix of bisection and inverse quadratic interpolation.

/// Interpolation steps allowed before it is bisection alone.
const MAX_INTERPOLATIONS: usize = 40;
/// Bisections that shrink any bracket used here to rounding.
const MAX_BISECTIONS: usize = 70;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The function changes sign here.
    Root(f64),
    /// The function is positive wherever it is finite: the root is lower than this.
    Below(f64),
    /// The function is negative wherever it is finite: the root is higher than this.
    Above(f64),
}

impl Outcome {
    /// Where the search ended: at the root, or at the end nearest to where one would be.
    pub fn x(self) -> f64 {
        let (Self::Root(x) | Self::Below(x) | Self::Above(x)) = self;
        x
    }
}

/// An argument, and the function's value there.
#[derive(Clone, Copy)]
struct Probe {
    x: f64,
    y: f64,
}

/// Finds where `f` rises through zero in `low..=high`, to the rounding of the larger of x and `scale`.
///
/// Where `f` has no value, it must give an infinity with the sign that a value there would have. If the sign
/// changes at the edge of such a stretch, there is no root, and the outcome has an x just inside the stretch.
pub fn find_root(low: f64, high: f64, scale: f64, f: &mut dyn FnMut(f64) -> f64) -> Outcome {
    let mut probe = |x: f64| Probe { x, y: f(x) };
    // The root stays between `newest` and `opposite`, whose values have opposite signs.
    let mut newest = probe(low);
    if newest.y >= 0.0 {
        return if newest.y == 0.0 { Outcome::Root(low) } else { Outcome::Below(low) };
    }
    let mut opposite = probe(high);
    if opposite.y < 0.0 {
        return Outcome::Above(high);
    }
    let mut fraction: f64 = 0.5;
    for step in 0..MAX_INTERPOLATIONS + MAX_BISECTIONS {
        let least_fraction = f64::EPSILON * newest.x.abs().max(scale) / (opposite.x - newest.x).abs();
        if least_fraction >= 0.5 || newest.y == 0.0 {
            break;
        }
        let next = probe(newest.x + fraction.clamp(least_fraction, 1.0 - least_fraction) * (opposite.x - newest.x));
        let mut dropped = newest;
        if (next.y < 0.0) != (newest.y < 0.0) {
            (dropped, opposite) = (opposite, newest);
        }
        newest = next;
        fraction = interpolated(newest, opposite, dropped).filter(|_| step < MAX_INTERPOLATIONS).unwrap_or(0.5);
    }
    let (negative, positive) = if newest.y < 0.0 { (newest, opposite) } else { (opposite, newest) };
    if positive.y == 0.0 || (negative.y.is_finite() && positive.y.is_finite()) {
        Outcome::Root(if -negative.y < positive.y { negative.x } else { positive.x })
    } else if negative.y.is_finite() {
        Outcome::Above(positive.x)
    } else {
        Outcome::Below(negative.x)
    }
}

/// The root of the inverse parabola through three probes, as a fraction of the way from `a` to `b`.
/// It is `None` where Chandrupatla's test finds that the parabola is not monotonic between them.
fn interpolated(a: Probe, b: Probe, c: Probe) -> Option<f64> {
    let (xi, phi) = ((a.x - b.x) / (c.x - b.x), (a.y - b.y) / (c.y - b.y));
    let monotonic = phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi;
    let fraction =
        a.y / (b.y - a.y) * c.y / (b.y - c.y) + (c.x - a.x) / (b.x - a.x) * a.y / (c.y - a.y) * b.y / (c.y - b.y);
    (monotonic && fraction.is_finite()).then_some(fraction)
}

#[cfg(test)]
mod tests {
    use super::{Outcome, find_root};

    #[test]
    fn finds_roots_and_reports_their_absence() {
        let Outcome::Root(root) = find_root(0.0, 2.0, 1.0, &mut |x| x * x - 2.0) else { panic!("no root") };
        assert!((root - core::f64::consts::SQRT_2).abs() < 1e-15);
        assert_eq!(find_root(2.0, 3.0, 1.0, &mut |x| x), Outcome::Below(2.0));
        assert_eq!(find_root(2.0, 3.0, 1.0, &mut |x| x - 9.0), Outcome::Above(3.0));
        let blocked = find_root(0.0, 9.0, 1.0, &mut |x| if x > 1.0 { f64::INFINITY } else { x - 5.0 });
        assert!(matches!(blocked, Outcome::Above(x) if x > 1.0 && x < 1.0 + 1e-14));
    }
}
