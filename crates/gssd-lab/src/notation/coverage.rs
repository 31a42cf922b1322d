//! The coverage factor that a header or a title states: `k = 2`, `P = 0,99`, `95 %` or `3σ`.

use super::unit::Unit;
use super::vocabulary::{Word, meaning};
use super::words::{numbers, words_of};

/// `text` without its statements of coverage, and the factor that they give. A stated k outranks a confidence level.
///
/// A bare `99 %` is taken for a confidence level only if `is_about_uncertainty`.
pub fn take(text: &str, is_about_uncertainty: bool) -> (String, Option<f64>) {
    let (mut kept, mut copied, mut stated, mut implied) = (String::new(), 0, None, None);
    for found in numbers(text) {
        let (before, after) =
            (&text[copied.min(found.span.start)..found.span.start], text[found.span.end..].trim_start());
        let word = after.split([' ', ',', ';', ')', ']']).next().unwrap_or_default();
        let named = before.trim_end().strip_suffix('=').map(str::trim_end);
        let head = named.map_or(before, |named| named.trim_end_matches(char::is_alphabetic));
        let name = named.map_or("", |named| &named[head.len()..]);
        let level = if after.starts_with('%') || found.value > 1.0 { found.value / 100.0 } else { found.value };
        let is_factor = (1.0..=4.0).contains(&found.value);
        let follows_level = head.split([' ', ':']).rev().take(4).any(|word| meaning(word) == Some(Word::Confidence));
        let mut end = found.span.end;
        // In `k = 2 (kg/m3)` the unit is the column's, but `k = 2 K` is no factor.
        let has_unit = !word.starts_with(['(', '[']) && Unit::identify(word).is_some();
        let follows_name = words_of(head).iter().rev().take(3).any(|word| meaning(word) == Some(Word::Coverage));
        if (matches!(name, "k" | "K" | "к" | "К") || follows_name) && is_factor && !has_unit {
            stated = Some(found.value);
        } else if name.is_empty() && is_factor && matches!(word, "σ" | "sigma" | "сигма" | "SD") {
            (stated, end) = (Some(found.value), text.len() - after.len() + word.len());
        } else if let Some(factor) = of_level(level)
            && !has_unit
            && (follows_level
                || (matches!(name, "P" | "p" | "Р" | "р" | "CL") && (found.value < 1.0 || after.starts_with('%')))
                || (is_about_uncertainty
                    && (after.starts_with('%') || before.ends_with('U'))
                    && !before.trim_end().ends_with('±')))
        {
            implied = Some(factor);
            end = if after.starts_with('%') { text.len() - after.len() + 1 } else { end };
        } else {
            continue;
        }
        (kept, copied) = (kept + head + " ", end);
    }
    (kept + &text[copied..], stated.or(implied))
}

/// The factor of a normal distribution at a confidence level. The usual levels have their usual, rounded factors.
fn of_level(level: f64) -> Option<f64> {
    match level {
        0.6799..=0.6831 => Some(1.0),
        0.9499..=0.9551 => Some(2.0),
        0.9969..=0.9974 => Some(3.0),
        0.6831..=0.9999 => {
            let halve = |[low, high]: [f64; 2], _| {
                let middle = (low + high) / 2.0;
                if share_within(middle) < level { [middle, high] } else { [low, middle] }
            };
            Some(((0..40).fold([0.0, 4.0], halve)[0] * 1e3).round() / 1e3)
        }
        _ => None,
    }
}

/// The share of a normal distribution within `k` standard deviations of its mean: 2φ(k)·(k + k³/3 + k⁵/(3·5) + …).
fn share_within(k: f64) -> f64 {
    let terms = (1..80).scan(k, |term, n| Some(std::mem::replace(term, *term * k * k / f64::from(2 * n + 1))));
    terms.sum::<f64>() * (-k * k / 2.0).exp() * (2.0 / std::f64::consts::PI).sqrt()
}

/// The factors are those of JCGM 100, Table G.1.
#[test]
fn reads_factors_and_levels() {
    for (text, factor) in [
        ("U (k=1)", Some(1.0)),
        ("U (P = 0,99; k = 3)", Some(3.0)),
        ("U, % (P=0,99)", Some(2.576)),
        ("U (90 %)", Some(1.645)),
        ("U (P = 95%)", Some(2.0)),
        ("U (Р=0,68)", Some(1.0)),
        ("U95", Some(2.0)),
        ("U (3σ)", Some(3.0)),
        ("доверительная вероятность 0,99", Some(2.576)),
        ("коэффициент охвата равен 3", Some(3.0)),
        ("Uncertainty, k=2 (kg/m3)", Some(2.0)),
        ("U at p = 0,99 MPa", None),
        ("U, %", None),
    ] {
        assert_eq!(take(text, true).1, factor, "{text}");
    }
    assert_eq!(take("purity 99 %", false).1, None);
}
