//! `compare`. The standard prints 860.51 and 864.36 kg/m³ for toluene at these states, to 0.05 %.

use crate::run::{Folder, assert_rounds, data, piped};

const MEASURED: &str = "t, °C;Р, МПа;ρ, г/см³;U, %\n26,85;0,1;0,86094;0,12\n26,85;5;0,86263;0,12\n26,85;50;;\n";

#[test]
fn gives_deviations_en_and_statistics() {
    let found = piped("compare toluene - --format json", MEASURED).ok().json();
    for (index, printed) in
        [["0.86051", "0.05", "0.130", "0.38"], ["0.86436", "-0.20", "0.130", "-1.54"]].into_iter().enumerate()
    {
        for (key, printed) in ["ref_rho", "dev_rho", "U_comb_rho", "En_rho"].into_iter().zip(printed) {
            assert_rounds(&found["rows"][index][key], printed);
        }
        assert_eq!(found["rows"][index]["within_rho"], index == 0);
    }
    for (key, printed) in [
        ("count", "2"),
        ("bias", "-0.075"),
        ("rms", "0.146"),
        ("maximum", "-0.20"),
        ("maximum_line", "3"),
        ("within", "1"),
    ] {
        assert_rounds(&found["summary"]["rho"][key], printed);
    }
    assert!(
        piped("compare toluene -", MEASURED)
            .out
            .trim_end()
            .ends_with("1 of 2 within the uncertainty (for 2, inferred from the control tables).")
    );
}

#[test]
fn the_control_table_is_within_its_own_uncertainty() {
    let found = piped("compare toluene - --format json", data("toluene-single-phase.csv")).ok().json();
    for key in ["rho", "h", "s", "cv", "cp", "w"] {
        assert_eq!(
            (&found["summary"][key]["count"], &found["summary"][key]["within"]),
            (&23.into(), &23.into()),
            "{key}"
        );
    }
}

#[test]
fn reads_uncertainties_of_every_kind() {
    let row = |options: &str, header: &str, cells: &str| {
        piped(&format!("compare toluene - --format json {options}"), format!("T;p;rho;{header}\n300;0.1;861;{cells}\n"))
            .ok()
            .json()["rows"][0]
            .clone()
    };
    assert_rounds(&row("", "Погрешность плотности, кг/м3", "1.0326")["U_comb_rho"], "0.130");
    assert_rounds(&row("", "±, kg/m3", "1.0326")["U_comb_rho"], "0.130");
    assert_rounds(&row("--coverage 1", "u(rho), %", "0.06")["U_comb_rho"], "0.130");
    for (header, cell) in [
        ("U(ρ) (k=2), кг/м3", "±1.0326"),
        ("U, % (k=1)", "0.06"),
        ("U", "0.12"),
        ("Расширенная неопределенность (k=2, P=0,95), %", "0.12"),
    ] {
        assert_rounds(&row("", header, cell)["U_comb_rho"], "0.130");
    }
    piped("compare toluene -", "Uncertainties with k = 1\nT,p,rho,U\n300,0.1,861,1\n")
        .fails(2, &["line 1", "--coverage 1"]);
    // 1 % with k = 3 is 0.667 % with k = 2, and the standard adds 0.05 %.
    let found = piped("compare toluene - --format json", "T,p,rho,U,k\n300,0.1,861,1,3\n").ok().json();
    assert_rounds(&found["rows"][0]["U_comb_rho"], "0.669");
    assert!(piped("compare toluene -", "T,p,rho,Δρ\n300,0.1,861,1\n").ok().err.contains("is not used"));
    // The saturated liquid's density falls by 0.11 % a kelvin between 250 K and 350 K.
    assert_rounds(&row("", "U_T, K", "1")["U_ref_rho"], "0.12");
    assert!(row("", "note", "x")["En_rho"].is_null());
    piped("compare toluene -", "T,p,rho,u(rho)\n300,0.1,861,1\n").fails(2, &["--coverage"]);
}

#[test]
fn a_cell_formatted_as_per_cent_is_read_as_shown() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["T", "p", "rho", "U(rho), %"]).unwrap().write_row(1, 0, [300.0, 0.1, 861.0]).unwrap();
    sheet.write_number_with_format(1, 3, 0.0012, &rust_xlsxwriter::Format::new().set_num_format("0.00%")).unwrap();
    let found = piped("compare toluene - --format json", book.save_to_buffer().unwrap()).ok().json();
    assert_rounds(&found["rows"][0]["U_comb_rho"], "0.130");
}

#[test]
fn compares_kinematic_viscosity() {
    // 586.83 µPa·s to 1.8 %, over 871.54 kg/m³ to 0.1 %.
    let found = piped("compare benzene - --format json", "T,p,nu [cSt]\n300,0.1,0.68\n").ok().json();
    assert_rounds(&found["rows"][0]["ref_nu"], "0.6733");
    assert_rounds(&found["rows"][0]["U_ref_nu"], "1.803");
}

#[test]
fn names_what_it_cannot_compare() {
    piped("compare toluene -", "T,p\n300,0.1\n").fails(2, &["no column has a property"]);
    piped("compare toluene -", "T,p,rho\n300,0.1,high\n300,5,864\n").fails(1, &["line 2", "`high`"]);
    assert!(piped("compare toluene -", "T,p,rho,mu\n300,0.1,860,500\n").ok().err.contains("does not give mu"));
}

#[test]
fn plots_the_deviations() {
    let folder = Folder::new().with("m.csv", MEASURED);
    folder.gssd("compare toluene m.csv --plot d.svg").ok();
    assert!(folder.read("d.svg").contains("outside the uncertainty"));
}

#[test]
fn rows_that_are_no_measurements_stay_out_of_the_statistics() {
    let text = "№;t, °C;Р, МПа;ρ, кг/м3\n1;2;3;4\n1;26,85;0,1;860,94\nСреднее значение;26,85;0,1;860\nСКО;42;0,1;40\n";
    let found =
        piped("compare toluene - --format json", text).fails(1, &["line 4: a mean", "line 5: a row of totals"]).json();
    assert_eq!(found["summary"]["rho"]["count"], 1);
    assert_rounds(&found["summary"]["rho"]["bias"], "0.05");
}
