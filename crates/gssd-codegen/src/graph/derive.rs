//! Symbolic differentiation of graph nodes.
//!
//! This takes the place of the standards' (23)–(26). For a term φ, their X is Dφ/φ and their Y is −Θφ/φ, while U and Q
//! are DX and −ΘY. Here those follow from (4) by the chain rule, which also serves for any `extra` formula.

use gssd_core::internal::{Arithmetic, register};

use super::{Expr, Function, Graph, Id, Node, Planck};
use crate::wide::Wide;

/// A derivative with respect to ln ω or ln θ. The derivative of a power of ω or θ is then that same power times a
/// constant, so a term and all its derivatives share one product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// D = ω·∂/∂ω at constant temperature.
    Omega,
    /// Θ = θ·∂/∂θ at constant density.
    Theta,
    /// The plain ∂/∂ω. It gives longer expressions than D does, but they keep their digits at zero density.
    PlainOmega,
}

impl Operator {
    /// The derivative of the logarithm of the variable in `register`.
    fn of_logarithm(self, register: usize) -> f64 {
        match (self, register) {
            (Self::Omega, register::OMEGA | register::RHO) | (Self::Theta, register::THETA) => 1.0,
            (Self::Theta, register::T) => -1.0,
            _ => 0.0,
        }
    }
}

impl Graph {
    /// If `a` is exp(x) and depends on every variable that `b` does, this gives x.
    ///
    /// The derivative of a·b is then written as a·(x′·b + b′). That is shorter than the plain product rule, and the
    /// processor can compute the bracket while it waits for the exponential.
    fn exponent_to_factor_out(&self, a: Id, b: Id) -> Option<Id> {
        let dependences = self.dependences.borrow();
        match self.nodes.borrow()[a] {
            Node::Call(Function::Exp, exponent) | Node::Factor(_, exponent)
                if dependences[a].includes(dependences[b]) =>
            {
                Some(exponent)
            }
            _ => None,
        }
    }
}

impl Expr<'_> {
    /// The derivative of this node. Derivatives are kept, so asking again costs nothing.
    pub fn derive(self, operator: Operator) -> Self {
        let graph = self.graph;
        let known = |id: Id| graph.derivatives.borrow().contains_key(&(operator, id));
        let d = |id: Id| graph.expr(graph.derivatives.borrow()[&(operator, id)]);
        // Operands first, so that a long formula needs no deep recursion.
        for id in graph.needed(&[self.id], known) {
            let (this, at) = (graph.expr(id), |id: Id| graph.expr(id));
            let derivative = match graph.node(id) {
                Node::Input(register) if operator == Operator::PlainOmega => {
                    graph.input(register::OMEGA).powf(-1.0) * this * Operator::Omega.of_logarithm(register)
                }
                // A factor's exponent has ln ω in it, whose plain derivative is singular. Its value has no such part.
                Node::Factor(value, _) if operator == Operator::PlainOmega => d(value),
                Node::Product(a, b) if operator == Operator::PlainOmega => d(a) * at(b) + at(a) * d(b),
                Node::Input(register) => this * operator.of_logarithm(register),
                Node::Sum(_, terms) => graph.combine(terms.iter().map(|&(term, factor)| (d(term).id, factor.0))),
                Node::Product(a, b) => {
                    match [(a, b), (b, a)]
                        .into_iter()
                        .find_map(|(a, b)| Some((a, graph.exponent_to_factor_out(a, b)?, b)))
                    {
                        Some((exponential, exponent, rest)) => at(exponential) * (d(exponent) * at(rest) + d(rest)),
                        None => d(a) * at(b) + at(a) * d(b),
                    }
                }
                Node::Power(base, exponent) => (at(base).powf(exponent.0 - Wide::ONE) * d(base)).times(exponent.0),
                Node::Call(Function::Exp, a) | Node::Factor(_, a) => this * d(a),
                Node::Call(Function::Ln, a) => d(a) / at(a),
                Node::Call(Function::Abs, a) => {
                    at(a).less(this.constant(0.0)).select(this.constant(-1.0), this.constant(1.0)) * d(a)
                }
                Node::Call(Function::Atan, a) => d(a) / (at(a).powf(2.0) + 1.0),
                Node::Call(Function::Sin, a) => at(a).call(Function::Cos) * d(a),
                Node::Call(Function::Cos, a) => -at(a).call(Function::Sin) * d(a),
                // With x·∂/∂x, ln(1 − E) gives ED, and each of ED and D gives itself less ED².
                Node::Planck(function, x) => {
                    let [ed, big_d] = [Planck::ED, Planck::D].map(|other| graph.insert(Node::Planck(other, x)));
                    let by_ln_x = if function == Planck::Logarithm { ed } else { this - ed * big_d };
                    by_ln_x * operator.of_logarithm(register::THETA)
                }
                Node::Less(..) | Node::LessOrEqual(..) => this.constant(0.0),
                Node::Select(condition, yes, no) => at(condition).select(d(yes), d(no)),
            };
            graph.derivatives.borrow_mut().insert((operator, id), derivative.id);
        }
        d(self.id)
    }
}
