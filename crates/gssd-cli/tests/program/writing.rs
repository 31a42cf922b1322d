//! What `batch` writes, and where.

use std::io::Read;

use calamine::{Data, Reader};

use crate::run::{Folder, piped};

const LAB: &str = "Проба;t, °C;p, бар;код\n=1+1;26,85;1;007\n\"a;b\";126,85;50;-1,5\n";

#[test]
fn csv_is_in_the_inputs_dialect_unless_plain_is_asked_for() {
    let own = piped("batch toluene --props rho", LAB).ok().out;
    assert!(
        own.starts_with("Проба;t, °C;p, бар;код;rho [kg/m3];phase;warnings;status\n'=1+1;26,85;1;007;860,51"),
        "{own}"
    );
    assert!(own.contains("\n\"a;b\";126,85;50;-1,5;769,6"), "{own}");
    let plain = piped("batch toluene --props rho --format csv", LAB).ok().out;
    assert!(
        plain.starts_with("Проба,\"t, °C\",\"p, бар\",код,rho [kg/m3],") && plain.contains(",126.85,50,-1.5,769.6"),
        "{plain}"
    );
}

#[test]
fn csv_keeps_every_digit_and_the_order_of_rows() {
    use gssd_substances::{Substance, Toluene};
    let input: String = (0..4000).map(|index| format!("{},5\n", 200.0 + 0.0625 * f64::from(index))).collect();
    let out = piped("batch toluene --props rho", format!("T,p\n{input}")).ok().out;
    assert_eq!(out.lines().count(), 4001);
    for (line, given) in out.lines().skip(1).zip(input.lines()) {
        let cells: Vec<f64> = line.split(',').take(3).map(|cell| cell.parse().unwrap()).collect();
        assert!(line.starts_with(given));
        approx::assert_relative_eq!(cells[2], Toluene.at_t_p(cells[0], 5e6).unwrap().rho(), max_relative = 1e-12);
    }
}

#[test]
fn a_workbook_has_real_numbers_and_names_the_standard() {
    let folder = Folder::new().with("lab.csv", LAB);
    folder.gssd("batch toluene lab.csv --props rho -o out.xlsx").ok();
    let mut book = calamine::open_workbook_auto(folder.path("out.xlsx")).unwrap();
    let sheet = book.worksheet_range_at(0).unwrap().unwrap();
    let text = |text: &str| Data::String(text.into());
    assert_eq!(sheet[(0, 4)], text("rho [kg/m3]"));
    assert_eq!(sheet[1][..4], [text("=1+1"), Data::Float(26.85), Data::Float(1.0), text("007")]);
    assert!(matches!(sheet[(1, 4)], Data::Float(rho) if (rho - 860.51).abs() <= 0.005));
    assert_eq!(book.worksheet_range("About").unwrap()[(0, 0)], text("toluene, GOST R 8.998-2021"));
    folder.gssd("batch toluene out.xlsx --inputs T,rho").ok();
}

#[test]
fn a_column_of_the_file_never_hides_a_computed_one() {
    let rows = piped("batch toluene --inputs T,p --format json", "T,p,rho,status\n300,0.1,1,new\n").ok().json();
    assert_eq!((&rows[0]["rho (column 3)"], &rows[0]["status (column 4)"]), (&1.into(), &"new".into()));
    crate::run::assert_rounds(&rows[0]["rho"], "860.51");
}

#[test]
fn a_file_is_written_whole_or_not_at_all_and_never_over_the_input() {
    let broken = format!("T,p\n{}300,\"1\n", "300,1\n".repeat(5000));
    let folder = Folder::new().with("lab.csv", LAB).with("broken.csv", broken).with("old.csv", "old");
    folder.gssd("batch toluene lab.csv -o ./lab.csv").fails(2, &["over the input"]);
    folder.gssd("batch toluene broken.csv -o old.csv").fails(2, &["line 5002"]);
    folder.gssd("batch toluene broken.csv -o new.xlsx").fails(2, &["line 5002"]);
    folder.gssd("batch toluene lab.csv -o absent/new.csv").fails(2, &["folder does not exist"]);
    folder.gssd("batch toluene lab.csv -o new.xls").fails(2, &[".xlsx"]);
    assert_eq!((folder.read("lab.csv"), folder.read("old.csv"), folder.file_count()), (LAB.into(), "old".into(), 3));
    folder.gssd("batch toluene lab.csv -o old.csv").ok();
    assert!(folder.read("old.csv").starts_with("\u{feff}Проба;"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("long.csv", format!("T,p\n{}", "300,1\n".repeat(50_000)));
    let mut child = folder.command("batch toluene long.csv").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn rows_before_a_broken_one_still_reach_standard_output() {
    let out = piped("batch toluene", format!("T,p\n{}300,\"1\n", "300,1\n".repeat(1024))).fails(2, &["line 1026"]).out;
    assert!(out.lines().count() == 1025 && out.ends_with(",ok\n"));
}

/// Starts a long batch after the shell commands `setup`, sends it `signal` while it writes, and then ends its input.
#[cfg(unix)]
fn signalled(folder: &Folder, setup: &str, signal: &str) -> std::process::ExitStatus {
    use std::io::Write;
    let mut child =
        folder.shell(&format!("{setup} exec \"$GSSD\" batch toluene --props rho -o out.csv")).spawn().unwrap();
    // More than a pipe holds, so the output has been started by the time that this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all(format!("T,p\n{}", "300,1\n".repeat(60_000)).as_bytes()).unwrap();
    assert!(folder.shell(&format!("kill -{signal} {}", child.id())).status().unwrap().success());
    drop(input);
    child.wait().unwrap()
}

#[cfg(unix)]
#[test]
fn a_signal_kills_the_program_and_leaves_no_file_behind() {
    use std::os::unix::process::ExitStatusExt;
    for (setup, signal, number) in [("", "TERM", 15), ("trap '' HUP;", "TERM", 15), ("", "KILL", 9)] {
        let folder = Folder::new();
        assert_eq!(
            (signalled(&folder, setup, signal).signal(), folder.file_count()),
            (Some(number), 0),
            "{setup} {signal}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_signal_that_nohup_ignores_stays_ignored() {
    let folder = Folder::new();
    assert!(signalled(&folder, "trap '' HUP;", "HUP").success());
    assert_eq!(folder.read("out.csv").lines().count(), 60_001);
}

/// A limit on the size of files stands for a full disk.
#[cfg(unix)]
#[test]
fn a_full_disk_is_an_error_and_no_panic() {
    let folder = Folder::new().with("long.csv", format!("T,p\n{}", "300,1\n".repeat(5000)));
    for name in ["out.xlsx", "out.csv"] {
        let run = folder
            .shell(&format!("trap '' XFSZ; ulimit -f 64; exec \"$GSSD\" batch toluene long.csv -o {name}"))
            .output()
            .unwrap();
        let message = String::from_utf8(run.stderr).unwrap();
        assert!(
            run.status.code() == Some(2) && message.starts_with("error: can't write") && folder.file_count() == 1,
            "{message}"
        );
    }
}

#[test]
fn a_workbook_shows_the_digits_that_the_uncertainty_supports() {
    let folder = Folder::new().with("lab.csv", LAB);
    folder.gssd("batch toluene lab.csv --props rho --uncertainty -o out.xlsx").ok();
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(folder.path("out.xlsx")).unwrap();
    let mut cells = book.worksheet_cells_reader("toluene, GOST R 8.998-2021").unwrap();
    let (styles, mut codes) = (cells.styles().to_vec(), Vec::new());
    while let Some((cell, style)) = cells.next_cell_with_style_id().unwrap() {
        if matches!(cell.get_position(), (1, 4 | 5)) {
            codes.push(styles[style].number_format.clone().unwrap().format_code);
        }
    }
    assert_eq!(codes, ["0.00", "0.000"]);
}
