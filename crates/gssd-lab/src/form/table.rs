//! A user's table, from opening it to its last row.

use std::ops::Range;

use gssd_core::{Pair, Property, Substance};

use super::body::Body;
use super::choice::{Choice, Job};
use super::field::{Field, Numbers};
use super::plan::{Echo, Form};
use super::reading::Reading;
use super::source::{Input, Source};
use super::states::{BLOCK, Block, Solved};
use super::survey::Survey;
use super::{account, inputs, marks, measured, uncertainties};
use crate::language::Language;
use crate::message::{Error, Message, Note, Result};
use crate::notation::number::Mark;
use crate::sheet::records::Separator;
use crate::sheet::row::Row;
use crate::sink::Dialect;
use crate::solver::{Solver, State};
use crate::tally::Tally;

/// A table that is ready to be read.
pub struct Table<'a> {
    pub form: Form,
    solver: Solver<'a>,
    source: Source<'a>,
    body: Body,
    /// As far as it is known before the rows are read.
    reading: Reading,
    watcher: Box<dyn FnMut(Option<u64>) + 'a>,
}

impl<'a> Table<'a> {
    /// Finds the table and gives each column its role. `name` is what messages call the file.
    pub fn open(name: &str, input: Input<'a>, solver: Solver<'a>, choice: &Choice, job: &Job) -> Result<Self> {
        Self::account_for(name, input, solver, choice, job).map_err(|cause| cause.at(name))
    }

    fn account_for(name: &str, input: Input<'a>, solver: Solver<'a>, choice: &Choice, job: &Job) -> Result<Self> {
        let (source, beginning) = Source::open(input, choice, job)?;
        let mut survey = Survey::new(beginning, choice, solver.fluid().molar_mass())?;
        let inputs::Inputs { pair, fields, is_saturation_table } = inputs::choose(&mut survey, job)?;
        let columns: Vec<_> = fields.iter().filter_map(|input| input.column()).collect();
        let decimal = marks::decide(&survey, &columns, source.separator, choice.decimal)?;
        let extent = extent(&survey, source.separator, decimal.mark);
        let names_phases = |&column: &usize| {
            pair == Pair::TP
                && survey.set_aside[column].is_none()
                && ["phase", "фаза"].contains(&&*survey.key(column).to_lowercase())
        };
        let mut form = Form {
            name: name.into(),
            pair,
            inputs: fields,
            measured: Vec::new(),
            is_saturation_table,
            dialect: dialect(&source, decimal.mark),
            phase_column: survey.columns().find(names_phases),
            numbers: Numbers { decimal, molar_mass: survey.surroundings.molar_mass },
            separator: source.separator,
            echoes: (0..extent.end).map(|column| echo(&survey, &fields, column)).collect(),
            extent,
        };
        uncertainties::relabel_bare_u(&mut survey, &form);
        if let Job::Comparison { wanted } = job {
            form.measured = measured::choose(&mut survey, &form, solver, wanted)?;
        }
        if *job != (Job::States { with_uncertainty: false }) {
            uncertainties::attach(&mut survey, &mut form, solver)?;
        }
        let reading = Reading { sheet: source.sheet.clone(), ..account::of_columns(&survey, &form, job) };
        let body =
            Body::new(survey.header.rows, survey.header.numbering.is_some(), matches!(job, Job::Comparison { .. }));
        Ok(Self { form, solver, source, body, reading, watcher: Box::new(drop) })
    }

    pub fn solver(&self) -> Solver<'a> {
        self.solver
    }

    /// Has `watcher` told the number of rows done from time to time, and `None` at the end.
    pub fn watch(&mut self, watcher: impl FnMut(Option<u64>) + 'a) {
        self.watcher = Box::new(watcher);
    }

    /// The number of rows that are left, if the whole file is in memory.
    pub fn rows_in_memory(&self) -> Option<u64> {
        self.source.rows_in_memory()
    }

    /// How the file was read. The lines of the data and the rows left out are known once it has been solved.
    pub fn reading(&self) -> Reading {
        let hidden = self.body.hidden_but_read.iter().map(|rows| {
            let lines = |language| rows.lines(language);
            Note::plain(Message::bilingual(
                format!("hidden in the sheet, and computed all the same: {}", lines(Language::English)),
                format!("скрыты на листе, но рассчитаны: {}", lines(Language::Russian)),
            ))
        });
        let captions = self.body.captions.join(", ");
        let captions = (!captions.is_empty()).then(|| Note::warning(Message::bilingual(
format!("the captions inside the table are not read ({captions}), so all its rows are taken for one substance and one kind of measurement"),
format!("подзаголовки внутри таблицы ({captions}) не учитываются: все строки отнесены к одному веществу"))));
        let notes =
            self.source.notes().chain(self.reading.notes.iter().cloned()).chain(hidden).chain(captions).collect();
        Reading { data: self.body.lines, left_out: self.body.left_out().collect(), notes, ..self.reading.clone() }
    }

    /// Hands each row to `visit`, which adds to the row's warnings and gives the cause if the row fails.
    /// `wanted` are the properties that it will ask for.
    pub fn solve(
        &mut self,
        wanted: impl IntoIterator<Item = Property>,
        mut visit: impl FnMut(&Solved<'_, 'a>, &mut Vec<String>) -> Result<Option<Message>, Error>,
    ) -> Result<Tally, Error> {
        let Self { form, solver, source, body, watcher, .. } = self;
        let (mut block, mut tally, mut warnings) = (Block::new(wanted), Tally::default(), Vec::new());
        loop {
            block.inputs.clear();
            while let Some(row) = block.rows.get_mut(block.inputs.len())
                && let Some(inputs) = body.next(source, form, row).map_err(|cause| cause.at(&form.name))?
            {
                block.inputs.push(inputs);
            }
            block.solve(form, *solver)?;
            for solved in block.solved(form) {
                warnings.clear();
                warnings.extend(solved.state.iter().flat_map(State::warnings).map(|warning| warning.name().to_owned()));
                warnings.extend(solved.phase_warning());
                let place = || format!("line {}", solved.row.line);
                match visit(&solved, &mut warnings)?.as_ref().or(solved.state.as_ref().err()) {
                    Some(cause) => tally.failed(cause, place),
                    None => tally.passed(&warnings, place),
                }
            }
            let is_done = block.inputs.len() < BLOCK;
            watcher((!is_done).then_some(tally.rows));
            if is_done {
                return Ok(tally);
            }
        }
    }
}

/// The output's name for a column. That of an input gets the unit that the user gave, if its header has none.
fn echo(survey: &Survey<'_>, inputs: &[Field; 2], column: usize) -> Echo {
    let heading = survey.header.columns.get(column);
    let key = heading.map(|heading| heading.stack.key.clone()).filter(|key| !key.is_empty());
    let key = key.unwrap_or_else(|| format!("column {}", column + 1));
    let unsaid = inputs.iter().find(|input| {
        input.column() == Some(column)
            && !input.bare
            && (survey.label(column).unit.is_none() || survey.choice.column_unit(column, input.property).is_some())
    });
    Echo {
        key: unsaid.map_or(key.clone(), |input| format!("{key} [{}]", input.unit.name)),
        is_quantity: heading.is_some_and(|heading| !heading.label.properties.is_empty()),
    }
}

fn dialect(source: &Source<'_>, mark: Mark) -> Dialect {
    match source.separator {
        Some(Separator::Byte(separator)) => Dialect { separator, mark, for_excel: source.foreign || separator == b';' },
        // Headers and causes have spaces in them, and cells may be empty.
        Some(Separator::Spaces(_)) => Dialect { separator: b'\t', mark, for_excel: source.foreign },
        None => Dialect { for_excel: true, ..Dialect::PLAIN },
    }
}

/// The columns that the table is in. Cells to the right of the header are remarks, unless a decimal comma or a space may
/// have split a cell in two.
fn extent(survey: &Survey<'_>, separator: Option<Separator>, mark: Mark) -> Range<usize> {
    let (named, rows) = (survey.header.columns.len(), survey.sample.iter());
    let end = match separator {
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
