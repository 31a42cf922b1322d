//! `gssd import`.

use crate::run::{Folder, assert_rounds};

pub const NITROGEN: &str = include_str!("../../../gssd-import/tests/data/Nitrogen.json");

/// Span et al. (2000) print 25.436 mol/dm³ and 673.2 m/s for 100 K and 5 MPa.
#[test]
fn an_imported_file_is_a_substance_like_any_other() {
    let folder = Folder::new().with("in.json", NITROGEN);
    folder.gssd("import in.json -o n2.toml").ok();
    assert_eq!(folder.gssd("import in.json").ok().out, folder.read("n2.toml"));
    let state = folder.gssd("state n2.toml T=100 p=5 --molar --format json").ok().json();
    assert!(state["standard"].as_str().unwrap().starts_with("not a standard"), "{state}");
    assert_rounds(&state["w"], "673.2");
}

#[test]
fn nothing_is_written_over_and_nothing_is_left_behind() {
    let blend = NITROGEN.replace("\"pseudo_pure\": false", "\"pseudo_pure\": true");
    let folder = Folder::new().with("in.json", NITROGEN).with("blend.json", blend).with("mine.toml", "mine");
    folder.gssd("import in.json -o mine.toml").fails(2, &["mine.toml exists"]);
    folder.gssd("import blend.json -o blend.toml").fails(2, &["blend.json", "only pure fluids"]);
    folder.gssd("import mine.toml -o other.toml").fails(2, &["not valid JSON"]);
    assert_eq!((folder.file_count(), folder.read("mine.toml")), (3, "mine".to_owned()));
}

#[test]
fn an_equation_that_misses_its_own_states_fails() {
    let folder = Folder::new().with("in.json", NITROGEN.replace("0.924803575275", "0.924903575275"));
    folder.gssd("import in.json -o n2.toml").fails(1, &["doesn't reproduce the states stored in in.json"]);
}
