//! The control values as a function of one coefficient, with no solver.
//!
//! The equation is evaluated at each row's own printed density. One Newton step then says how far
//! the true density is from that, so this works even when no saturation curve can be built.

use gssd_core::internal::register::{COUNT, OMEGA, OUTPUT, RHO, T, THETA};
use gssd_core::{Fluid, Property};

use super::control;
use crate::fit::equilibrium_step;
use crate::graph::Graph;
use crate::physics::{Equations, FREE, Numbers};
use crate::program::{Op, Program, compile};
use crate::read::{Column, File, Number};

/// What the program gives. Under `T` is 1 + A1, and under `Gibbs`, g/RT.
const RESULTS: [Property; 10] = {
    use Property::*;
    [P, T, Gibbs, H, S, Cv, Cp, W, Mu, Lambda]
};
/// The other properties are taken no more than this many tolerances from the printed density.
const DENSITY_REACH: f64 = 2.0;
/// What stands for a residual that is not a number.
const HUGE: f64 = 1e12;

/// One control point.
struct Row<'a> {
    t: f64,
    p: Option<f64>,
    /// Of the state, or of the liquid and the vapour: the density, and how far from it the truth may be.
    densities: Vec<(f64, f64)>,
    cells: Vec<(Column, &'a Number)>,
}

/// The control values of a file, with its errata applied.
pub struct Table<'a> {
    file: &'a File,
    rows: Vec<Row<'a>>,
}

/// A [`Table`] in which one number can vary.
pub struct Trial<'a> {
    table: &'a Table<'a>,
    free: &'a Number,
    program: Program,
    scratch: Vec<f64>,
}

impl<'a> Table<'a> {
    /// A row with no printed density takes it from `fluid`, or is left out.
    pub fn new(file: &'a File, fluid: Option<&Fluid>) -> Self {
        let rows = file.control.iter().filter_map(|point| {
            let cells: Vec<_> = point
                .cells
                .iter()
                .map(|cell| (cell.column, control::correction(file, &cell.value).unwrap_or(&cell.value)))
                .collect();
            let density = |&vapour: &Option<bool>| match cells
                .iter()
                .find(|cell| cell.0 == Column { property: Property::Rho, vapour })
            {
                Some((_, printed)) => Some((printed.value, printed.tolerance())),
                None => control::state(fluid?, point, vapour).ok().map(|state| (state.rho(), 0.01 * state.rho())),
            };
            let sides: &[Option<bool>] = if point.p.is_some() { &[None] } else { &[Some(false), Some(true)] };
            let densities = sides.iter().map(density).collect::<Option<_>>()?;
            Some(Row { t: point.t.value, p: point.p.as_ref().map(|p| p.value), densities, cells })
        });
        Self { file, rows: rows.collect() }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Lets `free` vary. `None` if no equation uses it.
    pub fn vary(&'a self, free: &'a Number) -> Option<Trial<'a>> {
        let graph = Graph::default();
        let equations = Equations::new(self.file, Numbers { graph: &graph, free: Some(free.span.start) });
        let point = equations.point();
        let gibbs = (point.h / point.t - point.s) / equations.r();
        let response = equations.response().map(|value| value.unwrap_or(graph.constant(0.0)));
        let program = compile(&graph, [point.p, point.stiffness, gibbs, point.h, point.s].into_iter().chain(response));
        let reduces = [&self.file.constants.tc, &self.file.constants.rhoc].contains(&free);
        (reduces || program.ops.contains(&Op::Load(FREE))).then_some(Trial {
            table: self,
            free,
            program,
            scratch: Vec::new(),
        })
    }
}

impl Trial<'_> {
    fn constant(&self, number: &Number, value: f64) -> f64 {
        if number.span == self.free.span { value } else { number.value }
    }

    fn evaluate(&mut self, value: f64, t: f64, rho: f64) -> [f64; RESULTS.len()] {
        let (constants, mut registers) = (&self.table.file.constants, [0.0; COUNT]);
        (registers[THETA], registers[OMEGA]) =
            (self.constant(&constants.tc, value) / t, rho / self.constant(&constants.rhoc, value));
        (registers[T], registers[RHO], registers[FREE]) = (t, rho, value);
        self.program.run(&mut registers, &mut self.scratch);
        std::array::from_fn(|index| registers[OUTPUT + index])
    }

    /// Computed less printed, in tolerances, for each cell of row `index`. Within ±1 is a match.
    pub fn row(&mut self, value: f64, index: usize) -> Vec<f64> {
        let row = &self.table.rows[index];
        let rt = 1e-3 * self.constant(&self.table.file.constants.r, value) * row.t;
        let rough: Vec<_> = row.densities.iter().map(|&(rho, _)| (rho, self.evaluate(value, row.t, rho))).collect();
        let shifts = match (row.p, &rough[..]) {
            (None, &[(liquid, [p_l, stiffness_l, gibbs_l, ..]), (vapour, [p_v, stiffness_v, gibbs_v, ..])]) => {
                let stiffness = [stiffness_l.abs(), stiffness_v.abs()];
                let step = equilibrium_step([liquid, vapour], stiffness, (p_v - p_l) / rt, gibbs_v - gibbs_l);
                vec![liquid * step[0], vapour * step[1]]
            }
            (p, _) => vec![(p.unwrap_or(0.0) - rough[0].1[0]) / (rt * rough[0].1[1].abs())],
        };
        let near = |(&(rho, tolerance), shift): (&(f64, f64), &f64)| {
            rho + shift.min(DENSITY_REACH * tolerance).max(-DENSITY_REACH * tolerance)
        };
        let exact: Vec<_> =
            row.densities.iter().zip(&shifts).map(near).map(|rho| self.evaluate(value, row.t, rho)).collect();
        let residual = |(column, printed): &(Column, &Number)| {
            let side = usize::from(column.vapour == Some(true));
            let computed = RESULTS
                .iter()
                .position(|&result| result == column.property)
                .map_or(row.densities[side].0 + shifts[side], |slot| exact[side][slot]);
            Some((computed - printed.value) / printed.tolerance())
                .filter(|residual| residual.abs() < HUGE)
                .unwrap_or(HUGE)
        };
        row.cells.iter().map(residual).collect()
    }

    /// The residuals of every row.
    pub fn all(&mut self, value: f64) -> Vec<f64> {
        (0..self.table.len()).flat_map(|index| self.row(value, index)).collect()
    }
}

/// Whether a residual is a miss. The margin covers the one Newton step's own error.
pub fn is_miss(residual: f64) -> bool {
    residual.abs() > 1.0 + 1e-4
}
