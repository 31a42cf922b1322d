//! A T or a p that has no column, and stands in captions or in a title: `t = 20 °C`. It gets a column at the table's end.

use gssd_core::Property;
use gssd_text::say;

use super::groups::Groups;
use super::is_settled;
use crate::form::header::{Header, Heading, Search};
use crate::form::rules::Evidence;
use crate::message::quoted;
use crate::notation::assignment::ATMOSPHERE;
use crate::notation::label::Nature;
use crate::notation::statement::{IN_CAPTIONS, Statement, statements};
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;
use crate::notation::words::unaccounted;
use crate::rounding::given;
use crate::sheet::row::{Content, Row};

#[derive(Clone, Default)]
pub struct Captions {
    /// The number of columns that the table has before those that are added.
    width: usize,
    added: Vec<Added>,
}

#[derive(Clone)]
struct Added {
    /// `None` for the atmosphere's pressure, which no caption changes.
    property: Option<Property>,
    unit: Unit,
    /// The value in force for each group of columns, in `unit`.
    values: Vec<Option<f64>>,
}

impl Captions {
    /// Finds what the rows `above` and `below` the header state and the table lacks, and adds its columns to `header`.
    pub fn find(
        header: &mut Header,
        groups: Option<&Groups>,
        [above, below]: [&[Row]; 2],
        search: Search<'_>,
        evidence: &mut Vec<Evidence>,
    ) -> Self {
        let widest = below.iter().filter(|row| groups.is_none() && header.is_data(row)).map(Row::width);
        let mut captions = Self { width: widest.fold(header.columns.len(), usize::max), added: Vec::new() };
        let count = groups.map_or(1, |groups| groups.all.len());
        let last_data =
            below.iter().rposition(|row| !is_caption(row) && row.filled().any(|cell| row.has_number(cell.0)));
        let inside = || below[..last_data.unwrap_or(0)].iter().filter(|row| is_caption(row));
        let is_value =
            |heading: &&Heading| heading.label.nature == Nature::Value && !heading.label.properties.is_empty();
        let lacks_inputs = search.job.compares() || header.columns.iter().filter(is_value).count() < search.wanted;
        for property in [Property::T, Property::P] {
            if !lacks_inputs
                || is_settled(search.reading, property)
                || header.columns.iter().any(|own| own.is_samples(property))
            {
                continue;
            }
            let of_sample = |row: &'_ Row| {
                statements(&row.joined())
                    .into_iter()
                    .filter(move |found| found.property == property && found.is_of_sample())
            };
            let titles: Vec<_> = above.iter().flat_map(|row| of_sample(row).map(move |found| (row, found))).collect();
            let is_caption_of_first =
                |(row, _): &&(&Row, Statement)| above.last().is_some_and(|last| last.line == row.line);
            let inner = inside().flat_map(of_sample).next();
            // Beside a column of the room's, or beside another value, a title's is a question.
            let is_alone = titles
                .iter()
                .all(|title| title.1.si() == titles[0].1.si() || (count > 1 && is_caption_of_first(&title)))
                && !header.columns.iter().filter(is_value).any(|own| own.label.property() == Some(property));
            let title =
                titles.last().filter(|title| if inner.is_some() { is_caption_of_first(title) } else { is_alone });
            let Some(unit) = title.map(|title| &title.1).or(inner.as_ref()).map(|found| found.unit) else { continue };
            let mut added = Added { property: Some(property), unit, values: vec![None; count] };
            title.into_iter().for_each(|title| _ = added.take(title.0, groups));
            captions.add(header, added, format!("{property} [{}]", unit.name));
            let name = property.name();
            evidence.push(
                match title.filter(|title| inner.is_none() && !title.1.is_plainly_an_input(&title.0.joined())) {
                    None => Evidence::note(say!(
                        "{name} is taken from the table's captions",
                        "величина {name} взята из подписей к таблице"
                    )),
                    Some((row, _)) => {
                        let (line, text) = (row.line, quoted(&row.joined()));
                        Evidence::assumed(say!(
                            "no column has {name}, so it is taken from line {line}, {text}",
                            "столбца {name} нет, поэтому значение взято из строки {line}: {text}"
                        ))
                        .named("input-from-title")
                        .about(&row.joined())
                    }
                },
            );
        }
        let is_gauge = header.columns.iter().any(|own| own.label.is_gauge() && own.label.nature == Nature::Value)
            || search.reading.unit(Property::P).is_some_and(|unit| unit.gauge);
        let has_other =
            |own: &Heading| own.label.is_atmosphere() || (own.is_samples(Property::P) && own.label.has(Word::Absolute));
        let is_atmosphere = |found: &Statement| {
            found.property == Property::P
                && found.is_ambient()
                && !found.is_interval
                && ATMOSPHERE.contains(&found.si())
        };
        let titles = above.iter().chain(below.iter().filter(|row| !header.is_data(row)));
        if is_gauge
            && search.reading.atmosphere.is_none()
            && !header.columns.iter().any(has_other)
            && let [(line, found)] = &titles
                .flat_map(|row| {
                    statements(&row.joined()).into_iter().filter(is_atmosphere).map(|found| (row.line, found))
                })
                .collect::<Vec<_>>()[..]
        {
            let added = Added { property: None, unit: found.unit, values: vec![Some(found.number); count] };
            captions.add(header, added, format!("p atmospheric [{}]", found.unit.name));
            evidence.push(Evidence::note(say!(
                "the atmosphere's pressure is taken from line {line}",
                "атмосферное давление взято из строки {line}"
            )));
        }
        captions
    }

    fn add(&mut self, header: &mut Header, added: Added, heading: String) {
        header.columns.resize(self.width + self.added.len(), Heading::default());
        header.columns.push(Heading::of(&heading));
        self.added.push(added);
    }

    pub fn is_idle(&self) -> bool {
        self.added.is_empty()
    }

    /// Puts in force what `row` states, if it is a caption. It is true if the row says nothing else, and so is used up.
    pub fn take(&mut self, row: &Row, groups: Option<&Groups>) -> bool {
        if self.is_idle() || !is_caption(row) {
            return false;
        }
        let taken: usize = self.added.iter_mut().map(|added| added.take(row, groups)).sum();
        taken > 0 && taken == statements(&row.joined()).len() && unaccounted(&row.joined(), IN_CAPTIONS).is_empty()
    }

    /// `row` with the values that are in force for its `group`.
    pub fn appended(&self, mut row: Row, group: usize) -> Row {
        for (column, added) in (self.width..).zip(&self.added) {
            // A row that is too wide gets no value, and so fails.
            added.values[group]
                .into_iter()
                .for_each(|value| _ = row.put(column, &given(value), Content::Number(value)));
        }
        row
    }
}

impl Added {
    /// Takes the values that `row` states, and gives their number. Of several, each is for the group that it stands over.
    fn take(&mut self, row: &Row, groups: Option<&Groups>) -> usize {
        let is_own = |found: &Statement| Some(found.property) == self.property && found.is_of_sample();
        let values = |text: &str| statements(text).into_iter().filter(is_own).collect::<Vec<_>>();
        let value = |found: &Statement| (found.unit.gauge == self.unit.gauge).then(|| self.unit.express(found.si()));
        let all = values(&row.joined());
        let over = |columns: &[usize]| columns.iter().find_map(|&column| value(values(row.own_text(column)).first()?));
        self.values = match (&all[..], groups) {
            ([], _) => return 0,
            ([only], _) if self.values.windows(2).all(|two| two[0] == two[1]) => vec![value(only); self.values.len()],
            (_, Some(groups)) => groups.all.iter().map(|group| over(&group.columns)).collect(),
            (_, None) => vec![None],
        };
        all.len()
    }
}

/// Whether `row` is a line of text, or a name with its number, and not a row of numbers.
fn is_caption(row: &Row) -> bool {
    let is_plain_number = |cell: &(usize, &str)| row.has_number(cell.0) && !cell.1.contains(char::is_alphabetic);
    match row.filled().filter(is_plain_number).count() {
        0 => row.filled().count() == 1 || !row.filled().all(|cell| row.has_number(cell.0)),
        1 => row.filled().count() <= 3 && row.filled().next().is_some_and(|first| !row.has_number(first.0)),
        _ => false,
    }
}
