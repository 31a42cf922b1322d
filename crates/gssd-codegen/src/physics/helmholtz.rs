//! The two parts of the reduced Helmholtz energy f = f0 + fr: the standards' (1)–(4).
//!
//! Each kind of term is written once, and the terms are then laid out in two ways. [`ideal`] and [`residual`] add them
//! one after another, which suits vector lanes that each hold a state. [`across_terms`] puts eight terms side by side
//! in the lanes, which suits a single state.

use gssd_core::internal::{Arithmetic, Row, register};

use super::heat_capacity;
use super::sections::formula_in_reduced_variables;
use crate::formula::Numbers;
use crate::graph::Expr;
use crate::read::{File, Purpose, Shape};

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
    pub fn at(self, theta: Expr<'g>) -> Expr<'g> {
        self.a * (-(-self.delta * theta).exp() + 1.0).ln()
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

/// The rows of Table А.2, and those of the older form z = 1 + Σ bᵢⱼ·ωⁱ/τʲ.
fn residual_terms<'g>(file: &File, numbers: Numbers<'g>) -> Vec<ResidualTerm<'g>> {
    let (of, whole) = (|number: &_| numbers.of(number), |value: i64| numbers.graph.constant(value as f64));
    let rows = file.residual.terms.iter();
    let rows = rows.map(|row| ResidualTerm { b: of(&row.b), r: of(&row.r), t: of(&row.t), shape: row.shape.map(of) });
    // Since z − 1 = A0 = ω·∂fr/∂ω, the term bᵢⱼ·ωⁱ/τʲ of z comes from the term (bᵢⱼ/i)·ωⁱ·θʲ of fr.
    let of_z = file.residual.z_terms.iter().map(|cell| {
        let (i, j) = (whole(cell.indices[0]), whole(cell.indices[1]));
        ResidualTerm { b: of(&cell.number) / i, r: i, t: j, shape: Shape::Power { g: whole(0), l: whole(0) } }
    });
    rows.chain(of_z).collect()
}

/// All of f0 but ln ω and the Planck–Einstein terms: a1 + a2·θ + a3·ln θ or the integral of cp0, and the `extra`.
///
/// Δh0 and Δs0 are folded in, as Δh0·θ/(R·Tc) − Δs0/R. That adds them to h and s as (14) and (15) do.
fn ideal_head<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let (ideal, theta) = (&file.ideal, numbers.graph.input(register::THETA));
    let (r, tc) = (numbers.of(&file.constants.r), numbers.of(&file.constants.tc));
    let mut parts = Vec::new();
    if let [a1, a2, a3, ..] = &ideal.terms[..] {
        parts.extend([numbers.of(&a1.a), numbers.of(&a2.a) * theta, numbers.of(&a3.a) * theta.ln()]);
    }
    parts.extend(ideal.heat_capacity.as_ref().map(|given| heat_capacity::integrated(file, given, numbers)));
    parts.extend(formula_in_reduced_variables(file, Purpose::IdealExtra, numbers, theta));
    parts.extend(ideal.dh0.as_ref().map(|dh0| numbers.of(dh0) / (r * tc) * theta));
    parts.extend(ideal.ds0.as_ref().map(|ds0| -numbers.of(ds0) / r));
    numbers.graph.sum(parts)
}

/// (2) without its ln ω: f0 − ln ω = a1 + a2·θ + a3·ln θ + Σ a·ln(1 − exp(−δ·θ)).
pub fn ideal<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let theta = numbers.graph.input(register::THETA);
    let terms: Vec<_> = planck_terms(file, numbers).into_iter().map(|term| term.at(theta)).collect();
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
/// Power terms are grouped by their exponential and then by their power of ω, so that each of those is multiplied in
/// once. A Gaussian term is a factor in θ times a factor in ω, so that each mixed derivative is a single product.
pub fn sum_of_terms<'g>(terms: &[ResidualTerm<'g>], theta: Expr<'g>) -> Expr<'g> {
    let (graph, omega) = (theta.graph, theta.graph.input(register::OMEGA));
    let (mut by_exponential, mut gaussians) = (Vec::new(), Vec::new());
    for &ResidualTerm { b, r, t, shape } in terms {
        match shape {
            Shape::Power { g, l } => {
                let by_power = group(&mut by_exponential, (g * omega.pow(l)).exp());
                group(by_power, omega.pow(r)).push(b * theta.pow(t));
            }
            Shape::Gaussian { alpha, beta, epsilon, gamma } => {
                let (of_theta, of_omega) = (t * theta.ln() + bell(beta, gamma, theta), bell(alpha, epsilon, omega));
                let value = (of_theta + of_omega).exp() * (omega.pow(r) * b);
                gaussians.push(value.as_factor(of_theta) * b.constant(1.0).as_factor(of_omega + r * omega.ln()));
            }
        }
    }
    let power_terms = by_exponential.into_iter().map(|(exponential, by_power)| {
        exponential * graph.sum(by_power.into_iter().map(|(power, factors)| power * graph.sum(factors)))
    });
    graph.sum(power_terms.chain(gaussians))
}

/// The members of the one of `groups` that shares the factor `shared`. The group is added if it is new.
fn group<'a, 'g, T>(groups: &'a mut Vec<(Expr<'g>, Vec<T>)>, shared: Expr<'g>) -> &'a mut Vec<T> {
    let place = groups.iter().position(|(factor, _)| factor.id == shared.id).unwrap_or_else(|| {
        groups.push((shared, Vec::new()));
        groups.len() - 1
    });
    &mut groups[place].1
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
        let row: Row = std::array::from_fn(|lane| values.get(lane).map_or(padding, |value| value.number()));
        if row == [row[0]; LANES] {
            return graph.constant(row[0]);
        }
        columns.push(row);
        graph.input(register::COUNT + columns.len() - 1)
    };

    let mut ideal = vec![(ideal_head(file, numbers) + omega.ln()) * share];
    for terms in planck_terms(file, numbers).chunks(LANES) {
        let a = column(terms.iter().map(|term| term.a).collect(), 0.0);
        // An unused lane needs a positive δ, or its 0·ln 0 would be NaN.
        let delta = column(terms.iter().map(|term| term.delta).collect(), 1.0);
        ideal.push(PlanckTerm { a, delta }.at(theta));
    }

    let extra = formula_in_reduced_variables(file, Purpose::ResidualExtra, numbers, theta);
    let mut residual: Vec<_> = extra.map(|extra| extra * share).into_iter().collect();
    for terms in residual_terms(file, numbers).chunks(LANES) {
        let rows: Vec<_> = terms.iter().map(GeneralTerm::new).collect();
        let mut each = |field: &dyn Fn(&GeneralTerm<'g>) -> Expr<'g>| column(rows.iter().map(field).collect(), 0.0);
        let (b, r, t) = (each(&|row| row.b), each(&|row| row.r), each(&|row| row.t));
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
