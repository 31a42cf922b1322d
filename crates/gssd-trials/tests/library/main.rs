//! The library, used from outside. Expected values come from the standards, from published data,
//! or from the plain high-precision evaluator in `reference`.

mod arrays;
mod cold_corner;
mod control_tables;
mod critical_point;
mod derivatives;
mod edges;
mod errors;
mod extrapolation;
mod generated;
mod interface;
mod inverse;
mod options;
mod pages;
mod precision;
mod propagation;
mod reference;
mod several;
mod uncertainty;

use std::collections::HashMap;
use std::sync::LazyLock;

use gssd_substances::{Fluid, Substance};
use proptest::test_runner::{Config, RngSeed};

/// The four standards that the files in `data/` are about.
const STANDARDS: [&str; 4] = ["toluene", "benzene", "parahydrogen", "n-butane"];

fn named(name: &str) -> &'static Fluid {
    gssd_substances::by_name(name).unwrap()
}

/// The fixtures, through the interpreter. `generated` holds that against the generated code.
static PROPANE: LazyLock<Fluid> = LazyLock::new(|| loaded(private_substance_example::Propane.fluid().source()));
static WATER: LazyLock<Fluid> = LazyLock::new(|| loaded(gssd_fixtures::Water.fluid().source()));
static CARBON_DIOXIDE: LazyLock<Fluid> =
    LazyLock::new(|| loaded(include_str!("../../../gssd-codegen/tests/fixtures/carbon-dioxide.toml")));

fn loaded(text: &str) -> Fluid {
    gssd_codegen::parse("fixture.toml", text).unwrap()
}

/// Every built-in substance, propane and carbon dioxide.
fn fluids() -> Vec<&'static Fluid> {
    gssd_substances::all().chain([&*PROPANE, &*CARBON_DIOXIDE]).collect()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() }
}

/// The rows of a data file, by column. A quoted cell may have commas.
fn data(name: &str) -> Vec<HashMap<String, String>> {
    let text =
        std::fs::read_to_string(format!("{}/../gssd-substances/tests/data/{name}.csv", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    let cells = |line: &str| {
        let mut quoted = false;
        let is_separator = |c: char| {
            quoted ^= c == '"';
            c == ',' && !quoted
        };
        line.split(is_separator).map(|cell| cell.replace('"', "")).collect::<Vec<_>>()
    };
    let header = cells(text.lines().next().unwrap());
    text.lines()
        .skip(1)
        .map(|line| header.iter().cloned().zip(cells(line)).filter(|cell| !cell.1.is_empty()).collect())
        .collect()
}
