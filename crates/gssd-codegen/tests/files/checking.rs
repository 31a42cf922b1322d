//! The check: errata, what it can't vouch for, and which number it blames.

use gssd_codegen::internal::{File, Source, examine, findings};

use crate::{CARBON_DIOXIDE, PROPANE, check, edited, line_of, standard};

/// The first suspect: its line, and the value that would fit.
fn first_suspect(text: &str) -> (usize, String) {
    let verification = check(text);
    let (findings, shown) = (findings(&verification), verification.to_string());
    let suspect = findings.suspects.first().unwrap_or_else(|| panic!("{shown}"));
    assert!(
        !verification.is_verified()
            && shown.lines().nth(2).unwrap().contains(&findings.file.source.place(&suspect.span)),
        "{shown}"
    );
    (findings.file.source.line(&suspect.span), suspect.fitted.clone().unwrap_or_default())
}

#[test]
fn each_kind_of_slip_is_named_first_with_the_right_value() {
    let cases = [
        ("toluene", "ds0 = 2.8627", "ds0 = 3.8627", "2.8627"),
        ("benzene", "7.14001e1 ", "7.14001 ", "71.4001"),
        ("toluene", "-0.18860", "0.18860", "-0.18860"),
        ("toluene", "0.25181e-3", "0.25181e3", "2.5181e-4"),
        ("parahydrogen", "-7.33375", "-1.33375", "-7.33375"),
        ("n-butane", "gamma = 5.7", "gamma = 7.5", "5.7"),
        ("benzene", "1317.7", "1371.7", "1317.7"),
        ("toluene", "745.28", "745.29", "745.28"),
    ];
    for (name, from, to, right) in cases {
        let text = standard(name);
        assert_eq!(
            first_suspect(&edited(&text, &[(from, to)])),
            (line_of(&text, from), right.to_owned()),
            "{name}: {to}"
        );
    }
    let unbuildable = check(&edited(&standard("parahydrogen"), &[("-7.33375", "-1.33375")]));
    assert!(findings(&unbuildable).fluid.is_err());
}

/// Gives how many of `count` seeded one-digit slips in each file were detected, and how many of those were named first.
fn slips_named_first(count: usize) -> (usize, usize) {
    let texts = ["toluene", "benzene", "parahydrogen", "n-butane"]
        .map(standard)
        .into_iter()
        .chain([PROPANE, CARBON_DIOXIDE].map(String::from));
    let (mut detected, mut first) = (0, 0);
    for (seed, text) in (0..).zip(texts) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let file = File::read(Source::new("my.toml", &text).unwrap()).unwrap();
        let coefficients = file.coefficients();
        for _ in 0..count {
            let (label, number) = rng.choice(&coefficients).unwrap();
            let digits: Vec<usize> = number.span.clone().filter(|&at| text.as_bytes()[at].is_ascii_digit()).collect();
            let at = rng.choice(digits).unwrap();
            let mut slipped = text.clone();
            slipped.replace_range(at..=at, &((text.as_bytes()[at] - b'0' + rng.u8(1..10)) % 10).to_string());
            // A slip that the reader refuses never reaches the tables.
            let Ok(verification) = examine(Source::new("my.toml", &slipped).unwrap(), None) else { continue };
            let findings = findings(&verification);
            if findings.fluid.is_err() || findings.counts(false)[2] > 0 {
                let named = findings.suspects.first().is_some_and(|suspect| suspect.span == number.span);
                (detected, first) = (detected + 1, first + usize::from(named));
                if !named {
                    println!(
                        "{} {label} = {}: {:?}",
                        file.name,
                        &slipped[number.span.clone()],
                        verification.to_string().lines().skip(2).take(3).collect::<Vec<_>>()
                    );
                }
            }
        }
    }
    println!("{first} of {detected} named first");
    (detected, first)
}

#[test]
#[ignore = "slow: `.ci/slow` runs it"]
fn seeded_one_digit_slips_are_named_first() {
    let (detected, first) = slips_named_first(std::env::var("GSSD_SLIPS").map_or(8, |count| count.parse().unwrap()));
    assert!(detected >= 25 && 100 * first >= 95 * detected);
}

#[test]
fn an_erratum_that_is_not_needed_or_not_applied_fails() {
    let toluene = standard("toluene");
    let cases = [
        (vec![("printed = \"3.8627\"", "printed = \"2.862701\"")], "is not needed"),
        (vec![("used = \"2.8627\"", "used = \"2.8628\"")], "but the file has 2.8627"),
        (vec![("193.8 ", "193.7 "), ("193.8 ", "193.7 ")], "is not needed"),
        (vec![("193.7\n", "193.6\n")], "printed 193.8, computed 193.7496"),
    ];
    for (edits, said) in cases {
        let verification = check(&edited(&toluene, &edits));
        assert!(!verification.is_verified() && verification.to_string().contains(said), "{verification}");
    }
}

#[test]
fn a_wrong_uncertainty_fails() {
    let verification = check(&edited(&standard("toluene"), &[("U_cv = 0.5", "U_cv = 0.4")]));
    assert_eq!((verification.is_verified(), findings(&verification).counts(true)[2]), (false, 23 + 2 * 7));
}

#[test]
fn it_says_what_it_cannot_vouch_for() {
    let bare = check(PROPANE.split("[control]").next().unwrap());
    assert!(!bare.is_verified() && bare.to_string().contains("no control values"));
    let edits =
        [("[ideal]", "[viscosity]\nformula = \"mu = 10 * tau\"\n[ideal]"), ("1.093\n", "1.093\n19 1e-12 1 1 0 0\n")];
    let loose = check(&edited(PROPANE, &edits));
    assert!(loose.is_verified());
    for said in ["[viscosity] has no control values", "residual.b[19] = 1e-12 is barely constrained"] {
        assert!(loose.to_string().contains(said), "{loose}");
    }
}
