//! Mistakes of form, and limits.

use crate::{PROPANE, edited, line_of, refusal, standard};

#[test]
fn all_are_reported_in_one_run_with_their_lines() {
    let cases = [
        ("p_max = 100", "p_mx = 100", "did you mean `p_max`?"),
        ("2   0.2229707e1    1  0.3    0   0", "2   0.2229707e1    1  0.3", "this row is short"),
        ("6  4.01834", "7  4.01834", "term 6 is skipped"),
        ("T      p      rho", "T      р      rho", "Cyrillic letter that looks like the Latin `p`"),
        ("B * rho / M", "B * rhoo / M", "did you mean `rho`?"),
        ("R = 0.1064432", "R = 106.4432", "expected about 0.106443 kJ/(kg·K)"),
        ("pc = 4.894", "pc = 48.94", "expected pc in MPa"),
        ("-0.5763224", "-0.57б3224", "is not a number"),
    ];
    let text = edited(&standard("benzene"), &cases.map(|case| (case.0, case.1)));
    let message = refusal(&text);
    for (_, typed, said) in cases {
        let place = format!("my.toml:{}:", line_of(&text, typed));
        assert!(
            message.split("error: ").any(|mistake| mistake.contains(&place) && mistake.contains(said)),
            "{said} at {place} in\n{message}"
        );
    }
    assert!(message.ends_with("my.toml has 8 mistakes"), "{message}");
}

#[test]
fn the_cell_is_underlined() {
    let message = refusal(&edited(PROPANE, &[("1.7313671     1  0.33", "1.7313671     1  O.33")]));
    assert!(
        message.contains("20 | 2   1.7313671     1  O.33  0   0\n   |                      ^^^^ expected a number"),
        "{message}"
    );
}

#[test]
fn each_of_these_names_its_cause() {
    let cases = [
        ("pc = 4.2512", "pc = 6.52", "the equation's critical pressure is 4.251"),
        ("M = 44.09562", "M = 0.04409562", "kg/kmol"),
        ("Tc = 369.89", "Tc = nan", "`nan` is not a number"),
        ("Tc = 369.89", "Tc = 369,89", "decimal point"),
        ("format = 1", "format = 2", "a later format needs a later gssd"),
        ("name = \"propane\"", "name = \"Propane; fn x() {}\"", "can't be a substance's name"),
        ("[ideal]", "[idael]", "did you mean `ideal`?"),
        ("T = [86.1, 650.0]", "T = [650.0, 86.1]", "[lowest, highest]"),
        ("0.963  2.33   1.283    0.684", "0.963  2.33   1.283    -", "no `gamma`"),
        ("114.5  5.5 ", "114.5  0.1 ", "is given twice"),
    ];
    for (from, to, said) in cases {
        let message = refusal(&edited(PROPANE, &[(from, to)]));
        assert!(message.contains(said) && message.contains("my.toml:"), "{said} in\n{message}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let extra =
        |formula: &str| refusal(&edited(PROPANE, &[("[residual]", &format!("[residual]\nextra = \"{formula}\""))]));
    assert!(refusal(&"#".repeat((1 << 20) + 1)).contains("over 1 MiB"));
    assert!(extra(&"(".repeat(100_000)).contains("nested more than 40 deep"));
    assert!(extra(&"-".repeat(100_000)).contains("nested more than 40 deep"));
    assert!(extra("sum(i = 1..100000000, omega^i)").contains("more than 10000 operations"));
    assert!(extra(&["omega"; 20_000].join("+")).contains("more than 10000 operations"));
    let rows: String = (19..1100).map(|j| format!("{j} 0 1 1 0 0\n")).collect();
    assert!(refusal(&edited(PROPANE, &[("1.093\n", &format!("1.093\n{rows}"))])).contains("1000 rows"));
    assert!(refusal(&format!("a = {}", "[".repeat(100_000))).contains("not valid TOML"));
}

/// Each of these once took from ten seconds to minutes.
#[test]
fn a_file_that_would_take_long_is_read_or_refused_at_once() {
    let chain = |count: usize, step: &str| {
        (0..count).map(|at| format!("x{} = {}\n", at + 1, step.replace('#', &at.to_string()))).collect::<String>()
    };
    let extra = |lines: String| {
        edited(PROPANE, &[("[residual]", &format!("[residual]\nextra = '''\nx0 = omega * theta\n{lines}'''"))])
    };
    let start = std::time::Instant::now();
    assert!(refusal(&extra(chain(6000, "y#"))).contains("has 6000 mistakes"));
    let long = extra(chain(4000, "sin(x#)") + "extra = 1e-20 * x4000");
    assert!(refusal(&long).contains("the equation of state is too large"));
    assert!(
        gssd_codegen::internal::examine(gssd_codegen::internal::Source::new("my.toml", &long).unwrap(), None).is_err()
    );
    let poles = format!(
        "{PROPANE}\n[viscosity]\nformula = '''\nx0 = omega\n{}mu = 10 + x1900'''",
        chain(1900, "1 / (x# - 0.5)")
    );
    assert!(gssd_codegen::parse("my.toml", &poles).is_ok());
    assert!(start.elapsed().as_secs() < 30, "{:?}", start.elapsed());
}

#[test]
fn a_file_from_notepad_is_read() {
    let (folder, text) = (
        tempfile::tempdir().unwrap(),
        edited(PROPANE, &[("standard =", "aliases = [\"пропан\"]\nstandard =")]).replace('\n', "\r\n"),
    );
    let utf16: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), encoding_rs::WINDOWS_1251.encode(&text).0.into_owned(), utf16]
    {
        let path = folder.path().join("propane.toml");
        std::fs::write(&path, bytes).unwrap();
        let fluid = gssd_codegen::load(&path).unwrap();
        assert!(fluid.aliases().eq(["пропан"]) && gssd_codegen::check(&fluid).unwrap().is_verified());
    }
}
