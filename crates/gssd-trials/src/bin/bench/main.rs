//! `cargo xtask bench`.

mod chart;
mod compare;
mod extras;
mod jobs;
mod peer;
mod report;

use std::path::Path;

use anyhow::{Context, Result};
use clap::Parser;
use gssd_substances::Property;
use gssd_trials::turns;
use serde_json::json;

use compare::Timing;
use jobs::Job;

/// The benchmark owns what is between these two lines, in the performance page and in the README.
const MARKERS: [&str; 2] =
    ["<!-- Written by `cargo xtask bench --write`. -->", "<!-- End of the benchmark's text. -->"];

/// Times gssd beside CoolProp 8.1, on the same states in the same run
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Arguments {
    /// About a minute: fewer states, the best instruction set, and only the comparison with the exact back end
    #[arg(long)]
    quick: bool,
    /// Print only a list of {substance, job, mode, ns, peer_ns}
    #[arg(long)]
    json: bool,
    /// Write the results into docs/performance.md and the README
    #[arg(long, conflicts_with_all = ["quick", "json"])]
    write: bool,
    /// Only time substances loaded from their files against the built-in ones. This needs no CoolProp
    #[arg(long, exclusive = true)]
    loaded: bool,
}

/// The processor's name, and on Linux its family and model.
fn processor() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| cpuinfo.lines().find_map(|line| line.strip_prefix(name)?.trim_start().strip_prefix(": "));
    let family =
        field("cpu family").zip(field("model")).map(|(family, model)| format!(" of family {family}, model {model}"));
    format!("{}{}", field("model name").unwrap_or(std::env::consts::ARCH), family.unwrap_or_default())
}

fn hardware(version: &str) -> String {
    let rustc =
        std::process::Command::new("rustc").arg("--version").output().map(|output| output.stdout).unwrap_or_default();
    let rustc = String::from_utf8_lossy(&rustc).split(' ').take(2).collect::<Vec<_>>().join(" ");
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}; {cores} cores, {}; {rustc}; CoolProp {version}.\n", processor(), std::env::consts::OS)
}

/// Puts `text` in place of what is between the two [`MARKERS`] in `page`.
fn rewrite(page: &Path, text: &str) -> Result<()> {
    let (old, [start, end]) = (std::fs::read_to_string(page)?, MARKERS);
    let around = old.split_once(start).and_then(|(before, rest)| Some((before, rest.split_once(end)?.1)));
    let (before, after) =
        around.with_context(|| format!("{} has lost a marker line: {start} or {end}", page.display()))?;
    Ok(std::fs::write(page, format!("{before}{start}\n\n{text}\n{end}{after}"))?)
}

fn as_json(timings: &[Timing]) -> String {
    let entries = timings.iter().flat_map(|timing| {
        let entry = |(mode, ns)| json!({"substance": timing.substance, "job": timing.job.name(), "mode": mode, "ns": ns, "peer_ns": timing.peer});
        ["batch", "single"].into_iter().zip(timing.ours[0]).map(entry)
    });
    format!("{:#}", serde_json::Value::from_iter(entries))
}

/// Every job on every substance, and CoolProp's version.
fn compare_all(python: &Path, tables: &Path, quick: bool) -> Result<(Vec<Timing>, String)> {
    let (mut peer, mut timings) = (peer::Peer::start(python, tables)?, Vec::new());
    for fluid in gssd_substances::all() {
        if !peer.knows(fluid.name())? {
            eprintln!("{}: CoolProp has no fluid of this name, so it is left out", fluid.name());
            continue;
        }
        eprintln!("timing {}", fluid.name());
        for job in Job::all().into_iter().filter(|job| !job.transport || fluid.has(Property::Prandtl)) {
            timings.push(compare::time(&mut peer, fluid, job, quick)?);
        }
    }
    Ok((timings, peer.version.clone()))
}

fn main() -> Result<()> {
    let Arguments { quick, json, write, loaded } = Arguments::parse();
    if loaded {
        print!("{}", extras::loaded()?);
        return Ok(());
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let scratch = root.join("target/bench");
    let python = gssd_trials::python::with_coolprop()?;
    let (timings, version) = turns::on_one_core(|| compare_all(&python, &scratch.join("tables"), quick))?;
    if json {
        println!("{}", as_json(&timings));
        return Ok(());
    }

    let tables = [report::summary(&timings, 0), report::summary(&timings, 1), report::nanoseconds(&timings)];
    let mut parts = vec![hardware(&version)];
    parts.extend(tables.iter().map(ToString::to_string).chain([report::agreement(&timings)]));
    if !quick {
        eprintln!("timing slow states, threads, Python and the build");
        parts.extend(
            [report::tables(&timings), extras::loaded()?, extras::by_substance(), extras::python(&root, &python)?]
                .iter()
                .map(ToString::to_string),
        );
        let (by_name, [cold, each]) =
            (extras::by_name(gssd_substances::Toluene)?, extras::build_times(&root, &scratch.join("cold"))?);
        parts.push(format!(
            "Arrays of a substance found by name take {by_name:.3} times as long as through its type.\n\
             A cold release build of `gssd-substances` takes {cold:.0} s on two cores,\n\
             of which {each:.1} s for each substance.\n"
        ));
        parts.push(extras::csv(&root)?);
    }
    let results = parts.join("\n");
    print!("{results}");
    if write {
        std::fs::write(root.join("docs/images/performance.svg"), chart::svg(&timings))?;
        let chart = "![Times as fast as CoolProp, by job](images/performance.svg)";
        rewrite(&root.join("docs/performance.md"), &format!("{chart}\n\n{results}"))?;
        rewrite(&root.join("README.md"), &report::headline(&timings, &processor()))?;
    }
    Ok(())
}
