//! The formulas of a file: which names each may use, and what it must define.

use gssd_core::Property;
use gssd_core::internal::{Arithmetic, UNCERTAIN, register};

use super::{Equations, Numbers};
use crate::formula::{EXTRA, Formula, Scope};
use crate::graph::Operator::{Omega, Theta};
use crate::graph::{Expr, Graph};
use crate::mistake::Mistakes;
use crate::read::{Constants, Correlation};

type Variables<'g> = Vec<(&'static str, Expr<'g>)>;

/// What an uncertainty formula can use besides the common names.
const STATE: [&str; 20] = [
    "liquid",
    "saturated",
    "A0",
    "A1",
    "A2",
    "A3",
    "A4",
    "A5",
    "h",
    "s",
    "s0",
    "cv0",
    "cp0",
    "w0",
    "cv",
    "cp",
    "w",
    "mu",
    "lambda",
    "vapour",
];

/// The constants, and the names of temperature. Without `constants`, each stands as an unknown.
fn thermal<'g>(constants: Option<&Constants>, numbers: Numbers<'g>, theta: Expr<'g>) -> Variables<'g> {
    let mut variables: Variables<'g> = match constants {
        Some(constants) => constants.all().into_iter().map(|(key, number)| (key, numbers.of(number))).collect(),
        None => ["M", "R", "Tc", "pc", "rhoc", "zc", "Tt", "pt"].map(|key| (key, theta)).to_vec(),
    };
    variables.extend([("pi", theta.constant(std::f64::consts::PI)), ("theta", theta), ("tau", theta.powf(-1.0))]);
    variables
}

/// An `extra` formula, in θ and, if it is `residual`, ω.
pub(super) fn extra<'g>(
    formula: &Formula,
    constants: Option<&Constants>,
    numbers: Numbers<'g>,
    theta: Expr<'g>,
    residual: bool,
    mistakes: &mut Mistakes,
) -> Option<Expr<'g>> {
    let (mut variables, omega) = (thermal(constants, numbers, theta), numbers.graph.input(register::OMEGA));
    let [tc, rhoc] =
        constants.map_or([theta; 2], |constants| [&constants.tc, &constants.rhoc].map(|number| numbers.of(number)));
    variables.push(("T", tc / theta));
    if residual {
        variables.extend([("omega", omega), ("rho", rhoc * omega)]);
    }
    Scope::new(numbers, &variables, &[], mistakes).lower(formula, &[EXTRA])[0]
}

/// The names that a section's formula defines. For uncertainty: each U, each one's `stated_`, then `stated`.
fn results(section: &str) -> Vec<String> {
    let each = |prefix: &'static str| {
        UNCERTAIN
            .iter()
            .map(move |&property| format!("{prefix}_{}", if property == Property::P { "ps" } else { property.name() }))
    };
    match section {
        "viscosity" => vec!["mu".to_owned()],
        "conductivity" => vec!["lambda".to_owned()],
        "melting" => vec!["p_melt".to_owned()],
        _ => each("U").chain(each("stated")).chain(["stated".to_owned()]).collect(),
    }
}

fn lower<'g>(
    section: &Correlation,
    constants: Option<&Constants>,
    numbers: Numbers<'g>,
    p: Expr<'g>,
    state: Variables<'g>,
    mistakes: &mut Mistakes,
) -> Vec<Option<Expr<'g>>> {
    let input = |register| numbers.graph.input(register);
    let mut variables = thermal(constants, numbers, input(register::THETA));
    variables.push(("T", input(register::T)));
    if section.name != "melting" {
        variables.extend([("omega", input(register::OMEGA)), ("rho", input(register::RHO)), ("p", p)]);
    }
    let (has_state, results) = (!state.is_empty(), results(section.name));
    variables.extend(state);
    let scope = Scope::new(numbers, &variables, &section.coefficients, mistakes);
    let scope = if has_state { scope.with_derivatives() } else { scope };
    scope.lower(&section.formula, &results.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Finds the mistakes in a file's formulas, even if the rest of the file is not sound.
/// `extras` are those of fr and f0; `transport` says whether it has viscosity and conductivity.
pub fn check_formulas(
    constants: Option<&Constants>,
    extras: [Option<&Formula>; 2],
    sections: &[Correlation],
    transport: [bool; 2],
    mistakes: &mut Mistakes,
) {
    let graph = Graph::default();
    let (numbers, unknown) = (Numbers { graph: &graph, free: None }, graph.input(register::OMEGA));
    for (formula, residual) in extras.into_iter().zip([true, false]) {
        formula.map(|formula| extra(formula, constants, numbers, graph.input(register::THETA), residual, mistakes));
    }
    for section in sections {
        let present = |name: &&str| (*name != "mu" || transport[0]) && (*name != "lambda" || transport[1]);
        let names = STATE.into_iter().filter(|_| section.name == "uncertainty").filter(present);
        // Distinct unknowns, so that nothing folds to a constant that the real formula would not.
        let state = names.zip(1..).map(|(name, n)| (name, (unknown + f64::from(n)).exp())).collect();
        lower(section, constants, numbers, graph.input(register::P), state, mistakes);
    }
}

impl<'g> Equations<'_, 'g> {
    fn section(&self, name: &str, p: Expr<'g>, state: Variables<'g>) -> Option<Vec<Option<Expr<'g>>>> {
        let section = self.file.correlation(name)?;
        Some(lower(section, Some(&self.file.constants), self.numbers, p, state, &mut Mistakes::default()))
    }

    /// μ in µPa·s, at pressure `p`.
    pub fn viscosity(&self, p: Expr<'g>) -> Option<Expr<'g>> {
        self.section("viscosity", p, Vec::new())?[0]
    }

    /// λ in mW/(m·K), at pressure `p`, given μ, cp, cv and 1 + A1.
    pub fn conductivity(&self, p: Expr<'g>, inputs: [Expr<'g>; 4]) -> Option<Expr<'g>> {
        let background = self.section("conductivity", p, Vec::new())?[0]?;
        let parameters = self.file.correlation("conductivity")?.enhancement.as_slice().try_into();
        Some(parameters.map_or(background, |parameters| background + self.enhancement(parameters, inputs)))
    }

    /// The melting pressure, MPa.
    pub fn melting(&self) -> Option<Expr<'g>> {
        self.section("melting", self.r(), Vec::new())?[0]
    }

    /// For each of [`UNCERTAIN`] that the file gives: its uncertainty, and whether that is stated.
    pub fn uncertainties(&self) -> Vec<Option<[Expr<'g>; 2]>> {
        let graph = self.numbers.graph;
        let (point, r, t) = (self.point(), self.r(), graph.input(register::T));
        let [[g, g_t, g_tt], [f, f_t, f_tt]] =
            [self.ideal, self.residual].map(|f| [f, f.derive(Theta), f.derive(Theta).derive(Theta)]);
        let a0 = self.residual.derive(Omega);
        let [liquid, saturated] = [0, 1].map(|index| graph.input(register::INPUT + index));
        let cv0 = r * (g_t - g_tt);
        let w0 = (r * t * (cv0 + r) / cv0 * 1e3).sqrt();
        let complexes = [a0, point.floored_stiffness() + -1.0, point.thermal + -1.0, a0 + f_t, f_t - f, f_t - f_tt];
        let always =
            [liquid, saturated].into_iter().chain(complexes).chain([point.h, point.s, r * (g_t - g), cv0, cv0 + r, w0]);
        let values = always.map(Some).chain(self.response()).chain([Some(-liquid + 1.0)]);
        let state = STATE.into_iter().zip(values).filter_map(|(name, value)| Some((name, value?))).collect();
        let Some(results) = self.section("uncertainty", graph.input(register::P), state) else { return Vec::new() };
        let count = UNCERTAIN.len();
        let stated = |index: usize| results[count + index].or(results[2 * count]).unwrap_or(graph.constant(0.0));
        (0..count).map(|index| Some([results[index]?, stated(index)])).collect()
    }
}
