//! `gssd state`.

use gssd_lab::answer::Wanted;
use gssd_lab::notation::assignment::Assignment;
use gssd_lab::refuse;
use gssd_substances::Fluid;

use super::answer::{json, text, warn};
use crate::failure::{Outcome, Result};
use crate::messages::tell_of_bare_input;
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

    pub fn wanted(&self, fluid: &Fluid) -> Result<Wanted<'_>> {
        Ok(Wanted { names: &self.showing.props, system: self.showing.system(fluid)? })
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let [a, b] = arguments.assignments(fluid)?[..] else {
        refuse!("a state takes two inputs, such as T=300 p=0.1; for the saturation line from one, use `gssd sat`");
    };
    let findings = gssd_lab::answer::state(arguments.conditions.solver(fluid)?, [a, b], arguments.wanted(fluid)?)?;
    warn(&[&findings]);
    match arguments.answer.is_json() {
        true => print(format!("{:#}\n", json::with_substance(fluid, json::state(&findings))))?,
        false => {
            let notes = text::notes(&[&findings], arguments.conditions.remarks());
            print(format!("{}: {}\n\n{}{notes}", title(fluid), text::condition(&findings), text::tables(&findings)))?
        }
    };
    Ok(Outcome::failed_if(findings.lacks_an_answer()))
}
