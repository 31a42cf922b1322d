//! From syntax trees to graph nodes: names are looked up, and sums are written out.

use std::collections::{BTreeMap, BTreeSet};

use gssd_core::internal::Arithmetic;

use super::{Binary, Formula, Kind, Tree};
use crate::graph::{Expr, Function, Operator};
use crate::mistake::Mistakes;
use crate::physics::Numbers;
use crate::read::Coefficient;
use crate::read::number::abridged;
use crate::spelling;
use crate::wide::Scalar;

/// The most operations in a formula, with its sums written out. Real ones have a few hundred.
pub const MAX_OPERATIONS: usize = 10_000;
/// Each `d(…)` can multiply the size of the graph, so it stops at this many nodes.
const MAX_NODES: usize = 200_000;

const FUNCTIONS: [&str; 12] = ["exp", "ln", "sqrt", "abs", "atan", "sinh", "cosh", "min", "max", "if", "sum", "d"];

/// The names that a formula can use.
pub struct Scope<'a, 'g> {
    numbers: Numbers<'g>,
    /// A name is `None` if its own line has a mistake.
    names: BTreeMap<String, Option<Expr<'g>>>,
    used: BTreeSet<String>,
    coefficients: &'a [Coefficient],
    /// Whether `d(…)` is allowed.
    derivatives: bool,
    operations: usize,
    mistakes: &'a mut Mistakes,
}

impl<'a, 'g> Scope<'a, 'g> {
    pub fn new(
        numbers: Numbers<'g>,
        variables: &[(&str, Expr<'g>)],
        coefficients: &'a [Coefficient],
        mistakes: &'a mut Mistakes,
    ) -> Self {
        let names = variables.iter().map(|&(name, value)| (name.to_owned(), Some(value))).collect();
        Self { numbers, names, used: BTreeSet::new(), coefficients, derivatives: false, operations: 0, mistakes }
    }

    pub fn with_derivatives(self) -> Self {
        Self { derivatives: true, ..self }
    }

    /// Lowers `formula` and gives those of `results` that it defines. It must define one.
    pub fn lower(mut self, formula: &Formula, results: &[&str]) -> Vec<Option<Expr<'g>>> {
        let before = self.mistakes.count();
        for statement in &formula.statements {
            let value = statement.value.as_ref().and_then(|tree| self.tree(tree));
            if self.names.insert(statement.name.clone(), value).is_some() {
                self.mistakes.add(
                    &statement.span,
                    format!("`{}` already has a meaning", abridged(&statement.name)),
                    "choose another name",
                );
            }
        }
        let sound = self.mistakes.count() == before && self.names.values().all(Option::is_some);
        // A name that nothing uses is most often a misspelt result, or a term left out of the total.
        for statement in
            formula.statements.iter().filter(|statement| sound && !results.contains(&statement.name.as_str()))
        {
            if !self.used.contains(&statement.name) {
                let cure = format!(
                    "use it below, or remove it; as a result, {}",
                    spelling::expected(&statement.name, results)
                );
                self.mistakes.add(&statement.span, format!("`{}` is never used", abridged(&statement.name)), cure);
            }
        }
        if self.mistakes.count() == before && !results.iter().any(|result| self.names.contains_key(*result)) {
            self.mistakes.add(
                &formula.span,
                "this formula gives no result",
                format!("expected a line `{} = …`", results[0]),
            );
        }
        results.iter().map(|result| self.names.get(*result).copied().flatten()).collect()
    }

    fn tree(&mut self, tree: &Tree) -> Option<Expr<'g>> {
        self.operations += 1;
        if self.operations > MAX_OPERATIONS {
            let what = format!("the formula has more than {MAX_OPERATIONS} operations");
            return if self.operations == MAX_OPERATIONS + 1 {
                self.mistakes.fail(&tree.span, what, "shorten it, or its sums")
            } else {
                None
            };
        }
        let value = match &tree.kind {
            Kind::Number(number) => self.numbers.of(number),
            Kind::Name(name) => self.name(name, tree)?,
            Kind::Indexed(name, index) => self.coefficient(name, index, tree)?,
            Kind::Call(name, arguments) => self.call(name, arguments, tree)?,
            Kind::Sum(index, parts) => self.sum(index, parts, tree)?,
            Kind::Negate(inner) => -self.tree(inner)?,
            Kind::Not(inner) => self.tree(inner).map(|inner| inner.less(inner.constant(0.0), true))?,
            Kind::Chain(first, rest) => {
                let mut operands = self.all(std::iter::once(&**first).chain(rest.iter().map(|link| &link.1)))?;
                // An exponent being fitted is no longer a whole number, and the 2 of (ω − 1)² must still be found.
                if self.numbers.free.is_some() && rest[0].0 == Binary::Power && operands[1].as_constant().is_none() {
                    operands[0] = operands[0].call(Function::Abs);
                }
                let links = rest.iter().zip(operands.windows(2));
                links
                    .enumerate()
                    .fold(operands[0], |so_far, (count, (link, pair))| binary(link.0, so_far, pair, count == 0))
            }
        };
        match value.as_constant() {
            Some(constant) if !constant.value().is_finite() => self.mistakes.fail(
                &tree.span,
                "this has no finite value",
                "is it a division by zero, or the root or logarithm of a negative number?",
            ),
            _ => Some(value),
        }
    }

    /// Lowers every tree, so that each one's mistakes are found.
    fn all<'t>(&mut self, trees: impl IntoIterator<Item = &'t Tree>) -> Option<Vec<Expr<'g>>> {
        trees.into_iter().map(|tree| self.tree(tree)).collect::<Vec<_>>().into_iter().collect()
    }

    fn name(&mut self, name: &str, tree: &Tree) -> Option<Expr<'g>> {
        if let Some(&value) = self.names.get(name) {
            self.used.insert(name.to_owned());
            return value;
        }
        let column = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let expected = match self.coefficients.iter().find(|cell| cell.name == name || cell.name == column) {
            Some(cell) => format!(
                "`{0}` is a column of the table: write an index in brackets, as in `{0}[{1}]`",
                cell.name, cell.index
            ),
            None if FUNCTIONS.contains(&name) && name != "d" => format!("write its argument in brackets: `{name}(x)`"),
            None => spelling::expected(name, &self.names.keys().map(String::as_str).collect::<Vec<_>>()),
        };
        self.mistakes.fail(&tree.span, format!("unknown name `{}`", abridged(name)), expected)
    }

    fn whole(&mut self, tree: &Tree) -> Option<i64> {
        match self.tree(tree)?.as_constant().map(Scalar::value) {
            Some(value) if value.fract() == 0.0 && value.abs() < 1e9 => Some(value as i64),
            _ => self.mistakes.fail(&tree.span, "this is not a whole number", "expected a row's index"),
        }
    }

    fn coefficient(&mut self, name: &str, index: &Tree, tree: &Tree) -> Option<Expr<'g>> {
        let index = self.whole(index)?;
        if let Some(cell) = self.coefficients.iter().find(|cell| cell.index == index && cell.name == name) {
            return Some(self.numbers.of(&cell.number));
        }
        let columns: BTreeSet<&str> = self.coefficients.iter().map(|cell| cell.name.as_str()).collect();
        let expected = match columns.len() {
            0 => "add a table of `coefficients` to this section".to_owned(),
            _ if columns.contains(name) => "that row is absent or empty".to_owned(),
            _ => spelling::expected(name, &Vec::from_iter(columns)),
        };
        self.mistakes.fail(&tree.span, format!("the table has no `{}[{index}]`", abridged(name)), expected)
    }

    fn sum(&mut self, index: &str, [first, last, body]: &[Tree; 3], tree: &Tree) -> Option<Expr<'g>> {
        let (graph, first, last) = (self.numbers.graph, self.whole(first)?, self.whole(last)?);
        if first > last || self.names.contains_key(index) {
            return self.mistakes.fail(
                &tree.span,
                "this sum is malformed",
                "expected an index with a name of its own, running upwards",
            );
        }
        let terms: Option<Vec<_>> = (first..=last)
            .map(|value| {
                self.names.insert(index.to_owned(), Some(graph.constant(value as f64)));
                self.tree(body)
            })
            .collect();
        self.names.remove(index);
        Some(graph.sum(terms?))
    }

    fn call(&mut self, name: &str, arguments: &[Tree], tree: &Tree) -> Option<Expr<'g>> {
        let values = self.all(arguments);
        let known = &FUNCTIONS[..FUNCTIONS.len() - usize::from(!self.derivatives)];
        let name = if name == "arctg" { "atan" } else { name };
        if !known.contains(&name) {
            let expected = if self.names.contains_key(name) {
                "write `*` before the bracket".to_owned()
            } else if matches!(name, "lg" | "log" | "log10") {
                "write `ln(x)` for the natural logarithm, and `ln(x) / ln(10)` for the decimal one".to_owned()
            } else {
                spelling::expected(name, known)
            };
            return self.mistakes.fail(&tree.span, format!("unknown function `{}`", abridged(name)), expected);
        }
        Some(match (name, &values?[..]) {
            ("exp", [x]) => x.exp(),
            ("ln", [x]) => x.ln(),
            ("sqrt", [x]) => x.sqrt(),
            ("abs", [x]) => x.call(Function::Abs),
            ("atan", [x]) => x.call(Function::Atan),
            ("sinh", [x]) => (x.exp() - (-*x).exp()) * 0.5,
            ("cosh", [x]) => (x.exp() + (-*x).exp()) * 0.5,
            ("d", [x]) if x.graph.nodes().len() < MAX_NODES => x.derive(Operator::Omega),
            ("d", [_]) => return self.mistakes.fail(&tree.span, "this derivative is too large", "nest fewer of them"),
            ("max", [first, rest @ ..]) if !rest.is_empty() => rest.iter().fold(*first, |a, &b| a.at_least(b)),
            ("min", [first, rest @ ..]) if !rest.is_empty() => {
                rest.iter().fold(*first, |a, &b| b.less(a, false).select(b, a))
            }
            ("if", [cases @ .., otherwise]) if !cases.is_empty() && cases.len() % 2 == 0 => {
                cases.chunks(2).rfold(*otherwise, |rest, case| case[0].select(case[1], rest))
            }
            _ => {
                let expected = match name {
                    "if" => "expected `if(condition, value, condition, value, …, otherwise)`",
                    "min" | "max" => "expected two or more",
                    _ => "expected one",
                };
                return self.mistakes.fail(
                    &tree.span,
                    format!("`{name}` can't have {} arguments", arguments.len()),
                    expected,
                );
            }
        })
    }
}

/// One link of a chain, between the operands of `pair`. Comparisons chain as in `a < x < b`.
fn binary<'g>(operator: Binary, so_far: Expr<'g>, pair: &[Expr<'g>], is_first: bool) -> Expr<'g> {
    let (left, right, zero) = (pair[0], pair[1], so_far.constant(0.0));
    let chained = |comparison: Expr<'g>| if is_first { comparison } else { so_far.select(comparison, zero) };
    match operator {
        Binary::Or => so_far.select(so_far, right),
        Binary::And => so_far.select(right, zero),
        Binary::Less => chained(left.less(right, false)),
        Binary::LessOrEqual => chained(left.less(right, true)),
        Binary::Greater => chained(right.less(left, false)),
        Binary::GreaterOrEqual => chained(right.less(left, true)),
        Binary::Add => so_far + right,
        Binary::Subtract => so_far - right,
        Binary::Multiply => so_far * right,
        Binary::Divide => so_far / right,
        Binary::Power => so_far.pow(right),
    }
}
