//! The columns that the table is in, and how the output repeats them.

use std::ops::Range;

use crate::form::reading::{Reading, Role};
use crate::form::rows::{Echo, Frame, Numbers};
use crate::form::survey::Survey;
use crate::notation::number::{Decimal, Mark};
use crate::notation::vocabulary::Word;
use crate::sheet::records::Separator;
use crate::sheet::row::Row;
use crate::sink::Dialect;

/// `reading` has the inputs so far.
pub fn of(survey: &Survey<'_>, reading: &Reading, decimal: Decimal) -> Frame {
    let (separator, foreign, mark) = (survey.file.separator, survey.file.foreign, decimal.mark);
    let dialect = match separator {
        Some(Separator::Byte(separator)) => Dialect { separator, mark, for_excel: foreign || separator == b';' },
        // Headers and causes have spaces in them, and cells may be empty.
        Some(Separator::Spaces(_)) => Dialect { separator: b'\t', mark, for_excel: foreign },
        None => Dialect { for_excel: true, ..Dialect::PLAIN },
    };
    let (extent, numbers) = (extent(survey, mark), Numbers { decimal, molar_mass: survey.surroundings.molar_mass });
    Frame {
        numbers,
        separator,
        dialect,
        echoes: (0..extent.end).map(|column| echo(survey, reading, column)).collect(),
        extent,
    }
}

/// The output's name for an input gets its unit, if its header has none or another.
fn echo(survey: &Survey<'_>, reading: &Reading, column: usize) -> Echo {
    let heading = survey.header().columns.get(column).cloned().unwrap_or_default();
    let key = Some(heading.stack.key).filter(|key| !key.is_empty()).unwrap_or_else(|| format!("column {}", column + 1));
    let input = reading
        .columns
        .iter()
        .find(|own| own.number == Some(column + 1) && own.role == Some(Role::Input) && !own.is_bare);
    let unsaid = input
        .and_then(|input| input.unit.as_deref())
        .filter(|&unit| heading.label.unit.is_none_or(|own| own.name != unit && survey.said[column].unit.is_some()));
    Echo {
        key: unsaid.map_or(key.clone(), |unit| format!("{key} [{unit}]")),
        is_quantity: !heading.label.properties.is_empty(),
        kind: [Word::Conclusion, Word::Status, Word::Note, Word::Person]
            .into_iter()
            .find(|&kind| heading.label.can_mean(kind)),
        pointer: survey.pointer(column),
    }
}

/// Cells to the right of the header are remarks, unless a decimal comma or a space may have split a cell in two.
fn extent(survey: &Survey<'_>, mark: Mark) -> Range<usize> {
    let (named, rows) = (survey.columns().len(), survey.sample.iter());
    let end = match survey.file.separator {
        None => rows.map(Row::width).fold(named, usize::max),
        Some(Separator::Byte(byte)) if byte != b',' || mark == Mark::Point => {
            let is_remark = |row: &&Row| !row.has_number(row.width() - 1) && (byte != b',' || !row.has_number(named));
            rows.filter(is_remark).map(Row::width).fold(named, usize::max)
        }
        Some(_) => named,
    };
    let is_used = |&column: &usize| {
        !survey.key(column).is_empty() || survey.sample.iter().any(|row| !row.text(column).is_empty())
    };
    survey.columns().find(is_used).unwrap_or(0)..end
}
