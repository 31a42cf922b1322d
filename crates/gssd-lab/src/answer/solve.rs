//! From typed inputs to the findings on one state.

use gssd_core::{Property, Substance};

use super::findings::{Findings, Question};
use crate::message::Message;
use crate::notation::assignment::Assignment;
use crate::notation::names;
use crate::quantity::{self, Quantity, System, USUAL};
use crate::solver::{Solver, explain};

/// What an answer is to show.
#[derive(Clone, Copy)]
pub struct Wanted<'t> {
    /// The names of the quantities. With none, the usual ones are shown.
    pub names: &'t [String],
    pub system: System,
}

pub enum Unanswered {
    /// The question can't be read.
    Refused(Message),
    /// The question was understood, and has no answer.
    NoState(Message),
}

impl From<Message> for Unanswered {
    fn from(message: Message) -> Self {
        Self::Refused(message)
    }
}

/// The state with the inputs `a` and `b`, in either order.
pub fn state<'f>(solver: Solver<'f>, [a, b]: [Assignment; 2], wanted: Wanted<'_>) -> Result<Findings<'f>, Unanswered> {
    let (pair, inputs) = names::arrange((a.property, a), (b.property, b))?;
    if inputs[1].property == Property::Q && inputs[1].uncertainty.is_some() && [0.0, 1.0].contains(&inputs[1].si()) {
        return Err(Unanswered::Refused(Message::bilingual(
            "q can have an uncertainty only in a two-phase state, between 0 and 1",
            "неопределённость степени сухости можно задать только в двухфазном состоянии, между 0 и 1",
        )));
    }
    let mut quantities = quantity::choose(wanted.names, USUAL, solver.fluid())?;
    for property in pair.properties().into_iter().rev().map(Quantity::Property) {
        if !quantities.contains(&property) {
            quantities.insert(0, property);
        }
    }
    let (typed, bare) = (inputs.map(|input| (input.number, input.unit)), inputs.map(|input| input.bare));
    let state = solver.at(pair, inputs[0].si(), inputs[1].si());
    let state = state.map_err(|error| Unanswered::NoState(explain(error, solver, pair, typed, bare)))?;
    let spreads = inputs
        .iter()
        .any(|input| input.uncertainty.is_some())
        .then(|| inputs.map(|input| input.uncertainty.unwrap_or(0.0)));
    let question = Question { pair, spreads, system: wanted.system, insists: !wanted.names.is_empty() };
    Ok(Findings::new(question, state, &quantities))
}
