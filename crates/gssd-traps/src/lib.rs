//! Runs gssd in the default floating-point environment, whatever the calling program has set.
//!
//! The solvers work on whole vectors without branches. They compute both sides of a choice, and mark what is missing
//! with NaN, so even a good state raises IEEE exceptions in lanes that are thrown away. That is harmless in Rust, which
//! always runs with exceptions masked. But a Fortran or C program may turn them into signals, or read their flags, and
//! may have changed the rounding or the treatment of subnormal numbers. So each binding calls [`without_traps`].
//!
//! This is a crate of its own because it needs assembly, and `gssd-core` forbids `unsafe`. It is not a public interface.

#![no_std]

/// Runs `work` with every floating-point exception masked, rounding to nearest, and subnormal numbers kept.
/// Afterwards the caller has its own settings back, and none of the exception flags that `work` raised.
#[inline]
pub fn without_traps<R>(work: impl FnOnce() -> R) -> R {
    /// Restores the caller's environment when it is dropped, so that a panic does so too.
    struct Restore(Environment);

    impl Drop for Restore {
        #[inline]
        fn drop(&mut self) {
            // Reading the register is cheap, and writing it is not.
            if Environment::current() != self.0 {
                self.0.install();
            }
        }
    }

    /// The compiler takes arithmetic to have no side effects, and could move it past a change of the environment.
    /// It can't move it out of a function that isn't inlined.
    #[inline(never)]
    fn run<R>(work: impl FnOnce() -> R) -> R {
        core::hint::black_box(work)()
    }

    let callers = Restore(Environment::current());
    if callers.0 != callers.0.with_default_settings() {
        callers.0.with_default_settings().install();
    }
    run(work)
}

#[cfg(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")))]
mod x86;
#[cfg(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")))]
use x86::Environment;

/// The registers FPCR and FPSR.
#[cfg(target_arch = "aarch64")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Environment {
    settings: u64,
    flags: u64,
}

#[cfg(target_arch = "aarch64")]
impl Environment {
    #[inline]
    fn current() -> Self {
        let (settings, flags);
        // SAFETY: any program may read these two registers.
        unsafe {
            core::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) settings, out(reg) flags, options(nostack))
        };
        Self { settings, flags }
    }

    #[inline]
    fn install(self) {
        // SAFETY: each value is either Rust's default or was read from its register, so no reserved bit is set.
        // A caller's own settings are installed only after the library's arithmetic is over.
        unsafe {
            core::arch::asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.settings, in(reg) self.flags, options(nostack));
        }
    }

    #[inline]
    fn with_default_settings(self) -> Self {
        Self { settings: 0, ..self }
    }
}

/// On any other processor the environment is left as it is. WebAssembly has none.
#[cfg(not(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2"), target_arch = "aarch64")))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Environment;

#[cfg(not(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2"), target_arch = "aarch64")))]
impl Environment {
    fn current() -> Self {
        Self
    }

    fn install(self) {}

    fn with_default_settings(self) -> Self {
        self
    }
}

#[cfg(all(test, target_arch = "aarch64"))]
mod tests {
    use core::hint::black_box;

    use super::{Environment, without_traps};

    /// Few ARM processors can trap, so this changes the two settings that all of them have.
    #[test]
    fn the_callers_settings_change_no_result_and_no_flag_is_left() {
        const ROUND_UP: u64 = 1 << 22;
        const FLUSH_TO_ZERO: u64 = 1 << 24;

        /// The bits of a third, which is nearest when it is rounded down, and of a subnormal number.
        #[inline(never)]
        fn results() -> [u64; 2] {
            [black_box(1.0_f64) / black_box(3.0), black_box(f64::MIN_POSITIVE) / black_box(2.0)].map(f64::to_bits)
        }

        let (before, callers) = (Environment::current(), Environment { settings: ROUND_UP | FLUSH_TO_ZERO, flags: 0 });
        callers.install();
        let shielded = without_traps(results);
        let after = Environment::current();
        let exposed = results();
        before.install();
        assert_eq!(after, callers);
        assert_eq!(shielded, [0x3FD5_5555_5555_5555, 1 << 51]);
        assert_eq!(exposed, [0x3FD5_5555_5555_5556, 0]);
    }
}
