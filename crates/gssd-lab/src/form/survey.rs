//! All that the rules and the resolver may look at: the long table's header and first rows, its titles, and what the user
//! has said. Nothing changes it once it is made.

use gssd_core::{Fluid, Property, Substance};
use gssd_text::{Sentence, say};

use super::header::{Header, Heading, names_quantities};
use super::reading::{ColumnReading, Job, Reading, Role};
use super::source::Beginning;
use crate::message::{Message, Result, quoted};
use crate::notation::assignment::{Assignment, Surroundings};
use crate::notation::figure::{split_concise, split_uncertainty};
use crate::notation::label::{Label, Nature};
use crate::notation::names;
use crate::notation::statement::{Statement, statements};
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;
use crate::sheet::row::{LONGEST_PROSE, Row};
use crate::solver::Solver;

/// A line of text beside the table's numbers: a title, a caption, a footnote, or a remark that every row has.
pub struct Title {
    /// `None` if it is on another sheet.
    pub line: Option<u64>,
    /// `line 3`, for a message.
    pub place: Sentence,
    pub cells: Vec<String>,
    pub text: String,
}

impl Title {
    pub fn statements(&self) -> Vec<Statement> {
        statements(&self.cells.join("\t").chars().take(LONGEST_PROSE).collect::<String>())
    }
}

pub struct Survey<'a> {
    pub file: Beginning,
    /// The first rows of data that can be seen.
    pub sample: Vec<Row>,
    pub titles: Vec<Title>,
    pub given: &'a Reading,
    /// What `given` says of each column, with the numbers that the columns have in this table.
    pub said: Vec<ColumnReading>,
    pub constants: Vec<Assignment>,
    pub surroundings: Surroundings,
    pub solver: Solver<'a>,
    pub job: &'a Job,
    /// For each column, whether any row of the sample has a number there.
    numeric: Vec<bool>,
}

impl<'a> Survey<'a> {
    pub fn new(mut file: Beginning, given: &'a Reading, solver: Solver<'a>, job: &'a Job) -> Result<Self> {
        let header = &mut file.table.header;
        header.fault.take().map_or(Ok(()), Err)?;
        let (sample, others): (Vec<_>, Vec<_>) = file.table.below.iter().cloned().partition(|row| header.is_data(row));
        // A workbook's cells to the right of its header are columns too.
        let widest =
            sample.iter().filter(|_| file.separator.is_none()).map(Row::width).fold(header.columns.len(), usize::max);
        header.columns.resize(widest, Heading::default());
        let (molar_mass, said) = (solver.fluid().molar_mass(), locate(header, given)?);
        let columns = 0..header.columns.len();
        let numeric: Vec<_> = columns.clone().map(|column| sample.iter().any(|row| row.has_number(column))).collect();
        let constants = given.assignments(molar_mass)?;
        let title = |sheet: &Option<String>, row: &Row| {
            let (line, name) = (row.line, quoted(sheet.as_deref().unwrap_or_default()));
            let place = if sheet.is_some() {
                say!("sheet {name}", "лист {name}")
            } else {
                say!("line {line}", "строка {line}")
            };
            Title {
                line: sheet.is_none().then_some(line),
                place,
                cells: row.filled().map(|cell| cell.1.into()).collect(),
                text: row.joined(),
            }
        };
        let own = file
            .table
            .above
            .iter()
            .chain(others.iter().filter(|row| !names_quantities(row)))
            .map(|row| title(&None, row));
        let of_every_row = columns
            .filter(|&column| !numeric[column] && said[column].role != Some(Role::Ignored))
            .filter_map(|column| {
                let first = sample.first().filter(|first| !first.is_blank(column))?;
                let cells = vec![header.columns[column].stack.key.clone(), first.text(column).into()];
                let is_constant = sample.iter().all(|row| row.text(column) == first.text(column));
                is_constant.then(|| Title {
                    text: Row::of_text(0, first.text(column)).joined(),
                    cells,
                    ..title(&None, first)
                })
            });
        let titles =
            own.chain(file.remote_titles.iter().map(|(sheet, row)| title(sheet, row))).chain(of_every_row).collect();
        let surroundings = given.surroundings(molar_mass)?;
        let mut survey = Self { file, sample, titles, given, said, constants, surroundings, solver, job, numeric };
        for column in survey.columns() {
            if let Some(label) = survey.by_cells_and_neighbours(column) {
                survey.file.table.header.columns[column].label = label;
            }
        }
        Ok(survey)
    }

    /// The label of a column whose header alone would mislead.
    fn by_cells_and_neighbours(&self, column: usize) -> Option<Label> {
        let label = self.label(column);
        // The header is like `ρ ± U`, and each cell holds both.
        if label.nature != Nature::Value && self.has_uncertainties_in_cells(column) {
            return Some(Label {
                nature: Nature::Value,
                doubtful: label.doubtful && label.unit.is_none(),
                ..label.clone()
            });
        }
        // `u, m/s` is the speed of sound, unless another column is.
        let is_speed = |other| self.label(other).is_value_of(Property::W);
        if label.nature == Nature::Scatter
            && label.property() == Some(Property::W)
            && !label.is_named()
            && !self.columns().any(is_speed)
        {
            return Some(Label { nature: Nature::Value, ..label.clone() });
        }
        // A laboratory system writes `Result` and then `Unit`.
        let beside =
            self.sample.first().map(|first| first.text(column + 1)).filter(|unit| Unit::identify(unit).is_some());
        // Under any other header, `MK` is someone's initials.
        let heads_units =
            || self.label(column + 1).words.iter().all(|word| matches!(word, Word::Harmless | Word::Measured));
        if let Some(unit) = beside.filter(|&unit| {
            label.properties.is_empty()
                && (column + 1 == self.columns().end || heads_units())
                && self.sample.iter().all(|row| row.text(column + 1) == unit && row.has_number(column))
        }) {
            return Some(Label::read_stack(
                &[&self.header().columns[column].stack.cells[..], &[unit.into()]].concat(),
                None,
            ));
        }
        // A bare `U` after the values that the job needs is their uncertainty, and not an energy.
        let is_value = |&other: &usize| self.label(other).is_value() && self.key(other) != "U";
        let needed = if self.job.compares() { 3 } else { 2 };
        let is_named = self.given.inputs.iter().any(|name| names::property(name) == Ok(Property::U));
        let is_uncertainty = self.key(column) == "U"
            && label.is_value_of(Property::U)
            && !is_named
            && !matches!(self.said[column].role, Some(Role::Input | Role::Measured))
            && (0..column).any(|before| is_value(&before))
            && self.columns().filter(is_value).count() + self.constants.len() >= needed;
        is_uncertainty.then(|| Label { nature: Nature::Uncertainty, ..Label::default() })
    }

    pub fn fluid(&self) -> &Fluid {
        self.solver.fluid()
    }

    pub fn header(&self) -> &Header {
        &self.file.table.header
    }

    pub fn label(&self, column: usize) -> &Label {
        &self.header().columns[column].label
    }

    pub fn key(&self, column: usize) -> &str {
        &self.header().columns[column].stack.key
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.header().columns.len()
    }

    /// Whether the user has left the column's role to be found.
    pub fn is_free(&self, column: usize) -> bool {
        self.said[column].role.is_none()
    }

    /// The columns that the user has given `role`, for `property`.
    pub fn said_to_be(&self, role: Role, property: Property) -> Vec<usize> {
        self.columns()
            .filter(|&column| (self.said[column].role, self.said[column].property) == (Some(role), Some(property)))
            .collect()
    }

    /// The free columns that may hold values of `property`.
    pub fn values_of(&self, property: Property) -> Vec<usize> {
        self.columns().filter(|&column| self.is_free(column) && self.label(column).is_value_of(property)).collect()
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.numeric[column]
    }

    /// Whether its cells are like `866.9 ± 0.1` or `866.9(1)`.
    pub fn has_uncertainties_in_cells(&self, column: usize) -> bool {
        let has_both = |text: &str| {
            split_uncertainty(text).is_some_and(|parts| !parts.0.is_empty()) || split_concise(text).is_some()
        };
        self.sample.iter().any(|row| has_both(row.text(column)) && row.has_number(column))
    }

    pub fn is_hidden(&self, column: usize) -> bool {
        !self.file.table.layout.moves_columns()
            && !self.file.table.is_turned
            && self.file.hidden_columns.iter().any(|hidden| hidden.contains(&column))
    }

    /// What an answer calls `column`: its number, unless the layout has changed the numbers.
    pub fn pointer(&self, column: usize) -> String {
        let name = self.header().name(column).filter(|_| self.file.table.layout.moves_columns());
        name.unwrap_or_else(|| (column + 1).to_string())
    }

    /// The answer that gives `columns` to `property`: `rho=3,rho=4`.
    pub fn assign(&self, property: Property, columns: &[usize]) -> String {
        columns.iter().map(|&column| format!("{property}={}", self.pointer(column))).collect::<Vec<_>>().join(",")
    }

    /// The start of the reading of `column` in `role`.
    pub fn entry(&self, column: usize, role: Role) -> ColumnReading {
        ColumnReading {
            number: Some(column + 1),
            header: self.header().name(column),
            role: Some(role),
            ..ColumnReading::default()
        }
    }

    /// Puts the name of `column` in front of a message about it.
    pub fn about(&self, column: usize, message: Message) -> Message {
        let name = self.list([column]);
        message.within(&format!("column {name}"), &format!("столбец {name}"))
    }

    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        list(self.header(), columns)
    }

    /// The question which of `columns` holds the measurements of `property`.
    pub fn which_is_measured(&self, property: Property, columns: &[usize]) -> Sentence {
        let (name, all) = (property.name(), self.list(columns.iter().copied()));
        say!(
            "the measured {name} could be any of {all}",
            "измеренная величина {name} может быть в любом из столбцов: {all}"
        )
    }
}

/// Columns as messages name them: `t, °C` (1).
fn list(header: &Header, columns: impl IntoIterator<Item = usize>) -> String {
    const MOST_LISTED: usize = 20;
    let one = |column: usize| format!("{} ({})", quoted(&header.columns[column].stack.key), column + 1);
    columns.into_iter().take(MOST_LISTED).map(one).collect::<Vec<_>>().join(", ")
}

/// What `given` says of each column of `header`. A saved reading must account for every column that has a header.
fn locate(header: &Header, given: &Reading) -> Result<Vec<ColumnReading>> {
    let (names, is_saved): (Vec<_>, _) = (header.columns.iter().map(Heading::names).collect(), given.format.is_some());
    let misfit = |cause: Sentence| match is_saved {
        true => {
            say!("it doesn't fit the saved reading: {cause}", "бланк не подходит к сохранённой разметке: {cause}"; cause)
        }
        false => cause,
    };
    let mut places = Vec::new();
    for (index, entry) in given.columns.iter().enumerate() {
        let among = |count: usize| -> Vec<_> {
            (0..names.len())
                .filter(|&column| entry.is_at(column, names[column].iter().take(count).map(String::as_str)))
                .collect()
        };
        // A whole header outranks a key, and that outranks one cell of a header. Only a typed name may be such a part.
        let counts = if entry.number.is_some() { &[1][..] } else { &[1, 2, usize::MAX] };
        let found = counts.iter().map(|&count| among(count)).find(|found| !found.is_empty()).unwrap_or_default();
        // Columns with one header are told apart by their order, or else by their numbers.
        let twins = |entries: &[ColumnReading]| {
            entries.iter().filter(|other| other.header == entry.header && other.number.is_some()).count()
        };
        let by_order =
            found.get(twins(&given.columns[..index])).filter(|_| is_saved && twins(&given.columns) == found.len());
        let by_number = found.iter().find(|&&column| entry.number == Some(column + 1));
        let (pointer, all) = (entry.pointer(), list(header, 0..names.len()));
        places.push(match (&found[..], by_order.or(by_number)) {
            ([column], _) | (_, Some(column)) => Some(*column),
            _ if is_saved
                && entry.number.is_some()
                && matches!(entry.role, Some(Role::Carried | Role::Ignored))
                && found.is_empty() =>
            {
                None
            }
            ([], _) => Err(misfit(say!(
                "there is no column {pointer}; the columns are {all}",
                "нет столбца {pointer}; есть {all}"
            )))?,
            _ => {
                let found = list(header, found);
                Err(misfit(say!(
                    "{pointer} could be {found}: choose by number",
                    "{pointer} может означать {found}: укажите номер"
                )))?
            }
        });
    }
    let mut said = vec![ColumnReading::default(); names.len()];
    let moved = |number: &usize| {
        given.columns.iter().zip(&places).find(|found| found.0.number == Some(*number))?.1.map(|column| column + 1)
    };
    for (entry, column) in given.columns.iter().zip(&places).filter_map(|(entry, column)| Some((entry, (*column)?))) {
        let earlier = &said[column];
        let is_same = entry.role.is_none() || (entry.role, entry.property) == (earlier.role, earlier.property);
        said[column] = match is_same && earlier.role.is_some() {
            true => ColumnReading { unit: entry.unit.clone().or(earlier.unit.clone()), ..earlier.clone() },
            false => ColumnReading { of: entry.of.iter().filter_map(moved).collect(), ..entry.clone() },
        };
    }
    let is_by_header = given.columns.iter().any(|entry| entry.header.is_some());
    let is_new = |&column: &usize| {
        (said[column].role.is_none() || !is_by_header) && header.name(column).is_some_and(|name| !name.is_empty())
    };
    let new = list(header, (0..names.len()).filter(is_new));
    if is_saved && !new.is_empty() {
        return Err(misfit(say!(
            "the reading lacks {new}; add it there, or save a new reading",
            "в разметке нет столбца {new}; добавьте его туда или сохраните новую разметку"
        ))
        .into());
    }
    Ok(said)
}
