//! All that `state` and `sat` say of one state, gathered once for both the text and the JSON.

mod json;
mod text;

use gssd_core::internal;
use gssd_lab::quantity::{Quantity, System};
use gssd_lab::results::CROSSES_SATURATION;
use gssd_lab::solver::State;
use gssd_substances::{Budget, Error, Pair, Phase, Property, Uncertainty};
pub use json::with_substance;
pub use text::notes;

use crate::messages::say;

pub struct Question {
    pub pair: Pair,
    /// The expanded uncertainties of the pair, in SI, if the user gave any.
    pub spreads: Option<[f64; 2]>,
    pub system: System,
    /// The user named the quantities, so one that is missing is a failure.
    pub insists: bool,
}

/// What is known of a value's uncertainty.
#[derive(Clone)]
enum Spread {
    /// An input: the user's own, in SI.
    Given(f64),
    Standard(Uncertainty),
    Combined(Budget),
    /// Why there is none.
    Absent(String),
}

#[derive(Clone)]
struct Line {
    quantity: Quantity,
    is_input: bool,
    /// In SI.
    value: Result<f64, Error>,
    spread: Spread,
}

pub struct Findings<'a> {
    question: &'a Question,
    state: State<'a>,
    lines: Vec<Line>,
}

impl<'a> Findings<'a> {
    pub fn new(question: &'a Question, state: State<'a>, quantities: &[Quantity]) -> Self {
        let line = |&quantity: &Quantity| {
            let input = question.pair.properties().iter().position(|&input| quantity.property() == Some(input));
            let spread = match (quantity.property(), question.spreads, input) {
                (None, ..) => Ok(Spread::Absent(internal::NOT_GIVEN.into())),
                (_, Some(spreads), Some(input)) => Ok(Spread::Given(spreads[input])),
                (Some(property), Some(spreads), None) => {
                    state.budget(property, question.pair, spreads).map(Spread::Combined)
                }
                (Some(property), None, _) => state.uncertainty(property).map(Spread::Standard),
            };
            let spread = spread.unwrap_or_else(|error| Spread::Absent(reason(error)));
            Line { quantity, is_input: input.is_some(), value: quantity.at(&state), spread }
        };
        Self { question, state, lines: quantities.iter().map(line).collect() }
    }

    /// The findings on only some of the quantities.
    pub fn part(&self, keeps: impl Fn(Quantity) -> bool) -> Self {
        Self { lines: self.lines.iter().filter(|line| keeps(line.quantity)).cloned().collect(), ..*self }
    }

    /// Whether something that was asked for by name doesn't exist.
    pub fn lacks_an_answer(&self) -> bool {
        self.question.insists && self.missing().next().is_some()
    }

    /// The values that don't exist. That a single phase has no quality goes without saying.
    fn missing(&self) -> impl Iterator<Item = (&Line, Error)> {
        let lines = self.lines.iter().filter(|line| line.quantity.property() != Some(Property::Q));
        lines.filter_map(|line| Some((line, line.value.err()?)))
    }

    fn crosses_saturation(&self) -> bool {
        // Any property's budget knows, whether or not that property is shown.
        let crosses = |spreads, property| {
            self.state.budget(property, self.question.pair, spreads).is_ok_and(|budget| budget.crosses_saturation())
        };
        self.state.phase() != Phase::TwoPhase
            && self
                .question
                .spreads
                .is_some_and(|spreads| crosses(spreads, Property::Rho) || crosses(spreads, Property::Cp))
    }
}

/// Why there is no uncertainty, without the name of the property, which is the same for many.
pub fn reason(error: Error) -> String {
    internal::why_no_uncertainty(error).map_or_else(|| error.in_standard_units().to_string(), String::from)
}

/// Each warning's name and sentence, once.
fn warnings(all: &[&Findings<'_>]) -> Vec<(&'static str, String)> {
    let applies =
        |warning: &&gssd_substances::Warning| all.iter().any(|findings| findings.state.status().has(**warning));
    let own = gssd_substances::Warning::ALL.iter().filter(applies).map(|warning| (warning.name(), warning.to_string()));
    let crosses = all.iter().any(|findings| findings.crosses_saturation());
    own.chain(crosses.then(|| (CROSSES_SATURATION.0, CROSSES_SATURATION.1.into()))).collect()
}

pub fn warning_names(all: &[&Findings<'_>]) -> Vec<&'static str> {
    warnings(all).into_iter().map(|warning| warning.0).collect()
}

/// Tells the warnings, and what was asked for in vain, on standard error.
pub fn warn(all: &[&Findings<'_>]) {
    warnings(all).iter().for_each(|warning| say!("warning: {}", warning.1));
    let missing = all.iter().filter(|findings| findings.question.insists).flat_map(|findings| findings.missing());
    let messages: std::collections::BTreeSet<_> =
        missing.map(|missing| missing.1.in_standard_units().to_string()).collect();
    messages.iter().for_each(|message| say!("error: {message}"));
}
