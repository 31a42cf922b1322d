//! Multiplying an expression out into powers of θ and ω, and integrating those term by term.

use gssd_core::internal::{Arithmetic, register};

use super::{Expr, Function, Node};
use crate::wide::Scalar;

/// The most terms that multiplying out may give. A real heat capacity has about a dozen, and a real pressure under 100.
const MAX_TERMS: usize = 256;
/// The deepest expression that is looked into, which keeps the recursion off the end of the stack.
const MAX_DEPTH: usize = 64;
/// The highest power of a sum, such as (T − 273.15)³, that is multiplied out.
const MAX_POWER: f64 = 16.0;
/// The most nodes that are visited. Shared nodes are visited once for each use, which could take exponential time.
const MAX_VISITS: usize = 20_000;

/// The term b·θ^t·ω^r·exp(g·ω^l). No field depends on the state, and a term with no exponential has g = l = 0.
#[derive(Clone, Copy)]
pub struct PowerTerm<'g> {
    pub b: Expr<'g>,
    pub t: Expr<'g>,
    pub r: Expr<'g>,
    pub g: Expr<'g>,
    pub l: Expr<'g>,
}

impl<'g> PowerTerm<'g> {
    fn constant(b: Expr<'g>) -> Self {
        let zero = b.constant(0.0);
        Self { b, t: zero, r: zero, g: zero, l: zero }
    }

    fn has_exponential(&self) -> bool {
        self.l.number() != 0.0
    }

    /// Whether the term depends on the density.
    pub fn has_density(&self) -> bool {
        self.r.number() != 0.0 || self.has_exponential()
    }

    /// The integral of this term times dω/ω, from zero density; `None` if that is infinite, or has no closed form.
    fn integral(self) -> Option<Vec<Self>> {
        if !self.has_exponential() {
            return (!(self.r.number() <= 0.0)).then(|| vec![Self { b: self.b / self.r, ..self }]);
        }
        // With u = ω^l, it is (b/l)·∫u^(n − 1)·exp(g·u)·du, where n = r/l. Each integration by parts lowers n by one.
        let n =
            Some(self.r.number() / self.l.number()).filter(|n| n.fract() == 0.0 && (1.0..=MAX_POWER).contains(n))?;
        let (mut terms, mut b) = (Vec::new(), self.b / (self.l * self.g));
        for power in (1..n as u32).rev().map(f64::from) {
            terms.push(Self { b, r: self.l * power, ..self });
            b = b / self.g * -power;
        }
        terms.extend([Self { b, r: b.constant(0.0), ..self }, Self { t: self.t, ..Self::constant(-b) }]);
        (self.l.number() > 0.0).then_some(terms)
    }
}

/// The integral of the sum of `terms` times dω/ω, from zero density. The terms that don't depend on the density are left out.
pub fn integral_over_ln_omega<'g>(terms: &[PowerTerm<'g>]) -> Option<Vec<PowerTerm<'g>>> {
    let integrals = terms.iter().filter(|term| term.has_density()).map(|term| term.integral());
    collected(integrals.collect::<Option<Vec<_>>>()?.concat())
}

impl<'g> Expr<'g> {
    /// This expression as a sum of terms that differ in more than their factors; `None` if it is not one.
    pub fn as_power_terms(self) -> Option<Vec<PowerTerm<'g>>> {
        expand(self, 0, &mut 0)
    }
}

fn expand<'g>(expr: Expr<'g>, depth: usize, visits: &mut usize) -> Option<Vec<PowerTerm<'g>>> {
    let (graph, one) = (expr.graph, expr.constant(1.0));
    let varies = |expr: Expr<'_>| expr.depends_on_temperature() || expr.depends_on_density();
    *visits += 1;
    if depth > MAX_DEPTH || *visits > MAX_VISITS {
        return None;
    } else if !varies(expr) {
        return Some(vec![PowerTerm::constant(expr)]);
    }
    let mut inner = |id| expand(graph.expr(id), depth + 1, visits);
    let raised = |base: &[PowerTerm<'g>], power: Expr<'g>| match *base {
        [PowerTerm { b, t, r, g, l }] => {
            Some(vec![PowerTerm { b: b.pow(power), t: t * power, r: r * power, g: g * power, l }])
        }
        _ => None,
    };
    match graph.node(expr.id) {
        Node::Input(register::THETA) => Some(vec![PowerTerm { t: one, ..PowerTerm::constant(one) }]),
        Node::Input(register::OMEGA) => Some(vec![PowerTerm { r: one, ..PowerTerm::constant(one) }]),
        Node::Sum(offset, terms) => {
            let mut all = vec![PowerTerm::constant(graph.constant(offset.0))];
            for (id, multiple) in terms {
                all.extend(inner(id)?.iter().map(|term| PowerTerm { b: term.b.times(multiple.0), ..*term }));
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
        Node::Call(Function::Exp, argument) => {
            // While the check varies an exponent, the power is exp(exponent·ln|base|).
            let (multiple, rest) = graph.expr(argument).factored();
            if let Node::Product(a, b) = graph.node(rest.id)
                && let (power, logarithm) = (if varies(graph.expr(a)) { (b, a) } else { (a, b) })
                && let Node::Call(Function::Ln, size) = graph.node(logarithm)
                && let Node::Call(Function::Abs, base) = graph.node(size)
                && !varies(graph.expr(power))
            {
                return raised(&inner(base)?, graph.expr(power).times(multiple));
            }
            let [exponent] = inner(argument)?[..] else { return None };
            let is_power_of_omega = exponent.t.number() == 0.0 && !exponent.has_exponential();
            is_power_of_omega.then(|| vec![PowerTerm { g: exponent.b, l: exponent.r, ..PowerTerm::constant(one) }])
        }
        _ => None,
    }
}

fn product<'g>(left: &[PowerTerm<'g>], right: &[PowerTerm<'g>]) -> Option<Vec<PowerTerm<'g>>> {
    let times = |x: &PowerTerm<'g>, y: &PowerTerm<'g>| {
        let l = if x.has_exponential() { x.l } else { y.l };
        let product = PowerTerm { b: x.b * y.b, t: x.t + y.t, r: x.r + y.r, g: x.g + y.g, l };
        (!y.has_exponential() || y.l.id == l.id).then_some(product)
    };
    (left.len() * right.len() <= 4 * MAX_TERMS).then_some(())?;
    collected(left.iter().flat_map(|x| right.iter().map(move |y| times(x, y))).collect::<Option<_>>()?)
}

/// `terms`, with those that differ only in their factors added together, and those that are zero left out.
fn collected(terms: Vec<PowerTerm<'_>>) -> Option<Vec<PowerTerm<'_>>> {
    let shape = |term: &PowerTerm<'_>| [term.t.id, term.r.id, term.g.id, term.l.id];
    let mut sums: Vec<PowerTerm<'_>> = Vec::new();
    for term in terms {
        match sums.iter_mut().find(|sum| shape(sum) == shape(&term)) {
            Some(sum) => sum.b = sum.b + term.b,
            None => sums.push(term),
        }
        (sums.len() <= MAX_TERMS).then_some(())?;
    }
    sums.retain(|sum| sum.b.number() != 0.0);
    Some(sums)
}
