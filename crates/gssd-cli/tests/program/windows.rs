//! What a user of Russian Windows brings: Cyrillic names, CRLF line ends, and files that are open in another program.
//!
//! Most of these tests run on every system. The standard prints 860.51 kg/m³ for toluene at 300 K and 0.1 MPa.

use gssd_substances::{Substance, Toluene};

use crate::run::{Folder, assert_rounds, gssd};

const FORM: &str = "Проба;t, °C;p, бар\r\nпервая;26,85;1\r\nвторая;126,85;50\r\n";

#[test]
fn cyrillic_arguments_are_understood_and_quoted_back() {
    assert_rounds(&gssd("state толуол T=26,85°C p=1бар --format json").ok().json()["rho"], "860.51");
    gssd("batch toluene нет-файла.csv").fails(2, &["нет-файла.csv: can't read it"]);
}

#[test]
fn paths_may_have_cyrillic_and_spaces() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("Мои документы")).unwrap();
    let names = ["Мои документы/вещество №1.toml", "Мои документы/замер ρ.csv", "Мои документы/итог ё.csv"];
    let folder = folder.with(names[0], Toluene.fluid().source()).with(names[1], FORM).with(names[2], "old");
    let [substance, input, output] = names.map(|name| folder.path(name));
    let run = folder.command("batch --props rho").args([substance, input]).arg("-o").arg(output).output().unwrap();
    assert!(run.status.success(), "{run:?}");
    assert!(folder.read(names[2]).contains("\nпервая;26,85;1;860,51"));
    assert_eq!(folder.path("Мои документы").read_dir().unwrap().count(), names.len());
}

#[test]
fn line_ends_change_no_result() {
    let source = Toluene.fluid().source();
    let (form_1251, ..) = encoding_rs::WINDOWS_1251.encode(FORM);
    let folder = Folder::new()
        .with("lf.toml", source)
        .with("lf.csv", FORM.replace('\r', ""))
        .with("crlf.toml", format!("\u{feff}{}", source.replace('\n', "\r\n")))
        .with("crlf.csv", form_1251);
    let [lf, crlf] =
        ["lf", "crlf"].map(|name| folder.gssd(&format!("batch {name}.toml {name}.csv --format json")).ok());
    assert_eq!(crlf.out, lf.out);
    assert_rounds(&crlf.json()[0]["rho"], "860.51");
    assert!(folder.gssd("check crlf.toml").ok().out.contains("): verified"));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::new().with("форма.csv", FORM).with("итог.csv", "old");
    let writable = folder.path("итог.csv").metadata().unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    std::fs::set_permissions(folder.path("итог.csv"), read_only).unwrap();
    folder.gssd("batch toluene форма.csv -o итог.csv").fails(2, &["итог.csv: it is read-only"]);
    assert_eq!((folder.read("итог.csv"), folder.file_count()), ("old".into(), 2));
    // Windows would not remove the folder otherwise.
    std::fs::set_permissions(folder.path("итог.csv"), writable).unwrap();
}

#[cfg(windows)]
#[test]
fn names_that_differ_only_in_case_are_one_file() {
    let folder = Folder::new().with("форма.csv", "T,p,rho\r\n300,0.1,860.5\r\n");
    folder.gssd("batch toluene форма.csv --inputs T,p -o ФОРМА.CSV").fails(2, &["over the input"]);
    folder.gssd("compare toluene форма.csv --report акт.html -o АКТ.html --format text").fails(2, &["two outputs"]);
    assert_eq!(folder.file_count(), 1);
}

/// Excel lets other programs read a file that it has open, but not write, rename or remove it.
#[cfg(windows)]
#[test]
fn a_file_that_is_open_in_a_spreadsheet_is_read_but_not_replaced() {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    let folder = Folder::new().with("форма.csv", FORM).with("итог.csv", "old");
    let open = ["форма.csv", "итог.csv"].map(|name| {
        std::fs::File::options().read(true).write(true).share_mode(FILE_SHARE_READ).open(folder.path(name)).unwrap()
    });
    folder.gssd("batch toluene форма.csv -o итог.csv").fails(2, &["can't write итог.csv", "close it"]);
    assert_eq!((folder.read("итог.csv"), folder.file_count()), ("old".into(), 2));
    drop(open);
    folder.gssd("batch toluene форма.csv -o итог.csv").ok();
    assert!(folder.read("итог.csv").contains(";860,51"));
}

/// `writing` has the same test with the signals of Unix.
#[cfg(windows)]
#[test]
fn a_program_that_is_ended_leaves_no_file_behind() {
    use std::io::Write;
    let folder = Folder::new().with("итог.csv", "old");
    let mut child = folder.command("batch toluene --props rho -o итог.csv").spawn().unwrap();
    // More than a pipe holds, so the output has been started by the time that this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all(format!("T,p\n{}", "300,1\n".repeat(60_000)).as_bytes()).unwrap();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!((folder.read("итог.csv"), folder.file_count()), ("old".into(), 1));
}
