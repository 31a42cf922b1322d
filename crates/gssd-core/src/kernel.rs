//! The boundary between the solvers, compiled once, and a substance's equations.
//!
//! A kernel is straight-line code over a small file of registers. Below, D is ω·∂/∂ω and Θ is θ·∂/∂θ.

#[allow(unused_imports, reason = "unused where the only path is the portable one")]
use {crate::lanes::pack::Pack, fearless_simd::Simd};

use crate::lanes::{Lanes, vector_sets};

/// Where kernels find their inputs and leave their results. Units are the standards'.
pub mod register {
    /// θ = Tc/T.
    pub const THETA: usize = 0;
    /// ω = ρ/ρc.
    pub const OMEGA: usize = 1;
    /// Temperature.
    pub const T: usize = 2;
    /// Density.
    pub const RHO: usize = 3;
    /// Pressure.
    pub const P: usize = 4;
    /// The first of the further inputs that a kernel lists.
    pub const INPUT: usize = 5;
    /// The first result.
    pub const OUTPUT: usize = 9;
    /// How many registers there are.
    pub const COUNT: usize = 28;
}

/// The registers of one evaluation.
pub type Registers<L> = [L; register::COUNT];

/// A function that runs on every kind of lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    /// From θ and ω: Dfr, D²fr, D³fr.
    Pressure,
    /// From θ and ω: the six of [`Helmholtz`](crate::point::Helmholtz).
    Helmholtz,
    /// From θ and ω: those six, then D³fr, D⁴fr, D²Θfr, D³Θfr, DΘ²fr, D²Θ²fr. With these, the six are
    /// known to second order along the isotherm.
    Expansion,
    /// From θ, ω, T, ρ and p: μ.
    Viscosity,
    /// From those and the inputs μ, cp, cv, 1 + A1: λ.
    Conductivity,
    /// From θ and T: the melting pressure.
    Melting,
}

/// A function that runs on one state at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarKernel {
    /// From θ, ω, T, ρ, p and the inputs `liquid` and `saturated` (1 or 0): for each of
    /// [`UNCERTAIN`](crate::uncertainty::UNCERTAIN), its uncertainty as printed, and 1 if that is stated.
    Uncertainty,
    /// From θ and ω: for each of [`SENSITIVE`](crate::budget::SENSITIVE), Θ and D of its logarithm.
    Sensitivity,
}

/// A substance's equations: generated code, or the interpreter.
pub trait Equation: Send + Sync {
    /// Runs `kernel`. Generated code must do so through [`Enter::enter`].
    fn run<L: Lanes + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>);
    /// Runs `kernel`.
    fn run_scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>);
}

/// Starts a function that is compiled for the lanes' own instruction set.
pub trait Enter: Copy {
    /// Calls `body`, which must be `#[inline(always)]` all the way down.
    fn enter(self, body: impl FnOnce());
}

impl Enter for f64 {
    #[inline(never)]
    fn enter(self, body: impl FnOnce()) {
        body();
    }
}

/// Picks the method of [`Kernels`] that takes this kind of lane.
pub trait Route: Sized {
    /// Runs `kernel`.
    fn route(kernels: &dyn Kernels, kernel: Kernel, registers: &mut Registers<Self>);
}

macro_rules! kernels {
    ($(#[$only:meta] $set:ident $detect:ident $vector:ident $count:literal $many:ident $one:ident;)*) => {
        kernels! { @lanes $(
            #[$only] $many Pack<fearless_simd::$set, fearless_simd::$vector<fearless_simd::$set>, 1, false>;
            #[$only] $one Pack<fearless_simd::$set, fearless_simd::f64x2<fearless_simd::$set>, 1, true>;
        )* }
    };
    (@lanes $(#[$only:meta] $method:ident $lanes:ty;)*) => {
        /// An [`Equation`] with its type erased: one method for each kind of lane.
        #[allow(missing_docs)]
        pub trait Kernels: Send + Sync {
            $(#[$only] fn $method(&self, kernel: Kernel, registers: &mut Registers<$lanes>);)*
            fn portable(&self, kernel: Kernel, registers: &mut Registers<f64>);
            fn scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>);
        }

        impl<E: Equation> Kernels for E {
            $(#[$only] fn $method(&self, kernel: Kernel, registers: &mut Registers<$lanes>) {
                self.run(kernel, registers);
            })*

            fn portable(&self, kernel: Kernel, registers: &mut Registers<f64>) {
                self.run(kernel, registers);
            }

            fn scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>) {
                self.run_scalar(kernel, registers);
            }
        }

        $(
            #[$only]
            impl Route for $lanes {
                #[inline(always)]
                fn route(kernels: &dyn Kernels, kernel: Kernel, registers: &mut Registers<Self>) {
                    kernels.$method(kernel, registers);
                }
            }

            #[$only]
            impl Enter for $lanes {
                #[inline(always)]
                fn enter(self, body: impl FnOnce()) {
                    self.simd().vectorize(
                        #[inline(always)]
                        || {
                            // Without an aligned local, the compiler spills vectors across cache lines.
                            core::hint::black_box(&mut core::mem::MaybeUninit::<crate::tables::Aligned<1>>::uninit());
                            body();
                        },
                    );
                }
            }
        )*
    };
}
vector_sets!(kernels);
