//! The working tree against an earlier commit: the same jobs, timed in turns in one process, and their results compared.
//!
//! `cargo xtask bench-against` builds a program that links both versions of `gssd-substances`. Their types differ,
//! so [`contender!`](crate::contender) wraps each version in a function that takes only names and numbers.

use gssd_substances::{Fluid, Pair, Property, Warning};

use crate::round_trip::difference;
use crate::states::{Kind, Sampler};
use crate::turns;

/// How many states a job has.
const STATES: usize = 10_000;

/// How a job calls the library.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calls {
    /// One call for the array.
    Array,
    /// The same without the entropy, which alone needs the logarithms of the ideal gas.
    ArrayWithoutEntropy,
    /// A single call for each state.
    Single,
}

impl Calls {
    const ALL: [Self; 3] = [Self::Array, Self::ArrayWithoutEntropy, Self::Single];
}

/// One job for one version of the library.
pub struct Work<'a> {
    /// The name of a built-in substance.
    pub substance: &'a str,
    /// The index of the inputs in `Pair::ALL`, which only ever grows.
    pub pair: usize,
    /// How to call the library.
    pub calls: Calls,
    /// The two inputs.
    pub inputs: [&'a [f64]; 2],
    /// Room for each of [`OUTPUTS`].
    pub outputs: &'a mut [Vec<f64>; 6],
}

/// What each job asks for.
pub const OUTPUTS: [Property; 6] = [Property::T, Property::Rho, Property::H, Property::Cp, Property::W, Property::S];

/// One version of the library.
pub struct Contender {
    /// How many input pairs it has.
    pub pairs: usize,
    /// Does a job.
    pub run: fn(Work<'_>),
}

/// Makes a [`Contender`] of the crate `$library`, which is some version of `gssd-substances`.
#[macro_export]
macro_rules! contender {
    ($library:ident) => {{
        use std::hint::black_box;

        use $crate::against::Calls;
        use $library::Property::{Cp, H, Rho, S, T, W};
        use $library::{Pair, Status, Substance};
        $crate::against::Contender {
            pairs: Pair::ALL.len(),
            run: |work| {
                let fluid = $library::by_name(work.substance).expect("both versions have the substance");
                let (pair, [a, b], [t, rho, h, cp, w, s]) = (Pair::ALL[work.pair], work.inputs, work.outputs);
                if work.calls != Calls::Single {
                    let batch = fluid.batch(pair, a, b).t(t).rho(rho).h(h).cp(cp).w(w);
                    let batch = if work.calls == Calls::Array { batch.s(s) } else { batch };
                    return assert_eq!(batch.run(&mut vec![Status::default(); a.len()]), Ok(0));
                }
                for index in 0..a.len() {
                    let state = fluid.at(pair, black_box(a[index]), black_box(b[index])).expect("a state in range");
                    let get = |property| state.get(property).unwrap_or(f64::NAN);
                    (t[index], rho[index], h[index], cp[index], w[index]) = (get(T), get(Rho), get(H), get(Cp), get(W));
                    s[index] = get(S);
                }
            },
        }
    }};
}

/// How two versions did on one job.
pub struct Outcome {
    /// The earlier version's time, over the later one's.
    pub speed_up: f64,
    /// The largest [`difference`] between their results.
    pub worst_difference: f64,
}

/// Runs one job on the `earlier` and the `later` version, for `rounds` turns each.
pub fn compare(versions: [&Contender; 2], fluid: &Fluid, pair: Pair, calls: Calls, rounds: usize) -> Outcome {
    let mut sampler = Sampler::new(fluid, 1);
    let kind = if pair.properties().contains(&Property::Q) { Kind::SaturatedLiquid } else { Kind::Typical };
    let fluid_states = std::iter::repeat_with(|| sampler.draw(kind)).flatten();
    let states: Vec<_> =
        fluid_states.filter(|state| !state.status().has(Warning::PossiblySolid)).take(STATES).collect();
    let [a, b] = pair
        .properties()
        .map(|input| states.iter().map(|state| state.get(input).unwrap_or(f64::NAN)).collect::<Vec<_>>());
    let mut results = versions.map(|_| OUTPUTS.map(|_| vec![0.0; STATES]));
    let ratios = turns::typical(rounds, |_| {
        let [earlier, later] = [0, 1].map(|version| {
            let (substance, outputs) = (fluid.name(), &mut results[version]);
            turns::seconds(|| {
                (versions[version].run)(Work { substance, pair: pair as usize, calls, inputs: [&a, &b], outputs });
            })
        });
        vec![earlier / later]
    });
    let mut worst_difference = 0.0_f64;
    for (column, &property) in OUTPUTS.iter().enumerate() {
        for (index, state) in states.iter().enumerate() {
            let gap = results[1][column][index] - results[0][column][index];
            let moved = state.get(property).unwrap_or(f64::NAN) + gap;
            worst_difference = worst_difference.max(difference(fluid, property, state, moved));
        }
    }
    Outcome { speed_up: ratios[0], worst_difference }
}

/// Prints, for each pair that both versions have, the geometric mean of the speed-up over the substances.
pub fn report(earlier: &Contender, later: &Contender, rounds: usize) {
    println!("Times as fast as the earlier commit, and the largest relative difference in T, rho, h, s, cp and w:\n");
    println!("  pair    arrays  without s  single  difference");
    turns::on_one_core(|| {
        for &pair in &Pair::ALL[..earlier.pairs] {
            let mut worst = 0.0_f64;
            let [arrays, without_s, single] = Calls::ALL.map(|calls| {
                let outcomes: Vec<Outcome> =
                    gssd_substances::all().map(|fluid| compare([earlier, later], fluid, pair, calls, rounds)).collect();
                worst = outcomes.iter().map(|outcome| outcome.worst_difference).fold(worst, f64::max);
                (outcomes.iter().map(|outcome| outcome.speed_up.ln()).sum::<f64>() / outcomes.len() as f64).exp()
            });
            println!("  {:<6}{arrays:>8.2}{without_s:>11.2}{single:>8.2}{worst:>12.0e}", pair.to_string());
        }
    });
}

#[cfg(test)]
mod tests {
    use gssd_substances::{Substance, Toluene};

    use super::*;

    #[test]
    fn a_changed_result_shows_and_an_unchanged_one_does_not() {
        let current = contender!(gssd_substances);
        let denser = Contender {
            pairs: current.pairs,
            run: |Work { substance, pair, calls, inputs, outputs }| {
                (contender!(gssd_substances).run)(Work { substance, pair, calls, inputs, outputs });
                outputs[1][7] *= 1.001;
            },
        };
        for calls in Calls::ALL {
            let gap = |later| compare([&current, later], Toluene.fluid(), Pair::PH, calls, 1).worst_difference;
            assert_eq!(gap(&current), 0.0);
            assert!((gap(&denser) - 0.001).abs() < 1e-9);
        }
    }
}
