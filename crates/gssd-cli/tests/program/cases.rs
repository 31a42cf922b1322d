//! Forms in `tests/data/lab` that a careless reader misreads, or can't read. None may get a wrong verdict that is final.
//!
//! Each form was made from the standard's density at its states, plus the offset that a test names.

use serde_json::{Value, json};

use crate::laboratory::{assert_density, column, on};
use crate::run::{assert_rounds, data, piped};

const OPEN: &str = "p=101.325kPa";

fn compared(file: &str, options: &str) -> Value {
    on("compare", file, options).ok().json()
}

#[test]
fn each_form_gets_its_verdict() {
    // The counts are of the readings that are judged, and of those that are within.
    for (file, options, verdict, counts) in [
        ("manometer-error.csv", "", "disagrees", [3, 0]),
        ("humidity.csv", "--ignore 4", "disagrees", [3, 0]),
        ("reference-first.csv", "--measured rho=4 --input-units rho=g/cm3", "disagrees", [3, 0]),
        ("merged-value-and-u.xlsx", "", "disagrees", [2, 0]),
        ("other-substance.csv", "", "provisional", [1, 0]),
        ("barometer-uncertainty.csv", "", "agrees", [1, 1]),
        ("quality-flag.csv", "--atmosphere 101.325kPa", "agrees", [2, 2]),
        ("struck-out.xlsx", "", "agrees", [2, 2]),
        ("format-plus-minus.xlsx", "", "disagrees", [2, 0]),
        ("format-gauge.xlsx", "--atmosphere 101.325kPa", "agrees", [1, 1]),
        ("format-unit.xlsx", "--atmosphere 101.325kPa", "agrees", [2, 2]),
        ("format-thousands.xlsx", "", "agrees", [1, 1]),
        ("format-minus.xlsx", "", "agrees", [2, 2]),
        ("repeats-down.csv", "", "disagrees", [6, 4]),
        ("ditto.csv", "", "agrees", [3, 3]),
        ("isotherm-captions.csv", "", "agrees", [6, 6]),
        ("transposed.csv", "", "agrees", [3, 3]),
        ("matrix.xlsx", "", "agrees", [12, 12]),
        ("side-by-side.tsv", "", "disagrees", [6, 3]),
        ("concise.csv", "", "agrees", [3, 3]),
        ("three-readings.xlsx", OPEN, "agrees", [9, 9]),
        ("both-strokes.xlsx", "", "disagrees", [6, 3]),
        ("certificate.xlsx", "", "disagrees", [3, 1]),
        ("nominal-and-actual.csv", OPEN, "disagrees", [3, 0]),
        ("no-pressure.csv", OPEN, "agrees", [2, 2]),
        ("two-sheets.xlsx", "--sheet Январь", "agrees", [2, 2]),
        ("two-sheets.xlsx", "--sheet Февраль", "disagrees", [2, 0]),
    ] {
        let found = compared(file, options);
        let summary = &found["summary"]["rho"];
        assert_eq!(
            json!([found["verdict"], [summary["count"], summary["within"]]]),
            json!([verdict, counts]),
            "{file}"
        );
    }
}

#[test]
fn what_is_in_doubt_is_asked() {
    on("compare", "humidity.csv", "").fails(2, &["45 %", "--ignore 4"]);
    on("compare", "reference-first.csv", "").fails(2, &["--measured rho=4"]);
    on("compare", "bath-in-title.csv", "").fails(2, &["T=25°C"]);
    on("compare", "no-pressure.csv", "").fails(2, &["the pressure is missing", OPEN]);
    on("compare", "two-sheets.xlsx", "").fails(2, &["--sheet Январь or --sheet Февраль"]);
    on("compare", "format-gauge.xlsx", "").fails(2, &["--atmosphere"]);
    piped("compare n-butane -", data("lab/gauge-in-title.csv")).fails(2, &["gauge", " or "]);
}

#[test]
fn columns_and_cells_are_what_they_show() {
    let state = |file, options| on("batch", file, options).ok().json()[0]["rho"].clone();
    assert_rounds(&state("absolute-gauge.csv", ""), "2.8688");
    assert_rounds(&state("joined-header.csv", ""), "864.36");
    on("batch", "air-bath.csv", "").fails(2, &["--inputs T=1"]);
    assert_rounds(&state("air-bath.csv", "--inputs T=1,p=3"), "842.55");
    let first = |file, options| compared(file, options)["rows"][0].clone();
    assert_density(&first("format-thousands.xlsx", "")["ref_rho"], "T=20C p=50kPa");
    assert_density(&first("format-minus.xlsx", "")["ref_rho"], "T=-20C p=0.1");
    assert_density(&first("format-unit.xlsx", "--atmosphere 100kPa")["ref_rho"], "T=20C p=590.3325kPa");
    assert_rounds(&first("barometer-uncertainty.csv", "")["U_ref_rho"], "0.96");
    assert_rounds(&first("nominal-and-actual.csv", "p=101.325kPa --absolute")["dev_rho"], "1.0");
    // `867.58(5)` has u = 0.05, so U = 0.1 kg/m³.
    let row = first("concise.csv", "--absolute");
    let [all, of_standard] = ["U_comb_rho", "U_ref_rho"].map(|key| row[key].as_f64().unwrap());
    assert_rounds(&json!((all * all - of_standard * of_standard).sqrt()), "0.100");
    let export = compared("densimeter-export.csv", OPEN);
    let role = |number: usize| {
        let mut columns = export["reading"]["columns"].as_array().unwrap().iter();
        columns.find(|own| own["column"] == number).unwrap()["role"].clone()
    };
    assert_eq!([role(6), role(7), role(9)], ["input", "measured", "carried"]);
    assert_eq!(column(&compared("certificate.xlsx", "")["rows"], "within_rho"), json!([true, false, false]));
}

#[test]
fn a_cell_that_shows_no_number_fails_its_row() {
    on("compare", "format-hidden-zero.xlsx", "").fails(1, &["1 of 2 rows failed", "line 3"]);
    on("compare", "error-cells.ods", "").fails(1, &["#DIV/0!"]);
    let found = on("compare", "array-formula.xlsx", "").fails(1, &["3 of 3 rows failed"]).json();
    assert_ne!(found["verdict"], "agrees");
}

#[test]
fn rows_that_are_left_out_are_named_in_the_verdict() {
    for (file, options, lines) in
        [("struck-out.xlsx", "", "line 3"), ("quality-flag.csv", "--atmosphere 1bar", "lines 3–4")]
    {
        let cautions = compared(file, options)["cautions"].to_string();
        assert!(cautions.contains(lines), "{file}: {cautions}");
    }
}

#[test]
fn numbered_columns_are_repeats_only_if_they_count_one_instruments_readings() {
    let form = |headers: &str| format!("t, °C;p, МПа;{headers}\n20;0,1;866,9;868,4\n");
    for headers in ["ρ № 8107, кг/м³;ρ № 5523, кг/м³", "Плотномер 1, кг/м³;Плотномер 2, кг/м³"]
    {
        piped("compare toluene -", form(headers)).fails(2, &["--measured rho=3,rho=4"]);
    }
    let found = piped("compare toluene - --format json", form("ρ1, кг/м³;ρ2, кг/м³")).ok().json();
    assert_eq!(json!([found["verdict"], found["summary"]["rho"]["count"]]), json!(["disagrees", 2]));
}

#[test]
fn a_power_of_ten_multiplies_the_quantity() {
    let unit = |header: &str| {
        let run = piped("compare benzene - --format json", format!("T, K;p, MPa;{header}\n300;0,1;585\n"));
        json!([run.json()["reading"]["columns"][2]["unit"], run.json()["verdict"]])
    };
    assert_eq!(unit("η·10⁶, Па·с"), json!(["uPa*s", "agrees"]));
    assert_eq!(unit("η·10^3, Па·с"), json!(["mPa*s", "provisional"]));
}

#[test]
fn a_heat_capacity_is_isobaric_unless_it_says_otherwise() {
    for (header, value, key) in [
        ("Удельная теплоёмкость", "1,71", "cp"),
        ("Specific heat capacity at constant pressure", "1,71", "cp"),
        ("Heat capacity at constant volume", "1,27", "cv"),
        ("Теплоёмкость Cv", "1,27", "cv"),
        ("Изохорная удельная теплоёмкость", "1,27", "cv"),
    ] {
        let form = format!("T, K;p, MPa;{header}, kJ/(kg·K)\n300;0,1;{value}\n");
        let found = piped("compare toluene - --format json", form).ok().json();
        assert_eq!(json!([found["verdict"], found["summary"][key]["count"]]), json!(["agrees", 1]), "{header}");
    }
}

#[test]
fn a_workbook_of_too_many_sheets_is_refused() {
    on("compare", "many-sheets.xlsx", "").fails(2, &["two sheets are one and the same part"]);
    let mut book = rust_xlsxwriter::Workbook::new();
    (0..501).for_each(|_| _ = book.add_worksheet());
    piped("compare toluene -", book.save_to_buffer().unwrap()).fails(2, &["500 sheets"]);
}
