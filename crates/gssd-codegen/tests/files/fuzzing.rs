//! Seeded fuzzing of the readers. `PROPTEST_CASES` makes it longer.

use gssd_codegen::internal::{File, Number, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{PROPANE, standard};

const PIECES: [&str; 48] = [
    "",
    " ",
    "\t",
    "\n",
    "|",
    "-",
    "−",
    "±",
    "'",
    "\"",
    "\\t",
    "\\u0416",
    "#",
    ",",
    ".",
    "..",
    "·",
    "·10",
    "^",
    "⁻",
    "²",
    "e",
    "0",
    "1",
    "1e999",
    "99999999999999999999",
    "(",
    ")",
    "[",
    "]",
    "=",
    "<",
    "*",
    "/",
    "sum(i=1..3,",
    "if(",
    "d(",
    "ln(",
    "not ",
    " and ",
    "T",
    "omega",
    "b[",
    "x = ",
    "Т",
    "ρ",
    "\u{a0}",
    "\u{202e}",
];

fn noise(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&PIECES[..]), 0..most).prop_map(|pieces| pieces.concat())
}

/// The file is read, or refused with a place.
fn survives(text: &str) -> Result<(), TestCaseError> {
    if let Err(error) = File::read(Source::new("my.toml", text).unwrap()) {
        prop_assert!(error.to_string().contains("my.toml:"), "{}", error);
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_never_panics(edits in prop::collection::vec((0.0..1.0_f64, 0..12_usize, noise(4)), 1..6)) {
        let mut text = standard("benzene");
        for (place, length, insert) in edits {
            let start = text.floor_char_boundary((place * text.len() as f64) as usize);
            text.replace_range(start..text.floor_char_boundary(start + length), &insert);
        }
        survives(&text)?;
    }

    #[test]
    fn any_formula_or_table_is_read_or_refused(formula in noise(16), table in noise(24)) {
        survives(&format!("{PROPANE}\n[uncertainty]\nformula = '''U_rho = {formula} '''\ncoefficients = '''i b\n{table} '''"))?;
        survives(&PROPANE.replace("T      p     rho ", &format!("T p rho\n{table}\nT p rho ")))?;
    }

    #[test]
    fn every_spelling_of_a_number_has_its_value_and_last_place(whole in 0..1000_u32, fraction in "[0-9]{1,9}", power in -20..20_i32, form in 0..4_usize) {
        let raised: String = power.to_string().chars().map(|c| c.to_digit(10).map_or('⁻', |digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize).unwrap())).collect();
        let tail = [format!("E{power}"), format!("·10^{power}"), format!(" · 10{raised}"), format!("×10^{{{power}}}")];
        let number = Number::parse(&format!("−{whole},{fraction}{}", tail[form]), &(0..0)).unwrap();
        prop_assert_eq!(number.value, format!("-{whole}.{fraction}e{power}").parse::<f64>().unwrap());
        prop_assert_eq!(number.last_place, power - fraction.len() as i32);
    }
}
