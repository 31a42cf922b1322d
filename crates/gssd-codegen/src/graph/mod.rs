//! The expression graph. Building a node folds constants and shares what was built before.

mod derive;
mod expr;

use std::cell::{Ref, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::hash::{Hash, Hasher};

use gssd_core::internal::register;

pub use derive::Operator;
pub use expr::Expr;

use crate::wide::{Scalar, Wide};

/// A node's place in its graph. Operands come before the nodes that use them.
pub type Id = usize;

/// A sum with more terms stays one operand of the next sum, which keeps long sums linear in cost.
const MAX_MERGED: usize = 64;

/// A constant, compared by its bits.
#[derive(Clone, Copy, Debug)]
pub struct Constant(pub Wide);

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        self.0.bits() == other.0.bits()
    }
}

impl Eq for Constant {}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.bits().hash(state);
    }
}

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Exp,
    Ln,
    Abs,
    Atan,
}

impl Function {
    pub fn apply<N: Scalar>(self, x: N) -> N {
        match self {
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Abs => x.at_least(-x),
            Self::Atan => x.atan(),
        }
    }
}

/// One operation. A condition is 1 or 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The value of a register.
    Input(usize),
    /// A constant plus multiples of other nodes; with no terms, a constant.
    Sum(Constant, Vec<(Id, Constant)>),
    Product(Id, Id),
    Power(Id, Constant),
    Call(Function, Id),
    /// The value of the first, with the derivatives of the exponential of the second: see [`Expr::as_factor`].
    Factor(Id, Id),
    Less(Id, Id),
    LessOrEqual(Id, Id),
    Select(Id, Id, Id),
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Input(_) => Vec::new(),
            Self::Sum(_, ref terms) => terms.iter().map(|term| term.0).collect(),
            Self::Power(a, _) | Self::Call(_, a) => vec![a],
            Self::Product(a, b) | Self::Factor(a, b) | Self::Less(a, b) | Self::LessOrEqual(a, b) => vec![a, b],
            Self::Select(a, b, c) => vec![a, b, c],
        }
    }
}

/// The nodes of one substance.
#[derive(Default)]
pub struct Graph {
    nodes: RefCell<Vec<Node>>,
    /// For each node, a bit for temperature and one for density, set if it depends on that.
    variables: RefCell<Vec<u8>>,
    known: RefCell<HashMap<Node, Id>>,
    derivatives: RefCell<HashMap<(Operator, Id), Id>>,
}

impl Graph {
    pub fn nodes(&self) -> Ref<'_, Vec<Node>> {
        self.nodes.borrow()
    }

    fn node(&self, id: Id) -> Node {
        self.nodes.borrow()[id].clone()
    }

    fn expr(&self, id: Id) -> Expr<'_> {
        Expr { graph: self, id }
    }

    fn insert(&self, node: Node) -> Expr<'_> {
        let id = *self.known.borrow_mut().entry(node).or_insert_with_key(|node| {
            let mut nodes = self.nodes.borrow_mut();
            let mut variables = self.variables.borrow_mut();
            let own = match *node {
                Node::Input(register::THETA | register::T) => 1,
                Node::Input(register::OMEGA | register::RHO) => 2,
                Node::Factor(_, exponent) => variables[exponent],
                _ => node.operands().into_iter().fold(0, |all, operand| all | variables[operand]),
            };
            variables.push(own);
            nodes.push(node.clone());
            nodes.len() - 1
        });
        self.expr(id)
    }

    pub fn input(&self, register: usize) -> Expr<'_> {
        self.insert(Node::Input(register))
    }

    pub fn constant(&self, value: impl Into<Wide>) -> Expr<'_> {
        self.insert(Node::Sum(Constant(value.into()), Vec::new()))
    }

    /// The sum of multiples of `parts`, with like terms merged.
    fn combine(&self, parts: impl IntoIterator<Item = (Id, Wide)>) -> Expr<'_> {
        let parts: Vec<_> = parts.into_iter().filter(|part| part.1 != Wide::ZERO).collect();
        let (mut constant, mut merged) = (Wide::ZERO, BTreeMap::new());
        let mut add = |id: Id, factor: Wide| {
            let sum = merged.entry(id).or_insert(Wide::ZERO);
            *sum = *sum + factor;
        };
        for (id, factor) in parts {
            match &self.nodes.borrow()[id] {
                Node::Sum(offset, terms) if terms.len() <= MAX_MERGED => {
                    constant = constant + offset.0 * factor;
                    terms.iter().for_each(|&(id, inner)| add(id, inner.0 * factor));
                }
                _ => add(id, factor),
            }
        }
        let terms: Vec<_> =
            merged.into_iter().filter(|term| term.1 != Wide::ZERO).map(|(id, c)| (id, Constant(c))).collect();
        match terms[..] {
            [(id, Constant(Wide::ONE))] if constant == Wide::ZERO => self.expr(id),
            _ => self.insert(Node::Sum(Constant(constant), terms)),
        }
    }

    pub fn sum<'g>(&'g self, terms: impl IntoIterator<Item = Expr<'g>>) -> Expr<'g> {
        self.combine(terms.into_iter().map(|term| (term.id, Wide::ONE)))
    }

    /// The nodes that `roots` need, in order, looking no further than those for which `stop` holds.
    pub fn needed(&self, roots: &[Id], stop: impl Fn(Id) -> bool) -> Vec<Id> {
        let nodes = self.nodes.borrow();
        let (mut found, mut pending) = (std::collections::BTreeSet::new(), roots.to_vec());
        while let Some(id) = pending.pop() {
            if !stop(id) && found.insert(id) {
                pending.extend(nodes[id].operands());
            }
        }
        found.into_iter().collect()
    }
}
