//! A reader that leaves early, very large tables, uncertain inputs, and the reasons for having no answer.

use std::io::Read;

use approx::assert_relative_eq;

use crate::run::{Folder, gssd};

const WATER: &str = include_str!("../../../gssd-codegen/tests/fixtures/water.toml");

/// Runs `line`, closes its standard output after a few bytes, and gives its exit status.
fn read_in_part(folder: &Folder, line: &str) -> Option<i32> {
    let mut child = folder.command(line).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    child.wait_with_output().unwrap().status.code()
}

#[test]
fn files_are_written_though_nobody_reads_the_table() {
    let rows = format!("T [K],p [MPa],rho [kg/m3]\n{}", "300,0.1,860.5\n".repeat(3000));
    for format in ["text", "csv", "json"] {
        let folder = Folder::new().with("lab.csv", &rows).with("p.html", "old").with("d.svg", "old");
        let line = format!("compare toluene lab.csv --report p.html --plot d.svg --format {format}");
        assert_eq!(read_in_part(&folder, &line), Some(0), "{format}");
        assert!(folder.read("p.html").contains("</html>") && folder.read("d.svg").contains("</svg>"), "{format}");
    }
}

#[test]
fn a_failed_row_is_told_though_nobody_reads_the_finished_table() {
    assert_eq!(read_in_part(&Folder::new(), "table toluene T=170:700:0.25 p=1"), Some(1));
}

#[cfg(unix)]
#[test]
fn a_named_pipe_that_closes_is_a_file_that_was_not_written() {
    let script = r#"mkfifo t.csv; head -c 10 t.csv >/dev/null & exec "$GSSD" table toluene T=200:700:0.1 p=1 -o t.csv"#;
    let folder = Folder::new();
    let run = folder.shell(script).output().unwrap();
    assert!(run.status.code() == Some(2) && String::from_utf8_lossy(&run.stderr).contains("t.csv"), "{run:?}");
}

/// One very long cell must not be paid for in every row.
#[test]
fn a_table_for_people_stays_near_the_size_of_its_text() {
    let rows = format!("name,T,p\n{},300,1\n{}", "x".repeat(60_000), "y,300,1\n".repeat(2000));
    let out = Folder::new().with("lab.csv", rows).gssd("batch toluene lab.csv --props rho --format text").ok().out;
    assert!(out.len() < 1_000_000 && out.contains(&"x".repeat(60_000)));
}

/// The limit is on the program's data, which leaves out the address space that its threads only reserve.
#[cfg(target_os = "linux")]
#[test]
fn a_table_for_people_takes_little_more_memory_than_its_text() {
    let script = r#"ulimit -d 40000; exec "$GSSD" table n-butane T=200:599:1 p=1:15:1 --props all -o t.txt"#;
    let folder = Folder::new();
    let run = folder.shell(script).output().unwrap();
    assert!(run.status.success() && folder.read("t.txt").lines().count() > 12_000, "{run:?}");
}

#[test]
fn a_cell_that_is_too_long_for_a_workbook_is_placed() {
    let folder = Folder::new().with("lab.csv", format!("T,p,remark\n300,1,a\n300,1,{}\n", "b".repeat(40_000)));
    folder.gssd("batch toluene lab.csv -o out.xlsx").fails(2, &["row 2 of the results", "`remark`", "40000", "CSV"]);
    assert_eq!(folder.file_count(), 1);
}

#[test]
fn uncertain_inputs_give_an_uncertain_temperature() {
    let found = gssd("state benzene p=1 h=100+-2 --props T,cp,dp_dT_rho --format json").ok().json();
    let t = &found["budget"]["properties"]["T"];
    assert_relative_eq!(t["combined"].as_f64().unwrap(), 2.0 / found["cp"].as_f64().unwrap(), max_relative = 1e-12);
    assert!(t["contributions"]["standard"].is_null() && t["shares"]["h"] == 1.0);

    let slope = |h: f64| {
        gssd(&format!("state benzene p=1 h={h} --props dp_dT_rho --format json")).json()["dp_dT_rho"].as_f64().unwrap()
    };
    let of_slope = found["budget"]["properties"]["dp_dT_rho"]["combined"].as_f64().unwrap();
    assert_relative_eq!(of_slope, (slope(100.02) - slope(99.98)).abs() * 50.0, max_relative = 1e-5);

    let text = gssd("state benzene p=1 h=100+-2").ok().out;
    assert!(text.lines().any(|line| line.starts_with("T ") && line.contains("± 1.1") && line.ends_with("inputs only")));
}

/// Each is held against the lines at the two ends of the interval.
#[test]
fn an_uncertain_pressure_moves_the_whole_saturation_line() {
    let folder = Folder::new().with("water.toml", WATER);
    let sat = |p: &str| folder.gssd(&format!("sat water.toml p={p}bar --format json")).ok().json();
    let (found, low, high) = (sat("1+-0.01"), sat("0.99"), sat("1.01"));
    for key in ["T", "heat_of_vaporisation", "dp_dt", "surface_tension"] {
        let half_width = (high[key].as_f64().unwrap() - low[key].as_f64().unwrap()).abs() / 2.0;
        let combined = found["budget"]["properties"][key]["combined"].as_f64().unwrap();
        assert_relative_eq!(combined, half_width, max_relative = 1e-4);
    }
}

/// Table Б.2 has toluene at 400 K with h′ = 378.0 and h″ = 727.8 kJ/kg.
#[test]
fn a_wet_state_has_a_budget() {
    let found = gssd("state toluene T=400 q=0.5+-0.01 --format json").ok().json();
    assert_relative_eq!(found["budget"]["properties"]["h"]["combined"].as_f64().unwrap(), 3.498, max_relative = 3e-4);
    assert!(found["U_h"].is_null());
    assert!(gssd("state toluene T=400 h=380+-5").ok().err.contains("reach across the saturation line"));
    gssd("state toluene T=400 q=1+-0.01").fails(2, &["two-phase"]);
}

#[test]
fn a_unit_that_was_given_is_not_doubted() {
    for line in ["state toluene T=20K p=1", "sat toluene T=20K", "table toluene T=20K p=1"] {
        assert!(!gssd(line).fails(1, &["180 K"]).err.contains("would fit"), "{line}");
        gssd(&line.replace("20K", "20")).fails(1, &["would fit"]);
    }
}

#[test]
fn a_surface_tension_that_has_no_value_is_not_dropped_silently() {
    let (equations, rest) = WATER.split_once("[surface_tension]").unwrap();
    let others = &rest[rest.find("\n[").unwrap()..rest.find("[control]").unwrap()];
    let text = format!("{equations}[surface_tension]\nformula = \"sigma = 0.2 * (640 - T)\"\n{others}");
    let folder = Folder::new().with("my.toml", text);
    assert!(folder.gssd("sat my.toml T=645").ok().out.contains("No surface tension: its formula has no value"));
    let found = folder.gssd("sat my.toml T=645 --format json").ok().json();
    assert!(found["surface_tension"].is_null() && found["missing"]["surface_tension"].is_string());
}
