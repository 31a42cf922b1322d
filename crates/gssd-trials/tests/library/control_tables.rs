//! The standards' tables, from a copy that is independent of the substance files.

use gssd_core::internal::{InstructionSet, on};
use gssd_substances::{Fluid, Pair, Property, Status, Substance};

use crate::{STANDARDS, data, fluids, named};

struct Cell {
    place: String,
    pair: Pair,
    inputs: [f64; 2],
    property: Property,
    printed: String,
    uncertainty: String,
}

fn cells(name: &str) -> Vec<Cell> {
    let mut cells = Vec::new();
    for row in data(&format!("{name}-single-phase")).into_iter().chain(data(&format!("{name}-saturation"))) {
        let (t, p) = (row["T"].parse().unwrap(), row.get("p").map(|p| Property::P.to_si(p.parse().unwrap())));
        for (column, printed) in row.iter().filter(|(column, _)| row.contains_key(&format!("U_{column}"))) {
            let symbol = column.split('_').next().unwrap().replace("ps", "p");
            let (pair, second) = p.map_or((Pair::TQ, f64::from(column.ends_with("vapour"))), |p| (Pair::TP, p));
            let (property, uncertainty) = (Property::from_name(&symbol).unwrap(), row[&format!("U_{column}")].clone());
            let place = format!("{name} {column} {t} {}", row.get("p").map_or("sat", String::as_str));
            cells.push(Cell { place, pair, inputs: [t, second], property, printed: printed.clone(), uncertainty });
        }
    }
    cells
}

/// Computed less printed, in half units of the last printed place.
fn deviation(printed: &str, computed: f64) -> f64 {
    let (mantissa, exponent) = printed.split_once('E').unwrap_or((printed, "0"));
    let place = exponent.parse::<i32>().unwrap() - mantissa.split_once('.').unwrap().1.len() as i32;
    (computed - printed.parse::<f64>().unwrap()) / (0.5 * 10_f64.powi(place))
}

fn assert_all_but_the_erratum(compute: impl Fn(&'static Fluid, &Cell) -> f64) {
    let all: Vec<_> =
        STANDARDS.iter().flat_map(|name| cells(name).into_iter().map(|cell| (named(name), cell))).collect();
    let misses = all.iter().filter(|(fluid, cell)| {
        !(deviation(&cell.printed, cell.property.to_standard(compute(fluid, cell))).abs() <= 1.0)
    });
    assert_eq!(misses.map(|(_, cell)| cell.place.as_str()).collect::<Vec<_>>(), ["toluene h 300 5.0"]);
    assert_eq!(all.len(), 1047);
}

fn single(substance: impl Substance, cell: &Cell) -> f64 {
    substance.at(cell.pair, cell.inputs[0], cell.inputs[1]).unwrap().get(cell.property).unwrap()
}

fn array(substance: impl Substance, cell: &Cell) -> f64 {
    let ([a, b], mut values) = (cell.inputs.map(|input| [input; 21]), [0.0; 21]);
    substance.batch(cell.pair, &a, &b).output(cell.property, &mut values).run(&mut [Status::default(); 21]).unwrap();
    assert_eq!(values, [values[0]; 21]);
    values[0]
}

#[test]
fn generated_code_reproduces_them_on_every_instruction_set() {
    for set in InstructionSet::available() {
        assert_all_but_the_erratum(|fluid, cell| single(on(fluid, set), cell));
        assert_all_but_the_erratum(|fluid, cell| array(on(fluid, set), cell));
    }
}

/// Without this, the tests of "every instruction set" could pass on ARM by running the portable code alone.
#[cfg(target_arch = "aarch64")]
#[test]
fn arm_uses_neon() {
    assert_eq!(InstructionSet::available().collect::<Vec<_>>(), [InstructionSet::Neon, InstructionSet::Portable]);
}

#[test]
fn the_interpreter_reproduces_them() {
    let loaded = STANDARDS.map(|name| gssd_codegen::parse(name, named(name).source()).unwrap());
    let twin = |fluid: &Fluid| loaded.iter().find(|twin| twin.name() == fluid.name()).unwrap();
    assert_all_but_the_erratum(|fluid, cell| single(twin(fluid), cell));
    assert_all_but_the_erratum(|fluid, cell| array(twin(fluid), cell));
}

#[test]
fn no_uncertainty_is_smaller_than_printed_and_23_are_larger() {
    let mut larger = Vec::new();
    for name in STANDARDS {
        for cell in cells(name) {
            let found =
                named(name).at(cell.pair, cell.inputs[0], cell.inputs[1]).unwrap().uncertainty(cell.property).unwrap();
            let computed = if cell.property == Property::H { found.absolute() / 1e3 } else { found.percent() };
            let deviation = deviation(&cell.uncertainty, computed);
            assert!(deviation >= -1.0, "{}: {computed} is under {}", cell.place, cell.uncertainty);
            larger.extend((deviation > 1.0).then_some(cell.place));
        }
    }
    let others: Vec<_> = larger.iter().filter(|place| !place.starts_with("parahydrogen s")).collect();
    assert_eq!((larger.len(), others), (23, vec![&"n-butane mu 600 70.0".to_owned()]));
}

#[test]
fn every_substance_passes_its_own_check() {
    for fluid in fluids() {
        let verification = gssd_codegen::check(fluid).unwrap();
        assert!(verification.is_verified(), "{verification}");
    }
}
