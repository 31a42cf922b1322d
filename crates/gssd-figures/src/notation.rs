//! Symbols and numbers as they are set in print.

/// `text` with the names of Greek letters that the files use replaced by the letters.
pub fn greek(text: &str) -> String {
    let letters = [
        ("rho", "ρ"),
        ("mu", "μ"),
        ("lambda", "λ"),
        ("alpha", "α"),
        ("nu", "ν"),
        ("xi", "ξ"),
        ("beta", "β"),
        ("epsilon", "ε"),
        ("gamma", "γ"),
        ("Gamma", "Γ"),
        ("delta", "δ"),
        ("sigma", "σ"),
        ("''", "″"),
        ("'", "′"),
    ];
    letters.iter().fold(text.to_owned(), |text, (name, letter)| text.replace(name, letter))
}

/// `text` with a capital first letter. A chemical prefix stays as it is: `n-Butane`.
pub fn capital(text: &str) -> String {
    let (prefix, name) = text.split_at(if text.find('-') == Some(1) { 2 } else { 0 });
    let mut letters = name.chars();
    prefix.chars().chain(letters.next().into_iter().flat_map(char::to_uppercase)).chain(letters).collect()
}

/// `value` to at most `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// `value` without the noise of binary arithmetic, and with a power of ten if it is very small or large.
pub fn number(value: f64) -> String {
    let value = rounded(value, 10) + 0.0;
    let scientific = format!("{value:e}");
    let text = match scientific.split_once('e').filter(|_| value != 0.0 && !(1e-4..1e6).contains(&value.abs())) {
        Some((mantissa, power)) => {
            let raise = |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
            let power: String = power.chars().map(|c| raise(c).unwrap_or('⁻')).collect();
            if mantissa == "1" { format!("10{power}") } else { format!("{mantissa}·10{power}") }
        }
        None => value.to_string(),
    };
    text.replace('-', "−")
}

#[test]
fn numbers_are_set_for_print() {
    let texts = [0.1 + 0.2, -0.0, -250.0, 1e-5, -2.5e7].map(number);
    assert_eq!(texts, ["0.3", "0", "−250", "10⁻⁵", "−2.5·10⁷"]);
}
