//! The operators and the mathematical functions of the formula language, as graph nodes.
//!
//! To add a function, give it an arm in [`apply`] and a place in [`NAMES`]. If it can be written with the existing
//! nodes, as `sinh` is, that is all: its derivatives and its vector code follow.

use gssd_core::internal::{Arithmetic, LIMIT_SLACK};
use gssd_text::{Sentence, say};

use super::tree::Binary;
use crate::graph::{Expr, Function};

/// The functions that every formula can call. `sum` has its own syntax, and is here for the messages.
pub const NAMES: [&str; 15] =
    ["exp", "ln", "sqrt", "abs", "sin", "cos", "tan", "acos", "atan", "sinh", "cosh", "min", "max", "if", "sum"];

/// The name under which the function that Russian texts call `name` is known here.
pub fn usual_name(name: &str) -> &str {
    match name {
        "arctg" | "arctan" => "atan",
        "arccos" => "acos",
        "tg" => "tan",
        _ => name,
    }
}

/// The function `name` of [`NAMES`], applied to `arguments`. The error says how many arguments it takes.
pub fn apply<'g>(name: &str, arguments: &[Expr<'g>]) -> Result<Expr<'g>, Sentence> {
    Ok(match (name, arguments) {
        ("exp", [x]) => x.exp(),
        ("ln", [x]) => x.ln(),
        ("sqrt", [x]) => x.sqrt(),
        ("abs", [x]) => x.call(Function::Abs),
        ("sin", [x]) => x.call(Function::Sin),
        ("cos", [x]) => x.call(Function::Cos),
        ("tan", [x]) => x.call(Function::Sin) / x.call(Function::Cos),
        // The half-angle form keeps its digits near x = 1, where π/2 − asin x would cancel.
        ("acos", [x]) => ((-*x + 1.0) / (*x + 1.0)).sqrt().call(Function::Atan) * 2.0,
        ("atan", [x]) => x.call(Function::Atan),
        ("sinh", [x]) => (x.exp() - (-*x).exp()) * 0.5,
        ("cosh", [x]) => (x.exp() + (-*x).exp()) * 0.5,
        ("max", [first, rest @ ..]) if !rest.is_empty() => rest.iter().fold(*first, |a, &b| a.at_least(b)),
        ("min", [first, rest @ ..]) if !rest.is_empty() => rest.iter().fold(*first, |a, &b| b.less(a).select(b, a)),
        ("if", [cases @ .., otherwise]) if !cases.is_empty() && cases.len() % 2 == 0 => {
            cases.chunks(2).rfold(*otherwise, |rest, case| case[0].select(case[1], rest))
        }
        ("if", _) => {
            return Err(say!(
                "expected `if(condition, value, condition, value, …, otherwise)`",
                "ожидается `if(условие, значение, условие, значение, …, иначе)`"
            ));
        }
        ("min" | "max", _) => return Err(say!("expected two or more", "нужно не меньше двух")),
        _ => return Err(say!("expected one", "нужен один")),
    })
}

/// By how much the two sides of a comparison may differ, and still be equal to rounding.
///
/// The edges of regions lie at round numbers, which are just the states that users ask for. When such a state is found
/// from another pair of inputs, its T or p comes back a few bits to either side, and must still be on the edge.
fn rounding_margin<'g>(left: Expr<'g>, right: Expr<'g>) -> Expr<'g> {
    match (left - right).constant_term() {
        _ if left.as_constant().is_some() && right.as_constant().is_some() => left.constant(0.0),
        // The edge is that constant, on whichever side it is written: `T <= 500`, or `T - 500 <= 0`.
        Some(edge) => left.graph.constant(edge).call(Function::Abs) * LIMIT_SLACK,
        None => right.call(Function::Abs) * LIMIT_SLACK,
    }
}

/// Joins `operands`, from left to right, with the `operators` that stand between them.
///
/// Comparisons chain as on paper: `a < x < b` holds if `a < x` and `x < b` both do. With `slack`, two sides that differ
/// only by rounding count as equal.
pub fn chain<'g>(operators: impl Iterator<Item = Binary>, operands: &[Expr<'g>], slack: bool) -> Expr<'g> {
    let (mut so_far, zero) = (operands[0], operands[0].constant(0.0));
    for (count, (operator, pair)) in operators.zip(operands.windows(2)).enumerate() {
        let (left, right) = (pair[0], pair[1]);
        let margin = || if slack { rounding_margin(left, right) } else { zero };
        let and_the_earlier = |comparison| if count == 0 { comparison } else { so_far.select(comparison, zero) };
        so_far = match operator {
            Binary::Or => so_far.select(so_far, right),
            Binary::And => so_far.select(right, zero),
            Binary::Less => and_the_earlier(left.less(right - margin())),
            Binary::LessOrEqual => and_the_earlier(left.less_or_equal(right + margin())),
            Binary::Greater => and_the_earlier((right + margin()).less(left)),
            Binary::GreaterOrEqual => and_the_earlier((right - margin()).less_or_equal(left)),
            Binary::Add => so_far + right,
            Binary::Subtract => so_far - right,
            Binary::Multiply => so_far * right,
            Binary::Divide => so_far / right,
            Binary::Power => so_far.pow(right),
        };
    }
    so_far
}
