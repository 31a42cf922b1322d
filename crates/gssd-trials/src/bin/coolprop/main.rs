//! `cargo xtask coolprop`: imports CoolProp's fluids, compares each with CoolProp, and sweeps it.

mod agreement;

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use gssd_codegen::internal::{Source, findings, verdict};
use gssd_trials::round_trip::{Effort, Tally, sweep};
use serde_json::Value;

use agreement::{EQUATION_TOLERANCE, TRANSPORT_TOLERANCE, Worst};

/// The fluids that are run unless others are asked for. The first four have a saturation curve that breaks down under
/// the range. Ammonia's critical isotherm is very flat, and the next three miss their printed pc. The rest have unusual
/// terms, an unusual viscosity, or very low pressures.
const HARDEST: [&str; 12] = [
    "Water",
    "HeavyWater",
    "R22",
    "R23",
    "Ammonia",
    "R13",
    "R21",
    "R40",
    "R125",
    "n-Heptane",
    "Krypton",
    "MethylLinoleate",
];

/// Imports CoolProp's fluids, compares each with CoolProp, and sends states out and back through every input pair
#[derive(Parser)]
#[command(bin_name = "cargo xtask coolprop")]
struct Arguments {
    /// CoolProp's names of the fluids [default: a dozen of the hardest]
    fluids: Vec<String>,
    /// Every pure fluid that CoolProp has
    #[arg(long, conflicts_with = "fluids")]
    all: bool,
    /// Single-phase states that are compared, for each fluid
    #[arg(long, default_value_t = 500)]
    states: usize,
    /// States that are swept, for each fluid
    #[arg(long, default_value_t = 300)]
    sweep: usize,
    /// The seed of both
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// A Python that has CoolProp [default: one that is set up under target/]
    #[arg(long)]
    python: Option<PathBuf>,
}

/// What all the fluids so far came to.
#[derive(Default)]
struct Totals {
    fluids: usize,
    failed: usize,
    viscosities: usize,
    conductivities: usize,
    worst_equation: f64,
    worst_transport: f64,
    withheld: usize,
    round_trips: u64,
    failed_trips: u64,
}

/// Runs one fluid and prints its row. Gives what is wrong with it.
fn run(reference: &Value, arguments: &Arguments, totals: &mut Totals) -> Result<Vec<String>> {
    let name = reference["name"].as_str().unwrap_or_default();
    let imported = gssd_import::from_coolprop(&Source::new(name, reference["file"].as_str().unwrap_or_default())?)?;
    let verification = verdict(Source::new(&imported.name, &imported.text)?, None)?;
    let fluid = findings(&verification).fluid.clone()?;
    let agreement = agreement::compare(&fluid, reference);
    let mut trips = Tally::default();
    sweep(&fluid, arguments.seed, arguments.sweep, Effort::Uncounted).into_iter().for_each(|tally| trips.merge(tally));

    let (equation, viscosity, conductivity) = (&agreement.equation, &agreement.viscosity, &agreement.conductivity);
    let shown = |worst: &Worst| if worst.count == 0 { "-".to_owned() } else { format!("{:.1e}", worst.difference) };
    let failed = trips.failures + trips.wrong_phase;
    println!(
        "{name:<20}{:>10}{:>11}{:>14}{:>9}{failed:>8}",
        shown(equation),
        shown(viscosity),
        shown(conductivity),
        trips.trips
    );
    imported.left_out.iter().for_each(|what| println!("    left out: {what}"));
    imported.doubts.iter().for_each(|what| println!("    in doubt: {what}"));
    agreement::errors_of_coolprop(reference).iter().for_each(|what| println!("    CoolProp's {what}"));
    if agreement.withheld > 0 {
        println!("    withheld near a pole of their formula: {} transport values", agreement.withheld);
    }
    totals.withheld += agreement.withheld;
    totals.viscosities += usize::from(viscosity.count > 0);
    totals.conductivities += usize::from(conductivity.count > 0);
    totals.worst_equation = totals.worst_equation.max(equation.difference);
    totals.worst_transport = totals.worst_transport.max(viscosity.difference).max(conductivity.difference);
    totals.round_trips += trips.trips;
    totals.failed_trips += failed;

    let mut faults = trips.examples;
    faults.extend((failed > 0 && faults.is_empty()).then(|| format!("{failed} round trips failed")));
    faults.extend((equation.count < arguments.states).then(|| "CoolProp gave too few states".to_owned()));
    faults.extend((!verification.is_verified()).then(|| verification.to_string()));
    let limits =
        [(equation, EQUATION_TOLERANCE), (viscosity, TRANSPORT_TOLERANCE), (conductivity, TRANSPORT_TOLERANCE)];
    faults
        .extend(limits.iter().filter(|(worst, limit)| worst.difference > *limit).map(|(worst, _)| worst.place.clone()));
    Ok(faults)
}

fn main() -> Result<ExitCode> {
    let arguments = Arguments::parse();
    let python = arguments.python.clone().map_or_else(gssd_trials::python::with_coolprop, Ok)?;
    let mut command = Command::new(python);
    command.args(["-c", include_str!("reference.py"), &arguments.states.to_string(), &arguments.seed.to_string()]);
    command.args(&arguments.fluids).args(HARDEST.iter().filter(|_| arguments.fluids.is_empty() && !arguments.all));
    let mut child = command.stdout(Stdio::piped()).spawn().context("can't start Python")?;

    println!("The largest relative difference from CoolProp, and the round trips through every input pair:");
    println!("fluid                 equation  viscosity  conductivity    trips  failed");
    let mut totals = Totals::default();
    for line in BufReader::new(child.stdout.take().context("Python has no output")?).lines() {
        let reference: Value = serde_json::from_str(&line?)?;
        let faults = run(&reference, &arguments, &mut totals);
        let faults = faults.unwrap_or_else(|error| vec![format!("{}: {error}", reference["name"])]);
        faults.iter().for_each(|fault| println!("    FAILED: {fault}"));
        totals.fluids += 1;
        totals.failed += usize::from(!faults.is_empty());
    }
    ensure!(child.wait()?.success(), "CoolProp's side stopped; its message is above");
    let Totals { fluids, failed, viscosities, conductivities, worst_equation, worst_transport, .. } = totals;
    println!(
        "\n{fluids} fluids, {viscosities} with viscosity and {conductivities} with conductivity: {failed} failed."
    );
    println!("The equations differ by at most {worst_equation:.1e}, and transport by {worst_transport:.1e}.");
    println!("{} transport values are withheld near a pole.", totals.withheld);
    println!("{} of {} round trips failed.", totals.failed_trips, totals.round_trips);
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
