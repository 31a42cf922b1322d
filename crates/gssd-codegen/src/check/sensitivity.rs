//! How the values at a fixed set of states change when any one number of a file does.
//!
//! Thousands of slips are tried each time that a file is opened, so this must be quick. The equations are compiled
//! once, with every number free, and are run once at each state. A slip then runs only the few instructions that depend
//! on its number. The small step in density that it causes is taken along a straight line.

use gssd_core::internal::register::{OMEGA, THETA};

use super::deviations::{Candidate, Computed, Row, Table};
use super::trial::FreeEquations;
use crate::formula::FIRST_FREE;
use crate::notation::Number;
use crate::program::Op;
use crate::read::File;

/// The relative step in density of the difference quotients.
const NUDGE: f64 = 1e-6;

/// One phase of a row, as the typed equations give it.
struct Node {
    t: f64,
    rho: f64,
    /// The result of each instruction.
    results: Vec<f64>,
    /// The derivative of each value with density.
    slopes: Computed,
}

/// A table, with what the typed equations give at its states.
pub struct Evaluated<'a> {
    pub table: &'a Table<'a>,
    /// The phases of each row, and last those of the state that fixes the zero of h and s.
    nodes: Vec<Vec<Node>>,
    /// The deviations of each row, as the file is typed.
    pub as_typed: Vec<Vec<f64>>,
}

/// The equations of a file, of whose numbers one at a time can be changed.
pub struct Sensitivity<'a> {
    file: &'a File,
    free: Vec<&'a Number>,
    equations: FreeEquations<'a>,
    users: Vec<Vec<usize>>,
    /// The number that is being changed, as its place in `free`.
    chosen: usize,
    /// The instructions that depend on that number, in order.
    affected: Vec<usize>,
    /// Their results as typed, while they are changed at one state.
    saved: Vec<f64>,
}

impl<'a> Sensitivity<'a> {
    pub fn new(file: &'a File, free: Vec<&'a Number>) -> Self {
        let equations = FreeEquations::new(file, &free);
        Self {
            file,
            free,
            users: equations.program.users(),
            equations,
            chosen: 0,
            affected: Vec::new(),
            saved: Vec::new(),
        }
    }

    /// Runs the typed equations at each state of `table`.
    pub fn evaluate(&mut self, table: &'a Table<'a>) -> Evaluated<'a> {
        let mut phases = |row: &Row| row.densities.iter().map(|rho| self.node(row.inputs.t, rho.value)).collect();
        let nodes = table.rows.iter().chain(&table.zero).map(&mut phases).collect();
        let mut evaluated = Evaluated { table, nodes, as_typed: Vec::new() };
        let offsets = self.offsets(&mut evaluated);
        evaluated.as_typed = (0..table.rows.len()).map(|index| self.row(&mut evaluated, index, offsets)).collect();
        evaluated
    }

    fn node(&mut self, t: f64, rho: f64) -> Node {
        let (beside, here) = (self.equations.at(t, rho * (1.0 + NUDGE)), self.equations.at(t, rho));
        let slope = |beside: f64, here: f64| (beside - here) / (rho * NUDGE);
        let values = std::array::from_fn(|index| slope(beside.values[index], here.values[index]));
        let slopes = Computed { one_plus_a1: slope(beside.one_plus_a1, here.one_plus_a1), values };
        Node { t, rho, results: self.equations.results.clone(), slopes }
    }

    /// Puts the last number back as it is typed, and chooses the one at `index`. Gives whether anything depends on it.
    pub fn choose(&mut self, index: usize) -> bool {
        self.set(self.free[self.chosen].value);
        self.chosen = index;
        let acts_outside = FreeEquations::acts_outside(self.file, self.free[index]);
        let is_changed =
            |op: &Op| *op == Op::Load(FIRST_FREE + index) || (acts_outside && matches!(op, Op::Load(THETA | OMEGA)));
        let mut is_affected: Vec<bool> = self.equations.program.ops.iter().map(is_changed).collect();
        self.affected.clear();
        for place in 0..is_affected.len() {
            if is_affected[place] {
                self.affected.push(place);
                self.users[place].iter().for_each(|&user| is_affected[user] = true);
            }
        }
        !self.affected.is_empty()
    }

    /// Gives the chosen number another `value`.
    pub fn set(&mut self, value: f64) {
        self.equations.registers[FIRST_FREE + self.chosen] = value;
    }

    /// The [offsets](Table::offsets) of h and s, with the chosen number as it is set.
    pub fn offsets(&mut self, at: &mut Evaluated<'_>) -> Option<[f64; 2]> {
        let nodes = at.nodes.get_mut(at.table.rows.len()).map_or(&mut [][..], Vec::as_mut_slice);
        at.table.offsets(&mut self.near(nodes))
    }

    /// The deviations of row `index`, with the chosen number as it is set.
    pub fn row(&mut self, at: &mut Evaluated<'_>, index: usize, offsets: Option<[f64; 2]>) -> Vec<f64> {
        at.table.row(index, offsets, &mut self.near(&mut at.nodes[index]))
    }

    fn near<'s>(&'s mut self, nodes: &'s mut [Node]) -> Linear<'s> {
        let mut computed = [None; 2];
        for (node, computed) in nodes.iter_mut().zip(&mut computed) {
            self.saved.clear();
            self.saved.extend(self.affected.iter().map(|&place| node.results[place]));
            self.equations.set_state(node.t, node.rho);
            let FreeEquations { program, registers, .. } = &mut self.equations;
            program.run_part(self.affected.iter().copied(), registers, &mut node.results);
            *computed = Some(self.equations.computed());
            self.affected.iter().zip(&self.saved).for_each(|(&place, &typed)| node.results[place] = typed);
        }
        Linear { equations: &self.equations, nodes, computed }
    }
}

/// The changed equations, near the one or two phases of a row.
struct Linear<'s> {
    equations: &'s FreeEquations<'s>,
    nodes: &'s [Node],
    /// What they give at each of `nodes`.
    computed: [Option<Computed>; 2],
}

impl Candidate for Linear<'_> {
    fn at(&mut self, _: f64, rho: f64) -> Computed {
        let distance = |node: &Node| (rho - node.rho).abs() / node.rho;
        let phases = self.nodes.iter().zip(self.computed.iter().flatten());
        let (node, computed) =
            phases.min_by(|a, b| distance(a.0).total_cmp(&distance(b.0))).expect("a row has a phase");
        let moved = |value: f64, slope: f64| value + slope * (rho - node.rho);
        let values = std::array::from_fn(|index| moved(computed.values[index], node.slopes.values[index]));
        Computed { one_plus_a1: moved(computed.one_plus_a1, node.slopes.one_plus_a1), values }
    }

    fn constant(&self, number: &Number) -> f64 {
        self.equations.constant(number)
    }
}
