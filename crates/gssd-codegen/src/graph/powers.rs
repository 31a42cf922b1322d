//! Recognising an expression as a sum of powers of θ, which can then be integrated term by term.

use gssd_core::internal::{Arithmetic, register};

use super::{Expr, Function, Node};
use crate::wide::Scalar;

/// The most terms that multiplying out may give. A real heat capacity has about a dozen.
const MAX_TERMS: usize = 256;
/// The deepest expression that is looked into, which keeps the recursion off the end of the stack.
const MAX_DEPTH: usize = 64;
/// The highest power of a sum, such as (T − 273.15)³, that is multiplied out.
const MAX_POWER: f64 = 16.0;
/// The most nodes that are visited. Shared nodes are visited once for each use, which could take exponential time.
const MAX_VISITS: usize = 20_000;

/// factor·θ^exponent. Neither field depends on the state.
#[derive(Clone, Copy)]
pub struct PowerOfTheta<'g> {
    pub factor: Expr<'g>,
    pub exponent: Expr<'g>,
}

impl<'g> Expr<'g> {
    /// This expression as a sum of powers of θ with distinct exponents; `None` if it is not one.
    pub fn as_powers_of_theta(self) -> Option<Vec<PowerOfTheta<'g>>> {
        expand(self, 0, &mut 0)
    }
}

fn expand<'g>(expr: Expr<'g>, depth: usize, visits: &mut usize) -> Option<Vec<PowerOfTheta<'g>>> {
    let (graph, constant) = (expr.graph, |factor| PowerOfTheta { factor, exponent: expr.constant(0.0) });
    *visits += 1;
    if depth > MAX_DEPTH || *visits > MAX_VISITS || expr.depends_on_density() {
        return None;
    } else if !expr.depends_on_temperature() {
        return Some(vec![constant(expr)]);
    }
    let mut inner = |id| expand(graph.expr(id), depth + 1, visits);
    let raised = |base: &[PowerOfTheta<'g>], power: Expr<'g>| match base {
        [term] => Some(vec![PowerOfTheta { factor: term.factor.pow(power), exponent: term.exponent * power }]),
        _ => None,
    };
    match graph.node(expr.id) {
        Node::Input(register::THETA) => {
            Some(vec![PowerOfTheta { factor: expr.constant(1.0), exponent: expr.constant(1.0) }])
        }
        Node::Sum(offset, terms) => {
            let mut all = vec![constant(graph.constant(offset.0))];
            for (id, multiple) in terms {
                all.extend(
                    inner(id)?.iter().map(|term| PowerOfTheta { factor: term.factor.times(multiple.0), ..*term }),
                );
            }
            collected(all)
        }
        Node::Product(a, b) => product(&inner(a)?, &inner(b)?),
        Node::Power(base, power) => {
            let (base, count) = (inner(base)?, power.0.value());
            raised(&base, graph.constant(power.0)).or_else(|| {
                (count.fract() == 0.0 && (1.0..=MAX_POWER).contains(&count)).then_some(())?;
                (1..count as usize).try_fold(base.clone(), |so_far, _| product(&so_far, &base))
            })
        }
        // While the check varies an exponent, the power is exp(exponent·ln|base|).
        Node::Call(Function::Exp, argument) => {
            let (multiple, rest) = graph.expr(argument).factored();
            let Node::Product(a, b) = graph.node(rest.id) else { return None };
            let (power, logarithm) = if graph.expr(a).depends_on_temperature() { (b, a) } else { (a, b) };
            let Node::Call(Function::Ln, size) = graph.node(logarithm) else { return None };
            let Node::Call(Function::Abs, base) = graph.node(size) else { return None };
            let power = Some(graph.expr(power)).filter(|power| !power.depends_on_temperature())?;
            raised(&inner(base)?, power.times(multiple))
        }
        _ => None,
    }
}

fn product<'g>(left: &[PowerOfTheta<'g>], right: &[PowerOfTheta<'g>]) -> Option<Vec<PowerOfTheta<'g>>> {
    let times = |a: &PowerOfTheta<'g>, b: &PowerOfTheta<'g>| PowerOfTheta {
        factor: a.factor * b.factor,
        exponent: a.exponent + b.exponent,
    };
    (left.len() * right.len() <= 4 * MAX_TERMS).then_some(())?;
    collected(left.iter().flat_map(|a| right.iter().map(move |b| times(a, b))).collect())
}

/// `terms`, with those that have the same exponent added together, and those that are zero left out.
fn collected(terms: Vec<PowerOfTheta<'_>>) -> Option<Vec<PowerOfTheta<'_>>> {
    let mut sums: Vec<PowerOfTheta<'_>> = Vec::new();
    for term in terms {
        match sums.iter_mut().find(|sum| sum.exponent.id == term.exponent.id) {
            Some(sum) => sum.factor = sum.factor + term.factor,
            None => sums.push(term),
        }
        (sums.len() <= MAX_TERMS).then_some(())?;
    }
    sums.retain(|sum| sum.factor.as_constant().is_none_or(|factor| factor.value() != 0.0));
    Some(sums)
}
