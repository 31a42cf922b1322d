//! The formula language, in which a file gives its transport properties, its uncertainties and any unusual terms.
//!
//! A formula is lines of `name = expression`. The `lexer` splits its text into tokens, the `parser` makes a syntax tree
//! of each line, and [`lower`] turns the trees into nodes of the expression graph. Which outside names a formula can
//! use is the business of its section, which it learns through [`Surroundings`].

mod functions;
mod lexer;
mod numbers;
mod parser;
mod scope;
mod tree;

pub use numbers::{FIRST_FREE, Numbers};
pub use scope::{Definitions, Meaning, Surroundings, lower};
pub use tree::{Binary, Kind, Statement, Tree};

use crate::mistake::{Mistakes, Span};
use crate::notation::{Number, Text};

/// A parsed formula.
#[derive(Clone, Debug)]
pub struct Formula {
    /// Its lines, parsed.
    pub statements: Vec<Statement>,
    /// The formula as typed.
    pub text: String,
    /// Where the formula starts in the file.
    pub(crate) span: Span,
}

impl Formula {
    /// Parses `text`. If `default_name` is given, the text may be one bare expression, which then defines that name.
    pub(crate) fn parse(text: &Text, default_name: Option<&str>, mistakes: &mut Mistakes) -> Self {
        let statements = parser::statements(&lexer::tokens(text, mistakes), default_name, mistakes);
        Self { statements, text: text.value.trim_end().to_owned(), span: text.span.start..text.span.start }
    }

    /// The numbers in the formula, each with the name that its line defines, and whether it is all of that line, as in
    /// `sigma = 0.54`. Indices and the ends of sums are left out.
    pub(crate) fn numbers(&self) -> Vec<(&Number, &str, bool)> {
        let mut numbers = Vec::new();
        for Statement { name, value, .. } in &self.statements {
            let is_alone = matches!(value, Some(Tree { kind: Kind::Number(_), .. }));
            for tree in value.iter().flat_map(Tree::parts) {
                if let Kind::Number(number) = &tree.kind {
                    numbers.push((number, name.as_str(), is_alone));
                }
            }
        }
        numbers
    }
}
