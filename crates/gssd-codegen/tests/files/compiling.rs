//! The generated Rust, as text. The crates `private-substance-example` and `gssd-fixtures` compile it.

use gssd_codegen::internal::{Language, compile_into, write_template};

use crate::{PROPANE, edited, refusal};

fn compile(files: &[(&str, &str)]) -> Result<String, String> {
    let (input, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    files.iter().for_each(|(name, text)| std::fs::write(input.path().join(name), text).unwrap());
    let result = compile_into(input.path(), out.path())
        .map(|()| std::fs::read_to_string(out.path().join("substances.rs")).unwrap());
    result.map_err(|error| error.to_string().replace(&input.path().join("").display().to_string(), ""))
}

/// The identifiers and keywords, without those inside literals and comments.
fn words(code: proc_macro2::TokenStream) -> Vec<String> {
    let of = |tree| match tree {
        proc_macro2::TokenTree::Group(group) => words(group.stream()),
        proc_macro2::TokenTree::Ident(word) => vec![word.to_string()],
        _ => Vec::new(),
    };
    code.into_iter().flat_map(of).collect()
}

#[test]
fn it_is_straight_line_and_text_stays_text() {
    let attack = "standard = '*/ \"); fn attack() {} ``` <script> \\'\naliases = ['\"#); attack(); //']\n#";
    let code =
        compile(&[("p.toml", &edited(PROPANE, &[("standard =", attack)])), ("notes.txt", "not a substance")]).unwrap();
    assert!(
        code.contains("pub struct Propane;")
            && !code.lines().any(|line| line.starts_with("///") && line.contains("```"))
    );
    let words = words(code.parse().unwrap());
    for absent in ["attack", "powf", "powi", "loop", "while", "in"] {
        assert!(!words.iter().any(|word| word == absent), "{absent}");
    }
}

#[test]
fn the_build_gives_the_same_messages() {
    let text = edited(PROPANE, &[("rhoc =", "rho_c =")]);
    assert_eq!(compile(&[("my.toml", &text)]), Err(refusal(&text)));
    assert!(
        compile(&[("a.toml", PROPANE), ("b.toml", PROPANE)]).unwrap_err().contains("a.toml is called `propane` too")
    );
}

#[test]
fn a_template_never_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = write_template(folder.path(), "helium-4", Language::English).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("name = \"helium-4\""));
    std::fs::write(&path, "mine").unwrap();
    assert!(
        write_template(folder.path(), "helium-4", Language::English).is_err()
            && write_template(folder.path(), "../up", Language::English).is_err()
    );
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "mine");
}
