//! `gssd sat`.

use gssd_lab::notation::unit::Unit;
use gssd_lab::quantity::{self, Quantity, USUAL};
use gssd_lab::refuse;
use gssd_lab::rounding::plain;
use gssd_lab::solver::explain;
use gssd_substances::{Pair, Property, Substance};

use super::answer::{self, Findings, Question};
use super::state::Arguments;
use crate::failure::{Failure, Outcome, Result};
use crate::messages::flag;
use crate::output::{print, title};
use crate::substance;

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let fluid = &substance::open(&arguments.subject.substance)?;
    let (pair, input) = match arguments.assignments(fluid)?[..] {
        [input] if input.property == Property::T => (Pair::TQ, input),
        [input] if input.property == Property::P => (Pair::PQ, input),
        _ => refuse!("saturation takes one input, T or p, such as T=300 or p=1bar"),
    };
    if arguments.conditions.phase.is_some() {
        refuse!("`gssd sat` gives both phases: leave out --phase");
    }
    let solver = arguments.conditions.solver(fluid)?;
    let shared = [Property::T, Property::P].map(Quantity::Property);
    let mut quantities = quantity::choose(&arguments.showing.props, USUAL, fluid)?;
    quantities.retain(|quantity| !shared.contains(quantity));
    quantities.splice(..0, shared);
    let line = if pair == Pair::TQ { solver.saturation_at_t(input.si()) } else { solver.saturation_at_p(input.si()) };
    let typed = [(input.number, input.unit), (0.0, Unit::standard(Property::Q))];
    let line = line.map_err(|error| Failure::NoState(explain(error, solver, pair, typed).worded(flag)))?;

    let system = arguments.showing.system(fluid)?;
    let spreads = input.uncertainty.map(|spread| [spread, 0.0]);
    let question = Question { pair, spreads, system, insists: !arguments.showing.props.is_empty() };
    let [liquid, vapour] = [line.liquid(), line.vapour()].map(|state| Findings::new(&question, state, &quantities));
    let common = vapour.part(|quantity| shared.contains(&quantity));
    let slope_unit = format!("{}/K", system.unit_of(Property::P));
    let extras = [
        (
            "heat_of_vaporisation",
            "heat of vaporisation",
            system.convert_difference(Property::H, line.heat_of_vaporisation()),
            system.unit_of(Property::H),
        ),
        ("dp_dt", "dps/dT", system.convert_difference(Property::P, line.dp_dt()), slope_unit),
    ];
    let tension = line.surface_tension().ok().map(|si| {
        let (value, unit) = if system.is_si() { (si, "N/m") } else { (1e3 * si, "mN/m") };
        ("surface_tension", "surface tension", value, unit.to_owned())
    });
    let extras = extras.into_iter().chain(tension);
    answer::warn(&[&liquid, &vapour]);
    if arguments.answer.is_json() {
        let mut all = common.values_json();
        for (key, _, value, unit) in extras {
            all["units"][key] = unit.into();
            all[key] = value.into();
        }
        all["warnings"] = answer::warning_names(&[&liquid, &vapour]).into();
        (all["liquid"], all["vapour"]) = (liquid.json(), vapour.json());
        print(format!("{:#}\n", answer::with_substance(fluid, all)))?;
    } else {
        let extras =
            extras.map(|(_, name, value, unit)| format!("{name}: {} {unit}\n", plain(value))).collect::<String>();
        let mut text = format!("{}: saturation\n\n{}\n{extras}", title(fluid), common.tables());
        for phase in [&liquid, &vapour] {
            let own = phase.part(|quantity| !shared.contains(&quantity) && quantity.property() != Some(Property::Q));
            text += &format!("\nSaturated {}:\n{}", phase.condition(), own.tables());
        }
        print(text + &answer::notes(&[&liquid, &vapour], arguments.conditions.remarks()))?;
    }
    Ok(Outcome::failed_if(liquid.lacks_an_answer() || vapour.lacks_an_answer()))
}
