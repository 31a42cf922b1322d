//! Finding how far a viscosity or conductivity formula can be followed before it misbehaves.
//!
//! Such a formula is a fit, often a ratio, and outside its data a denominator can pass through zero. It then gives
//! numbers that look like values on either side of the pole. A *fault* here is such a pole, or a place where the formula
//! stops being a positive number. A pole can be far narrower than any step of a search, so the search watches the sign
//! of every divisor in the formula, and not only its result.

use gssd_core::internal::register::{COUNT, OMEGA, OUTPUT, RHO, T, THETA};
use gssd_core::internal::{Data, Fault, Limits, MaxDensity, TransportRange};

use super::surveyor::Surveyor;
use crate::graph::Expr;
use crate::program::{Op, Program, compile};

/// About how many isotherms are searched in a unit of ln T.
const PER_UNIT: f64 = 10.0;
/// Steps along the dense part of an isotherm, or along the whole of a supercritical one.
const DENSE_STEPS: u32 = 16;
/// Steps along the vapour's part of an isotherm.
const VAPOUR_STEPS: u32 = 2;
/// The dilute gas has this fraction of the saturated vapour's density, or of the critical one.
const DILUTE: f64 = 1e-6;
/// Halvings of a step that has a fault in it.
const BISECTIONS: u32 = 30;
/// If more divisors than this change sign in one step, the step is taken for a fault. Following each would take minutes.
const MOST_CROSSINGS: usize = 16;
/// A divisor's zero is a pole if the result changes across it by more than this fraction. If it doesn't, the divisor is
/// in a branch that isn't taken, or its numerator vanishes too.
const JUMP_AT_POLE: f64 = 1e-3;

/// Extrapolation keeps this fraction of the density away from a fault, unless the formula's own range comes nearer.
const WIDEST_MARGIN: f64 = 0.1;
/// If the range does come nearer, extrapolation keeps this share of the range's own distance.
const SHARE_OF_RANGE_MARGIN: f64 = 0.75;
/// Extrapolation never comes nearer than this fraction.
const NARROWEST_MARGIN: f64 = 0.02;
/// A cold liquid's viscosity is so steep that its formula has a pole just past the data, which lie at low pressures. So
/// in range, a formula is followed at least this share of the way from the saturated liquid to a fault, …
const SHARE_FROM_SATURATION: f64 = 0.5;
/// … but never nearer to the fault than this fraction of the density.
const MARGIN_NEAR_SATURATION: f64 = 0.005;
/// Bounds on neighbouring isotherms that differ by more than this factor are a jump, and the lower one holds for both.
const JUMP: f64 = 1.15;

/// The formula at one state.
#[derive(Clone)]
struct Probe {
    t: f64,
    rho: f64,
    value: f64,
    divisors: Vec<f64>,
}

impl Probe {
    fn is_positive(&self) -> bool {
        self.value > 0.0 && self.value.is_finite()
    }
}

/// What the search found on one isotherm.
struct Isotherm {
    t: f64,
    dilute_gas: Probe,
    /// The lowest density of a fault in the vapour, under the critical temperature.
    vapour_fault: Option<f64>,
    /// The lowest density of a fault in the liquid, or in the supercritical fluid.
    dense_fault: Option<f64>,
}

struct Search<'a> {
    surveyor: Surveyor<'a>,
    program: Program,
}

impl Search<'_> {
    fn probe(&self, t: f64, rho: f64) -> Probe {
        let (constants, mut registers, mut values) = (&self.surveyor.model.constants, [0.0; COUNT], Vec::new());
        (registers[T], registers[THETA]) = (t, constants.t_reducing / t);
        (registers[RHO], registers[OMEGA]) = (rho, rho / constants.rho_reducing);
        self.program.run(&mut registers, &mut values);
        let divisor = |op: &Op| if let Op::Div(_, divisor) = *op { Some(values[divisor]) } else { None };
        Probe { t, rho, value: registers[OUTPUT], divisors: self.program.ops.iter().filter_map(divisor).collect() }
    }

    /// The two probes, next to each other between `from` and `to`, at which `is_past` begins to hold.
    fn bisect(&self, from: &Probe, to: &Probe, is_past: impl Fn(&Probe) -> bool) -> (Probe, Probe) {
        let (mut before, mut past) = (from.clone(), to.clone());
        for _ in 0..BISECTIONS {
            let middle = self.probe((before.t + past.t) / 2.0, (before.rho + past.rho) / 2.0);
            if is_past(&middle) { past = middle } else { before = middle }
        }
        (before, past)
    }

    /// The lowest density of a fault on the straight line between two probes.
    fn fault_between(&self, from: &Probe, to: &Probe) -> Option<f64> {
        if !from.is_positive() {
            return Some(from.rho);
        }
        let has_crossed = |probe: &Probe, index: usize| probe.divisors[index] * from.divisors[index] < 0.0;
        let crossed: Vec<usize> = (0..from.divisors.len()).filter(|&index| has_crossed(to, index)).collect();
        if crossed.len() > MOST_CROSSINGS {
            return Some(from.rho);
        }
        let pole = |index: usize| {
            let (before, past) = self.bisect(from, to, |probe| has_crossed(probe, index));
            (!((past.value / before.value - 1.0).abs() <= JUMP_AT_POLE)).then_some(before.rho)
        };
        let zero = (!to.is_positive()).then(|| self.bisect(from, to, |probe| !probe.is_positive()).0.rho);
        crossed.into_iter().filter_map(pole).chain(zero).min_by(f64::total_cmp)
    }

    /// The first fault on the isotherm of `start`, from there up to the density `end`.
    fn fault_along(&self, start: &Probe, end: f64, steps: u32) -> Option<f64> {
        let mut last = start.clone();
        (1..=steps).find_map(|step| {
            let next = self.probe(start.t, start.rho + (end - start.rho) * f64::from(step) / f64::from(steps));
            self.fault_between(&std::mem::replace(&mut last, next), &last)
        })
    }

    fn isotherm(&self, t: f64) -> Isotherm {
        let (model, divide) = (self.surveyor.model, self.surveyor.divide(t));
        let (dilute_gas, densest) = (self.probe(t, DILUTE * divide.vapour_rho), model.max_density.at(t));
        let (vapour_fault, dense_fault) = match t < model.critical.t {
            true => (
                self.fault_along(&dilute_gas, divide.vapour_rho, VAPOUR_STEPS),
                self.fault_along(&self.probe(t, divide.liquid_rho), densest, DENSE_STEPS),
            ),
            false => (None, self.fault_along(&dilute_gas, densest, DENSE_STEPS)),
        };
        Isotherm { t, dilute_gas, vapour_fault, dense_fault }
    }

    /// Whether the gas has a fault on the isotherm `next`, or between that and its neighbour `last`.
    fn gas_fails(&self, last: &Isotherm, next: &Isotherm) -> bool {
        next.vapour_fault.is_some() || self.fault_between(&last.dilute_gas, &next.dilute_gas).is_some()
    }
}

/// Where `formula`, a function of T and ρ, may be used. `stated` is its own range.
pub fn find(surveyor: Surveyor<'_>, formula: Expr<'_>, stated: Limits) -> TransportRange {
    let (model, search) = (surveyor.model, Search { surveyor, program: compile(formula.graph, [formula]) });
    let t_min = stated.t_min.clamp(model.usable.t_min, model.reach.t_max);
    let own =
        Limits { t_min, t_max: stated.t_max.min(model.usable.t_max), p_max: stated.p_max.min(model.usable.p_max) };

    // One isotherm lies on each end of the formula's range, so that what is in range is known exactly.
    let width = (own.t_max / own.t_min).ln().max(0.5 / PER_UNIT);
    let steps_in_range = (width * PER_UNIT).ceil();
    let per_unit = steps_in_range / width;
    let colder = ((own.t_min / model.reach.t_min).ln() * per_unit).ceil();
    let first = own.t_min.ln() - colder / per_unit;
    let count = ((model.reach.t_max.ln() - first) * per_unit).ceil().max(colder + steps_in_range) as usize + 1;
    let t_at = |index: usize| (first + index as f64 / per_unit).exp().clamp(model.reach.t_min, model.reach.t_max);
    let isotherms: Vec<Isotherm> = (0..count).map(|index| search.isotherm(t_at(index))).collect();
    let (coldest, hottest) = (colder as usize, (colder + steps_in_range) as usize);

    let (mut margin, mut fault_in_range) = (WIDEST_MARGIN, None);
    for (index, isotherm) in isotherms.iter().enumerate().take(hottest + 1).skip(coldest) {
        let densest = surveyor.density(isotherm.t, own.p_max, own.p_max > surveyor.divide(isotherm.t).p);
        let in_gas = search.gas_fails(&isotherms[index.saturating_sub(1).max(coldest)], isotherm);
        let gas_fault = in_gas.then(|| isotherm.vapour_fault.unwrap_or(isotherm.dilute_gas.rho));
        match gas_fault.or(isotherm.dense_fault) {
            Some(rho) if rho <= densest => {
                fault_in_range.get_or_insert(Fault { t: isotherm.t, p: surveyor.equation.pressure(isotherm.t, rho) });
            }
            Some(rho) => margin = margin.min(SHARE_OF_RANGE_MARGIN * (1.0 - densest / rho)),
            None => {}
        }
    }

    // No state is as dense as this, so it is no bound.
    let unbounded = 2.0 * model.max_density.densities.iter().copied().fold(0.0, f64::max);
    let bound = |(index, isotherm): (usize, &Isotherm)| {
        let Some(fault) = isotherm.dense_fault else { return unbounded };
        let mut margin = margin.max(NARROWEST_MARGIN);
        if fault_in_range.is_some() && (coldest..=hottest).contains(&index) && isotherm.t < model.critical.t {
            let from_saturation = 1.0 - surveyor.divide(isotherm.t).liquid_rho / fault;
            margin = margin.min(((1.0 - SHARE_FROM_SATURATION) * from_saturation).max(MARGIN_NEAR_SATURATION));
        }
        fault * (1.0 - margin)
    };
    let mut bounds: Vec<f64> = isotherms.iter().enumerate().map(bound).collect();
    // Past a fault in the gas, the formula is not used at any density.
    if let Some(index) = (0..coldest).rev().find(|&index| search.gas_fails(&isotherms[index + 1], &isotherms[index])) {
        bounds[..=index].fill(0.0);
    }
    if let Some(index) = (hottest + 1..count).find(|&index| search.gas_fails(&isotherms[index - 1], &isotherms[index]))
    {
        bounds[index..].fill(0.0);
    }
    let without_jumps = |index: usize| {
        // A fault outside the range must not take states in it away.
        let (low, high) = if (coldest..=hottest).contains(&index) && fault_in_range.is_some() {
            (coldest, hottest)
        } else {
            (0, count - 1)
        };
        let lower_neighbour = bounds[index.saturating_sub(1).max(low)].min(bounds[(index + 1).min(high)]);
        if bounds[index] > JUMP * lower_neighbour { lower_neighbour } else { bounds[index] }
    };
    let densities: Vec<f64> = (0..count).map(without_jumps).collect();
    let lowest = densities.iter().copied().fold(f64::MAX, f64::min);
    let max_density = MaxDensity { first, per_unit, lowest, densities: Data::shared(densities) };
    TransportRange { stated, max_density, fault_in_range }
}
