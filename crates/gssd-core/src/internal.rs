//! What generated code, `gssd-codegen` and the project's own tools need. It can change in any version.

pub use crate::cold_corner::ColdCorner;
pub use crate::conventions::{
    deviation_is_absolute, molar_mass_power, per_mole, printed_uncertainty, printed_uncertainty_unit,
    uncertainty_is_absolute,
};
pub use crate::critical::Critical;
pub use crate::data::Data;
pub use crate::derivative::{GradientTable, SecondOrder};
pub use crate::dispatch::InstructionSet;
pub use crate::helmholtz::{Expansion, Helmholtz, HelmholtzParts, IsothermSlopes, ThirdOrder};
pub use crate::kernel::{
    Enter, Equation, Kernel, Kernels, PrintedUncertainty, Registers, ScalarKernel, Sensitivity, register,
};
pub use crate::lanes::{Aligned, Arithmetic, Lanes, Mask, OneState, Real, Row, Terms};
pub use crate::model::{
    Constants, DensityMaximum, Fault, LIMIT_SLACK, Limits, MeltingCorner, Model, PhaseLines, SENSITIVE, TransportRange,
    TriplePoint, UNCERTAIN, Verdict, Zone,
};
pub use crate::point::Point;
pub use crate::root_finder::{Outcome, find_root};
pub use crate::solve::melting_formula;
pub use crate::solve::zones::phase_lines;
pub use crate::tables::{DensityGuess, DomeBand, DomeBounds, Isolines, Key, MaxDensity, SaturationRow, Series};
pub use crate::uncertainty::NOT_GIVEN;

use crate::error::Cause;
use crate::options::Options;
use crate::single::Request;
use crate::solve::{Needs, Solved, Solver};
use crate::{Configured, Error, Fluid, Pair, Phase, State, Substance};

/// Wraps a finished model.
pub const fn fluid(model: Model) -> Fluid {
    Fluid(model)
}

/// The model inside `fluid`.
pub fn model(fluid: &Fluid) -> &Model {
    &fluid.0
}

/// For an error that refuses two phases of a pseudo-pure fluid: the lines at the state's temperature, or none if the
/// call asked for saturation.
pub fn why_no_two_phases(error: Error) -> Option<Option<PhaseLines>> {
    match error.0 {
        Cause::BetweenLines(lines) => Some(Some(lines)),
        Cause::NoSaturationLine => Some(None),
        _ => None,
    }
}

/// The equation at `t` and `rho`, stable or not. It uses none of the model's tables.
pub fn evaluate(model: &Model, t: f64, rho: f64) -> Point<f64> {
    Solver::new(model, &Options::DEFAULT, 0.0).evaluate(t, rho)
}

/// The ideal and residual parts of the equation at `t` and `rho`, with the standard's zero of h and s.
pub fn helmholtz_parts(model: &Model, t: f64, rho: f64) -> HelmholtzParts<f64> {
    Solver::new(model, &Options::DEFAULT, 0.0).helmholtz_parts(t, rho)
}

/// Whether the caller has named a phase for `substance`.
pub fn has_named_phase(substance: impl Substance) -> bool {
    substance.options().phase.is_some()
}

/// `substance` with another `phase`, or with none. Unlike `in_phase`, this leaves the zero of h and s where it is.
#[inline]
pub fn with_phase_keeping_zero<S: Substance>(substance: Configured<S>, phase: Option<Phase>) -> Configured<S> {
    substance.keeping_zero(phase, substance.options().extrapolate)
}

/// `substance` with extrapolation allowed. Unlike `extrapolating`, this leaves the zero of h and s where it is.
#[inline]
pub fn extrapolating_keeping_zero<S: Substance>(substance: Configured<S>) -> Configured<S> {
    substance.keeping_zero(substance.options().phase, true)
}

/// `substance`, kept to instruction set `set`.
pub fn on<S: Substance>(substance: S, set: InstructionSet) -> Configured<S> {
    Configured::new(substance).on(set)
}

/// How many evaluations one state takes on each of the solvers' two paths.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steps {
    /// On the fast path.
    pub fast: u32,
    /// On the bracketed path; zero if the fast path found the state.
    pub bracketed: u32,
}

impl Steps {
    /// The larger count on each path.
    pub fn max(self, other: Self) -> Self {
        Self { fast: self.fast.max(other.fast), bracketed: self.bracketed.max(other.bracketed) }
    }
}

/// The evaluations that the state at `a` and `b` takes.
pub fn steps(substance: impl Substance, pair: Pair, a: f64, b: f64) -> Result<Steps, Error> {
    let (model, options) = (&substance.fluid().0, substance.options());
    let (request, mut solved) =
        (Request { model, options, pair, values: [a, b], needs: Needs::Everything }, Solved::blank());
    let fast = request.fast(&mut solved);
    Ok(Steps { fast, bracketed: if solved.done { 0 } else { request.bracketed(&mut solved)? } })
}

/// `state` with its `substance` replaced. A binding stores a state with `()` in place of a borrowed substance, and puts
/// the same substance and options back to use it.
pub fn moved<S, T>(state: &State<S>, substance: T) -> State<T> {
    State { substance, solved: state.solved }
}

/// For an error that says that a property has no uncertainty, the reason alone.
pub fn why_no_uncertainty(error: Error) -> Option<&'static str> {
    if let Cause::NoUncertainty(_, why) = error.0 { Some(why) } else { None }
}
