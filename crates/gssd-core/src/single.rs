//! One state: the way from the public calls to the solvers.

use crate::error::Cause;
use crate::lanes::{Lanes, Task};
use crate::model::Model;
use crate::options::Options;
use crate::solve::entry::{Solving, enter};
use crate::solve::{Solved, Solver, careful};
use crate::{Pair, Property};

/// What to solve for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub model: &'a Model,
    pub options: &'a Options,
    pub pair: Pair,
    pub values: [f64; 2],
    /// Whether more than T, p and ρ is wanted.
    pub caloric: bool,
}

/// The fast path; it gives the steps taken. Each input has a reference of its own, or the compiler
/// would load both at once, and that load would wait for the previous call to finish.
struct Fast<'a>(&'a Request<'a>, [&'a f64; 2], &'a mut Solved<f64>);

impl Solving for Fast<'_> {
    type Output = u32;
    const MANY: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<L: Lanes>(self, zero: L, pair: Pair) -> u32 {
        let Self(&Request { model, options, caloric, .. }, [&a, &b], solved) = self;
        let mut solver = Solver::new(model, options, zero);
        *solved = solver.solve(pair, zero.constant(a), zero.constant(b), caloric).lane(0);
        solver.steps
    }
}

impl Request<'_> {
    /// Tries to fill `solved` on the fast path, and gives the steps taken.
    #[inline(never)]
    pub fn fast(&self, solved: &mut Solved<f64>) -> u32 {
        enter(self.options.set, self.pair, Fast(self, self.values.each_ref(), solved))
    }

    /// Fills `solved` on the careful path, and gives the steps taken.
    #[cold]
    #[inline(never)]
    pub fn careful(&self, solved: &mut Solved<f64>) -> Result<u32, Cause> {
        let (result, steps) = careful::solve(self.model, self.options, self.pair, self.values[0], self.values[1]);
        *solved = result?;
        Ok(steps)
    }

    #[inline]
    pub fn solve(&self) -> Result<Solved<f64>, Cause> {
        let mut solved = Solved::blank();
        self.fast(&mut solved);
        if !solved.done {
            self.careful(&mut solved)?;
        }
        // Field by field, as they were stored: a block copy would wait for those stores to retire.
        Ok(solved.lane(0))
    }
}

struct Transport<'a>(&'a Model, &'a Options, &'a Solved<f64>, Property);

impl Task for Transport<'_> {
    type Output = f64;
    const MANY: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn run<L: Lanes>(self, zero: L) -> f64 {
        let Self(model, options, solved, property) = self;
        let mut solver = Solver::new(model, options, zero);
        let (point, q) = (solved.point.spread(zero), zero.constant(solved.q));
        let transport = solver.transport(&point, q, matches!(property, Property::Lambda | Property::Prandtl));
        solver.property(property, &point, q, transport).lane(0)
    }
}

/// A transport property of one state; NaN where it has none.
#[inline(never)]
pub(crate) fn transport(model: &Model, options: &Options, solved: &Solved<f64>, property: Property) -> f64 {
    options.set.run(Transport(model, options, solved, property))
}
