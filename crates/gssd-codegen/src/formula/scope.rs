//! Lowering a formula: its syntax trees become graph nodes, its names are looked up, and its sums are written out.

use std::collections::{BTreeMap, BTreeSet};

use gssd_core::internal::Arithmetic;
use gssd_text::{Sentence, say};

use super::functions;
use super::numbers::Numbers;
use super::tree::{Binary, Kind, Statement, Sum, Tree};
use crate::graph::{Expr, Function, Operator};
use crate::mistake::{MAX_SHOWN, Mistakes};
use crate::notation::Coefficient;
use crate::notation::coefficients::reference;
use crate::notation::signs::abridged;
use crate::spelling;
use crate::wide::Scalar;

/// The most operations in a formula, with its sums written out. Real ones have a few hundred.
pub const MAX_OPERATIONS: usize = 10_000;
/// A call of `drho_dp(…)` copies the whole equation of state, so it counts as this many operations.
const OPERATIONS_OF_A_STATE: usize = 1000;
/// Each `d(…)` can multiply the size of the graph, so it is refused once the graph has this many nodes.
const MAX_NODES: usize = 200_000;

/// The meaning of a name that a formula uses and does not define.
pub enum Meaning<'g> {
    Value(Expr<'g>),
    /// The name is a real one, but can't be used in this formula. The text says why.
    NotHere(Sentence),
    /// The name stands for a line that has a mistake, which is reported there.
    Faulty,
    Unknown,
}

/// What the section that holds a formula offers to it.
pub trait Surroundings<'g> {
    /// The meaning of `name`.
    fn meaning(&self, name: &str) -> Meaning<'g>;
    /// Whether the formula may not define `name` itself. Any other name gives way to the formula's own.
    fn is_reserved(&self, name: &str) -> bool;
    /// Every name that has a value, for the messages.
    fn names(&self) -> Vec<String>;
    /// ∂ρ/∂p at the state's density and the temperature `t`, or the reason why this formula can't ask for it.
    fn drho_dp_at(&self, t: Expr<'g>) -> Result<Expr<'g>, Sentence>;
    /// Whether the formula may take derivatives with `d(…)`.
    fn allows_derivatives(&self) -> bool;
    /// Whether a comparison takes two sides that differ only by rounding to be equal.
    fn has_slack(&self) -> bool;
}

/// The names that a lowered formula defines.
pub struct Definitions<'g> {
    /// The value of each name; `None` if its line has a mistake.
    pub values: BTreeMap<String, Option<Expr<'g>>>,
    /// The formula's own names that one of its later lines uses.
    pub used: BTreeSet<String>,
    /// The names that it takes from its surroundings, with their values.
    pub borrowed: BTreeMap<String, Expr<'g>>,
}

impl<'g> Definitions<'g> {
    /// The value of `name`, if the formula defines it with no mistake.
    pub fn get(&self, name: &str) -> Option<Expr<'g>> {
        self.values.get(name).copied().flatten()
    }
}

/// Lowers the `statements` of a formula, in which `b[i]` refers to `coefficients`.
pub fn lower<'g>(
    statements: &[Statement],
    coefficients: &[Coefficient],
    surroundings: &dyn Surroundings<'g>,
    numbers: Numbers<'g>,
    mistakes: &mut Mistakes,
) -> Definitions<'g> {
    let defined = Definitions { values: BTreeMap::new(), used: BTreeSet::new(), borrowed: BTreeMap::new() };
    let own_names = statements.iter().map(|statement| statement.name.as_str()).collect();
    let mut scope = Scope { own_names, coefficients, surroundings, numbers, defined, operations: 0, mistakes };
    for statement in statements {
        let value = statement.value.as_ref().and_then(|tree| scope.tree(tree));
        if scope.is_taken(&statement.name) {
            let what =
                say!("`{name}` already has a meaning", "имя `{name}` уже занято"; name = abridged(&statement.name));
            scope.mistakes.add(&statement.span, what, say!("choose another name", "выберите другое имя"));
        }
        scope.defined.values.insert(statement.name.clone(), value);
    }
    scope.defined
}

/// The state of lowering one formula. A method gives `None` once it, or a method that it calls, has recorded a mistake.
struct Scope<'a, 'g> {
    /// Every name that the formula defines, on an earlier line or a later one.
    own_names: BTreeSet<&'a str>,
    coefficients: &'a [Coefficient],
    surroundings: &'a dyn Surroundings<'g>,
    numbers: Numbers<'g>,
    /// The names defined so far, and the index of each sum that is being written out.
    defined: Definitions<'g>,
    operations: usize,
    mistakes: &'a mut Mistakes,
}

impl<'g> Scope<'_, 'g> {
    fn is_taken(&self, name: &str) -> bool {
        self.defined.values.contains_key(name) || self.surroundings.is_reserved(name)
    }

    /// Counts `operations` towards the limit, and records the mistake once when they pass it.
    fn spend(&mut self, operations: usize, tree: &Tree) -> Option<()> {
        let was_within = self.operations <= MAX_OPERATIONS;
        self.operations += operations;
        if was_within && self.operations > MAX_OPERATIONS {
            let what = say!(
                "the formula has more than {MAX_OPERATIONS} operations",
                "в формуле больше {MAX_OPERATIONS} действий"
            );
            self.mistakes.add(&tree.span, what, say!("shorten it, or its sums", "сократите её или её суммы"));
        }
        (self.operations <= MAX_OPERATIONS).then_some(())
    }

    fn tree(&mut self, tree: &Tree) -> Option<Expr<'g>> {
        self.spend(1, tree)?;
        let value = match &tree.kind {
            Kind::Number(number) => self.numbers.of(number),
            Kind::Name(name) => self.name(name, tree)?,
            Kind::Indexed(name, indices) => self.coefficient(name, indices, tree)?,
            Kind::Call(name, arguments) => self.call(name, arguments, tree)?,
            Kind::Sum(sum) => self.sum(sum, tree)?,
            Kind::Negate(inner) => -self.tree(inner)?,
            Kind::Not(inner) => self.tree(inner).map(|inner| inner.less_or_equal(inner.constant(0.0)))?,
            Kind::Chain(first, rest) => {
                let mut operands =
                    self.all(std::iter::once(&**first).chain(rest.iter().map(|(_, operand)| operand)))?;
                // While the check varies an exponent, such as the 2 of (ω − 1)², the power goes through a logarithm.
                // The base must then not be negative.
                if self.numbers.free.is_some() && rest[0].0 == Binary::Power && operands[1].as_constant().is_none() {
                    operands[0] = operands[0].call(Function::Abs);
                }
                functions::chain(rest.iter().map(|(operator, _)| *operator), &operands, self.surroundings.has_slack())
            }
        };
        match value.as_constant() {
            Some(constant) if !constant.value().is_finite() => self.mistakes.fail(
                &tree.span,
                say!("this has no finite value", "у этого выражения нет конечного значения"),
                say!(
                    "is it a division by zero, or the root or logarithm of a negative number?",
                    "нет ли здесь деления на нуль, корня или логарифма отрицательного числа?"
                ),
            ),
            _ => Some(value),
        }
    }

    /// Lowers every one of `trees`, even after one has failed, so that all their mistakes are found in one run.
    fn all<'t>(&mut self, trees: impl IntoIterator<Item = &'t Tree>) -> Option<Vec<Expr<'g>>> {
        trees.into_iter().map(|tree| self.tree(tree)).collect::<Vec<_>>().into_iter().collect()
    }

    fn name(&mut self, name: &str, tree: &Tree) -> Option<Expr<'g>> {
        if let Some(&value) = self.defined.values.get(name) {
            self.defined.used.insert(name.to_owned());
            return value;
        } else if let Some(&value) = self.defined.borrowed.get(name) {
            // A name such as `lambda` stands for a whole formula, which is lowered only at its first use.
            return Some(value);
        }
        let (shown, is_reserved) = (abridged(name), self.surroundings.is_reserved(name));
        if !is_reserved && self.own_names.contains(name) {
            let what = say!("`{shown}` is used before it is defined", "`{shown}` используется раньше, чем определено");
            return self.mistakes.fail(
                &tree.span,
                what,
                say!(
                    "a line can use only the names that are defined above it",
                    "в строке можно использовать только имена, определённые выше"
                ),
            );
        }
        // Beside a column `A`, the name `A1` is more likely a slip for `A[1]` than the standards' complex A1.
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let column = self.coefficients.iter().find(|cell| !is_reserved && (cell.name == name || cell.name == stem));
        let expected = match (column, self.surroundings.meaning(name)) {
            (Some(cell), _) => {
                say!("`{column}` is a column of the table: write an index in brackets, as in `{example}`", "`{column}` — столбец таблицы: укажите индекс в скобках, например `{example}`"; column = cell.name, example = cell.reference())
            }
            (None, Meaning::Value(value)) => {
                self.defined.borrowed.insert(name.to_owned(), value);
                return Some(value);
            }
            (None, Meaning::Faulty) => return None,
            (None, Meaning::NotHere(why)) => {
                return self.mistakes.fail(
                    &tree.span,
                    say!("`{shown}` can't be used here", "`{shown}` здесь использовать нельзя"),
                    why,
                );
            }
            _ if functions::NAMES.contains(&name) => {
                say!("write its argument in brackets: `{name}(x)`", "пишите аргумент в скобках: `{name}(x)`")
            }
            // The search for a similar name reads every name, and would take quadratic time over mistakes that aren't shown.
            _ if self.mistakes.count() > MAX_SHOWN => say!("define it on a line above", "определите его в строке выше"),
            _ => {
                let known: BTreeSet<String> =
                    self.defined.values.keys().cloned().chain(self.surroundings.names()).collect();
                spelling::expected(name, &known.iter().map(String::as_str).collect::<Vec<_>>())
            }
        };
        self.mistakes.fail(&tree.span, say!("unknown name `{shown}`", "неизвестное имя `{shown}`"), expected)
    }

    fn whole_number(&mut self, tree: &Tree) -> Option<i64> {
        match self.tree(tree)?.as_constant().map(Scalar::value) {
            Some(value) if value.fract() == 0.0 && value.abs() < 1e9 => Some(value as i64),
            _ => self.mistakes.fail(
                &tree.span,
                say!("this is not a whole number", "это не целое число"),
                say!(
                    "expected a row's index; between two indices, put a space after the comma",
                    "ожидается индекс строки; между двумя индексами после запятой ставьте пробел"
                ),
            ),
        }
    }

    fn coefficient(&mut self, name: &str, indices: &[Tree], tree: &Tree) -> Option<Expr<'g>> {
        let all = self.coefficients;
        let cells = || all.iter().filter(|cell| cell.name == name);
        let indices = match indices {
            // In `b[1,2]` the lexer has taken the comma for a decimal one.
            [Tree { kind: Kind::Number(number), .. }]
                if cells().any(|cell| cell.indices.len() == 2)
                    && let Some((first, second)) = number.text.split_once(',')
                    && let (Ok(first), Ok(second)) = (first.parse(), second.parse()) =>
            {
                vec![first, second]
            }
            _ => indices.iter().map(|index| self.whole_number(index)).collect::<Option<_>>()?,
        };
        if let Some(cell) = cells().find(|cell| cell.indices == indices) {
            return Some(self.numbers.of(&cell.number));
        }
        // A table with two indices usually prints only the coefficients that are not zero.
        let is_spanned = |axis: usize| {
            let values = || cells().filter(|cell| cell.indices.len() == 2).map(|cell| cell.indices[axis]);
            values().any(|value| value <= indices[axis]) && values().any(|value| value >= indices[axis])
        };
        if indices.len() == 2 && is_spanned(0) && is_spanned(1) {
            return Some(self.numbers.graph.constant(0.0));
        }
        let expected = match cells().next() {
            Some(cell) if cell.indices.len() != indices.len() => {
                say!("write its indices as in `{example}`", "пишите индексы так: `{example}`"; example = cell.reference())
            }
            Some(_) if indices.len() == 2 => say!(
                "an index is outside the table: is a row or a column missing?",
                "индекс выходит за таблицу: не пропущена ли строка или столбец?"
            ),
            Some(_) => say!(
                "that row is absent or empty: is a row of the table missing?",
                "такой строки нет, или она пуста: не пропущена ли строка таблицы?"
            ),
            None if all.is_empty() => {
                say!("add a table of `coefficients` to this section", "добавьте в этот раздел таблицу `coefficients`")
            }
            None => {
                let columns: BTreeSet<&str> = all.iter().map(|cell| cell.name.as_str()).collect();
                spelling::expected(name, &Vec::from_iter(columns))
            }
        };
        self.mistakes.fail(
            &tree.span,
            say!("the table has no `{cell}`", "в таблице нет `{cell}`"; cell = reference(name, &indices)),
            expected,
        )
    }

    fn sum(&mut self, sum: &Sum, tree: &Tree) -> Option<Expr<'g>> {
        let (graph, first, last) = (self.numbers.graph, self.whole_number(&sum.first)?, self.whole_number(&sum.last)?);
        if first > last || self.is_taken(&sum.index) {
            let expected = say!(
                "expected an index with a name of its own, running upwards",
                "нужен индекс со своим именем, идущий по возрастанию"
            );
            return self.mistakes.fail(
                &tree.span,
                say!("this sum is malformed", "эта сумма записана неверно"),
                expected,
            );
        }
        let terms: Option<Vec<_>> = (first..=last)
            .map(|value| {
                self.defined.values.insert(sum.index.clone(), Some(graph.constant(value as f64)));
                self.tree(&sum.term)
            })
            .collect();
        self.defined.values.remove(&sum.index);
        Some(graph.sum(terms?))
    }

    fn call(&mut self, name: &str, arguments: &[Tree], tree: &Tree) -> Option<Expr<'g>> {
        let (values, name) = (self.all(arguments), functions::usual_name(name));
        if !functions::NAMES.contains(&name) && !matches!(name, "d" | "drho_dp") {
            let expected = if self.is_taken(name) {
                say!("write `*` before the bracket", "поставьте `*` перед скобкой")
            } else if matches!(name, "lg" | "log" | "log10") {
                say!(
                    "write `ln(x)` for the natural logarithm, and `ln(x) / ln(10)` for the decimal one",
                    "натуральный логарифм — `ln(x)`, десятичный — `ln(x) / ln(10)`"
                )
            } else {
                spelling::expected(name, &functions::NAMES)
            };
            return self.mistakes.fail(
                &tree.span,
                say!("unknown function `{name}`", "неизвестная функция `{name}`"; name = abridged(name)),
                expected,
            );
        }
        let not_here = || say!("`{name}(…)` can't be used here", "`{name}(…)` здесь использовать нельзя");
        match (name, &values?[..]) {
            ("d", _) if !self.surroundings.allows_derivatives() => self.mistakes.fail(
                &tree.span,
                not_here(),
                say!(
                    "only the formula of [uncertainty] can take derivatives",
                    "производные допустимы только в формуле раздела [uncertainty]"
                ),
            ),
            ("d", [x]) if x.graph.nodes().len() < MAX_NODES => Some(x.derive(Operator::Omega)),
            ("d", [_]) => self.mistakes.fail(
                &tree.span,
                say!("this derivative is too large", "эта производная слишком громоздка"),
                say!("nest fewer of them", "уменьшите число вложенных производных"),
            ),
            ("drho_dp", [t]) if t.depends_on_density() => self.mistakes.fail(
                &tree.span,
                say!("this temperature depends on the density", "эта температура зависит от плотности"),
                say!("expected a temperature in K", "ожидается температура в К"),
            ),
            ("drho_dp", [t]) => {
                self.spend(OPERATIONS_OF_A_STATE, tree)?;
                self.surroundings
                    .drho_dp_at(*t)
                    .map_or_else(|why| self.mistakes.fail(&tree.span, not_here(), why), Some)
            }
            (_, values) => functions::apply(name, values).map_or_else(
                |expected| {
                    let count = values.len();
                    self.mistakes.fail(
                        &tree.span,
                        say!(
                            "`{name}` can't have {count} arguments",
                            "число аргументов `{name}` не может быть {count}"
                        ),
                        expected,
                    )
                },
                Some,
            ),
        }
    }
}
