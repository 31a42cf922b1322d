//! `table`.

use serde_json::Value;

use crate::run::{assert_rounds, gssd};

fn column(rows: &Value, key: &str) -> Vec<Value> {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn an_isobar_shows_where_it_crosses_saturation() {
    let rows = gssd("table toluene T=300:500:200 p=0.15731,5 --format json").ok().json();
    assert_eq!(column(&rows, "phase"), ["liquid", "liquid", "vapour", "vapour", "liquid", "liquid"]);
    assert_rounds(&rows[1]["T"], "400.00");
    assert_eq!((&rows[1]["q"], &rows[2]["q"]), (&0.0.into(), &1.0.into()));
    assert_rounds(&rows[5]["rho"], "654.81");
    assert_eq!(rows[5]["U_rho"], 0.05);
}

#[test]
fn an_isotherm_does_too() {
    let rows = gssd("table toluene T=400 p=1,50bar --isotherms --format json").ok().json();
    assert_eq!(column(&rows, "rho").len(), 4);
    for (rho, printed) in column(&rows, "rho").iter().zip(["2.8688", "4.6125", "762.19", "769.65"]) {
        assert_rounds(rho, printed);
    }
}

#[test]
fn uncertainties_stand_under_their_values() {
    let out = gssd("table toluene T=300 p=0.1 --props rho,cp --format markdown").ok().out;
    assert!(out.contains("| 300 | 0.1 | 860.51 | 1.7070 | inferred | liquid |\n| ± |  | 0.050 % | 0.50 % |"), "{out}");
}

#[test]
fn every_substance_has_a_default_saturation_table() {
    for fluid in gssd_substances::all() {
        let rows = gssd(&format!("table {} --saturation --format json", fluid.name())).ok().json();
        assert!((12..=40).contains(&column(&rows, "T").len()) && rows[0]["T"] == *fluid.t_range().start());
    }
}

#[test]
fn a_bad_grid_is_refused_and_a_bad_row_is_named() {
    for (grid, word) in [
        ("T=200:700:1e-9 p=1", "limit"),
        ("T=200:700:1 p=1:1000:1", "limit"),
        ("T=200:700:0 p=1", "don't lead"),
        ("T=700:200:5 p=1", "don't lead"),
        ("T=200:700 p=1", "FROM:TO:STEP"),
        ("T=300 p=1,03", "decimal points"),
        ("T=20:21:0,5C p=1", "decimal points"),
        ("T=300", "give T and p"),
    ] {
        assert_eq!(gssd(&format!("table toluene {grid}")).fails(2, &[word]).out, "");
    }
    assert!(gssd("table toluene T=20,5C p=1").ok().err.contains("two values; for one, write 20.5"));
    assert!(gssd("table toluene T=300,800 p=5").fails(1, &["T = 800 K", "700 K"]).out.contains("864.36"));
}

#[test]
fn gives_the_laboratorys_own_units() {
    let out =
        gssd("table toluene T=26.85C p=1bar --props rho,h --units T=C,p=bar,rho=g/cm3 --format markdown").ok().out;
    assert!(out.contains("| T [°C] | p [bar] | rho [g/cm3] |") && out.contains("| 26.85 | 1 | 0.86051 |"), "{out}");
    // A difference of temperatures has no offset, so cp is the same per °C as per kelvin.
    let found = gssd("state toluene T=300+-2 p=0.1 --props dh_dT_p --units T=C --format json").ok().json();
    assert_rounds(&found["dh_dT_p"], "1.707");
    assert_eq!(found["budget"]["inputs"]["T"], 2.0);
}
