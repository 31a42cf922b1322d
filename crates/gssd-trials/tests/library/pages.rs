//! The parts of the docs that are made from the substance files. `GSSD_UPDATE=1` rewrites them.

use std::fmt::Write;

use gssd_codegen::internal::{Change, File, source_of};

const MARKER: &str = "<!-- The rest of this page is made from `coefficients/`, by `GSSD_UPDATE=1 cargo test -p gssd-trials pages`. -->\n";

/// A substance that the page doesn't have yet is let through, so that a new file needs no other edit.
fn hold(page: &str, section: impl Fn(&File) -> String) {
    let path = format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (update, mut expected) =
        (std::env::var_os("GSSD_UPDATE").is_some(), text.split_once(MARKER).unwrap().0.to_owned() + MARKER);
    for file in gssd_substances::all().map(|fluid| File::read(source_of(fluid)).unwrap()) {
        let title = format!("\n### {}, {}\n", file.name, file.standard);
        if update || text.contains(&title) || crate::STANDARDS.contains(&file.name.as_str()) {
            expected += &format!("{title}\n{}", section(&file));
        }
    }
    if update {
        std::fs::write(&path, &expected).unwrap();
    }
    assert!(update || text == expected, "docs/{page} is out of date: see the comment in it");
}

#[test]
fn the_errata_page_is_current() {
    hold("errata.md", |file| {
        let mut table = "| Where | Printed | Used | Why |\n|---|---|---|---|\n".to_owned();
        for erratum in &file.errata {
            let (printed, used) = match &erratum.change {
                Change::Coefficient { label, printed, used, .. } => {
                    (format!("`{label}` = {}", printed.text), used.value.to_string())
                }
                Change::Reading { printed, used } => (printed.clone(), used.clone()),
                Change::Cells(cells) if cells.len() == 1 => {
                    (format!("{}: {}", cells[0].title.english(), cells[0].printed.text), cells[0].used.text.clone())
                }
                Change::Cells(cells) => (
                    format!("{} cells, which `gssd check {}` lists", cells.len(), file.name),
                    "the computed values".to_owned(),
                ),
            };
            writeln!(table, "| {} | {printed} | {used} | {} |", erratum.source, erratum.reason).unwrap();
        }
        table
    });
}

#[test]
fn the_uncertainty_page_is_current() {
    hold("uncertainty.md", |file| {
        let section = file.correlation("uncertainty");
        section.map_or("None is given.\n".to_owned(), |section| {
            format!("Source: {}.\n\n```text\n{}\n```\n", section.source, section.formula.text)
        })
    });
}
