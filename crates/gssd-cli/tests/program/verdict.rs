//! The one verdict over all readings. The standard prints 860.51 kg/m³ for toluene at 300 K and 0.1 MPa, to 0.43 kg/m³.

use serde_json::{Value, json};

use crate::laboratory::{column, on};
use crate::run::{Folder, assert_rounds, piped};

fn compare(options: &str, rows: &str) -> Value {
    let form = format!("T, K;p, MPa;rho, kg/m3;U(rho), kg/m3\n{rows}\n");
    piped(&format!("compare toluene - --absolute --format json {options}"), form).json()
}

#[test]
fn repeats_have_a_count_a_mean_and_a_scatter() {
    // 867.58, 867.61 and 869.58 are 0.677, 0.647 and 1.323 from their mean: s = √(2.6273 / 2). The standard has 867.58.
    let found = on("compare", "repeats-down.csv", "--absolute").ok().json();
    let point = &found["repeats"]["rho"][0];
    assert_eq!(json!([point["count"], point["lines"]]), json!([3, [[2, 4]]]));
    [("mean", "868.257"), ("sd", "1.146"), ("dev", "0.68")]
        .iter()
        .for_each(|(key, own)| assert_rounds(&point[key], own));
    assert_eq!(column(&found["rows"], "within_rho"), json!([true, true, false, true, true, false]));
    // 866.91, 866.94 and 866.97, against 866.89. The form's own mean is not a fourth reading.
    let point = &on("compare", "three-readings.xlsx", "p=101.325kPa --absolute").ok().json()["repeats"]["rho"][1];
    [("count", "3"), ("mean", "866.940"), ("sd", "0.0300"), ("dev", "0.05")]
        .iter()
        .for_each(|(key, own)| assert_rounds(&point[key], own));
}

#[test]
fn both_strokes_are_judged_and_one_left_out_is_named() {
    let found = on("compare", "both-strokes.xlsx", "--limit 0.5kg/m3 --absolute").ok().json();
    assert_eq!(json!([found["verdict"], found["summary"]["rho"]["within_limit"]]), json!(["disagrees", 3]));
    assert_rounds(&found["rows"][0]["dev_rho_1"], "0.00");
    assert_rounds(&found["rows"][0]["dev_rho_2"], "1.50");
    // Two readings 1.5 apart have s = 1.5 / √2.
    assert_rounds(&found["repeats"]["rho"][0]["sd"], "1.061");
    let found = on("compare", "both-strokes.xlsx", "--limit 0.5kg/m3 --measured rho=3").ok().json();
    assert!(found["cautions"].to_string().contains("обратный ход]` (4) is not judged"), "{}", found["cautions"]);
}

#[test]
fn a_guard_band_is_as_wide_as_the_combined_uncertainty() {
    // U = √(0.43² + 0.25²) = 0.50, so with a limit of 2 the edges are 1.5, 2 and 2.5 kg/m³.
    let options = "--limit 2kg/m3 --rule guard-band";
    let rows = ["861.96", "862.06", "858.06", "863.06"].map(|rho| format!("300;0.1;{rho};0.25"));
    let decisions = json!(["pass", "conditional_pass", "conditional_fail", "fail"]);
    assert_eq!(column(&compare(options, &rows.join("\n"))["rows"], "decision_rho"), decisions);
    for (count, verdict) in [(1, "agrees"), (2, "conditional"), (3, "conditional"), (4, "disagrees")] {
        assert_eq!(compare(options, &rows[..count].join("\n"))["verdict"], verdict);
    }
    assert_eq!(compare("--limit 2kg/m3", &rows[..2].join("\n"))["verdict"], "agrees");
    // A row that can't be compared outranks a conditional one, and not one that fails.
    for (row, verdict) in [(1, "incomplete"), (3, "disagrees")] {
        assert_eq!(compare(options, &format!("{}\n900;0.1;860;0.25", rows[row]))["verdict"], verdict);
    }
}

#[test]
fn the_simple_rule_cautions_of_either_uncertainty() {
    let is_cautioned = |row| compare("--limit 2kg/m3", row)["cautions"].to_string().contains("a third of the limit");
    assert!(is_cautioned("300;0.1;860.6;5") && !is_cautioned("300;0.1;860.6;0.1"));
}

#[test]
fn a_row_of_the_other_phase_says_so() {
    // Toluene boils at 383.75 K under one atmosphere, where its liquid has 779.1 kg/m³.
    let row = "383.78;0.101325;779.1;0.2";
    let found = compare("", row);
    assert!(found["cautions"].to_string().contains("--phase liquid"), "{found}");
    assert!(found["rows"][0]["warnings"].to_string().contains("fits-liquid"));
    assert_rounds(&compare("--phase liquid", row)["rows"][0]["dev_rho"], "0.0");
}

#[test]
fn a_substance_with_no_uncertainty_is_judged_by_the_measurements() {
    let file = include_str!("../../../../coefficients/toluene.toml");
    let is_uncertainty = |table: &&str| table.trim_start_matches('[').starts_with("uncertainty");
    let file: Vec<_> = file.split("\n[").filter(|table| !is_uncertainty(table)).collect();
    let form = "T, K;p, MPa;rho, kg/m3;U(rho), kg/m3\n300;0.1;860.6;0.2\n300;0.1;860.8;0.2\n";
    let folder = Folder::new().with("own.toml", file.join("\n[")).with("f.csv", form);
    let found = folder.gssd("compare own.toml f.csv --format json").ok().json();
    assert_eq!(column(&found["rows"], "within_rho"), json!([true, false]));
    assert!(found["cautions"].to_string().contains("only the measurement's own"), "{found}");
    // At 0.93 kg/m³ a kelvin, 0.5 K adds 0.47 kg/m³ to the 0.2.
    let folder = folder.with("f.csv", form.replace("300;", "300 ± 0.5;"));
    let found = folder.gssd("compare own.toml f.csv --absolute --format json").ok().json();
    assert_rounds(&found["rows"][1]["U_comb_rho"], "0.51");
}

#[test]
fn the_protocol_has_the_fields_as_text_the_titles_and_the_rule() {
    let folder = Folder::new().with("f.csv", "Плотномер <i>ВИП</i>\nT, K;p, MPa;rho, kg/m3\n300;0.1;860.6\n");
    let fields = r#"--field number=</style>"7\ --field customer=<script>x</script>"#;
    folder.gssd(&format!("compare toluene f.csv --report p.html --limit 2kg/m3 --rule guard-band {fields}")).ok();
    let page = folder.read("p.html");
    assert!(
        !page.contains("<script")
            && !page.contains("<i>ВИП")
            && page.matches("</style>").count() == page.matches("<style>").count()
    );
    for part in ["&lt;script&gt;x", "Плотномер &lt;i&gt;ВИП", "ILAC G8", "guard band", "counter(page)"] {
        assert!(page.contains(part), "no `{part}` in {page}");
    }
    folder.gssd("compare toluene f.csv --report p.html --field nomer=7").fails(2, &["number"]);
}
