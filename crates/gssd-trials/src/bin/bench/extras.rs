//! The figures that need no peer: slow states, array sizes, threads, memory and build time.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use gssd_core::internal::{self, Isolines, Series};
use gssd_substances::{Fluid, Pair, Property, Substance};
use gssd_trials::python::run;
use gssd_trials::states::Kind;
use serde_json::Value;

use crate::compare::states;
use crate::jobs::{Arrays, Job};
use crate::report::Table;
use crate::turns;

const COUNT: usize = 20_000;
const ROUNDS: usize = 16;

fn arrays(fluid: &'static Fluid, pair: Pair, kind: Kind, count: usize) -> Arrays {
    let mut states = states(fluid, kind, count.min(1_000_000));
    states.retain(|state| pair != Pair::TP || state.q().is_none());
    Arrays::new(pair, &Job { pair, transport: false }.outputs(), &states, count)
}

fn usual(fluid: &'static Fluid, count: usize) -> Arrays {
    arrays(fluid, Pair::TP, Kind::Typical, count)
}

/// One row with a figure for each substance.
fn row(title: &str, figure: impl FnMut(&'static Fluid) -> String) -> Vec<String> {
    [title.to_owned()].into_iter().chain(gssd_substances::all().map(figure)).collect()
}

/// The nanoseconds for a state of each of `arrays`, taken in turn. Those with `true` run on all threads.
fn in_turn<const N: usize>(fluid: &Fluid, rounds: usize, mut arrays: [(Arrays, bool); N]) -> [f64; N] {
    let times =
        turns::typical(rounds, |_| arrays.iter_mut().map(|(arrays, threads)| arrays.batch(fluid, *threads)).collect());
    std::array::from_fn(|index| times[index])
}

fn table_bytes(fluid: &Fluid) -> usize {
    let model = internal::model(fluid);
    let series =
        |series: &Series| size_of_val(&*series.cells) + size_of_val(&*series.centres) + size_of_val(&*series.pieces);
    let lines = |lines: &Isolines| size_of_val(&*lines.abscissae) + size_of_val(&*lines.nodes);
    let guesses: usize =
        [&model.isobars, &model.isochores, &model.isotherms, &model.isentropes].map(lines).iter().sum();
    series(&model.by_temperature)
        + series(&model.by_pressure)
        + guesses
        + size_of_val(&*model.dome_bounds.bands)
        + size_of_val(&*model.density_guess.cells)
        + size_of_val(&*model.max_density.densities)
}

pub fn by_substance() -> Table {
    let mut rows = Vec::new();
    for pair in [Pair::TP, Pair::TRho, Pair::PH, Pair::PS, Pair::RhoU] {
        for (kind, name) in [(Kind::CriticalRegion, "near-critical"), (Kind::NearSaturation, "near saturation")] {
            rows.push(row(&format!("({pair}), all {name}, over the usual time"), |fluid| {
                let [slow, usual] =
                    in_turn(fluid, ROUNDS, [kind, Kind::Typical].map(|kind| (arrays(fluid, pair, kind, COUNT), false)));
                format!("{:.1}", slow / usual)
            }));
        }
    }
    rows.push(row("(T,p), density alone, over five outputs", |fluid| {
        let alone = Arrays::new(Pair::TP, &[Property::Rho], &states(fluid, Kind::Typical, COUNT), COUNT);
        let [alone, five] = in_turn(fluid, ROUNDS, [alone, usual(fluid, COUNT)].map(|arrays| (arrays, false)));
        format!("{:.2}", alone / five)
    }));
    rows.push(row("(T,p), ns a state in arrays of 10³, 10⁵, 10⁷", |fluid| {
        let sizes = [1_000, 100_000, 10_000_000].map(|count| (usual(fluid, count), false));
        in_turn(fluid, ROUNDS / 2, sizes).map(|ns| format!("{ns:.0}")).join(", ")
    }));
    rows.push(row(&format!("(T,p), speed-up on {} threads", rayon::current_num_threads()), |fluid| {
        let [one, all] = in_turn(fluid, 2 * ROUNDS, [false, true].map(|threads| (usual(fluid, 1_000_000), threads)));
        format!("{:.2}", one / all)
    }));
    rows.push(row("Built-in tables, KiB", |fluid| (table_bytes(fluid) / 1024).to_string()));
    Table { header: row("Figure", |fluid| fluid.name().to_owned()), rows }
}

/// The time that a substance takes when it is loaded from its file, over that when it is built in.
pub fn loaded() -> Result<Table> {
    let parse = |fluid: &Fluid| gssd_codegen::parse(fluid.name(), fluid.source());
    let loaded = gssd_substances::all().map(parse).collect::<Result<Vec<_>, _>>()?;
    let times = |pair: Pair| {
        let mut loaded = loaded.iter();
        row(&pair.to_string(), |built_in| {
            let (mut arrays, Some(loaded)) = (arrays(built_in, pair, Kind::Typical, COUNT / 4), loaded.next()) else {
                return String::new();
            };
            let ratios = turns::typical(ROUNDS, |_| {
                vec![
                    arrays.batch(loaded, false) / arrays.batch(built_in, false),
                    arrays.single(loaded) / arrays.single(built_in),
                ]
            });
            format!("{:.1} / {:.1}", ratios[0], ratios[1])
        })
    };
    let rows = turns::on_one_core(|| [Pair::TRho, Pair::TP, Pair::PH].map(times).to_vec());
    Ok(Table { header: row("Loaded file, over built in: arrays / single", |fluid| fluid.name().to_owned()), rows })
}

/// The time of arrays by name over that through the static type.
pub fn by_name(substance: impl Substance) -> Result<f64> {
    let fluid = std::hint::black_box(gssd_substances::by_name(substance.fluid().name())?);
    let mut arrays = usual(fluid, COUNT);
    let times = turns::typical(4 * ROUNDS, |_| vec![arrays.batch(fluid, false), arrays.batch(substance, false)]);
    Ok(times[0] / times[1])
}

fn cargo(root: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(root);
    command
}

/// Seconds for a cold release build of `gssd-substances`, and for its own share over the number of substances.
pub fn build_times(root: &Path, scratch: &Path) -> Result<[f64; 2]> {
    let cargo = |arguments: &[&str]| -> Result<f64> {
        let start = Instant::now();
        run(cargo(root).args(arguments).args(["--quiet", "--target-dir"]).arg(scratch))?;
        Ok(start.elapsed().as_secs_f64())
    };
    let build = ["build", "--release", "--jobs", "2", "--package", "gssd-substances"];
    cargo(&["clean"])?;
    let cold = cargo(&build)?;
    cargo(&["clean", "--release", "--package", "gssd-substances"])?;
    let own = cargo(&build)?;
    cargo(&["clean"])?;
    Ok([cold, own / gssd_substances::all().len() as f64])
}

/// The Python module beside CoolProp's, from the module's own script.
pub fn python(root: &Path, python: &Path) -> Result<Table> {
    let module = root.join("crates/gssd-python");
    run(Command::new(python).args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]).arg(&module))?;
    let output = turns::on_one_core(|| {
        Command::new(python).arg(module.join("bench.py")).stderr(std::process::Stdio::inherit()).output()
    })?;
    anyhow::ensure!(output.status.success(), "the Python benchmark failed");
    let entries: Vec<Value> = serde_json::from_slice(&output.stdout)?;
    let figure = |mode: &str, fluid: &Fluid| {
        let entry = entries.iter().find(|entry| entry["mode"] == mode && entry["substance"] == fluid.name())?;
        let (ours, theirs) = (entry["ns"].as_f64()?, entry["peer_ns"].as_f64()?);
        Some(format!("{:.0}× ({ours:.0} ns)", theirs / ours))
    };
    let rows = vec![
        row("A million (T,p) points, against `PropsSI`", |fluid| figure("python-array", fluid).unwrap_or_default()),
        row("One call, against `update` and one read", |fluid| figure("python-single", fluid).unwrap_or_default()),
    ];
    Ok(Table { header: row("From Python", |fluid| fluid.name().to_owned()), rows })
}

/// What `cargo xtask bench-csv` prints, as a block of text.
pub fn csv(root: &Path) -> Result<String> {
    let output = cargo(root).args(["xtask", "bench-csv"]).stderr(std::process::Stdio::inherit()).output()?;
    anyhow::ensure!(!output.stdout.is_empty(), "the CSV benchmark failed");
    Ok(format!(
        "`gssd batch` on a CSV file, by `cargo xtask bench-csv`:\n\n```text\n{}```\n",
        String::from_utf8_lossy(&output.stdout)
    ))
}
