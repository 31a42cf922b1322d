//! The two parts of the reduced Helmholtz energy: the standards' (2)–(4).

use gssd_core::internal::{Arithmetic, register};

use super::Numbers;
use super::sections::extra;
use crate::graph::Expr;
use crate::mistake::Mistakes;
use crate::read::{File, Shape};

/// g = f0 − ln ω = a1 + a2·θ + a3·ln θ + Σ a·ln(1 − exp(−δ·θ)), with Δh0 and Δs0 folded in.
pub fn ideal<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let theta = numbers.graph.input(register::THETA);
    let terms = file.ideal.terms.iter().enumerate().map(|(index, term)| {
        numbers.of(&term.a)
            * match (index, &term.delta) {
                (_, Some(delta)) => (-(-numbers.of(delta) * theta).exp() + 1.0).ln(),
                (0, _) => theta.constant(1.0),
                (1, _) => theta,
                _ => theta.ln(),
            }
    });
    let [dh0, ds0, r, tc] =
        [&file.offsets[0], &file.offsets[1], &file.constants.r, &file.constants.tc].map(|n| numbers.of(n));
    let extra = file
        .ideal
        .extra
        .as_ref()
        .and_then(|formula| extra(formula, Some(&file.constants), numbers, theta, false, &mut Mistakes::default()));
    numbers.graph.sum(terms.chain([dh0 / (r * tc) * theta, -ds0 / r]).chain(extra))
}

/// fr = Σ b·ω^r·θ^t·exp(g·ω^l) + Σ b·ω^r·θ^t·exp(−α(ω − ε)² − β(θ − γ)²), at `theta`.
///
/// Terms are grouped by their exponential in ω, then by their power of ω. Each exponential is then
/// taken once, and what multiplies each power depends on temperature alone.
pub fn residual<'g>(file: &File, numbers: Numbers<'g>, theta: Expr<'g>) -> Expr<'g> {
    let (graph, omega) = (numbers.graph, numbers.graph.input(register::OMEGA));
    let mut groups = Vec::new();
    for term in &file.residual.terms {
        let [b, r, t] = term.monomial.each_ref().map(|number| numbers.of(number));
        let (exponential, of_theta) = match &term.shape {
            Shape::Power([g, l]) => ((numbers.of(g) * omega.pow(numbers.of(l))).exp(), theta.pow(t)),
            Shape::Gaussian(parameters) => {
                let [alpha, beta, epsilon, gamma] = parameters.each_ref().map(|number| numbers.of(number));
                (
                    (-alpha * (omega - epsilon).powf(2.0)).exp(),
                    (t * theta.ln() - beta * (theta - gamma).powf(2.0)).exp(),
                )
            }
        };
        entry(entry(&mut groups, exponential), omega.pow(r)).push(b * of_theta);
    }
    let groups = groups.into_iter().map(|(exponential, powers)| {
        exponential * graph.sum(powers.into_iter().map(|(power, factors)| power * graph.sum(factors)))
    });
    let extra = file
        .residual
        .extra
        .as_ref()
        .and_then(|formula| extra(formula, Some(&file.constants), numbers, theta, true, &mut Mistakes::default()));
    graph.sum(groups.chain(extra))
}

/// The list filed under `key`.
fn entry<'a, 'g, T>(lists: &'a mut Vec<(Expr<'g>, Vec<T>)>, key: Expr<'g>) -> &'a mut Vec<T> {
    let place = lists.iter().position(|list| list.0.id == key.id).unwrap_or_else(|| {
        lists.push((key, Vec::new()));
        lists.len() - 1
    });
    &mut lists[place].1
}
