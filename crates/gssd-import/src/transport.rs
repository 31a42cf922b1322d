//! The sections `[viscosity]` and `[conductivity]`, from CoolProp's `TRANSPORT`.
//!
//! Most correlations are a sum of parts, each with its own type. If any part can't be imported, the whole property is
//! left out: the other parts alone would give wrong values with nothing to show it.

use crate::forms::{self, Form};
use crate::formula::{Formula, Inputs, POTENTIAL};
use crate::header::Constants;
use crate::json::{Fault, Node};
use crate::residual::second_virial_terms;
use crate::text::{self, number, tidy};

/// A transport property, with the names that the two files have for it and its parts.
struct Property {
    /// The section's name, which is also its key in the JSON and in `forms.toml`.
    section: &'static str,
    /// The name of the formula's result.
    result: &'static str,
    /// The power of ten from CoolProp's SI unit to the substance file's.
    decades: i32,
    /// The key of each part in the JSON, and the name of its line. The first part, the dilute gas, is required.
    parts: [(&'static str, &'static str); 3],
}

const VISCOSITY: Property = Property {
    section: "viscosity",
    result: "mu",
    decades: 6,
    parts: [("dilute", "mu0"), ("initial_density", "mu_initial"), ("higher_order", "mu_dense")],
};

const CONDUCTIVITY: Property = Property {
    section: "conductivity",
    result: "lambda",
    decades: 3,
    parts: [("dilute", "lambda0"), ("residual", "lambda_dense"), ("critical", "lambda_critical")],
};

/// The type of critical enhancement that is the standards' (35)–(40).
const STANDARD_ENHANCEMENT: &str = "simplified_Olchowy_Sengers";
/// The critical exponent ν. CoolProp has it in its program, whatever the file says.
const NU: f64 = 0.63;

/// The sections that can be imported. For each property that can't, the reason is added to `left_out`.
pub fn sections(
    fluid: &Node<'_>,
    equation: &Node<'_>,
    constants: &Constants,
    left_out: &mut Vec<String>,
    doubts: &mut Vec<String>,
) -> Vec<String> {
    let mut sections = Vec::new();
    for property in [&VISCOSITY, &CONDUCTIVITY] {
        let Some(entry) = fluid.find("TRANSPORT").and_then(|transport| transport.find(property.section)) else {
            continue;
        };
        let importer = Importer { property, equation, constants, has_viscosity: !sections.is_empty() };
        // CoolProp uses the first correlation of a list, and keeps any older ones after it.
        match entry.first().and_then(|correlation| Ok((importer.section(&correlation)?, correlation))) {
            Ok((section, correlation)) => {
                sections.push(section);
                doubts.extend(unread_exponent(&correlation));
            }
            Err(fault) => left_out.push(format!("the {} ({fault})", property.section)),
        }
    }
    sections
}

/// A doubt, if the critical enhancement of `correlation` has another ν than the one that CoolProp uses.
fn unread_exponent(correlation: &Node<'_>) -> Option<String> {
    let nu = correlation.find("critical")?.number("nu").ok().filter(|&nu| nu != NU)?;
    Some(format!("the critical enhancement has nu = {nu}, which CoolProp doesn't read: {NU} is used, as it is there"))
}

struct Importer<'a> {
    property: &'a Property,
    equation: &'a Node<'a>,
    constants: &'a Constants,
    /// Whether the viscosity has been imported.
    has_viscosity: bool,
}

impl Importer<'_> {
    fn section(&self, correlation: &Node<'_>) -> Result<String, Fault> {
        let Property { section, result, .. } = *self.property;
        let mut head = text::section(section, correlation.text("BibTeX"));
        // A note often says what CoolProp itself leaves out of the paper.
        let notes = ["note", "_note"].map(|key| correlation.text(key)).into_iter().filter(|note| !note.is_empty());
        head.extend(notes.map(|note| text::comment(&format!("CoolProp's note: {note}"))));
        if correlation.find("type").is_none() && correlation.find("hardcoded").is_none() {
            return Ok(head + &self.sum_of_parts(correlation)?);
        }
        let form = self.form(correlation, correlation, "whole")?;
        if form.is_verbatim {
            self.require_viscosity(correlation, section == CONDUCTIVITY.section)?;
            correlation.expect_all_read(&POTENTIAL)?;
            return Ok(head + form.formula);
        }
        let mut formula = Formula::new(self.constants);
        let value = formula.translate(form.formula, &Inputs::of_form(form, correlation, None))?;
        correlation.expect_all_read(&[&POTENTIAL[..], &form.without_effect()].concat())?;
        Ok(head + &formula.finish("formula", result, &self.in_file_unit(&value)))
    }

    /// The keys of a correlation that is a sum of parts, and the section of its critical enhancement if it has one.
    fn sum_of_parts(&self, correlation: &Node<'_>) -> Result<String, Fault> {
        let parts = &self.property.parts;
        if let Some(unknown) = correlation.keys_of_objects().find(|key| parts.iter().all(|part| part.0 != *key)) {
            return Err(correlation.fault(format!("its part `{}` is unknown here", text::short(unknown))));
        }
        correlation.get(parts[0].0)?;
        let (mut formula, mut names, mut enhancement) = (Formula::new(self.constants), Vec::new(), String::new());
        for &(key, name) in parts {
            let Some(part) = correlation.find(key).filter(|part| part.text("hardcoded") != "None") else { continue };
            let value = match part.text("type") {
                STANDARD_ENHANCEMENT if key == "critical" => {
                    self.require_viscosity(&part, true)?;
                    enhancement = self.enhancement(&part)?;
                    part.expect_all_read(&["nu"])?;
                    continue;
                }
                "expression" => {
                    let inputs = Inputs::of_expression(&part, second_virial_terms(self.equation));
                    let value = formula.translate(part.get("formula")?.as_text()?, &inputs)?;
                    // That list only repeats which of the state's properties the formula names.
                    part.expect_all_read(&["state_variables"])?;
                    value
                }
                _ => {
                    let form = self.form(correlation, &part, key)?;
                    self.require_viscosity(
                        &part,
                        self.property.section == CONDUCTIVITY.section && form.formula.contains("mu0"),
                    )?;
                    let (present, absent): (Vec<_>, Vec<_>) =
                        form.together().into_iter().partition(|key| part.find(key).is_some());
                    if let (Some(present), Some(absent)) = (present.first(), absent.first()) {
                        return Err(part.fault(format!("it has `{present}`, which counts only with `{absent}`")));
                    }
                    let value = formula.translate(form.formula, &Inputs::of_form(form, &part, Some(correlation)))?;
                    part.expect_all_read(&form.without_effect())?;
                    value
                }
            };
            formula.push(name, &self.in_file_unit(&value));
            names.push(name);
        }
        correlation.expect_all_read(&POTENTIAL)?;
        Ok(formula.finish("formula", self.property.result, &names.join(" + ")) + &enhancement)
    }

    /// The entry of `forms.toml` for `part`, which is under `key` in `correlation`.
    fn form(&self, correlation: &Node<'_>, part: &Node<'_>, key: &str) -> Result<Form, Fault> {
        let (section, paper) = (self.property.section, correlation.text("BibTeX"));
        match (part.text("type"), part.text("hardcoded")) {
            ("ECS", _) => Err(part.fault("it is by corresponding states, and needs another fluid's equations")),
            (kind, "") => forms::find(&[section, key, kind])
                .ok_or_else(|| part.fault(format!("the type `{}` is unknown here", text::short(kind)))),
            // The file only names such a part. Should it cite another paper, the numbers here may not be that paper's.
            (_, name) => forms::find(&[section, key, "hardcoded", name])
                .filter(|form| form.paper == Some(paper))
                .ok_or_else(|| part.fault("its numbers are in CoolProp's program, and not in the file")),
        }
    }

    fn require_viscosity(&self, part: &Node<'_>, is_needed: bool) -> Result<(), Fault> {
        if is_needed && !self.has_viscosity {
            Err(part.fault("it needs the viscosity, which is not imported"))
        } else {
            Ok(())
        }
    }

    /// `expression`, which is in SI, converted to the substance file's unit.
    fn in_file_unit(&self, expression: &str) -> String {
        let decades = self.property.decades;
        let mut depth = 0;
        let is_a_sum = expression.char_indices().any(|(at, sign)| {
            depth += i32::from(sign == '(') - i32::from(sign == ')');
            depth == 0 && matches!(sign, '+' | '-' | '<') && expression[..at].ends_with(' ')
        });
        match expression.strip_prefix(&format!("1e-{decades} * ")) {
            _ if is_a_sum => format!("1e{decades} * ({expression})"),
            Some(already_converted) => already_converted.to_owned(),
            None => format!("1e{decades} * {expression}"),
        }
    }

    /// The section `[conductivity.enhancement]`. A parameter that `part` doesn't have takes CoolProp's default.
    fn enhancement(&self, part: &Node<'_>) -> Result<String, Fault> {
        let parameters = [
            ("xi0", 1e9 * part.positive_or("zeta0", 1.94e-10)?),
            ("Gamma", part.positive_or("GAMMA", 0.0496)?),
            // CoolProp's qD is a wavenumber in 1/m, and the standards' is its inverse in nm.
            ("qD", 1e9 / part.positive_or("qD", 2e9)?),
            ("Tref", part.positive_or("T_ref", 1.5 * self.constants.tc)?),
            ("R0", part.positive_or("R0", 1.03)?),
            ("kB", 1.380_648_8e-2),
            ("nu", NU),
            ("gamma", part.positive_or("gamma", 1.239)?),
        ];
        let lines = parameters.map(|(key, value)| format!("{key} = {}\n", number(tidy(value))));
        Ok(format!("\n[conductivity.enhancement]\n{}", lines.concat()))
    }
}
