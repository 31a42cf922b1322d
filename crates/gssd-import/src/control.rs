//! The section `[control]`, from the states that CoolProp has computed and stored in its fluid file.
//!
//! They are not a paper's check values, but they are independent of this project. So they show that the equation of
//! state came over whole, with CoolProp's zero of h and s. They say nothing of the other correlations.

use crate::header;
use crate::json::{Fault, Node};
use crate::text::{self, number};

/// The significant digits kept of a saturated state, which CoolProp solved for in extended precision.
const SATURATION_DIGITS: usize = 8;
/// The significant digits kept of the single-phase state. Some fluid files hold one that is a little out of date.
const ANCHOR_DIGITS: usize = 5;

/// `value` to `digits` significant digits, trailing zeros included: the last digit sets the check's tolerance.
fn rounded(value: f64, digits: usize) -> String {
    let place = value.abs().log10().floor().max(-400.0) as i32;
    match usize::try_from(digits as i32 - 1 - place) {
        Ok(decimals) if (-3..9).contains(&place) => format!("{value:.decimals$}"),
        _ => format!("{value:.*e}", digits - 1),
    }
}

/// The section; `None` if the file has no such states, as those of older versions of CoolProp may not.
pub fn section(equation: &Node<'_>) -> Result<Option<String>, Fault> {
    let points = equation.find("SUPERANCILLARY").and_then(|curve| curve.find("check_points"));
    let Some(points) = points else { return Ok(None) };
    let (t_min, t_max) = (header::t_min(equation)?, equation.positive("T_max")?);
    let mut saturation = vec![text::header("T ps rho' rho''")];
    for point in points.items()? {
        let (t, p) = (point.positive("T / K")?, point.positive("p(mp) / Pa")?);
        let (liquid, vapour) = (point.positive("rho'(mp) / mol/m^3")?, point.positive("rho''(mp) / mol/m^3")?);
        let values = [p / 1e6, liquid / 1e3, vapour / 1e3].map(|value| rounded(value, SATURATION_DIGITS));
        // A point that would fall under the triple point is stored at the triple point, so one may come twice.
        if (t_min..=t_max).contains(&t) && saturation.iter().all(|row| row[0] != number(t)) {
            saturation.push([number(t)].into_iter().chain(values).collect());
        }
    }
    let mut section = text::section("control", "states computed by CoolProp, from its fluid file") + "molar = true\n";
    if saturation.len() > 1 {
        section += &text::block("saturation", &text::table(&saturation));
    }
    if let Some(anchor) = equation.get("STATES")?.find("hs_anchor") {
        let (t, rho, p) = (anchor.positive("T")?, anchor.positive("rhomolar")? / 1e3, anchor.positive("p")?);
        let values =
            [p / 1e6, anchor.number("hmolar")?, anchor.number("smolar")?].map(|value| rounded(value, ANCHOR_DIGITS));
        if (t_min..=t_max).contains(&t) && p <= equation.positive("p_max")? {
            let row = [t, rho].map(|input| number(text::tidy(input))).into_iter().chain(values).collect();
            section += &text::block("by_density", &text::table(&[text::header("T rho p h s"), row]));
        }
    }
    Ok(Some(section))
}
