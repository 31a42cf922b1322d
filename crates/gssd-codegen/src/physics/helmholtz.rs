//! The two parts of the reduced Helmholtz energy: the standards' (2)–(4).
//!
//! They are laid out twice from the same pieces: term after term, for lanes that hold states, and
//! eight terms side by side, for a single state.

use gssd_core::internal::{Arithmetic, Row, register};

use super::Numbers;
use super::sections::extra;
use crate::graph::Expr;
use crate::mistake::Mistakes;
use crate::read::{File, Number, Shape, Term};

/// a·ln(1 − exp(−δ·θ)).
fn planck<'g>(a: Expr<'g>, delta: Expr<'g>, theta: Expr<'g>) -> Expr<'g> {
    a * (-(-delta * theta).exp() + 1.0).ln()
}

/// −width·(x − centre)², one half of a Gaussian term's exponent.
fn bell<'g>(width: Expr<'g>, centre: Expr<'g>, x: Expr<'g>) -> Expr<'g> {
    -width * (x - centre).powf(2.0)
}

/// a1 + a2·θ + a3·ln θ and the `extra` formula, with Δh0 and Δs0 folded in.
fn ideal_head<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let theta = numbers.graph.input(register::THETA);
    let terms = file
        .ideal
        .terms
        .iter()
        .zip([theta.constant(1.0), theta, theta.ln()])
        .map(|(term, factor)| numbers.of(&term.a) * factor);
    let [dh0, ds0, r, tc] =
        [&file.offsets[0], &file.offsets[1], &file.constants.r, &file.constants.tc].map(|number| numbers.of(number));
    let extra = file
        .ideal
        .extra
        .as_ref()
        .and_then(|formula| extra(formula, Some(&file.constants), numbers, theta, false, &mut Mistakes::default()));
    numbers.graph.sum(terms.chain([dh0 / (r * tc) * theta, -ds0 / r]).chain(extra))
}

fn planck_terms(file: &File) -> Vec<[&Number; 2]> {
    file.ideal.terms.iter().filter_map(|term| Some([&term.a, term.delta.as_ref()?])).collect()
}

fn residual_extra<'g>(file: &File, numbers: Numbers<'g>, theta: Expr<'g>) -> Option<Expr<'g>> {
    extra(file.residual.extra.as_ref()?, Some(&file.constants), numbers, theta, true, &mut Mistakes::default())
}

/// g = f0 − ln ω.
pub fn ideal<'g>(file: &File, numbers: Numbers<'g>) -> Expr<'g> {
    let theta = numbers.graph.input(register::THETA);
    let terms = planck_terms(file).into_iter().map(|[a, delta]| planck(numbers.of(a), numbers.of(delta), theta));
    numbers.graph.sum(terms.chain([ideal_head(file, numbers)]))
}

/// fr = Σ b·ω^r·θ^t·exp(g·ω^l) + Σ b·ω^r·θ^t·exp(−α(ω − ε)² − β(θ − γ)²), at `theta`.
///
/// Power terms are grouped by their exponential, then by their power of ω, so that each is taken
/// once. A Gaussian term is one factor in ω times one in θ, so that its mixed derivatives are products.
pub fn residual<'g>(file: &File, numbers: Numbers<'g>, theta: Expr<'g>) -> Expr<'g> {
    let (graph, omega) = (numbers.graph, numbers.graph.input(register::OMEGA));
    let (mut groups, mut gaussians) = (Vec::new(), Vec::new());
    for term in &file.residual.terms {
        let [b, r, t] = term.monomial.each_ref().map(|number| numbers.of(number));
        match &term.shape {
            Shape::Power([g, l]) => {
                let exponential = (numbers.of(g) * omega.pow(numbers.of(l))).exp();
                entry(entry(&mut groups, exponential), omega.pow(r)).push(b * theta.pow(t));
            }
            Shape::Gaussian(parameters) => {
                let [alpha, beta, epsilon, gamma] = parameters.each_ref().map(|number| numbers.of(number));
                let (of_theta, of_omega) = (t * theta.ln() + bell(beta, gamma, theta), bell(alpha, epsilon, omega));
                let value = (of_theta + of_omega).exp() * (omega.pow(r) * b);
                gaussians.push(value.as_factor(of_theta) * b.constant(1.0).as_factor(of_omega + r * omega.ln()));
            }
        }
    }
    let groups = groups.into_iter().map(|(exponential, powers)| {
        exponential * graph.sum(powers.into_iter().map(|(power, factors)| power * graph.sum(factors)))
    });
    graph.sum(groups.chain(gaussians).chain(residual_extra(file, numbers, theta)))
}

/// The list filed under `key`.
fn entry<'a, 'g, T>(lists: &'a mut Vec<(Expr<'g>, Vec<T>)>, key: Expr<'g>) -> &'a mut Vec<T> {
    let place = lists.iter().position(|list| list.0.id == key.id).unwrap_or_else(|| {
        lists.push((key, Vec::new()));
        lists.len() - 1
    });
    &mut lists[place].1
}

/// f0 and fr on eight lanes, whose sums over the lanes are the real ones. What has no terms goes in
/// every lane, divided by eight. Input `register::COUNT + i` is the constant `columns[i]`.
pub fn across_terms<'g>(file: &File, numbers: Numbers<'g>, columns: &mut Vec<Row>) -> [Expr<'g>; 2] {
    let graph = numbers.graph;
    let [theta, omega] = [register::THETA, register::OMEGA].map(|register| graph.input(register));
    let mut column = |values: &mut dyn Iterator<Item = f64>, padding: f64| {
        let row: Row = std::array::from_fn(|_| values.next().unwrap_or(padding));
        if row == [row[0]; 8] {
            return graph.constant(row[0]);
        }
        columns.push(row);
        graph.input(register::COUNT + columns.len() - 1)
    };
    let mut ideal = vec![(ideal_head(file, numbers) + omega.ln()) * 0.125];
    for terms in planck_terms(file).chunks(8) {
        let [a, delta] = [0, 1].map(|index| column(&mut terms.iter().map(|term| term[index].value), index as f64));
        ideal.push(planck(a, delta, theta));
    }
    let mut residual: Vec<_> = residual_extra(file, numbers, theta).map(|extra| extra * 0.125).into_iter().collect();
    for terms in file.residual.terms.chunks(8) {
        let value = |term: &Term, name: &str| {
            term.numbers().into_iter().find(|cell| cell.0 == name).map_or(0.0, |cell| cell.1.value)
        };
        let [b, r, t, alpha, beta, epsilon, gamma] = ["b", "r", "t", "alpha", "beta", "epsilon", "gamma"]
            .map(|name| column(&mut terms.iter().map(|term| value(term, name)), 0.0));
        let mut exponent = bell(alpha, epsilon, omega) + bell(beta, gamma, theta);
        let mut powers: Vec<f64> = terms.iter().map(|term| value(term, "l")).collect();
        powers.sort_by(f64::total_cmp);
        powers.dedup();
        for l in powers {
            let g =
                column(&mut terms.iter().map(|term| if value(term, "l") == l { value(term, "g") } else { 0.0 }), 0.0);
            exponent = exponent + g * omega.powf(l);
        }
        // A sum is added up in the order in which its terms were made, and the logarithms are ready last.
        residual.push((exponent + r * omega.ln() + t * theta.ln()).exp() * b);
    }
    [ideal, residual].map(|parts| graph.sum(parts))
}
