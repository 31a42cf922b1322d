//! The values of one state, each with what is known of its uncertainty.

use gssd_core::{Budget, Error, Pair, Phase, Property, Uncertainty, internal};

use crate::message::Message;
use crate::quantity::{Quantity, System};
use crate::results::{self, CROSSES_SATURATION};
use crate::solver::{State, describe};

#[derive(Clone, Copy)]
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
pub enum Spread {
    /// An input: the user's own, in SI.
    Given(f64),
    Standard(Uncertainty),
    Combined(Budget),
    /// Why there is none.
    Absent(Message),
}

#[derive(Clone)]
pub struct Line {
    pub quantity: Quantity,
    pub is_input: bool,
    /// In SI.
    pub value: Result<f64, Error>,
    pub spread: Spread,
}

#[derive(Clone)]
pub struct Findings<'a> {
    pub question: Question,
    pub state: State<'a>,
    pub lines: Vec<Line>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(question: Question, state: State<'a>, quantities: &[Quantity]) -> Self {
        let line = |&quantity: &Quantity| {
            let input = question.pair.properties().iter().position(|&input| quantity.property() == Some(input));
            let spread = match (quantity.property(), question.spreads, input) {
                (None, ..) => Ok(Spread::Absent(translated(internal::NOT_GIVEN))),
                (_, Some(spreads), Some(input)) => Ok(Spread::Given(spreads[input])),
                (Some(property), Some(spreads), None) => {
                    state.budget(property, question.pair, spreads).map(Spread::Combined)
                }
                (Some(property), None, _) => state.uncertainty(property).map(Spread::Standard),
            };
            let spread = spread.unwrap_or_else(|error| {
                Spread::Absent(internal::why_no_uncertainty(error).map_or_else(|| describe(error), translated))
            });
            Line { quantity, is_input: input.is_some(), value: quantity.at(&state), spread }
        };
        Self { question, state, lines: quantities.iter().map(line).collect() }
    }

    /// The findings on only some of the quantities.
    pub(super) fn part(&self, keeps: impl Fn(Quantity) -> bool) -> Self {
        Self { lines: self.lines.iter().filter(|line| keeps(line.quantity)).cloned().collect(), ..*self }
    }

    /// Whether something that was asked for by name doesn't exist.
    pub fn lacks_an_answer(&self) -> bool {
        self.question.insists && self.missing().next().is_some()
    }

    /// The values that don't exist. That a single phase has no quality goes without saying.
    pub fn missing(&self) -> impl Iterator<Item = (&Line, Error)> {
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

/// One of the library's reasons for having no uncertainty, with its Russian.
fn translated(reason: &str) -> Message {
    let russian = match reason {
        internal::NOT_GIVEN => "в файле вещества она не задана",
        "the state is two-phase" => "состояние двухфазное",
        "the state is extrapolated" | "it is extrapolated past its own range" => "значение получено экстраполяцией",
        "the state is metastable" => "состояние метастабильное",
        "the standard gives one only for the saturation pressure" => "стандарт даёт её только для давления насыщения",
        _ => "в этом состоянии она не определена",
    };
    Message::bilingual(reason, russian)
}

/// The name of each warning that any of `all` has, once. [`results::warning_sentence`] has the words for it.
pub fn warning_names(all: &[&Findings<'_>]) -> Vec<String> {
    let mut names = results::warning_names(&all.iter().map(|findings| findings.state).collect::<Vec<_>>());
    names.extend(all.iter().any(|findings| findings.crosses_saturation()).then(|| CROSSES_SATURATION.0.into()));
    names
}
