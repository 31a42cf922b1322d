//! Finding the header among a table's first rows, under any titles.

mod stack;

use gssd_core::Property;
use gssd_text::Sentence;
use stack::Block;
pub use stack::Stack;

use super::reading::{Job, Reading};
use crate::notation::label::{Label, Nature};
use crate::notation::names;
use crate::notation::vocabulary::Word;
use crate::sheet::records::Separator;
use crate::sheet::row::{Content, Row};

/// The rows that aren't empty, among which the header must be.
pub const SEARCHED: usize = 200;

/// What stands above one column, and what that says.
#[derive(Clone, Default)]
pub struct Heading {
    pub stack: Stack,
    pub label: Label,
}

impl Heading {
    pub fn new(stack: Stack) -> Self {
        Self { label: Label::read_stack(&stack.cells, None), stack }
    }

    /// A heading of one cell.
    pub fn of(text: &str) -> Self {
        Self::new(Stack { key: text.into(), cells: vec![text.into()], is_grouped_with_left: false })
    }

    /// The texts that the user may call the column by. The first is all its cells, which a saved reading has.
    pub fn names(&self) -> Vec<String> {
        [self.stack.cells.join(" | "), self.stack.key.clone()].into_iter().chain(self.stack.cells.clone()).collect()
    }

    /// Whether it holds values of the sample's `property`, and not the room's.
    pub fn is_samples(&self, property: Property) -> bool {
        self.label.is_value_of(property) && !self.label.is_of_surroundings() && !self.label.foreign
    }
}

/// What the search for a header goes by.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub reading: &'a Reading,
    pub job: &'a Job,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// The number of different quantities that a table must have to be of use.
    pub wanted: usize,
}

impl<'a> Search<'a> {
    pub fn new(reading: &'a Reading, job: &'a Job) -> Self {
        let with_no_constants: usize = if job.compares() { 3 } else { 2 };
        let wanted = with_no_constants.saturating_sub(reading.constant_properties().len()).max(1);
        Self { reading, job, separator: None, wanted }
    }

    /// This search, and then one for a table that has a single quantity, whose inputs may be in its titles.
    pub fn with_fewer_columns(self) -> impl Iterator<Item = Self> {
        [self].into_iter().chain((self.wanted > 1).then_some(Self { wanted: 1, ..self }))
    }

    /// The number of quantities that makes a row a header.
    pub fn needed(&self) -> usize {
        self.wanted.min(2)
    }
}

pub struct Header {
    pub columns: Vec<Heading>,
    /// The rows that it is made of. There are none if the user numbered the columns of a table that has no header.
    pub rows: Vec<Row>,
    /// The places among the rows searched of its first row, and of the first row after it.
    pub start: usize,
    pub end: usize,
    /// The line of a row under it that numbers the columns, as official forms have.
    pub numbering: Option<u64>,
    /// Why its cells can't be matched with those under it.
    pub fault: Option<Sentence>,
    pub needed: usize,
}

impl Header {
    /// The header of the first table that has enough quantities for the job, or failing that, of the first table.
    /// A table of the room's conditions, which often comes first, is not enough.
    pub fn find(rows: &[Row], search: Search<'_>) -> Option<Self> {
        let mut tables =
            std::iter::successors(Self::next(rows, 0, search), |last| Self::next(rows, last.end + 1, search));
        let Some(first) = tables.next() else { return Self::by_position(rows, search) };
        if first.suffices(search) { Some(first) } else { tables.find(|table| table.suffices(search)).or(Some(first)) }
    }

    /// Whether it has enough of the sample's quantities for the job.
    pub fn suffices(&self, search: Search<'_>) -> bool {
        self.count_quantities(|_, label| label.nature == Nature::Value && !label.has(Word::Surroundings))
            >= search.wanted
    }

    /// The last header from `rows[from]` on before any data. A title may name quantities too, but comes earlier.
    fn next(rows: &[Row], from: usize, search: Search<'_>) -> Option<Self> {
        let (mut best, mut index) = (None::<(Self, bool)>, from);
        while let Some(row) = rows.get(index).filter(|_| index < SEARCHED) {
            if best.as_ref().is_some_and(|best| best.0.is_data(row)) {
                break;
            }
            let numbers = row.filled().filter(|cell| row.has_number(cell.0)).count();
            let is_comment = row.looks_like_comment() && row.text(0) != "#";
            let is_caption = best.is_some() && row.filled().count() == 1;
            // Cut at the wrong separator, `t, °C;20;25` would give the header `°C;20;25`.
            let is_torn = row
                .texts()
                .any(|text| text.split(';').skip(1).any(|part| part.starts_with(|c: char| c.is_ascii_digit())));
            index += 1;
            if row.filled().count() - numbers < search.needed().max(numbers + 1)
                || is_caption
                || is_torn
                || best.as_ref().is_some_and(|best| is_comment && !best.1)
            {
                continue;
            }
            let header = Self::new(Block::at(rows, index - 1, search.separator, search.needed()), rows, search, false);
            if header.count_quantities(|column, _| !row.has_number(column)) >= search.needed() {
                index = header.end;
                best = Some((header, is_comment));
            }
        }
        best.map(|best| best.0)
    }

    /// The properties that the user gives by position count only if the header names one itself, or if `is_certain`.
    fn new(block: Block, rows: &[Row], search: Search<'_>, is_certain: bool) -> Self {
        let mut columns: Vec<_> = block.stacks.into_iter().map(Heading::new).collect();
        let is_header = is_certain || columns.iter().any(|heading| !heading.label.properties.is_empty());
        for position in search.reading.values().filter_map(|said| said.1.position()) {
            if is_header && rows[block.end..].iter().any(|row| row.width() > position) {
                columns.resize(columns.len().max(position + 1), Heading::default());
            }
        }
        declare(&mut columns, search.reading, is_header);
        let numbering =
            rows.get(block.end).filter(|row| block.end > block.start && row.counts_columns()).map(|row| row.line);
        let (start, end) = (block.start, block.end + usize::from(numbering.is_some()));
        Self {
            columns,
            rows: rows[start..end].to_vec(),
            start,
            end,
            numbering,
            fault: block.fault,
            needed: search.needed(),
        }
    }

    /// For a table whose header names no property, or which has none, where the user says what is where.
    fn by_position(rows: &[Row], search: Search<'_>) -> Option<Self> {
        let Reading { inputs, .. } = search.reading;
        let is_narrow = inputs.len() == 2 && rows.iter().all(|row| row.width() <= 2);
        let in_order = inputs.iter().filter(|_| is_narrow).filter_map(|name| names::property(name).ok()).zip(0..);
        let numbered = search.reading.values().filter_map(|(property, column)| Some((property, column.position()?)));
        let placed: Vec<_> = in_order.chain(numbered).collect();
        let columns = || placed.iter().map(|place| place.1);
        let first = rows
            .iter()
            .position(|row| columns().all(|column| row.has_number(column)))
            .filter(|_| placed.len() >= search.needed())?;
        let is_heading = |row: &&Row| columns().all(|column| !row.text(column).is_empty() && !row.has_number(column));
        let headings = rows[..first].iter().rev().take(2).take_while(is_heading).count();
        if headings == 0 {
            let stack = |column| {
                let key = placed.iter().find(|place| place.1 == column).map_or("", |place| place.0.name()).to_owned();
                Stack { cells: vec![key.clone()], key, is_grouped_with_left: false }
            };
            let stacks = (0..rows[first..].iter().map(Row::width).max()?).map(stack).collect();
            let title = rows[..first].iter().rposition(|row| !columns().any(|column| row.has_number(column)));
            let start = title.map_or(0, |title| title + 1);
            return Some(Self::new(Block { stacks, start, end: start, fault: None }, rows, search, true));
        }
        let from = |main: usize| {
            let header = Self::new(Block::at(rows, main, search.separator, search.needed()), rows, search, true);
            Some(header).filter(|header| header.end >= first && header.count_quantities(|_, _| true) >= search.needed())
        };
        from(first - headings).or_else(|| from(first - 1))
    }

    /// What a reading calls `column`, unless the table has no header.
    pub fn name(&self, column: usize) -> Option<String> {
        let heading = self.columns.get(column).filter(|_| !self.rows.is_empty())?;
        heading.names().into_iter().next()
    }

    /// The columns' keys as one row.
    pub fn as_row(&self) -> Row {
        let mut row = Row::of_text(self.lines().map_or(0, |lines| lines[0]), "");
        self.columns
            .iter()
            .enumerate()
            .for_each(|(column, heading)| _ = row.put(column, &heading.stack.key, Content::Text));
        row
    }

    /// Its first and its last line, unless the table has no header.
    pub fn lines(&self) -> Option<[u64; 2]> {
        self.rows.first().zip(self.rows.last()).map(|(first, last)| [first.line, last.line])
    }

    /// The labels of the columns that are about some property.
    pub fn labels(&self) -> impl Iterator<Item = (usize, &Label)> {
        self.columns.iter().map(|heading| &heading.label).enumerate().filter(|named| !named.1.properties.is_empty())
    }

    /// The number of different properties among the columns that `counts` accepts.
    fn count_quantities(&self, counts: impl Fn(usize, &Label) -> bool) -> usize {
        let found = self.labels().filter(|named| counts(named.0, named.1)).map(|named| named.1.properties[0]);
        found.collect::<std::collections::HashSet<_>>().len()
    }

    pub fn is_data(&self, row: &Row) -> bool {
        self.count_quantities(|column, _| row.has_number(column)) >= self.needed
    }

    /// How well the header explains the `rows` under it, to choose between separators.
    pub fn score(&self, rows: &[Row]) -> (usize, usize) {
        // A cell like `5;866` is two halves of numbers with decimal commas.
        let is_torn = |text: &str| text.contains([';', '\t']) && !text.contains(char::is_alphabetic);
        let fits = |row: &&Row| row.width() <= self.columns.len() && self.is_data(row) && !row.texts().any(is_torn);
        (rows.iter().filter(fits).count(), self.count_quantities(|_, label| !label.doubtful))
    }
}

/// Reads each of `columns` that the user has named as holding the property that they said. A number names one only if
/// `by_number`.
pub fn declare(columns: &mut [Heading], reading: &Reading, by_number: bool) {
    for (position, heading) in columns.iter_mut().enumerate() {
        let names = heading.names();
        for (property, said) in reading.values() {
            if said.is_at(position, names.iter().map(String::as_str)) && (by_number || said.header.is_some()) {
                heading.label = Label::read_stack(&heading.stack.cells, Some(property));
            }
        }
    }
}

/// Whether `row` looks like the header of a table.
pub fn names_quantities(row: &Row) -> bool {
    let is_quantity = |cell: &(usize, &str)| {
        !row.has_number(cell.0)
            && Some(Label::read(cell.1)).is_some_and(|label| !label.properties.is_empty() && !label.doubtful)
    };
    !row.filled().any(|cell| row.has_number(cell.0)) && row.filled().filter(is_quantity).count() >= 2
}
