//! A file's equations as one program, in which one of the file's numbers can be given other values.

use gssd_core::internal::register::{COUNT, OMEGA, OUTPUT, RHO, T, THETA};

use super::deviations::{Candidate, Computed, Table};
use crate::formula::{FREE, Numbers};
use crate::graph::Graph;
use crate::notation::Number;
use crate::physics::Equations;
use crate::program::{Op, Program, compile};

/// The equations of a [`Table`]'s file, to be compared with that table.
pub struct Trial<'a> {
    table: &'a Table<'a>,
    /// The number that can vary, if there is one.
    free: Option<&'a Number>,
    /// Its present value.
    value: f64,
    program: Program,
    scratch: Vec<f64>,
}

impl<'a> Trial<'a> {
    fn new(table: &'a Table<'a>, free: Option<&'a Number>) -> Self {
        let graph = Graph::default();
        let equations = Equations::new(table.file, Numbers { graph: &graph, free: free.map(|free| free.span.start) });
        let point = equations.point();
        let [cv, cp, w, mu, lambda] = equations.response().map(|value| value.unwrap_or(graph.constant(0.0)));
        let program = compile(&graph, [point.p, point.one_plus_a1(), point.h, point.s, point.u, cv, cp, w, mu, lambda]);
        Self { table, free, value: f64::NAN, program, scratch: Vec::new() }
    }

    /// Lets `free` vary. `None` if no control value could depend on it.
    pub fn varying(table: &'a Table<'a>, free: &'a Number) -> Option<Self> {
        let (trial, file) = (Self::new(table, Some(free)), table.file);
        // These three act outside the program: they reduce T and ρ, and convert a molar table.
        let molar_mass = file.control.iter().any(|point| point.molar).then_some(&file.constants.m);
        let acts_outside = [Some(&file.constants.tc), Some(&file.constants.rhoc), molar_mass].contains(&Some(free));
        (acts_outside || trial.program.ops.contains(&Op::Load(FREE))).then_some(trial)
    }

    /// The deviations of row `index` of the table, with `value` for the free number.
    pub fn row(&mut self, value: f64, index: usize) -> Vec<f64> {
        self.value = value;
        let table = self.table;
        table.row(index, self)
    }

    /// The deviations of every row, with `value` for the free number.
    pub fn all(&mut self, value: f64) -> Vec<f64> {
        self.value = value;
        let table = self.table;
        table.all(self)
    }
}

impl Candidate for Trial<'_> {
    fn at(&mut self, t: f64, rho: f64) -> Computed {
        let (constants, mut registers) = (&self.table.file.constants, [0.0; COUNT]);
        registers[THETA] = self.constant(&constants.tc) / t;
        registers[OMEGA] = rho / self.constant(&constants.rhoc);
        (registers[T], registers[RHO], registers[FREE]) = (t, rho, self.value);
        self.program.run(&mut registers, &mut self.scratch);
        let [p, one_plus_a1, h, s, u, cv, cp, w, mu, lambda] = std::array::from_fn(|index| registers[OUTPUT + index]);
        Computed { p, one_plus_a1, h, s, u, cv, cp, w, mu, lambda }
    }

    fn constant(&self, number: &Number) -> f64 {
        if self.free.is_some_and(|free| free.span == number.span) { self.value } else { number.value }
    }
}
