//! `--save-reading` and `--reading`. Toluene has 866.89 ± 0.43 kg/m³ at 20 °C and 0.1 MPa.

use serde_json::json;

use crate::run::{Folder, data};

const FORM: &str = "t рубашки, °C;p, МПа;ρ, кг/м³;Счётчик Б\n20;0,1;866,9;12,5\n";

fn with_saved_reading() -> Folder {
    let folder = Folder::new().with("first.csv", FORM);
    let run = folder.gssd("compare toluene first.csv --save-reading r.toml --field operator=Ершова --format json").ok();
    assert_eq!(
        json!([run.json()["verdict"], run.json()["rows"][0]["warnings"]]),
        json!(["provisional", ["provisional"]])
    );
    assert!(run.err.contains("`рубашки`") && run.err.contains("--reading"), "{}", run.err);
    folder
}

#[test]
fn it_confirms_the_form_and_follows_the_next_ones_headers() {
    let folder = with_saved_reading().with("next.csv", "Счётчик Б;ρ, кг/м³;t рубашки, °C;p, МПа\n13,5;868,9;20;0,1\n");
    for (file, verdict) in [("first.csv", "agrees"), ("next.csv", "disagrees")] {
        let found = folder.gssd(&format!("compare toluene {file} --reading r.toml --format json")).ok().json();
        assert_eq!(found["verdict"], verdict);
    }
    folder.gssd("compare toluene first.csv --reading r.toml --report p.html").ok();
    assert!(folder.read("p.html").contains("Ершова") && folder.read("p.html").contains("confirming the whole reading"));
}

#[test]
fn it_confirms_nothing_that_it_has_not_seen() {
    let folder = with_saved_reading().with("next.csv", format!("Жидкость: бензол\n{FORM}"));
    assert_eq!(
        folder.gssd("compare toluene next.csv --reading r.toml --format json").ok().json()["verdict"],
        "provisional"
    );
}

#[test]
fn it_refuses_a_form_that_does_not_fit() {
    let folder = with_saved_reading().with("next.csv", FORM.replace("p, МПа", "p, бар"));
    folder.gssd("compare toluene next.csv --reading r.toml").fails(2, &["`p, МПа`"]);
}

#[test]
fn an_edit_takes_effect_and_a_mistake_names_its_line() {
    let folder = with_saved_reading();
    let saved = folder.read("r.toml");
    let run = |text: String| {
        std::fs::write(folder.path("r.toml"), text).unwrap();
        folder.gssd("compare toluene first.csv --reading r.toml --format json")
    };
    let found = run(saved.replace("unit = \"MPa\"", "unit = \"bar\"")).ok().json();
    assert_eq!(found["reading"]["columns"][1]["unit"], "bar");
    run(saved.replace("role = \"measured\"", "role = \"mesured\"")).fails(2, &["r.toml", "line ", "mesured"]);
    run(saved.replace("format = 1", "format = 2")).fails(2, &["format 2"]);
}

#[test]
fn it_overwrites_neither_the_form_nor_another_output() {
    let folder = with_saved_reading().with("form.toml", FORM);
    folder.gssd("compare toluene form.toml --save-reading form.toml").fails(2, &["over the input"]);
    assert_eq!(folder.read("form.toml"), FORM);
}

/// `reading-format-1.toml` is frozen: it is what the first version with this format wrote.
#[test]
fn the_first_format_is_still_read() {
    let folder =
        Folder::new().with("r.toml", data("reading-format-1.toml")).with("f.xlsx", data("lab/certificate.xlsx"));
    let found = folder.gssd("compare toluene f.xlsx --reading r.toml --format json").ok().json();
    assert_eq!(json!([found["verdict"], found["summary"]["rho"]["within"]]), json!(["disagrees", 1]));
}
