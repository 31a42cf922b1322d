//! A file's formulas, by walking their syntax trees. It has what the tested files use, and panics at anything else.

use std::collections::HashMap;

use gssd_codegen::internal::{Binary, Coefficient, Formula, Kind, Tree};

use super::{Big, Reference, big, exp, ln, n, small};

struct Scope<'a> {
    names: HashMap<String, Big>,
    coefficients: &'a [Coefficient],
    /// The precision to give each number, so that a constant such as 2/3 is as exact as the rest.
    bits: usize,
}

impl Scope<'_> {
    fn value(&mut self, tree: &Tree) -> Big {
        match &tree.kind {
            Kind::Number(number) => n(number).with_precision(self.bits).value(),
            Kind::Name(name) => self.names[name].clone(),
            Kind::Indexed(name, indices) => {
                let indices: Vec<i64> = indices.iter().map(|index| small(&self.value(index)) as i64).collect();
                n(&self.coefficients.iter().find(|cell| cell.name == *name && cell.indices == indices).unwrap().number)
            }
            Kind::Call(function, arguments) => match (function.as_str(), self.value(&arguments[0])) {
                ("exp", x) => exp(&x),
                ("ln", x) => ln(&x),
                ("sqrt", x) => x.sqrt(),
                ("abs", x) => x.clone().max(-x),
                _ => panic!("the reference has no function {function}"),
            },
            Kind::Sum(sum) => {
                let [first, last] = [&sum.first, &sum.last].map(|end| small(&self.value(end)) as i32);
                (first..=last).fold(big(0.0), |total, index| {
                    self.names.insert(sum.index.clone(), big(index.into()));
                    total + self.value(&sum.term)
                })
            }
            Kind::Negate(inner) => -self.value(inner),
            Kind::Chain(first, rest) => rest.iter().fold(self.value(first), |left, (operator, right)| {
                let right = self.value(right);
                match operator {
                    Binary::Add => left + right,
                    Binary::Subtract => left - right,
                    Binary::Multiply => left * right,
                    Binary::Divide => left / right,
                    Binary::Power if small(&right).fract() == 0.0 => left.powi((small(&right) as i32).into()),
                    Binary::Power => exp(&(ln(&left) * right)),
                    _ => panic!("the reference has no operator {operator:?}"),
                }
            }),
            Kind::Not(_) => panic!("the reference has no conditions"),
        }
    }
}

impl Reference {
    /// The value of the last line of `formula`, at `t` and `rho`.
    pub(super) fn formula(&self, formula: &Formula, coefficients: &[Coefficient], t: &Big, rho: &Big) -> Big {
        let constants = &self.0.constants;
        let (theta, omega) = (n(&constants.tc) / t, rho / n(&constants.rhoc));
        let state =
            [("T", t.clone()), ("rho", rho.clone()), ("tau", big(1.0) / &theta), ("theta", theta), ("omega", omega)];
        let names = constants.all().into_iter().map(|(name, number)| (name, n(number))).chain(state);
        let names = names.map(|(name, value)| (name.to_owned(), value)).collect();
        let (mut scope, mut last) = (Scope { names, coefficients, bits: t.precision() }, big(0.0));
        for statement in &formula.statements {
            last = scope.value(statement.value.as_ref().unwrap());
            scope.names.insert(statement.name.clone(), last.clone());
        }
        last
    }

    /// An `extra` part of the Helmholtz energy, or zero if the file has none.
    pub(super) fn extra(&self, formula: Option<&Formula>, t: &Big, rho: &Big) -> Big {
        formula.map_or(big(0.0), |formula| self.formula(formula, &[], t, rho))
    }
}
