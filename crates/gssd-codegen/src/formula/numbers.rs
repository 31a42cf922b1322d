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

    /// The node for `number`.
    pub fn of(self, number: &Number) -> Expr<'g> {
        match self.free.and_then(|places| places.iter().position(|&place| place == number.span.start)) {
            Some(index) => self.graph.input(FIRST_FREE + index),
            None => self.graph.constant(number.value),
        }
    }
}
