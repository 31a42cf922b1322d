//! A root finder that can't fail: Chandrupatla's mix of bisection and inverse quadratic interpolation.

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

/// Finds where `f` rises through zero in `low..=high`, to the rounding of the larger of x and
/// `scale`. Where `f` has no value, it gives an infinity with the sign that it would have. The
/// outcome's abscissa is then one of those.
pub fn find_root(low: f64, high: f64, scale: f64, f: &mut dyn FnMut(f64) -> f64) -> Outcome {
    let mut newest = (low, f(low));
    if newest.1 >= 0.0 {
        return if newest.1 == 0.0 { Outcome::Root(low) } else { Outcome::Below(low) };
    }
    let mut opposite = (high, f(high));
    if opposite.1 < 0.0 {
        return Outcome::Above(high);
    }
    let mut fraction: f64 = 0.5;
    for step in 0..MAX_INTERPOLATIONS + MAX_BISECTIONS {
        let least = f64::EPSILON * newest.0.abs().max(scale) / (opposite.0 - newest.0).abs();
        if least >= 0.5 || newest.1 == 0.0 {
            break;
        }
        let x = newest.0 + fraction.clamp(least, 1.0 - least) * (opposite.0 - newest.0);
        let probe = (x, f(x));
        let mut dropped = newest;
        if (probe.1 < 0.0) != (newest.1 < 0.0) {
            (dropped, opposite) = (opposite, newest);
        }
        newest = probe;
        let ((a, fa), (b, fb), (c, fc)) = (newest, opposite, dropped);
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        let smooth = phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi;
        fraction = match smooth && step < MAX_INTERPOLATIONS {
            true => fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb),
            false => 0.5,
        };
        if !fraction.is_finite() {
            fraction = 0.5;
        }
    }
    let (negative, positive) = if newest.1 < 0.0 { (newest, opposite) } else { (opposite, newest) };
    if positive.1 == 0.0 || (negative.1.is_finite() && positive.1.is_finite()) {
        Outcome::Root(if -negative.1 < positive.1 { negative.0 } else { positive.0 })
    } else if negative.1.is_finite() {
        Outcome::Above(positive.0)
    } else {
        Outcome::Below(negative.0)
    }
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
