//! What, besides its two inputs, decides a state: a named phase, extrapolation, the zero of h and s, and the atmosphere.

use gssd_core::{Configured, Fluid, Phase};

use crate::language::Language;
use crate::message::{Message, Result};
use crate::notation::assignment::{Surroundings, atmosphere};
use crate::solver::{Solver, describe, reference};

#[derive(Clone, Copy, Default)]
pub struct Conditions<'t> {
    pub phase: Option<Phase>,
    pub extrapolate: bool,
    /// The zero of h and s, as typed.
    pub reference: Option<&'t str>,
    /// The atmosphere's pressure, as typed.
    pub atmosphere: Option<&'t str>,
}

impl Conditions<'_> {
    /// An error is about `atmosphere`.
    pub fn surroundings(self, fluid: &Fluid) -> Result<Surroundings> {
        Ok(Surroundings { molar_mass: fluid.molar_mass(), atmosphere: self.atmosphere.map(atmosphere).transpose()? })
    }

    /// An error is about `reference`.
    pub fn solver(self, fluid: &Fluid, surroundings: Surroundings) -> Result<Solver<'_>> {
        let mut solver = Configured::new(fluid);
        if let Some(phase) = self.phase {
            solver = solver.in_phase(phase);
        }
        if self.extrapolate {
            solver = solver.extrapolating();
        }
        // The state that sets the zero is found with the other options in force.
        match self.reference {
            Some(text) => solver.with_reference(reference(text, surroundings)?).map_err(describe),
            None => Ok(solver),
        }
    }

    /// Those of these options that change the standard's values, for a protocol.
    pub fn stated(self) -> Vec<Message> {
        let zero = self.reference.iter().map(|zero| {
            Message::bilingual(format!("zero of h and s: {zero}"), format!("начало отсчёта h и s: {zero}"))
        });
        let phase = self.phase.map(|phase| {
            let russian = Language::Russian.phase(phase);
            Message::bilingual(format!("the phase is named: {phase}"), format!("фаза задана: {russian}"))
        });
        let beyond = Message::bilingual(
            "states outside the standard's range are allowed",
            "разрешены состояния вне области применения стандарта",
        );
        zero.chain(phase).chain(self.extrapolate.then_some(beyond)).collect()
    }

    /// What a reader of the output must know of these options.
    pub fn remark(self, language: Language) -> Option<String> {
        self.reference.map(|zero| format!("{}: {zero}.", language.say("Zero of h and s", "Начало отсчёта h и s")))
    }
}
