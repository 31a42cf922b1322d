//! Numbers for people: the digits that an uncertainty supports (JCGM 100, 7.2.6).

/// The significant digits of a value that has no uncertainty.
const PLAIN_DIGITS: i32 = 6;
/// Outside these powers of ten, a number is written with an exponent.
const WITHOUT_EXPONENT: std::ops::Range<i32> = -5..9;

/// The power of ten of the first digit, once `value` is rounded to `digits`.
fn magnitude(value: f64, digits: i32) -> i32 {
    let text = format!("{value:.*e}", digits as usize - 1);
    text.split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).unwrap_or(0)
}

/// `value`, with its last digit at the power of ten `place`.
fn to_place(value: f64, place: i32) -> String {
    let step = 10_f64.powi(place);
    let rounded = (value / step).round() * step + 0.0;
    let first = magnitude(rounded, 15);
    match rounded == 0.0 || WITHOUT_EXPONENT.contains(&first) {
        true => format!("{rounded:.*}", (-place).max(0) as usize),
        false => format!("{rounded:.*e}", (first - place).clamp(0, 16) as usize),
    }
}

/// `value`, to the place of the second digit of `uncertainty`.
pub fn supported(value: f64, uncertainty: f64) -> String {
    let place = magnitude(uncertainty, 2) - 1;
    // Where the uncertainty dwarfs the value, the value would round to nothing; only a zero may.
    let place = if place > 0 { place.min(magnitude(value, 2) - 1).max(0) } else { place };
    if uncertainty > 1e-290 && uncertainty.is_finite() { to_place(value, place) } else { plain(value) }
}

/// `value` to at most `digits` significant digits, with no trailing zeros.
pub fn significant(value: f64, digits: i32) -> String {
    let rounded: f64 = format!("{value:.*e}", digits as usize - 1).parse().unwrap_or(value);
    if WITHOUT_EXPONENT.contains(&magnitude(value, digits)) { format!("{rounded}") } else { format!("{rounded:e}") }
}

/// A computed value that has no uncertainty.
pub fn plain(value: f64) -> String {
    significant(value, PLAIN_DIGITS)
}

/// A value that the user gave, without the noise of a change of unit.
pub fn given(value: f64) -> String {
    significant(value, 13)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_the_second_digit_of_the_uncertainty() {
        let cases = [
            (860.5134, 0.43, "860.51"),
            (1294.96, 12.9, "1295"),
            (1294.96, 129.0, "1290"),
            (1.70651, 0.0996, "1.71"),
            (3.40671e-6, 6.8e-9, "3.4067e-6"),
            (-0.0001, 0.5, "0.00"),
            (0.05, 0.05, "0.050"),
            (322.0, 1e9, "320"),
        ];
        for (value, uncertainty, text) in cases {
            assert_eq!(supported(value, uncertainty), text);
        }
        assert_eq!(
            [plain(189.767_891), plain(5.5e-8), given(0.1 + 0.2), plain(0.0)],
            ["189.768", "5.5e-8", "0.3", "0"]
        );
    }
}
