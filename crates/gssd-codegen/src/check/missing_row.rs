//! Looking for a last row that was left out of the residual or the ideal-gas table.
//!
//! A row skipped in the middle of a table breaks the numbering, and the reader catches it. Nothing in the file shows
//! that the last one is missing. So one more term is added, with all its numbers free, and is fitted to the control
//! values. If that mends the misses, the table is probably short.

use gssd_core::Fluid;
use gssd_text::{Sentence, say};

use super::deviations::Table;
use super::least_squares::{self, Effort, Misfit};
use super::suspect::{Explanation, Plausibility, Suspect};
use super::trial::Trial;
use crate::notation::Number;
use crate::read::{File, IdealTerm, Shape, Term};

/// Fitting the term's factor alone shows which starting shapes are worth going on from.
const SCREENING: Effort = Effort { max_steps: 5, dampings: &[0.0, 3.0], stalled: 0.9 };
const FITTING: Effort = Effort { max_steps: 60, dampings: &[1e-12, 1e-8, 1e-5, 1e-3, 0.1, 10.0], stalled: 0.999 };
/// How many of the best starting values are fitted in full.
const FITTED_STARTS: usize = 10;
/// Only the part of a deviation past this many tolerances is fitted.
const MATCHING: f64 = 0.9;
/// α, β, ε and γ of the kinds of Gaussian term that published equations have: broad, and near the critical point.
const USUAL_GAUSSIANS: [[f64; 4]; 5] = [
    [1.0, 1.5, 0.8, 1.1],
    [2.0, 3.0, 1.2, 0.7],
    [10.0, 150.0, 0.85, 1.16],
    [15.0, 400.0, 0.92, 1.12],
    [25.0, 280.0, 1.0, 1.22],
];

/// The best fit of one more row in each of the two tables.
pub fn explain(file: &File, fluid: Option<&Fluid>) -> Vec<Explanation> {
    // The new row's numbers are told apart by their places, which are past the end of the file.
    let number = |index: usize, value: f64| {
        let place = file.source.text.len() + index;
        Number { span: place..place, ..Number::untyped(value) }
    };
    let free: Vec<Number> = (0..7).map(|index| number(index, 1.0)).collect();
    let with_row = |add: &dyn Fn(&mut File)| {
        let mut longer = file.clone();
        add(&mut longer);
        longer
    };
    let with_term = |shape: Shape<Number>| {
        let term = Term { b: free[0].clone(), r: free[1].clone(), t: free[2].clone(), shape };
        with_row(&|file| file.residual.terms.push(term.clone()))
    };
    let mut found = Vec::new();

    if let Some(last) = file.ideal.terms.last() {
        let longer = with_row(&|file| {
            file.ideal.terms.push(IdealTerm { index: last.index + 1, a: free[0].clone(), delta: Some(free[1].clone()) })
        });
        let starts = (-2..16).map(|step| vec![1.5_f64.powi(step)]).collect();
        let deviations = best_fit(&longer, fluid, &free[..2], starts, <[f64]>::to_vec);
        found.push(explanation("ideal.terms", file.ideal.terms.len(), &last.a, deviations));
    }
    if let Some(last) = file.residual.terms.last() {
        let [alpha, beta, epsilon, gamma] = [3, 4, 5, 6].map(|index| free[index].clone());
        let gaussian = with_term(Shape::Gaussian { alpha, beta, epsilon, gamma });
        let mut best = best_fit(&gaussian, fluid, &free, gaussian_starts(file), gaussian_row);
        // The sources list their Gaussian terms last, so a power term can be the missing one only after another.
        if matches!(last.shape, Shape::Power { .. }) && Misfit::of(&best).misses > 0 {
            let power = with_term(Shape::Power { g: free[3].clone(), l: free[4].clone() });
            let of_power = best_fit(&power, fluid, &free[..5], power_starts(), <[f64]>::to_vec);
            best = if Misfit::of(&of_power).squares < Misfit::of(&best).squares { of_power } else { best };
        }
        found.push(explanation("residual.terms", file.residual.terms.len(), &last.b, best));
    }
    found
}

/// b, r, t, α, β, ε and γ of a Gaussian term, from the numbers that are fitted for it.
///
/// Those are its value at ω = θ = 1; r and t; and α, β and the slopes of its exponent there. The term's logarithm is
/// linear in them. In the printed numbers it is not, and a fit then crawls: a small change of γ needs a large one of b.
fn gaussian_row(fitted: &[f64]) -> Vec<f64> {
    let &[value, r, t, alpha, beta, by_omega, by_theta] = fitted else { return fitted.to_vec() };
    let (from_epsilon, from_gamma) = (by_omega / (2.0 * alpha), by_theta / (2.0 * beta));
    let b = value * (alpha * from_epsilon.powi(2) + beta * from_gamma.powi(2)).exp();
    vec![b, r, t, alpha, beta, 1.0 + from_epsilon, 1.0 + from_gamma]
}

/// What [`gaussian_row`] takes after the term's value, for the usual shapes and those of the file's last Gaussian rows.
fn gaussian_starts(file: &File) -> Vec<Vec<f64>> {
    let own = file.residual.terms.iter().rev().take(2).filter_map(|term| match term.shape.map(|number| number.value) {
        Shape::Gaussian { alpha, beta, epsilon, gamma } => Some([alpha, beta, epsilon, gamma]),
        Shape::Power { .. } => None,
    });
    let mut starts = Vec::new();
    for [alpha, beta, epsilon, gamma] in USUAL_GAUSSIANS.into_iter().chain(own) {
        let shape = [alpha, beta, 2.0 * alpha * (epsilon - 1.0), 2.0 * beta * (gamma - 1.0)];
        starts.extend([[1.0, 1.0], [2.0, 3.0], [3.0, 1.0]].map(|r_and_t| [&r_and_t[..], &shape].concat()));
    }
    starts
}

/// r, t, g and l to start from.
fn power_starts() -> Vec<Vec<f64>> {
    let mut starts = Vec::new();
    for l in [1.0, 2.0, 3.0, 4.0] {
        for r in [1.0, 2.0, 4.0, 7.0, 11.0] {
            starts.extend([1.0, 5.0, 14.0].map(|t| vec![r, t, -1.0, l]));
        }
    }
    starts
}

/// The smallest deviations that the numbers `free` of `longer` reach. `row` gives their values from those that are
/// fitted, of which the first multiplies the term. Each of `starts` has the others.
fn best_fit(
    longer: &File,
    fluid: Option<&Fluid>,
    free: &[Number],
    starts: Vec<Vec<f64>>,
    row: fn(&[f64]) -> Vec<f64>,
) -> Vec<f64> {
    let table = Table::new(longer, fluid);
    let mut trial = Trial::new(&table, &free.iter().collect::<Vec<_>>());
    // A value that matches need come no nearer: its deviation is mostly the table's rounding.
    let excess = |deviation: f64| deviation - deviation.clamp(-MATCHING, MATCHING);
    let mut deviations = |fitted: &[f64]| trial.all(&row(fitted)).into_iter().map(excess).collect::<Vec<_>>();
    let screen = |start: Vec<f64>| {
        let with_factor = |factor: &[f64]| [factor, &start].concat();
        let (factor, misfit) =
            least_squares::fit(&mut |factor| deviations(&with_factor(factor)), vec![0.0], &SCREENING);
        (with_factor(&factor), misfit)
    };
    let mut screened: Vec<_> = starts.into_iter().map(screen).collect();
    screened.sort_by(|a, b| a.1.squares.total_cmp(&b.1.squares));
    let (mut best, mut least) = screened[0].clone();
    for (start, _) in screened.into_iter().take(FITTED_STARTS) {
        let (fitted, misfit) = least_squares::fit(&mut deviations, start, &FITTING);
        if misfit.squares < least.squares {
            (best, least) = (fitted, misfit);
        }
        if least.squares < (1.0 - MATCHING).powi(2) {
            break;
        }
    }
    trial.all(&row(&best))
}

fn explanation(label: &str, rows: usize, in_last_row: &Number, deviations: Vec<f64>) -> Explanation {
    let slip = say!(
        "one more term would fit: is the last row missing, after row {rows}?",
        "подошёл бы ещё один член: не пропущена ли последняя строка, после строки {rows}?"
    );
    let (span, label, misses_left) =
        (in_last_row.span.clone(), Sentence::verbatim(label), Some(Misfit::of(&deviations).misses));
    let suspect = Suspect { span, label, typed: String::new(), fitted: None, slip, misses_left };
    Explanation { suspect, plausibility: Plausibility::Unexplained, deviations, odds: 0.0 }
}
