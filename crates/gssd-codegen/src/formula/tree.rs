//! The syntax tree of a formula.

#![allow(missing_docs, reason = "the names of the operators say what they are")]

use crate::mistake::Span;
use crate::notation::Number;

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// An expression, with its place in the file.
#[derive(Clone, Debug)]
pub struct Tree {
    pub kind: Kind,
    pub span: Span,
}

/// What an expression is.
#[derive(Clone, Debug)]
pub enum Kind {
    Number(Number),
    Name(String),
    /// A cell of the section's coefficients: `b[i]` or `b[i, j]`.
    Indexed(String, Vec<Tree>),
    Call(String, Vec<Tree>),
    Sum(Box<Sum>),
    Negate(Box<Tree>),
    Not(Box<Tree>),
    /// A first operand, then operators of one precedence, each with its right operand. The list is flat so that a
    /// long sum does not make a deep tree, which would overflow the stack.
    Chain(Box<Tree>, Vec<(Binary, Tree)>),
}

/// `sum(index = first..last, term)`.
#[derive(Clone, Debug)]
pub struct Sum {
    pub index: String,
    pub first: Tree,
    pub last: Tree,
    pub term: Tree,
}

/// One line of a formula: `name = value`.
#[derive(Clone, Debug)]
pub struct Statement {
    pub name: String,
    /// Where the name is.
    pub span: Span,
    /// `None` if the expression has a mistake.
    pub value: Option<Tree>,
}

impl Tree {
    /// This expression and all those inside it, but for indices and the ends of sums.
    pub fn parts(&self) -> Vec<&Self> {
        let (mut parts, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            parts.push(tree);
            match &tree.kind {
                Kind::Number(_) | Kind::Name(_) | Kind::Indexed(..) => {}
                Kind::Call(_, arguments) => pending.extend(arguments),
                Kind::Sum(sum) => pending.push(&sum.term),
                Kind::Negate(inner) | Kind::Not(inner) => pending.push(inner),
                Kind::Chain(first, rest) => pending.extend(rest.iter().map(|(_, operand)| operand).chain([&**first])),
            }
        }
        parts
    }
}
