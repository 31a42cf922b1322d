//! A [`Program`] rearranged for the interpreter, and the loop that runs it on vectors.
//!
//! An interpreter that decodes every instruction spends most of its time on that. Here the instructions are sorted into
//! *runs* of one operation each, as long as their dependences allow, so that decoding happens once for a run and the
//! run is a tight loop. A kernel of several hundred instructions has a few dozen runs.
//!
//! Intermediate values live in *slots* of one or two vectors each. A slot is used again as soon as its value is dead, which keeps
//! the whole working set in the first-level cache.

use std::collections::BTreeMap;

use gssd_core::internal::Real;

use super::{Op, Program};
use crate::graph::Function;
use crate::wide::Scalar;

/// What an instruction does. `a` to `d` are its operands, and `k` is its constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Operation {
    /// k.
    Constant,
    /// a + b.
    Add,
    /// a − b.
    Subtract,
    /// a·b.
    Multiply,
    /// a·b + c.
    MultiplyAdd,
    /// a + k.
    AddConstant,
    /// k·a.
    Scale,
    /// k·a + b.
    ScaleAdd,
    /// a·b + k.
    MultiplyAddConstant,
    /// a/b.
    Divide,
    /// c where a < b, and d elsewhere.
    IfLess,
    /// c where a ≤ b, and d elsewhere.
    IfLessOrEqual,
    Sqrt,
    Abs,
    Exp,
    Ln,
    /// A logarithm that only f needs.
    OptionalLn,
    Atan,
    Sin,
    Cos,
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    /// The slot that gets the result.
    to: u32,
    /// The slots of the operands. Those that the operation doesn't have are zero.
    from: [u32; 4],
    k: f64,
}

/// Instructions of one operation, to be run in order.
#[derive(Clone, Debug)]
struct Run {
    operation: Operation,
    instructions: Vec<Instruction>,
}

/// A program that is ready to run.
#[derive(Clone, Debug)]
pub struct Bytecode {
    /// The register that is to be loaded into each of the first slots.
    pub inputs: Vec<usize>,
    /// Each register that gets a result, and the slot where that result is left.
    pub outputs: Vec<(usize, usize)>,
    /// How many slots the program needs.
    pub slots: usize,
    runs: Vec<Run>,
}

/// An instruction whose operands are still places in the program, and not yet slots.
struct Step {
    operation: Operation,
    operands: Vec<usize>,
    k: f64,
}

/// The step that does `ops[place]`, with a constant operand folded in where an operation has room for one.
/// A load is no step.
fn step(Program { ops, optional, .. }: &Program, place: usize) -> Option<Step> {
    let constant = |place: usize| if let Op::Constant(value) = ops[place] { Some(value.0.value()) } else { None };
    let with = |operation, operands: &[usize], k| Some(Step { operation, operands: operands.to_vec(), k });
    let plain = |operation| with(operation, &ops[place].operands(), 0.0);
    match ops[place] {
        Op::Load(_) => None,
        Op::Constant(value) => with(Operation::Constant, &[], value.0.value()),
        Op::Add(a, b) | Op::Add(b, a) if let Some(k) = constant(b) => with(Operation::AddConstant, &[a], k),
        Op::Mul(a, b) | Op::Mul(b, a) if let Some(k) = constant(b) => with(Operation::Scale, &[a], k),
        Op::Fma(a, b, c) | Op::Fma(b, a, c) if let Some(k) = constant(b) => with(Operation::ScaleAdd, &[a, c], k),
        Op::Fma(a, b, c) if let Some(k) = constant(c) => with(Operation::MultiplyAddConstant, &[a, b], k),
        Op::Neg(a) => with(Operation::Scale, &[a], -1.0),
        Op::Add(..) => plain(Operation::Add),
        Op::Sub(..) => plain(Operation::Subtract),
        Op::Mul(..) => plain(Operation::Multiply),
        Op::Fma(..) => plain(Operation::MultiplyAdd),
        Op::Div(..) => plain(Operation::Divide),
        Op::Sqrt(_) => plain(Operation::Sqrt),
        Op::Choose(false, _) => plain(Operation::IfLess),
        Op::Choose(true, _) => plain(Operation::IfLessOrEqual),
        Op::Call(Function::Abs, _) => plain(Operation::Abs),
        Op::Call(Function::Exp, _) => plain(Operation::Exp),
        Op::Call(Function::Ln, _) if optional.contains(&place) => plain(Operation::OptionalLn),
        Op::Call(Function::Ln, _) => plain(Operation::Ln),
        Op::Call(Function::Atan, _) => plain(Operation::Atan),
        Op::Call(Function::Sin, _) => plain(Operation::Sin),
        Op::Call(Function::Cos, _) => plain(Operation::Cos),
    }
}

/// The places of the steps that are `used`, in runs of one operation, each after the steps that it depends on.
///
/// Each run takes the operation that has the most steps ready, and goes on while its own results make more ready.
fn schedule(steps: &[Option<Step>], used: impl Fn(usize) -> bool) -> Vec<(Operation, Vec<usize>)> {
    let (mut waits_for, mut users) = (vec![0; steps.len()], vec![Vec::new(); steps.len()]);
    let mut ready: BTreeMap<Operation, Vec<usize>> = BTreeMap::new();
    for (place, step) in steps.iter().enumerate().filter(|&(place, _)| used(place)) {
        let Some(step) = step else { continue };
        for &operand in step.operands.iter().filter(|&&operand| steps[operand].is_some()) {
            waits_for[place] += 1;
            users[operand].push((step.operation, place));
        }
        if waits_for[place] == 0 {
            ready.entry(step.operation).or_default().push(place);
        }
    }
    let mut runs = Vec::new();
    while let Some((&operation, _)) = ready.iter().max_by_key(|(_, places)| places.len()) {
        let mut run = Vec::new();
        while let Some(places) = ready.remove(&operation) {
            for &(users_operation, user) in places.iter().flat_map(|&place| &users[place]) {
                waits_for[user] -= 1;
                if waits_for[user] == 0 {
                    ready.entry(users_operation).or_default().push(user);
                }
            }
            run.extend(places);
        }
        runs.push((operation, run));
    }
    runs
}

impl Bytecode {
    pub fn new(program: &Program) -> Self {
        let steps: Vec<Option<Step>> = (0..program.ops.len()).map(|place| step(program, place)).collect();
        // A result counts as one use more, so that its slot is never given away.
        let mut uses = vec![0_usize; steps.len()];
        let operands = steps.iter().flatten().flat_map(|step| step.operands.iter().copied());
        operands.chain(program.stores.iter().map(|&(_, place)| place)).for_each(|place| uses[place] += 1);

        let (mut slot_of, mut inputs) = (vec![0_u32; steps.len()], Vec::new());
        for (place, op) in program.ops.iter().enumerate() {
            if let Op::Load(register) = *op {
                slot_of[place] = inputs.len() as u32;
                inputs.push(register);
            }
        }
        let (mut slots, mut free, mut runs) = (inputs.len() as u32, Vec::new(), Vec::new());
        for (operation, places) in schedule(&steps, |place| uses[place] > 0) {
            let mut instructions = Vec::new();
            for (place, step) in places.into_iter().filter_map(|place| Some((place, steps[place].as_ref()?))) {
                let from = std::array::from_fn(|index| step.operands.get(index).map_or(0, |&operand| slot_of[operand]));
                for &operand in &step.operands {
                    uses[operand] -= 1;
                    if uses[operand] == 0 {
                        free.push(slot_of[operand]);
                    }
                }
                slot_of[place] = free.pop().unwrap_or_else(|| {
                    slots += 1;
                    slots - 1
                });
                instructions.push(Instruction { to: slot_of[place], from, k: step.k });
            }
            runs.push(Run { operation, instructions });
        }
        let outputs = program.stores.iter().map(|&(register, place)| (register, slot_of[place] as usize)).collect();
        Self { inputs, outputs, slots: slots as usize, runs }
    }

    /// Runs the program on `slots`, whose first ones hold its inputs. `like` is any value of the lanes to work in.
    /// A slot has `PARTS` of them, and `load` and `store` move one. Both must be `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R: Real, Slot, const PARTS: usize>(
        &self,
        slots: &mut [Slot],
        like: R,
        with_f: bool,
        load: impl Fn(&Slot, usize) -> R,
        store: impl Fn(R, &mut Slot, usize),
    ) {
        for Run { operation, instructions } in &self.runs {
            // A loop over the run. It binds the operands that are named, and the constant if that is.
            macro_rules! each {
                (|$($operand:ident),* $(; $k:ident)?| $result:expr) => {
                    for instruction in instructions {
                        let [$($operand,)* ..] = instruction.from;
                        $(let $k = like.constant(instruction.k);)?
                        for part in 0..PARTS {
                            $(let $operand = load(&slots[$operand as usize], part);)*
                            store($result, &mut slots[instruction.to as usize], part);
                        }
                    }
                };
            }
            match operation {
                Operation::Constant => each!(|; k| k),
                Operation::Add => each!(|a, b| a + b),
                Operation::Subtract => each!(|a, b| a - b),
                Operation::Multiply => each!(|a, b| a * b),
                Operation::MultiplyAdd => each!(|a, b, c| a.fma(b, c)),
                Operation::AddConstant => each!(|a; k| a + k),
                Operation::Scale => each!(|a; k| k * a),
                Operation::ScaleAdd => each!(|a, b; k| k.fma(a, b)),
                Operation::MultiplyAddConstant => each!(|a, b; k| a.fma(b, k)),
                Operation::Divide => each!(|a, b| a / b),
                Operation::IfLess => each!(|a, b, c, d| R::select(a.lt(b), c, d)),
                Operation::IfLessOrEqual => each!(|a, b, c, d| R::select(a.le(b), c, d)),
                Operation::Sqrt => each!(|a| a.sqrt()),
                Operation::Abs => each!(|a| a.abs()),
                Operation::Exp => each!(|a| a.exp()),
                Operation::OptionalLn if !with_f => each!(|; k| k + f64::NAN),
                Operation::Ln | Operation::OptionalLn => each!(|a| a.ln()),
                Operation::Atan => each!(|a| a.atan()),
                Operation::Sin => each!(|a| a.sin()),
                Operation::Cos => each!(|a| a.cos()),
            }
        }
    }
}
