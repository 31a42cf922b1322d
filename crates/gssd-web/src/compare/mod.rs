//! A laboratory's file against the standard: its sheet, the results, the workbook and the protocol.

mod results;

use std::io::Read;

use gssd_figures::Protocol;
use gssd_lab::compare::{Comparison, Options, Rule, column_notes};
use gssd_lab::form::{Account, Input, Job, Preview, Reading, Table};
use gssd_lab::message::{Answer, Error, Result};
use gssd_lab::sheet::row::Row;
use gssd_lab::sheet::workbook::is_workbook;
use gssd_lab::sink::{Cell, Column, Sink};
use serde_json::{Value, json};

use crate::request::{Reply, Request, about_typing};
use crate::substance::Subject;
use crate::xlsx::Workbook;

const EVERY_PROPERTY: Job = Job::Comparison { wanted: Vec::new() };

/// The top of the user's sheet. It is shown even when the table in it can't be read yet.
pub fn sheet(request: &Request<'_>) -> Result<Value> {
    /// Enough to see what each column holds.
    const ROWS_UNDER_HEADER: usize = 12;
    /// A longer cell would push the other columns out of sight.
    const LONGEST_CELL: usize = 80;
    let reading = request.reading().and_then(Result::ok).filter(|reading| reading.check().is_ok()).unwrap_or_default();
    let Preview { sheets, rows, header, names } =
        Preview::of(request.file, &reading, &EVERY_PROPERTY, ROWS_UNDER_HEADER);
    let shortened = |text: &str| -> String {
        text.chars().take(LONGEST_CELL).chain(text.chars().nth(LONGEST_CELL).map(|_| '…')).collect()
    };
    let row = |(place, row): (usize, &Row)| json!({ "line": row.line, "isHeader": header.contains(&place), "cells": row.texts().map(shortened).collect::<Value>() });
    Ok(json!({ "sheets": sheets, "names": names, "rows": rows.iter().enumerate().map(row).collect::<Value>() }))
}

pub fn open_reading(request: &Request<'_>) -> Result<Value> {
    Ok(json!({ "reading": Reading::from_file(request.file).map_err(|cause| cause.at(request.text("fileName")))? }))
}

/// A file in memory, which reports the share of it that has been read.
struct Watched<'a> {
    rest: &'a [u8],
    length: usize,
    progress: &'a dyn Fn(f64),
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        (self.progress)(1.0 - self.rest.len() as f64 / self.length.max(1) as f64);
        self.rest.read(buffer)
    }
}

/// A comparison that has been run.
struct Done<S> {
    comparison: Comparison,
    account: Account,
    /// The whole reading, which would confirm it.
    reading: Reading,
    sink: S,
}

/// Runs the comparison, into the sink that `start` makes for its columns.
fn run<S: Sink>(
    request: &Request<'_>,
    subject: &Subject,
    start: impl FnOnce(&[Column]) -> S,
) -> Result<Done<S>, Error> {
    let (fluid, progress) = (&subject.fluid, request.progress);
    let given = request.reading().transpose()?.unwrap_or_default();
    // A text file's progress is counted in bytes as it is read. A workbook is read whole, so its rows are counted.
    let reader: Box<dyn Read> = match is_workbook(request.file) {
        true => Box::new(request.file),
        false => Box::new(Watched { rest: request.file, length: request.file.len(), progress }),
    };
    let name = request.text("fileName");
    let mut table = Table::open(name, Input::Bytes(reader), request.solver(fluid)?, &given, &EVERY_PROPERTY)?;
    if let Some(rows) = table.rows_in_memory() {
        table.watch(move |done| progress(done.map_or(1.0, |done| done as f64 / rows as f64)));
    }
    // Semicolons part the limits, since a comma may be a decimal mark.
    let limits = request.setting("limit").into_iter().flat_map(|all| all.split(';')).map(str::trim);
    let limits = limits.filter(|limit| !limit.is_empty()).map(String::from).collect();
    let rule = request.setting("rule").map(Rule::parse).transpose()?.unwrap_or_default();
    let options = Options { absolute: request.is_set("absolute"), units: None, limits, rule, keeps_rows: true };
    let mut comparison = Comparison::new(&table, &options)
        .map_err(|cause| about_typing(cause).within("the limit of error", "предел погрешности"))?;
    let mut sink = start(&comparison.columns(&table.form));
    comparison.run(&mut table, &mut sink, |answer: &Answer| format!("{} {}", answer.setting.name(), answer.value))?;
    Ok(Done { comparison, account: table.account(), reading: table.reading(), sink })
}

impl<S> Done<S> {
    /// What `write` makes of the comparison's protocol. The page takes its own verdict and tables from that too.
    fn with_protocol<T>(
        &self,
        request: &Request<'_>,
        subject: &Subject,
        write: impl FnOnce(&Protocol<'_>) -> T,
    ) -> Result<T> {
        Ok(write(&Protocol {
            fluid: &subject.fluid,
            is_built_in: subject.is_built_in,
            comparison: &self.comparison,
            account: &self.account,
            file: Some(request.file),
            conditions: &[
                request.conditions()?.stated(),
                subject.cautions.iter().map(|caution| caution.as_str().into()).collect(),
            ]
            .concat(),
            version: env!("CARGO_PKG_VERSION"),
            language: request.language(),
        }))
    }
}

/// For a job that needs only what the comparison itself keeps.
struct Discard;

impl Sink for Discard {
    fn cell(&mut self, _: Cell<'_>) {}

    fn end_row(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// The user's file's name, with `ending` in place of its extension.
fn name_with(request: &Request<'_>, ending: &str) -> String {
    let name = request.text("fileName");
    format!("{}-{ending}", name.rsplit_once('.').map_or(name, |parts| parts.0))
}

pub fn show(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let done = run(request, subject, |_| Discard)?;
    let mut shown = done.with_protocol(request, subject, |protocol| results::shown(request, protocol))?;
    (shown["heading"], shown["conditions"]) =
        (subject.heading(request.language()), request.stated_conditions()?.into());
    shown["reading"] = json!(done.reading);
    Ok(shown.into())
}

pub fn save_reading(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let name = name_with(request, request.language().say("reading.toml", "разметка.toml"));
    Ok(Reply::download(name, run(request, subject, |_| Discard)?.reading.to_toml()))
}

pub fn protocol(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let html = run(request, subject, |_| Discard)?.with_protocol(request, subject, |protocol| protocol.html())?;
    Ok(Reply::download(name_with(request, request.language().say("protocol.html", "протокол.html")), html))
}

pub fn workbook(request: &Request<'_>, subject: &Subject) -> Result<Reply, Error> {
    let (done, language) = (run(request, subject, Workbook::new)?, request.language());
    let account = done.with_protocol(request, subject, |protocol| results::account(request, protocol))?;
    let notes = [column_notes(language).map(String::from).into(), request.stated_conditions()?, account].concat();
    let name = name_with(request, language.say("comparison.xlsx", "сравнение.xlsx"));
    Ok(Reply::download(name, done.sink.finish(subject, language, notes)?))
}
