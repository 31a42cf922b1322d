//! Splitting one line of a table into the texts of its cells.

use super::signs::{MINUS, TIMES};
use crate::spelling;

/// A column's name without its typography: `$c_v′$` is `cv'`, and `β_j` is `beta`.
pub fn column_name(text: &str) -> String {
    let name = spelling::spell_greek(&spelling::without_markup(text))
        .replace(['\\', '{', '}'], "")
        .replace(['′', '’'], "'")
        .replace(['″', '"', '”'], "''");
    // A prime may stand before the subscript, as in `c'_V`.
    let (name, primes) = (name.replace('\'', ""), "'".repeat(name.matches('\'').count()));
    let name = name.strip_suffix("_j").or(name.strip_suffix("_i")).unwrap_or(&name).replace("varepsilon", "epsilon");
    let short = [("c_v", "cv"), ("c_p", "cp"), ("p_s", "ps")];
    short.iter().fold(name, |name, (long, short)| name.replace(long, short)) + &primes
}

/// Whether `line` belongs to the page, and not to the table on it: a title, «Продолжение таблицы», a note or a running head.
pub fn is_page_text(line: &str) -> bool {
    const OPENINGS: [&str; 7] = ["таблица", "продолжение", "окончание", "примечани", "гост", "table", "continued"];
    // The standards set some of these words with spaces between the letters.
    let plain = spelling::without_markup(line).to_lowercase();
    let start: String = plain.chars().filter(|c| c.is_alphanumeric()).take(16).collect();
    OPENINGS.iter().any(|opening| start.starts_with(opening))
}

/// The `words` of the header `line` as its columns: each name with its unit, if it has one. The unit is written as in
/// `p/kPa`, `p, kPa` or `p (kPa)`.
pub fn names_with_units<'a>(line: &'a str, words: &[&'a str]) -> Vec<(&'a str, Option<&'a str>)> {
    let mut joined: Vec<&str> = Vec::new();
    for &word in words {
        let is_open = |text: &str| text.ends_with([',', '/']) || text.matches('(').count() > text.matches(')').count();
        match joined.last_mut() {
            Some(last) if is_open(last) || word.starts_with(['(', '/']) => *last = spanning(line, last, word),
            _ => joined.push(word),
        }
    }
    let split = |text: &'a str| {
        // The slash of a closing tag, as in `<i>p</i>`, parts nothing.
        let parts = |&(at, _): &(usize, &str)| at > 0 && !text[..at].ends_with('<');
        match text.match_indices(['/', ',', '(']).find(parts) {
            Some((at, _)) => (text[..at].trim(), Some(text[at..].trim_start_matches(['/', ',']).trim())),
            None => (text, None),
        }
    };
    joined.into_iter().map(split).collect()
}

/// The part of `line` from the start of its slice `first` to the end of its slice `last`.
fn spanning<'a>(line: &'a str, first: &str, last: &str) -> &'a str {
    let offset = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    &line[offset(first)..offset(last) + last.len()]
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
    let (mut words, mut goes_on): (Vec<&str>, _) = (Vec::new(), false);
    let mut in_tex = false;
    for word in line.split(|c: char| c.is_whitespace() || c == '|').filter(|word| !word.is_empty()) {
        match words.last_mut() {
            Some(last) if goes_on || word.starts_with(TIMES) => *last = spanning(line, last, word),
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
