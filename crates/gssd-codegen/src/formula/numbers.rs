//! How the numbers typed in a file enter the expression graph.

use gssd_core::internal::register;

use crate::graph::{Expr, Graph};
use crate::notation::Number;

/// The register from which a program reads the first [free](Numbers::free) number. The others follow it. They are
/// past the registers of the solvers' kernels, so only the check can run such a program.
pub const FIRST_FREE: usize = register::COUNT;

/// Turns a file's numbers into nodes of `graph`.
#[derive(Clone, Copy)]
pub struct Numbers<'g> {
    pub graph: &'g Graph,
    /// Where in the file each free number starts, if there are any. A free number is an input of the program, and not
    /// a constant, so that the check can try other values for it without building the program again.
    pub free: Option<&'g [usize]>,
}

impl<'g> Numbers<'g> {
    /// Takes every number as the constant that is typed.
    pub fn as_typed(graph: &'g Graph) -> Self {
        Self { graph, free: None }
    }

    /// The input for the number that starts at `place`, if that is free.
    fn input(self, place: usize) -> Option<Expr<'g>> {
        let index = self.free?.iter().position(|&free| free == place)?;
        Some(self.graph.input(FIRST_FREE + index))
    }

    /// The node for `number`, in the standards' unit.
    pub fn of(self, number: &Number) -> Expr<'g> {
        let value = self.input(number.span.start).unwrap_or_else(|| self.graph.constant(number.value));
        // A number per mole follows the molar mass when that varies, and δ in kelvins follows Tc.
        let change = number.basis.and_then(|basis| Some(self.input(basis.place)? * basis.value.recip()));
        change.map_or(value, |change| value * change.powf(f64::from(number.unit.power)))
    }
}
