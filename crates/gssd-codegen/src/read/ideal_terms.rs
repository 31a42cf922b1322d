//! The table of the ideal gas's terms: the standards' Table А.3 with its footer, or the Planck–Einstein terms of a heat capacity.

use gssd_text::say;

use crate::mistake::Mistakes;
use crate::notation::table::{self, Block, Caption, Row};
use crate::notation::{Converter, Dimension, Number, Text, cells};

/// Rows 1 to 3 of `terms` are a1 + a2·θ + a3·ln θ. Every later row is a Planck–Einstein term.
const LEADING_TERMS: i64 = 3;

/// One row of the ideal-gas table.
#[derive(Clone, Debug)]
pub struct IdealTerm {
    /// The row's number.
    pub index: i64,
    /// The coefficient.
    pub a: Number,
    /// δ of the term a·ln(1 − exp(−δ·θ)). The first three rows of `terms` have none.
    pub delta: Option<Number>,
}

/// Δh0 and Δs0.
pub type Offsets = [Option<Number>; 2];

/// The rows of the table, and the offsets in its footer. Without `has_leading_terms`, every row is a Planck–Einstein term.
pub fn read(
    text: &Text,
    has_leading_terms: bool,
    converter: &Converter,
    mistakes: &mut Mistakes,
) -> (Vec<IdealTerm>, Offsets) {
    let (title, before) = (say!("the ideal-gas terms", "таблица членов идеального газа"), mistakes.count());
    let (mut terms, mut offsets, mut previous) = (Vec::new(), Offsets::default(), has_leading_terms.then_some(0));
    for mut block in table::parse_with_units(text, &title, mistakes) {
        block.captions.retain(|caption| !read_footer(text, caption, converter, &mut offsets, mistakes));
        // The standards print the coefficient as α and, now and then, the index as k or j.
        for name in &mut block.columns {
            *name = match name.as_str() {
                "alpha" => "a".to_owned(),
                "k" | "j" => "i".to_owned(),
                _ => continue,
            };
        }
        if !block.expect(&title, &["i", "a", "delta"], &["i", "a"], mistakes) {
            previous = None;
            continue;
        }
        let [_, _, unit] = [("i", Dimension::Ratio), ("a", Dimension::Ratio), ("delta", Dimension::Vibration)]
            .map(|(column, dimension)| block.unit(column, dimension, &[Dimension::Vibration], mistakes));
        // The header is typed once with its unit, and is then pasted without one after a page break.
        let above = terms.iter().rev().find_map(|term: &IdealTerm| term.delta.as_ref()).map(|delta| delta.unit);
        if let Some(above) = above.filter(|above| unit.is_none() && above.power != 0) {
            let what = say!("`delta` has no unit here, and is in {above} above", "у `delta` здесь нет единицы, а выше оно дано в {above}"; above);
            mistakes.add(
                &block.header.span,
                what,
                say!("write the unit in this header too", "укажите единицу и в этой шапке"),
            );
        }
        let unit = unit.unwrap_or(Dimension::Vibration.default_unit(false));
        for row in &block.rows {
            let index = block.index(row, "i", &mut previous, mistakes);
            let (Some(index), true) = (index, block.fits(row, &["delta"], mistakes)) else { continue };
            let a = block.number(row, "a", mistakes);
            let delta = delta(&block, row, has_leading_terms && index <= LEADING_TERMS, mistakes);
            terms.extend(a.map(|a| IdealTerm { index, a, delta: delta.map(|delta| converter.convert(delta, unit)) }));
        }
    }
    if has_leading_terms && terms.len() < LEADING_TERMS as usize && mistakes.count() == before {
        let what =
            say!("the ideal-gas terms have under three rows", "в таблице членов идеального газа меньше трёх строк");
        let expected = say!(
            "expected a1, a2 and a3, then one row for each further term",
            "нужны a1, a2 и a3, а затем по строке на каждый следующий член"
        );
        mistakes.add(&text.span, what, expected);
    }
    (terms, offsets)
}

/// δ of `row`. One of the leading terms has none.
fn delta<'a>(block: &Block<'a>, row: &Row<'a>, is_leading: bool, mistakes: &mut Mistakes) -> Option<Number> {
    if is_leading {
        let typed = block.cell(row, "delta")?.number(mistakes).filter(|delta| delta.value != 0.0)?;
        let expected = say!(
            "expected 0 or `-`: the first three terms are a1 + a2·θ + a3·ln θ",
            "ожидается 0 или `-`: первые три члена — это a1 + a2·θ + a3·ln θ"
        );
        return mistakes.fail(&typed.span, say!("this term has no `delta`", "у этого члена нет `delta`"), expected);
    }
    let delta = block.number(row, "delta", mistakes)?;
    if delta.value <= 0.0 {
        let expected = say!(
            "expected a number over zero: the term is a·ln(1 − exp(−δ·θ))",
            "ожидается число больше нуля: член имеет вид a·ln(1 − exp(−δ·θ))"
        );
        mistakes.add(&delta.span, say!("`delta` is not positive", "`delta` не больше нуля"), expected);
    }
    Some(delta)
}

/// Reads `caption` into `offsets` if it is a footer, such as `Δh0 = 344,90 кДж/кг; Δs0 = 2,8627 кДж/(кг·К)`. Gives whether it is.
fn read_footer(
    table: &Text,
    caption: &Caption<'_>,
    converter: &Converter,
    offsets: &mut Offsets,
    mistakes: &mut Mistakes,
) -> bool {
    let padding = |c: char| c.is_whitespace() || "|$.".contains(c);
    let parts = caption.line.text.split(';').map(|part| part.trim_matches(padding)).filter(|part| !part.is_empty());
    let entries = parts.map(|part| {
        let (name, value) = part.split_once('=')?;
        let name: String =
            cells::column_name(name).replace("Delta", "d").chars().filter(char::is_ascii_alphanumeric).collect();
        let which = [["dh0", "h00"], ["ds0", "s00"]].iter().position(|names| names.contains(&name.as_str()))?;
        Some((which, value.trim()))
    });
    let Some(entries) = entries.collect::<Option<Vec<_>>>() else { return false };
    for (which, value) in entries {
        let span = table.span_of(value);
        let number = converter.read(value, &span, [Dimension::Energy, Dimension::Entropy][which], mistakes);
        if std::mem::replace(&mut offsets[which], number).is_some() {
            let what = say!("this is given above too", "это задано и выше");
            mistakes.add(&span, what, say!("keep one of the two", "оставьте одно из двух"));
        }
    }
    true
}
