//! Comparing one imported fluid with the states that CoolProp gives for it.

use gssd_substances::{Error, Fluid, Property, Substance, Warning};
use gssd_trials::round_trip::difference;
use serde_json::Value;

/// The most that a property of the equation of state, or the surface tension, may differ from CoolProp's.
pub const EQUATION_TOLERANCE: f64 = 1e-8;
/// The most that a viscosity or a conductivity may differ.
pub const TRANSPORT_TOLERANCE: f64 = 1e-5;
/// The melting line must lie between the pressures that are this fraction under and over CoolProp's.
const MELTING_TOLERANCE: f64 = 1e-8;

/// The largest difference among some values, and where it is.
#[derive(Clone, Debug, Default)]
pub struct Worst {
    /// How many values were compared.
    pub count: usize,
    /// The relative difference; infinite if only CoolProp has a value.
    pub difference: f64,
    pub place: String,
}

impl Worst {
    fn add(&mut self, what: &str, state: &Value, difference: Result<f64, Error>) {
        self.count += 1;
        let size = difference.ok().filter(|size| !size.is_nan()).unwrap_or(f64::INFINITY);
        if size > self.difference {
            let found = difference.map_or_else(|error| error.to_string(), |size| format!("differs by {size:.1e}"));
            (self.difference, self.place) = (size, format!("{what}: {found}; CoolProp has {state}"));
        }
    }
}

/// How one fluid compares with CoolProp.
#[derive(Clone, Debug, Default)]
pub struct Agreement {
    /// Single-phase and saturated states, the surface tension and the melting line.
    pub equation: Worst,
    pub viscosity: Worst,
    pub conductivity: Worst,
    /// The transport values that CoolProp gives and gssd withholds, because their formula nears a pole.
    pub withheld: usize,
}

fn list(states: &Value) -> impl Iterator<Item = &Value> {
    states.as_array().into_iter().flatten()
}

fn relative(ours: f64, theirs: f64) -> f64 {
    (ours / theirs - 1.0).abs()
}

/// Compares `fluid` with `reference`, one line of the output of `reference.py`.
pub fn compare(fluid: &Fluid, reference: &Value) -> Agreement {
    let mut agreement = Agreement::default();
    list(&reference["single_phase"]).for_each(|state| single_phase(fluid, state, &mut agreement));
    list(&reference["saturated"]).for_each(|state| saturated(fluid, state, &mut agreement.equation));
    let error = error_of_melting_line(reference);
    list(&reference["melting"]).for_each(|state| melting(fluid, state, error, &mut agreement.equation));
    agreement
}

/// How far CoolProp's melting line passes above its own triple point, Pa, if it is known to be wrong there; else zero.
fn error_of_melting_line(reference: &Value) -> f64 {
    /// These share one line, whose constant term is a hundred times too small.
    const WRONG: [&str; 2] = ["Hydrogen", "OrthoHydrogen"];
    let is_wrong = WRONG.iter().any(|&name| reference["name"] == name);
    reference["melting_over_triple_p"].as_f64().filter(|_| is_wrong).unwrap_or(0.0)
}

/// Where CoolProp's own answers in `reference` are wrong, in words. They are not held against the import.
pub fn errors_of_coolprop(reference: &Value) -> Vec<String> {
    let number = |state: &Value, name: &str| state[name].as_f64().unwrap_or(f64::NAN);
    let off = |state: &Value| relative(number(state, "fitted_p"), number(state, "p"));
    let worst = list(&reference["saturated"]).max_by(|a, b| off(a).total_cmp(&off(b)));
    let mut errors = Vec::from_iter(worst.filter(|state| off(state) > EQUATION_TOLERANCE).map(|state| {
        format!(
            "ps is {:.1e} from its own equation's at {:.2} K, {:.1e} Pa",
            off(state),
            number(state, "T"),
            number(state, "p")
        )
    }));
    for (states, name) in [("saturated", "sigma"), ("single_phase", "mu"), ("single_phase", "lambda")] {
        let negative = list(&reference[states]).find(|state| number(state, name) < 0.0);
        errors.extend(
            negative.map(|state| {
                format!("{name} is negative at {:.2} K, {:.3e} Pa", number(state, "T"), number(state, "p"))
            }),
        );
    }
    errors
}

fn single_phase(fluid: &Fluid, theirs: &Value, agreement: &mut Agreement) {
    use Property::{Cp, Cv, H, Lambda, Mu, P, S, U, W};
    let [t, rho, p] = ["T", "rho", "p"].map(|name| theirs[name].as_f64().unwrap_or(f64::NAN));
    let ours = fluid.at_t_rho(t, rho);
    for property in [P, H, S, U, Cv, Cp, W, Mu, Lambda].into_iter().filter(|&property| fluid.has(property)) {
        let worst = match property {
            Mu => &mut agreement.viscosity,
            Lambda => &mut agreement.conductivity,
            _ => &mut agreement.equation,
        };
        // Far outside its own range a correlation can turn negative. CoolProp returns that, and gssd refuses it.
        let is_physical = |value: &f64| *value > 0.0 || matches!(property, H | S | U);
        if let Some(value) = theirs[property.name()].as_f64().filter(is_physical) {
            let found = ours.and_then(|ours| ours.get(property).map(|_| difference(fluid, property, &ours, value)));
            match found {
                Err(error) if matches!((property, error.limit()), (Mu | Lambda, Some((Property::Rho, _)))) => {
                    agreement.withheld += 1;
                }
                _ => worst.add(property.name(), theirs, found),
            }
        }
    }
    agreement.equation.add("rho at (T, p)", theirs, fluid.at_t_p(t, p).map(|ours| relative(ours.rho(), rho)));
}

fn saturated(fluid: &Fluid, theirs: &Value, worst: &mut Worst) {
    let ours = fluid.saturation_at_t(theirs["T"].as_f64().unwrap_or(f64::NAN));
    let values = [
        ("p", ours.map(|line| line.p())),
        ("liquid_rho", ours.map(|line| line.liquid().rho())),
        ("vapour_rho", ours.map(|line| line.vapour().rho())),
        ("sigma", ours.and_then(|line| line.surface_tension())),
    ];
    for (name, value) in values {
        // CoolProp returns a negative surface tension as it comes, and gssd refuses it.
        if let Some(expected) = theirs[name].as_f64().filter(|&expected| expected > 0.0) {
            worst.add(name, theirs, value.map(|value| relative(value, expected)));
        }
    }
}

/// The warning `possibly-solid` must start at CoolProp's melting pressure, less its known `error`.
fn melting(fluid: &Fluid, theirs: &Value, error: f64, worst: &mut Worst) {
    let (Some(t), Some(p)) = (theirs["T"].as_f64(), theirs["p"].as_f64().map(|p| p - error)) else { return };
    let is_solid = |factor: f64| fluid.at_t_p(t, p * factor).map(|state| state.status().has(Warning::PossiblySolid));
    if p > 0.0 && p < 0.99 * fluid.p_max() {
        let verdicts =
            is_solid(1.0 - MELTING_TOLERANCE).and_then(|under| Ok((under, is_solid(1.0 + MELTING_TOLERANCE)?)));
        worst.add("the melting line", theirs, verdicts.map(|verdicts| f64::from(verdicts != (false, true))));
    }
}
