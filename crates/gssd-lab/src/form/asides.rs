//! The rows under a header that are not data: comments, rules, totals and further headers.

use super::{Field, Form};
use crate::message::Result;
use crate::notation::label::Label;
use crate::notation::unit::Unit;
use crate::refuse;
use crate::sheet::row::Row;

/// Whether the first word of `row` is one of `words`, in any letter case.
#[inline]
fn starts_with(row: &Row, words: &[&str]) -> bool {
    let first = row.texts().find(|text| !text.is_empty()).unwrap_or_default();
    let first = first.split([' ', ':', '.', ',']).next().filter(|_| first.starts_with(char::is_alphabetic));
    first.is_some_and(|first| words.iter().any(|word| first.chars().flat_map(char::to_lowercase).eq(word.chars())))
}

/// Whether `row` is marked as a sum or a scatter, which may well be in range and is still no state.
#[inline]
pub fn is_total(row: &Row) -> bool {
    starts_with(row, &["total", "totals", "sum", "sd", "stdev", "итог", "итого", "всего", "сумма", "ско"])
}

/// Whether `row` is marked as a mean or an extreme of the others: a state, but no measurement.
pub fn is_statistic(row: &Row) -> bool {
    let russian = ["среднее", "средн", "ср", "медиана", "мин", "макс", "минимум", "максимум"];
    starts_with(row, &["mean", "average", "avg", "median", "min", "max", "minimum", "maximum"])
        || starts_with(row, &russian)
}

impl Form {
    /// Whether a row whose inputs can't be read is a comment, a rule, or the header again. Other headers
    /// or units would change the meaning of the rows under them, so they stop the work.
    #[cold]
    pub(super) fn is_aside(&self, row: &Row) -> Result<bool> {
        let is_rule =
            row.text(0).starts_with("```") || row.texts().all(|text| text.chars().all(|c| "-–—=:+| ".contains(c)));
        let has_id = self.inputs.iter().all(|input| input.column > 0) && row.has_serial_number();
        if is_rule || (row.looks_like_comment() && !has_id) {
            return Ok(true);
        } else if self.inputs.iter().any(|input| row.has_number(input.column) || row.text(input.column).is_empty()) {
            return Ok(false);
        }
        let is_repeat = |input: &Field| {
            let (text, own) = (row.text(input.column), &self.survey.header.texts[input.column]);
            let unit = text.trim_matches(['[', ']', '(', ')']);
            own == text || own.starts_with(&format!("{text} [")) || own.ends_with(&format!("[{unit}]"))
        };
        let is_heading = |input: &Field| {
            let text = row.text(input.column);
            Label::read(text).is_some() || Unit::find(input.property, text).is_some()
        };
        if self.inputs.iter().all(is_repeat) {
            return Ok(true);
        } else if self.inputs.iter().any(is_heading) {
            let (name, line) = (&self.name, row.line);
            refuse!("{name}: line {line} starts another table, with other headers or units: give each its own file");
        }
        Ok(false)
    }
}
