//! `compare --report`, and the Russian of every record and figure. The standard prints 860.51, 864.36 and 769.65 kg/m³
//! for toluene at these states, to 0.05 %.

use crate::run::Folder;

const FORM: &str = "№;t, °C;Р, бар;ρ, кг/м³;U, %\n1;26,85;1;860,6;0,02\n2;26,85;50;864,3;0,02\n3;126,85;50;770,4;0,02\nПоверитель;___\n";
/// Of `FORM`, by `sha256sum`.
const DIGEST: &str = "30372dd21f54b00cc84a1d38d6d8d75c419981755f08b50464c8d4449f0f30ff";

fn protocol(form: &str, options: &str) -> String {
    let folder = Folder::new().with("форма.csv", form);
    folder.gssd(&format!("compare toluene форма.csv --report p.html {options}"));
    folder.read("p.html")
}

/// What a reader sees of a page or a figure: its text without markup, styles and program code.
fn seen(markup: &str) -> String {
    let mut text = markup.to_owned();
    for element in ["style", "pre", "code"] {
        while let Some((start, end)) = text.find(&format!("<{element}>")).zip(text.find(&format!("</{element}>"))) {
            text.replace_range(start..end + 2, "<");
        }
    }
    text.split('<').map(|part| part.split_once('>').map_or(part, |parts| parts.1)).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in {text}"));
}

/// Asserts that there is no English word and no decimal point. Symbols, units and names of files and keys may be Latin.
#[track_caller]
fn assert_russian(markup: &str) {
    let text = seen(markup);
    let symbols = ["gssd", "SHA", "exp", "Tref", "ILAC"];
    let words = text.split_whitespace().filter(|word| !word.trim_end_matches(['.', ',']).contains(['.', '_', '[']));
    let latin = words.flat_map(|word| word.split(|c: char| !c.is_ascii_alphabetic()));
    let english: Vec<_> = latin.filter(|word| word.len() > 2 && !symbols.contains(word)).collect();
    let is_decimal = |word: &&str| {
        word.contains('.')
            && word
                .trim_matches(['.', ',', ';'])
                .replace('−', "-")
                .parse::<f64>()
                .is_ok_and(|number| number.fract() != 0.0)
    };
    let points: Vec<_> = text.split_whitespace().filter(is_decimal).collect();
    assert!(english.is_empty() && points.is_empty() && text.contains("ГОСТ Р 8."), "{english:?} {points:?}");
}

#[test]
fn states_all_that_is_signed_for() {
    let page = protocol(FORM, "--absolute");
    assert_has(&page, &[DIGEST, "<svg", ">860.512<", ">0.088<"]);
    let parts =
        ["форма.csv", "GOST R 8.998-2021", "uncertainty of density, k", "Left out: line 5", "signature", "no official"];
    assert_has(&seen(&page), &parts);
    assert_has(&seen(&page), &["Temperature t, °C", "p = 1 bar", "p = 50 bar", "Measured − standard, kg/m³"]);
}

#[test]
fn the_verdict_follows_the_rows() {
    let agreeing = FORM.replace("770,4", "769,7");
    for (form, options, verdict) in [
        (FORM, "", "Not all measurements agree"),
        (&agreeing, "", "All measurements agree"),
        (FORM, "--limit 0.1%", "All deviations are within the limit"),
        (FORM, "--limit 0.7kg/m3", "The limit of permissible error is exceeded"),
        (&agreeing.replace("126,85", "926,85"), "--limit 1%", "The comparison is incomplete"),
        (&agreeing.replace("126,85", "526,85"), "--extrapolate", "The comparison is incomplete"),
    ] {
        assert_has(&protocol(form, options), &[&format!("<strong>{verdict}")]);
    }
}

#[test]
fn the_files_text_stays_text() {
    let page = protocol(&FORM.replace('№', "</td><script>alert(1)</script>").replace("860,6", "<img src=x>"), "");
    assert!(!page.contains("<script") && !page.contains("<img") && page.contains("&lt;script&gt;"));
}

#[test]
fn no_output_replaces_the_input_or_another_output() {
    let folder = Folder::new().with("form.html", FORM);
    folder.gssd("compare toluene form.html --report form.html").fails(2, &["over the input"]);
    folder.gssd("compare toluene form.html --report p.html -o ./p.html --format text").fails(2, &["two outputs"]);
    folder.gssd("compare toluene form.html --report p.pdf").fails(2, &[".html"]);
    folder.gssd("compare toluene form.html --report p.html --limit 0.5").fails(2, &["needs its unit"]);
    assert_eq!((folder.file_count(), folder.read("form.html")), (1, FORM.into()));
}

#[test]
fn the_russian_protocol_is_wholly_russian() {
    let form = FORM.replace("Поверитель", "4;926,85;1;5;0,1\n5;26,85;;860;0,1\n6;-93,15;900;999;0,1\nПоверитель");
    let page = protocol(&form, "--lang ru --limit 0,5кг/м3");
    assert_russian(&page);
    assert_has(&page, &["lang=\"ru\"", "толуол", ">860,512<", "вне области применения", "нет значения"]);
}

#[test]
fn the_russian_records_and_figures_are_wholly_russian() {
    let folder = Folder::new().with("p.csv", "T,p\n300,1\n");
    // A standard that is added later need not translate its notes.
    for name in ["benzene", "n-butane", "parahydrogen", "toluene"] {
        assert_russian(&folder.gssd(&format!("report {name} --lang ru")).ok().out);
    }
    for kind in ["ph", "ts", "pt --units T=C,p=bar", "trho", "U_h"] {
        folder.gssd(&format!("plot benzene {kind} --points p.csv --lang ru -o f.svg")).ok();
        assert_russian(&folder.read("f.svg"));
    }
}
