//! The floating-point environment of an x86 processor, which has two units with settings and flags of their own.
//!
//! Rust computes on the SSE unit. But MinGW's `exp` and `log`, and those of a 32-bit system, use the older x87 unit, and
//! loading a substance file calls them.

use core::arch::asm;

/// Whether the C library computes on the x87 unit. Elsewhere a call doesn't spend time on it. The tests always do.
const USES_X87: bool = cfg!(any(all(windows, target_env = "gnu"), target_arch = "x86", test));

/// The settings and the flags of both units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Environment {
    /// The register MXCSR, which has both the settings and the flags.
    sse: u32,
    x87: X87,
}

impl Environment {
    const FLAGS: u32 = 0x3F;
    const ALL_MASKED: u32 = 0x1F80;

    #[inline]
    pub fn current() -> Self {
        let mut sse = 0_u32;
        // SAFETY: this stores four bytes to a local variable of that size.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut sse, options(nostack, preserves_flags)) };
        Self { sse, x87: if USES_X87 { X87::current() } else { X87 { control: X87::ALL_MASKED, flags: 0 } } }
    }

    #[inline]
    pub fn install(self) {
        // SAFETY: the value is either Rust's default or was read from the register, so no reserved bit is set.
        // A caller's own settings are installed only after the library's arithmetic is over.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const self.sse, options(nostack)) };
        if USES_X87 {
            self.x87.install();
        }
    }

    #[inline]
    pub fn with_default_settings(self) -> Self {
        Self { sse: self.sse & Self::FLAGS | Self::ALL_MASKED, x87: X87 { control: X87::ALL_MASKED, ..self.x87 } }
    }
}

/// The control word of the x87 unit, and the exception flags of its status word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct X87 {
    control: u16,
    flags: u16,
}

impl X87 {
    const FLAGS: u16 = 0x3F;
    /// With rounding to nearest, in extended precision.
    const ALL_MASKED: u16 = 0x037F;

    #[inline]
    fn current() -> Self {
        let (mut control, mut status) = (0_u16, 0_u16);
        // SAFETY: each instruction stores two bytes to a local variable of that size, and neither waits for an exception.
        unsafe {
            asm!(
                "fnstcw word ptr [{}]",
                "fnstsw word ptr [{}]",
                in(reg) &raw mut control,
                in(reg) &raw mut status,
                options(nostack, preserves_flags),
            );
        }
        Self { control, flags: status & Self::FLAGS }
    }

    /// The flags must be put back together with the masks. A flag that is left raised under a mask that is then taken
    /// off would trap at the caller's next x87 instruction.
    #[inline]
    fn install(self) {
        let current = Self::current();
        if current.flags == self.flags && current.flags & !current.control == 0 {
            // SAFETY: this loads two bytes of `self`. No exception is pending, so it can't trap.
            unsafe { asm!("fldcw word ptr [{}]", in(reg) &raw const self.control, options(nostack)) };
            return;
        }
        // The flags can be written only with the unit's whole environment, whose first two fields are the two words.
        let mut image = [0_u32; 7];
        // SAFETY: the environment has 28 bytes, as `image` does. Storing it masks every exception, without waiting.
        unsafe { asm!("fnstenv [{}]", in(reg) &raw mut image, options(nostack)) };
        image[0] = self.control.into();
        image[1] = image[1] & !u32::from(Self::FLAGS) | u32::from(self.flags);
        // SAFETY: the register stack and its tags are as they were stored, and only the masks and the flags differ.
        unsafe { asm!("fldenv [{}]", in(reg) &raw const image, options(nostack)) };
    }
}

#[cfg(test)]
mod tests {
    use core::arch::asm;
    use core::hint::black_box;

    use super::{Environment, X87};
    use crate::without_traps;

    /// The masks of the invalid, zero-divide and overflow exceptions, on each unit.
    const SSE_TRAPS: u32 = 0x680;
    const X87_TRAPS: u16 = 0x0D;

    /// Runs `work` shielded under `callers`, and checks that those settings and flags come back.
    fn shielded(callers: Environment, work: fn() -> f64) -> u64 {
        let before = Environment::current();
        callers.install();
        let bits = without_traps(|| work().to_bits());
        // SAFETY: this only delivers an exception of the x87 unit, if one has been left pending.
        unsafe { asm!("fwait", options(nostack)) };
        let after = Environment::current();
        before.install();
        assert_eq!(after, callers);
        bits
    }

    fn divide_on_x87(mut numerator: f64, denominator: f64) -> f64 {
        // SAFETY: both pointers are to local numbers, and the register stack is left empty.
        unsafe {
            asm!(
                "fld qword ptr [{0}]", "fdiv qword ptr [{1}]", "fstp qword ptr [{0}]", "fwait",
                in(reg) &raw mut numerator, in(reg) &raw const denominator,
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _,
            );
        }
        numerator
    }

    #[test]
    fn an_invalid_operation_neither_traps_nor_leaves_its_flag_on_either_unit() {
        let x87 = X87 { control: X87::ALL_MASKED & !X87_TRAPS, flags: 0 };
        let trapping = Environment { sse: Environment::ALL_MASKED & !SSE_TRAPS, x87 };
        assert!(f64::from_bits(shielded(trapping, || black_box(0.0_f64) / black_box(0.0))).is_nan());
        assert!(f64::from_bits(shielded(trapping, || divide_on_x87(0.0, 0.0))).is_nan());
    }

    #[test]
    fn the_callers_x87_rounding_changes_no_result_and_its_flags_are_kept() {
        /// Single precision, rounded towards zero; and the flag of a division by zero.
        const COARSE: X87 = X87 { control: 0x0C7F, flags: 0x04 };
        let callers = Environment { sse: Environment::ALL_MASKED, x87: COARSE };
        assert_eq!(shielded(callers, || divide_on_x87(1.0, 3.0)), 0x3FD5_5555_5555_5555);
    }
}
