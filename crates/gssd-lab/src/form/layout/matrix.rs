//! A matrix: T down its side and p along its top, or the other way round, and one property in its cells.

use gssd_core::Property;

use super::groups::{Group, Groups};
use crate::form::header::{Header, Heading, SEARCHED, Search, Stack};
use crate::notation::label::{Label, Nature};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::sheet::row::Row;

/// The rows above the numbers of the top edge, in which its name and the property's are looked for.
const REACH: usize = 4;

pub fn find(rows: &[Row], search: Search<'_>) -> Option<(Header, Groups)> {
    let is_long = |row: &Row| row.filled().filter(|cell| on_edge(row, cell.0).is_some()).count() > 1;
    // Only the first row of numbers after some text can be a top edge.
    let starts = (0..rows.len().min(SEARCHED))
        .filter(|&index| is_long(&rows[index]) && (index == 0 || !is_long(&rows[index - 1])));
    starts.into_iter().find_map(|index| at(rows, index, search))
}

/// The value that a cell of the top edge gives, as a row of one cell. The cell is a number, or like `T = 298.15 K`.
fn on_edge(row: &Row, column: usize) -> Option<Row> {
    let equated = || {
        row.text(column)
            .split_once('=')
            .filter(|parts| names::find(parts.0).is_some())
            .map(|parts| Row::of_text(0, parts.1))
    };
    if row.has_number(column) {
        Some(Row::gathered(0, [(row, column)]))
    } else {
        equated().filter(|value| value.has_number(0))
    }
}

/// The matrix whose top edge is `rows[index]`.
fn at(rows: &[Row], index: usize, search: Search<'_>) -> Option<(Header, Groups)> {
    let (edge, first) = (&rows[index], rows.get(index + 1)?);
    let start = edge.filled().find(|cell| on_edge(edge, cell.0).is_some())?.0;
    let side = start.checked_sub(1).filter(|&side| first.has_number(side) && first.width() > start)?;
    let counts = (start..edge.width()).zip(1_u32..).all(|(column, number)| edge.text(column).parse() == Ok(number));
    if !(start..edge.width()).all(|column| on_edge(edge, column).is_some()) || first.width() > edge.width() {
        return None;
    }
    // Above the edge, a row with several cells over it is the header of an ordinary table.
    let is_title = |row: &&Row| row.filled().filter(|cell| cell.0 >= start).count() < 2;
    let near: Vec<_> = rows[..=index].iter().rev().skip(1).take(REACH).take_while(is_title).collect();
    let cells = [edge].into_iter().chain(near.iter().copied()).flat_map(|row| {
        row.filled().filter(|cell| on_edge(row, cell.0).is_none()).map(|(column, text)| (row.line, column, text))
    });
    // One cell may name two things: `t, °C \ p, MPa`, or `ρ, kg/m3, at p, MPa`.
    let parts = |(line, column, text): (u64, usize, &str)| {
        let halves = ["\\", " / ", " при ", " at "].iter().find_map(|mark| text.split_once(mark));
        let halves = halves.filter(|halves| Unit::identify(halves.1.trim()).is_none());
        let parts = halves.map_or(vec![text], |(first, second)| vec![first, second]).into_iter();
        parts.map(|part| (line, column, Heading::of(part.trim_matches([' ', ','])))).collect::<Vec<_>>()
    };
    let parts: Vec<_> = cells.flat_map(parts).filter(|part| part.2.label.nature == Nature::Value).collect();
    let is_input = |heading: &Heading| heading.is_samples(Property::T) || heading.is_samples(Property::P);
    let down = parts.iter().find(|part| part.1 == side && is_input(&part.2))?;
    let other = if down.2.is_samples(Property::T) { Property::P } else { Property::T };
    let of_edge = Label::read(edge.text(start)).condition.filter(|condition| condition.property == other);
    let named = parts
        .iter()
        .find(|part| part.2.is_samples(other) && (part.1 >= start || part.0 == down.0 || part.2.label.unit.is_some()));
    let across =
        named.map(|part| part.2.clone()).or(of_edge.map(|own| Heading::of(&format!("{other} [{}]", own.unit.name))))?;
    let inside = parts
        .iter()
        .find(|part| part.2.label.property().is_some() && part.2.label.unit.is_some() && !is_input(&part.2))?;
    // 1, 2, 3 under a property's name are its repeats, unless the name goes on to say what they are.
    if counts && named.is_none_or(|named| named.1 < start && named.0 != down.0) {
        return None;
    }
    let top = named.map_or(down.0, |named| if named.1 >= start { named.0.min(down.0) } else { down.0 });
    let top = rows.iter().position(|row| row.line == top)?;
    let before = |column: usize| {
        let text = rows[top..=index].iter().map(|row| row.text(column)).find(|text| !text.is_empty());
        text.map_or(Heading::new(Stack::default()), Heading::of)
    };
    let columns: Vec<_> = (0..side).map(before).chain([down.2.clone()]).collect();
    let group = |column: usize| Group { columns: vec![column], condition: on_edge(edge, column) };
    let groups = Groups {
        headings: columns.iter().cloned().chain([across, inside.2.clone()]).collect(),
        shared: (0..start).collect(),
        all: (start..edge.width()).map(group).collect(),
    };
    let rows = rows[top..=index].to_vec();
    Some((
        Header { columns, rows, start: top, end: index + 1, numbering: None, fault: None, needed: search.needed() },
        groups,
    ))
}
