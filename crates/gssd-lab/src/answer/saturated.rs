//! From one typed input to the findings on both saturated phases, and on the line itself.

use gssd_core::{Pair, Property, Saturation, Substance};

use super::findings::{Findings, Question};
use super::inputs_part;
use super::rows::partly_supported;
use super::solve::{Unanswered, Wanted};
use crate::language::Language;
use crate::message::Message;
use crate::notation::assignment::Assignment;
use crate::notation::unit::Unit;
use crate::quantity::{self, Quantity, USUAL};
use crate::rounding::{plain, supported};
use crate::solver::{Solver, explain};

/// What both saturated phases have in common.
const SHARED: [Quantity; 2] = [Quantity::Property(Property::T), Quantity::Property(Property::P)];

/// A quantity of the saturation line itself, and of neither phase.
pub struct Extra {
    pub key: &'static str,
    pub name: Message,
    /// In `unit`; or why the substance's formula gives none here.
    pub value: Result<f64, Message>,
    /// What the input's uncertainty is worth in it, in `unit`.
    pub spread: Option<f64>,
    pub unit: String,
}

impl Extra {
    /// The value and any uncertainty, rounded for people.
    pub fn rounded(&self) -> Option<(String, Option<String>)> {
        let value = *self.value.as_ref().ok()?;
        Some(match self.spread {
            Some(spread) => (partly_supported(value, spread), Some(supported(spread, spread))),
            None => (plain(value), None),
        })
    }

    /// Why there is no value, as a sentence.
    pub fn note(&self, language: Language) -> Option<String> {
        let (name, reason) = (self.name.text_in(language), self.value.as_ref().err()?.text_in(language));
        Some(language.pick(format!("No {name}: {reason}."), format!("Не определено {name}: {reason}.")))
    }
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
    let line = line.map_err(|error| Unanswered::NoState(explain(error, solver, pair, typed, [input.bare, false])))?;

    let (system, spreads) = (wanted.system, input.uncertainty.map(|spread| [spread, 0.0]));
    let question = Question { pair, spreads, system, insists: !wanted.names.is_empty() };
    let [liquid, vapour] = [line.liquid(), line.vapour()].map(|state| Findings::new(question, state, &quantities));
    Ok(Saturated { liquid, vapour, extras: extras(solver, &line, question) })
}

/// The heat of vaporisation, the slope of the line, and the surface tension if the substance has one.
fn extras(solver: Solver<'_>, line: &Saturation<Solver<'_>>, question: Question) -> Vec<Extra> {
    let (system, t) = (question.system, Quantity::Property(Property::T));
    let t_parts =
        question.spreads.and_then(|spreads| inputs_part::of_quantity(&line.vapour(), t, question.pair, spreads));
    let extra = |key, name, unit, read: &dyn Fn(&Saturation<Solver<'_>>) -> Option<f64>| {
        let absent = || {
            Message::bilingual(
                "its formula has no value at this temperature",
                "его формула не имеет значения при этой температуре",
            )
        };
        let spread = t_parts.and_then(|parts| inputs_part::along_line(solver, line.t(), parts[0], read));
        Extra { key, name, value: read(line).ok_or_else(absent), spread, unit }
    };
    let heat = Message::bilingual("heat of vaporisation", "теплота парообразования");
    let mut extras = vec![
        extra("heat_of_vaporisation", heat, system.unit_of(Property::H), &|line| {
            Some(system.convert_difference(Property::H, line.heat_of_vaporisation()))
        }),
        extra("dp_dt", Message::new("dps/dT"), format!("{}/K", system.unit_of(Property::P)), &|line| {
            Some(system.convert_difference(Property::P, line.dp_dt()))
        }),
    ];
    if solver.fluid().has_surface_tension() {
        let (factor, unit) = if system.is_si() { (1.0, "N/m") } else { (1e3, "mN/m") };
        let name = Message::bilingual("surface tension", "поверхностное натяжение");
        extras.push(extra("surface_tension", name, unit.into(), &|line| Some(factor * line.surface_tension().ok()?)));
    }
    extras
}
