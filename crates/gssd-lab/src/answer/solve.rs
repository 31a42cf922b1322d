//! From typed inputs to the findings on one state, or on both saturated phases.

use gssd_core::{Pair, Property, Substance};

use super::findings::{Findings, Question};
use crate::message::Message;
use crate::notation::assignment::Assignment;
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::quantity::{self, Quantity, System, USUAL};
use crate::solver::{Solver, explain};

/// What both saturated phases have in common.
const SHARED: [Quantity; 2] = [Quantity::Property(Property::T), Quantity::Property(Property::P)];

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
    inputs[1].check_uncertainty()?;
    let mut quantities = quantity::choose(wanted.names, USUAL, solver.fluid())?;
    for property in pair.properties().into_iter().rev().map(Quantity::Property) {
        if !quantities.contains(&property) {
            quantities.insert(0, property);
        }
    }
    let typed = inputs.map(|input| (input.number, input.unit));
    let state = solver.at(pair, inputs[0].si(), inputs[1].si());
    let state = state.map_err(|error| Unanswered::NoState(explain(error, solver, pair, typed)))?;
    let spreads = inputs
        .iter()
        .any(|input| input.uncertainty.is_some())
        .then(|| inputs.map(|input| input.uncertainty.unwrap_or(0.0)));
    let question = Question { pair, spreads, system: wanted.system, insists: !wanted.names.is_empty() };
    Ok(Findings::new(question, state, &quantities))
}

/// A quantity of the saturation line itself, and of neither phase.
pub struct Extra {
    pub key: &'static str,
    pub name: Message,
    pub value: f64,
    pub unit: String,
}

pub struct Saturated<'f> {
    pub liquid: Findings<'f>,
    pub vapour: Findings<'f>,
    pub extras: Vec<Extra>,
}

impl<'f> Saturated<'f> {
    /// The temperature and the pressure.
    pub fn common(&self) -> Findings<'f> {
        self.vapour.part(|quantity| SHARED.contains(&quantity))
    }

    /// What the liquid and the vapour each have of their own.
    pub fn own(&self) -> [Findings<'f>; 2] {
        let is_own = |quantity: Quantity| !SHARED.contains(&quantity) && quantity.property() != Some(Property::Q);
        [&self.liquid, &self.vapour].map(|phase| phase.part(is_own))
    }
}

/// Both saturated phases. `given` must be one temperature or one pressure.
pub fn saturation<'f>(
    solver: Solver<'f>,
    given: &[Assignment],
    wanted: Wanted<'_>,
) -> Result<Saturated<'f>, Unanswered> {
    let (pair, input) = match given {
        [input] if input.property == Property::T => (Pair::TQ, input),
        [input] if input.property == Property::P => (Pair::PQ, input),
        _ => {
            let english = "saturation takes one input, T or p, such as T=300 or p=1bar";
            return Err(Message::bilingual(english, "линию насыщения задаёт одна величина: T или p").into());
        }
    };
    let mut quantities = quantity::choose(wanted.names, USUAL, solver.fluid())?;
    quantities.retain(|quantity| !SHARED.contains(quantity));
    quantities.splice(..0, SHARED);
    let line = if pair == Pair::TQ { solver.saturation_at_t(input.si()) } else { solver.saturation_at_p(input.si()) };
    let typed = [(input.number, input.unit), (0.0, Unit::standard(Property::Q))];
    let line = line.map_err(|error| Unanswered::NoState(explain(error, solver, pair, typed)))?;

    let (system, spreads) = (wanted.system, input.uncertainty.map(|spread| [spread, 0.0]));
    let question = Question { pair, spreads, system, insists: !wanted.names.is_empty() };
    let [liquid, vapour] = [line.liquid(), line.vapour()].map(|state| Findings::new(question, state, &quantities));
    let mut extras = vec![
        Extra {
            key: "heat_of_vaporisation",
            name: Message::bilingual("heat of vaporisation", "теплота парообразования"),
            value: system.convert_difference(Property::H, line.heat_of_vaporisation()),
            unit: system.unit_of(Property::H),
        },
        Extra {
            key: "dp_dt",
            name: Message::new("dps/dT"),
            value: system.convert_difference(Property::P, line.dp_dt()),
            unit: format!("{}/K", system.unit_of(Property::P)),
        },
    ];
    extras.extend(line.surface_tension().ok().map(|si| {
        let (value, unit) = if system.is_si() { (si, "N/m") } else { (1e3 * si, "mN/m") };
        let name = Message::bilingual("surface tension", "поверхностное натяжение");
        Extra { key: "surface_tension", name, value, unit: unit.into() }
    }));
    Ok(Saturated { liquid, vapour, extras })
}
