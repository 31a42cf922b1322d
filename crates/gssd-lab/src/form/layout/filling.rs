//! Cells that repeat the one above: ditto marks, and a T or a p that stands only on the first row of its point.

use gssd_core::Property;
use gssd_text::say;

use crate::form::header::Header;
use crate::form::rules::Evidence;
use crate::message::quoted;
use crate::notation::label::Nature;
use crate::notation::vocabulary::{Word, means, without_phrases};
use crate::sheet::lines::SAMPLE;
use crate::sheet::row::Row;

#[derive(Clone, Default)]
pub struct Filling {
    has_dittos: bool,
    /// The columns whose empty cells take the value above.
    columns: Vec<usize>,
    /// The columns that have numbers in a row of data, and those of them that are about a property.
    numeric: Vec<usize>,
    quantities: Vec<usize>,
    /// The last row of data, as it was filled.
    above: Row,
}

impl Filling {
    pub fn find(header: &Header, rows: &[Row], evidence: &mut Vec<Evidence>) -> Self {
        let has_dittos = rows.iter().any(|row| row.texts().any(is_ditto));
        let first = rows.iter().find(|row| header.is_data(row));
        let numeric: Vec<_> =
            first.iter().flat_map(|row| (0..row.width()).filter(|&column| row.has_number(column))).collect();
        let quantities: Vec<_> =
            header.labels().map(|named| named.0).filter(|column| numeric.contains(column)).collect();
        let mut filling = Self { has_dittos, numeric, quantities, ..Self::default() };
        let is_input = |&column: &usize| {
            let label = &header.columns[column].label;
            label.nature == Nature::Value && matches!(label.property(), Some(Property::T | Property::P))
        };
        let inputs: Vec<_> = filling.quantities.iter().copied().filter(is_input).collect();
        if !rows.iter().any(|row| inputs.iter().any(|&column| row.text(column).is_empty())) {
            return filling;
        }
        let data: Vec<_> = rows.iter().filter(|row| filling.is_data(row)).collect();
        for column in inputs {
            let runs: Vec<_> = data.chunk_by(|_, next| next.text(column).is_empty()).collect();
            // A few empty cells in a full column are lost values, and their rows fail.
            let blanks = data.len() - runs.len();
            if blanks < 2 || 3 * blanks < data.len() {
                continue;
            }
            filling.columns.push(column);
            let (name, key) = (quoted(&header.columns[column].stack.key), &header.columns[column].stack.key);
            evidence.push(if rows.len() + header.end < SAMPLE && filling.are_points(&runs, column) {
                Evidence::note(say!(
                    "{name} stands on the first row of each point, and is taken for its other rows",
                    "значение {name} стоит в первой строке каждой точки и принято для остальных её строк"
                ))
            } else {
                Evidence::assumed(say!(
                    "the empty cells of {name} take the value above them, though one may be a value that was lost",
                    "в пустых ячейках {name} принято значение сверху, хотя оно могло быть просто пропущено"
                ))
                .named("empty-cells")
                .about(key)
            });
        }
        filling
    }

    /// Whether the sheet shows each of `runs` to be one point. All are equally long, or another column starts again in each.
    fn are_points(&self, runs: &[&[&Row]], own: usize) -> bool {
        let starts_again = |&column: &usize| {
            let start = runs[0][0].text(column);
            let is_once = |run: &&[&Row]| {
                run[0].text(column) == start && run[1..].iter().all(|row| !["", start].contains(&row.text(column)))
            };
            column != own && runs.iter().all(is_once)
        };
        runs.len() > 1 && (runs.iter().all(|run| run.len() == runs[0].len()) || self.numeric.iter().any(starts_again))
    }

    /// Whether `row` has a number of some quantity, and no word such as «Среднее» where the data have numbers.
    fn is_data(&self, row: &Row) -> bool {
        let is_word =
            |&column: &usize| row.text(column).starts_with(char::is_alphabetic) && !is_ditto(row.text(column));
        self.quantities.iter().any(|&column| row.has_number(column) && !row.merged(column).with_left)
            && !self.numeric.iter().any(is_word)
            && !row.texts().any(|text| crate::form::rows::statistic(text).is_some())
    }

    pub fn is_idle(&self) -> bool {
        !self.has_dittos && self.columns.is_empty()
    }

    pub fn filled(&mut self, row: &Row) -> Row {
        if self.is_idle() || !self.is_data(row) {
            return row.clone();
        }
        let repeats =
            |column| is_ditto(row.text(column)) || (self.columns.contains(&column) && row.text(column).is_empty());
        let width = self.columns.iter().map(|column| column + 1).fold(row.width(), usize::max);
        let mut filled =
            Row::gathered(row.line, (0..width).map(|column| (if repeats(column) { &self.above } else { row }, column)));
        filled.hidden = row.hidden;
        self.above = filled.clone();
        filled
    }
}

/// Whether `text` is `-"-`, «то же» or the like.
fn is_ditto(text: &str) -> bool {
    matches!(text.trim_matches([' ', '-', '–', '—']), "\"" | "''" | "»" | "«" | "//" | "〃" | "”" | "“" | "„")
        || (text.len() < 12 && text.starts_with(['т', 'Т', 'd', 'D']) && means(&without_phrases(text), Word::Ditto))
}
