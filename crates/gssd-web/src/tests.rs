//! The replies themselves, without a browser. `tests/` drives the whole page in Chromium.
//!
//! Toluene's standard prints 860.51, 864.36 and 769.65 kg/m³ at the three states that are used here.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};

use crate::Engine;

/// The reply to `request` about toluene, and the file that it saves.
fn ask(mut request: Value, file: &str) -> (Value, Vec<u8>) {
    (request["substance"], request["fileName"]) = (json!({ "name": "toluene" }), "form.csv".into());
    let (reply, saved) = Engine::default().answer(request.to_string().as_bytes(), file.as_bytes(), &|_| {});
    (serde_json::from_str(&reply).unwrap(), saved)
}

#[test]
fn a_typed_unit_outranks_the_one_chosen_beside_the_field() {
    for (text, has_own_unit) in [("26.85", false), ("300K", true)] {
        let inputs = json!([{ "name": "T", "text": text }, { "name": "p", "text": "1" }]);
        let (reply, _) = ask(json!({ "job": "state", "inputs": inputs, "units": { "T": "°C", "p": "bar" } }), "");
        let rows = &reply["tables"][0]["rows"];
        assert_eq!([&rows[0]["value"], &rows[2]["value"], &rows[2]["uncertainty"]], ["26.85", "860.51", "0.43"]);
        assert_eq!(reply["hasOwnUnit"], json!([has_own_unit, false]));
    }
}

/// The standard prints cp = 1.707 kJ/(kg·K) and h = 189.9 kJ/kg at 300 K and 0.1 MPa, so 2 kJ/kg is worth 1.2 K.
#[test]
fn an_uncertain_enthalpy_gives_an_uncertain_temperature() {
    let inputs = json!([{ "name": "p", "text": "0.1" }, { "name": "h", "text": "189.9+-2" }]);
    let (reply, _) = ask(json!({ "job": "state", "inputs": inputs, "language": "ru" }), "");
    let (t, budget) = (&reply["tables"][0]["rows"][0], &reply["tables"][0]["budget"]["rows"][0]);
    assert_eq!([&t["value"], &t["uncertainty"], &t["basis"]], ["300,0", "1,2", "только входные"]);
    assert_eq!(budget["parts"][0], "нет");
}

#[test]
fn a_workbook_reads_back_with_every_digit_and_its_text_as_text() {
    let note = "=1+1 <b>&amp; _x0041_ \u{1}";
    let form = format!("note;T, K;p, MPa;rho, kg/m3\n\"{note}\";300;0,1;860,6\n;300;5;864,3\n;400;5;770,4\n");
    let (reply, saved) = ask(json!({ "job": "compare-workbook" }), &form);
    assert_eq!(reply["name"], "form-comparison.xlsx");
    let mut book = Xlsx::new(Cursor::new(saved)).unwrap();
    let sheet = book.worksheet_range("Results").unwrap();
    assert_eq!((&sheet[(0, 4)], &sheet[(1, 0)]), (&"ref_rho [kg/m3]".into(), &note.into()));
    for (row, printed) in [(1, "860.51"), (2, "864.36"), (3, "769.65")] {
        let Data::Float(value) = sheet[(row, 4)] else { panic!("row {row} has no number") };
        assert_eq!(format!("{value:.2}"), printed);
        assert!(value.to_string().len() > 12, "{value}");
    }
    assert_eq!(book.worksheet_range("About").unwrap()[(0, 0)], "Toluene, GOST R 8.998-2021");
}

#[test]
fn a_unit_chosen_for_a_column_overrules_its_header_with_a_warning() {
    let form = "T, K;p, MPa;rho, kg/m3;U, %\n300;50;864,3;0,2\n";
    let columns = json!([{ "number": 2, "unit": "bar" }, { "number": 4, "unit": "kg/m3" }]);
    let (reply, _) = ask(json!({ "job": "compare", "reading": { "column": columns } }), form);
    let row = &reply["series"][0]["table"]["rows"][0];
    assert!(row[4]["text"].as_str().unwrap().starts_with("864.36"), "{row}");
    // 0.2 kg/m³ is 0.023 % of the density.
    assert_eq!(row[7]["text"], "0.023");
    let warnings = reply["warnings"].to_string();
    assert!(warnings.contains("(2) is read in bar on request") && warnings.contains("(4) is read in kg/m3 on request"));
}

#[test]
fn a_sheet_with_no_header_is_shown_and_its_columns_can_be_given_roles() {
    let form = "5,0;864,3;300\n5,0;769,7;400\n";
    assert_eq!(ask(json!({ "job": "sheet" }), form).0["rows"][1]["cells"], json!(["5,0", "769,7", "400"]));
    assert!(ask(json!({ "job": "compare" }), form).0["problem"]["text"].as_str().unwrap().contains("header"));
    let roles = [(1, "input", "p"), (2, "measured", "rho"), (3, "input", "T")];
    let columns = roles.map(|(number, role, property)| json!({ "number": number, "role": role, "property": property }));
    let (reply, _) = ask(json!({ "job": "compare", "reading": { "column": columns } }), form);
    assert_eq!((&reply["verdict"]["kind"], &reply["series"][0]["table"]["rowCount"]), (&"passed".into(), &2.into()));
}

#[test]
fn a_copied_sentence_stays_one_cell_of_text() {
    assert_eq!(crate::table_text::as_one_cell("=Ж(1)\t2\n=3"), "'=Ж(1) 2 =3");
}

#[test]
fn a_request_that_is_not_understood_gets_a_problem() {
    for request in ["", "[]", r#"{"job": "state"}"#, r#"{"job": "table", "substance": {"text": "?"}}"#] {
        let (reply, _) = Engine::default().answer(request.as_bytes(), &[], &|_| {});
        assert!(reply.starts_with(r#"{"problem":{"text":""#), "{reply}");
    }
}
