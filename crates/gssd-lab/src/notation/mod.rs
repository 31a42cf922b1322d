//! Numbers, units and names, as people type them.

pub mod assignment;
pub mod coverage;
pub mod figure;
pub mod grid;
pub mod label;
pub mod names;
pub mod number;
pub mod remarks;
pub mod statement;
pub mod unit;
pub mod vocabulary;
pub mod words;

/// `text` with letter case, Cyrillic look-alikes, superscripts and punctuation taken out of it.
///
/// `kJ/(kg·K)` and `kJ kg⁻¹ K⁻¹` come out alike, so it only serves to choose among units of one dimension.
fn fold(text: &str) -> String {
    let text: String = text.chars().map(plain_character).collect();
    let text = gssd_codegen::internal::latinise(&text.to_uppercase()).to_lowercase();
    let kept = |c: &char| !c.is_whitespace() && !"./*·⋅∙•×()[]{}^_-".contains(*c);
    text.replace("-1", "").replace("_per_", "").chars().filter(kept).collect()
}

/// The plain character that `c` is a variant of.
fn plain_character(c: char) -> char {
    match c {
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁻' | '−' | '–' => '-',
        'µ' => 'μ',
        'º' | '˚' | '⁰' | 'ᵒ' => '°',
        'Ё' | 'ё' => 'е',
        _ => c,
    }
}

/// Property tests that try the same cases on every run.
#[cfg(test)]
pub fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(8998);
    proptest::test_runner::Config { rng_seed, cases: 1000, failure_persistence: None, ..Default::default() }
}
