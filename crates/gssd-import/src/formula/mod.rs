//! Writing one section's formula, with its table of coefficients, in the substance file's language.
//!
//! The input is CoolProp's expression language, in which newer fluid files give their transport correlations, and in
//! which `forms.toml` gives the older types. It has lines `let name = …`, and a last line that is the result. Its sum
//! `sum(i: a[i] * x^i)` runs over whole lists, from index 0.
//!
//! The output is built token by token, so nothing of the input reaches it but numbers, operators and plain names.

mod inputs;
mod tokens;
mod translate;

pub use inputs::{Inputs, POTENTIAL};

use crate::header::Constants;
use crate::text::{self, number};

/// Names that a substance file's formula can't define, or that would hide a variable or a result that it needs.
const RESERVED: &str = "T tau theta rho omega p M R Tc pc rhoc zc Tt pt pi and or not sum if cp0 A2 A4 mu mu0 lambda \
                        sigma extra p_melt i j";

/// A formula as it is built up. Names that would clash are given a suffix.
pub struct Formula {
    /// The file's constants, which a formula need not define again.
    constants: [(&'static str, f64); 5],
    /// Each line's name and expression.
    lines: Vec<(String, String)>,
    /// The name and the numbers of each column of the table.
    columns: Vec<(String, Vec<f64>)>,
}

/// `wanted`, or else `wanted_2`, `wanted_3` and so on: the first name that `is_suitable`.
fn first_suitable(wanted: &str, is_suitable: impl Fn(&str) -> bool) -> String {
    let mut names = [wanted.to_owned()].into_iter().chain((2_usize..).map(|count| format!("{wanted}_{count}")));
    names.find(|name| is_suitable(name)).unwrap_or_default()
}

impl Formula {
    pub fn new(constants: &Constants) -> Self {
        Self { constants: constants.all(), lines: Vec::new(), columns: Vec::new() }
    }

    /// Adds the line `name = expression`. The caller sees to it that the name is free.
    pub fn push(&mut self, name: &str, expression: &str) {
        self.lines.push((name.to_owned(), expression.to_owned()));
    }

    /// The name of a line for `expression`. It is `wanted` if that is free; an earlier line that says the same is reused.
    fn define(&mut self, wanted: &str, expression: &str) -> String {
        if self.constants.iter().any(|&(name, value)| name == wanted && number(value) == expression) {
            return wanted.to_owned();
        }
        let says = |name: &str| self.lines.iter().find(|line| line.0 == name).map(|line| line.1 == expression);
        let is_reserved = |name: &str| RESERVED.split_whitespace().any(|reserved| reserved == name);
        let name = first_suitable(wanted, |name| !is_reserved(name) && says(name).unwrap_or(true));
        if says(&name).is_none() {
            self.push(&name, expression);
        }
        name
    }

    /// The name of a column that holds `values`. An earlier column of that name that holds the same is reused.
    fn column(&mut self, wanted: &str, values: Vec<f64>) -> String {
        // The reader drops some endings and underscores from a header, and takes `i` for the index.
        let wanted = wanted.replace('_', "");
        let holds = |name: &str| self.columns.iter().find(|column| column.0 == name).map(|column| column.1 == values);
        let is_special = |name: &str| ["i", "exp", "ln", "sqrt", "and", "or", "not"].contains(&name);
        let name = first_suitable(&wanted, |name| !is_special(name) && holds(name).unwrap_or(true));
        if holds(&name).is_none() {
            self.columns.push((name.clone(), values));
        }
        name
    }

    /// Adds `rows` to the table, and gives the names of their columns.
    pub fn columns<const N: usize>(&mut self, wanted: [&str; N], rows: &[[f64; N]]) -> [String; N] {
        std::array::from_fn(|index| self.column(wanted[index], rows.iter().map(|row| row[index]).collect()))
    }

    /// The key `key` with the formula, whose last line is `result = expression`; and the key `coefficients`.
    pub fn finish(mut self, key: &str, result: &str, expression: &str) -> String {
        self.push(result, expression);
        self.drop_unused_lines();
        let lines: String = self.lines.iter().map(|(name, expression)| format!("{name} = {expression}\n")).collect();
        // Neighbouring columns of one length share a header.
        let tables: Vec<String> = self.columns.chunk_by(|a, b| a.1.len() == b.1.len()).map(table).collect();
        let coefficients =
            if tables.is_empty() { String::new() } else { text::block("coefficients", &tables.join("\n")) };
        text::block(key, &lines) + &coefficients
    }

    /// CoolProp allows a line that nothing uses, and a substance file doesn't.
    fn drop_unused_lines(&mut self) {
        let (mut used, mut kept) = (std::collections::HashSet::new(), Vec::new());
        for (name, expression) in self.lines.drain(..).rev() {
            if kept.is_empty() || used.contains(&name) {
                let words = expression.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_');
                let names = words.filter(|word| !word.ends_with(['[', '(']));
                used.extend(
                    names
                        .map(|word| word.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '_').to_owned()),
                );
                kept.push((name, expression));
            }
        }
        self.lines = kept.into_iter().rev().collect();
    }
}

fn table(columns: &[(String, Vec<f64>)]) -> String {
    let header = ["i".to_owned()].into_iter().chain(columns.iter().map(|(name, _)| name.clone())).collect();
    let row = |index: usize| {
        [index.to_string()].into_iter().chain(columns.iter().map(|(_, values)| number(values[index]))).collect()
    };
    text::table(&[header].into_iter().chain((0..columns[0].1.len()).map(row)).collect::<Vec<_>>())
}
