//! `gssd state`.

use gssd_lab::notation::assignment::Assignment;
use gssd_lab::notation::names;
use gssd_lab::quantity::{self, Quantity, USUAL};
use gssd_lab::refuse;
use gssd_lab::solver::explain;
use gssd_substances::{Fluid, Property, Substance};

use super::answer::{self, Findings, Question};
use crate::failure::{Failure, Outcome, Result};
use crate::messages::{flag, tell_of_bare_input};
use crate::options::{Answer, Conditions, Showing, Subject};
use crate::output::{print, title};
use crate::substance;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub subject: Subject,
    /// A property and its value, with any unit and expanded uncertainty (k = 2): T=300, p=5bar, T=20+-0.02C
    #[arg(value_name = "NAME=VALUE", required = true)]
    pub values: Vec<String>,
    #[command(flatten)]
    pub conditions: Conditions,
    #[command(flatten)]
    pub showing: Showing,
    #[command(flatten)]
    pub answer: Answer,
}

impl Arguments {
    pub fn assignments(&self, fluid: &Fluid) -> Result<Vec<Assignment>> {
        let surroundings = self.conditions.surroundings(fluid)?;
        let given =
            self.values.iter().map(|text| Assignment::parse(text, surroundings)).collect::<Result<Vec<_>, _>>()?;
        for input in given.iter().filter(|input| input.bare) {
            tell_of_bare_input(self.showing.system(fluid)?, input.property);
        }
        Ok(given)
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let [a, b] = arguments.assignments(fluid)?[..] else {
        refuse!("a state takes two inputs, such as T=300 p=0.1; for the saturation line from one, use `gssd sat`");
    };
    let (pair, inputs) = names::arrange((a.property, a), (b.property, b))?;
    if inputs[1].property == Property::Q && inputs[1].uncertainty.is_some() {
        refuse!("q can't have an uncertainty: a two-phase state has none");
    }
    let solver = arguments.conditions.solver(fluid)?;
    let mut quantities = quantity::choose(&arguments.showing.props, USUAL, fluid)?;
    for property in pair.properties().into_iter().rev().map(Quantity::Property) {
        if !quantities.contains(&property) {
            quantities.insert(0, property);
        }
    }
    let typed = inputs.map(|input| (input.number, input.unit));
    let state = solver.at(pair, inputs[0].si(), inputs[1].si());
    let state = state.map_err(|error| Failure::NoState(explain(error, solver, pair, typed).worded(flag)))?;

    let spreads = inputs
        .iter()
        .any(|input| input.uncertainty.is_some())
        .then(|| inputs.map(|input| input.uncertainty.unwrap_or(0.0)));
    let question = Question {
        pair,
        spreads,
        system: arguments.showing.system(fluid)?,
        insists: !arguments.showing.props.is_empty(),
    };
    let findings = Findings::new(&question, state, &quantities);
    answer::warn(&[&findings]);
    match arguments.answer.is_json() {
        true => print(format!("{:#}\n", answer::with_substance(fluid, findings.json())))?,
        false => {
            let notes = answer::notes(&[&findings], arguments.conditions.remarks());
            print(format!("{}: {}\n\n{}{notes}", title(fluid), findings.condition(), findings.tables()))?
        }
    };
    Ok(Outcome::failed_if(findings.lacks_an_answer()))
}
