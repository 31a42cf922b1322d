//! The two parts of the reduced Helmholtz energy f = f0 + fr: the standards' (1)–(4).
//!
//! Each kind of term is written once, and the terms are then laid out in two ways. [`ideal`] and [`residual`] add them
//! one after another, which suits vector lanes that each hold a state. [`across_terms`] puts eight terms side by side
//! in the lanes, which suits a single state.

use gssd_core::internal::{Arithmetic, Row, register};

use super::formulas::formula_in_reduced_variables;
use super::heat_capacity;
use crate::formula::Numbers;
use crate::graph::{Expr, PowerTerm, integral_over_ln_omega, power_takes_exponential};
use crate::read::{File, Integrand, Purpose, Shape};

/// How many terms [`across_terms`] puts side by side.
const LANES: usize = 8;

/// One term of (3) and (4): b·ω^r·θ^t times an exponential.
#[derive(Clone, Copy)]
pub struct ResidualTerm<'g> {
    pub b: Expr<'g>,
    pub r: Expr<'g>,
    pub t: Expr<'g>,
    pub shape: Shape<Expr<'g>>,
}

/// One term of the sum in (2), a Planck–Einstein function.
#[derive(Clone, Copy)]
pub struct PlanckTerm<'g> {
    pub a: Expr<'g>,
    pub delta: Expr<'g>,
}

impl<'g> PlanckTerm<'g> {
    /// a·ln(1 − exp(−δ·θ)).
    pub fn value(self) -> Expr<'g> {
        self.a * self.a.graph.planck_logarithm(self.delta)
    }
}

/// −width·(x − centre)². The exponent of a Gaussian term is one of these in ω, plus one in θ.
fn bell<'g>(width: Expr<'g>, centre: Expr<'g>, x: Expr<'g>) -> Expr<'g> {
    -width * (x - centre).powf(2.0)
}

fn planck_terms<'g>(file: &File, numbers: Numbers<'g>) -> Vec<PlanckTerm<'g>> {
    let rows = file.ideal.terms.iter();
    rows.filter_map(|row| Some(PlanckTerm { a: numbers.of(&row.a), delta: numbers.of(row.delta.as_ref()?) })).collect()
}

/// The terms of fr = ∫(z − 1)·dω/ω, for an equation that is `given` as a formula for p or z. There is one that is NaN if
/// the formula can't be integrated, which the reader has already refused for the numbers as typed.
fn integrated_terms<'g>(file: &File, given: &Integrand, numbers: Numbers<'g>) -> Vec<ResidualTerm<'g>> {
    let z = formula_in_reduced_variables(file, given.purpose, numbers, numbers.graph.input(register::THETA));
    let [nan, zero] = [f64::NAN, 0.0].map(|value| numbers.graph.constant(value));
    let terms = z.and_then(|z| integral_over_ln_omega(&z.as_power_terms()?));
    let terms = terms.unwrap_or_else(|| vec![PowerTerm { b: nan, t: zero, r: zero, g: zero, l: zero }]);
    terms
        .into_iter()
        .map(|PowerTerm { b, t, r, g, l }| ResidualTerm { b, r, t, shape: Shape::Power { g, l } })
        .collect()
}

/// The rows of Table А.2, those of the older form z = 1 + Σ bᵢⱼ·ωⁱ/τʲ, and the integral of a formula for p or z.
fn residual_terms<'g>(file: &File, numbers: Numbers<'g>) -> Vec<ResidualTerm<'g>> {
    let (of, whole) = (|number: &_| numbers.of(number), |value: i64| numbers.graph.constant(value as f64));
    let rows = file.residual.terms.iter();
    let rows = rows.map(|row| ResidualTerm { b: of(&row.b), r: of(&row.r), t: of(&row.t), shape: row.shape.map(of) });
    // Since z − 1 = A0 = ω·∂fr/∂ω, the term bᵢⱼ·ωⁱ/τʲ of z comes from the term (bᵢⱼ/i)·ωⁱ·θʲ of fr.
    let of_z = file.residual.z_terms.iter().map(|cell| {
        let (i, j) = (whole(cell.indices[0]), whole(cell.indices[1]));
        ResidualTerm { b: of(&cell.number) / i, r: i, t: j, shape: Shape::Power { g: whole(0), l: whole(0) } }
    });
    let of_formula = file.residual.explicit.iter().flat_map(|given| integrated_terms(file, given, numbers));
    rows.chain(of_z).chain(of_formula).collect()
}

/// All of f0 but ln ω and the Planck–Einstein terms: a1 + a2·θ + a3·ln θ or the integral of cp0, and the `extra`.
///
/// Δh0 and Δs0 are folded in, as Δh0·θ/(R·Tc) − Δs0/R. That adds them to h and s as (14) and (15) do.
fn ideal_head<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let (ideal, theta) = (&file.ideal, numbers.graph.input(register::THETA));
    let (r, tc) = (numbers.of(&file.constants.r), numbers.of(&file.constants.tc));
    let mut parts = Vec::new();
    if let [a1, a2, a3] = ideal.leading_terms().collect::<Vec<_>>()[..] {
        parts.extend([numbers.of(a1), numbers.of(a2) * theta, numbers.of(a3) * theta.ln()]);
    }
    parts.extend(ideal.heat_capacity.as_ref().map(|given| heat_capacity::integrated(file, given, numbers)));
    parts.extend(formula_in_reduced_variables(file, Purpose::IdealExtra, numbers, theta));
    parts.extend(ideal.dh0.as_ref().map(|dh0| numbers.of(dh0) / (r * tc) * theta));
    parts.extend(ideal.ds0.as_ref().map(|ds0| -numbers.of(ds0) / r));
    numbers.graph.sum(parts)
}

/// (2) without its ln ω: f0 − ln ω = a1 + a2·θ + a3·ln θ + Σ a·ln(1 − exp(−δ·θ)).
pub fn ideal<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let terms: Vec<_> = planck_terms(file, numbers).into_iter().map(PlanckTerm::value).collect();
    numbers.graph.sum(terms.into_iter().chain([ideal_head(file, numbers)]))
}

/// fr of (3), with the `extra` formula, at the state's density and at `theta`.
pub fn residual<'g>(file: &File, numbers: Numbers<'g>, theta: Expr<'g>) -> Expr<'g> {
    let terms = sum_of_terms(&residual_terms(file, numbers), theta);
    numbers.graph.sum([terms].into_iter().chain(formula_in_reduced_variables(
        file,
        Purpose::ResidualExtra,
        numbers,
        theta,
    )))
}

/// (3) and (4): Σ b·ω^r·θ^t·exp(g·ω^l) + Σ b·ω^r·θ^t·exp(−α(ω − ε)² − β(θ − γ)²).
///
/// Each term φ is a factor in θ times a factor in ω. Its derivatives are then φ times the standards' X, U, Y and Q of
/// (23)–(26), and each mixed derivative is a single product.
pub fn sum_of_terms<'g>(terms: &[ResidualTerm<'g>], theta: Expr<'g>) -> Expr<'g> {
    let omega = theta.graph.input(register::OMEGA);
    let term = |&ResidualTerm { b, r, t, shape }: &ResidualTerm<'g>| {
        // The term is b·ω^r·exp(of_theta + of_omega).
        let (of_theta, of_omega) = match shape {
            Shape::Power { g, l } => (t * theta.ln(), g * omega.pow(l)),
            Shape::Gaussian { alpha, beta, epsilon, gamma } => {
                (t * theta.ln() + bell(beta, gamma, theta), bell(alpha, epsilon, omega))
            }
        };
        // Where θ^t needs no exponential of its own, terms can share that of ω.
        let value = match shape {
            Shape::Power { .. } if !power_takes_exponential(t.number()) => of_omega.exp() * omega.pow(r) * theta.pow(t),
            _ => (of_theta + of_omega).exp() * omega.pow(r),
        };
        value.as_factor(of_theta) * b.constant(1.0).as_factor(of_omega + r * omega.ln()) * b
    };
    theta.graph.sum(terms.iter().map(term).collect::<Vec<_>>())
}

/// f0 and fr of one state, with a different term in each of eight lanes. The sum over the lanes is the real value, so
/// a part that has no terms goes into every lane, divided by eight.
///
/// A coefficient that differs between the lanes is appended to `columns`. The program reads `columns[i]` as the
/// register `register::COUNT + i`.
pub fn across_terms<'g>(file: &File, numbers: Numbers<'g>, columns: &mut Vec<Row>) -> [Expr<'g>; 2] {
    let (graph, share) = (numbers.graph, 1.0 / LANES as f64);
    let (theta, omega) = (graph.input(register::THETA), graph.input(register::OMEGA));
    // One coefficient of up to eight terms. The lanes that are left over get `padding`.
    let mut column = |values: Vec<Expr<'g>>, padding: f64| {
        let width = lanes_for(values.len());
        let row: Row = std::array::from_fn(|lane| values.get(lane % width).map_or(padding, |value| value.number()));
        if row == [row[0]; LANES] {
            return graph.constant(row[0]);
        }
        columns.push(row);
        graph.input(register::COUNT + columns.len() - 1)
    };

    let mut ideal = vec![(ideal_head(file, numbers) + omega.ln()) * share];
    for terms in planck_terms(file, numbers).chunks(LANES) {
        let a = column(terms.iter().map(|term| term.a * share_of(terms.len())).collect(), 0.0);
        // An unused lane needs a positive δ, or its 0·ln 0 would be NaN.
        let delta = column(terms.iter().map(|term| term.delta).collect(), 1.0);
        ideal.push(PlanckTerm { a, delta }.value());
    }

    let extra = formula_in_reduced_variables(file, Purpose::ResidualExtra, numbers, theta);
    let mut residual: Vec<_> = extra.map(|extra| extra * share).into_iter().collect();
    for terms in residual_terms(file, numbers).chunks(LANES) {
        let rows: Vec<_> = terms.iter().map(GeneralTerm::new).collect();
        let mut each = |field: &dyn Fn(&GeneralTerm<'g>) -> Expr<'g>| column(rows.iter().map(field).collect(), 0.0);
        let (b, r, t) = (each(&|row| row.b * share_of(rows.len())), each(&|row| row.r), each(&|row| row.t));
        let (alpha, beta) = (each(&|row| row.alpha), each(&|row| row.beta));
        let (epsilon, gamma) = (each(&|row| row.epsilon), each(&|row| row.gamma));
        let mut exponent = bell(alpha, epsilon, omega) + bell(beta, gamma, theta);
        // Each distinct ω^l is taken once, and its column of g is zero in the lanes that have another l.
        let mut distinct: Vec<f64> = rows.iter().map(|row| row.l.number()).collect();
        distinct.sort_by(f64::total_cmp);
        distinct.dedup();
        for l in distinct {
            let g = each(&|row| if row.l.number() == l { row.g } else { graph.constant(0.0) });
            exponent = exponent + g * omega.powf(l);
        }
        // A sum is added up in the order in which its terms were made. The logarithms take longest, so they come last.
        residual.push((exponent + r * omega.ln() + t * theta.ln()).exp() * b);
    }
    [graph.sum(ideal), graph.sum(residual)]
}

/// How many lanes `count` terms take before they repeat. Four terms or fewer go into both halves of a row. Where a
/// row is two vectors, as on AVX2, the compiler then sees that the two are equal, and computes only one.
fn lanes_for(count: usize) -> usize {
    if count <= LANES / 2 { LANES / 2 } else { LANES }
}

/// The part of its value that each of `count` terms has in one lane.
fn share_of(count: usize) -> f64 {
    lanes_for(count) as f64 / LANES as f64
}

/// A term of either shape in the one form b·ω^r·θ^t·exp(g·ω^l − α(ω − ε)² − β(θ − γ)²), which lanes can share.
struct GeneralTerm<'g> {
    b: Expr<'g>,
    r: Expr<'g>,
    t: Expr<'g>,
    g: Expr<'g>,
    l: Expr<'g>,
    alpha: Expr<'g>,
    beta: Expr<'g>,
    epsilon: Expr<'g>,
    gamma: Expr<'g>,
}

impl<'g> GeneralTerm<'g> {
    fn new(&ResidualTerm { b, r, t, shape }: &ResidualTerm<'g>) -> Self {
        let zero = b.constant(0.0);
        let plain = Self { b, r, t, g: zero, l: zero, alpha: zero, beta: zero, epsilon: zero, gamma: zero };
        match shape {
            Shape::Power { g, l } => Self { g, l, ..plain },
            Shape::Gaussian { alpha, beta, epsilon, gamma } => Self { alpha, beta, epsilon, gamma, ..plain },
        }
    }
}
