//! A file's equations as one program, in which a few of the file's numbers can be given other values.

use gssd_core::internal::register::{OMEGA, OUTPUT, RHO, T, THETA};

use super::deviations::{Candidate, Computed, Table};
use crate::formula::{FIRST_FREE, Numbers};
use crate::graph::Graph;
use crate::notation::Number;
use crate::physics::Equations;
use crate::program::{Op, Program, compile};

/// The equations of a [`Table`]'s file, to be compared with that table.
pub struct Trial<'a> {
    table: &'a Table<'a>,
    /// The numbers that can vary.
    free: Vec<&'a Number>,
    program: Program,
    /// The program's registers. Those from [`FIRST_FREE`] on hold the present values of `free`.
    registers: Vec<f64>,
    scratch: Vec<f64>,
}

impl<'a> Trial<'a> {
    /// The equations with the numbers `free` left open. With none, they are the equations as typed.
    pub fn new(table: &'a Table<'a>, free: Vec<&'a Number>) -> Self {
        let (graph, places): (_, Vec<_>) = (Graph::default(), free.iter().map(|number| number.span.start).collect());
        let equations =
            Equations::new(table.file, Numbers { graph: &graph, free: (!free.is_empty()).then_some(&places) });
        let (point, response) = (equations.point(), equations.response());
        let [mu, lambda, sigma] = [response.mu, response.lambda, equations.surface_tension()]
            .map(|value| value.unwrap_or(graph.constant(0.0)));
        let of_state = [point.p, point.one_plus_a1(), point.h, point.s, point.u, response.cv, response.cp, response.w];
        let program = compile(&graph, of_state.into_iter().chain([mu, lambda, sigma]));
        Self { table, registers: vec![0.0; FIRST_FREE + free.len()], free, program, scratch: Vec::new() }
    }

    /// Lets `free` vary. `None` if no control value could depend on it.
    pub fn varying(table: &'a Table<'a>, free: &'a Number) -> Option<Self> {
        let (trial, file) = (Self::new(table, vec![free]), table.file);
        // These three act outside the program: they reduce T and ρ, and convert a molar table.
        let molar_mass = file.control.iter().any(|point| point.molar).then_some(&file.constants.m);
        let acts_outside = [Some(&file.constants.tc), Some(&file.constants.rhoc), molar_mass].contains(&Some(free));
        (acts_outside || trial.program.ops.contains(&Op::Load(FIRST_FREE))).then_some(trial)
    }

    /// The deviations of row `index` of the table, with `values` for the free numbers.
    pub fn row(&mut self, values: &[f64], index: usize) -> Vec<f64> {
        self.registers[FIRST_FREE..].copy_from_slice(values);
        let table = self.table;
        table.row(index, self)
    }

    /// The deviations of every row, with `values` for the free numbers.
    pub fn all(&mut self, values: &[f64]) -> Vec<f64> {
        self.registers[FIRST_FREE..].copy_from_slice(values);
        let table = self.table;
        table.all(self)
    }
}

impl Candidate for Trial<'_> {
    fn at(&mut self, t: f64, rho: f64) -> Computed {
        let constants = &self.table.file.constants;
        let (theta, omega) = (self.constant(&constants.tc) / t, rho / self.constant(&constants.rhoc));
        let registers = &mut self.registers;
        (registers[THETA], registers[OMEGA], registers[T], registers[RHO]) = (theta, omega, t, rho);
        self.program.run(registers, &mut self.scratch);
        let [p, one_plus_a1, h, s, u, cv, cp, w, mu, lambda, sigma] =
            std::array::from_fn(|index| registers[OUTPUT + index]);
        Computed { p, one_plus_a1, h, s, u, cv, cp, w, mu, lambda, sigma }
    }

    fn constant(&self, number: &Number) -> f64 {
        let index = self.free.iter().position(|free| free.span == number.span);
        index.map_or(number.value, |index| self.registers[FIRST_FREE + index])
    }
}
