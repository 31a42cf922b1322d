//! `cargo xtask sweep`.

use std::process::ExitCode;

use clap::Parser;
use gssd_core::internal::Steps;
use gssd_substances::Pair;
use gssd_trials::round_trip::{ANOTHER_DENSITY, BACKWARD, Effort, FORWARD, Tally, sweep};
use rayon::prelude::*;

/// States drawn from one seed.
const SHARE: usize = 12_000;

/// Sends random states out and back through every input pair
#[derive(Parser)]
#[command(bin_name = "cargo xtask sweep")]
struct Arguments {
    /// Only this substance: a built-in name, or the path of a substance file
    substance: Option<String>,
    /// States for each substance
    #[arg(long, default_value_t = 240_000)]
    states: usize,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

fn merged(mut a: Vec<Tally>, b: Vec<Tally>) -> Vec<Tally> {
    a.iter_mut().zip(b).for_each(|(a, b)| a.merge(b));
    a
}

fn main() -> anyhow::Result<ExitCode> {
    let Arguments { substance, states, seed } = Arguments::parse();
    let loaded;
    let fluids = match substance {
        Some(path) if path.ends_with(".toml") => {
            loaded = gssd_codegen::load(path)?;
            vec![&loaded]
        }
        Some(name) => vec![gssd_substances::by_name(&name)?],
        None => gssd_substances::all().collect(),
    };
    let mut total = Tally::default();
    for fluid in fluids {
        let share = |index: usize| {
            sweep(fluid, seed.wrapping_add(index as u64), SHARE.min(states - index * SHARE), Effort::Counted)
        };
        let tallies = (0..states.div_ceil(SHARE)).into_par_iter().map(share).reduce_with(merged).unwrap_or_default();
        println!("{}: {states} states", fluid.name());
        println!(
            "  pair       trips  failed  wrong phase  worst error  same inputs  worst input error  another state  most steps  bracketed  most steps"
        );
        for (pair, tally) in Pair::ALL.iter().zip(tallies) {
            let Tally {
                trips,
                failures,
                wrong_phase,
                worst_forward,
                indistinguishable,
                ambiguous,
                worst_backward,
                bracketed,
                ..
            } = tally;
            let (pair, Steps { fast, bracketed: slow }) = (pair.to_string(), tally.most_steps);
            println!(
                "  {pair:<6}{trips:>10}{failures:>8}{wrong_phase:>13}{worst_forward:>13.1e}{indistinguishable:>13}{worst_backward:>19.1e}{ambiguous:>15}{fast:>12}{bracketed:>11}{slow:>12}"
            );
            tally.examples.iter().for_each(|example| println!("    {example}"));
            total.merge(tally);
        }
    }
    println!("\n{} round trips: {} failed, {} in a wrong phase.", total.trips, total.failures, total.wrong_phase);
    println!(
        "Under \"same inputs\" are {} states that came back over {FORWARD:e} away or across a phase boundary,",
        total.indistinguishable
    );
    println!("as another stable state with the same two inputs to {BACKWARD:e}.");
    println!("Their densities agree to {ANOTHER_DENSITY}, or they have the warning `ambiguous`.");
    println!(
        "Under \"another state\" are {} that came back as another one that fits, with the warning.",
        total.ambiguous
    );
    Ok(if total.failures + total.wrong_phase == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
