//! A user's table, from opening it to its last row.

use std::collections::VecDeque;

use gssd_core::{Property, Substance};
use gssd_text::say;

use super::account::Account;
use super::layout::Layout;
use super::questions::Inquiry;
use super::reading::{Job, Reading};
use super::resolve::{Resolved, resolve};
use super::rows::{BLOCK, Block, Body, Form, Solved};
use super::rules::{Assumption, Evidence, Standing};
use super::saved::{FORMAT, Purpose};
use super::source::{Input, Rows, Source};
use super::survey::Survey;
use crate::message::{Error, Message, Note, Result, quoted};
use crate::sheet::row::Row;
use crate::solver::{Solver, State};
use crate::tally::Tally;

/// The cells that may be looked at, over all the trials of a form's answers.
const PATIENCE: usize = 300_000;

/// A table that is ready to be read.
pub struct Table<'a> {
    pub form: Form,
    solver: Solver<'a>,
    stream: Stream<'a>,
    body: Body,
    reading: Reading,
    /// What the rules found before the rows were read, and the account as far as it was known then.
    evidence: Vec<Evidence>,
    account: Account,
    /// Whether anything was assumed by the first rows. The later ones may still add an assumption.
    is_provisional: bool,
    watcher: Box<dyn FnMut(Option<u64>) + 'a>,
}

/// The rows of the long table.
struct Stream<'a> {
    rows: Rows<'a>,
    /// `None` if the sheet's rows are the table's already.
    layout: Option<Layout>,
    unfolded: VecDeque<Row>,
    /// The lines from the first under the header to the last that the user chose.
    lines: std::ops::RangeInclusive<u64>,
    /// The first row past those lines.
    beyond: Option<Row>,
}

impl Stream<'_> {
    #[inline]
    fn next(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            if let Some(unfolded) = self.unfolded.pop_front() {
                *row = unfolded;
                return Ok(true);
            } else if self.beyond.is_some() || !self.rows.next(row)? {
                return Ok(false);
            } else if row.line > *self.lines.end() {
                self.beyond = Some(row.clone());
            } else if row.line >= *self.lines.start() {
                let Some(layout) = &mut self.layout else { return Ok(true) };
                layout.unfold(row, &mut self.unfolded);
            }
        }
    }
}

impl<'a> Table<'a> {
    /// Finds the table, and fills the gaps in what the user has `given`. `name` is what messages call the file.
    pub fn open(name: &str, input: Input<'a>, solver: Solver<'a>, given: &Reading, job: &Job) -> Result<Self, Error> {
        let in_file = |cause: Message| cause.at(name);
        given.check().and_then(|()| given.check_purpose(job))?;
        let mut source = Source::open(input, given).map_err(in_file)?;
        let (mut cells, first) = (0, source.begin(given, job));
        let first = first.inspect(|file| cells = file.table.below.iter().map(Row::width).sum());
        let (survey, resolved) = match first
            .and_then(|file| Survey::new(file, given, solver, job))
            .and_then(|survey| Ok((resolve(&survey)?, survey)))
        {
            Ok((resolved, survey)) => (survey, resolved),
            Err(refusal) if refusal.answers.is_empty() => return Err(in_file(refusal).into()),
            Err(question) => {
                let attempt = |reading: &Reading| {
                    Ok(resolve(&Survey::new(source.begin(reading, job)?, reading, solver, job)?)?.has_states)
                };
                let questions =
                    Inquiry { attempt, patience: PATIENCE / cells.max(1000) }.questions(given.clone(), question);
                return Err(Error::Asked(questions.into_iter().map(in_file).collect()));
            }
        };
        let Resolved { reading, form, evidence, of_rows, .. } = resolved;
        let account = Account::of_columns(name, &survey, &reading, &form);
        let (table, chosen) = (survey.file.table, given.lines()?);
        let stream = if table.is_turned {
            Stream {
                rows: Rows::Held(table.below.into_iter()),
                layout: None,
                unfolded: VecDeque::new(),
                lines: 0..=u64::MAX,
                beyond: None,
            }
        } else {
            let above = table.header.rows.last().or(table.above.last()).map_or(0, |row| row.line);
            let (rows, layout) = (
                source.into_rows(survey.file.sheet.as_deref()),
                Some(table.layout).filter(|layout| !layout.is_plain()),
            );
            Stream {
                rows,
                layout,
                unfolded: VecDeque::new(),
                lines: (above + 1).max(*chosen.start())..=*chosen.end(),
                beyond: None,
            }
        };
        let is_provisional = evidence.iter().chain(&of_rows).any(|evidence| is_open(evidence, given));
        let (body, reading) =
            (Body::new(&table.header, &form, solver.fluid()), Reading { purpose: Some(Purpose::of(job)), ..reading });
        Ok(Self { form, solver, stream, body, reading, evidence, account, is_provisional, watcher: Box::new(drop) })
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
        if let Rows::Held(rows) = &self.stream.rows { Some(rows.len() as u64) } else { None }
    }

    fn all_evidence(&self) -> Vec<Evidence> {
        // Lines that were chosen for one form may cut the next one's table short.
        let cut = self
            .stream
            .beyond
            .iter()
            .filter(|row| self.form.fields().all(|field| self.form.typed(row, field).is_ok()))
            .map(|row| {
                let (line, text) = (row.line, quoted(&row.joined()));
                let message = say!(
                    "the table goes on past the lines that are read: line {line} is {text}",
                    "таблица продолжается за выбранными строками: в строке {line} — {text}"
                );
                let standing = if self.reading.format.is_some() { Standing::Assumed } else { Standing::Warning };
                Evidence::new(standing, message).named("more-rows").about(&row.joined())
            });
        self.evidence.iter().cloned().chain(self.body.evidence(&self.form)).chain(cut).collect()
    }

    /// The whole reading, to be saved once the rows are solved. It confirms all that was assumed.
    pub fn reading(&self) -> Reading {
        let confirmed = self
            .all_evidence()
            .iter()
            .filter(|evidence| evidence.standing > Standing::Note)
            .filter_map(Evidence::key)
            .collect();
        Reading { format: Some(FORMAT), confirmed, coverage: None, ..self.reading.clone() }
    }

    /// How the file was read. The lines of the data and the rows left out are known once it has been solved.
    pub fn account(&self) -> Account {
        let mut account =
            Account { data: self.body.lines, left_out: self.body.left_out.clone(), ..self.account.clone() };
        account.notes.splice(..0, self.stream.rows.note());
        for evidence in self.all_evidence() {
            match evidence.standing {
                Standing::Note => account.notes.push(Note::plain(evidence.message)),
                Standing::Warning => account.notes.push(Note::warning(evidence.message)),
                _ if is_open(&evidence, &self.reading) => {
                    account.assumed.push(Assumption {
                        message: evidence.message,
                        column: evidence.column.map(|column| column + 1),
                    });
                }
                _ => {
                    let text = evidence.message.sentence();
                    account.chosen.push(say!("confirmed that {text}", "подтверждено, что {text}"; text));
                }
            }
        }
        let lines = &self.body.hidden_but_read;
        let hidden = (lines.count > 0).then(|| say!("hidden in the sheet, and computed all the same: {lines}", "скрыты на листе, но рассчитаны: {lines}"; lines));
        account.notes.extend(hidden.map(Note::plain));
        account
    }

    /// Hands each row to `visit`, which adds to the row's warnings and gives the cause if the row fails.
    /// `wanted` are the properties that it will ask for.
    pub fn solve(
        &mut self,
        wanted: impl IntoIterator<Item = Property>,
        mut visit: impl FnMut(&Solved<'_, 'a>, &mut Vec<String>) -> Result<Option<Message>, Error>,
    ) -> Result<Tally, Error> {
        let Self { form, solver, stream, body, watcher, account, reading, is_provisional, .. } = self;
        let (mut block, mut tally, mut warnings) = (Block::new(wanted), Tally::default(), Vec::new());
        loop {
            block.inputs.clear();
            while let Some(row) = block.rows.get_mut(block.inputs.len())
                && let Some(inputs) =
                    body.next(|row| stream.next(row), form, row).map_err(|cause| cause.at(&account.file))?
            {
                block.inputs.push(inputs);
            }
            *is_provisional = *is_provisional || body.evidence(form).iter().any(|evidence| is_open(evidence, reading));
            block.solve(form, *solver)?;
            for solved in block.solved(form) {
                warnings.clear();
                // A CSV file has room for nothing but its rows, so each row says this.
                warnings.extend(is_provisional.then(|| Table::PROVISIONAL.to_owned()));
                warnings.extend(solved.state.iter().flat_map(State::warnings).map(|warning| warning.name().to_owned()));
                warnings.extend(solved.phase_warning());
                let place = || format!("line {}", solved.row.line);
                let placed = |error| match error {
                    Error::Refused(cause) => Error::Refused(cause.at(format!("{}, {}", account.file, place()))),
                    other => other,
                };
                match visit(&solved, &mut warnings).map_err(placed)?.as_ref().or(solved.state.as_ref().err()) {
                    Some(cause) => tally.failed(cause, place),
                    None => tally.passed(&warnings[usize::from(*is_provisional)..], place),
                }
            }
            let is_done = block.inputs.len() < BLOCK;
            watcher((!is_done).then_some(tally.rows));
            if is_done {
                return Ok(tally);
            }
        }
    }

    /// The warning that every row has while the reading rests on an assumption.
    pub const PROVISIONAL: &'static str = "provisional";
}

/// Whether `evidence` is an assumption that the user has not confirmed.
fn is_open(evidence: &Evidence, given: &Reading) -> bool {
    evidence.standing == Standing::Assumed && evidence.key().is_none_or(|key| !given.confirmed.contains(&key))
}
