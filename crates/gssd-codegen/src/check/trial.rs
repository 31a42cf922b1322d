//! A file's equations as one program, in which some of the file's numbers can be given other values.

use gssd_core::Property;
use gssd_core::internal::register::{OMEGA, OUTPUT, RHO, T, THETA};

use super::deviations::{COMPUTED, Candidate, Computed, Table};
use crate::formula::{FIRST_FREE, Numbers};
use crate::graph::Graph;
use crate::notation::Number;
use crate::physics::Equations;
use crate::program::{Op, Program, compile};
use crate::read::{File, Quantity};

/// The equations of a file, with some of its numbers left free.
pub struct FreeEquations<'a> {
    file: &'a File,
    /// Where each number that can vary starts in the file.
    places: Vec<usize>,
    pub program: Program,
    /// The program's registers. Those from [`FIRST_FREE`] on hold the present values of the free numbers.
    pub registers: Vec<f64>,
    /// The result of each instruction, at the last state.
    pub results: Vec<f64>,
}

impl<'a> FreeEquations<'a> {
    /// The free numbers start with the values that are typed.
    pub fn new(file: &'a File, free: &[&Number]) -> Self {
        let (graph, places): (_, Vec<_>) = (Graph::default(), free.iter().map(|number| number.span.start).collect());
        let equations = Equations::new(file, Numbers { graph: &graph, free: (!free.is_empty()).then_some(&places) });
        let (point, response, lines) = (equations.point(), equations.response(), equations.phase_lines());
        let value = |quantity| match quantity {
            Quantity::Property(Property::P) => Some(point.p),
            Quantity::Property(Property::H) => Some(point.h),
            Quantity::Property(Property::S) => Some(point.s),
            Quantity::Property(Property::U) => Some(point.u),
            Quantity::Property(Property::Cv) => Some(response.cv),
            Quantity::Property(Property::Cp) => Some(response.cp),
            Quantity::Property(Property::W) => Some(response.w),
            Quantity::Property(Property::Mu) => response.mu,
            Quantity::Property(Property::Lambda) => response.lambda,
            Quantity::SurfaceTension => equations.surface_tension(),
            Quantity::DewPressure => lines.map(|[dew, _]| dew),
            Quantity::BubblePressure => lines.map(|[_, bubble]| bubble),
            Quantity::Property(_) | Quantity::Volume => None,
        };
        let values = COMPUTED.map(|quantity| value(quantity).unwrap_or(graph.constant(0.0)));
        let program = compile(&graph, [point.one_plus_a1()].into_iter().chain(values));
        let registers = [0.0; FIRST_FREE].into_iter().chain(free.iter().map(|number| number.value)).collect();
        Self { file, places, program, registers, results: Vec::new() }
    }

    /// Whether `number` acts outside the program: it reduces T or ρ, or converts the numbers that are per mole.
    pub fn acts_outside(file: &File, number: &Number) -> bool {
        let (constants, is_molar) = (&file.constants, |number: &Number| number.basis.is_some());
        let has_molar_cells = || {
            file.control
                .iter()
                .flat_map(|point| point.cells.iter().map(|cell| &cell.value).chain(&point.second_input))
                .any(is_molar)
        };
        *number == constants.tc
            || *number == constants.rhoc
            || (*number == constants.m && (is_molar(&constants.rhoc) || has_molar_cells()))
    }

    /// Puts a state into the registers.
    pub fn set_state(&mut self, t: f64, rho: f64) {
        let constants = &self.file.constants;
        let (theta, omega) = (self.constant(&constants.tc) / t, rho / self.constant(&constants.rhoc));
        let registers = &mut self.registers;
        (registers[THETA], registers[OMEGA], registers[T], registers[RHO]) = (theta, omega, t, rho);
    }

    /// What the program has left in the registers.
    pub fn computed(&self) -> Computed {
        Computed {
            one_plus_a1: self.registers[OUTPUT],
            values: std::array::from_fn(|index| self.registers[OUTPUT + 1 + index]),
        }
    }

    /// The present value of the number that starts at `place`, if that is free.
    fn free_value(&self, place: usize) -> Option<f64> {
        self.places.iter().position(|&free| free == place).map(|index| self.registers[FIRST_FREE + index])
    }
}

impl Candidate for FreeEquations<'_> {
    fn at(&mut self, t: f64, rho: f64) -> Computed {
        self.set_state(t, rho);
        self.program.run(&mut self.registers, &mut self.results);
        self.computed()
    }

    fn constant(&self, number: &Number) -> f64 {
        let change = number.basis.and_then(|basis| Some(self.free_value(basis.place)? / basis.value));
        self.free_value(number.span.start).unwrap_or(number.value)
            * change.map_or(1.0, |change| change.powi(number.unit.power))
    }
}

/// The equations of a [`Table`]'s file, to be compared with that table.
pub struct Trial<'a> {
    table: &'a Table<'a>,
    equations: FreeEquations<'a>,
}

impl<'a> Trial<'a> {
    /// The equations with the numbers `free` left open. With none, they are the equations as typed.
    pub fn new(table: &'a Table<'a>, free: &[&Number]) -> Self {
        Self { table, equations: FreeEquations::new(table.file, free) }
    }

    /// Lets `free` vary. `None` if no control value could depend on it.
    pub fn varying(table: &'a Table<'a>, free: &Number) -> Option<Self> {
        let trial = Self::new(table, &[free]);
        (FreeEquations::acts_outside(table.file, free) || trial.equations.program.ops.contains(&Op::Load(FIRST_FREE)))
            .then_some(trial)
    }

    /// The deviations of the `rows` of the table, one row after another, with `values` for the free numbers.
    pub fn rows(&mut self, values: &[f64], rows: std::ops::Range<usize>) -> Vec<f64> {
        self.equations.registers[FIRST_FREE..].copy_from_slice(values);
        let offsets = self.table.offsets(&mut self.equations);
        rows.flat_map(|index| self.table.row(index, offsets, &mut self.equations)).collect()
    }

    /// The deviations of row `index`.
    pub fn row(&mut self, values: &[f64], index: usize) -> Vec<f64> {
        self.rows(values, index..index + 1)
    }

    /// The deviations of every row.
    pub fn all(&mut self, values: &[f64]) -> Vec<f64> {
        self.rows(values, 0..self.table.rows.len())
    }
}
