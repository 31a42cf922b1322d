//! Fitting a few numbers of a file to its control values, by the Levenberg–Marquardt method.

use super::deviations::is_miss;

/// The relative step of the difference quotients.
const NUDGE: f64 = 1e-7;

/// How well one equation reproduces the control values.
#[derive(Clone, Copy, Debug)]
pub struct Misfit {
    /// How many values it misses.
    pub misses: usize,
    /// The sum of the squares of its deviations, each in units of the value's tolerance.
    pub squares: f64,
}

impl Misfit {
    pub fn of(deviations: &[f64]) -> Self {
        let misses = deviations.iter().filter(|&&deviation| is_miss(deviation)).count();
        Self { misses, squares: deviations.iter().map(|deviation| deviation * deviation).sum() }
    }
}

/// Gives the deviations from the control values for some values of the numbers that are fitted.
pub type Deviations<'a> = dyn FnMut(&[f64]) -> Vec<f64> + 'a;

/// How long a fit may go on.
pub struct Effort {
    pub max_steps: usize,
    /// The dampings that each step tries in turn, until one lowers the sum of squares. Zero is the Gauss–Newton step.
    pub dampings: &'static [f64],
    /// The fit stops after a step that leaves more than this share of the sum of squares.
    pub stalled: f64,
}

/// The values that fit best near `values`, and how well they fit.
pub fn fit(at: &mut Deviations<'_>, mut values: Vec<f64>, effort: &Effort) -> (Vec<f64>, Misfit) {
    let mut deviations = at(&values);
    let mut misfit = Misfit::of(&deviations);
    for _ in 0..effort.max_steps {
        let slopes: Vec<Vec<f64>> = (0..values.len()).map(|which| slopes(at, &values, which, &deviations)).collect();
        let mut tries = effort.dampings.iter().filter_map(|&damping| {
            let step = damped_step(&slopes, &deviations, damping)?;
            let next: Vec<f64> = values.iter().zip(step).map(|(value, step)| value + step).collect();
            Some((at(&next), next))
        });
        let Some((after, next)) = tries.find(|(after, _)| Misfit::of(after).squares < misfit.squares) else { break };
        let has_stalled = Misfit::of(&after).squares > effort.stalled * misfit.squares;
        (values, misfit, deviations) = (next, Misfit::of(&after), after);
        if has_stalled {
            break;
        }
    }
    (values, misfit)
}

/// The derivative of each of the `deviations` at `values` with respect to the free number `which`.
fn slopes(at: &mut Deviations<'_>, values: &[f64], which: usize, deviations: &[f64]) -> Vec<f64> {
    let (nudge, mut nudged) = (NUDGE * if values[which] == 0.0 { 1.0 } else { values[which].abs() }, values.to_vec());
    nudged[which] += nudge;
    at(&nudged).iter().zip(deviations).map(|(after, before)| (after - before) / nudge).collect()
}

/// Solves the normal equations, with their diagonal times 1 + `damping`, by Gauss–Jordan elimination. Their matrix is
/// positive definite, so it needs no pivoting. `None` if the step is not finite.
fn damped_step(slopes: &[Vec<f64>], deviations: &[f64], damping: f64) -> Option<Vec<f64>> {
    let (count, dot) = (slopes.len(), |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>());
    let equation =
        |row: &Vec<f64>| slopes.iter().map(|column| dot(row, column)).chain([-dot(row, deviations)]).collect();
    let mut system: Vec<Vec<f64>> = slopes.iter().map(equation).collect();
    for (index, row) in system.iter_mut().enumerate() {
        // A number that has no effect at these values stays as it is.
        row[index] = (row[index] * (1.0 + damping)).max(f64::MIN_POSITIVE);
    }
    for pivot in 0..count {
        let pivot_row = system[pivot].clone();
        for (_, row) in system.iter_mut().enumerate().filter(|(index, _)| *index != pivot) {
            let factor = row[pivot] / pivot_row[pivot];
            row.iter_mut().zip(&pivot_row).for_each(|(entry, subtracted)| *entry -= factor * subtracted);
        }
    }
    let step: Vec<f64> = system.iter().enumerate().map(|(index, row)| row[count] / row[index]).collect();
    step.iter().all(|step| step.is_finite()).then_some(step)
}
