//! The laboratory forms in `tests/data/lab`, each of which stands for its whole kind.
//!
//! Toluene has 866.89 kg/m³ at 20 °C and 0.1 MPa, and 852.4 kg/m³ at 40 °C and 5 MPa, to 0.05 %. Where a test needs
//! another state, it asks `gssd state`, which reads no file.

use serde_json::{Value, json};

use crate::run::{Run, assert_rounds, data, gssd, piped};

pub fn on(command: &str, file: &str, options: &str) -> Run {
    let substance = if file.starts_with("webbook") { "n-butane" } else { "toluene" };
    piped(&format!("{command} {substance} - --format json {options}"), data(&format!("lab/{file}")))
}

pub fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[track_caller]
pub fn assert_density(found: &Value, inputs: &str) {
    let state = gssd(&format!("state toluene {inputs} --format json")).ok().json();
    approx::assert_relative_eq!(found.as_f64().unwrap(), state["rho"].as_f64().unwrap(), max_relative = 1e-12);
}

#[test]
fn verdicts() {
    for (file, verdicts, said) in [
        ("signed-error.csv", json!([false]), "it has signs"),
        ("confidence-95.csv", json!([false]), "is that of T in K, k = 2"),
        ("confidence-99.csv", json!([false]), "k = 2.576"),
        ("merged-uncertainty.xlsx", json!([true, true, true]), "is that of rho in %"),
        ("merged-unit.xlsx", json!([false]), "is that of rho in kg/m3"),
        ("hidden-row.xlsx", json!([true, true]), "line 3: hidden in the sheet, and not counted"),
        ("two-row-header.xlsx", json!([true]), "the header is lines 1–2"),
        ("merged-down.xlsx", json!([true, true, true, true, true]), "the data are lines 2–6"),
        ("signature.csv", json!([true, true]), "lines 5–6: under the end of the table"),
        ("millivolts.csv", json!([true]), "carried along: `U, мВ` (4)"),
        ("atmosphere-only.csv", json!([true]), "the vessel is taken to be open"),
    ] {
        let run = on("compare", file, "").ok();
        assert_eq!(column(&run.json()["rows"], "within_rho"), verdicts, "{file}");
        assert!(run.err.contains(said), "{file}: {}", run.err);
    }
    assert_rounds(&on("compare", "atmosphere-only.csv", "").json()["rows"][0]["ref_rho"], "0.86689");
    assert!(on("compare", "millivolts.csv", "").json()["rows"][0]["En_rho"].is_null());
}

#[test]
fn questions_and_their_answers() {
    on("batch", "working-pressure.csv", "").fails(2, &["`Рраб, МПа` (2)", "`ρ, кг/м³` (3)", "--inputs T,p"]);
    assert_rounds(&on("batch", "working-pressure.csv", "--inputs T,p").ok().json()[0]["rho"], "852.4");
    on("batch", "two-temperatures.csv", "").fails(2, &["`t, °C` (1), `tж, °C` (2)", "--inputs T=2,p=3"]);
    assert_rounds(&on("batch", "two-temperatures.csv", "--inputs T=2,p=3").ok().json()[0]["rho"], "852.4");
    assert_eq!(on("compare", "reference-and-instrument.xlsx", "").ok().json()["verdict"], "disagrees");
    for (column, within) in [("3", true), ("прибор", false)] {
        let found = on("compare", "reference-and-instrument.xlsx", &format!("--measured rho={column}")).ok().json();
        assert_eq!(found["rows"][0]["within_rho"], within);
    }
    assert!(
        on("compare", "two-densities.csv", "").ok().err.contains("`ρ15, кг/м³` (4): converted to other conditions")
    );
    assert_eq!(on("compare", "two-densities.csv", "--measured rho=3").ok().json()["rows"][0]["within_rho"], true);
    on("batch", "hidden-sheet.xlsx", "").fails(2, &["hidden sheet", "--sheet template"]);
    assert_density(&on("batch", "hidden-sheet.xlsx", "--sheet template").ok().json()[0]["rho"], "T=99C p=9");
    assert_density(
        &on("batch", "hidden-sheet.xlsx", "--inputs T=1,p=2 --input-units T=C,p=MPa").ok().json()[0]["rho"],
        "T=20C p=1",
    );
}

#[test]
fn states() {
    for (file, row, inputs) in [
        ("two-pressures.xlsx", 0, "T=20C p=500kPa"),
        ("covered.ods", 1, "T=20C p=2"),
        ("barometer.csv", 0, "T=20C p=0.5MPag --atmosphere 745mmHg"),
        ("per-cent-quality.xlsx", 0, "T=400 q=0.5"),
        ("per-cent-quality.xlsx", 1, "T=410 q=0.25"),
        ("far-cell.ods", 0, "T=20C p=1"),
    ] {
        assert_density(&on("batch", file, "").ok().json()[row]["rho"], inputs);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_far_cell_takes_no_memory() {
    let folder = crate::run::Folder::new().with("far.ods", data("lab/far-cell.ods"));
    assert_eq!(
        folder
            .shell("ulimit -d 100000; exec \"$GSSD\" batch toluene far.ods --format json")
            .output()
            .unwrap()
            .status
            .code(),
        Some(0)
    );
}

#[test]
fn formulas_with_no_stored_value_fail_their_rows() {
    let rows = on("compare", "formulas.xlsx", "").fails(1, &["3 of 4 rows failed", "spreadsheet and save it"]).json();
    assert_eq!(column(&rows["rows"], "within_rho"), json!([true, null, null, null]));
    assert!(on("batch", "formula-cached-zero.xlsx", "").fails(1, &["no stored value"]).json()[0]["rho"].is_null());
}

#[test]
fn uncertainties() {
    assert_rounds(&on("batch", "input-uncertainty.csv", "--uncertainty").ok().json()[0]["U_rho"], "0.22");
    // 1.125 % of 800.5 kg/m³, in per cent of 866.43 kg/m³, with the standard's 0.05 %.
    for options in ["", "--decimal comma"] {
        assert_rounds(&on("compare", "per-cent-cell.xlsx", options).ok().json()["rows"][0]["U_comb_rho"], "1.041");
    }
    // 0.433 kg/m³ from the standard, 0.02 K at 0.93 kg/m³ a kelvin, and 0.1 kg/m³.
    let row = &on("compare", "plus-minus.csv", "--absolute").ok().json()["rows"][0];
    assert_rounds(&row["U_ref_rho"], "0.4338");
    assert_rounds(&row["U_comb_rho"], "0.4452");
}

#[test]
fn tables_from_the_webbook() {
    let row = &on("compare", "webbook.tsv", "").ok().json()["rows"][0];
    assert_eq!(json!([row["within_rho"], row["within_w"], row["within_lambda"]]), json!([true, false, false]));
    let found = on("compare", "webbook-saturation.tsv", "").ok().json();
    for name in ["p", "rho_liquid", "rho_vapour", "w_liquid", "w_vapour"] {
        assert_eq!(found["summary"][name]["within"], 2, "{name}");
    }
    assert_rounds(&found["rows"][1]["ref_rho_vapour"], "23.389");
}
