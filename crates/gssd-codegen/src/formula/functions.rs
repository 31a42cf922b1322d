//! The operators and the mathematical functions of the formula language, as graph nodes.
//!
//! To add a function, give it an arm in [`apply`] and a place in [`NAMES`]. If it can be written with the existing
//! nodes, as `sinh` is, that is all: its derivatives and its vector code follow.

use gssd_core::internal::Arithmetic;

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
pub fn apply<'g>(name: &str, arguments: &[Expr<'g>]) -> Result<Expr<'g>, &'static str> {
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
        ("if", _) => return Err("expected `if(condition, value, condition, value, …, otherwise)`"),
        ("min" | "max", _) => return Err("expected two or more"),
        _ => return Err("expected one"),
    })
}

/// Joins `operands`, from left to right, with the `operators` that stand between them.
///
/// Comparisons chain as on paper: `a < x < b` holds if `a < x` and `x < b` both do.
pub fn chain<'g>(operators: impl Iterator<Item = Binary>, operands: &[Expr<'g>]) -> Expr<'g> {
    let (mut so_far, zero) = (operands[0], operands[0].constant(0.0));
    for (count, (operator, pair)) in operators.zip(operands.windows(2)).enumerate() {
        let (left, right) = (pair[0], pair[1]);
        let and_the_earlier = |comparison| if count == 0 { comparison } else { so_far.select(comparison, zero) };
        so_far = match operator {
            Binary::Or => so_far.select(so_far, right),
            Binary::And => so_far.select(right, zero),
            Binary::Less => and_the_earlier(left.less(right)),
            Binary::LessOrEqual => and_the_earlier(left.less_or_equal(right)),
            Binary::Greater => and_the_earlier(right.less(left)),
            Binary::GreaterOrEqual => and_the_earlier(right.less_or_equal(left)),
            Binary::Add => so_far + right,
            Binary::Subtract => so_far - right,
            Binary::Multiply => so_far * right,
            Binary::Divide => so_far / right,
            Binary::Power => so_far.pow(right),
        };
    }
    so_far
}
