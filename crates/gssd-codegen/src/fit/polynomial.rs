//! Interpolating polynomials.

use crate::wide::{Scalar, Wide};

/// The coefficients, constant term first, of the polynomial through `values` at `nodes`.
pub fn through<const N: usize>(nodes: &[f64; N], values: [f64; N]) -> [f64; N] {
    let mut terms = values.map(Wide::from);
    for order in 1..N {
        for i in (order..N).rev() {
            terms[i] = (terms[i] - terms[i - 1]) / (Wide::from(nodes[i]) + -nodes[i - order]);
        }
    }
    // Those are Newton's divided differences; multiply his nested form out.
    for order in (0..N - 1).rev() {
        for i in order..N - 1 {
            terms[i] = terms[i] - terms[i + 1] * nodes[order];
        }
    }
    terms.map(Scalar::value)
}
