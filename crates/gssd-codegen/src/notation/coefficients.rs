//! The `coefficients` tables, whose cells a formula refers to as `b[i]` or `b[i, j]`.
//!
//! A table with one index has the index in its first column, and a coefficient's name over each other column. In a
//! table with two indices, the header of each coefficient column spells its indices out. Each index is either a whole
//! number or the name of an index column, so one rule covers a list (`i  j  b[i,j]`), a matrix (`i  b[i,0]  b[i,1]`)
//! and its transpose (`j  b[1,j]  b[2,j]`).

use std::collections::HashSet;

use gssd_text::{Sentence, say};

use super::keys::Text;
use super::number::Number;
use super::signs::{MINUS, abridged};
use super::table::{self, Block, Row};
use crate::mistake::Mistakes;

fn title() -> Sentence {
    say!("the coefficients", "таблица коэффициентов")
}

/// What to write for a table with two indices.
fn two_indices() -> Sentence {
    say!(
        "for two indices, write the header as `i  j  b[i,j]`, or as `i  b[i,0]  b[i,1]  …`",
        "при двух индексах пишите шапку так: `i  j  b[i,j]` или `i  b[i,0]  b[i,1]  …`"
    )
}

/// One cell of a table of coefficients.
#[derive(Clone, Debug)]
pub struct Coefficient {
    /// The coefficient's name, without its indices.
    pub name: String,
    /// Its one or two indices.
    pub indices: Vec<i64>,
    /// The number in the cell.
    pub number: Number,
}

impl Coefficient {
    /// How a formula refers to it: `b[3]` or `b[3, 1]`.
    pub fn reference(&self) -> String {
        reference(&self.name, &self.indices)
    }
}

/// `name` with its `indices` in brackets.
pub fn reference(name: &str, indices: &[i64]) -> String {
    format!("{}[{}]", abridged(name), indices.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}

/// Where one index of a coefficient column comes from.
enum Index {
    /// The header gives its value.
    Fixed(i64),
    /// Each row gives it, in the column with this name.
    Column(String),
}

/// A column of a table that holds coefficients, and not indices.
struct Column {
    position: usize,
    name: String,
    indices: Vec<Index>,
}

/// Reads every block of `text`. A later block may add coefficients, or continue those of an earlier one.
pub fn read(text: &Text, mistakes: &mut Mistakes) -> Vec<Coefficient> {
    read_blocks(table::parse(text, &title(), mistakes), mistakes)
}

/// Like [`read`], for a table that is already split into blocks.
pub fn read_blocks(blocks: Vec<Block<'_>>, mistakes: &mut Mistakes) -> Vec<Coefficient> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for block in blocks {
        let Some(columns) = columns(&block, mistakes) else { continue };
        let is_coefficient = |position: &usize| columns.iter().any(|column| column.position == *position);
        let index_columns: Vec<&str> =
            (0..block.columns.len()).filter(|at| !is_coefficient(at)).map(|at| block.columns[at].as_str()).collect();
        let mut previous = None;
        for row in &block.rows {
            // A single index must count up by one, which catches a skipped row. A list of pairs has no fixed order.
            let values: Option<Vec<i64>> = match index_columns[..] {
                [only] => block.index(row, only, &mut previous, mistakes).map(|value| vec![value]),
                _ => index_columns.iter().map(|name| block.whole_number(row, name, mistakes)).collect(),
            };
            let (Some(values), true) = (values, block.fits(row, &[], mistakes)) else { continue };
            for column in &columns {
                let value_of = |index: &Index| match index {
                    Index::Fixed(value) => Some(*value),
                    Index::Column(name) => index_columns.iter().position(|known| known == name).map(|at| values[at]),
                };
                let (indices, cell) =
                    (column.indices.iter().filter_map(value_of).collect::<Vec<_>>(), &row.cells[column.position]);
                if !cell.is_empty() && !seen.insert((column.name.clone(), indices.clone())) {
                    let what = say!("`{cell}` is given twice", "`{cell}` задан дважды"; cell = reference(&column.name, &indices));
                    mistakes.add(
                        &cell.span,
                        what,
                        say!(
                            "check this row's indices, or give this table's column another name",
                            "проверьте индексы этой строки или назовите столбец этой таблицы иначе"
                        ),
                    );
                }
                let name = column.name.clone();
                found.extend(cell.number(mistakes).map(|number| Coefficient { name, indices, number }));
            }
        }
    }
    found
}

/// The coefficient columns of `block`, or `None` if its header has a mistake.
fn columns(block: &Block<'_>, mistakes: &mut Mistakes) -> Option<Vec<Column>> {
    if block.columns.len() < 2 {
        let expected = say!(
            "expected an index, then a name for each coefficient: `i a b`",
            "нужен индекс, а за ним имя каждого коэффициента: `i a b`"
        );
        return mistakes.fail(
            &block.header.span,
            say!("this header has one column", "в этой шапке один столбец"),
            expected,
        );
    }
    if !block.expect(&title(), &[], &[], mistakes) {
        return None;
    }
    if block.columns.iter().any(|name| name.contains('[') && name.contains(',')) {
        return columns_with_two_indices(block, mistakes);
    }
    if first_index_repeats(block) {
        return mistakes.fail(
            &block.header.span,
            say!(
                "the first column of this table repeats its values",
                "значения в первом столбце этой таблицы повторяются"
            ),
            two_indices(),
        );
    }
    let column = |(position, name): (usize, &String)| Column {
        position,
        name: name.clone(),
        indices: vec![Index::Column(block.columns[0].clone())],
    };
    Some(block.columns.iter().enumerate().skip(1).map(column).collect())
}

/// Whether `block` looks like a list of pairs of indices: most values of its first column come more than once.
fn first_index_repeats(block: &Block<'_>) -> bool {
    let first = |row: &Row<'_>| row.cells[0].text.to_owned();
    let distinct = block.rows.iter().map(first).collect::<HashSet<_>>().len();
    block.columns.len() > 2 && block.rows.len() > 2 && 3 * distinct <= 2 * block.rows.len()
}

fn columns_with_two_indices(block: &Block<'_>, mistakes: &mut Mistakes) -> Option<Vec<Column>> {
    let (mut columns, before) = (Vec::new(), mistakes.count());
    let index_columns: Vec<&String> = block.columns.iter().filter(|name| !name.contains('[')).collect();
    for (position, header) in block.columns.iter().enumerate() {
        let Some((name, indices)) = header.split_once('[') else { continue };
        let index = |text: &str| match text.trim().replace(MINUS, "-").parse::<i16>() {
            Ok(value) => Some(Index::Fixed(value.into())),
            Err(_) => index_columns.iter().find(|name| **name == text.trim()).map(|&name| Index::Column(name.clone())),
        };
        let indices = indices.strip_suffix(']').and_then(|list| list.split(',').map(index).collect::<Option<Vec<_>>>());
        let is_used = |indices: &[Index], column: &str| {
            indices.iter().any(|index| matches!(index, Index::Column(name) if name == column))
        };
        match indices {
            Some(indices) if indices.len() == 2 && index_columns.iter().all(|column| is_used(&indices, column)) => {
                columns.push(Column { position, name: name.to_owned(), indices });
            }
            _ => mistakes.add(
                &block.header.cells[position].span,
                say!("the indices of `{header}` don't fit the index columns of this table", "индексы `{header}` не отвечают столбцам индексов этой таблицы"; header = abridged(header)),
                two_indices(),
            ),
        }
    }
    (mistakes.count() == before).then_some(columns)
}
