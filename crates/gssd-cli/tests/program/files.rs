//! Substance files, figures and records.

use gssd_substances::{Substance, Toluene};

use crate::run::{Folder, assert_rounds, gssd};

#[test]
fn check_verifies_every_built_in_substance() {
    let out = gssd("check").ok().out;
    assert_eq!(out.matches("): verified").count(), gssd_substances::all().len());
    assert!(out.contains("ideal.ds0: printed 3.8627; used 2.8627"), "{out}");
}

#[test]
fn info_shows_constants_and_errata_as_printed() {
    let out = gssd("info toluene").ok().out;
    assert!(
        ["180 to 700 K", "0.39393e-7", "printed 3.8627; used 2.8627"].iter().all(|part| out.contains(part)),
        "{out}"
    );
    assert!(gssd("list").ok().out.contains("GOST R 8.1002-2021"));
}

#[test]
fn a_substance_file_works_at_once() {
    let run =
        Folder::new().with("my.toml", Toluene.fluid().source()).gssd("state my.toml T=300 p=0.1 --format json").ok();
    assert_rounds(&run.json()["rho"], "860.51");
    assert_eq!(run.err, "");
}

#[test]
fn a_file_that_is_not_verified_is_never_used_silently() {
    let source = Toluene.fluid().source();
    let folder = Folder::new()
        .with("slip.toml", source.replace("0.57196", "0.57296"))
        .with("bare.toml", source.split("[control]").next().unwrap());
    assert!(folder.gssd("state slip.toml T=300 p=0.1").ok().err.contains("does not pass its own control tables"));
    assert!(folder.gssd("table bare.toml T=300 p=0.1").ok().err.contains("no control values"));
    assert!(folder.gssd("check slip.toml").fails(1, &[]).out.contains("residual.b[7] is 0.57296"));
    assert!(folder.gssd("check bare.toml").fails(1, &[]).out.contains("NOT VERIFIED"));
    folder.gssd("report slip.toml -o slip.html").fails(1, &["not verified"]);
    assert!(folder.read("slip.html").contains("0.57296"));
}

#[test]
fn new_never_replaces_a_file() {
    let folder = Folder::new();
    folder.gssd("new ethylene").ok();
    folder.gssd("check ethylene.toml").fails(2, &["ethylene.toml:"]);
    let folder = folder.with("ethylene.toml", "typed");
    folder.gssd("new ethylene").fails(2, &["exists"]);
    assert_eq!(folder.read("ethylene.toml"), "typed");
}

#[test]
fn figures_and_records_are_written_whole() {
    let folder = Folder::new().with("points.svg", "T,p\n300,1\n900,1\n");
    folder.gssd("plot toluene pt --points points.svg -o points.svg").fails(2, &["over the input"]);
    folder.gssd("plot toluene U_mu -o map.svg").fails(2, &["uncertainty"]);
    folder.gssd("plot toluene pt -o figure.jpg").fails(2, &[".svg or .png"]);
    assert_eq!(folder.file_count(), 1);
    folder.gssd("plot toluene pt --points points.svg -o pt.svg").fails(1, &["line 3"]);
    assert!(folder.read("pt.svg").contains("critical point"));
    folder.gssd("report toluene --lang ru -o r.html").ok();
    assert!(folder.read("r.html").contains("lang=\"ru\""));
}
