//! Looking for another zero of h or s: every control value of one of them is then off by the same amount.

use gssd_core::{Fluid, Property, Substance};
use gssd_text::{Sentence, say};

use super::control::{Comparison, correction};
use super::deviations::Table;
use super::findings::Findings;
use super::grid::rounded;
use super::suspect::{Explanation, Plausibility, Suspect};
use crate::read::{Quantity, Zero};

/// An offset explains the misses of h, or of s, if it makes this share of those values match. There may be other slips too.
const SHARE_MENDED: f64 = 0.8;

/// For each control value of one property, the lowest and the highest amount that would make it match if it were added.
struct Mends(Vec<[f64; 2]>);

impl Mends {
    fn of(findings: &Findings, properties: &[Property]) -> Self {
        let cells = findings.comparisons.iter().filter(|cell| {
            !cell.is_uncertainty
                && matches!(cell.column.quantity, Quantity::Property(property) if properties.contains(&property))
        });
        let ends = |cell: &Comparison| {
            let (printed, computed) =
                (correction(&findings.file, &cell.printed).unwrap_or(&cell.printed), cell.computed.ok()?);
            Some([-1.0, 1.0].map(|side| (printed.typed + side * printed.tolerance() - computed) * printed.unit_size()))
        };
        Self(cells.filter_map(ends).collect())
    }

    fn mended_by(&self, offset: f64) -> impl Iterator<Item = &[f64; 2]> {
        self.0.iter().filter(move |[low, high]| (*low..=*high).contains(&offset))
    }

    fn are_explained_by(&self, offset: f64) -> bool {
        self.mended_by(offset).count() as f64 >= SHARE_MENDED * self.0.len() as f64
    }

    /// The offset that mends most, if it explains the misses. One miss alone shows nothing.
    fn offset(&self) -> Option<f64> {
        let low = self.0.iter().map(|ends| ends[0]).max_by_key(|&low| self.mended_by(low).count())?;
        let high = self.mended_by(low).map(|ends| ends[1]).fold(f64::MAX, f64::min);
        let mends_all = self.mended_by(low).count() == self.0.len();
        let is_explained = if self.mostly_miss() { self.are_explained_by(low) } else { mends_all };
        (self.misses() > 1 && is_explained).then_some((low + high) / 2.0)
    }

    fn misses(&self) -> usize {
        self.0.len() - self.mended_by(0.0).count()
    }

    fn mostly_miss(&self) -> bool {
        2 * self.misses() > self.0.len()
    }
}

/// Whether the convention `zero` gives the offsets of h and s that `mends` ask for.
fn fits(zero: &Zero, fluid: &Fluid, [h, s]: &[Mends; 2]) -> bool {
    fluid.extrapolating().at(zero.pair, zero.values[0], zero.values[1]).is_ok_and(|state| {
        let shifts =
            [(h, zero.h - Property::H.to_standard(state.h())), (s, zero.s - Property::S.to_standard(state.s()))];
        let helps = |(mends, shift): &(&Mends, f64)| mends.mended_by(*shift).count() > mends.mended_by(0.0).count();
        shifts.iter().any(helps) && shifts.iter().all(|(mends, shift)| mends.are_explained_by(*shift))
    })
}

/// The explanation by another zero, if the misses in `findings` have that pattern. `table` holds the same control values.
/// It takes out of the `others` what is not worth showing beside it.
pub fn explain(findings: &Findings, table: &Table<'_>, others: &mut Vec<Explanation>) -> Option<Explanation> {
    let (ideal, fluid) = (&findings.file.ideal, findings.fluid.as_ref().ok()?);
    let mends = [Mends::of(findings, &[Property::H, Property::U]), Mends::of(findings, &[Property::S])];
    let offsets = mends.each_ref().map(Mends::offset);
    let shifts = offsets.map(|offset| offset.unwrap_or(0.0));
    let [h, s] = shifts.map(|shift| rounded(shift, 6));
    let (label, amounts) = match offsets.map(|offset| offset.is_some()) {
        [false, false] => return None,
        [true, false] => {
            (say!("the zero of h", "начало отсчёта h"), say!("{h} kJ/kg to every h", "к каждой h — {h} кДж/кг"; h))
        }
        [false, true] => (
            say!("the zero of s", "начало отсчёта s"),
            say!("{s} kJ/(kg·K) to every s", "к каждой s — {s} кДж/(кг·К)"; s),
        ),
        [true, true] => (
            say!("the zero of h and s", "начало отсчёта h и s"),
            say!("{h} kJ/kg to every h, and {s} kJ/(kg·K) to every s", "к каждой h — {h} кДж/кг, а к каждой s — {s} кДж/(кг·К)"; h, s),
        ),
    };
    let cure = match Zero::conventions().iter().find(|zero| fits(zero, fluid, &mends)).and_then(|zero| zero.name) {
        Some(name) => say!("write `zero = \"{name}\"`", "напишите `zero = \"{name}\"`"),
        None => say!("compare the source's zero with the file's", "сверьте начало отсчёта в источнике и в файле"),
    };
    let slip = say!("it is off: the tables add {amounts}; {cure}", "оно смещено: таблицы прибавляют {amounts}; {cure}"; amounts, cure);
    let suspect = Suspect::at(ideal.zero.as_ref().map_or(&ideal.span, |zero| &zero.span), label, slip);
    let by_zero = Explanation::of_mended(&Table { shifts, ..table.clone() }, suspect, Plausibility::Zero);
    // An offset that only a few values show is so small that a slip in a coefficient's last digits could cause it too.
    if mends.iter().any(Mends::mostly_miss) {
        clear_numbers(others, &by_zero, findings);
    }
    Some(by_zero)
}

/// Leaves, of the `others`, only what is worth showing beside the explanation `by_zero`.
///
/// A number that only sets the zero stays if one keystroke in it explains the offset. Any other number is cleared if the
/// zero explains every miss: some change of it could always imitate an offset.
fn clear_numbers(others: &mut Vec<Explanation>, by_zero: &Explanation, findings: &Findings) {
    let setters = findings.file.ideal.setters_of_zero();
    others.retain_mut(|other| {
        if setters.iter().all(|number| number.span != other.suspect.span) {
            return by_zero.misfit().misses > 0;
        }
        let (slip, zero): (&Sentence, _) = (&other.suspect.slip, &by_zero.suspect.label);
        other.suspect.slip = say!("{slip}; it sets {zero}", "{slip}; это число задаёт {zero}"; slip, zero);
        other.plausibility == Plausibility::Keystroke
    });
}
