//! The section `[residual]`, from CoolProp's `alphar`.
//!
//! CoolProp's δ and τ are the substance file's ω and θ, and its n and d are b and r.

use crate::forms;
use crate::formula::{Formula, Inputs};
use crate::header::Constants;
use crate::json::{Fault, Node};
use crate::text::{self, number};

/// A row of `terms`, without its index.
type Row = Vec<String>;

/// The row of n·δ^d·τ^t·exp(−g·δ^l). CoolProp has no exponential where l is zero.
fn power_row(n: f64, d: f64, t: f64, g: f64, l: f64) -> Row {
    [n, d, t, if l > 0.0 { -g } else { 0.0 }, l].map(number).to_vec()
}

fn gaussian_row([n, d, t, shape @ ..]: [f64; 7]) -> Row {
    [n, d, t].map(number).into_iter().chain(["-", "-"].map(String::from)).chain(shape.map(number)).collect()
}

pub fn section(equation: &Node<'_>, constants: &Constants) -> Result<String, Fault> {
    let (mut rows, mut extra, mut parts) = (Vec::new(), Formula::new(constants), Vec::new());
    for family in equation.get("alphar")?.items()? {
        match family.get("type")?.as_text()? {
            "ResidualHelmholtzPower" => {
                rows.extend(
                    family.rows(["n", "d", "t", "l"])?.into_iter().map(|[n, d, t, l]| power_row(n, d, t, 1.0, l)),
                );
            }
            "ResidualHelmholtzExponential" => {
                let terms = family.rows(["n", "d", "t", "g", "l"])?;
                rows.extend(terms.into_iter().map(|[n, d, t, g, l]| power_row(n, d, t, g, l)));
            }
            "ResidualHelmholtzGaussian" => {
                rows.extend(
                    family.rows(["n", "d", "t", "eta", "beta", "epsilon", "gamma"])?.into_iter().map(gaussian_row),
                );
            }
            kind => {
                let unknown = || family.fault(format!("terms of the type `{}` can't be imported", text::short(kind)));
                let form = forms::find(&["residual", kind]).ok_or_else(unknown)?;
                parts.push(extra.translate(form.formula, &Inputs::of_form(form, &family, None))?);
            }
        }
        family.expect_all_read(&[])?;
    }
    let mut section = text::section("residual", equation.text("BibTeX_EOS"));
    if !rows.is_empty() {
        let has_gaussians = rows.iter().any(|row| row.len() > 5);
        let header = text::header(if has_gaussians { "j b r t g l alpha beta epsilon gamma" } else { "j b r t g l" });
        let numbered = (1_usize..).zip(rows).map(|(j, row)| [vec![j.to_string()], row].concat());
        section += &text::block("terms", &text::table(&[header].into_iter().chain(numbered).collect::<Vec<_>>()));
    }
    if !parts.is_empty() {
        section += &extra.finish("extra", "extra", &parts.join("\n    + "));
    }
    Ok(section)
}

/// The coefficients n and exponents t of the second virial coefficient, B·ρc = Σ n·θ^t.
///
/// They are those of the terms that are linear in δ at zero density. `None` for an equation that has other terms than
/// powers, whose limit is not so simple.
pub fn second_virial_terms(equation: &Node<'_>) -> Option<Vec<[f64; 2]>> {
    let mut terms = Vec::new();
    for family in equation.find("alphar")?.items().ok()? {
        (family.text("type") == "ResidualHelmholtzPower").then_some(())?;
        let rows = family.rows(["n", "d", "t"]).ok().filter(|rows| rows.iter().all(|[_, d, _]| *d >= 1.0))?;
        terms.extend(rows.into_iter().filter(|[_, d, _]| *d == 1.0).map(|[n, _, t]| [n, t]));
    }
    Some(terms)
}
