//! What is timed, and how our side is timed.

use std::hint::black_box;

use gssd_substances::{Fluid, Pair, Property, State, Status, Substance};

/// A pair of inputs and five outputs.
#[derive(Clone, Copy)]
pub struct Job {
    pub pair: Pair,
    pub transport: bool,
}

impl Job {
    /// The main jobs first.
    pub fn all() -> Vec<Self> {
        let plain = Pair::ALL.iter().map(|&pair| Self { pair, transport: false });
        let mut jobs: Vec<_> = plain.chain([Self { pair: Pair::TP, transport: true }]).collect();
        jobs.sort_by_key(|job| !job.is_main());
        jobs
    }

    /// Whether this is one of the jobs that most programs do. They are timed on more states, and are in the chart.
    pub fn is_main(self) -> bool {
        matches!(self.pair, Pair::TP | Pair::TRho | Pair::TQ | Pair::PQ | Pair::PH | Pair::PS | Pair::RhoU)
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
        let seconds = crate::turns::seconds(|| {
            work(black_box(self));
            black_box(&mut *self);
        });
        seconds * 1e9 / self.status.len() as f64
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

    /// The outputs must be those of a [`Job`]. Each job has a loop of its own that names its five, as a user's would.
    pub fn single(&mut self, substance: impl Substance) -> f64 {
        macro_rules! jobs {
            ($($pair:ident: $($output:ident)*;)*) => {
                match (self.pair, &self.outputs.iter().map(|output| output.0).collect::<Vec<_>>()[..]) {
                    $((Pair::$pair, [$(Property::$output),*]) => self.each(|a, b| {
                        let state = substance.at(Pair::$pair, a, b).expect("a benchmark state failed");
                        [$(state.get(Property::$output).unwrap_or(f64::NAN)),*]
                    }),)*
                    job => unreachable!("{job:?} is not a job"),
                }
            };
        }
        jobs! {
            TP: Rho H S Cp W;
            TP: Rho H Cp Mu Lambda;
            TRho: P H S Cp W;
            TQ: P Rho H S Cp;
            PQ: T Rho H S Cp;
            PH: T Rho S Cp W;
            PS: T Rho H Cp W;
            PU: T Rho H S Cp;
            RhoP: T H S Cp W;
            RhoH: T P S Cp W;
            RhoS: T P H Cp W;
            RhoU: T P H S Cp;
            TS: P Rho H Cp W;
            HS: T P Rho Cp W;
            RhoQ: T P H S Cp;
            TH: P Rho S Cp W;
            TU: P Rho H S Cp;
            HQ: T P Rho S Cp;
            SQ: T P Rho H Cp;
        }
    }

    fn each(&mut self, call: impl Fn(f64, f64) -> [f64; 5]) -> f64 {
        self.time(|Self { inputs: [a, b], outputs, .. }| {
            let mut columns =
                outputs.first_chunk_mut::<5>().expect("five outputs").each_mut().map(|output| &mut output.1[..]);
            for (index, (&a, &b)) in a.iter().zip(b.iter()).enumerate() {
                for (column, value) in columns.iter_mut().zip(call(black_box(a), black_box(b))) {
                    column[index] = value;
                }
            }
        })
    }
}
