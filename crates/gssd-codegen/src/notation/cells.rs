//! Splitting one line of a table into the texts of its cells.

use super::number::{MINUS, TIMES};
use crate::spelling;

/// A column's name without its typography: `$c_v′$` is `cv'`, and `β_j` is `beta`.
pub fn column_name(text: &str) -> String {
    let name = spelling::spell_greek(&spelling::without_markup(text))
        .replace(['\\', '{', '}'], "")
        .replace(['′', '’'], "'")
        .replace(['″', '"', '”'], "''");
    let name = name.strip_suffix("_j").or(name.strip_suffix("_i")).unwrap_or(&name).replace("varepsilon", "epsilon");
    ["c_v", "c_p", "p_s"].iter().fold(name, |name, long| name.replace(long, &long.replace('_', "")))
}

/// Whether `text` starts like a number. A line with such a word is a row, and any other line is a header.
pub fn looks_numeric(text: &str) -> bool {
    let text = spelling::without_markup(text);
    text.trim_start_matches(MINUS).trim_start_matches(['+', '±', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether `text` names an uncertainty as the standards do: δρ, Δh.
pub fn names_uncertainty(text: &str) -> bool {
    let text = spelling::without_markup(text);
    ["δ", "Δ", "∆", "\\delta", "\\Delta"].iter().any(|sign| text.starts_with(sign))
}

/// Splits `line` at white space and bars. `$…$`, `1,5 · 10⁻⁴` and `b[i, j]` each stay one word, and a `±` that starts
/// the line becomes a word of its own.
pub fn words(line: &str) -> Vec<&str> {
    let offset = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    let (mut words, mut goes_on): (Vec<&str>, _) = (Vec::new(), false);
    let mut in_tex = false;
    for word in line.split(|c: char| c.is_whitespace() || c == '|').filter(|word| !word.is_empty()) {
        match words.last_mut() {
            Some(last) if goes_on || word.starts_with(TIMES) => *last = &line[offset(last)..offset(word) + word.len()],
            None if word.starts_with('±') && word != "±" => {
                words.extend(<[&str; 2]>::from(word.split_at('±'.len_utf8())))
            }
            _ => words.push(word),
        }
        in_tex ^= word.matches('$').count() % 2 == 1;
        goes_on = in_tex || word.ends_with(TIMES) || (word.ends_with(',') && word.contains('[') && !word.contains(']'));
    }
    words
}

/// The cells of a row under a header of `columns` names.
///
/// If bars or tabs part the line into exactly that many fields, each field is a cell, and so a cell can be empty.
/// Otherwise the cells are the line's [`words`]. An empty first field is taken for an indent, unless `may_start_empty`.
pub fn row(line: &str, columns: usize, may_start_empty: bool) -> Vec<&str> {
    let trimmed = line.trim();
    let unframed = trimmed.strip_prefix('|').and_then(|inner| inner.strip_suffix('|')).unwrap_or(trimmed);
    let fields: Vec<&str> =
        if line.contains('|') { unframed.split('|') } else { line.split('\t') }.map(str::trim).collect();
    let by_words = words(line);
    let exact =
        fields.len() == columns && by_words.len() < columns && fields.iter().all(|field| words(field).len() <= 1);
    if exact && (may_start_empty || !fields[0].is_empty()) { fields } else { by_words }
}
