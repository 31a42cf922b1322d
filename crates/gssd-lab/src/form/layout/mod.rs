//! Turning a sheet into one long table, with a row for each state and a column for each quantity.
//!
//! A table that runs across is turned (`transposed`). Empty cells and ditto marks take the value above them (`filling`).
//! Then each row is cut into its groups: the blocks that stand side by side, or the columns of a matrix (`groups`,
//! `matrix`). Last, each gets a cell for the T or p that only a caption or a title gives (`captions`).

mod captions;
mod filling;
mod groups;
mod matrix;
mod transposed;

use std::collections::VecDeque;

use captions::Captions;
use filling::Filling;
use groups::Groups;
use gssd_text::say;

use super::header::{Header, Search, declare};
use super::reading::Reading;
use super::rules::Evidence;
use crate::sheet::row::Row;

/// A table among the first rows of a sheet.
pub struct Found {
    /// The header of the long table.
    pub header: Header,
    /// The rows above the table.
    pub above: Vec<Row>,
    /// The first rows of the long table, with any captions and the foot.
    pub below: Vec<Row>,
    pub layout: Layout,
    /// The table was turned, so `below` is the whole of it, and each row's line is the number of a column of the sheet.
    pub is_turned: bool,
    /// What the user is to be told of the layout, and what it assumes.
    pub evidence: Vec<Evidence>,
}

/// What is done to each of the sheet's rows under the header.
#[derive(Clone, Default)]
pub struct Layout {
    filling: Filling,
    groups: Option<Groups>,
    captions: Captions,
}

impl Found {
    pub fn among(rows: &[Row], search: Search<'_>) -> Option<Self> {
        if let Some((header, groups)) = matrix::find(rows, search) {
            return Some(Self::new(header, Some(groups), rows, search));
        }
        let plain = Self::plain(rows, search);
        if plain.as_ref().is_some_and(|plain| plain.has_data() && plain.header.suffices(search)) {
            return plain;
        }
        let turned = transposed::turn(rows, search).and_then(|(turned, others)| {
            let mut found = Self::plain(&turned, search).filter(Self::has_data)?;
            found.evidence.push(Evidence::note(say!(
                "the table runs across, so it is turned: what is called a line here is a column of the sheet",
                "величины записаны по строкам, поэтому таблица повёрнута: строкой здесь называется столбец листа"
            )));
            Some(Self { above: others, is_turned: true, ..found })
        });
        turned.or(plain)
    }

    fn plain(rows: &[Row], search: Search<'_>) -> Option<Self> {
        let header = Header::find(rows, search)?;
        // A number counts the sheet's own columns, so the user who gives one means the sheet as it is.
        let is_as_it_is = search.reading.columns.iter().any(|column| column.position().is_some());
        let groups = Groups::find(&header, search).filter(|_| !is_as_it_is);
        Some(Self::new(header, groups, rows, search))
    }

    fn new(mut header: Header, groups: Option<Groups>, rows: &[Row], search: Search<'_>) -> Self {
        let (above, rows, mut evidence) = (&rows[..header.start], &rows[header.end..], Vec::new());
        let filling = Filling::find(&header, rows, &mut evidence);
        if let Some(groups) = &groups {
            header.columns = groups.headings.clone();
            evidence.push(Evidence::note(groups.account()));
        }
        let captions = Captions::find(&mut header, groups.as_ref(), [above, rows], search, &mut evidence);
        let layout = Layout { filling, groups, captions };
        if layout.changes_columns() {
            declare(&mut header.columns, search.reading, true);
        }
        let (mut unfolding, mut below) = (layout.clone(), VecDeque::new());
        rows.iter().for_each(|row| unfolding.unfold(row, &mut below));
        Self { header, above: above.to_vec(), below: below.into(), layout, is_turned: false, evidence }
    }

    pub fn has_data(&self) -> bool {
        self.below.iter().any(|row| self.header.is_data(row))
    }

    /// How well it explains its rows, to choose between separators.
    pub fn score(&self) -> (usize, usize) {
        self.header.score(&self.below)
    }
}

impl Layout {
    /// Whether the sheet's rows are the long table's already.
    pub fn is_plain(&self) -> bool {
        self.filling.is_idle() && !self.changes_columns()
    }

    pub fn changes_columns(&self) -> bool {
        self.groups.is_some() || !self.captions.is_idle()
    }

    /// Whether the columns' numbers are no longer the sheet's.
    pub fn moves_columns(&self) -> bool {
        self.groups.is_some()
    }

    /// Adds to `out` the rows that `row` stands for. One that is no data is passed on as it is.
    pub fn unfold(&mut self, row: &Row, out: &mut VecDeque<Row>) {
        let row = self.filling.filled(row);
        if self.captions.take(&row, self.groups.as_ref()) {
            return;
        }
        let parts = self.groups.as_ref().map_or_else(Vec::new, |groups| groups.split(&row));
        if parts.is_empty() {
            let is_data = self.groups.is_none() && row.filled().any(|cell| row.has_number(cell.0));
            return out.push_back(if is_data { self.captions.appended(row, 0) } else { row });
        }
        out.extend(parts.into_iter().map(|(group, part)| self.captions.appended(part, group)));
    }
}

/// Whether the user has said where `property` is, or that the inputs are others.
fn is_settled(reading: &Reading, property: gssd_core::Property) -> bool {
    let constants = reading.constant_properties();
    constants.contains(&property) || constants.contains(&gssd_core::Property::Q) || reading.inputs.len() > 1
}
