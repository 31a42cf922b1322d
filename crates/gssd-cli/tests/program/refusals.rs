//! Files that are ambiguous, broken or too large, and rows that fail.

use serde_json::json;

use crate::run::{assert_rounds, piped};

#[test]
fn an_ambiguous_file_is_refused_with_its_cure() {
    let cases: [(&str, &[&str]); 22] = [
        ("Давление избыточное\nt, °C;Р, кгс/см2\n120;1\n", &["line 1 mentions gauge", "изб."]),
        (
            "№;Избыточное давление;;Температура\n;Рзад, ат;Ризм, кгс/см2;t, °C\n1;2,5;2,4;20\n",
            &["Ризм", "gauge pressure", "--atmosphere"],
        ),
        ("T;p;Тип давления\n300;1;изб.\n", &["line 2 mentions gauge"]),
        ("t, °C;Ри, кгс/см2\n20;2,5\n", &["gauge", "--atmosphere"]),
        ("t, °C;Рвак, кгс/см2\n20;0,3\n", &["vacuum"]),
        ("Pressures in bar\nT,p\n300,1\n", &["line 1 mentions bar", "--input-units p=bar"]),
        ("Протокол 7\nДавление в барах\nT;p\n300;1\n", &["line 2 mentions bar"]),
        ("# T (°C) and p (MPa)\n\nT,p\n300,1\n", &["mentions °C", "--input-units T=K"]),
        ("t,p\n300,1\n", &["small t", "--input-units T=C"]),
        ("T,p,rho\n300,1,860\n", &["more than two", "`rho` (3)", "--inputs"]),
        ("T1 [K],T2 [K],p\n300,310,1\n", &["more than two", "--inputs"]),
        ("T;Давление изб., МПа\n300;1\n", &["gauge", "--atmosphere"]),
        ("T;p\nK;ати\n300;1\n", &["gauge", "--atmosphere"]),
        ("T,p [furlong]\n300,1\n", &["furlong", "--input-units"]),
        ("T,p\nK,furlong\n300,1\n", &["furlong", "--input-units"]),
        ("T;p, 10^5 Pa\n300;1\n", &["factor"]),
        ("T,p,unit\n300,1,bar\n", &["holds units"]),
        ("T\tp\n300\t1,500\n", &["line 2", "1,500", "--decimal"]),
        ("300,1\n400,2\n", &["header", "--inputs"]),
        ("T,p\n300,1\nT,p [bar]\n300,1\n", &["line 3", "another table"]),
        ("T,p,note\n300,1,\"open\n400,1,x\n", &["line 2", "quotation mark"]),
        ("\n\n", &["empty"]),
    ];
    for (text, words) in cases {
        piped("batch toluene", text).fails(2, words);
    }
    piped("batch toluene --inputs T=1,p=2", "T;Разрежение, бар\n300;0,3\n").fails(2, &["vacuum"]);
    piped("batch toluene --inputs T=1,p=2", "T;Избыточное, бар\n300;1\n").fails(2, &["--atmosphere"]);
    piped("batch toluene --input-units p=bar", "T,p [kPa]\n300,1\n").fails(2, &["kPa", "bar"]);
}

#[test]
fn limits_are_named() {
    piped("batch toluene", format!("T,p\n{}", "1".repeat(1 << 20))).fails(2, &["line 2", "65536 bytes"]);
    piped("batch toluene", format!("T,p{}\n300,1\n", ",x".repeat(1000))).fails(2, &["1000 columns"]);
    piped("batch toluene", [&b"PK\x03\x04"[..], &vec![0; 50_000_000]].concat()).fails(2, &["50 MB", "CSV"]);
    piped("batch toluene", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0").fails(2, &["not text"]);
}

#[test]
fn a_bad_row_costs_the_others_nothing() {
    let text = "id,T,p\na,20,0.1\nb,NaN,1\n\nc,300,\nd,300,5,0,1\ne,300,0.1\nTotal,600,1\n";
    let rows = piped("batch toluene --format json", text)
        .fails(1, &["5 of 6 rows failed", "line 2", "line 5", "--input-units"])
        .json();
    for (index, cause) in ["would fit if it were in °C", "not a finite number", "missing", "5 cells", "ok", "total"]
        .into_iter()
        .enumerate()
    {
        assert!(rows[index]["status"].as_str().unwrap().contains(cause), "{}", rows[index]);
        assert_eq!(rows[index]["rho"].is_null(), cause != "ok");
    }
    assert_rounds(&rows[4]["rho"], "860.51");
}

#[test]
fn a_failed_formula_in_the_first_column_is_no_comment() {
    piped("batch toluene", "T;p\n#DIV/0!;1\n#Н/Д;1\n#ИМЯ?;1\n300;1\n#skipped;1\n").fails(1, &["3 of 4 rows failed"]);
}

#[test]
fn a_missing_cell_between_spaces_is_not_filled_by_its_neighbour() {
    piped("batch toluene", "T p n\n300 0.1 1\n300 2\n").fails(1, &["line 3", "2 cells"]);
}

#[test]
fn warnings_reach_the_row_and_the_summary() {
    let run = piped("batch benzene --extrapolate --props rho,mu --format json", "T,p\n300,0.1\n700,1\n800,1\n").ok();
    let rows = run.json();
    assert_eq!((&rows[0]["warnings"], &rows[2]["warnings"][0]), (&json!([]), &json!("extrapolated")));
    assert!(run.err.contains("line 4: extrapolated"), "{run:?}");
    let within_range = piped("batch benzene --props mu --format json", "T,p\n700,1\n").ok().json();
    assert!(within_range[0]["mu"].is_null() && within_range[0]["warnings"][0].as_str().unwrap().contains("675 K"));
}

#[test]
fn a_reading_that_may_surprise_is_told() {
    for (options, text, note) in [
        ("--input-units p=MPa", "T;p, 10^5 Па\n300;1\n", "is read as p in MPa"),
        ("", "T;p, мПа\n300;1\n", "is read as p in mPa"),
        ("--atmosphere 1bar", "T;p\n300;1\n", "pressure changes no input"),
        ("", "n;T;p\n1;2;3\n1;300;1\n", "line 2 is taken for the columns' numbers"),
    ] {
        let run = piped(&format!("batch toluene {options}"), text).ok();
        assert!(run.err.contains(note), "{run:?}");
    }
}
