//! What each column and row is taken for. The standard prints 860.51 and 864.36 kg/m³ for toluene at 300 K, at 0.1 and
//! 5 MPa, to 0.05 %.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::{Value, json};

use crate::run::{Run, assert_rounds, data, piped};

fn compare(options: &str, input: impl AsRef<[u8]>) -> Run {
    piped(&format!("compare toluene - --format json {options}"), input)
}

/// Asserts that the first row is at 300 K and 0.1 MPa, with 860.94 kg/m³, and gives that row.
#[track_caller]
fn first_row(options: &str, input: impl AsRef<[u8]>) -> Value {
    let run = compare(&format!("--absolute --units rho=kg/m3 {options}"), input).ok();
    let row = run.json()["rows"][0].clone();
    assert!(row["dev_rho"].as_f64().is_some_and(|found| (found - 0.43).abs() < 0.005), "{run:?}");
    row
}

#[test]
fn words_and_units_choose_among_columns() {
    for text in [
        "Канал 1, °C;Канал 2, бар;Показания, г/см³\n26,85;1;0,86094",
        "tвозд, °C;t, °C;Рб, кПа;Рабс, МПа;ρ, кг/м³;ρтабл, кг/м³\n21;26,85;99;0,1;860,94;870",
        "t, °C;;p, МПа;ρ, кг/м³\nзаданная;измеренная;;\n25;26,85;0,1;860,94",
        "Условия;;ρ, кг/м³\nt, °C;p, МПа;\n26,85;0,1;860,94",
        "t;p;ρ\n26,85 °C;1 бар;860,94 кг/м³",
        "t, °C;Ризб, кПа;Рабс, кПа;ρ, кг/м³;Скорость потока, м/с\n26,85;5;100;860,94;2",
        "Температура воздуха, °C;Атмосферное давление, кПа\n21;99\n\nt, °C;p, МПа;ρ, кг/м³\n26,85;0,1;860,94",
        "t, °C;p, МПа;ρ при 26,85 °C, кг/м³\n26,85;0,1;860,94",
    ] {
        assert!(first_row("", text)["En_rho"].is_null(), "{text}");
    }
}

#[test]
fn a_corrected_value_is_a_value_and_not_a_correction() {
    let text = "t, °C;t с поправкой, °C;p;rho\n27,45;26,85;0,1;860,94";
    compare("", text).fails(2, &["`t с поправкой, °C` (2)"]);
    first_row("--ignore 1", text);
    let text = "T;p;Показание, кг/м³;Поправка, кг/м³;Плотность с учётом поправки, кг/м³\n300;0,1;861,54;-0,6;860,94";
    compare("", text).fails(2, &["(5)"]);
    first_row("--measured rho=5", text);
}

/// The standard prints 586.83 µPa·s for benzene at 300 K and 0.1 MPa.
#[test]
fn a_unit_under_a_name_is_not_another_name() {
    let run = piped("compare benzene - --format json p=0.1", "Temperature,Viscosity\nK,cP\n300,0.58683").ok();
    assert_eq!(run.json()["summary"]["mu"]["within"], 1, "{run:?}");
}

#[test]
fn a_constant_stands_for_a_column() {
    assert_eq!(first_row("p=100kPa", "t, °C;ρ, кг/м³\n26,85;860,94\nПоверитель;___")["p"], 100);
    first_row("p=1bar T=300", "ρ, кг/м³\n860,94\n860,5\nДата: 05.03.2024");
    // The density falls by 0.93 kg/m³ a kelvin.
    assert_rounds(&first_row("T=300+-1", "p,rho\n0.1,860.94")["U_ref_rho"], "1.03");
    compare("p=5", "T,p,rho\n300,0.1,860.94").fails(2, &["`p` (2)", "--ignore 2"]);
    first_row("p=0.1 --ignore 2", "T,p,rho\n300,5,860.94");
    compare("p=0.1", "T;rho\n300;860\nТаблица 2. Давление 5 МПа\n300;864").fails(2, &["line 3", "another p"]);
    compare("", "T,rho\n300,860.94").fails(2, &["p=101.325kPa"]);
    let rows = piped("batch toluene p=5MPa --format json", "t, °C\n26,85\n126,85\n").ok().json();
    assert_rounds(&rows[0]["rho"], "864.36");
    assert_rounds(&rows[1]["rho"], "769.65");
    assert_rounds(&compare("q=0", "T,rho\n400,762").ok().json()["rows"][0]["ref_rho"], "762.19");
}

#[test]
fn each_uncertainty_finds_its_owner() {
    // 1.0326 kg/m³ with the standard's 0.4303.
    for (options, text) in [
        ("--measured rho=5", "T;p;ρэт;U(ρ), кг/м³;ρпр;U(ρ), кг/м³\n300;0,1;860,5;0,01;860,94;1,0326"),
        ("", "T;p;rho;Δ, кг/м³;U, кг/м³\n300;0,1;860,94;0,43;1,0326"),
        ("", "T;p;rho;100·U(ρ)/ρ\n300;0,1;860,94;0,11994"),
        ("", "T;p;rho (±1,0326)\n300;0,1;860,94"),
        ("", "T;p;ρ ± U, кг/м³\n300;0,1;860,94 ± 1,0326"),
        ("", "T;p;rho;u(rho), kg/m3;U(rho), kg/m3\n300;0,1;860,94;0,5163;1,0326"),
        ("", "T;p;rho;U(rho), kg/m3 (P=0,68)\n300;0,1;860,94;0,5163"),
        ("", "T;p;rho;Абсолютная погрешность\n300;0,1;860,94;1,0326"),
        ("--uncertainty-of rho=4", "rho;T;p;U, %\n860,94;300;0,1;0,11994"),
    ] {
        assert_rounds(&first_row(options, text)["U_comb_rho"], "1.119");
    }
    assert!(first_row("", "T;p;rho;Допускаемая погрешность, кг/м³\n300;0,1;860,94;5")["En_rho"].is_null());
}

#[test]
fn what_has_two_readings_is_asked() {
    let cases: [(&str, &[&str]); 14] = [
        ("T;p;Certified density, kg/m3;As found\n300;0,1;860,5;861,4", &["--measured rho=4 or --measured rho=3"]),
        ("T;p;rho;Отн. погрешность, %\n300;0,1;881;2,4\n300;0,1;881,2;2,4\n300;0,1;881,1;2,4", &["error found"]),
        ("t, °C;p, МПа;d20, г/см³\n40;0,1;0,8669", &["other conditions"]),
        ("t, °C;p, МПа;Плотность при стандартных условиях, кг/м³\n40;0,1;871,5", &["other conditions"]),
        ("T;p;rho;U(ρ)/ρ\n300;0,1;860;0,0002", &["its unit is not clear"]),
        ("T;p, МПа;rho\n300;0,1;860\nДавление в барах\n300;50;864", &["line 3 mentions bar"]),
        (
            "t, °C;p, МПа;ρ, кг/м³;Погрешность, кг/м³\n26,85;0,1;870,5;10,0",
            &["error found", "--ignore 4", "--uncertainty-of rho=4"],
        ),
        ("rho;T;p;U, %\n860;300;0,1;0,1", &["could be the uncertainty", "--uncertainty-of rho=4"]),
        ("t, °C;p, МПа;ρ15, кг/м³\n40;0,1;871,5", &["other conditions", "--measured rho=3"]),
        ("T;p;rho\n300;0,1;0,8609", &["look like g/cm3", "--input-units rho=g/cm3"]),
        ("T;p;c, кДж/(кг·К)\n300;0,1;1,7", &["--measured cp=3", "--measured cv=3"]),
        ("T;p;rho;U\n300;0,1;860;0,1\nДоверительная вероятность 0,99", &["line 3", "--coverage 2.576"]),
        ("T;p;rho\n300;0,1;860\n* давление избыточное", &["line 3 mentions gauge"]),
        ("T;p;rho\n300;0,1;860\n\nT;p, bar;rho\n300;1;860", &["--rows 1:3 or --rows 4:"]),
    ];
    for (text, words) in cases {
        compare("", text).fails(2, words);
    }
    first_row("--rows 4:", "T;p;rho\n300;5;864\n\nT;p, bar;rho\n300;1;860,94");
}

#[test]
fn what_is_passed_over_gets_a_warning() {
    for (text, warning) in [
        ("T;p;rho;Скорость звука, м/мин\n300;0,1;860;1", "no known unit of w"),
        ("T;p;rho;УЗ;U, м/с\n300;0,1;860;1330;5", "no column is recognised as w"),
        ("T;p;rho\nТолуол\n300;0,1;860\nБензол\n300;0,1;871", "line 4 names `Бензол`"),
        ("Жидкость;T;p;rho\nТолуол;300;0,1;860\nБензол;300;0,1;871", "`Бензол`"),
        ("t, °C;Поправка термометра, °C;p;rho\n27,45;-0,6;0,1;860", "°C` (2) is not applied"),
        ("T;p, МПа;rho\n300;5;864\n\nДавление измерено манометром МО-160", "line 4 names a manometer"),
    ] {
        let said = compare("", text).ok().err;
        assert!(said.lines().any(|line| line.starts_with("warning") && line.contains(warning)), "{said}");
    }
}

#[test]
fn only_rows_that_are_no_data_are_left_out() {
    let text = "№;T;p;rho\n1;2;3;4\n1;300;0,1;860\nСерия 2\n№;T;p;rho\n1;2;3;4\nSD 1;300;5;864\n3;;;\nСреднее;;;862\nПоверитель:;;Иванов\n";
    let found = compare("", text).ok().json();
    assert_eq!((&found["summary"]["rho"]["count"], &found["reading"]["data_lines"]), (&json!(2), &json!([3, 7])));
    let left_out = found["reading"]["left_out"].as_array().unwrap().iter().map(|rows| rows["count"].as_u64().unwrap());
    assert_eq!(left_out.sum::<u64>(), 6);
    for last in ["3OO;O,1;86O", "n/a;n/a;n/a", "300;;860", "#REF!;#REF!;#REF!", "300;1 bar;860"] {
        compare("", format!("T;p, MPa;rho\n300;0,1;860\n{last}")).fails(1, &["line 3"]);
    }
}

/// One sheet, saved in three formats. It has a merged header and merged data, a hidden row, column and sheet, a unit
/// that only the number format shows, per cents, signs, and a foot.
#[test]
fn every_workbook_format_is_seen_alike() {
    for name in ["form.xlsx", "form.xls", "form.ods"] {
        let run = compare("", data(name)).ok();
        let rows = run.json()["rows"].clone();
        assert_eq!(rows.as_array().unwrap().len(), 2, "{name}");
        for (row, reference) in [(0, "860.51"), (1, "864.36")] {
            assert_rounds(&rows[row]["ref_rho"], reference);
            assert_rounds(&rows[row]["U_comb_rho"], "0.130");
        }
        for said in ["is read as T in °C", "line 6: hidden", "(4): hidden", "it has signs", "(hidden): `Шаблон`"]
        {
            assert!(run.err.contains(said), "{name} lacks `{said}`: {}", run.err);
        }
    }
}

#[test]
fn a_table_away_from_the_corner_keeps_its_columns_and_its_times() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(3, 2, ["T", "p", "time", "when"]).unwrap().write_row(4, 2, [300.0, 0.1]).unwrap();
    for (column, moment, format) in
        [(4, "12:30:05.250", "hh:mm:ss.000"), (5, "2024-03-05T12:30:05.5", "yyyy-mm-dd hh:mm:ss.0")]
    {
        sheet
            .write_with_format(
                4,
                column,
                ExcelDateTime::parse_from_str(moment).unwrap(),
                &Format::new().set_num_format(format),
            )
            .unwrap();
    }
    let out = piped("batch toluene --props q --format csv", book.save_to_buffer().unwrap()).ok().out;
    assert!(
        out.starts_with("T,p,time,when,q,phase,warnings,status\n300,0.1,12:30:05.250,2024-03-05 12:30:05.500,"),
        "{out}"
    );
}

/// An isotherm in NIST's layout has both saturated phases at one rounded pressure. The values are the standard's.
#[test]
fn a_named_phase_settles_a_row_on_the_saturation_line() {
    let text = "Temperature (K)\tPressure (MPa)\tDensity (kg/m3)\tVolume (m3/kg)\tJoule-Thomson (K/MPa)\tViscosity (uPa*s)\tPhase\n\
                400.00\t0.15731\t4.6125\t0.21680\t20.1\tundefined\tvapor\n400.00\t0.15731\t762.19\t0.0013120\t-0.27\tundefined\tliquid\n";
    assert_eq!(compare("", text).ok().json()["summary"]["rho"]["within"], 2);
}

#[test]
fn markup_is_named_for_what_it_is() {
    for (text, kind) in [
        ("<?xml version=\"1.0\"?>\n<DataReport xmlns=\"http://www.iupac.org/namespaces/ThermoML\">", "ThermoML"),
        ("\u{feff}<?xml version=\"1.0\"?><log/>", "an XML file"),
        ("<!DOCTYPE html>\n<html><table><tr><td>T</td>", "web page"),
    ] {
        compare("", text).fails(2, &[kind]);
    }
}

#[test]
fn the_reading_is_in_every_output_that_has_room() {
    let (text, said) = ("t, °C;p, бар;rho\n26,85;1;860,94\n", "is read as p in bar");
    for format in ["text", "markdown"] {
        let run = piped(&format!("compare toluene - --format {format}"), text).ok();
        assert!(run.out.contains(said) && run.err.contains(said), "{run:?}");
    }
    let column = &compare("", text).ok().json()["reading"]["columns"][1];
    assert_eq!(
        json!([column["column"], column["role"], column["property"], column["unit"]]),
        json!([2, "input", "p", "bar"])
    );
}
