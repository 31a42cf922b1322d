//! How far the equation is from each control value, found without the solvers.
//!
//! The search for a slip tries thousands of altered equations, and can't build a whole substance for each. So the
//! equation is evaluated at each row's own printed density, and one Newton step then says how far the true density is
//! from that. This works even for an equation that is too far off to have a saturation curve.

use gssd_core::{Fluid, Pair, Property, Substance};

use super::control::{self, DILUTE, Inputs};
use crate::notation::Number;
use crate::physics::equilibrium;
use crate::read::{Column, ControlPoint, File, Purpose, Quantity, Side, TableKind, Zero};

/// The other properties of a row are taken at most this many tolerances away from its printed density. A wrong
/// equation may ask for a far longer step, which would land anywhere.
const DENSITY_REACH: f64 = 2.0;
/// The tolerance, as a fraction, of a density that the row doesn't print and that is taken from the substance.
const UNPRINTED_DENSITY: f64 = 0.01;
/// The deviation that stands for one that is not a number, or is larger.
pub const HUGE: f64 = 1e12;
/// A deviation counts as a miss only past 1 plus this margin, which covers the error of the one Newton step.
const MARGIN: f64 = 1e-4;

/// The quantities that an equation is asked for, in the order of [`Computed::values`].
pub const COMPUTED: [Quantity; 12] = {
    use Property::{Cp, Cv, H, Lambda, Mu, P, S, U, W};
    use Quantity::{BubblePressure, DewPressure, Property as Of, SurfaceTension};
    [Of(P), Of(H), Of(S), Of(U), Of(Cv), Of(Cp), Of(W), Of(Mu), Of(Lambda), SurfaceTension, DewPressure, BubblePressure]
};

/// What an equation gives at one temperature and density, in the standards' units.
#[derive(Clone, Copy)]
pub struct Computed {
    pub one_plus_a1: f64,
    /// The value of each of [`COMPUTED`].
    pub values: [f64; COMPUTED.len()],
}

impl Computed {
    fn get(&self, quantity: Quantity) -> f64 {
        COMPUTED.iter().position(|&known| known == quantity).map_or(f64::NAN, |index| self.values[index])
    }

    fn of(&self, property: Property) -> f64 {
        self.get(Quantity::Property(property))
    }
}

/// An equation that can be held against the control values.
pub trait Candidate {
    /// The properties at `t` and `rho`.
    fn at(&mut self, t: f64, rho: f64) -> Computed;
    /// The value that this equation uses for `number`, one of the file's constants.
    fn constant(&self, number: &Number) -> f64;
}

/// A value in the standards' unit, and how far the true one may be from it.
#[derive(Clone, Copy)]
pub struct Expected {
    pub value: f64,
    pub tolerance: f64,
    /// The power of the molar mass with which it was converted. The molar mass may be the number in doubt.
    pub molar_power: i32,
}

impl Expected {
    fn printed(number: &Number) -> Self {
        Self { value: number.value, tolerance: number.tolerance() * number.unit_size(), molar_power: number.unit.power }
    }

    /// The value, if the molar mass is `change` times the file's.
    fn value_with(&self, change: f64) -> f64 {
        if self.molar_power == 0 { self.value } else { self.value * change.powi(self.molar_power) }
    }
}

/// One state, or two saturated phases, with the values that are expected there.
#[derive(Clone)]
pub struct Row {
    pub inputs: Inputs,
    /// The density of the one phase, or those of the liquid and the vapour.
    pub densities: Vec<Expected>,
    pub cells: Vec<(Column, Expected)>,
}

impl Row {
    /// The row at `inputs`, at the densities that `fluid` gives; `None` if it has no such state.
    pub fn solved(fluid: &Fluid, inputs: Inputs, cells: Vec<(Column, Expected)>) -> Option<Self> {
        let densities = inputs.table.sides().iter().map(|&side| solved_density(fluid, inputs, side));
        Some(Self { inputs, densities: densities.collect::<Option<_>>()?, cells })
    }

    /// The control row `point`, with the errata applied. It is at the densities that it prints if `as_printed`, and
    /// otherwise at those that `fluid` gives. With neither, it can't be used.
    fn of_control(file: &File, point: &ControlPoint, fluid: Option<&Fluid>, as_printed: bool) -> Option<Self> {
        let corrected = |printed| Expected::printed(control::correction(file, printed).unwrap_or(printed));
        let cells: Vec<_> = point.cells.iter().map(|cell| (cell.column, corrected(&cell.value))).collect();
        let density = |&side: &Side| {
            let printed = |quantity| {
                cells.iter().find(|cell| as_printed && cell.0 == Column { quantity, side }).map(|cell| cell.1)
            };
            if let Some(rho) = point.second_input.as_ref().filter(|_| point.table == TableKind::ByDensity) {
                Some(Expected { value: rho.value.max(DILUTE), tolerance: 0.0, ..Expected::printed(rho) })
            } else if let Some(Expected { value, tolerance, molar_power }) = printed(Quantity::Volume) {
                Some(Expected { value: value.recip(), tolerance: tolerance / value.powi(2), molar_power: -molar_power })
            } else {
                // One Newton step is not enough from a density that is printed to a digit or two.
                let printed = printed(Quantity::Property(Property::Rho));
                let precise = printed.filter(|rho| rho.tolerance < UNPRINTED_DENSITY * rho.value);
                precise.or_else(|| solved_density(fluid?, Inputs::of(point), side)).or(printed)
            }
        };
        Some(Self {
            inputs: Inputs::of(point),
            densities: point.table.sides().iter().map(density).collect::<Option<_>>()?,
            cells,
        })
    }

    /// The state that fixes the `zero` of h and s. A saturated one is taken at the temperature that `fluid` gives it.
    fn of_zero(zero: &Zero, fluid: &Fluid) -> Option<Self> {
        let state = fluid.extrapolating().at(zero.pair, zero.values[0], zero.values[1]).ok()?;
        let table = if zero.pair == Pair::TP { TableKind::SinglePhase } else { TableKind::Saturation };
        let phases = match table {
            TableKind::Saturation => [0.0, 1.0].map(|q| fluid.extrapolating().at_t_q(state.t(), q).ok()).to_vec(),
            _ => vec![Some(state)],
        };
        let densities = phases.into_iter().map(|phase| Some(unprinted(phase?.rho()))).collect::<Option<_>>()?;
        Some(Self {
            inputs: Inputs { table, t: state.t(), second: Property::P.to_standard(state.p()) },
            densities,
            cells: Vec::new(),
        })
    }
}

fn unprinted(rho: f64) -> Expected {
    Expected { value: rho, tolerance: UNPRINTED_DENSITY * rho, molar_power: 0 }
}

fn solved_density(fluid: &Fluid, inputs: Inputs, side: Side) -> Option<Expected> {
    Some(unprinted(inputs.state(fluid, side).ok()?.rho()))
}

/// Rows of a file, ready to be compared with many equations.
#[derive(Clone)]
pub struct Table<'a> {
    pub file: &'a File,
    pub rows: Vec<Row>,
    /// The state that fixes the file's zero of h and s, if it has one and the substance could be built.
    pub zero: Option<Row>,
    /// What is added to every h and to every s, to try another zero.
    pub shifts: [f64; 2],
}

impl<'a> Table<'a> {
    /// The control rows of `file` that print their density, or whose density `fluid` gives.
    pub fn new(file: &'a File, fluid: Option<&Fluid>) -> Self {
        Self::of_rows(
            file,
            fluid,
            file.control.iter().filter_map(|point| Row::of_control(file, point, fluid, true)).collect(),
        )
    }

    /// The control rows at the densities that `fluid` gives, which are exact however few digits the rows print.
    pub fn solved(file: &'a File, fluid: &Fluid) -> Self {
        let rows = file.control.iter().filter_map(|point| Row::of_control(file, point, Some(fluid), false));
        Self::of_rows(file, Some(fluid), rows.collect())
    }

    pub fn of_rows(file: &'a File, fluid: Option<&Fluid>, rows: Vec<Row>) -> Self {
        let zero = file.ideal.zero.as_ref().zip(fluid).and_then(|(zero, fluid)| Row::of_zero(zero, fluid));
        Self { file, rows, zero, shifts: [0.0; 2] }
    }

    /// What `equation` must add to its h and s. A file's `zero` holds for every equation, so each has its own offsets.
    /// They are `None` if the state of that zero is not known.
    pub fn offsets(&self, equation: &mut impl Candidate) -> Option<[f64; 2]> {
        let Some(zero) = &self.file.ideal.zero else { return Some(self.shifts) };
        let phases = self.phases(self.zero.as_ref()?, equation);
        let q = if zero.pair == Pair::TP { 0.0 } else { zero.values[1] };
        let at_zero =
            |property| (1.0 - q) * phases[0].computed.of(property) + q * phases[phases.len() - 1].computed.of(property);
        Some([zero.h - at_zero(Property::H) + self.shifts[0], zero.s - at_zero(Property::S) + self.shifts[1]])
    }

    /// The phases of `row`, each moved to the density that `equation` gives it.
    fn phases(&self, row: &Row, equation: &mut impl Candidate) -> Vec<Phase> {
        let (Inputs { table, t, second }, constants) = (row.inputs, &self.file.constants);
        // RT in MPa·m³/kg.
        let (rt, change) =
            (1e-3 * equation.constant(&constants.r) * t, equation.constant(&constants.m) / constants.m.value);
        let mut phases: Vec<Phase> =
            row.densities.iter().map(|density| Phase::new(t, rt, density, change, equation)).collect();
        match (table, &mut phases[..]) {
            (TableKind::Saturation, [liquid, vapour])
                if self.file.correlation(Purpose::PhaseLines.section()).is_some() =>
            {
                liquid.move_to(liquid.computed.get(Quantity::BubblePressure), equation);
                vapour.move_to(vapour.computed.get(Quantity::DewPressure), equation);
            }
            (TableKind::Saturation, [liquid, vapour]) => {
                let step = equilibrium::newton_step(&liquid.coexisting(), &vapour.coexisting());
                liquid.move_by(liquid.rho * step.liquid, equation);
                vapour.move_by(vapour.rho * step.vapour, equation);
                [liquid.p, vapour.p] = [vapour.computed.of(Property::P); 2];
            }
            (TableKind::SinglePhase, [phase]) => phase.move_to(second, equation),
            _ => {}
        }
        phases
    }

    /// For each cell of row `index`, computed less expected, in units of the cell's tolerance. Within ±1 is a match.
    /// `offsets` are [those of](Self::offsets) `equation`.
    pub fn row(&self, index: usize, offsets: Option<[f64; 2]>, equation: &mut impl Candidate) -> Vec<f64> {
        let (row, molar_mass) = (&self.rows[index], &self.file.constants.m);
        let (phases, change) = (self.phases(row, equation), equation.constant(molar_mass) / molar_mass.value);
        let deviation = |(column, expected): &(Column, Expected)| {
            let offset = match (column.quantity, offsets) {
                (Quantity::Property(Property::H | Property::U), Some([h, _])) => h,
                (Quantity::Property(Property::S), Some([_, s])) => s,
                (Quantity::Property(Property::H | Property::U | Property::S), None) => return 0.0,
                _ => 0.0,
            };
            let computed = phases[usize::from(column.side == Side::Vapour)].get(column.quantity) + offset;
            let deviation = (computed - expected.value_with(change)) / expected.tolerance;
            if deviation.abs() < HUGE { deviation } else { HUGE }
        };
        row.cells.iter().map(deviation).collect()
    }
}

/// One phase of a row, as one equation gives it.
struct Phase {
    t: f64,
    /// RT in MPa·m³/kg.
    rt: f64,
    /// The density, kg/m³.
    rho: f64,
    /// The pressure that the row gives the phase, MPa. A liquid's own is a small difference of large terms.
    p: f64,
    /// How far from its first value `computed` follows `rho`.
    reach: f64,
    computed: Computed,
}

impl Phase {
    fn new(t: f64, rt: f64, density: &Expected, change: f64, equation: &mut impl Candidate) -> Self {
        let rho = density.value_with(change);
        let computed = equation.at(t, rho);
        Self { t, rt, rho, p: computed.of(Property::P), reach: DENSITY_REACH * density.tolerance, computed }
    }

    /// 1 + A1. A wrong equation may be unstable here, and the size of its step then still shows how wrong it is.
    fn stiffness(&self) -> f64 {
        self.computed.one_plus_a1.abs()
    }

    fn coexisting(&self) -> equilibrium::Phase<f64> {
        let (z, g) = (
            self.get(Quantity::Property(Property::Z)),
            self.computed.of(Property::H) - self.t * self.computed.of(Property::S),
        );
        equilibrium::Phase { density: self.rho, z, gibbs: 1e-3 * g / self.rt, one_plus_a1: self.stiffness() }
    }

    /// Takes the Newton `step` in density.
    fn move_by(&mut self, step: f64, equation: &mut impl Candidate) {
        self.computed = equation.at(self.t, self.rho + step.min(self.reach).max(-self.reach));
        self.rho += step;
    }

    /// Takes Newton's step towards the pressure `p`.
    fn move_to(&mut self, p: f64, equation: &mut impl Candidate) {
        self.move_by((p - self.computed.of(Property::P)) / (self.rt * self.stiffness()), equation);
        self.p = p;
    }

    fn get(&self, quantity: Quantity) -> f64 {
        let p_over_rho = || self.p / self.rho;
        match quantity {
            Quantity::Volume => self.rho.recip(),
            Quantity::Property(Property::Rho) => self.rho,
            Quantity::Property(Property::Z) => p_over_rho() / self.rt,
            Quantity::Property(Property::IsentropicExponent) => {
                1e-6 * self.computed.of(Property::W).powi(2) / p_over_rho()
            }
            _ => self.computed.get(quantity),
        }
    }
}

/// Whether a deviation is a miss.
pub fn is_miss(deviation: f64) -> bool {
    deviation.abs() > 1.0 + MARGIN
}
