//! One state as JSON.

use gssd_lab::answer::{Findings, Spread, share, warning_names};
use gssd_lab::estimate;
use gssd_lab::quantity::Quantity;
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
        if let Some(parts) = line.spread.parts() {
            budgets[&key] = budget_json(findings, line.quantity, parts);
        }
        let Some(property) = line.quantity.property().filter(|&property| may_be_uncertain(findings, property)) else {
            continue;
        };
        let (absolute, standard) = match &line.spread {
            Spread::Given(_) => continue,
            Spread::Standard(standard) => (standard.absolute(), *standard),
            Spread::Combined(budget) => (budget.combined(), budget.standard()),
            Spread::OfInputs(_, reason) | Spread::Absent(reason) => {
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

/// All in the quantity's own unit, but the shares, which add up to 1. The standard's part is null if it has none.
fn budget_json(findings: &Findings<'_>, quantity: Quantity, parts: [Option<f64>; 3]) -> Value {
    let [first, second] = findings.question.pair.properties().map(Property::name);
    let named = |value: &dyn Fn(f64) -> f64| {
        ["standard", first, second].into_iter().zip(parts.map(|part| part.map(value))).collect::<Value>()
    };
    let convert = |si| findings.question.system.show_difference(quantity, si);
    let combined = convert(parts.into_iter().flatten().fold(0.0, f64::hypot));
    json!({ "combined": combined, "contributions": named(&convert), "shares": named(&|part| share(part, parts)) })
}
