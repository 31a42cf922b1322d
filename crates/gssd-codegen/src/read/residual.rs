//! The section `[residual]`: the terms of fr, the standards' (3) and (4) and their Table А.2.

use gssd_text::say;

use super::correlation::{Integrand, coefficients_of};
use super::vocabulary::Purpose;
use crate::formula::Formula;
use crate::mistake::{Mistakes, Span};
use crate::notation::table::{self, Block, Row};
use crate::notation::{Coefficient, Dimension, Number, Section, Text, coefficients};

pub const KEYS: [&str; 8] = ["source", "terms", "z_terms", "p", "z", "units", "extra", "coefficients"];
const GAUSSIAN_COLUMNS: [&str; 4] = ["alpha", "beta", "epsilon", "gamma"];

/// The residual part of the Helmholtz energy: the sum of all that the section holds.
#[derive(Clone, Debug)]
pub struct Residual {
    /// The equations and tables that it comes from.
    pub source: String,
    /// The rows of `terms`.
    pub terms: Vec<Term>,
    /// The coefficients `b[i, j]` of the older form z = 1 + Σ bᵢⱼ·ωⁱ/τʲ.
    pub z_terms: Vec<Coefficient>,
    /// The equation as a formula for p or z.
    pub explicit: Option<Integrand>,
    /// A formula for terms of other kinds.
    pub extra: Option<Formula>,
    /// The table that the formulas refer to.
    pub coefficients: Vec<Coefficient>,
    /// Where the section's header is.
    pub span: Span,
}

/// One term of fr: b·ω^r·θ^t times an exponential.
#[derive(Clone, Debug)]
pub struct Term {
    /// The coefficient.
    pub b: Number,
    /// The exponent of ω.
    pub r: Number,
    /// The exponent of θ.
    pub t: Number,
    /// The exponential.
    pub shape: Shape<Number>,
}

/// The exponential factor of a residual term, with parameters of type `N`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the fields are the standards' own symbols")]
pub enum Shape<N> {
    /// exp(g·ω^l).
    Power { g: N, l: N },
    /// exp(−α(ω − ε)² − β(θ − γ)²).
    Gaussian { alpha: N, beta: N, epsilon: N, gamma: N },
}

impl<N> Shape<N> {
    /// The same shape, with `convert` applied to each parameter.
    pub fn map<M>(&self, convert: impl Fn(&N) -> M) -> Shape<M> {
        match self {
            Self::Power { g, l } => Shape::Power { g: convert(g), l: convert(l) },
            Self::Gaussian { alpha, beta, epsilon, gamma } => Shape::Gaussian {
                alpha: convert(alpha),
                beta: convert(beta),
                epsilon: convert(epsilon),
                gamma: convert(gamma),
            },
        }
    }
}

impl Term {
    /// The term's numbers, each with the name of its column.
    pub fn numbers(&self) -> Vec<(&'static str, &Number)> {
        let mut numbers = vec![("b", &self.b), ("r", &self.r), ("t", &self.t)];
        match &self.shape {
            Shape::Power { g, l } => numbers.extend([("g", g), ("l", l)]),
            Shape::Gaussian { alpha, beta, epsilon, gamma } => {
                numbers.extend([("alpha", alpha), ("beta", beta), ("epsilon", epsilon), ("gamma", gamma)]);
            }
        }
        numbers
    }
}

pub fn read(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Residual> {
    let section = top.section("residual", &KEYS, mistakes)?;
    let has_formula = ["p", "z", "extra"].iter().any(|key| section.has(key));
    if !section.has("z_terms") && !has_formula {
        section.require(&[("terms", say!("the table of terms", "таблица членов"))], mistakes);
    }
    let terms = section.text("terms", mistakes).map(|text| terms(&text, mistakes)).unwrap_or_default();
    let z_terms = section.text("z_terms", mistakes).map(|text| z_terms(&text, mistakes)).unwrap_or_default();
    let coefficients = coefficients_of(&section, mistakes);
    let default_name = Some(Purpose::ResidualExtra.result());
    let extra = section.text("extra", mistakes).map(|text| Formula::parse(&text, default_name, mistakes));
    let purposes = [Purpose::Pressure, Purpose::Compressibility];
    let explicit = Integrand::read(&section, purposes, &[Dimension::Pressure, Dimension::Density], mistakes);
    if section.has("coefficients") && !has_formula {
        let expected = say!(
            "`coefficients` are for the formulas `p`, `z` and `extra`; the terms of fr go in `terms`",
            "`coefficients` нужны формулам `p`, `z` и `extra`; члены fr пишут в `terms`"
        );
        mistakes.add(
            &section.span,
            say!(
                "[residual] has coefficients that nothing uses",
                "в [residual] есть коэффициенты, которые нигде не используются"
            ),
            expected,
        );
    }
    let source = section.note("source", mistakes);
    Some(Residual { source, terms, z_terms, explicit, extra, coefficients: coefficients?, span: section.span })
}

fn terms(text: &Text, mistakes: &mut Mistakes) -> Vec<Term> {
    let (title, before) = (say!("the residual terms", "таблица членов fr"), mistakes.count());
    let (mut terms, mut previous) = (Vec::new(), Some(0));
    for block in table::parse(text, &title, mistakes) {
        let known = ["j", "b", "r", "t", "g", "l", "alpha", "beta", "epsilon", "gamma"];
        if !block.expect(&title, &known, &["j", "b", "r", "t"], mistakes) {
            previous = None;
            continue;
        }
        for row in &block.rows {
            block.index(row, "j", &mut previous, mistakes);
            if block.fits(row, &GAUSSIAN_COLUMNS, mistakes) {
                terms.extend(term(&block, row, mistakes));
            }
        }
    }
    if terms.is_empty() && mistakes.count() == before {
        mistakes.add(
            &text.span,
            say!("the residual terms have no rows", "в таблице членов fr нет строк"),
            say!("expected one row for each term: j b r t g l", "нужна строка для каждого члена: j b r t g l"),
        );
    }
    terms
}

fn term<'a>(block: &Block<'a>, row: &Row<'a>, mistakes: &mut Mistakes) -> Option<Term> {
    let [b, r, t] = ["b", "r", "t"].map(|column| block.number(row, column, mistakes));
    let shape = if GAUSSIAN_COLUMNS.iter().any(|column| block.cell(row, column).is_some()) {
        let [alpha, beta, epsilon, gamma] = GAUSSIAN_COLUMNS.map(|column| block.number(row, column, mistakes));
        let (alpha, beta, epsilon, gamma) = (alpha?, beta?, epsilon?, gamma?);
        // Read as Gaussian, a power term with zeros in its empty cells would silently lose its exp(g·ω^l).
        if [&alpha, &beta, &epsilon, &gamma].iter().all(|number| number.value == 0.0)
            && block.cell(row, "g").and_then(|g| g.number(mistakes)).is_some_and(|g| g.value != 0.0)
        {
            let expected = say!(
                "write `-` in place of the four zeros: a row that has them is Gaussian, and has no g or l",
                "вместо четырёх нулей пишите `-`: строка с ними считается гауссовой, и g и l в ней не действуют"
            );
            mistakes.add(
                &alpha.span,
                say!("alpha, beta, epsilon and gamma are all zero", "alpha, beta, epsilon и gamma равны нулю"),
                expected,
            );
        }
        Shape::Gaussian { alpha, beta, epsilon, gamma }
    } else {
        let [g, l] = ["g", "l"].map(|column| block.number(row, column, mistakes));
        let (g, l) = (g?, l?);
        if g.value > 0.0 {
            let expected = match l.value < 0.0 {
                true => say!(
                    "expected 0 or -1: are the columns g and l swapped?",
                    "ожидается 0 или -1: не переставлены ли столбцы g и l?"
                ),
                false => say!("expected 0 or -1", "ожидается 0 или -1"),
            };
            mistakes.add(&g.span, say!("`g` is positive", "`g` больше нуля"), expected);
        }
        Shape::Power { g, l }
    };
    Some(Term { b: b?, r: r?, t: t?, shape })
}

/// Reads the table of z = 1 + Σ bᵢⱼ·ωⁱ/τʲ, which is a table of coefficients with two indices.
fn z_terms(text: &Text, mistakes: &mut Mistakes) -> Vec<Coefficient> {
    let before = mistakes.count();
    let mut blocks = table::parse(text, &say!("the terms of z", "таблица членов z"), mistakes);
    // Here the meaning of the columns is fixed, so a list needs no brackets in its header.
    for name in blocks.iter_mut().flat_map(|block| &mut block.columns) {
        if matches!(name.as_str(), "b" | "bij" | "b_ij") {
            "b[i,j]".clone_into(name);
        }
    }
    let cells = coefficients::read_blocks(blocks, mistakes);
    let expected = say!(
        "expected the header `i  j  b`, or `i  b[i,0]  b[i,1]  …`, or `j  b[1,j]  b[2,j]  …`",
        "нужна шапка `i  j  b`, или `i  b[i,0]  b[i,1]  …`, или `j  b[1,j]  b[2,j]  …`"
    );
    if let Some(cell) = cells.iter().find(|cell| cell.name != "b" || cell.indices.len() != 2) {
        mistakes.add(
            &cell.number.span,
            say!("`{cell}` is not a term of z", "`{cell}` — не член z"; cell = cell.reference()),
            expected,
        );
    } else if let Some(cell) = cells.iter().find(|cell| cell.indices[0] < 1) {
        let what = say!("`{cell}` would keep z from being 1 at zero density", "с членом `{cell}` z при нулевой плотности не равен 1"; cell = cell.reference());
        mistakes.add(
            &cell.number.span,
            what,
            say!(
                "i is the power of ω, and starts from 1: are i and j swapped?",
                "i — показатель степени ω, и он начинается с 1: не переставлены ли i и j?"
            ),
        );
    } else if cells.is_empty() && mistakes.count() == before {
        mistakes.add(&text.span, say!("the terms of z have no rows", "в таблице членов z нет строк"), expected);
    }
    cells
}
