//! The verification record of sound, mistyped and hostile files.

use gssd_codegen::internal::{Source, examine, findings};
use gssd_figures::{Language, record};
use gssd_substances::{Benzene, Substance, Toluene};

fn record_of(text: &str, language: Language) -> String {
    record(&examine(Source::new("my.toml", text).unwrap(), None).unwrap(), b"abc", "9.8.7", language)
}

/// `text` with `old`, which it must have, replaced.
fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no `{old}`");
    text.replacen(old, new, 1)
}

fn assert_has(html: &str, parts: &[&str]) {
    for part in parts {
        assert!(html.contains(part), "no `{part}`");
    }
}

#[test]
fn every_number_of_every_standard_is_in_its_record() {
    for fluid in gssd_substances::all() {
        let verification = gssd_codegen::check(fluid).unwrap();
        let (html, findings) = (record(&verification, b"", "1", Language::English), findings(&verification));
        let cell = |text: &str| format!(">{}</td>", text.replace('-', "−"));
        for (label, number) in findings.file.coefficients() {
            let in_formula = findings.file.correlations.iter().any(|part| part.formula.text.contains(&number.text));
            assert!(html.contains(&cell(&number.text)) || (in_formula && html.contains(&number.text)), "{label}");
        }
        assert!(findings.comparisons.iter().all(|comparison| html.contains(&cell(&comparison.printed.text))));
        let [values, uncertainties] = [false, true].map(|kind| findings.counts(kind));
        assert_eq!(html.matches("<td>✓</td>").count(), values[0] + uncertainties[0]);
        assert_eq!(html.matches(">erratum</td>").count(), values[1] + uncertainties[1]);
        assert_has(&html, &["<strong>Verified.", fluid.standard(), "It is not a certificate"]);
        assert!(!html.contains("src=") && !html.contains("href=") && !html.contains("url("));
    }
}

#[test]
fn the_russian_record_has_russian_reasons_units_and_commas() {
    let html = record(&gssd_codegen::check(Benzene.fluid()).unwrap(), b"abc", "9.8.7", Language::Russian);
    let digest_of_abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    assert_has(&html, &["lang=\"ru\"", "Протокол проверки: бензол", "Проверка пройдена.", "gssd 9.8.7", digest_of_abc]);
    assert_has(&html, &["потерян множитель 10", "мВт/(м·К)", "мкПа·с", "<td>0,51392E−2</td><td>0,51392"]);
}

#[test]
fn a_computed_value_has_the_printed_power_of_ten() {
    let html = record_of(&edited(Benzene.fluid().source(), "0.51392E-2", "0,51392·10⁻²"), Language::English);
    let (_, after) = html.split_once("<td>0.51392·10⁻²</td><td>0.51392").unwrap();
    assert!(after[2..].starts_with("·10⁻²</td><td>✓"));
}

#[test]
fn a_misprint_fails_and_is_named() {
    let html = record_of(&edited(Benzene.fluid().source(), "3  7.14001e1", "3  7.14001"), Language::English);
    assert_has(&html, &["<strong>Failed.", "<td>conductivity.b1[3]</td><td>7.14001</td><td>71.4001</td>", "✗ miss"]);
    assert_has(&html, &["Errata that fail the check", ">none*<", "* lambda is not given here", "Not examined"]);
    assert!(!html.contains("Verified."));
}

#[test]
fn an_equation_that_cannot_be_built_shows_why() {
    let html = record_of(&edited(Benzene.fluid().source(), "0.2229707e1", "0.2229707e2"), Language::English);
    assert_has(&html, &["too far off to build", "<td>residual.b[2]</td>", "not checked"]);
    assert!(!html.contains("<td>✓"));
}

#[test]
fn a_file_with_no_control_values_is_not_verified() {
    let (text, _) = Toluene.fluid().source().split_once("[control]").unwrap();
    assert_has(&record_of(text, Language::English), &["<strong>Not verified.", "no control values"]);
}

#[test]
fn a_files_text_stays_text() {
    const MARKUP: &str = "</title></pre><img src=x>я&amp;";
    let (text, _) = Toluene.fluid().source().split_once("[[errata]]").unwrap();
    let text = text.replace("source = \"", &format!("source = \"{MARKUP}"));
    let text = edited(&text, "aliases = [", &format!("aliases = ['{MARKUP}', "));
    let text = edited(&text, "standard = \"", &format!("standard = \"{MARKUP}"));
    let text = edited(&text, "formula = \"\"\"", &format!("formula = \"\"\"\n# {MARKUP}"));
    let erratum = ["source", "printed", "used", "reason", "reason_ru"].map(|key| format!("{key} = '{MARKUP}'\n"));
    let source = Source::new(MARKUP, &format!("{text}[[errata]]\n{}", erratum.concat())).unwrap();
    let verification = examine(source, None).unwrap();
    for language in [Language::English, Language::Russian] {
        let html = record(&verification, b"", MARKUP, language);
        assert!(!html.contains("<img") && !html.contains("я&amp;<"));
        assert!(html.matches("&lt;/title&gt;&lt;/pre&gt;&lt;img src=x&gt;я&amp;amp;").count() >= 12);
    }
}
