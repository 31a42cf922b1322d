//! The order in which a kernel's instructions are written out. The compiler mostly keeps it.
//!
//! The slow instructions come first, each as early as it can, with the exponentials and the logarithms in groups.
//! The rest, which turn their results into derivatives and add those up, come last, one term of the equation after
//! another. The running sums then stay in registers. Sum after sum, every term would go through memory.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::graph::Function;
use crate::program::{Op, Program, needed_for};

/// The most exponentials or logarithms that a single state takes in one vector.
const GROUP: usize = 8;

/// The places of `program`, as statements in order. A statement is one instruction, or a group of exponentials or logarithms.
pub fn statements(Program { ops, optional, .. }: &Program) -> Vec<Vec<usize>> {
    let is_slow = |op: Op| is_grouped(op) || matches!(op, Op::Div(..) | Op::Sqrt(_));
    let feeds_slow = awaited_by(ops, is_slow);
    let is_early = |place: usize| feeds_slow[place] || is_slow(ops[place]) || ops[place].operands().is_empty();

    let depths = depths(ops);
    let stage = |place: usize| {
        // ln θ starts the longest chain, so logarithms go before exponentials unless they are optional.
        let is_exponential = matches!(ops[place], Op::Call(Function::Exp, _));
        (depths[place], !is_grouped(ops[place]), optional.contains(&place), is_exponential)
    };
    let mut early: Vec<usize> = (0..ops.len()).filter(|&place| is_early(place)).collect();
    early.sort_by_key(|&place| stage(place));
    let groups = early.chunk_by(|&a, &b| is_grouped(ops[a]) && stage(a) == stage(b)).flat_map(|run| run.chunks(GROUP));
    let late = with_few_registers(ops, |place| !is_early(place));
    groups.chain(late.chunks(1)).map(<[usize]>::to_vec).collect()
}

/// Whether `op` is slow enough that several of its kind should be taken together.
fn is_grouped(op: Op) -> bool {
    matches!(op, Op::Call(Function::Exp | Function::Ln, _))
}

/// For each of `ops`, whether an instruction of the `kind` depends on it.
fn awaited_by(ops: &[Op], kind: impl Fn(Op) -> bool) -> Vec<bool> {
    needed_for(ops, ops.iter().filter(|&&op| kind(op)).flat_map(|op| op.operands()))
}

/// The *depth* of each of `ops`: the longest chain of exponentials and logarithms that it depends on. Those of one depth
/// are independent of each other, so they can be taken in groups. A logarithm that none of them waits for joins the last.
fn depths(ops: &[Op]) -> Vec<usize> {
    let is_awaited = awaited_by(ops, is_grouped);
    let with_logarithms_at = |last: usize| {
        let mut depths: Vec<usize> = Vec::with_capacity(ops.len());
        for (&op, &is_awaited) in ops.iter().zip(&is_awaited) {
            let earliest = op.operands().into_iter().map(|place| depths[place]).max().unwrap_or(0);
            let can_wait = matches!(op, Op::Call(Function::Ln, _)) && !is_awaited;
            depths.push((earliest + usize::from(is_grouped(op))).max(if can_wait { last } else { 0 }));
        }
        depths
    };
    with_logarithms_at(with_logarithms_at(0).into_iter().max().unwrap_or(0))
}

/// The places that are `included`, in an order that keeps few values alive. All others count as computed already.
///
/// Of the instructions whose operands are ready, one that is the last user of an operand goes first, since its result
/// can take that register. Otherwise the one goes first that starts the longest chain.
fn with_few_registers(ops: &[Op], included: impl Fn(usize) -> bool) -> Vec<usize> {
    let operands: Vec<BTreeSet<usize>> =
        ops.iter().map(|op| op.operands().into_iter().filter(|&operand| included(operand)).collect()).collect();
    let (mut users, mut chain_length) = (vec![Vec::new(); ops.len()], vec![0_usize; ops.len()]);
    for place in (0..ops.len()).rev() {
        for &operand in &operands[place] {
            users[operand].push(place);
            chain_length[operand] = chain_length[operand].max(chain_length[place] + 1);
        }
    }
    let mut waits_for: Vec<usize> = operands.iter().map(BTreeSet::len).collect();
    let mut uses_left: Vec<usize> = users.iter().map(Vec::len).collect();
    let mut ready: BTreeSet<usize> = (0..ops.len()).filter(|&place| included(place) && waits_for[place] == 0).collect();
    let mut order = Vec::new();
    while let Some(&next) = ready.iter().max_by_key(|&&place| {
        let freed = operands[place].iter().filter(|&&operand| uses_left[operand] == 1).count();
        (freed, chain_length[place], Reverse(place))
    }) {
        ready.remove(&next);
        order.push(next);
        operands[next].iter().for_each(|&operand| uses_left[operand] -= 1);
        for &user in &users[next] {
            waits_for[user] -= 1;
            if waits_for[user] == 0 {
                ready.insert(user);
            }
        }
    }
    order
}
