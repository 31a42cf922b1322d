//! The formula language: text, to a syntax tree, to graph nodes.

mod lexer;
mod lower;
mod parser;

pub use lower::Scope;

use crate::mistake::{Mistakes, Span};
use crate::read::Number;
use crate::read::keys::Text;

/// The name that an `extra` formula defines. A bare expression is given it.
pub const EXTRA: &str = "extra";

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
    /// `b[i]`.
    Indexed(String, Box<Tree>),
    Call(String, Vec<Tree>),
    /// `sum(i = first..last, body)`, with those three trees.
    Sum(String, Box<[Tree; 3]>),
    Negate(Box<Tree>),
    Not(Box<Tree>),
    /// Operands of one precedence, from left to right. It is flat so that a long sum is not deep.
    Chain(Box<Tree>, Vec<(Binary, Tree)>),
}

/// `name = value`. The value is absent where it has a mistake.
#[derive(Clone, Debug)]
pub struct Statement {
    pub name: String,
    pub span: Span,
    pub value: Option<Tree>,
}

/// The statements of one formula.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) statements: Vec<Statement>,
    /// The formula as typed.
    pub text: String,
    pub(crate) span: Span,
}

impl Formula {
    pub(crate) fn statements(text: &Text, mistakes: &mut Mistakes) -> Self {
        Self::new(text, None, mistakes)
    }

    pub(crate) fn extra(text: &Text, mistakes: &mut Mistakes) -> Self {
        Self::new(text, Some(EXTRA), mistakes)
    }

    fn new(text: &Text, unnamed: Option<&str>, mistakes: &mut Mistakes) -> Self {
        let statements = parser::statements(&lexer::tokens(text, mistakes), unnamed, mistakes);
        Self { statements, text: text.value.trim_end().to_owned(), span: text.span.start..text.span.start }
    }

    /// The numbers in the formula. That of `sigma = 0.54` is labelled `section.sigma`, and the rest by their line's name.
    pub(crate) fn numbers(&self, section: &str) -> Vec<(String, &Number)> {
        let mut numbers = Vec::new();
        for Statement { name, value, .. } in &self.statements {
            let mut pending: Vec<&Tree> = value.iter().collect();
            let alone = matches!(value, Some(Tree { kind: Kind::Number(_), .. }));
            while let Some(tree) = pending.pop() {
                match &tree.kind {
                    Kind::Number(number) if alone => numbers.push((format!("{section}.{name}"), number)),
                    Kind::Number(number) => numbers.push((format!("a number in {section}.{name}"), number)),
                    Kind::Name(_) | Kind::Indexed(..) => {}
                    Kind::Call(_, arguments) => pending.extend(arguments),
                    Kind::Sum(_, parts) => pending.push(&parts[2]),
                    Kind::Negate(inner) | Kind::Not(inner) => pending.push(inner),
                    Kind::Chain(first, rest) => pending.extend(rest.iter().map(|link| &link.1).chain([&**first])),
                }
            }
        }
        numbers
    }
}
