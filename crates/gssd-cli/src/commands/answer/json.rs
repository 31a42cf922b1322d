//! One state as JSON.

use gssd_lab::answer::{Findings, Spread, warning_names};
use gssd_lab::estimate;
use gssd_substances::{Budget, Fluid, Property};
use serde_json::{Map, Value, json};

/// `answer`, led by the substance and its standard.
pub fn with_substance(fluid: &Fluid, answer: Value) -> Value {
    let mut all =
        Map::from_iter([("substance".into(), fluid.name().into()), ("standard".into(), fluid.standard().into())]);
    if let Value::Object(answer) = answer {
        all.extend(answer);
    }
    all.into()
}

pub fn state(findings: &Findings<'_>) -> Value {
    let mut all = values(findings);
    all["phase"] = findings.state.phase().name().into();
    all["warnings"] = warning_names(&[findings]).into();
    all
}

/// The values and their uncertainties, with `units`, `basis`, `missing`, and any `budget`.
pub fn values(findings: &Findings<'_>) -> Value {
    let (system, mut all) = (findings.question.system, json!({}));
    let [mut units, mut basis, mut missing, mut budgets] = [(); 4].map(|()| json!({}));
    for line in &findings.lines {
        let key = line.quantity.key();
        all[&key] = line.value.ok().map(|value| system.show(line.quantity, value)).into();
        units[&key] = system.unit(line.quantity).into();
        if let Err(error) = line.value {
            missing[&key] = error.in_standard_units().to_string().into();
        }
        let Some(property) = line.quantity.property().filter(|&property| may_be_uncertain(findings, property)) else {
            continue;
        };
        let (absolute, standard) = match &line.spread {
            Spread::Given(_) => continue,
            Spread::Standard(standard) => (standard.absolute(), *standard),
            Spread::Combined(budget) => {
                budgets[&key] = budget_json(findings, property, budget);
                (budget.combined(), budget.standard())
            }
            Spread::Absent(reason) => {
                all[estimate::key(property)] = Value::Null;
                missing[estimate::key(property)] = reason.text.as_str().into();
                continue;
            }
        };
        let (key, printed) = (estimate::key(property), estimate::printed(property, absolute, standard, system));
        if !printed.is_finite() {
            missing[&key] = "the value is zero, so there is no uncertainty in per cent".into();
        }
        all[&key] = printed.into();
        units[&key] = estimate::unit(property, system).into();
        basis[&key] = standard.basis().name().into();
    }
    (all["units"], all["basis"], all["missing"]) = (units, basis, missing);
    if let Some(spreads) = findings.question.spreads {
        let inputs = findings.question.pair.properties().into_iter().zip(spreads);
        let inputs: Value =
            inputs.map(|(input, spread)| (input.name(), system.convert_difference(input, spread))).collect();
        all["budget"] = json!({ "k": Budget::COVERAGE_FACTOR, "inputs": inputs, "properties": budgets });
    }
    all
}

/// Whether `property` is one that the standards give an uncertainty for, in a state like this.
fn may_be_uncertain(findings: &Findings<'_>, property: Property) -> bool {
    gssd_lab::quantity::TABULATED.contains(&property)
        || property == Property::Nu
        || (property == Property::P && findings.state.q().is_some())
}

/// All in the property's own unit, but the shares, which add up to 1.
fn budget_json(findings: &Findings<'_>, property: Property, budget: &Budget) -> Value {
    let [first, second] = findings.question.pair.properties().map(Property::name);
    let parts = [budget.standard().absolute(), budget.contributions()[0], budget.contributions()[1]];
    let named = |values: [f64; 3]| ["standard", first, second].into_iter().zip(values).collect::<Value>();
    let convert = |si| findings.question.system.convert_difference(property, si);
    json!({ "combined": convert(budget.combined()), "contributions": named(parts.map(convert)), "shares": named(budget.shares()) })
}
