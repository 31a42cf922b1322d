//! The header of a control table: other names for its columns, and the names that a scan has spoilt.
//!
//! A recognised copy of a standard has `p` for ρ, and loses the second of two primes. In the standards' own layout the
//! order of the columns is fixed, so such a column is read by its place. That is safe only in a control table: read
//! wrongly, its values would miss.

use gssd_text::say;

use super::columns::TableKind;
use crate::mistake::{Mistakes, Span};
use crate::notation::Dimension;
use crate::notation::table::Block;

/// Other names that sources give to columns, each with the file's own.
const SYNONYMS: [(&str, &str); 5] = [("Z", "z"), ("κ", "k"), ("kappa", "k"), ("c_V", "cv"), ("eta", "mu")];

/// A column that is read by its place.
#[derive(Clone, Debug)]
pub struct RestoredColumn {
    /// Where its name is.
    pub span: Span,
    /// The name that the header has.
    pub typed: String,
    /// The name that it is read as.
    pub name: String,
}

/// Gives the columns of `block` the file's own names, and returns those that are read by their place.
pub fn standardise(block: &mut Block<'_>, kind: TableKind) -> Vec<RestoredColumn> {
    for (name, unit) in block.columns.iter_mut().zip(&block.units) {
        let stem = name.trim_end_matches('\'');
        if let Some((other, own)) = SYNONYMS.iter().find(|(other, _)| *other == stem) {
            *name = name.replacen(other, own, 1);
        } else if name == "t" && unit.iter().chain(&block.table_units).any(|units| has_celsius(units.text)) {
            "T".clone_into(name);
        }
    }
    let mut restored = Vec::new();
    for position in (0..block.columns.len()).filter(|_| block.alternates) {
        if let Some(name) = name_by_place(&block.columns, position, kind) {
            let typed = std::mem::replace(&mut block.columns[position], name.clone());
            restored.push(RestoredColumn { span: block.header.cells[position].span.clone(), typed, name });
        }
    }
    restored
}

/// Whether the list `units` has °C. Without it, a small t could be in either unit.
fn has_celsius(units: &str) -> bool {
    units.split([',', ';']).any(|name| Dimension::Temperature.unit(name).is_some_and(|unit| unit.offset != 0.0))
}

/// The name that the column at `position` must have, if the one that it has can't be right.
fn name_by_place(names: &[String], position: usize, kind: TableKind) -> Option<String> {
    let (name, previous) = (names[position].as_str(), names[..position].last().map_or("", String::as_str));
    match (kind, name) {
        (TableKind::Saturation, "p'" | "p''") if previous != "rho'" || name != "p'" => {
            Some(name.replacen('p', "rho", 1))
        }
        (TableKind::Saturation, _) => {
            // The vapour's column follows the liquid's.
            let (vapour, known) = (format!("{previous}'"), kind.columns());
            let is_known = |name: &str| known.iter().any(|column| column.name() == name);
            let is_spoilt = name == previous || (name.ends_with('\'') && !is_known(name));
            (is_spoilt && is_known(&vapour) && !names.contains(&vapour)).then_some(vapour)
        }
        (TableKind::SinglePhase, "rho") if names.get(position + 1).is_some_and(|next| next == name) => {
            Some("p".to_owned())
        }
        (TableKind::SinglePhase, "p") if previous == name => Some("rho".to_owned()),
        _ => None,
    }
}

/// Records a mistake if `block` has a column that is right only in another kind of table.
pub fn has_foreign_column(block: &Block<'_>, kind: TableKind, known: &[&str], mistakes: &mut Mistakes) -> bool {
    let before = mistakes.count();
    for (name, cell) in block.columns.iter().zip(&block.header.cells).filter(|(name, _)| !known.contains(&&***name)) {
        let has_it = |other: &TableKind| other.columns().iter().any(|column| column.name() == *name);
        if let Some(home) = TableKind::ALL.into_iter().find(has_it).map(TableKind::key) {
            let expected = match kind {
                TableKind::Saturation if name == "p" => {
                    say!("the saturation pressure is `ps`", "давление насыщения называется `ps`")
                }
                TableKind::Saturation => say!(
                    "write `{name}'` for the liquid, or `{name}''` for the vapour",
                    "пишите `{name}'` для жидкости или `{name}''` для пара"
                ),
                _ => say!("it is a column of `{home}`", "это столбец таблицы `{home}`"),
            };
            let what = say!("{title} can't have a column `{name}`", "{title} не может иметь столбца `{name}`"; title = kind.title());
            mistakes.add(&cell.span, what, expected);
        }
    }
    mistakes.count() > before
}
