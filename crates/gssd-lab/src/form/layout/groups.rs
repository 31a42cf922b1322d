//! Groups of columns that each hold states of their own: blocks side by side, or the columns of a matrix.

use gssd_core::Property;
use gssd_text::{Sentence, say};

use super::is_settled;
use crate::form::header::{Header, Heading, Search, Stack};
use crate::notation::label::{Label, Nature, counts};
use crate::notation::remarks::{Condition, take_condition};
use crate::rounding::given;
use crate::sheet::row::Row;

#[derive(Clone)]
pub struct Groups {
    /// The long table's: the shared columns', the condition's if there is one, and then one group's.
    pub headings: Vec<Heading>,
    /// The sheet's columns that belong to every group.
    pub shared: Vec<usize>,
    pub all: Vec<Group>,
}

#[derive(Clone)]
pub struct Group {
    pub columns: Vec<usize>,
    /// The T or p that its header gives, as a row of one cell.
    pub condition: Option<Row>,
}

impl Groups {
    pub fn find(header: &Header, search: Search<'_>) -> Option<Self> {
        let used: Vec<_> =
            (0..header.columns.len()).filter(|&column| !header.columns[column].stack.cells.is_empty()).collect();
        Self::by_condition(header, &used, search).or_else(|| Self::side_by_side(header, &used, search))
    }

    /// Columns such as `ρ at 20 °C` and `ρ at 25 °C`, in a table that has no temperature of its own.
    fn by_condition(header: &Header, used: &[usize], search: Search<'_>) -> Option<Self> {
        let label = |column: usize| &header.columns[column].label;
        let Condition { property, unit, .. } = used.iter().find_map(|&column| label(column).condition)?;
        let value = |column: usize| label(column).condition.filter(|own| own.property == property).map(|own| own.si);
        let (own, shared): (Vec<_>, Vec<_>) = used.iter().partition(|&&column| value(column).is_some());
        let runs: Vec<_> = own.chunk_by(|&a, &b| value(a) == value(b)).collect();
        let is_value =
            |&&column: &&usize| label(column).nature == Nature::Value && !label(column).properties.is_empty();
        let is_in_groups =
            |&column: &usize| own.iter().any(|&other| label(other).properties == label(column).properties);
        let has_own_column = header.columns.iter().any(|heading| heading.is_samples(property));
        let is_wanted = search.job.compares() || shared.iter().chain(runs[0]).filter(is_value).count() < search.wanted;
        if has_own_column
            || is_settled(search.reading, property)
            || !is_wanted
            || shared.iter().filter(is_value).any(is_in_groups)
        {
            return None;
        }
        let without_condition = |&column: &usize| {
            let Heading { stack, label } = &header.columns[column];
            let cut = |text: &String| {
                take_condition(text).0.replace(" при ", "").replace(" at ", "").trim().replace(" ,", ",")
            };
            let cells: Vec<_> = stack.cells.iter().map(cut).filter(|cell| !cell.is_empty()).collect();
            let stack = Stack { key: cells.join(", "), cells, is_grouped_with_left: false };
            Heading { stack, label: Label { condition: None, ..label.clone() } }
        };
        let group = |run: &&[usize]| {
            let condition = value(run[0]).map(|si| Row::of_number(&given(unit.express(si))));
            Group { columns: run.to_vec(), condition }
        };
        let headings = shared.iter().map(|&column| header.columns[column].clone());
        let headings = headings
            .chain([Heading::of(&format!("{property} [{}]", unit.name))])
            .chain(runs[0].iter().map(without_condition));
        are_alike(header, &runs).then(|| Self {
            headings: headings.collect(),
            all: runs.iter().map(group).collect(),
            shared: shared.clone(),
        })
    }

    /// The same columns again, to the right. Each block has a T or a p, and some other quantity.
    fn side_by_side(header: &Header, used: &[usize], search: Search<'_>) -> Option<Self> {
        /// A form has a serial number and an input before its blocks, and little else.
        const MOST_SHARED: usize = 3;
        let heading = |&column: &usize| &header.columns[column];
        let splits = (0..=MOST_SHARED.min(used.len()))
            .flat_map(|shared| (2..=(used.len() - shared) / 2).map(move |width| (shared, width)));
        splits.into_iter().find_map(|(shared, width)| {
            let blocks: Vec<_> = used[shared..].chunks(width).collect();
            let quantities = || blocks[0].iter().map(heading).filter(|own| own.label.nature == Nature::Value);
            let is_whole = quantities().any(|own| own.is_samples(Property::T) || own.is_samples(Property::P))
                && quantities().filter(|own| !own.label.properties.is_empty()).count() > 1;
            // To a batch, `T1, p1, T2, p2` is as likely the two ends of one process.
            let keys = |block: &[usize]| block.iter().map(|column| &heading(column).stack.key).collect::<Vec<_>>();
            let is_wanted = || search.job.compares() || blocks.iter().all(|block| keys(block) == keys(blocks[0]));
            (blocks.last()?.len() == width && is_whole && are_alike(header, &blocks) && is_wanted()).then(|| Self {
                headings: used[..shared + width].iter().map(|column| without_repeat(heading(column))).collect(),
                shared: used[..shared].to_vec(),
                all: blocks.iter().map(|block| Group { columns: block.to_vec(), condition: None }).collect(),
            })
        })
    }

    /// The part of `row` for each group in which it has a number, with that group's place.
    pub fn split(&self, row: &Row) -> Vec<(usize, Row)> {
        let part = |(place, group): (usize, &Group)| {
            let cells = |columns: &'_ [usize]| columns.iter().map(|&column| (row, column)).collect::<Vec<_>>();
            let cells = cells(&self.shared)
                .into_iter()
                .chain(group.condition.iter().map(|own| (own, 0)))
                .chain(cells(&group.columns));
            let mut part = Row::gathered(row.line, cells).unmerged();
            part.hidden = row.hidden;
            // Beside a number in another group, any text is a reading that went wrong.
            let is_filled = group.columns.iter().any(|&column| !row.is_blank(column));
            is_filled.then_some((place, part))
        };
        let is_data = self.all.iter().flat_map(|group| &group.columns).any(|&column| row.has_number(column));
        self.all.iter().enumerate().filter(|_| is_data).filter_map(part).collect()
    }

    pub fn account(&self) -> Sentence {
        match (self.all.len(), self.all[0].condition.is_some()) {
            (1, _) => say!(
                "a condition in the header is taken for an input",
                "условие из заголовка принято за входную величину"
            ),
            (count, true) => say!(
                "each of {count} conditions in the header is an input, so a line holds up to {count} states",
                "каждое из условий в заголовке ({count}) — входная величина, поэтому в строке несколько состояний"
            ),
            (count, false) => say!(
                "{count} blocks of columns stand side by side, and are read as one table",
                "блоки столбцов ({count}) стоят рядом и прочитаны как одна таблица"
            ),
        }
    }
}

/// `heading` without a group's title such as «прямой ход», which is not true of the other blocks.
fn without_repeat(heading: &Heading) -> Heading {
    let mut heading = heading.clone();
    let is_title = |cell: &String| cell.split_whitespace().all(counts);
    if heading.stack.cells.len() > 1 && is_title(&heading.stack.cells[0]) {
        heading.stack.cells.remove(0);
        heading.stack.key = heading.stack.cells.join(", ");
    }
    heading
}

/// Whether the headers of `blocks` say the same, but for their conditions and for words that only count them.
fn are_alike(header: &Header, blocks: &[&[usize]]) -> bool {
    let says = |&column: &usize| {
        let label @ Label { properties, nature, unit, percent, coverage, tolerance, .. } =
            &header.columns[column].label;
        (properties, nature, unit, percent, coverage, tolerance, label.uncounted_terms())
    };
    blocks.iter().all(|block| block.iter().map(says).eq(blocks[0].iter().map(says)))
}
