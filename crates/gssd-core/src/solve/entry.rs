//! The way into the fast path: on the best instruction set, and for four of the pairs in code that is compiled for each.

use core::marker::PhantomData;

use crate::dispatch::{InstructionSet, Task};
use crate::kernel::KernelLanes;
use crate::pair::Pair;

/// Work that solves for one pair, on any kind of lane: a single call, or the loop over an array.
pub(crate) trait Solving {
    type Output;
    /// Whether there are many states to fill a vector with.
    const MANY: bool;

    /// Does the work. An implementation must be `#[inline(always)]`, or it is compiled without the instruction set.
    fn run<L: KernelLanes>(self, zero: L, pair: Pair) -> Self::Output;
}

/// A type that says which pair a copy of the solvers is compiled for.
trait CompiledFor {
    /// The one pair, or `None` for a copy that takes its pair at run time.
    const PAIR: Option<Pair>;
}

/// Names the copy for `Pair::ALL[INDEX]` alone. An enum can't be a const parameter, so its index stands for it.
struct OnePair<const INDEX: usize>;

impl<const INDEX: usize> CompiledFor for OnePair<INDEX> {
    const PAIR: Option<Pair> = Some(Pair::ALL[INDEX]);
}

/// Names the copy that all the other pairs share.
struct AnyPair;

impl CompiledFor for AnyPair {
    const PAIR: Option<Pair> = None;
}

/// `work` for `pair`, in the copy of the solvers that `C` names.
struct Entry<W, C> {
    work: W,
    pair: Pair,
    copy: PhantomData<C>,
}

impl<W: Solving, C: CompiledFor> Task for Entry<W, C> {
    type Output = W::Output;
    const MANY: bool = W::MANY;

    #[inline(always)]
    fn run<L: KernelLanes>(self, zero: L) -> W::Output {
        self.work.run(zero, C::PAIR.unwrap_or(self.pair))
    }
}

/// Runs `work` for `pair`, on the best instruction set that is no better than `set`.
#[inline(always)]
pub(crate) fn enter<W: Solving>(set: InstructionSet, pair: Pair, work: W) -> W::Output {
    macro_rules! run_in {
        ($copy:ty) => {
            set.run(Entry { work, pair, copy: PhantomData::<$copy> })
        };
    }
    // A pair that takes one evaluation has a copy of its own, or branching on the pair would be much of its time.
    match pair {
        Pair::TP => run_in!(OnePair<{ Pair::TP as usize }>),
        Pair::TRho => run_in!(OnePair<{ Pair::TRho as usize }>),
        Pair::TQ => run_in!(OnePair<{ Pair::TQ as usize }>),
        Pair::PQ => run_in!(OnePair<{ Pair::PQ as usize }>),
        Pair::PH
        | Pair::PS
        | Pair::PU
        | Pair::RhoP
        | Pair::RhoH
        | Pair::RhoS
        | Pair::RhoU
        | Pair::TS
        | Pair::HS
        | Pair::RhoQ
        | Pair::TH
        | Pair::TU
        | Pair::HQ
        | Pair::SQ => {
            run_in!(AnyPair)
        }
    }
}
