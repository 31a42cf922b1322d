//! The top of the substance file: its names, its constants and its range.

use crate::json::{Fault, Node};
use crate::text::{self, comment, number, quoted, tidy};

/// The most bytes in a substance's name.
const LONGEST_NAME: usize = 64;

/// The constants of the equation, in the substance file's units.
pub struct Constants {
    /// kg/kmol.
    pub m: f64,
    /// kJ/(kg·K).
    pub r: f64,
    /// The temperature that reduces T, K.
    pub tc: f64,
    /// The density that reduces ρ, kg/m³.
    pub rhoc: f64,
    /// The pressure of the reducing state, MPa.
    pub pc: f64,
}

impl Constants {
    pub fn read(equation: &Node<'_>) -> Result<Self, Fault> {
        let (molar_mass, reducing) = (equation.positive("molar_mass")?, equation.get("STATES")?.get("reducing")?);
        let m = tidy(1e3 * molar_mass);
        Ok(Self {
            m,
            r: equation.positive("gas_constant")? / m,
            tc: tidy(reducing.positive("T")?),
            rhoc: tidy(reducing.positive("rhomolar")? * molar_mass),
            pc: tidy(reducing.positive("p")? / 1e6),
        })
    }

    /// Each constant, under the name that it has in the file and in its formulas.
    pub fn all(&self) -> [(&'static str, f64); 5] {
        [("M", self.m), ("R", self.r), ("Tc", self.tc), ("rhoc", self.rhoc), ("pc", self.pc)]
    }
}

/// The substance's name: `CarbonDioxide` becomes `carbon-dioxide`, and `R1234ze(E)` becomes `r1234ze-e`.
pub fn name(fluid: &Node<'_>) -> Result<String, Fault> {
    let node = fluid.get("INFO")?.get("NAME")?;
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in node.as_text()?.chars() {
        if previous.is_ascii_lowercase() && letter.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_ascii_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        previous = letter;
    }
    let name = spaced.split_whitespace().collect::<Vec<_>>().join("-");
    match name.len() {
        1..=LONGEST_NAME if node.as_text()?.is_ascii() => Ok(name),
        _ => Err(node.fault(format!("expected a name of 1 to {LONGEST_NAME} Latin letters and digits"))),
    }
}

/// CoolProp's name for the fluid, its aliases and its CAS number. Names that differ only in case count as one.
fn aliases(fluid: &Node<'_>, name: &str) -> Result<Vec<String>, Fault> {
    let info = fluid.get("INFO")?;
    let listed = info.find("ALIASES").map(|list| list.items()).transpose()?.unwrap_or_default();
    let listed = listed.iter().map(Node::as_text).collect::<Result<Vec<_>, _>>()?;
    let mut aliases: Vec<String> = Vec::new();
    for alias in [info.text("NAME")].into_iter().chain(listed).chain([info.text("CAS")]).map(text::short) {
        let is_known = |known: &str| known.eq_ignore_ascii_case(&alias);
        if !alias.is_empty() && !is_known(name) && !aliases.iter().any(|known| is_known(known)) {
            aliases.push(alias);
        }
    }
    Ok(aliases)
}

/// The opening comment, and the keys above the first section.
pub fn top(
    fluid: &Node<'_>,
    equation: &Node<'_>,
    name: &str,
    left_out: &[String],
    doubts: &[String],
) -> Result<String, Fault> {
    let mut top = comment(&format!(
        "{}, imported from a fluid file of CoolProp's. This is not a standard.",
        text::short(fluid.get("INFO")?.text("NAME"))
    ));
    top += &comment(
        "The range and the zero of h and s are CoolProp's. Each `source` names a paper by its key in CoolProp's \
         bibliography: the first author, the journal and the year.",
    );
    top.extend(left_out.iter().map(|what| comment(&format!("Left out: {what}."))));
    top.extend(doubts.iter().map(|what| comment(&format!("In doubt: {what}."))));
    let aliases: Vec<String> = aliases(fluid, name)?.iter().map(|alias| quoted(alias)).collect();
    let standard = quoted(&format!("not a standard: {} from CoolProp", equation.text("BibTeX_EOS")));
    Ok(format!("{top}\nformat = 1\nname = \"{name}\"\naliases = [{}]\nstandard = {standard}\n", aliases.join(", ")))
}

pub fn constants(fluid: &Node<'_>, equation: &Node<'_>, constants: &Constants) -> Result<String, Fault> {
    let mut entries = constants.all().to_vec();
    let t_triple = t_triple(fluid, equation)?;
    entries.extend(t_triple.map(|t| ("Tt", t)));
    // Where the equation stops short of the triple point, CoolProp's "triple" states are at its lowest temperature.
    let state = fluid.find("STATES").and_then(|states| states.find("triple_vapor"));
    let state = state.filter(|state| state.number("T").ok().map(tidy) == t_triple);
    entries.extend(state.and_then(|state| state.positive("p").ok()).map(|p| ("pt", tidy(p / 1e6))));
    let lines = entries.into_iter().map(|(key, value)| format!("{key} = {}\n", number(value)));
    Ok(text::section("constants", equation.text("BibTeX_EOS")) + &lines.collect::<String>())
}

/// The temperature of the triple point, K, if the fluid has one.
///
/// For a fluid that stays liquid however cold it is, CoolProp's `Ttriple` is only where the equation ends. Its file then
/// has a normal melting point far under that.
pub fn t_triple(fluid: &Node<'_>, equation: &Node<'_>) -> Result<Option<f64>, Fault> {
    /// No normal melting point is under this fraction of a true triple point's temperature.
    const LOWEST_MELTING: f64 = 0.9;
    let t = equation.find("Ttriple").map(|_| equation.positive("Ttriple")).transpose()?.map(tidy);
    let melting = fluid.find("ANCILLARIES").and_then(|all| all.find("melting_line")?.positive("T_m").ok());
    Ok(t.filter(|t| melting.is_none_or(|melting| melting > LOWEST_MELTING * t)))
}

/// The lowest temperature of CoolProp's range, K.
pub fn t_min(equation: &Node<'_>) -> Result<f64, Fault> {
    equation.get("STATES")?.get("sat_min_liquid")?.positive("T").map(tidy)
}

pub fn range(equation: &Node<'_>) -> Result<String, Fault> {
    let (t_max, p_max) = (tidy(equation.positive("T_max")?), tidy(equation.positive("p_max")? / 1e6));
    Ok(format!("[range]\nT = [{}, {}]\np_max = {}\n", number(t_min(equation)?), number(t_max), number(p_max)))
}
