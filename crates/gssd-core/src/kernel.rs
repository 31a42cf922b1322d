//! The boundary between the solvers and a substance's equations.
//!
//! The solvers are compiled once, and know no substance. Each substance supplies *kernels*: straight-line
//! functions that read their inputs from a small array of *registers*, and write their results back to it.
//! `gssd-codegen` makes the kernels, as Rust code or as programs for its interpreter.

#[cfg(vector_code)]
use {
    crate::lanes::{Pack, Vector, compiled_for},
    fearless_simd::Simd,
};

use crate::lanes::{Lanes, OneState, vector_sets};

/// The place of each input and result among the [`Registers`]. Values are in the standards' units (MPa, kJ, µPa·s).
pub mod register {
    /// θ = Tc/T.
    pub const THETA: usize = 0;
    /// ω = ρ/ρc.
    pub const OMEGA: usize = 1;
    /// Temperature.
    pub const T: usize = 2;
    /// For the equation of state, which takes no T: 1 if f itself is wanted, and 0 if its derivatives are enough.
    /// Only the entropy needs f. Without it a kernel may skip most of its logarithms, and give NaN for f.
    pub const WITH_F: usize = 2;
    /// Density.
    pub const RHO: usize = 3;
    /// Pressure.
    pub const P: usize = 4;
    /// For the conductivity: the viscosity.
    pub const MU: usize = 5;
    /// For the conductivity: the isobaric heat capacity.
    pub const CP: usize = 6;
    /// For the conductivity: the isochoric heat capacity.
    pub const CV: usize = 7;
    /// For the conductivity: 1 + A1, kept off zero.
    pub const ONE_PLUS_A1: usize = 8;
    /// For the uncertainties: 1 if the state is liquid, and 0 if not.
    pub const LIQUID: usize = 5;
    /// For the uncertainties: 1 if the state is on the saturation line, and 0 if not.
    pub const SATURATED: usize = 6;
    /// The first result. The others follow it.
    pub const OUTPUT: usize = 9;
    /// How many registers there are.
    pub const COUNT: usize = 28;
}

/// The registers of one evaluation.
pub type Registers<L> = [L; register::COUNT];

/// A function of a substance that runs on every kind of lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    /// From θ and ω, gives [`IsothermSlopes`](crate::helmholtz::IsothermSlopes).
    Pressure,
    /// From θ and ω, gives [`Helmholtz`](crate::helmholtz::Helmholtz).
    Helmholtz,
    /// From θ and ω, gives [`Expansion`](crate::helmholtz::Expansion).
    Expansion,
    /// From θ and ω, gives [`ThirdOrder`](crate::helmholtz::ThirdOrder).
    ThirdOrder,
    /// From θ, ω, T, ρ and p, gives the viscosity μ.
    Viscosity,
    /// From θ, ω, T, ρ, p, μ, cp, cv and 1 + A1, gives the conductivity λ.
    Conductivity,
    /// From θ and T, gives the melting pressure.
    Melting,
}

/// A function of a substance that runs on one state at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarKernel {
    /// From θ, ω, T, ρ, p, `LIQUID` and `SATURATED`, gives a [`PrintedUncertainty`] for each of
    /// [`UNCERTAIN`](crate::model::UNCERTAIN).
    Uncertainty,
    /// From θ, ω, T and ρ, gives a [`Sensitivity`] for each of [`SENSITIVE`](crate::model::SENSITIVE).
    Sensitivity,
    /// From θ and T, gives the surface tension in mN/m.
    SurfaceTension,
    /// From θ and ω, gives [`HelmholtzParts`](crate::helmholtz::HelmholtzParts).
    Parts,
    /// From θ and T, gives the dew pressure and the bubble pressure of a pseudo-pure fluid.
    PhaseLines,
}

crate::record::record! {
    /// What a substance file's formula says of the uncertainty of one property.
    pub struct PrintedUncertainty {
        /// The expanded uncertainty, in the unit in which the standards print it.
        value,
        /// 1 if the standard states it for this state, and 0 if it is inferred.
        stated,
    }
}

crate::record::record! {
    /// The relative change of one property x with temperature and with density.
    pub struct Sensitivity {
        /// θ·∂ln x/∂θ.
        by_theta,
        /// ω·∂ln x/∂ω.
        by_omega,
    }
}

/// The results of a [`ScalarKernel`] for the property at `slot` in its list, where each property has `N` results.
pub(crate) fn results_for<const N: usize>(registers: &Registers<f64>, slot: usize) -> [f64; N] {
    core::array::from_fn(|index| registers[register::OUTPUT + N * slot + index])
}

/// A substance's kernels, as generated code or the interpreter provides them.
///
/// Vector code must be run through [`Enter::enter`]. A kernel that the substance lacks does nothing.
pub trait Equation: Send + Sync {
    /// Runs `kernel` with a different state in each lane.
    fn run<L: Lanes + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>);
    /// Runs `kernel` on each of the vectors that a solver holds side by side.
    #[inline(always)]
    fn run_each<L: Lanes + Enter>(&self, kernel: Kernel, vectors: &mut [Registers<L>]) {
        vectors.iter_mut().for_each(|registers| self.run(kernel, registers));
    }
    /// Runs `kernel` for one state, which leaves the vector unit free to take eight terms of the equation at once.
    fn run_one_state<L: OneState + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>);
    /// Runs `kernel`.
    fn run_scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>);
}

/// Starts a function that is compiled for the instruction set of these lanes.
pub trait Enter: Copy {
    /// Calls `body`, which must be `#[inline(always)]`, as must everything that it calls on lanes.
    fn enter(self, body: impl FnOnce());
}

/// Lanes on which the solvers can call a substance's kernels.
pub trait KernelLanes: Lanes {
    /// The registers that [`call`](Self::call) works in.
    type Scratch;

    /// Fresh registers.
    fn scratch(self) -> Self::Scratch;

    /// Runs `kernel` with `inputs` in its first registers, and gives its results.
    fn call<const RESULTS: usize>(
        kernels: &dyn Kernels,
        kernel: Kernel,
        inputs: &[Self],
        scratch: &mut Self::Scratch,
    ) -> [Self; RESULTS];
}

/// Picks the method of [`Kernels`] that takes this kind of lane.
#[cfg(vector_code)]
pub trait Route: Sized {
    /// Runs `kernel` on each of `vectors`.
    fn route(kernels: &dyn Kernels, kernel: Kernel, vectors: &mut [Registers<Self>]);
}

impl Enter for f64 {
    #[inline(never)]
    fn enter(self, body: impl FnOnce()) {
        body();
    }
}

impl KernelLanes for f64 {
    type Scratch = Registers<Self>;

    #[inline(always)]
    fn scratch(self) -> Self::Scratch {
        [self; register::COUNT]
    }

    #[inline(always)]
    fn call<const RESULTS: usize>(
        kernels: &dyn Kernels,
        kernel: Kernel,
        inputs: &[Self],
        scratch: &mut Self::Scratch,
    ) -> [Self; RESULTS] {
        scratch[..inputs.len()].copy_from_slice(inputs);
        kernels.portable(kernel, scratch);
        core::array::from_fn(|index| scratch[register::OUTPUT + index])
    }
}

/// The solvers hold two vectors side by side, but a generated kernel takes them one after the other. It has enough
/// independent work to keep the processor busy with one, and then takes half as long to compile.
#[cfg(vector_code)]
impl<S: Simd, V: Vector<S>, const N: usize, const ONE: bool> KernelLanes for Pack<S, V, N, ONE>
where
    Pack<S, V, 1, ONE>: Route,
{
    type Scratch = [Registers<Pack<S, V, 1, ONE>>; N];

    #[inline(always)]
    fn scratch(self) -> Self::Scratch {
        [[Pack::new([self.vectors[0]]); register::COUNT]; N]
    }

    #[inline(always)]
    fn call<const RESULTS: usize>(
        kernels: &dyn Kernels,
        kernel: Kernel,
        inputs: &[Self],
        scratch: &mut Self::Scratch,
    ) -> [Self; RESULTS] {
        for (part, registers) in scratch.iter_mut().enumerate() {
            for (register, input) in registers.iter_mut().zip(inputs) {
                register.vectors[0] = input.vectors[part];
            }
        }
        Route::route(kernels, kernel, scratch);
        let mut results = [inputs[0]; RESULTS];
        for (part, registers) in scratch.iter().enumerate() {
            for (result, register) in results.iter_mut().zip(&registers[register::OUTPUT..]) {
                result.vectors[part] = register.vectors[0];
            }
        }
        results
    }
}

/// Declares [`Kernels`], with two methods for each instruction set: one for many states, and one for a single state.
macro_rules! kernels {
    ($(#[$only:meta] $set:ident $detect:ident $vector:ident $count:literal $many:ident $one:ident;)*) => {
        kernels! { @lanes $(
            #[$only] $many run_each [..] Pack<fearless_simd::$set, fearless_simd::$vector<fearless_simd::$set>, 1, false>;
            #[$only] $one run_one_state [0] Pack<fearless_simd::$set, fearless_simd::f64x2<fearless_simd::$set>, 1, true>;
        )* }
    };
    (@lanes $(#[$only:meta] $method:ident $run:ident [$which:expr] $lanes:ty;)*) => {
        /// An [`Equation`] with its type erased. A trait object can't have generic methods, so this has
        /// one method for each kind of lane.
        #[allow(missing_docs)]
        pub trait Kernels: Send + Sync {
            $(#[$only] fn $method(&self, kernel: Kernel, vectors: &mut [Registers<$lanes>]);)*
            fn portable(&self, kernel: Kernel, registers: &mut Registers<f64>);
            fn scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>);
        }

        impl<E: Equation> Kernels for E {
            $(#[$only] fn $method(&self, kernel: Kernel, vectors: &mut [Registers<$lanes>]) {
                self.$run(kernel, &mut vectors[$which]);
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
                fn route(kernels: &dyn Kernels, kernel: Kernel, vectors: &mut [Registers<Self>]) {
                    kernels.$method(kernel, vectors);
                }
            }

            #[$only]
            impl Enter for $lanes {
                #[inline(always)]
                fn enter(self, body: impl FnOnce()) {
                    compiled_for(self.simd(), body);
                }
            }
        )*
    };
}
vector_sets!(kernels);
