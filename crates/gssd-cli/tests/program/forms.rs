//! The same three states of toluene, as people and spreadsheets save them.

use encoding_rs::{IBM866, WINDOWS_1251, WINDOWS_1252};

use crate::run::{assert_rounds, data, piped};

const RUSSIAN: &str = "Протокол № 14\r\n\r\nПроба;t, °C;Давление, МПа\r\nА;26,85;0,1\r\nБ;126,85;5\r\nВ;-93,15;3\r\n";

#[track_caller]
fn assert_read(options: &str, input: impl AsRef<[u8]>) {
    let run = piped(&format!("batch toluene --props rho --format json {options}"), &input);
    let rows = run.json();
    assert!(
        run.status == 0 && rows.as_array().unwrap().len() == 3,
        "{run:?} from {}",
        String::from_utf8_lossy(input.as_ref())
    );
    for (index, printed) in ["860.51", "769.65", "974.08"].into_iter().enumerate() {
        assert_rounds(&rows[index]["rho"], printed);
    }
}

#[test]
fn separators_and_numbers() {
    for text in [
        "T,p\n300,0.1\n400,5\n180,3",
        "T\tp\r300\t0,1\r400\t5\r180\t3\r\x1a",
        "sep=;\nT;p\n300;0.1\n400;5\n180;3\n",
        "\"T\",\"p\",,\n\"300\",\"0,1\",,\n400 , 5\n,,\n180,3,,\n",
        "T, K;p, Pa\n300;100 000\n400;5\u{a0}000\u{a0}000,0\n180;3E+06\n",
        "T,p [kPa]\n300,100.0\n400,\"5,000.0\"\n180,3e3\n",
        "  T     p\n300   0.1\n400     5\n180     3\n",
        "# T p\n300 0.1\n400 5\n180 3\n",
        "t, °C p (bar)\n26,85 1\n126,85 50\n−93,15 30\n",
        "Sample name  Temperature, K  Pressure, MPa\nrun one  300  0.1\nrun two  400  5\nlast  180  3\n",
        "T, K,p, bar,n\n300,1,7\n400,50,8\n180,30,9\n",
        "| T | p |\n|---|---|\n| 300 | 0.1 |\n| 400 | 5 |\n| 180 | 3 |\n",
        "```csv\nT,p\n300,0.1\n400,5\n180,3\n```\n",
    ] {
        assert_read("", text);
    }
}

#[test]
fn headers() {
    for text in [
        "P (BAR),TEMP_C\n1,26.85\n50,126.85\n30,-93.15\n",
        "Т, К;Р, МПа\n300;0,1\n400;5\n180;3\n",
        "Температура, °С;\"Давление,\nкгс/см²\"\n26,85;1,0197\n126,85;50,986\n-93,15;30,591\n",
        "Temperature, pressure\nOperator,Ivanov\nDate,2024\n\nid,T,p\n1,300,0.1\n2,400,5\n3,180,3\n",
        "# a \"comment\nT,p\n# T, p as read\n300,0.1\n\n400,5\nT,p\n180,3\n# end\n",
        "id;t;p\n-;°C;[bar]\n#1;26,85;1\n#2;126,85;50\n#3;-93,15;30\n",
        "T [K],p [MPa]\n-,-\n300,0.1\n400,5\n180,3\n",
        "Температура;Давление\nt, °C;p, бар\n26,85;1\n126,85;50\n-93,15;30\n",
        "t, s;T, K;p, MPa;quality\n1;300;0,1;good\n2;400;5;good\n3;180;3;poor\n",
        "T;Ризб, кПа;Ратм, кПа\n300;0;100\n400;4901;99\n180;2899;101\n",
        "№;T;p\n1;2;3\n1;300;0,1\n2;400;5\n3;180;3\n",
        "point,T,p\nmin,300,0.1\nmean,400,5\nmax,180,3\n",
        "T,p\n300,0.1,a remark\n400,5\n180,3\n",
    ] {
        assert_read("", text);
    }
}

#[test]
fn options_settle_what_is_open() {
    assert_read("--input-units T=C,p=bar", "t,p\n26.85,1\n126.85,50\n-93.15,30\n");
    assert_read("--inputs T,p", "t,T,p,h\n1,300,0.1,0\n2,400,5,0\n3,180,3,0\n");
    assert_read("--inputs T=T2,p", "T1,T2,p\nK,K,MPa\n1,300,0.1\n2,400,5\n3,180,3\n");
    assert_read("--inputs T=A,p=B", "A,B\n300,0.1\n400,5\n180,3\n");
    assert_read("--inputs T=3,p=1", "0.1 x 300\n5 y 400\n3 z 180\n");
    assert_read("--inputs T=1,p=2", "bath;sensor 7\nK;bar\n300;1\n400;50\n180;30\n");
    assert_read("--inputs p,T", "0.1,300\n5,400\n3,180\n");
    assert_read("--atmosphere 1bar", "T,p (barg)\n300,0\n400,49\n180,29\n");
    assert_read("--decimal point", "T\tp [kPa]\n300\t100\n400\t5,000\n180\t3,000\n");
    assert_read("--encoding cp866", IBM866.encode(RUSSIAN).0);
}

#[test]
fn encodings() {
    let marked = format!("\u{feff}{RUSSIAN}");
    for text in [RUSSIAN, &marked] {
        assert_read("", text);
        assert_read("", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_read("", text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
    assert_read("", WINDOWS_1251.encode(RUSSIAN).0);
    for (encoding, name) in [(WINDOWS_1251, "Иванов"), (WINDOWS_1252, "Müller")] {
        let text = format!("T,p,by\n{}300,0.1,{name}\n", "300,0.1,x\n".repeat(2000));
        assert!(piped("batch toluene --props rho", encoding.encode(&text).0).ok().out.contains(name));
    }
}

#[test]
fn workbooks() {
    for name in ["states.xlsx", "states.xls", "states.ods"] {
        assert_read("", data(name));
        assert_read("--sheet 1", data(name));
        assert_eq!(piped("batch toluene --format json", data(name)).json()[0]["Дата"], "2024-02-01", "{name}");
        piped("batch toluene --sheet absent", data(name)).fails(2, &["no sheet", "`states`"]);
        piped("batch toluene", &data(name)[..2000]).fails(2, &["damaged"]);
    }
}

#[test]
fn a_workbook_with_two_tables_needs_its_sheet_named() {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, p) in [("first", ["1", "1", "1"]), ("second", ["0,1", "5", "3"])] {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet
            .write_row(4, 2, ["T", "p"])
            .unwrap()
            .write_column(5, 2, [300, 400, 180])
            .unwrap()
            .write_column(5, 3, p)
            .unwrap();
    }
    let bytes = book.save_to_buffer().unwrap();
    piped("batch toluene", &bytes).fails(2, &["`first`, `second`", "--sheet"]);
    assert_read("--sheet Second", bytes);
}

#[test]
fn a_title_may_mention_units_that_are_not_the_columns() {
    for title in ["Room at 21 °C and 745 mmHg", "Sample C, at the bench", "Pressure in MPa"] {
        assert_read("", format!("{title}\nT,p\n300,0.1\n400,5\n180,3\n"));
    }
    assert_read("", "Pressure gauge no. 5\nT,p\n300,0.1\n400,5\n180,3\n");
    assert_read("", "Пересчёт из избыточного\nT;Рабс, МПа\n300;0,1\n400;5\n180;3\n");
    assert_read("--input-units p=barg --atmosphere 1bar", "Gauge pressures\nT,p [bar]\n300,0\n400,49\n180,29\n");
    assert_read("", "Pressure in bar\nT,p [kPa]\n300,100\n400,5000\n180,3000\n");
    assert_read("--input-units p=bar", "Pressure in bar\nT,p\n300,1\n400,50\n180,30\n");
}

#[test]
fn a_per_cent_format_is_seen_in_the_older_workbooks() {
    for name in ["per-cent.ods", "per-cent.xls"] {
        assert_rounds(
            &piped("compare toluene - --format json", data(name)).ok().json()["rows"][0]["U_comb_rho"],
            "0.130",
        );
    }
}
