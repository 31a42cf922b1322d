//! Looking for one mistyped number: it is fitted alone to the control values, and its likely slips are tried.

use gssd_text::{Sentence, say};

use super::deviations::{Table, is_miss};
use super::least_squares::{self, Effort, Misfit};
use super::slips::{self, Slip};
use super::suspect::{Explanation, Plausibility, Suspect};
use super::trial::Trial;
use crate::notation::Number;

/// The second damping cuts the Gauss–Newton step to a quarter.
const EFFORT: Effort = Effort { max_steps: 12, dampings: &[0.0, 3.0], stalled: 0.9 };
/// A fitted value is shown to at least this many significant digits.
const SHOWN_DIGITS: i32 = 6;

/// One text that a number may have had before a slip, and how well it fits.
struct Variant {
    slip: Slip,
    original: Number,
    misfit: Misfit,
}

/// The best that changing `number` alone can do. `worst_first` lists the rows of `table` by how badly they miss.
pub fn explain(table: &Table<'_>, worst_first: &[usize], label: Sentence, number: &Number) -> Option<Explanation> {
    let mut trial = Trial::varying(table, number)?;
    let (fitted, fitted_misfit) = least_squares::fit(&mut |values| trial.all(values), vec![number.value], &EFFORT);
    let variants = variants(&mut trial, worst_first, number, fitted[0]);

    let mending = variants.iter().filter(|variant| variant.slip.is_one_keystroke() && variant.misfit.misses == 0);
    let odds = mending.count() as f64 / number.text.chars().filter(char::is_ascii_digit).count() as f64;
    let as_typed = number.in_own_unit(fitted[0]);
    let rank = |variant: &Variant| (variant.misfit.misses, !variant.slip.is_one_keystroke());
    let best =
        variants.into_iter().min_by(|a, b| rank(a).cmp(&rank(b)).then(a.misfit.squares.total_cmp(&b.misfit.squares)));
    let (plausibility, slip, value, text) = match best.filter(|best| best.misfit.misses <= fitted_misfit.misses) {
        Some(Variant { slip, original, .. }) if slip.is_one_keystroke() => {
            (Plausibility::Keystroke, slip.describe(), original.value, original.text)
        }
        Some(Variant { slip, original, .. }) => {
            (Plausibility::SeveralKeystrokes, slip.describe(), original.value, original.text)
        }
        // A value that rounds to the typed one is no evidence against it, unless the further digits mend everything.
        None if number.matches(as_typed) && fitted_misfit.misses > 0 => return None,
        None => {
            let slip = match number.matches(as_typed) {
                true => say!("its last digits left out", "не хватает последних цифр"),
                false => say!("no simple slip", "не простая опечатка"),
            };
            (Plausibility::Unexplained, slip, fitted[0], shown(number, as_typed)?)
        }
    };
    let (span, typed, deviations) = (number.span.clone(), number.text.clone(), trial.all(&[value]));
    let misses_left = Some(Misfit::of(&deviations).misses);
    let suspect = Suspect { span, label, typed, fitted: Some(text), slip, misses_left };
    Some(Explanation { suspect, plausibility, deviations, odds })
}

/// The slips of `number` that mend every row; and, for a file with two faults, the one that is nearest to `fitted`.
fn variants(trial: &mut Trial<'_>, worst_first: &[usize], number: &Number, fitted: f64) -> Vec<Variant> {
    let originals = slips::originals(number);
    let distance = |original: &Number| (original.value - fitted).abs();
    let keystrokes = originals.iter().filter(|(slip, _)| slip.is_one_keystroke());
    let nearest = keystrokes.map(|(_, original)| distance(original)).fold(f64::MAX, f64::min);
    let mut variants = Vec::new();
    for (slip, original) in originals {
        // Most variants fail on the first row that is tried.
        let mut mends_row = |index: usize| !trial.row(&[original.value], index).into_iter().any(is_miss);
        if distance(&original) == nearest || worst_first.iter().all(|&index| mends_row(index)) {
            variants.push(Variant { slip, misfit: Misfit::of(&trial.all(&[original.value])), original });
        }
    }
    variants
}

/// `fitted`, which is in the number's own unit, as text with enough digits to differ from `number`. `None` if no number of digits shows a difference.
fn shown(number: &Number, fitted: f64) -> Option<String> {
    let first_place = fitted.abs().log10().floor().max(-99.0) as i32;
    let fewest = (number.last_place - first_place + SHOWN_DIGITS - 1).max(0);
    let differs = |text: &String| Number::parse(text, &number.span).is_some_and(|shown| shown.typed != number.typed);
    // One more digit than the first that differs, so that the text is not a rounding of the difference.
    let more = (fewest..fewest + 10).find(|&more| differs(&number.show(fitted, more)))?;
    Some(number.show(fitted, if number.matches(fitted) { more + 2 } else { more }))
}
