//! The tables of the equation of state, and those of a formula's coefficients.

use super::keys::Text;
use super::number::Number;
use super::table;
use crate::mistake::Mistakes;

const GAUSSIAN: [&str; 4] = ["alpha", "beta", "epsilon", "gamma"];

/// What multiplies b·ω^r·θ^t in a residual term.
#[derive(Clone, Debug)]
pub enum Shape {
    /// exp(g·ω^l), with g and l.
    Power([Number; 2]),
    /// exp(−α(ω − ε)² − β(θ − γ)²), with α, β, ε and γ.
    Gaussian([Number; 4]),
}

/// One term of fr.
#[derive(Clone, Debug)]
pub struct Term {
    /// b, r and t.
    pub monomial: [Number; 3],
    /// The rest of the term.
    pub shape: Shape,
}

impl Term {
    /// The term's numbers, by column.
    pub fn numbers(&self) -> Vec<(&'static str, &Number)> {
        let (names, numbers): (&[&str], &[Number]) = match &self.shape {
            Shape::Power(numbers) => (&["g", "l"], numbers),
            Shape::Gaussian(numbers) => (&GAUSSIAN, numbers),
        };
        ["b", "r", "t"].iter().chain(names).copied().zip(self.monomial.iter().chain(numbers)).collect()
    }
}

/// One row of the ideal-gas table.
#[derive(Clone, Debug)]
pub struct IdealTerm {
    /// The coefficient.
    pub a: Number,
    /// δ, from the fourth row on.
    pub delta: Option<Number>,
}

/// A cell of a formula's table: `name[index]`.
#[derive(Clone, Debug)]
pub struct Coefficient {
    /// The column's name.
    pub name: String,
    /// The row's index.
    pub index: i64,
    /// The cell.
    pub number: Number,
}

fn all<const N: usize>(numbers: [Option<Number>; N]) -> Option<[Number; N]> {
    numbers.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub fn residual(text: &Text, mistakes: &mut Mistakes) -> Vec<Term> {
    let (title, before) = ("the residual terms", mistakes.count());
    let (mut terms, mut last) = (Vec::new(), Some(0));
    for block in table::parse(text, title, mistakes) {
        let known = ["j", "b", "r", "t", "g", "l", "alpha", "beta", "epsilon", "gamma"];
        if !block.expect(title, &known, &known[..4], mistakes) {
            last = None;
            continue;
        }
        for row in &block.rows {
            block.index(row, "j", &mut last, mistakes);
            if !block.fits(row, &GAUSSIAN, mistakes) {
                continue;
            }
            let monomial = all(["b", "r", "t"].map(|column| block.number(row, column, mistakes)));
            let shape = if GAUSSIAN.iter().any(|column| block.cell(row, column).is_some()) {
                all(GAUSSIAN.map(|column| block.number(row, column, mistakes))).map(Shape::Gaussian)
            } else {
                all(["g", "l"].map(|column| block.number(row, column, mistakes))).map(Shape::Power)
            };
            if let Some(Shape::Power([g, _])) =
                shape.as_ref().filter(|shape| matches!(shape, Shape::Power([g, _]) if g.value > 0.0))
            {
                mistakes.add(&g.span, "`g` is positive", "expected 0 or -1");
            }
            // Read as Gaussian, such a row would silently lose its exp(g·ω^l).
            if let Some(Shape::Gaussian(parameters)) = &shape
                && parameters.iter().all(|number| number.value == 0.0)
                && block.cell(row, "g").and_then(|g| g.number(mistakes)).is_some_and(|g| g.value != 0.0)
            {
                let expected =
                    "write `-` in place of the four zeros: a row that has them is Gaussian, and has no g or l";
                mistakes.add(&parameters[0].span, "alpha, beta, epsilon and gamma are all zero", expected);
            }
            terms.extend(monomial.zip(shape).map(|(monomial, shape)| Term { monomial, shape }));
        }
    }
    if terms.is_empty() && mistakes.count() == before {
        mistakes.add(&text.span, "the residual terms have no rows", "expected one row for each term: j b r t g l");
    }
    terms
}

pub fn ideal(text: &Text, mistakes: &mut Mistakes) -> Vec<IdealTerm> {
    let (title, before) = ("the ideal-gas terms", mistakes.count());
    let (mut terms, mut last) = (Vec::new(), Some(0));
    for mut block in table::parse(text, title, mistakes) {
        // The standards print these columns as α and, now and then, k.
        for name in &mut block.columns {
            *name = match name.as_str() {
                "alpha" => "a".to_owned(),
                "k" | "j" => "i".to_owned(),
                _ => continue,
            };
        }
        if !block.expect(title, &["i", "a", "delta"], &["i", "a"], mistakes) {
            last = None;
            continue;
        }
        for row in &block.rows {
            let index = block.index(row, "i", &mut last, mistakes);
            let (Some(index), true) = (index, block.fits(row, &["delta"], mistakes)) else { continue };
            let a = block.number(row, "a", mistakes);
            let delta = if index > 3 {
                block.number(row, "delta", mistakes)
            } else {
                block.cell(row, "delta").and_then(|cell| cell.number(mistakes))
            };
            match &delta {
                Some(delta) if index <= 3 && delta.value != 0.0 => {
                    mistakes.add(
                        &delta.span,
                        format!("term {index} has no `delta`"),
                        "expected 0 or `-`: the first three terms are a1 + a2·θ + a3·ln θ",
                    );
                }
                Some(delta) if index > 3 && delta.value <= 0.0 => {
                    mistakes.add(
                        &delta.span,
                        "`delta` is not positive",
                        "expected a number over zero: the term is a·ln(1 − exp(−δ·θ))",
                    );
                }
                _ => {}
            }
            terms.extend(a.map(|a| IdealTerm { a, delta: delta.filter(|_| index > 3) }));
        }
    }
    if terms.len() < 3 && mistakes.count() == before {
        mistakes.add(
            &text.span,
            "the ideal-gas terms have under three rows",
            "expected a1, a2 and a3, then one row for each further term",
        );
    }
    terms
}

/// Each block's first column is its index. Later blocks add columns, or continue them.
pub fn coefficients(text: &Text, mistakes: &mut Mistakes) -> Vec<Coefficient> {
    let (title, mut found, mut seen) = ("the coefficients", Vec::new(), std::collections::HashSet::new());
    for block in table::parse(text, title, mistakes) {
        if block.columns.len() < 2 {
            mistakes.add(
                &block.header.span,
                "this header has one column",
                "expected an index, then a name for each coefficient: `i a b`",
            );
        }
        if block.columns.len() < 2 || !block.expect(title, &[], &[], mistakes) {
            continue;
        }
        let mut last = None;
        for row in &block.rows {
            let index = block.index(row, &block.columns[0], &mut last, mistakes);
            let (Some(index), true) = (index, block.fits(row, &[], mistakes)) else { continue };
            for (name, cell) in block.columns.iter().zip(&row.cells).skip(1) {
                if !cell.is_empty() && !seen.insert((name.clone(), index)) {
                    mistakes.add(
                        &cell.span,
                        format!("`{name}[{index}]` is given twice"),
                        "give this table's column another name",
                    );
                }
                found.extend(cell.number(mistakes).map(|number| Coefficient { name: name.clone(), index, number }));
            }
        }
    }
    found
}
