//! A substance file that is not verified over its whole range says so wherever its answers go.

use gssd_substances::{Substance, Toluene};

use crate::run::Folder;

const ORTHOHYDROGEN: &str = include_str!("../../../gssd-codegen/tests/fixtures/orthohydrogen.toml");
const AIR: &str = include_str!("../../../gssd-codegen/tests/fixtures/air.toml");

#[test]
fn an_answer_outside_what_is_verified_says_so() {
    let folder = Folder::new().with("o.toml", ORTHOHYDROGEN).with("form.csv", "T,p,rho\n300,0.1,0.0808\n");
    assert!(folder.gssd("check o.toml").ok().out.contains("verified in part"));
    let (inside, outside) = (folder.gssd("state o.toml T=25 p=1").ok(), folder.gssd("state o.toml T=300 p=0.1").ok());
    assert!(!(inside.out + &inside.err).contains("verified") && (outside.out + &outside.err).contains("unverified"));
    let rows = folder.gssd("table o.toml T=25:300:275 p=5 --format csv").ok().out;
    assert_eq!(rows.lines().skip(1).map(|row| row.contains("unverified")).collect::<Vec<_>>(), [false, true]);

    folder.gssd("plot o.toml ts -o ts.svg").ok();
    folder.gssd("compare o.toml form.csv --limit 1% --plot deviations.svg --report protocol.html");
    assert!(
        ["ts.svg", "deviations.svg", "protocol.html"].iter().all(|name| folder.read(name).contains("Verified in part"))
    );
    assert!(folder.read("protocol.html").contains("unverified"));
    folder.gssd("report o.toml --lang ru -o record.html").ok();
    let record = folder.read("record.html");
    assert!(
        ["Проверка пройдена частично", "закрыли бы пробел", "ps, кПа", "δ, К"].iter().all(|part| record.contains(part))
    );
}

#[test]
fn a_figure_of_a_file_that_fails_says_so() {
    let folder = Folder::new().with("slip.toml", Toluene.fluid().source().replace("0.57196", "0.57296"));
    folder.gssd("plot slip.toml U_rho -o slip.svg").ok();
    folder.gssd("plot toluene U_rho -o right.svg").ok();
    assert!(
        folder.read("slip.svg").contains("the file fails its check") && !folder.read("right.svg").contains("erified")
    );
}

#[test]
fn air_has_dew_and_bubble_lines_and_no_saturation() {
    let folder = Folder::new().with("air.toml", AIR);
    folder.gssd("sat air.toml T=80").fails(1, &["no saturation line"]);
    folder.gssd("state air.toml T=80 p=0.1").fails(1, &["between the dew and bubble lines", "0.1146"]);
    folder.gssd("plot air.toml pt -o pt.svg").ok();
    assert!(folder.read("pt.svg").contains("dew and bubble lines"));
}

#[test]
fn a_file_is_started_and_checked_in_russian() {
    let folder = Folder::new().with("comma.toml", Toluene.fluid().source().replace("Tc = 591.75", "Tc = 591,75"));
    let refused =
        folder.gssd("check comma.toml --lang ru").fails(2, &["ошибка: число с десятичной запятой", "\"591,75\""]);
    assert!(!refused.err.contains("error"), "{}", refused.err);
    assert!(folder.gssd("check toluene --lang ru").ok().out.contains("(ГОСТ Р 8.998-2021): проверка пройдена\n"));
    folder.gssd("new ethylene --lang ru").ok();
    assert!(folder.read("ethylene.toml").contains("молярная масса"));
}
