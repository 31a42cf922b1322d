//! Tables as they are pasted from the pages of a standard, and what a paste can break.

use gssd_codegen::internal::{File, Source};

use crate::{ORTHOHYDROGEN, PROPANE, assert_one_mistake, edited, line_of, mistakes_in, standard};

fn read(text: &str) -> File {
    File::read(Source::new("my.toml", text).unwrap()).unwrap_or_else(|error| panic!("{error}"))
}

fn with_table(key: &str, table: &str) -> String {
    format!("{}[control]\n{key} = '''\n{table}\n'''", PROPANE.split_once("[control]").unwrap().0)
}

/// Every control value with its state, its column and its uncertainty.
fn cells(file: &File) -> Vec<String> {
    let points = file.control.iter().flat_map(|point| point.cells.iter().map(move |cell| (point, cell)));
    let uncertainty = |cell: &gssd_codegen::internal::Printed| cell.uncertainty.as_ref().map(|number| number.value);
    points
        .map(|(point, cell)| {
            format!("{} {} {} {:?}", point.title().english(), cell.column.name(), cell.value.value, uncertainty(cell))
        })
        .collect()
}

/// Toluene's single-phase table is set in the standards' layout, and broken after each line in turn.
#[test]
fn a_page_may_break_after_any_line() {
    let toluene = standard("toluene");
    let plain = toluene.split_once("single_phase = \"\"\"\n").unwrap().1.split_once("\"\"\"").unwrap().0;
    let (mut lines, mut last_t) = (Vec::new(), "");
    for line in plain.lines().skip(1) {
        let (first, rest) = line.split_once(' ').unwrap();
        if first != "±" && std::mem::replace(&mut last_t, first) != first {
            lines.push(format!("| $T = {first} \\text{{ K}}$ | | |"));
        }
        lines.push(rest.trim().replace('.', ","));
    }
    let (expected, header) =
        (cells(&read(&with_table("single_phase", plain))), "p ρ h s c_v c_p w\nδρ Δh δs δc_v δc_p δw");
    let breaks = ["Продолжение таблицы В.1", "12\nГОСТ Р 8.998—2021\n\n*Окончание таблицы В.1*", "Table 5 (continued)"];
    for (at, between) in (0..=lines.len()).zip(breaks.iter().cycle()) {
        let (first, second) = (lines[..at].join("\n"), lines[at..].join("\n"));
        let table = format!(
            "Т а б л и ц а В.1 — Значения\n{header}\n{first}\n{between}\n{header}\n{second}\nПримечание — 1 = 1"
        );
        assert_eq!(cells(&read(&with_table("single_phase", &table))), expected, "{table}");
    }
    assert_eq!(expected.len(), 23 * 6);
}

#[test]
fn a_header_that_a_scan_has_spoilt_is_read_by_place_and_that_is_said() {
    for (key, spoilt, right, rows) in [
        ("single_phase", "p p h\nδp Δh", "p rho h\nδρ Δh", "T = 300 K\n5 501 270\n0,1 0,2"),
        ("single_phase", "ρ ρ h\nδρ Δh", "p rho h\nδρ Δh", "T = 300 K\n5 501 270\n0,1 0,2"),
        ("saturation", "T p' p''\nδp' δp''", "T rho' rho''\nδρ δρ", "300 489 21\n0,1 0,2"),
        ("saturation", "T c'_V c'_V c'_p c'_ρ\nδ δ δ δ", "T cv' cv'' cp' cp''\nδ δ δ δ", "300 1 2 3 4\n5 6 7 8"),
    ] {
        let [spoilt, right] = [spoilt, right].map(|header| read(&with_table(key, &format!("{header}\n{rows}"))));
        assert_eq!(cells(&spoilt), cells(&right));
        assert!(!spoilt.restored_columns.is_empty() && right.restored_columns.is_empty());
    }
    // A table that is typed in the plain layout has no fixed order.
    assert_one_mistake(&with_table("saturation", "T cv' cv'\n300 1 2"), "T cv'", "comes twice");
}

#[test]
fn the_footer_of_the_ideal_gas_table_gives_the_offsets() {
    let with_footer = |keys: &str, footer: &str| {
        let edits = [
            ("dh0 = 344.90\nds0 = 2.8627\nterms = \"\"\"", &*format!("{keys}terms = '''")),
            ("13.3756\n\"\"\"", &format!("13.3756\n{footer}\n'''")),
        ];
        edited(&standard("toluene"), &edits)
    };
    for (keys, footer) in [
        ("", "Δh₀ = 344,90 кДж/кг; Δs₀ = 2,8627 кДж/(кг · К)"),
        ("dh0 = ''\nds0 = ''\n", "| $\\Delta h_0 = 344,90 \\text{ кДж/кг};$ $\\Delta s_0 = 2,8627$ кДж/(кг·К) | | |"),
        ("ds0 = 2.8627\n", "$h_{00} = 344900$ J/kg"),
    ] {
        let ideal = read(&with_footer(keys, footer)).ideal;
        assert_eq!([ideal.dh0, ideal.ds0].map(|offset| offset.unwrap().value), [344.9, 2.8627], "{footer}");
    }
    assert_one_mistake(&with_footer("dh0 = 344\nds0 = 0\n", "Δh0 = 344,90"), "dh0 = 344", "differs from the footer");
    assert_one_mistake(
        &with_footer("", "Δh0 = 344,90 кДж/(кг·К); Δs0 = 0"),
        "Δh0 = 344",
        "not a unit of this quantity",
    );
    assert_one_mistake(&with_footer("", "Δh0 = 344,90"), "[ideal]", "has no `ds0`");
}

#[test]
fn the_unit_of_delta_is_not_lost_at_a_page_break() {
    assert_one_mistake(&edited(ORTHOHYDROGEN, &[("6 1.00365", "k a delta\n6 1.00365")]), "k a delta", "is in K above");
}

#[test]
fn a_lost_closing_fence_is_reported_at_its_own_table() {
    let benzene = standard("benzene");
    let closing: Vec<usize> = benzene.match_indices("\n\"\"\"\n").map(|(at, _)| at).collect();
    for &at in &closing {
        let text = format!("{}{}", &benzene[..at], &benzene[at + 4..]);
        let opening = text[..text[..at].rfind("\"\"\"").unwrap()].matches('\n').count() + 1;
        let found: Vec<_> =
            mistakes_in(&text).into_iter().map(|(line, one)| (line, one.what.english().to_owned())).collect();
        assert!(
            matches!(&found[..], [(line, what)] if *line == opening && what.contains("has no closing")),
            "{found:?}"
        );
    }
    assert!(closing.len() > 7);
}

#[test]
fn a_header_of_two_levels_is_told_so_once() {
    let rows = "1 2,8 -1,1\n2 -7,7 8,3\n3 7,1 -8,9";
    for header in ["i\tb_j\n\tj = 1\tj = 2", "i b\n1 2", "i b\nfirst second"] {
        let text = format!("{PROPANE}\n[viscosity]\nformula = 'mu = b1[1]'\ncoefficients = '''\n{header}\n{rows}'''");
        let found = mistakes_in(&text);
        assert_eq!((found.len(), found[0].0), (1, line_of(&text, "coefficients = '''") + 1));
        assert_eq!(found[0].1.what.english(), "this header has two levels");
    }
    assert_one_mistake(
        &with_table("saturation", "T rho\nliquid vapour\n300 489 21\n310 470 27"),
        "T rho",
        "two levels",
    );
    assert_one_mistake(
        &with_table("single_phase", "T p w\n300 5 1 234\n400 5 300"),
        "300 5 1",
        "a space inside a number",
    );
}
