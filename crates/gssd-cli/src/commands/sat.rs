//! `gssd sat`.

use gssd_lab::answer::{self, Extra, warning_names};
use gssd_lab::refuse;
use gssd_lab::rounding::plain;

use super::answer::{json, text, warn};
use super::state::Arguments;
use crate::failure::{Outcome, Result};
use crate::output::{print, title};
use crate::substance;

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let given = arguments.assignments(fluid)?;
    if arguments.conditions.phase.is_some() {
        refuse!("`gssd sat` gives both phases: leave out --phase");
    }
    let line = answer::saturation(arguments.conditions.solver(fluid)?, &given, arguments.wanted(fluid)?)?;
    let phases = [&line.liquid, &line.vapour];
    warn(&phases);
    if arguments.answer.is_json() {
        let mut all = json::values(&line.common());
        for Extra { key, value, unit, .. } in &line.extras {
            all["units"][key] = unit.as_str().into();
            all[key] = (*value).into();
        }
        all["warnings"] = warning_names(&phases).into();
        (all["liquid"], all["vapour"]) = (json::state(&line.liquid), json::state(&line.vapour));
        print(format!("{:#}\n", json::with_substance(fluid, all)))?;
    } else {
        let extra = |extra: &Extra| format!("{}: {} {}\n", extra.name.text, plain(extra.value), extra.unit);
        let extras: String = line.extras.iter().map(extra).collect();
        let mut printed = format!("{}: saturation\n\n{}\n{extras}", title(fluid), text::tables(&line.common()));
        for own in line.own() {
            printed += &format!("\nSaturated {}:\n{}", text::condition(&own), text::tables(&own));
        }
        print(printed + &text::notes(&phases, arguments.conditions.remarks()))?;
    }
    Ok(Outcome::failed_if(phases.iter().any(|phase| phase.lacks_an_answer())))
}
