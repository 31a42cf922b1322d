//! Choosing the instruction set at run time.
//!
//! The solvers are generic over their lanes. [`InstructionSet::run`] asks the processor what it has, and runs a
//! [`Task`] in a copy of the code that was compiled for that.

#[cfg(vector_code)]
use {
    crate::lanes::Pack,
    fearless_simd::{Level, Simd},
};

use crate::kernel::KernelLanes;
use crate::lanes::vector_sets;

/// Work that can be done on any kind of lane.
pub(crate) trait Task {
    type Output;
    /// Whether the task has many states to fill a vector with.
    const MANY: bool;

    /// Does the work. `zero` is a value of the chosen kind, from which others can be made.
    /// An implementation must be `#[inline(always)]`, or it is compiled without the instruction set.
    fn run<L: KernelLanes>(self, zero: L) -> Self::Output;
}

/// An instruction set. Calls use the best one that the processor has; tests and benchmarks name one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
// A `Result` of a state with options keeps its tag in the spare values of this field, the widest. If it took an odd byte,
// the compiler would copy the options in overlapping pieces, and a single call would stall on them.
#[repr(u64)]
pub enum InstructionSet {
    /// AVX-512, as of Ice Lake and Zen 4.
    Avx512,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// NEON.
    Neon,
    /// Plain `f64`.
    Portable,
}

macro_rules! dispatch {
    ($(#[$only:meta] $set:ident $detect:ident $vector:ident $count:literal $many:ident $one:ident;)*) => {
        impl InstructionSet {
            /// The instruction sets that this processor can run, best first.
            pub fn available() -> impl Iterator<Item = Self> {
                [$(#[$only] level().$detect().map(|_| Self::$set),)* Some(Self::Portable)]
                    .into_iter()
                    .flatten()
            }

            /// Runs `task` on the best instruction set that is available and no better than `self`.
            #[inline(always)]
            pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
                $(
                    #[$only]
                    if let (true, Some(simd)) = (self <= Self::$set, level().$detect()) {
                        return simd.vectorize(
                            #[inline(always)]
                            || if T::MANY {
                                task.run(Pack::<_, fearless_simd::$vector<_>, $count, false>::splat(simd, 0.0))
                            } else {
                                task.run(Pack::<_, fearless_simd::f64x2<_>, 1, true>::splat(simd, 0.0))
                            },
                        );
                    }
                )*
                portable(task)
            }
        }
    };
}
vector_sets!(dispatch);

#[inline(never)]
fn portable<T: Task>(task: T) -> T::Output {
    task.run(0.0)
}

#[cfg(vector_code)]
#[inline(always)]
fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}
