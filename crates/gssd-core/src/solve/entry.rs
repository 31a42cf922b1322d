//! The way into the solvers: on the best instruction set, and in code compiled for the pair at hand.

use crate::Pair;
use crate::lanes::{InstructionSet, Lanes, Task};

/// Work that solves for one pair, on any kind of lane.
pub(crate) trait Solving {
    type Output;
    /// Whether there are many states to fill a vector with.
    const MANY: bool;

    /// Implementations must be inlined, or they lose the instruction set.
    fn run<L: Lanes>(self, zero: L, pair: Pair) -> Self::Output;
}

/// Work that is compiled for `Pair::ALL[PAIR]` alone, or for the pair beside it if there is no such entry.
struct Compiled<W, const PAIR: usize>(W, Pair);

impl<W: Solving, const PAIR: usize> Task for Compiled<W, PAIR> {
    type Output = W::Output;
    const MANY: bool = W::MANY;

    #[cfg_attr(optimised, inline(always))]
    fn run<L: Lanes>(self, zero: L) -> W::Output {
        let fixed = const { if PAIR < Pair::ALL.len() { Some(Pair::ALL[PAIR]) } else { None } };
        self.0.run(zero, fixed.unwrap_or(self.1))
    }
}

/// Runs `work` for `pair`, on the best instruction set that is no better than `set`.
#[inline(always)]
pub(crate) fn enter<W: Solving>(set: InstructionSet, pair: Pair, work: W) -> W::Output {
    // These four take one evaluation, so choosing by pair at each step would be much of their time.
    match pair {
        Pair::TP => set.run(Compiled::<W, { Pair::TP as usize }>(work, pair)),
        Pair::TRho => set.run(Compiled::<W, { Pair::TRho as usize }>(work, pair)),
        Pair::TQ => set.run(Compiled::<W, { Pair::TQ as usize }>(work, pair)),
        Pair::PQ => set.run(Compiled::<W, { Pair::PQ as usize }>(work, pair)),
        _ => set.run(Compiled::<W, { usize::MAX }>(work, pair)),
    }
}
