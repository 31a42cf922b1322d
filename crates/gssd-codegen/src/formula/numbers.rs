//! How the numbers typed in a file enter the expression graph.

use gssd_core::internal::register;

use crate::graph::{Expr, Graph};
use crate::notation::Number;

/// The register from which a program reads the [free](Numbers::free) number.
pub const FREE: usize = register::COUNT - 1;

/// Turns a file's numbers into nodes of `graph`.
#[derive(Clone, Copy)]
pub struct Numbers<'g> {
    pub graph: &'g Graph,
    /// Where in the file the one free number starts, if there is one. A free number is an input of the program, and
    /// not a constant, so that the check can try other values for it without building the program again.
    pub free: Option<usize>,
}

impl<'g> Numbers<'g> {
    /// Takes every number as the constant that is typed.
    pub fn as_typed(graph: &'g Graph) -> Self {
        Self { graph, free: None }
    }

    /// The node for `number`.
    pub fn of(self, number: &Number) -> Expr<'g> {
        if self.free == Some(number.span.start) { self.graph.input(FREE) } else { self.graph.constant(number.value) }
    }
}
