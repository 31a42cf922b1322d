//! Slips that are more than one wrong keystroke: each must be named first, at its own line.

use gssd_codegen::internal::findings;

use crate::{NITROGEN, PROPANE, check, edited, line_of, standard};

/// Checks that, after `edits`, the first suspect is at the line of `place` and has the words `said`.
#[track_caller]
fn assert_named_first(text: &str, edits: &[(&str, &str)], place: &str, said: &str) {
    let text = edited(text, edits);
    let shown = check(&text).to_string();
    let first = shown.lines().nth(2).unwrap_or_default();
    let place = format!("my.toml:{}:", line_of(&text, place));
    assert!(first.contains(&place) && first.contains(said), "{place} {said} in\n{shown:.1500}");
}

/// `text` with the cells `a` and `b` swapped in each line from the one that has `from` to the next `"""` or blank one.
fn swapped(text: &str, from: &str, a: usize, b: usize) -> String {
    let (start, mut is_inside) = (line_of(text, from), true);
    let swap = |(number, line): (usize, &str)| {
        let mut cells: Vec<&str> = line.split_whitespace().collect();
        is_inside &= number < start || cells.len() > 1;
        if number < start || !is_inside || cells.len() <= a.max(b) {
            return format!("{line}\n");
        }
        cells.swap(a, b);
        cells.join(" ") + "\n"
    };
    (1..).zip(text.lines()).map(swap).collect()
}

#[test]
fn a_parameter_in_another_form() {
    let benzene = standard("benzene");
    assert_named_first(&benzene, &[("qD = 0.620", "qD = 1.6129")], "qD =", "it is inverted");
    assert_named_first(&benzene, &[("kB = 1.380658e-2", "kB = 1.380658e-23")], "kB =", "0.01380658 would fit");
    assert_named_first(&benzene, &[("Tref = 843.0", "Tref = 1.5")], "Tref =", "843.03 would fit");
    let in_kelvin = [("7.323583", "4116"), ("2.688516", "1511"), ("1.1209566", "630")];
    assert_named_first(&benzene, &in_kelvin, "4116", "ideal.delta: it is in K");
}

#[test]
fn tau_for_theta() {
    assert_named_first(NITROGEN, &[("N[i] * theta^t[i]", "N[i] * tau^t[i]")], "N[i] * tau", "is tau; theta would fit");
    let both = [("theta^t[2]", "tau^t[2]"), ("theta^t[3]", "tau^t[3]")];
    assert_named_first(NITROGEN, &both, "tau^t[2]", "τ and θ are confused");
}

#[test]
fn two_columns_swapped() {
    let gaussians = swapped(PROPANE, "12  0.0175", 8, 9);
    assert_named_first(
        &gaussians,
        &[],
        gaussians.lines().find(|line| line.starts_with("12 ")).unwrap(),
        "`epsilon` and `gamma` are swapped",
    );
    let control = swapped(PROPANE, "114.5  0.1", 5, 6);
    assert_named_first(&control, &[], "114.5 0.1", "`cp` and `cv` are swapped");
    let coefficients = swapped(&standard("benzene"), "1  2.82489e1", 1, 2);
    assert_named_first(&coefficients, &[], "2.82489e1", "`b1` and `b2` are swapped");
}

#[test]
fn a_missing_last_row() {
    let without = |text: &str, row: &str| format!("{}\n", text.lines().find(|line| line.starts_with(row)).unwrap());
    let (toluene, benzene) = (standard("toluene"), standard("benzene"));
    for (text, row, previous) in [
        (PROPANE, "18  ", "17  "),
        (PROPANE, "7  7.922", "6  9.337"),
        (&benzene, "14  -0.86", "13  -0.62"),
        (&toluene, "12  ", "11  "),
        (NITROGEN, "36 2627", "35 0.0167"),
    ] {
        let previous = without(text, previous);
        assert_named_first(text, &[(&without(text, row), "")], &previous, "is the last row missing");
    }
}

#[test]
fn a_sum_that_stops_short() {
    assert_named_first(
        &standard("benzene"),
        &[("i = 1..5", "i = 1..4")],
        "i = 1..4",
        "is 4; 5 would fit (the sum stops",
    );
}

#[test]
fn a_molar_table_not_marked_so() {
    assert_named_first(NITROGEN, &[("molar = true\n", "")], "[control]", "add `molar = true`");
}

#[test]
fn a_suspect_that_barely_helps_is_not_shown() {
    // With one slip, nothing is shown that leaves misses. With a wrong formula, no number is its own cure.
    let one_slip = check(&edited(&standard("toluene"), &[("ds0 = 2.8627", "ds0 = 3.8627")]));
    assert!(findings(&one_slip).suspects.iter().all(|suspect| suspect.misses_left == Some(0)), "{one_slip}");
    // With two slips, each is shown, though neither mends everything.
    let two = check(&edited(&standard("benzene"), &[("7.14001e1 ", "7.14001 "), ("ds0 = 2.52238", "ds0 = 2.62238")]));
    assert!(
        ["2.52238 would fit best", "71.4001 would fit best"].iter().all(|said| two.to_string().contains(said)),
        "{two}"
    );
    let wrong_formula = check(&edited(NITROGEN, &[("mu = mu0 + sum", "mu = mu0 + omega * sum")]));
    let misses = findings(&wrong_formula).misses().count();
    for suspect in &findings(&wrong_formula).suspects {
        assert!(suspect.misses_left.unwrap() < misses, "{wrong_formula}");
        assert_ne!(
            suspect.fitted.as_ref().and_then(|text| text.parse::<f64>().ok()),
            Some(suspect.typed.parse().unwrap_or(f64::NAN))
        );
    }
}
