//! The states over a substance's range at which a slip's effect is measured, and how large an effect matters at each.

use gssd_core::internal::{model, printed_uncertainty};
use gssd_core::{Fluid, Phase, Property, State, Substance, Warning};

use super::control::{self, Inputs};
use super::deviations::{Expected, Row};
use crate::read::{Column, Quantity, Side, TableKind};

/// Steps in ln T from one end of the range to the other.
const STEPS: u32 = 16;
/// Further isotherms, as multiples of the critical temperature. Many terms act only near it.
const NEAR_CRITICAL: [f64; 6] = [0.85, 0.92, 0.96, 1.04, 1.1, 1.25];
/// The pressures, as fractions of the highest, …
const OF_HIGHEST: [f64; 5] = [1e-4, 0.01, 0.1, 0.4, 1.0];
/// … and as multiples of the critical one.
const OF_CRITICAL: [f64; 3] = [0.3, 1.2, 2.0];
/// The standards' window round the critical point, in T/Tc and in ρ/ρc. Properties diverge in it, and no table could
/// hold them to a fixed uncertainty, so it is left out.
const WINDOW: [std::ops::Range<f64>; 2] = [0.97..1.03, 0.75..1.25];
/// Where the file gives no uncertainty, this relative change of a thermodynamic property matters. For h and s, which have
/// no natural zero, it is the change that goes with such a change of T.
const DEFAULT: f64 = 0.01;
/// The same for viscosity, conductivity and surface tension.
const DEFAULT_OF_TRANSPORT: f64 = 0.05;

/// One phase of a row of the grid.
#[derive(Clone, Copy)]
pub struct Site {
    /// The row's index.
    pub row: usize,
    pub side: Side,
    /// The temperature, K.
    pub t: f64,
    /// The pressure, Pa.
    pub p: f64,
    /// Whether it is liquid; `None` above the critical temperature.
    pub liquid: Option<bool>,
}

/// States over the range. Each cell of a row has the substance's own value, and its uncertainty for a tolerance.
pub struct Grid {
    pub rows: Vec<Row>,
    /// The phases of the rows, in order of temperature and then of pressure.
    pub sites: Vec<Site>,
}

impl Grid {
    pub fn new(fluid: &Fluid) -> Self {
        let (t_min, t_max) = fluid.t_range().into_inner();
        let inner = (1..STEPS).map(|step| t_min * (t_max / t_min).powf(f64::from(step) / f64::from(STEPS)));
        let inner = inner.chain(NEAR_CRITICAL.map(|factor| factor * fluid.critical_t())).map(|t| rounded(t, 3));
        // The range of a transport formula may be narrower than a step.
        let transport = [&model(fluid).viscosity, &model(fluid).conductivity].into_iter().flatten();
        let inner = inner.chain(transport.flat_map(|range| [range.stated.t_min, range.stated.t_max]));
        let temperatures = distinct(inner.filter(|t| (t_min..t_max).contains(t)).chain([t_min, t_max]));
        let [p_max, pc] = [fluid.p_max(), fluid.critical_p()].map(|p| Property::P.to_standard(p));
        let inner = OF_HIGHEST.map(|share| share * p_max).into_iter().chain(OF_CRITICAL.map(|factor| factor * pc));
        let pressures = distinct(inner.map(|p| rounded(p, 2)).filter(|&p| p < p_max).chain([p_max]));

        let mut grid = Self { rows: Vec::new(), sites: Vec::new() };
        for &t in &temperatures {
            grid.add(fluid, Inputs { table: TableKind::Saturation, t, second: f64::NAN });
            pressures
                .iter()
                .for_each(|&second| _ = grid.add(fluid, Inputs { table: TableKind::SinglePhase, t, second }));
        }
        grid.sites.sort_by(|a, b| a.t.total_cmp(&b.t).then(a.p.total_cmp(&b.p)));
        grid
    }

    /// Adds the row at `inputs`, unless it has no state, may be solid, or is in the critical window.
    fn add(&mut self, fluid: &Fluid, inputs: Inputs) -> Option<()> {
        let (mut cells, mut sites) = (Vec::new(), Vec::new());
        for &side in inputs.table.sides() {
            let state = inputs.state(fluid, side).ok()?;
            let is_in_window = WINDOW[0].contains(&(state.t() / fluid.critical_t()))
                && WINDOW[1].contains(&(state.rho() / fluid.critical_rho()));
            (!is_in_window && !state.status().has(Warning::PossiblySolid)).then_some(())?;
            let columns = quantities(fluid, side).into_iter().map(|quantity| Column { quantity, side });
            cells.extend(columns.filter_map(|column| Some((column, expected(fluid, &state, column)?))));
            let liquid = (state.t() < fluid.critical_t()).then_some(state.phase() == Phase::Liquid);
            sites.push(Site { row: self.rows.len(), side, t: state.t(), p: state.p(), liquid });
        }
        self.rows.push(Row::solved(fluid, inputs, cells)?);
        self.sites.extend(sites);
        Some(())
    }
}

/// What is watched in the phase `side`.
fn quantities(fluid: &Fluid, side: Side) -> Vec<Quantity> {
    use Property::{Cp, Cv, H, Lambda, Mu, P, Rho, S, W};
    let of_line: &[Quantity] = match (side, model(fluid).pseudo_pure) {
        (Side::Vapour, None) => &[Quantity::Property(P), Quantity::SurfaceTension],
        (Side::Vapour, Some(_)) => &[Quantity::DewPressure],
        (Side::Liquid, Some(_)) => &[Quantity::BubblePressure],
        _ => &[],
    };
    [Rho, H, S, Cv, Cp, W, Mu, Lambda].map(Quantity::Property).iter().chain(of_line).copied().collect()
}

/// The value of `column` at `state`, with the change in it that matters; `None` if the state has no such value.
fn expected(fluid: &Fluid, state: &State<impl Substance>, column: Column) -> Option<Expected> {
    let value = control::value(fluid, state, column.quantity).ok()?;
    let stated = control::uncertain_property(fluid, column).and_then(|property| {
        let printed = printed_uncertainty(property, state.uncertainty(property).ok()?);
        Some(if column.quantity.uncertainty_is_absolute() { printed } else { printed * value.abs() / 100.0 })
    });
    let cv = Property::Cv.to_standard(state.cv().ok()?);
    let default = match column.quantity {
        Quantity::Property(Property::H) => DEFAULT * cv * state.t(),
        Quantity::Property(Property::S) => DEFAULT * cv,
        Quantity::Property(Property::Mu | Property::Lambda) | Quantity::SurfaceTension => DEFAULT_OF_TRANSPORT * value,
        _ => DEFAULT * value,
    };
    Some(Expected { value, tolerance: stated.unwrap_or(default), molar_power: 0 }).filter(|cell| cell.tolerance > 0.0)
}

/// `value` to `digits` significant digits, so that a state can be named in a message.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

fn distinct(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
