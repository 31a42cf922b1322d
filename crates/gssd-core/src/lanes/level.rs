//! Choosing the instruction set at run time.

#[allow(unused_imports, reason = "unused where the only path is the portable one")]
use {
    super::pack::Pack,
    fearless_simd::{Level, Simd},
};

use super::Lanes;

/// Work that can be done on any kind of lane.
pub(crate) trait Task {
    type Output;
    /// Whether the task has many states to fill a vector with.
    const MANY: bool;

    /// Implementations must be inlined, or they lose the instruction set.
    fn run<L: Lanes>(self, zero: L) -> Self::Output;
}

/// Hands each vector instruction set to `$then`: its name, its test, its vector, how many of those
/// go side by side (one alone would mostly wait for its own results), and the names of
/// its methods in [`Kernels`](crate::kernel::Kernels).
macro_rules! vector_sets {
    ($then:ident) => {
        $then! {
            #[cfg(all(feature = "vector", any(target_arch = "x86", target_arch = "x86_64")))]
            Avx512 as_avx512 f64x8 2 avx512_many avx512_one;
            #[cfg(all(feature = "vector", any(target_arch = "x86", target_arch = "x86_64")))]
            Avx2 as_avx2 f64x4 2 avx2_many avx2_one;
            #[cfg(all(feature = "vector", target_arch = "aarch64"))]
            Neon as_neon f64x2 2 neon_many neon_one;
        }
    };
}
pub(crate) use vector_sets;

/// An instruction set. Calls use the best one that the processor has; tests and benchmarks name one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
            /// Those that this processor can run, best first.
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

#[allow(dead_code, reason = "unused where the only path is the portable one")]
#[inline(always)]
fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}
