//! Looking for a last row that was left out of the residual or the ideal-gas table.
//!
//! A row skipped in the middle of a table breaks the numbering, and the reader catches it. Nothing in the file shows
//! that the last one is missing. So one more term is added, with all its numbers free, and is fitted to the control
//! values. If that mends the misses, the table is probably short.

use gssd_core::Fluid;

use super::deviations::Table;
use super::least_squares::{self, Effort, Misfit};
use super::remark::Remark;
use super::suspect::{Explanation, Plausibility, Suspect};
use super::trial::Trial;
use crate::notation::Number;
use crate::read::{File, IdealTerm, Shape, Term};

/// One step is enough to see which starting values are worth going on from.
const SCREENING: Effort = Effort { max_steps: 1, dampings: &[0.0], stalled: 1.0 };
const FITTING: Effort = Effort { max_steps: 40, dampings: &[1e-12, 1e-8, 1e-5, 1e-3, 0.1, 10.0], stalled: 0.995 };
/// How many of the best starting values are fitted in full.
const FITTED_STARTS: usize = 3;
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
        Number { value, text: String::new(), span: place..place, last_place: 0 }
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
        let longer =
            with_row(&|file| file.ideal.terms.push(IdealTerm { a: free[0].clone(), delta: Some(free[1].clone()) }));
        let starts = (-2..12).map(|step| vec![1.5_f64.powi(step)]).collect();
        let misfit = best_fit(&longer, fluid, &free[..2], starts);
        found.push(explanation("ideal.terms", file.ideal.terms.len(), &last.a, misfit));
    }
    if let Some(last) = file.residual.terms.last() {
        let [alpha, beta, epsilon, gamma] = [3, 4, 5, 6].map(|index| free[index].clone());
        let gaussian = with_term(Shape::Gaussian { alpha, beta, epsilon, gamma });
        let mut misfit = best_fit(&gaussian, fluid, &free, gaussian_starts(file));
        // The sources list their Gaussian terms last, so a power term can be the missing one only after another.
        if matches!(last.shape, Shape::Power { .. }) && misfit.misses > 0 {
            let power = with_term(Shape::Power { g: free[3].clone(), l: free[4].clone() });
            let of_power = best_fit(&power, fluid, &free[..5], power_starts());
            misfit = if of_power.squares < misfit.squares { of_power } else { misfit };
        }
        found.push(explanation("residual.terms", file.residual.terms.len(), &last.b, misfit));
    }
    found
}

/// r, t, α, β, ε and γ to start from: the usual shapes, and those of the file's last Gaussian rows.
fn gaussian_starts(file: &File) -> Vec<Vec<f64>> {
    let own = file.residual.terms.iter().rev().take(2).filter_map(|term| match term.shape.map(|number| number.value) {
        Shape::Gaussian { alpha, beta, epsilon, gamma } => Some([alpha, beta, epsilon, gamma]),
        Shape::Power { .. } => None,
    });
    let mut starts = Vec::new();
    for shape in USUAL_GAUSSIANS.into_iter().chain(own) {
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

/// The least misfit that the numbers `free` of `longer` reach. The first is the term's coefficient, and each of
/// `starts` gives the others.
fn best_fit(longer: &File, fluid: Option<&Fluid>, free: &[Number], starts: Vec<Vec<f64>>) -> Misfit {
    let table = Table::new(longer, fluid);
    let mut trial = Trial::new(&table, free.iter().collect());
    // While the coefficient is zero the term's other numbers have no effect, so this step fits the coefficient alone.
    let screen = |start: Vec<f64>| least_squares::fit(&mut trial, [vec![0.0], start].concat(), &SCREENING);
    let mut screened: Vec<_> = starts.into_iter().map(screen).collect();
    screened.sort_by(|a, b| a.1.squares.total_cmp(&b.1.squares));
    let mut best = screened[0].1;
    for (values, _) in screened.into_iter().take(FITTED_STARTS) {
        let (_, misfit) = least_squares::fit(&mut trial, values, &FITTING);
        best = if misfit.squares < best.squares { misfit } else { best };
        if best.misses == 0 {
            break;
        }
    }
    best
}

fn explanation(label: &str, rows: usize, in_last_row: &Number, misfit: Misfit) -> Explanation {
    let slip = Remark {
        en: format!("one more term would fit: is the last row missing, after row {rows}?"),
        ru: format!("подошёл бы ещё один член: не пропущена ли последняя строка, после строки {rows}?"),
    };
    let (span, label, misses_left) = (in_last_row.span.clone(), label.to_owned(), Some(misfit.misses));
    let suspect = Suspect { span, label, typed: String::new(), fitted: None, slip, misses_left };
    Explanation { suspect, plausibility: Plausibility::Unexplained, misfit, odds: 0.0 }
}
