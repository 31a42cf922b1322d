//! `state` and `sat`.

use approx::assert_relative_eq;
use serde_json::{Value, json};

use crate::run::{assert_rounds, gssd};

fn state(arguments: &str) -> Value {
    gssd(&format!("state {arguments} --format json")).ok().json()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn the_table_rounds_to_the_uncertainty() {
    let out = gssd("state toluene T=300 p=0.1").ok().out;
    let words = out.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "GOST R 8.998-2021: liquid",
        "rho 860.51 ± 0.43 kg/m3 0.05 % inferred",
        "w 1295 ± 13 m/s",
        "No uncertainty for u",
    ] {
        assert!(words.contains(part), "{part}: {out}");
    }
}

#[test]
fn units_change_nothing() {
    let plain = state("toluene T=300 p=0.1");
    for given in ["толуол t=26.85C p=1bar", "toluene P=100kPa T=26,85°С", "toluene T=300K p=0barg --atmosphere 100kPa"]
    {
        assert_eq!(state(given), plain, "{given}");
    }
    assert_rounds(&state("toluene T=-93.15C p=0.1")["rho"], "972.91");
}

#[test]
fn shows_si_and_molar_values() {
    let si = state("benzene T=300 p=0.1MPa --units si");
    for (key, printed) in [("p", "100000"), ("h", "37.4e3"), ("U_h", "0.8e3"), ("mu", "586.83e-6"), ("U_rho", "0.10")] {
        assert_rounds(&si[key], printed);
    }
    // 860.51 kg/m³ and 1.707 kJ/(kg·K), with M = 92.13842 kg/kmol.
    let molar = state("toluene T=300 p=0.1 --molar");
    assert_rounds(&molar["rho"], "9.339");
    assert_rounds(&molar["cp"], "157.3");
    assert_rounds(&state("toluene T=300 p=0.1 --molar --units si")["rho"], "9339");
    assert_eq!(molar["units"]["cp"], "kJ/(kmol*K)");
    assert!(gssd("state toluene T=300 p=0.1 --units si").ok().err.contains("read in MPa"));
}

#[test]
fn gives_derivatives_in_the_outputs_units() {
    let found = state("toluene T=300 p=0.1 --props dh_dT_p,(dp/drho)s");
    assert_rounds(&found["dh_dT_p"], "1.707");
    // The square of w = 1295.0 m/s, in MPa/(kg/m³).
    assert_rounds(&found["dp_drho_s"], "1.677");
}

#[test]
fn says_why_there_is_no_uncertainty() {
    for (given, reason) in [
        ("T=400 q=0.5", "two-phase"),
        ("T=750 p=1 --extrapolate", "extrapolated"),
        ("T=400 p=0.1 --phase liquid", "metastable"),
    ] {
        let found = state(&format!("toluene {given}"));
        assert!(found["U_rho"].is_null() && found["missing"]["U_rho"].as_str().unwrap().contains(reason), "{found}");
        assert!(gssd(&format!("state toluene {given}")).out.contains(&format!("the state is {reason}")));
    }
    assert_eq!(state("toluene T=750 p=1 --extrapolate")["warnings"], json!(["extrapolated"]));
    assert_eq!(state("parahydrogen T=350 p=5")["basis"]["U_rho"], "stated");
}

#[test]
fn the_budget_agrees_with_differences() {
    let found = state("toluene T=300±0.5 p=5+-2%");
    let rho = |t: f64, p: f64| number(&state(&format!("toluene T={t} p={p}"))["rho"]);
    let parts =
        [864.36 * 0.05e-2, (rho(299.5, 5.0) - rho(300.5, 5.0)) / 2.0, (rho(300.0, 5.1) - rho(300.0, 4.9)) / 2.0];
    let (budget, variance) = (&found["budget"]["properties"]["rho"], parts.iter().map(|part| part * part).sum::<f64>());
    for (key, part) in ["standard", "T", "p"].into_iter().zip(parts) {
        assert_relative_eq!(number(&budget["contributions"][key]), part, max_relative = 1e-4);
        assert_relative_eq!(number(&budget["shares"][key]), part * part / variance, max_relative = 1e-4);
    }
    assert_relative_eq!(number(&found["U_rho"]), 100.0 * variance.sqrt() / 864.36, max_relative = 1e-4);
    assert!(gssd("state toluene T=300±0.5 p=5").out.contains("k = 2"));
}

#[test]
fn warns_when_the_inputs_reach_across_saturation() {
    let run = gssd("state toluene T=400+-1 p=0.158 --props Z --format json").ok();
    assert!(run.err.contains("saturation line"));
    assert_eq!(run.json()["warnings"], json!(["crosses-saturation"]));
}

#[test]
fn moves_the_zero() {
    let iir = gssd("sat n-butane T=0C --reference IIR --format json").ok().json();
    assert_rounds(&iir["liquid"]["h"], "200.000000");
    let own = state("toluene T=300 p=0.1 --reference T=300,p=1bar,h=10,s=2");
    assert_rounds(&own["h"], "10.000000");
    assert_rounds(&own["s"], "2.000000");
}

#[test]
fn sat_obeys_clapeyron() {
    let found = gssd("sat toluene T=400 --format json").ok().json();
    assert_rounds(&found["heat_of_vaporisation"], "3.50e2");
    let slope = (727.8 - 378.0) / (400.0 * (1.0 / 4.6125 - 1.0 / 762.19)) / 1e3;
    assert_relative_eq!(number(&found["dp_dt"]), slope, max_relative = 0.1 / (727.8 - 378.0));
}

#[test]
fn a_bad_call_names_its_cause() {
    let cases: [(&str, i32, &[&str]); 18] = [
        ("state tolune T=300 p=1", 2, &["did you mean toluene"]),
        ("state absent.toml T=300 p=1", 2, &["absent.toml"]),
        ("state toluene T=300", 2, &["two inputs"]),
        ("state toluene T=300 T=310", 2, &["twice"]),
        ("state toluene h=100 u=90", 2, &["don't fix a state"]),
        ("state toluene t=20 p=1", 2, &["t=20C"]),
        ("state toluene T=nan p=1", 2, &["finite"]),
        ("state toluene T=300 p=101,325kPa", 2, &["101.325 or 101325"]),
        ("state toluene T=300 p=1furlong", 2, &["not a unit of p", "bar"]),
        ("state toluene T=300 p=1barg", 2, &["--atmosphere"]),
        ("state toluene T=300 p=1 --props mu", 2, &["does not give mu"]),
        ("state toluene T=300 p=1 --props rhoo", 2, &["did you mean rho"]),
        ("state parahydrogen T=30 p=1 --reference IIR", 2, &["273.15 K"]),
        ("state toluene T=20 p=1", 1, &["180 K", "would fit if it were in °C"]),
        ("state toluene T=300 p=101325", 1, &["100 MPa", "Pa"]),
        ("state toluene T=300 p=-1", 1, &["greater than zero"]),
        ("state toluene T=400 q=0.5 --props cp", 1, &["two-phase mixture has no cp"]),
        ("sat toluene T=600", 1, &["above the critical point"]),
    ];
    for (line, status, words) in cases {
        gssd(line).fails(status, words);
    }
}

#[test]
fn a_reason_is_given_once_for_all_that_it_applies_to() {
    let out = gssd("state benzene T=400 q=0.5").ok().out;
    assert!(
        out.contains("No cv, cp, w, mu, lambda: a two-phase mixture") && out.matches("mixture").count() == 1,
        "{out}"
    );
}
