//! The signs of print that stand for plain ones, and the shortening of a user's text for a message.

/// The signs that stand for a minus.
pub const MINUS: [char; 5] = ['-', '−', '–', '—', '‑'];
/// The signs that stand for multiplication.
pub const TIMES: [char; 6] = ['·', '⋅', '∙', '•', '×', '*'];
/// The raised digits and signs, in the order of `0123456789-+`.
pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// `text` with each superscript replaced by the ordinary sign.
pub fn lower_superscripts(text: &str) -> String {
    let lower = |c: char| SUPERSCRIPTS.chars().zip("0123456789-+".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    text.chars().map(|c| lower(c).unwrap_or(c)).collect()
}

/// The start of `text`, short enough for a message.
pub fn abridged(text: &str) -> String {
    const LONGEST: usize = 40;
    if text.chars().count() <= LONGEST { text.to_owned() } else { text.chars().take(LONGEST).chain(['…']).collect() }
}
