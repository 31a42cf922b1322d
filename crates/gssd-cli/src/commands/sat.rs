//! `gssd sat`.

use gssd_lab::answer::{self, Extra, warning_names};
use gssd_lab::language::Language;
use gssd_lab::refuse;
use serde_json::json;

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
        for Extra { key, value, spread, unit, .. } in &line.extras {
            all["units"][key] = unit.as_str().into();
            all[key] = value.as_ref().ok().copied().into();
            if let Err(reason) = value {
                all["missing"][key] = reason.text.as_str().into();
            }
            if let Some(spread) = spread {
                let input = given[0].property.name();
                all["budget"]["properties"][key] = json!({
                    "combined": spread,
                    "contributions": { "standard": null, input: spread, "q": 0.0 },
                    "shares": { "standard": null, input: 1.0, "q": 0.0 },
                });
            }
        }
        all["warnings"] = warning_names(&phases).into();
        (all["liquid"], all["vapour"]) = (json::state(&line.liquid), json::state(&line.vapour));
        print(format!("{:#}\n", json::with_substance(fluid, all)))?;
    } else {
        let extra = |extra @ Extra { name, unit, .. }: &Extra| {
            Some(match extra.rounded()? {
                (value, Some(spread)) => format!("{}: {value} ± {spread} {unit}, inputs only\n", name.text),
                (value, None) => format!("{}: {value} {unit}\n", name.text),
            })
        };
        let extras: String = line.extras.iter().filter_map(extra).collect();
        let mut printed = format!("{}: saturation\n\n{}\n{extras}", title(fluid), text::tables(&line.common()));
        for own in line.own() {
            printed += &format!("\nSaturated {}:\n{}", text::condition(&own), text::tables(&own));
        }
        let absent = line.extras.iter().filter_map(|extra| extra.note(Language::English));
        print(printed + &text::notes(&phases, absent.chain(arguments.conditions.remarks())))?;
    }
    Ok(Outcome::failed_if(phases.iter().any(|phase| phase.lacks_an_answer())))
}
