//! The control tables of GOST R 8.989-2020, through each command that computes.

use serde_json::Value;

use crate::run::{assert_rounds, data, gssd, piped};

/// Each row as its columns' names and printed values.
fn control(name: &str) -> Vec<Vec<(String, String)>> {
    let text = String::from_utf8(data(name)).unwrap();
    let mut lines = text.lines().map(|line| line.split(',').map(String::from).collect::<Vec<_>>());
    let names = lines.next().unwrap();
    lines.map(|cells| names.iter().cloned().zip(cells).filter(|cell| !cell.1.is_empty()).collect()).collect()
}

/// A value rounds to the printed one. An inferred uncertainty may be larger than the printed one, but never smaller.
#[track_caller]
fn assert_agrees(name: &str, value: &Value, printed: &str) {
    if !name.starts_with("U_") || value.as_f64().unwrap() < printed.parse().unwrap() {
        assert_rounds(value, printed);
    }
}

#[test]
fn batch_gives_the_single_phase_table() {
    let rows = control("benzene-single-phase.csv");
    let input: String = rows.iter().map(|row| format!("{},{}\n", row[0].1, row[1].1)).collect();
    let found = piped("batch benzene --uncertainty --format json", format!("T,p\n{input}")).ok().json();
    assert_eq!(found.as_array().unwrap().len(), rows.len());
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|(name, printed)| assert_agrees(name, &found[index][name], printed));
    }
    assert_eq!((&found[0]["U_rho"], &found[0]["U_mu"]), (&0.1.into(), &1.8.into()));
}

#[test]
fn sat_and_table_give_the_saturation_table() {
    for row in control("benzene-saturation.csv") {
        let sat = gssd(&format!("sat benzene T={} --format json", row[0].1)).ok().json();
        let table = gssd(&format!("table benzene --saturation T={} --format json", row[0].1)).ok().json();
        for (name, printed) in &row {
            let key = if name == "ps" { "p" } else { name };
            let of_phase = key.rsplit_once('_').filter(|parts| ["liquid", "vapour"].contains(&parts.1));
            assert_agrees(name, of_phase.map_or(&sat[key], |(key, phase)| &sat[phase][key]), printed);
            assert_agrees(name, &table[0][key], printed);
        }
    }
}

#[test]
fn every_pair_in_either_order_gives_the_state_back() {
    let single = gssd("state benzene T=300 p=0.1 --format json").ok().json();
    let mixed = gssd("state benzene T=300 q=0.25 --format json").ok().json();
    assert_rounds(&single["rho"], "871.54");
    assert_rounds(&mixed["p"], "0.13818E-1");
    for pair in gssd_substances::Pair::ALL {
        let [a, b] = pair.properties().map(|property| property.name());
        // A liquid shares its T and h with a mixture, and the state of lowest pressure is the one that is given.
        let known = if b == "q" || [a, b] == ["T", "h"] { &mixed } else { &single };
        for [a, b] in [[a, b], [b, a]] {
            let found = gssd(&format!("state benzene {a}={} {b}={} --format json", known[a], known[b])).ok().json();
            assert_eq!(found["phase"], known["phase"]);
            for key in ["T", "p", "rho"] {
                approx::assert_relative_eq!(
                    found[key].as_f64().unwrap(),
                    known[key].as_f64().unwrap(),
                    max_relative = 1e-7
                );
            }
        }
    }
}
