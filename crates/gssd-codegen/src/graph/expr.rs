//! Arithmetic on the nodes of a graph.
//!
//! Each operation simplifies as it builds: it folds constants, pulls constant factors out of products and powers, and
//! joins powers of one variable. That lets equal subexpressions be recognised, and keeps the graph small.

use std::ops::{Add, Div, Mul, Neg, Sub};

use gssd_core::internal::{Arithmetic, register};

use super::{Constant, Function, Graph, Id, Node};
use crate::wide::{Scalar, Wide};

/// Whether a power with this `exponent` is computed as exp(exponent·ln x). A moderate multiple of 1/8 is reached by
/// products and square roots instead.
pub fn power_takes_exponential(exponent: f64) -> bool {
    const LARGEST_BY_PRODUCTS: f64 = 1024.0;
    !(exponent.abs() <= LARGEST_BY_PRODUCTS && (8.0 * exponent).fract() == 0.0)
}

/// A node of a graph, to calculate with.
#[derive(Clone, Copy)]
pub struct Expr<'g> {
    pub graph: &'g Graph,
    pub id: Id,
}

impl<'g> Expr<'g> {
    /// The constant term of this node, if it is a sum that has one.
    pub fn constant_term(self) -> Option<Wide> {
        match &self.graph.nodes()[self.id] {
            Node::Sum(constant, _) if constant.0 != Wide::ZERO => Some(constant.0),
            _ => None,
        }
    }

    /// The value of this node, if it is a constant.
    pub fn as_constant(self) -> Option<Wide> {
        match &self.graph.nodes()[self.id] {
            Node::Sum(constant, terms) if terms.is_empty() => Some(constant.0),
            _ => None,
        }
    }

    /// The value of a constant, rounded to `f64`; NaN for any other node.
    pub fn number(self) -> f64 {
        self.as_constant().map_or(f64::NAN, Scalar::value)
    }

    pub fn depends_on_temperature(self) -> bool {
        self.graph.dependences.borrow()[self.id].temperature
    }

    pub fn depends_on_density(self) -> bool {
        self.graph.dependences.borrow()[self.id].density
    }

    pub(super) fn times(self, factor: Wide) -> Self {
        self.graph.combine([(self.id, factor)])
    }

    /// This node as a constant factor, which may be 1, and the rest.
    pub(super) fn factored(self) -> (Wide, Self) {
        match &self.graph.nodes()[self.id] {
            Node::Sum(Constant(Wide::ZERO), terms) if terms.len() == 1 => (terms[0].1.0, self.graph.expr(terms[0].0)),
            _ => (Wide::ONE, self),
        }
    }

    /// The base and the exponent, if this node is a power of θ, ω, T or ρ. Those are positive, so the laws of powers
    /// and logarithms hold for them.
    fn as_monomial(self) -> Option<(Self, Wide)> {
        let nodes = self.graph.nodes();
        let (base, exponent) = match nodes[self.id] {
            Node::Power(base, exponent) => (base, exponent.0),
            _ => (self.id, Wide::ONE),
        };
        matches!(nodes[base], Node::Input(..=register::RHO)).then_some((self.graph.expr(base), exponent))
    }

    /// This node to a constant power.
    pub fn powf(self, exponent: impl Into<Wide>) -> Self {
        let exponent: Wide = exponent.into();
        let (factor, rest) = self.factored();
        if exponent == Wide::ZERO {
            self.constant(1.0)
        } else if exponent == Wide::ONE {
            self
        } else if let Some(value) = self.as_constant() {
            self.graph.constant(value.powf(exponent.value()))
        } else if factor != Wide::ONE && (factor > Wide::ZERO || exponent.value().fract() == 0.0) {
            rest.powf(exponent).times(factor.powf(exponent.value()))
        } else if let Some((base, inner)) = self.as_monomial().filter(|monomial| monomial.1 != Wide::ONE) {
            base.powf(inner * exponent)
        } else {
            self.graph.insert(Node::Power(self.id, Constant(exponent)))
        }
    }

    /// This node to any power. Unless the exponent is a constant, the base must be positive.
    pub fn pow(self, exponent: Self) -> Self {
        exponent.as_constant().map_or_else(|| (exponent * self.ln()).exp(), |exponent| self.powf(exponent))
    }

    pub fn call(self, function: Function) -> Self {
        match self.as_constant() {
            Some(value) => self.graph.constant(function.apply(value)),
            None => self.graph.insert(Node::Call(function, self.id)),
        }
    }

    pub fn exp(self) -> Self {
        self.call(Function::Exp)
    }

    /// A node with the value of `self`, which is differentiated as if it were exp(`exponent`).
    ///
    /// This lets exp(x)·exp(y) cost one exponential, and still be differentiated factor by factor: write it as
    /// `(x + y).exp().as_factor(x) * one.as_factor(y)`. Every derivative of the product is the product times an
    /// expression in x and y, so it doesn't matter which of the two factors carries the value.
    pub fn as_factor(self, exponent: Self) -> Self {
        self.graph.insert(Node::Factor(self.id, exponent.id))
    }

    pub fn ln(self) -> Self {
        let (factor, rest) = self.factored();
        match rest.as_monomial() {
            Some((base, exponent)) if factor > Wide::ZERO => {
                base.call(Function::Ln).times(exponent) + self.graph.constant(factor.ln())
            }
            _ => self.call(Function::Ln),
        }
    }

    /// 1 where `self` < `other`, and 0 elsewhere.
    pub fn less(self, other: Self) -> Self {
        match (self.as_constant(), other.as_constant()) {
            (Some(a), Some(b)) => self.constant(f64::from(a < b)),
            _ => self.graph.insert(Node::Less(self.id, other.id)),
        }
    }

    /// 1 where `self` ≤ `other`, and 0 elsewhere.
    pub fn less_or_equal(self, other: Self) -> Self {
        match (self.as_constant(), other.as_constant()) {
            (Some(a), Some(b)) => self.constant(f64::from(a <= b)),
            _ => self.graph.insert(Node::LessOrEqual(self.id, other.id)),
        }
    }

    /// `yes` where `self` is positive, and `no` elsewhere.
    pub fn select(self, yes: Self, no: Self) -> Self {
        match self.as_constant() {
            Some(value) if value > Wide::ZERO => yes,
            Some(_) => no,
            None if yes.id == no.id => yes,
            None => self.graph.insert(Node::Select(self.id, yes.id, no.id)),
        }
    }
}

impl Add for Expr<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.graph.sum([self, other])
    }
}

impl Sub for Expr<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.graph.combine([(self.id, Wide::ONE), (other.id, -Wide::ONE)])
    }
}

impl Neg for Expr<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.times(-Wide::ONE)
    }
}

impl Mul for Expr<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        match (self.as_constant(), other.as_constant()) {
            (Some(factor), _) => return other.times(factor),
            (_, Some(factor)) => return self.times(factor),
            _ => {}
        }
        let ((x, a), (y, b)) = (self.factored(), other.factored());
        let product = match (a.as_monomial(), b.as_monomial()) {
            (Some((base, m)), Some((same, n))) if base.id == same.id => base.powf(m + n),
            _ => self.graph.insert(Node::Product(a.id.min(b.id), a.id.max(b.id))),
        };
        product.times(x * y)
    }
}

impl Div for Expr<'_> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Mul::mul(self, other.powf(-1.0))
    }
}

impl Add<f64> for Expr<'_> {
    type Output = Self;
    fn add(self, other: f64) -> Self {
        self + self.constant(other)
    }
}

impl Mul<f64> for Expr<'_> {
    type Output = Self;
    fn mul(self, other: f64) -> Self {
        self.times(other.into())
    }
}

impl Arithmetic for Expr<'_> {
    fn constant(self, value: f64) -> Self {
        self.graph.constant(value)
    }

    fn sqrt(self) -> Self {
        self.powf(0.5)
    }

    fn at_least(self, floor: Self) -> Self {
        self.less(floor).select(floor, self)
    }
}
