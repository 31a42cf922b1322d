//! The resolver, which makes a whole [`Reading`] from a survey and the rules' evidence.
//!
//! It fills the user's gaps in turn: the `inputs`, the `decimal` mark, the `measured` columns and the `uncertainties`, each
//! with its unit (`units`). Where several columns could have one role, the one that the rules object to least gets it, and
//! a tie is a question. Then the rules look at the draft. What they doubt is assumed or asked, unless the user has said it.

mod decimal;
mod frame;
mod inputs;
mod measured;
mod uncertainties;
mod units;

use gssd_core::Pair;

use super::reading::{Reading, Role};
use super::rows::{Body, Form};
use super::rules::{self, Draft, Evidence, Standing};
use super::survey::Survey;
use crate::message::Result;
use crate::notation::vocabulary::{Word, means};
use crate::sheet::row::Row;

pub struct Resolved {
    pub reading: Reading,
    pub form: Form,
    /// What the rules found in the header, the titles and the layout.
    pub evidence: Vec<Evidence>,
    /// What the first rows leave in doubt. The rows after them may add to it.
    pub of_rows: Vec<Evidence>,
    /// Whether any of the first rows has a state.
    pub has_states: bool,
}

/// The reading, or the first question that stands in its way.
pub fn resolve(survey: &Survey<'_>) -> Result<Resolved> {
    let resolved = examine(survey)?;
    match resolved.evidence.iter().find(|evidence| evidence.standing == Standing::Asked) {
        Some(question) => Err(question.message.clone()),
        None => Ok(resolved),
    }
}

/// A draft of the reading, with the evidence on it. Some of that may be questions.
pub fn examine(survey: &Survey<'_>) -> Result<Resolved> {
    let mut reading = Reading { columns: Vec::new(), inputs: Vec::new(), units: Vec::new(), ..survey.given.clone() };
    inputs::choose(survey, &mut reading)?;
    let frame = frame::of(survey, &reading, decimal::decide(survey, &reading)?);
    let mut form = Form::new(&reading, frame.clone())?;
    if survey.job.compares() {
        measured::choose(survey, &form, &mut reading)?;
        form = Form::new(&reading, frame.clone())?;
    }
    if *survey.job != (super::Job::States { with_uncertainty: false }) {
        uncertainties::choose(survey, &form, &mut reading)?;
    }
    for column in survey.columns().filter(|column| frame.extent.contains(column)) {
        let names_phases = form.pair == Pair::TP && means(survey.key(column), Word::Phase);
        let role = match survey.said[column].role {
            _ if reading.columns.iter().any(|own| own.number == Some(column + 1)) => continue,
            Some(role @ (Role::Ignored | Role::Phase)) => role,
            None if names_phases => Role::Phase,
            _ => Role::Carried,
        };
        reading.columns.push(survey.entry(column, role));
    }
    reading.columns.sort_by_key(|column| column.number);
    let form = Form::new(&reading, frame)?;

    let (mut body, mut below) = (Body::new(survey.header(), &form, survey.fluid()), survey.file.table.below.iter());
    let (mut rows, mut row) = (Vec::new(), Row::default());
    while let Some(inputs) =
        body.next(|row| Ok(below.next().map(|next| row.clone_from(next)).is_some()), &form, &mut row)?
    {
        rows.extend(inputs.is_ok().then(|| row.clone()));
    }
    let draft = Draft::new(survey, &reading, &form, rows);
    let mut evidence: Vec<_> = survey.file.table.evidence.iter().cloned().chain(rules::all(&draft)).collect();
    evidence.retain(|evidence| !evidence.is_settled_by(&survey.said));
    let (has_states, of_rows) = (draft.has_states(), body.evidence(&form));
    Ok(Resolved { reading, form, evidence, of_rows, has_states })
}
