//! Straight-line programs: lists of instructions with no loops and no branches.
//!
//! [`compile`] makes one from graph nodes. The [`Interpreter`] runs it, or the module `emit` prints it as Rust.

mod bytecode;
mod compile;
mod interpreter;

pub use compile::compile;
pub use interpreter::Interpreter;

use gssd_core::internal::{Kernel, Row, ScalarKernel};

use crate::graph::{Constant, Function};
use crate::wide::Scalar;

/// One instruction. Operands are the places of earlier instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The value of an input register.
    Load(usize),
    Constant(Constant),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    /// a·b + c.
    Fma(usize, usize, usize),
    Neg(usize),
    Sqrt(usize),
    Call(Function, usize),
    /// With operands a, b, yes and no: yes if a < b, and otherwise no. If the flag is set, the test is a ≤ b.
    Choose(bool, [usize; 4]),
}

impl Op {
    pub fn operands(self) -> Vec<usize> {
        match self {
            Self::Load(_) | Self::Constant(_) => Vec::new(),
            Self::Neg(a) | Self::Sqrt(a) | Self::Call(_, a) => vec![a],
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Div(a, b) => vec![a, b],
            Self::Fma(a, b, c) => vec![a, b, c],
            Self::Choose(_, operands) => operands.to_vec(),
        }
    }
}

/// Instructions, and the registers that their results go to.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub ops: Vec<Op>,
    /// A register, and the instruction whose result it gets.
    pub stores: Vec<(usize, usize)>,
    /// The logarithms that only f needs. They may be taken as NaN unless the register `WITH_F` is set.
    pub optional: Vec<usize>,
}

/// The kernels that a substance has.
#[derive(Clone, Debug, Default)]
pub struct Programs {
    /// The kernels that run on several states at once.
    pub lanes: Vec<(Kernel, Program)>,
    /// A second form of the equation-of-state kernels, for one state with eight terms side by side.
    pub across_terms: Vec<(Kernel, Program)>,
    /// The coefficients of `across_terms`, eight to a column. Column i is loaded as register `register::COUNT + i`.
    pub columns: Vec<Row>,
    /// The kernels that run on one state at a time.
    pub scalar: Vec<(ScalarKernel, Program)>,
}

/// For each of `ops`, whether it is one of `places`, or one of those depends on it.
pub fn needed_for(ops: &[Op], places: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut is_needed = vec![false; ops.len()];
    places.into_iter().for_each(|place| is_needed[place] = true);
    for place in (0..ops.len()).rev() {
        if is_needed[place] {
            ops[place].operands().into_iter().for_each(|operand| is_needed[operand] = true);
        }
    }
    is_needed
}

impl Program {
    /// This program, whose first result is f, with its [`optional`](Self::optional) logarithms marked.
    pub fn with_optional_f(mut self) -> Self {
        let is_needed = needed_for(&self.ops, self.stores.iter().skip(1).map(|&(_, place)| place));
        let is_optional = |&place: &usize| !is_needed[place] && matches!(self.ops[place], Op::Call(Function::Ln, _));
        self.optional = (0..self.ops.len()).filter(is_optional).collect();
        self
    }

    /// Runs the program. `values` is scratch space.
    pub fn run<N: Scalar>(&self, registers: &mut [N], values: &mut Vec<N>) {
        values.resize(self.ops.len(), registers[0]);
        self.run_part(0..self.ops.len(), registers, values);
    }

    /// Runs only the instructions at `places`. `v` must have the results of the others already.
    #[inline(always)]
    pub fn run_part<N: Scalar>(&self, places: impl Iterator<Item = usize>, registers: &mut [N], v: &mut [N]) {
        for place in places {
            v[place] = match self.ops[place] {
                Op::Load(register) => registers[register],
                Op::Constant(constant) => N::of(constant.0),
                Op::Add(a, b) => v[a] + v[b],
                Op::Sub(a, b) => v[a] - v[b],
                Op::Mul(a, b) => v[a] * v[b],
                Op::Div(a, b) => v[a] / v[b],
                Op::Fma(a, b, c) => v[a] * v[b] + v[c],
                Op::Neg(a) => -v[a],
                Op::Sqrt(a) => v[a].sqrt(),
                Op::Call(function, a) => function.apply(v[a]),
                Op::Choose(or_equal, [a, b, yes, no]) => {
                    v[if v[a] < v[b] || (or_equal && v[a] == v[b]) { yes } else { no }]
                }
            };
        }
        for &(register, place) in &self.stores {
            registers[register] = v[place];
        }
    }

    /// For each instruction, the places of those that use its result.
    pub fn users(&self) -> Vec<Vec<usize>> {
        let mut users = vec![Vec::new(); self.ops.len()];
        for (place, op) in self.ops.iter().enumerate() {
            op.operands().into_iter().for_each(|operand| users[operand].push(place));
        }
        users
    }
}
