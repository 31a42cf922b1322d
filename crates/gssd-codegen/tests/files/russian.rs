//! Mistakes and findings in Russian: each has the facts of its English, and no English prose.

use gssd_codegen::internal::{File, Language, Source, findings, mistakes, template};

use crate::{AIR, HEAVY_WATER, NITROGEN, ORTHOHYDROGEN, PROPANE, R123, check, edited, mistakes_in, standard};

/// Checks that `russian` has Russian words, each name that `english` quotes, and none of the commonest English words.
#[track_caller]
fn assert_translated(english: &str, russian: &str) {
    const PROSE: [&str; 16] = [
        "the", "is", "not", "has", "this", "expected", "of", "and", "with", "at", "in", "to", "no", "are", "write",
        "from",
    ];
    let prose = russian.split('`').step_by(2).flat_map(str::split_whitespace).find(|word| PROSE.contains(word));
    assert!(prose.is_none() && russian.contains(|c| ('а'..='я').contains(&c)), "{prose:?} in {russian}");
    let is_name = |quoted: &&str| quoted.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c));
    for name in english.split('`').skip(1).step_by(2).filter(is_name) {
        assert!(russian.contains(name), "no `{name}` in {russian}, for {english}");
    }
}

/// Seeded damage to files of every form provokes the reader's mistakes.
#[test]
fn mistakes_are_translated() {
    let (mut rng, mut kinds) = (fastrand::Rng::with_seed(9), std::collections::HashSet::new());
    let pieces = [
        "", "x", " ", "\n", "-", "0", ",", "(", "]", "\"", "=", "/K", " kPa", "Т", "?", "^", "e9", "d(", "\n[a]\n",
        "T ", "rho ",
    ];
    for text in [&standard("benzene"), R123, AIR, HEAVY_WATER].repeat(250) {
        let mut text = text.to_owned();
        let start = text.floor_char_boundary(rng.usize(..text.len()));
        text.replace_range(start..text.floor_char_boundary(start + rng.usize(..8)), rng.choice(pieces).unwrap());
        let Err(error) = File::read(Source::new("my.toml", &text).unwrap()) else { continue };
        for mistake in mistakes(&error) {
            let [english, russian] = [Language::English, Language::Russian]
                .map(|language| format!("{}: {}", mistake.what.text(language), mistake.expected.text(language)));
            // TOML's own message is in English only, and the cure says what it means.
            assert_translated(
                if english.contains("valid TOML") { mistake.expected.english() } else { &english },
                &russian,
            );
            kinds.insert(
                mistake
                    .what
                    .english()
                    .split('`')
                    .step_by(2)
                    .collect::<String>()
                    .replace(|c: char| c.is_ascii_digit(), ""),
            );
        }
    }
    assert!(kinds.len() >= 40, "{}", kinds.len());
}

#[test]
fn a_decimal_comma_outside_quotes_is_named() {
    let found = mistakes_in(&edited(PROPANE, &[("Tc = 369.89", "Tc = 369,89")]));
    let [(_, only)] = &found[..] else { panic!("{}", found.len()) };
    assert_eq!(only.what.text(Language::Russian), "число с десятичной запятой нужно взять в кавычки");
    assert!(
        only.what.english().contains("decimal comma") && only.expected.text(Language::Russian).contains("\"369,89\"")
    );
}

#[test]
fn findings_are_translated() {
    for (text, edits, said) in [
        (ORTHOHYDROGEN, ("delta/K", "delta"), "проверка пройдена частично"),
        (ORTHOHYDROGEN, ("ps/kPa", "ps"), "ps дано в кПа, а не в МПа"),
        (ORTHOHYDROGEN, ("dh0 = 0", "dh0 = 377"), "начало отсчёта h"),
        (
            ORTHOHYDROGEN,
            ("14.008 7.5601", "14.001 7.5601"),
            "при T = 14,001 К, насыщение: напечатано 7.5601, рассчитано ничего",
        ),
        (ORTHOHYDROGEN, ("-6.83148", "-1.83148"), "ошибка: у уравнения нет критической точки"),
        (NITROGEN, ("p_melt = pt", "p_melt = 23.6 + pt"), "при 63,151 К она даёт 23,61 МПа"),
    ] {
        let summary = findings(&check(&edited(text, &[edits]))).summary();
        let [english, russian] =
            [Language::English, Language::Russian].map(|language| summary.text(language).split_once("): ").unwrap().1);
        assert_translated(english, russian);
        assert!(russian.contains(said) && russian.lines().count() == english.lines().count(), "{said} in {russian}");
    }
}

#[test]
fn the_two_templates_differ_only_in_their_comments() {
    let code = |language| {
        let text = template("x", language);
        let lines =
            text.lines().map(|line| line.trim_start_matches("# ").split("  #").next().unwrap().trim().to_owned());
        let is_code =
            |line: &String| line.starts_with('[') || line.split_once(" = ").is_some_and(|(key, _)| !key.contains(' '));
        lines.filter(is_code).filter(|line| !line.starts_with("f0")).collect::<Vec<_>>()
    };
    assert!(code(Language::English) == code(Language::Russian) && code(Language::Russian).len() > 60);
}
