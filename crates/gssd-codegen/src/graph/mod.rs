//! The expression graph: every formula of a substance as nodes that refer to earlier nodes.
//!
//! Formulas are written with [`Expr`], which has the usual operators. Making a node folds constants, and gives the
//! existing node if the same one was made before, so a common subexpression is computed once. `derive` differentiates
//! a node, and the module `program` turns nodes into instructions.

mod derive;
mod expr;
mod powers;

use std::cell::{Ref, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::hash::{Hash, Hasher};

use gssd_core::internal::register;

pub use derive::Operator;
pub use expr::{Expr, power_takes_exponential};
pub use powers::{PowerTerm, integral_over_ln_omega};

use crate::wide::{Scalar, Wide};

/// A node's place in its graph. Operands come before the nodes that use them.
pub type Id = usize;

/// A sum that is added to another is merged into it term by term, unless it has more terms than this. Without the
/// limit, building a sum of n terms one at a time would take n² steps.
const MAX_MERGED: usize = 64;

/// A constant. It is compared by its bits, so that nodes can be keys of a hash map.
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
    Sin,
    Cos,
}

impl Function {
    pub fn apply<N: Scalar>(self, x: N) -> N {
        match self {
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Abs => x.at_least(-x),
            Self::Atan => x.atan(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
        }
    }
}

/// The three functions of x = δθ that a Planck–Einstein term and all its derivatives are made of. With the standards' (16),
/// E = exp(−x) and D = x/(1 − E).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Planck {
    /// ln(1 − E).
    Logarithm,
    /// E·D.
    ED,
    /// D.
    D,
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
    /// It has the value of the first operand, and is differentiated as the exponential of the second operand would be:
    /// see [`Expr::as_factor`].
    Factor(Id, Id),
    /// Its operand is −δθ, where δ doesn't depend on the state.
    Planck(Planck, Id),
    Less(Id, Id),
    LessOrEqual(Id, Id),
    /// The second operand where the first is positive, and the third elsewhere.
    Select(Id, Id, Id),
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Input(_) => Vec::new(),
            Self::Sum(_, ref terms) => terms.iter().map(|term| term.0).collect(),
            Self::Power(a, _) | Self::Call(_, a) | Self::Planck(_, a) => vec![a],
            Self::Product(a, b) | Self::Factor(a, b) | Self::Less(a, b) | Self::LessOrEqual(a, b) => vec![a, b],
            Self::Select(a, b, c) => vec![a, b, c],
        }
    }
}

/// Which of the state's two variables a node depends on.
#[derive(Clone, Copy, Default)]
struct Dependence {
    temperature: bool,
    density: bool,
}

impl Dependence {
    fn union(self, other: Self) -> Self {
        Self { temperature: self.temperature || other.temperature, density: self.density || other.density }
    }

    fn includes(self, other: Self) -> bool {
        (self.temperature || !other.temperature) && (self.density || !other.density)
    }
}

/// The nodes of one substance.
#[derive(Default)]
pub struct Graph {
    nodes: RefCell<Vec<Node>>,
    /// What each node depends on.
    dependences: RefCell<Vec<Dependence>>,
    /// The place of each node, for finding one that was made before.
    known: RefCell<HashMap<Node, Id>>,
    /// The derivatives that have been taken so far.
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
            let mut dependences = self.dependences.borrow_mut();
            let own = match *node {
                Node::Input(register::THETA | register::T) => Dependence { temperature: true, density: false },
                Node::Input(register::OMEGA | register::RHO) => Dependence { temperature: false, density: true },
                Node::Factor(_, exponent) => dependences[exponent],
                _ => node
                    .operands()
                    .into_iter()
                    .map(|operand| dependences[operand])
                    .fold(Dependence::default(), Dependence::union),
            };
            dependences.push(own);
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

    /// ln(1 − exp(−δθ)), for a `delta` that doesn't depend on the state. Written with `exp` and `ln`, it would have the
    /// same value, but its derivatives would take several times as many operations.
    pub fn planck_logarithm<'g>(&'g self, delta: Expr<'g>) -> Expr<'g> {
        self.insert(Node::Planck(Planck::Logarithm, (-delta * self.input(register::THETA)).id))
    }

    /// The sum of `parts`, each a node times a factor, with like terms merged.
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

    /// `roots` and all the nodes that they are computed from, operands first. A node for which `stop` holds is left
    /// out, and its operands are not looked at.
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
