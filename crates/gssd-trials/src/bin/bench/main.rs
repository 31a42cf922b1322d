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

/// The benchmark owns what follows this line in the performance page.
const MARKER: &str = "<!-- The rest of this page is written by `cargo xtask bench --write`. -->\n";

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
    /// Write the results into docs/performance.md, with their chart
    #[arg(long, conflicts_with_all = ["quick", "json"])]
    write: bool,
    /// Only time substances loaded from their files against the built-in ones. This needs no CoolProp
    #[arg(long, exclusive = true)]
    loaded: bool,
}

fn hardware(version: &str) -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| cpuinfo.lines().find_map(|line| line.strip_prefix(name)?.trim_start().strip_prefix(": "));
    let family = field("cpu family")
        .zip(field("model"))
        .map_or(String::new(), |(family, model)| format!(" (family {family}, model {model})"));
    let rustc =
        std::process::Command::new("rustc").arg("--version").output().map(|output| output.stdout).unwrap_or_default();
    let rustc = String::from_utf8_lossy(&rustc).split(' ').take(2).collect::<Vec<_>>().join(" ");
    let (name, cores) = (
        field("model name").unwrap_or(std::env::consts::ARCH),
        std::thread::available_parallelism().map_or(1, usize::from),
    );
    format!("{name}{family}, {cores} cores, {}; {rustc}; CoolProp {version}.\n", std::env::consts::OS)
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
            [report::bicubic(&timings), extras::loaded()?, extras::by_substance(), extras::python(&root, &python)?]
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
        let page = root.join("docs/performance.md");
        let text = std::fs::read_to_string(&page)?;
        let (method, _) = text.split_once(MARKER).context("docs/performance.md has lost its marker line")?;
        std::fs::write(root.join("docs/images/performance.svg"), chart::svg(&timings))?;
        std::fs::write(
            page,
            format!("{method}{MARKER}\n![Times as fast as CoolProp, by job](images/performance.svg)\n\n{results}"),
        )?;
    }
    Ok(())
}
