//! Lowering a file's own formulas, with the real value of every name that they can use.

use gssd_core::internal::register;

use crate::formula::{self, Definitions, Numbers};
use crate::graph::Expr;
use crate::mistake::Mistakes;
use crate::read::{File, Purpose, Values, Variable, Vocabulary};

/// A lowered formula.
pub struct Lowered<'g> {
    /// The names that it defines.
    pub names: Definitions<'g>,
    /// Its [result](Vocabulary::result). Should it have none with the real values, this is NaN, and is never left out.
    pub result: Expr<'g>,
}

/// The formula for `purpose`; `None` if the file has no such formula.
pub fn lower<'g>(
    file: &File,
    purpose: Purpose,
    numbers: Numbers<'g>,
    values: &dyn Values<'g>,
    from_viscosity: Option<&Definitions<'g>>,
) -> Option<Lowered<'g>> {
    let placed = file.formulas().into_iter().find(|placed| placed.purpose == purpose)?;
    let present: Vec<Purpose> = file.correlations.iter().map(|section| section.purpose).collect();
    let (constants, units) = (Some(&file.constants), placed.units);
    let vocabulary = Vocabulary { purpose, numbers, constants, units, present: &present, from_viscosity, values };
    // The reader has reported the formula's mistakes, and has found none.
    let unused = &mut Mistakes::default();
    let names = formula::lower(&placed.formula.statements, placed.coefficients, &vocabulary, numbers, unused);
    Some(Lowered { result: vocabulary.result(&names).unwrap_or_else(|| numbers.graph.constant(f64::NAN)), names })
}

/// The variables of a formula that is a part of the Helmholtz energy. All are functions of ω and a given θ, so that
/// the formula can be taken at another temperature than the state's.
struct ReducedVariables<'a, 'g> {
    file: &'a File,
    numbers: Numbers<'g>,
    theta: Expr<'g>,
}

impl<'g> Values<'g> for ReducedVariables<'_, 'g> {
    fn variable(&self, variable: Variable) -> Expr<'g> {
        let (constants, omega) = (&self.file.constants, self.numbers.graph.input(register::OMEGA));
        match variable {
            Variable::Theta => self.theta,
            Variable::Tau => self.theta.powf(-1.0),
            Variable::T => self.numbers.of(&constants.tc) / self.theta,
            Variable::Omega => omega,
            Variable::Rho => self.numbers.of(&constants.rhoc) * omega,
            _ => unreachable!("a part of the Helmholtz energy can't use a property that follows from it"),
        }
    }

    fn drho_dp_at(&self, _: Expr<'g>) -> Expr<'g> {
        self.variable(Variable::DrhoDp)
    }
}

/// The result at `theta` of a formula of `[residual]` or `[ideal]`; `None` if the file has no such formula.
pub fn formula_in_reduced_variables<'g>(
    file: &File,
    purpose: Purpose,
    numbers: Numbers<'g>,
    theta: Expr<'g>,
) -> Option<Expr<'g>> {
    Some(lower(file, purpose, numbers, &ReducedVariables { file, numbers, theta }, None)?.result)
}
