//! Turning graph nodes into instructions.
//!
//! A sum becomes fused multiply-adds. A power becomes products and square roots where its exponent allows, and an
//! exponential of a logarithm otherwise. An instruction is referred to by its place in the program.

use std::collections::HashMap;

use gssd_core::internal::register;

use super::{Op, Program, needed_for};
use crate::graph::{Constant, Expr, Function, Graph, Id, Node, Planck, power_takes_exponential};
use crate::wide::{Scalar, Wide};

/// Under a fractional power, a base that is nearer zero than this is replaced by it. The derivatives of a term such as
/// ((ω − 1)²)^1.67 are then finite at ω = 1, where they would be 0·∞.
const SMALLEST_BASE: f64 = 1e-60;
/// A sum of more terms than this may be split into partial sums, which the processor can work on at the same time.
const CHAIN_LENGTH: usize = 5;
/// So many sums at once keep the processor busy. A program with that many results splits none, as more would not fit in
/// the registers.
const CHAINS_AT_ONCE: usize = 6;

/// The program that leaves `values` in the registers from `OUTPUT` on.
pub fn compile<'g>(graph: &'g Graph, values: impl IntoIterator<Item = Expr<'g>>) -> Program {
    let roots: Vec<Id> = values.into_iter().map(|value| value.id).collect();
    let (needed, nodes) = (graph.needed(&roots, |_| false), graph.nodes());
    let mut uses: HashMap<Id, usize> = HashMap::new();
    for id in needed.iter().flat_map(|&id| nodes[id].operands()).chain(roots.iter().copied()) {
        *uses.entry(id).or_default() += 1;
    }
    let most_chains = CHAINS_AT_ONCE.div_ceil(roots.len().max(1));
    let mut compiler =
        Compiler { nodes: &nodes, uses, most_chains, ops: Vec::new(), known: HashMap::new(), places: HashMap::new() };
    for id in needed {
        let place = compiler.lower(id);
        compiler.places.insert(id, place);
    }
    let stores = (register::OUTPUT..).zip(roots.into_iter().map(|id| compiler.place(id))).collect();
    without_dead_code(&compiler.ops, stores)
}

/// The program of those `ops` that the `stores` need, renumbered.
fn without_dead_code(ops: &[Op], mut stores: Vec<(usize, usize)>) -> Program {
    let live = needed_for(ops, stores.iter().map(|&(_, place)| place));
    let (mut kept, mut to) = (Vec::new(), vec![0; ops.len()]);
    for (place, &op) in ops.iter().enumerate().filter(|(place, _)| live[*place]) {
        to[place] = kept.len();
        kept.push(match op {
            Op::Load(_) | Op::Constant(_) => op,
            Op::Add(a, b) => Op::Add(to[a], to[b]),
            Op::Sub(a, b) => Op::Sub(to[a], to[b]),
            Op::Mul(a, b) => Op::Mul(to[a], to[b]),
            Op::Div(a, b) => Op::Div(to[a], to[b]),
            Op::Fma(a, b, c) => Op::Fma(to[a], to[b], to[c]),
            Op::Neg(a) => Op::Neg(to[a]),
            Op::Sqrt(a) => Op::Sqrt(to[a]),
            Op::Call(function, a) => Op::Call(function, to[a]),
            Op::Choose(or_equal, operands) => Op::Choose(or_equal, operands.map(|operand| to[operand])),
        });
    }
    stores.iter_mut().for_each(|store| store.1 = to[store.1]);
    Program { ops: kept, stores, optional: Vec::new() }
}

struct Compiler<'a> {
    nodes: &'a [Node],
    /// How many times each node is used. A product that is used once can be fused into its sum.
    uses: HashMap<Id, usize>,
    /// The most partial sums that a sum is split into.
    most_chains: usize,
    ops: Vec<Op>,
    /// The place of each instruction, so that none is made twice.
    known: HashMap<Op, usize>,
    /// The place of the instruction that gives each node's value.
    places: HashMap<Id, usize>,
}

impl Compiler<'_> {
    fn push(&mut self, op: Op) -> usize {
        *self.known.entry(op).or_insert_with(|| {
            self.ops.push(op);
            self.ops.len() - 1
        })
    }

    fn constant(&mut self, value: impl Into<Wide>) -> usize {
        self.push(Op::Constant(Constant(value.into())))
    }

    fn place(&self, id: Id) -> usize {
        self.places[&id]
    }

    /// Adds the instructions for node `id`, whose operands are already lowered, and gives the place of its value.
    fn lower(&mut self, id: Id) -> usize {
        let op = match self.nodes[id] {
            Node::Input(register) => Op::Load(register),
            Node::Sum(constant, ref terms) => return self.sum(constant.0, terms),
            Node::Power(base, exponent) => return self.power(base, exponent.0),
            Node::Factor(value, _) => return self.place(value),
            Node::Product(a, b) | Node::Product(b, a)
                if self.ops[self.place(a)] == Op::Constant(Constant(Wide::ONE)) =>
            {
                return self.place(b);
            }
            Node::Product(a, b) => Op::Mul(self.place(a), self.place(b)),
            Node::Call(function, a) => Op::Call(function, self.place(a)),
            Node::Planck(function, minus_x) => self.planck(function, self.place(minus_x)),
            Node::Less(a, b) => {
                Op::Choose(false, [self.place(a), self.place(b), self.constant(1.0), self.constant(0.0)])
            }
            Node::LessOrEqual(a, b) => {
                Op::Choose(true, [self.place(a), self.place(b), self.constant(1.0), self.constant(0.0)])
            }
            Node::Select(condition, yes, no) => {
                let (condition_place, yes, no) = (self.place(condition), self.place(yes), self.place(no));
                match (&self.nodes[condition], self.ops[condition_place]) {
                    (Node::Less(..) | Node::LessOrEqual(..), Op::Choose(or_equal, [a, b, ..])) => {
                        Op::Choose(or_equal, [a, b, yes, no])
                    }
                    _ => Op::Choose(false, [self.constant(0.0), condition_place, yes, no]),
                }
            }
        };
        self.push(op)
    }

    /// (16): E = exp(−x) and D = x/(1 − E). This gives the last instruction of `function`.
    fn planck(&mut self, function: Planck, minus_x: usize) -> Op {
        let (e, one) = (self.push(Op::Call(Function::Exp, minus_x)), self.constant(1.0));
        let d = Op::Div(minus_x, self.push(Op::Sub(e, one)));
        match function {
            Planck::Logarithm => Op::Call(Function::Ln, self.push(Op::Sub(one, e))),
            Planck::ED => Op::Mul(e, self.push(d)),
            Planck::D => d,
        }
    }

    fn sum(&mut self, constant: Wide, terms: &[(Id, Constant)]) -> usize {
        let mut chains = vec![None; terms.len().div_ceil(CHAIN_LENGTH).clamp(1, self.most_chains)];
        if constant != Wide::ZERO || terms.is_empty() {
            chains[0] = Some(self.constant(constant));
        }
        let count = chains.len();
        for (index, &(id, Constant(factor))) in terms.iter().enumerate() {
            let (term, chain) = (self.place(id), chains[index % count]);
            let op = match (chain, self.ops[term]) {
                (None, _) if factor == Wide::ONE => {
                    chains[index % count] = Some(term);
                    continue;
                }
                (None, _) if factor == -Wide::ONE => Op::Neg(term),
                (None, _) => Op::Mul(self.constant(factor), term),
                (Some(sum), Op::Mul(a, b)) if factor == Wide::ONE && self.uses[&id] == 1 => Op::Fma(a, b, sum),
                (Some(sum), _) if factor == Wide::ONE => Op::Add(sum, term),
                (Some(sum), _) if factor == -Wide::ONE => Op::Sub(sum, term),
                (Some(sum), _) => Op::Fma(self.constant(factor), term, sum),
            };
            chains[index % count] = Some(self.push(op));
        }
        let mut sums: Vec<usize> = chains.into_iter().flatten().collect();
        while sums.len() > 1 {
            sums = sums
                .chunks(2)
                .map(|pair| if let [a, b] = *pair { self.push(Op::Add(a, b)) } else { pair[0] })
                .collect();
        }
        sums[0]
    }

    fn power(&mut self, base_id: Id, exponent: Wide) -> usize {
        let (mut base, size) = (self.place(base_id), exponent.value().abs());
        let positive = matches!(self.nodes[base_id], Node::Input(..=register::RHO));
        if size.fract() != 0.0 && exponent.value() != 0.5 && !positive {
            let (magnitude, floor) = (self.push(Op::Call(Function::Abs, base)), self.constant(SMALLEST_BASE));
            base = self.push(Op::Choose(false, [magnitude, floor, floor, base]));
        }
        if power_takes_exponential(size) {
            let (logarithm, exponent) = (self.push(Op::Call(Function::Ln, base)), self.constant(exponent));
            let product = self.push(Op::Mul(exponent, logarithm));
            return self.push(Op::Call(Function::Exp, product));
        }
        if exponent < Wide::ZERO {
            let one = self.constant(1.0);
            base = self.push(Op::Div(one, base));
        }
        // The bits of the exponent for 1/2, 1/4 and 1/8 each take one more square root.
        let (mut root, mut product) = (base, None);
        for bit in [4, 2, 1] {
            root = self.push(Op::Sqrt(root));
            if (8.0 * size) as u32 & bit != 0 {
                product = Some(product.map_or(root, |product| self.push(Op::Mul(product, root))));
            }
        }
        match product {
            Some(fraction) if size < 1.0 => fraction,
            Some(fraction) => {
                let whole = self.whole_power(base, size as u32);
                self.push(Op::Mul(whole, fraction))
            }
            None => self.whole_power(base, size as u32),
        }
    }

    /// `base` to a whole power, split at a power of two so that different exponents share their products.
    fn whole_power(&mut self, base: usize, exponent: u32) -> usize {
        if exponent <= 1 {
            return base;
        }
        let head = 1 << (exponent - 1).ilog2();
        let (a, b) = (self.whole_power(base, head), self.whole_power(base, exponent - head));
        self.push(Op::Mul(a, b))
    }
}
