//! What generated code, `gssd-codegen` and the project's own tools need. It can change in any version.

pub use crate::budget::SENSITIVE;
pub use crate::conventions::{
    deviation_is_absolute, molar_mass_power, per_mole, printed_uncertainty, printed_uncertainty_unit,
    uncertainty_is_absolute,
};
pub use crate::data::Data;
pub use crate::kernel::{Enter, Equation, Kernel, Kernels, Registers, ScalarKernel, register};
pub use crate::lanes::{Arithmetic, InstructionSet, Lanes, Real, Row, Terms};
pub use crate::model::{Constants, Critical, Limits, Model};
pub use crate::point::{Helmholtz, Point, STIFFNESS_FLOOR};
pub use crate::solve::bracket::{Outcome, find_root};
pub use crate::tables::{Aligned, Ceiling, Column, DensityGuess, Fence, Isolines, Series};
pub use crate::uncertainty::{NOT_GIVEN, UNCERTAIN};

use crate::error::Cause;
use crate::options::Options;
use crate::single::Request;
use crate::solve::{Solved, Solver};
use crate::{Configured, Error, Fluid, Pair, State, Substance};

/// Wraps a finished model.
pub const fn fluid(model: Model) -> Fluid {
    Fluid(model)
}

/// The model inside `fluid`.
pub fn model(fluid: &Fluid) -> &Model {
    &fluid.0
}

/// The equation at `t` and `rho`, stable or not. It uses none of the model's tables.
pub fn evaluate(model: &Model, t: f64, rho: f64) -> Point<f64> {
    Solver::new(model, &Options::DEFAULT, 0.0).evaluate(t, rho)
}

/// `substance`, kept to instruction set `set`.
pub fn on<S: Substance>(substance: S, set: InstructionSet) -> Configured<S> {
    Configured::new(substance).on(set)
}

/// The evaluations that one state takes on the fast path and on the careful one.
pub fn steps(substance: impl Substance, pair: Pair, a: f64, b: f64) -> Result<[u32; 2], Error> {
    let (model, options) = (&substance.fluid().0, substance.options());
    let (request, mut solved) = (Request { model, options, pair, values: [a, b], caloric: true }, Solved::blank());
    Ok([request.fast(&mut solved), if solved.done { 0 } else { request.careful(&mut solved)? }])
}

/// `state` with another holder of the same substance and options, or with none while it is stored.
pub fn moved<S, T>(state: &State<S>, substance: T) -> State<T> {
    State { substance, solved: state.solved }
}

/// For an error that says that a property has no uncertainty, the reason alone.
pub fn why_no_uncertainty(error: Error) -> Option<&'static str> {
    if let Cause::NoUncertainty(_, why) = error.0 { Some(why) } else { None }
}
