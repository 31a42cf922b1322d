//! The sections `[surface_tension]` and `[melting]`, from CoolProp's `ANCILLARIES`.

use crate::formula::Formula;
use crate::header::{self, Constants};
use crate::json::{Fault, Node};
use crate::text::{self, number, tidy};

/// Two branches of a melting line that differ by more than this fraction where they meet are put in doubt.
const LARGEST_JUMP: f64 = 0.005;
/// A melting line may miss the triple point by this fraction of its temperature. Measurements differ by as much.
const MELTING_SCATTER: f64 = 0.005;

/// The section that `import` makes from the ancillary `key`, if the fluid has it. A fault leaves `what` out.
fn ancillary(
    fluid: &Node<'_>,
    (key, what): (&str, &str),
    left_out: &mut Vec<String>,
    import: impl FnOnce(&Node<'_>) -> Result<String, Fault>,
) -> Option<String> {
    let entry = fluid.find("ANCILLARIES")?.find(key)?;
    let section = import(&entry).and_then(|section| entry.expect_all_read(&["T_m"]).map(|()| section));
    section.map_err(|fault| left_out.push(format!("{what} ({fault})"))).ok()
}

/// σ = Σ a·(1 − T/Tc)^n, where Tc is the correlation's own.
pub fn surface_tension(fluid: &Node<'_>, constants: &Constants, left_out: &mut Vec<String>) -> Option<String> {
    ancillary(fluid, ("surface_tension", "the surface tension"), left_out, |entry| {
        let (rows, mut formula) = (entry.rows(["a", "n"])?, Formula::new(constants));
        let last = rows.len().checked_sub(1).ok_or_else(|| entry.fault("it has no terms"))?;
        let ([a, n], tc) = (formula.columns(["a", "n"], &rows), number(tidy(entry.positive("Tc")?)));
        let sigma = format!("1e3 * sum(i = 0..{last}, {a}[i] * (1 - T / {tc})^{n}[i])");
        Ok(text::section("surface_tension", entry.text("BibTeX")) + &formula.finish("formula", "sigma", &sigma))
    })
}

/// One branch of a melting line. Its pressures are in MPa.
struct Branch {
    t_min: f64,
    t_max: f64,
    t0: f64,
    p0: f64,
    /// The factor and the exponent of each term.
    terms: Vec<[f64; 2]>,
    /// Whether a term is factor·(T/T0 − 1)^exponent, and not factor·((T/T0)^exponent − 1).
    is_in_distance: bool,
    /// Whether the terms are multiples of p0, and not pressures.
    is_relative: bool,
}

impl Branch {
    fn read(part: &Node<'_>, kind: &Node<'_>) -> Result<Self, Fault> {
        let (terms, is_in_distance, is_relative) = match kind.as_text()? {
            "Simon" => (vec![[tidy(part.number("a")? / 1e6), part.number("c")?]], false, false),
            "polynomial_in_Tr" => (part.rows(["a", "t"])?, false, true),
            "polynomial_in_Theta" => (part.rows(["a", "t"])?, true, true),
            other => return Err(kind.fault(format!("the type `{}` is unknown here", text::short(other)))),
        };
        let (t_min, t_max, t0) = (part.positive("T_min")?, part.positive("T_max")?, part.positive("T_0")?);
        let p0 = tidy(part.number("p_0")? / 1e6);
        part.expect_all_read(&[])?;
        Ok(Self { t_min, t_max, t0, p0, terms, is_in_distance, is_relative })
    }

    fn pressure(&self, t: f64) -> f64 {
        let x = t / self.t0;
        let term =
            |&[a, n]: &[f64; 2]| a * if self.is_in_distance { (x - 1.0).max(0.0).powf(n) } else { x.powf(n) - 1.0 };
        self.p0 + self.terms.iter().map(term).sum::<f64>() * if self.is_relative { self.p0 } else { 1.0 }
    }

    /// [`Self::pressure`] as an expression in the temperature called `t`.
    fn expression(&self, t: &str) -> String {
        let (t0, p0) = (number(self.t0), number(self.p0));
        let term = |&[a, n]: &[f64; 2]| {
            let (sign, a, n) = (if a < 0.0 { '-' } else { '+' }, number(a.abs()), number(n));
            match self.is_in_distance {
                true => format!(" {sign} {a} * max({t} / {t0} - 1, 0)^{n}"),
                false => format!(" {sign} {a} * (({t} / {t0})^{n} - 1)"),
            }
        };
        let terms: String = self.terms.iter().map(term).collect();
        if self.is_relative { format!("{p0} * (1{terms})") } else { format!("{p0}{terms}") }
    }
}

/// The pressure above which the fluid may be solid. The last branch is continued past its highest temperature.
pub fn melting(
    fluid: &Node<'_>,
    equation: &Node<'_>,
    constants: &Constants,
    left_out: &mut Vec<String>,
    doubts: &mut Vec<String>,
) -> Option<String> {
    ancillary(fluid, ("melting_line", "the melting line"), left_out, |entry| {
        let (kind, t_min) = (entry.get("type")?, header::t_min(equation)?);
        let parts = entry.get("parts")?.items()?;
        let all = parts.iter().map(|part| Branch::read(part, &kind)).collect::<Result<Vec<_>, _>>()?;
        let mut section = text::section("melting", entry.text("BibTeX"));
        // A solid that melts under pressure, as ice does, has a branch that runs down from the triple point.
        let (mut branches, falling): (Vec<_>, Vec<_>) = all.into_iter().partition(|branch| branch.t_min < branch.t_max);
        if falling.iter().any(|branch| branch.t_min > t_min * (1.0 + 1e-9)) {
            return Err(entry.fault("inside the range, the fluid is solid under one of its branches and above another"));
        } else if !falling.is_empty() {
            section += &text::comment("The branch of the low-pressure solid lies under the range, and is left out.");
        }
        branches.sort_by(|a, b| a.t_min.total_cmp(&b.t_min));
        let (first, last) = branches.first().zip(branches.last()).ok_or_else(|| entry.fault("it has no branch"))?;
        let (mut formula, mut t) = (Formula::new(constants), "T");
        // Under its own lowest temperature a line can fall below the vapour pressure, and would call the vapour solid.
        if first.t_min > t_min {
            formula.push("T_line", &format!("max(T, {})", number(first.t_min)));
            t = "T_line";
        }
        let mut cases = Vec::new();
        for pair in branches.windows(2) {
            let (joint, below, above) =
                (pair[0].t_max, pair[0].pressure(pair[0].t_max), pair[1].pressure(pair[0].t_max));
            if joint >= t_min && (above / below - 1.0).abs() > LARGEST_JUMP {
                doubts.push(format!("the melting line jumps from {below:.1} to {above:.1} MPa at {joint} K"));
            }
            cases.push(format!("\n    T <= {}, {},", number(joint), pair[0].expression(t)));
        }
        let mut p_melt = match cases.concat() {
            cases if cases.is_empty() => last.expression(t),
            cases => format!("if({cases}\n    {})", last.expression(t)),
        };
        // With a falling branch, it is that one which meets the triple point.
        if let Some(triple) = header::t_triple(fluid, equation)?.filter(|_| falling.is_empty()) {
            let (start, scatter) = (first.pressure(triple), first.pressure(triple * (1.0 + MELTING_SCATTER)));
            let lowest = equation.get("STATES")?.get("sat_min_liquid")?.positive("p")? / 1e6;
            if start - lowest > scatter - start {
                doubts.push(format!(
                    "the melting line has {start:.1} MPa at the triple point, {triple} K: it is lowered to meet that point"
                ));
                p_melt += &format!(" - {}", number(tidy(start - lowest)));
            }
        }
        Ok(section + &formula.finish("formula", "p_melt", &p_melt))
    })
}
