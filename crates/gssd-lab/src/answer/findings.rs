//! The values of one state, each with what is known of its uncertainty.

use gssd_core::{Budget, Error, Pair, Property, Uncertainty, internal};

use super::inputs_part;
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
    /// Only each input's part, in SI, and why the standard has no part to add.
    OfInputs([f64; 2], Message),
    /// Why there is none.
    Absent(Message),
}

/// The share of the variance that `part` has among `parts`.
pub fn share(part: f64, parts: [Option<f64>; 3]) -> f64 {
    (part / parts.into_iter().flatten().fold(0.0, f64::hypot)).powi(2)
}

impl Spread {
    /// The parts of a budget, in SI: the standard's if it has one, and then each input's.
    pub fn parts(&self) -> Option<[Option<f64>; 3]> {
        let (standard, [a, b]) = match self {
            Self::Combined(budget) => (Some(budget.standard().absolute()), budget.contributions()),
            Self::OfInputs(parts, _) => (None, *parts),
            Self::Given(_) | Self::Standard(_) | Self::Absent(_) => return None,
        };
        Some([standard, Some(a), Some(b)])
    }

    fn of(state: &State<'_>, quantity: Quantity, Question { pair, spreads, .. }: Question) -> Self {
        let found = quantity.property().map(|property| match spreads {
            Some(spreads) => state.budget(property, pair, spreads).map(Self::Combined),
            None => state.uncertainty(property).map(Self::Standard),
        });
        let reason = match found {
            Some(Ok(spread)) => return spread,
            Some(Err(error)) => internal::why_no_uncertainty(error).map_or_else(|| describe(error), translated),
            None => translated(internal::NOT_GIVEN),
        };
        match spreads.and_then(|spreads| inputs_part::of_quantity(state, quantity, pair, spreads)) {
            Some(parts) => Self::OfInputs(parts, reason),
            None => Self::Absent(reason),
        }
    }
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
            let spread = match (question.spreads, input) {
                (Some(spreads), Some(input)) => Spread::Given(spreads[input]),
                _ => Spread::of(&state, quantity, question),
            };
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
        // Any property's propagation knows. Every state has a Gibbs energy, and it is never an input.
        let found =
            self.question.spreads.map(|spreads| self.state.propagate(Property::Gibbs, self.question.pair, spreads));
        found.is_some_and(|found| found.is_ok_and(|found| found.crosses_saturation()))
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
