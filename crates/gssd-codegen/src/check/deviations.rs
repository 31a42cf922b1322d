//! How far the equation is from each control value, found without the solvers.
//!
//! The search for a slip tries thousands of altered equations, and can't build a whole substance for each. So the
//! equation is evaluated at each row's own printed density, and one Newton step then says how far the true density is
//! from that. This works even for an equation that is too far off to have a saturation curve.

use gssd_core::{Fluid, Property};

use super::control::{self, DILUTE};
use crate::notation::Number;
use crate::physics::equilibrium;
use crate::read::{Column, ControlPoint, File, Quantity, Side, TableKind};

/// The other properties of a row are taken at most this many tolerances away from its printed density. A wrong
/// equation may ask for a far longer step, which would land anywhere.
const DENSITY_REACH: f64 = 2.0;
/// The tolerance, as a fraction, of a density that the row doesn't print and that is taken from the substance.
const UNPRINTED_DENSITY: f64 = 0.01;
/// The deviation that stands for one that is not a number, or is larger.
pub const HUGE: f64 = 1e12;
/// A deviation counts as a miss only past 1 plus this margin, which covers the error of the one Newton step.
const MARGIN: f64 = 1e-4;

/// What an equation gives at one temperature and density, in the standards' units.
#[derive(Clone, Copy)]
pub struct Computed {
    pub p: f64,
    pub one_plus_a1: f64,
    pub h: f64,
    pub s: f64,
    pub u: f64,
    pub cv: f64,
    pub cp: f64,
    pub w: f64,
    pub mu: f64,
    pub lambda: f64,
    pub sigma: f64,
}

/// An equation that can be held against the control values.
pub trait Candidate {
    /// The properties at `t` and `rho`.
    fn at(&mut self, t: f64, rho: f64) -> Computed;
    /// The value that this equation uses for `number`, one of the file's constants.
    fn constant(&self, number: &Number) -> f64;
}

/// The density of one phase of a row.
#[derive(Clone, Copy)]
struct Density {
    value: f64,
    /// How far the true density may be from `value`.
    tolerance: f64,
    /// Whether both are per mole. They are converted late, since the molar mass may be the number in doubt.
    molar: bool,
}

/// One control point.
struct Row<'a> {
    point: &'a ControlPoint,
    /// The density of the one phase, or those of the liquid and the vapour.
    densities: Vec<Density>,
    /// The values, with the errata applied.
    cells: Vec<(Column, &'a Number)>,
}

/// The control values of a file, ready to be compared with many equations.
pub struct Table<'a> {
    pub file: &'a File,
    rows: Vec<Row<'a>>,
}

impl<'a> Row<'a> {
    /// A row that prints no density takes it from `fluid`. Without that, it can't be used.
    fn new(file: &'a File, point: &'a ControlPoint, fluid: Option<&Fluid>) -> Option<Self> {
        let corrected = |printed| control::correction(file, printed).unwrap_or(printed);
        let cells: Vec<_> = point.cells.iter().map(|cell| (cell.column, corrected(&cell.value))).collect();
        let (molar, printed) = (point.molar, |column| cells.iter().find(|cell| cell.0 == column).map(|cell| cell.1));
        let density = |side: Side| {
            if let Some(rho) = point.second_input.as_ref().filter(|_| point.table == TableKind::ByDensity) {
                Some(Density { value: rho.value.max(DILUTE), tolerance: 0.0, molar })
            } else if let Some(rho) = printed(Column { quantity: Quantity::Property(Property::Rho), side }) {
                Some(Density { value: rho.value, tolerance: rho.tolerance(), molar })
            } else if let Some(v) = printed(Column { quantity: Quantity::Volume, side }) {
                Some(Density { value: v.value.recip(), tolerance: v.tolerance() / v.value.powi(2), molar })
            } else {
                let rho = control::state(file, fluid?, point, side).ok()?.rho();
                Some(Density { value: rho, tolerance: UNPRINTED_DENSITY * rho, molar: false })
            }
        };
        let densities = match point.table {
            TableKind::Saturation => vec![density(Side::Liquid)?, density(Side::Vapour)?],
            TableKind::SinglePhase | TableKind::ByDensity => vec![density(Side::Single)?],
        };
        Some(Self { point, densities, cells })
    }
}

impl<'a> Table<'a> {
    /// The rows of `file` that print their density, or whose density `fluid` gives.
    pub fn new(file: &'a File, fluid: Option<&Fluid>) -> Self {
        Self { file, rows: file.control.iter().filter_map(|point| Row::new(file, point, fluid)).collect() }
    }

    /// How many rows there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// For each cell of row `index`, computed less printed, in units of the cell's tolerance. Within ±1 is a match.
    pub fn row(&self, index: usize, equation: &mut impl Candidate) -> Vec<f64> {
        let (Row { point, densities, cells }, constants) = (&self.rows[index], &self.file.constants);
        let (t, molar_mass) = (point.t.value, equation.constant(&constants.m));
        // RT in MPa·m³/kg.
        let rt = 1e-3 * equation.constant(&constants.r) * t;
        let mut phases: Vec<Phase> =
            densities.iter().map(|density| Phase::new(t, density, molar_mass, equation)).collect();
        match (point.table, &mut phases[..]) {
            (TableKind::Saturation, [liquid, vapour]) => {
                let coexisting = |Phase { rho, computed, .. }: &Phase| {
                    let (p, g) = (computed.p, 1e-3 * (computed.h - t * computed.s));
                    // A wrong equation may be unstable here. The size of its step then still shows how wrong it is.
                    let one_plus_a1 = computed.one_plus_a1.abs();
                    equilibrium::Phase { density: *rho, z: p / (rho * rt), gibbs: g / rt, one_plus_a1 }
                };
                let step = equilibrium::newton_step(&coexisting(liquid), &coexisting(vapour));
                liquid.move_by(t, liquid.rho * step.liquid, equation);
                vapour.move_by(t, vapour.rho * step.vapour, equation);
            }
            (TableKind::SinglePhase, [phase]) => {
                let p = point.second_input.as_ref().map_or(f64::NAN, |p| p.value);
                phase.move_by(t, (p - phase.computed.p) / (rt * phase.computed.one_plus_a1.abs()), equation);
            }
            _ => {}
        }
        let deviation = |&(column, printed): &(Column, &Number)| {
            let phase = &phases[usize::from(column.side == Side::Vapour)];
            let computed = phase.get(column.quantity) * control::unit_factor(point, column.quantity, molar_mass);
            let deviation = (computed - printed.value) / printed.tolerance();
            if deviation.abs() < HUGE { deviation } else { HUGE }
        };
        cells.iter().map(deviation).collect()
    }

    /// The deviations of every row, one row after another.
    pub fn all(&self, equation: &mut impl Candidate) -> Vec<f64> {
        (0..self.len()).flat_map(|index| self.row(index, equation)).collect()
    }
}

/// One phase of a row, as one equation gives it.
struct Phase {
    /// The density, kg/m³.
    rho: f64,
    /// The tolerance of the printed density, kg/m³.
    tolerance: f64,
    computed: Computed,
}

impl Phase {
    fn new(t: f64, density: &Density, molar_mass: f64, equation: &mut impl Candidate) -> Self {
        let factor = if density.molar { Quantity::Property(Property::Rho).per_mole(molar_mass) } else { 1.0 };
        let rho = density.value / factor;
        Self { rho, tolerance: density.tolerance / factor, computed: equation.at(t, rho) }
    }

    /// Takes the Newton `step` in density. The other properties follow it only as far as [`DENSITY_REACH`].
    fn move_by(&mut self, t: f64, step: f64, equation: &mut impl Candidate) {
        let reach = DENSITY_REACH * self.tolerance;
        self.computed = equation.at(t, self.rho + step.min(reach).max(-reach));
        self.rho += step;
    }

    fn get(&self, quantity: Quantity) -> f64 {
        let computed = &self.computed;
        match quantity {
            Quantity::Volume => self.rho.recip(),
            Quantity::SurfaceTension => computed.sigma,
            Quantity::Property(Property::Rho) => self.rho,
            Quantity::Property(Property::P) => computed.p,
            Quantity::Property(Property::H) => computed.h,
            Quantity::Property(Property::S) => computed.s,
            Quantity::Property(Property::U) => computed.u,
            Quantity::Property(Property::Cv) => computed.cv,
            Quantity::Property(Property::Cp) => computed.cp,
            Quantity::Property(Property::W) => computed.w,
            Quantity::Property(Property::Mu) => computed.mu,
            Quantity::Property(Property::Lambda) => computed.lambda,
            Quantity::Property(_) => f64::NAN,
        }
    }
}

/// Whether a deviation is a miss.
pub fn is_miss(deviation: f64) -> bool {
    deviation.abs() > 1.0 + MARGIN
}
