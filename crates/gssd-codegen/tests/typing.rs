//! What people type and paste into a substance file: each form is read rightly, or refused with its cure.

use gssd_codegen::internal::{File, Source};

const PROPANE: &str = include_str!("../../private-substance-example/substances/propane.toml");
const FORMAT: &str = include_str!("../../../docs/format.md");

/// The fixture's equation with `sections` in place of its control tables.
fn with(sections: &str) -> String {
    format!("{}\n{sections}\n", PROPANE.split_once("[control]").unwrap().0)
}

fn read(text: &str) -> Result<File, String> {
    File::read(Source::new("my.toml", text).unwrap()).map_err(|error| error.to_string())
}

fn single_phase(table: &str) -> String {
    with(&format!("[control]\nsingle_phase = '''\n{table}\n'''"))
}

fn viscosity(formula: &str) -> String {
    with(&format!("[viscosity]\nformula = '''\n{formula}\n'''"))
}

/// The fixture with `lines` for its residual terms.
fn residual(lines: &str) -> String {
    let (before, rest) = PROPANE.split_once("terms = \"\"\"").unwrap();
    format!("{before}terms = '''\n{lines}\n'''{}", rest.split_once("\"\"\"").unwrap().1)
}

/// Each control value as `T p column value ±uncertainty`.
fn control_values(text: &str) -> Vec<String> {
    let (file, mut lines) = (read(text).unwrap(), Vec::new());
    for point in &file.control {
        for cell in &point.cells {
            let (p, uncertainty) = (point.second_input.as_ref().map_or(0.0, |p| p.value), cell.uncertainty.as_ref());
            let uncertainty = uncertainty.map_or(String::new(), |number| format!(" ±{}", number.value));
            lines.push(format!("{} {p} {} {}{uncertainty}", point.t.value, cell.column.name(), cell.value.value));
        }
    }
    lines
}

#[track_caller]
fn assert_refused(text: &str, cure: &str) {
    let message = read(text).map(drop).expect_err("the file was taken");
    assert!(message.contains(cure), "no `{cure}` in:\n{message}");
}

#[test]
fn a_table_is_read_in_the_standards_own_layout() {
    let expected = ["300 0.1 rho 1.8 ±0.1", "300 0.1 h 630.2 ±0.3", "300 5 rho 501 ±0.2", "400 5 h 731.4 ±0.5"];
    for table in [
        "p ρ h\nδρ Δh\nT = 300,0 K\n0,1 1,8 630,2\n0,1 0,3\n5 501 -\n0,2 -\nТ=400К\n5 - 731,4\n- 0,5",
        "$p$\t$\\rho$\t<i>h</i>\n\t$\\delta \\rho$\t$\\Delta h$\n<b>T = 300,0 K</b>\t\t\n0,1\t1,8\t630,2\n\t0,1\t0,3\n\
         5\t501\t\n\t0,2\t\n$T = 400,0\\text{ K}$\t\t\n5\t\t731,4\n\t\t0,5",
        "p rho h\nT = 300\n0,1 1,8 630,2\n± 0,1 0,3\n5 501 -\n± 0,2 -\nT = 400\n5 - 731,4\n± - 0,5",
        "T p rho h\nδρ Δh\n300 0,1 1,8 630,2\n0,1 0,3\n300 5 501 -\n± 0,2 -\n400 5 - 731,4\n- - - 0,5",
    ] {
        assert_eq!(control_values(&single_phase(table)), expected, "{table}");
    }
}

#[test]
fn a_slip_in_that_layout_is_refused() {
    for (table, cure) in [
        ("p rho h\nδρ Δh\nT = 300 K\n0,1 1,8 630,2\n5 501 270,1\n0,2 0,3", "has a number under `p`"),
        ("p rho\n0,1 1,8\nT = 300 K\n5 501", "expected `T = … K` above it"),
        ("p rho\nT = 300 K\n0,1 1,8\np h\n0,1 630", "has no column `T`"),
        ("p rho\nt = 20\n0,1 1,8", "gives no temperature"),
        ("T p rho\nT = 400 K\n300 0,1 1,8", "not a row of the single-phase table"),
        ("T p rho h\n300 0,1 1,8 630,2\n± 0,1 0,1 0,3", "has a number under `p`"),
    ] {
        assert_refused(&single_phase(table), cure);
    }
}

#[test]
fn numbers_are_read_through_tex_and_html() {
    for cell in ["$0,25 \\cdot 10^{-2}$", "$0{,}25\\times10^{-2}$", "0,25·10<sup>−2</sup>", "$0,002\\,5$"] {
        let file = read(&single_phase(&format!("T p rho h\n300 0,1 {cell} 630"))).unwrap();
        let number = &file.control[0].cells[0].value;
        assert_eq!((number.value, number.last_place), (0.0025, -4), "{cell}");
    }
    assert_refused(&single_phase("T p rho h\n300 0,1 $1 2$ 630"), "is not a number");
}

#[test]
fn tex_between_double_quotes_is_told_which_quotes_to_use() {
    for header in ["$T$ $p$ $\\lambda$", "$T$ $p$ $\\rho$"] {
        assert_refused(&single_phase(header).replace("'''", "\"\"\""), "put ''' in place of");
    }
}

#[test]
fn what_a_paste_or_a_scan_has_spoilt_is_named() {
    assert_refused(&single_phase("T p rho\n300 0,1 0,18·101"), "Write `·10^1`");
    assert_refused(&single_phase("T p rho\n300 0,1 0,18·10?1"), "saved as ANSI");
    assert_refused(&single_phase("T p ?\n300 0,1 1,8"), "saved as ANSI");
    assert_refused(&with("[control]\nsaturation = '''\nT ps p' p''\n300 1 489 21\n'''"), "`ρ''` or `rho''`");
    assert_refused(&residual("j b r t g l\n1 0,5 1 1 0 0\nΔh0 = 134,2"), "a single value has a key outside the table");
    let message = read(&single_phase("T p rho\n300 1 2\nЗначения для жидкости\nT p rho\n400 1 2")).unwrap_err();
    assert!(message.contains("a comment starts with #") && message.ends_with("1 mistake"), "{message}");
}

#[test]
fn zeros_for_empty_cells_do_not_make_a_term_gaussian() {
    let header = "j b r t g l alpha beta epsilon gamma";
    assert_refused(&residual(&format!("{header}\n1 0,5 1 1 -1 2 0 0 0 0")), "write `-` in place of the four zeros");
    assert!(read(&residual(&format!("{header}\n1 0,5 1 1 0 0 0 0 0 0"))).is_ok());
}

#[test]
fn a_line_that_is_not_toml_gets_its_own_cure() {
    for (line, cure) in [
        ("ξ0 = \"0,216\"", "write `xi0`"),
        ("\"ξ0\" = \"0,216\"", "write `xi0`"),
        ("Тref = \"843\"", "looks like the Latin `T`"),
        ("source = «Таблица А.1»", "straight quotes"),
        ("source = Table 1", "text goes in quotes"),
        ("qD = 0,62", "in quotes: \"0,62\""),
        ("qD\u{a0}= 0.62", "U+00A0"),
        ("qD = 0.62\nqD = 0.62", "given above too"),
        ("qD = \"\"", "not filled in"),
        ("R0 = \"1,02 нм\"", "with no unit"),
    ] {
        assert_refused(&with(&format!("[conductivity.enhancement]\n{line}")), cure);
    }
    assert_refused(" \n", "is empty: `gssd new NAME`");
}

#[test]
fn a_formula_takes_the_printed_brackets_and_subscripts() {
    use gssd_core::Substance;
    let text = viscosity("μ₀ = exp[2·ln{3}]\n∆μ = 2·{1 + [4 − 1]²}\nμ = μ0 + Δμ + 1·10 - 4");
    let mu = gssd_codegen::parse("my.toml", &text).unwrap().at_t_p(300.0, 1e5).unwrap().mu().unwrap();
    approx::assert_relative_eq!(mu, 35e-6, max_relative = 1e-12);
}

#[test]
fn a_formula_typed_as_on_paper_is_told_how_to_be_written() {
    for (formula, cure) in [
        ("mu = 1,5·10–4 * T", "lost its superscript"),
        ("mu = T / 1,5·10⁴", "part of the divisor"),
        ("mu = lg(T)", "ln(x) / ln(10)"),
        ("mu = ln * T", "`ln(x)`"),
        ("mu = √T", "`sqrt(x)`"),
        ("mu = |T|", "`abs(x)`"),
        ("mu = 2 * [T + 1)", "expected `]`"),
    ] {
        assert_refused(&viscosity(formula), cure);
    }
}

/// The reader lists what it knows under an unknown name, so a new key can't be left out of the reference.
#[test]
fn the_reference_has_every_key_column_and_function() {
    const ODD: &str = "zzzzzzzzz";
    let in_section = |name: &str| PROPANE.replacen(&format!("[{name}]"), &format!("[{name}]\n{ODD} = 1"), 1);
    let added = [
        "viscosity",
        "conductivity",
        "conductivity.enhancement",
        "surface_tension",
        "uncertainty",
        "melting",
        "pseudo_pure",
        "ideal.zero",
        "[errata]",
    ];
    let mut texts = vec![format!("{ODD} = 1\n{PROPANE}"), residual(&format!("j {ODD}\n1 1"))];
    texts.extend(["constants", "range", "residual", "ideal", "control"].map(in_section));
    texts.extend(added.map(|name| with(&format!("[{name}]\n{ODD} = 1"))));
    texts.extend([single_phase(&format!("T {ODD}\n1 1")), viscosity(&format!("mu = {ODD}"))]);
    texts.extend(
        [format!("U_h = {ODD}(T)"), format!("{ODD} = 1")]
            .map(|line| with(&format!("[uncertainty]\nformula = '{line}'"))),
    );
    for text in texts {
        let message = read(&text).unwrap_err();
        let known = message.split_once("expected one of: ").expect(&message).1.lines().next().unwrap();
        for name in known.split(", ") {
            let forms = [format!("`{name}`"), format!("[{name}]"), format!(".{name}]"), format!("`{name}(")];
            assert!(forms.iter().any(|form| FORMAT.contains(form)), "docs/format.md has no `{name}`");
        }
    }
}
