//! `cargo xtask check`, as it is run.

use std::process::Command;

fn check(arguments: &[&std::path::Path]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).arg("check").args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn the_coefficients_pass() {
    let (status, printed) = check(&[]);
    assert!(status == Some(0) && printed.contains("228 of 229 control values match, 1 recorded erratum"), "{printed}");
}

#[test]
fn one_changed_digit_fails_and_a_malformed_file_is_refused() {
    let (folder, toluene) = (tempfile::tempdir().unwrap(), include_str!("../../coefficients/toluene.toml"));
    for (typed, expected, said) in [("0.57197", 1, "0.57196 would fit"), ("0.57l96", 2, "toluene.toml:")] {
        std::fs::write(folder.path().join("toluene.toml"), toluene.replace("0.57196", typed)).unwrap();
        let (status, printed) = check(&[folder.path()]);
        assert!(status == Some(expected) && printed.contains(said), "{printed}");
    }
}
