//! One state: the way from the public calls to the solvers.

use crate::dispatch::Task;
use crate::error::Cause;
use crate::kernel::KernelLanes;
use crate::model::Model;
use crate::options::Options;
use crate::pair::Pair;
use crate::property::Property;
use crate::solve::entry::{Solving, enter};
use crate::solve::{Needs, Solved, Solver, bracketed};

/// What to solve for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub model: &'a Model,
    pub options: &'a Options,
    pub pair: Pair,
    /// The values of the pair's two properties.
    pub values: [f64; 2],
    pub needs: Needs,
}

impl Request<'_> {
    /// The state, from the fast path if that finds it, and from the bracketed path if not.
    #[inline]
    pub fn solve(&self) -> Result<Solved<f64>, Cause> {
        let mut solved = Solved::blank();
        self.fast(&mut solved);
        if !solved.done {
            self.bracketed(&mut solved)?;
        }
        // This copies field by field, as they were stored. A block copy would stall until those stores had retired.
        Ok(solved.lane(0))
    }

    /// Tries to fill `solved` on the fast path, and gives the evaluations that it took.
    #[inline(never)]
    pub fn fast(&self, solved: &mut Solved<f64>) -> u32 {
        enter(self.options.set, self.pair, FastPath { request: self, values: self.values.each_ref(), solved })
    }

    /// Fills `solved` on the bracketed path, and gives the evaluations that it took.
    #[cold]
    #[inline(never)]
    pub fn bracketed(&self, solved: &mut Solved<f64>) -> Result<u32, Cause> {
        let (result, steps) = bracketed::solve(self.model, self.options, self.pair, self.values[0], self.values[1]);
        *solved = result?;
        Ok(steps)
    }
}

/// One request on the fast path.
struct FastPath<'a> {
    request: &'a Request<'a>,
    /// The request's values, each behind a reference of its own. Otherwise the compiler would fetch both with one
    /// load, which would stall until the caller's two separate stores had retired.
    values: [&'a f64; 2],
    solved: &'a mut Solved<f64>,
}

impl Solving for FastPath<'_> {
    type Output = u32;
    const MANY: bool = false;

    #[inline(always)]
    fn run<L: KernelLanes>(self, zero: L, pair: Pair) -> u32 {
        let Self { request: &Request { model, options, needs, .. }, values: [&a, &b], solved } = self;
        let mut solver = Solver::new(model, options, zero);
        *solved = solver.solve(pair, zero.constant(a), zero.constant(b), needs).lane(0);
        solver.steps
    }
}

/// A transport property of one state, or NaN where the state has none.
#[inline(never)]
pub(crate) fn transport(model: &Model, options: &Options, solved: &Solved<f64>, property: Property) -> f64 {
    options.set.run(TransportOf { model, options, solved, property })
}

struct TransportOf<'a> {
    model: &'a Model,
    options: &'a Options,
    solved: &'a Solved<f64>,
    property: Property,
}

impl Task for TransportOf<'_> {
    type Output = f64;
    const MANY: bool = false;

    #[inline(always)]
    fn run<L: KernelLanes>(self, zero: L) -> f64 {
        let Self { model, options, solved, property } = self;
        let mut solver = Solver::new(model, options, zero);
        let (point, q) = (solved.point.spread(zero), zero.constant(solved.q));
        let transport = solver.transport(&point, q, matches!(property, Property::Lambda | Property::Prandtl));
        solver.property(property, &point, q, transport).lane(0)
    }
}
