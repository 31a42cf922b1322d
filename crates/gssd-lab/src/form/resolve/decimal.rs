//! Working out a file's decimal mark.

use crate::form::survey::Survey;
use crate::message::{Message, Result, Setting, quoted};
use crate::notation::figure::numbers_in;
use crate::notation::number::{self, Decimal, Mark, Reading};
use crate::sheet::records::Separator;
use crate::sheet::row::Content;

/// The mark that the columns of the `draft` show, or failing that the other columns.
pub fn decide(survey: &Survey<'_>, draft: &crate::form::Reading) -> Result<Decimal> {
    if let Some(mark) = draft.mark()? {
        return Ok(Decimal { mark, declared: true });
    }
    let readings = |columns: Vec<usize>| {
        let cells = survey.sample.iter().flat_map(|row| columns.iter().map(move |&column| (row, column)));
        let texts = cells.filter(|&(row, column)| {
            matches!(row.content(column), Content::Unknown | Content::Text) && row.has_number(column)
        });
        let numbers = texts.flat_map(|(row, column)| numbers_in(row.text(column)).map(|text| (row.line, text)));
        numbers.filter_map(|(line, text)| Some((line, text, number::read(text)?))).collect::<Vec<_>>()
    };
    let (own, all) = (
        readings(draft.columns.iter().filter_map(|own| Some(own.number? - 1)).collect()),
        readings(survey.columns().collect()),
    );
    let shown = |readings: &[(u64, &str, Reading)]| {
        let count = |mark| {
            readings.iter().filter(|found| matches!(found.2, Reading::Sure(_, Some(sure)) if sure == mark)).count()
        };
        let (points, commas) = (count(Mark::Point), count(Mark::Comma));
        (points + commas > 0).then_some(if commas > points { Mark::Comma } else { Mark::Point })
    };
    let open =
        |mark| own.iter().find(|found| matches!(found.2, Reading::Either { mark: either, .. } if either == mark));
    let semicolons = survey.file.separator == Some(Separator::Byte(b';'));
    let mark = match (shown(&own).or_else(|| shown(&all)), open(Mark::Comma)) {
        (Some(mark), _) => mark,
        (None, Some((line, text, _))) if !semicolons || open(Mark::Point).is_some() => {
            return Err(Message::bilingual(
                format!("line {line}: the comma in {} may be a decimal mark or may part thousands", quoted(text)),
                format!(
                    "строка {line}: запятая в числе {} может быть десятичной, а может отделять тысячи",
                    quoted(text)
                ),
            )
            .answers(Setting::Decimal, ["comma", "point"]));
        }
        // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
        (None, _) if semicolons && open(Mark::Point).is_none() => Mark::Comma,
        (None, _) => Mark::Point,
    };
    Ok(Decimal { mark, declared: false })
}
