//! What is timed, and how our side is timed.

use std::hint::black_box;
use std::time::{Duration, Instant};

use gssd_substances::{Fluid, Pair, Property, State, Status, Substance};

/// Each figure is the fastest of the runs that fit in this time, and of at least three.
const TIME_PER_FIGURE: Duration = Duration::from_millis(60);

/// A pair of inputs and five outputs.
#[derive(Clone, Copy)]
pub struct Job {
    pub pair: Pair,
    pub transport: bool,
    /// Times as fast as CoolProp, for arrays and for single calls.
    pub targets: Option<[f64; 2]>,
}

impl Job {
    pub fn all() -> Vec<Self> {
        let targets = |pair| match pair {
            Pair::TRho | Pair::TQ | Pair::PQ => Some([70.0, 20.0]),
            Pair::TP => Some([100.0, 20.0]),
            Pair::PH | Pair::PS => Some([250.0, 50.0]),
            Pair::RhoU => Some([120.0, 30.0]),
            _ => None,
        };
        let plain = Pair::ALL.iter().map(|&pair| Self { pair, transport: false, targets: targets(pair) });
        let mut jobs: Vec<_> =
            plain.chain([Self { pair: Pair::TP, transport: true, targets: Some([70.0, 15.0]) }]).collect();
        jobs.sort_by_key(|job| job.targets.is_none());
        jobs
    }

    pub fn name(self) -> String {
        format!("{}{}", self.pair, if self.transport { "+transport" } else { "" })
    }

    pub fn is_saturated(self) -> bool {
        self.pair.properties()[1] == Property::Q
    }

    /// The first five of T, p, ρ, h, s, cp and w that are not inputs.
    pub fn outputs(self) -> [Property; 5] {
        use Property::*;
        if self.transport {
            return [Rho, H, Cp, Mu, Lambda];
        }
        let rest: Vec<_> =
            [T, P, Rho, H, S, Cp, W].into_iter().filter(|output| !self.pair.properties().contains(output)).collect();
        std::array::from_fn(|index| rest[index])
    }
}

/// Inputs, and room for the outputs.
pub struct Arrays {
    pair: Pair,
    inputs: [Vec<f64>; 2],
    pub outputs: Vec<(Property, Vec<f64>)>,
    status: Vec<Status>,
}

impl Arrays {
    /// `count` points, going round `states` as often as that takes.
    pub fn new(pair: Pair, outputs: &[Property], states: &[State<&Fluid>], count: usize) -> Self {
        let column =
            |property| states.iter().cycle().take(count).map(|state| state.get(property).unwrap_or(f64::NAN)).collect();
        let outputs = outputs.iter().map(|&property| (property, vec![1.0; count])).collect();
        Self { pair, inputs: pair.properties().map(column), outputs, status: vec![Status::default(); count] }
    }

    /// Nanoseconds for each point.
    fn time(&mut self, mut work: impl FnMut(&mut Self)) -> f64 {
        let (start, mut fastest, mut runs) = (Instant::now(), Duration::MAX, 0);
        while runs < 3 || start.elapsed() < TIME_PER_FIGURE {
            let run = Instant::now();
            work(black_box(self));
            black_box(&mut *self);
            (fastest, runs) = (fastest.min(run.elapsed()), runs + 1);
        }
        fastest.as_secs_f64() * 1e9 / self.status.len() as f64
    }

    pub fn batch(&mut self, substance: impl Substance, parallel: bool) -> f64 {
        self.time(|Self { pair, inputs: [a, b], outputs, status }| {
            let batch = outputs
                .iter_mut()
                .fold(substance.batch(*pair, a, b), |batch, (property, values)| batch.output(*property, values));
            let failed = if parallel { batch.run_parallel(status) } else { batch.run(status) };
            assert_eq!(failed, Ok(0), "a benchmark state failed");
        })
    }

    pub fn single(&mut self, substance: impl Substance) -> f64 {
        self.time(|Self { pair, inputs: [a, b], outputs, .. }| {
            for (index, (&a, &b)) in a.iter().zip(b.iter()).enumerate() {
                let state = substance.at(*pair, black_box(a), black_box(b)).expect("a benchmark state failed");
                for (property, values) in outputs.iter_mut() {
                    values[index] = state.get(*property).unwrap_or(f64::NAN);
                }
            }
        })
    }
}
